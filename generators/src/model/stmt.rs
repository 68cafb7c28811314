//! Statements.

use super::{Abrupt, EXCURSION, Flow, Model, Shown, Value, Worker, unless};
use crate::portable::{
    Block, Body, Catch, Caught, Expr, Operator, Place, Stmt, StmtKind, Trap, Type, VarId,
};

impl Model<'_> {
    pub(super) fn body(&mut self, body: &Body) -> Flow {
        self.scoped(|model| {
            body.block.iter().try_for_each(|stmt| model.stmt(stmt))?;
            model.optional(body.result.as_ref())
        })
    }

    fn optional(&mut self, expr: Option<&Expr>) -> Flow {
        expr.map_or(Ok(Value::Void), |expr| self.expr(expr))
    }

    pub(super) fn block(&mut self, block: &Block) -> Flow<()> {
        self.scoped(|model| block.iter().try_for_each(|stmt| model.stmt(stmt)))
    }

    fn stmt(&mut self, stmt: &Stmt) -> Flow<()> {
        if stmt.is_spoiled {
            return Err(self.spoiled_stmt(stmt));
        }
        match &stmt.kind {
            StmtKind::Let(var, value) => self.expr(value).map(|value| self.declare(*var, value)),
            StmtKind::Assign(place, value) => self.assign(place, value).map(drop),
            StmtKind::Do(expr) => self.expr(expr).map(drop),
            StmtKind::Block(block) => self.block(block),
            StmtKind::If { test, then, otherwise } => {
                let taken = if self.test(test)? { then } else { otherwise };
                self.block(taken)
            }
            StmtKind::While { test, body } => {
                while self.test(test)? && self.turn(body)? {}
                Ok(())
            }
            StmtKind::For { counter, count, body } => self.scoped(|model| {
                for turn in 0..*count {
                    model.declare(*counter, Value::Int(turn.into()));
                    if !model.turn(body)? {
                        break;
                    }
                }
                Ok(())
            }),
            StmtKind::Break => Err(Abrupt::Break),
            StmtKind::Continue => Err(Abrupt::Continue),
            StmtKind::Return(result) => Err(Abrupt::Return(self.optional(result.as_ref())?)),
            StmtKind::Print(value) => self.print(value).map(drop),
            StmtKind::Aside(bits) => {
                self.burn(EXCURSION).and_then(|()| self.record(Shown::Aside(*bits)))
            }
            StmtKind::Throw(value) => Err(match self.expr(value)? {
                Value::Object(object) => Abrupt::Throw(object),
                _ => self.trap(Trap::NullPointer),
            }),
            StmtKind::Try { body, catch, finally } => {
                self.guarded(body, catch.as_ref(), finally.as_ref())
            }
            StmtKind::Fork { total, workers } => {
                workers.iter().try_for_each(|body| self.work(*total, body))
            }
            StmtKind::Fault(_) => Err(self.fault(None, &[])),
        }
    }

    /// Runs a loop's body, and says whether the loop goes on.
    fn turn(&mut self, body: &Block) -> Flow<bool> {
        self.burn(1)?;
        match self.block(body) {
            Ok(()) | Err(Abrupt::Continue) => Ok(true),
            Err(Abrupt::Break) => Ok(false),
            Err(other) => Err(other),
        }
    }

    pub(super) fn print(&mut self, value: &Expr) -> Flow {
        let value = self.expr(value)?;
        self.record(self.show(value)).map(|()| value)
    }

    fn record(&mut self, shown: Shown) -> Flow<()> {
        self.trace.push(shown);
        unless(self.worker.is_some())
    }

    fn guarded(
        &mut self,
        body: &Block,
        catch: Option<&Catch>,
        finally: Option<&Block>,
    ) -> Flow<()> {
        self.handlers += 1;
        let ending = self.block(body).or_else(|abrupt| match catch {
            Some(catch) => self.handle(catch, abrupt),
            None => Err(abrupt),
        });
        let cleanup = match (finally, &ending) {
            (None, _) | (_, Err(Abrupt::Unfit | Abrupt::Fault)) => Ok(()),
            (Some(finally), _) => self.block(finally),
        };
        self.handlers -= 1;
        cleanup.and(ending)
    }

    fn handle(&mut self, catch: &Catch, abrupt: Abrupt) -> Flow<()> {
        let program = self.program;
        match (catch.caught, abrupt) {
            (Caught::Object(var), Abrupt::Throw(object))
                if program.is_subtype(Type::Object(object.class), program[var].ty) =>
            {
                self.scoped(|model| {
                    model.declare(var, Value::Object(object));
                    model.block(&catch.handler)
                })
            }
            (Caught::Trap(caught), Abrupt::Trap(trap)) if caught == trap => {
                self.block(&catch.handler)
            }
            (Caught::Anything, Abrupt::Trap(_) | Abrupt::Throw(_)) => self.block(&catch.handler),
            (_, abrupt) => Err(abrupt),
        }
    }

    /// Workers cannot see each other, so one after the other is as good as any schedule.
    fn work(&mut self, total: VarId, body: &Body) -> Flow<()> {
        unless(self.worker.is_some())?;
        self.worker = Some(Worker { locals: self.hidden.len(), cells: self.cells.len(), total });
        let share = self.body(body).map_err(|_| Abrupt::Unfit)?;
        self.worker = None;
        let address = self.address(&Place::Variable(total))?;
        let sum = self.load(address).and_then(|sum| self.operate(Operator::Add, sum, share))?;
        self.store(address, sum)
    }
}
