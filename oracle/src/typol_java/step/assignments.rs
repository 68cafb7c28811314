//! Rules 36 to 55.

use super::{Fired, Premise};
use crate::contract::World;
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
}
