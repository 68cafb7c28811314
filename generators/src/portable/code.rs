//! Statements and expressions.

use super::{ClassId, FieldId, SelectorId, Style, Type, VarId};

/// A scope.
pub(crate) type Block = Vec<Stmt>;

#[derive(Clone, Debug)]
pub(crate) struct Body {
    pub(crate) block: Block,
    /// In the scope of the block. `None` in a void method.
    pub(crate) result: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) struct Stmt {
    pub(crate) kind: StmtKind,
    pub(crate) style: Style,
    /// As [`Expr::is_spoiled`].
    pub(crate) is_spoiled: bool,
}

/// `Return`, `Break`, `Continue` and `Throw` stand only at the end of the first branch of an `If`,
/// so that every statement is reachable by Java's rules.
#[derive(Clone, Debug)]
pub(crate) enum StmtKind {
    /// In scope for the rest of the block.
    Let(VarId, Expr),
    Assign(Place, Expr),
    /// A call, a `New`, or an expression that stores.
    Do(Expr),
    Block(Block),
    If {
        test: Expr,
        then: Block,
        otherwise: Block,
    },
    /// The test is never a constant.
    While {
        test: Expr,
        body: Block,
    },
    /// `for (int counter = 0; counter != count; counter++)`. The body never assigns the counter.
    For {
        counter: VarId,
        count: i32,
        body: Block,
    },
    Break,
    Continue,
    /// Only in a method.
    Return(Option<Expr>),
    /// Shows an integer, a boolean, a real or a text. A language without output keeps a record.
    Print(Expr),
    /// A closed piece of code in constructs that only the target has, drawn from these bits. It
    /// prints whole lines that its lowering foretells, and nothing else observable happens.
    Aside(u64),
    /// An object of a throwable class. It is always caught.
    Throw(Expr),
    /// Has a catch, or a `finally`, or both.
    Try {
        body: Block,
        catch: Option<Catch>,
        finally: Option<Block>,
    },
    /// Runs each worker on a thread, adds their results to `total`, and waits for all. A worker
    /// prints nothing, lets nothing escape, does not read `total`, and writes only what it has
    /// itself declared or made. So the additions are all that needs a lock.
    Fork {
        total: VarId,
        workers: Vec<Body>,
    },
    /// A planted fault in the target's own constructs, which ends the run. Its text is filled in
    /// just before a lowering sees it.
    Fault(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Catch {
    pub(crate) caught: Caught,
    pub(crate) handler: Block,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Caught {
    /// Objects of this variable's class. The variable is in scope in the handler.
    Object(VarId),
    Trap(Trap),
    /// Every trap and every object.
    Anything,
}

/// Java's built-in exceptions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trap {
    NullPointer,
    IndexOutOfBounds,
    NegativeArraySize,
    Arithmetic,
    ClassCast,
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    /// The static type. Where it is used, a supertype may be what is declared.
    pub(crate) ty: Type,
    pub(crate) style: Style,
    /// The planted fault is here: the run ends once the operands have been evaluated.
    pub(crate) is_spoiled: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    Int(i64),
    Bool(bool),
    /// Finite.
    Real(f64),
    /// ASCII, which may need escapes.
    Text(&'static str),
    /// A spoiled node may have one of another type: of a class, or the void value.
    Null,
    This,
    Read(Place),
    Not(Box<Expr>),
    /// Of an integer or a real.
    Negate(Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    /// `test ? then : otherwise`, whose type is the [`Program::join`](super::Program::join) of the
    /// branches' types.
    Choose {
        test: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    New(ClassId, Vec<Expr>),
    Call {
        target: Target,
        selector: SelectorId,
        arguments: Vec<Expr>,
    },
    /// The class is related to the operand's, as in a cast.
    InstanceOf(Box<Expr>, ClassId),
    /// Up or down. It fails only under [`super::Feature::Traps`].
    Cast(ClassId, Box<Expr>),
    /// Integers, all zero, with one size for each dimension.
    NewArray(Vec<Expr>),
    /// An array of the expression's type with these elements, of which there is at least one.
    ArrayOf(Vec<Expr>),
    Length(Box<Expr>),
    /// The method that the **static** class of the object has, bound to the object. The operand
    /// is a variable or `this`.
    MethodValue(Box<Expr>, SelectorId),
    /// Calls the method value that a variable holds.
    Apply(VarId, Vec<Expr>),
    /// An assignment of something that can be printed, which gives that value.
    Assign(Place, Box<Expr>),
    /// `place op= value`, on integers.
    Update(Operator, Place, Box<Expr>),
    /// `++place`, `place--` and so on, on integers. `by` is 1 or -1.
    Increment {
        place: Place,
        by: i32,
        gives_new: bool,
    },
    /// An integer, unchanged, by way of some construct that only the target has. The style picks
    /// which. The operand is evaluated exactly once, and nothing else observable happens.
    Detour(Box<Expr>),
    /// Prints an integer or a boolean and gives it, which shows when an operand is evaluated.
    Echo(Box<Expr>),
}

#[derive(Clone, Debug)]
pub(crate) enum Place {
    Variable(VarId),
    /// No field of the same name hides this one in the static class of the object.
    Field(Box<Expr>, FieldId),
    Static(FieldId),
    Element(Box<Expr>, Box<Expr>),
}

#[derive(Clone, Debug)]
pub(crate) enum Target {
    /// Dispatched on the object's run-time class.
    Object(Box<Expr>),
    /// On `this`, looked up from the parent of the enclosing class.
    Super,
    /// A static method of this class or an ancestor.
    Class(ClassId),
}

/// Both operands have one type, except that objects need only be related.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    /// On integers, reals or texts.
    Add,
    Subtract,
    Multiply,
    /// Of integers, it truncates toward zero.
    Divide,
    /// Of integers, with the sign of the dividend.
    Remainder,
    /// On integers, reals, booleans or texts, like the next.
    Equal,
    NotEqual,
    /// On integers or reals, like the next three.
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    /// Short-circuit, like the next.
    And,
    Or,
    /// Whether two references, one of which may be the literal null, are the same.
    Same,
    Different,
    /// Whether two objects, of any classes, are structurally equal.
    Alike,
}

impl Operator {
    /// As Java spells it.
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
            Self::Equal | Self::Same | Self::Alike => "==",
            Self::NotEqual | Self::Different => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::And => "&&",
            Self::Or => "||",
        }
    }

    /// How tightly it binds in Java. Operators of one level group to the left.
    pub(crate) fn precedence(self) -> u8 {
        match self {
            Self::Or => 1,
            Self::And => 2,
            Self::Equal | Self::NotEqual | Self::Same | Self::Different | Self::Alike => 3,
            Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual => 4,
            Self::Add | Self::Subtract => 5,
            Self::Multiply | Self::Divide | Self::Remainder => 6,
        }
    }

    /// Whether the result has the operands' type. The others give a boolean.
    pub(crate) fn is_arithmetic(self) -> bool {
        matches!(self, Self::Add | Self::Subtract | Self::Multiply | Self::Divide | Self::Remainder)
    }
}

impl Stmt {
    pub(crate) fn new(kind: StmtKind) -> Self {
        Self { kind, style: Style::default(), is_spoiled: false }
    }

    pub(crate) fn is_abrupt(&self) -> bool {
        use StmtKind::{Break, Continue, Return, Throw};
        matches!(self.kind, Break | Continue | Return(_) | Throw(_))
    }
}

impl Expr {
    pub(crate) fn new(kind: ExprKind, ty: Type) -> Self {
        Self { kind, ty, style: Style::default(), is_spoiled: false }
    }

    pub(crate) fn int(value: i32) -> Self {
        Self::new(ExprKind::Int(value.into()), Type::Int)
    }

    pub(crate) fn bool(value: bool) -> Self {
        Self::new(ExprKind::Bool(value), Type::Bool)
    }

    pub(crate) fn binary(operator: Operator, left: Expr, right: Expr) -> Self {
        let ty = if operator.is_arithmetic() { left.ty } else { Type::Bool };
        Self::new(ExprKind::Binary(operator, Box::new(left), Box::new(right)), ty)
    }

    pub(crate) fn variable(&self) -> Option<VarId> {
        if let ExprKind::Read(Place::Variable(var)) = self.kind { Some(var) } else { None }
    }

    pub(crate) fn is_literal(&self) -> bool {
        use ExprKind::{Bool, Int, Null, Real, Text};
        matches!(self.kind, Int(_) | Bool(_) | Real(_) | Text(_) | Null)
    }

    /// A literal, a variable or `this`.
    pub(crate) fn is_atom(&self) -> bool {
        self.is_literal() || self.variable().is_some() || matches!(self.kind, ExprKind::This)
    }

    /// Whether it is an operation that binds at least this tightly.
    pub(crate) fn binds(&self, precedence: u8) -> bool {
        matches!(self.kind, ExprKind::Binary(operator, ..) if operator.precedence() >= precedence)
    }

    /// Whether evaluating it may store, print or throw an object.
    pub(crate) fn has_effects(&self) -> bool {
        use ExprKind::{Apply, Assign, Call, Echo, Increment, New, Update};
        self.any(&|expr| {
            matches!(
                expr.kind,
                New(..)
                    | Call { .. }
                    | Apply(..)
                    | Assign(..)
                    | Update(..)
                    | Increment { .. }
                    | Echo(_)
            )
        })
    }
}
