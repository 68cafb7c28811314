//! Notes on values and on the operands of operators, and the cases that can be listed.

use super::notes::{BINARY, Datum, Kind, Note, UNARY};
use crate::contract::cases::numbers::{
    FLOATS, Float, INTEGERS, Operands, Operation, Sign, Text, Texts, Width, pairs,
};
use crate::contract::cases::shapes::{Index, Truth};
use crate::contract::cases::{Listing, Notes};
use crate::typol_java::machine::Thread;
use crate::typol_java::rules::Rule;
use crate::typol_java::syntax::Binary;
use crate::typol_java::table::{Base, Type};
use crate::typol_java::values::{self, Refusal, Value};

impl Kind {
    pub(super) fn of_type(r#type: Type) -> Self {
        match r#type.base {
            _ if r#type.dimensions > 0 => Self::Array,
            _ if r#type == Type::STRING => Self::String,
            Base::Int => Self::Int,
            Base::Char => Self::Char,
            Base::Double => Self::Double,
            Base::Boolean => Self::Boolean,
            Base::Void => Self::Nothing,
            Base::Null => Self::Null,
            Base::Class(_) => Self::Object,
        }
    }

    /// Without the heap, an array passes for an object.
    fn of(value: Value) -> Self {
        match value {
            Value::Empty | Value::Absent => Self::Nothing,
            Value::Null => Self::Null,
            Value::Bool(_) => Self::Boolean,
            Value::Int(_) => Self::Int,
            Value::Char(_) => Self::Char,
            Value::Double(_) => Self::Double,
            Value::Str(_) => Self::String,
            Value::Ref(_) => Self::Object,
        }
    }
}

impl Datum {
    fn of(value: Value) -> Self {
        match value {
            Value::Bool(truth) => Self::Boolean(Truth::of(truth)),
            Value::Int(int) => Self::Int(Sign::of(int), Width::of(int.into())),
            Value::Double(double) if double < 0.0 => Self::Negative(Float::of(double)),
            Value::Double(double) => Self::Double(Float::of(double)),
            Value::Char(..0x80) => Self::Ascii,
            Value::Char(_) => Self::Char,
            _ => Self::Other(Kind::of(value)),
        }
    }
}

impl Thread<'_> {
    pub(super) fn kind(&self, value: Value) -> Kind {
        match value {
            Value::Ref(object) if self.objects.type_of(object).dimensions > 0 => Kind::Array,
            _ => Kind::of(value),
        }
    }

    pub(super) fn datum(&self, value: Value) -> Datum {
        match value {
            Value::Str(text) => Datum::String(Text::of(self.strings.units(text))),
            Value::Ref(_) => Datum::Other(self.kind(value)),
            _ => Datum::of(value),
        }
    }

    pub(super) fn observe_binary(&self, op: Binary, left: Value, right: Value, notes: &mut Notes) {
        match (left, right) {
            (Value::Str(_) | Value::Ref(_), _) if left == right => {
                notes.add(Note::Identical(op, self.kind(left)));
            }
            (Value::Str(a), Value::Str(b)) => {
                notes.add(Note::Strings(
                    op,
                    Texts::of(self.strings.units(a), self.strings.units(b)),
                ));
            }
            (Value::Ref(_), _) | (_, Value::Ref(_)) => {
                notes.add(Note::Operands(op, self.kind(left), self.kind(right)));
            }
            _ => primitives(op, left, right, notes),
        }
    }
}

fn primitives(op: Binary, left: Value, right: Value, notes: &mut Notes) {
    let operation = match op {
        Binary::Plus => Operation::Sum,
        Binary::Minus => Operation::Difference,
        Binary::Times => Operation::Product,
        Binary::Divide | Binary::Remainder => Operation::Division,
        Binary::ShiftLeft | Binary::ShiftRight | Binary::ShiftUnsigned => Operation::Shift,
        Binary::BitAnd | Binary::Xor | Binary::BitOr => Operation::Other,
        _ => Operation::Comparison,
    };
    let note = |about| notes.add(Note::Numbers(op, about));
    match (left, right) {
        (Value::Int(a), Value::Int(b)) => {
            Operands::of_integers(operation, a.into(), b.into(), note)
        }
        (Value::Double(a), Value::Double(b)) => Operands::of_floats(a, b, note),
        (Value::Bool(a), Value::Bool(b)) => {
            notes.add(Note::Booleans(op, Truth::of(a), Truth::of(b)))
        }
        _ => notes.add(Note::Operands(op, Kind::of(left), Kind::of(right))),
    }
}

/// Each operator, cast and way of printing on each kind of primitive value, and each index.
pub(super) fn list(listing: &mut Listing) {
    let special = [f64::NAN, f64::INFINITY, -0.0].map(Value::Double);
    let others = [Value::Char(97), Value::Char(300), Value::Bool(false), Value::Bool(true)];
    let all =
        [&INTEGERS.map(Value::Int)[..], &FLOATS.map(Value::Double), &special, &others].concat();
    for (op, (left, right)) in BINARY.into_iter().flat_map(|op| pairs(&all).map(move |it| (op, it)))
    {
        let rule = match (op, left, values::binary(op, left, right)) {
            (Binary::Or, Value::Bool(true), _) | (Binary::And, Value::Bool(false), _) => continue,
            (.., Ok(_)) => Rule::BinaryOperationBetweenTwoValues,
            (.., Err(Refusal::DivisionByZero)) => {
                Rule::ExceptionThrownDuringABinaryOperationEvaluation
            }
            (.., Err(Refusal::WrongKind)) => continue,
        };
        listing.add(rule, |notes| primitives(op, left, right, notes));
    }
    for &value in &all {
        let mut add = |rule: Rule, note| listing.add(rule, |notes| notes.add(note));
        let datum = Datum::of(value);
        add(Rule::BinaryOperationBetweenTwoValues, Note::Joins(datum));
        add(Rule::NonStaticMethodCallApiWithEvaluatedArguments, Note::Prints(datum));
        for op in UNARY.into_iter().filter(|&op| values::unary(op, value).is_some()) {
            add(Rule::UnaryOperationApplyOperator, Note::Unary(op, datum));
        }
        for to in [Type::INT, Type::CHAR, Type::DOUBLE] {
            if Kind::of_type(to) != Kind::of(value) && values::convert(value, to).is_some() {
                add(Rule::CastApply, Note::Converts(datum, Kind::of_type(to)));
            }
        }
    }
    for rule in [Rule::ComplexArrayAccessGetElement, Rule::ComplexArrayAssignmentSetElement] {
        for (at, length) in (-2..5).flat_map(|at| [0, 1, 3].map(|length| (at, length))) {
            listing.add(rule, |notes| notes.add(Note::Index(Index::of(at, length))));
        }
    }
}
