//! A language with no reference, but with the tests of one assignment and their answers.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use lockstep_oracle::Recording;
use serde::{Deserialize, Serialize};

use super::file::Rule;
use super::lexer::Lexer;
use super::reading::no_answer;
use super::reference::key;
use super::{Custom, Oracle};
use crate::files;
use crate::outside::Question;

/// The largest such file that is read, in bytes.
const BYTES: usize = 1 << 30;

/// A generated test.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Chosen {
    pub(crate) topic: String,
    /// The rule that it is there for, if any.
    pub(crate) subject: String,
    pub(crate) text: String,
}

/// The file.
#[derive(Serialize, Deserialize)]
pub(super) struct Frozen {
    format: u32,
    pub(super) id: String,
    pub(super) extension: String,
    pub(super) base: Option<String>,
    pub(super) rules: Vec<Rule>,
    pub(super) lexer: Lexer,
    pub(super) input: String,
    traces: bool,
    tests: Vec<Chosen>,
    /// Each with its program and its input.
    runs: Vec<(String, String, Recording)>,
}

pub(super) struct Answers {
    pub(super) traces: bool,
    pub(super) tests: Vec<Chosen>,
    runs: HashMap<u128, Arc<Recording>>,
}

impl Frozen {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let frozen: Self = serde_json::from_str(&files::read_text(path, BYTES)?)
            .with_context(|| format!("{} is not a file from `gradescope`", path.display()))?;
        ensure!(frozen.format == 1, "{} is from a later release of Lockstep", path.display());
        Ok(frozen)
    }

    pub(super) fn into_answers(self) -> Answers {
        let runs = self.runs.into_iter().map(|(text, input, run)| (key(&text, &input), run.into()));
        Answers { traces: self.traces, tests: self.tests, runs: runs.collect() }
    }
}

impl Answers {
    pub(super) fn ask(&self, text: &str, input: &str) -> Arc<Recording> {
        let unknown = || no_answer("no answer", "this program has no stored answer".to_owned());
        self.runs.get(&key(text, input)).cloned().unwrap_or_else(|| unknown().into())
    }
}

impl Custom {
    /// The tests that are stored, if there is no reference to make others.
    pub(crate) fn stored_tests(&self) -> Option<&[Chosen]> {
        let Oracle::Stored(answers) = &self.oracle else { return None };
        Some(&answers.tests)
    }

    /// The file that stores these tests, and the answers to these questions. States are left out
    /// unless `traces` are to be judged.
    pub(crate) fn freeze<'q>(
        &self,
        tests: Vec<Chosen>,
        questions: impl Iterator<Item = &'q Question>,
        traces: bool,
    ) -> Result<String> {
        let rule = |it: &lockstep_oracle::RuleInfo| Rule {
            name: it.name.to_owned(),
            statement: it.statement.to_owned(),
            group: Some(it.group.to_owned()),
            silent: it.silent,
        };
        let run = |Question { text, input, .. }: &Question| {
            let mut run = Recording::clone(&self.ask(text, input));
            // The rules still say which to reread.
            run.steps.iter_mut().filter(|_| !traces).for_each(|(_, state)| *state = None);
            (text.clone(), input.clone(), run)
        };
        Ok(serde_json::to_string(&Frozen {
            format: 1,
            id: self.language.id().to_owned(),
            extension: self.language.extension().to_owned(),
            base: self.base.map(|base| base.id().to_owned()),
            rules: self.language.rules().iter().map(rule).collect(),
            lexer: self.lexer.clone(),
            input: self.input.to_owned(),
            traces,
            tests,
            runs: questions.map(run).collect(),
        })?)
    }
}
