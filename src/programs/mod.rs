//! The sequence of a campaign's programs, steered toward what is hard to reach.
//!
//! Steering by all that has run so far would make a program depend on threads and shards. So the
//! sequence comes in stages, each twice as long as the last, and a stage is steered only by the
//! first few programs of those before it. Every shard runs these scouts for itself. The first stage
//! is the pilot, which is not steered and has no edited programs.

mod corpus;
mod draw;
mod edits;
mod faulty;
mod settings;
mod variants;

use std::collections::BTreeMap;

use lockstep_generators::{Generator, Options};
use lockstep_oracle::{Language, Program};
use rayon::prelude::*;

pub(crate) use corpus::Sighting;
pub(crate) use draw::Draw;
pub(crate) use faulty::{Standing, wording};
pub(crate) use settings::{input_for, input_of, settings};

use crate::custom::Sequence;
use crate::panics::catch;
use corpus::Corpus;
use edits::{Choices, Editing};
use faulty::Planted;

pub(crate) const PILOT: u64 = 400;

/// The edited programs of each later stage that steer the next.
const SCOUTS: usize = 300;

/// The last stage has no end.
const STAGES: usize = 12;

/// A rule that no more pilot programs than this fire is rare.
const RARE: usize = 2;

pub(crate) struct Programs {
    seed: u64,
    languages: Vec<&'static Language>,
    plain: Generator,
    steered: Generator,
    /// One for each language.
    editing: Vec<Editing>,
    planted: Planted,
    /// For each stage after the pilot that is ready, what has been kept in each language.
    corpora: Vec<Vec<Corpus>>,
    /// The edited scouts, which take long to make again.
    scouted: BTreeMap<u64, Draw>,
    /// The pilot programs that fire each rule or get stuck in each way, by language.
    hits: BTreeMap<(&'static str, &'static str), Vec<u64>>,
    /// For an instructor's own language, this takes the place of all the rest.
    custom: Option<Sequence>,
}

impl Programs {
    /// The sequence as far as index `last`.
    pub(crate) fn new(options: &Options, seed: u64, last: u64) -> Self {
        Self::with(Editing::new, Planted::new(options), options, seed, last)
    }

    /// The same, but that its edited programs try the static checks and not the machine.
    pub(crate) fn for_checkers(options: &Options, seed: u64, last: u64) -> Self {
        Self::with(Editing::for_checkers, Planted::for_checkers(options), options, seed, last)
    }

    fn with(
        editing: fn(&'static Language, &Options) -> Editing,
        planted: Planted,
        options: &Options,
        seed: u64,
        last: u64,
    ) -> Self {
        let plain = Generator::new(options);
        let mut programs = Self {
            seed,
            languages: options.languages.clone(),
            steered: plain.clone(),
            plain,
            editing: options.languages.iter().map(|it| editing(it, options)).collect(),
            planted,
            corpora: Vec::new(),
            scouted: BTreeMap::new(),
            hits: BTreeMap::new(),
            custom: Sequence::new(options, seed),
        };
        programs.extend_to(last);
        programs
    }

    /// The first index that is not ready.
    pub(crate) fn end(&self) -> u64 {
        match &self.custom {
            Some(sequence) => sequence.end(),
            None if self.corpora.len() < STAGES => PILOT << self.corpora.len(),
            None => u64::MAX,
        }
    }

    pub(crate) fn extend_to(&mut self, last: u64) {
        if let Some(sequence) = &mut self.custom {
            return sequence.extend_to(last);
        }
        while last >= self.end() && self.corpora.len() < STAGES {
            let end = self.end();
            let scouts: Vec<u64> = match end {
                PILOT => (0..end).collect(),
                _ => {
                    (end / 2..end).filter(|&it| self.edited_in(it).is_some()).take(SCOUTS).collect()
                }
            };
            // A panic here is found again, and reported, when the campaign runs the same program.
            let scout = |&index: &u64| catch(|| self.scout(index)).ok();
            let sightings: Vec<_> = scouts.par_iter().map(scout).collect();
            let mut corpora = self.corpora.last().cloned().unwrap_or_default();
            corpora.resize_with(self.languages.len(), Corpus::default);
            for (&index, scouted) in scouts.iter().zip(sightings) {
                let Some((draw, sightings)) = scouted else { continue };
                self.scouted.extend(matches!(draw, Draw::Edited(..)).then_some((index, draw)));
                for (language, sighting) in sightings {
                    for name in sighting.goals.iter().filter(|_| index < PILOT) {
                        self.hits
                            .entry((self.languages[language].id(), name))
                            .or_default()
                            .push(index);
                    }
                    corpora[language].add(sighting);
                }
            }
            corpora.iter_mut().for_each(Corpus::settle);
            self.corpora.push(corpora);
            if end == PILOT {
                self.steer();
            }
        }
    }

    /// # Panics
    /// If the sequence has not been made ready as far as this.
    pub(crate) fn draw(&self, index: u64) -> Draw {
        if let Some(sequence) = &self.custom {
            return sequence.draw(index);
        }
        let known = self.scouted.get(&index).cloned();
        if let Some(draw) = known.or_else(|| self.planted.draw(self.seed, index)) {
            return draw;
        }
        let edited = self.edited_in(index).and_then(|language| {
            let stage = ((index / PILOT).ilog2() as usize).min(STAGES - 1);
            let choices = &mut Choices::new(self.seed, index);
            let text = self.editing[language].program(&self.corpora[stage][language], choices)?;
            Some(Draw::Edited(self.languages[language], text))
        });
        let generator = if index < PILOT { &self.plain } else { &self.steered };
        edited.unwrap_or_else(|| Draw::Generated(Box::new(generator.sample(self.seed, index))))
    }

    /// [`Draw::minimise`] for the program at `index`.
    pub(crate) fn minimise(
        &self,
        index: u64,
        language: &'static Language,
        attempts: usize,
        test: impl Fn(&Program) -> bool,
    ) -> Option<Program> {
        match &self.custom {
            Some(sequence) => sequence.minimise(index, attempts, test),
            None => self.draw(index).minimise(language, attempts, test),
        }
    }

    /// How many pilot programs fire this rule, or get stuck in this way.
    pub(crate) fn commonness(&self, language: &Language, name: &'static str) -> usize {
        let hits = self.hits.get(&(language.id(), name)).map_or(0, Vec::len);
        self.custom.as_ref().map_or(hits, |sequence| sequence.commonness(name))
    }

    /// The position of the language in which this program is an edited one, if it is. Such a
    /// program compares no languages, so there are fewer where there are several.
    fn edited_in(&self, index: u64) -> Option<usize> {
        let (count, mut choices) = (self.languages.len(), Choices::new(!self.seed, index));
        let one_in = if count == 1 { 2 } else { 8 };
        let is_free = index >= PILOT && !self.planted.has(self.seed, index);
        (is_free && choices.below(one_in) == 0).then(|| choices.below(count))
    }

    /// A program, and what it reaches, with the position of each language that it runs on.
    fn scout(&self, index: u64) -> (Draw, Vec<(usize, Sighting)>) {
        let draw = self.draw(index);
        let sighting = |(position, &language): (usize, &&'static Language)| {
            Some((position, self.editing[position].sight(&draw.text(language)?)?))
        };
        let sightings = self.languages.iter().enumerate().filter_map(sighting).collect();
        (draw, sightings)
    }

    /// Has the generator aim at what the pilot missed, or only just hit.
    fn steer(&mut self) {
        for language in &self.languages {
            for name in goals(language) {
                match self.hits.get(&(language.id(), name)).map(Vec::as_slice) {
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

#[cfg(test)]
mod tests {
    use lockstep_generators::Options;

    use super::{Draw, PILOT, Programs};

    #[test]
    fn an_edited_program_does_not_depend_on_how_far_the_sequence_goes() {
        let mut options = Options::default();
        options.languages = lockstep_oracle::language("scala-core").into_iter().collect();
        options.size = 100;
        let edited = |last| {
            let programs = Programs::new(&options, 3, last);
            let texts = (2 * PILOT..2 * PILOT + 40).map(|index| match programs.draw(index) {
                Draw::Edited(_, text) => Some(text),
                _ => None,
            });
            texts.collect::<Vec<_>>()
        };
        let short = edited(2 * PILOT + 40);
        assert!(short.iter().flatten().count() >= 10);
        assert_eq!(short, edited(4 * PILOT));
    }
}
