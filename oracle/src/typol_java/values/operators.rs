//! `evaluateBinaryOperation` and `evaluateUnaryOperation`, as Java defines them.

use super::Value::{self, Bool, Char, Double, Int, Null, Ref, Str};
use crate::typol_java::syntax::{Binary, Unary};
use crate::typol_java::table::Type;

/// Why an operation has no value.
pub(in crate::typol_java) enum Refusal {
    DivisionByZero,
    WrongKind,
}

/// Every operation but concatenation, after binary numeric promotion.
#[inline]
pub(in crate::typol_java) fn binary(
    op: Binary,
    left: Value,
    right: Value,
) -> Result<Value, Refusal> {
    match (left, right) {
        (Int(a), Int(b)) => on_ints(op, a, b),
        _ => promoted(op, left, right).unwrap_or(Err(Refusal::WrongKind)),
    }
}

fn promoted(op: Binary, left: Value, right: Value) -> Option<Result<Value, Refusal>> {
    let value = match (left, right) {
        (Bool(a), Bool(b)) => Bool(on_booleans(op, a, b)?),
        (Double(_), _) | (_, Double(_)) => on_doubles(op, as_double(left)?, as_double(right)?)?,
        (Null | Str(_) | Ref(_), Null | Str(_) | Ref(_)) => match op {
            Binary::Equal => Bool(left == right),
            Binary::NotEqual => Bool(left != right),
            _ => return None,
        },
        _ => return Some(on_ints(op, as_int(left)?, as_int(right)?)),
    };
    Some(Ok(value))
}

#[inline]
fn on_ints(op: Binary, a: i32, b: i32) -> Result<Value, Refusal> {
    // The wrapping shifts use the low five bits of the distance, as Java does.
    let distance = b.cast_unsigned();
    Ok(match op {
        Binary::Divide | Binary::Remainder if b == 0 => return Err(Refusal::DivisionByZero),
        Binary::Times => Int(a.wrapping_mul(b)),
        Binary::Divide => Int(a.wrapping_div(b)),
        Binary::Remainder => Int(a.wrapping_rem(b)),
        Binary::Plus => Int(a.wrapping_add(b)),
        Binary::Minus => Int(a.wrapping_sub(b)),
        Binary::ShiftLeft => Int(a.wrapping_shl(distance)),
        Binary::ShiftRight => Int(a.wrapping_shr(distance)),
        Binary::ShiftUnsigned => Int(a.cast_unsigned().wrapping_shr(distance).cast_signed()),
        Binary::Less => Bool(a < b),
        Binary::Greater => Bool(a > b),
        Binary::AtMost => Bool(a <= b),
        Binary::AtLeast => Bool(a >= b),
        Binary::Equal => Bool(a == b),
        Binary::NotEqual => Bool(a != b),
        Binary::BitAnd => Int(a & b),
        Binary::Xor => Int(a ^ b),
        Binary::BitOr => Int(a | b),
        Binary::And | Binary::Or => return Err(Refusal::WrongKind),
    })
}

fn on_doubles(op: Binary, a: f64, b: f64) -> Option<Value> {
    Some(match op {
        Binary::Times => Double(a * b),
        Binary::Divide => Double(a / b),
        Binary::Remainder => Double(a % b),
        Binary::Plus => Double(a + b),
        Binary::Minus => Double(a - b),
        Binary::Less => Bool(a < b),
        Binary::Greater => Bool(a > b),
        Binary::AtMost => Bool(a <= b),
        Binary::AtLeast => Bool(a >= b),
        Binary::Equal => Bool(a == b),
        Binary::NotEqual => Bool(a != b),
        _ => return None,
    })
}

fn on_booleans(op: Binary, a: bool, b: bool) -> Option<bool> {
    match op {
        Binary::And | Binary::BitAnd => Some(a && b),
        Binary::Or | Binary::BitOr => Some(a || b),
        Binary::Xor | Binary::NotEqual => Some(a != b),
        Binary::Equal => Some(a == b),
        _ => None,
    }
}

pub(in crate::typol_java) fn unary(op: Unary, operand: Value) -> Option<Value> {
    Some(match (op, operand) {
        (Unary::Not, Bool(a)) => Bool(!a),
        (Unary::Not, _) => return None,
        (Unary::Plus, Double(a)) => Double(a),
        (Unary::Minus, Double(a)) => Double(-a),
        (Unary::Plus, _) => Int(as_int(operand)?),
        (Unary::Minus, _) => Int(as_int(operand)?.wrapping_neg()),
        (Unary::Complement, _) => Int(!as_int(operand)?),
    })
}

/// A widening or narrowing primitive conversion. Rust's `as` saturates and truncates as Java does.
pub(in crate::typol_java) fn convert(value: Value, to: Type) -> Option<Value> {
    let truncated = || if let Double(a) = value { Some(a as i32) } else { as_int(value) };
    match to {
        Type::INT => truncated().map(Int),
        Type::CHAR => truncated().map(|a| Char(a as u16)),
        Type::DOUBLE => as_double(value).map(Double),
        Type::BOOLEAN => matches!(value, Bool(_)).then_some(value),
        _ => None,
    }
}

fn as_int(value: Value) -> Option<i32> {
    match value {
        Int(a) => Some(a),
        Char(a) => Some(a.into()),
        _ => None,
    }
}

fn as_double(value: Value) -> Option<f64> {
    if let Double(a) = value { Some(a) } else { as_int(value).map(f64::from) }
}
