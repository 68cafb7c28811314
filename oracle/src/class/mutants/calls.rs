//! Wrong calls and returns.

use super::Fired;
use crate::class::machine::{Cesk, Control, Naming, Task};
use crate::class::rules::Rule;
use crate::class::syntax::{Expr, Method, THIS, Var};
use crate::contract::{Location, World};

pub(super) fn wrong_pitch(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let Task::Return(body) = m.searching()? else { return None };
    let locations = locations(m, &body.result_variables, Naming::Own);
    m.env.restore(m.kont.pop());
    bind_all(m, &body.result_variables, locations);
    Some(Ok(m.focus(&body.result, Rule::Pitch)))
}

pub(super) fn no_tail_calls(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    if let Some((_, Task::Return(_))) = m.returning() {
        m.env.restore(m.kont.pop());
        return Some(Ok(Rule::Pitch));
    }
    let Task::Return(body) = m.searching()? else { return None };
    matches!(body.result, Expr::Call { .. }).then(|| Ok(m.focus(&body.result, Rule::Pitch)))
}

pub(super) fn tail_call_keeps_scope(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let Task::Return(body) = m.searching()? else { return None };
    let Expr::Call { .. } = body.result else { return None };
    m.kont.frame().env = m.env.save();
    Some(Ok(m.pitch(body)))
}

pub(super) fn this_parameter_wins(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let first = m.store.len();
    let (method, _) = make_call(m)?;
    if let Some(index) = method.parameters.iter().position(|var| var.number == THIS) {
        m.env.bind(THIS, Naming::Own, Location::new(first + index));
    }
    Some(Ok(Rule::Call))
}

pub(super) fn callee_sees_caller(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let (first, caller) = (m.store.len(), m.env.save());
    let (method, _) = make_call(m)?;
    m.env.restore(caller);
    bind_all(m, &method.parameters, (first..).map(Location::new));
    m.env.bind(THIS, Naming::Own, Location::new(m.store.len() - 1));
    Some(Ok(Rule::Call))
}

pub(super) fn arguments_by_reference(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let (method, arguments) = make_call(m)?;
    bind_all(m, &method.parameters, arguments);
    m.env.bind(THIS, Naming::Own, Location::new(m.store.len() - 1));
    Some(Ok(Rule::Call))
}

pub(super) fn receiver_copied(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    make_call(m)?;
    let this = m.store.len() - 1;
    m.store[this] = m.copy(m.store[this]).unwrap_or(m.store[this]);
    Some(Ok(Rule::Call))
}

pub(super) fn extra_arguments_ignored(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let (Expr::Call { object, method, arguments }, naming) = m.evaluating()? else { return None };
    let wanted = m.method(m.object(object, naming).ok()?, method).ok()?.parameters.len();
    Some(Ok(m.call(object, method, arguments.get(..wanted)?, naming)))
}

/// Makes the call in the control if it succeeds. Gives the method and where the arguments were.
fn make_call<'p>(m: &mut Cesk<'p>) -> Option<(&'p Method, Vec<Location>)> {
    let Control::Expr(Expr::Call { object, method, arguments }, naming) = m.control else {
        return None;
    };
    let callee = m.callee(object, method, arguments, naming).ok()?;
    let locations = locations(m, arguments, naming);
    m.call(object, method, arguments, naming);
    Some((callee, locations))
}

fn locations(m: &Cesk<'_>, vars: &[Var], naming: Naming) -> Vec<Location> {
    vars.iter().map(|var| m.env.location(var, naming)).collect()
}

fn bind_all(m: &mut Cesk<'_>, vars: &[Var], locations: impl IntoIterator<Item = Location>) {
    for (var, location) in vars.iter().zip(locations) {
        m.env.bind(var.number, Naming::Own, location);
    }
}
