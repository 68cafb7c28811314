//! Arithmetic, comparison and logic (L235–252).

use dashu_int::IBig;

use crate::contract::World;
use crate::kool::code::Node;
use crate::kool::machine::{Boxed, Config, Fired, Stop, Value, spend};
use crate::kool::rules::Rule;
use crate::kool::stuck::Stuck;
use crate::kool::syntax::Operator;

/// The rules on integers, where no number needs more than 64 bits. Rust's `/` and `%` round toward
/// zero, as K's do.
#[inline]
pub(super) fn small(operator: Operator, left: i64, right: i64) -> Option<(Value, Rule)> {
    Some(match operator {
        Operator::Add => (Value::Int(left.checked_add(right)?), Rule::Add),
        Operator::Subtract => (Value::Int(left.checked_sub(right)?), Rule::Subtract),
        Operator::Multiply => (Value::Int(left.checked_mul(right)?), Rule::Multiply),
        Operator::Divide => (Value::Int(left.checked_div(right)?), Rule::Divide),
        Operator::Remainder => (Value::Int(left.checked_rem(right)?), Rule::Remainder),
        Operator::Less => (Value::Bool(left < right), Rule::Less),
        Operator::LessEqual => (Value::Bool(left <= right), Rule::LessEqual),
        Operator::Greater => (Value::Bool(left > right), Rule::Greater),
        Operator::GreaterEqual => (Value::Bool(left >= right), Rule::GreaterEqual),
        Operator::Equal => (Value::Bool(left == right), Rule::Equal),
        Operator::NotEqual => (Value::Bool(left != right), Rule::NotEqual),
        Operator::And | Operator::Or => return None,
    })
}

impl Config<'_> {
    #[inline]
    pub(super) fn binary(&mut self, node: &Node, operator: Operator, world: &mut World) -> Fired {
        let left = self.thread.operand(node, 0);
        if let Operator::And | Operator::Or = operator {
            return self.logic(node, operator, left);
        }
        let right = self.thread.operand(node, 1);
        let (value, rule) = match (left, right) {
            (Value::Int(a), Value::Int(b)) if let Some(result) = small(operator, a, b) => result,
            _ => self.general(operator, left, right, world)?,
        };
        self.give(node, value, rule)
    }

    fn logic(&mut self, node: &Node, operator: Operator, left: Value) -> Fired {
        let Value::Bool(truth) = left else { return Err(Stuck::BadOperand.into()) };
        self.thread.drop_operands(node);
        match (operator, truth) {
            (Operator::And, true) => self.focus(node.child(1), Rule::AndTrue),
            (Operator::And, false) => self.value(left, Rule::AndFalse),
            (_, true) => self.value(left, Rule::OrTrue),
            (_, false) => self.focus(node.child(1), Rule::OrFalse),
        }
    }

    pub(super) fn not(&mut self, node: &Node) -> Fired {
        let Value::Bool(truth) = self.thread.operand(node, 0) else {
            return Err(Stuck::BadOperand.into());
        };
        self.give(node, Value::Bool(!truth), Rule::Not)
    }

    pub(super) fn negate(&mut self, node: &Node, world: &mut World) -> Fired {
        let value = self.arithmetic(
            Operator::Subtract,
            Value::Int(0),
            self.thread.operand(node, 0),
            world,
        )?;
        self.give(node, value, Rule::Negate)
    }

    /// An operation on two integers of any size.
    #[inline]
    pub(super) fn arithmetic(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
        world: &mut World,
    ) -> Result<Value, Stop> {
        match (left, right) {
            (Value::Int(a), Value::Int(b)) if let Some((value, _)) = small(operator, a, b) => {
                Ok(value)
            }
            _ => Ok(self.large(operator, left, right, world)?.0),
        }
    }

    #[inline(never)]
    fn general(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
        world: &mut World,
    ) -> Result<(Value, Rule), Stop> {
        match (operator, left, right) {
            (Operator::Equal, ..) => {
                Ok((Value::Bool(self.equal(left, right, world)?), Rule::Equal))
            }
            (Operator::NotEqual, ..) => {
                Ok((Value::Bool(!self.equal(left, right, world)?), Rule::NotEqual))
            }
            (Operator::Add, Value::Text(_), Value::Text(_)) => {
                let words = self.words(left) + self.words(right);
                spend(world, words)?;
                world.reserve(self.bytes() + 8 * words)?;
                let text = [left, right].map(|part| self.text(part).unwrap_or_default()).concat();
                Ok((self.boxed(Boxed::Text(text), world)?, Rule::Concatenate))
            }
            _ => self.large(operator, left, right, world),
        }
    }

    /// `==K`
    pub(in crate::kool) fn equal(
        &mut self,
        left: Value,
        right: Value,
        world: &mut World,
    ) -> Result<bool, Stop> {
        if let (Value::Thread(_), Value::Int(_)) | (Value::Int(_), Value::Thread(_)) = (left, right)
        {
            world.unspecified(THREAD_NUMBER);
        }
        spend(world, self.words(left).min(self.words(right)))?;
        Ok(left == right || self.key(left) == self.key(right))
    }

    #[cold]
    fn large(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
        world: &mut World,
    ) -> Result<(Value, Rule), Stop> {
        let (a, b) =
            self.integer(left, world).zip(self.integer(right, world)).ok_or(Stuck::BadOperand)?;
        let (m, n) = (self.words(left), self.words(right));
        // About what Karatsuba's method takes for a product.
        let product =
            matches!(operator, Operator::Multiply | Operator::Divide | Operator::Remainder);
        spend(world, 4 * m.max(n) * if product { 2 * m.min(n).isqrt() } else { 1 })?;
        let (number, rule) = match operator {
            Operator::Add => (a + b, Rule::Add),
            Operator::Subtract => (a - b, Rule::Subtract),
            Operator::Multiply => (a * b, Rule::Multiply),
            Operator::Divide | Operator::Remainder if b.is_zero() => {
                return Err(Stuck::DivisionByZero.into());
            }
            Operator::Divide => (a / b, Rule::Divide),
            Operator::Remainder => (a % b, Rule::Remainder),
            _ => return Ok(small(operator, a.cmp(&b) as i64, 0).ok_or(Stuck::BadOperand)?),
        };
        Ok((self.boxed(Boxed::Big(number), world)?, rule))
    }

    pub(super) fn integer(&self, value: Value, world: &mut World) -> Option<IBig> {
        match value {
            Value::Big(id) if let Boxed::Big(number) = &**self.boxes.get(id) => {
                Some(number.clone())
            }
            _ => small_integer(value, world).map(IBig::from),
        }
    }

    pub(super) fn text(&self, value: Value) -> Option<&str> {
        match value {
            Value::Text(id) if let Boxed::Text(text) = &**self.boxes.get(id) => Some(text),
            _ => None,
        }
    }
}

/// The run depends on which integer a `spawn` gave.
pub(super) const THREAD_NUMBER: &str = "thread-number";

/// The number that a value is, if that fits 64 bits.
#[inline]
pub(super) fn small_integer(value: Value, world: &mut World) -> Option<i64> {
    match value {
        Value::Int(number) => Some(number),
        Value::Thread(id) => {
            world.unspecified(THREAD_NUMBER);
            Some(id.0.into())
        }
        _ => None,
    }
}
