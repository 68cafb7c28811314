//! The supplied rules for statements that end normally, or start a jump.

use super::Fired;
use crate::typol_java::code::{Node, Scope};
use crate::typol_java::machine::{Abrupt, Stage, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::values::Value;

impl<'p> Thread<'p> {
    #[inline]
    pub(super) fn next_statement(&mut self) -> Rule {
        self.drop_operands();
        self.descend(Rule::NextStatement)
    }

    #[inline]
    pub(super) fn block(&mut self, scope: &'p Scope) -> Rule {
        if self.task.stage == Stage::Written {
            self.open_scope(scope);
            self.turn(Stage::Running, Rule::BlockEntry)
        } else if self.is_evaluated() {
            self.close_scope();
            self.finish(Rule::BlockExit)
        } else {
            self.next_statement()
        }
    }

    #[inline]
    pub(super) fn branch(&mut self, branches: &'p [Node]) -> Fired {
        Ok(match (self.operands(), branches) {
            ([], _) => self.descend(Rule::StatementOperandEvaluation),
            ([Value::Bool(true)], [then, ..]) => self.rewrite(then, Rule::IfTrue),
            ([Value::Bool(false)], [_, otherwise]) => self.rewrite(otherwise, Rule::IfFalse),
            ([Value::Bool(false)], _) => self.finish(Rule::IfFalse),
            _ => return Err(self.wrong_kind("the test of an `if` is a `boolean`")),
        })
    }

    #[inline]
    pub(super) fn repeat(&mut self, round: &'p [Node]) -> Fired {
        Ok(match (self.task.stage, self.operands()) {
            (Stage::Running, _) if !self.is_evaluated() => self.next_statement(),
            (Stage::Running, _) => {
                self.rewrite(self.task.node, Rule::StatementOperandEvaluation);
                self.descend(Rule::StatementOperandEvaluation)
            }
            (_, []) => self.descend(Rule::StatementOperandEvaluation),
            (_, [Value::Bool(true)]) => {
                (self.task.stage, self.task.pending) = (Stage::Running, round);
                self.drop_operands();
                self.descend(Rule::LoopTrue)
            }
            (_, [Value::Bool(false)]) => self.finish(Rule::LoopFalse),
            _ => return Err(self.wrong_kind("the test of a loop is a `boolean`")),
        })
    }

    #[inline]
    pub(super) fn return_statement(&mut self) -> Rule {
        if self.is_evaluated() {
            return self.jump(Abrupt::Return(self.operands().first().copied()), Rule::Return);
        }
        self.descend(Rule::StatementOperandEvaluation)
    }

    /// Ends a rule that drops the task, and starts to leave what waits for it.
    #[inline]
    pub(in crate::typol_java) fn jump(&mut self, abrupt: Abrupt, rule: Rule) -> Rule {
        self.abrupt = Some(abrupt);
        self.finish(rule)
    }
}
