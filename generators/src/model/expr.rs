//! Expressions, places and calls.

use super::{Abrupt, DEEPEST_CALL, EXCURSION, Flow, Model, Object, Value, unless};
use crate::portable::{
    ClassId, Expr, ExprKind, Feature, FieldId, Operator, Place, SelectorId, Start, Target, Trap,
    Type, VarId,
};

const LONGEST_ARRAY: i128 = 8;

/// A place whose operands have been evaluated.
#[derive(Clone, Copy)]
pub(super) enum Address {
    Local(VarId),
    Static(FieldId),
    Cell(usize),
    /// Using it raises this trap.
    Bad(Trap),
}

impl Value {
    pub(super) fn int(self) -> i128 {
        let Self::Int(value) = self else { unreachable!("{self:?} has the static type int") };
        value
    }
}

impl Model<'_> {
    pub(super) fn test(&mut self, expr: &Expr) -> Flow<bool> {
        Ok(self.expr(expr)? == Value::Bool(true))
    }

    pub(super) fn expr(&mut self, expr: &Expr) -> Flow {
        self.burn(1)?;
        if expr.is_spoiled {
            return Err(self.spoiled_expr(expr));
        }
        Ok(match &expr.kind {
            &ExprKind::Int(value) => self.integer(value.into()),
            ExprKind::Bool(value) => Value::Bool(*value),
            ExprKind::Real(value) => self.real(*value),
            ExprKind::Text(text) => self.text((*text).to_owned())?,
            ExprKind::Null => Value::Null,
            ExprKind::This => Value::Object(self.activation.ok_or(Abrupt::Unfit)?.0),
            ExprKind::Read(place) => self.address(place).and_then(|address| self.load(address))?,
            ExprKind::Not(operand) => Value::Bool(!self.test(operand)?),
            ExprKind::Negate(operand) => match self.expr(operand)? {
                Value::Real(value) => Value::Real(-value),
                value => self.operate(Operator::Subtract, Value::Int(0), value)?,
            },
            ExprKind::Binary(Operator::And, left, right) => {
                Value::Bool(self.test(left)? && self.test(right)?)
            }
            ExprKind::Binary(Operator::Or, left, right) => {
                Value::Bool(self.test(left)? || self.test(right)?)
            }
            ExprKind::Binary(operator, left, right) => {
                let (left, right) = (self.expr(left)?, self.expr(right)?);
                self.operate(*operator, left, right)?
            }
            ExprKind::Choose { test, then, otherwise } => {
                let taken = if self.test(test)? { then } else { otherwise };
                self.expr(taken)?
            }
            ExprKind::New(class, arguments) => self.construct(*class, arguments)?,
            ExprKind::Call { target, selector, arguments } => {
                self.call(target, *selector, arguments)?
            }
            ExprKind::InstanceOf(operand, class) => {
                let value = self.expr(operand)?;
                Value::Bool(value != Value::Null && self.fits(value, Type::Object(*class)))
            }
            ExprKind::Cast(class, operand) => match self.expr(operand)? {
                value if self.fits(value, Type::Object(*class)) => value,
                _ => return Err(self.trap(Trap::ClassCast)),
            },
            ExprKind::NewArray(sizes) => self.exprs(sizes).and_then(|sizes| self.zeros(&sizes))?,
            ExprKind::ArrayOf(items) => self.exprs(items).map(|items| self.array(&items))?,
            ExprKind::Length(array) => match self.expr(array)? {
                Value::Array { length, .. } => Value::Int(length.into()),
                _ => return Err(self.trap(Trap::NullPointer)),
            },
            ExprKind::MethodValue(object, selector) => self.method_value(object, *selector)?,
            ExprKind::Apply(var, arguments) => {
                let callee = self.load(Address::Local(*var))?;
                let Value::Method(this, class, selector) = callee else {
                    return Err(Abrupt::Unfit);
                };
                let arguments = self.exprs(arguments)?;
                self.invoke(Some(this), class, selector, &arguments)?
            }
            ExprKind::Assign(place, value) => self.assign(place, value)?,
            ExprKind::Update(operator, place, value) => self.update(*operator, place, value)?,
            ExprKind::Increment { place, by, gives_new } => {
                let address = self.address(place)?;
                let old = self.load(address)?;
                let new = self.operate(Operator::Add, old, Value::Int((*by).into()))?;
                self.store(address, new)?;
                if *gives_new { new } else { old }
            }
            ExprKind::Detour(operand) => self.burn(EXCURSION).and_then(|()| self.expr(operand))?,
            ExprKind::Echo(operand) => self.print(operand)?,
        })
    }

    fn exprs(&mut self, exprs: &[Expr]) -> Flow<Vec<Value>> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    /// Whether a value could be passed as this type, going by its run-time class.
    fn fits(&self, value: Value, ty: Type) -> bool {
        match value {
            Value::Object(object) => self.program.is_subtype(Type::Object(object.class), ty),
            Value::Null => matches!(ty, Type::Object(_) | Type::Array(..) | Type::Text),
            Value::Array { .. } => matches!(ty, Type::Array(..)),
            Value::Int(_) => ty == Type::Int,
            Value::Bool(_) => ty == Type::Bool,
            Value::Real(_) => ty == Type::Real,
            Value::Text(_) => ty == Type::Text,
            Value::Void | Value::Method(..) => false,
        }
    }

    pub(super) fn address(&mut self, place: &Place) -> Flow<Address> {
        Ok(match place {
            Place::Variable(var) => Address::Local(*var),
            Place::Static(field) => Address::Static(*field),
            Place::Field(object, field) => match self.expr(object)? {
                Value::Object(Object { class, first }) => {
                    let before = self.program.all_fields(class).take_while(|other| other != field);
                    Address::Cell(first as usize + before.count())
                }
                _ => Address::Bad(Trap::NullPointer),
            },
            Place::Element(array, index) => match (self.expr(array)?, self.expr(index)?.int()) {
                (Value::Array { first, length }, index) if (0..length.into()).contains(&index) => {
                    Address::Cell(first as usize + index as usize)
                }
                (Value::Array { .. }, _) => Address::Bad(Trap::IndexOutOfBounds),
                _ => Address::Bad(Trap::NullPointer),
            },
        })
    }

    pub(super) fn load(&mut self, address: Address) -> Flow {
        match address {
            Address::Local(var) => {
                unless(self.worker.is_some_and(|worker| worker.total == var))?;
                Ok(self.locals[var.index()].value)
            }
            Address::Static(field) => Ok(self.statics[field.index()]),
            Address::Cell(cell) => Ok(self.cells[cell]),
            Address::Bad(trap) => Err(self.trap(trap)),
        }
    }

    pub(super) fn store(&mut self, address: Address, value: Value) -> Flow<()> {
        let (locals, cells) = self.worker.map_or((0, 0), |worker| (worker.locals, worker.cells));
        let (is_shared, slot) = match address {
            Address::Local(var) => {
                let local = &mut self.locals[var.index()];
                (local.depth < locals, &mut local.value)
            }
            Address::Static(field) => (self.worker.is_some(), &mut self.statics[field.index()]),
            Address::Cell(cell) => (cell < cells, &mut self.cells[cell]),
            Address::Bad(trap) => return Err(self.trap(trap)),
        };
        *slot = value;
        unless(is_shared)
    }

    pub(super) fn assign(&mut self, place: &Place, value: &Expr) -> Flow {
        let address = self.address(place)?;
        if matches!((place, address), (Place::Field(..), Address::Bad(_))) && !value.is_atom() {
            self.shown |= Feature::EarlyNullCheck;
        }
        let value = self.expr(value)?;
        self.store(address, value).map(|()| value)
    }

    fn update(&mut self, operator: Operator, place: &Place, value: &Expr) -> Flow {
        let address = self.address(place)?;
        if matches!((place, address), (Place::Element(..), Address::Bad(_))) && !value.is_atom() {
            self.shown |= Feature::LateRead;
        }
        let (old, operand) = (self.load(address)?, self.expr(value)?);
        if self.load(address)? != old {
            self.shown |= Feature::LateRead;
        }
        let new = self.operate(operator, old, operand)?;
        self.store(address, new).map(|()| new)
    }

    fn array(&mut self, items: &[Value]) -> Value {
        let first = self.cells.len() as u32;
        self.cells.extend(items);
        Value::Array { first, length: items.len() as u32 }
    }

    fn zeros(&mut self, sizes: &[Value]) -> Flow {
        let Some((size, inner)) = sizes.split_first() else { return Ok(Value::Int(0)) };
        if sizes.iter().any(|size| size.int() < 0) {
            // Languages differ on a negative size that an empty outer dimension never uses.
            unless(sizes.contains(&Value::Int(0)))?;
            return Err(self.trap(Trap::NegativeArraySize));
        }
        unless(size.int() > LONGEST_ARRAY)?;
        let items: Flow<Vec<Value>> = (0..size.int()).map(|_| self.zeros(inner)).collect();
        items.map(|items| self.array(&items))
    }

    fn construct(&mut self, class: ClassId, arguments: &[Expr]) -> Flow {
        let program = self.program;
        let mut arguments = self.exprs(arguments)?.into_iter();
        let this = Object { class, first: self.cells.len() as u32 };
        let fields = program.all_fields(class).map(|field| match program[field].start {
            Start::Argument => arguments.next().unwrap_or(Value::Void),
            Start::Constant(value) => Value::Int(value.into()),
            Start::This => Value::Object(this),
        });
        self.cells.extend(fields.chain([Value::Void]));
        self.objects.push(this);
        unless(self.calls == DEEPEST_CALL)?;
        for &ancestor in &program[class].ancestry {
            let caller = self.activation.replace((this, ancestor));
            self.calls += 1;
            let ending = self.block(&program[ancestor].init);
            self.calls -= 1;
            self.activation = caller;
            ending?;
        }
        Ok(Value::Object(this))
    }

    fn method_value(&mut self, object: &Expr, selector: SelectorId) -> Flow {
        let (Value::Object(this), Some(class)) = (self.expr(object)?, object.ty.class()) else {
            return Err(Abrupt::Unfit);
        };
        let owner = |class| self.program.resolve(class, selector).map(|(owner, _)| owner);
        if owner(class) != owner(this.class) {
            self.shown |= Feature::StaticBinding;
        }
        Ok(Value::Method(this, class, selector))
    }

    fn call(&mut self, target: &Target, selector: SelectorId, arguments: &[Expr]) -> Flow {
        let (this, class) = match target {
            Target::Object(object) => match self.expr(object)? {
                Value::Object(this) => (Some(this), this.class),
                _ => return self.call_on_null(arguments),
            },
            Target::Super => {
                let (this, owner) = self.activation.ok_or(Abrupt::Unfit)?;
                (Some(this), self.program[owner].parent.ok_or(Abrupt::Unfit)?)
            }
            Target::Class(class) => (None, *class),
        };
        let arguments = self.exprs(arguments)?;
        if self.has_rival(class, selector, &arguments) {
            self.shown |= Feature::RunTimeOverload;
        }
        self.invoke(this, class, selector, &arguments)
    }

    fn call_on_null(&mut self, arguments: &[Expr]) -> Flow {
        if !arguments.iter().all(Expr::is_atom) {
            self.shown |= Feature::EarlyNullCheck;
        }
        self.exprs(arguments)?;
        Err(self.trap(Trap::NullPointer))
    }

    /// Whether an overload that is not plainly wider also takes these arguments.
    fn has_rival(&self, class: ClassId, selector: SelectorId, arguments: &[Value]) -> bool {
        let (program, called) = (self.program, &self.program[selector]);
        let methods = program[class].ancestry.iter().flat_map(|&owner| &program[owner].methods);
        methods.map(|method| &program[method.selector]).any(|rival| {
            rival.name == called.name
                && rival.parameters.len() == arguments.len()
                && arguments.iter().zip(&rival.parameters).all(|(&value, &ty)| self.fits(value, ty))
                && !program.accepts(&rival.parameters, called.parameters.iter().copied())
        })
    }

    fn invoke(
        &mut self,
        this: Option<Object>,
        class: ClassId,
        selector: SelectorId,
        arguments: &[Value],
    ) -> Flow {
        let (owner, method) = self.program.resolve(class, selector).ok_or(Abrupt::Unfit)?;
        unless(self.calls == DEEPEST_CALL)?;
        let caller = std::mem::replace(&mut self.activation, this.map(|this| (this, owner)));
        self.calls += 1;
        let ending = self.scoped(|model| {
            method
                .parameters
                .iter()
                .zip(arguments)
                .for_each(|(&var, &value)| model.declare(var, value));
            model.body(&method.body)
        });
        self.calls -= 1;
        self.activation = caller;
        match ending {
            Err(Abrupt::Return(value)) => Ok(value),
            ending => ending,
        }
    }
}
