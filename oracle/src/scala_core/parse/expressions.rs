//! Expressions: those of Fig. 70, and the base language.

use super::{Parser, Token};
use crate::scala_core::syntax::{
    Binary, Call, Expr, Function, Ident, If, Kind, Local, Mutability, New, Operator, Prefix,
    Selection, THIS, Unary, While,
};
use crate::text::{Diagnostic, Parse, Span, Symbol};

impl Parser<'_, '_> {
    pub(super) fn block(&mut self) -> Parse<Expr> {
        self.cursor.expect(Token::OpenBrace, "`{` to start the body")?;
        let body = self.sequence()?;
        self.cursor.expect(Token::CloseBrace, "`}`")?;
        Ok(body)
    }

    fn sequence(&mut self) -> Parse<Expr> {
        let mut items = Vec::new();
        self.semicolons();
        while !self.at_end_of_sequence() {
            items.push(self.item()?);
        }
        Ok(self.sequence_of(items))
    }

    pub(super) fn at_end_of_sequence(&self) -> bool {
        matches!(self.cursor.peek(), None | Some(Token::CloseBrace | Token::Close))
    }

    /// Semicolons only separate: as in Listing 34, one at the end does not drop the value.
    pub(super) fn sequence_of(&self, mut items: Vec<Expr>) -> Expr {
        if items.last().is_none_or(|last| matches!(last.kind, Kind::Local(_))) {
            items.push(Expr::skip(self.cursor.previous()));
        }
        match items.len() {
            1 => items.remove(0),
            _ => self.since(items[0].span, Kind::Seq { items }),
        }
    }

    pub(super) fn item(&mut self) -> Parse<Expr> {
        let item = match self.mutability() {
            Some(mutability) => self.local(mutability)?,
            None => self.expr()?,
        };
        self.end_of_item().map(|()| item)
    }

    /// Semicolons are optional, so `o.m(e)` without its `call` would pass for `o.m; (e)`.
    fn end_of_item(&mut self) -> Parse<()> {
        let (last, next) = (self.cursor.previous(), self.cursor.span());
        let adjoins = || !self.cursor.text(last.to(next)).contains(['\n', '}']);
        let message = match self.cursor.peek() {
            Some(Token::Open) if adjoins() => "a call must start with `call`",
            Some(Token::Is) => "a store is written `:=`",
            _ => {
                self.semicolons();
                return Ok(());
            }
        };
        Err(Diagnostic::syntax(next, message))
    }

    fn local(&mut self, mutability: Mutability) -> Parse<Expr> {
        let start = self.cursor.previous();
        let named = matches!(self.cursor.peek_at(1), Some(Token::Colon | Token::Is | Token::Store));
        let name = if named { self.binder()? } else { None };
        let ty = (!named || self.cursor.eat(Token::Colon)).then(|| self.ty()).transpose()?;
        let value = if self.cursor.eat(Token::Is) || self.cursor.eat(Token::Store) {
            Some(self.expr()?)
        } else if mutability == Mutability::Immutable {
            return Err(self.cursor.expected("`=` and the value of the `val`"));
        } else {
            None
        };
        Ok(self.since(start, Kind::Local(Box::new(Local { mutability, name, ty, value }))))
    }

    fn expr(&mut self) -> Parse<Expr> {
        self.binary(0)
    }

    /// An expression whose operators all bind tighter than `floor`.
    fn binary(&mut self, floor: u8) -> Parse<Expr> {
        self.cursor.descend()?;
        let chain = self.cursor.start_chain();
        let start = self.cursor.span();
        let mut left = self.prefixed()?;
        while let Some(operator) = self.operator().filter(|it| it.precedence() > floor) {
            self.cursor.bump();
            self.cursor.extend_chain()?;
            let floor = if operator == Operator::Store { 0 } else { operator.precedence() };
            let right = self.binary(floor)?;
            left = self.since(start, Kind::Binary(Box::new(Binary { operator, left, right })));
        }
        self.cursor.end_chain(chain);
        self.cursor.ascend();
        Ok(left)
    }

    fn operator(&self) -> Option<Operator> {
        Some(match self.cursor.peek()? {
            Token::Store => Operator::Store,
            Token::Or => Operator::Or,
            Token::And => Operator::And,
            Token::Equal => Operator::Equal,
            Token::NotEqual => Operator::NotEqual,
            Token::Less => Operator::Less,
            Token::LessOrEqual => Operator::LessOrEqual,
            Token::Greater => Operator::Greater,
            Token::GreaterOrEqual => Operator::GreaterOrEqual,
            Token::Plus => Operator::Add,
            Token::Minus => Operator::Subtract,
            Token::Star => Operator::Multiply,
            Token::Slash => Operator::Divide,
            Token::Percent => Operator::Remainder,
            _ => return None,
        })
    }

    fn prefixed(&mut self) -> Parse<Expr> {
        let operator = match self.cursor.peek() {
            Some(Token::Load) if self.touches_bracket() => return self.applied_load(),
            Some(Token::Load) => None,
            Some(Token::Not) => Some(Prefix::Not),
            Some(Token::Minus) if self.cursor.peek_at(1) != Some(Token::Number) => {
                Some(Prefix::Negate)
            }
            _ => return self.selections(Kind::Field),
        };
        let start = self.cursor.bump();
        let operand = self.nested(Self::prefixed)?;
        let kind = match operator {
            Some(operator) => Kind::Unary(Box::new(Unary { operator, operand })),
            None => Kind::Load { location: Box::new(operand) },
        };
        Ok(self.since(start, kind))
    }

    /// Whether `(` follows the next token with no space between.
    fn touches_bracket(&self) -> bool {
        let end = self.cursor.span().range().end;
        self.cursor.peek_at(1) == Some(Token::Open)
            && self.cursor.text(Span::new(end..end + 1)) == "("
    }

    /// `load(e).f` reads like a function's application: if `e` can be a location, `e` is loaded.
    fn applied_load(&mut self) -> Parse<Expr> {
        let chain = self.cursor.start_chain();
        let start = self.cursor.bump();
        let load =
            |it: &Self, location| it.since(start, Kind::Load { location: Box::new(location) });
        let inner = self.nested(Self::primary)?;
        let whole = if matches!(inner.kind, Kind::Ident(_) | Kind::Field(_)) {
            self.select(start, load(self, inner), Kind::Field)?
        } else {
            let location = self.select(inner.span, inner, Kind::Field)?;
            load(self, location)
        };
        self.cursor.end_chain(chain);
        Ok(whole)
    }

    /// `e.f.g…`, where `last` says whether the last name is a field's or a method's.
    fn selections(&mut self, last: fn(Box<Selection>) -> Kind) -> Parse<Expr> {
        let chain = self.cursor.start_chain();
        let (start, object) = (self.cursor.span(), self.primary()?);
        let whole = self.select(start, object, last)?;
        self.cursor.end_chain(chain);
        Ok(whole)
    }

    /// The `.f.g…` after an object.
    fn select(
        &mut self,
        start: Span,
        mut object: Expr,
        last: fn(Box<Selection>) -> Kind,
    ) -> Parse<Expr> {
        while self.cursor.eat(Token::Dot) {
            self.cursor.extend_chain()?;
            let name = self.name("a field or method name")?;
            let kind = if self.cursor.at(Token::Dot) { Kind::Field } else { last };
            object = self.since(start, kind(Box::new(Selection { object, name })));
        }
        Ok(object)
    }

    /// A method cannot be loaded, so `call load e.m()` means `call (load e).m()`.
    fn callee(&mut self) -> Parse<Expr> {
        let start = self.cursor.span();
        if !self.cursor.eat(Token::Load) {
            return self.selections(Kind::Method);
        }
        let load = |location: Expr| Expr {
            span: start.to(location.span),
            kind: Kind::Load { location: Box::new(location) },
        };
        let operand = self.nested(Self::callee)?;
        let Kind::Method(method) = operand.kind else { return Ok(load(operand)) };
        let method = Selection { object: load(method.object), name: method.name };
        Ok(self.since(start, Kind::Method(Box::new(method))))
    }

    fn primary(&mut self) -> Parse<Expr> {
        let start = self.cursor.span();
        let form: fn(&mut Self) -> Parse<Kind> = match self.cursor.peek() {
            Some(Token::OpenBrace) => return self.block(),
            Some(Token::Open) if self.cursor.peek_at(1) == Some(Token::Close) => {
                |it| it.cursor.expect(Token::Close, "`)`").map(|_| Kind::Skip)
            }
            Some(Token::Open) => return self.parenthesised("`(`"),
            Some(Token::Number | Token::Minus) => return self.integer(),
            Some(Token::Name) => |it| Ok(ident(Symbol::new(it.cursor.text(it.cursor.previous())))),
            Some(Token::This) => |_| Ok(ident(THIS)),
            Some(Token::Skip) => |_| Ok(Kind::Skip),
            Some(Token::True) => |_| Ok(Kind::Boolean { value: true }),
            Some(Token::False) => |_| Ok(Kind::Boolean { value: false }),
            Some(Token::New) => Self::allocation,
            Some(Token::Call) => Self::call,
            Some(Token::If) => Self::conditional,
            Some(Token::While) => Self::repetition,
            Some(Token::Fun) => Self::function,
            _ => return Err(self.cursor.expected("an expression")),
        };
        self.cursor.bump();
        let kind = form(self)?;
        Ok(self.since(start, kind))
    }

    fn parenthesised(&mut self, what: &str) -> Parse<Expr> {
        self.cursor.expect(Token::Open, what)?;
        if self.cursor.at(Token::Close) {
            return Err(self.cursor.expected("an expression"));
        }
        let inner = self.sequence()?;
        self.cursor.expect(Token::Close, "`)`")?;
        Ok(inner)
    }

    fn integer(&mut self) -> Parse<Expr> {
        let start = self.cursor.span();
        let sign = if self.cursor.eat(Token::Minus) { -1 } else { 1 };
        let digits = self.cursor.expect(Token::Number, "a number")?;
        let size = self.cursor.text(digits).parse::<i64>().ok();
        let value = size.and_then(|size| i32::try_from(sign * size).ok());
        let too_large = || Diagnostic::syntax(digits, "this integer does not fit in 32 bits");
        Ok(self.since(start, Kind::Int { value: value.ok_or_else(too_large)? }))
    }

    fn allocation(&mut self) -> Parse<Kind> {
        let class = self.name("a class name")?;
        self.classes_used.push(class);
        let arguments = if self.cursor.at(Token::Open) { self.arguments()? } else { Vec::new() };
        Ok(Kind::New(Box::new(New { class, arguments })))
    }

    fn call(&mut self) -> Parse<Kind> {
        let callee = self.nested(Self::callee)?;
        Ok(Kind::Call(Box::new(Call { callee, arguments: self.arguments()? })))
    }

    fn arguments(&mut self) -> Parse<Vec<Expr>> {
        self.list("`(` to start the arguments", Self::expr)
    }

    fn conditional(&mut self) -> Parse<Kind> {
        let (test, then) = self.test_and_branch()?;
        if self.cursor.peek_at(1) == Some(Token::Else) {
            self.cursor.eat(Token::Semicolon);
        }
        let otherwise = if self.cursor.eat(Token::Else) {
            self.branch()?
        } else {
            Expr::skip(self.cursor.previous())
        };
        Ok(Kind::If(Box::new(If { test, then, otherwise })))
    }

    fn repetition(&mut self) -> Parse<Kind> {
        let (test, body) = self.test_and_branch()?;
        Ok(Kind::While(Box::new(While { test, body })))
    }

    fn test_and_branch(&mut self) -> Parse<(Expr, Expr)> {
        Ok((self.parenthesised("`(` to start the test")?, self.branch()?))
    }

    pub(super) fn branch(&mut self) -> Parse<Expr> {
        if self.cursor.at(Token::OpenBrace) { self.block() } else { self.expr() }
    }

    fn function(&mut self) -> Parse<Kind> {
        let (parameters, result, body) = self.signature_and_body()?;
        Ok(Kind::Function(Box::new(Function { parameters, result, body, captures: Vec::new() })))
    }

    fn nested(&mut self, part: fn(&mut Self) -> Parse<Expr>) -> Parse<Expr> {
        self.cursor.descend()?;
        let part = part(self)?;
        self.cursor.ascend();
        Ok(part)
    }

    /// An expression that runs from `start` to the token taken last.
    fn since(&self, start: Span, kind: Kind) -> Expr {
        Expr { kind, span: start.to(self.cursor.previous()) }
    }
}

/// A name, which is numbered once the whole program has been read.
fn ident(name: Symbol) -> Kind {
    Kind::Ident(Ident { index: 0, slot: 0, name: Some(name) })
}
