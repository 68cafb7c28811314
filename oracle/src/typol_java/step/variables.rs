//! Rules 3 to 11, and finding what a name stands for: the source's `java_evaluate`.

use super::{Fired, Premise};
use crate::contract::{Location, World};
use crate::typol_java::code::{Access, Member, Target, Variable};
use crate::typol_java::machine::{Owner, Stage, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::table::{ClassId, FieldId, api};
use crate::typol_java::values::Value;

/// Where a field's value is.
#[derive(Clone, Copy)]
pub(in crate::typol_java) enum Cell {
    Attribute(Location, u32),
    ClassVariable(ClassId, u32),
}

impl Thread<'_> {
    #[inline]
    pub(in crate::typol_java) fn this(&self) -> Value {
        match self.env.owner {
            Owner::Object(object) => Value::Ref(object),
            Owner::Class(_) => Value::Empty,
        }
    }

    #[inline]
    pub(super) fn identifier(&mut self, variable: &Variable, world: &mut World) -> Fired {
        let value = self.read(variable, world)?;
        Ok(self.give_variable(value))
    }

    /// Rules 4 and 5.
    #[inline]
    pub(in crate::typol_java) fn give_variable(&mut self, value: Value) -> Rule {
        match self.env.owner {
            Owner::Object(_) => self.give(value, Rule::IdentifierInANonStaticMethod),
            Owner::Class(_) => self.give(value, Rule::IdentifierInAStaticMethod),
        }
    }

    pub(super) fn access(&mut self, access: &Access, world: &mut World) -> Fired {
        if self.is_written() {
            return Ok(self.turn(Stage::Converted, Rule::ConvertAccessToCompAccess));
        }
        Ok(match (self.operands(), &access.target) {
            ([Value::Null], _) => self.null_pointer(Rule::ComplexAccessViaNull),
            (&[Value::Ref(object)], _) => {
                let value = self.field_of(object, &access.member, world)?;
                self.give(value, Rule::ComplexAccessToAStaticVariableOrAnAttributeValue)
            }
            ([_, ..], _) => return Err(self.wrong_kind("a field access needs a reference")),
            ([], Target::Class(name)) => {
                let cell = self.locate(Owner::Class(name.class), &access.member, world)?;
                let value = *self.cell(cell);
                self.give(value, Rule::ComplexAccessToAStaticVariableValue)
            }
            ([], Target::Variable(variable)) => {
                let reference = self.read(variable, world)?;
                self.values.push(reference);
                Rule::ComplexAccessIdentifierEvaluation
            }
            ([], Target::Expression) => self.descend(Rule::ComplexAccessExpressionEvaluation),
        })
    }

    /// `getVariableValue` and `getParameterOrLocalOrStaticVariableValue`
    #[inline]
    pub(in crate::typol_java) fn read(
        &mut self,
        variable: &Variable,
        world: &mut World,
    ) -> Premise<Value> {
        Ok(match variable {
            Variable::Parameter(slot) | Variable::Local { slot, .. } => *self.variable(*slot),
            Variable::Member(member) => {
                let cell = self.locate(self.env.owner, member, world)?;
                *self.cell(cell)
            }
        })
    }

    /// `getAttributeOrStaticVariableValue`
    #[inline]
    pub(in crate::typol_java) fn field_of(
        &mut self,
        object: Location,
        member: &Member,
        world: &mut World,
    ) -> Premise<Value> {
        if member.declared == api::LENGTH && self.objects.type_of(object).dimensions > 0 {
            return Ok(Value::Int(self.objects.cells(object).len() as i32));
        }
        let cell = self.locate(Owner::Object(object), member, world)?;
        Ok(*self.cell(cell))
    }

    /// The source knows no static types, so the name is sought from the owner's own class up.
    #[inline]
    pub(in crate::typol_java) fn locate(
        &mut self,
        owner: Owner,
        member: &Member,
        world: &mut World,
    ) -> Premise<Cell> {
        let (class, statics_only) = match owner {
            Owner::Object(object) => (self.objects.class_of(object), false),
            Owner::Class(class) => (class, true),
        };
        let field = match member.cache.get() {
            Some((cached, only, field)) if (cached, only) == (class, statics_only) => field,
            _ if member.through_super => {
                world.uses(Rule::SuperField);
                member.declared
            }
            _ => self.look_up_field(class, statics_only, member)?,
        };
        self.cell_of(owner, field)
    }

    /// An attribute comes before a class variable, however near that is.
    fn look_up_field(
        &self,
        class: ClassId,
        statics_only: bool,
        member: &Member,
    ) -> Premise<FieldId> {
        let table = self.table();
        let named = table.fields_named(class, table.field(member.declared).name);
        let nearest = |is_static| {
            named.clone().find(|&id| table.field(id).modifiers.is_static() == is_static)
        };
        let found = if statics_only { None } else { nearest(false) }.or_else(|| nearest(true));
        let field = found.ok_or_else(|| self.wrong_kind("the class has no field of that name"))?;
        member.cache.set(Some((class, statics_only, field)));
        Ok(field)
    }

    #[inline]
    pub(in crate::typol_java) fn cell_of(&mut self, owner: Owner, id: FieldId) -> Premise<Cell> {
        let field = self.table().field(id);
        match owner {
            _ if field.modifiers.is_static() => {
                if field.constant.is_none() {
                    self.initialised(field.owner)?;
                }
                Ok(Cell::ClassVariable(field.owner, field.slot))
            }
            Owner::Object(object) if (field.slot as usize) < self.objects.cells(object).len() => {
                Ok(Cell::Attribute(object, field.slot))
            }
            _ => Err(self.wrong_kind("there is no object with that field")),
        }
    }

    #[inline]
    pub(in crate::typol_java) fn cell(&mut self, cell: Cell) -> &mut Value {
        match cell {
            Cell::Attribute(object, slot) => &mut self.objects.cells_mut(object)[slot as usize],
            Cell::ClassVariable(_, slot) => &mut self.class_variables[slot as usize],
        }
    }
}
