//! Rules 36 to 55, and the helper sets that store a value.
//!
//! The helpers search lists, where the machine has an index. A rule that such a search would use is
//! counted once for the step, however often it would recur.

use super::{Cell, Fired, Premise};
use crate::contract::{Location, World};
use crate::typol_java::code::{Assign, ClassName, Member, Node, Place, Variable};
use crate::typol_java::machine::{Owner, Stage, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::values::Value;

/// How far an assignment's right side has come.
enum Right<'p> {
    Pending,
    /// It is a value, and the operator is compound. This is the new right side.
    Compound(&'p [Node]),
    Ready(Value),
}

impl<'p> Thread<'p> {
    #[inline]
    pub(super) fn assignment(&mut self, assign: &'p Assign, world: &mut World) -> Fired {
        if self.task.stage == Stage::Written {
            let rule = match assign.place {
                Place::Variable(_) => Rule::ConvertAssignIntoAssignComp1,
                Place::ClassVariable(..) | Place::Member(_) => Rule::ConvertAssignIntoAssignComp2,
                Place::Element => Rule::ConvertArrayAssignmentToSemArrayAssign,
            };
            if assign.compound.is_some() {
                self.initialise_target(&assign.place, world)?;
            }
            return Ok(self.turn(Stage::Converted, rule));
        }
        let right = match (&assign.compound, self.operands().last()) {
            (Some(plain), _) if self.is_evaluated() && self.task.stage != Stage::Plain => {
                Right::Compound(plain)
            }
            (_, Some(&value)) if self.is_evaluated() => Right::Ready(value),
            _ => Right::Pending,
        };
        match &assign.place {
            Place::Variable(variable) => self.assign_to_variable(variable, right, world),
            Place::ClassVariable(name, member) => {
                self.assign_to_class_variable(name, member, right, world)
            }
            Place::Member(member) => self.assign_to_member(member, right, world),
            Place::Element => self.assign_to_element(right),
        }
    }

    /// Java initialises `C` before the right side of `C.x += e`, and class loading follows Java.
    fn initialise_target(&mut self, place: &Place, world: &mut World) -> Premise<()> {
        if let Place::ClassVariable(name, member) = place {
            self.locate(Owner::Class(name.class), member, world)?;
        }
        Ok(())
    }

    fn assign_to_class_variable(
        &mut self,
        name: &ClassName,
        member: &Member,
        right: Right<'p>,
        world: &mut World,
    ) -> Fired {
        Ok(match right {
            Right::Ready(value) => {
                let cell = self.locate(Owner::Class(name.class), member, world)?;
                self.store(cell, value, world);
                self.give(value, Rule::ClassVariableAssignmentLastStep)
            }
            Right::Compound(plain) => {
                self.make_plain(plain, Rule::ClassVariableAssignmentHandleCompoundAssignment)
            }
            Right::Pending => self.descend(Rule::ClassVariableAssignmentRightHandMemberEvaluation),
        })
    }

    #[inline]
    fn assign_to_variable(
        &mut self,
        variable: &Variable,
        right: Right<'p>,
        world: &mut World,
    ) -> Fired {
        Ok(match right {
            Right::Ready(value) => {
                self.assign(variable, value, world)?;
                self.give(value, Rule::ComplexAssignValueToASimpleVariable)
            }
            Right::Compound(plain) => self.make_plain(
                plain,
                Rule::ComplexAssignValueToASimpleVariableHandleCompoundAssignment,
            ),
            Right::Pending => self.descend(Rule::ComplexAssignExpressionToASimpleVariable),
        })
    }

    fn assign_to_member(&mut self, member: &Member, right: Right<'p>, world: &mut World) -> Fired {
        Ok(match (self.operands(), right) {
            (&[Value::Ref(object), ..], Right::Ready(value)) => {
                self.set_attribute_or_static(object, member, value, world)?;
                self.give(value, Rule::ComplexAssignValueToAnAttributeOrAStaticVariable)
            }
            ([Value::Ref(_), ..], Right::Compound(plain)) => self.make_plain(
                plain,
                Rule::ComplexAssignValueToAnAttributeOrAStaticVariableHandleCompoundAssignment,
            ),
            // As printed, this rule's result has variables that nothing binds. They are the state's.
            ([Value::Null, ..], _) => self.null_pointer(Rule::ComplexAssignExpressionViaNull),
            ([Value::Ref(_), ..], Right::Pending) => {
                self.descend(Rule::ComplexAssignExpressionToAnAttributeOrAStaticVariable)
            }
            ([], _) => self.descend(Rule::ComplexAssignementLeftHandMemberEvaluation),
            _ => return Err(self.wrong_kind("an assignment to a field needs a reference")),
        })
    }

    fn assign_to_element(&mut self, right: Right<'p>) -> Fired {
        Ok(match (self.operands(), right) {
            ([], _) => self.descend(Rule::ComplexArrayAssignmentArrayEvaluation),
            ([_], _) => self.descend(Rule::ComplexArrayAssignmentIndexEvaluation),
            (_, Right::Pending) => self.descend(Rule::ComplexArrayAssignmentValueEvaluation),
            ([Value::Null, ..], _) => self.null_pointer(Rule::ComplexArrayAssignmentNullPointer),
            (&[array, index, ..], Right::Ready(value)) => self.set_element(array, index, value)?,
            (_, Right::Compound(plain)) => {
                self.make_plain(plain, Rule::ComplexArrayAssignmentHandleCompoundAssignment)
            }
        })
    }

    #[inline]
    pub(in crate::typol_java) fn make_plain(&mut self, right: &'p [Node], rule: Rule) -> Rule {
        self.task.pending = right;
        self.turn(Stage::Plain, rule)
    }

    /// The set `assign`.
    #[inline]
    fn assign(&mut self, variable: &Variable, value: Value, world: &mut World) -> Premise<()> {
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
    fn set_attribute_or_static(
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
    fn store(&mut self, cell: Cell, value: Value, world: &mut World) {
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
