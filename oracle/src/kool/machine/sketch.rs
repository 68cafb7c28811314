//! The configuration as text, for people.

use std::fmt::{self, Display};

use super::state::{Item, Layer, State, Thread, Value};
use crate::kool::print::quoted;
use crate::text::joined;

impl State {
    pub(super) fn sketch(&self) -> Vec<(&'static str, String)> {
        let (cells, threads) = (&self.0, &self.0.threads.0);
        let each = |cell: &dyn Fn(&Thread) -> String| match &threads[..] {
            [(_, only)] => cell(only),
            _ => {
                let lines =
                    threads.iter().map(|(id, thread)| format!("thread {}: {}", id.0, cell(thread)));
                joined(lines, "\n").to_string()
            }
        };
        let callers = |thread: &Thread| {
            joined(thread.fstack.iter().map(|caller| joined(&caller.k, " ~> ")), "\n").to_string()
        };
        let handlers = |thread: &Thread| {
            let catches = thread.xstack.iter().map(|frame| format!("catch ({})", frame.parameter));
            joined(catches, ", ").to_string()
        };
        let holds = |thread: &Thread| {
            let locks =
                thread.holds.0.iter().map(|hold| format!("{} × {}", hold.lock, hold.count + 1));
            joined(locks, ", ").to_string()
        };
        vec![
            ("k", each(&|thread| joined(&thread.k, " ~> ").to_string())),
            ("env", each(&|thread| thread.env.to_string())),
            ("object", each(&|t| format!("{}{}", t.object.class, layers(&t.object.layers)))),
            ("fstack", each(&callers)),
            ("xstack", each(&handlers)),
            ("holds", each(&holds)),
            ("store", cells.store.to_string()),
        ]
    }
}

fn layers(layers: &[Layer]) -> impl Display {
    fmt::from_fn(move |f| write!(f, "⟨{}⟩", joined(layers, " ")))
}

impl Display for Layer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let members = self.env.iter().map(|(name, location)| format!("{name} = {location}"));
        write!(f, "{}{{{}}}", self.class, joined(members, ", "))
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int { value } => value.fmt(f),
            Self::Thread { id } => id.0.fmt(f),
            Self::Bool { value } => value.fmt(f),
            Self::String { value } => quoted(value).fmt(f),
            Self::Array { element, locations } => match &locations[..] {
                [first, .., last] => write!(f, "array({element}, {first}…{last})"),
                [only] => write!(f, "array({element}, {only})"),
                [] => write!(f, "array({element})"),
            },
            Self::Object { class, layers: stack } => write!(f, "{class}{}", layers(stack)),
            Self::Method { ty, class, name, object } => {
                write!(f, "method({class}.{name} of {object}: {ty})")
            }
            Self::Nothing { ty } => write!(f, "nothing({ty})"),
            Self::Loc { location } => write!(f, "loc({location})"),
            Self::Undefined { ty } => write!(f, "undefined({ty})"),
        }
    }
}

impl Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Expr { expr } => expr.fmt(f),
            Self::Stmt { stmt } => stmt.fmt(f),
            Self::SetEnv { env } => write!(f, "setEnv({env})"),
            Self::PopHandler => f.write_str("popx"),
            Self::Guard => f.write_str("true?"),
            Self::Subtype { from, to } => {
                write!(f, "subtype({}; {})", joined(from, ", "), joined(to, ", "))
            }
            Self::AndSubtype { from, to } => {
                write!(f, "□ && subtype({}; {})", joined(from, ", "), joined(to, ", "))
            }
            Self::Execute => f.write_str("execute"),
            Self::Create { class } => write!(f, "create({class})"),
            Self::SetClass { class } => write!(f, "setCrntClass({class})"),
            Self::AddLayer => f.write_str("addEnvLayer"),
            Self::StoreObject => f.write_str("storeObj"),
        }
    }
}
