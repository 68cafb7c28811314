//! Variables, fields and blocks: slides 20 to 42.

use crate::corejava::machine::{Configuration, Focus, Premise};
use crate::corejava::rules::Rule;
use crate::corejava::syntax::{Declaration, Expr, Name, Type, Value, Var};

impl<'p> Configuration<'p> {
    /// Slides 20 and 21.
    #[inline]
    pub(super) fn variable(&mut self, var: &Var) -> Premise<Rule> {
        let value = self.defined(var, Rule::VariableUndefined)?.value;
        self.give(value, Rule::Variable)
    }

    /// Slides 22 to 26.
    #[inline]
    pub(super) fn field_get(&mut self, var: &Var, name: &Name) -> Premise<Rule> {
        let held = self.defined(var, Rule::FieldGetUndefined)?.value;
        let location = self.location(var, held, Rule::FieldGetNotLocation)?;
        let object = self.in_heap(var, location, Rule::FieldGetDangling)?;
        let field = self.field(object, name, Rule::FieldGetMissing)?;
        self.give(self.heap.get(object, field), Rule::FieldGet)
    }

    /// Slides 28 to 30.
    #[inline]
    pub(in crate::corejava) fn assign(&mut self, var: &Var, value: Value) -> Premise<Rule> {
        let declared = &self.defined(var, Rule::AssignUndefined)?.typ;
        self.fits(value, declared, var.span, Rule::AssignMismatch)?;
        self.stack.update(var, value);
        self.give(Value::Void, Rule::Assign)
    }

    /// Slides 33 to 38.
    #[inline]
    pub(super) fn field_set(&mut self, var: &Var, name: &Name, value: Value) -> Premise<Rule> {
        let held = self.defined(var, Rule::FieldSetUndefined)?.value;
        let location = self.location(var, held, Rule::FieldSetNotLocation)?;
        let object = self.in_heap(var, location, Rule::FieldSetDangling)?;
        let field = self.field(object, name, Rule::FieldSetMissing)?;
        self.fits(value, &field.typ, name.span, Rule::FieldSetMismatch)?;
        self.heap.set(object, field, value);
        self.give(Value::Void, Rule::FieldSet)
    }

    /// Slide 40.
    #[inline]
    pub(in crate::corejava) fn block_local(
        &mut self,
        local: &'p Declaration<Var>,
        body: &'p Expr,
    ) -> Premise<Rule> {
        let from = self.stack.height();
        self.stack.push(&local.name, local.typ, init(&local.typ));
        self.leave(Focus::Rets { from, to: from + 1, body }, Rule::BlockLocal)
    }

    /// Slide 42. Its premise, that the variable is on top of V, always holds.
    #[inline]
    pub(super) fn ret(&mut self, value: Value) -> Premise<Rule> {
        self.stack.pop();
        self.give(value, Rule::Ret)
    }
}

/// The default value of a type. The course gives only `null`, for classes; the rest are Java's.
#[inline]
fn init(typ: &Type) -> Value {
    match typ {
        Type::Int => Value::Int(0),
        Type::Float => Value::Float(0.0),
        Type::Bool => Value::Bool(false),
        Type::Void => Value::Void,
        Type::Bottom | Type::Class { .. } => Value::Null,
    }
}
