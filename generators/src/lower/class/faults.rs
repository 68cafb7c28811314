//! The faults that fire each error rule.

use lockstep_oracle::Outcome;

use crate::lower::fault::Callee::{Constructor, Method};
use crate::lower::fault::Kind::Typed;
use crate::lower::fault::Role::{Holder, Left, Negated, Receiver, Right};
use crate::lower::fault::Way::{ExtraArgument, MissingArgument, Operand, Renamed};
use crate::lower::fault::{Access, Fault, Naming, Row, Sort, Wrong, at};
use crate::portable::Operator::{Add, Divide, Subtract};

const OBJECT: Wrong = Wrong::Of(&[Sort::Object]);
const NUMBER: Wrong = Wrong::Of(&[Sort::Int, Sort::Real]);

/// What is subtracted or negated is divided by -1.
#[rustfmt::skip]
const FAULTS: &[Row] = &[
    ("add-object", "add-error", Typed, Operand(at!(Right(Add, _)), OBJECT)),
    ("add-to-object", "add-error", Typed, Operand(at!(Left(Add | Subtract, _)), OBJECT)),
    ("divide-by-zero", "divide-by-zero", Typed, Operand(at!(Right(Divide, _)), Wrong::Zero)),
    ("failing-operand", "divide-by-zero", Typed, Operand(at!(_), Wrong::Failing)),
    ("divide-by-object", "divide-error", Typed, Operand(at!(Right(Divide, _)), OBJECT)),
    ("divide-object", "divide-error", Typed, Operand(at!(Left(Divide, _) | Right(Subtract, _) | Negated), OBJECT)),
    ("new-extra-argument", "new-error", Typed, ExtraArgument(Constructor)),
    ("new-missing-argument", "new-error", Typed, MissingArgument(Constructor)),
    ("missing-field", "field-get-error", Typed, Renamed(Naming::ReadField)),
    ("field-of-number", "field-get-error", Typed, Operand(at!(Holder(Access::Read)), NUMBER)),
    ("store-missing-field", "field-set-error", Typed, Renamed(Naming::StoredField)),
    ("store-field-of-number", "field-set-error", Typed, Operand(at!(Holder(Access::Store)), NUMBER)),
    ("missing-method", "call-error", Typed, Renamed(Naming::Method)),
    ("call-on-number", "call-error", Typed, Operand(at!(Receiver), NUMBER)),
    ("extra-argument", "call-error", Typed, ExtraArgument(Method)),
    ("missing-argument", "call-error", Typed, MissingArgument(Method)),
];

pub(super) fn faults() -> Vec<Fault> {
    Fault::all(Outcome::Error, FAULTS)
}
