//! Wrong calls, constructors and method lookup.

use super::Fired;
use crate::contract::World;
use crate::scala_core::machine::{Address, Captured, Focus, Frame, Value, Zipper};
use crate::scala_core::rules::{Rule, Stuck};
use crate::scala_core::syntax::{Expr, INIT, Kind, Method, THIS};
use crate::scala_core::table::{Definition, Member, TypeId};
use crate::text::Symbol;

/// A method or constructor call whose arguments are ready.
#[derive(Clone, Copy)]
struct Calling<'p> {
    receiver: Address,
    class: TypeId,
    name: Symbol,
    arguments: usize,
    site: &'p Expr,
}

impl<'p> Zipper<'p> {
    fn calling(&self) -> Option<Calling<'p>> {
        let Focus::Addresses(arguments) = self.focus else { return None };
        let Frame::Call(Value::Method(receiver, name), site) = *self.context.last()? else {
            return None;
        };
        Some(Calling { receiver, class: self.heap.object(receiver)?.class, name, arguments, site })
    }

    fn calling_method(&self) -> Option<Calling<'p>> {
        self.calling().filter(|call| call.name != INIT)
    }

    fn calling_init(&self) -> Option<Calling<'p>> {
        self.calling().filter(|call| call.name == INIT)
    }

    /// The declaration that a lookup from this type takes first.
    fn declared(&self, from: TypeId, name: Symbol) -> Option<Definition> {
        Some(self.table.hierarchy.nearest(from, Member::Method(name)).first()?.definition)
    }

    fn callee(&self, call: Calling<'p>) -> Option<&'p Method> {
        Some(self.declared(call.class, call.name)?.method(self.program))
    }

    /// The declaration that the parents of the receiver's class give.
    fn overridden(&self, call: Calling<'p>) -> Option<&'p Method> {
        let parents = self.table.hierarchy.parents(call.class);
        Some(parents.filter_map(|it| self.declared(it, call.name)).last()?.method(self.program))
    }

    /// Runs this method, or is stuck without one.
    fn run(&mut self, call: Calling<'p>, method: Option<&'p Method>) -> Fired {
        let Calling { receiver, name, arguments, site, .. } = call;
        Some(match method {
            Some(method) if name == INIT => Ok(self.ctor_call(receiver, arguments, &method.body)),
            Some(method) => Ok(self.method_call(receiver, arguments, &method.body)),
            None => Err(self.lacks(Stuck::NoSuchMethod, site.span, receiver, "method", name)),
        })
    }
}

pub(super) fn this_passed_twice(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling_init().filter(|call| matches!(call.site.kind, Kind::New(_)))?;
    let init = m.callee(call)?;
    m.stack.push(call.receiver);
    m.run(Calling { arguments: call.arguments + 1, ..call }, Some(init))
}

pub(super) fn method_without_this(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling_method()?;
    let body = &m.callee(call)?.body;
    let frame = Frame::MethodCall(m.open_call(call.arguments, Captured::default()));
    Some(Ok(m.shift(frame, Focus::Expr(body), Rule::MethodCall)))
}

pub(super) fn any_method_constructs(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling_init()?;
    let first = call.class.declaration(m.program)?.methods.first()?;
    m.run(call, Some(first))
}

pub(super) fn init_call_without_this(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling_init().filter(|call| matches!(call.site.kind, Kind::Method(_)))?;
    let Some(arguments) = call.arguments.checked_sub(1) else { return m.run(call, None) };
    let init = m.callee(call)?;
    let receiver = m.stack.pop()?;
    m.run(Calling { receiver, arguments, ..call }, Some(init))
}

pub(super) fn no_default_constructor(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling_init().filter(|&call| m.callee(call).is_none())?;
    m.run(call, None)
}

pub(super) fn constructor_returns_body(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let (value, Frame::CtorCall(caller, _)) = m.returning()? else { return None };
    Some(Ok(m.close_call(caller, value, Rule::CtorReturn)))
}

pub(super) fn trait_inherits_nothing(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling_method()?;
    let nearest = m.table.hierarchy.nearest(call.class, Member::Method(call.name));
    nearest.iter().all(|it| it.through_trait).then(|| m.run(call, None))?
}

pub(super) fn inherited_method_wins(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling_method()?;
    m.run(call, Some(m.overridden(call)?))
}

pub(super) fn traits_not_searched(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling_method()?;
    let inherited = m.table.hierarchy.on_spine(call.class, Member::Method(call.name));
    inherited.is_none().then(|| m.run(call, None))?
}

pub(super) fn self_call_is_static(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling_method()?;
    let Kind::Method(selection) = &call.site.kind else { return None };
    let Kind::Ident(receiver) = &selection.object.kind else { return None };
    let before = TypeId::declared(m.program)
        .take_while(|(_, it)| it.name.span.range().start < call.site.span.range().start);
    let (around, _) = before.last().filter(|_| receiver.name == Some(THIS))?;
    m.run(call, Some(m.declared(around, call.name)?.method(m.program)))
}

pub(super) fn arguments_reversed(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling_method()?;
    let first = m.stack.len() - call.arguments;
    m.stack[first..].reverse();
    m.run(call, m.callee(call))
}

pub(super) fn receiver_copied(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling_method()?;
    let receiver = m.copy(call.receiver)?;
    m.run(Calling { receiver, ..call }, m.callee(call))
}

pub(super) fn callee_sees_caller(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let Focus::Expr(Expr { kind: Kind::Ident(ident), .. }) = m.focus else { return None };
    m.variable(ident).is_none().then_some(())?;
    let address = *m.stack.iter().nth_back(ident.slot as usize)?;
    Some(Ok(m.give(Value::Ref(address), Rule::Ident)))
}

pub(super) fn init_not_inherited(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling_init()?;
    m.declared(call.class, INIT).filter(|init| init.owner != call.class)?;
    let default = *m.table.bodies(m.program, TypeId::ANY, INIT).first()?;
    Some(Ok(m.ctor_call(call.receiver, call.arguments, m.table.code(m.program, default))))
}

pub(super) fn parent_constructor_runs(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling_init()?;
    let own = m.declared(call.class, INIT).filter(|init| init.owner == call.class)?;
    let parent = m.overridden(call).filter(|init| init.parameters.is_empty())?;
    let fired = m.run(call, Some(parent));
    m.context.push(Frame::Seq(std::slice::from_ref(&own.method(m.program).body)));
    fired
}

pub(super) fn argument_count_checked(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let call = m.calling()?;
    (call.arguments > m.callee(call)?.parameters.len()).then(|| m.run(call, None))?
}
