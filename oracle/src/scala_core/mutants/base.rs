//! Wrong variables, functions, operators and loops.

use super::Fired;
use crate::contract::World;
use crate::scala_core::machine::Address::{Boolean, Int};
use crate::scala_core::machine::Value::Ref;
use crate::scala_core::machine::{Element, Focus, Frame, Value, Zipper};
use crate::scala_core::rules::Rule;
use crate::scala_core::syntax::{Expr, Kind, Operator};

pub(super) fn parameter_stored_to(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let (Ref(content), Frame::Right(left, it)) = m.returning()? else { return None };
    let (Operator::Store, Kind::Ident(ident)) = (it.operator, &it.left.kind) else { return None };
    m.heap.cell(left).is_none().then_some(())?;
    if let Some(at) = (ident.slot as usize).checked_sub(m.own_variables()) {
        // Like a parameter, a captured variable changes for this call alone.
        let mut captured = m.heap.captured(m.scope.captured).to_vec();
        *captured.get_mut(at)? = Some(content);
        m.scope.captured = m.heap.capture(&captured);
    } else {
        *m.stack.iter_mut().nth_back(ident.slot as usize)? = content;
    }
    Some(Ok(m.leave(Value::Unit, Rule::Store)))
}

pub(super) fn local_outlives_scope(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let (value, Frame::Local) = m.returning()? else { return None };
    Some(Ok(m.leave(value, Rule::LocalExit)))
}

pub(super) fn function_copies_cells(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let Focus::Expr(Expr { kind: Kind::Function(code), .. }) = m.focus else { return None };
    let mut captured = m.captures(code);
    for address in captured.iter_mut().flatten() {
        if let Some(cell @ Element::Cell(_)) = m.heap.get(*address) {
            *address = m.heap.allocate(cell);
        }
    }
    let function = m.heap.allocate_function(code, &captured);
    Some(Ok(m.give(Ref(function), Rule::Function)))
}

pub(super) fn no_short_circuit(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    match m.returning()? {
        (left, Frame::Left(it)) => {
            Some(Ok(m.shift(Frame::Right(left, it), Focus::Expr(&it.right), Rule::BinRight)))
        }
        (Ref(Boolean(b)), Frame::Right(Ref(Boolean(a)), it)) => match it.operator {
            Operator::And => Some(Ok(m.leave(Value::boolean(a && b), Rule::Logic))),
            Operator::Or => Some(Ok(m.leave(Value::boolean(a || b), Rule::Logic))),
            _ => None,
        },
        _ => None,
    }
}

pub(super) fn division_floors(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let (Ref(Int(b)), Frame::Right(Ref(Int(a)), it)) = m.returning()? else { return None };
    let remainder = a.checked_rem(b).filter(|&rest| rest != 0 && (rest < 0) != (b < 0))?;
    let result = match it.operator {
        Operator::Divide => a / b - 1,
        Operator::Remainder => remainder + b,
        _ => return None,
    };
    Some(Ok(m.leave(Value::int(result), Rule::Arithmetic)))
}

pub(super) fn equal_by_contents(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let (Ref(b), Frame::Right(Ref(a), it)) = m.returning()? else { return None };
    let (a, b) = (m.heap.object(a)?, m.heap.object(b)?);
    let compares = matches!(it.operator, Operator::Equal | Operator::NotEqual);
    (compares && a.class == b.class && m.fields(a).eq(m.fields(b)))
        .then(|| Ok(m.leave(Value::boolean(it.operator == Operator::Equal), Rule::Equality)))
}

pub(super) fn loop_runs_once(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let (Ref(Boolean(true)), Frame::While(it, _)) = m.returning()? else { return None };
    Some(Ok(m.pop(Focus::Expr(&it.body), Rule::WhileTrue)))
}
