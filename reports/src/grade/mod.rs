//! The result of grading one interpreter: `grade.json`, and what is rendered from it.

mod gradescope;
mod html;
mod junit;
mod roster;
mod text;

use serde::Serialize;

pub use gradescope::Visibility;
pub use roster::{RosterRow, Student, roster_csv, rows_csv};

/// The topic of the tests whose programs and answers students never see. It may have subtopics.
pub const HIDDEN_TOPIC: &str = "instructor-hidden";

/// Whether this is the [`HIDDEN_TOPIC`] or a subtopic of it.
pub fn is_hidden(topic: &str) -> bool {
    topic.split('/').next() == Some(HIDDEN_TOPIC)
}

/// The document that `grade --json` prints.
#[derive(Clone, Debug, Serialize)]
pub struct Grade {
    /// Always 1.
    pub format: u32,
    /// The language's id.
    pub language: &'static str,
    /// `answer` or `trace`.
    pub protocol: &'static str,
    /// `source` or `ast`.
    pub send: &'static str,
    /// The seed of the suite.
    pub seed: u64,
    /// To two decimals. It equals `max_score` only if every test that counts has passed.
    pub score: f64,
    /// The score of a correct interpreter.
    pub max_score: f64,
    /// The names of the mutants that the submission behaves like.
    pub diagnosis: Vec<&'static str>,
    /// What each of those gets wrong.
    pub explanations: Vec<Explanation>,
    /// The score by topic.
    pub topics: Vec<Topic>,
    /// Every test, by topic.
    pub tests: Vec<Test>,
    /// The first few distinct failures, made small.
    pub counterexamples: Vec<Counterexample>,
    /// What the submission was kept from.
    pub sandbox: Confinement,
    /// Anything else that a reader should know, such as why grading stopped early.
    pub notes: Vec<String>,
    /// How long it took.
    pub timing: Timing,
}

/// How long grading took.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Timing {
    /// By the clock on the wall.
    pub seconds: f64,
}

/// A known mistake that accounts for some failures.
#[derive(Clone, Debug, Serialize)]
pub struct Explanation {
    /// The mutant's name.
    pub name: &'static str,
    /// The mistake, in a line.
    pub explanation: &'static str,
    /// The rule that it gets wrong.
    pub rule: Option<RuleToRead>,
    /// How many failed tests it accounts for.
    pub tests: usize,
}

/// The tests about one part of the semantics.
#[derive(Clone, Debug, Serialize)]
pub struct Topic {
    /// The name that a file of weights uses.
    pub name: String,
    /// How many of its tests passed.
    pub passed: usize,
    /// How many tests it has.
    pub tests: usize,
    /// The points earned.
    pub score: f64,
    /// The points to be had.
    pub max_score: f64,
}

/// How one test went.
#[derive(Clone, Debug, Serialize)]
pub struct Test {
    /// Unique within the suite.
    pub name: String,
    /// The name of its topic.
    pub topic: String,
    /// Whether it passed, or how it failed.
    pub verdict: Verdict,
    /// The points earned.
    pub score: f64,
    /// The points to be had.
    pub max_score: f64,
    /// What went wrong, if the test was run and failed, and is not hidden.
    #[serde(flatten)]
    pub failure: Option<Failure>,
    /// How long the submission ran.
    #[serde(skip)]
    pub seconds: f64,
}

/// Whether a test passed, or how it failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// The answer or the trace is right.
    Passed,
    /// The printed answer is wrong.
    WrongAnswer,
    /// A line of the trace is not one that the semantics allows.
    WrongStep,
    /// The submission died, went past its memory, or failed without an answer.
    Crashed,
    /// The submission did not end in time.
    TimedOut,
    /// The submission printed too much.
    OutputLimit,
    /// The output is not UTF-8, or a line of a trace is not a step or a result.
    Malformed,
}

impl Verdict {
    /// The word used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::WrongAnswer => "wrong-answer",
            Self::WrongStep => "wrong-step",
            Self::Crashed => "crashed",
            Self::TimedOut => "timed-out",
            Self::OutputLimit => "output-limit",
            Self::Malformed => "malformed",
        }
    }
}

/// A program, and what a submission did wrong on it.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Failure {
    /// What is wrong, in a sentence.
    pub message: String,
    /// The program's text.
    pub program: String,
    /// Its length.
    pub tokens: usize,
    /// What it reads.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub input: String,
    /// The right answer, rule or part of the state.
    pub expected: String,
    /// The submission's.
    pub got: String,
    /// The line of the trace, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<usize>,
    /// The part of the state that differs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    /// The rule to read again.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule: Option<RuleToRead>,
    /// The end of the submission's standard error.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub stderr: String,
}

/// A failure that has been made small.
#[derive(Clone, Debug, Serialize)]
pub struct Counterexample {
    /// The test that it comes from.
    pub test: String,
    /// How it fails.
    pub verdict: Verdict,
    /// The program and what went wrong.
    #[serde(flatten)]
    pub failure: Failure,
}

/// The first line of a trace that the semantics does not allow.
#[derive(Clone, Debug, Serialize)]
pub struct WrongStep {
    /// The line, counted from 1 without blank ones.
    pub step: usize,
    /// What is wrong, in a sentence.
    pub message: String,
    /// The part of the state that differs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    /// The right rule, result or part of the state.
    pub expected: String,
    /// The trace's.
    pub got: String,
    /// The rule to read again.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule: Option<RuleToRead>,
}

/// An entry of a language's rule table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct RuleToRead {
    /// The rule's name.
    pub name: &'static str,
    /// What it does.
    pub statement: &'static str,
    /// Where the source has it.
    pub citation: &'static str,
}

/// What the kernel kept a submission from, beyond the limits on time and output.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Confinement {
    level: &'static str,
    landlock: u32,
    files: bool,
    network: bool,
    signals: bool,
    memory: bool,
}

impl Confinement {
    /// Nothing is enforced, as on a system other than Linux.
    pub const NONE: Self = Self {
        level: "none",
        landlock: 0,
        files: false,
        network: false,
        signals: false,
        memory: false,
    };

    /// From the version of Landlock, 0 for none, and whether each kind of access is restricted.
    pub fn new(landlock: u32, files: bool, network: bool, signals: bool) -> Self {
        let level = match (files, network, signals) {
            (true, true, true) => "full",
            (false, false, false) => "none",
            _ => "partial",
        };
        Self { level, landlock, files, network, signals, memory: true }
    }

    /// The same, with or without the limit on memory.
    #[must_use]
    pub fn with_memory(self, memory: bool) -> Self {
        let level = if self.level == "full" && !memory { "partial" } else { self.level };
        Self { level, memory, ..self }
    }
}

impl Grade {
    /// How many tests passed.
    pub fn passed(&self) -> usize {
        self.tests.iter().filter(|test| test.verdict == Verdict::Passed).count()
    }
}

/// Points to two decimals, without needless zeros.
fn points(score: f64) -> f64 {
    (score * 100.0).round() / 100.0
}
