//! The base language's variables, cells and sequences.

use crate::contract::{Halt, Step};
use crate::scala_core::machine::{Address, Element, Focus, Frame, Value, Zipper};
use crate::scala_core::rules::{Rule, Stuck};
use crate::scala_core::syntax::{Binary, Expr, Ident, Kind, Mutability};
use crate::text::Span;

impl<'p> Zipper<'p> {
    /// red_ident
    #[inline]
    pub(super) fn ident(&mut self, ident: &Ident, span: Span) -> Step<Rule> {
        let address = self.variable(ident).ok_or_else(|| missing_argument(ident, span))?;
        Ok(self.give(Value::Ref(address), Rule::Ident))
    }

    /// A body sees only the stack of its own call, which is short if arguments were left out.
    #[inline]
    pub(in crate::scala_core) fn variable(&self, ident: &Ident) -> Option<Address> {
        let (slot, own) = (ident.slot as usize, self.own_variables());
        match slot.checked_sub(own) {
            None => self.stack.iter().nth_back(slot).copied(),
            Some(at) => *self.heap.captured(self.scope.captured).get(at)?,
        }
    }

    /// How many parameters and locals the innermost call has.
    #[inline]
    pub(in crate::scala_core) fn own_variables(&self) -> usize {
        self.stack.len().saturating_sub(self.scope.floor as usize)
    }

    /// seq-enter, local-enter, and var-bind without an initialiser
    #[inline]
    pub(super) fn sequence(&mut self, items: &'p [Expr]) -> Rule {
        let (first, rest) = (&items[0], &items[1..]);
        let Kind::Local(local) = &first.kind else {
            return self.enter(Frame::Seq(rest), Focus::Expr(first), Rule::SeqEnter);
        };
        if let Some(value) = &local.value {
            return self.enter(Frame::Declare(items), Focus::Expr(value), Rule::LocalEnter);
        }
        self.stack.push(self.heap.allocate(Element::Cell(None)));
        self.enter(Frame::Local, Focus::rest(rest), Rule::VarBind)
    }

    /// var-bind and val-bind
    #[inline]
    pub(super) fn bind(&mut self, items: &'p [Expr], value: Value) -> Step<Rule> {
        let content = self.reference(value, items[0].span, "a local")?;
        let (address, rule) = match &items[0].kind {
            Kind::Local(local) if local.mutability == Mutability::Mutable => {
                (self.heap.allocate(Element::Cell(Some(content))), Rule::VarBind)
            }
            _ => (content, Rule::ValBind),
        };
        self.stack.push(address);
        Ok(self.shift(Frame::Local, Focus::rest(&items[1..]), rule))
    }

    /// red_load
    #[inline]
    pub(super) fn cell_load(&mut self, location: Value, span: Span) -> Step<Rule> {
        match self.heap.cell(location) {
            Some(&mut Some(content)) => Ok(self.leave(Value::Ref(content), Rule::Load)),
            Some(None) => Err(Stuck::UnsetVariable
                .at(span, "red_load needs the variable to be set, and nothing is stored in it")),
            None => Err(self.not_a_location("`load`", location, span)),
        }
    }

    /// store. A parameter is bound to an object and not to a cell, so it cannot be stored to.
    #[inline]
    pub(super) fn cell_store(&mut self, location: Value, value: Value, it: &Binary) -> Step<Rule> {
        let content = self.reference(value, it.right.span, "a store")?;
        match self.heap.cell(location) {
            Some(cell) => *cell = Some(content),
            None => return Err(self.not_a_location("`:=`", location, it.left.span)),
        }
        Ok(self.leave(Value::Unit, Rule::Store))
    }

    fn not_a_location(&self, user: &str, found: Value, span: Span) -> Halt {
        self.mismatch(Stuck::NotALocation, span, user, "a field or a `var`", found)
    }
}

#[cold]
fn missing_argument(ident: &Ident, span: Span) -> Halt {
    let message = format!("the stack has no x{}: the call passed too few arguments", ident.index);
    Stuck::MissingArgument.at(span, message)
}
