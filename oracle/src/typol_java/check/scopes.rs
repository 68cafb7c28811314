//! Blocks, and the parameters and local variables that they declare.

use std::mem::replace;

use rustc_hash::FxHashMap;

use super::{Checked, Checker, Static};
use crate::text::Symbol;
use crate::typol_java::code::{Scope, Variable};
use crate::typol_java::syntax::Name;
use crate::typol_java::table::{ClassId, Type};
use crate::typol_java::values::Value;

#[derive(Clone, Copy)]
pub(super) enum Role {
    Parameter(u32),
    Local,
}

pub(super) struct Local {
    pub(super) variable: Variable,
    pub(super) r#type: Type,
    /// Declared `final`.
    pub(super) is_final: bool,
    pub(super) constant: Option<Value>,
    /// Its bit in the sets of variables, unless it always has a value.
    pub(super) bit: Option<u32>,
    /// Declared with no value.
    pub(super) is_blank: bool,
    /// For a `catch` variable that is never assigned: the exceptions that it may hold.
    pub(super) holds: Option<Vec<ClassId>>,
}

/// The parameters and local variables in scope. Java lets none hide another.
#[derive(Default)]
pub(super) struct Locals {
    declared: Vec<(Symbol, Local)>,
    positions: FxHashMap<Symbol, u32>,
}

impl Locals {
    pub(super) fn get(&self, name: Symbol) -> Option<&Local> {
        self.positions.get(&name).map(|&at| &self.declared[at as usize].1)
    }

    pub(super) fn get_mut(&mut self, name: Symbol) -> Option<&mut Local> {
        self.positions.get(&name).map(|&at| &mut self.declared[at as usize].1)
    }

    fn push(&mut self, name: Symbol, local: Local) -> &mut Local {
        self.positions.insert(name, self.declared.len() as u32);
        &mut self.declared.push_mut((name, local)).1
    }

    /// Forgets all but the first `kept`.
    pub(super) fn truncate(&mut self, kept: usize) {
        for (name, _) in self.declared.drain(kept..) {
            self.positions.remove(&name);
        }
    }
}

/// What [`Checker::close_scope`] goes back to.
pub(super) struct Outer {
    declared: usize,
    bits: u32,
    offset: u32,
    names: Vec<Symbol>,
}

impl Checker {
    /// A block's variables all get their slots on entry, as in the source.
    pub(super) fn open_scope(&mut self, variables: usize) -> Outer {
        let context = &mut self.context;
        let offset = replace(&mut context.offset, context.slots);
        context.slots += 1 + variables as u32;
        let names = replace(&mut context.names, Vec::with_capacity(variables));
        Outer { declared: self.locals.declared.len(), bits: self.flow.bits, offset, names }
    }

    pub(super) fn close_scope(&mut self, outer: Outer) -> Scope {
        self.locals.truncate(outer.declared);
        self.flow.bits = outer.bits;
        let context = &mut self.context;
        context.slots = replace(&mut context.offset, outer.offset);
        Scope { offset: context.slots, names: replace(&mut context.names, outer.names).into() }
    }

    pub(super) fn declare(
        &mut self,
        name: Name,
        r#type: Type,
        role: Role,
        is_final: bool,
    ) -> Checked<&mut Local> {
        if self.locals.get(name.symbol).is_some() {
            return Err(
                Static::DistinctLocals.at(name.span, format!("`{name}` is already declared"))
            );
        }
        let variable = if let Role::Parameter(slot) = role {
            Variable::Parameter(slot)
        } else {
            let earlier = self.context.names.len() as u32;
            self.context.names.push(name.symbol);
            Variable::Local { slot: self.context.offset + 1 + earlier, first: earlier == 0 }
        };
        let local = Local {
            variable,
            r#type,
            is_final,
            constant: None,
            bit: None,
            is_blank: false,
            holds: None,
        };
        Ok(self.locals.push(name.symbol, local))
    }
}
