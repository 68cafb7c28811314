//! The campaign: generated programs on every language that can express them, on every core.

mod examples;
mod finding;
mod ledger;
mod panics;
mod programs;
mod referee;
mod trial;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use lockstep_generators::Options;
use lockstep_oracle::Language;
use lockstep_reports::campaign::{self as document, Campaign, Shards};
use rayon::prelude::*;

pub(crate) use examples::{Effort, shrink_examples};
pub(crate) use finding::{LOOK_AHEAD, MOST_STARTS, SHORT, minimise};
pub(crate) use panics::catch;
pub(crate) use programs::Programs;
pub(crate) use referee::Referee;
pub(crate) use trial::{Trial, input_of, settings};

use ledger::Ledger;

/// Programs that a thread takes at a time.
const BATCH: u64 = 16;

/// All that decides a campaign's result.
#[derive(Clone)]
pub(crate) struct Plan {
    pub(crate) seed: u64,
    pub(crate) options: Options,
    pub(crate) extent: Extent,
    pub(crate) shard: Shard,
    pub(crate) mutant: Option<(&'static Language, usize)>,
    /// With `--jvm`, the JDK that every Java program also runs on.
    pub(crate) referee: Option<Arc<Referee>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Extent {
    /// This many programs, over all shards.
    Count(u64),
    Time(Duration),
    /// Just the program with this index.
    Only(u64),
}

/// Every `of`th program, starting with number `index`, counted from 1.
#[derive(Clone, Copy)]
pub(crate) struct Shard {
    pub(crate) index: u64,
    pub(crate) of: u64,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self { index: 1, of: 1 };
}

/// How others watch a running campaign, and end it early.
pub(crate) struct Watch<'w> {
    pub(crate) stop: &'w AtomicBool,
    /// Told the number of programs in each finished batch.
    pub(crate) progress: &'w (dyn Fn(u64) + Sync),
}

impl Plan {
    /// `count` programs of one language.
    pub(crate) fn of_language(language: &'static Language, seed: u64, count: u64) -> Self {
        let mut options = Options::default();
        options.languages = vec![language];
        Self {
            seed,
            options,
            extent: Extent::Count(count),
            shard: Shard::WHOLE,
            mutant: None,
            referee: None,
        }
    }

    /// The number of this shard's programs, unless time decides it.
    pub(crate) fn length(&self) -> Option<u64> {
        match self.extent {
            Extent::Count(count) => {
                Some(count.saturating_sub(self.shard.index - 1).div_ceil(self.shard.of))
            }
            Extent::Only(_) => Some(1),
            Extent::Time(_) => None,
        }
    }

    /// The index of this shard's program number `position`.
    fn index(&self, position: u64) -> u64 {
        match self.extent {
            Extent::Only(index) => index,
            _ => position.saturating_mul(self.shard.of).saturating_add(self.shard.index - 1),
        }
    }

    fn mutant_of(&self, language: &Language) -> Option<usize> {
        self.mutant.filter(|(owner, _)| *owner == language).map(|(_, mutant)| mutant)
    }

    fn document(&self) -> Campaign {
        let mut options = document::Options::default();
        options.version = env!("CARGO_PKG_VERSION").to_owned();
        options.languages =
            self.options.languages.iter().map(|language| language.id().to_owned()).collect();
        match self.extent {
            Extent::Count(count) => options.count = Some(count),
            Extent::Time(time) => options.time = Some(time.as_secs_f64()),
            Extent::Only(_) => options.count = Some(1),
        }
        options.size = Some(self.options.size as u64);
        options.quirks = self.options.quirks;
        options.jvm = self.referee.is_some();
        options.mutant = self.mutant.map(|(language, mutant)| {
            format!("{}/{}", language.id(), language.mutants()[mutant].name)
        });
        let mut campaign = Campaign::new(self.seed, options);
        campaign.shards = Shards::one(self.shard.index, self.shard.of);
        campaign
    }

    /// The command that runs one of the campaign's programs again.
    fn replay(&self, index: u64) -> String {
        let options = self.document().options;
        let mut command = format!("lockstep fuzz --seed {} --only {index}", self.seed);
        if options.languages.len() < lockstep_oracle::languages().len() {
            command += &format!(" --lang {}", Vec::from_iter(options.languages).join(","));
        }
        if self.options.size != Options::DEFAULT_SIZE {
            command += &format!(" --size {}", self.options.size);
        }
        command.extend(options.mutant.map(|mutant| format!(" --mutant {mutant}")));
        command.extend(options.quirks.then_some(" --quirks"));
        command.extend(options.jvm.then_some(" --jvm"));
        command
    }
}

/// Runs a campaign with nobody watching.
pub(crate) fn run_quietly(plan: &Plan) -> Campaign {
    run(plan, &Watch { stop: &AtomicBool::new(false), progress: &|_| {} })
}

/// Runs a campaign on all threads of the current rayon pool.
pub(crate) fn run(plan: &Plan, watch: &Watch<'_>) -> Campaign {
    let started = Instant::now();
    let last = plan.length().map_or(u64::MAX, |length| plan.index(length.saturating_sub(1)));
    let programs = Programs::new(&plan.options, plan.seed, last.saturating_add(LOOK_AHEAD));
    let (length, next) = (plan.length().unwrap_or(u64::MAX), AtomicU64::new(0));
    let is_cut_short = || {
        watch.stop.load(Ordering::Relaxed)
            || plan.referee.as_deref().is_some_and(Referee::has_failed)
    };
    let batch_size = if plan.referee.is_some() { Referee::BATCH } else { BATCH };
    let is_over =
        || is_cut_short() || matches!(plan.extent, Extent::Time(time) if started.elapsed() >= time);
    let parts = rayon::broadcast(|_| {
        let mut ledger = Ledger::new(plan);
        while !is_over() {
            let first = next.fetch_add(batch_size, Ordering::Relaxed);
            if first >= length {
                break;
            }
            let batch = first..length.min(first + batch_size);
            batch.clone().for_each(|position| ledger.run(&programs, plan.index(position)));
            ledger.ask_referee(&programs, batch.clone().map(|position| plan.index(position)));
            (watch.progress)(batch.end - batch.start);
        }
        ledger.into_document()
    });
    let mut campaign = plan.document();
    parts.into_iter().for_each(|part| campaign.absorb(part));
    campaign.interrupted = watch.stop.load(Ordering::Relaxed) && campaign.programs < length
        || plan.referee.as_deref().is_some_and(Referee::has_failed);
    campaign
        .findings
        .par_iter_mut()
        .for_each(|finding| finding::complete(finding, plan, &programs));
    campaign.timing.seconds = started.elapsed().as_secs_f64();
    campaign.settle();
    campaign
}
