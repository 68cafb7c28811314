//! The tokens. The course defines no spelling for names and numbers, and has no comments.

use logos::Logos;

use crate::corejava::syntax::Operator;

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
#[logos(skip r"[ \t\r\n\f]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
pub(crate) enum Token {
    #[token("class")]
    Class,
    #[token("extends")]
    Extends,
    #[token("int")]
    Int,
    #[token("float")]
    Float,
    #[token("bool")]
    Bool,
    #[token("void")]
    Void,
    #[token("_|_")]
    Bottom,
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("new")]
    New,
    #[token("instanceof")]
    Instanceof,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("#")]
    Hash,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("=")]
    Assign,
    #[token("!")]
    Not,
    #[token("+", |_| Operator::Add)]
    #[token("-", |_| Operator::Subtract)]
    #[token("*", |_| Operator::Multiply)]
    #[token("/", |_| Operator::Divide)]
    #[token("+.", |_| Operator::FloatAdd)]
    #[token("-.", |_| Operator::FloatSubtract)]
    #[token("*.", |_| Operator::FloatMultiply)]
    #[token("/.", |_| Operator::FloatDivide)]
    #[token("&&", |_| Operator::And)]
    #[token("||", |_| Operator::Or)]
    #[token("<", |_| Operator::Less)]
    #[token("<=", |_| Operator::AtMost)]
    #[token("==", |_| Operator::Equal)]
    #[token("!=", |_| Operator::Unequal)]
    #[token(">", |_| Operator::Greater)]
    #[token(">=", |_| Operator::AtLeast)]
    Operator(Operator),
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"[0-9]+\.[0-9]+")]
    Decimal,
    #[regex("@[0-9]+")]
    Location,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
}
