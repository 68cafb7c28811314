//! Wrong objects and operators.

use rustc_hash::FxHashSet;

use super::Fired;
use crate::class::machine::{Cesk, Naming, Objects, Task, Value};
use crate::class::rules::Rule;
use crate::class::step::compare;
use crate::class::syntax::{Expr, Stmt};
use crate::contract::World;
use crate::contract::term::ObjectId;

pub(super) fn assignment_copies(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let (value, Task::Stmt(Stmt::Assign { name, .. })) = m.returning()? else { return None };
    let copy = m.copy(value)?;
    Some(Ok(m.assign(name, copy)))
}

pub(super) fn field_store_copies(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let (value, Task::Stmt(Stmt::SetField { object, field, .. })) = m.returning()? else {
        return None;
    };
    let copy = m.copy(value)?;
    Some(Ok(m.field_set(object, field, copy)))
}

pub(super) fn field_store_checks_first(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let Task::Stmt(Stmt::SetField { object, field, .. }) = m.searching()? else { return None };
    let why = m.field(object, field, Naming::Own).err()?;
    Some(Ok(m.fail(Rule::FieldSetError, object.span, why)))
}

pub(super) fn missing_field_ignored(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let (_, Task::Stmt(Stmt::SetField { object, field, .. })) = m.returning()? else { return None };
    m.object(object, Naming::Own).ok()?;
    m.field(object, field, Naming::Own).err()?;
    m.kont.drop_stmt();
    Some(Ok(m.search(Rule::FieldSet)))
}

pub(super) fn equal_by_identity(m: &mut Cesk<'_>, world: &mut World) -> Fired {
    equal(m, world, |_, left, right| Some(left == right))
}

pub(super) fn equal_ignores_class(m: &mut Cesk<'_>, world: &mut World) -> Fired {
    let mut met = FxHashSet::default();
    equal(m, world, |objects, left, right| {
        if objects.fields(left).len() != objects.fields(right).len() {
            return Some(false);
        }
        (!met.insert((left, right))).then_some(true)
    })
}

pub(super) fn equal_rejects_cycles(m: &mut Cesk<'_>, world: &mut World) -> Fired {
    let mut met = FxHashSet::default();
    equal(m, world, |objects, left, right| {
        (objects.class(left) != objects.class(right) || !met.insert((left, right))).then_some(false)
    })
}

/// `==` with another way to settle a pair of objects.
fn equal(
    m: &mut Cesk<'_>,
    world: &mut World,
    mut verdict: impl FnMut(&Objects, ObjectId, ObjectId) -> Option<bool>,
) -> Fired {
    let (Expr::Equal { left, right }, naming) = m.evaluating()? else { return None };
    let pair = (m.value(left, naming), m.value(right, naming));
    let holds = compare(&m.objects, pair, world, |left, right| verdict(&m.objects, left, right));
    Some(holds.map(|holds| m.give(Value::truth(holds), Rule::Equal)))
}

pub(super) fn division_truncates(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let (left, right) = division(m)?;
    (right != 0.0).then(|| Ok(m.give(Value::Number((left / right).trunc()), Rule::Divide)))
}

pub(super) fn zero_divisor_allowed(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let (left, right) = division(m)?;
    (right == 0.0).then(|| Ok(m.give(Value::Number(left / right), Rule::Divide)))
}

fn division(m: &Cesk<'_>) -> Option<(f64, f64)> {
    let (Expr::Divide { left, right }, naming) = m.evaluating()? else { return None };
    m.numbers(left, right, naming).ok()
}

pub(super) fn isa_number_is_error(m: &mut Cesk<'_>, _: &mut World) -> Fired {
    let (Expr::Isa { object, .. }, naming) = m.evaluating()? else { return None };
    let why = m.object(object, naming).err()?;
    Some(Ok(m.fail(Rule::Isa, object.span, why)))
}
