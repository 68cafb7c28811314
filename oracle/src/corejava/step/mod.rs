//! The transition relation.
//!
//! One step of the lecture is a derivation: congruence rules around a rule that does the work.
//! Here a congruence rule is a silent step of its own, taken once, when its frame is entered, and
//! an error leaves each frame in a silent step likewise.
//!
//! A rule lists its premises in the slide's order. Each names the error rule that fires if it fails.

mod control;
mod objects;
mod operators;
mod overlaps;
mod premises;
mod variables;

pub(super) use operators::holds;

use super::machine::{Configuration, Focus, Frame, Premise};
use super::rules::Rule;
use super::syntax::{Expr, Family, Value};
use crate::contract::World;

impl<'p> Configuration<'p> {
    /// `None` in a final configuration.
    #[inline]
    pub(super) fn transition(&mut self, world: &mut World) -> Option<Premise<Rule>> {
        if let Some((frame, inner)) = self.focus.split() {
            self.context.push(frame);
            self.focus = inner;
            // A value takes no step, so the frame's own rule is next.
            if !matches!(inner, Focus::Value(_)) {
                return Some(Ok(frame.congruence()));
            }
        }
        Some(match self.focus {
            Focus::Program => self.start(world),
            Focus::Expr(expr) => self.evaluate(expr, world),
            Focus::Variable(var) => self.variable(var),
            Focus::Value(value) => {
                let frame = self.context.pop()?;
                self.reduce(frame, value, world)
            }
            Focus::Error => Ok(self.context.pop()?.propagation()),
            Focus::Sequence(..) | Focus::Rets { .. } => unreachable!("this splits"),
        })
    }

    /// The rules for expressions that have no operand to evaluate.
    #[inline]
    fn evaluate(&mut self, expr: &'p Expr, world: &mut World) -> Premise<Rule> {
        match expr {
            Expr::Variable { name } => self.variable(name),
            Expr::GetField { object, field } => self.field_get(object, field),
            Expr::Block { local: None, body } => self.go_to(body, Rule::Block),
            Expr::Block { local: Some(local), body } => self.block_local(local, body),
            Expr::If { test, then, otherwise } => self.conditional(test, then, otherwise),
            Expr::While { test, body } => self.repeat(test, body, expr),
            Expr::New { class, arguments } => self.new_object(class, arguments, world),
            Expr::Call { object, method, arguments } => self.call(object, method, arguments, world),
            Expr::Cast { class, object } => self.cast(class, object, world),
            Expr::Instanceof { object, class } => self.instanceof(object, class, world),
            _ => unreachable!("any other expression is a value, or splits"),
        }
    }

    /// The rules for a frame around a value.
    #[inline]
    fn reduce(&mut self, frame: Frame<'p>, value: Value, world: &mut World) -> Premise<Rule> {
        match frame {
            Frame::Assign(var) => self.assign(var, value),
            Frame::SetField(object, field) => self.field_set(object, field, value),
            Frame::Ret(_) => self.ret(value),
            Frame::Sequence(rest) => self.leave(Focus::on_all(rest), Rule::Seq),
            Frame::Left(binary) => self.left_value(binary, value, world),
            Frame::Right(binary, left) => self.both_values(binary, left, value, world),
            Frame::Not(operand) => self.not(operand, value),
        }
    }
}

impl Frame<'_> {
    /// The rule that lets the expression inside this frame take a step.
    #[inline]
    fn congruence(&self) -> Rule {
        match self {
            Self::Assign(_) => Rule::AssignStep,
            Self::SetField(..) => Rule::FieldSetStep,
            Self::Ret(_) => Rule::RetStep,
            Self::Sequence(_) => Rule::SeqStep,
            Self::Not(_) => Rule::NotStep,
            Self::Left(binary) => match binary.operator.family() {
                Family::Int => Rule::IntLeft,
                Family::Float => Rule::FloatLeft,
                Family::And => Rule::AndLeft,
                Family::Or => Rule::OrLeft,
                Family::Compare => Rule::CompareLeft,
            },
            Self::Right(..) => unreachable!("`left_value` enters this frame, and names its rule"),
        }
    }

    /// The rule that passes an error out of this frame.
    pub(super) fn propagation(&self) -> Rule {
        match self {
            Self::Sequence(_) => Rule::SeqError,
            Self::Left(binary) => match binary.operator.family() {
                Family::Int => Rule::IntLeftError,
                Family::Float => Rule::FloatLeftError,
                Family::And => Rule::AndLeftError,
                Family::Or => Rule::OrLeftError,
                Family::Compare => Rule::CompareLeftError,
            },
            // The lecture has no rule for the others, but cannot mean these errors to be stuck.
            _ => Rule::ContextError,
        }
    }
}
