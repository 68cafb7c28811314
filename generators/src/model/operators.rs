//! Binary operators, and what a language must have to agree on their results.

use std::cmp::Ordering;

use super::{Abrupt, Flow, Model, Object, Value, unless};
use crate::portable::{Feature, Operator, Trap};

const LONGEST_TEXT: usize = 200;

/// Without [`Feature::FineReals`], reals this near each other, or zero, may pass for equal.
const NEAR: f64 = 0.02;
/// Nor may a real be larger than this, which would swamp a sum of all that is shown.
const LARGEST_REAL: f64 = 1e9;

impl Model<'_> {
    /// `&&` and `||` never get here.
    pub(super) fn operate(&mut self, operator: Operator, left: Value, right: Value) -> Flow {
        let equal = |is_equal| Ok(compare(operator, Some(Ordering::Equal).filter(|_| is_equal)));
        match (operator, left, right) {
            (Operator::Alike, ..) => self.alike(left, right, &mut Vec::new()).map(Value::Bool),
            (Operator::Add, Value::Text(left), Value::Text(right)) => {
                self.text([&*self.texts[left], &*self.texts[right]].concat())
            }
            (_, Value::Text(left), Value::Text(right)) => {
                equal(self.texts[left] == self.texts[right])
            }
            (_, Value::Real(left), Value::Real(right)) => Ok(self.reals(operator, left, right)),
            (Operator::Divide | Operator::Remainder, _, Value::Int(0)) => {
                Err(self.trap(Trap::Arithmetic))
            }
            (_, Value::Int(left), Value::Int(right)) => self.integers(operator, left, right),
            _ => equal(left == right),
        }
    }

    fn integers(&mut self, operator: Operator, left: i128, right: i128) -> Flow {
        if !operator.is_arithmetic() {
            return Ok(compare(operator, Some(left.cmp(&right))));
        }
        if operator == Operator::Remainder {
            // A lowering may work it out from the quotient.
            self.integers(Operator::Divide, left, right)?;
        }
        Ok(self.integer(exact(operator, left, right).ok_or(Abrupt::Unfit)?))
    }

    pub(super) fn integer(&mut self, value: i128) -> Value {
        let wrapped = (value as i32).into();
        if self.program.wraps && wrapped != value {
            self.shown |= Feature::Wrapping;
            return Value::Int(wrapped);
        }
        self.shown |= Feature::of_integer(value);
        Value::Int(value)
    }

    fn reals(&mut self, operator: Operator, left: f64, right: f64) -> Value {
        if operator == Operator::Divide && right.abs() < NEAR {
            self.shown |= Feature::FineReals;
        }
        match operator {
            Operator::Add => self.real(left + right),
            Operator::Subtract => self.real(left - right),
            Operator::Multiply => self.real(left * right),
            Operator::Divide => self.real(left / right),
            _ => compare(operator, self.order(left, right)),
        }
    }

    pub(super) fn real(&mut self, value: f64) -> Value {
        if !(-LARGEST_REAL..=LARGEST_REAL).contains(&value) {
            self.shown |= Feature::FineReals;
        }
        Value::Real(value)
    }

    fn order(&mut self, left: f64, right: f64) -> Option<Ordering> {
        if left != right && (left - right).abs() < NEAR {
            self.shown |= Feature::FineReals;
        }
        left.partial_cmp(&right)
    }

    pub(super) fn text(&mut self, text: String) -> Flow {
        unless(text.len() > LONGEST_TEXT)?;
        self.texts.push(text);
        Ok(Value::Text(self.texts.len() - 1))
    }

    fn alike(&mut self, left: Value, right: Value, met: &mut Vec<(Object, Object)>) -> Flow<bool> {
        self.burn(1)?;
        let (left, right) = match (left, right) {
            (Value::Object(left), Value::Object(right)) if left.class == right.class => {
                (left, right)
            }
            (Value::Real(left), Value::Real(right)) => {
                return Ok(self.order(left, right) == Some(Ordering::Equal));
            }
            _ => return Ok(left == right),
        };
        if met.contains(&(left, right)) {
            return Ok(true);
        }
        met.push((left, right));
        for index in 0..self.program.all_fields(left.class).count() {
            let field = |object: Object| self.cells[object.first as usize + index];
            if !self.alike(field(left), field(right), met)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// An arithmetic operation on unbounded integers. `None` for a zero divisor, or beyond 128 bits.
pub(crate) fn exact(operator: Operator, left: i128, right: i128) -> Option<i128> {
    match operator {
        Operator::Add => left.checked_add(right),
        Operator::Subtract => left.checked_sub(right),
        Operator::Multiply => left.checked_mul(right),
        Operator::Divide => left.checked_div(right),
        _ => left.checked_rem(right),
    }
}

/// Values that have no order are just unequal.
fn compare(operator: Operator, order: Option<Ordering>) -> Value {
    Value::Bool(match operator {
        Operator::Less => order.is_some_and(Ordering::is_lt),
        Operator::LessOrEqual => order.is_some_and(Ordering::is_le),
        Operator::Greater => order.is_some_and(Ordering::is_gt),
        Operator::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
        Operator::NotEqual | Operator::Different => order != Some(Ordering::Equal),
        _ => order == Some(Ordering::Equal),
    })
}
