//! Wrong members, casts and classes.

use super::{Wrong, calls};
use crate::contract::World;
use crate::kool::code::{Callee, Op};
use crate::kool::machine::{Config, Item, LayerId, Object, Value};
use crate::kool::rules::Rule;

/// The object's layers from that of its current class down.
pub(super) fn from_class(m: &Config<'_>, object: Object) -> Option<LayerId> {
    let mut stacks =
        std::iter::successors(Some(object.layers), |&stack| Some(m.layers.top(stack)?.below));
    stacks.find(|&stack| m.layers.top(stack).is_some_and(|top| top.class == object.class))
}

/// The layers that `super` stands for.
fn inherited(m: &Config<'_>) -> Option<LayerId> {
    Some(m.layers.top(from_class(m, m.thread.activation.object)?)?.below)
}

pub(super) fn super_keeps_layers(m: &mut Config<'_>, _: &mut World) -> Wrong {
    if let Some((redex, _)) = m.calling(Callee::Super) {
        return calls::select(m, redex, inherited(m)?, Rule::DispatchSuper);
    }
    let (id, node) = m.ready()?;
    let Op::SuperMember(name) = node.op else { return None };
    let (location, _) = m.layers.find(m.code, inherited(m)?, name)?;
    Some(m.found(id, location, Rule::SuperMember))
}

pub(super) fn super_assignable(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (redex, node) = m.calling(Callee::Value)?;
    let Op::MemberTarget(name) = node.op else { return None };
    let Op::Super = m.code[node.first].op else { return None };
    let (location, _) = m.layers.find(m.code, inherited(m)?, name)?;
    Some(m.found(redex.node, location, Rule::LvalueMember))
}

pub(super) fn empty_class_allowed(m: &mut Config<'_>, world: &mut World) -> Wrong {
    let Op::Class(class) = m.ready()?.1.op else { return None };
    Some(m.record_class(class, world))
}

pub(super) fn fields_dispatched(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (id, node) = m.ready()?;
    let (Op::Member(name) | Op::MemberTarget(name)) = node.op else { return None };
    let (location, _) = m.layers.find(m.code, m.object(node).ok()?.layers, name)?;
    Some(m.found(
        id,
        location,
        if let Op::Member(_) = node.op { Rule::Member } else { Rule::LvalueMember },
    ))
}

pub(super) fn method_value_dispatched(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (id, node) = m.ready()?;
    let Op::Member(name) = node.op else { return None };
    let (location, _) = m.layers.find(m.code, m.object(node).ok()?.layers, name)?;
    matches!(m.load_from(location), Ok(Value::Method { .. }))
        .then(|| m.found(id, location, Rule::Member))
}

pub(super) fn cast_unchecked(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (Item::Value(Value::Bool(false)), &Item::Guard { node, .. }) =
        (m.thread.top, m.thread.k.last()?)
    else {
        return None;
    };
    matches!(m.code[node].op, Op::Cast(_)).then(|| m.value(Value::Bool(true), Rule::Guard))
}

pub(super) fn cast_keeps_class(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (id, node) = m.ready()?;
    let Op::Cast(_) = node.op else { return None };
    Some(m.cast(id, node, m.object(node).ok()?.class))
}

pub(super) fn instance_of_exact(m: &mut Config<'_>, _: &mut World) -> Wrong {
    instance_of(m, |m, object, class| Some(m.layers.top(object.layers)?.class == class))
}

pub(super) fn instance_of_current_class(m: &mut Config<'_>, _: &mut World) -> Wrong {
    instance_of(m, |m, object, class| {
        Some(m.layers.stack(from_class(m, object)?).any(|layer| layer.class == class))
    })
}

/// Answers an `instanceOf` that the program spells, and leaves the test of a cast alone.
fn instance_of(
    m: &mut Config<'_>,
    test: fn(&Config<'_>, Object, crate::kool::code::TypeId) -> Option<bool>,
) -> Wrong {
    let (_, node) = m.ready()?;
    let Op::InstanceOf(class) = node.op else { return None };
    if let Op::Given(_) = m.code[node.first].op {
        return None;
    }
    let holds = test(m, m.object(node).ok()?, class)?;
    Some(m.give(
        node,
        Value::Bool(holds),
        if holds { Rule::InstanceOfTrue } else { Rule::InstanceOfFalse },
    ))
}
