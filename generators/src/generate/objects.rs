//! Expressions about objects: casts, type tests and comparisons.

use super::Builder;
use crate::portable::Feature::{Null, TraitTypes, Traps};
use crate::portable::Operator::{Alike, Different, Same};
use crate::portable::{ClassId, ClassKind, Expr, ExprKind, Type};

impl Builder<'_, '_> {
    /// The supertype of the two, unless it is a trait that must not be used as a type.
    pub(super) fn wider(&self, left: Type, right: Type) -> Option<Type> {
        let program = &self.program;
        let wider = [(left, right), (right, left)]
            .into_iter()
            .find(|&(sub, sup)| program.is_subtype(sub, sup))?
            .1;
        let is_trait = wider.class().is_some_and(|class| program[class].kind == ClassKind::Trait);
        (!is_trait || self.has(TraitTypes)).then_some(wider)
    }

    pub(super) fn new_below(&mut self, class: ClassId, depth: u8) -> Expr {
        let class = self.class_below(class);
        self.construct(class, depth)
    }

    /// Up, or up and down again; or straight down, where failure can be caught.
    pub(super) fn cast(&mut self, class: ClassId, depth: u8) -> Option<Expr> {
        self.wider(Type::Object(class), Type::Object(class))?;
        let above = self.class_above(class);
        let operand = match self.dice.below(4) {
            0 if self.has(Traps) => self.object_at_hand(above)?,
            0 | 1 => {
                let object = Box::new(self.object(class, depth));
                self.node(ExprKind::Cast(above, object), Type::Object(above))
            }
            _ => self.object(class, depth),
        };
        self.wider(operand.ty, Type::Object(class))?;
        Some(self.node(ExprKind::Cast(class, Box::new(operand)), Type::Object(class)))
    }

    pub(super) fn type_test(&mut self, depth: u8) -> Option<Expr> {
        let root = self.class_type().map(|class| self.class_above(class))?;
        let object = self.object(root, depth);
        let seen_as = object.ty.class()?;
        let class = if self.dice.percent(70) {
            self.class_below(seen_as)
        } else {
            self.class_above(seen_as)
        };
        self.wider(object.ty, Type::Object(class))?;
        Some(self.node(ExprKind::InstanceOf(Box::new(object), class), Type::Bool))
    }

    pub(super) fn identity(&mut self, depth: u8) -> Option<Expr> {
        let class = self.class_type().map(|class| self.class_above(class))?;
        let left = self.object(class, depth);
        let right = match self.sometimes(Null, 40) {
            true => self.node(ExprKind::Null, Type::Null),
            false => self.object(class, depth),
        };
        self.wider(left.ty, right.ty)?;
        let operator = self.dice.one_of(&[Same, Different]);
        let (left, right) = if self.dice.percent(25) { (right, left) } else { (left, right) };
        Some(self.binary(operator, left, right))
    }

    /// Often of two objects made alike, of one class or of two.
    pub(super) fn likeness(&mut self, depth: u8) -> Option<Expr> {
        let (class, other) = (self.class_type()?, self.class_type()?);
        let left = if self.dice.percent(60) {
            self.new_below(class, 0)
        } else {
            self.object(class, depth)
        };
        let mut right = left.clone();
        match &mut right.kind {
            ExprKind::New(made, arguments) if self.dice.percent(80) => {
                let wanted: Vec<Type> = self
                    .program
                    .argument_fields(other)
                    .map(|field| self.program[field].ty)
                    .collect();
                let is_class = self.program[other].kind != ClassKind::Trait;
                if is_class
                    && self.program.accepts(&wanted, arguments.iter().map(|argument| argument.ty))
                {
                    (*made, right.ty) = (other, Type::Object(other));
                }
                // One field alone, at any position, may tell the two apart.
                let changed = self.dice.below(2 * arguments.len());
                if let Some(argument) = arguments.get_mut(changed).filter(|it| it.ty.is_printable())
                {
                    *argument = self.value(argument.ty, 0)?;
                }
            }
            _ => right = self.object(class, depth),
        }
        Some(self.binary(Alike, left, right))
    }
}
