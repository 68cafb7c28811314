//! Values, and the objects that they refer to.

use std::ops::Range;

use crate::class::check::ClassId;
use crate::contract::term::ObjectId;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::class) enum Value {
    Number(f64),
    Object(ObjectId),
}

impl Value {
    /// True is 0.0 and false is 1.0.
    pub(in crate::class) fn truth(holds: bool) -> Self {
        Self::Number(if holds { 0.0 } else { 1.0 })
    }
}

#[derive(Clone, Default)]
pub(in crate::class) struct Objects {
    /// Each object's class, and its part of `fields`.
    headers: Vec<(ClassId, Range<u32>)>,
    fields: Vec<Value>,
}

impl Objects {
    pub(in crate::class) fn create(
        &mut self,
        class: ClassId,
        fields: impl IntoIterator<Item = Value>,
    ) -> Value {
        let start = self.fields.len() as u32;
        self.fields.extend(fields);
        self.headers.push((class, start..self.fields.len() as u32));
        Value::Object(ObjectId(self.headers.len() as u32 - 1))
    }

    pub(in crate::class) fn class(&self, object: ObjectId) -> ClassId {
        self.headers[object.0 as usize].0
    }

    pub(in crate::class) fn fields(&self, object: ObjectId) -> &[Value] {
        &self.fields[self.range(object)]
    }

    pub(in crate::class) fn fields_mut(&mut self, object: ObjectId) -> &mut [Value] {
        let range = self.range(object);
        &mut self.fields[range]
    }

    fn range(&self, object: ObjectId) -> Range<usize> {
        let Range { start, end } = self.headers[object.0 as usize].1;
        start as usize..end as usize
    }

    pub(in crate::class) fn count(&self) -> usize {
        self.headers.len()
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = ObjectId> {
        (0..self.headers.len() as u32).map(ObjectId)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.headers[..]) + size_of_val(&self.fields[..])
    }
}
