//! Mistakes in operators, arrays and calls.

use super::quirks::{call_declared, storing};
use super::{Override, fired};
use crate::contract::World;
use crate::typol_java::code::{Kind, Place, Receiver};
use crate::typol_java::machine::{Stage, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::syntax::{Binary, Increment};
use crate::typol_java::table::api;
use crate::typol_java::values::Value::{self, Int};

fn operation_gives(m: &mut Thread<'_>, value: Value) -> Override {
    Some(Ok(m.give(value, Rule::BinaryOperationBetweenTwoValues)))
}

pub(super) fn no_short_circuit(m: &mut Thread<'_>, _: &mut World) -> Override {
    let (Kind::Binary(Binary::And | Binary::Or), [_]) = (m.running()?, m.operands()) else {
        return None;
    };
    Some(Ok(m.descend(Rule::BinaryOperationRightHandMemberEvaluation)))
}

pub(super) fn division_floors(m: &mut Thread<'_>, _: &mut World) -> Override {
    let (op @ (Binary::Divide | Binary::Remainder), Int(a), Int(b)) = m.operating()? else {
        return None;
    };
    let remainder = a.checked_rem(b).filter(|&remainder| remainder != 0 && (a < 0) != (b < 0))?;
    operation_gives(m, Int(if op == Binary::Divide { a / b - 1 } else { remainder + b }))
}

pub(super) fn overflow_saturates(m: &mut Thread<'_>, _: &mut World) -> Override {
    let result = match m.operating()? {
        (Binary::Plus, Int(a), Int(b)) => a.saturating_add(b),
        (Binary::Minus, Int(a), Int(b)) => a.saturating_sub(b),
        (Binary::Times, Int(a), Int(b)) => a.saturating_mul(b),
        _ => return None,
    };
    operation_gives(m, Int(result))
}

pub(super) fn shift_distance_unmasked(m: &mut Thread<'_>, _: &mut World) -> Override {
    match m.operating()? {
        (Binary::ShiftLeft | Binary::ShiftUnsigned, Int(_), Int(32..)) => {
            operation_gives(m, Int(0))
        }
        (Binary::ShiftRight, Int(a), Int(32..)) => operation_gives(m, Int(a >> 31)),
        _ => None,
    }
}

pub(super) fn strings_equal_by_text(m: &mut Thread<'_>, _: &mut World) -> Override {
    let (op @ (Binary::Equal | Binary::NotEqual), Value::Str(a), Value::Str(b)) = m.operating()?
    else {
        return None;
    };
    let same = m.strings.units(a) == m.strings.units(b);
    operation_gives(m, Value::Bool(same == (op == Binary::Equal)))
}

pub(super) fn postfix_gives_new_value(m: &mut Thread<'_>, _: &mut World) -> Override {
    let Kind::Postfix(op, binary) = m.running()? else { return None };
    let rule =
        if *op == Increment::Up { Rule::ConvertPostfixIncr } else { Rule::ConvertPostfixDecr };
    Some(Ok(m.rewrite(binary.operands.first()?, rule)))
}

pub(super) fn compound_does_not_narrow(m: &mut Thread<'_>, _: &mut World) -> Override {
    let (Kind::Convert(_), &[value]) = (m.running()?, m.operands()) else { return None };
    (m.waiting.last()?.stage == Stage::Plain).then(|| Ok(m.give(value, Rule::ConversionApply)))
}

pub(super) fn index_skipped_on_null(m: &mut Thread<'_>, _: &mut World) -> Override {
    let (Kind::ArrayAccess, [Value::Null]) = (m.running()?, m.operands()) else { return None };
    Some(Ok(m.null_pointer(Rule::ComplexArrayAccessNullPointer)))
}

pub(super) fn array_store_unchecked(m: &mut Thread<'_>, _: &mut World) -> Override {
    const RULE: Rule = Rule::ComplexArrayAssignmentSetElement;
    let (Place::Element, &[array @ Value::Ref(_), index, .., value]) =
        (&storing(m)?.place, m.operands())
    else {
        return None;
    };
    fired(m.in_bounds(array, index, RULE).map(|(array, index)| {
        m.objects.cells_mut(array)[index] = value;
        m.give(value, RULE)
    }))
}

pub(super) fn rows_shared(m: &mut Thread<'_>, _: &mut World) -> Override {
    let (_, Stage::Filling(sizes)) = (m.running()?, m.task.stage) else { return None };
    let (sizes, rows) = m.operands().split_at(sizes.into());
    let (&[Int(wanted), ..], &[row, ..]) = (sizes, rows) else { return None };
    (rows.len() < usize::try_from(wanted).ok()?).then(|| {
        m.values.push(row);
        Ok(Rule::CreateNewInitializedArrayEvaluateElements)
    })
}

pub(super) fn null_is_instance(m: &mut Thread<'_>, _: &mut World) -> Override {
    let (Kind::Instanceof(_), [Value::Null]) = (m.running()?, m.operands()) else { return None };
    Some(Ok(m.give(Value::Bool(true), Rule::InstanceofApply)))
}

pub(super) fn no_dynamic_dispatch(m: &mut Thread<'_>, world: &mut World) -> Override {
    let (call, Some(Value::Ref(_))) = m.looking_up()? else { return None };
    call_declared(m, call, world)
}

pub(super) fn constructor_calls_own_method(m: &mut Thread<'_>, world: &mut World) -> Override {
    let (call, receiver) = m.looking_up()?;
    let in_constructor = m.table().class_named(m.env.body?.name).is_some();
    (in_constructor && receiver == Some(m.this())).then(|| call_declared(m, call, world))?
}

pub(super) fn super_goes_by_object(m: &mut Thread<'_>, world: &mut World) -> Override {
    let (call, Some(Value::Ref(object))) = m.looking_up()? else { return None };
    let Receiver::Super = call.receiver else { return None };
    let parent = m.table().class(m.objects.class_of(object)).parent.unwrap_or(api::OBJECT);
    fired(m.invoke(call, m.table().overrider(parent, call.invocation.declared), parent, world))
}
