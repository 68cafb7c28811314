//! A big-step model of CoreJava, which says what a production's code shows.
//!
//! It has no answer for a run that fires an error rule, needs more than 32 bits, or is long.

use super::tree::{Classes, Expr, THIS, Type, Typed, Value};
use crate::portable::Name;

const MOST_STEPS: u32 = 600;

#[derive(Clone, Default)]
pub(super) struct State {
    /// Each object's class, and its fields.
    heap: Vec<(usize, Vec<(Typed, Value)>)>,
    stack: Vec<(Typed, Value)>,
    pub(super) shown: Vec<Value>,
    steps: u32,
}

impl State {
    pub(super) fn push(&mut self, local: Typed) {
        let default = match local.ty {
            Type::Int => Value::Int(0),
            Type::Float => Value::Float(0.0),
            Type::Bool => Value::Bool(false),
            Type::Void => Value::Void,
            _ => Value::Null,
        };
        self.stack.push((local, default));
    }

    pub(super) fn run(&mut self, expr: &Expr, classes: &Classes) -> Option<Value> {
        self.steps = Some(self.steps + 1).filter(|&steps| steps <= MOST_STEPS)?;
        Some(match expr {
            Expr::Literal(value) => *value,
            Expr::Read(variable, field) => self.cell(*variable, *field)?.1,
            Expr::Write(variable, field, right) => {
                let (value, declared) =
                    (self.run(right, classes)?, self.cell(*variable, *field)?.0);
                *self.cell(*variable, *field)? = self.bound(declared, value, classes)?;
                Value::Void
            }
            Expr::Sequence(items) => {
                items.iter().try_fold(Value::Void, |_, item| self.run(item, classes))?
            }
            Expr::Block(local, inside) => {
                let outer = self.stack.len();
                local.iter().for_each(|&local| self.push(local));
                let value = self.run(inside, classes)?;
                self.stack.truncate(outer);
                value
            }
            Expr::If(test, branches) => {
                let branch = &branches[usize::from(!self.test(*test)?)];
                self.run(branch, classes)?
            }
            Expr::While(test, body) => {
                while self.test(*test)? {
                    self.run(body, classes)?;
                }
                Value::Void
            }
            Expr::Binary(operator, operands) => match (*operator, self.run(&operands[0], classes)?)
            {
                ("&&", left @ Value::Bool(false)) | ("||", left @ Value::Bool(true)) => left,
                ("&&" | "||", Value::Bool(_)) => self.run(&operands[1], classes)?,
                (_, left) => apply(operator, left, self.run(&operands[1], classes)?)?,
            },
            Expr::Not(operand) => match self.run(operand, classes)? {
                Value::Bool(value) => Value::Bool(!value),
                _ => return None,
            },
            Expr::New(class, arguments) => {
                let fields = self.all_bound(&classes.0[*class].fields, arguments, classes)?;
                self.heap.push((*class, fields));
                Value::Location(self.heap.len() - 1)
            }
            Expr::Call(receiver, name, arguments) => {
                let (this, class) = self.object(*receiver)?;
                let method = classes.method(class, *name)?;
                let mut frame = self.all_bound(&method.parameters, arguments, classes)?;
                frame.push((Typed { ty: Type::Class(class), name: THIS }, this));
                let caller = std::mem::replace(&mut self.stack, frame);
                let result = self.run(&method.body, classes)?;
                self.stack = caller;
                result
            }
            Expr::Cast(to, variable) => {
                let (object, class) = self.object(*variable)?;
                classes.is_subtype(Type::Class(class), Type::Class(*to)).then_some(object)?
            }
            Expr::InstanceOf(variable, of) => {
                let class = self.object(*variable)?.1;
                Value::Bool(classes.is_subtype(Type::Class(class), Type::Class(*of)))
            }
            Expr::Show(variable) => {
                let value = self.cell(variable.name, None)?.1;
                self.shown.push(value);
                // Nothing looks at the record.
                Value::Null
            }
        })
    }

    fn cell(&mut self, variable: Name, field: Option<Name>) -> Option<&mut (Typed, Value)> {
        let cell = self.stack.iter_mut().rfind(|cell| cell.0.name == variable)?;
        match (field, cell.1) {
            (None, _) => Some(cell),
            (Some(field), Value::Location(at)) => {
                self.heap[at].1.iter_mut().find(|it| it.0.name == field)
            }
            _ => None,
        }
    }

    fn test(&mut self, variable: Name) -> Option<bool> {
        if let Value::Bool(holds) = self.cell(variable, None)?.1 { Some(holds) } else { None }
    }

    /// The variable's value and its class, if it holds an object.
    fn object(&mut self, variable: Name) -> Option<(Value, usize)> {
        let value = self.cell(variable, None)?.1;
        if let Value::Location(at) = value { Some((value, self.heap[at].0)) } else { None }
    }

    /// Every binding is checked as the run goes, against the type of the value.
    fn bound(&self, declared: Typed, value: Value, classes: &Classes) -> Option<(Typed, Value)> {
        let ty = match value {
            Value::Int(_) => Type::Int,
            Value::Float(_) => Type::Float,
            Value::Bool(_) => Type::Bool,
            Value::Void => Type::Void,
            Value::Null => Type::Bottom,
            Value::Location(at) => Type::Class(self.heap[at].0),
        };
        classes.is_subtype(ty, declared.ty).then_some((declared, value))
    }

    fn all_bound(
        &mut self,
        declared: &[Typed],
        arguments: &[Name],
        classes: &Classes,
    ) -> Option<Vec<(Typed, Value)>> {
        let bind = |(&declared, &argument)| {
            let value = self.cell(argument, None)?.1;
            self.bound(declared, value, classes)
        };
        declared.iter().zip(arguments).map(bind).collect()
    }
}

fn apply(operator: &str, left: Value, right: Value) -> Option<Value> {
    use Value::{Bool, Float, Int};
    let order = match (operator, left, right) {
        ("+", Int(a), Int(b)) => return a.checked_add(b).map(Int),
        ("-", Int(a), Int(b)) => return a.checked_sub(b).map(Int),
        ("*", Int(a), Int(b)) => return a.checked_mul(b).map(Int),
        ("/", Int(a), Int(b)) => return a.checked_div(b).map(Int),
        ("+.", Float(a), Float(b)) => return Some(Float(a + b)),
        ("-.", Float(a), Float(b)) => return Some(Float(a - b)),
        ("*.", Float(a), Float(b)) => return Some(Float(a * b)),
        ("/.", Float(a), Float(b)) => return Some(Float(a / b)),
        (_, Int(a), Int(b)) => a.partial_cmp(&b),
        (_, Float(a), Float(b)) => a.partial_cmp(&b),
        _ => return None,
    };
    Some(Bool(match operator {
        "<" => order.is_some_and(|order| order.is_lt()),
        "<=" => order.is_some_and(|order| order.is_le()),
        ">" => order.is_some_and(|order| order.is_gt()),
        ">=" => order.is_some_and(|order| order.is_ge()),
        "==" => order.is_some_and(|order| order.is_eq()),
        "!=" => !order.is_some_and(|order| order.is_eq()),
        _ => return None,
    }))
}
