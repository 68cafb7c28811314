//! The variable environment V: a stack, with an array beside it that holds each name's topmost
//! binding, so that a look-up costs the same at any depth.
//!
//! A call gives its parameters fresh names, and substitutes them in the body. Here the body is
//! shared, not rewritten: only the latest call's code is ever in focus, so the topmost binding of a
//! parameter is the one that its fresh name would find. Fresh names are spelled only for states.

use crate::corejava::syntax::{Type, Value, Var};
use crate::text::Symbol;

/// In place of a position, for a name that is not in V.
const UNDEFINED: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(in crate::corejava) struct Binding<'p> {
    pub(in crate::corejava) var: &'p Var,
    pub(in crate::corejava) typ: Type,
    pub(in crate::corejava) value: Value,
    /// The position of the binding of the same name that this one hides.
    pub(in crate::corejava) hidden: u32,
    /// Tells the fresh names of different calls apart.
    serial: u32,
}

impl Binding<'_> {
    pub(super) fn name(&self) -> Symbol {
        let name = self.var.symbol;
        if self.var.is_parameter() { name.fresh(self.serial as usize) } else { name }
    }
}

#[derive(Clone)]
pub(in crate::corejava) struct Stack<'p> {
    /// Bottom first.
    pub(in crate::corejava) bindings: Vec<Binding<'p>>,
    /// A position in `bindings` for each slot.
    pub(in crate::corejava) topmost: Vec<u32>,
    fresh_names: u32,
}

impl<'p> Stack<'p> {
    pub(super) fn new(slots: usize) -> Self {
        Self { bindings: Vec::with_capacity(32), topmost: vec![UNDEFINED; slots], fresh_names: 0 }
    }

    #[inline]
    pub(in crate::corejava) fn height(&self) -> u32 {
        self.bindings.len() as u32
    }

    #[inline]
    pub(in crate::corejava) fn push(&mut self, var: &'p Var, typ: Type, value: Value) {
        let position = self.height();
        let hidden = std::mem::replace(&mut self.topmost[var.slot as usize], position);
        self.fresh_names = self.fresh_names.wrapping_add(var.is_parameter().into());
        self.bindings.push(Binding { var, typ, value, hidden, serial: self.fresh_names });
    }

    #[inline]
    pub(in crate::corejava) fn pop(&mut self) -> Option<Binding<'p>> {
        let binding = self.bindings.pop()?;
        self.topmost[binding.var.slot as usize] = binding.hidden;
        Some(binding)
    }

    #[inline]
    pub(in crate::corejava) fn get(&self, var: &Var) -> Option<&Binding<'p>> {
        self.bindings.get(self.topmost[var.slot as usize] as usize)
    }

    /// `update V var val`, for a variable that is in V.
    #[inline]
    pub(in crate::corejava) fn update(&mut self, var: &Var, value: Value) {
        self.bindings[self.topmost[var.slot as usize] as usize].value = value;
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.bindings[..])
    }
}
