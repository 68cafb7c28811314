//! The programs that productions write, and their text.

use std::rc::Rc;

use crate::lower::text::{Joined, Piece, needed_by, put};
use crate::portable::{Name, Operator};

pub(super) const INIT: Name = Name::new("init");

#[derive(Clone, PartialEq)]
pub(super) enum Ty {
    Int,
    Bool,
    Unit,
    Any,
    Declared(Name),
    Function(Rc<Signature>),
}

#[derive(PartialEq)]
pub(super) struct Signature {
    pub(super) parameters: Vec<Ty>,
    pub(super) result: Ty,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mutability {
    Var,
    Val,
}

#[derive(Clone, Copy)]
pub(super) enum Spelling {
    Name(Name),
    Index,
    /// `this`, left out before a member.
    Implied,
}

#[derive(Clone)]
pub(super) enum Expr {
    Int(i32),
    Bool(bool),
    Skip,
    /// Counted from the top of the stack.
    Variable(usize, Spelling),
    Field(Box<Expr>, Name),
    Load(Box<Expr>),
    Store(Box<Expr>, Box<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    New(Name, Vec<Expr>),
    Call(Box<Expr>, Name, Vec<Expr>),
    Apply(Box<Expr>, Vec<Expr>),
    Function(Rc<Routine>),
    If(Box<Expr>, Box<Expr>, Option<Box<Expr>>),
    While(Box<Expr>, Box<Expr>),
    Block(Vec<Expr>),
    /// Only as an item of a block.
    Local(Mutability, Name, Option<Ty>, Option<Box<Expr>>),
}

/// A method or a function.
pub(super) struct Routine {
    pub(super) signature: Rc<Signature>,
    pub(super) parameters: Vec<Name>,
    pub(super) body: Vec<Expr>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sort {
    Class,
    Trait,
}

pub(super) struct Declaration {
    pub(super) sort: Sort,
    pub(super) name: Name,
    pub(super) extends: Option<Name>,
    pub(super) with: Vec<Name>,
    pub(super) fields: Vec<(Name, Mutability)>,
    pub(super) methods: Vec<(Name, Rc<Signature>)>,
    /// One for each method.
    pub(super) bodies: Vec<Routine>,
}

/// A member's name has the same type wherever it is declared, unless it is `init`.
#[derive(Default)]
pub(super) struct Table {
    /// Parents come first.
    pub(super) declarations: Vec<Declaration>,
    pub(super) fields: Vec<(Name, Ty)>,
    pub(super) methods: Vec<(Name, Rc<Signature>)>,
    /// The function types in use.
    pub(super) functions: Vec<Rc<Signature>>,
}

impl Declaration {
    pub(super) fn parents(&self) -> impl DoubleEndedIterator<Item = Name> {
        self.extends.into_iter().chain(self.with.iter().copied())
    }
}

impl Table {
    pub(super) fn find(&self, name: Name) -> Option<&Declaration> {
        self.declarations.iter().find(|it| it.name == name)
    }

    /// Whether the type, or one above it, passes the test.
    pub(super) fn any_above(&self, name: Name, test: &impl Fn(&Declaration) -> bool) -> bool {
        self.find(name)
            .is_some_and(|it| test(it) || it.parents().any(|it| self.any_above(it, test)))
    }

    pub(super) fn has(&self, name: Name, member: Name) -> bool {
        self.any_above(name, &|it| {
            it.fields.iter().any(|it| it.0 == member) || it.methods.iter().any(|it| it.0 == member)
        })
    }

    pub(super) fn conforms(&self, lower: &Ty, upper: &Ty) -> bool {
        match (lower, upper) {
            (Ty::Declared(lower), Ty::Declared(upper)) => {
                self.any_above(*lower, &|it| it.name == *upper)
            }
            // A `unit` that is given the type `Any` cannot be stored or passed.
            _ => lower == upper || (*upper == Ty::Any && *lower != Ty::Unit),
        }
    }

    /// The type itself, then its parents' lists from last to first, each name in its last place.
    fn linearisation(&self, name: Name) -> Vec<Name> {
        let mut order = vec![name];
        for parent in self.find(name).into_iter().flat_map(|it| it.parents().rev()) {
            let above = self.linearisation(parent);
            order.retain(|it| !above.contains(it));
            order.extend(above);
        }
        order
    }

    /// The type of an `if` with branches of these types.
    pub(super) fn join(&self, left: Name, right: &Ty) -> Ty {
        let mut above = self.linearisation(left).into_iter().map(Ty::Declared);
        above.find(|it| self.conforms(right, it)).unwrap_or(Ty::Any)
    }

    /// The parameters of the class's `init`. No trait has one.
    pub(super) fn constructor(&self, class: Name) -> &[Ty] {
        let mut chain = std::iter::successors(self.find(class), |it| self.find(it.extends?));
        let init = chain.find_map(|it| it.methods.iter().find(|it| it.0 == INIT));
        init.map_or(&[], |it| &it.1.parameters)
    }

    /// The declarations that a text names, directly or through others.
    pub(super) fn needed_by(&self, text: &str) -> String {
        let names: Vec<Name> = self.declarations.iter().map(|it| it.name).collect();
        needed_by(text, &names, |at, text| self.declare(at, text))
    }

    fn declare(&self, at: usize, text: &mut String) {
        let it = &self.declarations[at];
        put!(text, if it.sort == Sort::Class { "class " } else { "trait " }, it.name);
        if it.parents().next().is_some() {
            put!(text, " extends ", it.extends.unwrap_or(Name::new("Any")));
        }
        it.with.iter().for_each(|&parent| put!(text, " with ", parent));
        text.push_str(" { ");
        for &(name, mutability) in &it.fields {
            for (_, ty) in self.fields.iter().filter(|it| it.0 == name) {
                put!(text, mutability, name, ": ", *ty, "; ");
            }
        }
        it.methods.iter().zip(&it.bodies).for_each(|(it, body)| put!(text, it.0, *body, " "));
        text.push_str("}\n");
    }
}

impl Piece for Mutability {
    fn put(&self, text: &mut String) {
        text.push_str(if *self == Self::Var { "var " } else { "val " });
    }
}

impl Piece for Ty {
    fn put(&self, text: &mut String) {
        match self {
            Self::Int => text.push_str("Int"),
            Self::Bool => text.push_str("Boolean"),
            Self::Unit => text.push_str("Unit"),
            Self::Any => text.push_str("Any"),
            Self::Declared(name) => name.put(text),
            Self::Function(it) => put!(text, "(", Joined(&it.parameters, ", "), "): ", it.result),
        }
    }
}

impl Piece for Routine {
    fn put(&self, text: &mut String) {
        text.push('(');
        for (at, (name, ty)) in self.parameters.iter().zip(&self.signature.parameters).enumerate() {
            put!(text, if at == 0 { "" } else { ", " }, *name, ": ", *ty);
        }
        text.push(')');
        if self.signature.result != Ty::Any {
            put!(text, ": ", self.signature.result);
        }
        put!(text, " { ", Joined(&self.body, "; "), " }");
    }
}

/// How tightly an expression holds together, tightest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Atom,
    Prefix,
    Product,
    Sum,
    Ordering,
    Equality,
    And,
    Or,
    Loose,
}

/// An operand, in parentheses unless it is tighter than this.
struct Below<'e>(&'e Expr, Level);

impl Piece for Below<'_> {
    fn put(&self, text: &mut String) {
        if self.0.level() < self.1 { self.0.put(text) } else { put!(text, "(", *self.0, ")") }
    }
}

/// `object.`
struct Receiver<'e>(&'e Expr);

impl Piece for Receiver<'_> {
    fn put(&self, text: &mut String) {
        match self.0 {
            Expr::Variable(_, Spelling::Implied) => {}
            // A branch that started with a block would end with it.
            Expr::Block(_) => put!(text, "(", *self.0, ")."),
            _ => put!(text, Below(self.0, Level::Prefix), "."),
        }
    }
}

impl Expr {
    pub(super) fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new(left), Box::new(right))
    }

    pub(super) fn load(self) -> Self {
        Self::Load(Box::new(self))
    }

    pub(super) fn store(self, value: Self) -> Self {
        Self::Store(Box::new(self), Box::new(value))
    }

    pub(super) fn choose(self, then: Self, otherwise: Self) -> Self {
        Self::If(Box::new(self), Box::new(then), Some(Box::new(otherwise)))
    }

    fn level(&self) -> Level {
        use Operator::*;
        match self {
            Self::Int(0..) | Self::Bool(_) | Self::Skip | Self::Variable(..) => Level::Atom,
            Self::Field(..) | Self::New(..) | Self::Block(_) => Level::Atom,
            Self::Int(_) | Self::Load(_) | Self::Negate(_) | Self::Not(_) => Level::Prefix,
            Self::Call(..) | Self::Apply(..) => Level::Prefix,
            Self::Binary(Multiply | Divide | Remainder, ..) => Level::Product,
            Self::Binary(Add | Subtract, ..) => Level::Sum,
            Self::Binary(Equal | NotEqual, ..) => Level::Equality,
            Self::Binary(And, ..) => Level::And,
            Self::Binary(Or, ..) => Level::Or,
            Self::Binary(..) => Level::Ordering,
            _ => Level::Loose,
        }
    }
}

impl Piece for Expr {
    fn put(&self, text: &mut String) {
        match self {
            // Its size is no literal.
            Self::Int(i32::MIN) => text.push_str("(-2147483647 - 1)"),
            Self::Int(number) => number.put(text),
            Self::Bool(truth) => text.push_str(if *truth { "true" } else { "false" }),
            Self::Skip => text.push_str("skip"),
            Self::Variable(_, Spelling::Name(name)) => name.put(text),
            Self::Variable(index, _) => put!(text, "x", *index as i32),
            Self::Field(object, name) => put!(text, Receiver(object), *name),
            Self::Load(place) => put!(text, "load ", Below(place, Level::Prefix)),
            Self::Store(place, value) => put!(text, Below(place, Level::Prefix), " := ", **value),
            Self::Negate(operand) => put!(text, "- ", Below(operand, Level::Product)),
            Self::Not(operand) => put!(text, "!", Below(operand, Level::Product)),
            Self::Binary(operator, left, right) => {
                let level = self.level();
                match left.level() == level && !matches!(level, Level::Ordering | Level::Equality) {
                    true => left.put(text),
                    false => Below(left, level).put(text),
                }
                put!(text, " ", operator.symbol(), " ", Below(right, level));
            }
            Self::New(class, given) => put!(text, "new ", *class, "(", Joined(given, ", "), ")"),
            Self::Call(object, name, given) => {
                put!(text, "call ", Receiver(object), *name, "(", Joined(given, ", "), ")");
            }
            Self::Apply(callee, given) => {
                put!(text, "call ", Below(callee, Level::Prefix), "(", Joined(given, ", "), ")");
            }
            Self::Function(routine) => put!(text, "fun ", **routine),
            // A branch that starts with a block would end with it.
            Self::If(test, then, otherwise) => {
                put!(text, "if (", **test, ") ", Below(then, Level::Product));
                otherwise.iter().for_each(|it| put!(text, " else ", Below(it, Level::Product)));
            }
            Self::While(test, body) => put!(text, "while (", **test, ") ", **body),
            Self::Block(items) => put!(text, "{ ", Joined(items, "; "), " }"),
            Self::Local(mutability, name, ty, value) => {
                put!(text, *mutability, *name);
                ty.iter().for_each(|ty| put!(text, ": ", *ty));
                value.iter().for_each(|value| put!(text, " = ", **value));
            }
        }
    }
}
