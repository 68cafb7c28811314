//! How a run ended.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::text::Span;

/// The ways in which a run can end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    /// Finished normally.
    Value,
    /// An error rule fired, or an exception went uncaught where the language defines that.
    Error,
    /// Not final, and no rule applies.
    Stuck,
    /// A syntax or static error.
    Rejected,
    /// The step or memory budget ran out, so the run is inconclusive.
    OutOfFuel,
}

impl Outcome {
    /// The word used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Value => "value",
            Self::Error => "error",
            Self::Stuck => "stuck",
            Self::Rejected => "rejected",
            Self::OutOfFuel => "out-of-fuel",
        }
    }
}

/// The result of one run, and the document that `run --json` prints.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RunResult {
    format: u32,
    /// The language's id.
    pub language: &'static str,
    /// How the run ended.
    pub outcome: Outcome,
    /// The final value, in the language's own JSON form.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Value>,
    /// What the program printed.
    pub output: String,
    /// The steps taken, silent ones included.
    pub steps: u64,
    /// The points of the run at which the source allows several readings.
    pub unspecified: Vec<&'static str>,
    /// Without a value, the cause in a few fixed words: the error rule or exception class, the way
    /// of getting stuck, the kind of static error, or the budget that ran out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// In a rejection, the name of the static rule that the program breaks, if it breaks one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub static_rule: Option<&'static str>,
    /// Without a value, the cause in a sentence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    /// The line of the construct at fault, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// The construct at fault.
    #[serde(skip)]
    pub span: Option<Span>,
    /// What an outside language's reference printed.
    #[serde(skip)]
    pub(super) answer: Option<String>,
}

impl RunResult {
    pub(crate) fn new(language: &'static str, outcome: Outcome) -> Self {
        Self {
            format: 1,
            language,
            outcome,
            value: None,
            output: String::new(),
            steps: 0,
            unspecified: Vec::new(),
            reason: None,
            static_rule: None,
            message: None,
            line: None,
            span: None,
            answer: None,
        }
    }

    /// Whether the run can be held against another interpreter: it ended within its budget and
    /// met nothing unspecified.
    pub fn is_conclusive(&self) -> bool {
        self.outcome != Outcome::OutOfFuel && self.unspecified.is_empty()
    }
}
