//! The supplied rules that initialise classes, instances and fields.

use super::{Diverted, Fired, Premise};
use crate::contract::Location;
use crate::text::Span;
use crate::typol_java::machine::{Abrupt, Owner, Purpose, Status, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::table::{ClassId, FieldId, api};

impl Thread<'_> {
    /// Or else the class's initialisers start, and the task is tried again after them.
    #[inline]
    pub(in crate::typol_java) fn initialised(&mut self, class: ClassId) -> Premise<()> {
        match self.classes[class.0 as usize] {
            Status::Usable => Ok(()),
            status => Err(Diverted::By(self.initialise(class, status))),
        }
    }

    #[cold]
    fn initialise(&mut self, class: ClassId, status: Status) -> Rule {
        let (Status::Unused, Some(body)) =
            (status, &self.code.class_initialisers[class.0 as usize])
        else {
            let message = format!("Could not initialize class {}", self.table().class(class).name);
            return self.throw_new(
                api::NO_CLASS_DEF,
                &message,
                Rule::ClassInitialisationFailedEarlier,
            );
        };
        self.classes[class.0 as usize] = Status::Usable;
        self.enter_without_arguments(body, Owner::Class(class), Purpose::Initialise(class));
        Rule::ClassInitialisation
    }

    #[cold]
    pub(super) fn fail_initialisation(
        &mut self,
        class: ClassId,
        exception: Location,
        span: Span,
    ) -> Rule {
        self.classes[class.0 as usize] = Status::Failed;
        if !self.is_instance(exception, api::ERROR) {
            let error = self.objects.instance(self.table(), api::IN_INITIALISER);
            self.abrupt = Some(Abrupt::Throw(error, span));
        }
        Rule::ClassInitialisationFailure
    }

    pub(super) fn initialise_instance(&mut self, class: ClassId) -> Rule {
        self.pop();
        if let Some(body) = &self.code.instance_initialisers[class.0 as usize] {
            self.enter_without_arguments(body, self.env.owner, Purpose::Effect);
        }
        Rule::InstanceInitialisation
    }

    pub(super) fn initialise_field(&mut self, field: FieldId) -> Fired {
        let &[value] = self.operands() else {
            return Ok(self.descend(Rule::StatementOperandEvaluation));
        };
        let cell = self.cell_of(self.env.owner, field)?;
        *self.cell(cell) = value;
        Ok(self.finish(Rule::FieldInitialisation))
    }
}
