//! The abstract syntax (slides 4 to 7), with the run-time forms of slides 12 and 16.

use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::contract::Location;
use crate::text::{Span, Symbol};

/// One or more classes. Running starts at the method `main` of the last.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Program {
    pub(super) classes: Vec<Class>,
    /// How many different names the program has.
    #[serde(skip)]
    pub(super) names: usize,
    /// What its text alone leaves unspecified.
    #[serde(skip)]
    pub(super) unspecified: Vec<&'static str>,
}

/// `class cn extends cn { fields # methods }`
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct Class {
    pub(super) name: Name,
    pub(super) parent: Name,
    pub(super) fields: Vec<Declaration<Name>>,
    pub(super) methods: Vec<Method>,
}

/// `typ mn(parameters) body`
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct Method {
    pub(super) result: Type,
    pub(super) name: Name,
    pub(super) parameters: Vec<Declaration<Var>>,
    /// Always a `block`.
    pub(super) body: Expr,
    #[serde(skip, default = "Var::this")]
    pub(super) receiver: Var,
    /// The variables that the body uses and nothing in the method declares, once each.
    #[serde(skip)]
    pub(super) free: Vec<Var>,
}

/// `typ name`: a field, a parameter or a local.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
#[schemars(inline)]
pub(super) struct Declaration<N> {
    #[serde(rename = "type")]
    pub(super) typ: Type,
    pub(super) name: N,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Type {
    Int,
    Float,
    Bool,
    Void,
    /// `_|_`, the type of `null`
    Bottom,
    Class {
        name: Name,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", content = "value", rename_all = "kebab-case")]
#[repr(u64)]
pub(super) enum Value {
    Null,
    Int(i64),
    /// A number or, only in a state, one of `"Infinity"`, `"-Infinity"` and `"NaN"`.
    Float(
        #[serde(serialize_with = "write_float")]
        #[schemars(extend("type" = ["number", "string"]))]
        f64,
    ),
    Bool(bool),
    /// `()`
    Void,
    /// `@1`, which no graded program contains
    #[serde(deserialize_with = "read_location")]
    Location(Location),
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[repr(u8)]
pub(super) enum Expr {
    /// A literal or, in a state, any value
    Value(Literal),
    /// `v`
    Variable { name: Var },
    /// `v.f`
    GetField { object: Var, field: Name },
    /// `v = e`
    Assign { name: Var, value: Box<Expr> },
    /// `v.f = e`
    SetField { object: Var, field: Name, value: Box<Expr> },
    /// `{ (typ v) e }`, or `{ e }` if `local` is null
    Block { local: Option<Declaration<Var>>, body: Box<Expr> },
    /// `e1; e2; …`, which groups to the right: two items or more, and the last is no sequence
    Sequence { items: Vec<Expr> },
    /// `if v then block else block`
    If { test: Var, then: Box<Expr>, otherwise: Box<Expr> },
    /// `while v block`
    While { test: Var, body: Box<Expr> },
    /// `e1 op e2`
    Binary(Binary),
    /// `!e`
    Not { operand: Box<Expr> },
    /// `new cn(arguments)`
    New { class: Name, arguments: Vec<Argument> },
    /// `v.mn(arguments)`
    Call { object: Var, method: Name, arguments: Vec<Argument> },
    /// `(cn) v`
    Cast { class: Name, object: Var },
    /// `v instanceof cn`
    Instanceof { object: Var, class: Name },
    /// `ret(v, e)`, only in a state
    Ret { name: Symbol, body: Box<Expr> },
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
#[schemars(inline)]
pub(super) struct Literal {
    pub(super) value: Value,
    #[serde(skip)]
    pub(super) span: Span,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[schemars(inline)]
pub(super) struct Binary {
    pub(super) operator: Operator,
    pub(super) left: Box<Expr>,
    pub(super) right: Box<Expr>,
    /// Of the operator.
    #[serde(skip)]
    pub(super) span: Span,
}

/// A variable or a literal, in the same form as the expression.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Argument {
    Value(Literal),
    Variable { name: Var },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) enum Operator {
    #[serde(rename = "+")]
    Add,
    #[serde(rename = "-")]
    Subtract,
    #[serde(rename = "*")]
    Multiply,
    #[serde(rename = "/")]
    Divide,
    #[serde(rename = "+.")]
    FloatAdd,
    #[serde(rename = "-.")]
    FloatSubtract,
    #[serde(rename = "*.")]
    FloatMultiply,
    #[serde(rename = "/.")]
    FloatDivide,
    #[serde(rename = "&&")]
    And,
    #[serde(rename = "||")]
    Or,
    #[serde(rename = "<")]
    Less,
    #[serde(rename = "<=")]
    AtMost,
    #[serde(rename = "==")]
    Equal,
    #[serde(rename = "!=")]
    Unequal,
    #[serde(rename = ">")]
    Greater,
    #[serde(rename = ">=")]
    AtLeast,
}

/// Operators that share their rules: the lecture's `opint`, `opfloat`, `&&`, `||` and `opcmp`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    Int,
    Float,
    And,
    Or,
    Compare,
}

/// The name of a class, a field or a method.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
#[schemars(inline)]
pub(super) struct Name {
    pub(super) symbol: Symbol,
    #[serde(skip)]
    pub(super) span: Span,
    /// The same wherever the name is the same, so that tables can be arrays.
    #[serde(skip)]
    pub(super) number: u32,
}

/// The name of a variable.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
#[schemars(inline)]
pub(super) struct Var {
    pub(super) symbol: Symbol,
    #[serde(skip)]
    pub(super) span: Span,
    /// Each name has two slots: an even one, and an odd one for where it means a parameter or the
    /// receiver. A call renames those, so they never meet the others.
    #[serde(skip)]
    pub(super) slot: u32,
}

impl Name {
    /// The root of the hierarchy, which is the first name of every program.
    pub(super) fn object() -> Self {
        Self { symbol: Symbol::short("Object"), span: Span::default(), number: 0 }
    }

    pub(super) fn is_object(&self) -> bool {
        *self == Self::object()
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Var {
    /// The receiver, which is the second name of every program.
    pub(super) fn this() -> Self {
        Self::parameter(Name { symbol: Symbol::short("this"), span: Span::default(), number: 1 })
    }

    pub(super) fn local(Name { symbol, span, number }: Name) -> Self {
        Self { symbol, span, slot: number * 2 }
    }

    pub(super) fn parameter(Name { symbol, span, number }: Name) -> Self {
        Self { symbol, span, slot: number * 2 + 1 }
    }

    pub(super) fn is_parameter(&self) -> bool {
        self.slot % 2 == 1
    }
}

impl Program {
    /// How many slots its variables have.
    pub(super) fn slots(&self) -> usize {
        self.names * 2
    }

    /// The body of `main` if the last class is `Main { # void main() {e} }`, or else that class.
    pub(super) fn main(&self) -> Result<&Expr, &Class> {
        let last = self.classes.last().expect("the parser asks for a class");
        match (last.name.symbol.as_str(), &last.fields[..], &last.methods[..]) {
            ("Main", [], [Method { result: Type::Void, name, parameters, body, .. }])
                if name.symbol.as_str() == "main" && parameters.is_empty() =>
            {
                Ok(body)
            }
            _ => Err(last),
        }
    }
}

impl Expr {
    pub(super) fn value(value: Value) -> Self {
        Self::Value(Literal { value, span: Span::default() })
    }

    /// `e` for `{e}`. A block that declares a local keeps its braces, or the local would be lost.
    #[inline]
    pub(super) fn unbraced(&self) -> &Self {
        if let Self::Block { local: None, body } = self { body } else { self }
    }

    /// Where to point when the expression's value is at fault.
    pub(super) fn span(&self) -> Span {
        match self {
            Self::Value(Literal { span, .. }) | Self::Binary(Binary { span, .. }) => *span,
            Self::Variable { name } | Self::Assign { name, .. } => name.span,
            Self::If { test, .. } | Self::While { test, .. } => test.span,
            Self::GetField { object, field: name }
            | Self::SetField { object, field: name, .. }
            | Self::Call { object, method: name, .. }
            | Self::Instanceof { object, class: name } => object.span.to(name.span),
            Self::New { class, .. } | Self::Cast { class, .. } => class.span,
            Self::Block { body, .. } | Self::Ret { body, .. } | Self::Not { operand: body } => {
                body.span()
            }
            Self::Sequence { items } => items.last().map(Self::span).unwrap_or_default(),
        }
    }
}

impl Argument {
    pub(super) fn span(&self) -> Span {
        match self {
            Self::Value(literal) => literal.span,
            Self::Variable { name } => name.span,
        }
    }
}

impl Operator {
    #[inline]
    pub(super) fn family(self) -> Family {
        use Operator::*;
        match self {
            Add | Subtract | Multiply | Divide => Family::Int,
            FloatAdd | FloatSubtract | FloatMultiply | FloatDivide => Family::Float,
            And => Family::And,
            Or => Family::Or,
            Less | AtMost | Equal | Unequal | Greater | AtLeast => Family::Compare,
        }
    }

    /// Higher binds tighter. All operators group to the left.
    pub(super) fn precedence(self) -> u8 {
        use Operator::*;
        match self {
            Or => 2,
            And => 3,
            Less | AtMost | Equal | Unequal | Greater | AtLeast => 4,
            Add | Subtract | FloatAdd | FloatSubtract => 5,
            Multiply | Divide | FloatMultiply | FloatDivide => 6,
        }
    }
}

/// JSON has no numbers for infinity and NaN.
fn write_float<S: Serializer>(&float: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    if float.is_finite() {
        serializer.serialize_f64(float)
    } else {
        serializer.serialize_str(&Value::Float(float).to_string())
    }
}

fn read_location<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Location, D::Error> {
    u32::deserialize(deserializer).map(Location)
}
