//! The abstract syntax. Variables are the source's `x0, x1…`; their names are kept only to print.

use std::hash::{Hash, Hasher};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::text::{Span, Symbol};

pub(super) const ANY: Symbol = Symbol::short("Any");
pub(super) const UNIT: Symbol = Symbol::short("Unit");
pub(super) const POINTER: Symbol = Symbol::short("Pointer");
pub(super) const INT: Symbol = Symbol::short("Int");
pub(super) const BOOLEAN: Symbol = Symbol::short("Boolean");
pub(super) const INIT: Symbol = Symbol::short("init");
pub(super) const THIS: Symbol = Symbol::short("this");

/// A class table and the expression to evaluate.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Program {
    pub(super) declarations: Vec<Declaration>,
    pub(super) body: Expr,
    /// Every name that is used as a type, for the class table to check.
    #[serde(skip)]
    pub(super) types_used: Vec<Name>,
    /// The class of every `new`, likewise.
    #[serde(skip)]
    pub(super) classes_used: Vec<Name>,
}

/// `class C extends P with T… { Field… Method… }`, or the same with `trait`
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct Declaration {
    #[serde(rename = "kind")]
    pub(super) sort: Sort,
    pub(super) name: Name,
    /// `Any` where the text has no `extends`.
    pub(super) extends: Name,
    pub(super) with: Vec<Name>,
    pub(super) fields: Vec<Field>,
    pub(super) methods: Vec<Method>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Sort {
    Class,
    Trait,
}

/// `var f: T` or `val f: T`
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct Field {
    pub(super) mutability: Mutability,
    pub(super) name: Name,
    #[serde(rename = "type")]
    pub(super) ty: Type,
}

/// `var` is mutable, and `val` immutable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Mutability {
    Mutable,
    Immutable,
}

/// `m(T…): T { e }`. In the body, `x0` is the receiver and `x1` the first parameter.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct Method {
    pub(super) name: Name,
    pub(super) parameters: Vec<Parameter>,
    pub(super) result: Option<Type>,
    pub(super) body: Expr,
}

/// A parameter's type.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
#[schemars(inline)]
pub(super) struct Parameter {
    #[serde(skip)]
    pub(super) name: Option<Symbol>,
    pub(super) ty: Type,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Type {
    /// `Any`, `Unit`, `Pointer`, `Int`, `Boolean`, a class or a trait
    Named { name: Name },
    /// `(T…): T`
    Function { parameters: Vec<Type>, result: Box<Type> },
}

/// An expression.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub(super) struct Expr {
    pub(super) kind: Kind,
    #[serde(skip)]
    pub(super) span: Span,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[schemars(rename = "Form")]
#[repr(u8)]
pub(super) enum Kind {
    /// `skip`
    Skip,
    /// `42`
    Int { value: i32 },
    /// `true` or `false`
    Boolean { value: bool },
    /// `x0`, `this`, or the name of a parameter or a local
    Ident(Ident),
    /// `e.f`: the field's location, not its content
    Field(Box<Selection>),
    /// `e.m`, only as a callee
    Method(Box<Selection>),
    /// `new C(e…)`
    New(Box<New>),
    /// `call e.m(e…)` or `call e(e…)`
    Call(Box<Call>),
    /// `load e`
    Load { location: Box<Expr> },
    /// `-e` or `!e`
    Unary(Box<Unary>),
    /// `e := e`, `e + e` and so on
    Binary(Box<Binary>),
    /// `if (e) e else e`
    If(Box<If>),
    /// `while (e) e`
    While(Box<While>),
    /// `e; e; …`: two or more items, of which the last is no local
    Seq { items: Vec<Expr> },
    /// `var x: T = e` or `val x: T = e`, only as an item; it is `x0` in the items after it
    Local(Box<Local>),
    /// `fun (T…): T { e }`
    Function(Box<Function>),
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct Ident {
    /// The i of `xi`: how many variables lie above this one on the stack.
    pub(super) index: u32,
    /// The same on the machine's own stack, where a function holds only the variables that it uses.
    #[serde(skip)]
    pub(super) slot: u32,
    #[serde(skip)]
    pub(super) name: Option<Symbol>,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct Selection {
    pub(super) object: Expr,
    pub(super) name: Name,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct New {
    pub(super) class: Name,
    pub(super) arguments: Vec<Expr>,
}

#[derive(Debug, Hash, Serialize, Deserialize, JsonSchema)]
pub(super) struct Call {
    pub(super) callee: Expr,
    pub(super) arguments: Vec<Expr>,
}

#[derive(Debug, Hash, Serialize, Deserialize, JsonSchema)]
pub(super) struct Unary {
    pub(super) operator: Prefix,
    pub(super) operand: Expr,
}

#[derive(Debug, Hash, Serialize, Deserialize, JsonSchema)]
pub(super) struct Binary {
    pub(super) operator: Operator,
    pub(super) left: Expr,
    pub(super) right: Expr,
}

#[derive(Debug, Hash, Serialize, Deserialize, JsonSchema)]
pub(super) struct If {
    pub(super) test: Expr,
    pub(super) then: Expr,
    /// `skip` where the text has no `else`.
    pub(super) otherwise: Expr,
}

#[derive(Debug, Hash, Serialize, Deserialize, JsonSchema)]
pub(super) struct While {
    pub(super) test: Expr,
    pub(super) body: Expr,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct Local {
    /// A mutable local is a new cell. An immutable one is bound like a parameter.
    pub(super) mutability: Mutability,
    #[serde(skip)]
    pub(super) name: Option<Symbol>,
    #[serde(rename = "type")]
    pub(super) ty: Option<Type>,
    pub(super) value: Option<Expr>,
}

/// In the body, `x0` is the first parameter, and the variables around follow the last.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct Function {
    pub(super) parameters: Vec<Parameter>,
    pub(super) result: Option<Type>,
    pub(super) body: Expr,
    /// The variables around that the body uses, as they are numbered where the literal stands.
    #[serde(skip)]
    pub(super) captures: Vec<Ident>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
pub(super) enum Prefix {
    #[serde(rename = "-")]
    Negate,
    #[serde(rename = "!")]
    Not,
}

/// Defines `enum Operator` from entries `Variant symbol precedence`.
macro_rules! operators {
    ($($variant:ident $symbol:literal $precedence:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
        pub(super) enum Operator {
            $(#[serde(rename = $symbol)] $variant,)+
        }

        impl Operator {
            pub(super) fn symbol(self) -> &'static str {
                match self { $(Self::$variant => $symbol,)+ }
            }

            /// Higher binds tighter. Only `:=` groups to the right.
            pub(super) fn precedence(self) -> u8 {
                match self { $(Self::$variant => $precedence,)+ }
            }
        }
    };
}

operators! {
    Store ":=" 1,
    Or "||" 2,
    And "&&" 3,
    Equal "==" 4, NotEqual "!=" 4,
    Less "<" 5, LessOrEqual "<=" 5, Greater ">" 5, GreaterOrEqual ">=" 5,
    Add "+" 6, Subtract "-" 6,
    Multiply "*" 7, Divide "/" 7, Remainder "%" 7,
}

/// The name of a type, a field or a method.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
#[schemars(inline)]
pub(super) struct Name {
    pub(super) symbol: Symbol,
    #[serde(skip)]
    pub(super) span: Span,
}

impl Expr {
    pub(super) fn skip(span: Span) -> Self {
        Self { kind: Kind::Skip, span }
    }
}

impl Binary {
    pub(super) fn span(&self) -> Span {
        self.left.span.to(self.right.span)
    }
}

/// A fingerprint tells code apart by its place in the program, without walking it.
impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self, state);
    }

    fn hash_slice<H: Hasher>(items: &[Self], state: &mut H) {
        items.first().hash(state);
    }
}
