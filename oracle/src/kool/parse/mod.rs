//! The parser of statements and types. It accepts what K's parser finds exactly one tree for.

mod expressions;
mod lookahead;
mod tokens;

pub(crate) use tokens::Token;

use super::syntax::{Expr, Parameter, Program, Stmt, StmtKind, Type};
use crate::text::{Cursor, Diagnostic, Parse, Span, Symbol};

pub(super) fn program(cursor: &mut Cursor<'_, Token>) -> Parse<Program> {
    let mut parser = Parser { cursor, static_only: None };
    let mut body = vec![parser.stmt()?];
    while parser.cursor.peek().is_some() {
        body.push(parser.stmt()?);
    }
    let static_only = parser.static_only;
    let text = cursor.text(Span::default().to(cursor.previous()));
    Ok(Program {
        body,
        line_breaks: text.match_indices('\n').map(|(at, _)| at).collect(),
        static_only,
    })
}

struct Parser<'c, 's> {
    cursor: &'c mut Cursor<'s, Token>,
    static_only: Option<Diagnostic>,
}

impl Parser<'_, '_> {
    fn stmt(&mut self) -> Parse<Stmt> {
        let start = self.cursor.span();
        self.cursor.descend()?;
        let kind = match self.keyword_stmt()? {
            Some(kind) => kind,
            None => StmtKind::Expr { expr: self.terminated()? },
        };
        self.cursor.ascend();
        Ok(Stmt { kind, span: start.to(self.cursor.previous()) })
    }

    /// Any statement but `e;`.
    fn keyword_stmt(&mut self) -> Parse<Option<StmtKind>> {
        let rest: fn(&mut Self) -> Parse<StmtKind> = match self.cursor.peek() {
            Some(Token::OpenBrace) => return Ok(Some(StmtKind::Block { body: self.block()? })),
            Some(Token::Class) if self.at_bracketed_name(1) => return self.declaration().map(Some),
            Some(Token::Class) => Self::class,
            Some(Token::If) => Self::conditional,
            Some(Token::While) => |p| Ok(StmtKind::While { test: p.test()?, body: p.block()? }),
            Some(Token::For) => Self::for_loop,
            Some(Token::Print) => Self::print,
            Some(Token::Return) => Self::return_stmt,
            Some(Token::Try) => Self::try_catch,
            Some(Token::Throw) => |p| Ok(StmtKind::Throw { value: p.terminated()? }),
            Some(Token::Join) => |p| Ok(StmtKind::Join { value: p.terminated()? }),
            Some(Token::Acquire) => |p| Ok(StmtKind::Acquire { value: p.terminated()? }),
            Some(Token::Release) => |p| Ok(StmtKind::Release { value: p.terminated()? }),
            Some(Token::Rendezvous) => |p| Ok(StmtKind::Rendezvous { value: p.terminated()? }),
            Some(Token::Semicolon) => {
                return Err(self.refuse("KOOL has no empty statement: remove this `;`"));
            }
            None | Some(Token::CloseBrace | Token::Else | Token::Catch) => {
                return Err(self.cursor.expected("a statement"));
            }
            _ if self.at_declaration() => return self.declaration().map(Some),
            _ => return Ok(None),
        };
        self.cursor.bump();
        rest(self).map(Some)
    }

    fn declaration(&mut self) -> Parse<StmtKind> {
        let ty = self.ty()?;
        if !self.at_method(0) {
            let declarators = self.list(Token::Semicolon, "`,` or `;`", Self::expr)?;
            return Ok(StmtKind::Declare { ty, declarators });
        }
        let name = self.name("a method name")?;
        self.cursor.bump();
        let parameters = self.list(Token::Close, "`,` or `)`", Self::parameter)?;
        Ok(StmtKind::Method { result: ty, name, parameters, body: self.block()? })
    }

    fn class(&mut self) -> Parse<StmtKind> {
        let name = self.name("a class name")?;
        let base = self.cursor.eat(Token::Extends).then(|| self.name("a class name"));
        Ok(StmtKind::Class { name, base: base.transpose()?, body: self.block()? })
    }

    fn conditional(&mut self) -> Parse<StmtKind> {
        let (test, then) = (self.test()?, self.block()?);
        if !self.cursor.eat(Token::Else) {
            return Ok(StmtKind::If { test, then, otherwise: None });
        }
        if self.cursor.at(Token::If) {
            return Err(self.refuse("KOOL has no `else if`: write `else { if … }`"));
        }
        Ok(StmtKind::If { test, then, otherwise: Some(self.block()?) })
    }

    /// `for (Stmts Exp; Exp)`: the test looks like one more statement until the step has ended.
    fn for_loop(&mut self) -> Parse<StmtKind> {
        const SHAPE: &str = "a `for` needs all three parts, as in `for (int i = 0; i < n; ++i)`";
        self.cursor.expect(Token::Open, "`(`")?;
        self.cursor.descend()?;
        let mut start = Vec::new();
        let step = loop {
            if self.cursor.at(Token::Semicolon) || self.cursor.at(Token::Close) {
                return Err(self.refuse(SHAPE));
            }
            let first = self.cursor.span();
            let kind = match self.keyword_stmt()? {
                Some(kind) => kind,
                None => match self.expr()? {
                    expr if self.cursor.eat(Token::Semicolon) => StmtKind::Expr { expr },
                    step => break Box::new(step),
                },
            };
            start.push(Stmt { kind, span: first.to(self.cursor.previous()) });
        };
        self.cursor.ascend();
        self.cursor.expect(Token::Close, "`;` or `)`")?;
        match start.pop().map(|last| last.kind) {
            Some(StmtKind::Expr { expr }) if !start.is_empty() => {
                Ok(StmtKind::For { start, test: Box::new(expr), step, body: self.block()? })
            }
            _ => Err(Diagnostic::syntax(step.span, SHAPE)),
        }
    }

    fn print(&mut self) -> Parse<StmtKind> {
        let arguments = self.arguments()?;
        self.cursor.expect(Token::Semicolon, "`;`")?;
        Ok(StmtKind::Print { arguments })
    }

    fn return_stmt(&mut self) -> Parse<StmtKind> {
        let value = (!self.cursor.eat(Token::Semicolon)).then(|| self.terminated());
        Ok(StmtKind::Return { value: value.transpose()? })
    }

    fn try_catch(&mut self) -> Parse<StmtKind> {
        let body = self.block()?;
        self.cursor.expect(Token::Catch, "`catch`")?;
        self.cursor.expect(Token::Open, "`(`")?;
        let parameter = self.parameter()?;
        self.cursor.expect(Token::Close, "`)`")?;
        Ok(StmtKind::Try { body, parameter, handler: self.block()? })
    }

    fn block(&mut self) -> Parse<Vec<Stmt>> {
        let open = self.cursor.expect(Token::OpenBrace, "`{` (every body needs braces)")?;
        let mut body = Vec::new();
        while !self.cursor.eat(Token::CloseBrace) {
            if self.cursor.peek().is_none() {
                return Err(Diagnostic::syntax(open, "expected a `}` to close this `{`"));
            }
            body.push(self.stmt()?);
        }
        Ok(body)
    }

    /// `(e)`
    fn test(&mut self) -> Parse<Expr> {
        self.cursor.expect(Token::Open, "`(`")?;
        let test = self.expr()?;
        self.cursor.expect(Token::Close, "`)`")?;
        Ok(test)
    }

    /// `e;`
    fn terminated(&mut self) -> Parse<Expr> {
        let expr = self.expr()?;
        self.cursor.expect(Token::Semicolon, "`;`")?;
        Ok(expr)
    }

    fn parameter(&mut self) -> Parse<Parameter> {
        let start = self.cursor.span();
        let (ty, name) = (self.ty()?, self.name("a parameter name")?);
        Ok(Parameter { ty, name, span: start.to(self.cursor.previous()) })
    }

    fn ty(&mut self) -> Parse<Type> {
        self.cursor.descend()?;
        let mut parameters = Vec::new();
        if !self.cursor.at(Token::Arrow) {
            let first = self.array_type()?;
            if !self.cursor.at(Token::Comma) && !self.cursor.at(Token::Arrow) {
                self.cursor.ascend();
                return Ok(first);
            }
            parameters.push(first);
            while self.cursor.eat(Token::Comma) {
                parameters.push(self.array_type()?);
            }
        }
        self.cursor.expect(Token::Arrow, "`->` after a list of types")?;
        let result = if self.cursor.at(Token::Arrow) { self.ty()? } else { self.array_type()? };
        if self.cursor.at(Token::Arrow) || self.cursor.at(Token::Comma) {
            return Err(self.refuse(
                "this type is ambiguous, because `->` has no associativity: write \
                 `A -> (B -> C)` or `(A -> B) -> C`",
            ));
        }
        self.cursor.ascend();
        Ok(Type::Function { parameters, result: Box::new(result) })
    }

    fn array_type(&mut self) -> Parse<Type> {
        let chain = self.cursor.start_chain();
        let mut ty = match self.cursor.peek() {
            Some(Token::Void) => Type::Void,
            Some(Token::Int) => Type::Int,
            Some(Token::Bool) => Type::Bool,
            Some(Token::String) => Type::String,
            Some(Token::Name) => {
                Type::Class { name: Symbol::new(self.cursor.text(self.cursor.span())) }
            }
            Some(Token::Class) if self.at_bracketed_name(1) => {
                let error = self.refuse("only `check` knows the type `class(C)`: write `C`");
                self.static_only.get_or_insert(error);
                self.cursor.bump();
                self.cursor.bump();
                Type::Class { name: self.name("a class name")? }
            }
            Some(Token::Open) => {
                self.cursor.bump();
                let inner = self.ty()?;
                self.cursor
                    .at(Token::Close)
                    .then_some(inner)
                    .ok_or_else(|| self.cursor.expected("`)`"))?
            }
            _ => return Err(self.cursor.expected("a type")),
        };
        self.cursor.bump();
        while self.cursor.eat(Token::OpenSquare) {
            self.cursor.expect(Token::CloseSquare, "`]` (sizes follow the name: `int a[3];`)")?;
            self.cursor.extend_chain()?;
            ty = Type::Array { element: Box::new(ty) };
        }
        self.cursor.end_chain(chain);
        Ok(ty)
    }

    /// Any number of items with commas between them, and then the token `close`.
    fn list<T>(
        &mut self,
        close: Token,
        expected: &str,
        item: fn(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        if self.cursor.eat(close) {
            return Ok(Vec::new());
        }
        let mut items = vec![item(self)?];
        while self.cursor.eat(Token::Comma) {
            items.push(item(self)?);
        }
        self.cursor.expect(close, expected)?;
        Ok(items)
    }

    fn name(&mut self, what: &str) -> Parse<Symbol> {
        self.cursor.symbol(Token::Name, what)
    }

    /// An error at the next token.
    #[cold]
    fn refuse(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::syntax(self.cursor.span(), message)
    }
}
