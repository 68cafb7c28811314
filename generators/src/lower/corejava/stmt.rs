//! Statements, which become the items of a sequence.

use super::Lowerer;
use super::expr::Operand;
use crate::lower::text::put;
use crate::portable::{Block, Expr, ExprKind, Stmt, StmtKind, Style, Type, VarId};

impl Lowerer<'_> {
    /// Each is followed by `;`, so an expression must come next.
    pub(super) fn stmts(&mut self, stmts: &[Stmt]) -> Option<()> {
        stmts.iter().try_for_each(|stmt| self.stmt(stmt))
    }

    /// A block of type `void`.
    pub(super) fn void_block(&mut self, block: &Block) -> Option<()> {
        self.block(|l| {
            l.stmts(block)?;
            match block.last().map(|last| &last.kind) {
                None | Some(StmtKind::Let(..) | StmtKind::Print(_) | StmtKind::Fault(_)) => {
                    l.put("()")
                }
                Some(StmtKind::Do(expr)) if expr.ty != Type::Void => l.put("()"),
                // The last statement is void itself, and needs no `;`.
                Some(_) => _ = l.text.pop(),
            }
            Some(())
        })
    }

    fn stmt(&mut self, stmt: &Stmt) -> Option<()> {
        if let StmtKind::Let(var, value) = &stmt.kind {
            return self.local(*var, value);
        }
        self.scope(|l| match &stmt.kind {
            StmtKind::Assign(place, value) => {
                let target = l.target(place)?;
                l.assign(target, value)
            }
            StmtKind::Do(expr) => l.expr(expr),
            StmtKind::Print(value) => l.show(value).map(drop),
            StmtKind::Block(block) => l.void_block(block),
            StmtKind::If { test, then, otherwise } => {
                l.conditional(test, |l| l.void_block(then), |l| l.void_block(otherwise))
            }
            StmtKind::While { test, body } => l.repeat(test, body),
            StmtKind::For { counter, count, body } => {
                l.block(|l| l.count(*counter, *count, body, stmt.style))
            }
            StmtKind::Aside(bits) => {
                l.aside(*bits);
                Some(())
            }
            StmtKind::Fault(text) => {
                l.put(if text.is_empty() { "()" } else { text });
                Some(())
            }
            _ => None,
        })?;
        self.put(";");
        Some(())
    }

    /// A local that starts with its type's default value needs no assignment.
    fn local(&mut self, var: VarId, value: &Expr) -> Option<()> {
        self.declare(self.program[var].ty, self.names[var])?;
        let is_default = match value.kind {
            ExprKind::Int(0) => true,
            // The lecture does not say what a bool starts as.
            ExprKind::Bool(false) => self.audience.quirks,
            ExprKind::Real(value) => value.to_bits() == 0,
            _ => false,
        };
        if !is_default || value.ty != self.program[var].ty {
            self.scope(|l| l.assign(Operand::Name(l.names[var]), value))?;
            self.put(";");
        }
        Some(())
    }

    pub(super) fn conditional(
        &mut self,
        test: &Expr,
        then: impl FnOnce(&mut Self) -> Option<()>,
        otherwise: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<()> {
        let test = self.variable(test)?;
        put!(&mut self.text, "if ", test, " then");
        then(self)?;
        self.put("else");
        otherwise(self)
    }

    /// A test that is not a variable is worked out before the loop and after each turn.
    fn repeat(&mut self, test: &Expr, body: &Block) -> Option<()> {
        let flag = self.variable(test)?;
        put!(&mut self.text, "while ", flag);
        if test.variable().is_some() {
            return self.void_block(body);
        }
        self.block(|l| {
            l.stmts(body)?;
            l.assign(Operand::Name(flag), test)
        })
    }

    fn count(&mut self, counter: VarId, count: i32, body: &Block, mut style: Style) -> Option<()> {
        let (counter, flag) = (self.names[counter], self.fresh());
        let (relation, bound) = match style.take(3) {
            0 => ("<", count),
            1 => ("!=", count),
            _ => ("<=", count - 1),
        };
        self.declare(Type::Int, counter)?;
        self.declare(Type::Bool, flag)?;
        put!(&mut self.text, flag, "=", counter, relation, bound, ";while ", flag);
        self.block(|l| {
            l.stmts(body)?;
            put!(&mut l.text, counter, "=", counter, "+1;", flag, "=", counter, relation, bound);
            Some(())
        })
    }
}
