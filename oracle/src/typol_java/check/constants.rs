//! Constant variables, and the pool of constant strings.

use rustc_hash::FxHashMap;

use super::{Checked, Checker, Context};
use crate::text::{Diagnostic, Span};
use crate::typol_java::syntax::{Declarator, Member, Modifier, Program};
use crate::typol_java::table::{Field, FieldId, Table, Type, api};
use crate::typol_java::values::{Strings, Text, Value};

/// The most that a class file holds in one string.
const LONGEST_STRING: usize = 65_535;
const POOL_BYTES: usize = 64 << 20;

#[derive(Default)]
pub(super) struct Constants {
    pub(super) strings: Strings,
    interned: FxHashMap<Vec<u16>, Text>,
    /// The fields that may be constants and have not been looked at yet.
    unexamined: Vec<bool>,
    /// Those of them that the initialiser being examined names.
    wanted: Vec<FieldId>,
}

impl Constants {
    /// Equal constant strings are one string.
    pub(super) fn intern(&mut self, units: Vec<u16>, span: Span) -> Checked<Text> {
        if units.len() > LONGEST_STRING || self.strings.bytes() > POOL_BYTES {
            return Err(Diagnostic::new(Diagnostic::LIMIT, span, "constant strings are too long"));
        }
        let entry = self.interned.entry(units);
        Ok(*entry.or_insert_with_key(|units| self.strings.create(units.iter().copied())))
    }

    pub(super) fn concatenate(&mut self, operands: [Value; 2], span: Span) -> Checked<Text> {
        let mut units = Vec::new();
        for operand in operands {
            match operand {
                Value::Str(text) => units.extend_from_slice(self.strings.units(text)),
                Value::Char(unit) => units.push(unit),
                _ => units.extend(self.strings.show(operand).encode_utf16()),
            }
        }
        self.intern(units, span)
    }
}

impl Checker {
    pub(super) fn constant_of(&mut self, field: FieldId) -> Option<Value> {
        if self.constants.unexamined.get(field.0 as usize) == Some(&true) {
            self.constants.wanted.push(field);
        }
        self.table.field(field).constant
    }

    /// Evaluates the initialisers of `final` fields, each after those that it names. Errors are
    /// left for the pass over the bodies to report in order.
    pub(super) fn find_constants(&mut self, program: &Program) {
        if !self.table.fields.iter().any(may_be_constant) {
            return;
        }
        let candidates = self.candidates(program);
        self.constants.unexamined = vec![false; self.table.fields.len()];
        for &(field, _) in &candidates {
            self.constants.unexamined[field.0 as usize] = true;
        }
        let mut finished = vec![false; candidates.len()];
        let mut pending: Vec<FieldId> = candidates.iter().rev().map(|&(field, _)| field).collect();
        while let Some(&field) = pending.last() {
            let index = candidates.partition_point(|&(other, _)| other < field);
            if !finished[index] {
                self.constants.unexamined[field.0 as usize] = false;
                self.table.fields[field.0 as usize].constant =
                    self.examine(field, candidates[index].1);
            }
            if self.constants.wanted.is_empty() {
                finished[index] = true;
                pending.pop();
            }
            pending.append(&mut self.constants.wanted);
        }
    }

    fn examine(&mut self, id: FieldId, variable: &Declarator) -> Option<Value> {
        let field = self.table.field(id);
        let wanted = field.r#type;
        self.begin(Context::new(field.owner, field.modifiers.is_static()));
        self.initial_value(variable.value.as_ref()?, wanted).ok()?.constant
    }

    fn candidates<'p>(&self, program: &'p Program) -> Vec<(FieldId, &'p Declarator)> {
        let declared = Table::declared().zip(&program.classes).flat_map(|(id, class)| {
            let variables = class.members.iter().flat_map(|member| match member {
                Member::Field { variables, .. } => &variables[..],
                _ => &[],
            });
            self.table.class(id).fields.clone().map(FieldId).zip(variables.map(AsRef::as_ref))
        });
        declared.filter(|&(id, _)| may_be_constant(self.table.field(id))).collect()
    }
}

fn may_be_constant(field: &Field) -> bool {
    !api::contains(field.owner)
        && field.modifiers.has(Modifier::Final)
        && (field.r#type.is_primitive() || field.r#type == Type::STRING)
}
