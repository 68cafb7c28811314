//! Operators: slides 49 to 79.
//!
//! As printed, slides 54 and 60 reject a bad right value even while the left operand can still
//! step. We read all operators from left to right: finish the left, check it, and then the right.

use crate::contract::World;
use crate::corejava::machine::{Configuration, Frame, Premise};
use crate::corejava::rules::{Rule, WIDE_INTEGER};
use crate::corejava::syntax::Value::{Bool, Float, Int};
use crate::corejava::syntax::{Binary, Expr, Family, Operator, Type, Value};

impl<'p> Configuration<'p> {
    /// `val op e2`
    #[inline]
    pub(in crate::corejava) fn left_value(
        &mut self,
        binary: &'p Binary,
        left: Value,
        world: &mut World,
    ) -> Premise<Rule> {
        let Binary { operator, right, span, .. } = binary;
        let mismatch = |wanted, rule| Err(self.mismatch(left, &wanted, *span, rule));
        let congruence = match (operator.family(), left) {
            (Family::Int, Int(_)) => Rule::IntRight,
            (Family::Int, _) => return mismatch(Type::Int, Rule::IntLeftMismatch),

            (Family::Float, Float(_)) => Rule::FloatRight,
            (Family::Float, _) => return mismatch(Type::Float, Rule::FloatLeftMismatch),

            (Family::And, Bool(true)) => return self.go_to(right, Rule::AndTrue),
            (Family::And, Bool(false)) => return self.give(left, Rule::AndFalse),
            (Family::And, _) => return mismatch(Type::Bool, Rule::AndMismatch),

            (Family::Or, Bool(false)) => return self.go_to(right, Rule::OrFalse),
            (Family::Or, Bool(true)) => return self.give(left, Rule::OrTrue),
            (Family::Or, _) => return mismatch(Type::Bool, Rule::OrMismatch),

            (Family::Compare, Int(_) | Float(_)) => Rule::CompareRight,
            (Family::Compare, _) => {
                let message = format!("only ints and floats can be compared, and not {left}");
                return Err(Rule::CompareLeftMismatch.at(*span, message));
            }
        };
        if let Expr::Value(literal) = **right {
            return self.both_values(binary, left, literal.value, world);
        }
        self.context.push(Frame::Right(binary, left));
        self.go_to(right, congruence)
    }

    /// `val1 op val2`, where `val1` suits the operator.
    #[inline]
    pub(in crate::corejava) fn both_values(
        &mut self,
        &Binary { operator, span, .. }: &Binary,
        left: Value,
        right: Value,
        world: &mut World,
    ) -> Premise<Rule> {
        let mismatch = |rule| Err(self.mismatch(right, &self.type_of(left), span, rule));
        match (operator.family(), left, right) {
            (Family::Int, _, Int(0)) if operator == Operator::Divide => {
                Err(Rule::IntDivideByZero.at(span, "the divisor is 0"))
            }
            (Family::Int, Int(a), Int(b)) => self.give(int(operator, a, b, world), Rule::Int),
            (Family::Int, ..) => mismatch(Rule::IntRightMismatch),

            // Slide 59 has no premise on the left operand: we take slide 53's.
            (Family::Float, Float(a), Float(b)) => self.give(float(operator, a, b), Rule::Float),
            (Family::Float, ..) => mismatch(Rule::FloatRightMismatch),

            // Slides 78 and 79 take both types from the left operand: the second is the right's.
            (_, Int(a), Int(b)) => self.give(holds(operator, a, b), Rule::Compare),
            (_, Float(a), Float(b)) => self.give(holds(operator, a, b), Rule::Compare),
            _ => mismatch(Rule::CompareRightMismatch),
        }
    }

    /// Slides 72 and 73.
    #[inline]
    pub(super) fn not(&mut self, operand: &Expr, value: Value) -> Premise<Rule> {
        match value {
            Bool(bool) => self.give(Bool(!bool), Rule::Not),
            _ => Err(self.mismatch(value, &Type::Bool, operand.span(), Rule::NotMismatch)),
        }
    }
}

/// The lecture gives ints no width: Java's have 32 bits, and OCaml's 63.
#[inline]
fn int(operator: Operator, a: i64, b: i64, world: &mut World) -> Value {
    let result = match operator {
        Operator::Add => a.wrapping_add(b),
        Operator::Subtract => a.wrapping_sub(b),
        Operator::Multiply => a.wrapping_mul(b),
        _ => a.wrapping_div(b),
    };
    if i32::try_from(result).is_err() {
        world.unspecified(WIDE_INTEGER);
    }
    Int(result)
}

#[inline]
fn float(operator: Operator, a: f64, b: f64) -> Value {
    Float(match operator {
        Operator::FloatAdd => a + b,
        Operator::FloatSubtract => a - b,
        Operator::FloatMultiply => a * b,
        _ => a / b,
    })
}

#[inline]
pub(in crate::corejava) fn holds<T: PartialOrd>(comparison: Operator, a: T, b: T) -> Value {
    Bool(match comparison {
        Operator::Less => a < b,
        Operator::AtMost => a <= b,
        Operator::Equal => a == b,
        Operator::Unequal => a != b,
        Operator::Greater => a > b,
        _ => a >= b,
    })
}
