//! The Java that productions write: typed expressions and statements.

use super::table::{ClassId, FieldId, LocalId, MethodId, Type};
use super::value::{self, Binary, Unary, Value};

#[derive(Clone)]
pub(super) struct Expr {
    pub(super) kind: Kind,
    pub(super) ty: Type,
    /// The value, if this is what Java calls a constant expression.
    pub(super) constant: Option<Value>,
}

#[derive(Clone)]
pub(super) enum Kind {
    /// Its spelling. The value is the constant, or else `null`.
    Literal(String),
    This,
    /// Brackets that nothing needs.
    Group(Box<Expr>),
    /// A call of a method that prints its argument and gives it back, to show when it is evaluated.
    Traced(Box<Expr>),
    Read(Place),
    Length(Box<Expr>),
    Assign(Place, Option<Binary>, Box<Expr>),
    Step {
        place: Place,
        by: i32,
        is_prefix: bool,
    },
    Unary(Unary, Box<Expr>),
    Binary(Binary, Box<[Expr; 2]>),
    Choose(Box<[Expr; 3]>),
    Cast(Box<Expr>),
    InstanceOf(Box<Expr>, Type),
    Call(Receiver, MethodId, Vec<Expr>),
    New(Construction),
    NewArray(Vec<Expr>),
    /// A bare one loses its `new T[]` wherever it may.
    Elements {
        elements: Vec<Expr>,
        is_bare: bool,
    },
}

#[derive(Clone)]
pub(super) enum Place {
    Local(LocalId),
    Field(Receiver, FieldId),
    Element(Box<[Expr; 2]>),
}

/// What stands before the dot.
#[derive(Clone)]
pub(super) enum Receiver {
    Implicit,
    Super,
    Class(ClassId),
    Value(Box<Expr>),
}

/// What follows `new`, `this` or `super`.
#[derive(Clone)]
pub(super) struct Construction {
    pub(super) class: ClassId,
    /// `None` for a class of the library, whose only argument is a message.
    pub(super) constructor: Option<MethodId>,
    pub(super) arguments: Vec<Expr>,
}

impl Expr {
    pub(super) fn new(kind: Kind, ty: Type) -> Self {
        Self { kind, ty, constant: None }
    }

    pub(super) fn literal(spelling: String, ty: Type, value: Value) -> Self {
        Self { kind: Kind::Literal(spelling), ty, constant: Some(value) }
    }

    pub(super) fn int(value: i32) -> Self {
        Self::literal(value.to_string(), Type::INT, Value::Int(value))
    }

    /// The text needs no escapes.
    pub(super) fn text(text: &str) -> Self {
        Self::literal(format!("\"{text}\""), Type::STRING, Value::interned(text))
    }

    pub(super) fn null() -> Self {
        Self::new(Kind::Literal("null".to_owned()), Type::NULL)
    }

    pub(super) fn group(self) -> Self {
        Self { ty: self.ty, constant: self.constant.clone(), kind: Kind::Group(Box::new(self)) }
    }

    pub(super) fn traced(self) -> Self {
        Self { ty: self.ty, constant: None, kind: Kind::Traced(Box::new(self)) }
    }

    pub(super) fn cast(self, ty: Type) -> Self {
        let constant = self.constant.clone().filter(|_| ty.has_constants());
        Self { kind: Kind::Cast(Box::new(self)), ty, constant: constant.map(|it| it.to(ty)) }
    }

    pub(super) fn unary(self, operator: Unary) -> Self {
        let constant = self.constant.as_ref().map(|operand| value::unary(operator, operand));
        let ty = self.ty.promoted(self.ty);
        Self { kind: Kind::Unary(operator, Box::new(self)), ty, constant }
    }

    pub(super) fn binary(self, operator: Binary, right: Self) -> Self {
        let ty = match operator {
            _ if operator.compares() => Type::BOOLEAN,
            _ if self.ty == Type::STRING || right.ty == Type::STRING => Type::STRING,
            _ => self.ty.promoted(right.ty),
        };
        let constant = self.constant.as_ref().zip(right.constant.as_ref()).and_then(|(a, b)| {
            if ty == Type::STRING {
                Some(value::concatenate(a, b)?.intern())
            } else {
                value::binary(operator, a, b).ok()
            }
        });
        Self { kind: Kind::Binary(operator, Box::new([self, right])), ty, constant }
    }

    /// `self ? then : otherwise`. Between references, the type is `joined`.
    pub(super) fn choose(self, then: Self, otherwise: Self, joined: Type) -> Self {
        let ty = match (then.ty, otherwise.ty) {
            (ty, _) if ty.is_reference() => joined,
            (Type::CHAR, _) | (_, Type::CHAR) if then.fits_char() && otherwise.fits_char() => {
                Type::CHAR
            }
            (one, other) => one.promoted(other),
        };
        let constant = match (&self.constant, &then.constant, &otherwise.constant) {
            (Some(test), Some(a), Some(b)) => {
                Some(if test.is_true() { a } else { b }.clone().to(ty))
            }
            _ => None,
        };
        Self { kind: Kind::Choose(Box::new([self, then, otherwise])), ty, constant }
    }

    /// Whether it is plain from the text that the value is `null`.
    pub(super) fn is_null(&self) -> bool {
        match &self.kind {
            Kind::Cast(inner) | Kind::Traced(inner) | Kind::Group(inner) => inner.is_null(),
            _ => self.ty == Type::NULL,
        }
    }

    fn fits_char(&self) -> bool {
        self.ty == Type::CHAR || matches!(self.constant, Some(Value::Int(0..=0xffff)))
    }

    pub(super) fn instance_of(self, ty: Type) -> Self {
        Self::new(Kind::InstanceOf(Box::new(self), ty), Type::BOOLEAN)
    }

    pub(super) fn length(self) -> Self {
        Self::new(Kind::Length(Box::new(self)), Type::INT)
    }

    pub(super) fn at(self, index: Self) -> Self {
        let ty = self.ty.element();
        Self::new(Kind::Read(Place::Element(Box::new([self, index]))), ty)
    }
}

pub(super) type Block = Vec<Stmt>;

#[derive(Clone)]
pub(super) enum Stmt {
    Print {
        value: Option<Expr>,
        ends_line: bool,
    },
    Do(Expr),
    Declare(LocalId, Option<Expr>),
    Block(Block),
    If(Expr, Block, Block),
    /// A `for`, or a `while` if it has only a test. One with no test, or a constant one, begins
    /// with a way to `break`.
    Loop {
        start: Option<Box<Stmt>>,
        test: Option<Expr>,
        updates: Vec<Expr>,
        body: Block,
    },
    Try {
        body: Block,
        clauses: Vec<Clause>,
        finally: Option<Block>,
    },
    Break,
    Continue,
    Return(Option<Expr>),
    Throw(Expr),
}

#[derive(Clone)]
pub(super) struct Clause {
    pub(super) classes: Vec<ClassId>,
    pub(super) variable: LocalId,
    pub(super) handler: Block,
}

impl Stmt {
    pub(super) fn println(value: Expr) -> Self {
        Self::Print { value: Some(value), ends_line: true }
    }
}

/// Whether `javac` thinks that the block can end normally, and so lets a statement follow it.
pub(super) fn completes(block: &[Stmt]) -> bool {
    match block.last() {
        Some(Stmt::Break | Stmt::Continue | Stmt::Return(_) | Stmt::Throw(_)) => false,
        Some(Stmt::Block(inner)) => completes(inner),
        Some(Stmt::If(_, then, otherwise)) => completes(then) || completes(otherwise),
        Some(Stmt::Try { body, clauses, finally }) => {
            (completes(body) || clauses.iter().any(|clause| completes(&clause.handler)))
                && finally.as_deref().is_none_or(completes)
        }
        _ => true,
    }
}
