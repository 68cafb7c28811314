//! Expressions that store to a place.

use super::Builder;
use super::places::Wanted;
use crate::portable::Feature::{LateRead, Products, Remainders};
use crate::portable::Operator::{Add, Divide, Multiply, Remainder, Subtract};
use crate::portable::{Expr, ExprKind, Place, Type};

impl Builder<'_, '_> {
    fn target(&mut self, ty: Type, depth: u8) -> Option<Place> {
        self.place(Wanted { ty: Some(ty), to_store: true, depth })?.place().cloned()
    }

    pub(super) fn inner_assignment(&mut self, ty: Type, depth: u8) -> Option<Expr> {
        let place = self.target(ty, depth).filter(|_| ty.is_printable())?;
        let value = self.value(ty, depth)?;
        Some(self.node(ExprKind::Assign(place, Box::new(value)), ty))
    }

    pub(super) fn update(&mut self, depth: u8) -> Option<Expr> {
        let place = self.target(Type::Int, depth)?;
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
        let place = self.target(Type::Int, depth)?;
        let (by, gives_new) = (self.dice.one_of(&[1, 1, -1]), self.dice.percent(50));
        Some(self.node(ExprKind::Increment { place, by, gives_new }, Type::Int))
    }
}
