//! Wrong subtyping, casts and instance tests.

use super::Fired;
use super::calls::creating;
use crate::contract::World;
use crate::corejava::classes::{ClassId, ClassTable};
use crate::corejava::machine::{Configuration, Focus, Frame, Premise};
use crate::corejava::rules::Rule;
use crate::corejava::syntax::{Argument, Expr, Name, Type, Value, Var};
use crate::text::Span;

pub(super) fn null_cast_passes(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let Expr::Cast { class, object } = m.evaluating()? else { return None };
    holds_null(m, object, class)?;
    m.fire(|m| m.leave(Focus::Variable(object), Rule::Cast))
}

pub(super) fn null_instanceof_false(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let Expr::Instanceof { object, class } = m.evaluating()? else { return None };
    holds_null(m, object, class)?;
    m.fire(|m| m.give(Value::Bool(false), Rule::Instanceof))
}

fn holds_null(m: &Configuration<'_>, var: &Var, class: &Name) -> Option<()> {
    m.table.class(class)?;
    (m.held(var)? == Value::Null).then_some(())
}

pub(super) fn new_checks_declared(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    let (_, class, arguments) = creating(m)?;
    let fields = m.table.fields(class);
    let misfit = arguments.iter().zip(&fields).find(|(argument, field)| {
        let Argument::Variable { name } = argument else { return false };
        m.stack.get(name).is_some_and(|binding| !m.table.is_subtype(&binding.typ, &field.typ))
    });
    let (argument, _) = misfit.filter(|_| fields.len() == arguments.len())?;
    m.fire(|_| Err(Rule::NewMismatch.at(argument.span(), "its declared type does not fit")))
}

pub(super) fn instanceof_exact(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    instanceof(m, |_, class, wanted| class == wanted)
}

pub(super) fn cast_unchecked(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    cast(m, |_, _, _| true)
}

pub(super) fn any_object_fits(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    store(m, |_, _, _| true)
}

pub(super) fn reversed(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    everywhere(m, |table, class, wanted| table.derives(wanted, class))
}

pub(super) fn within<const LEVELS: usize>(m: &mut Configuration<'_>, _: &mut World) -> Fired {
    everywhere(m, |table, class, wanted| {
        table.ancestors(class).take(LEVELS + 1).any(|ancestor| ancestor == wanted)
    })
}

/// Stands in for "the first class is derived from the second".
type Derives = fn(&ClassTable, ClassId, ClassId) -> bool;

fn everywhere(m: &mut Configuration<'_>, derives: Derives) -> Fired {
    store(m, derives).or_else(|| cast(m, derives)).or_else(|| instanceof(m, derives))
}

fn instanceof(m: &mut Configuration<'_>, derives: Derives) -> Fired {
    let Expr::Instanceof { object, class } = m.evaluating()? else { return None };
    let result = derives(m.table, m.held_object(object)?.class, m.table.class(class)?);
    m.fire(|m| m.give(Value::Bool(result), Rule::Instanceof))
}

fn cast(m: &mut Configuration<'_>, derives: Derives) -> Fired {
    let Expr::Cast { class, object } = m.evaluating()? else { return None };
    match derives(m.table, m.held_object(object)?.class, m.table.class(class)?) {
        true => m.fire(|m| m.leave(Focus::Variable(object), Rule::Cast)),
        false => m.fire(|_| Err(Rule::CastMismatch.at(object.span, "the cast fails"))),
    }
}

/// The rules that put a value in a variable, a field or a parameter.
fn store(m: &mut Configuration<'_>, derives: Derives) -> Fired {
    let fits = |m: &Configuration<'_>, value, wanted, span, rule| {
        fits(m, derives, value, wanted, span, rule)
    };
    match m.redex() {
        Some((Frame::Assign(var), value)) => {
            let declared = m.stack.get(var)?.typ;
            return m.fire_frame(|m| {
                fits(m, value, declared, var.span, Rule::AssignMismatch)?;
                m.stack.update(var, value);
                m.give(Value::Void, Rule::Assign)
            });
        }
        Some((Frame::SetField(var, name), value)) => {
            let object = m.held_object(var)?;
            let field = m.table.field(object.class, name)?;
            return m.fire_frame(|m| {
                fits(m, value, field.typ, name.span, Rule::FieldSetMismatch)?;
                m.heap.set(object, field, value);
                m.give(Value::Void, Rule::FieldSet)
            });
        }
        _ => {}
    }
    if let Some((name, class, arguments)) = creating(m) {
        let fields =
            Some(m.table.fields(class)).filter(|fields| fields.len() == arguments.len())?;
        return m.fire(|m| {
            m.all_defined(arguments, Rule::NewUndefined)?;
            for (field, &value) in fields.iter().zip(&m.values) {
                fits(m, value, field.typ, name.span, Rule::NewMismatch)?;
            }
            let location = m.heap.allocate(class, &m.values);
            m.give(location, Rule::New)
        });
    }
    let Expr::Call { object, method: name, arguments } = m.evaluating()? else { return None };
    let method = m.table.method(m.held_object(object)?.class, name)?.of(m.program);
    let receiver = m.held(object).filter(|_| method.parameters.len() == arguments.len())?;
    m.fire(|m| {
        m.all_defined(arguments, Rule::CallUndefined)?;
        for (parameter, &value) in method.parameters.iter().zip(&m.values) {
            fits(m, value, parameter.typ, name.span, Rule::CallMismatch)?;
        }
        m.enter(method, receiver)
    })
}

fn fits(
    m: &Configuration<'_>,
    derives: Derives,
    value: Value,
    wanted: Type,
    span: Span,
    otherwise: Rule,
) -> Premise<()> {
    let class = |typ| if let Type::Class { name } = typ { m.table.class(&name) } else { None };
    let found = m.type_of(value);
    let holds = match (class(found), class(wanted)) {
        (Some(found), Some(wanted)) => derives(m.table, found, wanted),
        _ => m.table.is_subtype(&found, &wanted),
    };
    if holds { Ok(()) } else { Err(m.mismatch(value, &wanted, span, otherwise)) }
}
