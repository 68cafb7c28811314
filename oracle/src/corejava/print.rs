//! The printer. `Display` gives one line; [`program`] lays a whole program out.

use std::fmt::{self, Display};
use std::slice::from_ref;

use super::syntax::{
    Argument, Binary, Class, Declaration, Expr, Name, Operator, Program, Type, Value, Var,
};
use crate::text::{Lines, joined};

// The precedences on either side of the operators'.
const SEQUENCE: u8 = 0;
const ASSIGNMENT: u8 = 1;
const ATOM: u8 = u8::MAX;

pub(super) fn program(program: &Program) -> String {
    let mut out = Lines::default();
    separated(&mut out, &program.classes, class);
    out.finish()
}

fn class(out: &mut Lines, class: &Class) {
    out.line(format_args!("class {} extends {} {{", class.name, class.parent));
    out.indented(2, |out| {
        separated(out, &class.fields, |out, field| out.line(field));
        out.line("#");
        separated(out, &class.methods, |out, method| {
            let parameters = joined(&method.parameters, ", ");
            out.line(format_args!("{} {}({parameters}) ", method.result, method.name));
            block(out, &method.body);
        });
    });
    out.line("}");
}

/// Puts `;` between the items, as the course's grammar does.
fn separated<T>(out: &mut Lines, items: &[T], each: impl Fn(&mut Lines, &T)) {
    for (index, item) in items.iter().enumerate() {
        out.put(if index == 0 { "" } else { ";" });
        each(out, item);
    }
}

/// Each local needs a block of its own, so a block that ends another is not indented further.
fn block(out: &mut Lines, mut expr: &Expr) {
    let mut open = 0;
    out.indented(2, |out| {
        loop {
            let (local, body) = parts(expr);
            out.put(format_args!("{{{}", declared(local)));
            open += 1;
            let items = if let Expr::Sequence { items } = body { items } else { from_ref(body) };
            let Some((last, first)) = items.split_last() else { return };
            for item in first {
                out.line("");
                statement(out, item);
                out.put(";");
            }
            if !matches!(last, Expr::Block { local: Some(_), .. }) {
                out.line("");
                return statement(out, last);
            }
            if first.is_empty() {
                out.put(" ")
            } else {
                out.line("")
            }
            expr = last;
        }
    });
    out.line("}".repeat(open));
}

fn statement(out: &mut Lines, expr: &Expr) {
    match expr {
        Expr::Block { .. } => block(out, expr),
        Expr::If { test, then, otherwise } => {
            out.put(format_args!("if {test} then "));
            block(out, then);
            out.put(" else ");
            block(out, otherwise);
        }
        Expr::While { test, body } => {
            out.put(format_args!("while {test} "));
            block(out, body);
        }
        Expr::Assign { name, value } => {
            out.put(format_args!("{name} = "));
            statement(out, value);
        }
        _ => out.put(expr.at(ASSIGNMENT)),
    }
}

/// A block's local and body. A tree read from JSON may have anything where a block belongs.
fn parts(expr: &Expr) -> (Option<&Declaration<Var>>, &Expr) {
    if let Expr::Block { local, body } = expr { (local.as_ref(), body) } else { (None, expr) }
}

fn declared(local: Option<&Declaration<Var>>) -> impl Display {
    fmt::from_fn(move |f| local.map_or(Ok(()), |local| write!(f, " ({local})")))
}

impl Expr {
    /// In brackets if it binds less tightly than its place demands.
    fn at(&self, place: u8) -> impl Display {
        let precedence = match self {
            Self::Sequence { .. } => SEQUENCE,
            Self::Assign { .. } | Self::SetField { .. } => ASSIGNMENT,
            Self::Binary(binary) => binary.operator.precedence(),
            _ => ATOM,
        };
        fmt::from_fn(move |f| if precedence < place { write!(f, "({self})") } else { self.fmt(f) })
    }

    fn braced(&self) -> impl Display {
        let (local, body) = parts(self);
        fmt::from_fn(move |f| write!(f, "{{{} {body} }}", declared(local)))
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(literal) => literal.value.fmt(f),
            Self::Variable { name } => name.fmt(f),
            Self::GetField { object, field } => write!(f, "{object}.{field}"),
            Self::Assign { name, value } => write!(f, "{name} = {}", value.at(ASSIGNMENT)),
            Self::SetField { object, field, value } => {
                write!(f, "{object}.{field} = {}", value.at(ASSIGNMENT))
            }
            Self::Block { .. } => self.braced().fmt(f),
            Self::Sequence { items } => {
                joined(items.iter().map(|item| item.at(ASSIGNMENT)), "; ").fmt(f)
            }
            Self::If { test, then, otherwise } => {
                write!(f, "if {test} then {} else {}", then.braced(), otherwise.braced())
            }
            Self::While { test, body } => write!(f, "while {test} {}", body.braced()),
            Self::Binary(Binary { operator, left, right, .. }) => {
                let place = operator.precedence();
                write!(f, "{} {operator} {}", left.at(place), right.at(place + 1))
            }
            Self::Not { operand } => write!(f, "!{}", operand.at(ATOM)),
            Self::New { class, arguments } => write!(f, "new {class}({})", joined(arguments, ", ")),
            Self::Call { object, method, arguments } => {
                write!(f, "{object}.{method}({})", joined(arguments, ", "))
            }
            Self::Cast { class, object } => write!(f, "({class}) {object}"),
            Self::Instanceof { object, class } => write!(f, "{object} instanceof {class}"),
            Self::Ret { name, body } => write!(f, "ret({name}, {body})"),
        }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Null => f.write_str("null"),
            Self::Int(int) => int.fmt(f),
            Self::Float(f64::INFINITY) => f.write_str("Infinity"),
            Self::Float(f64::NEG_INFINITY) => f.write_str("-Infinity"),
            Self::Float(float) if float.fract() == 0.0 => write!(f, "{float}.0"),
            Self::Float(float) => float.fmt(f),
            Self::Bool(bool) => bool.fmt(f),
            Self::Void => f.write_str("()"),
            Self::Location(location) => location.fmt(f),
        }
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Int => "int",
            Self::Float => "float",
            Self::Bool => "bool",
            Self::Void => "void",
            Self::Bottom => "_|_",
            Self::Class { name } => name.symbol.as_str(),
        })
    }
}

/// An operator's name in JSON is its spelling.
impl Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        serde::Serialize::serialize(self, f)
    }
}

impl Display for Argument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(literal) => literal.value.fmt(f),
            Self::Variable { name } => name.fmt(f),
        }
    }
}

impl<N: Display> Display for Declaration<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.typ, self.name)
    }
}

impl Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.symbol.fmt(f)
    }
}

impl Display for Var {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.symbol.fmt(f)
    }
}
