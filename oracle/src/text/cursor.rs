//! A position in a list of tokens, for recursive-descent parsers.

use logos::Logos;

use super::{Diagnostic, Span, Symbol, pasted};
use crate::limits;

pub(crate) type Parse<T> = Result<T, Diagnostic>;

/// A kind of token. It carries no data: the text is read through the span.
pub(crate) trait Token:
    Copy + PartialEq + for<'s> Logos<'s, Source = str, Extras = (), Error = ()>
{
}

impl<T> Token for T where
    T: Copy + PartialEq + for<'s> Logos<'s, Source = str, Extras = (), Error = ()>
{
}

pub(crate) struct Cursor<'s, T> {
    text: &'s str,
    tokens: Vec<(T, Span)>,
    next: usize,
    depth: usize,
    /// The depth of the deepest leaf so far in the innermost chain.
    deepest: usize,
}

/// What [`Cursor::end_chain`] needs to go back to the enclosing chain.
#[must_use]
pub(crate) struct Chain(usize);

impl<'s, T: Token> Cursor<'s, T> {
    pub(crate) fn new(text: &'s str) -> Parse<Self> {
        let mut tokens = Vec::with_capacity((text.len() / 2).min(1 << 16));
        for (token, range) in T::lexer(text).spanned() {
            let token = token.map_err(|()| bad_token::<T>(text, range.start))?;
            if tokens.len() == limits::TOKENS {
                return Err(too_long(Span::new(range)));
            }
            tokens.push((token, Span::new(range)));
        }
        Ok(Self { text, tokens, next: 0, depth: 0, deepest: 0 })
    }

    pub(crate) fn spans(&self) -> impl ExactSizeIterator<Item = Span> {
        self.tokens.iter().map(|&(_, span)| span)
    }

    pub(crate) fn peek(&self) -> Option<T> {
        self.peek_at(0)
    }

    /// The token `ahead` places after the next one.
    pub(crate) fn peek_at(&self, ahead: usize) -> Option<T> {
        self.tokens.get(self.next + ahead).map(|&(token, _)| token)
    }

    pub(crate) fn at(&self, token: T) -> bool {
        self.peek() == Some(token)
    }

    /// The span of the next token, or the place just after the last one.
    pub(crate) fn span(&self) -> Span {
        let end = || Span::new(self.previous().range().end..self.previous().range().end);
        self.tokens.get(self.next).map_or_else(end, |&(_, span)| span)
    }

    /// The span of the token taken last.
    pub(crate) fn previous(&self) -> Span {
        self.next.checked_sub(1).map_or_else(Span::default, |last| self.tokens[last].1)
    }

    pub(crate) fn text(&self, span: Span) -> &'s str {
        &self.text[span.range()]
    }

    /// Takes the next token, whatever it is.
    pub(crate) fn bump(&mut self) -> Span {
        let span = self.span();
        self.next = (self.next + 1).min(self.tokens.len());
        span
    }

    /// Takes the next token if it is this one.
    pub(crate) fn eat(&mut self, token: T) -> bool {
        let found = self.at(token);
        self.next += usize::from(found);
        found
    }

    /// Takes this token. `what` completes the message "expected …".
    pub(crate) fn expect(&mut self, token: T, what: &str) -> Parse<Span> {
        if self.eat(token) { Ok(self.previous()) } else { Err(self.expected(what)) }
    }

    /// Takes this token and gives its text as a name.
    pub(crate) fn symbol(&mut self, token: T, what: &str) -> Parse<Symbol> {
        self.expect(token, what).map(|span| Symbol::new(self.text(span)))
    }

    /// The error for a next token that is not `what`.
    #[cold]
    pub(crate) fn expected(&self, what: &str) -> Diagnostic {
        let text = self.text(self.span());
        let found = match self.peek() {
            Some(_) => format!("`{}`", &text[..text.floor_char_boundary(40)]),
            None => "the end of the file".to_owned(),
        };
        Diagnostic::syntax(self.span(), format!("expected {what}, found {found}"))
    }

    /// Goes one level down the tree. Every cycle of recursive calls must pass here.
    pub(crate) fn descend(&mut self) -> Parse<()> {
        self.depth += 1;
        self.reach(self.depth)
    }

    pub(crate) fn ascend(&mut self) {
        self.depth -= 1;
    }

    /// Comes before the first operand of a loop that builds a tree leaning left, like `a + b + c`.
    pub(crate) fn start_chain(&mut self) -> Chain {
        Chain(std::mem::replace(&mut self.deepest, self.depth))
    }

    /// Each turn of such a loop pushes all that the chain holds so far one level down.
    pub(crate) fn extend_chain(&mut self) -> Parse<()> {
        self.reach(self.deepest + 1)
    }

    pub(crate) fn end_chain(&mut self, outer: Chain) {
        self.deepest = self.deepest.max(outer.0);
    }

    fn reach(&mut self, depth: usize) -> Parse<()> {
        self.deepest = self.deepest.max(depth);
        if depth <= limits::NESTING {
            return Ok(());
        }
        let message = format!("the program nests more than {} levels deep", limits::NESTING);
        Err(Diagnostic::new(Diagnostic::LIMIT, self.span(), message))
    }
}

#[cold]
fn too_long(span: Span) -> Diagnostic {
    let message = format!("the program has more than {} tokens", limits::TOKENS);
    Diagnostic::new(Diagnostic::LIMIT, span, message)
}

/// Blames the character at `at`: it starts no token, or one that never ends.
#[cold]
fn bad_token<T: Token>(text: &str, at: usize) -> Diagnostic {
    let at = text.floor_char_boundary(at);
    let character = text[at..].chars().next().unwrap_or_default();
    let message = match &text[at..] {
        rest if rest.starts_with("/*") || rest.starts_with("#|") => {
            "this comment is never closed".to_owned()
        }
        rest if opens_literal::<T>(character) => {
            let start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
            pasted::unclosed(character, &text[start..at + rest.find('\n').unwrap_or(rest.len())])
        }
        _ => pasted::describe(character),
    };
    Diagnostic::syntax(Span::new(at..at + character.len_utf8()), message)
}

/// Whether this is a quote, and the language has literals in such quotes.
fn opens_literal<T: Token>(character: char) -> bool {
    let sample = match character {
        '"' => "\"a\"",
        '\'' => "'a'",
        _ => return false,
    };
    T::lexer(sample).next().is_some_and(|token| token.is_ok())
}
