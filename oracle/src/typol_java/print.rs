//! The printer.

use std::fmt::{self, Display, Formatter, Write};
use std::rc::Rc;

use super::syntax::{
    Binary, Class, Declarator, Expr, Expression, Member, Method, Modifier, Name, Parameter,
    Program, Statement, Stmt, TypeName, Unary,
};
use crate::text::{Lines, joined};

const UNARY: u8 = 12;
const PRIMARY: u8 = 13;

pub(super) fn program(program: &Program) -> String {
    let mut out = Lines::default();
    program.classes.iter().for_each(|each| class(&mut out, each));
    out.finish()
}

/// A statement on one line.
pub(super) fn inline(stmt: &Stmt) -> String {
    let mut out = Lines::default();
    statement(&mut out, stmt);
    joined(out.finish().lines().map(str::trim_start), " ").to_string()
}

fn class(out: &mut Lines, class: &Class) {
    out.line(format_args!("{}class {} ", modifiers(&class.modifiers), class.name));
    if let Some(parent) = class.extends {
        out.put(format_args!("extends {parent} "));
    }
    braced(out, &class.members, |out, member| match member {
        Member::Field { modifiers: written, variables } => {
            out.put(format_args!("{}{};", modifiers(written), declaration(variables)));
        }
        Member::Method(declared) if declared.result.is_none() => method(out, declared, "void "),
        Member::Method(declared) | Member::Constructor(declared) => method(out, declared, ""),
        Member::Initialiser { modifiers: written, body } => {
            out.put(modifiers(written));
            block(out, body);
        }
    });
}

fn method(out: &mut Lines, method: &Method, void: &str) {
    let annotation = if method.overrides { "@Override " } else { "" };
    out.put(format_args!("{annotation}{}{void}", modifiers(&method.modifiers)));
    if let Some(result) = method.result {
        out.put(format_args!("{result} "));
    }
    out.put(format_args!("{}({})", method.name, joined(&method.parameters, ", ")));
    if !method.throws.is_empty() {
        out.put(format_args!(" throws {}", joined(&method.throws, ", ")));
    }
    let Some(body) = &method.body else { return out.put(";") };
    out.put(" ");
    block(out, body);
}

fn modifiers(modifiers: &[Modifier]) -> impl Display {
    let word = |modifier: &Modifier| match modifier {
        Modifier::Public => "public ",
        Modifier::Protected => "protected ",
        Modifier::Private => "private ",
        Modifier::Abstract => "abstract ",
        Modifier::Static => "static ",
        Modifier::Final => "final ",
    };
    joined(modifiers.iter().map(word), "")
}

fn final_if(is_final: bool) -> &'static str {
    if is_final { "final " } else { "" }
}

/// The dimensions that all the variables have go with the type, and the rest after each name.
fn declaration(variables: &[Rc<Declarator>]) -> impl Display {
    fmt::from_fn(move |f| {
        let types = variables.iter().map(|variable| variable.r#type);
        let Some(shared) = types.min_by_key(|each| each.dimensions) else { return Ok(()) };
        write!(f, "{shared}")?;
        for (index, variable) in variables.iter().enumerate() {
            let more = brackets(usize::from(variable.r#type.dimensions - shared.dimensions));
            write!(f, "{} {}{more}", if index == 0 { "" } else { "," }, variable.name)?;
            variable.value.iter().try_for_each(|value| write!(f, " = {value}"))?;
        }
        Ok(())
    })
}

fn brackets(count: usize) -> impl Display {
    joined(std::iter::repeat_n("[]", count), "")
}

fn braced<T>(out: &mut Lines, items: &[T], print: impl Fn(&mut Lines, &T)) {
    if items.is_empty() {
        return out.put("{}");
    }
    out.put("{");
    out.indented(2, |out| {
        for item in items {
            out.line("");
            print(out, item);
        }
    });
    out.line("}");
}

fn block(out: &mut Lines, body: &[Rc<Stmt>]) {
    braced(out, body, |out, stmt| statement(out, stmt));
}

fn statement(out: &mut Lines, stmt: &Stmt) {
    match &stmt.kind {
        Statement::Empty => out.put(";"),
        Statement::Block { body } => block(out, body),
        Statement::Declare { .. } | Statement::Expression { .. } => {
            out.put(format_args!("{};", unterminated(stmt)));
        }
        Statement::If { test, then, otherwise } => {
            out.put(format_args!("if ({test}) "));
            let Some(otherwise) = otherwise else { return statement(out, then) };
            match takes_an_else(then) {
                true => block(out, std::slice::from_ref(then)),
                false => statement(out, then),
            }
            out.put(" else ");
            statement(out, otherwise);
        }
        Statement::While { test, body } => {
            out.put(format_args!("while ({test}) "));
            statement(out, body);
        }
        Statement::For { start, test, update, body } => {
            let start = joined(start.iter().map(|stmt| unterminated(stmt)), ", ");
            out.put(format_args!("for ({start};{}; {}) ", spaced(test), joined(update, ", ")));
            statement(out, body);
        }
        Statement::Break => out.put("break;"),
        Statement::Continue => out.put("continue;"),
        Statement::Return { value } => out.put(format_args!("return{};", spaced(value))),
        Statement::Throw { value } => out.put(format_args!("throw {value};")),
        Statement::Try { body, catches, finally } => {
            out.put("try ");
            block(out, body);
            for catch in catches {
                let (mark, classes) = (final_if(catch.r#final), joined(&catch.classes, " | "));
                out.put(format_args!(" catch ({mark}{classes} {}) ", catch.name));
                block(out, &catch.body);
            }
            if let Some(finally) = finally {
                out.put(" finally ");
                block(out, finally);
            }
        }
    }
}

/// A declaration or an expression statement, without its semicolon.
fn unterminated(stmt: &Stmt) -> impl Display {
    fmt::from_fn(move |f| match &stmt.kind {
        Statement::Declare { r#final, variables } => {
            write!(f, "{}{}", final_if(*r#final), declaration(variables))
        }
        Statement::Expression { value } => value.fmt(f),
        _ => f.write_str(&inline(stmt)),
    })
}

fn spaced(item: &Option<impl Display>) -> impl Display {
    fmt::from_fn(move |f| item.iter().try_for_each(|item| write!(f, " {item}")))
}

/// Whether an `else` after this statement would be read as part of it.
fn takes_an_else(stmt: &Stmt) -> bool {
    match &stmt.kind {
        Statement::If { otherwise, .. } => otherwise.as_deref().is_none_or(takes_an_else),
        Statement::While { body, .. } | Statement::For { body, .. } => takes_an_else(body),
        _ => false,
    }
}

impl Expr {
    fn precedence(&self) -> u8 {
        match self.kind {
            Expression::Assign { .. } => 0,
            Expression::Conditional { .. } => 1,
            Expression::Binary { operator, .. } => operator.precedence(),
            Expression::Instanceof { .. } => Binary::Less.precedence(),
            Expression::Unary { .. } | Expression::Prefix { .. } | Expression::Cast { .. } => UNARY,
            // `new int[1][0]` is not an element of `new int[1]`.
            Expression::NewArray { .. } => UNARY,
            _ => PRIMARY,
        }
    }

    /// In parentheses if it binds less tightly than `lowest`.
    fn at(&self, lowest: u8) -> impl Display {
        fmt::from_fn(move |f| match self.precedence() < lowest {
            true => write!(f, "({self})"),
            false => self.fmt(f),
        })
    }

    /// After a prefix operator or a cast, where a sign would be misread.
    fn after_prefix(&self) -> impl Display {
        let signed = matches!(
            self.kind,
            Expression::Prefix { .. }
                | Expression::Unary { operator: Unary::Plus | Unary::Minus, .. }
        );
        self.at(if signed { PRIMARY } else { UNARY })
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let list = |items| joined::<&Vec<Rc<Expr>>>(items, ", ");
        match &self.kind {
            Expression::Int { value } if *value < 0 => write!(f, "{value:#x}"),
            Expression::Int { value } => value.fmt(f),
            Expression::Double { value } if value.is_sign_negative() => write!(f, "({value:?})"),
            Expression::Double { value } => write!(f, "{value:?}"),
            Expression::Char { value } => quoted([*value], '\'').fmt(f),
            Expression::String { value } => quoted(value.encode_utf16(), '"').fmt(f),
            Expression::Boolean { value } => value.fmt(f),
            Expression::Null => f.write_str("null"),
            Expression::This => f.write_str("this"),
            Expression::Super => f.write_str("super"),
            Expression::Identifier { name } => name.fmt(f),
            Expression::Access { target, name } => write!(f, "{}.{name}", target.at(PRIMARY)),
            Expression::ArrayAccess { array, index } => write!(f, "{}[{index}]", array.at(PRIMARY)),
            Expression::Call { target, name, arguments } => {
                target.iter().try_for_each(|target| write!(f, "{}.", target.at(PRIMARY)))?;
                write!(f, "{name}({})", list(arguments))
            }
            Expression::ThisInvocation { arguments } => write!(f, "this({})", list(arguments)),
            Expression::SuperInvocation { arguments } => write!(f, "super({})", list(arguments)),
            Expression::NewObject { class, arguments } => {
                write!(f, "new {class}({})", list(arguments))
            }
            Expression::NewArray { r#type, sizes } => {
                let empty = brackets(usize::from(r#type.dimensions).saturating_sub(sizes.len()));
                write!(f, "new {}[{}]{empty}", r#type.name, joined(sizes, "]["))
            }
            Expression::ArrayInitialiser { r#type, elements } => {
                r#type.iter().try_for_each(|written| write!(f, "new {written} "))?;
                write!(f, "{{{}}}", list(elements))
            }
            Expression::Prefix { operator, target } => {
                write!(f, "{operator}{}", target.after_prefix())
            }
            Expression::Postfix { operator, target } => {
                write!(f, "{}{operator}", target.at(PRIMARY))
            }
            Expression::Unary { operator, operand } => {
                write!(f, "{operator}{}", operand.after_prefix())
            }
            Expression::Binary { operator, left, right } => {
                let level = operator.precedence();
                write!(f, "{} {operator} {}", left.at(level), right.at(level + 1))
            }
            Expression::Assign { operator, target, value } => {
                write!(f, "{} {}= {value}", target.at(2), joined(operator, ""))
            }
            Expression::Conditional { test, then, otherwise } => {
                write!(f, "{} ? {then} : {}", test.at(2), otherwise.at(1))
            }
            Expression::Cast { r#type, operand } => {
                write!(f, "({}) {}", r#type, operand.after_prefix())
            }
            Expression::Instanceof { operand, r#type } => {
                write!(f, "{} instanceof {}", operand.at(self.precedence()), r#type)
            }
        }
    }
}

/// A literal in ASCII. Java reads `\u` escapes before quotes, so control codes are octal.
pub(super) fn quoted(units: impl IntoIterator<Item = u16> + Clone, quote: char) -> impl Display {
    fmt::from_fn(move |f| {
        f.write_char(quote)?;
        for unit in units.clone() {
            match u8::try_from(unit).map(char::from) {
                Ok(plain) if plain == quote || plain == '\\' => write!(f, "\\{plain}"),
                Ok('\n') => f.write_str("\\n"),
                Ok('\t') => f.write_str("\\t"),
                Ok(plain @ ' '..='~') => f.write_char(plain),
                Ok('\0'..' ') => write!(f, "\\{unit:03o}"),
                _ => write!(f, "\\u{unit:04x}"),
            }?;
        }
        f.write_char(quote)
    })
}

impl Display for Name {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.symbol.fmt(f)
    }
}

impl Display for TypeName {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.name, brackets(self.dimensions.into()))
    }
}

impl Display for Parameter {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{} {}", final_if(self.r#final), self.r#type, self.name)
    }
}
