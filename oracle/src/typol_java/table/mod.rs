//! The class table and its look-ups: the source's `java_inheritance`.

pub(super) mod api;
mod declare;
mod inherit;
pub(super) mod library;
mod types;

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;
pub(super) use types::{Base, Type};

use super::syntax::Modifier;
use super::values::Value;
use crate::text::{Span, Symbol};

/// The name under which constructors are filed.
pub(super) const CONSTRUCTOR: Symbol = Symbol::short("<init>");

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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

#[derive(Clone)]
pub(super) struct Method {
    pub(super) name: Symbol,
    pub(super) span: Span,
    pub(super) owner: ClassId,
    pub(super) modifiers: Modifiers,
    pub(super) parameters: Cow<'static, [Type]>,
    pub(super) result: Type,
    pub(super) throws: Vec<ClassId>,
    pub(super) native: Option<api::Native>,
    /// The previous method of the same name in the same class.
    overload: Option<MethodId>,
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
    field_named: FxHashMap<(ClassId, Symbol), FieldId>,
    method_named: FxHashMap<(ClassId, Symbol), MethodId>,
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

    /// The class and then its superclasses.
    pub(super) fn ancestry(&self, class: ClassId) -> impl Iterator<Item = ClassId> + Clone {
        std::iter::successors(Some(class), |&class| self.class(class).parent)
    }

    pub(super) fn is_subclass(&self, sub: ClassId, of: ClassId) -> bool {
        self.ancestry(sub).any(|class| class == of)
    }

    /// The fields of this name, nearest first.
    pub(super) fn fields_named(
        &self,
        class: ClassId,
        name: Symbol,
    ) -> impl Iterator<Item = FieldId> + Clone {
        self.ancestry(class).filter_map(move |class| self.field_named.get(&(class, name)).copied())
    }

    /// The methods of this name, nearest class first. Constructors are not inherited.
    pub(super) fn methods_named(
        &self,
        class: ClassId,
        name: Symbol,
    ) -> impl Iterator<Item = MethodId> + Clone {
        let classes = if name == CONSTRUCTOR { 1 } else { usize::MAX };
        self.ancestry(class).take(classes).flat_map(move |class| {
            let last = self.method_named.get(&(class, name)).copied();
            std::iter::successors(last, |&method| self.method(method).overload)
        })
    }

    /// The method that an instance of `class` has in place of `method`.
    pub(super) fn overrider(&self, class: ClassId, method: MethodId) -> MethodId {
        let Method { name, parameters, .. } = self.method(method);
        let mut named = self.methods_named(class, *name);
        named.find(|&found| self.method(found).parameters == *parameters).unwrap_or(method)
    }

    pub(super) fn accepts(
        &self,
        method: MethodId,
        arguments: impl ExactSizeIterator<Item = Type>,
    ) -> bool {
        let parameters = &self.method(method).parameters;
        parameters.len() == arguments.len()
            && arguments.zip(parameters.iter()).all(|(given, &taken)| self.is_subtype(given, taken))
    }

    /// The first of these methods whose parameters all the others accept.
    pub(super) fn most_specific(
        &self,
        mut applicable: impl Iterator<Item = MethodId> + Clone,
    ) -> Option<MethodId> {
        let fits = |method: MethodId, other| {
            self.accepts(other, self.method(method).parameters.iter().copied())
        };
        let best =
            applicable.clone().reduce(|best, next| if fits(best, next) { best } else { next })?;
        applicable.all(|other| fits(best, other)).then_some(best)
    }

    /// Files a field under the class whose members are being added. `false` if it is a duplicate.
    fn add_field(&mut self, field: Field) -> bool {
        let (id, key) = (FieldId(self.fields.len() as u32), (field.owner, field.name));
        grow(&mut self.classes[field.owner.0 as usize].fields, id.0);
        self.fields.push(field);
        self.field_named.insert(key, id).is_none()
    }

    fn add_method(&mut self, mut method: Method) {
        let id = MethodId(self.methods.len() as u32);
        grow(&mut self.classes[method.owner.0 as usize].methods, id.0);
        method.overload = self.method_named.insert((method.owner, method.name), id);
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
