//! Wrong operators, variables and arrays.

use super::Wrong;
use crate::contract::{Location, World};
use crate::kool::code::{Node, NodeId, Op, TypeId};
use crate::kool::machine::{Cell, Config, Value};
use crate::kool::rules::Rule;
use crate::kool::syntax::Operator;

/// The binary operator at the front, with its two values.
fn binary<'p>(m: &Config<'p>) -> Option<(&'p Node, Operator, Value, Value)> {
    let (_, node) = m.ready().filter(|(_, node)| node.strict == 2)?;
    let Op::Binary(operator) = node.op else { return None };
    Some((node, operator, m.thread.operand(node, 0), m.thread.operand(node, 1)))
}

/// Answers `==` and `!=` where `same` has an opinion.
fn equality(m: &mut Config<'_>, same: fn(Value, Value) -> Option<bool>) -> Wrong {
    let (node, operator, left, right) = binary(m)?;
    match operator {
        Operator::Equal => Some(m.give(node, Value::Bool(same(left, right)?), Rule::Equal)),
        Operator::NotEqual => Some(m.give(node, Value::Bool(!same(left, right)?), Rule::NotEqual)),
        _ => None,
    }
}

pub(super) fn equal_ignores_class(m: &mut Config<'_>, _: &mut World) -> Wrong {
    equality(m, |left, right| match (left, right) {
        (Value::Object(left), Value::Object(right)) => Some(left.layers == right.layers),
        _ => None,
    })
}

pub(super) fn strings_by_identity(m: &mut Config<'_>, _: &mut World) -> Wrong {
    equality(m, |left, right| matches!(left, Value::Text(_)).then_some(left == right))
}

pub(super) fn division_floors(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (node, Operator::Divide, Value::Int(a), Value::Int(b)) = binary(m)? else { return None };
    rounds_up(a, b)?.then(|| m.give(node, Value::Int(a / b - 1), Rule::Divide))
}

pub(super) fn remainder_floors(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (node, Operator::Remainder, Value::Int(a), Value::Int(b)) = binary(m)? else { return None };
    rounds_up(a, b)?.then(|| m.give(node, Value::Int(a % b + b), Rule::Remainder))
}

fn rounds_up(dividend: i64, divisor: i64) -> Option<bool> {
    Some(dividend.checked_rem(divisor)? != 0 && (dividend < 0) != (divisor < 0))
}

pub(super) fn integers_wrap(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (node, Operator::Multiply, Value::Int(a), Value::Int(b)) = binary(m)? else { return None };
    Some(m.give(node, Value::Int(a.wrapping_mul(b)), Rule::Multiply))
}

pub(super) fn increment_gives_old(m: &mut Config<'_>, world: &mut World) -> Wrong {
    let (_, node) = m.ready().filter(|(_, node)| node.op == Op::Increment)?;
    let old = m.load_from(m.target(node).ok()?).ok()?;
    Some(m.rewrite(world).and_then(|rule| m.value(old, rule)))
}

pub(super) fn uninitialised_is_zero(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let Op::Local { slot, .. } = m.ready()?.1.op else { return None };
    let Cell::Undefined(TypeId::INT) = m.store[m.thread.location(slot).index()] else {
        return None;
    };
    Some(m.value(Value::Int(0), Rule::Lookup))
}

pub(super) fn index_off_by_one(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (id, node) =
        m.ready().filter(|(_, node)| matches!(node.op, Op::Index | Op::IndexTarget))?;
    let &[Some(Value::Array { ty, first, length }), Some(Value::Int(index))] = m.thread.slots(node)
    else {
        return None;
    };
    if index != i64::from(length) {
        return None;
    }
    // A spare element, like the last, stands in for whatever the host's memory holds there.
    let last = length.checked_sub(1).map(|last| m.store[(first.0 + last) as usize]);
    m.store.push(last.unwrap_or(Cell::Undefined(m.code.types.element(ty)?)));
    Some(m.found(id, Location::new(m.store.len() - 1), Rule::Index))
}

/// The assignment at the front, with its location and value.
fn assignment(m: &Config<'_>) -> Option<(NodeId, Location, Value)> {
    let (id, node) = m.ready().filter(|(_, node)| matches!(node.op, Op::Assign { .. }))?;
    Some((id, m.target(node).ok()?, m.thread.operand(node, 1)))
}

/// Stores the value, and then checks that the first type is a subtype of the second.
fn store(m: &mut Config<'_>, id: NodeId, at: Location, value: Value, types: [TypeId; 2]) -> Wrong {
    m.write(at, value);
    m.thread.drop_operands(&m.code[id]);
    Some(m.check(id, types[0], types[1], value, Rule::Assignment))
}

pub(super) fn assignment_keeps_class(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (id, at, value @ Value::Object(_)) = assignment(m)? else { return None };
    store(m, id, at, value, [value.ty(), m.store[at.index()].ty()])
}

pub(super) fn assignment_unchecked(m: &mut Config<'_>, world: &mut World) -> Wrong {
    let (id, at, value @ Value::Object(_)) = assignment(m)? else { return None };
    let ty = m.store[at.index()].ty();
    store(m, id, at, m.unsafe_cast(value, ty, world).ok()?, [ty, ty])
}

pub(super) fn arrays_covariant(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (id, at, Value::Array { ty: from, first, length }) = assignment(m)? else { return None };
    let (ty, types) = (m.store[at.index()].ty(), &m.code.types);
    store(m, id, at, Value::Array { ty, first, length }, [types.element(from)?, types.element(ty)?])
}
