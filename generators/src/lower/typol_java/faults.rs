//! Faults: an uncaught exception from each rule that throws.
//!
//! A JVM goes on where the source gets stuck, so getting stuck is a departure among the asides.

use lockstep_oracle::Outcome;

use super::Lowerer;
use crate::lower::Fault;
use crate::lower::text::put;
use crate::portable::{Name, Planted};

const NULL: &str = "NullPointerException";
const BOUNDS: &str = "ArrayIndexOutOfBoundsException";
const NEGATIVE: &str = "NegativeArraySizeException";

const BOX: &str = "class Box{int it;Box(int n){it=n;}int get(){return it;}}";
const DOOMED: &str = "class Doomed{static int zero;static int ratio=1/zero;}";

/// Each fault's name, its reason, the classes that it needs, and its statements, in which `#`
/// stands for an integer.
const FAULTS: &[(&str, &str, &str, &str)] = &[
    ("divide-by-zero", "ArithmeticException", "", "int u=#/0;"),
    ("remainder-by-zero", "ArithmeticException", "", "int u=#;u%=0;"),
    ("null-field", NULL, BOX, "Box u=null;int w=u.it;"),
    ("null-store", NULL, BOX, "Box u=null;u.it=#;"),
    ("null-call", NULL, BOX, "Box u=null;u.get();"),
    ("null-element", NULL, "", "int[] u=null;int w=u[#];"),
    ("null-element-store", NULL, "", "int[] u=null;u[0]=#;"),
    ("throw-null", NULL, "", "if(true)throw null;"),
    ("index-out-of-bounds", BOUNDS, "", "int[] u={#};int w=u[1];"),
    ("store-out-of-bounds", BOUNDS, "", "int[] u={0};u[-1]=#;"),
    ("negative-size", NEGATIVE, "", "int[] u=new int[-1];"),
    ("negative-outer-size", NEGATIVE, "", "int[][] u=new int[-1][2];"),
    ("array-store", "ArrayStoreException", "", "Object[] u=new String[1];u[0]=u;"),
    ("bad-cast", "ClassCastException", BOX, "Object u=new Box(#);String w=(String)u;"),
    ("failed-initialiser", "ExceptionInInitializerError", DOOMED, "new Doomed();"),
    (
        "uncaught-exception",
        "IllegalStateException",
        "",
        "if(true)throw new IllegalStateException(\"at \"+#);",
    ),
];

pub(super) fn list() -> Vec<Fault> {
    let fault = |&(name, reason, ..): &(_, _, _, _)| Fault {
        name,
        outcome: Outcome::Error,
        reason,
        well_typed: true,
    };
    FAULTS.iter().map(fault).collect()
}

impl Lowerer<'_> {
    pub(super) fn fault(&mut self, planted: &Planted) -> Option<()> {
        let &(_, _, helper, code) = FAULTS.iter().find(|(name, ..)| *name == planted.name)?;
        self.needs(helper);
        let number: Option<Name> = planted.number.map(|var| self.names[var]);
        match (code.split_once('#'), number) {
            (Some((before, after)), Some(number)) => {
                put!(&mut self.text, "{", before, number, after, "}")
            }
            (Some((before, after)), None) => put!(&mut self.text, "{", before, 1, after, "}"),
            (None, _) => put!(&mut self.text, "{", code, "}"),
        }
        Some(())
    }
}
