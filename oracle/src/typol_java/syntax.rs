//! The abstract syntax. Subtrees are shared with the code that runs, which shows them in traces.

use std::rc::Rc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::text::{Span, Symbol};

/// One Java file.
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) struct Program {
    pub(super) classes: Vec<Class>,
}

/// `class C extends D { … }`
#[derive(Serialize, Deserialize, JsonSchema)]
pub(super) struct Class {
    pub(super) modifiers: Vec<Modifier>,
    pub(super) name: Name,
    pub(super) extends: Option<Name>,
    pub(super) members: Vec<Member>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Modifier {
    Public,
    Protected,
    Private,
    Abstract,
    Static,
    Final,
}

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Member {
    /// `static int x = 1, y;`
    Field { modifiers: Vec<Modifier>, variables: Vec<Rc<Declarator>> },
    /// `int m(int p) { … }`
    Method(Method),
    /// `C(int p) { … }`
    Constructor(Method),
    /// `static { … }` or `{ … }`
    Initialiser { modifiers: Vec<Modifier>, body: Vec<Rc<Stmt>> },
}

/// A method or a constructor.
#[derive(Serialize, Deserialize, JsonSchema)]
pub(super) struct Method {
    /// Present, and true, if it has `@Override`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) overrides: bool,
    pub(super) modifiers: Vec<Modifier>,
    /// Null for `void` and for a constructor.
    pub(super) result: Option<TypeName>,
    pub(super) name: Name,
    pub(super) parameters: Vec<Parameter>,
    pub(super) throws: Vec<Name>,
    /// Null for an abstract method.
    pub(super) body: Option<Vec<Rc<Stmt>>>,
}

#[derive(Serialize, Deserialize, JsonSchema)]
pub(super) struct Parameter {
    pub(super) r#final: bool,
    pub(super) r#type: TypeName,
    pub(super) name: Name,
}

/// One variable of a declaration, with its whole type.
#[derive(Serialize, Deserialize, JsonSchema)]
pub(super) struct Declarator {
    pub(super) r#type: TypeName,
    pub(super) name: Name,
    pub(super) value: Option<Rc<Expr>>,
}

/// `int`, `boolean`, `char`, `double` or a class, followed by `dimensions` pairs of brackets.
#[derive(Clone, Copy, Serialize, Deserialize, JsonSchema)]
pub(super) struct TypeName {
    pub(super) name: Name,
    pub(super) dimensions: u8,
}

#[derive(Clone, Copy, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
#[schemars(inline)]
pub(super) struct Name {
    pub(super) symbol: Symbol,
    #[serde(skip)]
    pub(super) span: Span,
}

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
#[schemars(inline)]
pub(super) struct Stmt {
    pub(super) kind: Statement,
    #[serde(skip)]
    pub(super) span: Span,
}

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Statement {
    /// `;`
    Empty,
    /// `{ … }`
    Block { body: Vec<Rc<Stmt>> },
    /// `final int x = 1, y;`
    Declare { r#final: bool, variables: Vec<Rc<Declarator>> },
    /// `e;`
    Expression { value: Rc<Expr> },
    /// `if (test) then else otherwise`
    If { test: Rc<Expr>, then: Rc<Stmt>, otherwise: Option<Rc<Stmt>> },
    /// `while (test) body`
    While { test: Rc<Expr>, body: Rc<Stmt> },
    /// `for (start; test; update) body`. The start is one declaration, or expression statements.
    For { start: Vec<Rc<Stmt>>, test: Option<Rc<Expr>>, update: Vec<Rc<Expr>>, body: Rc<Stmt> },
    /// `break;`
    Break,
    /// `continue;`
    Continue,
    /// `return value;`
    Return { value: Option<Rc<Expr>> },
    /// `throw value;`
    Throw { value: Rc<Expr> },
    /// `try { … } catch (E e) { … } finally { … }`
    Try { body: Vec<Rc<Stmt>>, catches: Vec<Catch>, finally: Option<Vec<Rc<Stmt>>> },
}

/// `catch (A | B name) { … }`
#[derive(Serialize, Deserialize, JsonSchema)]
pub(super) struct Catch {
    pub(super) r#final: bool,
    pub(super) classes: Vec<Name>,
    pub(super) name: Name,
    pub(super) body: Vec<Rc<Stmt>>,
    /// Whether the body assigns the variable.
    #[serde(skip)]
    pub(super) is_assigned: bool,
}

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
#[schemars(inline)]
pub(super) struct Expr {
    pub(super) kind: Expression,
    #[serde(skip)]
    pub(super) span: Span,
}

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Expression {
    /// `1`. Negative only where the text is hexadecimal, octal or binary, or is 2147483648.
    Int { value: i32 },
    /// `1.5`
    Double { value: f64 },
    /// `'a'`, as its UTF-16 code
    Char { value: u16 },
    /// `"text"`
    String { value: String },
    /// `true`
    Boolean { value: bool },
    /// `null`
    Null,
    /// `this`
    This,
    /// `super`, only before a dot
    Super,
    /// A variable, or a class before a dot
    Identifier { name: Name },
    /// `target.name`
    Access { target: Rc<Expr>, name: Name },
    /// `array[index]`
    ArrayAccess { array: Rc<Expr>, index: Rc<Expr> },
    /// `target.name(arguments)` or `name(arguments)`
    Call { target: Option<Rc<Expr>>, name: Name, arguments: Vec<Rc<Expr>> },
    /// `this(arguments)`
    ThisInvocation { arguments: Vec<Rc<Expr>> },
    /// `super(arguments)`
    SuperInvocation { arguments: Vec<Rc<Expr>> },
    /// `new C(arguments)`
    NewObject { class: Name, arguments: Vec<Rc<Expr>> },
    /// `new int[2][]`. The type is that of the whole array.
    NewArray { r#type: TypeName, sizes: Vec<Rc<Expr>> },
    /// `new int[] {1, 2}`, or `{1, 2}` with a null type
    ArrayInitialiser { r#type: Option<TypeName>, elements: Vec<Rc<Expr>> },
    /// `++x`
    Prefix { operator: Increment, target: Rc<Expr> },
    /// `x++`
    Postfix { operator: Increment, target: Rc<Expr> },
    /// `-x`
    Unary { operator: Unary, operand: Rc<Expr> },
    /// `x + y`
    Binary { operator: Binary, left: Rc<Expr>, right: Rc<Expr> },
    /// `x = y` with a null operator, or `x += y` with the operator `+`
    Assign { operator: Option<Binary>, target: Rc<Expr>, value: Rc<Expr> },
    /// `test ? then : otherwise`
    Conditional { test: Rc<Expr>, then: Rc<Expr>, otherwise: Rc<Expr> },
    /// `(T) operand`
    Cast { r#type: TypeName, operand: Rc<Expr> },
    /// `operand instanceof T`
    Instanceof { operand: Rc<Expr>, r#type: TypeName },
}

/// Defines an enum of operators, each of which is written the same in JSON as in Java.
macro_rules! operators {
    ($name:ident { $($variant:ident = $text:literal),+ }) => {
        #[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
        pub(crate) enum $name {
            $(#[serde(rename = $text)] $variant,)+
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(match self { $(Self::$variant => $text,)+ })
            }
        }
    };
}

operators!(Increment { Up = "++", Down = "--" });
operators!(Unary { Plus = "+", Minus = "-", Not = "!", Complement = "~" });
operators!(Binary {
    Times = "*", Divide = "/", Remainder = "%", Plus = "+", Minus = "-",
    ShiftLeft = "<<", ShiftRight = ">>", ShiftUnsigned = ">>>",
    Less = "<", Greater = ">", AtMost = "<=", AtLeast = ">=", Equal = "==", NotEqual = "!=",
    BitAnd = "&", Xor = "^", BitOr = "|", And = "&&", Or = "||"
});

impl Binary {
    /// Higher binds tighter. Assignment is 0 and `?:` is 1.
    pub(super) fn precedence(self) -> u8 {
        match self {
            Self::Or => 2,
            Self::And => 3,
            Self::BitOr => 4,
            Self::Xor => 5,
            Self::BitAnd => 6,
            Self::Equal | Self::NotEqual => 7,
            Self::Less | Self::Greater | Self::AtMost | Self::AtLeast => 8,
            Self::ShiftLeft | Self::ShiftRight | Self::ShiftUnsigned => 9,
            Self::Plus | Self::Minus => 10,
            Self::Times | Self::Divide | Self::Remainder => 11,
        }
    }
}
