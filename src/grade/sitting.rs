//! Putting a whole suite to a submission, without spending long on one that hangs.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::ProgressBar;
use lockstep_reports::grade::Verdict;

use super::suite::Test;
use crate::outside::{Attempt, Ending, Patience, Runner};

pub(super) struct Sitting<'a> {
    runner: &'a Runner,
    deadline: Option<Instant>,
    record: Mutex<Record>,
}

struct Record {
    patience: Patience,
    doubts: usize,
    abandoned: Option<Abandoned>,
}

/// Why the remaining tests were not run, and the verdict that they get.
#[derive(Clone)]
pub(super) struct Abandoned {
    pub(super) verdict: Verdict,
    pub(super) why: String,
    /// Not even the first run could be started.
    pub(super) never_started: bool,
}

impl<'a> Sitting<'a> {
    pub(super) fn new(runner: &'a Runner, timeout: Duration, deadline: Option<Instant>) -> Self {
        let record = Record { patience: Patience::new(timeout), doubts: 0, abandoned: None };
        Self { runner, deadline, record: Mutex::new(record) }
    }

    /// An attempt for each test that was run. The tests with the fewest steps go first.
    pub(super) fn run(
        &self,
        tests: &[Test],
        progress: &ProgressBar,
    ) -> Result<Vec<Option<Attempt>>> {
        let mut order: Vec<usize> = (0..tests.len()).collect();
        order.sort_by_key(|&index| tests[index].question.steps());
        let next = AtomicUsize::new(0);
        let done = rayon::broadcast(|_| -> Result<Vec<(usize, Attempt)>> {
            let mut done = Vec::new();
            while let Some(&index) = order.get(next.fetch_add(1, Ordering::Relaxed))
                && let Some(timeout) = self.allowance(&tests[index])
            {
                let (made, doubt) =
                    self.runner.ask_surely(&tests[index].question, timeout, false)?;
                self.note(&made, doubt.is_some());
                progress.inc(1);
                done.push((index, made));
            }
            Ok(done)
        });
        let mut attempts = vec![None; tests.len()];
        for done in done {
            done?.into_iter().for_each(|(index, made)| attempts[index] = Some(made));
        }
        Ok(attempts)
    }

    pub(super) fn abandoned(&self) -> Option<Abandoned> {
        self.record().abandoned.clone()
    }

    /// How many tests failed in a server, and then passed in a fresh one.
    pub(super) fn doubts(&self) -> usize {
        self.record().doubts
    }

    /// Ample time for a small program, judging by the runs so far.
    pub(super) fn short_timeout(&self) -> Duration {
        self.record().patience.short()
    }

    fn allowance(&self, test: &Test) -> Option<Duration> {
        let mut record = self.record();
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            let why = "the time for grading ran out".to_owned();
            record.abandoned.get_or_insert(Abandoned {
                verdict: Verdict::TimedOut,
                why,
                never_started: false,
            });
        }
        let timeout = if test.generated { Patience::allowance } else { Patience::full };
        record.abandoned.is_none().then(|| timeout(&record.patience))
    }

    fn note(&self, made: &Attempt, is_doubtful: bool) {
        let mut record = self.record();
        record.patience.note(made);
        record.doubts += usize::from(is_doubtful);
        if record.patience.is_exhausted() {
            let never_started = matches!(made.ending, Ending::NotStarted(_));
            let why = format!("the submission finished none of its first runs: {}", made.ending);
            record.abandoned.get_or_insert(Abandoned { verdict: made.verdict, why, never_started });
        }
    }

    fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
