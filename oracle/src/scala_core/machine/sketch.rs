//! The configuration as text, in the notation of the source's figures.

use std::fmt::{self, Display};

use super::state::{Address, Code, Element, Focus, Frame, State, Value};
use crate::scala_core::print::declarator;
use crate::scala_core::syntax::Mutability;
use crate::text::joined;

impl State<'_> {
    pub(super) fn sketch(&self) -> Vec<(&'static str, String)> {
        let context = match self.context.len() {
            0 => "[]".to_owned(),
            _ => joined(&self.context, "\n").to_string(),
        };
        vec![
            ("context", context),
            ("focus", self.focus.to_string()),
            ("heap", self.heap.to_string()),
        ]
    }
}

impl Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Heap(location) => location.fmt(f),
            Self::Int { int } => int.fmt(f),
            Self::Boolean { boolean } => boolean.fmt(f),
        }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unit => f.write_str("unit"),
            Self::Ref { address } => write!(f, "ref {address}"),
            Self::Field { address, name } | Self::Method { address, name } => {
                write!(f, "ref {address}.{name}")
            }
        }
    }
}

impl Display for Focus<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Expression { expression: Code::Expr(expr) } => write!(f, "↘ {expr}"),
            Self::Expression { expression: Code::Seq { items } } => {
                write!(f, "↘ {{ {} }}", joined(*items, "; "))
            }
            Self::Expressions { expressions } => write!(f, "↘ [{}]", joined(*expressions, ", ")),
            Self::Value { value } => write!(f, "↗ {value}"),
            Self::Addresses { addresses } => write!(f, "↗ [{}]", joined(addresses, ", ")),
        }
    }
}

impl Display for Frame<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DerefField { name } | Self::DerefMethod { name } => write!(f, "deref □.{name}"),
            Self::MethodCall { addresses } => write!(f, "methodCall [{}]", joined(addresses, ", ")),
            Self::CtorCall { addresses } => write!(f, "ctorCall [{}]", joined(addresses, ", ")),
            Self::FunctionCall { addresses, function } => {
                write!(f, "functionCall {function} [{}]", joined(addresses, ", "))
            }
            Self::Callee { arguments } => write!(f, "call □({})", joined(*arguments, ", ")),
            Self::Call { callee } => write!(f, "call {callee} □"),
            Self::ParamsHead { rest } => write!(f, "□ :: [{}]", joined(*rest, ", ")),
            Self::ParamsTail { address } => write!(f, "{address} :: □"),
            Self::Load => f.write_str("load □"),
            Self::Unary { operator } => write!(f, "{operator}□"),
            Self::BinaryLeft { operator, right } => write!(f, "□ {operator} {right}"),
            Self::BinaryRight { operator, left } => write!(f, "{left} {operator} □"),
            Self::If { then, otherwise } => write!(f, "if (□) {then} else {otherwise}"),
            Self::While { body, .. } => write!(f, "while (□) {body}"),
            Self::Seq { rest } => write!(f, "□; {}", joined(*rest, "; ")),
            Self::Declare { local, rest, .. } => {
                write!(f, "{} = □; {}", declarator(local), joined(*rest, "; "))
            }
            Self::Local { address } => write!(f, "local {address}"),
        }
    }
}

impl Display for Element<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cell { content: Some(address) } => write!(f, "cell({address})"),
            Self::Cell { content: None } => f.write_str("cell(⊥)"),
            Self::Object { class, fields } => {
                let fields = fields.0.iter().map(|(name, slot)| match slot {
                    Some(it) if it.mutability == Mutability::Mutable => {
                        format!("{name} = ⟨{}, mutable⟩", it.address)
                    }
                    Some(it) => format!("{name} = ⟨{}, immutable⟩", it.address),
                    None => format!("{name} = ⊥"),
                });
                write!(f, "{class}{{{}}}", joined(fields, ", "))
            }
            Self::Function { parameters, body, captured } => {
                write!(f, "fun ({}) {body} with {captured}", joined(parameters, ", "))
            }
        }
    }
}
