//! Every operator, on pairs of operands at which implementations go wrong.
//!
//! The operands are known, so a result that the program's integers cannot hold is never asked for,
//! and each result is printed at once, so that it overflows nothing else.

use super::Builder;
use crate::model::exact;
use crate::portable::Feature::{self, *};
use crate::portable::Operator::{self, *};
use crate::portable::{Block, Expr, ExprKind, Name, Place, StmtKind, Type};

impl Builder<'_, '_> {
    /// The binary operators that the program may use on a type.
    pub(super) fn operators(&self, ty: Type) -> Vec<Operator> {
        let order = [Less, LessOrEqual, Greater, GreaterOrEqual];
        let groups: &[(Option<Feature>, &[Operator])] = match ty {
            Type::Int => &[
                (None, &[Add, Subtract, Equal, NotEqual]),
                (Some(Products), &[Multiply, Divide]),
                (Some(Remainders), &[Remainder]),
                (Some(Ordering), &order),
            ],
            Type::Real => &[
                (None, &[Add, Subtract, Divide, Equal, NotEqual]),
                (Some(Products), &[Multiply]),
                (Some(Ordering), &order),
            ],
            Type::Bool => &[(None, &[And, Or]), (Some(TruthEquality), &[Equal, NotEqual])],
            _ => &[(None, &[Add, Equal, NotEqual])],
        };
        let allowed = groups.iter().filter(|(needs, _)| needs.is_none_or(|it| self.has(it)));
        allowed.flat_map(|(_, operators)| operators.iter().copied()).collect()
    }

    /// A few operations on one pair of values.
    pub(super) fn boundary(&mut self, ty: Type) -> Option<Block> {
        self.here.prints.then_some(())?;
        let pair = match ty {
            Type::Int => self.integer_pair(),
            Type::Real => self.real_pair(),
            Type::Bool => [(); 2].map(|()| Expr::bool(self.dice.percent(50))),
            _ => self.text_pair(),
        };
        let (mut block, mut operators) = (Block::new(), self.operators(ty));
        let (left, right) = (self.held(&mut block, &pair[0]), self.held(&mut block, &pair[1]));
        if ty == Type::Real && self.has(FineReals) {
            self.emit(&mut block, StmtKind::Print(left.clone()));
        }
        operators.retain(|&operator| self.is_defined(operator, &pair[0], &pair[1]));
        for _ in 0..self.dice.between(1, 3).min(operators.len() as i32) {
            let operator = operators.swap_remove(self.dice.below(operators.len()));
            let result = self.binary(operator, left.clone(), right.clone());
            self.emit(&mut block, StmtKind::Print(result));
        }
        if self.dice.percent(40) {
            let last = self.last_operation(&pair, left, right);
            last.into_iter().for_each(|last| self.emit(&mut block, StmtKind::Print(last)));
        }
        let declares = matches!(block.first()?.kind, StmtKind::Let(..));
        Some(if declares { self.single(StmtKind::Block(block)) } else { block })
    }

    /// A negation, or an operation that stores to the left operand.
    fn last_operation(&mut self, pair: &[Expr; 2], left: Expr, right: Expr) -> Option<Expr> {
        let place = left.variable().filter(|_| left.ty == Type::Int).map(Place::Variable);
        let ty = left.ty;
        let kind = match place {
            Some(place) if self.sometimes(Updates, 50) => {
                let fitting = self.operators(ty).into_iter().filter(|it| it.is_arithmetic());
                let operator = self.dice.pick(fitting)?;
                self.is_defined(operator, &pair[0], &pair[1]).then_some(())?;
                ExprKind::Update(operator, place, Box::new(right))
            }
            Some(place) if self.sometimes(Increments, 60) => {
                let by = self.dice.one_of(&[1, -1]);
                self.is_defined(Add, &pair[0], &Expr::int(by)).then_some(())?;
                ExprKind::Increment { place, by, gives_new: self.dice.percent(50) }
            }
            _ if ty == Type::Bool => ExprKind::Not(Box::new(left)),
            _ if ty == Type::Text || !self.is_defined(Subtract, &Expr::int(0), &pair[0]) => {
                return None;
            }
            _ => ExprKind::Negate(Box::new(left)),
        };
        Some(self.node(kind, ty))
    }

    /// The value itself, or a variable that holds it and that no other code sees.
    fn held(&mut self, block: &mut Block, value: &Expr) -> Expr {
        self.spent += 2;
        if self.dice.percent(45) {
            return value.clone();
        }
        let var = self.program.add_variable(Name::new(self.dice.one_of(Name::VARIABLES)), value.ty);
        self.emit(block, StmtKind::Let(var, value.clone()));
        self.read(var)
    }

    fn is_defined(&self, operator: Operator, left: &Expr, right: &Expr) -> bool {
        match (known(left), known(right), &right.kind) {
            _ if !operator.is_arithmetic() => true,
            (Some(left), Some(right), _) => {
                let fits = |operator| {
                    exact(operator, left, right).is_some_and(|result| {
                        self.program.wraps || Feature::of_integer(result).is_subset(self.features)
                    })
                };
                fits(operator) && (operator != Remainder || fits(Divide))
            }
            (.., ExprKind::Real(divisor)) if operator == Divide => {
                self.has(FineReals) || divisor.abs() >= 0.1
            }
            _ => true,
        }
    }

    /// Equal, opposite, adjacent or unrelated, of each pair of signs.
    fn integer_pair(&mut self) -> [Expr; 2] {
        let (least, greatest) = self.literal_range();
        let is_extreme = self.dice.percent(60);
        let one = if is_extreme { self.extreme_integer() } else { self.ordinary_integer() };
        let other = match self.dice.below(10) {
            0 => one,
            1 => one.saturating_neg(),
            2 => one.saturating_add(self.dice.one_of(&[1, -1])),
            3 | 4 => self.dice.one_of(&[0, 1, -1, -1]),
            5 | 6 => self.dice.between(-9, 9).into(),
            7 => self.ordinary_integer(),
            _ => self.extreme_integer(),
        };
        let pair = if self.dice.percent(25) { [other, one] } else { [one, other] };
        let pair = pair.map(|value| self.literal(value.clamp(least, greatest)));
        if !(self.has(Wide) && self.sometimes(Huge, 40)) {
            return pair;
        }
        // No literal is beyond 64 bits.
        let factor = self.extreme_integer() / 4;
        pair.map(|value| match self.dice.percent(75) {
            true => Expr::binary(Multiply, value, self.literal(factor)),
            false => value,
        })
    }

    fn real_pair(&mut self) -> [Expr; 2] {
        let one = self.any_real();
        let other = match (self.dice.below(8), &one.kind) {
            (0 | 1, _) => one.clone(),
            (2, &ExprKind::Real(value)) => self.node(ExprKind::Real(-value), Type::Real),
            (3, &ExprKind::Real(value)) if self.has(FineReals) && value < f64::MAX => {
                self.node(ExprKind::Real(value.next_up()), Type::Real)
            }
            _ => self.any_real(),
        };
        [one, other]
    }

    /// NaN and the infinities have no literals.
    fn any_real(&mut self) -> Expr {
        let real = |value| Expr::new(ExprKind::Real(value), Type::Real);
        match self.dice.below(if self.has(FineReals) { 6 } else { 1 }) {
            0 | 1 => real(self.ordinary_real()),
            2 => Expr::binary(Divide, real(self.dice.one_of(&[0.0, 0.0, 1.0, -1.0])), real(0.0)),
            _ => real(self.extreme_real()),
        }
    }

    /// Equal texts are at times made in different ways.
    fn text_pair(&mut self) -> [Expr; 2] {
        let (one, other) = (self.text_literal(), self.text_literal());
        match self.dice.below(6) {
            0 => [one.clone(), one],
            1 => [Expr::binary(Add, one.clone(), other.clone()), Expr::binary(Add, one, other)],
            2 => [Expr::binary(Add, one.clone(), other), one],
            _ => [one, other],
        }
    }
}

/// The value of an integer operand.
fn known(operand: &Expr) -> Option<i128> {
    match &operand.kind {
        &ExprKind::Int(value) => Some(value.into()),
        ExprKind::Binary(operator, left, right) => exact(*operator, known(left)?, known(right)?),
        _ => None,
    }
}
