//! What a production's code gives, worked out in big steps.
//!
//! `None` means that the code is *unfit*: it would end in an error, run long, or come near a point
//! on which correct interpreters differ.

use std::ops::RangeInclusive;

use super::syntax::{Block, Class, Expr, SUM, Stmt, THIS};
use crate::portable::Name;

/// The expressions that one production may evaluate.
const FUEL: u32 = 400;

/// The differences that are neither surely equal nor surely not, with a margin.
const DOUBTFUL: RangeInclusive<f64> = 5e-15..=0.010_01;

/// The sizes of number that neither swamp the sum nor are lost in it.
pub(super) const OBSERVABLE: RangeInclusive<f64> = 0.001..=10_000.0;

#[derive(Clone, Copy)]
enum Value {
    Number(f64),
    Object(usize),
}

#[derive(Clone)]
pub(super) struct Model<'c> {
    classes: &'c [Class],
    /// Nothing captures a variable, so it needs no location.
    variables: Vec<(Name, Value)>,
    objects: Vec<(&'c Class, Vec<Value>)>,
    fuel: u32,
}

fn truth(holds: bool) -> Value {
    Value::Number(if holds { 0.0 } else { 1.0 })
}

fn is_zero(value: Value) -> Option<bool> {
    match value {
        Value::Number(0.0) => Some(true),
        Value::Number(number) => (number.abs() > *DOUBTFUL.end()).then_some(false),
        Value::Object(_) => Some(false),
    }
}

impl<'c> Model<'c> {
    pub(super) fn new(classes: &'c [Class]) -> Self {
        Self { classes, variables: Vec::new(), objects: Vec::new(), fuel: FUEL }
    }

    /// Runs the code in the present scope if it is fit. Otherwise nothing changes.
    pub(super) fn accepts(&mut self, block: &Block) -> bool {
        let mut trial = self.clone();
        trial.contents(block).map(|()| *self = trial).is_some()
    }

    pub(super) fn number(&self, name: Name) -> Option<f64> {
        if let Value::Number(number) = self.variable(name)? { Some(number) } else { None }
    }

    fn object(&self, name: Name) -> Option<usize> {
        if let Value::Object(object) = self.variable(name)? { Some(object) } else { None }
    }

    fn variable(&self, name: Name) -> Option<Value> {
        self.variables.iter().rfind(|it| it.0 == name).map(|it| it.1)
    }

    fn assign(&mut self, name: Name, value: Value) -> Option<()> {
        self.variables.iter_mut().rfind(|it| it.0 == name).map(|it| it.1 = value)
    }

    fn field(&mut self, object: Name, field: Name) -> Option<&mut Value> {
        let object = self.object(object)?;
        let (class, values) = &mut self.objects[object];
        values.get_mut(class.fields.iter().position(|&it| it == field)?)
    }

    fn contents(&mut self, block: &Block) -> Option<()> {
        for (name, value) in &block.defs {
            let value = self.value(value)?;
            self.variables.push((*name, value));
        }
        block.stmts.iter().try_for_each(|stmt| self.stmt(stmt))
    }

    fn block(&mut self, block: &Block) -> Option<()> {
        let outer = self.variables.len();
        self.contents(block).map(|()| self.variables.truncate(outer))
    }

    fn stmt(&mut self, stmt: &Stmt) -> Option<()> {
        match stmt {
            Stmt::Assign(name, value) => self.value(value).and_then(|it| self.assign(*name, it)),
            Stmt::Set(object, field, value) => {
                let value = self.value(value)?;
                self.field(*object, *field).map(|it| *it = value)
            }
            Stmt::If0(test, then, otherwise) => {
                let branch = if is_zero(self.value(test)?)? { then } else { otherwise };
                self.block(branch)
            }
            Stmt::While0(test, body) => {
                while is_zero(self.value(test)?)? {
                    self.block(body)?;
                }
                Some(())
            }
            Stmt::Observe(name) => {
                let number =
                    self.number(*name).filter(|it| *it == 0.0 || OBSERVABLE.contains(&it.abs()))?;
                self.assign(SUM, Value::Number(2.0 * self.number(SUM)? + number))
            }
        }
    }

    fn value(&mut self, expr: &Expr) -> Option<Value> {
        self.fuel = self.fuel.checked_sub(1)?;
        let finite = |number: f64| number.is_finite().then_some(Value::Number(number));
        let values =
            |names: &[Name]| names.iter().map(|&it| self.variable(it)).collect::<Option<Vec<_>>>();
        match *expr {
            Expr::Number(number) => finite(number),
            Expr::Variable(name) => self.variable(name),
            Expr::Add(left, right) => finite(self.number(left)? + self.number(right)?),
            Expr::Divide(left, right) => {
                (!is_zero(self.variable(right)?)?).then_some(())?;
                finite(self.number(left)? / self.number(right)?)
            }
            Expr::Equal(left, right) => {
                self.alike(self.variable(left)?, self.variable(right)?, &mut Vec::new()).map(truth)
            }
            Expr::Isa(name, class) => {
                Some(truth(self.object(name).is_some_and(|it| self.objects[it].0.name == class)))
            }
            Expr::New(class, ref given) => {
                let object = (self.classes.iter().find(|it| it.name == class)?, values(given)?);
                self.objects.push(object);
                Some(Value::Object(self.objects.len() - 1))
            }
            Expr::Get(object, field) => self.field(object, field).copied(),
            Expr::Call(receiver, name, ref given) => {
                let object = self.object(receiver)?;
                let method = self.objects[object].0.methods.iter().find(|it| it.name == name)?;
                let bound = method.parameters.iter().copied().zip(values(given)?);
                let bound = bound.chain([(THIS, Value::Object(object))]).collect();
                let outer = std::mem::replace(&mut self.variables, bound);
                self.contents(&method.body)?;
                self.value(&method.result).inspect(|_| self.variables = outer)
            }
        }
    }

    /// Every pair is compared, even after one has differed, since an interpreter may take them in
    /// any order.
    fn alike(&self, left: Value, right: Value, met: &mut Vec<(usize, usize)>) -> Option<bool> {
        match (left, right) {
            (Value::Number(left), Value::Number(right)) => {
                let difference = (left - right).abs();
                (!DOUBTFUL.contains(&difference)).then_some(difference < *DOUBTFUL.start())
            }
            (Value::Object(left), Value::Object(right)) if met.contains(&(left, right)) => {
                Some(true)
            }
            (Value::Object(left), Value::Object(right)) => {
                met.push((left, right));
                let ((class, own), (other, others)) = (&self.objects[left], &self.objects[right]);
                let mut pairs = own.iter().zip(others);
                pairs.try_fold(class.name == other.name, |all, (&left, &right)| {
                    Some(self.alike(left, right, met)? && all)
                })
            }
            _ => Some(false),
        }
    }
}
