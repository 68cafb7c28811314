//! Every outcome of a nondeterministic program.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use serde::Serialize;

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
    /// One run for each distinct outcome, output and value, sorted by them.
    pub outcomes: Vec<RunResult>,
}

impl SearchResult {
    pub(super) fn only(result: RunResult) -> Self {
        Self { format: 1, complete: true, states: 0, outcomes: vec![result] }
    }
}

/// Depth first. Only states with a choice are copied and remembered, so a deterministic stretch
/// costs what it costs in a plain run.
pub(super) fn explore(start: Execution<'_>, settings: &Settings, limit: usize) -> SearchResult {
    let mut findings = Findings { outcomes: BTreeMap::new(), complete: true };
    let mut seen = FxHashSet::default();
    let mut fuel = settings.fuel;
    let mut held = start.footprint();
    let mut pending = vec![start];
    while let Some(mut execution) = pending.pop() {
        held -= execution.footprint();
        let (before, allowance) = (execution.steps(), share(fuel, pending.len()));
        let ended = execution.run_to_choice(allowance);
        let size = execution.footprint();
        fuel = fuel.saturating_sub(execution.steps() - before + copying_cost(size, &ended));
        if let Some(result) = ended {
            findings.add(result);
            continue;
        }
        let fingerprint = execution.fingerprint().expect("machines that choose have fingerprints");
        if seen.contains(&fingerprint) {
            continue;
        }
        if seen.len() >= limit || fuel == 0 || held + size > settings.memory / 2 {
            findings.complete = false;
            break;
        }
        seen.insert(fingerprint);
        for successor in execution.branch(Breadth::Outcomes).into_iter().rev() {
            match successor {
                Ok((_, next)) => {
                    held += next.footprint();
                    pending.push(next);
                }
                Err(result) => findings.add(*result),
            }
        }
    }
    let outcomes = findings.outcomes.into_values().collect();
    SearchResult { format: 1, complete: findings.complete, states: seen.len(), outcomes }
}

/// A path that never ends must leave fuel for the paths that wait.
fn share(fuel: u64, waiting: usize) -> u64 {
    if waiting == 0 { fuel } else { fuel / 2 }
}

/// Hashing and copying a state is charged as steps, so that fuel bounds the time of a search.
fn copying_cost(bytes: usize, ended: &Option<RunResult>) -> u64 {
    const BYTES_PER_STEP: usize = 256;
    if ended.is_some() { 0 } else { (bytes / BYTES_PER_STEP) as u64 }
}

struct Findings {
    outcomes: BTreeMap<(Outcome, String, String), RunResult>,
    complete: bool,
}

impl Findings {
    fn add(&mut self, result: RunResult) {
        if result.outcome == Outcome::OutOfFuel {
            self.complete = false;
            return;
        }
        let ending = result.value.as_ref().map(ToString::to_string).or(result.reason.clone());
        let key = (result.outcome, result.output.clone(), ending.unwrap_or_default());
        self.outcomes.entry(key).or_insert(result);
    }
}
