//! The tests that every submission to one assignment gets.

mod checks;
mod cover;
mod custom;
mod generated;
mod goal;
mod instructor;
mod pool;
mod twins;

use std::path::{Path, PathBuf};

use anyhow::Result;
use fixedbitset::FixedBitSet;
use lockstep_reports::grade::is_hidden;

pub(super) use checks::VALID;
pub(super) use generated::WHOLE;
pub(crate) use instructor::Folders;
pub(super) use instructor::TOPIC as INSTRUCTOR;
pub(super) use pool::Candidate;

use super::weights::Weights;
use crate::outside::{Exam, Question, Task};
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

impl Test {
    /// A generated test, named after its subject until it is [numbered](number).
    fn new(topic: String, name: String, question: Question) -> Self {
        Self { name, topic, question, generated: true, fired: FixedBitSet::new(), twin: None }
    }
}

/// Names tests that are in order of topic, as `statements/3 (while-true)`.
fn number(tests: &mut [Test]) {
    for tests in tests.chunk_by_mut(|a, b| a.topic == b.topic) {
        for (index, test) in tests.iter_mut().enumerate() {
            let subject =
                if test.name.is_empty() { String::new() } else { format!(" ({})", test.name) };
            test.name = format!("{}/{}{subject}", test.topic, index + 1);
        }
    }
}

pub(crate) struct Suite {
    pub(super) exam: Exam,
    pub(super) seed: u64,
    /// The tests of a topic are together, and the hidden ones are last.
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
    /// The suite of about `count` tests for this seed, with the programs in the `folders`
    /// and the file of `weights`.
    pub(crate) fn new(
        exam: Exam,
        seed: u64,
        count: usize,
        folders: Folders<'_>,
        weights: Option<&Path>,
    ) -> Result<Self> {
        let own = instructor::load(&exam, folders)?;
        let Generated { tests: mut all, spares, mut warnings } = match exam.task {
            _ if let Some(it) = crate::custom::of(exam.language) => {
                custom::suite(it, &exam, seed, count)
            }
            Task::Run => generated::suite(&exam, seed, count),
            Task::Check => {
                Generated { tests: checks::suite(&exam, seed, count), ..Default::default() }
            }
        };
        all.extend(own.tests);
        warnings.extend(own.skipped);
        let secrets = own.secrets;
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

    /// The tests that students may see, and the hidden ones.
    pub(super) fn split(&self) -> (&[Test], &[Test]) {
        self.tests.split_at(self.tests.partition_point(|test| !is_hidden(&test.topic)))
    }

    /// Each with the number of its tests.
    pub(super) fn topics(&self) -> Vec<(&str, usize)> {
        let topics = self.tests.chunk_by(|a, b| a.topic == b.topic);
        topics.map(|tests| (&*tests[0].topic, tests.len())).collect()
    }
}
