//! The printer. `Display` gives one line; [`program`] lays a whole program out.

use std::fmt::{self, Display};

use super::syntax::{Body, Class, Def, Expr, Name, Program, Stmt, Var};
use crate::text::{Lines, joined};

pub(super) fn program(program: &Program) -> String {
    let mut out = Lines::default();
    out.indented(1, |out| {
        program.classes.iter().for_each(|item| class(out, item));
        body(out, &program.body);
    });
    out.put(")");
    // The opening bracket takes the place of the first line's indentation.
    format!("({}", &out.finish()[1..])
}

fn class(out: &mut Lines, class: &Class) {
    out.line(format_args!("(class {} ({})", class.name, joined(&class.fields, " ")));
    out.indented(2, |out| {
        for method in &class.methods {
            out.line(format_args!("(method {} ({})", method.name, joined(&method.parameters, " ")));
            out.indented(2, |out| body(out, &method.body));
            out.put(")");
        }
    });
    out.put(")");
}

fn body(out: &mut Lines, body: &Body) {
    sequence(out, &body.defs, &body.stmts);
    out.line(&body.result);
}

fn sequence(out: &mut Lines, defs: &[Def], stmts: &[Stmt]) {
    defs.iter().for_each(|def| out.line(def));
    stmts.iter().for_each(|item| stmt(out, item));
}

fn stmt(out: &mut Lines, item: &Stmt) {
    match item {
        Stmt::Assign { .. } | Stmt::SetField { .. } => return out.line(item),
        Stmt::If0 { test, then, otherwise } => {
            out.line(format_args!("(if0 {test}"));
            out.indented(2, |out| [then, otherwise].into_iter().for_each(|arm| stmt(out, arm)));
        }
        Stmt::While0 { test, body } => {
            out.line(format_args!("(while0 {test}"));
            out.indented(2, |out| stmt(out, body));
        }
        Stmt::Block { defs, stmts } => {
            out.line("(block");
            out.indented(2, |out| sequence(out, defs, stmts));
        }
    }
    out.put(")");
}

impl Display for Def {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "(def {} {})", self.name, self.value)
    }
}

impl Display for Stmt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Assign { name, value } => write!(f, "({name} = {value})"),
            Self::If0 { test, then, otherwise } => write!(f, "(if0 {test} {then} {otherwise})"),
            Self::While0 { test, body } => write!(f, "(while0 {test} {body})"),
            Self::SetField { object, field, value } => {
                write!(f, "({object} --> {field} = {value})")
            }
            Self::Block { defs, stmts } => {
                f.write_str("(block")?;
                defs.iter().try_for_each(|def| write!(f, " {def}"))?;
                write!(f, " {})", joined(stmts, " "))
            }
        }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number { value } => write!(f, "{value:?}"),
            Self::Variable { name } => write!(f, "{name}"),
            Self::Add { left, right } => write!(f, "({left} + {right})"),
            Self::Divide { left, right } => write!(f, "({left} / {right})"),
            Self::Equal { left, right } => write!(f, "({left} == {right})"),
            Self::New { class, arguments } => {
                write!(f, "(new {class} ({}))", joined(arguments, " "))
            }
            Self::GetField { object, field } => write!(f, "({object} --> {field})"),
            Self::Call { object, method, arguments } => {
                write!(f, "({object} --> {method} ({}))", joined(arguments, " "))
            }
            Self::Isa { object, class } => write!(f, "({object} isa {class})"),
        }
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
