//! Expressions, from the loosest form to the tightest.

use super::{Binder, Parser, Token};
use crate::contract::Location;
use crate::corejava::rules::{LOCATION_LITERAL, WIDE_INTEGER};
use crate::corejava::syntax::{Argument, Binary, Declaration, Expr, Literal, Operator, Value, Var};
use crate::text::{Diagnostic, Parse};

impl Parser<'_, '_> {
    pub(super) fn block(&mut self) -> Parse<Expr> {
        self.cursor.expect(Token::OpenBrace, "`{`")?;
        let local = self.local()?;
        let body = self
            .declaring(local.as_slice(), Binder::Local, |parser| parser.nested(Self::sequence))?;
        self.cursor.expect(Token::CloseBrace, "`;`, an operator or `}`")?;
        Ok(Expr::Block { local, body })
    }

    /// `(typ v)`. No expression starts with a bracket, a word and a name.
    fn local(&mut self) -> Parse<Option<Declaration<Var>>> {
        use Token::{Bool, Bottom, Float, Int, Name, Open, Void};
        let ([Some(Open), Some(Int | Float | Bool | Void | Bottom), _]
        | [Some(Open), Some(Name), Some(Name)]) = self.ahead()
        else {
            return Ok(None);
        };
        self.cursor.bump();
        let typ = self.typ("a type")?;
        let name = Var::local(self.name("a variable")?);
        self.cursor.expect(Token::Close, "`)`: a block declares one local, with no initialiser")?;
        Ok(Some(Declaration { typ, name }))
    }

    fn sequence(&mut self) -> Parse<Expr> {
        let chain = self.cursor.start_chain();
        let mut expr = self.assignment()?;
        if self.cursor.at(Token::Semicolon) {
            let mut items = Vec::new();
            while self.cursor.eat(Token::Semicolon) {
                items.push(std::mem::replace(&mut expr, self.assignment()?));
            }
            // `;` groups to the right, so `a; (b; c)` is `a; b; c`.
            match expr {
                Expr::Sequence { items: rest } => items.extend(rest),
                last => items.push(last),
            }
            self.cursor.extend_chain()?;
            expr = Expr::Sequence { items };
        }
        self.cursor.end_chain(chain);
        Ok(expr)
    }

    fn assignment(&mut self) -> Parse<Expr> {
        use Token::{Assign, Dot, Name};
        match self.ahead::<4>() {
            [Some(Name), Some(Assign), ..] => {
                let name = self.variable("a variable")?;
                self.cursor.bump();
                Ok(Expr::Assign { name, value: self.nested(Self::assignment)? })
            }
            [Some(Name), Some(Dot), Some(Name), Some(Assign)] => {
                let object = self.variable("a variable")?;
                self.cursor.bump();
                let field = self.name("a field name")?;
                self.cursor.bump();
                Ok(Expr::SetField { object, field, value: self.nested(Self::assignment)? })
            }
            _ => self.binary(0),
        }
    }

    /// A chain of the operators that bind tighter than `looser`.
    fn binary(&mut self, looser: u8) -> Parse<Expr> {
        let chain = self.cursor.start_chain();
        let mut expr = self.atom()?;
        while let Some(Token::Operator(operator)) = self.cursor.peek()
            && operator.precedence() > looser
        {
            let span = self.cursor.bump();
            let right = Box::new(self.binary(operator.precedence())?);
            self.cursor.extend_chain()?;
            expr = Expr::Binary(Binary { operator, left: Box::new(expr), right, span });
        }
        self.cursor.end_chain(chain);
        Ok(expr)
    }

    fn atom(&mut self) -> Parse<Expr> {
        use Token::{Close, Name, Open};
        match self.ahead::<4>() {
            [Some(Name), ..] => self.after_variable(),
            [Some(Token::OpenBrace), ..] => self.block(),
            [Some(Token::Not), ..] => {
                self.cursor.bump();
                Ok(Expr::Not { operand: self.nested(Self::atom)? })
            }
            [Some(Token::If), ..] => {
                let test = self.test()?;
                self.cursor.expect(Token::Then, "`then`: the test is a single variable")?;
                let then = self.nested(Self::block)?;
                self.cursor.expect(Token::Else, "`else`")?;
                Ok(Expr::If { test, then, otherwise: self.nested(Self::block)? })
            }
            [Some(Token::While), ..] => {
                Ok(Expr::While { test: self.test()?, body: self.nested(Self::block)? })
            }
            [Some(Token::New), ..] => {
                self.cursor.bump();
                let class = self.name("a class name")?;
                Ok(Expr::New { class, arguments: self.list(Self::argument)? })
            }
            [Some(Open), Some(Name), Some(Close), Some(Name)] => {
                self.cursor.bump();
                let class = self.name("a class name")?;
                self.cursor.bump();
                Ok(Expr::Cast { class, object: self.variable("a variable")? })
            }
            [Some(Open), next, ..] if next != Some(Close) => {
                self.cursor.bump();
                let inner = self.nested(Self::sequence)?;
                self.cursor.expect(Close, "an operator or `)`")?;
                Ok(*inner)
            }
            _ => self.literal("an expression").map(Expr::Value),
        }
    }

    /// The keyword `if` or `while`, and its variable.
    fn test(&mut self) -> Parse<Var> {
        self.cursor.bump();
        self.bracketed(|parser| parser.variable("a variable to test"))
    }

    /// `v`, `v instanceof cn`, `v.f` or `v.mn(arguments)`
    fn after_variable(&mut self) -> Parse<Expr> {
        let object = self.variable("a variable")?;
        if self.cursor.eat(Token::Instanceof) {
            return Ok(Expr::Instanceof { object, class: self.name("a class name")? });
        }
        if !self.cursor.eat(Token::Dot) {
            return Ok(Expr::Variable { name: object });
        }
        let member = self.name("a field or method name")?;
        Ok(if self.cursor.at(Token::Open) {
            Expr::Call { object, method: member, arguments: self.list(Self::argument)? }
        } else {
            Expr::GetField { object, field: member }
        })
    }

    /// The grammar has only variables here, but the course's example passes literals.
    fn argument(&mut self) -> Parse<Argument> {
        const WHAT: &str = "a variable or a literal";
        self.bracketed(|parser| match parser.cursor.peek() {
            Some(Token::Name) => Ok(Argument::Variable { name: parser.variable(WHAT)? }),
            _ => parser.literal(WHAT).map(Argument::Value),
        })
    }

    /// A test or an argument, inside any number of grouping brackets.
    fn bracketed<T>(&mut self, inner: fn(&mut Self) -> Parse<T>) -> Parse<T> {
        let mut open = 0_usize;
        while self.cursor.peek_at(1) != Some(Token::Close) && self.cursor.eat(Token::Open) {
            open += 1;
        }
        let parsed = inner(self)?;
        for _ in 0..open {
            self.cursor
                .expect(Token::Close, "`)`: a test or an argument cannot be an operation")?;
        }
        Ok(parsed)
    }

    fn literal(&mut self, what: &str) -> Parse<Literal> {
        use Token::{Decimal, Integer};
        let start = self.cursor.span();
        let value = match self.ahead() {
            [Some(Token::Null), _] => Value::Null,
            [Some(Token::True), _] => Value::Bool(true),
            [Some(Token::False), _] => Value::Bool(false),
            [Some(Token::Open), Some(Token::Close)] => {
                self.cursor.bump();
                Value::Void
            }
            [Some(Integer | Decimal | Token::Location), _] => self.number(1)?,
            [Some(Token::Operator(Operator::Subtract)), Some(Integer | Decimal)] => {
                self.cursor.bump();
                self.number(-1)?
            }
            _ => return Err(self.cursor.expected(what)),
        };
        Ok(Literal { value, span: start.to(self.cursor.bump()) })
    }

    /// The value of the next token, times `sign`.
    fn number(&mut self, sign: i8) -> Parse<Value> {
        let span = self.cursor.span();
        let text = self.cursor.text(span);
        let value = match self.cursor.peek() {
            Some(Token::Integer) => (text.parse::<i128>().ok())
                .and_then(|int| i64::try_from(int * i128::from(sign)).ok())
                .map(Value::Int),
            Some(Token::Decimal) => (text.parse::<f64>().ok())
                .filter(|float| float.is_finite())
                .map(|float| Value::Float(float * f64::from(sign))),
            _ => text[1..].parse().ok().map(|location| Value::Location(Location(location))),
        };
        match value {
            Some(Value::Location(_)) => self.unspecified.push(LOCATION_LITERAL),
            Some(Value::Int(int)) if i32::try_from(int).is_err() => {
                self.unspecified.push(WIDE_INTEGER);
            }
            _ => {}
        }
        value.ok_or_else(|| Diagnostic::syntax(span, "this number is too large"))
    }

    /// Parses a subtree one level further down.
    fn nested(&mut self, inner: fn(&mut Self) -> Parse<Expr>) -> Parse<Box<Expr>> {
        self.cursor.descend()?;
        let expr = inner(self)?;
        self.cursor.ascend();
        Ok(Box::new(expr))
    }

    /// The next few tokens.
    fn ahead<const N: usize>(&self) -> [Option<Token>; N] {
        std::array::from_fn(|ahead| self.cursor.peek_at(ahead))
    }
}
