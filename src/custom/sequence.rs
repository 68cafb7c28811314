//! The sequence of a campaign's programs: the seeds, and then edits of what has been kept.
//!
//! As with Lockstep's own languages it comes in stages, and a stage is steered only by the first
//! programs of those before it. Each try costs a run of the reference, so the stages are short.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use fastrand::Rng;
use lockstep_generators::{Options, laid_out};
use lockstep_oracle::{Language, Program};
use rayon::prelude::*;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::breeder::Breeder;
use super::knowledge::{Knowledge, Try};
use super::study::Study;
use super::traits::Trait;
use super::{Custom, locked};
use crate::outside::{Budget, Exam};
use crate::programs::{Draw, Programs};

/// A stage has this many programs, or a quarter as many as all before it.
const SHORTEST_STAGE: u64 = 16;

/// The programs of a stage that steer the next.
const SCOUTS: u64 = 500;

/// The last stage has no end.
const STAGES: usize = 48;

pub(crate) struct Sequence {
    custom: &'static Custom,
    study: &'static Study,
    seed: u64,
    breeder: Breeder,
    /// The index after each stage, and what is known during it.
    stages: Vec<(u64, Knowledge)>,
    /// The text of each scout that has been drawn, and its tries until they are learnt from.
    scouts: Mutex<HashMap<u64, (String, Vec<Try>)>>,
    base: Option<(&'static Language, Box<Programs>)>,
}

impl Sequence {
    /// `None` unless the language is a custom one that has been [prepared](super::prepare).
    pub(crate) fn new(options: &Options, seed: u64) -> Option<Self> {
        let custom = super::of(options.languages.first()?)?;
        let study = custom.study.get()?;
        let base = custom.base.map(|base| {
            let mut options = options.clone();
            (options.languages, options.graded) = (vec![base], true);
            (base, Box::new(Programs::new(&options, seed, 0)))
        });
        let breeder = Breeder::new(custom, study);
        let known = Knowledge::of_seeds(custom, study);
        let stages = vec![(custom.seeds() as u64 + SHORTEST_STAGE, known)];
        Some(Self { custom, study, seed, breeder, stages, scouts: Mutex::default(), base })
    }

    /// The first index that is not ready.
    pub(crate) fn end(&self) -> u64 {
        self.stages.last().filter(|_| self.stages.len() < STAGES).map_or(u64::MAX, |it| it.0)
    }

    pub(crate) fn extend_to(&mut self, last: u64) {
        while last >= self.end() && self.stages.len() < STAGES {
            let (stage, end) = (self.stages.len() - 1, self.end());
            let scouts = self.start(stage)..end.min(self.start(stage) + SCOUTS);
            let scouts: Vec<u64> = scouts.filter(|&index| self.of_base(index).is_none()).collect();
            scouts.par_iter().for_each(|&index| drop(self.text(index)));
            let (mut known, mut drawn) = (self.stages[stage].1.clone(), locked(&self.scouts));
            for index in scouts {
                let tries = drawn.get_mut(&index).map(|(_, tries)| std::mem::take(tries));
                tries.into_iter().flatten().for_each(|it| known.learn(it));
            }
            *locked(&self.custom.lore) = Some(Arc::clone(&known.lore));
            self.stages.push((end + SHORTEST_STAGE.max(end / 4), known));
        }
        let end = self.end().saturating_sub(1);
        self.base.iter_mut().for_each(|(_, programs)| programs.extend_to(end));
    }

    /// How many scouts fire this rule, or else how many seeds have this keyword.
    pub(crate) fn commonness(&self, name: &str) -> usize {
        let firings =
            self.stages.last().map(|(_, known)| known.lore.count(Trait::behaviour(&[name])));
        firings.unwrap_or(0) + self.custom.seeds_with(name)
    }

    pub(crate) fn draw(&self, index: u64) -> Draw {
        Draw::Edited(self.custom.language, self.text(index))
    }

    /// As [`Draw::minimise`]. A program of the base is shrunk as one, which spares the reference
    /// all that does not parse.
    pub(crate) fn minimise(
        &self,
        index: u64,
        attempts: usize,
        test: impl Fn(&Program) -> bool,
    ) -> Option<Program> {
        let language = self.custom.language;
        let Some((base, draw, _)) = self.base_program(index) else {
            return Some(super::reduce(language.parse(&self.text(index)).ok()?, attempts, test));
        };
        let ours = |program: &Program| language.parse(laid_out(program)?.text()).ok();
        ours(&draw.minimise(base, attempts, |it| ours(it).is_some_and(|it| test(&it)))?)
    }

    fn start(&self, stage: usize) -> u64 {
        stage.checked_sub(1).map_or(0, |before| self.stages[before].0)
    }

    /// With seeds of the user's too, every other program is the base's.
    fn of_base(&self, index: u64) -> Option<&(&'static Language, Box<Programs>)> {
        let seeds = self.custom.seeds() as u64;
        self.base.as_ref().filter(|_| seeds == 0 || index >= seeds && index.is_multiple_of(2))
    }

    /// The base's program, or an earlier one if its own semantics allows that several answers.
    fn base_program(&self, index: u64) -> Option<(&'static Language, Draw, String)> {
        let &(base, ref programs) = self.of_base(index)?;
        (0..=index).rev().map(|index| programs.draw(index)).find_map(|draw| {
            let is_modelled = matches!(draw, Draw::Generated(_));
            let budget = if is_modelled { Budget::CAMPAIGN.modelled() } else { Budget::CAMPAIGN };
            let program = laid_out(&draw.program(base)?)?;
            let question = Exam::plain(base).fair_question(&program, self.custom.input, budget)?;
            (question.results.len() == 1).then_some((base, draw, question.text))
        })
    }

    fn text(&self, index: u64) -> String {
        if let Some(seed) = usize::try_from(index)
            .ok()
            .and_then(|at| self.custom.seeds[..self.custom.seeds()].get(at))
        {
            return seed.text.to_owned();
        } else if let Some((_, _, text)) = self.base_program(index) {
            return text;
        } else if let Some((text, _)) = locked(&self.scouts).get(&index) {
            return text.clone();
        }
        let stage = self.stages.partition_point(|it| it.0 <= index).min(self.stages.len() - 1);
        let random = &mut Rng::with_seed(xxh3_64_with_seed(&index.to_le_bytes(), self.seed));
        let tries = self.breeder.tries(&self.stages[stage].1, random);
        let flat = tries.last().map_or(self.study.parents[0].0, |it| &it.flat);
        let text = self.study.layout.render(&self.custom.lexer.words(flat));
        if index < self.start(stage) + SCOUTS {
            locked(&self.scouts).insert(index, (text.clone(), tries));
        }
        text
    }
}
