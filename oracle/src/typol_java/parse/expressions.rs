//! Expressions, by precedence climbing.

use std::rc::Rc;

use super::{Parser, Token, literals};
use crate::text::{Diagnostic, Parse, Span};
use crate::typol_java::syntax::{Binary, Expr, Expression, TypeName, Unary};

type Parsed = Parse<Rc<Expr>>;

impl Parser<'_, '_> {
    pub(super) fn expression(&mut self) -> Parsed {
        self.nested(|parser| parser.operators(0))
    }

    /// What may follow the `=` of a declaration.
    pub(super) fn initial_value(&mut self) -> Parsed {
        if !self.cursor.at(Token::OpenBrace) {
            return self.expression();
        }
        let start = self.cursor.span();
        let initialiser = self.nested(|parser| parser.array_initialiser(None))?;
        Ok(self.since(start, initialiser))
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.cursor.descend()?;
        let parsed = parse(self)?;
        self.cursor.ascend();
        Ok(parsed)
    }

    fn since(&self, start: Span, kind: Expression) -> Rc<Expr> {
        Rc::new(Expr { kind, span: start.to(self.cursor.previous()) })
    }

    /// Operands joined by operators whose precedence is at least `lowest`.
    fn operators(&mut self, lowest: u8) -> Parsed {
        let (start, chain) = (self.cursor.span(), self.cursor.start_chain());
        let mut left = self.unary()?;
        while let Some(token) = self.cursor.peek() {
            let precedence = match token {
                Token::Assign | Token::Compound(_) => 0,
                Token::Question => 1,
                Token::Binary(operator) => operator.precedence(),
                Token::Instanceof => Binary::Less.precedence(),
                _ => break,
            };
            if precedence < lowest {
                break;
            }
            self.cursor.bump();
            self.cursor.extend_chain()?;
            let kind = self.nested(|parser| parser.infix(token, left))?;
            left = self.since(start, kind);
        }
        self.cursor.end_chain(chain);
        Ok(left)
    }

    /// What follows the operator `token`.
    fn infix(&mut self, token: Token, left: Rc<Expr>) -> Parse<Expression> {
        Ok(match token {
            Token::Binary(operator) => {
                let right = self.operators(operator.precedence() + 1)?;
                Expression::Binary { operator, left, right }
            }
            Token::Question => {
                let then = self.operators(0)?;
                self.expect(Token::Colon, "`:`")?;
                Expression::Conditional { test: left, then, otherwise: self.operators(1)? }
            }
            Token::Instanceof => {
                let r#type = self.type_name()?;
                if self.cursor.at(Token::Name) {
                    return Err(self.unsupported("an `instanceof` pattern"));
                }
                Expression::Instanceof { operand: left, r#type }
            }
            _ => {
                let operator = if let Token::Compound(of) = token { Some(of) } else { None };
                if let Expression::Identifier { name } = left.kind {
                    self.assigned.insert(name.symbol);
                }
                Expression::Assign { operator, target: left, value: self.operators(0)? }
            }
        })
    }

    fn unary(&mut self) -> Parsed {
        let start = self.cursor.span();
        if self.cursor.at(Token::Open) {
            self.refuse_lambda()?;
        }
        let operator = match self.cursor.peek() {
            Some(Token::Binary(Binary::Plus)) => Unary::Plus,
            Some(Token::Binary(Binary::Minus)) => Unary::Minus,
            Some(Token::Not) => Unary::Not,
            Some(Token::Complement) => Unary::Complement,
            Some(Token::Increment(operator)) => {
                self.cursor.bump();
                let target = self.nested(Self::unary)?;
                return Ok(self.since(start, Expression::Prefix { operator, target }));
            }
            Some(Token::Open) if self.at_cast() => {
                self.cursor.bump();
                let r#type = self.type_name()?;
                self.expect(Token::Close, "`)`")?;
                let operand = self.nested(Self::unary)?;
                return Ok(self.since(start, Expression::Cast { r#type, operand }));
            }
            _ => return self.postfix(),
        };
        self.cursor.bump();
        let operand = match self.cursor.span() {
            // The one literal that is in range only after a minus sign.
            span if operator == Unary::Minus && literals::is_two_to_31(self.cursor.text(span)) => {
                self.cursor.bump();
                self.since(span, Expression::Int { value: i32::MIN })
            }
            _ => self.nested(Self::unary)?,
        };
        Ok(self.since(start, Expression::Unary { operator, operand }))
    }

    fn at_cast(&self) -> bool {
        use Token::{Char, Complement, Double, False, Int, Name, New, Not, Null, Open, Super};
        let end = self.after_name(1);
        match self.cursor.peek_at(1) {
            Some(Token::Primitive) => true,
            Some(Name) if self.cursor.peek_at(end) == Some(Token::Close) => matches!(
                self.cursor.peek_at(end + 1),
                Some(Name | Open | New | Null | Super | Not | Complement | Int | Double | Char)
                    | Some(Token::This | Token::String | Token::True | False)
            ),
            Some(Name) => self.at_brackets(end),
            _ => false,
        }
    }

    fn postfix(&mut self) -> Parsed {
        let (start, chain) = (self.cursor.span(), self.cursor.start_chain());
        let mut target = self.primary()?;
        while let Some(token @ (Token::Dot | Token::OpenBracket | Token::Increment(_))) =
            self.cursor.peek()
        {
            self.cursor.bump();
            self.cursor.extend_chain()?;
            let kind = match token {
                Token::Increment(operator) => Expression::Postfix { operator, target },
                Token::Dot => self.selection(target)?,
                _ => Expression::ArrayAccess { array: target, index: self.index()? },
            };
            target = self.since(start, kind);
        }
        self.cursor.end_chain(chain);
        Ok(target)
    }

    /// What follows a dot.
    fn selection(&mut self, target: Rc<Expr>) -> Parse<Expression> {
        match self.cursor.peek() {
            Some(Token::Class) => return Err(self.unsupported("a class literal")),
            Some(Token::This) => return Err(self.unsupported("a qualified `this`")),
            Some(Token::Super) => return Err(self.unsupported("a qualified `super`")),
            Some(Token::New) => return Err(self.unsupported("a qualified `new`")),
            Some(Token::Binary(Binary::Less)) => return Err(self.unsupported("a type argument")),
            _ => {}
        }
        let name = self.name("a member's name")?;
        Ok(match self.cursor.at(Token::Open) {
            true => Expression::Call { target: Some(target), name, arguments: self.arguments()? },
            false => Expression::Access { target, name },
        })
    }

    /// What follows a `[`.
    fn index(&mut self) -> Parsed {
        let index = self.expression()?;
        self.expect(Token::CloseBracket, "`]`").map(|()| index)
    }

    fn arguments(&mut self) -> Parse<Vec<Rc<Expr>>> {
        self.parenthesised(Self::expression)
    }

    fn primary(&mut self) -> Parsed {
        let start = self.cursor.span();
        self.refuse_class_literal()?;
        let called = self.cursor.peek_at(1) == Some(Token::Open);
        let kind = match self.cursor.peek() {
            Some(Token::Name) if called && self.cursor.text(start) == "yield" => {
                return Err(Diagnostic::syntax(start, "a call of `yield` needs a receiver"));
            }
            Some(Token::Name) if called => {
                let name = self.take_name();
                Expression::Call { target: None, name, arguments: self.arguments()? }
            }
            Some(Token::Name) => Expression::Identifier { name: self.take_name() },
            Some(Token::Open) => return self.group(),
            Some(Token::New) => self.creation()?,
            Some(Token::This) if called => {
                self.cursor.bump();
                Expression::ThisInvocation { arguments: self.arguments()? }
            }
            Some(Token::Super) if called => {
                self.cursor.bump();
                Expression::SuperInvocation { arguments: self.arguments()? }
            }
            _ => self.single_token()?,
        };
        Ok(self.since(start, kind))
    }

    fn single_token(&mut self) -> Parse<Expression> {
        let span = self.cursor.span();
        let text = self.cursor.text(span);
        let kind = match self.cursor.peek() {
            Some(Token::This) => Expression::This,
            Some(Token::Super) if self.cursor.peek_at(1) == Some(Token::Dot) => Expression::Super,
            Some(Token::Null) => Expression::Null,
            Some(Token::True) => Expression::Boolean { value: true },
            Some(Token::False) => Expression::Boolean { value: false },
            Some(Token::Int) => Expression::Int { value: literals::int(text, span)? },
            Some(Token::Double) => Expression::Double { value: literals::double(text, span)? },
            Some(Token::Char) => Expression::Char { value: literals::char(text, span)? },
            Some(Token::String) => Expression::String { value: literals::string(text, span)? },
            _ => return Err(self.expected("an expression")),
        };
        self.cursor.bump();
        Ok(kind)
    }

    /// `(e)`, which leaves no node.
    fn group(&mut self) -> Parsed {
        self.cursor.bump();
        let inner = self.expression()?;
        self.expect(Token::Close, "`)`")?;
        if let Expression::Identifier { name } = inner.kind
            && self.cursor.at(Token::Dot)
        {
            self.in_parentheses.push(name);
        }
        Ok(inner)
    }

    fn creation(&mut self) -> Parse<Expression> {
        self.cursor.bump();
        let name = self.element_type()?;
        if !self.cursor.at(Token::OpenBracket) {
            let arguments = self.arguments()?;
            if self.cursor.at(Token::OpenBrace) {
                return Err(self.unsupported("an anonymous class"));
            }
            return Ok(Expression::NewObject { class: name, arguments });
        }
        let (mut written, mut sizes) = (TypeName { name, dimensions: 0 }, Vec::new());
        while !self.at_brackets(0) && self.cursor.eat(Token::OpenBracket) {
            written = self.one_more_dimension(written)?;
            sizes.push(self.index()?);
        }
        let r#type = self.dimensions(written)?;
        if sizes.is_empty() {
            return self.nested(|parser| parser.array_initialiser(Some(r#type)));
        }
        if self.cursor.at(Token::OpenBracket) {
            let message = "a size cannot follow an empty `[]`";
            return Err(Diagnostic::syntax(self.cursor.span(), message));
        }
        Ok(Expression::NewArray { r#type, sizes })
    }

    fn array_initialiser(&mut self, r#type: Option<TypeName>) -> Parse<Expression> {
        self.expect(Token::OpenBrace, "`{`")?;
        let mut elements = Vec::new();
        if !self.cursor.eat(Token::Comma) {
            while !self.cursor.at(Token::CloseBrace) {
                elements.push(self.initial_value()?);
                if !self.cursor.eat(Token::Comma) {
                    break;
                }
            }
        }
        self.expect(Token::CloseBrace, "`,` or `}`")?;
        Ok(Expression::ArrayInitialiser { r#type, elements })
    }
}
