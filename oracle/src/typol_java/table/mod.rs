//! The class table and its look-ups: the source's `java_inheritance`.

pub(super) mod api;
mod declare;
mod hierarchy;
mod inherit;
pub(super) mod library;
mod members;
mod nearest;
#[cfg(test)]
mod tests;
mod types;

use std::ops::Range;

pub(super) use hierarchy::Families;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
pub(super) use types::{Base, Type};

use super::syntax::Modifier;
use super::values::Value;
use crate::text::{Span, Symbol};

/// The name under which constructors are filed.
pub(super) const CONSTRUCTOR: Symbol = Symbol::short("<init>");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ClassId(pub(super) u32);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(super) struct FieldId(pub(super) u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct MethodId(pub(super) u32);

#[derive(Clone, Copy, Default)]
pub(super) struct Modifiers(u8);

impl Modifiers {
    pub(super) fn of(modifiers: &[Modifier]) -> Self {
        Self(modifiers.iter().fold(0, |set, &modifier| set | 1 << modifier as u8))
    }

    pub(super) fn has(self, modifier: Modifier) -> bool {
        self.0 & 1 << modifier as u8 != 0
    }

    pub(super) fn is_static(self) -> bool {
        self.has(Modifier::Static)
    }
}

#[derive(Clone)]
pub(super) struct Class {
    pub(super) name: Symbol,
    pub(super) parent: Option<ClassId>,
    pub(super) modifiers: Modifiers,
    /// The attributes of an instance, inherited ones included.
    pub(super) attributes: u32,
    /// The slot at which its own class variables start.
    pub(super) class_variables: u32,
    /// Its own fields, in the order written.
    pub(super) fields: Range<u32>,
    /// Its own methods and constructors, in the order written. A default constructor is last.
    pub(super) methods: Range<u32>,
}

#[derive(Clone)]
pub(super) struct Field {
    pub(super) name: Symbol,
    pub(super) owner: ClassId,
    pub(super) modifiers: Modifiers,
    pub(super) r#type: Type,
    /// Its place among an instance's attributes, or among all class variables.
    pub(super) slot: u32,
    pub(super) has_initialiser: bool,
    /// The value of a `final` field whose initialiser is a constant expression.
    pub(super) constant: Option<Value>,
}

/// Every call reads these, so the usual few lie in the method itself.
pub(super) type Parameters = SmallVec<[Type; 2]>;

#[derive(Clone)]
pub(super) struct Method {
    pub(super) name: Symbol,
    pub(super) span: Span,
    pub(super) owner: ClassId,
    pub(super) modifiers: Modifiers,
    pub(super) parameters: Parameters,
    pub(super) result: Type,
    pub(super) throws: Vec<ClassId>,
    /// Whether it has `@Override`.
    pub(super) overrides: bool,
    pub(super) native: Option<api::Native>,
}

#[derive(Clone, Default)]
pub(super) struct Table {
    pub(super) classes: Vec<Class>,
    pub(super) fields: Vec<Field>,
    pub(super) methods: Vec<Method>,
    /// The program's classes, each after its superclass.
    pub(super) top_down: Vec<ClassId>,
    pub(super) class_variables: u32,
    class_named: FxHashMap<Symbol, ClassId>,
    /// By class.
    places: Vec<hierarchy::Place>,
    members: members::Members,
}

impl Table {
    pub(super) fn class(&self, id: ClassId) -> &Class {
        &self.classes[id.0 as usize]
    }

    pub(super) fn field(&self, id: FieldId) -> &Field {
        &self.fields[id.0 as usize]
    }

    pub(super) fn method(&self, id: MethodId) -> &Method {
        &self.methods[id.0 as usize]
    }

    /// `isAClass`
    pub(super) fn class_named(&self, name: Symbol) -> Option<ClassId> {
        self.class_named.get(&name).copied()
    }

    pub(super) fn own_fields(&self, class: ClassId) -> &[Field] {
        let Range { start, end } = self.class(class).fields;
        &self.fields[start as usize..end as usize]
    }

    /// Files a field under the class whose members are being added.
    fn add_field(&mut self, field: Field) {
        grow(&mut self.classes[field.owner.0 as usize].fields, self.fields.len() as u32);
        self.fields.push(field);
    }

    fn add_method(&mut self, method: Method) {
        grow(&mut self.classes[method.owner.0 as usize].methods, self.methods.len() as u32);
        self.methods.push(method);
    }
}

fn grow(members: &mut Range<u32>, last: u32) {
    let start = if members.start == members.end { last } else { members.start };
    *members = start..last + 1;
}

impl Field {
    /// What it holds before any initialiser runs.
    pub(super) fn first_value(&self) -> Value {
        self.constant.unwrap_or_else(|| self.r#type.default_value())
    }
}
