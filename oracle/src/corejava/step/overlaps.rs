//! Where two error rules apply at once. A run takes the left operand's, and a trace may name either.

use std::mem::discriminant;

use crate::contract::{Step, World};
use crate::corejava::machine::{Configuration, Focus, Frame};
use crate::corejava::rules::Rule;
use crate::corejava::syntax::Value::{Float, Int};
use crate::corejava::syntax::{Expr, Family};

impl Configuration<'_> {
    /// Slides 54, 60 and 79, when both operands are values and the left one is bad too.
    #[cold]
    pub(in crate::corejava) fn overlapping_rule(
        &mut self,
        world: &mut World,
    ) -> Option<Step<Rule>> {
        let (binary, left) = match (self.focus.split(), self.focus, self.context.last()) {
            (Some((Frame::Left(binary), Focus::Value(left))), ..) => (binary, left),
            (None, Focus::Value(left), Some(&Frame::Left(binary))) => (binary, left),
            _ => return None,
        };
        let Expr::Value(right) = *binary.right else { return None };
        let rule = match (binary.operator.family(), left, right.value) {
            (Family::Int, Int(_), _) | (Family::Int, _, Int(_)) => return None,
            (Family::Int, ..) => Rule::IntRightMismatch,
            (Family::Float, Float(_), _) | (Family::Float, _, Float(_)) => return None,
            (Family::Float, ..) => Rule::FloatRightMismatch,
            (Family::Compare, Int(_) | Float(_), _) => return None,
            (Family::Compare, a, b) if discriminant(&a) != discriminant(&b) => {
                Rule::CompareRightMismatch
            }
            _ => return None,
        };
        match world.choose(2) {
            Ok(0) => return None,
            Ok(_) => {}
            Err(branch) => return Some(Err(branch)),
        }
        if let Focus::Value(_) = self.focus {
            self.context.pop();
        }
        let message = format!("`{}` does not take {} on its right", binary.operator, right.value);
        Some(Ok(self.conclude(Err(rule.at(binary.span, message)))))
    }
}
