//! Java's tokens.

use logos::{FilterResult, Lexer, Logos};

use crate::typol_java::syntax::{Binary, Increment, Modifier};

#[derive(Clone, Copy, Logos, PartialEq)]
#[logos(skip r"[ \t\r\n\f]+")]
#[logos(skip(r"//[^\r\n]*", allow_greedy = true))]
pub(crate) enum Token {
    #[token("/*", block_comment)]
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
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token("=")]
    Assign,
    #[token("!")]
    Not,
    #[token("~")]
    Complement,
    #[token("++", |_| Increment::Up)]
    #[token("--", |_| Increment::Down)]
    Increment(Increment),
    #[token("*", |_| Binary::Times)]
    #[token("/", |_| Binary::Divide)]
    #[token("%", |_| Binary::Remainder)]
    #[token("+", |_| Binary::Plus)]
    #[token("-", |_| Binary::Minus)]
    #[token("<<", |_| Binary::ShiftLeft)]
    #[token(">>", |_| Binary::ShiftRight)]
    #[token(">>>", |_| Binary::ShiftUnsigned)]
    #[token("<", |_| Binary::Less)]
    #[token(">", |_| Binary::Greater)]
    #[token("<=", |_| Binary::AtMost)]
    #[token(">=", |_| Binary::AtLeast)]
    #[token("==", |_| Binary::Equal)]
    #[token("!=", |_| Binary::NotEqual)]
    #[token("&", |_| Binary::BitAnd)]
    #[token("^", |_| Binary::Xor)]
    #[token("|", |_| Binary::BitOr)]
    #[token("&&", |_| Binary::And)]
    #[token("||", |_| Binary::Or)]
    Binary(Binary),
    #[token("*=", |_| Binary::Times)]
    #[token("/=", |_| Binary::Divide)]
    #[token("%=", |_| Binary::Remainder)]
    #[token("+=", |_| Binary::Plus)]
    #[token("-=", |_| Binary::Minus)]
    #[token("<<=", |_| Binary::ShiftLeft)]
    #[token(">>=", |_| Binary::ShiftRight)]
    #[token(">>>=", |_| Binary::ShiftUnsigned)]
    #[token("&=", |_| Binary::BitAnd)]
    #[token("^=", |_| Binary::Xor)]
    #[token("|=", |_| Binary::BitOr)]
    Compound(Binary),
    #[token("public", |_| Modifier::Public)]
    #[token("protected", |_| Modifier::Protected)]
    #[token("private", |_| Modifier::Private)]
    #[token("abstract", |_| Modifier::Abstract)]
    #[token("static", |_| Modifier::Static)]
    #[token("final", |_| Modifier::Final)]
    Modifier(Modifier),
    #[regex("int|boolean|char|double")]
    Primitive,
    #[token("void")]
    Void,
    #[token("class")]
    Class,
    #[token("extends")]
    Extends,
    #[token("throws")]
    Throws,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("for")]
    For,
    #[token("break")]
    Break,
    #[token("continue")]
    Continue,
    #[token("return")]
    Return,
    #[token("throw")]
    Throw,
    #[token("try")]
    Try,
    #[token("catch")]
    Catch,
    #[token("finally")]
    Finally,
    #[token("new")]
    New,
    #[token("this")]
    This,
    #[token("super")]
    Super,
    #[token("instanceof")]
    Instanceof,
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("@")]
    At,
    /// A keyword that means nothing yet.
    #[token("_", priority = 2)]
    Underscore,
    /// Java that is outside the subset.
    #[regex("assert|byte|case|const|default|do|enum|float|goto|implements|import|interface")]
    #[regex("long|native|package|short|strictfp|switch|synchronized|transient|volatile")]
    #[regex(r#"->|::|\.\.\.|""""#)]
    #[token("\\u")]
    #[regex(r"0[xX][0-9a-fA-F_]*\.?[0-9a-fA-F_]*[pP][+-]?[0-9_]+[dDfF]?")]
    Unsupported,
    #[regex(r"(0[xX][0-9a-fA-F_]+|0[bB][01_]+|[0-9][0-9_]*)[lL]?", priority = 4)]
    Int,
    #[regex(r"([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9][0-9_]*)([eE][+-]?[0-9_]+)?[dDfF]?", priority = 3)]
    Double,
    #[regex(r"'([^'\\\r\n]|\\[^\r\n])*'")]
    Char,
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*""#)]
    String,
    // Letters of any script, but none of the blocks that typeset punctuation comes from.
    #[regex(
        r"[A-Za-z_$\u{C0}-\u{D6}\u{D8}-\u{F6}\u{F8}-\u{1FFF}\u{3040}-\u{D7FF}][0-9A-Za-z_$\u{C0}-\u{D6}\u{D8}-\u{F6}\u{F8}-\u{1FFF}\u{3040}-\u{D7FF}]*",
        priority = 1
    )]
    Name,
}

fn block_comment(lexer: &mut Lexer<'_, Token>) -> FilterResult<(), ()> {
    let Some(end) = lexer.remainder().find("*/") else { return FilterResult::Error(()) };
    lexer.bump(end + 2);
    FilterResult::Skip
}
