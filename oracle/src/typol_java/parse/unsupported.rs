//! Recognising Java that is outside the subset, so that its rejection can name it.

use super::{Parser, Token};
use crate::text::{Diagnostic, Parse, Span};
use crate::typol_java::syntax::Binary;

/// Rejects Java that `javac` may accept. `construct` starts the sentence.
#[cold]
pub(in crate::typol_java) fn unsupported(span: Span, construct: &str) -> Diagnostic {
    let message = format!("{construct} is outside the subset of Java that this semantics covers");
    Diagnostic::new(Diagnostic::UNSUPPORTED, span, message)
}

impl Parser<'_, '_> {
    /// Names the construct if the next token belongs to one outside the subset.
    #[cold]
    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        match self.cursor.text(self.cursor.span()) {
            _ if !self.cursor.at(Token::Unsupported) => self.cursor.expected(what),
            "->" => self.unsupported("a lambda"),
            "::" => self.unsupported("a method reference"),
            "..." => self.unsupported("a varargs parameter"),
            "\"\"\"" => self.unsupported("a text block"),
            "do" => self.unsupported("a `do`-`while` loop"),
            "\\u" => self.unsupported("a `\\u` escape that is not in a literal"),
            number if number.starts_with('0') => self.unsupported("a hexadecimal `double` literal"),
            keyword => self.unsupported(&format!("`{keyword}`")),
        }
    }

    pub(super) fn unsupported(&self, construct: &str) -> Diagnostic {
        unsupported(self.cursor.span(), construct)
    }

    /// `record` is also an ordinary name, though never a type's.
    pub(super) fn refuse_record(&self) -> Parse<()> {
        let is_record = self.cursor.peek_at(1) == Some(Token::Name)
            && self.cursor.text(self.cursor.span()) == "record";
        if is_record { Err(self.unsupported("a `record`")) } else { Ok(()) }
    }

    /// After a declaration's other modifiers. `non-sealed` is three tokens here.
    pub(super) fn refuse_sealed(&self) -> Parse<()> {
        match (self.cursor.text(self.cursor.span()), self.cursor.peek_at(1)) {
            ("sealed", Some(Token::Class | Token::Modifier(_) | Token::Unsupported))
            | ("non", Some(Token::Binary(Binary::Minus))) => {
                Err(self.unsupported("a `sealed` or `non-sealed` class"))
            }
            _ => Ok(()),
        }
    }

    /// At the start of a statement in a block.
    pub(super) fn refuse_local_type(&self) -> Parse<()> {
        let after_modifiers = self.skipping(0, |token| matches!(token, Token::Modifier(_)));
        match self.cursor.peek_at(after_modifiers) {
            Some(Token::Class) => Err(self.unsupported("a local class")),
            Some(Token::At) => Err(self.unsupported("an annotation on a local declaration")),
            _ => self.refuse_record(),
        }
    }

    /// At a `(` that starts an operand.
    pub(super) fn refuse_lambda(&mut self) -> Parse<()> {
        use Token::{CloseBracket, Comma, Modifier, Name, OpenBracket, Primitive};
        let close = self.skipping(1, |token| {
            matches!(token, Name | Primitive | Comma | Modifier(_) | OpenBracket | CloseBracket)
        });
        if self.cursor.peek_at(close) != Some(Token::Close)
            || self.cursor.peek_at(close + 1) != Some(Token::Unsupported)
        {
            return Ok(());
        }
        for _ in 0..=close {
            self.cursor.bump();
        }
        Err(self.expected("an operator"))
    }

    /// At the start of an operand.
    pub(super) fn refuse_class_literal(&self) -> Parse<()> {
        let dot =
            self.skipping(1, |token| matches!(token, Token::OpenBracket | Token::CloseBracket));
        match (self.cursor.peek_at(dot), self.cursor.peek_at(dot + 1)) {
            (Some(Token::Dot), Some(Token::Class)) => Err(self.unsupported("a class literal")),
            _ => Ok(()),
        }
    }

    /// How far ahead a name that may be qualified ends, if it starts `ahead` tokens on.
    pub(super) fn after_name(&self, ahead: usize) -> usize {
        let mut end = ahead + 1;
        while (self.cursor.peek_at(end), self.cursor.peek_at(end + 1))
            == (Some(Token::Dot), Some(Token::Name))
        {
            end += 2;
        }
        end
    }

    /// How far ahead the first token from `ahead` on is that is not `skipped`.
    fn skipping(&self, mut ahead: usize, skipped: impl Fn(Token) -> bool) -> usize {
        while self.cursor.peek_at(ahead).is_some_and(&skipped) {
            ahead += 1;
        }
        ahead
    }
}
