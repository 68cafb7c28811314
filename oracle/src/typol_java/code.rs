//! A checked program as the machine runs it: names resolved, and Java's implicit conversions,
//! `super()` calls and initialisers made explicit.

use std::cell::Cell;
use std::rc::Rc;

use super::syntax::{Binary, Declarator, Expr, Increment, Stmt, Unary};
use super::table::{ClassId, FieldId, MethodId, Table, Type};
use super::values::{Strings, Text, Value};
use crate::text::{Span, Symbol};

pub(crate) struct Code {
    pub(super) table: Table,
    /// The constant strings.
    pub(super) strings: Strings,
    /// By method. The API's methods have none.
    pub(super) bodies: Vec<Option<Body>>,
    /// By class: the static initialisers, if it or a superclass has any.
    pub(super) class_initialisers: Vec<Option<Body>>,
    /// By class: its own instance initialisers, if it has any.
    pub(super) instance_initialisers: Vec<Option<Body>>,
    pub(super) main_class: ClassId,
    pub(super) start: Node,
}

/// What a closure is made from.
pub(super) struct Body {
    pub(super) name: Symbol,
    pub(super) parameters: Box<[Symbol]>,
    pub(super) scope: Scope,
    /// A [`Kind::Closure`].
    pub(super) node: Node,
}

/// A block's pair list. In the closure's variables it is `7RETURN` at `offset`, then `names`.
pub(super) struct Scope {
    pub(super) offset: u32,
    pub(super) names: Box<[Symbol]>,
}

/// An expression or a statement.
pub(super) struct Node {
    pub(super) kind: Kind,
    /// What is evaluated first, from left to right; for a block, its statements.
    pub(super) operands: Box<[Node]>,
    pub(super) span: Span,
    pub(super) syntax: Syntax,
}

/// What a node was made from.
#[derive(Clone)]
pub(super) enum Syntax {
    Expr(Rc<Expr>),
    Stmt(Rc<Stmt>),
    Declarator(Rc<Declarator>),
    /// Nothing that the program spells.
    Implicit,
}

#[repr(u8)]
pub(super) enum Kind {
    Literal(Value),
    /// A value that a compound assignment has evaluated already, this far from the latest.
    Held(u8),
    This,
    Identifier(Variable),
    Access(Box<Access>),
    ArrayAccess,
    NewObject(ClassId, Box<Invocation>),
    /// The operands are the sizes.
    NewArray(Type),
    /// `new T[] {…}`, and the [`Kind::InitialisedArray`] that it becomes.
    NewInitialisedArray(Box<Node>),
    InitialisedArray(Type),
    /// `++x`, and the `x += 1` that it becomes.
    Prefix(Increment, Box<Node>),
    /// `x++`, and the `(x += 1) - 1` that it becomes.
    Postfix(Increment, Box<Node>),
    /// The operands are the target's object or array and index, and then the right side.
    Assign(Box<Assign>),
    Binary(Binary),
    /// `+` on strings, with the interned result if it is a constant expression.
    Concatenate(Option<Text>),
    Unary(Unary),
    Conditional(Box<[Node; 2]>),
    /// A conversion between primitive types that Java makes without a cast.
    Convert(Type),
    Cast(Type),
    Instanceof(Type),
    ThisInvocation(ClassId, Box<Invocation>),
    SuperInvocation(ClassId, Box<Invocation>),
    Call(Box<Call>),

    /// Initialises the main class and calls its `main`.
    Start(MethodId),
    Closure,
    Block(Scope),
    Empty,
    /// The branches, of which the second may be missing.
    If(Box<[Node]>),
    /// The body, and then the updates of a `for`.
    Loop(Box<[Node]>),
    Break,
    Continue,
    Return,
    Throw,
    Try(Box<Try>),
    /// Stores the value of a field's initialiser.
    InitialiseField(FieldId),
    /// Runs the instance initialisers of a class.
    InitialiseInstance(ClassId),
    InitialiseSuperclass(ClassId),
}

#[derive(Clone)]
pub(super) enum Variable {
    Parameter(u32),
    /// `first` says that it is the first declared in its block.
    Local {
        slot: u32,
        first: bool,
    },
    Member(Member),
}

/// A field's name, which the source looks up at run time.
#[derive(Clone)]
pub(super) struct Member {
    /// The field that `javac` takes it to be.
    pub(super) declared: FieldId,
    pub(super) through_super: bool,
    /// The latest look-up: where it started, whether it was for class variables only, and its answer.
    pub(super) cache: Cell<Option<(ClassId, bool, FieldId)>>,
}

/// An identifier before a dot that names a class.
#[derive(Clone)]
pub(super) struct ClassName {
    pub(super) class: ClassId,
    /// The variable of the same name, which Java would take.
    pub(super) obscured_by: Option<Variable>,
}

/// What stands before the dot.
#[derive(Clone)]
pub(super) enum Target {
    Class(ClassName),
    Variable(Variable),
    /// The first operand.
    Expression,
}

pub(super) struct Access {
    pub(super) target: Target,
    pub(super) member: Member,
}

pub(super) struct Assign {
    pub(super) place: Place,
    /// For `x += v`, the `x + v` that rules 39, 42, 45 and 55 assign in its stead.
    pub(super) compound: Option<[Node; 1]>,
}

#[derive(Clone)]
pub(super) enum Place {
    Variable(Variable),
    ClassVariable(ClassName, Member),
    Member(Member),
    Element,
}

pub(super) struct Call {
    pub(super) receiver: Receiver,
    pub(super) invocation: Invocation,
    /// Its result is the receiver of another call, which reads it from `7RETURN` (rule 80).
    pub(super) feeds_call: bool,
}

pub(super) enum Receiver {
    Implicit,
    Super,
    Written(Target),
}

/// The arguments of a method or a constructor, which the source looks up by their values.
pub(super) struct Invocation {
    pub(super) arguments: Box<[Node]>,
    /// What `javac` takes it to call.
    pub(super) declared: MethodId,
    pub(super) cache: Cell<Option<Lookup>>,
}

/// A look-up whose answer holds again for the same class and kinds of argument.
#[derive(Clone, Copy)]
pub(super) struct Lookup {
    pub(super) class: ClassId,
    pub(super) statics_only: bool,
    /// `None` where the name is not overloaded, so that the arguments do not matter.
    pub(super) kinds: Option<u64>,
    pub(super) found: MethodId,
}

pub(super) struct Try {
    pub(super) body: Node,
    pub(super) handlers: Vec<Handler>,
    pub(super) finally: Option<Node>,
}

pub(super) struct Handler {
    pub(super) classes: Vec<ClassId>,
    /// A [`Kind::Block`] whose first variable is the exception.
    pub(super) block: Node,
}

impl Node {
    pub(super) fn implicit(kind: Kind, operands: impl Into<Box<[Node]>>, span: Span) -> Self {
        Self { kind, operands: operands.into(), span, syntax: Syntax::Implicit }
    }

    pub(super) fn of(expr: &Rc<Expr>, kind: Kind, operands: impl Into<Box<[Node]>>) -> Self {
        Self {
            kind,
            operands: operands.into(),
            span: expr.span,
            syntax: Syntax::Expr(expr.clone()),
        }
    }
}

impl Member {
    pub(super) fn new(declared: FieldId) -> Self {
        Self { declared, through_super: false, cache: Cell::new(None) }
    }
}

impl Place {
    /// The operands that come before the right side.
    pub(super) fn operands(&self) -> usize {
        match self {
            Self::Variable(_) | Self::ClassVariable(..) => 0,
            Self::Member(_) => 1,
            Self::Element => 2,
        }
    }
}
