//! States as trees that know which of their leaves a submission may rename.
//!
//! A machine publishes its state through types that derive `Serialize`. These are special in
//! them, and are recognised by name: [`Location`], [`ObjectId`], [`ThreadId`], fresh
//! [`Symbol`](crate::text::Symbol)s, and the containers [`Entries`] and [`Bag`]. Do not use
//! `#[serde(flatten)]`, which turns a record into a map.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::{Serialize, Serializer};
use serde_content::{Data, Value as Content};
use serde_json::Value;

pub(crate) const FRESH_NAME: &str = "FreshName";

/// A store location or heap address. A submission may number or name these its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, JsonSchema)]
pub(crate) struct Location(pub(crate) u32);

impl Location {
    /// The memory budget keeps every store far below 2³² entries.
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "@{}", self.0)
    }
}

/// The identity of an object, where objects are values and not entries of the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, JsonSchema)]
pub(crate) struct ObjectId(pub(crate) u32);

impl fmt::Display for ObjectId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

/// A thread's identifier. A submission may number these its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, JsonSchema)]
pub(crate) struct ThreadId(pub(crate) u32);

/// A finite map, as a JSON object whose order does not matter.
pub(crate) struct Entries<K, V>(pub(crate) Vec<(K, V)>);

impl<K, V> FromIterator<(K, V)> for Entries<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self(entries.into_iter().collect())
    }
}

impl<K: fmt::Display, V: fmt::Display> fmt::Display for Entries<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries = self.0.iter().map(|(key, value)| format!("{key} = {value}"));
        write!(f, "{{{}}}", crate::text::joined(entries, ", "))
    }
}

impl<K: Serialize, V: Serialize> Serialize for Entries<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

impl<K, V: JsonSchema> JsonSchema for Entries<K, V> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        BTreeMap::<String, V>::schema_name()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        BTreeMap::<String, V>::json_schema(generator)
    }
}

/// A JSON array whose order does not matter.
#[derive(Serialize, JsonSchema)]
#[schemars(inline)]
pub(crate) struct Bag<T>(pub(crate) Vec<T>);

/// A family of names that a submission chooses for itself. Each is renamed on its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Namespace {
    /// Store locations and heap addresses.
    Location,
    /// Object identities, in a language that keeps objects apart from its store.
    Object,
    /// Fresh variable names.
    Variable,
    /// Thread identifiers.
    Thread,
}

/// A machine's state. It serialises to the `state` of a trace line.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// A null, boolean, number or string that stands for itself.
    Leaf(Value),
    /// A number or string that matters only up to one consistent renaming.
    Name(Namespace, Value),
    /// An array in a fixed order.
    List(Vec<Term>),
    /// An array in any order.
    Bag(Vec<Term>),
    /// An object with fixed keys: the named parts of something.
    Record(Vec<(Cow<'static, str>, Term)>),
    /// An object whose keys are data: each is a `Leaf` or a `Name`.
    Map(Vec<(Term, Term)>),
}

impl Term {
    pub(super) fn of(state: &impl Serialize) -> Self {
        let content = serde_content::Serializer::new().human_readable().serialize(state);
        Self::from_content(content.expect("states are plain data"))
    }

    fn from_content(content: Content<'_>) -> Self {
        match content {
            Content::Seq(items) | Content::Tuple(items) => Self::list(items),
            Content::Map(entries) => {
                let entry = |(key, value)| (Self::from_content(key), Self::from_content(value));
                Self::Map(entries.into_iter().map(entry).collect())
            }
            Content::Option(Some(inner)) => Self::from_content(*inner),
            Content::Struct(named) => match (&*named.name, Self::from_data(named.data)) {
                ("Location", Self::Leaf(name)) => Self::Name(Namespace::Location, name),
                ("ObjectId", Self::Leaf(name)) => Self::Name(Namespace::Object, name),
                ("ThreadId", Self::Leaf(name)) => Self::Name(Namespace::Thread, name),
                (FRESH_NAME, Self::Leaf(name)) => Self::Name(Namespace::Variable, name),
                ("Bag", Self::List(items)) => Self::Bag(items),
                (_, term) => term,
            },
            Content::Enum(variant) => match variant.data {
                Data::Unit => Self::Leaf(variant.variant.into()),
                data => Self::Record(vec![(variant.variant, Self::from_data(data))]),
            },
            leaf => Self::Leaf(serde_json::to_value(leaf).unwrap_or_default()),
        }
    }

    fn from_data(data: Data<'_>) -> Self {
        match data {
            Data::Unit => Self::Leaf(Value::Null),
            Data::NewType { value } => Self::from_content(value),
            Data::Tuple { values } => Self::list(values),
            Data::Struct { fields } => {
                let field = |(name, value)| (name, Self::from_content(value));
                Self::Record(fields.into_iter().map(field).collect())
            }
        }
    }

    fn list(items: Vec<Content<'_>>) -> Self {
        Self::List(items.into_iter().map(Self::from_content).collect())
    }
}

impl Serialize for Term {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Leaf(value) | Self::Name(_, value) => value.serialize(serializer),
            Self::List(items) | Self::Bag(items) => items.serialize(serializer),
            Self::Record(parts) => serializer.collect_map(parts.iter().map(|(k, v)| (k, v))),
            Self::Map(entries) => serializer.collect_map(entries.iter().map(|(k, v)| (k, v))),
        }
    }
}
