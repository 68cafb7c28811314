//! The heap H. Locations count from 1, as in the course's example, and nothing is ever freed.

use crate::contract::Location;
use crate::corejava::classes::{ClassId, Field};
use crate::corejava::syntax::Value;

#[derive(Clone, Copy)]
pub(in crate::corejava) struct Object {
    pub(in crate::corejava) class: ClassId,
    /// Where its values start in [`Heap::fields`].
    start: u32,
}

#[derive(Clone, Default)]
pub(in crate::corejava) struct Heap {
    objects: Vec<Object>,
    fields: Vec<Value>,
}

impl Heap {
    /// `values` has one for each field of the class.
    #[inline]
    pub(in crate::corejava) fn allocate(&mut self, class: ClassId, values: &[Value]) -> Value {
        self.objects.push(Object { class, start: self.fields.len() as u32 });
        self.fields.extend_from_slice(values);
        Value::Location(Location::new(self.objects.len()))
    }

    #[inline]
    pub(in crate::corejava) fn object(&self, location: Location) -> Option<Object> {
        self.objects.get(location.index().wrapping_sub(1)).copied()
    }

    #[inline]
    pub(in crate::corejava) fn get(&self, object: Object, field: &Field) -> Value {
        self.fields[object.start as usize + field.index]
    }

    #[inline]
    pub(in crate::corejava) fn set(&mut self, object: Object, field: &Field, value: Value) {
        self.fields[object.start as usize + field.index] = value;
    }

    /// In order of allocation.
    pub(super) fn objects(&self) -> impl Iterator<Item = (Location, Object)> {
        (1..).map(Location).zip(self.objects.iter().copied())
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.objects[..]) + size_of_val(&self.fields[..])
    }
}
