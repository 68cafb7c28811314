//! Mistakes in initialisation, jumps and exceptions.

use super::Override;
use crate::contract::World;
use crate::typol_java::code::{Kind, Try};
use crate::typol_java::machine::{Abrupt, Purpose, Stage, Thread};
use crate::typol_java::rules::Rule;

/// The initialisers run when the constructor that `this(…)` called is about to end.
pub(super) fn initialisers_run_twice(m: &mut Thread<'_>, _: &mut World) -> Override {
    let caller = m.waiting.last()?;
    let (Kind::Closure, Kind::Closure, Purpose::Effect) =
        (m.running()?, &caller.node.kind, m.env.purpose)
    else {
        return None;
    };
    let Kind::ThisInvocation(class, _) = caller.node.operands.first()?.kind else { return None };
    let body = m.code.instance_initialisers[class.0 as usize].as_ref()?;
    let is_ending = m.is_evaluated() && !std::ptr::eq(m.env.body?, body);
    (is_ending && caller.pending.len() + 1 == caller.node.operands.len()).then(|| {
        m.drop_closure();
        m.enter_without_arguments(body, m.env.owner, Purpose::Call);
        Ok(Rule::InstanceInitialisation)
    })
}

pub(super) fn superclass_not_initialised(m: &mut Thread<'_>, _: &mut World) -> Override {
    matches!(m.running()?, Kind::InitialiseSuperclass(_)).then(|| Ok(m.finish(Rule::StatementEnd)))
}

pub(super) fn continue_skips_update(m: &mut Thread<'_>, _: &mut World) -> Override {
    matches!((&m.task.node.kind, m.abrupt?), (Kind::Loop(_), Abrupt::Continue)).then(|| {
        (m.abrupt, m.task.pending) = (None, &[]);
        Ok(Rule::JumpArrival)
    })
}

/// The `try` statement that is being left.
fn leaving<'p>(m: &Thread<'p>) -> Option<(&'p Try, Stage, Abrupt)> {
    let Kind::Try(statement) = &m.task.node.kind else { return None };
    Some((statement, m.task.stage, m.abrupt?))
}

pub(super) fn catch_needs_exact_class(m: &mut Thread<'_>, _: &mut World) -> Override {
    let (statement, Stage::Running, Abrupt::Throw(exception, _)) = leaving(m)? else { return None };
    let class = m.objects.class_of(exception);
    if let Some(handler) = statement.handlers.iter().find(|each| each.classes.contains(&class)) {
        return Some(Ok(m.catch(handler, exception)));
    }
    m.task.stage = Stage::Handling;
    None
}

pub(super) fn sibling_clause_catches(m: &mut Thread<'_>, _: &mut World) -> Override {
    let (Kind::Block(_), Abrupt::Throw(exception, _)) = (&m.task.node.kind, m.abrupt?) else {
        return None;
    };
    let Kind::Try(statement) = &m.waiting.last()?.node.kind else { return None };
    let mut later = statement
        .handlers
        .iter()
        .skip_while(|each| !std::ptr::eq(&each.block, m.task.node))
        .skip(1);
    let handler = later.find(|each| m.handles(each, exception))?;
    m.close_scope();
    m.pop();
    Some(Ok(m.catch(handler, exception)))
}

pub(super) fn jump_skips_finally(m: &mut Thread<'_>, _: &mut World) -> Override {
    let (_, stage, abrupt) = leaving(m)?;
    (stage != Stage::Finally && !matches!(abrupt, Abrupt::Throw(..)))
        .then(|| Ok(m.finish(Rule::Unwind)))
}

pub(super) fn finally_cannot_override(m: &mut Thread<'_>, _: &mut World) -> Override {
    let (_, Stage::Finally, abrupt) = leaving(m)? else { return None };
    let exception @ Abrupt::Throw(..) = (*m.interrupted.last()?)? else { return None };
    (!matches!(abrupt, Abrupt::Throw(..))).then(|| {
        m.interrupted.pop();
        Ok(m.jump(exception, Rule::FinallyResume))
    })
}
