//! The transition function. The control picks the table, and the top frame the rule.

mod blocks;
mod equality;
mod expressions;
mod objects;
mod statements;

pub(super) use equality::compare;

use super::machine::{Cesk, Control, Task};
use super::rules::Rule;
use crate::contract::World;

impl Cesk<'_> {
    /// `None` in a final state.
    #[inline]
    pub(super) fn transition(&mut self, world: &mut World) -> Option<Rule> {
        Some(match self.control {
            Control::Search => match self.kont.task()? {
                Task::Def(def) => self.focus(&def.value, Rule::DefSearch),
                Task::Stmt(stmt) => self.search_stmt(stmt),
                Task::EndOfBlock => self.block_exit(),
                Task::Return(body) => self.pitch(body),
            },
            Control::Expr(expr, naming) => self.evaluate(expr, naming, world),
            Control::Value(value) => match self.kont.task()? {
                Task::Def(def) => self.def_bind(def, value),
                Task::Stmt(stmt) => self.finish_stmt(stmt, value, world),
                Task::EndOfBlock | Task::Return(_) => {
                    unreachable!("only a declaration or a statement waits for a value")
                }
            },
            Control::Error => return None,
        })
    }
}
