//! Values, and what a location can hold.

use std::rc::Rc;

use dashu_int::IBig;

use crate::contract::Location;
use crate::contract::term::ThreadId;
use crate::kool::code::{NodeId, TypeId};
use crate::kool::syntax::{ExprKind, Integer};

/// The derived equality is not the language's: [`Key`] has that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Value {
    Int(i64),
    /// Only an integer that `Int` cannot hold.
    Big(BoxId),
    /// An integer that `spawn` gave. Which one it is, the source leaves open.
    Thread(ThreadId),
    Bool(bool),
    Text(BoxId),
    /// `ty` is the array's own type.
    Array {
        ty: TypeId,
        first: Location,
        length: u32,
    },
    /// `objectClosure`
    Object(Object),
    /// `methodClosure`: the current type, the declaration, and where its object is stored.
    Method {
        ty: TypeId,
        method: NodeId,
        object: Location,
    },
    Nothing(TypeId),
    /// `loc(L)`
    Loc(Location),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Object {
    /// The current class, which casts and assignments change.
    pub(crate) class: TypeId,
    pub(crate) layers: LayerId,
}

/// A stack of layers, known by its top one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct LayerId(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct BoxId(u32);

/// What is too large for a [`Value`].
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Boxed {
    Big(IBig),
    Text(String),
}

/// A value in a form that compares as K's terms do. `==`, locks and `rendezvous` all use it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Key {
    Plain(Value),
    Boxed(Rc<Boxed>),
}

#[derive(Clone, Copy)]
pub(crate) enum Cell {
    Value(Value),
    /// `undefined(T)`
    Undefined(TypeId),
    /// Set aside by `new`, and not in the store until the object is built.
    Reserved,
}

impl Value {
    /// `typeOf`, which is never asked about a `loc`.
    #[inline]
    pub(crate) fn ty(self) -> TypeId {
        match self {
            Self::Int(_) | Self::Big(_) | Self::Thread(_) => TypeId::INT,
            Self::Bool(_) => TypeId::BOOL,
            Self::Text(_) => TypeId::STRING,
            Self::Array { ty, .. } | Self::Method { ty, .. } | Self::Nothing(ty) => ty,
            Self::Object(object) => object.class,
            Self::Loc(_) => TypeId::VOID,
        }
    }

    pub(crate) fn is_integer(self) -> bool {
        matches!(self, Self::Int(_) | Self::Big(_) | Self::Thread(_))
    }

    /// What is stored at a `loc`, if this is one and its location has a value.
    pub(crate) fn held_at(self, store: &[Cell]) -> Option<Self> {
        if let Self::Loc(location) = self { store[location.index()].value() } else { None }
    }

    /// The literal that spells this value, if one does.
    pub(crate) fn literal<'a>(self, unbox: impl FnOnce(BoxId) -> &'a Boxed) -> Option<ExprKind> {
        Some(match self {
            Self::Int(number) => ExprKind::Int { value: number.into() },
            Self::Bool(value) => ExprKind::Bool { value },
            Self::Big(id) | Self::Text(id) => match unbox(id) {
                Boxed::Big(number) => ExprKind::Int { value: Integer::Large(number.to_string()) },
                Boxed::Text(text) => ExprKind::String { value: text.clone() },
            },
            _ => return None,
        })
    }
}

impl Cell {
    #[inline]
    pub(crate) fn value(self) -> Option<Value> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }

    #[inline]
    pub(crate) fn ty(self) -> TypeId {
        match self {
            Self::Value(value) => value.ty(),
            Self::Undefined(ty) => ty,
            Self::Reserved => TypeId::VOID,
        }
    }
}

impl BoxId {
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}
