//! Calls, constructors, class initialisation and the library.

use std::mem::replace;

use super::super::library::{self, Native, THROWABLE};
use super::super::table::{Access, CONSTRUCTOR, ClassId, Code, LocalId, MethodId, Part, Type};
use super::super::tree::{Construction, Expr, Kind, Place, Receiver};
use super::super::value::{self, Value};
use super::{Abrupt, Flow, Frame, Model, require};

const DEEPEST_CALL: u32 = 24;

impl Model<'_> {
    /// The reference before the dot, if there is one, and the class in which the source looks.
    pub(super) fn receiver(&mut self, receiver: &Receiver) -> Flow<(Option<Value>, ClassId)> {
        let table = self.table;
        Ok(match receiver {
            Receiver::Class(class) => (None, *class),
            Receiver::Implicit | Receiver::Super => {
                (self.state.frame.this.map(Value::Object), self.mode())
            }
            Receiver::Value(expr) => {
                if let Kind::Read(Place::Local(local)) = expr.kind {
                    self.departs_if(
                        table.own_classes().any(|it| table[it].name == table[local].name),
                    )?;
                }
                let value = self.expr(expr)?;
                let class = self.state.type_of(&value).class();
                (Some(value), class)
            }
        })
    }

    pub(super) fn call(
        &mut self,
        receiver: &Receiver,
        id: MethodId,
        arguments: &[Expr],
    ) -> Flow<Value> {
        let (table, (object, class)) = (self.table, self.receiver(receiver)?);
        let signature = &table[id].signature;
        if let Some(Value::Null) = object {
            self.departs_if(signature.is_static)?;
            self.disputed(|model| model.exprs(arguments))?;
            return Err(self.null_pointer());
        }
        let arguments = self.exprs(arguments)?;
        if let Receiver::Super = receiver {
            return self.invoke(id, object, table[id].owner, arguments);
        }
        let overrider = table.overrider(class, id);
        let is_virtual = !signature.is_static && signature.access != Access::Private;
        let method = if is_virtual { overrider } else { id };
        let mut rivals = table.methods_named(class, signature.name);
        rivals.retain(|&rival| object.is_some() || table[rival].signature.is_static);
        self.departs_if(self.by_values(&rivals, &arguments).unwrap_or(overrider) != method)?;
        self.invoke(method, object, class, arguments)
    }

    /// The overload that the source takes, if the values settle it.
    fn by_values(&self, rivals: &[MethodId], arguments: &[Value]) -> Option<MethodId> {
        let types: Vec<Type> = arguments.iter().map(|it| self.state.type_of(it)).collect();
        self.table.most_specific(rivals, &types)
    }

    fn invoke(
        &mut self,
        id: MethodId,
        object: Option<Value>,
        class: ClassId,
        arguments: Vec<Value>,
    ) -> Flow<Value> {
        let (table, method) = (self.table, &self.table[id]);
        let (parameters, first, body) = match &method.code {
            Code::Written { parameters, first, body } => (parameters, first, body),
            Code::Native(native) => {
                return self.native(*native, object.ok_or(Abrupt::Unfit)?, &arguments);
            }
            Code::Abstract => return Err(Abrupt::Unfit),
        };
        let mut frame = match object {
            Some(Value::Object(object)) if !method.signature.is_static => self.frame_on(object),
            _ => {
                self.initialise(method.owner)?;
                Frame { mode: Some(class), ..Frame::default() }
            }
        };
        let bind =
            |(&parameter, value): (&LocalId, Value)| (parameter, value.to(table[parameter].ty));
        frame.locals.extend(parameters.iter().zip(arguments).map(bind));
        self.state.called.insert(id);
        let result = self.within(frame, |model| {
            if let (Some(first), Some(object)) = (first, model.state.frame.this) {
                model.construct(object, first)?;
                if first.class != method.owner {
                    model.parts(method.owner, Some(object))?;
                }
            }
            model.block(body)
        });
        match result {
            Err(Abrupt::Return(value)) => Ok(value.to(method.signature.result)),
            other => other.map(|()| Value::Null),
        }
    }

    fn frame_on(&self, object: usize) -> Frame {
        let mode = Some(self.state.heap[object].ty.class());
        Frame { this: Some(object), mode, ..Frame::default() }
    }

    fn within(&mut self, frame: Frame, run: impl FnOnce(&mut Self) -> Flow<()>) -> Flow<()> {
        require(self.depth < DEEPEST_CALL)?;
        let caller = replace(&mut self.state.frame, frame);
        self.depth += 1;
        let result = run(self);
        self.depth -= 1;
        self.state.frame = caller;
        result
    }

    pub(super) fn instantiate(&mut self, construction: &Construction) -> Flow<Value> {
        self.initialise(construction.class)?;
        let cells = self.table.fields.iter().map(|field| {
            field.variable.constant.clone().unwrap_or(Value::default_of(field.variable.ty))
        });
        let object = self.allocate(Type::of(construction.class), cells.collect());
        self.construct(object, construction)?;
        Ok(Value::Object(object))
    }

    fn construct(&mut self, object: usize, construction: &Construction) -> Flow<()> {
        let (class, arguments) = (construction.class, self.exprs(&construction.arguments)?);
        let Some(constructor) = construction.constructor else {
            // `AssertionError` takes an `Object`, and spells it.
            let spells = self.table[class].name.stem == "AssertionError";
            self.state.heap[object].message = match arguments.first() {
                Some(Value::Null) if spells => None,
                message => Some(message.cloned().unwrap_or(Value::Null)),
            };
            return Ok(());
        };
        let rivals = self.table.methods_named(class, CONSTRUCTOR);
        self.departs_if(self.by_values(&rivals, &arguments).is_some_and(|it| it != constructor))?;
        self.invoke(constructor, Some(Value::Object(object)), class, arguments).map(drop)
    }

    /// Runs the initialisers that the class has for this object, or else for itself.
    fn parts(&mut self, class: ClassId, object: Option<usize>) -> Flow<()> {
        let table = self.table;
        let own = Frame { mode: Some(class), ..Frame::default() };
        self.within(object.map_or(own, |object| self.frame_on(object)), |model| {
            for part in &table[class].parts {
                match part {
                    Part::Block { is_static, body } if *is_static == object.is_none() => {
                        model.block(body)?;
                    }
                    Part::Field(id) if table[*id].is_static == object.is_none() => {
                        let Some(initial) = &table[*id].initial else { continue };
                        let value = model.expr(initial)?.to(table[*id].variable.ty);
                        match object {
                            Some(object) => model.state.heap[object].cells[id.0] = value,
                            None => drop(model.state.statics.insert(*id, value)),
                        }
                    }
                    _ => {}
                }
            }
            Ok(())
        })
    }

    pub(super) fn initialise(&mut self, class: ClassId) -> Flow<()> {
        let table = self.table;
        let Some(parent) = table[class].parent.filter(|_| !library::has(class)) else {
            return Ok(());
        };
        match self.state.failures.get(&class) {
            Some(false) => return Ok(()),
            Some(true) => {
                let message = format!("Could not initialize class {}", table[class].name);
                return Err(self.raise("NoClassDefFoundError", Some(Value::made(&message))));
            }
            None => self.state.failures.insert(class, false),
        };
        let result = self.initialise(parent).and_then(|()| self.parts(class, None));
        let Err(Abrupt::Throw(exception)) = result else { return result };
        self.state.failures.insert(class, true);
        if table.derives(self.state.heap[exception].ty.class(), library::named("Error")) {
            return result;
        }
        Err(self.raise("ExceptionInInitializerError", Some(Value::Null)))
    }

    /// The value, with an object replaced by its `toString()`.
    pub(super) fn describe(&mut self, value: Value) -> Flow<Value> {
        match value {
            Value::Object(_) => self.ask(Native::ToString, value),
            _ => Ok(value),
        }
    }

    /// A call that the library makes, of a method that the program may override.
    fn ask(&mut self, native: Native, object: Value) -> Flow<Value> {
        let class = self.state.type_of(&object).class();
        self.invoke(self.table.overrider(class, native.id()), Some(object), class, Vec::new())
    }

    fn native(&mut self, native: Native, this: Value, arguments: &[Value]) -> Flow<Value> {
        let ty = self.state.type_of(&this);
        Ok(match (native, &this, arguments) {
            (Native::Equals, Value::Text(a), [Value::Text(b)]) => {
                Value::Boolean(a.units == b.units)
            }
            (Native::Equals, _, [other]) => Value::Boolean(this.is_same(other)),
            (Native::HashCode, Value::Text(text), _) => {
                let mix = |hash: i32, &unit: &u16| (i64::from(hash) * 31 + i64::from(unit)) as i32;
                Value::Int(text.units.iter().fold(0, mix))
            }
            (Native::GetMessage, Value::Object(object), _) => {
                self.state.heap[*object].message.clone().ok_or(Abrupt::Unfit)?
            }
            (Native::ToString, Value::Text(_), _) => this,
            (Native::ToString, ..) if self.table.derives(ty.class(), THROWABLE) => {
                let name = self.table.binary_name(ty);
                match self.ask(Native::GetMessage, this)? {
                    Value::Null => Value::made(&name),
                    message => value::concatenate(&Value::made(&(name + ": ")), &message)
                        .ok_or(Abrupt::Unfit)?,
                }
            }
            (Native::ToString, ..) => {
                let hash = self.ask(Native::HashCode, this)?.int();
                Value::made(&format!("{}@{hash:x}", self.table.binary_name(ty)))
            }
            // An identity hash is unspecified.
            _ => return Err(Abrupt::Unfit),
        })
    }
}
