//! Operators, variables and arrays.

use super::super::library;
use super::super::table::{Base, FieldId, LocalId, Type};
use super::super::tree::{Expr, Kind, Place, Receiver};
use super::super::value::{self, Binary, Refusal, Value};
use super::{Abrupt, Flow, Model, require};

const LONGEST_ARRAY: i32 = 12;
const LONGEST_STRING: usize = 200;

/// A place whose operands have been evaluated, but not checked.
enum Cell {
    Local(LocalId),
    Static(FieldId),
    Attribute(Value, FieldId),
    Element(Value, i32),
}

impl Model<'_> {
    pub(super) fn exprs(&mut self, exprs: &[Expr]) -> Flow<Vec<Value>> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    pub(super) fn expr(&mut self, expr: &Expr) -> Flow<Value> {
        self.burn()?;
        if let Some(constant) = &expr.constant {
            return Ok(constant.clone());
        }
        Ok(match &expr.kind {
            Kind::Literal(_) => Value::Null,
            Kind::This => self.this(),
            Kind::Group(inner) => self.expr(inner)?,
            Kind::Traced(operand) => {
                let value = self.expr(operand)?;
                let shown = match operand.ty {
                    Type::CHAR => value.clone().to(Type::INT),
                    ty if ty.has_constants() => value.clone(),
                    _ => Value::Boolean(value.is_null()),
                };
                self.write_value(&shown)?;
                self.state.output.push('\n');
                value
            }
            Kind::Read(place) => {
                let cell = self.locate(place)?;
                self.load(&cell)?
            }
            Kind::Length(array) => {
                let array = self.expr(array)?;
                let array = self.object(&array)?;
                Value::Int(self.state.heap[array].cells.len() as i32)
            }
            Kind::Assign(place, operator, right) => {
                let cell = self.locate(place)?;
                let value = match (operator, &cell) {
                    (Some(operator), _) => self.compound(&cell, *operator, right, expr.ty)?,
                    (None, Cell::Attribute(Value::Null, _)) => self.disputed(|m| m.expr(right))?,
                    (None, _) => self.expr(right)?,
                };
                self.store(&cell, value.to(expr.ty))?
            }
            Kind::Step { place, by, is_prefix } => {
                let cell = self.locate(place)?;
                let old = self.load(&cell)?;
                let new = self.apply(Binary::Add, &old, &Value::Int(*by))?.to(expr.ty);
                let undone = self.apply(Binary::Subtract, &new, &Value::Int(*by))?.to(expr.ty);
                self.departs_if(!is_prefix && !undone.is_same(&old))?;
                let new = self.store(&cell, new)?;
                if *is_prefix { new } else { old }
            }
            Kind::Unary(operator, operand) => value::unary(*operator, &self.expr(operand)?),
            Kind::Binary(operator, operands) => {
                let left = self.expr(&operands[0])?;
                match (operator, &left) {
                    (Binary::And, Value::Boolean(false)) | (Binary::Or, Value::Boolean(true)) => {
                        left
                    }
                    _ => self.combine(left, *operator, &operands[1], expr.ty)?,
                }
            }
            Kind::Choose(parts) => {
                let holds = self.expr(&parts[0])?.is_true();
                self.expr(&parts[if holds { 1 } else { 2 }])?.to(expr.ty)
            }
            Kind::Cast(operand) => {
                let value = self.expr(operand)?.to(expr.ty);
                self.cast(value, expr.ty)?
            }
            Kind::InstanceOf(operand, ty) => {
                let value = self.expr(operand)?;
                Value::Boolean(
                    !value.is_null() && self.table.widens(self.state.type_of(&value), *ty),
                )
            }
            Kind::Call(receiver, method, arguments) => self.call(receiver, *method, arguments)?,
            Kind::New(construction) => self.instantiate(construction)?,
            Kind::NewArray(sizes) => {
                let sizes: Vec<i32> = self.exprs(sizes)?.iter().map(Value::int).collect();
                require(sizes.iter().all(|&size| size <= LONGEST_ARRAY))?;
                if let Some(at) = sizes.iter().position(|&size| size < 0) {
                    self.departs_if(sizes[..at].contains(&0))?;
                    let message = Value::made(&sizes[at].to_string());
                    return Err(self.raise("NegativeArraySizeException", Some(message)));
                }
                self.array(expr.ty, &sizes)?
            }
            Kind::Elements { elements, .. } => {
                let cells = self.exprs(elements)?.into_iter().map(|it| it.to(expr.ty.element()));
                Value::Object(self.allocate(expr.ty, cells.collect()))
            }
        })
    }

    fn apply(&mut self, operator: Binary, left: &Value, right: &Value) -> Flow<Value> {
        value::binary(operator, left, right).map_err(|refusal| match refusal {
            Refusal::ByZero => self.raise("ArithmeticException", Some(Value::made("/ by zero"))),
            Refusal::Unknown => Abrupt::Unfit,
        })
    }

    /// An operation of type `ty` whose left operand has been evaluated.
    fn combine(&mut self, left: Value, operator: Binary, right: &Expr, ty: Type) -> Flow<Value> {
        let left = if ty == Type::STRING { self.describe(left)? } else { left };
        let right = self.expr(right)?;
        self.operate(&left, operator, right, ty)
    }

    fn operate(&mut self, left: &Value, operator: Binary, right: Value, ty: Type) -> Flow<Value> {
        if ty != Type::STRING {
            return self.apply(operator, left, &right);
        }
        self.spellable(left).and(self.spellable(&right))?;
        let is_short =
            |it: &Value| matches!(it, Value::Text(it) if it.units.len() < LONGEST_STRING);
        value::concatenate(left, &self.describe(right)?).filter(is_short).ok_or(Abrupt::Unfit)
    }

    /// The source reads and checks the place after the right side, and Java before it.
    fn compound(&mut self, cell: &Cell, operator: Binary, right: &Expr, ty: Type) -> Flow<Value> {
        let old = match (self.load(cell), cell) {
            (Err(thrown), Cell::Element(..) | Cell::Static(_)) => {
                return self.disputed(|model| model.expr(right)).and(Err(thrown));
            }
            (loaded, _) => loaded?,
        };
        let right = self.expr(right)?;
        let late = self.load(cell)?;
        self.departs_if(!late.is_same(&old))?;
        self.operate(&old, operator, right, ty)
    }

    fn cast(&mut self, value: Value, to: Type) -> Flow<Value> {
        let from = self.state.type_of(&value);
        if self.table.widens(from, to) {
            return Ok(value);
        }
        // The message names each class's loader, which for a program's own depends on the launcher.
        let is_own = |ty: Type| matches!(ty.base, Base::Class(class) if !library::has(class));
        let (a, b) = (self.table.binary_name(from), self.table.binary_name(to));
        let message = Value::made(&format!(
            "class {a} cannot be cast to class {b} \
             ({a} and {b} are in module java.base of loader 'bootstrap')"
        ));
        Err(self.raise("ClassCastException", (!is_own(from) && !is_own(to)).then_some(message)))
    }

    fn array(&mut self, ty: Type, sizes: &[i32]) -> Flow<Value> {
        self.burn()?;
        let Some((&size, inner)) = sizes.split_first() else { return Ok(Value::default_of(ty)) };
        let cells = (0..size).map(|_| self.array(ty.element(), inner)).collect::<Flow<_>>()?;
        Ok(Value::Object(self.allocate(ty, cells)))
    }

    fn locate(&mut self, place: &Place) -> Flow<Cell> {
        let (receiver, id) = match place {
            Place::Local(local) => return Ok(Cell::Local(*local)),
            Place::Element(parts) => {
                return Ok(Cell::Element(self.expr(&parts[0])?, self.expr(&parts[1])?.int()));
            }
            Place::Field(receiver, id) => (receiver, *id),
        };
        let (table, (object, class)) = (self.table, self.receiver(receiver)?);
        let field = &table[id];
        match &object {
            _ if matches!(receiver, Receiver::Super) => {}
            Some(Value::Null) => self.departs_if(field.is_static)?,
            // The source goes by the run-time class, and takes attributes first.
            _ => {
                let first = |is_static| {
                    let mut named = table.fields_named(class, field.variable.name);
                    named.find(|&it| table[it].is_static == is_static)
                };
                let found = object.as_ref().and_then(|_| first(false)).or_else(|| first(true));
                self.departs_if(found != Some(id))?;
            }
        }
        Ok(match object {
            Some(object) if !field.is_static => Cell::Attribute(object, id),
            _ => Cell::Static(id),
        })
    }

    fn load(&mut self, cell: &Cell) -> Flow<Value> {
        if let Cell::Static(field) = cell
            && let Some(constant) = &self.table[*field].variable.constant
        {
            return Ok(constant.clone());
        }
        self.checked(cell).cloned()
    }

    fn store(&mut self, cell: &Cell, value: Value) -> Flow<Value> {
        self.checked(cell)?;
        let ty = self.state.type_of(&value);
        if let Cell::Element(array, _) = cell
            && !self.table.widens(ty, self.state.type_of(array).element())
        {
            let message = Value::made(&self.table.binary_name(ty));
            return Err(self.raise("ArrayStoreException", Some(message)));
        }
        self.state.stores += 1;
        *self.checked(cell)? = value.clone();
        Ok(value)
    }

    fn checked(&mut self, cell: &Cell) -> Flow<&mut Value> {
        let (object, index) = match cell {
            Cell::Local(local) => {
                return Ok(self.state.frame.locals.entry(*local).or_insert(Value::Null));
            }
            Cell::Static(id) => {
                let field = &self.table[*id];
                self.initialise(field.owner)?;
                let default = Value::default_of(field.variable.ty);
                return Ok(self.state.statics.entry(*id).or_insert(default));
            }
            Cell::Attribute(object, field) => (self.object(object)?, field.0 as i32),
            Cell::Element(array, index) => (self.object(array)?, *index),
        };
        let length = self.state.heap[object].cells.len();
        if !(0..length as i32).contains(&index) {
            let message = Value::made(&format!("Index {index} out of bounds for length {length}"));
            return Err(self.raise("ArrayIndexOutOfBoundsException", Some(message)));
        }
        Ok(&mut self.state.heap[object].cells[index as usize])
    }
}
