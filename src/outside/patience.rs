//! How long to wait for a command, judging by its runs so far.

use std::time::Duration;

use super::attempt::Attempt;
use super::sandbox::Ending;

/// After this many runs that had to be killed, we stop waiting so long.
const KILLS: usize = 3;

pub(crate) struct Patience {
    timeout: Duration,
    /// The longest run that ended by itself.
    slowest: Option<Duration>,
    killed: usize,
}

impl Patience {
    pub(crate) fn new(timeout: Duration) -> Self {
        Self { timeout, slowest: None, killed: 0 }
    }

    pub(crate) fn note(&mut self, made: &Attempt) {
        match made.ending {
            Ending::NotStarted(_) => self.killed += KILLS,
            Ending::TimedOut(_)
            | Ending::TooMuchOutput(_)
            | Ending::OutOfMemory(_)
            | Ending::TooManyProcesses
            | Ending::Lost => self.killed += 1,
            _ => self.slowest = self.slowest.max(Some(made.time)),
        }
    }

    /// The time-out that the user gave.
    pub(crate) fn full(&self) -> Duration {
        self.timeout
    }

    /// Ample time for a small program.
    pub(crate) fn short(&self) -> Duration {
        let ample = self.slowest.map(|slowest| (slowest * 10).max(Duration::from_secs(1)));
        ample.map_or(self.timeout, |ample| ample.min(self.timeout))
    }

    /// The time for the next generated program.
    pub(crate) fn allowance(&self) -> Duration {
        if self.killed >= KILLS { self.short() } else { self.timeout }
    }

    /// Whether several runs had to be killed, and none has ended by itself.
    pub(crate) fn is_exhausted(&self) -> bool {
        self.slowest.is_none() && self.killed >= KILLS
    }
}
