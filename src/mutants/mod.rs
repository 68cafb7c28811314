//! Measuring programs by the mutants that they kill.

mod hunt;
mod kill;
mod score;

use lockstep_oracle::{Language, MutantInfo, Program, Settings};
use serde::Serialize;

pub(crate) use hunt::hunt;
pub(crate) use kill::kill;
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
    /// What the reference prints, and what the mutant does.
    pub(crate) expected: String,
    pub(crate) got: String,
    /// How the two differ, in words that follow the mutant's name.
    pub(crate) difference: String,
}

impl Verdict {
    fn new(language: &Language, mutant: usize, programs: u64, witness: Option<Witness>) -> Self {
        let mutant = language.mutants()[mutant];
        Self { language: language.id(), mutant, killed: witness.is_some(), programs, witness }
    }
}

impl Witness {
    fn of(program: &Program, settings: &Settings, mutant: usize) -> Option<Self> {
        let (language, reference) = (program.language(), program.run(settings));
        let kill = kill(program, settings, &reference, mutant)?;
        Some(Self {
            tokens: program.tokens(),
            text: program.text().to_owned(),
            file: None,
            expected: language.printed(&reference),
            got: language.printed(&kill.result),
            difference: kill.how,
        })
    }
}
