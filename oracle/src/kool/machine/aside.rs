//! Operands that have gone back into their holes before becoming values.

use super::{Item, Redex, Thread, Value};
use crate::kool::code::Code;
use crate::kool::code::effects::Effect;

/// An operand that is partly evaluated. It is only ever resumed in the place that it left, so the
/// positions within it stay right.
#[derive(Clone)]
pub(crate) struct Aside {
    /// Its place in [`Thread::operands`], which holds `None`.
    pub(crate) at: u32,
    pub(crate) item: Item,
    pub(crate) operands: Vec<Option<Value>>,
    /// Those of its own operands that are partly evaluated too.
    pub(crate) inner: Vec<Aside>,
}

/// What a thread did last, as far as that limits its next choices while exploring.
#[derive(Clone, Copy, Default, PartialEq, Hash)]
pub(crate) enum Latest {
    /// Nothing has happened since the last chance to turn to another operand.
    #[default]
    Settled,
    Stepped(Effect),
    /// It has left the operand at this position, and is to turn to another.
    Left(u32),
    /// It has written a strict construct with its operand heated already.
    Nested,
}

impl Item {
    /// Whether this is an expression that is not a value yet, or a statement with operands.
    pub(crate) fn can_be_left(self) -> bool {
        matches!(
            self,
            Self::Redex(_) | Self::Lookup { .. } | Self::Indexing { .. } | Self::Target(_)
        )
    }
}

impl Thread {
    /// Puts the first item into this hole of `redex`, which becomes the first.
    pub(crate) fn set_aside(&mut self, code: &Code, redex: Redex, hole: u32) {
        let item = std::mem::replace(&mut self.top, Item::Redex(redex));
        let own = self.operands.len() - item.operand_count(code);
        let inner = self.asides.split_off(self.asides.partition_point(|it| (it.at as usize) < own));
        let at = own as u32 - code[redex.node].strict + hole;
        let aside = Aside { at, item, operands: self.operands.split_off(own), inner };
        self.asides.insert(self.asides.partition_point(|it| it.at < at), aside);
    }

    /// The place among `asides` of an operand of the last construct, which has `count` of them.
    pub(crate) fn aside(&self, count: u32, hole: u32) -> Option<usize> {
        let at = self.operands.len() as u32 - count + hole;
        self.asides.binary_search_by_key(&at, |it| it.at).ok()
    }

    /// Makes an operand that was left the first item again.
    #[cold]
    pub(crate) fn take_up(&mut self, place: usize) {
        let Aside { item, operands, inner, .. } = self.asides.remove(place);
        self.top = item;
        self.operands.extend(operands);
        self.asides.extend(inner);
    }
}
