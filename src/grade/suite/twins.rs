//! Keeping a guess from earning marks.
//!
//! A test of failure is passed by an interpreter that always fails, and one whose answer is `0` by
//! `echo 0`. So such a test counts only together with a twin: a test that succeeds with an answer of
//! its own, and that needs as few other rules as may be.

use std::collections::HashMap;

use lockstep_oracle::Outcome;

use super::Test;
use crate::outside::{self, Exam, Protocol, Task};

/// What it costs a twin to fire a rule that the test does not, or to be another test's twin, beside
/// 1 for each of the test's rules that it lacks. Both would let one bug cost more than its share.
const FOREIGN_RULE: usize = 4;
const TAKEN: usize = 12;

/// Gives each generated test that could be guessed a twin, among those of a topic that `counts`.
pub(super) fn pair(exam: &Exam, tests: &mut [Test], counts: impl Fn(&str) -> bool) {
    let answer = |test: &Test| {
        outside::expected(exam, &test.question).split_whitespace().collect::<String>()
    };
    let answers: Vec<String> = tests.iter().map(answer).collect();
    let mut sharing: HashMap<&str, usize> = HashMap::new();
    answers.iter().for_each(|answer| *sharing.entry(answer).or_default() += 1);
    let is_guessable = |&at: &usize| {
        let outcome = tests[at].question.results[0].outcome;
        match exam.protocol {
            Protocol::Answer => outcome != Outcome::Value || sharing[&*answers[at]] > 1,
            // Any other trace has steps.
            Protocol::Trace => outcome == Outcome::Rejected,
        }
    };
    let generated = (0..tests.len()).filter(|&at| tests[at].generated && counts(&tests[at].topic));
    let (guessable, twins): (Vec<usize>, Vec<usize>) = generated.partition(is_guessable);
    if exam.task == Task::Check {
        // There are few answers, so each test's twin is one with the other verdict.
        let is_valid = |&at: &usize| tests[at].question.results[0].outcome == Outcome::Value;
        let (valid, invalid): (Vec<usize>, Vec<usize>) = guessable.into_iter().partition(is_valid);
        assign(tests, &valid, &invalid);
        assign(tests, &invalid, &valid);
    } else {
        assign(tests, &guessable, &twins);
    }
}

fn assign(tests: &mut [Test], guessable: &[usize], twins: &[usize]) {
    let mut taken = vec![0; tests.len()];
    for &at in guessable {
        let cost = |&twin: &usize| {
            let (own, its) = (&tests[at].fired, &tests[twin].fired);
            FOREIGN_RULE * its.difference_count(own)
                + own.difference_count(its)
                + TAKEN * taken[twin]
        };
        tests[at].twin = twins.iter().copied().min_by_key(cost).inspect(|&twin| taken[twin] += 1);
    }
}
