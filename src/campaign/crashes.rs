//! Findings about the reference of an instructor's own language: programs on which it crashes.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use lockstep_oracle::{Language, Program, RunResult};
use lockstep_reports::campaign::{Finding, FindingKind, Side};

use super::{Extent, Plan};
use crate::custom;
use crate::programs::{Programs, input_of, settings};

/// How often the shrinker may run a candidate, however much time is left.
const ATTEMPTS: usize = 1_000;

/// The finding, if this run of program `index` is a crash.
pub(super) fn finding(result: &RunResult, index: u64) -> Option<Finding> {
    let cause = format!("{}: {}", result.language, custom::crash(result.reason.as_deref())?);
    let mut finding = Finding::new(FindingKind::Crash, result.language, cause, index);
    let message = result.message.as_deref().unwrap_or_default();
    finding.message = format!("the reference crashes: {}", message.lines().next()?);
    Some(finding)
}

/// Gives such a finding its smallest program.
pub(super) fn complete(
    found: &mut Finding,
    language: &'static Language,
    (plan, programs): (&Plan, &Programs),
    stop: &AtomicBool,
) -> Option<()> {
    found.replay = plan.replay(Extent::Only(found.index));
    let started = Instant::now();
    let crashes_alike = |program: &Program| {
        let run = || finding(&program.run(&settings(program)), found.index);
        !stop.load(Ordering::Relaxed)
            && started.elapsed() < plan.shrink_time
            && run().is_some_and(|it| it.cause == found.cause)
    };
    let program = programs.minimise(found.index, language, ATTEMPTS, crashes_alike)?;
    let mut side = Side::new("reference", language.extension(), program.text().to_owned());
    (side.input, side.outcome) = (input_of(&program).into(), FindingKind::Crash.name().into());
    side.message = program.run(&settings(&program)).message;
    (found.tokens, found.sides) = (program.tokens() as u64, vec![side]);
    found.expected = "an answer. If this is one, say so under [answers]".to_owned();
    Some(())
}
