//! Conditionals, loops, and the start of a program.

use super::premises::not_a;
use crate::contract::World;
use crate::corejava::machine::{Configuration, Focus, Premise};
use crate::corejava::rules::{NO_MAIN, REPEATED_MEMBER, Rule};
use crate::corejava::syntax::{Expr, Value, Var};

impl<'p> Configuration<'p> {
    /// Slides 46 to 48.
    #[inline]
    pub(super) fn conditional(
        &mut self,
        test: &Var,
        then: &'p Expr,
        otherwise: &'p Expr,
    ) -> Premise<Rule> {
        match self.defined(test, Rule::IfUndefined)?.value {
            Value::Bool(true) => self.go_to(then.unbraced(), Rule::IfTrue),
            Value::Bool(false) => self.go_to(otherwise.unbraced(), Rule::IfFalse),
            // The lecture has this error rule for `while` only.
            other => Err(not_a(test, other, "a bool", Rule::IfNotBool)),
        }
    }

    /// Slides 86 to 88.
    #[inline]
    pub(super) fn repeat(&mut self, test: &Var, body: &'p Expr, whole: &'p Expr) -> Premise<Rule> {
        match self.defined(test, Rule::WhileNotBool)?.value {
            Value::Bool(true) => self.leave(Focus::unrolled(body, whole), Rule::WhileTrue),
            Value::Bool(false) => self.give(Value::Void, Rule::WhileFalse),
            other => Err(not_a(test, other, "a bool", Rule::WhileNotBool)),
        }
    }

    /// Slides 103 and 104. There is no object of class `Main`, so `this` is not defined.
    #[cold]
    pub(super) fn start(&mut self, world: &mut World) -> Premise<Rule> {
        self.program.unspecified.iter().for_each(|point| world.unspecified(point));
        if self.table.repeats_a_member {
            world.unspecified(REPEATED_MEMBER);
        }
        match self.program.main() {
            Ok(body) => self.go_to(body.unbraced(), Rule::Program),
            Err(last) => Err(Rule::ProgramNoMain.at(last.name.span, NO_MAIN)),
        }
    }
}
