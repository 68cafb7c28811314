//! Statements: the search for their expression, and what they do with its value.

use crate::class::machine::{Cesk, Naming, Value};
use crate::class::rules::Rule;
use crate::class::syntax::{Stmt, Var};
use crate::contract::World;

impl<'p> Cesk<'p> {
    #[inline]
    pub(super) fn search_stmt(&mut self, stmt: &'p Stmt) -> Rule {
        match stmt {
            Stmt::Assign { value, .. } => self.focus(value, Rule::AssignSearch),
            Stmt::While0 { test, .. } => self.focus(test, Rule::WhileSearch),
            Stmt::If0 { test, .. } => self.focus(test, Rule::IfSearch),
            Stmt::SetField { value, .. } => self.focus(value, Rule::FieldSetSearch),
            Stmt::Block { defs, stmts } => self.block_enter(defs, stmts),
        }
    }

    #[inline]
    pub(super) fn finish_stmt(&mut self, stmt: &'p Stmt, value: Value, world: &mut World) -> Rule {
        match stmt {
            Stmt::Assign { name, .. } => self.assign(name, value),
            Stmt::While0 { body, .. } if is_zero(value, world) => {
                self.kont.prepend(body);
                self.search(Rule::WhileTrue)
            }
            Stmt::While0 { .. } => {
                self.kont.drop_stmt();
                self.search(Rule::WhileFalse)
            }
            Stmt::If0 { then, .. } if is_zero(value, world) => self.branch(then, Rule::IfThen),
            Stmt::If0 { otherwise, .. } => self.branch(otherwise, Rule::IfElse),
            Stmt::SetField { object, field, .. } => self.field_set(object, field, value),
            Stmt::Block { .. } => unreachable!("a block has no expression"),
        }
    }

    #[inline]
    pub(in crate::class) fn assign(&mut self, name: &Var, value: Value) -> Rule {
        self.store[self.env.location(name, Naming::Own).index()] = value;
        self.kont.drop_stmt();
        self.search(Rule::Assign)
    }

    /// Replaces the first statement.
    #[inline]
    pub(in crate::class) fn branch(&mut self, taken: &'p Stmt, rule: Rule) -> Rule {
        self.kont.drop_stmt();
        self.kont.prepend(taken);
        self.search(rule)
    }
}

/// The test is exact here. Correct interpreters differ on how near to zero is zero.
#[inline]
pub(super) fn is_zero(value: Value, world: &mut World) -> bool {
    let Value::Number(number) = value else { return false };
    if number.abs() < 0.01 && number != 0.0 {
        world.unspecified("nearly-zero");
    }
    number == 0.0
}
