//! Choosing a method or a constructor by the values of its arguments.

use super::Premise;
use crate::typol_java::code::{Invocation, Lookup};
use crate::typol_java::machine::Thread;
use crate::typol_java::table::{ClassId, Method, MethodId, Parameters};
use crate::typol_java::values::Value;

impl Thread<'_> {
    /// `getFieldDeclaration`, which is given the arguments' values and no static type.
    #[inline]
    pub(in crate::typol_java) fn select(
        &self,
        class: ClassId,
        statics_only: bool,
        invocation: &Invocation,
    ) -> Premise<MethodId> {
        let arguments = &self.values[self.values.len() - invocation.arguments.len()..];
        if let Some(last) = invocation.cache.get()
            && (last.class, last.statics_only) == (class, statics_only)
            && (last.kinds.is_none() || last.kinds == kinds(arguments))
        {
            return Ok(last.found);
        }
        self.search(class, statics_only, invocation, arguments)
    }

    /// Where the values leave the choice open, as `null` may, it is `javac`'s.
    fn search(
        &self,
        class: ClassId,
        statics_only: bool,
        invocation: &Invocation,
        arguments: &[Value],
    ) -> Premise<MethodId> {
        let table = self.table();
        let name = table.method(invocation.declared).name;
        let eligible = |method: &Method| {
            method.parameters.len() == arguments.len()
                && (method.modifiers.is_static() || !statics_only)
        };
        let mut candidates =
            table.methods_named(class, name).filter(|&id| eligible(table.method(id)));
        let nearest = candidates.next();
        let nearest = nearest.ok_or_else(|| self.wrong_kind("the class has no such method"))?;
        let remember =
            |kinds, found| invocation.cache.set(Some(Lookup { class, statics_only, kinds, found }));
        if candidates.all(|id| table.method(id).parameters == table.method(nearest).parameters) {
            remember(None, nearest);
            return Ok(nearest);
        }
        let types: Parameters = arguments.iter().map(|&value| self.type_of(value)).collect();
        let best = table.most_specific(class, name, &types, eligible);
        let found = best.unwrap_or_else(|| table.overrider(class, invocation.declared));
        if let kinds @ Some(_) = kinds(arguments) {
            remember(kinds, found);
        }
        Ok(found)
    }
}

/// The types of a few arguments in one word, unless one of them is an object.
fn kinds(arguments: &[Value]) -> Option<u64> {
    arguments.iter().try_fold(0u64, |word, value| {
        let kind = match value {
            Value::Null => 1,
            Value::Bool(_) => 2,
            Value::Int(_) => 3,
            Value::Char(_) => 4,
            Value::Double(_) => 5,
            Value::Str(_) => 6,
            Value::Ref(_) | Value::Empty | Value::Absent => return None,
        };
        Some(word.checked_mul(8)? + kind)
    })
}
