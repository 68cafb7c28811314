//! Static errors, each of which javac reports too. None needs boxing or more of the library.

mod grammar;

use crate::lower::fault::Naming::FinalField;
use crate::lower::fault::Role::*;
use crate::lower::fault::Sort::{Array, Bool, Int, Object, Real, Text};
use crate::lower::fault::Way::{Operand, Renamed};
use crate::lower::fault::Wrong::Of;
use crate::lower::fault::at;
use crate::lower::fault::declarations::parameter_twice;
use crate::lower::fault::flaws::{Flaw, NAMES, Statics, TYPES};
use crate::portable::Type;

pub(super) static STATICS: Statics = Statics {
    flaws: &[NAMES, TYPES, OWN],
    grammar: grammar::GRAMMAR,
    unreached: "if(false){…}",
    outline: &[
        ("class Main{", "«public¦private» class Main{"),
        ("void main(String[] args)", "void main(«String args[]¦String args»)"),
        ("void main(String[] args)", "void main(«final String[] args¦int[] args»)"),
        ("void main(String[] args)", "void main(String[] args«¦,int odd»)"),
        ("public static void main(", "public «static¦» void main("),
        (
            "class Main{public static void main(",
            "«class Start{public static void main¦class Main{public static void start»(",
        ),
        (
            "public static void main(String[] args)",
            "public static void main(int odd){}«public static void main¦static int main(String[] odd){return 0;}static void start»(String[] args)",
        ),
    ],
    // The launcher starts the first class.
    rooms: |text| [text.len(); 2],
};

/// An `int` is also a `double`, a `double` is any number to an operator, and `+` takes any value
/// beside a string.
#[rustfmt::skip]
const OWN: &[Flaw] = &[
    Flaw::Node(Operand(at!(Left(_, ty) | Right(_, ty) if ty != Type::Text), Of(&[Bool, Object, Array]))),
    Flaw::Node(Operand(at!(Test | LoopTest | Inverted | Thrown), Of(&[Int, Real, Text, Array]))),
    Flaw::Node(Operand(at!(Holder(_) | Receiver | Narrowed | Classified | Negated), Of(&[Bool, Text, Array]))),
    Flaw::Node(Operand(at!(Indexed(_) | Measured | Index | Size), Of(&[Bool, Object]))),
    Flaw::Node(Operand(at!(Index | Size), Of(&[Real]))),
    Flaw::Node(Operand(at!(Passed | Initial | Returned), Of(&[Bool, Real, Text, Object, Array]))),
    Flaw::Node(Operand(at!(Assigned | Stored | Placed), Of(&[Bool, Real, Text, Object, Array]))),
    Flaw::Node(Renamed(FinalField)),
    Flaw::Declaration(parameter_twice),
];
