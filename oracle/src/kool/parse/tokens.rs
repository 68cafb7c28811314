//! The tokens, and the meaning of literals.

use logos::{FilterResult, Lexer, Logos};

use crate::kool::code::INTEGER_DIGITS;
use crate::kool::syntax::Integer;
use crate::text::{Diagnostic, Parse, Span, pasted};

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
#[logos(skip r"[ \t\r\n\f]+")]
#[logos(skip(r"//[^\n\r]*", allow_greedy = true))]
pub(crate) enum Token {
    #[token("/*", block_comment)]
    #[token("/")]
    Slash,
    #[token("*")]
    Star,
    #[token("%")]
    Percent,
    #[token("+")]
    Plus,
    #[token("++")]
    PlusPlus,
    #[token("-")]
    Minus,
    #[token("->")]
    Arrow,
    #[token("<")]
    Less,
    #[token("<=")]
    LessEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterEqual,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("!")]
    Bang,
    #[token("&&")]
    And,
    #[token("||")]
    Or,
    #[token("=")]
    Assign,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("void")]
    Void,
    #[token("int")]
    Int,
    #[token("bool")]
    Bool,
    #[token("string")]
    String,
    #[token("class")]
    Class,
    #[token("extends")]
    Extends,
    #[token("this")]
    This,
    #[token("super")]
    Super,
    #[token("instanceOf")]
    InstanceOf,
    #[token("new")]
    New,
    #[token("sizeOf")]
    SizeOf,
    #[token("read")]
    Read,
    #[token("spawn")]
    Spawn,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("for")]
    For,
    #[token("print")]
    Print,
    #[token("return")]
    Return,
    #[token("try")]
    Try,
    #[token("catch")]
    Catch,
    #[token("throw")]
    Throw,
    #[token("join")]
    Join,
    #[token("acquire")]
    Acquire,
    #[token("release")]
    Release,
    #[token("rendezvous")]
    Rendezvous,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[regex("[0-9]+")]
    Digits,
    /// Runs to the closing quote or the end of the line; [`string`] judges it.
    #[token("\"", quoted)]
    Quoted,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
}

fn block_comment(lexer: &mut Lexer<'_, Token>) -> FilterResult<(), ()> {
    let Some(end) = lexer.remainder().find("*/") else { return FilterResult::Error(()) };
    lexer.bump(end + 2);
    FilterResult::Skip
}

fn quoted(lexer: &mut Lexer<'_, Token>) {
    let rest = lexer.remainder().as_bytes();
    let mut at = 0;
    loop {
        match rest[at..] {
            [b'"', ..] => return lexer.bump(at + 1),
            [] | [b'\n' | b'\r', ..] => return lexer.bump(at),
            [b'\\', b'"' | b'\\', ..] => at += 2,
            _ => at += 1,
        }
    }
}

pub(super) fn integer(digits: &str, span: Span) -> Parse<Integer> {
    match digits.parse::<i64>() {
        Ok(number) => Ok(number.into()),
        Err(_) if digits.len() <= INTEGER_DIGITS => {
            Ok(Integer::Large(digits.trim_start_matches('0').to_owned()))
        }
        Err(_) => {
            let message = format!("this integer has more than {INTEGER_DIGITS} digits");
            Err(Diagnostic::new(Diagnostic::LIMIT, span, message))
        }
    }
}

/// The characters that a string literal stands for.
pub(super) fn string(literal: &str, span: Span) -> Parse<String> {
    let mut value = String::with_capacity(literal.len());
    let mut rest = &literal[1..];
    while let Some(at) = rest.find(['"', '\\']) {
        value.push_str(&rest[..at]);
        if rest[at..].starts_with('"') {
            return Ok(value);
        }
        let Some((character, length)) = escape(&rest[at + 1..]) else {
            let start = span.range().end - rest.len() + at;
            let message = r#"this is not an escape: KOOL has \n \r \t \f \" \\, and \xHH, \uHHHH and \UHHHHHHHH for a character's code"#;
            return Err(Diagnostic::syntax(Span::new(start..start + 1), message));
        };
        value.push(character);
        rest = &rest[at + 1 + length..];
    }
    Err(Diagnostic::syntax(span, pasted::unclosed('"', literal)))
}

/// The character that the text after a backslash names, and the length of that name.
fn escape(text: &str) -> Option<(char, usize)> {
    let coded = |digits: usize| {
        let hex = text.get(1..=digits).filter(|hex| hex.bytes().all(|b| b.is_ascii_hexdigit()))?;
        Some((char::from_u32(u32::from_str_radix(hex, 16).ok()?)?, digits + 1))
    };
    match text.chars().next()? {
        'n' => Some(('\n', 1)),
        'r' => Some(('\r', 1)),
        't' => Some(('\t', 1)),
        'f' => Some(('\x0C', 1)),
        same @ ('"' | '\\') => Some((same, 1)),
        'x' => coded(2),
        'u' => coded(4),
        'U' => coded(8),
        _ => None,
    }
}
