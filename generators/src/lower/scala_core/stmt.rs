//! Statements.
//!
//! The language has no jumps. In a body that needs them, the variable `u` says which one is under
//! way, and whatever follows a statement that may jump runs only if none is.

use super::{Lowerer, emit};
use crate::portable::{
    Block, Body, Expr, ExprKind, Operator, Part, Stmt, StmtKind, Style, Type, VarId,
};

// The values of `u`, beside 0 for no jump.
const CONTINUING: i32 = 1;
const BREAKING: i32 = 2;
const RETURNING: i32 = 3;

impl Lowerer<'_> {
    pub(super) fn main(&mut self) -> Option<()> {
        let (program, ty) = (self.program, self.program.result_type());
        let prints = program.main_prints() || program.classes_print();
        if prints || self.has_statics {
            self.statics(prints)?;
        }
        let (before, after) = match ty {
            Type::Int if prints => ("call w.show({\n", " })"),
            Type::Void => ("", "skip"),
            _ => ("", ""),
        };
        emit!(self, before);
        self.body(&program.main, ty).map(|()| emit!(self, after))
    }

    pub(super) fn body(&mut self, body: &Body, result: Type) -> Option<()> {
        if !body.block.iter().any(jumps) {
            return self.stmts(&body.block, |it| body.result.iter().try_for_each(|e| it.expr(e)));
        }
        emit!(self, "var u = 0;\n");
        if body.result.is_some() {
            emit!(self, "var result: ");
            self.ty(result)?;
            emit!(self, ";\n");
        }
        self.stmts(&body.block, |it| body.result.iter().try_for_each(|e| it.set_result(e)))?;
        emit!(self, if body.result.is_some() { "load result" } else { "" });
        Some(())
    }

    fn set_result(&mut self, result: &Expr) -> Option<()> {
        emit!(self, "result := ");
        self.expr(result).map(|()| emit!(self, ";\n"))
    }

    /// The statements and then `last`, which is in their scope and is skipped by their jumps.
    fn stmts(&mut self, block: &[Stmt], last: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        const GUARD: &str = "if (load u == 0) {\n";
        let mut guards = 0;
        for stmt in block {
            self.stmt(stmt)?;
            if jumps(stmt) {
                emit!(self, GUARD);
                guards += 1;
            }
        }
        last(self)?;
        if self.text.ends_with(GUARD) {
            self.text.truncate(self.text.len() - GUARD.len());
            guards -= 1;
        }
        (0..guards).for_each(|_| emit!(self, "};\n"));
        Some(())
    }

    /// A block of a constructor, which may need a flag of its own.
    pub(super) fn scope(&mut self, block: &Block) -> Option<()> {
        emit!(self, if block.iter().any(jumps) { "var u = 0;\n" } else { "" });
        self.block(block).map(|()| emit!(self, ";\n"))
    }

    fn block(&mut self, block: &Block) -> Option<()> {
        emit!(self, "{\n");
        self.stmts(block, |_| Some(())).map(|()| emit!(self, "}"))
    }

    /// A lone call needs no braces.
    fn branch(&mut self, block: &Block, mut style: Style) -> Option<()> {
        match &block[..] {
            [Stmt { kind: StmtKind::Do(call), .. }]
                if call.place().is_none() && style.rarely(2) =>
            {
                self.expr(call)
            }
            _ => self.block(block),
        }
    }

    fn stmt(&mut self, stmt: &Stmt) -> Option<()> {
        match &stmt.kind {
            StmtKind::Let(var, value) => self.local(*var, value, stmt.style)?,
            StmtKind::Assign(place, value) => {
                self.place(place, stmt.style)?;
                emit!(self, " := ");
                self.expr(value)?;
            }
            StmtKind::Do(expr) if expr.place().is_some() => self.store(expr, false)?,
            StmtKind::Do(expr) => self.expr(expr)?,
            StmtKind::Block(block) => self.block(block)?,
            StmtKind::If { test, then, otherwise } => {
                emit!(self, "if (");
                self.expr(test)?;
                emit!(self, ") ");
                self.branch(then, stmt.style)?;
                if !otherwise.is_empty() {
                    emit!(self, " else ");
                    self.branch(otherwise, stmt.style)?;
                }
            }
            StmtKind::While { test, body } => self.repeat(test, body, None)?,
            StmtKind::For { counter, count, body } => {
                let (read, count) = (self.program.read(*counter), Expr::int(*count));
                let test = Expr::binary(Operator::NotEqual, read, count);
                emit!(self, "{ var ", self.names[*counter], " = 0;\n");
                self.repeat(&test, body, Some(*counter))?;
                emit!(self, " }");
            }
            StmtKind::Continue => emit!(self, "u := ", CONTINUING),
            StmtKind::Break => emit!(self, "u := ", BREAKING),
            StmtKind::Return(result) => {
                result.iter().try_for_each(|result| self.set_result(result))?;
                emit!(self, "u := ", RETURNING);
            }
            StmtKind::Print(value) => self.show(value.ty, |it| it.expr(value))?,
            StmtKind::Aside(_) => return Some(()),
            StmtKind::Fault(text) => emit!(self, text.as_str()),
            _ => return None,
        }
        emit!(self, ";\n");
        Some(())
    }

    fn local(&mut self, var: VarId, value: &Expr, mut style: Style) -> Option<()> {
        self.cells[var.index()] |= style.rarely(4);
        let is_cell = self.cells[var.index()];
        emit!(self, if is_cell { "var " } else { "val " });
        // Set apart from its declaration, an initialiser would see the new variable.
        let is_set_apart = is_cell && value.is_literal() && style.rarely(3);
        let is_inferred = value.ty == self.program[var].ty && !matches!(value.kind, ExprKind::This);
        if is_inferred && !is_set_apart && !style.rarely(2) {
            emit!(self, self.names[var]);
        } else {
            self.declared(var)?;
        }
        if is_set_apart {
            emit!(self, "; ", self.names[var], " := ");
        } else {
            emit!(self, " = ");
        }
        self.expr(value)
    }

    fn repeat(&mut self, test: &Expr, body: &Block, counter: Option<VarId>) -> Option<()> {
        let jumps = body.iter().any(jumps);
        emit!(self, "while (");
        if jumps {
            emit!(self, "load u < ", BREAKING, " && ");
            self.operand(test)?;
        } else {
            self.expr(test)?;
        }
        emit!(self, ") {\n");
        self.stmts(body, |_| Some(()))?;
        if let Some(name) = counter.map(|counter| self.names[counter]) {
            emit!(self, name, " := load ", name, " + 1;\n");
        }
        if jumps {
            emit!(
                self,
                "if (load u == ",
                CONTINUING,
                ") u := 0 };\nif (load u == ",
                BREAKING,
                ") u := 0"
            );
        } else {
            emit!(self, "}");
        }
        Some(())
    }
}

/// Whether the statement is a jump, or holds one.
fn jumps(stmt: &Stmt) -> bool {
    let mut found = stmt.is_abrupt();
    stmt.parts(&mut |part| {
        found = found || matches!(part, Part::Block(block) if block.iter().any(jumps));
    });
    found
}
