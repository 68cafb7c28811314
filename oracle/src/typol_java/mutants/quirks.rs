//! Java's answer where the source gives another.

use super::{Override, fired};
use crate::contract::World;
use crate::typol_java::code::{
    Assign, Call, ClassName, Kind, Member, Node, Place, Receiver, Target, Variable,
};
use crate::typol_java::machine::{Owner, Stage, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::step::{Diverted, Premise};
use crate::typol_java::syntax::Modifier;
use crate::typol_java::table::{ClassId, api};
use crate::typol_java::values::Value;

/// A compound assignment whose right side is next.
fn before_right_side<'p>(m: &Thread<'p>) -> Option<&'p Assign> {
    let assign = m.assigning().filter(|assign| assign.compound.is_some())?;
    let is_next = m.task.stage == Stage::Converted && m.task.pending.len() == 1;
    (is_next && !m.operands().contains(&Value::Null)).then_some(assign)
}

/// The old value waits beneath the right side, and the two go to the operator together.
pub(super) fn compound_reads_first(m: &mut Thread<'_>, world: &mut World) -> Override {
    if let Some(assign) = before_right_side(m) {
        let old = old_value(m, &assign.place, world)?;
        return fired(old.map(|old| {
            m.values.push(old);
            m.descend(right_side_rule(&assign.place))
        }));
    }
    let assign = m.assigning().filter(|_| m.task.stage == Stage::Converted)?;
    let (plain, &[old, right]) =
        (assign.compound.as_ref()?, m.operands().get(assign.place.operands()..)?)
    else {
        return None;
    };
    m.values.pop();
    let rule = m.make_plain(plain, compound_rule(&assign.place));
    m.descend(rule);
    if let Kind::Convert(_) = m.task.node.kind {
        m.descend(rule);
    }
    m.task.pending = &[];
    m.values.extend([old, right]);
    Some(Ok(rule))
}

fn right_side_rule(place: &Place) -> Rule {
    match place {
        Place::Variable(_) => Rule::ComplexAssignExpressionToASimpleVariable,
        Place::ClassVariable(..) => Rule::ClassVariableAssignmentRightHandMemberEvaluation,
        Place::Member(_) => Rule::ComplexAssignExpressionToAnAttributeOrAStaticVariable,
        Place::Element => Rule::ComplexArrayAssignmentValueEvaluation,
    }
}

fn compound_rule(place: &Place) -> Rule {
    match place {
        Place::Variable(_) => Rule::ComplexAssignValueToASimpleVariableHandleCompoundAssignment,
        Place::ClassVariable(..) => Rule::ClassVariableAssignmentHandleCompoundAssignment,
        Place::Member(_) => {
            Rule::ComplexAssignValueToAnAttributeOrAStaticVariableHandleCompoundAssignment
        }
        Place::Element => Rule::ComplexArrayAssignmentHandleCompoundAssignment,
    }
}

/// `None` if there is no such place.
fn old_value(m: &mut Thread<'_>, place: &Place, world: &mut World) -> Option<Premise<Value>> {
    Some(match (place, m.operands()) {
        (Place::Variable(variable), _) => m.read(variable, world),
        (Place::ClassVariable(name, member), _) => {
            m.locate(Owner::Class(name.class), member, world).map(|cell| *m.cell(cell))
        }
        (Place::Member(member), &[Value::Ref(object)]) => m.field_of(object, member, world),
        (Place::Element, &[Value::Ref(array), Value::Int(index)]) => {
            Ok(*m.objects.cells(array).get(usize::try_from(index).ok()?)?)
        }
        _ => return None,
    })
}

pub(super) fn compound_checks_array_first(m: &mut Thread<'_>, _: &mut World) -> Override {
    let Assign { place: Place::Element, compound: Some(_) } = m.assigning()? else { return None };
    match *m.operands() {
        [Value::Null, _] => Some(Ok(m.null_pointer(Rule::ComplexArrayAssignmentNullPointer))),
        [array, index] => m
            .in_bounds(array, index, Rule::ComplexArrayAccessGetElement)
            .err()
            .map(Diverted::into_step),
        _ => None,
    }
}

pub(super) fn store_checks_null_late(m: &mut Thread<'_>, _: &mut World) -> Override {
    let Assign { place: place @ Place::Member(_), compound: None } = m.assigning()? else {
        return None;
    };
    (m.operands() == [Value::Null]).then(|| Ok(m.descend(right_side_rule(place))))
}

pub(super) fn call_checks_null_late(m: &mut Thread<'_>, world: &mut World) -> Override {
    let arguments =
        &m.calling().filter(|_| m.operands().first() == Some(&Value::Null))?.invocation.arguments;
    let first = Rule::NonStaticMethodCallWithArgumentsFirstArgumentEvaluation;
    match m.task.stage {
        Stage::Call1 if !arguments.is_empty() => {
            Some(Ok(m.first_argument(arguments, Stage::Call2, first, world)))
        }
        Stage::Call2 if m.is_evaluated() => {
            Some(Ok(m.null_pointer(Rule::NonStaticMethodCalledOnANonCreatedObject)))
        }
        _ => None,
    }
}

pub(super) fn static_through_null(m: &mut Thread<'_>, world: &mut World) -> Override {
    let table = m.table();
    let is_static = |member: &Member| table.field(member.declared).modifiers.is_static();
    match (m.running()?, m.operands().first()?) {
        (Kind::Access(access), Value::Null) if is_static(&access.member) => {
            read_declared(m, Owner::Class(api::OBJECT), &access.member)
        }
        (Kind::Assign(assign), Value::Null) if m.task.stage != Stage::Written => {
            match (&assign.place, &assign.compound) {
                (Place::Member(member), _) if !is_static(member) => None,
                (Place::Member(_), _) if !m.is_evaluated() => {
                    Some(Ok(m.descend(right_side_rule(&assign.place))))
                }
                (Place::Member(_), Some(plain)) if m.task.stage != Stage::Plain => {
                    Some(Ok(m.make_plain(plain, compound_rule(&assign.place))))
                }
                (Place::Member(member), _) => write_declared(m, Owner::Class(api::OBJECT), member),
                _ => None,
            }
        }
        (Kind::Call(call), Value::Null)
            if table.method(call.invocation.declared).modifiers.is_static() =>
        {
            match m.looking_up() {
                Some((_, receiver)) => receiver.and_then(|_| call_declared(m, call, world)),
                None => call_checks_null_late(m, world),
            }
        }
        _ => None,
    }
}

fn read_declared(m: &mut Thread<'_>, owner: Owner, member: &Member) -> Override {
    let value = m.cell_of(owner, member.declared).map(|cell| *m.cell(cell));
    fired(value.map(|value| match m.task.node.kind {
        Kind::Identifier(_) => m.give_variable(value),
        _ => m.give(value, Rule::ComplexAccessToAStaticVariableOrAnAttributeValue),
    }))
}

fn write_declared(m: &mut Thread<'_>, owner: Owner, member: &Member) -> Override {
    let value = *m.operands().last()?;
    let rule = match m.assigning()?.place {
        Place::Variable(_) => Rule::ComplexAssignValueToASimpleVariable,
        _ => Rule::ComplexAssignValueToAnAttributeOrAStaticVariable,
    };
    fired(m.cell_of(owner, member.declared).map(|cell| {
        *m.cell(cell) = value;
        m.give(value, rule)
    }))
}

pub(super) fn call_declared(m: &mut Thread<'_>, call: &Call, world: &mut World) -> Override {
    let declared = call.invocation.declared;
    fired(m.invoke(call, declared, m.table().method(declared).owner, world))
}

/// A call that the source is about to look up, and the class in which it starts.
fn dispatching<'p>(m: &Thread<'p>) -> Option<(&'p Call, ClassId)> {
    let (call, receiver) =
        m.looking_up().filter(|(call, _)| !matches!(call.receiver, Receiver::Super))?;
    Some((call, receiver.map_or(Some(m.called_class(call)), |value| m.type_of(value).class())?))
}

pub(super) fn overloads_by_static_type(m: &mut Thread<'_>, world: &mut World) -> Override {
    let (invocation, rule) = match m.running()? {
        Kind::NewObject(_, invocation) => (invocation, Rule::ConstructorCallWithEvaluatedArguments),
        Kind::ThisInvocation(_, invocation) => {
            (invocation, Rule::ThisWithArgumentsEvaluatedArguments)
        }
        Kind::SuperInvocation(_, invocation) => {
            (invocation, Rule::SuperWithArgumentsEvaluatedArguments)
        }
        _ => {
            let (call, class) = dispatching(m)?;
            let method = m.table().overrider(class, call.invocation.declared);
            return fired(m.invoke(call, method, class, world));
        }
    };
    let is_ready = m.task.stage == Stage::Call2 && m.is_evaluated();
    is_ready.then(|| fired(m.construct(invocation.declared, rule, world)))?
}

pub(super) fn private_and_static_bound_early(m: &mut Thread<'_>, world: &mut World) -> Override {
    let (call, _) = dispatching(m)?;
    let modifiers = m.table().method(call.invocation.declared).modifiers;
    (modifiers.is_static() || modifiers.has(Modifier::Private))
        .then(|| call_declared(m, call, world))?
}

pub(super) fn fields_by_static_type(m: &mut Thread<'_>, world: &mut World) -> Override {
    let (this, stage) = (m.env.owner, m.task.stage);
    match (m.running()?, m.operands()) {
        (Kind::Identifier(Variable::Member(member)), _) => read_declared(m, this, member),
        (Kind::Access(access), &[Value::Ref(object)]) if access.member.declared != api::LENGTH => {
            read_declared(m, Owner::Object(object), &access.member)
        }
        (Kind::Access(access), []) if stage == Stage::Converted => {
            let Target::Variable(Variable::Member(member)) = &access.target else { return None };
            fired(m.cell_of(this, member.declared).map(|cell| {
                let reference = *m.cell(cell);
                m.values.push(reference);
                Rule::ComplexAccessIdentifierEvaluation
            }))
        }
        (Kind::Call(call), _) if stage == Stage::Written => {
            let Receiver::Written(Target::Variable(Variable::Member(member))) = &call.receiver
            else {
                return None;
            };
            let receiver = m.cell_of(this, member.declared).map(|cell| *m.cell(cell));
            fired(
                receiver.map(|receiver| m.schedule_on(receiver, Rule::MethodCallOnAnObject, world)),
            )
        }
        (_, operands) => match (&storing(m)?.place, operands) {
            (Place::Variable(Variable::Member(member)), _) => write_declared(m, this, member),
            (Place::Member(member), &[Value::Ref(object), ..]) => {
                write_declared(m, Owner::Object(object), member)
            }
            _ => None,
        },
    }
}

/// An assignment whose next step stores its last operand.
pub(super) fn storing<'p>(m: &Thread<'p>) -> Option<&'p Assign> {
    m.assigning().filter(|assign| {
        m.is_evaluated() && (assign.compound.is_none() || m.task.stage == Stage::Plain)
    })
}

pub(super) fn variable_obscures_class(m: &mut Thread<'_>, world: &mut World) -> Override {
    match m.running()? {
        Kind::Access(access) if m.operands().is_empty() => {
            let Target::Class(ClassName { obscured_by: Some(variable), .. }) = &access.target
            else {
                return None;
            };
            fired(m.read(variable, world).map(|reference| {
                m.values.push(reference);
                m.turn(Stage::Converted, Rule::ComplexAccessIdentifierEvaluation)
            }))
        }
        Kind::Call(call) if m.task.stage == Stage::Written => {
            let Receiver::Written(Target::Class(name)) = &call.receiver else { return None };
            let receiver = m.read(name.obscured_by.as_ref()?, world);
            fired(
                receiver.map(|receiver| m.schedule_on(receiver, Rule::MethodCallOnAnObject, world)),
            )
        }
        _ => {
            let Place::ClassVariable(name, member) = &storing(m)?.place else { return None };
            match m.read(name.obscured_by.as_ref()?, world) {
                Ok(Value::Ref(object)) => write_declared(m, Owner::Object(object), member),
                Ok(_) => Some(Ok(m.null_pointer(Rule::ComplexAssignExpressionViaNull))),
                Err(diverted) => Some(diverted.into_step()),
            }
        }
    }
}

pub(super) fn all_sizes_checked(m: &mut Thread<'_>, _: &mut World) -> Override {
    m.running().filter(|_| m.task.stage == Stage::Sized)?;
    let negative = *m.operands().iter().skip(1).find(|size| matches!(size, Value::Int(..0)))?;
    let is_missed = m
        .operands()
        .iter()
        .take_while(|&&size| size != negative)
        .any(|&size| size == Value::Int(0));
    is_missed.then(|| {
        m.size(negative, Rule::CreateNewArrayMultiDimensional).err().map(Diverted::into_step)
    })?
}

/// When `d += 1` is about to add, the old value goes beneath it, for the subtraction to give.
pub(super) fn postfix_keeps_old_value(m: &mut Thread<'_>, _: &mut World) -> Override {
    if let (Kind::Binary(_), &[old, _, _]) = (m.running()?, m.operands()) {
        return Some(Ok(m.give(old, Rule::BinaryOperationBetweenTwoValues)));
    }
    let (_, old @ Value::Double(_), _) = m.operating()? else { return None };
    let [.., undo, assign] = &mut m.waiting[..] else { return None };
    if is_postfix(undo.node) && assign.stage == Stage::Plain {
        m.values.insert(assign.base as usize, old);
        assign.base += 1;
        m.task.base += 1;
    }
    None
}

/// Whether this is the subtraction or addition that rule 34 or 35 makes.
fn is_postfix(node: &Node) -> bool {
    matches!((&node.kind, &node.operands[..]), (Kind::Binary(_), [assign, _]) if assign.span == node.span)
}
