//! Measuring programs by the mutants that they kill.

mod hunt;
mod kill;
mod score;

use lockstep_oracle::{Language, MutantInfo, Outcome, Program, RunResult, Settings};
use serde::Serialize;

pub(crate) use hunt::hunt;
pub(crate) use kill::{kill, misjudged};
pub(crate) use score::score;

/// One entry of what `mutants --json` prints.
#[derive(Serialize)]
pub(crate) struct Verdict {
    pub(crate) language: &'static str,
    #[serde(flatten)]
    pub(crate) mutant: MutantInfo,
    pub(crate) killed: bool,
    /// How many programs were tried, the one that killed it included.
    pub(crate) programs: u64,
    #[serde(flatten)]
    pub(crate) witness: Option<Witness>,
}

/// A program that kills a mutant.
#[derive(Serialize)]
pub(crate) struct Witness {
    pub(crate) tokens: usize,
    #[serde(rename = "witness")]
    pub(crate) text: String,
    /// The user's file that holds it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) file: Option<String>,
    /// What the reference prints, and what the mutant does; or the verdicts of their checks.
    pub(crate) expected: String,
    pub(crate) got: String,
    /// How the two differ, in words that follow the mutant's name.
    pub(crate) difference: String,
}

impl Verdict {
    fn new(language: &Language, mutant: usize, programs: u64, witness: Option<Witness>) -> Self {
        let mutant = language.all_mutants()[mutant];
        Self { language: language.id(), mutant, killed: witness.is_some(), programs, witness }
    }
}

impl Witness {
    fn of(program: &Program, settings: &Settings, mutant: usize) -> Option<Self> {
        let language = program.language();
        let is_checked = language.all_mutants()[mutant].checker;
        let reference = if is_checked { program.verdict(None) } else { program.run(settings) };
        let kill = kill(program, settings, &reference, mutant)?;
        let show = |result: &RunResult| match (is_checked, result.outcome, &result.message) {
            (true, Outcome::Rejected, Some(message)) => format!("rejected: {message}\n"),
            (true, ..) => format!("{}\n", language.accepted()),
            _ => language.printed(result),
        };
        Some(Self {
            tokens: program.tokens(),
            text: program.text().to_owned(),
            file: None,
            expected: show(&reference),
            got: show(&kill.result),
            difference: kill.how,
        })
    }
}
