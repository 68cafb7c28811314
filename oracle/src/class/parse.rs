//! The reader: Racket's S-expressions, parsed straight into the grammar.

use logos::{FilterResult, Lexer, Logos};
use rustc_hash::FxHashMap;

use super::syntax::{Body, Class, Def, Expr, Method, Name, Program, Stmt, THIS, Var};
use crate::text::{Cursor, Diagnostic, Parse, Symbol};

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
#[logos(skip r"[ \t\r\n\f]+")]
#[logos(skip(r";[^\n]*", allow_greedy = true))]
pub(crate) enum Token {
    #[token("#|", block_comment)]
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[token("def")]
    Def,
    #[token("=", priority = 3)]
    Assign,
    #[token("if0")]
    If0,
    #[token("while0")]
    While0,
    #[token("block")]
    Block,
    #[token("+", priority = 3)]
    Plus,
    #[token("/", priority = 3)]
    Slash,
    #[token("==")]
    Equal,
    #[token("class")]
    Class,
    #[token("method")]
    Method,
    #[token("isa")]
    Isa,
    #[token("new")]
    New,
    #[token("-->")]
    Arrow,
    #[regex(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", priority = 3)]
    Number,
    // Letters of any script, but none of the blocks that typeset punctuation comes from.
    #[regex(
        r"[A-Za-z0-9!$%&*+./:<=>?@^_~\u{C0}-\u{D6}\u{D8}-\u{F6}\u{F8}-\u{1FFF}\u{3040}-\u{D7FF}-]+",
        priority = 1
    )]
    Name,
}

/// Skips `#| … |#`, which nests.
fn block_comment(lexer: &mut Lexer<'_, Token>) -> FilterResult<(), ()> {
    let rest = lexer.remainder().as_bytes();
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        match rest[at..] {
            [b'|', b'#', ..] => (depth, at) = (depth - 1, at + 2),
            [b'#', b'|', ..] => (depth, at) = (depth + 1, at + 2),
            [_, ..] => at += 1,
            [] => return FilterResult::Error(()),
        }
    }
    lexer.bump(at);
    FilterResult::Skip
}

pub(super) fn program(cursor: &mut Cursor<'_, Token>) -> Parse<Program> {
    let this = Symbol::short("this");
    let mut numbers = FxHashMap::with_capacity_and_hasher(28, Default::default());
    numbers.insert(this, THIS);
    let mut parser = Parser { cursor, variables: vec![this], numbers };
    let (classes, body) = parser.list("`(` to start the program", |parser| {
        Ok((parser.each(Token::Class, Parser::class)?, parser.body()?))
    })?;
    Ok(Program { classes, body, variables: parser.variables })
}

struct Parser<'c, 's> {
    cursor: &'c mut Cursor<'s, Token>,
    variables: Vec<Symbol>,
    numbers: FxHashMap<Symbol, u32>,
}

impl Parser<'_, '_> {
    fn class(&mut self) -> Parse<Class> {
        let name = self.name("a class name")?;
        let fields = self.names("`(` to start the fields", |parser| parser.name("a field name"))?;
        Ok(Class { name, fields, methods: self.each(Token::Method, Self::method)? })
    }

    fn method(&mut self) -> Parse<Method> {
        let name = self.name("a method name")?;
        let parameters = self.names("`(` to start the parameters", Self::variable)?;
        Ok(Method { name, parameters, body: self.body()? })
    }

    fn body(&mut self) -> Parse<Body> {
        let defs = self.each(Token::Def, Self::def)?;
        let mut stmts = Vec::new();
        while self.at_stmt() {
            stmts.push(self.stmt()?);
        }
        let result = self.expr()?;
        let mut result_variables: Vec<Var> = result.variables().copied().collect();
        result_variables.sort_by_key(|var| var.number);
        result_variables.dedup_by_key(|var| var.number);
        Ok(Body { defs, stmts, result, result_variables })
    }

    fn def(&mut self) -> Parse<Def> {
        Ok(Def { name: self.variable()?, value: self.expr()? })
    }

    fn at_stmt(&self) -> bool {
        let ahead = |count| self.cursor.peek_at(count);
        self.cursor.at(Token::Open)
            && match (ahead(1), ahead(2)) {
                (Some(Token::If0 | Token::While0), _) | (_, Some(Token::Assign)) => true,
                (_, Some(Token::Arrow)) => ahead(4) == Some(Token::Assign),
                _ => false,
            }
    }

    fn stmt(&mut self) -> Parse<Stmt> {
        self.list("a statement", |parser| {
            if parser.cursor.eat(Token::If0) {
                let test = parser.expr()?;
                return Ok(Stmt::If0 { test, then: parser.block()?, otherwise: parser.block()? });
            }
            if parser.cursor.eat(Token::While0) {
                return Ok(Stmt::While0 { test: parser.expr()?, body: parser.block()? });
            }
            let name = parser.variable_as("`if0`, `while0` or a variable to assign")?;
            if parser.cursor.eat(Token::Arrow) {
                let field = parser.name("a field name")?;
                parser.cursor.expect(Token::Assign, "`=`")?;
                return Ok(Stmt::SetField { object: name, field, value: parser.expr()? });
            }
            parser.cursor.expect(Token::Assign, "`=` or `-->`")?;
            Ok(Stmt::Assign { name, value: parser.expr()? })
        })
    }

    fn block(&mut self) -> Parse<Box<Stmt>> {
        if self.cursor.peek_at(1) != Some(Token::Block) {
            return self.stmt().map(Box::new);
        }
        self.list("a statement or a block", |parser| {
            parser.cursor.bump();
            let defs = parser.each(Token::Def, Self::def)?;
            let mut stmts = vec![parser.stmt()?];
            while parser.cursor.at(Token::Open) {
                stmts.push(parser.stmt()?);
            }
            Ok(Box::new(Stmt::Block { defs, stmts }))
        })
    }

    fn expr(&mut self) -> Parse<Expr> {
        match self.cursor.peek() {
            Some(Token::Number) => self.number(),
            Some(Token::Name) => Ok(Expr::Variable { name: self.variable()? }),
            _ => self.list("an expression", Self::compound),
        }
    }

    fn number(&mut self) -> Parse<Expr> {
        let span = self.cursor.bump();
        match self.cursor.text(span).parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(Expr::Number { value }),
            _ => Err(Diagnostic::syntax(span, "this number is too large for a double")),
        }
    }

    fn compound(&mut self) -> Parse<Expr> {
        if self.cursor.eat(Token::New) {
            return Ok(Expr::New {
                class: self.name("a class name")?,
                arguments: self.arguments()?,
            });
        }
        let left = self.variable_as("an expression that starts with `new` or a variable")?;
        Ok(if self.cursor.eat(Token::Plus) {
            Expr::Add { left, right: self.variable()? }
        } else if self.cursor.eat(Token::Slash) {
            Expr::Divide { left, right: self.variable()? }
        } else if self.cursor.eat(Token::Equal) {
            Expr::Equal { left, right: self.variable()? }
        } else if self.cursor.eat(Token::Isa) {
            Expr::Isa { object: left, class: self.name("a class name")? }
        } else {
            self.cursor.expect(Token::Arrow, "`+`, `/`, `==`, `isa` or `-->`")?;
            let member = self.name("a field or method name")?;
            if self.cursor.at(Token::Open) {
                Expr::Call { object: left, method: member, arguments: self.arguments()? }
            } else {
                Expr::GetField { object: left, field: member }
            }
        })
    }

    fn arguments(&mut self) -> Parse<Vec<Var>> {
        self.names("`(` to start the arguments", Self::variable)
    }

    fn name(&mut self, what: &str) -> Parse<Name> {
        let symbol = self.cursor.symbol(Token::Name, what)?;
        Ok(Name { symbol, span: self.cursor.previous() })
    }

    fn variable(&mut self) -> Parse<Var> {
        self.variable_as("a variable")
    }

    fn variable_as(&mut self, what: &str) -> Parse<Var> {
        let Name { symbol, span } = self.name(what)?;
        let number = *self.numbers.entry(symbol).or_insert_with(|| {
            self.variables.push(symbol);
            self.variables.len() as u32 - 1
        });
        Ok(Var { symbol, span, number })
    }

    /// `(name*)`
    fn names<T>(&mut self, what: &str, name: fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.list(what, |parser| {
            let mut names = Vec::new();
            while !parser.cursor.at(Token::Close) {
                names.push(name(parser)?);
            }
            Ok(names)
        })
    }

    /// `(keyword …)*`
    fn each<T>(&mut self, keyword: Token, rest: fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut items = Vec::new();
        while self.cursor.at(Token::Open) && self.cursor.peek_at(1) == Some(keyword) {
            items.push(self.list("`(`", |parser| {
                parser.cursor.bump();
                rest(parser)
            })?);
        }
        Ok(items)
    }

    /// `inside` between a pair of matching brackets.
    fn list<T>(&mut self, what: &str, inside: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let open = self.cursor.expect(Token::Open, what)?;
        self.cursor.descend()?;
        let item = inside(self)?;
        self.cursor.ascend();
        let (close, quoted) = match self.cursor.text(open) {
            "(" => (")", "`)`"),
            "[" => ("]", "`]`"),
            _ => ("}", "`}`"),
        };
        if self.cursor.text(self.cursor.span()) != close {
            return Err(self.cursor.expected(quoted));
        }
        self.cursor.bump();
        Ok(item)
    }
}
