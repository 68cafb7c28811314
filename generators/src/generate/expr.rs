//! Expressions of each type. An emitter's argument is the depth left for its operands.

use super::places::Wanted;
use super::{Builder, Production, SHORTEST_ARRAY};
use crate::portable::Feature::*;
use crate::portable::Operator::{self, *};
use crate::portable::{ClassId, Expr, ExprKind, Type};

const INTS: &[Production<u8, Expr>] = &[
    (None, 8, |b, _| b.leaf(Type::Int)),
    (None, 14, |b, depth| b.read_of(Type::Int, depth)),
    (None, 12, |b, depth| b.arithmetic(&[Add, Add, Subtract], depth)),
    (None, 10, |b, depth| b.call((Some(Type::Int), depth))),
    (None, 2, |b, depth| b.unary(ExprKind::Negate, Type::Int, depth)),
    (Some(Products), 5, |b, depth| b.arithmetic(&[Multiply, Divide], depth)),
    (Some(Remainders), 3, |b, depth| b.arithmetic(&[Remainder], depth)),
    (Some(Conditionals), 3, |b, depth| b.choice(Type::Int, depth)),
    (Some(Arrays), 2, |b, depth| {
        b.array(depth).map(|array| b.node(ExprKind::Length(Box::new(array)), Type::Int))
    }),
    (Some(MethodValues), 5, |b, depth| b.application(Type::Int, depth)),
    (Some(InnerAssignments), 4, |b, depth| b.inner_assignment(Type::Int, depth)),
    (Some(Updates), 3, |b, depth| b.update(depth)),
    (Some(Increments), 4, |b, depth| b.increment(depth)),
    (Some(Output), 5, |b, depth| b.value(Type::Int, depth).and_then(|it| b.echo(it))),
    (Some(Detours), 7, |b, depth| b.unary(ExprKind::Detour, Type::Int, depth)),
];

const BOOLS: &[Production<u8, Expr>] = &[
    (None, 9, |b, depth| b.comparison(&[Equal, NotEqual, NotEqual], depth)),
    (None, 2, |b, depth| b.leaf(Type::Bool).filter(|_| depth < 2)),
    (Some(Ordering), 10, |b, depth| {
        b.comparison(&[Less, LessOrEqual, Greater, GreaterOrEqual], depth)
    }),
    (Some(Logic), 4, |b, depth| b.read_of(Type::Bool, depth)),
    (Some(Logic), 3, |b, depth| b.call((Some(Type::Bool), depth))),
    (Some(Logic), 3, |b, depth| b.unary(ExprKind::Not, Type::Bool, depth + 1)),
    (Some(Logic), 7, |b, depth| b.connective(depth)),
    (Some(Conditionals), 1, |b, depth| b.choice(Type::Bool, depth)),
    (Some(Output), 3, |b, depth| b.value(Type::Bool, depth).and_then(|it| b.echo(it))),
    (Some(InnerAssignments), 1, |b, depth| b.inner_assignment(Type::Bool, depth)),
    (Some(TruthEquality), 2, |b, depth| b.equality(Type::Bool, depth)),
    (Some(Strings), 3, |b, depth| b.equality(Type::Text, depth)),
    (Some(Reals), 6, |b, depth| b.real_comparison(depth)),
    (Some(TypeTests), 6, |b, depth| b.type_test(depth)),
    (Some(Identity), 5, |b, depth| b.identity(depth)),
    (Some(StructuralEquality), 10, |b, depth| b.likeness(depth)),
];

const OBJECTS: &[Production<(ClassId, u8), Expr>] = &[
    (None, 10, |b, (class, _)| b.object_at_hand(class)),
    (None, 6, |b, (class, depth)| Some(b.new_below(class, depth))),
    (Some(Links), 6, |b, (class, depth)| b.read_of(Type::Object(class), depth)),
    (None, 4, |b, (class, depth)| b.call((Some(Type::Object(class)), depth))),
    (Some(Casts), 4, |b, (class, depth)| b.cast(class, depth)),
    (Some(Conditionals), 3, |b, (class, depth)| b.choice(Type::Object(class), depth)),
    (Some(MethodValues), 2, |b, (class, depth)| b.application(Type::Object(class), depth)),
];

/// Reals, texts and arrays.
const OTHERS: &[Production<(Type, u8), Expr>] = &[
    (None, 5, |b, (ty, _)| b.leaf(ty)),
    (None, 4, |b, (ty, depth)| b.read_of(ty, depth)),
    (None, 2, |b, (ty, depth)| b.call((Some(ty), depth))),
    (None, 7, |b, (ty, depth)| b.compound(ty, depth)),
    (Some(Conditionals), 1, |b, (ty, depth)| b.choice(ty, depth)),
    (Some(InnerAssignments), 1, |b, (ty, depth)| b.inner_assignment(ty, depth)),
];

impl Builder<'_, '_> {
    /// An expression of the type or a subtype. Only a function type may have none.
    pub(super) fn value(&mut self, ty: Type, depth: u8) -> Option<Expr> {
        let produced = depth.checked_sub(1).and_then(|depth| match ty {
            Type::Int => self.produce(INTS, depth),
            Type::Bool => self.produce(BOOLS, depth),
            Type::Object(class) => self.produce(OBJECTS, (class, depth)),
            Type::Function(_) => None,
            _ => self.produce(OTHERS, (ty, depth)),
        });
        produced.or_else(|| self.leaf(ty))
    }

    /// A value to store or pass, which may be null.
    pub(super) fn stored_value(&mut self, ty: Type, depth: u8) -> Option<Expr> {
        if matches!(ty, Type::Object(_) | Type::Array(..)) && self.sometimes(Null, 12) {
            return Some(self.node(ExprKind::Null, Type::Null));
        }
        self.value(ty, depth)
    }

    pub(super) fn int(&mut self, depth: u8) -> Expr {
        self.value(Type::Int, depth).unwrap_or_else(|| Expr::int(0))
    }

    pub(super) fn test(&mut self, depth: u8) -> Expr {
        self.value(Type::Bool, depth).unwrap_or_else(|| Expr::bool(true))
    }

    pub(super) fn object(&mut self, class: ClassId, depth: u8) -> Expr {
        self.value(Type::Object(class), depth).expect("every class has instances")
    }

    /// A variable, or else the simplest way to make a value.
    fn leaf(&mut self, ty: Type) -> Option<Expr> {
        let wanted = Wanted { ty: Some(ty), to_store: false, depth: 0 };
        if ty.class().is_none()
            && self.dice.percent(62)
            && let Some(variable) = self.variable(wanted)
        {
            return Some(variable);
        }
        let kind = match ty {
            Type::Int => return Some(self.int_literal()),
            Type::Real => return Some(self.real_literal()),
            Type::Bool => ExprKind::Bool(self.dice.percent(50)),
            Type::Text => return Some(self.text_literal()),
            // The oldest class needs only older ones for its arguments, so this ends.
            Type::Object(class) => {
                return self
                    .object_at_hand(class)
                    .or_else(|| Some(self.construct(self.instance_class(class)?, 0)));
            }
            Type::Array(..) => return self.new_array(ty, 0),
            Type::Function(_) => return self.method_value(ty).or_else(|| self.variable(wanted)),
            Type::Void | Type::Null => return None,
        };
        Some(self.node(kind, ty))
    }

    fn read_of(&mut self, ty: Type, depth: u8) -> Option<Expr> {
        self.place(Wanted { ty: Some(ty), to_store: false, depth })
    }

    /// A known number that may take some steps to work out.
    pub(super) fn disguised(&mut self, value: i32, depth: u8) -> Expr {
        let known = if depth == 0 || self.dice.percent(70) {
            self.literal(value)
        } else {
            let offset = self.dice.between(1, 99);
            let (more, offset) = (self.literal(value + offset), self.literal(offset));
            self.binary(Subtract, more, offset)
        };
        let is_echoed = depth > 0 && self.dice.percent(25);
        is_echoed.then(|| self.echo(known.clone())).flatten().unwrap_or(known)
    }

    fn echo(&mut self, operand: Expr) -> Option<Expr> {
        let ty = operand.ty;
        self.here.prints.then(|| self.node(ExprKind::Echo(Box::new(operand)), ty))
    }

    pub(super) fn binary(&mut self, operator: Operator, left: Expr, right: Expr) -> Expr {
        Expr { style: self.dice.style(), ..Expr::binary(operator, left, right) }
    }

    /// That a counter which never goes below zero has not got there.
    pub(super) fn positive(&mut self, counter: Expr, zero: Expr) -> Expr {
        let operator = if self.sometimes(Ordering, 50) { Greater } else { NotEqual };
        self.binary(operator, counter, zero)
    }

    fn unary(&mut self, kind: fn(Box<Expr>) -> ExprKind, ty: Type, depth: u8) -> Option<Expr> {
        let operand = self.value(ty, depth)?;
        Some(self.node(kind(Box::new(operand)), ty))
    }

    fn arithmetic(&mut self, operators: &[Operator], depth: u8) -> Option<Expr> {
        let operator = self.dice.one_of(operators);
        let (left, right) = (self.int(depth), self.right_operand(operator, depth));
        Some(self.binary(operator, left, right))
    }

    /// Small for a product that could leave the range, and zero for a divisor only if that is caught.
    pub(super) fn right_operand(&mut self, operator: Operator, depth: u8) -> Expr {
        match operator {
            Divide | Remainder if self.sometimes(Traps, 12) => self.disguised(0, depth),
            Divide | Remainder if self.sometimes(Traps, 25) => self.int(depth),
            Multiply if self.program.wraps || self.sometimes(Huge, 50) => self.int(depth),
            Multiply | Divide | Remainder => {
                let most = if operator == Multiply { 7 } else { self.dice.one_of(&[9, 99]) };
                let value = self.dice.between(1, most) * self.dice.one_of(&[1, 1, -1]);
                self.disguised(value, depth)
            }
            _ => self.int(depth),
        }
    }

    /// Often of two equal or adjacent numbers, where `<` and `<=` differ and `==` holds.
    fn comparison(&mut self, operators: &[Operator], depth: u8) -> Option<Expr> {
        let left = self.int(depth);
        let right = match self.dice.below(10) {
            0..3 if !left.has_effects() => left.clone(),
            3 if !left.has_effects() => {
                let (operator, one) = (self.dice.one_of(&[Add, Subtract]), self.literal(1));
                self.binary(operator, left.clone(), one)
            }
            4 => self.literal(0),
            _ => self.int(depth),
        };
        let operator = self.dice.one_of(operators);
        Some(self.binary(operator, left, right))
    }

    fn equality(&mut self, ty: Type, depth: u8) -> Option<Expr> {
        let left = self.value(ty, depth)?;
        let right = if self.dice.percent(30) { left.clone() } else { self.value(ty, depth)? };
        let operator = self.dice.one_of(&[Equal, NotEqual]);
        Some(self.binary(operator, left, right))
    }

    fn connective(&mut self, depth: u8) -> Option<Expr> {
        // The right side gets room for a call, by which a missing short circuit shows.
        let right_depth = if self.dice.percent(40) { 2 } else { depth };
        let (left, right) = (self.test(depth), self.test(right_depth));
        let operator = self.dice.one_of(&[And, Or]);
        Some(self.binary(operator, left, right))
    }

    /// Often of an operation on literals with its own result, since reals are seldom equal by luck.
    fn real_comparison(&mut self, depth: u8) -> Option<Expr> {
        let left = self.compound(Type::Real, depth)?;
        let right = match constant(&left) {
            Some(value) if value.abs() < 1000.0 => self.node(ExprKind::Real(value), Type::Real),
            _ => self.value(Type::Real, depth)?,
        };
        let operators = self.operators(Type::Real);
        let operator = *self.dice.pick(operators.iter().filter(|it| !it.is_arithmetic()))?;
        Some(self.binary(operator, left, right))
    }

    /// An operation on reals or texts, or a new array.
    fn compound(&mut self, ty: Type, depth: u8) -> Option<Expr> {
        let operator = match ty {
            Type::Text => Add,
            Type::Real if self.dice.percent(8) => return self.unary(ExprKind::Negate, ty, depth),
            Type::Real if self.sometimes(Products, 25) => Multiply,
            Type::Real => self.dice.one_of(&[Add, Subtract, Divide]),
            _ => return self.new_array(ty, depth),
        };
        let left = self.value(ty, depth)?;
        let right = match operator {
            Divide if !self.has(FineReals) => {
                let divisor = self.dice.one_of(&[2.0, 0.5, -2.0, 3.0, -0.7, 10.0]);
                self.node(ExprKind::Real(divisor), ty)
            }
            _ => self.value(ty, depth)?,
        };
        Some(self.binary(operator, left, right))
    }

    fn new_array(&mut self, ty: Type, depth: u8) -> Option<Expr> {
        let kind = match ty {
            Type::Array(None, dimensions)
                if dimensions > 2 || self.dice.percent(if dimensions > 1 { 65 } else { 35 }) =>
            {
                ExprKind::NewArray((0..dimensions).map(|_| self.array_size(depth)).collect())
            }
            _ => {
                let length = SHORTEST_ARRAY + self.dice.one_of(&[0, 0, 0, 1, 1, 3]);
                ExprKind::ArrayOf(
                    (0..length).map(|_| self.value(ty.element()?, depth)).collect::<Option<_>>()?,
                )
            }
        };
        self.spent += 4;
        Some(self.node(kind, ty))
    }

    fn array_size(&mut self, depth: u8) -> Expr {
        let size = match depth > 0 && self.sometimes(Traps, 10) {
            true => -1,
            false => self.dice.between(SHORTEST_ARRAY, SHORTEST_ARRAY + 2),
        };
        self.disguised(size, depth)
    }

    fn choice(&mut self, ty: Type, depth: u8) -> Option<Expr> {
        let test = Box::new(self.test(depth.max(1)));
        let (then, otherwise) =
            (Box::new(self.value(ty, depth)?), Box::new(self.value(ty, depth)?));
        let ty = self.program.join(then.ty, otherwise.ty)?;
        self.wider(ty, ty)?;
        Some(self.node(ExprKind::Choose { test, then, otherwise }, ty))
    }
}

/// The value of an operation on real literals.
fn constant(expr: &Expr) -> Option<f64> {
    match &expr.kind {
        ExprKind::Real(value) => Some(*value),
        ExprKind::Binary(operator, left, right) => {
            let (left, right) = (constant(left)?, constant(right)?);
            Some(match operator {
                Add => left + right,
                Subtract => left - right,
                Multiply => left * right,
                _ => left / right,
            })
        }
        _ => None,
    }
}
