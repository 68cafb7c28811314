//! Expressions, and arithmetic among them.

use super::equality::structurally_equal;
use super::statements::is_zero;
use crate::class::machine::{Cesk, Naming, Value};
use crate::class::rules::Rule;
use crate::class::syntax::{Expr, Var};
use crate::contract::{Step, World};

impl<'p> Cesk<'p> {
    #[inline]
    pub(super) fn evaluate(
        &mut self,
        expr: &'p Expr,
        naming: Naming,
        world: &mut World,
    ) -> Step<Rule> {
        Ok(match expr {
            // As printed, this rule steps a number to itself for ever. It fires once a literal.
            Expr::Number { value } => self.give(Value::Number(*value), Rule::Number),
            Expr::Variable { name } => self.give(self.value(name, naming), Rule::Variable),
            Expr::Add { left, right } => match self.numbers(left, right, naming) {
                Ok((left, right)) => self.give(computed(left + right, world), Rule::Add),
                Err(object) => self.not_a_number(object, Rule::AddError),
            },
            Expr::Divide { left, right: divisor } => match self.numbers(left, divisor, naming) {
                Ok((_, right)) if is_zero(Value::Number(right), world) => self.fail(
                    Rule::DivideByZero,
                    divisor.span,
                    format!("the divisor `{divisor}` is 0.0"),
                ),
                Ok((left, right)) => self.give(computed(left / right, world), Rule::Divide),
                Err(object) => self.not_a_number(object, Rule::DivideError),
            },
            Expr::Equal { left, right } => {
                let pair = (self.value(left, naming), self.value(right, naming));
                self.give(
                    Value::truth(structurally_equal(&self.objects, pair, world)?),
                    Rule::Equal,
                )
            }
            Expr::New { class, arguments } => self.new_object(class, arguments, naming),
            Expr::Isa { object, class } => self.isa(self.value(object, naming), class),
            Expr::GetField { object, field } => self.field_get(object, field, naming),
            Expr::Call { object, method, arguments } => {
                self.call(object, method, arguments, naming)
            }
        })
    }

    /// "y and z are numbers", or the one that is not.
    #[inline]
    pub(in crate::class) fn numbers<'v>(
        &self,
        left: &'v Var,
        right: &'v Var,
        naming: Naming,
    ) -> Result<(f64, f64), &'v Var> {
        match (self.value(left, naming), self.value(right, naming)) {
            (Value::Number(left), Value::Number(right)) => Ok((left, right)),
            (Value::Object(_), _) => Err(left),
            (_, Value::Object(_)) => Err(right),
        }
    }

    #[cold]
    fn not_a_number(&mut self, var: &Var, rule: Rule) -> Rule {
        self.fail(rule, var.span, format!("`{var}` is an object, not a number"))
    }
}

/// Correct interpreters differ on what becomes of infinity and NaN.
#[inline]
fn computed(number: f64, world: &mut World) -> Value {
    if !number.is_finite() {
        world.unspecified("not-finite");
    }
    Value::Number(number)
}
