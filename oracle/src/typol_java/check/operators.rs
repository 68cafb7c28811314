//! Unary, binary and conditional operators.

use std::mem::take;
use std::rc::Rc;

use super::expressions::{converted, fits_char};
use super::flow::Maybe;
use super::{Checked, Checker, Static, Typed};
use crate::text::Span;
use crate::typol_java::code::{Kind, Node};
use crate::typol_java::parse::unsupported;
use crate::typol_java::syntax::{Binary, Expr, Expression, Unary};
use crate::typol_java::table::Type;
use crate::typol_java::values::{self, Value};

impl Checker {
    /// A `boolean`, with what may be so of the variables if it is true, and if it is false.
    pub(super) fn test(&mut self, rule: Static, expr: &Rc<Expr>) -> Checked<(Typed, [Maybe; 2])> {
        let (typed, outcomes) = self.with_outcomes(expr)?;
        if typed.r#type != Type::BOOLEAN {
            return Err(self.mismatch(rule, expr.span, typed.r#type, Type::BOOLEAN));
        }
        Ok((typed, outcomes))
    }

    fn with_outcomes(&mut self, expr: &Rc<Expr>) -> Checked<(Typed, [Maybe; 2])> {
        let typed = self.expression(expr)?;
        let after = take(&mut self.flow.here.maybe);
        // Unlike Java's specification, `javac` looks through casts here.
        let mut bare = expr;
        while let Expression::Cast { operand, .. } = &bare.kind {
            bare = operand;
        }
        let outcomes = match (typed.constant, &bare.kind) {
            (Some(Value::Bool(true)), _) => [after, Maybe::default()],
            (Some(Value::Bool(false)), _) => [Maybe::default(), after],
            (
                _,
                Expression::Binary { operator: Binary::And | Binary::Or, .. }
                | Expression::Unary { operator: Unary::Not, .. }
                | Expression::Conditional { .. },
            ) => take(&mut self.flow.outcomes),
            _ => [after.clone(), after],
        };
        Ok((typed, outcomes))
    }

    fn set_outcomes(&mut self, outcomes: [Maybe; 2]) {
        self.flow.here.maybe = outcomes[0].union(&outcomes[1]);
        self.flow.outcomes = outcomes;
    }

    pub(super) fn unary(
        &mut self,
        expr: &Rc<Expr>,
        op: Unary,
        operand: &Rc<Expr>,
    ) -> Checked<Typed> {
        let operand = if op == Unary::Not {
            let (operand, [if_true, if_false]) = self.test(Static::OperandTypes, operand)?;
            self.set_outcomes([if_false, if_true]);
            operand
        } else {
            self.expression(operand)?
        };
        let r#type = match (op, operand.r#type) {
            (Unary::Not, _) => Type::BOOLEAN,
            (_, Type::INT | Type::CHAR) => Type::INT,
            (Unary::Plus | Unary::Minus, Type::DOUBLE) => Type::DOUBLE,
            (_, other) => {
                let message = format!("`{op}` does not apply to `{}`", self.table.show(other));
                return Err(Static::OperandTypes.at(expr.span, message));
            }
        };
        let constant = operand.constant.and_then(|value| values::unary(op, value));
        Ok(Typed { node: Node::of(expr, Kind::Unary(op), [operand.node]), r#type, constant })
    }

    pub(super) fn binary(
        &mut self,
        expr: &Rc<Expr>,
        op: Binary,
        left: &Rc<Expr>,
        right: &Rc<Expr>,
    ) -> Checked<Typed> {
        let (left, right) = match op {
            Binary::And | Binary::Or => self.short_circuit(op, left, right)?,
            _ => (self.expression(left)?, self.expression(right)?),
        };
        let r#type = self.result_type(op, left.r#type, right.r#type, expr.span)?;
        let operands = left.constant.zip(right.constant);
        let (kind, constant) = if r#type == Type::STRING {
            let text = operands
                .map(|pair| self.constants.concatenate(pair.into(), expr.span))
                .transpose()?;
            (Kind::Concatenate(text), text.map(Value::Str))
        } else {
            (Kind::Binary(op), operands.and_then(|(a, b)| values::binary(op, a, b).ok()))
        };
        Ok(Typed { node: Node::of(expr, kind, [left.node, right.node]), r#type, constant })
    }

    fn short_circuit(
        &mut self,
        op: Binary,
        left: &Rc<Expr>,
        right: &Rc<Expr>,
    ) -> Checked<(Typed, Typed)> {
        let (goes_on, decides) = if op == Binary::And { (0, 1) } else { (1, 0) };
        let (left, mut first) = self.test(Static::OperandTypes, left)?;
        self.flow.here.maybe = take(&mut first[goes_on]);
        let (right, mut outcomes) = self.test(Static::OperandTypes, right)?;
        outcomes[decides] = outcomes[decides].union(&first[decides]);
        self.set_outcomes(outcomes);
        Ok((left, right))
    }

    pub(super) fn result_type(
        &self,
        op: Binary,
        left: Type,
        right: Type,
        span: Span,
    ) -> Checked<Type> {
        use Binary::{And, BitAnd, BitOr, Equal, NotEqual, Or, Xor};
        let numeric = left.is_numeric() && right.is_numeric();
        let integral = left.is_integral() && right.is_integral();
        let boolean = left == Type::BOOLEAN && right == Type::BOOLEAN;
        Ok(match op {
            Binary::Plus if left == Type::STRING || right == Type::STRING => Type::STRING,
            Binary::Times | Binary::Divide | Binary::Remainder | Binary::Plus | Binary::Minus
                if numeric =>
            {
                if integral {
                    Type::INT
                } else {
                    Type::DOUBLE
                }
            }
            Binary::ShiftLeft
            | Binary::ShiftRight
            | Binary::ShiftUnsigned
            | BitAnd
            | Xor
            | BitOr
                if integral =>
            {
                Type::INT
            }
            Binary::Less | Binary::Greater | Binary::AtMost | Binary::AtLeast if numeric => {
                Type::BOOLEAN
            }
            BitAnd | Xor | BitOr | And | Or if boolean => Type::BOOLEAN,
            Equal | NotEqual if self.is_castable(left, right) => Type::BOOLEAN,
            Equal | NotEqual
                if [left, right].contains(&Type::OBJECT)
                    && (left.is_primitive() || right.is_primitive()) =>
            {
                return Err(unsupported(span, "unboxing"));
            }
            _ => {
                let (left, right) = (self.table.show(left), self.table.show(right));
                return Err(Static::OperandTypes
                    .at(span, format!("`{op}` does not apply to `{left}` and `{right}`")));
            }
        })
    }

    pub(super) fn conditional(
        &mut self,
        expr: &Rc<Expr>,
        test: &Rc<Expr>,
        branches: [&Rc<Expr>; 2],
    ) -> Checked<Typed> {
        let (test, [if_true, if_false]) = self.test(Static::Condition, test)?;
        self.flow.here.maybe = if_true;
        let (then, [then_true, then_false]) = self.with_outcomes(branches[0])?;
        self.flow.here.maybe = if_false;
        let (otherwise, [else_true, else_false]) = self.with_outcomes(branches[1])?;
        self.set_outcomes([then_true.union(&else_true), then_false.union(&else_false)]);

        let r#type = self.common_type(&then, &otherwise, expr.span)?;
        let (then, otherwise) = (converted(then, r#type), converted(otherwise, r#type));
        let constant = match (test.constant, then.constant, otherwise.constant) {
            (Some(test), Some(a), Some(b)) => Some(if test == Value::Bool(true) { a } else { b }),
            _ => None,
        };
        let kind = Kind::Conditional(Box::new([then.node, otherwise.node]));
        Ok(Typed { node: Node::of(expr, kind, [test.node]), r#type, constant })
    }

    fn common_type(&self, then: &Typed, otherwise: &Typed, span: Span) -> Checked<Type> {
        Ok(match (then.r#type, otherwise.r#type) {
            (a, b) if a.is_reference() && b.is_reference() => self.table.join(a, b),
            (Type::CHAR, _) if fits_char(otherwise) => Type::CHAR,
            (_, Type::CHAR) if fits_char(then) => Type::CHAR,
            (a, b) if self.table.is_subtype(a, b) => b,
            (a, b) if self.table.is_subtype(b, a) => a,
            _ => return Err(unsupported(span, "boxing a branch of `?:`")),
        })
    }
}
