//! Expressions, one function for each priority group that has prefix or postfix operators.
//!
//! Two of those groups hold both kinds and declare no associativity, so using a prefix and a
//! postfix operator of one group on the same operand is ambiguous.

use super::{Parser, Token, tokens};
use crate::kool::syntax::{Expr, ExprKind, Operator, Priority};
use crate::text::{Diagnostic, Parse, Span, Symbol};

impl Parser<'_, '_> {
    pub(super) fn expr(&mut self) -> Parse<Expr> {
        self.operand(Priority::Assign)
    }

    /// `(e, …)`
    pub(super) fn arguments(&mut self) -> Parse<Vec<Expr>> {
        self.cursor.expect(Token::Open, "`(`")?;
        self.list(Token::Close, "`,` or `)`", Self::expr)
    }

    /// An expression of the group `loosest`, or a tighter one.
    fn operand(&mut self, loosest: Priority) -> Parse<Expr> {
        self.cursor.descend()?;
        let (start, chain) = (self.cursor.span(), self.cursor.start_chain());
        let (mut left, mut group) = if loosest >= Priority::Not && self.cursor.eat(Token::Bang) {
            let operand = Box::new(self.operand(Priority::Not)?);
            (self.since(start, ExprKind::Not { operand }), Priority::Not)
        } else if loosest >= Priority::Spawn && self.cursor.eat(Token::Spawn) {
            let body = self.block()?;
            (self.since(start, ExprKind::Spawn { body }), Priority::Spawn)
        } else {
            (self.call_group()?, Priority::Call)
        };
        self.refuse_postfix()?;
        while let Some(operator) = self.operator().filter(|next| next.priority() <= loosest) {
            self.refuse_left_operand(group, operator)?;
            self.cursor.bump();
            self.cursor.extend_chain()?;
            let right = Box::new(self.operand(operator.right_priority())?);
            left = self.since(start, ExprKind::Binary { operator, left: Box::new(left), right });
            group = operator.priority();
        }
        if loosest == Priority::Assign && self.cursor.eat(Token::Assign) {
            self.cursor.extend_chain()?;
            let value = Box::new(self.expr()?);
            left = self.since(start, ExprKind::Assign { target: Box::new(left), value });
        }
        self.cursor.end_chain(chain);
        self.cursor.ascend();
        Ok(left)
    }

    /// `-e`, `e(…)`, `sizeOf(e)` and `read()`
    fn call_group(&mut self) -> Parse<Expr> {
        let start = self.cursor.span();
        let mut expr = self.negation()?;
        while self.cursor.at(Token::Open) {
            if self.cursor.text(start) == "-" {
                return Err(self.ambiguous(start, "`-(f(x))` or `(-f)(x)`"));
            }
            self.cursor.extend_chain()?;
            let arguments = self.arguments()?;
            expr = self.since(start, ExprKind::Call { callee: Box::new(expr), arguments });
        }
        Ok(expr)
    }

    fn negation(&mut self) -> Parse<Expr> {
        let start = self.cursor.span();
        let kind = if self.cursor.eat(Token::Minus) {
            ExprKind::Negate { operand: self.nested(Self::negation)? }
        } else if self.cursor.eat(Token::SizeOf) {
            ExprKind::SizeOf { array: Box::new(self.test()?) }
        } else if self.cursor.eat(Token::Read) {
            self.cursor.expect(Token::Open, "`(`")?;
            self.cursor.expect(Token::Close, "`)`")?;
            ExprKind::Read
        } else {
            return self.index_group();
        };
        Ok(self.since(start, kind))
    }

    /// `e[…]`
    fn index_group(&mut self) -> Parse<Expr> {
        let start = self.cursor.span();
        let mut expr = self.member_group()?;
        while self.cursor.eat(Token::OpenSquare) {
            self.cursor.extend_chain()?;
            let indices = self.list(Token::CloseSquare, "`,` or `]`", Self::expr)?;
            expr = self.since(start, ExprKind::Index { array: Box::new(expr), indices });
        }
        // The static definition's grammar, unlike the dynamic one's, lets this follow an element.
        while self.cursor.at(Token::InstanceOf) {
            self.static_only = self.static_only.take().or_else(|| self.refuse_postfix().err());
            self.cursor.bump();
            self.cursor.extend_chain()?;
            let class = self.name("a class name")?;
            expr = self.since(start, ExprKind::InstanceOf { object: Box::new(expr), class });
        }
        Ok(expr)
    }

    /// `++e`, `(C) e`, `e.x` and `e instanceOf C`
    fn member_group(&mut self) -> Parse<Expr> {
        let start = self.cursor.span();
        if let Some(prefixed) = self.prefixed()? {
            return match self.cursor.at(Token::Dot) || self.cursor.at(Token::InstanceOf) {
                true if self.cursor.text(start) == "++" => {
                    Err(self.ambiguous(start, "`++(o.x)` or `(++o).x`"))
                }
                true => {
                    Err(self.ambiguous(start, "`((C) o).x`, or cast a variable that holds `o.x`"))
                }
                false => Ok(prefixed),
            };
        }
        let mut expr = self.atom()?;
        loop {
            let kind = if self.cursor.eat(Token::Dot) {
                ExprKind::Member { object: Box::new(expr), name: self.name("a member name")? }
            } else if self.cursor.eat(Token::InstanceOf) {
                ExprKind::InstanceOf { object: Box::new(expr), class: self.name("a class name")? }
            } else {
                return Ok(expr);
            };
            self.cursor.extend_chain()?;
            expr = self.since(start, kind);
        }
    }

    /// `++e` or `(C) e`, if one comes next.
    fn prefixed(&mut self) -> Parse<Option<Expr>> {
        let operand: fn(&mut Self) -> Parse<Expr> = |p| p.prefixed()?.map_or_else(|| p.atom(), Ok);
        let start = self.cursor.span();
        if self.cursor.eat(Token::PlusPlus) {
            let target = self.nested(operand)?;
            return Ok(Some(self.since(start, ExprKind::Increment { target })));
        }
        if !self.at_cast() {
            return Ok(None);
        }
        self.cursor.bump();
        let class = self.name("a class name")?;
        self.cursor.bump();
        let also_a_call = self.cursor.at(Token::Open) && !self.at_cast();
        let object = self.nested(operand)?;
        // A call cannot be indexed, so a `[` leaves only the cast.
        if also_a_call && !self.cursor.at(Token::OpenSquare) {
            let cure = "`f(x)` for a call, or `(C) x` with a variable for a cast";
            return Err(self.ambiguous(start, cure));
        }
        Ok(Some(self.since(start, ExprKind::Cast { class, object })))
    }

    fn atom(&mut self) -> Parse<Expr> {
        let start = self.cursor.span();
        let text = self.cursor.text(start);
        let kind = match self.cursor.peek() {
            Some(Token::Name) => ExprKind::Name { name: Symbol::new(text) },
            Some(Token::Digits) => ExprKind::Int { value: tokens::integer(text, start)? },
            Some(Token::Quoted) => ExprKind::String { value: tokens::string(text, start)? },
            Some(Token::True) => ExprKind::Bool { value: true },
            Some(Token::False) => ExprKind::Bool { value: false },
            Some(Token::This) => ExprKind::This,
            Some(Token::Super) => ExprKind::Super,
            Some(Token::Open) => return self.test(),
            Some(Token::New) => {
                self.cursor.bump();
                let (class, arguments) = (self.name("a class name")?, self.arguments()?);
                return Ok(self.since(start, ExprKind::New { class, arguments }));
            }
            Some(Token::Bang | Token::Spawn | Token::Minus | Token::SizeOf | Token::Read) => {
                return Err(self.refuse(format!(
                    "`{text}` binds less tightly than the operator before it: put the `{text}` \
                     expression in parentheses"
                )));
            }
            _ => return Err(self.cursor.expected("an expression")),
        };
        self.cursor.bump();
        Ok(Expr { kind, span: start })
    }

    fn operator(&self) -> Option<Operator> {
        Some(match self.cursor.peek()? {
            Token::Star => Operator::Multiply,
            Token::Slash => Operator::Divide,
            Token::Percent => Operator::Remainder,
            Token::Plus => Operator::Add,
            Token::Minus => Operator::Subtract,
            Token::Less => Operator::Less,
            Token::LessEqual => Operator::LessEqual,
            Token::Greater => Operator::Greater,
            Token::GreaterEqual => Operator::GreaterEqual,
            Token::Equal => Operator::Equal,
            Token::NotEqual => Operator::NotEqual,
            Token::And => Operator::And,
            Token::Or => Operator::Or,
            _ => return None,
        })
    }

    /// A postfix operator that its own group did not take follows something of a looser group.
    fn refuse_postfix(&self) -> Parse<()> {
        let example = match self.cursor.peek() {
            Some(Token::Dot) => "`(a[i]).x` or `(o.m()).n()`",
            Some(Token::InstanceOf) => "`(a[i]) instanceOf C`",
            Some(Token::OpenSquare) => "`(f(x))[i]`",
            Some(Token::PlusPlus) => return Err(self.refuse("`++` goes before its operand")),
            _ => return Ok(()),
        };
        let operator = self.cursor.text(self.cursor.span());
        Err(self.refuse(format!(
            "`{operator}` binds more tightly than the expression before it: put that in \
             parentheses, as in {example}"
        )))
    }

    fn refuse_left_operand(&self, left: Priority, operator: Operator) -> Parse<()> {
        match (left, operator.priority()) {
            (Priority::Comparison, Priority::Comparison) => Err(self.refuse(
                "comparisons do not associate: put one in parentheses, as in `(a < b) == c`",
            )),
            (Priority::Spawn, _) => Err(self.refuse(format!(
                "`{operator}` binds more tightly than `spawn`: put the `spawn` in parentheses"
            ))),
            _ => Ok(()),
        }
    }

    #[cold]
    fn ambiguous(&self, start: Span, cure: &str) -> Diagnostic {
        let message = format!("this is ambiguous in KOOL's grammar: use parentheses, as in {cure}");
        Diagnostic::syntax(start.to(self.cursor.previous()), message)
    }

    fn nested(&mut self, operand: fn(&mut Self) -> Parse<Expr>) -> Parse<Box<Expr>> {
        self.cursor.descend()?;
        let operand = operand(self)?;
        self.cursor.ascend();
        Ok(Box::new(operand))
    }

    fn since(&self, start: Span, kind: ExprKind) -> Expr {
        Expr { kind, span: start.to(self.cursor.previous()) }
    }
}
