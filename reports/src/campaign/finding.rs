//! Something that went wrong, with the program that shows it.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::escape::file_stem;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FindingKind {
    /// Something panicked, or an outside command died.
    Crash,
    /// A well-typed program got stuck where no fault was planted.
    Stuck,
    /// Results differ.
    Disagreement,
    /// A language's checker rejects a program that should be well typed.
    IllTyped,
    /// A run went on, or printed, far beyond what the program needs.
    Hang,
    /// An outside command failed, but not again in a fresh process.
    Flaky,
    /// A language's checker accepts a program that has a planted static error.
    Accepted,
    /// A program that the checker accepts fails in a way that its types should rule out.
    Unsound,
}

impl FindingKind {
    /// The word used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Crash => "crash",
            Self::Stuck => "stuck",
            Self::Disagreement => "disagreement",
            Self::IllTyped => "ill-typed",
            Self::Hang => "hang",
            Self::Flaky => "flaky",
            Self::Accepted => "accepted",
            Self::Unsound => "unsound",
        }
    }
}

/// All the programs that went wrong for one cause, and the first of them, shrunk.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// What sort of thing went wrong.
    pub kind: FindingKind,
    /// The odd one out.
    pub language: String,
    /// Its program, within the output folder, as [`Campaign::settle`](super::Campaign::settle) sets.
    pub file: String,
    /// The tokens of that program.
    pub tokens: u64,
    /// The key by which findings are grouped.
    pub cause: String,
    /// How many programs went wrong this way.
    pub count: u64,
    /// The lowest of their indices.
    pub index: u64,
    /// What went wrong, in a sentence.
    pub message: String,
    /// A command that shows it again.
    pub replay: String,
    /// What should have happened.
    pub expected: String,
    /// The program and its result in each language.
    pub sides: Vec<Side>,
    /// The user's file that holds the program, if it is not a generated one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub test: Option<String>,
    /// How an outside command failed, as a grade would say it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub verdict: Option<String>,
    /// For an outside command: the rules that the program fires, and any way of getting stuck.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub fired: BTreeSet<String>,
    /// The rarest of those, which is likely the one at fault.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rule: Option<String>,
}

/// A finding's program in one language, and what it did there.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Side {
    /// The language's id, or the name of an outside implementation such as `jvm`.
    pub language: String,
    /// The extension of its files, without the dot.
    pub extension: String,
    /// The program's text.
    pub program: String,
    /// What the program reads.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub input: String,
    /// The run's outcome, or `crash`.
    pub outcome: String,
    /// What `run` prints.
    pub printed: String,
    /// Without a value, the cause in a sentence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    /// What a right interpreter prints, where that is known. It makes the saved program a test.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expected: Option<String>,
}

impl Side {
    /// A program whose result is still to be filled in.
    pub fn new(language: &str, extension: &str, program: String) -> Self {
        let (language, extension) = (language.to_owned(), extension.to_owned());
        Self { language, extension, program, ..Self::default() }
    }

    /// Where the program is saved for the finding with this number. A stored document cannot
    /// steer this out of the folder.
    pub(crate) fn file(&self, number: usize, extension: &str) -> String {
        format!("findings/{number}/{}.{}", file_stem(&self.language), file_stem(extension))
    }
}

impl Finding {
    /// One program, at `index`, that went wrong for `cause`. The rest is still to be filled in.
    pub fn new(kind: FindingKind, language: &str, cause: String, index: u64) -> Self {
        Self {
            kind,
            language: language.to_owned(),
            file: String::new(),
            tokens: 0,
            cause,
            count: 1,
            index,
            message: String::new(),
            replay: String::new(),
            expected: String::new(),
            sides: Vec::new(),
            test: None,
            verdict: None,
            fired: BTreeSet::new(),
            rule: None,
        }
    }

    /// The side of the odd one out, or else the first.
    pub fn culprit(&self) -> Option<&Side> {
        self.sides.iter().find(|side| side.language == self.language).or(self.sides.first())
    }

    /// Whether two findings have one cause. Those of an outside command have, if they are of one
    /// kind and either's program fires the other's rarest rule.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let explains = |one: &Self, other: &Self| {
            one.rule.as_ref().is_some_and(|rule| other.fired.contains(rule))
        };
        self.cause == other.cause
            || (self.kind, &self.language) == (other.kind, &other.language)
                && self.test.is_none()
                && other.test.is_none()
                && (explains(self, other) || explains(other, self))
    }

    pub(super) fn file_under(&mut self, number: usize) {
        let file = self.culprit().map(|side| side.file(number, &side.extension));
        self.file = file.unwrap_or_default();
    }
}
