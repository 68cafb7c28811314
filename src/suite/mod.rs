//! Test suites: programs beside their inputs and expected results.

mod discover;
mod judge;
mod new;
mod question;
mod status;

use std::path::PathBuf;

use anyhow::Result;
use lockstep_oracle::{Input, Language, Outcome, Settings};

use crate::files;
use crate::source::Source;

pub(crate) use discover::{discover, search};
pub(crate) use judge::{Judgement, Verdict, failure, judge};
pub(crate) use new::NewSuite;

/// One program of a suite. Its files are read on demand, so that a bad one spoils only its case.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// The program's file.
    pub(crate) path: PathBuf,
    pub(crate) language: &'static Language,
    /// The outcome that the folder's `STATUS.tsv` pins.
    pub(crate) outcome: Option<Outcome>,
    input: Option<PathBuf>,
    expected: Option<PathBuf>,
}

impl Case {
    pub(crate) fn source(&self) -> Result<Source> {
        Source::read(&self.path, Some(self.language))
    }

    /// The program's file, and those of its input and its expected result.
    pub(crate) fn files(&self) -> impl Iterator<Item = PathBuf> {
        [&self.path].into_iter().chain(&self.input).chain(&self.expected).cloned()
    }

    /// What the program reads: nothing, if it has no input file.
    pub(crate) fn input(&self) -> Result<String> {
        Ok(read(self.input.as_ref())?.unwrap_or_default())
    }

    /// The default settings, with the case's input.
    pub(crate) fn settings(&self) -> Result<Settings> {
        let mut settings = Settings::default();
        settings.input = Input::text(&self.input()?);
        Ok(settings)
    }

    /// What the program must print, if it has an expected file.
    pub(crate) fn expected(&self) -> Result<Option<String>> {
        read(self.expected.as_ref())
    }

    /// Whether this expected text, such as `"belongs"`, asks for the program to be checked and not
    /// run.
    pub(crate) fn is_check_only(&self, expected: &str) -> bool {
        !self.language.is_outside() && expected.trim() == self.language.accepted()
    }
}

fn read(path: Option<&PathBuf>) -> Result<Option<String>> {
    path.map(|path| files::read_text(path, files::DATA_BYTES)).transpose()
}
