//! Wrong blocks, declarations and control flow.

use super::Fired;
use crate::class::machine::{Cesk, Naming, Task, Value};
use crate::class::rules::Rule;
use crate::class::syntax::{Expr, Stmt};
use crate::contract::World;

pub(super) fn block_keeps_scope(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let Task::EndOfBlock = m.searching()? else { return None };
    m.kont.pop();
    Some(Ok(m.search(Rule::BlockExit)))
}

pub(super) fn def_reuses_location(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let (value, Task::Def(def)) = m.returning()? else { return None };
    m.env.binds(m.env.save(), &def.name).then(|| {
        m.store[m.env.location(&def.name, Naming::Own).index()] = value;
        m.kont.drop_def();
        Ok(m.search(Rule::DefBind))
    })
}

pub(super) fn assignment_rebinds(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let (value, Task::Stmt(Stmt::Assign { name, .. })) = m.returning()? else { return None };
    let location = m.allocate(value);
    m.env.bind(name.number, Naming::Own, location);
    Some(Ok(m.assign(name, value)))
}

pub(super) fn test_not_evaluated(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let Task::Stmt(Stmt::If0 { test, .. }) = m.searching()? else { return None };
    (!matches!(test, Expr::Number { .. })).then(|| Ok(m.give(Value::truth(false), Rule::IfSearch)))
}

pub(super) fn loop_runs_once(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let (test, Task::Stmt(Stmt::While0 { body, .. })) = m.returning()? else { return None };
    (test == Value::truth(true)).then(|| Ok(m.branch(body, Rule::WhileTrue)))
}

pub(super) fn object_test_is_error(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let (Value::Object(_), Task::Stmt(Stmt::If0 { test, .. })) = m.returning()? else {
        return None;
    };
    let span = test.variables().next().map(|var| var.span).unwrap_or_default();
    Some(Ok(m.fail(Rule::IfElse, span, "the test is an object".to_owned())))
}
