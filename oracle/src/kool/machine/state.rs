//! The configuration as traces publish it. The names follow the source's cells (L143–180).

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::Serialize;

use crate::contract::term::{Bag, ThreadId};
use crate::contract::{Entries, Location};
use crate::kool::syntax::{Expr, Integer, Parameter, Stmt, Type};
use crate::text::Symbol;

/// The location of each name.
pub(super) type Env = Entries<Symbol, Location>;

#[derive(Serialize)]
#[serde(transparent)]
pub(crate) struct State(pub(super) Cells);

/// The forms of expression that only states hold are left out of a schema for reading.
impl JsonSchema for State {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "State".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let mut writing = SchemaSettings::default().for_serialize().into_generator();
        let schema = Cells::json_schema(&mut writing);
        generator.definitions_mut().extend(writing.take_definitions(true));
        schema
    }
}

/// A configuration of KOOL. `nextLoc` and `input` are left out.
#[derive(Serialize, JsonSchema)]
pub(super) struct Cells {
    /// The threads that have not ended.
    pub(super) threads: Entries<ThreadId, Thread>,
    pub(super) store: Entries<Location, Value>,
    /// The locks that are held.
    pub(super) busy: Bag<Value>,
    pub(super) terminated: Bag<ThreadId>,
    /// All that has been printed.
    pub(super) output: String,
    /// The base of each class declared so far.
    pub(super) classes: Entries<Symbol, Symbol>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) struct Thread {
    /// The computation, first item first. It ends where the running method does.
    pub(super) k: Vec<Item>,
    pub(super) env: Env,
    /// The callers, innermost first.
    pub(super) fstack: Vec<Caller>,
    /// The handlers, innermost first.
    pub(super) xstack: Vec<Handler>,
    pub(super) return_type: Type,
    pub(super) object: CurrentObject,
    pub(super) holds: Bag<Hold>,
}

/// `fstackFrame`
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) struct Caller {
    pub(super) k: Vec<Item>,
    pub(super) env: Env,
    /// How many handlers `xstack` had.
    pub(super) handlers: u32,
    pub(super) return_type: Type,
    pub(super) object: CurrentObject,
}

/// `xstackFrame`
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) struct Handler {
    pub(super) parameter: Parameter,
    pub(super) handler: Vec<Stmt>,
    pub(super) k: Vec<Item>,
    pub(super) env: Env,
    /// How many callers `fstack` had.
    pub(super) callers: u32,
    pub(super) return_type: Type,
    pub(super) object: CurrentObject,
}

/// `crntObj`
#[derive(Serialize, JsonSchema)]
pub(super) struct CurrentObject {
    pub(super) class: Symbol,
    pub(super) layers: Vec<Layer>,
    /// Where the object will be stored, while class bodies run; otherwise null.
    pub(super) location: Option<Location>,
}

/// `envStackFrame`. A list of layers starts with the most derived class's.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Layer {
    pub(super) class: Symbol,
    #[serde(serialize_with = "as_entries")]
    #[schemars(with = "Env")]
    pub(super) env: Vec<(Symbol, Location)>,
}

fn as_entries<S: serde::Serializer>(env: &[(Symbol, Location)], to: S) -> Result<S::Ok, S::Error> {
    to.collect_map(env.iter().copied())
}

#[derive(Serialize, JsonSchema)]
pub(super) struct Hold {
    pub(super) lock: Value,
    /// The acquisitions after the first.
    pub(super) count: u64,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum Value {
    Int {
        value: Integer,
    },
    /// The integer that a `spawn` gave.
    Thread {
        id: ThreadId,
    },
    Bool {
        value: bool,
    },
    String {
        value: String,
    },
    Array {
        element: Type,
        locations: Vec<Location>,
    },
    /// `objectClosure`, with its current class.
    Object {
        class: Symbol,
        layers: Vec<Layer>,
    },
    /// `methodClosure`, with its current type. The name that it was declared with stands for its
    /// parameters and body.
    Method {
        #[serde(rename = "type")]
        ty: Type,
        class: Symbol,
        name: Symbol,
        object: Location,
    },
    Nothing {
        #[serde(rename = "type")]
        ty: Type,
    },
    /// A target that has been evaluated.
    Loc {
        location: Location,
    },
    /// Only in the store: a location that has no value yet.
    Undefined {
        #[serde(rename = "type")]
        ty: Type,
    },
}

/// An item of a computation. Code has its macros expanded.
#[derive(Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Item {
    /// An expression or a value.
    Expr {
        expr: Expr,
    },
    /// A statement. A sequence is one item for each of its statements.
    Stmt {
        stmt: Stmt,
    },
    /// `setEnv`
    SetEnv {
        env: Env,
    },
    /// `popx`
    PopHandler,
    /// `true?`
    Guard,
    /// `subtype(Ts, Ts')`
    Subtype {
        from: Vec<Type>,
        to: Vec<Type>,
    },
    /// `□ && subtype(Ts, Ts')`
    AndSubtype {
        from: Vec<Type>,
        to: Vec<Type>,
    },
    Execute,
    Create {
        class: Symbol,
    },
    /// `setCrntClass`
    SetClass {
        class: Symbol,
    },
    /// `addEnvLayer`
    AddLayer,
    /// `storeObj`
    StoreObject,
}
