//! Ways to make a run go wrong.
//!
//! A fault is planted in a program that runs to its end, by marking one node. The program stays
//! well typed, so that it can be shrunk, and the model ends its run at the mark. Only on the way to
//! a language is the node spoiled, as that language's table says.

pub(crate) mod declarations;
pub(crate) mod flaws;
mod grammar;
mod plant;
mod slots;
mod sores;
mod spoil;

use lockstep_oracle::Outcome;

use super::Audience;
use crate::generate::Dice;
pub(super) use grammar::Expansion;
pub(crate) use grammar::Grammar;
pub(crate) use slots::{Access, Role};

/// Languages that share a name get the same program.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fault {
    pub(crate) name: &'static str,
    /// `Error` or `Stuck`.
    pub(crate) outcome: Outcome,
    /// The [`reason`](lockstep_oracle::RunResult::reason) of a run that reaches it.
    pub(crate) reason: &'static str,
    kind: Kind,
    way: Way,
}

/// What the language's `check` makes of a fault, and who may be given it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Typed,
    Untyped,
    /// Well typed, and a reader would expect it to run.
    Quirk,
    UntypedQuirk,
    /// It needs syntax that the course lacks.
    Forged,
}

/// Which operands a fault may be planted at.
pub(crate) type Roles = fn(Role) -> bool;

/// `at!(Left(Add, _) | Negated)`
macro_rules! at {
    ($roles:pat $(if $guard:expr)?) => {
        |role| matches!(role, $roles $(if $guard)?)
    };
}
pub(crate) use at;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Way {
    /// An operand that has no effects gives way to a wrong one.
    Operand(Roles, Wrong),
    ExtraArgument(Callee),
    MissingArgument(Callee),
    /// The node names another field, method or variable.
    Renamed(Naming),
    /// A statement in constructs that only the language has: one of these, expanded. What follows
    /// a `§` goes at the end of the program.
    Written(Grammar, &'static [&'static str]),
    /// An edit of the program's text, after which it fails before it has done anything.
    Unstartable(fn(&mut String, &mut Dice<'_>)),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Wrong {
    /// A value of one of these sorts, and not of the one that is wanted.
    Of(&'static [Sort]),
    /// An object of a parent, a sibling or an unrelated class.
    Stranger,
    /// A downcast of an object of a parent or a sibling class.
    Miscast,
    /// Null, with the operand's static type.
    Null,
    Zero,
    /// One of the right type that divides by zero, so that the node has an error to pass on.
    Failing,
    Negative,
    /// An index at or past the length of its array.
    Beyond,
    /// A variable that nothing declares.
    Undeclared,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Sort {
    Int,
    Bool,
    Real,
    Text,
    Object,
    Array,
    Null,
    Unit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Callee {
    Method,
    Constructor,
    Function,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Naming {
    /// One that the object lacks, like the next two.
    ReadField,
    StoredField,
    Method,
    /// One that nothing declares.
    StoredVariable,
    /// One that only the constructor may store to.
    FinalField,
}

/// A row of a language's table: the name, the reason, the kind and the way.
pub(crate) type Row = (&'static str, &'static str, Kind, Way);

impl Fault {
    pub(crate) fn all(outcome: Outcome, rows: &[Row]) -> Vec<Self> {
        let fault = |&(name, reason, kind, way)| Self { name, outcome, reason, kind, way };
        rows.iter().map(fault).collect()
    }

    /// Whether the language's `check` still accepts the program.
    pub(crate) fn is_well_typed(&self) -> bool {
        matches!(self.kind, Kind::Typed | Kind::Quirk)
    }

    pub(crate) fn suits(&self, audience: Audience) -> bool {
        match self.kind {
            Kind::Typed | Kind::Untyped => true,
            Kind::Quirk | Kind::UntypedQuirk => audience.quirks,
            Kind::Forged => !audience.graded,
        }
    }
}
