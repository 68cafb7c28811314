//! The text of expressions and types, with the parentheses that KOOL's grammar asks for.

use super::Lowerer;
use crate::lower::text::{Piece, put};
use crate::portable::{Name, Operator, Program, Type};

/// How tightly an expression holds together, tightest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    /// A literal, `this` or a variable.
    Atom,
    New,
    Member,
    Index,
    Call,
    /// A prefix operator is ambiguous beside a postfix one, so it counts as looser than all those.
    Prefix,
    Product,
    Sum,
    Comparison,
    Not,
    Logic,
    Assign,
}

#[derive(Clone)]
pub(super) struct Code {
    pub(super) text: String,
    pub(super) level: Level,
}

/// `code!(Level, pieces…)`
macro_rules! code {
    ($level:ident, $($piece:expr),+ $(,)?) => {{
        let mut text = String::with_capacity(24);
        $crate::lower::text::put!(&mut text, $($piece),+);
        $crate::lower::kool::code::Code { text, level: $crate::lower::kool::code::Level::$level }
    }};
}
pub(super) use code;

impl Code {
    pub(super) fn name(name: Name) -> Self {
        code!(Atom, name)
    }

    /// As an operand that may be no looser than this.
    pub(super) fn within(&self, loosest: Level) -> Operand<'_> {
        Operand { code: self, loosest }
    }

    pub(super) fn binary(operator: Operator, left: &Self, right: &Self) -> Self {
        use Operator::{Add, And, Divide, Multiply, Or, Remainder, Subtract};
        let (level, lefts, rights) = match operator {
            Multiply | Divide | Remainder => (Level::Product, Level::Product, Level::Prefix),
            Add | Subtract => (Level::Sum, Level::Sum, Level::Product),
            // One level, which associates to the left.
            And | Or => (Level::Logic, Level::Logic, Level::Not),
            _ => (Level::Comparison, Level::Sum, Level::Sum),
        };
        Self {
            level,
            ..code!(Atom, left.within(lefts), " ", operator.symbol(), " ", right.within(rights))
        }
    }
}

impl Piece for Code {
    fn put(&self, text: &mut String) {
        text.push_str(&self.text);
    }
}

pub(super) struct Operand<'a> {
    code: &'a Code,
    loosest: Level,
}

impl Piece for Operand<'_> {
    fn put(&self, text: &mut String) {
        match self.code.level > self.loosest {
            true => put!(text, "(", *self.code, ")"),
            false => self.code.put(text),
        }
    }
}

/// With commas between.
pub(super) struct List<'a>(pub(super) &'a [Code]);

impl Piece for List<'_> {
    fn put(&self, text: &mut String) {
        for (index, code) in self.0.iter().enumerate() {
            put!(text, if index == 0 { "" } else { ", " }, *code);
        }
    }
}

pub(super) struct Spelled<'p>(pub(super) &'p Program, pub(super) Type);

impl Piece for Spelled<'_> {
    fn put(&self, text: &mut String) {
        let Self(program, ty) = *self;
        match ty {
            Type::Int => text.push_str("int"),
            Type::Bool => text.push_str("bool"),
            Type::Text => text.push_str("string"),
            // KOOL is given no program with reals or null.
            Type::Void | Type::Real | Type::Null => text.push_str("void"),
            Type::Object(class) => program[class].name.put(text),
            Type::Array(..) => put!(text, Self(program, ty.element().unwrap_or(Type::Int)), "[]"),
            Type::Function(selector) => {
                let (first, rest) =
                    program[selector].parameters.split_first().unwrap_or((&Type::Void, &[]));
                put!(text, "(", Self(program, *first));
                rest.iter().for_each(|&ty| put!(text, ", ", Self(program, ty)));
                put!(text, " -> ", Self(program, program[selector].result), ")");
            }
        }
    }
}

impl Lowerer<'_> {
    /// Evaluates the code now, into a new variable of this type.
    pub(super) fn saved(&mut self, code: &Code, ty: Type) -> Code {
        let name = self.temporary();
        put!(&mut self.text, Spelled(self.program, ty), " ", name, " = ", *code, "; ");
        Code::name(name)
    }

    /// The same, unless it is an atom already.
    pub(super) fn named(&mut self, code: Code, ty: Type) -> Code {
        if code.level == Level::Atom { code } else { self.saved(&code, ty) }
    }

    /// The statements that `write` adds, kept apart from the program.
    pub(super) fn aside<T>(
        &mut self,
        write: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<(String, T)> {
        let start = self.text.len();
        let result = write(self)?;
        Some((self.text.split_off(start), result))
    }
}
