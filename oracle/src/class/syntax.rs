//! The abstract syntax.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::text::{Span, Symbol};

/// `(Class* Decl* Stmt* Expr)`
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Program {
    pub(super) classes: Vec<Class>,
    pub(super) body: Body,
    /// The name of each variable, by its number.
    #[serde(skip)]
    pub(super) variables: Vec<Symbol>,
}

/// `(class C (f*) Method*)`
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct Class {
    pub(super) name: Name,
    pub(super) fields: Vec<Name>,
    pub(super) methods: Vec<Method>,
}

/// `(method m (p*) Decl* Stmt* Expr)`
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct Method {
    pub(super) name: Name,
    pub(super) parameters: Vec<Var>,
    pub(super) body: Body,
}

/// `Decl* Stmt* Expr`
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct Body {
    pub(super) defs: Vec<Def>,
    pub(super) stmts: Vec<Stmt>,
    pub(super) result: Expr,
    /// The variables of `result`, once each.
    #[serde(skip)]
    pub(super) result_variables: Vec<Var>,
}

/// `(def x Expr)`
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct Def {
    pub(super) name: Var,
    pub(super) value: Expr,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[repr(u8)]
pub(super) enum Stmt {
    /// `(x = Expr)`
    Assign { name: Var, value: Expr },
    /// `(if0 Expr Block Block)`
    If0 { test: Expr, then: Box<Stmt>, otherwise: Box<Stmt> },
    /// `(while0 Expr Block)`
    While0 { test: Expr, body: Box<Stmt> },
    /// `(x --> f = Expr)`
    SetField { object: Var, field: Name, value: Expr },
    /// `(block Decl* Stmt+)`, only as a branch or a loop's body
    Block { defs: Vec<Def>, stmts: Vec<Stmt> },
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[repr(u8)]
pub(super) enum Expr {
    /// `1.0`
    Number { value: f64 },
    /// `x`
    Variable { name: Var },
    /// `(x + y)`
    Add { left: Var, right: Var },
    /// `(x / y)`
    Divide { left: Var, right: Var },
    /// `(x == y)`
    Equal { left: Var, right: Var },
    /// `(new C (x*))`
    New { class: Name, arguments: Vec<Var> },
    /// `(x --> f)`
    GetField { object: Var, field: Name },
    /// `(x --> m (y*))`
    Call { object: Var, method: Name, arguments: Vec<Var> },
    /// `(x isa C)`
    Isa { object: Var, class: Name },
}

/// The name of a class, a field or a method.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
#[schemars(inline)]
pub(super) struct Name {
    pub(super) symbol: Symbol,
    #[serde(skip)]
    pub(super) span: Span,
}

/// The name of a variable.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
#[schemars(inline)]
pub(super) struct Var {
    pub(super) symbol: Symbol,
    #[serde(skip)]
    pub(super) span: Span,
    /// The same wherever the name is the same, so that environments can be arrays.
    #[serde(skip)]
    pub(super) number: u32,
}

/// The number of the variable `this`.
pub(super) const THIS: u32 = 0;

impl Expr {
    /// The variables, from left to right.
    pub(super) fn variables(&self) -> impl Iterator<Item = &Var> {
        use std::slice::from_ref;
        let (first, rest) = match self {
            Self::Number { .. } => (None, &[][..]),
            Self::Variable { name } => (Some(name), &[][..]),
            Self::GetField { object, .. } | Self::Isa { object, .. } => (Some(object), &[][..]),
            Self::Add { left, right }
            | Self::Divide { left, right }
            | Self::Equal { left, right } => (Some(left), from_ref(right)),
            Self::New { arguments, .. } => (None, &arguments[..]),
            Self::Call { object, arguments, .. } => (Some(object), &arguments[..]),
        };
        first.into_iter().chain(rest)
    }

    /// A copy with each variable respelled.
    pub(super) fn renamed(&self, spelling: impl Fn(&Var) -> Symbol) -> Self {
        let rename = |var: &mut Var| var.symbol = spelling(var);
        let mut copy = self.clone();
        match &mut copy {
            Self::Number { .. } => {}
            Self::Variable { name } => rename(name),
            Self::GetField { object, .. } | Self::Isa { object, .. } => rename(object),
            Self::Add { left, right }
            | Self::Divide { left, right }
            | Self::Equal { left, right } => {
                [left, right].into_iter().for_each(rename);
            }
            Self::New { arguments, .. } => arguments.iter_mut().for_each(rename),
            Self::Call { object, arguments, .. } => {
                arguments.iter_mut().chain([object]).for_each(rename);
            }
        }
        copy
    }
}
