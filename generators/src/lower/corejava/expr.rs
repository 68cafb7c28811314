//! Expressions.

use super::Lowerer;
use super::objects::needs_variables;
use crate::lower::text::{Decimal, Piece, put};
use crate::portable::{Expr, ExprKind, Name, Operator, Place, Type};

// How tightly a place binds what stands in it.
const ANYWHERE: u8 = 0;
const PRODUCT: u8 = 5;
const ATOM: u8 = 6;

/// What may stand in a list of arguments, or be assigned to.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    /// A variable, or a literal that is a word.
    Name(Name),
    Int(i64),
    Field(Name, Name),
}

impl Piece for Operand {
    fn put(&self, text: &mut String) {
        match *self {
            Self::Name(name) => name.put(text),
            Self::Int(value) => value.put(text),
            Self::Field(object, field) => put!(text, object, ".", field),
        }
    }
}

impl Lowerer<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Option<()> {
        self.at(ANYWHERE, expr)
    }

    /// `target = expr`, after any temporaries that the expression's last operation needs.
    pub(super) fn assign(&mut self, target: Operand, expr: &Expr) -> Option<()> {
        if needs_variables(expr) {
            return self.on_variables(expr, Some(target));
        }
        self.store_in(Some(target));
        self.expr(expr)
    }

    pub(super) fn store_in(&mut self, target: Option<Operand>) {
        target.into_iter().for_each(|target| put!(&mut self.text, target, "="));
    }

    /// The expression itself if it is a variable, or else a temporary that holds its value.
    pub(super) fn variable(&mut self, expr: &Expr) -> Option<Name> {
        match expr.kind {
            ExprKind::This => Some(Name::new("this")),
            ExprKind::Read(Place::Variable(var)) => Some(self.names[var]),
            _ => self.temporary(expr),
        }
    }

    fn temporary(&mut self, expr: &Expr) -> Option<Name> {
        let name = self.fresh();
        self.declare(expr.ty, name)?;
        self.assign(Operand::Name(name), expr)?;
        self.put(";");
        Some(name)
    }

    /// The course's example passes literals, but its grammar does not: submissions get none.
    pub(super) fn argument(&mut self, expr: &Expr) -> Option<Operand> {
        match expr.kind {
            ExprKind::Int(value) if !self.audience.graded => Some(Operand::Int(value)),
            _ => self.variable(expr).map(Operand::Name),
        }
    }

    /// Arguments are read only once all are ready, so a variable that a later one may change is
    /// copied.
    pub(super) fn arguments<'e>(
        &mut self,
        exprs: impl Iterator<Item = &'e Expr> + Clone,
    ) -> Option<Vec<Operand>> {
        let mut later = exprs.clone();
        let operand = |expr: &Expr| {
            later.next();
            match expr.variable() {
                Some(var)
                    if later
                        .clone()
                        .any(|it| it.any(&|e| stores(e) && e.mentioned() == Some(var))) =>
                {
                    self.temporary(expr).map(Operand::Name)
                }
                _ => self.argument(expr),
            }
        };
        exprs.map(operand).collect()
    }

    /// No expression changes a variable that holds an object, so it can be read late.
    pub(super) fn target(&mut self, place: &Place) -> Option<Operand> {
        match place {
            Place::Variable(var) => Some(Operand::Name(self.names[*var])),
            Place::Field(object, field) => {
                Some(Operand::Field(self.variable(object)?, self.program[*field].name))
            }
            Place::Static(_) | Place::Element(..) => None,
        }
    }

    fn at(&mut self, place: u8, expr: &Expr) -> Option<()> {
        let binds = match expr.kind {
            ExprKind::Binary(operator, ..) => precedence(operator),
            ExprKind::Negate(_) => PRODUCT,
            ExprKind::Choose { .. } if self.audience.graded => ANYWHERE,
            _ if stores(expr) => return self.block(|l| l.store(expr)),
            _ => ATOM,
        };
        // The course gives no precedences, so submissions are not held to ours.
        let bracketed =
            binds < if self.audience.graded && place != ANYWHERE { ATOM } else { place };
        self.put(if bracketed { "(" } else { "" });
        self.scope(|l| l.bare(expr))?;
        self.put(if bracketed { ")" } else { "" });
        Some(())
    }

    fn bare(&mut self, expr: &Expr) -> Option<()> {
        match &expr.kind {
            ExprKind::Int(value) => put!(&mut self.text, *value),
            ExprKind::Bool(value) => self.put(if *value { "true" } else { "false" }),
            ExprKind::Real(value) => put!(&mut self.text, Decimal(*value)),
            ExprKind::Null => self.put(if expr.ty == Type::Void { "()" } else { "null" }),
            ExprKind::This => self.put("this"),
            ExprKind::Read(Place::Variable(var)) => self.names[*var].put(&mut self.text),
            ExprKind::Not(operand) => {
                self.put("!");
                self.at(ATOM, operand)?;
            }
            ExprKind::Negate(operand) => {
                self.put(if expr.ty == Type::Real { "-1.0*." } else { "-1*" });
                self.at(ATOM, operand)?;
            }
            ExprKind::Binary(operator, left, right) => {
                self.binary(*operator, left, right, expr.ty)?
            }
            ExprKind::Choose { test, then, otherwise } => {
                self.conditional(
                    test,
                    |l| l.block(|l| l.expr(then)),
                    |l| l.block(|l| l.expr(otherwise)),
                )?;
            }
            ExprKind::Echo(operand) => self.block(|l| {
                let name = l.show(operand)?;
                put!(&mut l.text, ";", name);
                Some(())
            })?,
            ExprKind::Detour(operand) => self.block(|l| l.expr(operand))?,
            _ => self.on_variables(expr, None)?,
        }
        Some(())
    }

    fn binary(&mut self, operator: Operator, left: &Expr, right: &Expr, ty: Type) -> Option<()> {
        if operator == Operator::Remainder {
            let [a, b] = self.arguments([left, right].into_iter())?[..] else { return None };
            self.remainder(a, b);
            return Some(());
        }
        self.at(precedence(operator), left)?;
        self.put(operator.symbol());
        self.put(if ty == Type::Real { "." } else { "" });
        self.at(precedence(operator) + 1, right)
    }

    fn remainder(&mut self, a: Operand, b: Operand) {
        put!(&mut self.text, "(", a, "-((", a, "/", b, ")*", b, "))");
    }

    /// An assignment is void here, so the target is read again for the value.
    fn store(&mut self, expr: &Expr) -> Option<()> {
        let target = self.target(expr.place()?)?;
        match &expr.kind {
            ExprKind::Increment { by, gives_new, .. } => {
                let (step, back) = if *by == 1 { ("+1", "-1") } else { ("-1", "+1") };
                put!(&mut self.text, target, "=", target, step, ";", target);
                self.put(if *gives_new { "" } else { back });
                return Some(());
            }
            ExprKind::Update(Operator::Remainder, _, value) => {
                let old = self.fresh();
                self.declare(Type::Int, old)?;
                put!(&mut self.text, old, "=", target, ";");
                let divisor = self.argument(value)?;
                put!(&mut self.text, target, "=");
                self.remainder(Operand::Name(old), divisor);
            }
            ExprKind::Update(operator, _, value) => {
                put!(&mut self.text, target, "=", target, operator.symbol());
                self.at(ATOM, value)?;
            }
            ExprKind::Assign(_, value) => {
                self.assign(target, value)?;
            }
            _ => return None,
        }
        put!(&mut self.text, ";", target);
        Some(())
    }
}

fn stores(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Assign(..) | ExprKind::Update(..) | ExprKind::Increment { .. })
}

fn precedence(operator: Operator) -> u8 {
    match operator {
        Operator::Or => 1,
        Operator::And => 2,
        Operator::Add | Operator::Subtract => 4,
        Operator::Multiply | Operator::Divide => PRODUCT,
        // It is written in brackets.
        Operator::Remainder => ATOM,
        _ => 3,
    }
}
