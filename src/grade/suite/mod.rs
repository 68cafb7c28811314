//! The tests that every submission to one assignment gets.

mod cover;
mod generated;
mod goal;
mod instructor;
mod pool;
mod twins;

use std::path::{Path, PathBuf};

use anyhow::Result;
use fixedbitset::FixedBitSet;

pub(super) use generated::WHOLE;
pub(super) use instructor::TOPIC as INSTRUCTOR;
pub(super) use pool::Candidate;

use super::weights::Weights;
use crate::outside::{Exam, Question};
use generated::Generated;

pub(super) struct Test {
    pub(super) name: String,
    pub(super) topic: String,
    pub(super) question: Question,
    /// Generated programs are known to be quick.
    pub(super) generated: bool,
    /// The rules that a generated program fires.
    pub(super) fired: FixedBitSet,
    /// The position of the test without which this one does not count.
    pub(super) twin: Option<usize>,
}

pub(crate) struct Suite {
    pub(super) exam: Exam,
    pub(super) seed: u64,
    /// The tests of a topic are together.
    pub(super) tests: Vec<Test>,
    /// Programs that are no tests, for putting a diagnosis to a submission. The shortest first.
    pub(super) spares: Vec<Candidate>,
    pub(super) weights: Weights,
    /// What the instructor should know: programs left out, and anything that no test reaches.
    pub(crate) warnings: Vec<String>,
    /// What a submission must not read.
    pub(crate) secrets: Vec<PathBuf>,
}

impl Suite {
    /// The suite of about `count` tests for this seed, with the programs in the folder `tests`
    /// and the file of `weights`.
    pub(crate) fn new(
        exam: Exam,
        seed: u64,
        count: usize,
        tests: Option<&Path>,
        weights: Option<&Path>,
    ) -> Result<Self> {
        let mut own =
            tests.map(|folder| instructor::load(&exam, folder)).transpose()?.unwrap_or_default();
        own.tests.sort_by(|a, b| a.topic.cmp(&b.topic));
        let Generated { tests: mut all, spares, mut warnings } =
            generated::suite(&exam, seed, count);
        all.extend(own.tests);
        warnings.extend(own.skipped);
        let secrets = tests
            .map(|folder| [vec![folder.to_owned()], instructor::answer_files(folder)].concat());
        let secrets = secrets.unwrap_or_default();
        let mut suite =
            Self { exam, seed, tests: all, spares, weights: Weights::default(), warnings, secrets };
        if let Some(path) = weights {
            suite.weights = Weights::read(path, &suite.topics())?;
        }
        let topics = suite.topics();
        let counts = |topic: &&(&str, usize)| suite.weights.points(topic.0, &topics) > 0.0;
        let counting: Vec<String> =
            topics.iter().filter(counts).map(|it| it.0.to_owned()).collect();
        twins::pair(&exam, &mut suite.tests, |topic| counting.iter().any(|it| it == topic));
        Ok(suite)
    }

    pub(crate) fn len(&self) -> usize {
        self.tests.len()
    }

    /// Each with the number of its tests.
    pub(super) fn topics(&self) -> Vec<(&str, usize)> {
        let topics = self.tests.chunk_by(|a, b| a.topic == b.topic);
        topics.map(|tests| (&*tests[0].topic, tests.len())).collect()
    }
}
