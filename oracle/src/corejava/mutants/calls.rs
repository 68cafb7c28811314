//! Wrong calls, and wrong inheritance of methods and fields.

use super::{Fired, stuck};
use crate::contract::World;
use crate::corejava::classes::{ClassId, Field};
use crate::corejava::machine::{Binding, Configuration, Frame};
use crate::corejava::rules::Rule;
use crate::corejava::syntax::{Argument, Expr, Name, Type, Var};

pub(super) fn receiver_on_top(m: &mut Configuration<'_>, world: &mut World) -> Fired {
    if let Some((Frame::Ret(_), _)) = m.redex()
        && let [.., argument, top] = m.stack.bindings[..]
        && top.var.slot == Var::this().slot
        && argument.var.is_parameter()
        && argument.var.slot != Var::this().slot
    {
        return stuck(argument.var.span, "`ret` does not find its variable on top of the stack");
    }
    let Expr::Call { object, method, arguments } = m.evaluating()? else { return None };
    m.fire(|m| {
        m.call(object, method, arguments, world)?;
        let pushed: Vec<Binding<'_>> = (0..=arguments.len()).flat_map(|_| m.stack.pop()).collect();
        pushed.into_iter().for_each(|it| m.stack.push(it.var, it.typ, it.value));
        Ok(Rule::Call)
    })
}

pub(super) fn arguments_by_name(m: &mut Configuration<'_>, world: &mut World) -> Fired {
    let Expr::Call { object, method, arguments } = m.evaluating()? else { return None };
    let position = |argument: &Argument| match argument {
        Argument::Variable { name } => Some(m.stack.topmost[name.slot as usize]),
        Argument::Value(_) => None,
    };
    let positions: Vec<Option<u32>> = arguments.iter().map(position).collect();
    m.fire(|m| {
        m.call(object, method, arguments, world)?;
        for (parameter, position) in m.stack.bindings.iter().rev().zip(positions.iter().rev()) {
            let topmost = &mut m.stack.topmost[parameter.var.slot as usize];
            *topmost = position.unwrap_or(*topmost);
        }
        Ok(Rule::Call)
    })
}

pub(super) fn inherited_missing(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let Expr::Call { object, method, .. } = m.evaluating()? else { return None };
    let class = m.held_object(object)?.class;
    (m.table.method(class, method)?.owner != class).then(|| {
        m.fire(|_| Err(Rule::CallMissing.at(method.span, "the class lacks this method")))
    })?
}

pub(super) fn static_dispatch(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let Expr::Call { object, .. } = m.evaluating()? else { return None };
    let Type::Class { name } = m.stack.get(object)?.typ else { return None };
    call_from(m, m.table.class(&name)?)
}

pub(super) fn inherited_override_skipped(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let Expr::Call { object, method, .. } = m.evaluating()? else { return None };
    let (table, class) = (m.table, m.held_object(object)?.class);
    let having = table.ancestors(class).take_while(|&class| table.method(class, method).is_some());
    let furthest = having.last()?;
    (table.method(class, method)?.owner != class).then(|| call_from(m, furthest))?
}

/// Calls the method as `class` has it, where that is an override too far up.
fn call_from(m: &mut Configuration<'_>, class: ClassId) -> Fired {
    let Expr::Call { object, method, arguments } = m.evaluating()? else { return None };
    let wrong = m.table.method(class, method)?;
    let right = m.table.method(m.held_object(object)?.class, method)?;
    let (callee, receiver) = (wrong.of(m.program), m.held(object)?);
    m.all_defined(arguments, Rule::CallUndefined).ok()?;
    (wrong.owner != right.owner && callee.parameters.len() == arguments.len())
        .then(|| m.fire(|m| m.enter(callee, receiver)))?
}

pub(super) fn child_fields_first(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let (name, class, arguments) = creating(m)?;
    let (table, fields) = (m.table, m.table.fields(class));
    let mut order: Vec<&Field> = Vec::new();
    for ancestor in table.ancestors(class).skip(1) {
        order.extend(&fields[table.field_count(ancestor)..fields.len() - order.len()]);
    }
    m.all_defined(arguments, Rule::NewUndefined)
        .ok()
        .filter(|()| order.len() == arguments.len())?;
    let mut values = m.values.clone();
    for (field, &value) in order.iter().zip(&m.values) {
        if !table.is_subtype(&m.type_of(value), &field.typ) {
            return m.fire(|m| Err(m.mismatch(value, &field.typ, name.span, Rule::NewMismatch)));
        }
        values[field.index] = value;
    }
    let location = m.heap.allocate(class, &values);
    m.fire(|m| m.give(location, Rule::New))
}

pub(super) fn grandparent_fields_lost(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let (name, class, _) = creating(m)?;
    let grandparent = m.table.ancestors(class).nth(2)?;
    (m.table.field_count(grandparent) > 0)
        .then(|| m.fire(|_| Err(Rule::NewArity.at(name.span, "there are too many arguments"))))?
}

/// The `new` in focus.
pub(super) fn creating<'p>(m: &Configuration<'p>) -> Option<(&'p Name, ClassId, &'p [Argument])> {
    let Expr::New { class, arguments } = m.evaluating()? else { return None };
    Some((class, m.table.class(class)?, arguments))
}
