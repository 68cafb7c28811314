//! Statements.

use super::Lowerer;
use super::answer::tally_class;
use super::writer::Rhs;
use crate::lower::text::put;
use crate::portable::{Block, Body, Expr, ExprKind, Operator, Place, Stmt, StmtKind, Type, VarId};

impl Lowerer<'_> {
    pub(super) fn body(
        &mut self,
        parameters: &[VarId],
        body: &Body,
        text: &mut String,
    ) -> Option<()> {
        self.out.start_body(parameters.iter().map(|&var| self.names[var]));
        let result = self.code(body)?;
        self.out.end_body(&result, text);
        Some(())
    }

    pub(super) fn main(&mut self, text: &mut String) -> Option<()> {
        let program = self.program;
        if !self.passes_tally && !program.main_prints() {
            return self.body(&[], &program.main, text);
        }
        text.push_str(&tally_class());
        self.out.start_body([].into_iter());
        self.start_tally();
        let mut result = self.code(&program.main)?;
        if program.result_type() == Type::Int {
            result = Self::tallied(self.out.operand(result));
        }
        self.out.end_body(&result, text);
        Some(())
    }

    fn code(&mut self, body: &Body) -> Option<Rhs> {
        self.stmts(&body.block)?;
        body.result.as_ref().map_or(Some(Rhs::Number(0.0)), |result| self.value(result))
    }

    fn stmts(&mut self, block: &Block) -> Option<()> {
        block.iter().try_for_each(|stmt| self.stmt(stmt))
    }

    /// The text of a branch or a loop's body.
    pub(super) fn nested(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<String> {
        let outer = self.out.start_block();
        inside(self)?;
        Some(self.out.end_block(outer))
    }

    fn stmt(&mut self, stmt: &Stmt) -> Option<()> {
        let held = self.out.held();
        match &stmt.kind {
            StmtKind::Let(var, value) => {
                let value = self.value(value)?;
                self.declare(*var, &value, self.out.is_late());
            }
            StmtKind::Assign(Place::Variable(var), value) => {
                let value = self.value(value)?;
                self.out.assign(self.names[*var], &value);
            }
            StmtKind::Assign(Place::Field(object, field), value) => {
                let (object, value) = (self.operand(object)?, self.value(value)?);
                self.out.set_field(object, self.program[*field].name, &value);
            }
            StmtKind::Do(expr) => _ = self.operand(expr)?,
            // Only a branch or a loop's body can be a block.
            StmtKind::Block(block) => {
                self.conditional(&Expr::bool(true), |l| l.stmts(block), |_| Some(()))?
            }
            StmtKind::If { test, then, otherwise } => {
                self.conditional(test, |l| l.stmts(then), |l| l.stmts(otherwise))?;
            }
            StmtKind::While { test, body } => self.repeat(test, |lowerer| lowerer.stmts(body))?,
            StmtKind::For { counter, count, body } => self.count(*counter, *count, body)?,
            StmtKind::Print(value) => _ = self.echo(value)?,
            StmtKind::Aside(_) => {}
            StmtKind::Fault(text) => self.out.stmt().push_str(text),
            _ => return None,
        }
        self.out.release(held);
        Some(())
    }

    /// A declaration whose scope grows must not hide another variable.
    fn declare(&mut self, var: VarId, value: &Rhs, scope_grows: bool) {
        if scope_grows && self.out.has(self.names[var]) {
            self.names.make_unique(var);
        }
        self.out.declare(self.names[var], value);
    }

    pub(super) fn conditional(
        &mut self,
        test: &Expr,
        then: impl FnOnce(&mut Self) -> Option<()>,
        otherwise: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<()> {
        let (test, negated) = self.zero_test(test)?;
        let (then, otherwise) = (self.nested(then)?, self.nested(otherwise)?);
        let (then, otherwise) = if negated { (otherwise, then) } else { (then, otherwise) };
        self.out.if0(&test, &then, &otherwise);
        Some(())
    }

    /// An expression that is zero just if the test holds, or, with `true`, just if it fails.
    fn zero_test(&mut self, test: &Expr) -> Option<(Rhs, bool)> {
        match &test.kind {
            ExprKind::Not(operand) => {
                self.zero_test(operand).map(|(test, negated)| (test, !negated))
            }
            ExprKind::Binary(operator @ (Operator::Equal | Operator::NotEqual), left, right) => {
                let test = match right.kind {
                    ExprKind::Int(0) => self.value(left)?,
                    _ => self.infix(left, "==", right)?,
                };
                Some((test, *operator == Operator::NotEqual))
            }
            _ => Some((self.value(test)?, false)),
        }
    }

    /// A test that takes more than one expression is worked out before the loop and after each turn.
    fn repeat(&mut self, test: &Expr, body: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let is_direct = match &test.kind {
            ExprKind::Binary(Operator::Equal, left, right) => left.is_atom() && right.is_atom(),
            _ => test.is_atom(),
        };
        let first = self.value(test)?;
        let flag = (!is_direct).then(|| self.out.temporary(&first));
        let body = self.nested(|lowerer| {
            body(lowerer)?;
            flag.map_or(Some(()), |flag| lowerer.assign(flag, test))
        })?;
        let text = self.out.stmt();
        put!(text, "(while0 ", flag.map_or(first, Rhs::Variable), &*body, ")");
        Some(())
    }

    fn count(&mut self, counter: VarId, count: i32, body: &Block) -> Option<()> {
        self.declare(counter, &Rhs::Number(0.0), true);
        let read = self.program.read(counter);
        let next = Expr::binary(Operator::Add, read.clone(), Expr::int(1));
        self.repeat(&Expr::binary(Operator::NotEqual, read, Expr::int(count)), |lowerer| {
            lowerer.stmts(body)?;
            lowerer.assign(lowerer.names[counter], &next)
        })
    }
}
