//! Types and declarations, and how `javac` finds a member among them.

use std::iter::successors;
use std::ops::{Index, IndexMut};

use super::library::{self, OBJECT, STRING, THROWABLE};
use super::tree::{Block, Construction, Expr};
use super::value::Value;
use crate::portable::Name;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Base {
    Int,
    Char,
    Double,
    Boolean,
    Void,
    Null,
    Class(ClassId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Type {
    pub(super) base: Base,
    pub(super) dimensions: usize,
}

impl Type {
    pub(super) const INT: Self = Self::plain(Base::Int);
    pub(super) const CHAR: Self = Self::plain(Base::Char);
    pub(super) const DOUBLE: Self = Self::plain(Base::Double);
    pub(super) const BOOLEAN: Self = Self::plain(Base::Boolean);
    pub(super) const VOID: Self = Self::plain(Base::Void);
    pub(super) const NULL: Self = Self::plain(Base::Null);
    pub(super) const OBJECT: Self = Self::of(OBJECT);
    pub(super) const STRING: Self = Self::of(STRING);

    const fn plain(base: Base) -> Self {
        Self { base, dimensions: 0 }
    }

    pub(super) const fn of(class: ClassId) -> Self {
        Self::plain(Base::Class(class))
    }

    pub(super) fn array(self) -> Self {
        Self { dimensions: self.dimensions + 1, ..self }
    }

    pub(super) fn element(self) -> Self {
        Self { dimensions: self.dimensions - 1, ..self }
    }

    pub(super) fn is_array(self) -> bool {
        self.dimensions > 0
    }

    pub(super) fn is_number(self) -> bool {
        matches!(self, Self::INT | Self::CHAR | Self::DOUBLE)
    }

    pub(super) fn is_reference(self) -> bool {
        self.is_array() || matches!(self.base, Base::Null | Base::Class(_))
    }

    pub(super) fn has_constants(self) -> bool {
        self.is_number() || matches!(self, Self::BOOLEAN | Self::STRING)
    }

    /// The class whose members a reference of this type has.
    pub(super) fn class(self) -> ClassId {
        match self.base {
            Base::Class(class) if !self.is_array() => class,
            _ => OBJECT,
        }
    }

    /// The type in which an operator works on two primitives.
    pub(super) fn promoted(self, other: Self) -> Self {
        match (self, other) {
            (Self::BOOLEAN, _) => Self::BOOLEAN,
            (Self::DOUBLE, _) | (_, Self::DOUBLE) => Self::DOUBLE,
            _ => Self::INT,
        }
    }
}

pub(super) struct Class {
    pub(super) name: Name,
    pub(super) parent: Option<ClassId>,
    pub(super) is_abstract: bool,
    /// Its fields and initialiser blocks, in the order written.
    pub(super) parts: Vec<Part>,
}

pub(super) enum Part {
    Field(FieldId),
    Block { is_static: bool, body: Block },
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Access {
    #[default]
    Package,
    Private,
    Protected,
    Public,
}

pub(super) struct Field {
    pub(super) owner: ClassId,
    pub(super) variable: Variable,
    pub(super) access: Access,
    pub(super) is_static: bool,
    pub(super) initial: Option<Expr>,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) name: Name,
    pub(super) ty: Type,
    pub(super) is_final: bool,
    pub(super) constant: Option<Value>,
    /// Whether the last `[]` of its type is written after its name.
    pub(super) has_late_brackets: bool,
}

/// What a method shares with its overrides.
#[derive(Clone)]
pub(super) struct Signature {
    pub(super) name: Name,
    pub(super) parameters: Vec<Type>,
    pub(super) result: Type,
    pub(super) access: Access,
    pub(super) is_static: bool,
    /// Whether it declares `throws Throwable`.
    pub(super) throws: bool,
    /// A method calls only those of a lower rank, so that most calls end.
    pub(super) rank: usize,
}

pub(super) struct Method {
    pub(super) owner: ClassId,
    pub(super) signature: Signature,
    pub(super) code: Code,
}

pub(super) enum Code {
    Abstract,
    Native(library::Native),
    /// Only a constructor has a `first` call.
    Written {
        parameters: Vec<LocalId>,
        first: Option<Construction>,
        body: Block,
    },
}

pub(super) const CONSTRUCTOR: Name = Name::new("<init>");

#[derive(Default)]
pub(super) struct Table {
    pub(super) classes: Vec<Class>,
    pub(super) fields: Vec<Field>,
    pub(super) methods: Vec<Method>,
    pub(super) locals: Vec<Variable>,
}

macro_rules! id {
    ($id:ident, $item:ty, $list:ident, $all:ident, $add:ident) => {
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(super) struct $id(pub(super) usize);

        impl Index<$id> for Table {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0]
            }
        }

        impl IndexMut<$id> for Table {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$list[id.0]
            }
        }

        impl Table {
            pub(super) fn $add(&mut self, item: $item) -> $id {
                self.$list.push(item);
                $id(self.$list.len() - 1)
            }
        }
        id!(@all $id, $list, $all);
    };
    (@all $id:ident, $list:ident, unlisted) => {};
    (@all $id:ident, $list:ident, $all:ident) => {
        impl Table {
            pub(super) fn $all(&self) -> impl Iterator<Item = $id> + Clone + use<> {
                (0..self.$list.len()).map($id)
            }
        }
    };
}

id!(ClassId, Class, classes, all_classes, add_class);
id!(FieldId, Field, fields, all_fields, add_field);
id!(MethodId, Method, methods, all_methods, add_method);
id!(LocalId, Variable, locals, unlisted, add_local);

impl Table {
    /// The classes that the production declares.
    pub(super) fn own_classes(&self) -> impl Iterator<Item = ClassId> + Clone + use<> {
        (library::class_count()..self.classes.len()).map(ClassId)
    }

    /// The class, then its ancestors.
    pub(super) fn lineage(&self, class: ClassId) -> impl Iterator<Item = ClassId> + Clone {
        successors(Some(class), |&class| self[class].parent)
    }

    pub(super) fn derives(&self, class: ClassId, from: ClassId) -> bool {
        self.lineage(class).any(|ancestor| ancestor == from)
    }

    /// Whether a value of one type can be passed for the other.
    pub(super) fn widens(&self, from: Type, to: Type) -> bool {
        match (from, to) {
            _ if from == to => true,
            (Type::CHAR, Type::INT | Type::DOUBLE) | (Type::INT, Type::DOUBLE) => true,
            _ if !from.is_reference() || !to.is_reference() => false,
            (Type::NULL, _) | (_, Type::OBJECT) => to != Type::NULL,
            _ if from.is_array() && to.is_array() => {
                from.element().is_reference() && self.widens(from.element(), to.element())
            }
            _ => !to.is_array() && to != Type::NULL && self.derives(from.class(), to.class()),
        }
    }

    /// Whether references of these types can be compared, or one cast to the other.
    pub(super) fn related(&self, one: Type, other: Type) -> bool {
        self.widens(one, other) || self.widens(other, one)
    }

    pub(super) fn common_ancestor(&self, one: ClassId, other: ClassId) -> ClassId {
        self.lineage(one).find(|&ancestor| self.derives(other, ancestor)).unwrap_or(OBJECT)
    }

    /// The type of a choice between two references, unless `javac` finds that they share an
    /// interface, which the subset has no name for.
    pub(super) fn join(&self, one: Type, other: Type) -> Option<Type> {
        let holds_references = |ty: Type| ty.is_array() && ty.element().is_reference();
        let is_serializable =
            |ty: Type| ty.is_array() || ty == Type::STRING || self.derives(ty.class(), THROWABLE);
        if self.related(one, other) {
            Some(if self.widens(one, other) { other } else { one })
        } else if holds_references(one) && holds_references(other) {
            self.join(one.element(), other.element()).map(Type::array)
        } else {
            let ancestor = self.common_ancestor(one.class(), other.class());
            let is_exact = ancestor != OBJECT || !is_serializable(one) || !is_serializable(other);
            is_exact.then_some(Type::of(ancestor))
        }
    }

    /// The fields of this name that the class and its ancestors declare, nearest first.
    pub(super) fn fields_named(&self, class: ClassId, name: Name) -> impl Iterator<Item = FieldId> {
        self.lineage(class).filter_map(move |owner| {
            self.all_fields().find(|&id| self[id].owner == owner && self[id].variable.name == name)
        })
    }

    /// The class's constructors, or its nearest method for each list of parameters.
    pub(super) fn methods_named(&self, class: ClassId, name: Name) -> Vec<MethodId> {
        let mut found: Vec<MethodId> = Vec::new();
        for owner in self.lineage(class).take(if name == CONSTRUCTOR { 1 } else { usize::MAX }) {
            for id in self.all_methods() {
                let Method { owner: own, signature, .. } = &self[id];
                let overrides =
                    |&it: &MethodId| self[it].signature.parameters == signature.parameters;
                if *own == owner && signature.name == name && !found.iter().any(overrides) {
                    found.push(id);
                }
            }
        }
        found
    }

    pub(super) fn overrider(&self, class: ClassId, method: MethodId) -> MethodId {
        let Signature { name, parameters, .. } = &self[method].signature;
        let mut named = self.methods_named(class, *name).into_iter();
        named.find(|&id| self[id].signature.parameters == *parameters).unwrap_or(method)
    }

    /// The one that takes these arguments, and whose own the others that do would take.
    pub(super) fn most_specific(&self, methods: &[MethodId], types: &[Type]) -> Option<MethodId> {
        let takes = |method: MethodId, types: &[Type]| {
            let parameters = &self[method].signature.parameters;
            parameters.len() == types.len()
                && types.iter().zip(parameters).all(|(&from, &to)| self.widens(from, to))
        };
        let applicable = || methods.iter().copied().filter(|&method| takes(method, types));
        applicable()
            .find(|&best| applicable().all(|it| takes(it, &self[best].signature.parameters)))
    }

    /// The name that the JVM gives the class of an object or an array.
    pub(super) fn binary_name(&self, ty: Type) -> String {
        let base = match ty.base {
            Base::Class(class) => {
                let package = if library::has(class) { "java.lang." } else { "" };
                let (before, after) = if ty.is_array() { ("L", ";") } else { ("", "") };
                &format!("{before}{package}{}{after}", self[class].name)
            }
            Base::Char => "C",
            Base::Double => "D",
            Base::Boolean => "Z",
            _ => "I",
        };
        "[".repeat(ty.dimensions) + base
    }
}
