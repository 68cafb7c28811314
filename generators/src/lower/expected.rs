//! The model's answer as one language shows it.

use std::fmt::Write;

use lockstep_oracle::RunResult;
use rustc_hash::FxHashSet;
use serde_json::Value as Json;

use super::Source;
use crate::model::{Answer, Shown};

#[derive(Clone, Debug, Default)]
pub(crate) struct Expected {
    pub(crate) output: String,
    /// What the run's value must be, or stand for. `None` if it says nothing.
    pub(crate) value: Option<Json>,
}

impl Expected {
    /// For a language that prints: a line for each value and for the checksum, as Java spells them.
    pub(super) fn printed(answer: &Answer, source: &Source) -> Self {
        let (mut output, mut seen) = (String::new(), FxHashSet::default());
        for shown in answer.trace.iter().chain(&answer.result) {
            // Writing to a `String` cannot fail.
            let _ = match shown {
                Shown::Int(value) => writeln!(output, "{value}"),
                Shown::Bool(value) => writeln!(output, "{value}"),
                Shown::Real(value) => writeln!(output, "{}", double(*value)),
                Shown::Text(text) => writeln!(output, "{text}"),
                Shown::Aside(bits) if seen.insert(bits) || !source.asides_run_once => {
                    let aside = source.asides.iter().find(|(own, _)| own == bits);
                    output.write_str(aside.map_or("", |(_, text)| text))
                }
                _ => Ok(()),
            };
        }
        Self { output, value: None }
    }

    /// For a language that prints nothing.
    pub(super) fn valued(value: Option<Json>) -> Self {
        Self { output: String::new(), value }
    }

    /// Whether a run printed this, and has a value that passes the test if one is expected.
    pub(super) fn is_met(&self, result: &RunResult, test: impl Fn(&Json, &Json) -> bool) -> bool {
        let has = |expected| result.value.as_ref().is_some_and(|found| test(expected, found));
        self.is_output(&result.output) && self.value.as_ref().is_none_or(has)
    }

    fn is_output(&self, output: &str) -> bool {
        let (expected, found) = (self.output.split('\n'), output.split('\n'));
        self.output == output
            || expected.clone().count() == found.clone().count()
                && expected.zip(found).all(|(one, other)| one == other || respells(one, other))
    }
}

/// The shortest spelling of a double that reads back, laid out as by `Double.toString`.
fn double(value: f64) -> String {
    match value.abs() {
        f64::INFINITY => format!("{}Infinity", if value < 0.0 { "-" } else { "" }),
        size if size.is_nan() || size == 0.0 || (1e-3..1e7).contains(&size) => format!("{value:?}"),
        _ => match format!("{value:E}") {
            text if text.contains('.') => text,
            text => text.replace('E', ".0E"),
        },
    }
}

/// JDK 17 does not always find the shortest spelling of a double that is long, huge or tiny. Any
/// other of the same form will do for those, if it reads back.
fn respells(expected: &str, found: &str) -> bool {
    let Ok(value) = expected.parse::<f64>() else { return false };
    let digits =
        |text: &str| text.split('E').next().unwrap_or_default().matches(char::is_numeric).count();
    let is_open = digits(expected) > 15 || !(1e-9..1e15).contains(&value.abs());
    let point = |text: &str| (text.find('.'), text.contains('E'));
    value != 0.0
        && is_open
        && double(value) == expected
        && found.parse() == Ok(value)
        && point(found) == point(expected)
        && digits(found) <= 21
}

#[cfg(test)]
mod tests {
    use super::{double, respells};

    #[test]
    fn doubles_are_laid_out_as_in_java() {
        let values = [100.0, -0.0, 0.001, 0.0001, 1e7, -1.25e-9, f64::NEG_INFINITY, f64::NAN];
        let texts = ["100.0", "-0.0", "0.001", "1.0E-4", "1.0E7", "-1.25E-9", "-Infinity", "NaN"];
        assert_eq!(values.map(double), texts);
    }

    #[test]
    fn only_a_hard_double_may_be_spelled_otherwise() {
        assert!(respells("2.0E23", "1.9999999999999998E23"));
        assert!(!respells("2.0E23", "2.0000000000000002E23"));
        assert!(!respells("0.1", "0.10000000000000001"));
        assert!(!respells("0.0", "-0.0"));
        assert!(!respells("100000000000000000001", "100000000000000000000"));
    }
}
