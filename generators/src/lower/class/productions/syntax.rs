//! The programs that productions write, and their text.

use crate::lower::text::{Decimal, Joined, Piece, put};
use crate::portable::Name;

pub(super) const THIS: Name = Name::new("this");
pub(super) const SUM: Name = Name::new("sum");

#[derive(Clone)]
pub(super) enum Expr {
    Number(f64),
    Variable(Name),
    Add(Name, Name),
    Divide(Name, Name),
    Equal(Name, Name),
    Isa(Name, Name),
    New(Name, Vec<Name>),
    Get(Name, Name),
    Call(Name, Name, Vec<Name>),
}

#[derive(Clone)]
pub(super) enum Stmt {
    Assign(Name, Expr),
    Set(Name, Name, Expr),
    If0(Expr, Block, Block),
    While0(Expr, Block),
    /// Two statements, which double the sum and add a variable to it.
    Observe(Name),
}

#[derive(Clone, Default)]
pub(super) struct Block {
    pub(super) defs: Vec<(Name, Expr)>,
    pub(super) stmts: Vec<Stmt>,
}

pub(super) struct Method {
    pub(super) name: Name,
    pub(super) parameters: Vec<Name>,
    pub(super) body: Block,
    pub(super) result: Expr,
}

pub(super) struct Class {
    pub(super) name: Name,
    pub(super) fields: Vec<Name>,
    pub(super) methods: Vec<Method>,
}

impl From<Vec<Stmt>> for Block {
    fn from(stmts: Vec<Stmt>) -> Self {
        Self { defs: Vec::new(), stmts }
    }
}

impl Piece for Expr {
    fn put(&self, text: &mut String) {
        let mut infix = |left: &Name, sign, right: &Name| put!(text, "(", *left, sign, *right, ")");
        match self {
            Self::Add(left, right) => infix(left, " + ", right),
            Self::Divide(left, right) => infix(left, " / ", right),
            Self::Equal(left, right) => infix(left, " == ", right),
            Self::Isa(object, class) => infix(object, " isa ", class),
            Self::Get(object, field) => infix(object, " --> ", field),
            Self::Number(it) => Decimal(*it).put(text),
            Self::Variable(name) => name.put(text),
            Self::New(class, given) => put!(text, "(new ", *class, "(", Joined(given, " "), "))"),
            Self::Call(object, method, given) => {
                put!(text, "(", *object, " --> ", *method, "(", Joined(given, " "), "))");
            }
        }
    }
}

impl Piece for Stmt {
    fn put(&self, text: &mut String) {
        match self {
            Self::Assign(name, value) => put!(text, "(", *name, " = ", *value, ")"),
            Self::Set(object, field, value) => {
                put!(text, "(", *object, " --> ", *field, " = ", *value, ")")
            }
            Self::If0(test, then, otherwise) => put!(text, "(if0 ", *test, *then, *otherwise, ")"),
            Self::While0(test, body) => put!(text, "(while0 ", *test, *body, ")"),
            Self::Observe(name) => {
                [SUM, *name]
                    .map(|it| Self::Assign(SUM, Expr::Add(SUM, it)))
                    .iter()
                    .for_each(|it| it.put(text));
            }
        }
    }
}

impl Block {
    fn contents(&self, text: &mut String) {
        self.defs.iter().for_each(|(name, value)| put!(text, "(def ", *name, " ", *value, ")"));
        Joined(&self.stmts, "").put(text);
    }
}

impl Piece for Block {
    fn put(&self, text: &mut String) {
        match &self.stmts[..] {
            [only] if self.defs.is_empty() && !matches!(only, Stmt::Observe(_)) => only.put(text),
            _ => {
                text.push_str("(block");
                self.contents(text);
                text.push(')');
            }
        }
    }
}

impl Piece for Class {
    fn put(&self, text: &mut String) {
        put!(text, "(class ", self.name, "(", Joined(&self.fields, " "), ")");
        for method in &self.methods {
            put!(text, "(method ", method.name, "(", Joined(&method.parameters, " "), ")");
            method.body.contents(text);
            put!(text, " ", method.result, ")");
        }
        text.push(')');
    }
}
