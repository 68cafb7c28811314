//! `APIMethodOrConstructorCall`

use super::{Diverted, Premise};
use crate::contract::{Location, World};
use crate::typol_java::code::Kind;
use crate::typol_java::machine::Thread;
use crate::typol_java::rules::Rule;
use crate::typol_java::table::Type;
use crate::typol_java::table::api::Native;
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

    /// Whether the task is a call of `System.out.print`.
    pub(super) fn is_print(&self) -> bool {
        matches!(&self.task.node.kind, Kind::Call(call)
            if self.table().method(call.invocation.declared).native == Some(Native::Print))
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
}

/// Java leaves this number to the implementation.
pub(super) fn identity_hash(object: Location, world: &mut World) -> Value {
    world.unspecified("identity-hash");
    Value::Int(object.0.cast_signed())
}
