//! Notes on values and on the operands of operators, and the cases that can be listed.

use dashu_int::IBig;

use super::notes::{Kind, Note, OPERATORS};
use crate::contract::cases::numbers::{
    INTEGERS, Operands, Operation, Sign, Text, Texts, Width, pairs,
};
use crate::contract::cases::shapes::{Index, Truth};
use crate::contract::cases::{Listing, Notes};
use crate::kool::machine::{Boxed, Config, Value};
use crate::kool::rules::Rule;
use crate::kool::syntax::Operator;

pub(super) fn kind(value: Value) -> Kind {
    match value {
        Value::Int(_) | Value::Big(_) => Kind::Int,
        Value::Thread(_) => Kind::Thread,
        Value::Bool(_) => Kind::Bool,
        Value::Text(_) => Kind::String,
        Value::Array { .. } => Kind::Array,
        Value::Object(_) => Kind::Object,
        Value::Method { .. } => Kind::Method,
        Value::Nothing(_) => Kind::Nothing,
        Value::Loc(_) => Kind::Location,
    }
}

/// An integer, or the nearest that 128 bits hold.
pub(super) fn integer(config: &Config<'_>, value: Value) -> Option<i128> {
    match value {
        Value::Int(number) => Some(number.into()),
        Value::Big(id) if let Boxed::Big(number) = &**config.boxes.get(id) => {
            Some(number.try_into().unwrap_or(if *number < IBig::ZERO {
                i128::MIN
            } else {
                i128::MAX
            }))
        }
        _ => None,
    }
}

fn text<'c>(config: &'c Config<'_>, value: Value) -> Option<&'c [u8]> {
    match value {
        Value::Text(id) if let Boxed::Text(text) = &**config.boxes.get(id) => Some(text.as_bytes()),
        _ => None,
    }
}

pub(super) fn describe(config: &Config<'_>, value: Value, notes: &mut Notes) {
    notes.add(match value {
        Value::Bool(truth) => Note::Bool(Truth::of(truth)),
        _ if let Some(int) = integer(config, value) => Note::Int(Sign::of(int), Width::of(int)),
        _ if let Some(text) = text(config, value) => Note::String(Text::of(text)),
        _ => Note::Value(kind(value)),
    });
}

/// An operator that applies has a rule of its own, so only the notes on kinds name it.
pub(super) fn operands(
    config: &Config<'_>,
    operator: Operator,
    left: Value,
    right: Value,
    notes: &mut Notes,
) {
    if let Some((a, b)) = integer(config, left).zip(integer(config, right)) {
        if b == 0 && divides(operator) {
            notes.add(Note::Operands(operator, Kind::Int, Kind::Int));
        }
        return integers(operator, a, b, notes);
    }
    notes.add(Note::Operands(operator, kind(left), kind(right)));
    let compares = matches!(operator, Operator::Equal | Operator::NotEqual);
    match (left, right) {
        _ if !compares && operator != Operator::Add => {}
        _ if let Some((a, b)) = text(config, left).zip(text(config, right)) => strings(a, b, notes),
        _ if !compares => {}
        (Value::Bool(a), Value::Bool(b)) => notes.add(Note::Bools(Truth::of(a), Truth::of(b))),
        _ if left == right => notes.add(Note::Identical(kind(left))),
        (Value::Object(a), Value::Object(b)) if a.layers == b.layers => notes.add(Note::Recast),
        _ => {}
    }
}

fn divides(operator: Operator) -> bool {
    matches!(operator, Operator::Divide | Operator::Remainder)
}

fn integers(operator: Operator, a: i128, b: i128, notes: &mut Notes) {
    let operation = match operator {
        Operator::Add => Operation::Sum,
        Operator::Subtract => Operation::Difference,
        Operator::Multiply => Operation::Product,
        Operator::Divide | Operator::Remainder => Operation::Division,
        _ => Operation::Comparison,
    };
    Operands::of_integers(operation, a, b, |about| notes.add(Note::Numbers(about)));
}

fn strings(left: &[u8], right: &[u8], notes: &mut Notes) {
    notes.add(Note::Strings(Texts::of(left, right)));
    notes.add(Note::LeftString(Text::of(left)));
    notes.add(Note::RightString(Text::of(right)));
}

/// Each operator on each kind of operand that it takes, and each place in an array.
pub(super) fn list(listing: &mut Listing) {
    let numbers = [&INTEGERS.map(i128::from)[..], &[1 << 40, 1 << 60, 1 << 70]].concat();
    for operator in OPERATORS {
        let rule = match operator {
            Operator::Multiply => Rule::Multiply,
            Operator::Divide => Rule::Divide,
            Operator::Remainder => Rule::Remainder,
            Operator::Add => Rule::Add,
            Operator::Subtract => Rule::Subtract,
            Operator::Less => Rule::Less,
            Operator::LessEqual => Rule::LessEqual,
            Operator::Greater => Rule::Greater,
            Operator::GreaterEqual => Rule::GreaterEqual,
            Operator::Equal => Rule::Equal,
            Operator::NotEqual => Rule::NotEqual,
            Operator::And | Operator::Or => continue,
        };
        for (a, b) in pairs(&numbers).filter(|&(_, b)| b != 0 || !divides(operator)) {
            listing.add(rule, |notes| integers(operator, a, b, notes));
        }
    }
    for rule in [Rule::Concatenate, Rule::Equal, Rule::NotEqual] {
        for (a, b) in pairs(&["", "a", "ab", "ba", "\n"]) {
            listing.add(rule, |notes| strings(a.as_bytes(), b.as_bytes(), notes));
        }
    }
    for (operator, rule) in [(Operator::Equal, Rule::Equal), (Operator::NotEqual, Rule::NotEqual)] {
        for (a, b) in pairs(&[Truth::False, Truth::True]) {
            listing.add(rule, |notes| notes.add(Note::Bools(a, b)));
        }
        for kind in [Kind::Array, Kind::Object, Kind::Method] {
            listing.add(rule, |notes| {
                notes.add(Note::Operands(operator, kind, kind));
                notes.add(Note::Identical(kind));
            });
        }
    }
    for (at, length) in [(0, 1), (0, 3), (1, 3), (2, 3)] {
        listing.add(Rule::Index, |notes| {
            notes.add(Note::Reads(Index::of(at, length)));
            notes.add(Note::Writes(Index::of(at, length)));
        });
    }
}
