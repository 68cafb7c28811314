//! Wrong variables, blocks and control flow.

use super::{Fired, stuck};
use crate::contract::World;
use crate::corejava::machine::{Configuration, Focus, Frame};
use crate::corejava::rules::Rule;
use crate::corejava::syntax::{Expr, Type, Value, Var};
use crate::text::Span;

pub(super) fn if_stuck_on_non_bool(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let Expr::If { test, .. } = m.evaluating()? else { return None };
    if let Value::Bool(_) = m.held(test)? { None } else { stuck(test.span, "this is not a bool") }
}

pub(super) fn error_not_propagated(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let Focus::Error = m.focus else { return None };
    (m.context.last()?.propagation() == Rule::ContextError)
        .then(|| stuck(Span::default(), "no rule passes the error on"))?
}

pub(super) fn branch_local_dropped(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let whole = m.evaluating()?;
    let (Expr::If { test, .. } | Expr::While { test, .. }) = whole else { return None };
    let (block, rule) = match (whole, m.held(test)?) {
        (Expr::If { then, .. }, Value::Bool(true)) => (then, Rule::IfTrue),
        (Expr::If { otherwise, .. }, Value::Bool(false)) => (otherwise, Rule::IfFalse),
        (Expr::While { body, .. }, Value::Bool(true)) => (body, Rule::WhileTrue),
        _ => return None,
    };
    let Expr::Block { local: Some(_), body } = &**block else { return None };
    let focus =
        if rule == Rule::WhileTrue { Focus::unrolled(body, whole) } else { Focus::on(body) };
    m.fire(|m| m.leave(focus, rule))
}

pub(super) fn bool_starts_true(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let Expr::Block { local: Some(local), body } = m.evaluating()? else { return None };
    (local.typ == Type::Bool).then(|| {
        m.fire(|m| {
            m.block_local(local, body).inspect(|_| m.stack.update(&local.name, Value::Bool(true)))
        })
    })?
}

pub(super) fn while_tests_once(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let Expr::While { test, body } = m.evaluating()? else { return None };
    (m.held(test)? == Value::Bool(true))
        .then(|| m.fire(|m| m.go_to(body.unbraced(), Rule::WhileTrue)))?
}

pub(super) fn assignment_retypes(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    after_assignment(m, |m, var, value| {
        if let Value::Location(_) = value {
            let position = m.stack.topmost[var.slot as usize];
            m.stack.bindings[position as usize].typ = m.type_of(value);
        }
    })
}

pub(super) fn assignment_gives_value(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    after_assignment(m, |m, _, value| m.focus = Focus::Value(value))
}

/// Parameters have fresh names, so only locals are ever bound twice.
pub(super) fn update_every_binding(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    after_assignment(m, |m, var, value| {
        let mut position = m.stack.topmost[var.slot as usize];
        while !var.is_parameter()
            && let Some(binding) = m.stack.bindings.get_mut(position as usize)
        {
            binding.value = value;
            position = binding.hidden;
        }
    })
}

/// A parameter's fresh name is never looked up again, so only locals go on hiding others.
pub(super) fn ret_never_pops(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let (Frame::Ret(position), value) = m.redex()? else { return None };
    let binding = m.stack.bindings[position as usize];
    if binding.var.is_parameter() {
        m.stack.topmost[binding.var.slot as usize] = binding.hidden;
    }
    m.fire_frame(|m| m.give(value, Rule::Ret))
}

pub(super) fn target_checked_first(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let Expr::SetField { object, .. } = m.evaluating()? else { return None };
    if let Value::Location(_) = m.held(object)? {
        return None;
    }
    m.fire(|_| Err(Rule::FieldSetNotLocation.at(object.span, "this is not an object")))
}

/// Makes the assignment that is due and, if it succeeds, does more.
fn after_assignment<'p>(
    m: &mut Configuration<'p>,
    more: impl FnOnce(&mut Configuration<'p>, &Var, Value),
) -> Fired {
    let (Frame::Assign(var), value) = m.redex()? else { return None };
    m.fire_frame(|m| m.assign(var, value).inspect(|_| more(m, var, value)))
}
