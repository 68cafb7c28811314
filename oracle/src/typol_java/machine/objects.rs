//! The object list: instances and arrays.

use std::ops::Range;

use crate::contract::Location;
use crate::typol_java::table::{ClassId, Table, Type, api};
use crate::typol_java::values::Value;

#[derive(Clone, Default)]
pub(in crate::typol_java) struct Objects {
    /// Each object's type, and where its attributes or elements are.
    headers: Vec<(Type, Range<u32>)>,
    cells: Vec<Value>,
}

impl Objects {
    /// `createObject`
    pub(in crate::typol_java) fn instance(&mut self, table: &Table, class: ClassId) -> Location {
        let attributes = table.class(class).attributes as usize;
        let object = self.create(Type::of(class), std::iter::repeat_n(Value::Null, attributes));
        let cells = self.cells_mut(object);
        for above in table.ancestry(class).take_while(|&above| !api::contains(above)) {
            for field in table.own_fields(above).iter().filter(|field| !field.modifiers.is_static())
            {
                cells[field.slot as usize] = field.first_value();
            }
        }
        object
    }

    pub(in crate::typol_java) fn create(
        &mut self,
        r#type: Type,
        cells: impl IntoIterator<Item = Value>,
    ) -> Location {
        let start = self.cells.len() as u32;
        self.cells.extend(cells);
        self.headers.push((r#type, start..self.cells.len() as u32));
        Location::new(self.headers.len() - 1)
    }

    #[inline]
    pub(in crate::typol_java) fn type_of(&self, object: Location) -> Type {
        self.headers[object.index()].0
    }

    /// `getObjectType`. An array has the members of `Object`.
    #[inline]
    pub(in crate::typol_java) fn class_of(&self, object: Location) -> ClassId {
        self.type_of(object).class().unwrap_or(api::OBJECT)
    }

    #[inline]
    fn range(&self, object: Location) -> Range<usize> {
        let cells = &self.headers[object.index()].1;
        cells.start as usize..cells.end as usize
    }

    #[inline]
    pub(in crate::typol_java) fn cells(&self, object: Location) -> &[Value] {
        &self.cells[self.range(object)]
    }

    #[inline]
    pub(in crate::typol_java) fn cells_mut(&mut self, object: Location) -> &mut [Value] {
        let range = self.range(object);
        &mut self.cells[range]
    }

    pub(super) fn locations(&self) -> impl Iterator<Item = Location> {
        (0..self.headers.len()).map(Location::new)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.headers[..]) + size_of_val(&self.cells[..])
    }
}
