//! The premises that rules share. `otherwise` is the error rule for when one fails.

use crate::contract::{Location, World};
use crate::corejava::classes::{ClassId, Field};
use crate::corejava::machine::{Binding, Configuration, Failure, Object, Premise};
use crate::corejava::rules::{OBJECT_CLASS, Rule};
use crate::corejava::syntax::{Argument, Name, Type, Value, Var};
use crate::text::Span;

impl<'p> Configuration<'p> {
    /// "var is defined in V"
    #[inline]
    pub(in crate::corejava) fn defined(&self, var: &Var, otherwise: Rule) -> Premise<&Binding<'p>> {
        let undefined = || otherwise.at(var.span, format_args!("`{var}` is not defined"));
        self.stack.get(var).ok_or_else(undefined)
    }

    /// "v1..vn are defined in V". Leaves `getValList` in `self.values`.
    #[inline]
    pub(in crate::corejava) fn all_defined(
        &mut self,
        arguments: &[Argument],
        otherwise: Rule,
    ) -> Premise<()> {
        self.values.clear();
        for argument in arguments {
            let value = match argument {
                Argument::Value(literal) => literal.value,
                Argument::Variable { name } => self.defined(name, otherwise)?.value,
            };
            self.values.push(value);
        }
        Ok(())
    }

    /// "loc is a location", where `var` holds `value`.
    #[inline]
    pub(super) fn location(&self, var: &Var, value: Value, otherwise: Rule) -> Premise<Location> {
        match value {
            Value::Location(location) => Ok(location),
            _ => Err(not_a(var, value, "an object", otherwise)),
        }
    }

    /// "loc is defined in H"
    #[inline]
    pub(super) fn in_heap(
        &self,
        var: &Var,
        location: Location,
        otherwise: Rule,
    ) -> Premise<Object> {
        let dangling = || not_a(var, Value::Location(location), "in the heap", otherwise);
        self.heap.object(location).ok_or_else(dangling)
    }

    /// "loc is a location in H": the two premises above, where they share an error rule.
    #[inline]
    pub(super) fn object(&self, var: &Var, value: Value, otherwise: Rule) -> Premise<Object> {
        self.in_heap(var, self.location(var, value, otherwise)?, otherwise)
    }

    /// "f is defined in fldE"
    #[inline]
    pub(super) fn field(&self, object: Object, name: &Name, otherwise: Rule) -> Premise<&'p Field> {
        self.table.field(object.class, name).ok_or_else(|| {
            let class = self.table.name(object.class);
            otherwise.at(name.span, format_args!("class `{class}` has no field `{name}`"))
        })
    }

    /// "cn is defined in the program". Whether `Object` is, the lecture does not say.
    #[inline]
    pub(super) fn class(
        &self,
        name: &Name,
        otherwise: Rule,
        world: &mut World,
    ) -> Premise<ClassId> {
        if name.is_object() {
            world.unspecified(OBJECT_CLASS);
        }
        let unknown = || otherwise.at(name.span, format_args!("there is no class `{name}`"));
        self.table.class(name).ok_or_else(unknown)
    }

    /// "is_subtype (getType val) typ"
    #[inline]
    pub(super) fn fits(
        &self,
        value: Value,
        typ: &Type,
        span: Span,
        otherwise: Rule,
    ) -> Premise<()> {
        if self.table.is_subtype(&self.type_of(value), typ) {
            return Ok(());
        }
        Err(self.mismatch(value, typ, span, otherwise))
    }

    #[cold]
    pub(in crate::corejava) fn mismatch(
        &self,
        value: Value,
        wanted: &Type,
        span: Span,
        rule: Rule,
    ) -> Box<Failure> {
        let found = self.type_of(value);
        rule.at(span, format_args!("expected `{wanted}`, found {value} of type `{found}`"))
    }
}

#[cold]
pub(super) fn not_a(var: &Var, value: Value, wanted: &str, rule: Rule) -> Box<Failure> {
    rule.at(var.span, format_args!("`{var}` holds {value}, which is not {wanted}"))
}
