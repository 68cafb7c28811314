//! Binary operators, within the range where all five languages agree.

use std::cmp::Ordering;

use super::{Abrupt, Flow, Model, Object, Value, unless};
use crate::portable::{Operator, Trap};

const LARGEST: i64 = 1 << 30;
const LONGEST_TEXT: usize = 200;

/// Interpreters may take reals this near each other, or zero, for equal.
const NEAR: f64 = 0.02;

impl Model<'_> {
    /// `&&` and `||` never get here.
    pub(super) fn operate(&mut self, operator: Operator, left: Value, right: Value) -> Flow {
        match (operator, left, right) {
            (Operator::Same, ..) => Ok(Value::Bool(left == right)),
            (Operator::Alike, ..) => self.alike(left, right, &mut Vec::new()).map(Value::Bool),
            (_, Value::Text(left), Value::Text(right)) => {
                self.text([&*self.texts[left], &*self.texts[right]].concat())
            }
            (_, Value::Real(left), Value::Real(right)) => reals(operator, left, right),
            (Operator::Divide | Operator::Remainder, _, Value::Int(0)) => {
                Err(self.trap(Trap::Arithmetic))
            }
            _ => integers(operator, left.int().into(), right.int().into()),
        }
    }

    pub(super) fn text(&mut self, text: String) -> Flow {
        unless(text.len() > LONGEST_TEXT)?;
        self.texts.push(text);
        Ok(Value::Text(self.texts.len() - 1))
    }

    fn alike(&mut self, left: Value, right: Value, met: &mut Vec<(Object, Object)>) -> Flow<bool> {
        self.burn()?;
        let (left, right) = match (left, right) {
            (Value::Object(left), Value::Object(right)) if left.class == right.class => {
                (left, right)
            }
            (Value::Real(left), Value::Real(right)) => return Ok(order(left, right)?.is_eq()),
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

fn integers(operator: Operator, left: i64, right: i64) -> Flow {
    let value = match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide => left / right,
        Operator::Remainder => left % right,
        _ => return Ok(compare(operator, left.cmp(&right))),
    };
    unless(value.abs() > LARGEST)?;
    Ok(Value::Int(value as i32))
}

fn reals(operator: Operator, left: f64, right: f64) -> Flow {
    let value = match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide => unless(right.abs() < NEAR).map(|()| left / right)?,
        _ => return Ok(compare(operator, order(left, right)?)),
    };
    unless(value.abs() > LARGEST as f64)?;
    Ok(Value::Real(value))
}

fn order(left: f64, right: f64) -> Flow<Ordering> {
    unless(left != right && (left - right).abs() < NEAR)?;
    left.partial_cmp(&right).ok_or(Abrupt::Unfit)
}

fn compare(operator: Operator, order: Ordering) -> Value {
    Value::Bool(match operator {
        Operator::Less => order.is_lt(),
        Operator::LessOrEqual => order.is_le(),
        Operator::Greater => order.is_gt(),
        Operator::GreaterOrEqual => order.is_ge(),
        Operator::NotEqual => order.is_ne(),
        _ => order.is_eq(),
    })
}
