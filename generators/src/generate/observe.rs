//! Making the answer depend on what a scope has computed.

use super::{Accumulator, Builder, Shape, WINDOW};
use crate::portable::{Block, ClassId, Expr, ExprKind, Feature, Operator, Place, StmtKind, Type};

impl Builder<'_, '_> {
    pub(super) fn accumulator(&mut self) -> Option<Expr> {
        match self.here.accumulator {
            Accumulator::None => None,
            Accumulator::Variable(var) => Some(self.read(var)),
            Accumulator::Field(field) => Some(self.read_own(field)),
        }
    }

    /// Ends a scope.
    pub(super) fn close(&mut self, block: &mut Block, outer: usize) {
        self.observe_from(block, outer);
        self.leave(outer);
    }

    /// Observes the visible variables from this position of the scope on.
    pub(super) fn observe_from(&mut self, block: &mut Block, first: usize) {
        let mut numbers = Vec::new();
        for position in first.max(self.scope.len().saturating_sub(WINDOW))..self.scope.len() {
            let local = self.scope[position];
            let is_accumulator =
                matches!(self.here.accumulator, Accumulator::Variable(var) if var == local.var);
            if local.hidden_by.is_none() && !is_accumulator {
                let value = self.read(local.var);
                self.digest(block, value, &mut numbers);
            }
        }
        self.add_up(block, numbers);
    }

    /// Evaluates an expression once, and observes its value.
    pub(super) fn consume(&mut self, block: &mut Block, value: Expr) {
        let is_statement = matches!(value.kind, ExprKind::Call { .. } | ExprKind::Apply(..));
        if is_statement
            && (value.ty == Type::Void
                || !self.here.prints && matches!(self.here.accumulator, Accumulator::None))
        {
            return self.emit(block, StmtKind::Do(value));
        }
        let mut numbers = Vec::new();
        self.digest(block, value, &mut numbers);
        self.add_up(block, numbers);
    }

    /// Turns a value into integers to be added up, or into statements that observe it.
    fn digest(&mut self, block: &mut Block, value: Expr, numbers: &mut Vec<Expr>) {
        match value.ty {
            ty if ty.is_printable() && self.here.prints => self.emit(block, StmtKind::Print(value)),
            Type::Int => numbers.push(value),
            Type::Bool => {
                let (mut then, weight) = (Block::new(), self.int_literal());
                self.add_up(&mut then, vec![weight]);
                self.emit(block, StmtKind::If { test: value, then, otherwise: Block::new() });
            }
            Type::Real => {
                let operator =
                    if self.has(Feature::Ordering) { Operator::Less } else { Operator::Equal };
                let bound = self.real_literal();
                let test = self.binary(operator, value, bound);
                self.digest(block, test, numbers);
            }
            Type::Text => {
                let other = self.text_literal();
                let test = self.binary(Operator::Equal, value, other);
                self.digest(block, test, numbers);
            }
            Type::Object(class) => self.digest_object(block, value, class, numbers),
            Type::Array(..) => {
                // Two elements show whether they are apart.
                for _ in 0..1 + usize::from(value.is_atom()) {
                    let element = self.element_of(value.clone(), 0);
                    self.digest(block, element, numbers);
                }
            }
            Type::Function(_) => {
                if let Some(call) = value.variable().and_then(|var| self.apply(var, 0)) {
                    self.consume(block, call);
                }
            }
            Type::Void | Type::Null => {}
        }
    }

    /// Looks at an integer field of an object that is at hand, and at one or two others.
    fn digest_object(
        &mut self,
        block: &mut Block,
        object: Expr,
        class: ClassId,
        numbers: &mut Vec<Expr>,
    ) {
        let number = self.visible_field(class, |field| field.ty == Type::Int);
        let mut fields = Vec::from_iter(number);
        for _ in 0..if self.shape == Shape::Ordinary { 1 } else { 2 } {
            let other = self.visible_field(class, |_| true);
            fields.extend(other.filter(|field| object.is_atom() && !fields.contains(field)));
        }
        if fields.is_empty() && matches!(object.kind, ExprKind::Call { .. } | ExprKind::New(..)) {
            return self.emit(block, StmtKind::Do(object));
        }
        for field in fields {
            let place = Place::Field(Box::new(object.clone()), field);
            let value = self.node(ExprKind::Read(place), self.program[field].ty);
            self.digest(block, value, numbers);
        }
    }

    /// `total = total + a + b`. Where it cannot overflow, the total is scaled, so that order counts.
    fn add_up(&mut self, block: &mut Block, numbers: Vec<Expr>) {
        let Some(total) = self.accumulator().filter(|_| !numbers.is_empty()) else { return };
        let is_modular = self.has(Feature::Products) && self.has(Feature::Remainders);
        let is_straight = self.here.method.is_none() && !self.here.in_loop && self.spent < 1000;
        let mut sum = total.clone();
        if is_modular || self.program.wraps && self.has(Feature::Products) {
            let factor = self.literal(31);
            sum = self.binary(Operator::Multiply, sum, factor);
        } else if is_straight && self.dice.percent(35) {
            sum = self.binary(Operator::Add, sum, total.clone());
        }
        sum = numbers.into_iter().fold(sum, |sum, term| self.binary(Operator::Add, sum, term));
        if is_modular {
            let modulus = self.literal(997);
            sum = self.binary(Operator::Remainder, sum, modulus);
        }
        self.store(block, &total, sum);
    }

    /// Assigns to the place that an expression reads.
    pub(super) fn store(&mut self, block: &mut Block, target: &Expr, value: Expr) {
        if let Some(place) = target.place() {
            self.emit(block, StmtKind::Assign(place.clone(), value));
        }
    }
}
