//! Every outcome of a nondeterministic program.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::execution::Pause;
use super::world::Breadth;
use crate::{Execution, Outcome, RunResult, Settings};

/// The document that `search --json` prints.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SearchResult {
    format: u32,
    /// False if a limit cut the search short, so that there may be more outcomes.
    pub complete: bool,
    /// The distinct states at which a choice was made.
    pub states: usize,
    /// One run for each distinct outcome, output and value, sorted by them. A run that goes round
    /// for ever has no outcome.
    pub outcomes: Vec<RunResult>,
}

impl SearchResult {
    pub(super) fn only(result: RunResult) -> Self {
        Self { format: 1, complete: true, states: 0, outcomes: vec![result] }
    }
}

/// A path is put back among those that wait once it has made this many choices.
const DIVE: usize = 256;

/// Or once it has taken this many steps without one, if its state is small.
const STRETCH: u64 = 1024;

/// Hashing and copying a state is charged as steps, so that fuel bounds the time of a search.
const BYTES_PER_STEP: usize = 64;

/// Only states with a choice are copied, so a deterministic stretch costs about what it costs in a
/// plain run.
///
/// Paths are followed depth first, which finds outcomes early and keeps few states. But every other
/// path is the one that has waited longest, so that an endless part of the graph, such as a thread
/// that counts while it spins, hides no outcome that lies near the start.
pub(super) fn explore(start: Execution<'_>, settings: &Settings, limit: usize) -> SearchResult {
    let mut search = Search {
        waiting: VecDeque::new(),
        held: 0,
        memory: settings.memory / 2,
        seen: FxHashSet::default(),
        states: 0,
        fuel: settings.fuel,
        outcomes: BTreeMap::new(),
        complete: true,
    };
    search.postpone(start);
    let mut oldest = false;
    while let Some(execution) = search.take(oldest && search.held < search.memory / 4) {
        let followed = search.dive(execution, limit);
        if followed.is_err() || (search.is_spent() && !search.waiting.is_empty()) {
            search.complete = false;
            break;
        }
        oldest = !oldest;
    }
    let Search { complete, states, outcomes, .. } = search;
    SearchResult { format: 1, complete, states, outcomes: outcomes.into_values().collect() }
}

struct Search<'p> {
    /// Each with its size when it was put here. That can grow since, through a cache that it shares.
    waiting: VecDeque<(Execution<'p>, usize)>,
    /// The bytes in `waiting` and `outcomes`.
    held: usize,
    memory: usize,
    /// The states from which the search has gone on, or will.
    seen: FxHashSet<u128>,
    states: usize,
    fuel: u64,
    outcomes: BTreeMap<(Outcome, String, String), RunResult>,
    complete: bool,
}

/// A new state is past a limit.
struct Exhausted;

impl<'p> Search<'p> {
    /// Follows first choices, and leaves the others waiting.
    fn dive(&mut self, mut execution: Execution<'p>, limit: usize) -> Result<(), Exhausted> {
        for _ in 0..DIVE {
            let (before, size) = (execution.steps(), execution.footprint());
            let stretch = STRETCH.max(size as u64 / 2);
            let ended = execution.run_to_choice(stretch.min(self.fuel));
            self.fuel = self.fuel.saturating_sub(execution.steps() - before);
            let chooses = match ended {
                Pause::End(result) => {
                    self.record(*result);
                    return Ok(());
                }
                pause => matches!(pause, Pause::Choice),
            };
            // A loop without choices has few states, so its stretches soon end in the same one.
            // Those are marked apart, since a stretch may also end just before a choice.
            let state = execution.fingerprint().map(|state| if chooses { state } else { !state });
            if state.is_some_and(|state| !self.seen.insert(state)) {
                return Ok(());
            }
            if !chooses {
                break;
            }
            if self.states >= limit {
                return Err(Exhausted);
            }
            self.states += 1;
            self.fuel = self.fuel.saturating_sub((size / BYTES_PER_STEP) as u64);
            match self.branch(execution) {
                Some(first) => execution = first,
                None => return Ok(()),
            }
            if self.is_spent() {
                break;
            }
        }
        self.postpone(execution);
        Ok(())
    }

    /// Takes the next step in every way, and gives the first.
    fn branch(&mut self, execution: Execution<'p>) -> Option<Execution<'p>> {
        let mut first = None;
        for successor in execution.branch(Breadth::Outcomes).into_iter().rev() {
            match successor.map(|(_, next)| first.replace(next)) {
                Ok(later) => later.into_iter().for_each(|later| self.postpone(later)),
                Err(result) => self.record(*result),
            }
        }
        first
    }

    fn is_spent(&self) -> bool {
        self.fuel == 0 || self.held > self.memory
    }

    fn postpone(&mut self, execution: Execution<'p>) {
        let size = execution.footprint();
        self.held += size;
        self.waiting.push_back((execution, size));
    }

    fn take(&mut self, oldest: bool) -> Option<Execution<'p>> {
        let (execution, size) =
            if oldest { self.waiting.pop_front() } else { self.waiting.pop_back() }?;
        self.held -= size;
        Some(execution)
    }

    fn record(&mut self, result: RunResult) {
        if result.outcome == Outcome::OutOfFuel {
            self.complete = false;
            return;
        }
        let ending = result.value.as_ref().map(ToString::to_string).or(result.reason.clone());
        let key = (result.outcome, result.output.clone(), ending.unwrap_or_default());
        self.outcomes.entry(key).or_insert_with(|| {
            self.held += size_of::<RunResult>() + 2 * result.output.len();
            result
        });
    }
}
