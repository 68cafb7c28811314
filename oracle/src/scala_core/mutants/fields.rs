//! Wrong loads and stores of fields.

use super::Fired;
use crate::contract::World;
use crate::scala_core::machine::{Address, Focus, Frame, Object, Value, Zipper};
use crate::scala_core::rules::{Rule, Stuck};
use crate::scala_core::syntax::{Binary, Mutability, Operator};
use crate::scala_core::table::Member;
use crate::text::Symbol;

/// A store to a field that the object has.
#[derive(Clone, Copy)]
struct Storing<'p> {
    address: Address,
    object: Object,
    field: Symbol,
    /// The field's position among the heap's slots.
    at: usize,
    content: Address,
    site: &'p Binary,
}

impl<'p> Zipper<'p> {
    fn storing(&self) -> Option<Storing<'p>> {
        let (Value::Ref(content), Frame::Right(Value::Field(address, field), site)) =
            self.returning()?
        else {
            return None;
        };
        let (object, at) =
            (self.heap.object(address)?, self.place(address, field, site.span()).ok()?.at);
        (site.operator == Operator::Store).then_some(Storing {
            address,
            object,
            field,
            at,
            content,
            site,
        })
    }

    /// Makes the store as the reference does, and then does some more.
    fn store_then(
        &mut self,
        it: Storing<'p>,
        world: &mut World,
        more: impl FnOnce(&mut Self),
    ) -> Fired {
        let step = self.field_store(it.address, it.field, Value::Ref(it.content), it.site, world);
        Some(step.inspect(|_| more(self)))
    }
}

pub(super) fn store_drops_other_fields(m: &mut Zipper<'_>, world: &mut World) -> Fired {
    let it = m.storing()?;
    let (first, size) = (it.object.first as usize, m.fields(it.object).count());
    m.store_then(it, world, |m| {
        (first..first + size).filter(|&at| at != it.at).for_each(|at| m.heap.slots[at] = None);
    })
}

pub(super) fn mutability_of_any_field(m: &mut Zipper<'_>, world: &mut World) -> Fired {
    let it = m.storing()?;
    let mutability = m.table.layout(m.program, it.object.class).fields.first()?.mutability;
    m.store_then(it, world, |m| m.heap.slots[it.at] = Some((it.content, mutability)))
}

pub(super) fn val_stored_twice(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let it = m.storing()?;
    let (content, Mutability::Immutable) = m.heap.slots[it.at].as_mut()? else { return None };
    *content = it.content;
    Some(Ok(m.leave(Value::Unit, Rule::FieldStore)))
}

pub(super) fn inherited_val_is_mutable(m: &mut Zipper<'_>, world: &mut World) -> Fired {
    let it = m.storing()?;
    let declared = m.table.hierarchy.on_spine(it.object.class, Member::Field(it.field));
    let inherited = declared.is_none_or(|field| field.owner != it.object.class);
    let marked = Some((it.content, Mutability::Mutable));
    inherited.then(|| m.store_then(it, world, |m| m.heap.slots[it.at] = marked))?
}

pub(super) fn store_gives_value(m: &mut Zipper<'_>, world: &mut World) -> Fired {
    let it = m.storing()?;
    m.store_then(it, world, |m| m.focus = Focus::Value(Value::Ref(it.content)))
}

pub(super) fn store_copies(m: &mut Zipper<'_>, world: &mut World) -> Fired {
    let it = m.storing()?;
    m.store_then(it, world, |m| {
        if let (Some(copy), Some((content, _))) = (m.copy(it.content), &mut m.heap.slots[it.at]) {
            *content = copy;
        }
    })
}

pub(super) fn unset_field_is_zero(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let (Value::Field(object, field), Frame::Load(span)) = m.returning()? else { return None };
    let unset = m.heap.slots[m.place(object, field, span).ok()?.at].is_none();
    unset.then(|| Ok(m.leave(Value::int(0), Rule::FieldLoad)))
}

pub(super) fn trait_fields_missing(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let it = m.storing()?;
    let declared = m.table.hierarchy.on_spine(it.object.class, Member::Field(it.field));
    let missing = || m.lacks(Stuck::NoSuchField, it.site.span(), it.address, "field", it.field);
    declared.is_none().then(|| Err(missing()))
}

pub(super) fn val_only_in_constructor(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let it = m.storing()?;
    let layout = m.table.layout(m.program, it.object.class);
    let is_val = layout.fields[layout.slot(it.field)?].mutability == Mutability::Immutable;
    let constructs = |frame: &Frame<'_>| matches!(frame, Frame::CtorCall(_, a) if *a == it.address);
    (is_val && !m.context.iter().rev().any(constructs)).then(|| {
        let message = format!("the `val` `{}` is set outside its constructor", it.field);
        Err(Stuck::ImmutableField.at(it.site.span(), message))
    })
}

pub(super) fn field_loads_itself(m: &mut Zipper<'_>, _: &mut World) -> Fired {
    let (Value::Field(object, field), Frame::DerefField(next, span)) = m.returning()? else {
        return None;
    };
    let (content, _) = m.heap.slots[m.place(object, field, span).ok()?.at]?;
    Some(Ok(m.leave(Value::Field(content, next), Rule::DerefFieldUp)))
}
