//! Blank `final` fields, which the code that initialises them follows as it does local variables.
//!
//! There, a class's own fields take the first bits, in order.

use super::flow::{Jump, Maybe};
use super::{Checked, Checker, Static};
use crate::text::Span;
use crate::typol_java::syntax::Modifier;
use crate::typol_java::table::FieldId;

/// What a class's instance initialisers leave to its constructors.
pub(super) struct Blanks {
    maybe: Maybe,
    /// The fields that may have no value yet.
    open: Vec<FieldId>,
}

impl Checker {
    /// The field's bit, if this code must give it its value.
    pub(super) fn blank(&self, id: FieldId) -> Option<u32> {
        let field = self.table.field(id);
        let is_blank = field.modifiers.has(Modifier::Final)
            && !field.has_initialiser
            && field.owner == self.context.class
            && Some(field.modifiers.is_static()) == self.context.initialises;
        is_blank.then(|| id.0 - self.table.class(field.owner).fields.start)
    }

    fn own_field_ids(&self) -> impl ExactSizeIterator<Item = FieldId> + use<> {
        self.table.class(self.context.class).fields.clone().map(FieldId)
    }

    fn may_be_unassigned(&self, id: FieldId) -> bool {
        self.blank(id).is_some_and(|bit| self.flow.here.maybe.unassigned.contains(bit))
    }

    /// At the start of the static or the instance initialisers.
    pub(super) fn open_blanks(&mut self, statics: bool) {
        self.context.initialises = Some(statics);
        for id in self.own_field_ids() {
            let bit = self.flow.declare();
            if self.blank(id).is_none() {
                self.flow.here.maybe.unassigned.remove(bit);
            }
        }
    }

    /// At their end.
    pub(super) fn blanks(&self) -> Blanks {
        let open = self.own_field_ids().filter(|&id| self.may_be_unassigned(id));
        Blanks { maybe: self.flow.here.maybe.clone(), open: open.collect() }
    }

    /// After a constructor's `super(…)`.
    pub(super) fn resume_blanks(&mut self, blanks: &Blanks) {
        self.context.initialises = Some(false);
        self.flow.bits = self.own_field_ids().len() as u32;
        self.flow.here.maybe = blanks.maybe.clone();
    }

    /// Where the last code that may assign them ends or returns.
    pub(super) fn close_blanks(&mut self, blanks: &Blanks, span: Span) -> Checked<()> {
        self.flow.land(Jump::Return, 0);
        let mut open = blanks.open.iter().take_while(|_| self.flow.here.reachable);
        open.find(|&&id| self.may_be_unassigned(id)).map_or(Ok(()), |&id| {
            let message = format!("the final `{}` may get no value", self.table.field(id).name);
            Err(Static::FinalInitialised.at(span, message))
        })
    }
}
