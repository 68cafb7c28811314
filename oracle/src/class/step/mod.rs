//! The transition function. The control picks the table, and the top frame the rule.

mod blocks;
mod equality;
mod expressions;
mod objects;
mod statements;

pub(super) use equality::compare;

use super::machine::{Cesk, Control, Task};
use super::rules::Rule;
use crate::contract::{Step, World};

impl Cesk<'_> {
    #[inline]
    pub(super) fn transition(&mut self, world: &mut World) -> Step<Rule> {
        match self.control {
            Control::Search => match self.kont.task() {
                Some(Task::Def(def)) => Ok(self.focus(&def.value, Rule::DefSearch)),
                Some(Task::Stmt(stmt)) => Ok(self.search_stmt(stmt)),
                Some(Task::EndOfBlock) => Ok(self.block_exit()),
                Some(Task::Return(body)) => Ok(self.pitch(body)),
                None => unreachable!("the last frame ends in an expression"),
            },
            Control::Expr(expr, naming) => self.evaluate(expr, naming, world),
            Control::Value(value) => match self.kont.task() {
                Some(Task::Def(def)) => Ok(self.def_bind(def, value)),
                Some(Task::Stmt(stmt)) => Ok(self.finish_stmt(stmt, value, world)),
                Some(_) => unreachable!("only a declaration or a statement waits for a value"),
                None => Err(self.unload()),
            },
            Control::Error => Err(self.unload()),
        }
    }
}
