//! Strings: UTF-16 text with an identity, which `==` compares.

use std::ops::Range;

use super::{Value, java_double};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::typol_java) struct Text(u32);

/// Every string made so far. The memory budget keeps the offsets within 32 bits.
#[derive(Clone, Default)]
pub(in crate::typol_java) struct Strings {
    units: Vec<u16>,
    ranges: Vec<Range<u32>>,
}

impl Strings {
    pub(in crate::typol_java) fn units(&self, text: Text) -> &[u16] {
        &self.units[self.range(text)]
    }

    fn range(&self, text: Text) -> Range<usize> {
        let range = &self.ranges[text.0 as usize];
        range.start as usize..range.end as usize
    }

    pub(in crate::typol_java) fn create(&mut self, units: impl IntoIterator<Item = u16>) -> Text {
        let start = self.units.len();
        self.units.extend(units);
        self.seal(start)
    }

    /// A new string from two values that are not objects.
    pub(in crate::typol_java) fn concatenate(&mut self, left: Value, right: Value) -> Text {
        let mut start = self.units.len();
        match left {
            // The latest string grows in place, so that `s += c` in a loop is not quadratic.
            Value::Str(text) if self.range(text).end == start => start = self.range(text).start,
            _ => self.append(left),
        }
        self.append(right);
        self.seal(start)
    }

    fn append(&mut self, value: Value) {
        match value {
            Value::Str(text) => self.units.extend_from_within(self.range(text)),
            Value::Char(unit) => self.units.push(unit),
            _ => self.units.extend(self.show(value).encode_utf16()),
        }
    }

    fn seal(&mut self, start: usize) -> Text {
        self.ranges.push(start as u32..self.units.len() as u32);
        Text(self.ranges.len() as u32 - 1)
    }

    /// Java's string conversion of a value that is not an object.
    pub(in crate::typol_java) fn show(&self, value: Value) -> String {
        // Java's encoders write an unpaired surrogate as `?`.
        let decode = |units: &[u16]| {
            char::decode_utf16(units.iter().copied()).map(|unit| unit.unwrap_or('?')).collect()
        };
        match value {
            Value::Bool(value) => value.to_string(),
            Value::Int(value) => value.to_string(),
            Value::Double(value) => java_double(value),
            Value::Char(unit) => decode(&[unit]),
            Value::Str(text) => decode(self.units(text)),
            Value::Null | Value::Empty | Value::Absent | Value::Ref(_) => "null".to_owned(),
        }
    }

    /// The number of UTF-16 codes in a string, and 0 for any other value.
    pub(in crate::typol_java) fn length(&self, value: Value) -> usize {
        if let Value::Str(text) = value { self.range(text).len() } else { 0 }
    }

    pub(in crate::typol_java) fn bytes(&self) -> usize {
        size_of_val(&self.units[..]) + size_of_val(&self.ranges[..])
    }
}
