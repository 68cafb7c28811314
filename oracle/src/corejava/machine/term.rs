//! The expression e, held open at the place where it steps.
//!
//! Each congruence rule of the lecture has the form "if e steps, so does `F[e]`". A [`Frame`] is
//! such an F, and the [`Focus`] is what the innermost one surrounds. Both point into the program,
//! so that no step copies code.

use std::slice::from_ref;

use crate::corejava::syntax::{Binary, Expr, Name, Value, Var};

#[derive(Clone, Copy)]
pub(in crate::corejava) enum Focus<'p> {
    /// The whole program, before it starts.
    Program,
    Value(Value),
    /// An expression of the program, other than a literal.
    Expr(&'p Expr),
    /// The `v` that `(cn) v` leaves.
    Variable(&'p Var),
    /// `first; rest`
    Sequence(&'p Expr, &'p [Expr]),
    /// `body` inside a `ret` for each of the positions `from..to` of V.
    Rets {
        from: u32,
        to: u32,
        body: &'p Expr,
    },
    Error,
}

#[derive(Clone, Copy)]
pub(in crate::corejava) enum Frame<'p> {
    /// `v = □`
    Assign(&'p Var),
    /// `v.f = □`
    SetField(&'p Var, &'p Name),
    /// `ret(v, □)`, for the variable at this position of V.
    Ret(u32),
    /// `□; rest`
    Sequence(&'p [Expr]),
    /// `□ op e2`
    Left(&'p Binary),
    /// `val op □`
    Right(&'p Binary, Value),
    /// `!□`, and the operand as it was written.
    Not(&'p Expr),
}

impl<'p> Focus<'p> {
    #[inline]
    pub(in crate::corejava) fn on(expr: &'p Expr) -> Self {
        if let Expr::Value(literal) = expr { Self::Value(literal.value) } else { Self::Expr(expr) }
    }

    /// The sequence of one expression or more.
    #[inline]
    pub(in crate::corejava) fn on_all(items: &'p [Expr]) -> Self {
        match items {
            [only] => Self::on(only),
            _ => Self::Sequence(&items[0], &items[1..]),
        }
    }

    /// `body; while v {body}`
    #[inline]
    pub(in crate::corejava) fn unrolled(body: &'p Expr, whole_loop: &'p Expr) -> Self {
        Self::Sequence(body.unbraced(), from_ref(whole_loop))
    }

    /// As `F[e]`, if there is an e that must become a value first.
    #[inline]
    pub(in crate::corejava) fn split(&self) -> Option<(Frame<'p>, Self)> {
        let (frame, inner): (_, &Expr) = match *self {
            Self::Expr(Expr::Assign { name, value }) => (Frame::Assign(name), value),
            Self::Expr(Expr::SetField { object, field, value }) => {
                (Frame::SetField(object, field), value)
            }
            Self::Expr(Expr::Sequence { items }) => (Frame::Sequence(&items[1..]), &items[0]),
            Self::Expr(Expr::Binary(binary)) => (Frame::Left(binary), &binary.left),
            Self::Expr(Expr::Not { operand }) => (Frame::Not(operand), operand),
            Self::Sequence(first, rest) => (Frame::Sequence(rest), first),
            Self::Rets { from, to, body } if from + 1 == to => (Frame::Ret(from), body),
            Self::Rets { from, to, body } => {
                return Some((Frame::Ret(from), Self::Rets { from: from + 1, to, body }));
            }
            _ => return None,
        };
        Some((frame, Self::on(inner)))
    }
}
