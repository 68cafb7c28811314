//! Java's values, its operators on them, and their text.
//!
//! Integers are worked on in 64 bits and then cut down, which is not how the oracle does it.

use std::cmp::Ordering;
use std::rc::Rc;

use super::decimal;
use super::table::Type;

#[derive(Clone)]
pub(super) enum Value {
    Int(i32),
    Char(u16),
    Double(f64),
    Boolean(bool),
    Null,
    Text(Rc<Text>),
    /// An instance or an array, by its place in the heap.
    Object(usize),
}

pub(super) struct Text {
    pub(super) units: Vec<u16>,
    origin: Origin,
}

/// Which other strings of the same text a string is identical to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Interned,
    Fresh,
    /// A JVM may or may not have made a new one.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unary {
    Minus,
    Plus,
    Complement,
    Not,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    ShiftUnsigned,
    BitAnd,
    BitOr,
    Xor,
    And,
    Or,
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Binary {
    pub(super) fn compares(self) -> bool {
        self >= Self::Equal
    }
}

/// Why an operation gives no value.
pub(super) enum Refusal {
    ByZero,
    Unknown,
}

impl Value {
    pub(super) fn text(units: Vec<u16>, origin: Origin) -> Self {
        Self::Text(Rc::new(Text { units, origin }))
    }

    pub(super) fn interned(text: &str) -> Self {
        Self::text(text.encode_utf16().collect(), Origin::Interned)
    }

    /// A string that the library makes.
    pub(super) fn made(text: &str) -> Self {
        Self::text(text.encode_utf16().collect(), Origin::Unknown)
    }

    pub(super) fn intern(self) -> Self {
        match self {
            Self::Text(text) => Self::text(text.units.clone(), Origin::Interned),
            other => other,
        }
    }

    pub(super) fn default_of(ty: Type) -> Self {
        match ty {
            Type::BOOLEAN => Self::Boolean(false),
            _ if ty.is_number() => Self::Int(0).to(ty),
            _ => Self::Null,
        }
    }

    pub(super) fn is_true(&self) -> bool {
        matches!(self, Self::Boolean(true))
    }

    pub(super) fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    /// A number as a cast to `int` has it, and a boolean as a bit.
    pub(super) fn int(&self) -> i32 {
        match *self {
            Self::Int(value) => value,
            Self::Char(unit) => unit.into(),
            Self::Double(value) => value as i32,
            _ => self.is_true().into(),
        }
    }

    fn double(&self) -> f64 {
        if let Self::Double(value) = *self { value } else { self.int().into() }
    }

    /// Converts a number. Anything else stays as it is.
    pub(super) fn to(self, ty: Type) -> Self {
        match ty {
            Type::INT => Self::Int(self.int()),
            Type::CHAR => Self::Char(self.int() as u16),
            Type::DOUBLE => Self::Double(self.double()),
            _ => self,
        }
    }

    /// Whether no program can tell two values of one type apart.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Double(a), Self::Double(b)) => {
                a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()
            }
            _ => binary(Binary::Equal, self, other).is_ok_and(|equal| equal.is_true()),
        }
    }

    /// Whether every JDK gives it the same text.
    pub(super) fn is_spelled_alike(&self) -> bool {
        !matches!(self, Self::Double(value) if !decimal::is_shortest(*value))
    }

    /// Java's string conversion. `None` for an object.
    pub(super) fn units(&self) -> Option<Vec<u16>> {
        let text = match self {
            Self::Int(value) => value.to_string(),
            Self::Char(unit) => return Some(vec![*unit]),
            Self::Double(value) => decimal::spell(*value),
            Self::Boolean(value) => value.to_string(),
            Self::Null => "null".to_owned(),
            Self::Text(text) => return Some(text.units.clone()),
            Self::Object(_) => return None,
        };
        Some(text.encode_utf16().collect())
    }
}

pub(super) fn unary(operator: Unary, operand: &Value) -> Value {
    let whole = i64::from(operand.int());
    match (operator, operand) {
        (Unary::Not, _) => Value::Boolean(!operand.is_true()),
        (Unary::Minus, Value::Double(value)) => Value::Double(-value),
        (_, Value::Double(value)) => Value::Double(*value),
        (Unary::Minus, _) => Value::Int(-whole as i32),
        (Unary::Plus, _) => Value::Int(whole as i32),
        (Unary::Complement, _) => Value::Int((-1 - whole) as i32),
    }
}

/// Any operation but concatenation.
pub(super) fn binary(operator: Binary, left: &Value, right: &Value) -> Result<Value, Refusal> {
    use Binary::*;
    if operator.compares() {
        let order = order(left, right)?;
        return Ok(Value::Boolean(match operator {
            Equal => order.is_some_and(Ordering::is_eq),
            NotEqual => !order.is_some_and(Ordering::is_eq),
            Less => order.is_some_and(Ordering::is_lt),
            AtMost => order.is_some_and(Ordering::is_le),
            Greater => order.is_some_and(Ordering::is_gt),
            _ => order.is_some_and(Ordering::is_ge),
        }));
    }
    if matches!(left, Value::Double(_)) || matches!(right, Value::Double(_)) {
        let (a, b) = (left.double(), right.double());
        return Ok(Value::Double(match operator {
            Add => a + b,
            Subtract => a - b,
            Multiply => a * b,
            Divide => a / b,
            _ => a % b,
        }));
    }
    let (a, b) = (i64::from(left.int()), i64::from(right.int()));
    let power = 1 << b.rem_euclid(32);
    let whole = match operator {
        Add => a + b,
        Subtract => a - b,
        Multiply => a * b,
        Divide => a.checked_div(b).ok_or(Refusal::ByZero)?,
        Remainder => a.checked_rem(b).ok_or(Refusal::ByZero)?,
        ShiftLeft => a * power,
        ShiftRight => a.div_euclid(power),
        ShiftUnsigned => a.rem_euclid(1 << 32) / power,
        BitAnd | And => a & b,
        BitOr | Or => a | b,
        _ => a ^ b,
    };
    Ok(if let Value::Boolean(_) = left {
        Value::Boolean(whole == 1)
    } else {
        Value::Int(whole as i32)
    })
}

/// References are equal or unordered.
fn order(left: &Value, right: &Value) -> Result<Option<Ordering>, Refusal> {
    let are_identical = match (left, right) {
        (Value::Text(a), Value::Text(b)) if Rc::ptr_eq(a, b) => true,
        (Value::Text(a), Value::Text(b)) if a.units == b.units => match (a.origin, b.origin) {
            (Origin::Unknown, _) | (_, Origin::Unknown) => return Err(Refusal::Unknown),
            origins => origins == (Origin::Interned, Origin::Interned),
        },
        (Value::Object(a), Value::Object(b)) => a == b,
        (Value::Null, _) => right.is_null(),
        (Value::Text(_) | Value::Object(_), _) => false,
        _ => return Ok(left.double().partial_cmp(&right.double())),
    };
    Ok(are_identical.then_some(Ordering::Equal))
}

pub(super) fn concatenate(left: &Value, right: &Value) -> Option<Value> {
    let (a, b) = (left.units()?, right.units()?);
    // A JVM takes `"" + true` for `String.valueOf(true)`, which is interned.
    let is_string =
        |value: &Value| matches!(value, Value::Text(it) if it.origin != Origin::Unknown);
    let is_new = !a.is_empty() && !b.is_empty() || is_string(left) && is_string(right);
    Some(Value::text([a, b].concat(), if is_new { Origin::Fresh } else { Origin::Unknown }))
}
