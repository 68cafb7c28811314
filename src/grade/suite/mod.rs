//! The tests that every submission to one assignment gets.

mod generated;
mod goal;
mod instructor;
mod pool;

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::weights::Weights;
use crate::outside::{Exam, Question};

pub(super) struct Test {
    pub(super) name: String,
    pub(super) topic: String,
    pub(super) question: Question,
    /// Generated programs are known to be quick.
    pub(super) generated: bool,
}

pub(crate) struct Suite {
    pub(super) exam: Exam,
    pub(super) seed: u64,
    /// The tests of a topic are together.
    pub(super) tests: Vec<Test>,
    pub(super) weights: Weights,
    /// What the instructor should know: programs left out, and anything that no test reaches.
    pub(crate) warnings: Vec<String>,
    /// What a submission must not read.
    pub(crate) secrets: Vec<PathBuf>,
}

impl Suite {
    /// The suite for this seed, with the programs in the folder `tests` and the file of `weights`.
    pub(crate) fn new(
        exam: Exam,
        seed: u64,
        tests: Option<&Path>,
        weights: Option<&Path>,
    ) -> Result<Self> {
        let mut own =
            tests.map(|folder| instructor::load(&exam, folder)).transpose()?.unwrap_or_default();
        own.tests.sort_by(|a, b| a.topic.cmp(&b.topic));
        let (mut all, mut warnings) = generated::suite(&exam, seed);
        all.extend(own.tests);
        warnings.extend(own.skipped);
        let secrets = tests
            .map(|folder| [vec![folder.to_owned()], instructor::answer_files(folder)].concat());
        let secrets = secrets.unwrap_or_default();
        let mut suite =
            Self { exam, seed, tests: all, weights: Weights::default(), warnings, secrets };
        if let Some(path) = weights {
            suite.weights = Weights::read(path, &suite.topics())?;
        }
        Ok(suite)
    }

    pub(crate) fn len(&self) -> usize {
        self.tests.len()
    }

    pub(super) fn topics(&self) -> Vec<&str> {
        let mut topics: Vec<&str> = self.tests.iter().map(|test| &*test.topic).collect();
        topics.dedup();
        topics
    }
}
