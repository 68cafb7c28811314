//! The helper sets that store a value.
//!
//! They search lists, where the machine has an index. A rule that such a search would use is counted
//! once for the step, however often it would recur.

use super::{Cell, Premise};
use crate::contract::{Location, World};
use crate::typol_java::code::{Member, Variable};
use crate::typol_java::machine::{Owner, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::values::Value;

impl Thread<'_> {
    /// The set `assign`.
    #[inline]
    pub(super) fn assign(
        &mut self,
        variable: &Variable,
        value: Value,
        world: &mut World,
    ) -> Premise<()> {
        match *variable {
            Variable::Parameter(slot) => {
                world.uses(Rule::AssignParameter);
                found_pair(slot > 0, world);
                *self.variable(slot) = value;
            }
            Variable::Local { slot, first } => self.assign_local(slot, first, value, world),
            Variable::Member(ref member) => {
                let cell = self.locate(self.env.owner, member, world)?;
                world.uses(Rule::PairsEnd);
                world.uses(Rule::LocalListSkipped);
                world.uses(Rule::LocalsEnd);
                match (cell, self.env.owner) {
                    (Cell::Attribute(..), _) => world.uses(Rule::AssignAttribute),
                    (_, Owner::Class(_)) => world.uses(Rule::AssignClassVariable),
                    (_, Owner::Object(object)) => {
                        world.uses(Rule::AssignClassVariable);
                        missed_attribute(object, world);
                    }
                }
                self.store(cell, value, world);
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn assign_local(&mut self, slot: u32, first: bool, value: Value, world: &mut World) {
        world.uses(Rule::AssignLocal);
        world.uses(Rule::PairsEnd);
        world.uses(Rule::LocalInFirstList);
        let offset = self.scope().offset;
        if slot < offset {
            world.uses(Rule::LocalListSkipped);
        }
        let has_parameters = self.env.body.is_some_and(|body| !body.parameters.is_empty());
        let after_return = first && slot != offset && *self.variable(slot - 1) != Value::Absent;
        found_pair(has_parameters || !first || after_return, world);
        *self.variable(slot) = value;
    }

    /// The set `setAttributeOrStaticVariable`.
    pub(super) fn set_attribute_or_static(
        &mut self,
        object: Location,
        member: &Member,
        value: Value,
        world: &mut World,
    ) -> Premise<()> {
        let cell = self.locate(Owner::Object(object), member, world)?;
        if let Cell::Attribute(..) = cell {
            world.uses(Rule::SetAttribute);
        } else {
            world.uses(Rule::SetClassVariableOfObject);
            missed_attribute(object, world);
        }
        self.store(cell, value, world);
        Ok(())
    }

    /// The sets `setAttribute` and `setClassVariable`.
    pub(super) fn store(&mut self, cell: Cell, value: Value, world: &mut World) {
        match cell {
            Cell::Attribute(object, slot) => {
                found_object(object, world);
                found_pair(slot > 0, world);
            }
            Cell::ClassVariable(class, slot) => {
                // `System` heads the list of class variables.
                world.uses(Rule::ClassSkipped);
                world.uses(Rule::ClassFound);
                found_pair(slot > self.table().class(class).class_variables, world);
            }
        }
        *self.cell(cell) = value;
    }
}

#[inline]
fn found_pair(after_others: bool, world: &mut World) {
    if after_others {
        world.uses(Rule::PairSkipped);
    }
    world.uses(Rule::PairFound);
}

fn found_object(object: Location, world: &mut World) {
    if object.index() > 0 {
        world.uses(Rule::ObjectSkipped);
    }
    world.uses(Rule::ObjectFound);
}

fn missed_attribute(object: Location, world: &mut World) {
    found_object(object, world);
    world.uses(Rule::PairsEnd);
    world.uses(Rule::ClassOfObject);
}
