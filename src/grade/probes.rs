//! Testing a diagnosis before it is given, with programs that the suite does not have.
//!
//! If a submission has a mutant's mistake, it must go wrong just as the mutant does wherever that
//! does, and must get right some programs that use the same rule harmlessly.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use lockstep_oracle::{MutantInfo, ShownBy};
use lockstep_reports::grade::Verdict;

use super::diagnosis::fails_alike;
use super::suite::Candidate;
use crate::outside::{Attempt, Exposure, Question, Runner, expected};
use crate::trace::States;

/// How many programs of each sort are asked.
const PROBES: usize = 10;
const CONTROLS: usize = 4;

/// How many programs are looked through. Comparing states costs far more than comparing answers.
const SCANNED: usize = 3_000;
const SCANNED_FOR_STATES: usize = 60;

/// The most probes that fail for one reason.
const ALIKE: usize = 3;

pub(super) struct Prober<'a> {
    pub(super) runner: &'a Runner,
    /// The shortest first, in which another bug is least likely to get in the way.
    pub(super) spares: &'a [Candidate],
    pub(super) timeout: Duration,
}

impl Prober<'_> {
    /// Whether the submission behaves like this mutant.
    pub(super) fn confirms(&self, mutant: usize) -> bool {
        let exam = &self.runner.exam;
        let MutantInfo { rule, shown_by, .. } = exam.language.mutants()[mutant];
        let rule = exam.language.rules().iter().position(|it| it.name == rule);
        let fires = |it: &&Candidate| rule.is_none_or(|rule| it.fires(rule));
        let (scanned, states): (Vec<&Candidate>, _) = match shown_by {
            ShownBy::Answer => (self.spares.iter().take(SCANNED).collect(), States::None),
            ShownBy::Trace => {
                (self.spares.iter().filter(fires).take(SCANNED_FOR_STATES).collect(), States::Full)
            }
        };
        let ask = |candidate: &Candidate, is_caught: bool| -> Option<(Question, Attempt)> {
            (is_caught || !exam.catches(&candidate.question, mutant, states)).then_some(())?;
            let question = candidate.admit(exam, Exposure::Excusable)?;
            (!is_caught || exam.catches(&question, mutant, states)).then_some(())?;
            let (made, _) = self.runner.ask_surely(&question, self.timeout, false).ok()?;
            Some((question, made))
        };

        // Programs that end in different ways tell the mutant from a narrower mistake.
        let mut endings: HashMap<Option<String>, usize> = HashMap::new();
        let caught = scanned.iter().filter(|it| exam.catches(&it.question, mutant, states));
        let varied = caught.filter(|it| {
            let reason = &it.question.results[0].reason;
            let seen = endings.entry(reason.clone()).or_default();
            *seen += 1;
            reason.is_none() || *seen <= ALIKE
        });
        let (mut asked, mut alike) = (0, 0);
        for (question, made) in varied.filter_map(|it| ask(it, true)).take(PROBES) {
            // Where schedules differ, the mutant's own may be all that shows its mistake.
            if made.verdict == Verdict::Passed && question.results.len() == 1 {
                return false;
            }
            asked += 1;
            alike += usize::from(fails_alike(exam, mutant, &question, &made));
        }
        // Where every use of the rule shows the mistake, any other programs must do.
        let (using, others): (Vec<_>, Vec<_>) = self.spares.iter().take(SCANNED).partition(fires);
        let ordinary = using.into_iter().chain(others).filter(|it| it.ends_well());
        let mut answers = HashSet::new();
        let distinct = ordinary.filter(|it| answers.insert(expected(exam, &it.question)));
        let controls = distinct.filter_map(|it| ask(it, false)).take(CONTROLS);
        2 * alike >= asked
            && 2 * controls.filter(|(_, made)| made.verdict == Verdict::Passed).count() >= CONTROLS
    }
}
