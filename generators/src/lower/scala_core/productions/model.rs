//! What a production's code gives, worked out in big steps.
//!
//! `None` means that the code is *unfit*: it would get stuck, run long, depend on a choice of
//! mbLookup or mtbLookup, or go into a quirk uninvited.

use std::rc::Rc;

use super::syntax::{Expr, INIT, Mutability, Routine, Table};
use crate::portable::{Name, Operator};

/// The expressions that one production may evaluate.
const FUEL: u32 = 500;

/// Two are equal just if their addresses are.
#[derive(Clone, Copy, PartialEq)]
enum Value {
    Int(i32),
    Bool(bool),
    Unit,
    Object(usize),
    Cell(usize),
    Field(usize, Name),
    Function(usize),
}

#[derive(Clone)]
struct Object {
    class: Name,
    /// Those that are set.
    fields: Vec<(Name, Value)>,
    is_finished: bool,
}

#[derive(Clone)]
pub(super) struct Model<'t> {
    table: &'t Table,
    quirks: bool,
    stack: Vec<Value>,
    cells: Vec<Option<Value>>,
    objects: Vec<Object>,
    functions: Vec<(Rc<Routine>, Vec<Value>)>,
    fuel: u32,
}

impl<'t> Model<'t> {
    pub(super) fn new(table: &'t Table, quirks: bool) -> Self {
        let (stack, cells, objects, functions) = Default::default();
        Self { table, quirks, stack, cells, objects, functions, fuel: FUEL }
    }

    /// Runs the items of a sequence if they are fit. Otherwise nothing changes.
    pub(super) fn accepts(&mut self, items: &[Expr]) -> bool {
        let mut trial = self.clone();
        trial.items(items).map(|_| *self = trial).is_some()
    }

    pub(super) fn integer(&mut self, expr: &Expr) -> Option<i32> {
        if let Value::Int(number) = self.value(expr)? { Some(number) } else { None }
    }

    fn truth(&mut self, expr: &Expr) -> Option<bool> {
        if let Value::Bool(truth) = self.value(expr)? { Some(truth) } else { None }
    }

    fn object(&mut self, expr: &Expr) -> Option<usize> {
        if let Value::Object(object) = self.value(expr)? { Some(object) } else { None }
    }

    fn reference(&mut self, expr: &Expr) -> Option<Value> {
        self.value(expr).filter(|it| !matches!(it, Value::Unit | Value::Field(..)))
    }

    fn arguments(&mut self, exprs: &[Expr]) -> Option<Vec<Value>> {
        exprs.iter().map(|it| self.reference(it)).collect()
    }

    fn items(&mut self, items: &[Expr]) -> Option<Value> {
        items.iter().try_fold(Value::Unit, |_, item| self.value(item))
    }

    fn value(&mut self, expr: &Expr) -> Option<Value> {
        self.fuel = self.fuel.checked_sub(1)?;
        Some(match expr {
            Expr::Int(number) => Value::Int(*number),
            Expr::Bool(truth) => Value::Bool(*truth),
            Expr::Skip => Value::Unit,
            Expr::Variable(index, _) => *self.stack.iter().nth_back(*index)?,
            Expr::Field(object, name) => Value::Field(self.object(object)?, *name),
            Expr::Load(place) => match self.value(place)? {
                Value::Cell(cell) => self.cells[cell]?,
                Value::Field(at, name) => self.objects[at].fields.iter().find(|it| it.0 == name)?.1,
                _ => return None,
            },
            Expr::Store(place, value) => {
                let (place, value) = (self.value(place)?, self.reference(value)?);
                self.store(place, value).map(|()| Value::Unit)?
            }
            Expr::Negate(operand) => Value::Int(self.integer(operand)?.wrapping_neg()),
            Expr::Not(operand) => Value::Bool(!self.truth(operand)?),
            Expr::Binary(operator, left, right) => self.binary(*operator, left, right)?,
            Expr::New(class, arguments) => {
                let object = self.objects.len();
                self.objects.push(Object { class: *class, fields: Vec::new(), is_finished: false });
                self.send(object, INIT, arguments)?;
                self.objects[object].is_finished = true;
                Value::Object(object)
            }
            Expr::Call(object, name, arguments) => {
                self.object(object).and_then(|object| self.send(object, *name, arguments))?
            }
            Expr::Apply(callee, arguments) => {
                let Value::Function(function) = self.value(callee)? else { return None };
                let arguments = self.arguments(arguments)?;
                let (routine, mut stack) = self.functions[function].clone();
                (arguments.len() == routine.parameters.len()).then_some(())?;
                stack.extend(arguments.iter().rev());
                self.run(&routine, stack)?
            }
            Expr::Function(routine) => {
                self.functions.push((routine.clone(), self.stack.clone()));
                Value::Function(self.functions.len() - 1)
            }
            Expr::If(test, then, otherwise) => match self.truth(test)? {
                true => self.value(then)?,
                false => otherwise.as_ref().map_or(Some(Value::Unit), |it| self.value(it))?,
            },
            Expr::While(test, body) => {
                while self.truth(test)? {
                    self.value(body)?;
                }
                Value::Unit
            }
            Expr::Block(items) => {
                let outer = self.stack.len();
                self.items(items).inspect(|_| self.stack.truncate(outer))?
            }
            Expr::Local(mutability, _, _, value) => {
                let value = if let Some(it) = value { Some(self.reference(it)?) } else { None };
                self.stack.push(match mutability {
                    Mutability::Val => value?,
                    Mutability::Var => {
                        self.cells.push(value);
                        Value::Cell(self.cells.len() - 1)
                    }
                });
                Value::Unit
            }
        })
    }

    fn binary(&mut self, operator: Operator, left: &Expr, right: &Expr) -> Option<Value> {
        use Operator::*;
        let (left, right) = match operator {
            And => return Some(Value::Bool(self.truth(left)? && self.truth(right)?)),
            Or => return Some(Value::Bool(self.truth(left)? || self.truth(right)?)),
            Equal => return Some(Value::Bool(self.reference(left)? == self.reference(right)?)),
            NotEqual => return Some(Value::Bool(self.reference(left)? != self.reference(right)?)),
            _ => (i64::from(self.integer(left)?), i64::from(self.integer(right)?)),
        };
        // The low 32 bits of the true result.
        let wrapped = |exact: i64| Value::Int(exact as i32);
        Some(match operator {
            Add => wrapped(left + right),
            Subtract => wrapped(left - right),
            Multiply => wrapped(left * right),
            Divide => wrapped(left.checked_div(right)?),
            Remainder => wrapped(left.checked_rem(right)?),
            Less => Value::Bool(left < right),
            LessOrEqual => Value::Bool(left <= right),
            Greater => Value::Bool(left > right),
            GreaterOrEqual => Value::Bool(left >= right),
            _ => return None,
        })
    }

    fn store(&mut self, place: Value, value: Value) -> Option<()> {
        let (object, name) = match place {
            Value::Field(object, name) => (&mut self.objects[object], name),
            Value::Cell(cell) => {
                self.cells[cell] = Some(value);
                return Some(());
            }
            _ => return None,
        };
        let is_val =
            self.table.any_above(object.class, &|it| it.fields.contains(&(name, Mutability::Val)));
        match object.fields.iter_mut().find(|it| it.0 == name) {
            Some(field) => (!is_val).then(|| field.1 = value),
            None if is_val && object.is_finished && !self.quirks => None,
            None => self.table.has(object.class, name).then(|| object.fields.push((name, value))),
        }
    }

    /// The first declaration on each path up from the type.
    fn bodies(&self, from: Name, method: Name, found: &mut Vec<&'t Routine>) {
        let Some(declaration) = self.table.find(from) else { return };
        match declaration.methods.iter().position(|it| it.0 == method) {
            Some(at) => found.push(&declaration.bodies[at]),
            None => declaration.parents().for_each(|parent| self.bodies(parent, method, found)),
        }
    }

    fn send(&mut self, object: usize, method: Name, arguments: &[Expr]) -> Option<Value> {
        let (mut stack, mut found) = (self.arguments(arguments)?, Vec::new());
        self.bodies(self.objects[object].class, method, &mut found);
        found.dedup_by(|left, right| std::ptr::eq(*left, *right));
        let wanted = found.first().map_or(0, |it| it.parameters.len());
        (stack.len() == wanted || (self.quirks && stack.len() > wanted)).then_some(())?;
        stack.reverse();
        stack.push(Value::Object(object));
        match found[..] {
            [] if method == INIT => Some(Value::Object(object)),
            [only] if method == INIT => self.run(only, stack).map(|_| Value::Object(object)),
            [only] => self.run(only, stack),
            _ => None,
        }
    }

    fn run(&mut self, routine: &Routine, stack: Vec<Value>) -> Option<Value> {
        let outer = std::mem::replace(&mut self.stack, stack);
        self.items(&routine.body).inspect(|_| self.stack = outer)
    }
}
