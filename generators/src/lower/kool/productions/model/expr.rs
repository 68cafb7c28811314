//! The model's expressions, calls and objects.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::{
    Access, Frame, INPUT, Instance, Location, Model, Reference, Run, Stop, Value, require,
};
use crate::lower::kool::productions::syntax::{Expr, Stmt, Ty};
use crate::portable::{Name, Operator};

/// Past these, what is printed is too long to read.
const MOST_BITS: usize = 400;
const MOST_BYTES: usize = 60;

impl Model<'_> {
    pub(super) fn value(&mut self, expr: &Expr) -> Run<Value> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Stop::Unfit)?;
        Ok(match expr {
            Expr::Int(number) => Value::Int(number.clone()),
            Expr::Bool(truth) => Value::Bool(*truth),
            Expr::Text(text, _) => Value::Text(text.clone()),
            Expr::This => Value::Object(self.this()?),
            Expr::Read => {
                let word = crate::INPUT.split_whitespace().nth(self.words_read);
                self.words_read += 1;
                self.accesses.push(Access::Write(INPUT));
                Value::Int(word.and_then(|it| it.parse().ok()).ok_or(Stop::Unfit)?)
            }
            Expr::Name(_) | Expr::Super(_) | Expr::Member(..) | Expr::Index(..) => {
                self.place(expr).and_then(|location| self.load(location))?
            }
            Expr::Call(callee, arguments) => {
                let (callee, arguments) = self.operands(|it| it.callee(callee), arguments)?;
                self.apply(callee, arguments)?
            }
            Expr::New(class, arguments) => {
                self.values(arguments).and_then(|given| self.construct(*class, given))?
            }
            Expr::Cast(class, operand) => {
                let reference = self.reference(operand)?;
                require(self.classes.inherits(reference.top, *class))?;
                Value::Object(Reference { current: *class, ..reference })
            }
            Expr::InstanceOf(operand, class) => {
                Value::Bool(self.classes.inherits(self.reference(operand)?.top, *class))
            }
            Expr::SizeOf(array) => match self.value(array)? {
                Value::Array { length, .. } => Value::Int(length.into()),
                _ => return Err(Stop::Unfit),
            },
            Expr::Negate(operand) => Value::Int(-self.value(operand)?.int()?),
            Expr::Not(operand) => Value::Bool(!self.truth(operand)?),
            Expr::Increment(place) => {
                let location = self.place(place)?;
                let next = self.load(location)?.int()? + IBig::ONE;
                self.assign(location, Value::Int(next))?
            }
            Expr::Assign(place, value) => {
                let (location, mut value) =
                    self.operands(|it| it.place(place), std::slice::from_ref(value))?;
                self.assign(location, value.remove(0))?
            }
            Expr::Binary(operator @ (Operator::And | Operator::Or), pair) => {
                let left = self.truth(&pair[0])?;
                let decides = left == (*operator == Operator::Or);
                if decides { Value::Bool(left) } else { self.value(&pair[1])? }
            }
            Expr::Binary(operator, pair) => {
                let (left, mut right) = self.operands(|it| it.value(&pair[0]), &pair[1..])?;
                self.binary(*operator, left, right.remove(0))?
            }
        })
    }

    pub(super) fn truth(&mut self, expr: &Expr) -> Run<bool> {
        if let Value::Bool(truth) = self.value(expr)? { Ok(truth) } else { Err(Stop::Unfit) }
    }

    fn reference(&mut self, expr: &Expr) -> Run<Reference> {
        if let Value::Object(it) = self.value(expr)? { Ok(it) } else { Err(Stop::Unfit) }
    }

    pub(super) fn values(&mut self, exprs: &[Expr]) -> Run<Vec<Value>> {
        Ok(self.operands(|_| Ok(()), exprs)?.1)
    }

    /// Operands that may go in any order. None may touch what another changes, and if one throws,
    /// the others must change nothing, since they may not run at all.
    fn operands<T>(
        &mut self,
        first: impl FnOnce(&mut Self) -> Run<T>,
        rest: &[Expr],
    ) -> Run<(T, Vec<Value>)> {
        let start = self.accesses.len();
        let head = first(self);
        require(!matches!(head, Err(Stop::Unfit)))?;
        let changes =
            |accesses: &[Access]| accesses.iter().any(|it| matches!(it, Access::Write(_)));
        let mut throwers = usize::from(head.is_err());
        let mut bystander_changes = head.is_ok() && changes(&self.accesses[start..]);
        let mut values = Vec::with_capacity(rest.len());
        for expr in rest {
            let middle = self.accesses.len();
            let value = self.value(expr);
            let (earlier, own) = self.accesses[start..].split_at(middle - start);
            let clashes = own.iter().any(|&access| match access {
                Access::Read(at) => earlier.contains(&Access::Write(at)),
                Access::Write(at) => {
                    earlier.contains(&access) || earlier.contains(&Access::Read(at))
                }
            });
            require(!clashes && !matches!(value, Err(Stop::Unfit)))?;
            throwers += usize::from(value.is_err());
            bystander_changes |= value.is_ok() && changes(own);
            values.push(value);
        }
        require(throwers == 0 || (throwers == 1 && !bystander_changes))?;
        Ok((head?, values.into_iter().collect::<Run<_>>()?))
    }

    fn binary(&self, operator: Operator, left: Value, right: Value) -> Run<Value> {
        use Operator::*;
        let (left, right) = match (operator, left, right) {
            (Equal | NotEqual, left, right) => {
                return Ok(Value::Bool(self.equal(left, right)? == (operator == Equal)));
            }
            (Add, Value::Text(left), Value::Text(right)) => {
                require(left.len() + right.len() <= MOST_BYTES)?;
                return Ok(Value::Text(left + &right));
            }
            (_, left, right) => (left.int()?, right.int()?),
        };
        let number = match operator {
            Less => return Ok(Value::Bool(left < right)),
            LessOrEqual => return Ok(Value::Bool(left <= right)),
            Greater => return Ok(Value::Bool(left > right)),
            GreaterOrEqual => return Ok(Value::Bool(left >= right)),
            Add => left + right,
            Subtract => left - right,
            Multiply => left * right,
            Divide if !right.is_zero() => left / right,
            Remainder if !right.is_zero() => left % right,
            _ => return Err(Stop::Unfit),
        };
        require(number.bit_len() <= MOST_BITS).map(|()| Value::Int(number))
    }

    fn equal(&self, left: Value, right: Value) -> Run<bool> {
        let same_type = left.ty() == right.ty();
        let (same_thing, same_view) = match (left, right) {
            (Value::Int(left), Value::Int(right)) => (left == right, true),
            (Value::Bool(left), Value::Bool(right)) => (left == right, true),
            (Value::Text(left), Value::Text(right)) => (left == right, true),
            (Value::Array { first, .. }, Value::Array { first: other, .. }) => {
                (first == other, true)
            }
            (Value::Nothing(_), Value::Nothing(_)) => (true, same_type),
            (Value::Object(left), Value::Object(right)) => {
                (left.object == right.object, left == right)
            }
            (
                Value::Method { method, object, .. },
                Value::Method { method: other, object: of, .. },
            ) => {
                // Two methods of one class are equal if their texts are, which is not known yet.
                let is_same = Rc::ptr_eq(&method, &other);
                require(is_same || object != of || method.owner != other.owner)?;
                (is_same && object == of, same_type)
            }
            _ => (false, true),
        };
        require(self.quirks || same_view || !same_thing).map(|()| same_thing && same_view)
    }

    /// `this` where its upper layers count. That `super` drops them is a quirk.
    fn this(&mut self) -> Run<Reference> {
        let (this, location) = self.frame.this.ok_or(Stop::Unfit)?;
        self.accesses.push(Access::Read(location));
        require(self.quirks || this.top == self.objects[this.object].class).map(|()| this)
    }

    fn find(&self, object: usize, from: Name, name: Name) -> Run<Location> {
        let members = &self.objects[object].members;
        let declared = |owner| members.iter().find(|it| (it.0, it.1) == (owner, name));
        self.classes.chain(from).find_map(|it| Some(declared(it.name)?.2)).ok_or(Stop::Unfit)
    }

    fn place(&mut self, expr: &Expr) -> Run<Location> {
        match expr {
            Expr::Name(name) if let Some(location) = self.local(*name) => Ok(location),
            Expr::Name(name) => {
                let (this, _) = self.frame.this.ok_or(Stop::Unfit)?;
                self.find(this.object, this.current, *name)
            }
            Expr::Super(name) => {
                let (this, location) = self.frame.this.as_mut().ok_or(Stop::Unfit)?;
                if std::mem::replace(&mut this.top, this.current) != this.current {
                    self.accesses.push(Access::Write(*location));
                }
                let base = self.classes.chain(this.current).next().ok_or(Stop::Unfit)?.base;
                let object = this.object;
                self.find(object, base, *name)
            }
            Expr::Member(operand, name) => {
                self.reference(operand).and_then(|it| self.find(it.object, it.current, *name))
            }
            Expr::Index(array, indices) => {
                let (array, indices) = self.operands(|it| it.value(array), indices)?;
                let mut location = None;
                for index in indices {
                    let row = location.map_or_else(|| Ok(array.clone()), |at| self.load(at))?;
                    let Value::Array { first, length, .. } = row else { return Err(Stop::Unfit) };
                    location = Some(first + index.below(length)?);
                }
                location.ok_or(Stop::Unfit)
            }
            _ => Err(Stop::Unfit),
        }
    }

    /// A member that is called is sought from the top layer.
    fn callee(&mut self, expr: &Expr) -> Run<Value> {
        let (receiver, name) = match expr {
            Expr::Name(name) if self.local(*name).is_none() => (self.this()?, *name),
            Expr::Member(operand, name) => (self.reference(operand)?, *name),
            _ => return self.value(expr),
        };
        self.load(self.find(receiver.object, receiver.top, name)?)
    }

    fn apply(&mut self, callee: Value, arguments: Vec<Value>) -> Run<Value> {
        let Value::Method { signature, method, object } = callee else { return Err(Stop::Unfit) };
        require(arguments.len() == method.parameters.len())?;
        self.called.push(method.clone());
        let this = Reference { object, current: method.owner, top: self.objects[object].class };
        let this = Some((this, self.allocate(Ty::Void, None)));
        let ended = self.within(Frame { env: Vec::new(), this }, |model| {
            let parameters = method.parameters.iter().zip(&method.signature.parameters);
            parameters.zip(arguments).try_for_each(|((&name, ty), it)| model.bind(name, ty, it))?;
            model.stmts(&method.body)
        });
        match ended {
            Err(Stop::Return(Some(value))) => self.convert(value, &signature.result),
            Ok(()) | Err(Stop::Return(None)) => Ok(Value::Nothing(signature.result.clone())),
            Err(stop) => Err(stop),
        }
    }

    /// Each class's body runs by itself, base first, and what it declares becomes a layer.
    fn construct(&mut self, class: Name, arguments: Vec<Value>) -> Run<Value> {
        let object = self.objects.len();
        self.objects.push(Instance { class, members: Vec::new() });
        for layer in self.classes.chain(class).collect::<Vec<_>>().into_iter().rev() {
            let env = self.within(Frame::default(), |model| {
                layer.body.iter().try_for_each(|stmt| match stmt {
                    Stmt::Method(method) => {
                        let (signature, name) = (method.signature.clone(), method.name);
                        let value = Value::Method { signature, method: method.clone(), object };
                        model.bind(name, &value.ty(), value)
                    }
                    _ => model.stmt(stmt),
                })?;
                Ok(std::mem::take(&mut model.frame.env))
            })?;
            self.objects[object].members.extend(env.iter().map(|it| (layer.name, it.0, it.1)));
        }
        let constructor = self.load(self.find(object, class, class)?)?;
        self.apply(constructor, arguments)?;
        Ok(Value::Object(Reference { object, current: class, top: class }))
    }
}
