//! The supplied rules for conversions, casts and `instanceof`.

use super::Fired;
use crate::typol_java::machine::Thread;
use crate::typol_java::rules::Rule;
use crate::typol_java::table::{Base, Type, api};
use crate::typol_java::values::{self, Value};

impl Thread<'_> {
    pub(super) fn conversion(&mut self, to: Type) -> Fired {
        match self.operands() {
            &[operand] => self.convert(operand, to, Rule::ConversionApply),
            _ => Ok(self.descend(Rule::ConversionOperandEvaluation)),
        }
    }

    fn convert(&mut self, operand: Value, to: Type, rule: Rule) -> Fired {
        match values::convert(operand, to) {
            Some(value) => Ok(self.give(value, rule)),
            None => Err(self.wrong_kind("only numbers are converted")),
        }
    }

    pub(super) fn cast(&mut self, to: Type) -> Fired {
        Ok(match *self.operands() {
            [operand] if to.is_primitive() => self.convert(operand, to, Rule::CastApply)?,
            [operand] if self.table().is_subtype(self.type_of(operand), to) => {
                self.give(operand, Rule::CastApply)
            }
            [operand] => self.throw_new(
                api::CLASS_CAST,
                &self.bad_cast(self.type_of(operand), to),
                Rule::CastFailure,
            ),
            _ => self.descend(Rule::CastOperandEvaluation),
        })
    }

    /// The message that JDK 17 gives.
    #[cold]
    fn bad_cast(&self, from: Type, to: Type) -> String {
        let home = |r#type: Type| match r#type.base {
            Base::Class(class) if !api::contains(class) => "unnamed module of loader 'app'",
            _ => "module java.base of loader 'bootstrap'",
        };
        let (a, b) = (self.table().jvm_name(from), self.table().jvm_name(to));
        let homes = match (home(from), home(to)) {
            (one, other) if one == other => format!("{a} and {b} are in {one}"),
            (one, other) => format!("{a} is in {one}; {b} is in {other}"),
        };
        format!("class {a} cannot be cast to class {b} ({homes})")
    }

    pub(super) fn instanceof(&mut self, of: Type) -> Rule {
        let &[operand] = self.operands() else {
            return self.descend(Rule::InstanceofOperandEvaluation);
        };
        let fits = operand != Value::Null && self.table().is_subtype(self.type_of(operand), of);
        self.give(Value::Bool(fits), Rule::InstanceofApply)
    }
}
