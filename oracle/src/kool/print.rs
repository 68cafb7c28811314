//! The printer. `Display` gives one line; [`statements`] lays a program out.

use std::fmt::{self, Display, Write};

use super::syntax::{Expr, ExprKind, Integer, Operator, Parameter, Priority, Stmt, StmtKind, Type};
use crate::text::{Lines, joined};

pub(super) fn statements(body: &[Stmt]) -> String {
    let mut out = Lines::default();
    body.iter().for_each(|item| lay_out(&mut out, item));
    out.finish()
}

fn lay_out(out: &mut Lines, stmt: &Stmt) {
    out.line("");
    // Writing to `Lines` cannot fail.
    let _ = pieces(stmt, &mut |piece| {
        match piece {
            Piece::Text(text) => out.put(text),
            Piece::Block([]) => out.put("{}"),
            Piece::Block(body) => {
                out.put("{");
                out.indented(2, |out| body.iter().for_each(|item| lay_out(out, item)));
                out.line("}");
            }
        }
        Ok(())
    });
}

enum Piece<'a> {
    Text(fmt::Arguments<'a>),
    Block(&'a [Stmt]),
}

/// Spells a statement, leaving the layout of its blocks to `put`.
fn pieces(stmt: &Stmt, put: &mut dyn FnMut(Piece<'_>) -> fmt::Result) -> fmt::Result {
    let mut headed = |head: fmt::Arguments<'_>, body: &[Stmt]| {
        put(Piece::Text(head))?;
        put(Piece::Block(body))
    };
    match &stmt.kind {
        StmtKind::Method { result, name, parameters, body } => {
            headed(format_args!("{result} {name}({}) ", joined(parameters, ", ")), body)
        }
        StmtKind::Class { name, base: None, body } => headed(format_args!("class {name} "), body),
        StmtKind::Class { name, base: Some(base), body } => {
            headed(format_args!("class {name} extends {base} "), body)
        }
        StmtKind::Block { body } => put(Piece::Block(body)),
        StmtKind::If { test, then, otherwise } => {
            headed(format_args!("if ({test}) "), then)?;
            otherwise.iter().try_for_each(|body| headed(format_args!(" else "), body))
        }
        StmtKind::While { test, body } => headed(format_args!("while ({test}) "), body),
        StmtKind::For { start, test, step, body } => {
            headed(format_args!("for ({} {test}; {step}) ", joined(start, " ")), body)
        }
        StmtKind::Try { body, parameter, handler } => {
            headed(format_args!("try "), body)?;
            headed(format_args!(" catch ({parameter}) "), handler)
        }
        StmtKind::Declare { ty, declarators } => {
            put(Piece::Text(format_args!("{ty} {};", joined(declarators, ", "))))
        }
        StmtKind::Print { arguments } => {
            put(Piece::Text(format_args!("print({});", joined(arguments, ", "))))
        }
        StmtKind::Expr { expr } => put(Piece::Text(format_args!("{expr};"))),
        StmtKind::Return { value: None } => put(Piece::Text(format_args!("return;"))),
        StmtKind::Return { value: Some(e) } => put(Piece::Text(format_args!("return {e};"))),
        StmtKind::Throw { value } => put(Piece::Text(format_args!("throw {value};"))),
        StmtKind::Join { value } => put(Piece::Text(format_args!("join {value};"))),
        StmtKind::Acquire { value } => put(Piece::Text(format_args!("acquire {value};"))),
        StmtKind::Release { value } => put(Piece::Text(format_args!("release {value};"))),
        StmtKind::Rendezvous { value } => put(Piece::Text(format_args!("rendezvous {value};"))),
    }
}

fn block(body: &[Stmt]) -> impl Display {
    fmt::from_fn(move |f| match body {
        [] => f.write_str("{}"),
        _ => write!(f, "{{ {} }}", joined(body, " ")),
    })
}

impl Display for Stmt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pieces(self, &mut |piece| match piece {
            Piece::Text(text) => f.write_fmt(text),
            Piece::Block(body) => block(body).fmt(f),
        })
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            ExprKind::Int { value } => value.fmt(f),
            ExprKind::Bool { value } => value.fmt(f),
            ExprKind::String { value } => quoted(value).fmt(f),
            ExprKind::Name { name } => name.fmt(f),
            ExprKind::This => f.write_str("this"),
            ExprKind::Super => f.write_str("super"),
            ExprKind::Increment { target } => write!(f, "++{}", self.child(target)),
            ExprKind::InstanceOf { object, class } => {
                write!(f, "{} instanceOf {class}", self.child(object))
            }
            ExprKind::Cast { class, object } => write!(f, "({class}) {}", self.child(object)),
            ExprKind::New { class, arguments } => {
                write!(f, "new {class}({})", joined(arguments, ", "))
            }
            ExprKind::Member { object, name } => write!(f, "{}.{name}", self.child(object)),
            ExprKind::Index { array, indices } => {
                write!(f, "{}[{}]", self.child(array), joined(indices, ", "))
            }
            ExprKind::Call { callee, arguments } => {
                write!(f, "{}({})", self.child(callee), joined(arguments, ", "))
            }
            ExprKind::Negate { operand } => write!(f, "-{}", self.child(operand)),
            ExprKind::SizeOf { array } => write!(f, "sizeOf({array})"),
            ExprKind::Read => f.write_str("read()"),
            ExprKind::Binary { operator, left, right } => {
                let left = match operator.priority() {
                    Priority::Comparison => within(left, Priority::Sum),
                    same => within(left, same),
                };
                write!(f, "{left} {operator} {}", within(right, operator.right_priority()))
            }
            ExprKind::Not { operand } => write!(f, "!{}", self.child(operand)),
            ExprKind::Spawn { body } => write!(f, "spawn {}", block(body)),
            ExprKind::Assign { target, value } => {
                write!(f, "{} = {value}", within(target, Priority::Spawn))
            }
            ExprKind::Value { value } => value.fmt(f),
            ExprKind::Hole => f.write_str("□"),
            ExprKind::Lookup { location } => write!(f, "lookup({location})"),
            ExprKind::Lvalue { target } => write!(f, "lvalue({target})"),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Fixity {
    Prefix,
    Postfix,
    Other,
}

impl Expr {
    fn production(&self) -> (Priority, Fixity) {
        match &self.kind {
            ExprKind::Increment { .. } | ExprKind::Cast { .. } => {
                (Priority::Member, Fixity::Prefix)
            }
            ExprKind::InstanceOf { .. } | ExprKind::Member { .. } => {
                (Priority::Member, Fixity::Postfix)
            }
            ExprKind::Index { .. } => (Priority::Index, Fixity::Postfix),
            ExprKind::Call { .. } => (Priority::Call, Fixity::Postfix),
            ExprKind::Negate { .. } | ExprKind::Int { value: Integer::Small(..0) } => {
                (Priority::Call, Fixity::Prefix)
            }
            ExprKind::SizeOf { .. } | ExprKind::Read => (Priority::Call, Fixity::Other),
            ExprKind::Binary { operator, .. } => (operator.priority(), Fixity::Other),
            ExprKind::Not { .. } => (Priority::Not, Fixity::Prefix),
            ExprKind::Spawn { .. } => (Priority::Spawn, Fixity::Other),
            ExprKind::Assign { .. } => (Priority::Assign, Fixity::Other),
            _ => (Priority::Atom, Fixity::Other),
        }
    }

    /// The operand of this prefix or postfix operator.
    fn child<'a>(&self, operand: &'a Expr) -> Operand<'a> {
        let ((outer, side), (inner, fixity)) = (self.production(), operand.production());
        let ambiguous = inner == outer && fixity != side && fixity != Fixity::Other;
        Operand { expr: operand, parenthesised: inner > outer || ambiguous }
    }
}

struct Operand<'a> {
    expr: &'a Expr,
    parenthesised: bool,
}

fn within(expr: &Expr, loosest: Priority) -> Operand<'_> {
    Operand { expr, parenthesised: expr.production().0 > loosest }
}

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.parenthesised { write!(f, "({})", self.expr) } else { self.expr.fmt(f) }
    }
}

pub(super) fn quoted(text: &str) -> impl Display {
    fmt::from_fn(move |f| {
        f.write_char('"')?;
        for character in text.chars() {
            match character {
                '\n' => f.write_str("\\n"),
                '\r' => f.write_str("\\r"),
                '\t' => f.write_str("\\t"),
                '\x0C' => f.write_str("\\f"),
                '"' | '\\' => write!(f, "\\{character}"),
                _ if character.is_control() => write!(f, "\\x{:02x}", u32::from(character)),
                _ => f.write_char(character),
            }?;
        }
        f.write_char('"')
    })
}

impl Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Void => f.write_str("void"),
            Self::Int => f.write_str("int"),
            Self::Bool => f.write_str("bool"),
            Self::String => f.write_str("string"),
            Self::Class { name } => name.fmt(f),
            Self::Array { element } => write!(f, "{}[]", inner_type(element)),
            Self::Function { parameters, result } => {
                let parameters = joined(parameters.iter().map(inner_type), ", ");
                write!(f, "{parameters} -> {}", inner_type(result))
            }
        }
    }
}

fn inner_type(ty: &Type) -> impl Display {
    fmt::from_fn(move |f| match ty {
        Type::Function { .. } => write!(f, "({ty})"),
        _ => ty.fmt(f),
    })
}

impl Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.ty, self.name)
    }
}

impl Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(number) => number.fmt(f),
            Self::Large(digits) => f.write_str(digits),
        }
    }
}

impl Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Less => "<",
            Self::LessEqual => "<=",
            Self::Greater => ">",
            Self::GreaterEqual => ">=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::And => "&&",
            Self::Or => "||",
        })
    }
}
