//! The sequence of a campaign's programs, steered toward the rules that are hard to reach.
//!
//! Steering by all that has run so far would make a program depend on threads and shards. So the
//! first few programs are a pilot, which every shard runs for itself, and the rest are steered by
//! what the pilot missed or only just hit.

use std::collections::BTreeMap;

use lockstep_generators::{Generator, Options, Sample};
use lockstep_oracle::{Coverage, Language, Outcome};
use rayon::prelude::*;

use super::{catch, settings};

const PILOT: u64 = 400;

/// A rule that no more pilot programs than this fire is rare.
const RARE: usize = 2;

pub(crate) struct Programs {
    seed: u64,
    plain: Generator,
    steered: Generator,
}

impl Programs {
    /// The sequence as far as index `last`.
    pub(crate) fn new(options: &Options, seed: u64, last: u64) -> Self {
        let plain = Generator::new(options);
        let mut programs = Self { seed, steered: plain.clone(), plain };
        if last >= PILOT {
            programs.steer(options);
        }
        programs
    }

    pub(crate) fn sample(&self, index: u64) -> Sample {
        if index < PILOT { &self.plain } else { &self.steered }.sample(self.seed, index)
    }

    fn steer(&mut self, options: &Options) {
        // A panic here is found again, and reported, when the campaign runs the same program.
        let reached_by =
            |index| catch(|| reached(&self.sample(index), options)).unwrap_or_default();
        let pilot: Vec<_> = (0..PILOT).into_par_iter().map(reached_by).collect();
        let mut hits: BTreeMap<_, Vec<u64>> = BTreeMap::new();
        for (index, names) in (0..).zip(pilot) {
            names.into_iter().for_each(|name| hits.entry(name).or_default().push(index));
        }
        for language in &options.languages {
            for name in goals(language) {
                match hits.get(&(language.id(), name)).map(Vec::as_slice) {
                    None => self.steered.steer_toward(language, name),
                    Some(few) if few.len() <= RARE => {
                        self.steered.steer_like(&self.plain.sample(self.seed, few[0]))
                    }
                    Some(_) => {}
                }
            }
        }
    }
}

/// The names of the reachable rules and of the ways of getting stuck.
fn goals(language: &Language) -> impl Iterator<Item = &'static str> {
    let rules = language.rules().iter().filter(|rule| rule.unreachable.is_none());
    rules.map(|rule| rule.name).chain(language.stuck_reasons().iter().map(|way| way.name))
}

/// The goals that a sample reaches, each with its language's id.
fn reached(sample: &Sample, options: &Options) -> Vec<(&'static str, &'static str)> {
    let mut reached = Vec::new();
    for &language in &options.languages {
        let Some(Ok(program)) =
            sample.lower(language).map(|lowered| language.parse(lowered.text()))
        else {
            continue;
        };
        let mut coverage = Coverage::new(language);
        let result = program.run_covered(&settings(&program), &mut coverage);
        let fired = language.rules().iter().zip(coverage.counts()).filter(|&(_, &count)| count > 0);
        let stuck = language.stuck_reasons().iter().map(|way| way.name);
        let stuck = stuck.filter(|&name| {
            result.outcome == Outcome::Stuck && result.reason.as_deref() == Some(name)
        });
        reached.extend(
            fired.map(|(rule, _)| rule.name).chain(stuck).map(|name| (language.id(), name)),
        );
    }
    reached
}
