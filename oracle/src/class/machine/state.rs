//! The configuration as traces show it: as JSON, and as text.

use std::fmt::{self, Display};

use schemars::JsonSchema;
use serde::Serialize;

use super::env::Saved;
use super::{Cesk, Naming};
use crate::class::syntax::{Def, Expr, Stmt};
use crate::contract::term::ObjectId;
use crate::contract::{Entries, Location};
use crate::text::{Symbol, joined};

/// A state of the CESK machine. After an error, everything but `control` is empty.
#[derive(Serialize, JsonSchema)]
pub(crate) struct State<'p> {
    control: Control,
    /// The location of each variable.
    env: Entries<Symbol, Location>,
    /// The value at each location.
    store: Entries<Location, Value>,
    /// The frames, top first.
    kont: Vec<Frame<'p>>,
    /// Each object made so far, under the identity by which values refer to it.
    objects: Entries<ObjectId, Object>,
}

#[derive(Serialize, JsonSchema)]
enum Control {
    /// The machine is searching for the next expression.
    #[serde(rename = "†")]
    Search,
    #[serde(rename = "error")]
    Error,
    /// A value. A literal is shown as one, too.
    #[serde(untagged)]
    Value(Value),
    #[serde(untagged)]
    Expr(Expr),
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
enum Value {
    /// A number, or one of `"+inf.0"`, `"-inf.0"` and `"+nan.0"`.
    Number(#[schemars(extend("type" = ["number", "string"]))] serde_json::Value),
    Object {
        object: ObjectId,
    },
}

#[derive(Serialize, JsonSchema)]
struct Frame<'p> {
    defs: &'p [Def],
    stmts: Vec<&'p Stmt>,
    result: Ending<'p>,
    /// The environment of the closure, which comes back when the frame is popped.
    env: Entries<Symbol, Location>,
}

#[derive(Serialize, JsonSchema)]
enum Ending<'p> {
    /// A nested block has no result.
    #[serde(rename = "$")]
    Block,
    #[serde(untagged)]
    Expr(&'p Expr),
}

#[derive(Serialize, JsonSchema)]
struct Object {
    class: Symbol,
    fields: Entries<Symbol, Value>,
}

pub(super) fn of<'p>(machine: &Cesk<'p>) -> State<'p> {
    let env = |saved: Saved| Entries(machine.env.entries(saved, &machine.program.variables));
    let control = match machine.control {
        super::Control::Search => Control::Search,
        super::Control::Value(found) => Control::Value(value(found)),
        super::Control::Expr(&Expr::Number { value }, _) => {
            Control::Value(Value::Number(number(value)))
        }
        super::Control::Expr(expr, Naming::Own) => Control::Expr(expr.clone()),
        super::Control::Expr(expr, Naming::Fresh) => Control::Expr(
            expr.renamed(|var| var.symbol.fresh(machine.env.location(var, Naming::Fresh).index())),
        ),
        super::Control::Error => {
            let (env, store, objects) = (Entries(vec![]), Entries(vec![]), Entries(vec![]));
            return State { control: Control::Error, env, store, kont: vec![], objects };
        }
    };
    let kont = machine.kont.frames().map(|(frame, stmts)| {
        let result = frame.result.map_or(Ending::Block, |body| Ending::Expr(&body.result));
        Frame { defs: frame.defs, stmts, result, env: env(frame.env) }
    });
    State {
        control,
        env: env(machine.env.save()),
        store: (0..).map(Location).zip(machine.store.iter().copied().map(value)).collect(),
        kont: kont.collect(),
        objects: machine.objects.ids().map(|id| (id, object(machine, id))).collect(),
    }
}

fn object(machine: &Cesk<'_>, id: ObjectId) -> Object {
    let class = &machine.program.classes[machine.objects.class(id).0];
    let values = machine.objects.fields(id).iter().copied().map(value);
    let fields = class.fields.iter().map(|field| field.symbol).zip(values).collect();
    Object { class: class.name.symbol, fields }
}

fn value(value: super::Value) -> Value {
    match value {
        super::Value::Number(found) => Value::Number(number(found)),
        super::Value::Object(object) => Value::Object { object },
    }
}

/// JSON has no infinity or NaN, so these are spelled as Racket does.
pub(super) fn number(number: f64) -> serde_json::Value {
    match number {
        f64::INFINITY => "+inf.0".into(),
        f64::NEG_INFINITY => "-inf.0".into(),
        _ if number.is_nan() => "+nan.0".into(),
        _ => number.into(),
    }
}

impl State<'_> {
    pub(super) fn sketch(&self) -> Vec<(&'static str, String)> {
        let control = match &self.control {
            Control::Search => "†".to_owned(),
            Control::Error => "error".to_owned(),
            Control::Value(value) => value.to_string(),
            Control::Expr(expr) => expr.to_string(),
        };
        vec![
            ("control", control),
            ("env", self.env.to_string()),
            ("store", self.store.to_string()),
            ("kont", joined(&self.kont, "\n").to_string()),
            ("objects", self.objects.to_string()),
        ]
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Object { object } => object.fmt(f),
        }
    }
}

impl Display for Frame<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "⟨[{}], [{}], ", joined(self.defs, " "), joined(&self.stmts, " "))?;
        match self.result {
            Ending::Block => write!(f, "$⟩ in {}", self.env),
            Ending::Expr(result) => write!(f, "{result}⟩ in {}", self.env),
        }
    }
}

impl Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.class, self.fields)
    }
}
