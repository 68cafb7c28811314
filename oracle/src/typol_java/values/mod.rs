//! Values and the operators on them, which constant expressions and the machine share.

mod decimal;
mod operators;
mod strings;

pub(super) use decimal::java_double;
pub(super) use operators::{Refusal, binary, convert, unary};
pub(super) use strings::{Strings, Text};

use crate::contract::Location;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Value {
    /// The source's `empty()`: what a variable holds before its first assignment.
    Empty,
    /// The place of `7RETURN` in a pair list that does not have that variable yet.
    Absent,
    Null,
    Bool(bool),
    Int(i32),
    Char(u16),
    Double(f64),
    Str(Text),
    Ref(Location),
}
