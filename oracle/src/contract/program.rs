//! A parsed program, and the ways to run it.

use serde_json::Value;

use super::erased::AnyProgram;
use super::search::{self, SearchResult};
use crate::limits::with_stack;
use crate::{Coverage, Diagnostic, Execution, Language, Outcome, RunResult, Settings};

/// A program that has parsed. It can be run any number of times.
pub struct Program {
    language: &'static Language,
    text: String,
    tree: Box<dyn AnyProgram>,
    tokens: usize,
}

impl Program {
    pub(super) fn new(
        language: &'static Language,
        text: &str,
        tree: Box<dyn AnyProgram>,
        tokens: usize,
    ) -> Self {
        Self { language, text: text.to_owned(), tree, tokens }
    }

    /// The language that it is written in.
    pub fn language(&self) -> &'static Language {
        self.language
    }

    /// The text that was parsed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The number of tokens in the text.
    pub fn tokens(&self) -> usize {
        self.tokens
    }

    /// The program laid out for reading, without comments.
    pub fn print(&self) -> String {
        with_stack(|| self.tree.print())
    }

    /// The syntax tree.
    pub fn to_json(&self) -> Value {
        with_stack(|| self.tree.to_json())
    }

    /// Makes all of the language's static checks.
    pub fn check(&self) -> Result<(), Diagnostic> {
        self.check_as(None)
    }

    /// The same as one of [`Language::all_mutants`] makes them. A mutant of the machine makes
    /// them as the reference does.
    ///
    /// # Panics
    /// If the language has no such mutant.
    pub fn check_as(&self, mutant: Option<usize>) -> Result<(), Diagnostic> {
        with_stack(|| self.tree.check(mutant))
    }

    /// The verdict of [`Self::check_as`] as a result: a rejection, or else a value with nothing in it.
    pub fn verdict(&self, mutant: Option<usize>) -> RunResult {
        match self.check_as(mutant) {
            Ok(()) => RunResult::new(self.language.id(), Outcome::Value),
            Err(error) => self.language.rejected(&self.text, &error),
        }
    }

    /// The initial configuration, to take steps from, unless a check that running needs fails.
    ///
    /// # Panics
    /// If `settings.mutant` is not an index into [`Language::mutants`].
    pub fn start(&self, settings: &Settings) -> Result<Execution<'_>, Diagnostic> {
        let machine = with_stack(|| self.tree.load(settings.mutant))?;
        Ok(Execution::new(self, machine, settings))
    }

    /// Runs to the end.
    pub fn run(&self, settings: &Settings) -> RunResult {
        self.run_with(settings, None)
    }

    /// Runs to the end, and adds the rules that fire to `coverage`.
    pub fn run_covered(&self, settings: &Settings, coverage: &mut Coverage) -> RunResult {
        self.run_with(settings, Some(coverage))
    }

    fn run_with(&self, settings: &Settings, coverage: Option<&mut Coverage>) -> RunResult {
        with_stack(|| match self.start(settings) {
            Ok(execution) => execution.finish(coverage),
            Err(error) => self.language.rejected(&self.text, &error),
        })
    }

    /// Every outcome over all allowed choices, visiting at most `states` branching states.
    /// `settings.fuel` bounds the steps of the whole search.
    pub fn search(&self, settings: &Settings, states: usize) -> SearchResult {
        with_stack(|| match self.start(settings) {
            Ok(execution) => search::explore(execution, settings, states),
            Err(error) => SearchResult::only(self.language.rejected(&self.text, &error)),
        })
    }
}
