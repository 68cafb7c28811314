//! Addresses, values and the heap (Fig. 71).

use std::hash::{Hash, Hasher};

use crate::contract::Location;
use crate::scala_core::syntax::{Function, Mutability};
use crate::scala_core::table::TypeId;
use crate::text::Symbol;

/// Integers and booleans are immutable objects that always exist, each named by its own value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::scala_core) enum Address {
    Heap(Location),
    Int(i32),
    Boolean(bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::scala_core) enum Value {
    Unit,
    /// `ref a`
    Ref(Address),
    /// `ref a.f`
    Field(Address, Symbol),
    /// `ref a.m`
    Method(Address, Symbol),
}

impl Value {
    pub(in crate::scala_core) fn int(value: i32) -> Self {
        Self::Ref(Address::Int(value))
    }

    pub(in crate::scala_core) fn boolean(value: bool) -> Self {
        Self::Ref(Address::Boolean(value))
    }
}

/// What a field holds. `None` is the source's ⊥.
pub(in crate::scala_core) type Slot = Option<(Address, Mutability)>;

#[derive(Clone, Copy, Hash)]
pub(in crate::scala_core) enum Element<'p> {
    /// A mutable local.
    Cell(Option<Address>),
    Object(Object),
    Function(Closure<'p>),
}

/// The source's ObjectStore, with the class that its rules read as `fst h(a)`.
#[derive(Clone, Copy, Hash)]
pub(in crate::scala_core) struct Object {
    pub(in crate::scala_core) class: TypeId,
    /// Where its fields start in [`Heap::slots`].
    pub(in crate::scala_core) first: u32,
}

/// The source's FunctionStore.
#[derive(Clone, Copy)]
pub(in crate::scala_core) struct Closure<'p> {
    pub(in crate::scala_core) code: &'p Function,
    pub(in crate::scala_core) captured: Captured,
}

/// Where one function's variables are among those of all: an address for each of its captures.
#[derive(Clone, Copy, Default, Hash)]
pub(in crate::scala_core) struct Captured {
    start: u32,
    end: u32,
}

impl Hash for Closure<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.code.body, self.captured).hash(state);
    }
}

#[derive(Clone, Default, Hash)]
pub(in crate::scala_core) struct Heap<'p> {
    pub(in crate::scala_core) elements: Vec<Element<'p>>,
    /// The fields of all objects, one object after another.
    pub(in crate::scala_core) slots: Vec<Slot>,
    /// The variables of all functions, likewise. `None` is an argument that was not passed.
    captured: Vec<Option<Address>>,
}

impl<'p> Heap<'p> {
    #[inline]
    pub(in crate::scala_core) fn get(&self, address: Address) -> Option<Element<'p>> {
        let Address::Heap(location) = address else { return None };
        Some(self.elements[location.index()])
    }

    #[inline]
    pub(in crate::scala_core) fn object(&self, address: Address) -> Option<Object> {
        if let Element::Object(object) = self.get(address)? { Some(object) } else { None }
    }

    #[inline]
    pub(in crate::scala_core) fn cell(&mut self, value: Value) -> Option<&mut Option<Address>> {
        let Value::Ref(Address::Heap(location)) = value else { return None };
        if let Element::Cell(cell) = &mut self.elements[location.index()] {
            Some(cell)
        } else {
            None
        }
    }

    #[inline]
    pub(in crate::scala_core) fn allocate(&mut self, element: Element<'p>) -> Address {
        self.elements.push(element);
        Address::Heap(Location::new(self.elements.len() - 1))
    }

    #[inline]
    pub(in crate::scala_core) fn allocate_object(&mut self, class: TypeId, size: usize) -> Address {
        let first = self.slots.len();
        self.slots.resize(first + size, None);
        self.allocate(Element::Object(Object { class, first: first as u32 }))
    }

    pub(in crate::scala_core) fn allocate_function(
        &mut self,
        code: &'p Function,
        captured: &[Option<Address>],
    ) -> Address {
        let captured = self.capture(captured);
        self.allocate(Element::Function(Closure { code, captured }))
    }

    pub(in crate::scala_core) fn capture(&mut self, addresses: &[Option<Address>]) -> Captured {
        let start = self.captured.len() as u32;
        self.captured.extend(addresses);
        Captured { start, end: self.captured.len() as u32 }
    }

    #[inline]
    pub(in crate::scala_core) fn captured(
        &self,
        Captured { start, end }: Captured,
    ) -> &[Option<Address>] {
        &self.captured[start as usize..end as usize]
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.elements[..])
            + size_of_val(&self.slots[..])
            + size_of_val(&self.captured[..])
    }
}
