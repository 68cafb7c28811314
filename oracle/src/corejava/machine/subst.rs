//! Slide 89's `Subst`. A run shares each method's body, so only a state spells out fresh names.

use crate::corejava::syntax::{Argument, Binary, Expr, Var};
use crate::text::Symbol;

impl Expr {
    /// Respells every use of a variable.
    pub(super) fn rename(&mut self, spelling: &impl Fn(&Var) -> Symbol) {
        let respell = |var: &mut Var| var.symbol = spelling(var);
        let respell_all = |arguments: &mut [Argument]| {
            for argument in arguments {
                if let Argument::Variable { name } = argument {
                    respell(name);
                }
            }
        };
        match self {
            Self::Value(_) => {}
            Self::Variable { name: var }
            | Self::GetField { object: var, .. }
            | Self::Cast { object: var, .. }
            | Self::Instanceof { object: var, .. } => respell(var),
            Self::Assign { name: var, value: inner }
            | Self::SetField { object: var, value: inner, .. }
            | Self::While { test: var, body: inner } => {
                respell(var);
                inner.rename(spelling);
            }
            Self::Block { body, .. } | Self::Ret { body, .. } | Self::Not { operand: body } => {
                body.rename(spelling);
            }
            Self::Sequence { items } => items.iter_mut().for_each(|item| item.rename(spelling)),
            Self::If { test, then, otherwise } => {
                respell(test);
                then.rename(spelling);
                otherwise.rename(spelling);
            }
            Self::Binary(Binary { left, right, .. }) => {
                left.rename(spelling);
                right.rename(spelling);
            }
            Self::New { arguments, .. } => respell_all(arguments),
            Self::Call { object, arguments, .. } => {
                respell(object);
                respell_all(arguments);
            }
        }
    }
}
