//! Statements.

use super::Lowerer;
use super::classes::is_exact;
use super::code::{Code, Level, Spelled};
use crate::lower::text::put;
use crate::portable::{
    Block, Body, Catch, Caught, Expr, ExprKind, Part, Stmt, StmtKind, Style, Type, VarId,
};

/// What workers lock. Values of different types are different locks.
const LOCKS: &[&str] = &["0", "\"sum\"", "true", "\"0\"", "1"];

impl Lowerer<'_> {
    pub(super) fn stmts(&mut self, block: &Block) -> Option<()> {
        block.iter().try_for_each(|stmt| self.stmt(stmt))
    }

    fn block(&mut self, block: &Block) -> Option<()> {
        self.braces(|lowerer| lowerer.stmts(block))
    }

    fn braces(&mut self, inside: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let outer = self.scope.len();
        self.text.push_str("{ ");
        inside(self)?;
        self.text.push_str("} ");
        self.scope.truncate(outer);
        Some(())
    }

    fn stmt(&mut self, stmt: &Stmt) -> Option<()> {
        match &stmt.kind {
            StmtKind::Let(var, value) => self.declaration(*var, value)?,
            StmtKind::Assign(place, value) => {
                let assignment = self.assignment(place, value, stmt.style)?;
                put!(&mut self.text, assignment, "; ");
            }
            StmtKind::Do(expr) => {
                let code = match &expr.kind {
                    ExprKind::Increment { place, by, .. } => {
                        self.increment(place, *by, expr.style)?
                    }
                    _ => self.expr(expr)?,
                };
                if code.level != Level::Atom {
                    put!(&mut self.text, code, "; ");
                }
            }
            StmtKind::Block(block) => self.block(block)?,
            StmtKind::If { test, then, otherwise } => {
                self.keyword("if (", test, ") ")?;
                self.block(then)?;
                if !otherwise.is_empty() {
                    self.text.push_str("else ");
                    self.block(otherwise)?;
                }
            }
            StmtKind::While { test, body } => self.breakable(body, |l| l.while_loop(test, body))?,
            StmtKind::For { counter, count, body } => {
                self.breakable(body, |l| l.for_loop(*counter, *count, body, stmt.style))?;
            }
            StmtKind::Break => self.text.push_str("throw new Break(); "),
            StmtKind::Continue => self.text.push_str("throw new Continue(); "),
            StmtKind::Return(None) => self.text.push_str("return; "),
            StmtKind::Return(Some(value)) => self.keyword("return ", value, "; ")?,
            StmtKind::Print(value) => self.expr(value).map(|code| self.print(&code, value.ty))?,
            StmtKind::Aside(bits) => self.production(*bits),
            StmtKind::Throw(object) if is_exact(self.program, object) => {
                self.keyword("throw ", object, "; ")?
            }
            StmtKind::Throw(object) => {
                let object = self.expr(object)?;
                put!(&mut self.text, object.within(Level::Member), ".raise(); ");
            }
            StmtKind::Try {
                body,
                catch: Some(Catch { caught: Caught::Object(var), handler }),
                finally: None,
            } => {
                self.text.push_str("try ");
                self.block(body)?;
                let (ty, name) = (Spelled(self.program, self.program[*var].ty), self.names[*var]);
                put!(&mut self.text, "catch (", ty, " ", name, ") ");
                self.braces(|lowerer| {
                    lowerer.scope.push(name);
                    lowerer.stmts(handler)
                })?;
            }
            StmtKind::Try { .. } => return None,
            StmtKind::Fork { total, workers } => self.fork(*total, workers, stmt.style)?,
            StmtKind::Fault(text) => put!(&mut self.text, "{ ", text.as_str(), " } "),
        }
        Some(())
    }

    /// `print` takes no boolean.
    pub(super) fn print(&mut self, value: &Code, ty: Type) {
        let (before, after) = match ty {
            Type::Bool => ("if (", r#") { print("true\n"); } else { print("false\n"); } "#),
            _ => ("print(", r#", "\n"); "#),
        };
        put!(&mut self.text, before, *value, after);
    }

    fn keyword(&mut self, before: &str, operand: &Expr, after: &str) -> Option<()> {
        let operand = self.expr(operand)?;
        put!(&mut self.text, before, operand, after);
        Some(())
    }

    fn declaration(&mut self, var: VarId, value: &Expr) -> Option<()> {
        let (name, ty) = (self.names[var], self.program[var].ty);
        self.scope.push(name);
        if matches!(value.kind, ExprKind::NewArray(_) | ExprKind::ArrayOf(_)) && value.ty == ty {
            return self.array(name, value);
        }
        let value = self.expr(value)?;
        put!(&mut self.text, Spelled(self.program, ty), " ", name, " = ", value, "; ");
        Some(())
    }

    fn while_loop(&mut self, test: &Expr, body: &Block) -> Option<()> {
        let (before, test) = self.aside(|lowerer| lowerer.expr(test))?;
        if before.is_empty() {
            put!(&mut self.text, "while (", test, ") ");
            return self.turn(body);
        }
        let again = self.temporary();
        put!(&mut self.text, "bool ", again, " = true; while (", again, ") { ", before.as_str());
        put!(&mut self.text, again, " = ", test, "; if (", again, ") ");
        self.turn(body)?;
        self.text.push_str("} ");
        Some(())
    }

    fn for_loop(
        &mut self,
        counter: VarId,
        count: i32,
        body: &Block,
        mut style: Style,
    ) -> Option<()> {
        let name = self.names[counter];
        let test = [" < ", " != "][style.take(2)];
        put!(&mut self.text, "for (int ", name, " = 0; ", name, test, count, "; ");
        match style.rarely(4) {
            true => put!(&mut self.text, name, " = ", name, " + 1) "),
            false => put!(&mut self.text, "++", name, ") "),
        }
        self.scope.push(name);
        let start = self.text.len();
        self.turn(body)?;
        // A `for` cannot have `{}` as its body.
        if &self.text[start..] == "{ } " {
            self.text.replace_range(start.., "{ {} } ");
        }
        self.scope.pop();
        Some(())
    }

    /// `break` and `continue` are exceptions, of classes that no other handler takes.
    fn breakable(
        &mut self,
        body: &Block,
        repeat: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<()> {
        if !jumps(body, |kind| matches!(kind, StmtKind::Break)) {
            return repeat(self);
        }
        self.jumps.insert("Break");
        self.text.push_str("try ");
        self.braces(repeat)?;
        self.text.push_str("catch (Break u) {} ");
        Some(())
    }

    fn turn(&mut self, body: &Block) -> Option<()> {
        if !jumps(body, |kind| matches!(kind, StmtKind::Continue)) {
            return self.block(body);
        }
        self.jumps.insert("Continue");
        self.text.push_str("{ try ");
        self.block(body)?;
        self.text.push_str("catch (Continue u) {} } ");
        Some(())
    }

    /// The parent waits for each worker by `join`, or by a `rendezvous` on an array made for it.
    fn fork(&mut self, total: VarId, workers: &[Body], mut style: Style) -> Option<()> {
        let total = self.names[total];
        let meets = style.rarely(3);
        // All take the same locks in the same order, one perhaps twice, and free them in any.
        let count = 1 + style.take(3);
        let mut locks = Vec::from_iter((0..count).map(|_| LOCKS[style.take(LOCKS.len())]));
        locks.sort_unstable();
        let mut waits = String::new();
        for worker in workers {
            let handle = self.temporary();
            put!(&mut self.text, "int ", handle, if meets { "[0]; spawn " } else { " = spawn " });
            put!(&mut waits, if meets { "rendezvous " } else { "join " }, handle, "; ");
            self.braces(|lowerer| {
                lowerer.stmts(&worker.block)?;
                let share: Code = lowerer.expr(worker.result.as_ref()?)?;
                let share = lowerer.named(share, Type::Int);
                let text = &mut lowerer.text;
                locks.iter().for_each(|&lock| put!(text, "acquire ", lock, "; "));
                put!(text, total, " = ", total, " + ", share, "; ");
                let freed = locks.iter().cycle().skip(style.take(count)).take(count);
                freed.for_each(|&lock| put!(text, "release ", lock, "; "));
                if meets {
                    put!(&mut lowerer.text, "rendezvous ", handle, "; ");
                }
                Some(())
            })?;
            self.text.push_str("; ");
        }
        self.text.push_str(&waits);
        Some(())
    }
}

/// Whether a loop's body has such a jump of its own.
fn jumps(body: &Block, is_jump: fn(&StmtKind) -> bool) -> bool {
    body.iter()
        .filter(|stmt| !matches!(stmt.kind, StmtKind::While { .. } | StmtKind::For { .. }))
        .any(|stmt| {
            let mut found = is_jump(&stmt.kind);
            stmt.parts(&mut |part| {
                found |= matches!(part, Part::Block(inner) if jumps(inner, is_jump))
            });
            found
        })
}
