//! Guessing the rule behind a wrong answer, from which rules the passed and failed tests fire.

use lockstep_oracle::{Coverage, Language};
use lockstep_reports::grade::{RuleToRead, Verdict};

use super::suite::Test;
use crate::outside::quote::to_read;
use crate::outside::{Attempt, Budget};

pub(super) struct Blame {
    language: &'static Language,
    passed: Tally,
    failed: Tally,
}

/// Some tests, and how many of them fire each rule.
struct Tally {
    tests: usize,
    firing: Vec<usize>,
}

impl Blame {
    pub(super) fn new(
        language: &'static Language,
        tests: &[Test],
        attempts: &[Option<Attempt>],
    ) -> Self {
        let [mut passed, mut failed] = [(); 2]
            .map(|()| Tally { tests: 0, firing: vec![0; Coverage::new(language).counts().len()] });
        for (test, made) in tests.iter().zip(attempts).filter(|(test, _)| test.generated) {
            let Some(made) = made else { continue };
            let tally = if made.verdict == Verdict::Passed { &mut passed } else { &mut failed };
            tally.tests += 1;
            test.fired.ones().for_each(|rule| tally.firing[rule] += 1);
        }
        Self { language, passed, failed }
    }

    /// Of the rules that this program fires, the one that goes best with failing, by Ochiai's
    /// measure. There is none unless tests with it mostly fail, and tests without it mostly pass.
    pub(super) fn rule(&self, text: &str, input: &str) -> Option<RuleToRead> {
        let Self { passed, failed, .. } = self;
        let suspicion = |rule: usize| {
            failed.firing[rule] as f64 / ((failed.firing[rule] + passed.firing[rule]) as f64).sqrt()
        };
        let telling = fired(self.language, text, input).into_iter().filter(|&rule| {
            failed.firing[rule] >= passed.firing[rule].max(1)
                && passed.tests - passed.firing[rule] > failed.tests - failed.firing[rule]
        });
        // Of equals the last wins, since tables list a search before the rule that does the work.
        let rule = telling.max_by(|&a, &b| suspicion(a).total_cmp(&suspicion(b)))?;
        Some(to_read(&self.language.rules()[rule]))
    }
}

/// The rules that the reference fires early in a run, which for a generated test is all of it.
fn fired(language: &'static Language, text: &str, input: &str) -> Vec<usize> {
    let mut coverage = Coverage::new(language);
    if let Ok(program) = language.parse(text) {
        program.run_covered(&Budget::GENERATED.settings(input), &mut coverage);
    }
    (0..language.rules().len()).filter(|&rule| coverage.counts()[rule] > 0).collect()
}
