//! Wrong loops, scopes and exceptions.

use super::Wrong;
use crate::contract::World;
use crate::kool::code::{Callee, Op, TypeId};
use crate::kool::machine::{Binding, Cell, Config, Item, Object, Redex, Stop, Value};
use crate::kool::rules::Rule;
use crate::kool::stuck::Stuck;
use crate::kool::syntax::Operator;

pub(super) fn empty_for_allowed(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (_, node) = m.ready().filter(|(_, node)| node.op == Op::EmptyFor)?;
    Some(m.focus(node.first, Rule::Block))
}

pub(super) fn for_step_outside_body(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (code, op) = (m.code, m.ready()?.1.op);
    let (Op::Local { slot, variable } | Op::LocalTarget { slot, variable }) = op else {
        return None;
    };
    let mut below = m.thread.k.iter().rev().copied();
    let statement = below.find(|item| item.node().is_none_or(|id| code[id].op == Op::Evaluate))?;
    code[statement.node()?].sugar.filter(|&sugar| sugar == Rule::For)?;
    let Item::SetEnv(height) = below.next()? else { return None };
    let base = m.thread.activation.base;
    let outside =
        m.thread.env.get(base as usize..height as usize).filter(|_| base + slot >= height)?;
    let hidden =
        outside.iter().rfind(|binding| code[binding.variable].name == code[variable].name)?;
    Some(match op {
        Op::Local { .. } => m.value(m.load_from(hidden.location).ok()?, Rule::Lookup),
        _ => m.value(Value::Loc(hidden.location), Rule::LvalueVariable),
    })
}

pub(super) fn and_evaluates_both(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (id, node) = m.ready().filter(|(_, node)| node.op == Op::Binary(Operator::And))?;
    let Value::Bool(false) = m.thread.operand(node, 0) else { return None };
    // The `&&` comes back marked as past its operands, behind a statement that drops the value.
    let discard = Redex { node: m.code.main, next: 0, callee: Callee::Value };
    m.thread.k.push(Item::Redex(Redex { node: id, next: 2, ..discard }));
    m.thread.k.push(Item::Frozen { redex: discard, hole: 0 });
    m.thread.operands.push(None);
    Some(m.focus(node.child(1), Rule::Heat))
}

pub(super) fn declaration_reuses_location(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let code = m.code;
    let Op::Declare(variable) = m.ready()?.1.op else { return None };
    let same_name = |binding: &&Binding| code[binding.variable].name == code[variable].name;
    let location = m.thread.environment().iter().rfind(same_name)?.location;
    m.store[location.index()] = Cell::Undefined(code[variable].ty);
    m.thread.env.push(Binding { variable, location });
    Some(m.proceed(Rule::Declare))
}

/// The types that a handler is about to compare.
fn catching(m: &Config<'_>) -> Option<(TypeId, TypeId)> {
    let (Item::Subtype { from, to }, Item::Catch(_)) = (m.thread.top, m.thread.k.last()?) else {
        return None;
    };
    Some((from, to))
}

pub(super) fn catch_skips_other_types(m: &mut Config<'_>, world: &mut World) -> Wrong {
    catching(m)?;
    Some(match m.rewrite(world) {
        Err(Stop::Stuck(Stuck::IncomparableTypes)) => {
            m.value(Value::Bool(false), Rule::SubtypeObject)
        }
        fired => fired,
    })
}

pub(super) fn catch_exact_class(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (from, to) = catching(m)?;
    let classes = m.code.types.is_class(from) && m.code.types.is_class(to);
    (classes && from != to).then(|| m.value(Value::Bool(false), Rule::SubtypeObject))
}

pub(super) fn catch_any_class(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (_, class) =
        catching(m).filter(|&(from, to)| from == TypeId::OBJECT && m.code.types.is_class(to))?;
    retype_thrown(m, class)?;
    Some(m.value(Value::Bool(true), Rule::SubtypeSame))
}

pub(super) fn catch_by_top_layer(m: &mut Config<'_>, world: &mut World) -> Wrong {
    let (_, node) = m.ready().filter(|(_, node)| node.op == Op::Throw)?;
    let class = m.layers.top(m.object(node).ok()?.layers)?.class;
    m.throw(node, world).ok()?;
    retype_thrown(m, class)?;
    Some(m.becomes(Item::Subtype { from: class, to: catching(m)?.1 }, Rule::Throw))
}

fn retype_thrown(m: &mut Config<'_>, class: TypeId) -> Option<()> {
    let &Value::Object(object) = m.thread.given.first()? else { return None };
    m.thread.set_given(Value::Object(Object { class, ..object }));
    Some(())
}

pub(super) fn throw_keeps_object(m: &mut Config<'_>, world: &mut World) -> Wrong {
    let (_, node) = m.ready().filter(|(_, node)| node.op == Op::Throw)?;
    let object = m.thread.activation.object;
    m.throw(node, world).ok()?;
    m.thread.activation.object = object;
    Some(Ok(Rule::Throw))
}
