//! The tokens.

use logos::{FilterResult, Lexer, Logos};

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
#[logos(skip r"[ \t\r\n\f]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
pub(crate) enum Token {
    #[token("class")]
    Class,
    #[token("trait")]
    Trait,
    #[token("extends")]
    Extends,
    #[token("with")]
    With,
    #[token("var")]
    Var,
    #[token("val")]
    Val,
    #[token("new")]
    New,
    #[token("call")]
    Call,
    #[token("load")]
    Load,
    #[token("skip")]
    Skip,
    #[token("this")]
    This,
    #[token("fun")]
    Fun,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(".")]
    Dot,
    #[token("=")]
    Is,
    #[token(":=")]
    Store,
    #[token("||")]
    Or,
    #[token("&&")]
    And,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    LessOrEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterOrEqual,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/*", block_comment)]
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("!")]
    Not,
    #[regex(r"[0-9]+")]
    Number,
    #[token("_", priority = 3)]
    Nameless,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
}

/// Skips `/* … */`, which nests as in Scala.
fn block_comment(lexer: &mut Lexer<'_, Token>) -> FilterResult<(), ()> {
    let mut rest = lexer.remainder().as_bytes();
    let mut open = 1;
    while open > 0 {
        (open, rest) = match rest {
            [b'*', b'/', after @ ..] => (open - 1, after),
            [b'/', b'*', after @ ..] => (open + 1, after),
            [_, after @ ..] => (open, after),
            [] => return FilterResult::Error(()),
        };
    }
    lexer.bump(lexer.remainder().len() - rest.len());
    FilterResult::Skip
}
