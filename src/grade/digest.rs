//! Telling one suite from another.

use std::hash::Hash;

use lockstep_reports::grade::Verdict;
use xxhash_rust::xxh3::Xxh3;

use super::{Suite, score};
use crate::outside;

impl Suite {
    /// Changes with any test, answer or weight, and with the `options` that they are judged by.
    pub(crate) fn digest(&self, options: &[String]) -> String {
        let mut hasher = Xxh3::new();
        hasher.update(options.join("\0").as_bytes());
        let marks = score::tests(self, &vec![None; self.len()], Verdict::Crashed);
        for (test, marks) in self.tests.iter().zip(marks) {
            let (question, points) = (&test.question, marks.max_score.to_bits());
            let answer = outside::expected(&self.exam, question);
            (&test.topic, &question.message, &question.input, answer, points).hash(&mut hasher);
        }
        format!("{:032x}", hasher.digest128())
    }
}
