//! `APIMethodOrConstructorCall`, and the string conversion of objects.

use super::{Diverted, Premise};
use crate::contract::{Location, World};
use crate::typol_java::machine::{Owner, Purpose, TextPart, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::table::api::{self, Native};
use crate::typol_java::table::{MethodId, Type};
use crate::typol_java::values::Value;

impl Thread<'_> {
    /// The first operand is the receiver. Gives the result, if the method has one.
    pub(super) fn api_call(
        &mut self,
        native: Native,
        parameters: &[Type],
        world: &mut World,
    ) -> Premise<Option<Value>> {
        let base = self.task.base as usize;
        Ok(Some(match (native, self.operands()) {
            (Native::Print | Native::Println, _) => {
                let mut text = self.printable(base + 1, parameters, world)?;
                text.extend((native == Native::Println).then_some('\n'));
                return Ok(world.print(&text).map(|()| None)?);
            }
            (Native::Equals, &[Value::Str(a), Value::Str(b)]) => {
                world.exert(self.strings.units(a).len().min(self.strings.units(b).len()) / 64)?;
                Value::Bool(self.strings.units(a) == self.strings.units(b))
            }
            (Native::Equals, [a, b]) => Value::Bool(a == b),
            (Native::HashCode, &[Value::Str(text)]) => {
                world.exert(self.strings.units(text).len() / 8)?;
                let units = self.strings.units(text).iter();
                Value::Int(
                    units.fold(0, |hash: i32, &unit| {
                        hash.wrapping_mul(31).wrapping_add(unit.into())
                    }),
                )
            }
            (Native::HashCode, &[Value::Ref(object)]) => identity_hash(object, world),
            (Native::GetMessage, &[Value::Ref(object)]) => self.message(object),
            (Native::ObjectToString | Native::ThrowableToString, &[receiver]) => {
                if let Value::Ref(object) = receiver {
                    self.describe_as(native, base, object, world)?;
                }
                self.values[base]
            }
            _ => return Err(self.wrong_kind("the API has no such method")),
        }))
    }

    fn printable(&mut self, at: usize, parameters: &[Type], world: &mut World) -> Premise<String> {
        const CHARS: Type = Type::CHAR.with_dimensions(1);
        let value = match (parameters, self.values.get(at)) {
            (_, None) => return Ok(String::new()),
            ([CHARS], Some(&Value::Ref(array))) => {
                let code = |cell: &Value| if let Value::Char(code) = cell { *code } else { 0 };
                Value::Str(self.strings.create(self.objects.cells(array).iter().map(code)))
            }
            ([CHARS], _) => {
                return Err(Diverted::By(
                    self.null_pointer(Rule::NonStaticMethodCallApiWithEvaluatedArguments),
                ));
            }
            _ => self.described(at, world)?,
        };
        Ok(self.strings.show(value))
    }

    pub(super) fn message(&self, exception: Location) -> Value {
        self.objects.cells(exception).first().copied().unwrap_or(Value::Null)
    }

    /// The value at this place, with an object replaced by its `toString()`. If that needs the
    /// program's own code, the code starts, and the task is tried again after it.
    pub(super) fn described(&mut self, at: usize, world: &mut World) -> Premise<Value> {
        if let Value::Ref(object) = self.values[at] {
            let native = self.unless_overridden(
                api::TO_STRING,
                object,
                Purpose::Describe(at as u32, TextPart::Whole),
            )?;
            self.describe_as(native, at, object, world)?;
        }
        Ok(self.values[at])
    }

    /// The API's `toString` methods call `getMessage` or `hashCode`, which a program may override.
    fn describe_as(
        &mut self,
        to_string: Native,
        at: usize,
        object: Location,
        world: &mut World,
    ) -> Premise<()> {
        let (method, part) = match to_string {
            Native::ThrowableToString => (api::GET_MESSAGE, TextPart::Message),
            _ => (api::HASH_CODE, TextPart::HashCode),
        };
        let result =
            match self.unless_overridden(method, object, Purpose::Describe(at as u32, part))? {
                Native::GetMessage => self.message(object),
                _ => identity_hash(object, world),
            };
        self.finish_description(at, part, result);
        Ok(())
    }

    fn unless_overridden(
        &mut self,
        method: MethodId,
        object: Location,
        purpose: Purpose,
    ) -> Premise<Native> {
        let method = self.table().overrider(self.objects.class_of(object), method);
        if let Some(body) = &self.code.bodies[method.0 as usize] {
            self.enter_without_arguments(body, Owner::Object(object), purpose);
        }
        self.table().method(method).native.ok_or(Diverted::By(Rule::StringConversion))
    }

    pub(super) fn finish_description(&mut self, at: usize, part: TextPart, result: Value) {
        let name = || self.table().jvm_name(self.type_of(self.values[at]));
        let (prefix, rest) = match (part, result) {
            (TextPart::HashCode, Value::Int(hash)) => (format!("{}@{hash:x}", name()), None),
            (TextPart::Message, Value::Null) => (name(), None),
            (TextPart::Message, _) => (name() + ": ", Some(result)),
            (_, Value::Str(_)) => return self.values[at] = result,
            _ => (String::new(), Some(result)),
        };
        let prefix = Value::Str(self.strings.create(prefix.encode_utf16()));
        self.values[at] =
            rest.map_or(prefix, |rest| Value::Str(self.strings.concatenate(prefix, rest)));
    }
}

/// Java leaves this number to the implementation.
fn identity_hash(object: Location, world: &mut World) -> Value {
    world.unspecified("identity-hash");
    Value::Int(object.0.cast_signed())
}
