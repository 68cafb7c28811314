//! Types, and the relations between them.

use std::fmt::{self, Display};

use super::{ClassId, Table, api};
use crate::typol_java::values::Value;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::typol_java) struct Type {
    pub(in crate::typol_java) base: Base,
    pub(in crate::typol_java) dimensions: u8,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::typol_java) enum Base {
    Int,
    Char,
    Double,
    Boolean,
    Void,
    Null,
    Class(ClassId),
}

impl Type {
    pub(in crate::typol_java) const INT: Self = Self::plain(Base::Int);
    pub(in crate::typol_java) const CHAR: Self = Self::plain(Base::Char);
    pub(in crate::typol_java) const DOUBLE: Self = Self::plain(Base::Double);
    pub(in crate::typol_java) const BOOLEAN: Self = Self::plain(Base::Boolean);
    pub(in crate::typol_java) const VOID: Self = Self::plain(Base::Void);
    pub(in crate::typol_java) const NULL: Self = Self::plain(Base::Null);
    pub(in crate::typol_java) const OBJECT: Self = Self::of(api::OBJECT);
    pub(in crate::typol_java) const STRING: Self = Self::of(api::STRING);

    const fn plain(base: Base) -> Self {
        Self { base, dimensions: 0 }
    }

    pub(in crate::typol_java) const fn of(class: ClassId) -> Self {
        Self::plain(Base::Class(class))
    }

    pub(in crate::typol_java) const fn with_dimensions(self, dimensions: u8) -> Self {
        Self { dimensions, ..self }
    }

    pub(in crate::typol_java) fn element(self) -> Option<Self> {
        self.dimensions.checked_sub(1).map(|fewer| self.with_dimensions(fewer))
    }

    /// The class in which the members of this type's values are looked up.
    pub(in crate::typol_java) fn class(self) -> Option<ClassId> {
        match self.base {
            _ if self.dimensions > 0 => Some(api::OBJECT),
            Base::Class(class) => Some(class),
            _ => None,
        }
    }

    /// The class of the elements, if the type has just this many dimensions.
    fn class_at(self, dimensions: u8) -> Option<ClassId> {
        self.with_dimensions(0).class().filter(|_| self.dimensions == dimensions)
    }

    pub(in crate::typol_java) fn is_reference(self) -> bool {
        self.dimensions > 0 || matches!(self.base, Base::Class(_) | Base::Null)
    }

    pub(in crate::typol_java) fn is_integral(self) -> bool {
        self == Self::INT || self == Self::CHAR
    }

    pub(in crate::typol_java) fn is_numeric(self) -> bool {
        self.is_integral() || self == Self::DOUBLE
    }

    pub(in crate::typol_java) fn is_primitive(self) -> bool {
        self.is_numeric() || self == Self::BOOLEAN
    }

    /// What a field or an element holds before its first assignment.
    pub(in crate::typol_java) fn default_value(self) -> Value {
        match self {
            Self::INT => Value::Int(0),
            Self::CHAR => Value::Char(0),
            Self::DOUBLE => Value::Double(0.0),
            Self::BOOLEAN => Value::Bool(false),
            _ => Value::Null,
        }
    }
}

impl Table {
    /// Java's subtyping, in which `char` is below `int` and `int` below `double`.
    pub(in crate::typol_java) fn is_subtype(&self, sub: Type, of: Type) -> bool {
        match (sub.base, of.base) {
            _ if sub == of => true,
            (Base::Null, _) => of.is_reference(),
            (_, Base::Class(api::OBJECT)) if sub.dimensions > of.dimensions => true,
            (Base::Class(a), Base::Class(b)) => {
                sub.dimensions == of.dimensions && self.is_subclass(a, b)
            }
            _ => matches!(
                (sub, of),
                (Type::CHAR, Type::INT) | (Type::CHAR | Type::INT, Type::DOUBLE)
            ),
        }
    }

    /// The least type above two reference types.
    pub(in crate::typol_java) fn join(&self, left: Type, right: Type) -> Type {
        let mut above = left;
        while !self.is_subtype(right, above) {
            above = match above.base {
                Base::Null => right,
                Base::Class(class) if class != api::OBJECT => {
                    let other = right.class_at(above.dimensions).unwrap_or(api::OBJECT);
                    Type::of(self.common_superclass(class, other)).with_dimensions(above.dimensions)
                }
                _ if above.dimensions == 0 => return Type::OBJECT,
                _ => Type::OBJECT.with_dimensions(above.dimensions - 1),
            };
        }
        above
    }

    /// The type as a program writes it.
    pub(in crate::typol_java) fn show(&self, shown: Type) -> impl Display {
        fmt::from_fn(move |f| {
            f.write_str(match shown.base {
                Base::Int => "int",
                Base::Char => "char",
                Base::Double => "double",
                Base::Boolean => "boolean",
                Base::Void => "void",
                Base::Null => "null",
                Base::Class(class) => self.class(class).name.as_str(),
            })?;
            (0..shown.dimensions).try_for_each(|_| f.write_str("[]"))
        })
    }

    /// The type as `Class.getName` spells it.
    pub(in crate::typol_java) fn jvm_name(&self, named: Type) -> String {
        let element = match named.base {
            Base::Class(class) => {
                let name = format!("{}{}", api::package(class), self.class(class).name);
                if named.dimensions == 0 { name } else { format!("L{name};") }
            }
            Base::Char => "C".to_owned(),
            Base::Double => "D".to_owned(),
            Base::Boolean => "Z".to_owned(),
            _ => "I".to_owned(),
        };
        "[".repeat(named.dimensions.into()) + &element
    }
}
