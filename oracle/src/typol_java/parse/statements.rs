//! Statements.

use std::rc::Rc;

use super::{Parser, Token};
use crate::text::{Diagnostic, Parse};
use crate::typol_java::syntax::{Binary, Catch, Expr, Expression, Modifier, Statement, Stmt};

impl Parser<'_, '_> {
    pub(super) fn block(&mut self) -> Parse<Vec<Rc<Stmt>>> {
        self.expect(Token::OpenBrace, "`{`")?;
        let mut body = Vec::new();
        while !self.cursor.eat(Token::CloseBrace) {
            self.refuse_local_type()?;
            if self.at_declaration() {
                body.push(self.spanned(Self::declaration)?);
                self.expect(Token::Semicolon, "`;`")?;
            } else if self.cursor.peek().is_some() {
                body.push(self.statement()?);
            } else {
                return Err(self.expected("`}`"));
            }
        }
        Ok(body)
    }

    fn at_declaration(&self) -> bool {
        match self.cursor.peek() {
            Some(Token::Primitive | Token::Modifier(Modifier::Final)) => true,
            Some(Token::Name) => {
                let end = self.after_name(0);
                // No statement starts `a <` unless `a` is a generic type.
                matches!(self.cursor.peek_at(end), Some(Token::Name | Token::Binary(Binary::Less)))
                    || self.at_brackets(end)
            }
            _ => false,
        }
    }

    fn declaration(&mut self) -> Parse<Statement> {
        let r#final = self.cursor.eat(Token::Modifier(Modifier::Final));
        let written = self.type_name()?;
        Ok(Statement::Declare { r#final, variables: self.declarators(written)? })
    }

    fn spanned(&mut self, parse: fn(&mut Self) -> Parse<Statement>) -> Parse<Rc<Stmt>> {
        let start = self.cursor.span();
        self.cursor.descend()?;
        let kind = parse(self)?;
        self.cursor.ascend();
        Ok(Rc::new(Stmt { kind, span: start.to(self.cursor.previous()) }))
    }

    fn statement(&mut self) -> Parse<Rc<Stmt>> {
        self.spanned(|parser| match parser.cursor.peek() {
            Some(Token::OpenBrace) => Ok(Statement::Block { body: parser.block()? }),
            Some(Token::If) => parser.conditional(),
            Some(Token::While) => {
                let test = parser.keyword_and_test()?;
                Ok(Statement::While { test, body: parser.statement()? })
            }
            Some(Token::For) => parser.for_loop(),
            Some(Token::Try) => parser.try_statement(),
            Some(Token::Name) if parser.cursor.peek_at(1) == Some(Token::Colon) => {
                Err(parser.unsupported("a statement with a label"))
            }
            _ => {
                let statement = parser.simple_statement()?;
                parser.expect(Token::Semicolon, "`;`").map(|()| statement)
            }
        })
    }

    /// A statement that ends in a semicolon, without it.
    fn simple_statement(&mut self) -> Parse<Statement> {
        Ok(if self.cursor.at(Token::Semicolon) {
            Statement::Empty
        } else if self.cursor.eat(Token::Break) {
            Statement::Break
        } else if self.cursor.eat(Token::Continue) {
            Statement::Continue
        } else if self.cursor.eat(Token::Return) {
            Statement::Return { value: self.optional_expression()? }
        } else if self.cursor.eat(Token::Throw) {
            Statement::Throw { value: self.expression()? }
        } else {
            self.expression_statement()?
        })
    }

    fn optional_expression(&mut self) -> Parse<Option<Rc<Expr>>> {
        (!self.cursor.at(Token::Semicolon)).then(|| self.expression()).transpose()
    }

    fn expression_statement(&mut self) -> Parse<Statement> {
        Ok(Statement::Expression { value: self.effect()? })
    }

    /// An expression that Java allows as a statement.
    fn effect(&mut self) -> Parse<Rc<Expr>> {
        let start = self.cursor.span();
        let value = self.expression()?;
        let has_effect = matches!(
            value.kind,
            Expression::Assign { .. }
                | Expression::Prefix { .. }
                | Expression::Postfix { .. }
                | Expression::Call { .. }
                | Expression::NewObject { .. }
                | Expression::ThisInvocation { .. }
                | Expression::SuperInvocation { .. }
        );
        // An expression's span leaves out parentheses around the whole of it.
        if has_effect && value.span == start.to(self.cursor.previous()) {
            return Ok(value);
        }
        Err(match self.cursor.peek() {
            Some(Token::Unsupported) => self.expected("`;`"),
            _ => Diagnostic::syntax(value.span, "this expression is not a statement"),
        })
    }

    fn keyword_and_test(&mut self) -> Parse<Rc<Expr>> {
        self.cursor.bump();
        self.expect(Token::Open, "`(`")?;
        let test = self.expression()?;
        self.expect(Token::Close, "`)`").map(|()| test)
    }

    fn conditional(&mut self) -> Parse<Statement> {
        let (test, then) = (self.keyword_and_test()?, self.statement()?);
        let otherwise = self.cursor.eat(Token::Else).then(|| self.statement()).transpose()?;
        Ok(Statement::If { test, then, otherwise })
    }

    fn for_loop(&mut self) -> Parse<Statement> {
        self.cursor.bump();
        self.expect(Token::Open, "`(`")?;
        let start = if self.at_declaration() {
            vec![self.spanned(Self::declaration)?]
        } else if self.cursor.at(Token::Semicolon) {
            Vec::new()
        } else {
            self.separated(Token::Comma, |parser| parser.spanned(Self::expression_statement))?
        };
        if self.cursor.at(Token::Colon) {
            return Err(self.unsupported("an enhanced `for` (for-each) loop"));
        }
        self.expect(Token::Semicolon, "`;`")?;
        let test = self.optional_expression()?;
        self.expect(Token::Semicolon, "`;`")?;
        let update = match self.cursor.at(Token::Close) {
            true => Vec::new(),
            false => self.separated(Token::Comma, Self::effect)?,
        };
        self.expect(Token::Close, "`)`")?;
        Ok(Statement::For { start, test, update, body: self.statement()? })
    }

    fn try_statement(&mut self) -> Parse<Statement> {
        self.cursor.bump();
        if self.cursor.at(Token::Open) {
            return Err(self.unsupported("a `try` with resources"));
        }
        let (body, mut catches) = (self.block()?, Vec::new());
        while self.cursor.eat(Token::Catch) {
            self.expect(Token::Open, "`(`")?;
            let r#final = self.cursor.eat(Token::Modifier(Modifier::Final));
            let classes = self.separated(Token::Binary(Binary::BitOr), Self::class_name)?;
            let name = self.variable("a parameter's name")?;
            self.expect(Token::Close, "`)`")?;
            self.assigned.remove(&name.symbol);
            let body = self.block()?;
            let is_assigned = self.assigned.contains(&name.symbol);
            catches.push(Catch { r#final, classes, name, body, is_assigned });
        }
        let finally = self.cursor.eat(Token::Finally).then(|| self.block()).transpose()?;
        if catches.is_empty() && finally.is_none() {
            return Err(self.expected("`catch` or `finally`"));
        }
        Ok(Statement::Try { body, catches, finally })
    }
}
