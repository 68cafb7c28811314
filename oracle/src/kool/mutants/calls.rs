//! Wrong calls and returns.

use super::Wrong;
use crate::contract::World;
use crate::kool::code::{Callee, Node, Op};
use crate::kool::machine::{Config, Item, LayerId, Redex, Value};
use crate::kool::rules::Rule;

pub(super) fn static_dispatch(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (redex, node) = m.calling(Callee::Member)?;
    let Value::Object(object) = m.thread.slots(node)[0]? else { return None };
    select(m, redex, super::objects::from_class(m, object)?, Rule::Dispatch)
}

pub(super) fn super_from_top(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (redex, _) = m.calling(Callee::Super)?;
    select(m, redex, m.layers.top(m.thread.activation.object.layers)?.below, Rule::DispatchSuper)
}

/// Makes the callee the member that these layers have.
pub(super) fn select(m: &mut Config<'_>, redex: Redex, layers: LayerId, rule: Rule) -> Wrong {
    let Op::Call(_, name) = m.code[redex.node].op else { return None };
    let (location, _) = m.layers.find(m.code, layers, name)?;
    Some(m.callee_becomes(redex, Callee::Lookup, Value::Loc(location), rule))
}

pub(super) fn callee_keeps_class(m: &mut Config<'_>, world: &mut World) -> Wrong {
    method(m)?;
    m.rewrite(world).ok()?;
    let object = &mut m.thread.activation.object;
    object.class = m.layers.top(object.layers).map_or(object.class, |top| top.class);
    Some(Ok(Rule::Apply))
}

pub(super) fn result_type_as_declared(m: &mut Config<'_>, world: &mut World) -> Wrong {
    let Op::Method { variable, .. } = method(m)?.op else { return None };
    let (_, declared) = m.code.types.signature(m.code[variable].ty)?;
    m.rewrite(world).ok()?;
    m.thread.activation.return_type = declared;
    Some(Ok(Rule::Apply))
}

pub(super) fn extra_arguments_ignored(m: &mut Config<'_>, world: &mut World) -> Wrong {
    let (wanted, (id, node)) = (method(m)?.arity() + 1, m.ready()?);
    let extra = node.strict.checked_sub(wanted)? as usize;
    let dropped = m.thread.operands.split_off(m.thread.operands.len() - extra);
    let fired = m.apply(id, &Node { strict: wanted, ..*node }, world);
    Some(fired.inspect_err(|_| m.thread.operands.extend(dropped)))
}

/// The method that is about to be applied.
fn method<'p>(m: &Config<'p>) -> Option<&'p Node> {
    let (_, node) = m.ready().filter(|(_, node)| matches!(node.op, Op::Call(..)))?;
    if let Value::Method { method, .. } = m.thread.operand(node, 0) {
        Some(&m.code[method])
    } else {
        None
    }
}

pub(super) fn return_keeps_class(m: &mut Config<'_>, world: &mut World) -> Wrong {
    let (_, node) = m.ready().filter(|(_, node)| node.op == Op::Return)?;
    let object = m.object(node).ok()?;
    m.rewrite(world).ok()?;
    *m.thread.operands.last_mut()? = Some(Value::Object(object));
    Some(Ok(Rule::Return))
}

pub(super) fn parameters_covariant(m: &mut Config<'_>, world: &mut World) -> Wrong {
    let (Item::Subtypes(lists) | Item::AndSubtypes(lists)) = waiting_lists(m)? else { return None };
    let rule = m.rewrite(world).ok()?;
    if let (Item::Subtype { from, to }, 1..) = (m.thread.top, lists.at) {
        m.thread.top = Item::Subtype { from: to, to: from };
    }
    Some(Ok(rule))
}

/// The item that the next step takes a pair of types from, if it does.
fn waiting_lists(m: &Config<'_>) -> Option<Item> {
    if let Item::Value(_) = m.thread.top { m.thread.k.last().copied() } else { Some(m.thread.top) }
}
