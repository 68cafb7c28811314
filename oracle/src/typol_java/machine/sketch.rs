//! The configuration as text, for people.

use std::fmt::{self, Display, Formatter};

use super::state::{Code, Env, Leaving, Object, State, Term, Value};
use crate::text::joined;
use crate::typol_java::print::{inline, quoted};

impl State<'_> {
    pub(super) fn sketch(&self) -> Vec<(&'static str, String)> {
        vec![
            ("terms", joined(&self.terms, "\n").to_string()),
            ("abrupt", joined(&self.abrupt, "").to_string()),
            ("env", self.env.to_string()),
            ("callers", joined(&self.callers, "\n").to_string()),
            ("objects", self.objects.to_string()),
            ("class-variables", self.class_variables.to_string()),
        ]
    }
}

impl Display for Term<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.kind)?;
        if !self.values.is_empty() {
            write!(f, "({})", joined(&self.values, ", "))?;
        }
        if !self.code.is_empty() {
            write!(f, " ⟨{}⟩", joined(&self.code, " · "))?;
        }
        Ok(())
    }
}

impl Display for Code<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Expr(expr) => expr.fmt(f),
            Self::Stmt(stmt) => f.write_str(&inline(stmt)),
            Self::Declarator(variable) => {
                write!(f, "{} = {}", variable.name, joined(&variable.value, ""))
            }
        }
    }
}

impl Display for Leaving {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Break => f.write_str("break"),
            Self::Continue => f.write_str("continue"),
            Self::Return { value } => write!(f, "return {value}"),
            Self::Throw { value } => write!(f, "throw {value}"),
        }
    }
}

impl Display for Env {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(method) = self.method else { return Ok(()) };
        let (this, mode) = (joined(&self.this, ""), joined(&self.mode, ""));
        write!(f, "{this}{mode}.{method}{} {}", self.parameters, joined(&self.locals, " "))
    }
}

impl Display for Object {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Instance { class, attributes } => write!(f, "{class}{attributes}"),
            Self::Array { r#type, elements } => {
                write!(f, "{}{{{}}}", r#type, joined(elements, ", "))
            }
        }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("empty"),
            Self::Double(text) => f.write_str(text),
            Self::Char(code) => quoted([*code], '\'').fmt(f),
            Self::String(text) => quoted(text.encode_utf16(), '"').fmt(f),
            Self::Object(object) => object.fmt(f),
            Self::Int(value) => value.fmt(f),
            Self::Boolean(value) => value.fmt(f),
            Self::Null => f.write_str("null"),
        }
    }
}
