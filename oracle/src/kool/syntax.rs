//! The abstract syntax (L24–108), before the macros are expanded.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::machine::state::Value;
use crate::contract::Location;
use crate::text::{Diagnostic, Span, Symbol};

/// One or more statements. They run in order, and then `new Main();` does.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Program {
    pub(super) body: Vec<Stmt>,
    /// The offset of each line break, for messages that name the lines of several threads.
    #[serde(skip)]
    pub(super) line_breaks: Vec<usize>,
    /// The first use of syntax that only the static definition's grammar has.
    #[serde(skip)]
    pub(super) static_only: Option<Diagnostic>,
}

impl Program {
    pub(super) fn line(&self, span: Span) -> usize {
        1 + self.line_breaks.partition_point(|&offset| offset < span.range().start)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum Type {
    Void,
    Int,
    Bool,
    String,
    Class {
        name: Symbol,
    },
    /// `T[]`
    Array {
        element: Box<Type>,
    },
    /// `T, … -> T`. A method without parameters has the one parameter type `void`.
    Function {
        parameters: Vec<Type>,
        result: Box<Type>,
    },
}

/// `T x`
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Parameter {
    #[serde(rename = "type")]
    pub(super) ty: Type,
    pub(super) name: Symbol,
    #[serde(skip)]
    pub(super) span: Span,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub(crate) struct Stmt {
    pub(super) kind: StmtKind,
    #[serde(skip)]
    pub(super) span: Span,
}

/// A statement. Each block is the list of the statements between its braces.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[schemars(rename = "Stmt")]
pub(crate) enum StmtKind {
    /// `T e, …;`. A declarator that runs is a `name`, an `assign` to a name, or an `index` of one.
    Declare {
        #[serde(rename = "type")]
        ty: Type,
        declarators: Vec<Expr>,
    },
    /// `T m(T x, …) { … }`
    Method { result: Type, name: Symbol, parameters: Vec<Parameter>, body: Vec<Stmt> },
    /// `class C extends B { … }`. `base` is null without `extends`.
    Class { name: Symbol, base: Option<Symbol>, body: Vec<Stmt> },
    /// `{ … }`
    Block { body: Vec<Stmt> },
    /// `e;`
    Expr { expr: Expr },
    /// `if (e) { … } else { … }`. `otherwise` is null without `else`.
    If { test: Expr, then: Vec<Stmt>, otherwise: Option<Vec<Stmt>> },
    /// `while (e) { … }`
    While { test: Expr, body: Vec<Stmt> },
    /// `for (s … e; e) { … }`
    For { start: Vec<Stmt>, test: Box<Expr>, step: Box<Expr>, body: Vec<Stmt> },
    /// `print(e, …);`
    Print { arguments: Vec<Expr> },
    /// `return e;`, or `return;` if `value` is null
    Return { value: Option<Expr> },
    /// `try { … } catch (T x) { … }`
    Try { body: Vec<Stmt>, parameter: Parameter, handler: Vec<Stmt> },
    /// `throw e;`
    Throw { value: Expr },
    /// `join e;`
    Join { value: Expr },
    /// `acquire e;`
    Acquire { value: Expr },
    /// `release e;`
    Release { value: Expr },
    /// `rendezvous e;`
    Rendezvous { value: Expr },
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub(crate) struct Expr {
    pub(super) kind: ExprKind,
    #[serde(skip)]
    pub(super) span: Span,
}

/// An expression. Parentheses leave no trace.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[schemars(rename = "Expr")]
pub(crate) enum ExprKind {
    Int {
        value: Integer,
    },
    Bool {
        value: bool,
    },
    /// `value` holds the characters themselves, without escapes.
    String {
        value: String,
    },
    Name {
        name: Symbol,
    },
    This,
    Super,
    /// `++e`
    Increment {
        target: Box<Expr>,
    },
    /// `e instanceOf C`
    InstanceOf {
        object: Box<Expr>,
        class: Symbol,
    },
    /// `(C) e`
    Cast {
        class: Symbol,
        object: Box<Expr>,
    },
    /// `new C(e, …)`
    New {
        class: Symbol,
        arguments: Vec<Expr>,
    },
    /// `e.x`
    Member {
        object: Box<Expr>,
        name: Symbol,
    },
    /// `e[e, …]`
    Index {
        array: Box<Expr>,
        indices: Vec<Expr>,
    },
    /// `e(e, …)`
    Call {
        callee: Box<Expr>,
        arguments: Vec<Expr>,
    },
    /// `-e`
    Negate {
        operand: Box<Expr>,
    },
    /// `sizeOf(e)`
    SizeOf {
        array: Box<Expr>,
    },
    /// `read()`
    Read,
    Binary {
        operator: Operator,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `!e`
    Not {
        operand: Box<Expr>,
    },
    /// `spawn { … }`
    Spawn {
        body: Vec<Stmt>,
    },
    /// `e = e`
    Assign {
        target: Box<Expr>,
        value: Box<Expr>,
    },
    /// Only in states: a computed value that no literal spells.
    #[serde(skip_deserializing)]
    Value {
        value: Box<Value>,
    },
    /// Only in states: the place of the operand that is being evaluated.
    #[serde(skip_deserializing)]
    Hole,
    /// Only in states: `lookup(L)`
    #[serde(skip_deserializing)]
    Lookup {
        location: Location,
    },
    /// Only in states: `lvalue(e)`
    #[serde(skip_deserializing)]
    Lvalue {
        target: Box<Expr>,
    },
}

impl From<ExprKind> for Expr {
    fn from(kind: ExprKind) -> Self {
        Self { kind, span: Span::default() }
    }
}

impl From<StmtKind> for Stmt {
    fn from(kind: StmtKind) -> Self {
        Self { kind, span: Span::default() }
    }
}

/// A number if it is smaller in size than 2⁵³, and otherwise a string of its decimal digits.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(untagged)]
pub(crate) enum Integer {
    Small(i64),
    Large(String),
}

impl From<i64> for Integer {
    fn from(number: i64) -> Self {
        let exact_in_a_double = number.unsigned_abs() < 1 << 53;
        if exact_in_a_double { Self::Small(number) } else { Self::Large(number.to_string()) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub(crate) enum Operator {
    #[serde(rename = "*")]
    Multiply,
    #[serde(rename = "/")]
    Divide,
    #[serde(rename = "%")]
    Remainder,
    #[serde(rename = "+")]
    Add,
    #[serde(rename = "-")]
    Subtract,
    #[serde(rename = "<")]
    Less,
    #[serde(rename = "<=")]
    LessEqual,
    #[serde(rename = ">")]
    Greater,
    #[serde(rename = ">=")]
    GreaterEqual,
    #[serde(rename = "==")]
    Equal,
    #[serde(rename = "!=")]
    NotEqual,
    #[serde(rename = "&&")]
    And,
    #[serde(rename = "||")]
    Or,
}

/// The priority groups of L47–80, tightest first. A production may not be the first or last child
/// of one in a tighter group, whether or not that could be misread.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Priority {
    /// Literals, names, parentheses and `new`: in the first group, but closed at both ends.
    Atom,
    Member,
    Index,
    Call,
    Product,
    Sum,
    Comparison,
    Not,
    Logic,
    Spawn,
    Assign,
}

impl Operator {
    pub(super) fn priority(self) -> Priority {
        match self {
            Self::Multiply | Self::Divide | Self::Remainder => Priority::Product,
            Self::Add | Self::Subtract => Priority::Sum,
            Self::And | Self::Or => Priority::Logic,
            _ => Priority::Comparison,
        }
    }

    /// The loosest group that the right operand may belong to.
    pub(super) fn right_priority(self) -> Priority {
        match self.priority() {
            Priority::Product => Priority::Call,
            Priority::Sum => Priority::Product,
            Priority::Comparison => Priority::Sum,
            _ => Priority::Not,
        }
    }
}
