//! From verdicts to points.

use lockstep_reports::grade::{self as report, Topic, Verdict};

use super::suite::Suite;
use crate::outside::Attempt;

/// A test that was not run gets the verdict `unrun`.
pub(super) fn tests(
    suite: &Suite,
    attempts: &[Option<Attempt>],
    unrun: Verdict,
) -> Vec<report::Test> {
    let topics = suite.topics();
    let tests = suite.tests.iter().zip(attempts).map(|(test, made)| {
        let peers = suite.tests.iter().filter(|other| other.topic == test.topic).count();
        let max_score = suite.weights.points(&test.topic, &topics) / peers as f64;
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
    let topic = |&name: &&str| {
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
