//! The rules of Fig. 74 that use the class table or the heap.

use super::Premise;
use crate::contract::{Halt, Machine, Step, World};
use crate::scala_core::machine::{Address, Captured, Focus, Frame, Slot, Value, Zipper};
use crate::scala_core::rules::{Rule, Stuck};
use crate::scala_core::syntax::{Binary, Expr, INIT, Mutability, New};
use crate::scala_core::table::{Body, Layout};
use crate::text::{Span, Symbol};

/// A field of an object.
pub(in crate::scala_core) struct Place<'p> {
    pub(in crate::scala_core) layout: &'p Layout,
    /// Its position in the layout.
    pub(in crate::scala_core) slot: usize,
    /// Its position among the heap's slots.
    pub(in crate::scala_core) at: usize,
}

impl<'p> Zipper<'p> {
    /// red_new. As printed it puts `ref a` before the arguments; in Figs. 79 and 87 it does not.
    pub(super) fn allocate(
        &mut self,
        new: &'p New,
        site: &'p Expr,
        world: &mut World,
    ) -> Step<Rule> {
        let class = self.table.class(new.class.symbol);
        let size = self.table.fld(self.program, class, world).fields.len();
        world.reserve(self.footprint() + size * size_of::<Slot>())?;
        let init = Value::Method(self.heap.allocate_object(class, size), INIT);
        Ok(self.enter(Frame::Call(init, site), Focus::List(&new.arguments), Rule::New))
    }

    /// `mbLookup(m, fst h(a), e)`
    #[inline]
    pub(in crate::scala_core) fn mb_lookup(
        &self,
        receiver: Address,
        name: Symbol,
        span: Span,
        world: &mut World,
    ) -> Premise<Body> {
        let missing = || self.lacks(Stuck::NoSuchMethod, span, receiver, "method", name);
        let class = self.heap.object(receiver).ok_or_else(missing)?.class;
        self.table.mb_lookup(self.program, class, name, world)?.ok_or_else(missing)
    }

    /// red_methodCall. As printed nothing passes the receiver, so no body could reach its fields.
    #[inline]
    pub(in crate::scala_core) fn method_call(
        &mut self,
        receiver: Address,
        arguments: usize,
        body: &'p Expr,
    ) -> Rule {
        self.stack.push(receiver);
        let frame = Frame::MethodCall(self.open_call(arguments + 1, Captured::default()));
        self.shift(frame, Focus::Expr(body), Rule::MethodCall)
    }

    /// red_ctorCall, which adds the receiver in Figs. 81 and 89.
    #[inline]
    pub(in crate::scala_core) fn ctor_call(
        &mut self,
        receiver: Address,
        arguments: usize,
        body: &'p Expr,
    ) -> Rule {
        self.stack.push(receiver);
        let frame = Frame::CtorCall(self.open_call(arguments + 1, Captured::default()), receiver);
        self.shift(frame, Focus::Expr(body), Rule::CtorCall)
    }

    /// red_fLoad
    #[inline]
    pub(in crate::scala_core) fn field_load(
        &mut self,
        object: Address,
        field: Symbol,
        span: Span,
    ) -> Step<Rule> {
        let unset = || {
            let message = format!("red_fLoad needs field `{field}` to be set, and it is still ⊥");
            Stuck::UnsetField.at(span, message)
        };
        let (content, _) =
            self.heap.slots[self.place(object, field, span)?.at].ok_or_else(unset)?;
        Ok(self.leave(Value::Ref(content), Rule::FieldLoad))
    }

    /// red_fStore. It is the mark of the last store that decides, not the declaration.
    #[inline]
    pub(in crate::scala_core) fn field_store(
        &mut self,
        object: Address,
        field: Symbol,
        value: Value,
        store: &Binary,
        world: &mut World,
    ) -> Step<Rule> {
        let content = self.reference(value, store.right.span, "red_fStore")?;
        let place = self.place(object, field, store.left.span)?;
        if let Some((_, Mutability::Immutable)) = self.heap.slots[place.at] {
            let message = format!("red_fStore cannot store to `{field}`: the `val` is already set");
            return Err(Stuck::ImmutableField.at(store.span(), message));
        }
        let mutability = place.layout.mtb_lookup(place.slot, world)?;
        self.heap.slots[place.at] = Some((content, mutability));
        Ok(self.leave(Value::Unit, Rule::FieldStore))
    }

    /// `h(a)` is an object that has the field.
    #[inline]
    pub(in crate::scala_core) fn place(
        &self,
        address: Address,
        field: Symbol,
        span: Span,
    ) -> Premise<Place<'p>> {
        let missing = || self.lacks(Stuck::NoSuchField, span, address, "field", field);
        let object = self.heap.object(address).ok_or_else(missing)?;
        let layout = self.table.layout(self.program, object.class);
        let slot = layout.slot(field).ok_or_else(missing)?;
        Ok(Place { layout, slot, at: object.first as usize + slot })
    }

    #[cold]
    pub(in crate::scala_core) fn lacks(
        &self,
        stuck: Stuck,
        span: Span,
        owner: Address,
        what: &str,
        name: Symbol,
    ) -> Halt {
        stuck.at(
            span,
            format!("there is no {what} `{name}` in {}", self.describe(Value::Ref(owner))),
        )
    }
}
