//! The source taken literally where it has no derivation.

use super::Override;
use crate::contract::{Halt, World};
use crate::typol_java::code::{Kind, Member, Node, Place, Receiver, Target, Variable};
use crate::typol_java::machine::{Owner, Stage, Thread};
use crate::typol_java::values::Value;

fn stuck_if(m: &Thread<'_>, condition: bool, why: &str) -> Override {
    condition.then(|| Err(Halt::stuck("no-derivation", m.task.node.span, why)))
}

pub(super) fn null_store_unbound(m: &mut Thread<'_>, _: &mut World) -> Override {
    let through_null =
        matches!((&m.assigning()?.place, m.operands()), (Place::Member(_), [Value::Null, ..]));
    stuck_if(m, through_null, "nothing binds the state that rule 46 gives")
}

pub(super) fn no_call_on_new(m: &mut Thread<'_>, _: &mut World) -> Override {
    let creates = matches!(first_of_receiver(m)?, Kind::NewObject(..));
    stuck_if(
        m,
        creates,
        "the receiver's first step gives a constructor call, and rule 81 allows none",
    )
}

pub(super) fn no_call_on_field_of_call(m: &mut Thread<'_>, _: &mut World) -> Override {
    let calls = matches!(first_of_receiver(m)?, Kind::Call(_));
    stuck_if(m, calls, "the receiver's first step gives a method call, and rule 81 allows none")
}

/// The part of a receiver under rule 81 that steps first.
fn first_of_receiver<'p>(m: &Thread<'p>) -> Option<&'p Kind> {
    let is_call = |node: &Node| matches!(node.kind, Kind::Call(_));
    m.calling().filter(|_| m.task.stage == Stage::Written)?;
    let mut node = m.task.pending.first().filter(|receiver| !is_call(receiver))?;
    while let Some(inner) =
        node.operands.iter().find(|inner| !matches!(inner.kind, Kind::Literal(_)))
        && !is_call(node)
    {
        node = inner;
    }
    Some(&node.kind)
}

pub(super) fn no_super_method(m: &mut Thread<'_>, _: &mut World) -> Override {
    stuck_if(m, matches!(m.calling()?.receiver, Receiver::Super), "no rule evaluates `super`")
}

pub(super) fn no_cast(m: &mut Thread<'_>, _: &mut World) -> Override {
    stuck_if(m, matches!(m.running()?, Kind::Cast(_)), "no rule evaluates a cast")
}

pub(super) fn no_instanceof(m: &mut Thread<'_>, _: &mut World) -> Override {
    stuck_if(m, matches!(m.running()?, Kind::Instanceof(_)), "no rule evaluates `instanceof`")
}

pub(super) fn no_negative_outer_size(m: &mut Thread<'_>, _: &mut World) -> Override {
    let negative = m.task.stage == Stage::Sized && matches!(m.operands(), [Value::Int(..0), _, ..]);
    stuck_if(
        m,
        negative && m.running().is_some(),
        "makeNewArrayExprList has no rule for a negative size",
    )
}

pub(super) fn assign_ignores_mode(m: &mut Thread<'_>, _: &mut World) -> Override {
    let to_member = matches!(m.assigning()?.place, Place::Variable(Variable::Member(_)));
    let is_static = matches!(m.env.owner, Owner::Class(_));
    stuck_if(
        m,
        to_member && is_static && m.is_evaluated(),
        "`assign` has no object to find the class by",
    )
}

pub(super) fn access_ignores_mode(m: &mut Thread<'_>, _: &mut World) -> Override {
    let Kind::Access(access) = m.running()? else { return None };
    let on_member = matches!(access.target, Target::Variable(Variable::Member(_)));
    let is_static = matches!(m.env.owner, Owner::Class(_));
    stuck_if(m, on_member && is_static, "rule 10 has no object to find the class by")
}

pub(super) fn no_inherited_class_variable(m: &mut Thread<'_>, _: &mut World) -> Override {
    let (class, member): (_, &Member) = match (&m.assigning()?.place, m.operands(), m.env.owner) {
        (Place::ClassVariable(name, member), ..) => (name.class, member),
        (Place::Member(member), &[Value::Ref(object), ..], _)
        | (Place::Variable(Variable::Member(member)), _, Owner::Object(object)) => {
            (m.objects.class_of(object), member)
        }
        _ => return None,
    };
    let field = m.table().field(member.declared);
    let inherited = field.modifiers.is_static() && field.owner != class;
    stuck_if(m, inherited && m.is_evaluated(), "setClassVariable looks in no superclass")
}
