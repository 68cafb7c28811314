//! Questions that K answers by parsing every way at once, and that are answered here by looking
//! ahead. Positions count from the next token.

use super::{Parser, Token};

/// What stands between a `(` and its `)`.
pub(super) struct Group {
    /// The position after the `)`.
    end: usize,
    /// Neither empty nor a list, so it could be an expression in parentheses.
    pub(super) single: bool,
}

impl Parser<'_, '_> {
    /// Declarators are expressions and class names are types, so `f(x);` is also a declaration of
    /// `x`. `avoid` (L40) picks the expression wherever there is one.
    pub(super) fn at_declaration(&self) -> bool {
        let (mut at, mut depth) = (0, 0);
        while self.token(at) == Some(Token::Open) {
            (at, depth) = (at + 1, depth + 1);
        }
        match self.token(at) {
            Some(Token::Void | Token::Int | Token::Bool | Token::String | Token::Arrow) => {
                return true;
            }
            Some(Token::Name) => at += 1,
            _ => return false,
        }
        loop {
            match (self.token(at), self.token(at + 1)) {
                (Some(Token::OpenSquare), Some(Token::CloseSquare)) => at += 2,
                (Some(Token::Close), _) if depth > 0 => (at, depth) = (at + 1, depth - 1),
                (Some(Token::Arrow | Token::Comma), _) => return true,
                _ if depth > 0 => return false,
                _ => return self.declarators_follow(at),
            }
        }
    }

    /// The tokens before `at` are both a type and an expression.
    fn declarators_follow(&self, at: usize) -> bool {
        let cast = at == 3 && self.token(0) == Some(Token::Open);
        match self.token(at) {
            Some(Token::Open) if !cast && self.call_cannot_go_on(at) => true,
            Some(Token::Open) if !cast && self.only_casts_fit(at) => true,
            // `i++;` is neither, and the parser of expressions has the hint for it.
            Some(Token::PlusPlus) if !self.starts_prefix_operand(at + 1) => false,
            Some(Token::Open | Token::Minus) => self.is_list(at),
            Some(Token::Bang | Token::Spawn | Token::SizeOf | Token::Read) => true,
            _ if !self.starts_tight_operand(at) => false,
            _ => !cast || self.at_method(at) || self.is_list(at),
        }
    }

    /// `f(x).y` breaks the priorities, which leaves only the type `f` and the declarator `(x).y`.
    fn call_cannot_go_on(&self, at: usize) -> bool {
        self.group(at, Some(Token::OpenBrace)).is_some_and(|group| {
            let next = self.token(group.end);
            group.single && matches!(next, Some(Token::Dot | Token::OpenSquare | Token::InstanceOf))
        })
    }

    /// `f(x) y` and `f(x)(y)[0]` are no calls, which leaves the type `f` and a cast to `x`.
    fn only_casts_fit(&self, mut at: usize) -> bool {
        while self.at_bracketed_name(at) {
            at += 3;
            let indexed =
                |group: Group| group.single && self.token(group.end) == Some(Token::OpenSquare);
            if self.starts_tight_operand(at)
                || (self.token(at) == Some(Token::Open)
                    && self.group(at, Some(Token::OpenBrace)).is_some_and(indexed))
            {
                return self.token(at) != Some(Token::PlusPlus)
                    || self.starts_prefix_operand(at + 1);
            }
        }
        false
    }

    /// Whether the statement has a comma outside all brackets.
    fn is_list(&self, from: usize) -> bool {
        let mut depth = 0;
        for token in (from..).map_while(|at| self.token(at)) {
            match token {
                Token::Open | Token::OpenSquare => depth += 1,
                Token::Close | Token::CloseSquare if depth > 0 => depth -= 1,
                Token::Comma if depth == 0 => return true,
                Token::Close | Token::Semicolon | Token::OpenBrace => break,
                _ => {}
            }
        }
        false
    }

    /// Whether `m(…) {` stands at this position, or a header that lacks only its `{`.
    pub(super) fn at_method(&self, at: usize) -> bool {
        let typed = matches!(
            (self.token(at + 2), self.token(at + 3)),
            (Some(Token::Void | Token::Int | Token::Bool | Token::String), _)
                | (Some(Token::Name), Some(Token::Name))
        );
        let has_body = |group: Group| self.token(group.end) == Some(Token::OpenBrace);
        self.token(at) == Some(Token::Name)
            && self.token(at + 1) == Some(Token::Open)
            && (typed || self.group(at + 1, Some(Token::OpenBrace)).is_some_and(has_body))
    }

    /// Whether `(C)` comes next, followed by something that a cast can apply to.
    pub(super) fn at_cast(&self) -> bool {
        self.at_bracketed_name(0)
            && match self.token(3) {
                Some(Token::Open) => self.group(3, None).is_none_or(|group| group.single),
                _ => self.starts_tight_operand(3),
            }
    }

    pub(super) fn at_bracketed_name(&self, at: usize) -> bool {
        self.token(at) == Some(Token::Open)
            && self.token(at + 1) == Some(Token::Name)
            && self.token(at + 2) == Some(Token::Close)
    }

    /// Whether something that `++` or a cast can apply to starts here.
    fn starts_prefix_operand(&self, at: usize) -> bool {
        self.token(at) == Some(Token::Open) || self.starts_tight_operand(at)
    }

    /// Whether an expression of the first priority group, other than `(…)`, starts here.
    fn starts_tight_operand(&self, at: usize) -> bool {
        use Token::{Digits, False, Name, New, PlusPlus, Quoted, Super, This, True};
        matches!(
            self.token(at),
            Some(Name | Digits | Quoted | True | False | This | Super | New | PlusPlus)
        )
    }

    /// The group that opens at `open`, unless the token `give_up` comes first.
    fn group(&self, open: usize, give_up: Option<Token>) -> Option<Group> {
        let (mut depth, mut list) = (0, false);
        for at in open.. {
            match self.token(at)? {
                token if Some(token) == give_up => break,
                Token::Open | Token::OpenSquare | Token::OpenBrace => depth += 1,
                Token::Close | Token::CloseSquare | Token::CloseBrace if depth > 1 => depth -= 1,
                Token::Close => return Some(Group { end: at + 1, single: !list && at > open + 1 }),
                Token::Comma if depth == 1 => list = true,
                _ => {}
            }
        }
        None
    }

    fn token(&self, at: usize) -> Option<Token> {
        self.cursor.peek_at(at)
    }
}
