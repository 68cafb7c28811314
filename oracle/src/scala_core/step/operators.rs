//! The base language's operators on its built-in integers and booleans.

use crate::contract::{Halt, Step};
use crate::scala_core::machine::Address::{Boolean, Int};
use crate::scala_core::machine::Value::Ref;
use crate::scala_core::machine::{Focus, Frame, Value, Zipper};
use crate::scala_core::rules::{Rule, Stuck};
use crate::scala_core::syntax::{Binary, Operator, Prefix, Unary};

impl<'p> Zipper<'p> {
    /// short-circuit and red_binRedRight
    #[inline]
    pub(super) fn after_left(&mut self, left: Value, it: &'p Binary) -> Rule {
        match (it.operator, left) {
            (Operator::And, Ref(Boolean(false))) | (Operator::Or, Ref(Boolean(true))) => {
                self.leave(left, Rule::ShortCircuit)
            }
            _ => self.shift(Frame::Right(left, it), Focus::Expr(&it.right), Rule::BinRight),
        }
    }

    /// arithmetic, ordering, equality and logic
    #[inline(always)]
    pub(super) fn binary(&mut self, left: Value, right: Value, it: &Binary) -> Step<Rule> {
        let arithmetic = |result| (Value::int(result), Rule::Arithmetic);
        let ordering = |result| (Value::boolean(result), Rule::Ordering);
        let (result, rule) = match (left, it.operator, right) {
            (Ref(Int(a)), Operator::Add, Ref(Int(b))) => arithmetic(a.wrapping_add(b)),
            (Ref(Int(a)), Operator::Subtract, Ref(Int(b))) => arithmetic(a.wrapping_sub(b)),
            (Ref(Int(a)), Operator::Multiply, Ref(Int(b))) => arithmetic(a.wrapping_mul(b)),
            (Ref(Int(_)), Operator::Divide | Operator::Remainder, Ref(Int(0))) => {
                return Err(Stuck::DivisionByZero.at(it.span(), "the divisor is 0"));
            }
            (Ref(Int(a)), Operator::Divide, Ref(Int(b))) => arithmetic(a.wrapping_div(b)),
            (Ref(Int(a)), Operator::Remainder, Ref(Int(b))) => arithmetic(a.wrapping_rem(b)),
            (Ref(Int(a)), Operator::Less, Ref(Int(b))) => ordering(a < b),
            (Ref(Int(a)), Operator::LessOrEqual, Ref(Int(b))) => ordering(a <= b),
            (Ref(Int(a)), Operator::Greater, Ref(Int(b))) => ordering(a > b),
            (Ref(Int(a)), Operator::GreaterOrEqual, Ref(Int(b))) => ordering(a >= b),
            (Ref(a), Operator::Equal, Ref(b)) => (Value::boolean(a == b), Rule::Equality),
            (Ref(a), Operator::NotEqual, Ref(b)) => (Value::boolean(a != b), Rule::Equality),
            (Ref(Boolean(true)), Operator::And, Ref(Boolean(_)))
            | (Ref(Boolean(false)), Operator::Or, Ref(Boolean(_))) => (right, Rule::Logic),
            _ => return Err(self.bad_operands(left, right, it)),
        };
        Ok(self.leave(result, rule))
    }

    /// negate and not
    #[inline]
    pub(super) fn unary(&mut self, operand: Value, it: &Unary) -> Step<Rule> {
        let (user, needs) = match (it.operator, operand) {
            (Prefix::Negate, Ref(Int(a))) => {
                return Ok(self.leave(Value::int(a.wrapping_neg()), Rule::Negate));
            }
            (Prefix::Not, Ref(Boolean(a))) => return Ok(self.leave(Value::boolean(!a), Rule::Not)),
            (Prefix::Negate, _) => ("`-`", "an integer"),
            (Prefix::Not, _) => ("`!`", "a boolean"),
        };
        Err(self.mismatch(Stuck::BadOperand, it.operand.span, user, needs, operand))
    }

    #[cold]
    fn bad_operands(&self, left: Value, right: Value, it: &Binary) -> Halt {
        let (left, right) = (self.describe(left), self.describe(right));
        let message = format!("`{}` does not apply to {left} and {right}", it.operator);
        Stuck::BadOperand.at(it.span(), message)
    }
}
