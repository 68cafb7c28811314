//! Expressions that store to an integer place.

use super::Builder;
use super::places::Wanted;
use crate::portable::Feature::{LateRead, Products, Remainders};
use crate::portable::Operator::{Add, Divide, Multiply, Remainder, Subtract};
use crate::portable::{Expr, ExprKind, Place, Type};

impl Builder<'_, '_> {
    fn int_target(&mut self, depth: u8) -> Option<Place> {
        self.place(Wanted { ty: Some(Type::Int), to_store: true, depth })?.place().cloned()
    }

    pub(super) fn inner_assignment(&mut self, depth: u8) -> Option<Expr> {
        let (place, value) = (self.int_target(depth)?, self.int(depth));
        Some(self.node(ExprKind::Assign(place, Box::new(value)), Type::Int))
    }

    pub(super) fn update(&mut self, depth: u8) -> Option<Expr> {
        let place = self.int_target(depth)?;
        let operator = match self.dice.below(8) {
            0 if self.has(Products) => Multiply,
            1 if self.has(Products) => Divide,
            2 if self.has(Remainders) => Remainder,
            3 | 4 => Subtract,
            _ => Add,
        };
        let mut value = self.right_operand(operator, depth);
        if self.sometimes(LateRead, 40) {
            value = self.node(ExprKind::Assign(place.clone(), Box::new(value)), Type::Int);
        }
        Some(self.node(ExprKind::Update(operator, place, Box::new(value)), Type::Int))
    }

    pub(super) fn increment(&mut self, depth: u8) -> Option<Expr> {
        let place = self.int_target(depth)?;
        let (by, gives_new) = (self.dice.one_of(&[1, 1, -1]), self.dice.percent(50));
        Some(self.node(ExprKind::Increment { place, by, gives_new }, Type::Int))
    }
}
