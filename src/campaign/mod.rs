//! The campaign: generated and edited programs on every language that can run them, on every core.

mod column;
mod command;
mod crashes;
mod examples;
mod finding;
mod ledger;
mod plan;
mod referee;
mod regressions;
mod schedules;
mod soundness;
mod trial;

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use lockstep_generators::Options;
use lockstep_reports::campaign::Campaign;
use rayon::prelude::*;

pub(crate) use command::{Command, Invocation};
pub(crate) use examples::{Effort, shrink_examples};
pub(crate) use finding::LOOK_AHEAD;
pub(crate) use plan::{Extent, Plan, Shard};
pub(crate) use referee::Referee;
pub(crate) use regressions::{Regression, load as load_tests};
pub(crate) use trial::Trial;

use command::Failures;
use finding::SHORT;
use ledger::Ledger;

use crate::programs::{PILOT, Programs};

/// Programs that a thread takes at a time, when only our own machines run them.
const BATCH: u64 = 16;

/// How others watch a running campaign, and end it early.
pub(crate) struct Watch<'w> {
    pub(crate) stop: &'w AtomicBool,
    /// Told the number of programs in each finished batch.
    pub(crate) progress: &'w (dyn Fn(u64) + Sync),
}

/// Runs a campaign with nobody watching.
pub(crate) fn run_quietly(plan: &Plan) -> Campaign {
    run(plan, &Watch { stop: &AtomicBool::new(false), progress: &|_| {} })
}

/// Runs a campaign on all threads of the current rayon pool.
pub(crate) fn run(plan: &Plan, watch: &Watch<'_>) -> Campaign {
    let course = Course { plan, watch, started: Instant::now(), has_found: AtomicBool::new(false) };
    // A command's findings are told apart by what is rare in the pilot.
    let first = if plan.command.is_some() && plan.outside().is_none() { PILOT } else { 0 };
    let mut campaign = plan.document();
    let mut programs = programs_of(&campaign, &plan.options, first);
    course.run_tests(&mut campaign, &programs);
    let mut failures = Failures::default();
    for ledger in course.run_programs(&mut programs) {
        let (part, failed) = ledger.close();
        campaign.absorb(part);
        failures.absorb(failed);
    }
    campaign.interrupted =
        course.is_cut_short() && campaign.programs < plan.length().unwrap_or(u64::MAX);
    let objection = plan.command.as_ref().and_then(|it| it.objection());
    campaign.ended_early = objection.filter(|_| campaign.interrupted);

    let ahead = if plan.outside().is_some() { 0 } else { LOOK_AHEAD };
    let latest = campaign.findings.iter().map(|it| it.index.saturating_add(ahead)).max();
    programs.extend_to(latest.unwrap_or(0));
    let generated = campaign.findings.par_iter_mut().filter(|finding| finding.test.is_none());
    generated.for_each(|finding| match plan.outside() {
        Some(language) => drop(crashes::complete(finding, language, (plan, &programs), watch.stop)),
        None => finding::complete(finding, plan, &programs),
    });
    if let Some(command) = &plan.command {
        command.file(failures, &mut campaign, (plan, &programs), watch.stop);
    }
    campaign.timing.seconds = course.started.elapsed().as_secs_f64();
    campaign.settle();
    campaign
}

/// The campaign's programs as far as index `last`.
fn programs_of(campaign: &Campaign, options: &Options, last: u64) -> Programs {
    let checks = campaign.options.command.as_ref().is_some_and(|command| command.checks);
    (if checks { Programs::for_checkers } else { Programs::new })(options, campaign.seed, last)
}

/// A campaign in progress.
struct Course<'c> {
    plan: &'c Plan,
    watch: &'c Watch<'c>,
    started: Instant,
    has_found: AtomicBool,
}

impl<'c> Course<'c> {
    fn run_tests(&self, campaign: &mut Campaign, programs: &Programs) {
        let tests = self.plan.tests.par_iter().filter(|_| self.plan.shard.index == 1);
        let run = tests.filter(|_| !self.is_cut_short()).map(|test| test.run(self.plan, programs));
        for finding in run.collect::<Vec<_>>() {
            campaign.tests += 1;
            campaign.findings.extend(finding);
        }
        self.has_found.store(!campaign.findings.is_empty(), Ordering::Relaxed);
    }

    /// Runs one stage of the sequence after another, and gives each thread's counts.
    fn run_programs(&self, programs: &mut Programs) -> Vec<Ledger<'c>> {
        let plan = self.plan;
        let threads = 0..rayon::current_num_threads();
        let ledgers: Vec<_> = threads.map(|_| Mutex::new(Ledger::new(plan))).collect();
        let (length, mut done) = (plan.length().unwrap_or(u64::MAX), 0);
        while done < length && !self.is_over() {
            programs.extend_to(plan.index(done));
            let end = match plan.extent {
                Extent::Only(_) => length,
                _ => length.min(plan.shard.share_of(programs.end())),
            };
            let (next, programs) = (AtomicU64::new(done), &*programs);
            rayon::broadcast(|thread| {
                let mut ledger =
                    ledgers[thread.index()].lock().unwrap_or_else(PoisonError::into_inner);
                self.run_batches(&mut ledger, programs, &next, end);
            });
            done = end;
        }
        ledgers
            .into_iter()
            .map(|it| it.into_inner().unwrap_or_else(PoisonError::into_inner))
            .collect()
    }

    fn run_batches(
        &self,
        ledger: &mut Ledger<'_>,
        programs: &Programs,
        next: &AtomicU64,
        end: u64,
    ) {
        let size = match (&self.plan.referee, &self.plan.command) {
            (Some(_), _) => Referee::BATCH,
            (_, Some(_)) => 1,
            _ if self.plan.outside().is_some() => 1,
            _ => BATCH,
        };
        while !self.is_over() {
            let first = next.fetch_add(size, Ordering::Relaxed);
            if first >= end {
                break;
            }
            let batch = first..end.min(first + size);
            ledger.run(programs, batch.clone().map(|position| self.plan.index(position)));
            self.has_found.fetch_or(ledger.has_found(), Ordering::Relaxed);
            (self.watch.progress)(batch.end - batch.start);
        }
    }

    fn is_cut_short(&self) -> bool {
        self.watch.stop.load(Ordering::Relaxed)
            || self.plan.fail_fast && self.has_found.load(Ordering::Relaxed)
            || self.plan.referee.as_deref().is_some_and(Referee::has_failed)
            || self.plan.command.as_ref().is_some_and(|it| it.objection().is_some())
    }

    fn is_over(&self) -> bool {
        self.is_cut_short()
            || matches!(self.plan.extent, Extent::Time(time) if self.started.elapsed() >= time)
    }
}
