//! From verdicts to points.

use lockstep_reports::grade::{self as report, Failure, Topic, Verdict};

use super::suite::{Suite, Test};
use crate::outside::{self, Attempt};

/// Takes the pass from each test that may only have been guessed: one whose twin has failed, and
/// one that prints nothing, unless some test that prints has passed.
pub(super) fn discount_guesses(suite: &Suite, attempts: &mut [Option<Attempt>]) {
    let is_pass =
        |made: &Option<Attempt>| made.as_ref().is_some_and(|it| it.verdict == Verdict::Passed);
    let passed: Vec<bool> = attempts.iter().map(is_pass).collect();
    let is_silent = |test: &Test| outside::expected(&suite.exam, &test.question).trim().is_empty();
    let has_spoken =
        suite.tests.iter().zip(&passed).any(|(test, &passed)| passed && !is_silent(test));
    for (test, made) in suite.tests.iter().zip(attempts) {
        let Some(made) = made.as_mut().filter(|it| it.verdict == Verdict::Passed) else { continue };
        let message = match test.twin.filter(|&twin| !passed[twin]) {
            Some(twin) => format!(
                "this answer is right, but could be guessed, so it counts only together with {}",
                suite.tests[twin].name
            ),
            None if has_spoken => continue,
            None => "printing nothing counts only once some other test has passed".to_owned(),
        };
        let (program, tokens) = (test.question.text.clone(), test.question.tokens);
        let answer = outside::expected(&suite.exam, &test.question).trim_end().to_owned();
        let (expected, got) = (answer.clone(), answer);
        made.verdict = Verdict::WrongAnswer;
        made.failure =
            Some(Failure { message, program, tokens, expected, got, ..Failure::default() });
    }
}

/// A test that was not run gets the verdict `unrun`.
pub(super) fn tests(
    suite: &Suite,
    attempts: &[Option<Attempt>],
    unrun: Verdict,
) -> Vec<report::Test> {
    let topics = suite.topics();
    let share = |&(name, tests): &(&str, usize)| {
        std::iter::repeat_n(suite.weights.points(name, &topics) / tests as f64, tests)
    };
    let shares = topics.iter().flat_map(share);
    let tests = suite.tests.iter().zip(attempts).zip(shares).map(|((test, made), max_score)| {
        let verdict = made.as_ref().map_or(unrun, |made| made.verdict);
        report::Test {
            name: test.name.clone(),
            topic: test.topic.clone(),
            verdict,
            score: if verdict == Verdict::Passed { max_score } else { 0.0 },
            max_score,
            failure: made.as_ref().and_then(|made| made.failure.clone()),
            seconds: made.as_ref().map_or(0.0, |made| made.time.as_secs_f64()),
        }
    });
    tests.collect()
}

pub(super) fn topics(suite: &Suite, tests: &[report::Test]) -> Vec<Topic> {
    let names = suite.topics();
    let topic = |&(name, _): &(&str, usize)| {
        let own = || tests.iter().filter(|test| test.topic == name);
        let passed = own().filter(|test| test.verdict == Verdict::Passed).count();
        let (tests, max_score) = (own().count(), suite.weights.points(name, &names));
        let score = max_score * (passed as f64 / tests as f64);
        Topic { name: name.to_owned(), passed, tests, score, max_score }
    };
    names.iter().map(topic).collect()
}

/// To two decimals, but never rounded up to full marks.
pub(super) fn total(topics: &[Topic], max_score: f64) -> f64 {
    if topics.iter().all(|topic| topic.score == topic.max_score) {
        return max_score;
    }
    let hundredths = topics.iter().map(|topic| topic.score).sum::<f64>() * 100.0;
    hundredths.round().min((max_score * 100.0).ceil() - 1.0) / 100.0
}
