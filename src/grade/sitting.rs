//! Putting a whole suite to a submission, without spending long on one that hangs.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::ProgressBar;
use lockstep_reports::grade::Verdict;

use super::attempt::{Attempt, attempt};
use super::exam::Exam;
use super::sandbox::{Ending, Sandbox};
use super::suite::Test;

/// After this many runs that had to be killed, the grader stops waiting so long.
const PATIENCE: usize = 3;

pub(super) struct Sitting<'a> {
    exam: &'a Exam,
    sandbox: &'a Sandbox,
    timeout: Duration,
    deadline: Option<Instant>,
    record: Mutex<Record>,
}

#[derive(Default)]
struct Record {
    /// The longest run that ended by itself.
    slowest: Option<Duration>,
    killed: usize,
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
    pub(super) fn new(
        exam: &'a Exam,
        sandbox: &'a Sandbox,
        timeout: Duration,
        deadline: Option<Instant>,
    ) -> Self {
        Self { exam, sandbox, timeout, deadline, record: Mutex::default() }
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
                let made = attempt(self.exam, self.sandbox, &tests[index].question, timeout)?;
                self.note(&made);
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

    /// Ample time for a small program, judging by the runs so far.
    pub(super) fn short_timeout(&self) -> Duration {
        let ample = self.record().slowest.map(|slowest| slowest * 10);
        ample.map_or(self.timeout, |ample| ample.max(Duration::from_secs(1)).min(self.timeout))
    }

    fn allowance(&self, test: &Test) -> Option<Duration> {
        let short = self.short_timeout();
        let mut record = self.record();
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            let why = "the time for grading ran out".to_owned();
            record.abandoned.get_or_insert(Abandoned {
                verdict: Verdict::TimedOut,
                why,
                never_started: false,
            });
        }
        let hurried = record.killed >= PATIENCE && test.generated;
        record.abandoned.is_none().then_some(if hurried { short } else { self.timeout })
    }

    fn note(&self, made: &Attempt) {
        let mut record = self.record();
        let never_started = matches!(made.ending, Ending::NotStarted(_));
        match made.ending {
            Ending::NotStarted(_) => record.killed += PATIENCE,
            Ending::TimedOut(_)
            | Ending::TooMuchOutput(_)
            | Ending::OutOfMemory(_)
            | Ending::TooManyProcesses
            | Ending::Lost => {
                record.killed += 1;
            }
            _ => record.slowest = record.slowest.max(Some(made.time)),
        }
        if record.slowest.is_none() && record.killed >= PATIENCE {
            let why = format!("the submission finished none of its first runs: {}", made.ending);
            record.abandoned.get_or_insert(Abandoned { verdict: made.verdict, why, never_started });
        }
    }

    fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
