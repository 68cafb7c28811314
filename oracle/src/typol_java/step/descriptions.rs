//! The string conversion of objects, which may run the program's own methods.

use super::api::identity_hash;
use super::{Diverted, Premise};
use crate::contract::{Location, World};
use crate::typol_java::machine::{Owner, Purpose, TextPart, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::table::MethodId;
use crate::typol_java::table::api::{self, Native};
use crate::typol_java::values::Value;

impl Thread<'_> {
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
    pub(super) fn describe_as(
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
