//! Reaching the planted fault, which must be the only thing that is wrong there.

use super::expr::Address;
use super::{Abrupt, Flow, Model, Value, unless};
use crate::portable::{Expr, ExprKind, Feature, Part, Place, Stmt, StmtKind};

impl Model<'_> {
    pub(super) fn spoiled_expr(&mut self, expr: &Expr) -> Abrupt {
        let mut operands = Vec::new();
        match &expr.kind {
            ExprKind::Assign(_, only) | ExprKind::Update(_, _, only) => operands.push(&**only),
            ExprKind::Choose { test, .. } => operands.push(test),
            _ if expr.place().is_some() => {}
            _ => expr.operands(&mut |operand| operands.push(operand)),
        }
        self.fault(expr.place(), &operands)
    }

    pub(super) fn spoiled_stmt(&mut self, stmt: &Stmt) -> Abrupt {
        if let StmtKind::Assign(place, value) = &stmt.kind {
            return self.fault(Some(place), &[value]);
        }
        let mut operands = Vec::new();
        stmt.parts(&mut |part| {
            if let Part::Expr(operand) = part {
                operands.push(operand);
            }
        });
        self.fault(None, &operands)
    }

    /// Languages differ in how many operands they evaluate before they find a fault, so all must
    /// end well, and the run shows whether it would matter.
    pub(super) fn fault(&mut self, place: Option<&Place>, operands: &[&Expr]) -> Abrupt {
        let printed = self.trace.len();
        if self.worker.is_some() || self.sound(place, operands).is_err() {
            return Abrupt::Unfit;
        }
        if self.trace.len() > printed {
            self.shown |= Feature::BusyFault;
        }
        if self.handlers > 0 {
            self.shown |= Feature::GuardedFault;
        }
        Abrupt::Fault
    }

    fn sound(&mut self, place: Option<&Place>, operands: &[&Expr]) -> Flow<()> {
        if let Some(place) = place {
            unless(matches!(self.address(place)?, Address::Bad(_)))?;
        }
        operands.iter().try_for_each(|operand| unless(self.expr(operand)? == Value::Null))
    }
}
