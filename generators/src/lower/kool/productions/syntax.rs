//! The part of KOOL that productions write, and its text.

use std::cell::Cell;
use std::rc::Rc;

use dashu_int::IBig;

use crate::lower::kool::code::{Code, Level, code};
use crate::lower::text::{Joined, Piece, needed_by, put};
use crate::portable::{Name, Operator};

pub(super) const OBJECT: Name = Name::new("Object");

#[derive(Clone, PartialEq)]
pub(super) enum Ty {
    Int,
    Bool,
    Text,
    Void,
    Class(Name),
    Array(Rc<Ty>),
    Function(Rc<Signature>),
}

#[derive(PartialEq)]
pub(super) struct Signature {
    pub(super) parameters: Vec<Ty>,
    pub(super) result: Ty,
}

#[derive(Clone)]
pub(super) enum Expr {
    Int(IBig),
    Bool(bool),
    /// The characters, and how they are spelled between the quotes.
    Text(String, String),
    Name(Name),
    This,
    Read,
    Super(Name),
    Member(Box<Expr>, Name),
    Index(Box<Expr>, Vec<Expr>),
    Call(Box<Expr>, Vec<Expr>),
    New(Name, Vec<Expr>),
    /// Of a name, `this` or a `new`: with parentheses, a cast would also read as a call.
    Cast(Name, Box<Expr>),
    InstanceOf(Box<Expr>, Name),
    SizeOf(Box<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Increment(Box<Expr>),
    Assign(Box<Expr>, Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
}

pub(super) type Block = Vec<Stmt>;

pub(super) enum Declarator {
    Unset,
    Value(Expr),
    Sizes(Vec<Expr>),
}

pub(super) enum Stmt {
    Declare(Ty, Vec<(Name, Declarator)>),
    Method(Rc<Method>),
    Do(Expr),
    Print(Vec<Expr>),
    Block(Block),
    If(Expr, Block, Block),
    While(Expr, Block),
    /// `for (int counter = 0; counter < bound; ++counter) body`
    For(Name, Expr, Block),
    Try(Block, Ty, Name, Block),
    Throw(Expr),
    Return(Option<Expr>),
    /// `join spawn body;`
    Thread(Block),
}

pub(super) struct Method {
    pub(super) owner: Name,
    pub(super) name: Name,
    pub(super) signature: Rc<Signature>,
    pub(super) parameters: Vec<Name>,
    pub(super) body: Block,
    /// A body that never runs is left out of the text.
    pub(super) runs: Cell<bool>,
}

pub(super) struct Class {
    pub(super) name: Name,
    pub(super) base: Name,
    pub(super) members: Vec<(Name, Ty)>,
    pub(super) body: Block,
}

/// Bases come first.
#[derive(Default)]
pub(super) struct Classes(pub(super) Vec<Class>);

impl Classes {
    /// The class and those above it, without `Object`.
    pub(super) fn chain(&self, class: Name) -> impl Iterator<Item = &Class> + Clone {
        let find = |name| self.0.iter().find(|it| it.name == name);
        std::iter::successors(find(class), move |it| find(it.base))
    }

    pub(super) fn names(&self) -> impl Iterator<Item = Name> + Clone {
        self.0.iter().map(|it| it.name)
    }

    pub(super) fn inherits(&self, lower: Name, upper: Name) -> bool {
        upper == OBJECT || self.chain(lower).any(|it| it.name == upper)
    }

    /// Each member of the class, with the hidden ones after those that hide them.
    pub(super) fn members(&self, class: Name) -> impl Iterator<Item = &(Name, Ty)> + Clone {
        self.chain(class).flat_map(|it| &it.members)
    }

    pub(super) fn member(&self, class: Name, name: Name) -> Option<&Ty> {
        self.members(class).find(|it| it.0 == name).map(|it| &it.1)
    }

    /// `None` where the run would get stuck, since only classes can fail to be subtypes.
    pub(super) fn subtype(&self, lower: &Ty, upper: &Ty) -> Option<bool> {
        match (lower, upper) {
            (Ty::Class(lower), Ty::Class(upper)) => Some(self.inherits(*lower, *upper)),
            (Ty::Function(lower), Ty::Function(upper)) => {
                (lower.parameters.len() == upper.parameters.len()).then_some(())?;
                let mut pairs = upper.parameters.iter().zip(&lower.parameters);
                let results = self.subtype(&lower.result, &upper.result)?;
                pairs.try_fold(results, |all, (given, taken)| {
                    Some(self.subtype(given, taken)? && all)
                })
            }
            _ => (lower == upper).then_some(true),
        }
    }

    pub(super) fn conforms(&self, lower: &Ty, upper: &Ty) -> bool {
        self.subtype(lower, upper) == Some(true)
    }

    /// The declarations of the classes that a text names, directly or through others.
    pub(super) fn needed_by(&self, text: &str) -> String {
        needed_by(text, &self.names().collect::<Vec<_>>(), |at, text| {
            let Class { name, base, body, .. } = &self.0[at];
            put!(text, "class ", *name, " ");
            if *base != OBJECT {
                put!(text, "extends ", *base, " ");
            }
            put!(text, *body, "\n");
        })
    }
}

impl Expr {
    pub(super) fn int(number: impl Into<IBig>) -> Self {
        Self::Int(number.into())
    }

    /// A string that needs no escapes.
    pub(super) fn text(plain: &str) -> Self {
        Self::Text(plain.into(), plain.into())
    }

    pub(super) fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    pub(super) fn is_place(&self) -> bool {
        matches!(self, Self::Name(_) | Self::Member(..) | Self::Index(..))
    }

    pub(super) fn code(&self) -> Code {
        match self {
            Self::Int(number) if *number < IBig::ZERO => code!(Prefix, &*number.to_string()),
            Self::Int(number) => code!(Atom, &*number.to_string()),
            Self::Bool(truth) => code!(Atom, if *truth { "true" } else { "false" }),
            Self::Text(_, spelling) => code!(Atom, "\"", &**spelling, "\""),
            Self::Name(name) => Code::name(*name),
            Self::This => code!(Atom, "this"),
            Self::Read => code!(Call, "read()"),
            Self::Super(name) => code!(Member, "super.", *name),
            Self::Member(it, name) => code!(Member, it.code().within(Level::Member), ".", *name),
            Self::Index(array, at) => {
                code!(Index, array.code().within(Level::Index), "[", Joined(at, ", "), "]")
            }
            Self::Call(callee, given) => {
                code!(Call, callee.code().within(Level::Call), "(", Joined(given, ", "), ")")
            }
            Self::New(class, given) => code!(New, "new ", *class, "(", Joined(given, ", "), ")"),
            Self::Cast(class, it) => code!(Prefix, "(", *class, ") ", it.code()),
            Self::InstanceOf(it, class) => {
                code!(Member, it.code().within(Level::Member), " instanceOf ", *class)
            }
            Self::SizeOf(array) => code!(Call, "sizeOf(", array.code(), ")"),
            Self::Negate(it) => code!(Prefix, "-", it.code().within(Level::Index)),
            Self::Not(it) => code!(Not, "!", it.code().within(Level::Not)),
            Self::Increment(it) => code!(Prefix, "++", it.code().within(Level::Atom)),
            Self::Assign(place, value) => code!(Assign, place.code(), " = ", value.code()),
            Self::Binary(operator, pair) => {
                Code::binary(*operator, &pair[0].code(), &pair[1].code())
            }
        }
    }
}

impl Piece for Expr {
    fn put(&self, text: &mut String) {
        self.code().put(text);
    }
}

/// Writes each item, with commas between.
fn commas<T>(
    text: &mut String,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut String, T),
) {
    for (at, item) in items.into_iter().enumerate() {
        text.push_str(if at == 0 { "" } else { ", " });
        write(text, item);
    }
}

impl Piece for Ty {
    fn put(&self, text: &mut String) {
        match self {
            Self::Int => text.push_str("int"),
            Self::Bool => text.push_str("bool"),
            Self::Text => text.push_str("string"),
            Self::Void => text.push_str("void"),
            Self::Class(name) => name.put(text),
            Self::Array(element) => put!(text, **element, "[]"),
            Self::Function(signature) => {
                text.push_str(if signature.parameters.is_empty() { "(void" } else { "(" });
                put!(text, Joined(&signature.parameters, ", "), " -> ", signature.result, ")");
            }
        }
    }
}

impl Piece for Block {
    fn put(&self, text: &mut String) {
        text.push_str("{ ");
        self.iter().for_each(|stmt| stmt.put(text));
        text.push_str("} ");
    }
}

impl Piece for Stmt {
    fn put(&self, text: &mut String) {
        match self {
            Self::Declare(ty, declarators) => {
                put!(text, *ty, " ");
                commas(text, declarators, |text, (name, declarator)| match declarator {
                    Declarator::Unset => name.put(text),
                    Declarator::Value(value) => put!(text, *name, " = ", *value),
                    Declarator::Sizes(sizes) => put!(text, *name, "[", Joined(sizes, ", "), "]"),
                });
                text.push_str("; ");
            }
            Self::Method(method) => {
                put!(text, method.signature.result, " ", method.name, "(");
                let parameters = method.signature.parameters.iter().zip(&method.parameters);
                commas(text, parameters, |text, (ty, name)| put!(text, *ty, " ", *name));
                match method.runs.get() {
                    true => put!(text, ") ", method.body),
                    false => text.push_str(") {} "),
                }
            }
            Self::Do(expr) => put!(text, *expr, "; "),
            Self::Print(values) => put!(text, "print(", Joined(values, ", "), "); "),
            Self::Block(block) => block.put(text),
            Self::If(test, then, otherwise) => {
                put!(text, "if (", *test, ") ", *then);
                if !otherwise.is_empty() {
                    put!(text, "else ", *otherwise);
                }
            }
            Self::While(test, body) => put!(text, "while (", *test, ") ", *body),
            Self::For(counter, bound, body) => {
                let test = Code::binary(Operator::Less, &Code::name(*counter), &bound.code());
                put!(text, "for (int ", *counter, " = 0; ", test, "; ++", *counter, ") ", *body);
            }
            Self::Try(body, ty, name, handler) => {
                put!(text, "try ", *body, "catch (", *ty, " ", *name, ") ", *handler);
            }
            Self::Throw(value) => put!(text, "throw ", *value, "; "),
            Self::Return(Some(value)) => put!(text, "return ", *value, "; "),
            Self::Return(None) => text.push_str("return; "),
            Self::Thread(body) => put!(text, "join spawn ", *body, "; "),
        }
    }
}
