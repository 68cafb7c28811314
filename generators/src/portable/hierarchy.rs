//! Inheritance: linearisation, members and subtyping.

use super::{Class, ClassId, ClassKind, FieldId, Method, Program, SelectorId, Start, Type};

impl Class {
    /// The method that this class itself declares.
    pub(crate) fn method(&self, selector: SelectorId) -> Option<&Method> {
        self.methods.iter().find(|method| method.selector == selector)
    }
}

impl Program {
    /// Works out a class's `ancestry` from those of its parent and traits.
    pub(crate) fn linearise(&mut self, id: ClassId) {
        let mut ancestry = Vec::new();
        for &above in self[id].parent.iter().chain(&self[id].traits) {
            for ancestor in &self[above].ancestry {
                if !ancestry.contains(ancestor) {
                    ancestry.push(*ancestor);
                }
            }
        }
        ancestry.push(id);
        self[id].ancestry = ancestry;
    }

    /// Reflexive, and through traits too.
    pub(crate) fn inherits(&self, class: ClassId, ancestor: ClassId) -> bool {
        self[class].ancestry.contains(&ancestor)
    }

    /// The fields of an instance: the parent's, then those of the traits that are new, then its own.
    pub(crate) fn all_fields(&self, class: ClassId) -> impl Iterator<Item = FieldId> + Clone {
        self[class].ancestry.iter().flat_map(|&ancestor| self[ancestor].fields.iter().copied())
    }

    /// Whether making an instance runs any statements.
    pub(crate) fn has_init(&self, class: ClassId) -> bool {
        self[class].ancestry.iter().any(|&ancestor| !self[ancestor].init.is_empty())
    }

    /// The fields for which `new` takes an argument, in order.
    pub(crate) fn argument_fields(&self, class: ClassId) -> impl Iterator<Item = FieldId> + Clone {
        self.all_fields(class).filter(|&field| self[field].start == Start::Argument)
    }

    /// Whether the field's name means this field on a reference of the class.
    pub(crate) fn sees_field(&self, class: ClassId, field: FieldId) -> bool {
        self.all_fields(class).filter(|&other| self[other].name == self[field].name).last()
            == Some(field)
    }

    /// The method that an instance runs, and the class that declares it.
    pub(crate) fn resolve(
        &self,
        class: ClassId,
        selector: SelectorId,
    ) -> Option<(ClassId, &Method)> {
        let mut nearest_first = self[class].ancestry.iter().rev();
        nearest_first.find_map(|&owner| Some((owner, self[owner].method(selector)?)))
    }

    /// Every method that an instance has, each with the class that declares it.
    pub(crate) fn all_methods(
        &self,
        class: ClassId,
    ) -> impl Iterator<Item = (ClassId, &Method)> + Clone {
        let declared = self[class]
            .ancestry
            .iter()
            .flat_map(|&owner| self[owner].methods.iter().map(move |method| (owner, method)));
        declared.filter(move |&(owner, method)| {
            self.resolve(class, method.selector).is_some_and(|(nearest, _)| nearest == owner)
        })
    }

    /// Whether another declared method has this selector's name.
    pub(crate) fn is_overloaded(&self, selector: SelectorId) -> bool {
        let mut methods = self.classes().flat_map(|class| &class.methods);
        methods.any(|other| {
            other.selector != selector && self[other.selector].name == self[selector].name
        })
    }

    pub(crate) fn is_subtype(&self, sub: Type, sup: Type) -> bool {
        match (sub, sup) {
            (Type::Object(sub), Type::Object(sup)) => self.inherits(sub, sup),
            (Type::Null, Type::Object(_) | Type::Array(..)) => true,
            (Type::Function(sub), Type::Function(sup)) if sub != sup => {
                self.accepts(&self[sub].parameters, self[sup].parameters.iter().copied())
                    && self.is_subtype(self[sub].result, self[sup].result)
            }
            _ => sub == sup,
        }
    }

    /// The wider of two types, or else the nearest common ancestor of two classes without traits.
    pub(crate) fn join(&self, left: Type, right: Type) -> Option<Type> {
        if self.is_subtype(left, right) {
            return Some(right);
        }
        if self.is_subtype(right, left) {
            return Some(left);
        }
        let (left, right) = (&self[left.class()?].ancestry, &self[right.class()?].ancestry);
        let is_plain = left.iter().chain(right).all(|&it| self[it].kind != ClassKind::Trait);
        left.iter().rfind(|it| is_plain && right.contains(it)).copied().map(Type::Object)
    }

    /// Whether there is an argument of a subtype for each parameter, and no more.
    pub(crate) fn accepts(
        &self,
        parameters: &[Type],
        arguments: impl ExactSizeIterator<Item = Type>,
    ) -> bool {
        parameters.len() == arguments.len()
            && arguments.zip(parameters).all(|(given, &wanted)| self.is_subtype(given, wanted))
    }
}
