//! The printer. `Display` gives one line; [`program`] lays a whole program out.

use std::fmt::{self, Display};

use super::syntax::{
    ANY, Declaration, Expr, Kind, Local, Mutability, Name, Operator, Parameter, Prefix, Program,
    Sort, Type,
};
use crate::text::{Lines, joined};

// Precedences beyond those of the binary operators.
const LOOSEST: u8 = 0;
const PREFIXED: u8 = 8;
const TIGHTEST: u8 = 9;

pub(super) fn program(program: &Program) -> String {
    let mut out = Lines::default();
    program.declarations.iter().for_each(|item| declaration(&mut out, item));
    sequence(&mut out, &program.body);
    out.finish()
}

fn declaration(out: &mut Lines, declaration: &Declaration) {
    let Declaration { sort, name, extends, with, fields, methods } = declaration;
    out.line(format_args!("{sort} {name}"));
    if extends.symbol != ANY || !with.is_empty() {
        out.put(format_args!(" extends {extends}"));
    }
    with.iter().for_each(|mixin| out.put(format_args!(" with {mixin}")));
    if fields.is_empty() && methods.is_empty() {
        return out.put(" {}");
    }
    out.put(" {");
    out.indented(2, |out| {
        for field in fields {
            out.line(format_args!("{} {}: {};", keyword(field.mutability), field.name, field.ty));
        }
        for method in methods {
            let signature = signature(&method.parameters, &method.result);
            out.line(format_args!("{}{signature} ", method.name));
            block(out, &method.body);
        }
    });
    out.line("}");
}

fn block(out: &mut Lines, body: &Expr) {
    if !matches!(body.kind, Kind::Seq { .. } | Kind::If(_) | Kind::While(_)) {
        return out.put(format_args!("{{ {body} }}"));
    }
    out.put("{");
    out.indented(2, |out| sequence(out, body));
    out.line("}");
}

fn sequence(out: &mut Lines, body: &Expr) {
    for (index, item) in items(body).iter().enumerate() {
        out.put(if index == 0 { "" } else { ";" });
        out.line("");
        match &item.kind {
            Kind::Seq { .. } => block(out, item),
            Kind::If(it) => {
                out.put(format_args!("if ({}) ", it.test));
                block(out, &it.then);
                if !matches!(it.otherwise.kind, Kind::Skip) {
                    out.put(" else ");
                    block(out, &it.otherwise);
                }
            }
            Kind::While(it) => {
                out.put(format_args!("while ({}) ", it.test));
                block(out, &it.body);
            }
            _ => out.put(item),
        }
    }
}

fn items(body: &Expr) -> &[Expr] {
    if let Kind::Seq { items } = &body.kind { items } else { std::slice::from_ref(body) }
}

fn braced(body: &Expr) -> impl Display {
    fmt::from_fn(move |f| write!(f, "{{ {} }}", joined(items(body), "; ")))
}

fn signature(parameters: &[Parameter], result: &Option<Type>) -> impl Display {
    fmt::from_fn(move |f| {
        write!(f, "({})", joined(parameters, ", "))?;
        result.iter().try_for_each(|result| write!(f, ": {result}"))
    })
}

fn keyword(mutability: Mutability) -> &'static str {
    match mutability {
        Mutability::Mutable => "var",
        Mutability::Immutable => "val",
    }
}

/// A local's declaration up to its `=`.
pub(super) fn declarator(local: &Local) -> impl Display {
    fmt::from_fn(move |f| {
        let name = local.name.as_ref().map_or("_", |name| name.as_str());
        write!(f, "{} {name}", keyword(local.mutability))?;
        local.ty.iter().try_for_each(|ty| write!(f, ": {ty}"))
    })
}

/// The expression, in parentheses if it binds less tightly than `least`.
fn operand(expr: &Expr, least: u8) -> impl Display {
    let precedence = match &expr.kind {
        Kind::If(_) | Kind::While(_) | Kind::Local(_) => LOOSEST,
        Kind::Binary(binary) => binary.operator.precedence(),
        Kind::Load { .. } | Kind::Unary(_) => PREFIXED,
        _ => TIGHTEST,
    };
    fmt::from_fn(move |f| if precedence < least { write!(f, "({expr})") } else { expr.fmt(f) })
}

impl Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::Skip => f.write_str("skip"),
            Kind::Int { value } => value.fmt(f),
            Kind::Boolean { value } => value.fmt(f),
            Kind::Ident(ident) => match ident.name {
                Some(name) => name.fmt(f),
                None => write!(f, "x{}", ident.index),
            },
            Kind::Field(it) | Kind::Method(it) => {
                write!(f, "{}.{}", operand(&it.object, TIGHTEST), it.name)
            }
            Kind::New(new) => write!(f, "new {}({})", new.class, joined(&new.arguments, ", ")),
            Kind::Call(call) => {
                let bare = matches!(call.callee.kind, Kind::Method(_) | Kind::Ident(_));
                let callee = operand(&call.callee, if bare { TIGHTEST } else { u8::MAX });
                write!(f, "call {callee}({})", joined(&call.arguments, ", "))
            }
            Kind::Load { location } => write!(f, "load {}", operand(location, PREFIXED)),
            Kind::Unary(it) => {
                // A minus sign straight before digits would be part of the literal.
                let digits = matches!(it.operand.kind, Kind::Int { .. } | Kind::Field(_));
                let least = if digits { u8::MAX } else { PREFIXED };
                write!(f, "{}{}", it.operator, operand(&it.operand, least))
            }
            Kind::Binary(it) => {
                let level = it.operator.precedence();
                let (left, right) = if it.operator == Operator::Store {
                    (level + 1, 0)
                } else {
                    (level, level + 1)
                };
                let (left, right) = (operand(&it.left, left), operand(&it.right, right));
                write!(f, "{left} {} {right}", it.operator)
            }
            Kind::If(it) => {
                write!(f, "if ({}) {} else {}", it.test, braced(&it.then), braced(&it.otherwise))
            }
            Kind::While(it) => write!(f, "while ({}) {}", it.test, braced(&it.body)),
            Kind::Seq { .. } => braced(self).fmt(f),
            Kind::Local(local) => {
                declarator(local).fmt(f)?;
                local.value.iter().try_for_each(|value| write!(f, " = {value}"))
            }
            Kind::Function(it) => {
                write!(f, "fun {} {}", signature(&it.parameters, &it.result), braced(&it.body))
            }
        }
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named { name } => name.fmt(f),
            Self::Function { parameters, result } => {
                write!(f, "({}): {result}", joined(parameters, ", "))
            }
        }
    }
}

impl Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.iter().try_for_each(|name| write!(f, "{name}: "))?;
        self.ty.fmt(f)
    }
}

impl Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Class { "class" } else { "trait" })
    }
}

impl Display for Prefix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Negate { "-" } else { "!" })
    }
}

impl Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.symbol())
    }
}

impl Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.symbol.fmt(f)
    }
}
