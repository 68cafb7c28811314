//! Rules 56 to 66.

use super::Fired;
use crate::contract::{Machine, World};
use crate::typol_java::code::Node;
use crate::typol_java::machine::Thread;
use crate::typol_java::rules::Rule;
use crate::typol_java::syntax::{Binary, Unary};
use crate::typol_java::table::api;
use crate::typol_java::values::{self, Refusal, Text, Value};

impl<'p> Thread<'p> {
    #[inline]
    pub(super) fn binary(&mut self, op: Binary, world: &mut World) -> Fired {
        Ok(match (self.operands(), op) {
            (&[left, right], _) => match values::binary(op, left, right) {
                Err(Refusal::DivisionByZero) => self.throw_new(
                    api::ARITHMETIC,
                    "/ by zero",
                    Rule::ExceptionThrownDuringABinaryOperationEvaluation,
                ),
                Ok(value) => self.give(value, Rule::BinaryOperationBetweenTwoValues),
                Err(Refusal::WrongKind) => self.unexpected_operands(op, world)?,
            },
            (&[left @ Value::Bool(true)], Binary::Or) => {
                self.give(left, Rule::BinaryOperationLogicalOrWithTrueAsLeftValue)
            }
            (&[left @ Value::Bool(false)], Binary::And) => {
                self.give(left, Rule::BinaryOperationLogicalAndWithFalseAsLeftValue)
            }
            _ => self.next_operand(),
        })
    }

    #[inline]
    fn next_operand(&mut self) -> Rule {
        match self.operands() {
            [] => self.descend(Rule::BinaryOperationLeftHandMemberEvaluation),
            _ => self.descend(Rule::BinaryOperationRightHandMemberEvaluation),
        }
    }

    /// The source's operators see only values, so a string that turns up is concatenated.
    #[cold]
    fn unexpected_operands(&mut self, op: Binary, world: &mut World) -> Fired {
        if op == Binary::Plus && self.operands().iter().any(|value| matches!(value, Value::Str(_)))
        {
            return self.concatenation(None, world);
        }
        Err(self.wrong_kind(&format!("evaluateBinaryOperation has no case for `{op}`")))
    }

    pub(super) fn concatenation(&mut self, constant: Option<Text>, world: &mut World) -> Fired {
        // The JDK converts an object on the left before it evaluates the right operand.
        if let [Value::Ref(_)] = self.operands() {
            self.described(self.task.base as usize, world)?;
        }
        if !self.is_evaluated() {
            return Ok(self.next_operand());
        }
        let text = match constant {
            Some(text) => text,
            None => {
                let base = self.task.base as usize;
                let (left, right) =
                    (self.described(base, world)?, self.described(base + 1, world)?);
                let length = self.strings.length(left) + self.strings.length(right);
                world.reserve(self.footprint() + length * size_of::<u16>())?;
                self.strings.concatenate(left, right)
            }
        };
        Ok(self.give(Value::Str(text), Rule::BinaryOperationBetweenTwoValues))
    }

    pub(super) fn unary(&mut self, op: Unary) -> Fired {
        let &[operand] = self.operands() else {
            return Ok(self.descend(Rule::UnaryOperationArgumentEvaluation));
        };
        match values::unary(op, operand) {
            Some(value) => Ok(self.give(value, Rule::UnaryOperationApplyOperator)),
            None => Err(self.wrong_kind(&format!("evaluateUnaryOperation has no case for `{op}`"))),
        }
    }

    pub(super) fn conditional(&mut self, [then, otherwise]: &'p [Node; 2]) -> Fired {
        Ok(match self.operands() {
            [] => self.descend(Rule::CondExprPrediceteEvaluation),
            [Value::Bool(true)] => self.rewrite(then, Rule::CondExprPredIsTrue),
            [Value::Bool(false)] => self.rewrite(otherwise, Rule::CondExprPredIsFalse),
            _ => return Err(self.wrong_kind("the test of `?:` is a `boolean`")),
        })
    }
}
