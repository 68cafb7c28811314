//! Wrong threads and locks.

use super::Wrong;
use crate::contract::term::ThreadId;
use crate::contract::{Halt, World};
use crate::kool::code::{Op, TypeId};
use crate::kool::machine::{Config, Item, Object, Value};
use crate::kool::rules::Rule;
use crate::kool::stuck::Stuck;

pub(super) fn spawn_copies_variables(m: &mut Config<'_>, world: &mut World) -> Wrong {
    let (_, node) = m.ready().filter(|(_, node)| node.op == Op::Spawn)?;
    let (own, base) = (m.thread.env.clone(), m.thread.activation.base as usize);
    m.thread.env.truncate(base);
    own[base..]
        .iter()
        .for_each(|binding| m.bind(binding.variable, m.store[binding.location.index()]));
    let fired = m.spawn(node, world);
    m.thread.env = own;
    Some(fired)
}

pub(super) fn join_does_not_wait(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (_, node) = m.ready().filter(|(_, node)| node.op == Op::Join)?;
    Some(m.finish(node, Rule::Join))
}

pub(super) fn rendezvous_does_not_wait(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (_, node) = m.ready().filter(|(_, node)| node.op == Op::Rendezvous)?;
    Some(m.finish(node, Rule::Rendezvous))
}

pub(super) fn main_ends_program(m: &mut Config<'_>, _: &mut World) -> Wrong {
    m.has_ended(ThreadId(0)).then(|| Err(Halt::value(()).into()))
}

pub(super) fn locks_outlive_thread(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let Item::Done = m.thread.top else { return None };
    m.thread.holds.clear();
    Some(m.end_thread())
}

pub(super) fn locks_not_reentrant(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (_, node) = m.ready().filter(|(_, node)| node.op == Op::Acquire)?;
    m.busy.contains_key(&m.key(m.thread.operand(node, 0))).then(|| Err(Stuck::LockBusy.into()))
}

pub(super) fn release_ignores_count(m: &mut Config<'_>, world: &mut World) -> Wrong {
    let (_, node) = m.ready().filter(|(_, node)| node.op == Op::Release)?;
    let key = m.key(m.thread.operand(node, 0));
    m.thread.holds.get_mut(&key)?.count = 0;
    Some(m.release(node, world))
}

pub(super) fn lock_ignores_class(m: &mut Config<'_>, _: &mut World) -> Wrong {
    let (_, node) = m.ready().filter(|(_, node)| matches!(node.op, Op::Acquire | Op::Release))?;
    let lock = Value::Object(Object { class: TypeId::OBJECT, ..m.object(node).ok()? });
    m.thread.set_operand(node, 0, lock);
    None
}
