//! Wrong operators.

use std::slice::from_ref;
use std::sync::LazyLock;

use super::Fired;
use crate::contract::World;
use crate::corejava::machine::{Configuration, Focus, Frame};
use crate::corejava::rules::Rule;
use crate::corejava::step::holds;
use crate::corejava::syntax::Value::{Bool, Float, Int};
use crate::corejava::syntax::{Binary, Expr, Family, Operator, Type, Value};

pub(super) fn not_dropped(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let Expr::Not { operand } = m.evaluating()? else { return None };
    literal(operand).is_none().then(|| m.fire(|m| m.go_to(operand, Rule::NotStep)))?
}

pub(super) fn mixed_comparison(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let (binary, left, right) = operands(m, Family::Compare)?;
    let result = match (left, right) {
        (Int(a), Float(b)) => holds(binary.operator, a as f64, b),
        (Float(a), Int(b)) => holds(binary.operator, a, b as f64),
        _ => return None,
    };
    m.fire_frame(|m| m.give(result, Rule::Compare))
}

pub(super) fn float_left_unchecked(m: &mut Configuration<'_>, world: &mut World) -> Fired {
    let (binary, Int(left), right @ Float(_)) = operands(m, Family::Float)? else { return None };
    m.fire_frame(|m| m.both_values(binary, Float(left as f64), right, world))
}

/// With a value on the left too, either rule is right, so there is no mistake to make.
pub(super) fn right_checked_first(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let Expr::Binary(binary) = m.evaluating()? else { return None };
    let (wanted, rule) = match binary.operator.family() {
        Family::Int => (Type::Int, Rule::IntRightMismatch),
        Family::Float => (Type::Float, Rule::FloatRightMismatch),
        _ => return None,
    };
    literal(&binary.left).is_none().then_some(())?;
    let right = literal(&binary.right).filter(|&right| m.type_of(right) != wanted)?;
    m.fire(|m| Err(m.mismatch(right, &wanted, binary.span, rule)))
}

pub(super) fn equality_on_any_type(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let (frame @ (Frame::Left(binary) | Frame::Right(binary, _)), value) = m.redex()? else {
        return None;
    };
    let left = if let Frame::Right(_, left) = frame { left } else { value };
    let equality = matches!(binary.operator, Operator::Equal | Operator::Unequal);
    if !equality || matches!(left, Int(_) | Float(_)) {
        return None;
    }
    let Some((_, _, right)) = operands(m, Family::Compare) else {
        *m.context.last_mut()? = Frame::Right(binary, left);
        return m.fire(|m| m.go_to(&binary.right, Rule::CompareRight));
    };
    let result = (left == right) == (binary.operator == Operator::Equal);
    m.fire_frame(|m| m.give(Bool(result), Rule::Compare))
}

/// It looks at a literal or a variable in place, so that its other steps and states are right.
pub(super) fn logical_right_checked(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let (Frame::Left(binary), Bool(left)) = m.redex()? else { return None };
    let rule = match (binary.operator, left) {
        (Operator::And, true) => Rule::AndMismatch,
        (Operator::Or, false) => Rule::OrMismatch,
        _ => return None,
    };
    let right = match &*binary.right {
        Expr::Variable { name } => m.held(name)?,
        other => literal(other)?,
    };
    (m.type_of(right) != Type::Bool)
        .then(|| m.fire_frame(|m| Err(m.mismatch(right, &Type::Bool, binary.span, rule))))?
}

pub(super) fn or_becomes_and(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let (Frame::Left(binary), Bool(left)) = m.redex()? else { return None };
    if binary.operator != Operator::Or || literal(&binary.left).is_some() {
        return None;
    }
    m.fire_frame(|m| match left {
        true => m.go_to(&binary.right, Rule::AndTrue),
        false => m.give(Bool(false), Rule::AndFalse),
    })
}

pub(super) fn at_most_becomes_less(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let (binary, left @ (Int(_) | Float(_)), right) = operands(m, Family::Compare)? else {
        return None;
    };
    let stepped = literal(&binary.left).is_none() || literal(&binary.right).is_none();
    (binary.operator == Operator::AtMost && stepped && left == right)
        .then(|| m.fire_frame(|m| m.give(Bool(false), Rule::Compare)))?
}

/// `false && e` becomes `e; false`, and `true || e` becomes `e; true`.
pub(super) fn no_short_circuit(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    static RESULTS: LazyLock<[Expr; 2]> =
        LazyLock::new(|| [false, true].map(Bool).map(Expr::value));
    let (Frame::Left(binary), Bool(left)) = m.redex()? else { return None };
    let rule = match (binary.operator, left) {
        (Operator::And, false) => Rule::AndFalse,
        (Operator::Or, true) => Rule::OrTrue,
        _ => return None,
    };
    let result = from_ref(&RESULTS[usize::from(left)]);
    m.fire_frame(|m| m.leave(Focus::Sequence(&binary.right, result), rule))
}

pub(super) fn division_floors(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let (binary, Int(a), Int(b)) = operands(m, Family::Int)? else { return None };
    let rounds_up = a.checked_rem(b)? != 0 && (a < 0) != (b < 0);
    (binary.operator == Operator::Divide && rounds_up)
        .then(|| m.fire_frame(|m| m.give(Int(a / b - 1), Rule::Int)))?
}

/// The operation of this family whose operands have both become values.
fn operands<'p>(m: &mut Configuration<'p>, family: Family) -> Option<(&'p Binary, Value, Value)> {
    let found = match m.redex()? {
        (Frame::Left(binary), left) => (binary, left, literal(&binary.right)?),
        (Frame::Right(binary, left), right) => (binary, left, right),
        _ => return None,
    };
    (found.0.operator.family() == family).then_some(found)
}

fn literal(expr: &Expr) -> Option<Value> {
    if let Expr::Value(literal) = expr { Some(literal.value) } else { None }
}
