//! Making one program: choosing, of many edits, the few that are worth a run of the reference.

use std::ops::Range;
use std::sync::Arc;

use fastrand::Rng;
use lockstep_oracle::Outcome;

use super::edits::{Change, Editor, Material};
use super::knowledge::{Knowledge, Try, behaviours, ending};
use super::lexer::Shape;
use super::outline::Outline;
use super::study::{LONGEST, Study};
use super::traits::Sieve;
use super::{Custom, crash};

/// How many programs are run for one that will do.
const TRIES: usize = 4;

/// How many sorts of change are tried for one edit, and how many candidates of each.
const CHANGES: usize = 4;
const CANDIDATES: usize = 16;

/// An edit of this worth, out of 1, is taken without looking further.
const GOOD_ENOUGH: f32 = 0.45;

/// The percentage of programs that are allowed to fail.
const MAY_FAIL: u8 = 45;

/// A program may grow to this many tokens, or to half as long again as the longest seed.
const ROOM: usize = 250;

/// How many tokens on each side of an edit are near it.
const NEAR: usize = 8;

/// What is wanted of an edit.
#[derive(Clone, Copy)]
struct Mood {
    /// The least chance that it parses, and that it then succeeds.
    floors: (f32, f32),
    /// The power of that second chance in its worth.
    caution: f32,
    /// The share of its worth that depends on its being new.
    curiosity: f32,
    /// How many sorts of change compete.
    changes: usize,
}

const PLAIN: Mood = Mood { floors: (0.6, 0.6), caution: 2.0, curiosity: 0.0, changes: 1 };
const CURIOUS: Mood = Mood { floors: (0.4, 0.35), caution: 1.0, curiosity: 0.95, changes: 2 };
const BOLD: Mood = Mood { floors: (0.4, 0.0), caution: 0.3, curiosity: 0.99, changes: 3 };
/// For syntax that no program has had.
const WILD: Mood = Mood { floors: (0.03, 0.0), caution: 0.3, curiosity: 0.99, changes: 1 };

pub(super) struct Breeder {
    custom: &'static Custom,
    study: &'static Study,
    seeds: Vec<Material<'static>>,
    /// The most tokens of a program.
    longest: usize,
}

impl Breeder {
    pub(super) fn new(custom: &'static Custom, study: &'static Study) -> Self {
        let readable = study.parents.iter().filter(|(_, run)| !custom.is_garbled(run));
        let seeds: Vec<_> = readable
            .map(|(flat, _)| Material::new(flat, custom.lexer, &study.vocabulary))
            .collect();
        let longest = seeds.iter().map(|seed| seed.outline.words.len()).max().unwrap_or(0);
        Self { custom, study, seeds, longest: (longest * 3 / 2).clamp(ROOM, 2 * LONGEST) }
    }

    /// Edited programs, until one will do. Most must succeed, but a new complaint is always taken.
    pub(super) fn tries(&self, known: &Knowledge, random: &mut Rng) -> Vec<Try> {
        let (may_fail, mut tries) = (random.u8(..100) < MAY_FAIL, Vec::new());
        for number in 1..=TRIES {
            let mood = match random.u8(..5) {
                _ if number == TRIES => PLAIN,
                0 if may_fail => WILD,
                _ if may_fail => BOLD,
                0 => PLAIN,
                _ => CURIOUS,
            };
            let is_failing = may_fail && random.u8(..6) == 0;
            let Some(made) = self.attempt(known, is_failing, mood, random) else { continue };
            // These are easy to come by, and test little.
            let is_dull = made.is_garbled || ending(&made.run) == made.parent.ending;
            let will_do = match made.run.outcome {
                Outcome::Value => true,
                Outcome::OutOfFuel if crash(made.run.reason.as_deref()).is_none() => false,
                _ if behaviours(&made.run).iter().any(|&it| !known.lore.knows(it)) => true,
                _ => may_fail && (!is_dull || random.u8(..4) == 0),
            };
            let is_used = will_do || is_dull || made.run.outcome == Outcome::OutOfFuel;
            tries.push(Try { is_used, ..made });
            if will_do {
                break;
            }
        }
        tries
    }

    /// A kept program after a few edits, of which only the last may be doubtful.
    fn attempt(
        &self,
        known: &Knowledge,
        is_failing: bool,
        mood: Mood,
        random: &mut Rng,
    ) -> Option<Try> {
        let (lexer, vocabulary) = (self.custom.lexer, &self.study.vocabulary);
        let parent = Arc::clone(known.pick(is_failing, random)?);
        let donor = Material::new(&known.pick(false, random)?.flat, lexer, vocabulary);
        let (mut flat, mut focus, mut first) = (parent.flat.clone(), parent.focus.clone(), None);
        for left in (0..[1, 1, 1, 2, 2, 3][random.usize(..6)]).rev() {
            let own = Material::new(&flat, lexer, vocabulary);
            first.get_or_insert_with(|| Sieve::of(&own.outline.traits));
            let all = 0..own.outline.words.len();
            let near = focus.start.saturating_sub(NEAR)..all.end.min(focus.end + NEAR);
            let place = if focus.is_empty() || random.u8(..5) < 3 { all } else { near };
            let mood = if left == 0 { mood } else { PLAIN };
            if let Some(next) =
                self.choose((known, parent.family), (&own, &donor), place, mood, random)
            {
                (flat, focus) = next;
            }
        }
        (flat != parent.flat).then_some(())?;
        let outline = Outline::new(lexer.words(&flat), vocabulary);
        let run = self.custom.ask(&self.study.layout.render(&outline.words), self.custom.input);
        let (added, is_garbled) = (first?.added(&outline.traits), self.custom.is_garbled(&run));
        Some(Try { flat, focus, parent, added, run, is_used: false, is_garbled })
    }

    /// An edited flat form, and the tokens that are new in it: the first that is good enough, or
    /// else the best. The sort of change is drawn first, or the small and safe sorts would crowd out
    /// the others.
    fn choose(
        &self,
        (known, family): (&Knowledge, usize),
        (own, kept): (&Material<'_>, &Material<'_>),
        focus: Range<usize>,
        mood: Mood,
        random: &mut Rng,
    ) -> Option<(String, Range<usize>)> {
        let (lexer, vocabulary) = (self.custom.lexer, &self.study.vocabulary);
        let (old, sieve) = (&own.outline.words, Sieve::of(&own.outline.traits));
        let mut best = (0.0, None);
        for round in 1..=CHANGES {
            let change = Change::draw(random);
            for _ in 0..CANDIDATES {
                let donor =
                    random.choice(&self.seeds).filter(|_| random.u8(..4) > 0).unwrap_or(kept);
                let mut store = String::new();
                let mut editor =
                    Editor { own, focus: focus.clone(), donor, lexer, vocabulary, random };
                let Some(words) = editor.edit(change, &mut store) else { continue };
                let Some(new) = self.difference(old, &words) else { continue };
                let outline = Outline::new(words, vocabulary);
                let (added, flat) = (sieve.added(&outline.traits), outline.words.join(" "));
                let (parses, succeeds) = known.lore.chances(&added);
                let is_idle = change == Change::Renaming && added.is_empty();
                if parses < mood.floors.0
                    || succeeds < mood.floors.1
                    || is_idle
                    || known.has_tried(&flat)
                {
                    continue;
                }
                let interest = 1.0 - mood.curiosity * (1.0 - known.lore.novelty(&added, family));
                let worth = parses.sqrt() * succeeds.powf(mood.caution) * interest;
                let worth = worth * known.lore.track_record(&added) * (0.5 + random.f32() / 2.0);
                if worth > GOOD_ENOUGH {
                    return Some((flat, new));
                } else if worth > best.0 {
                    best = (worth, Some((flat, new)));
                }
            }
            if round >= mood.changes && best.1.is_some() {
                break;
            }
        }
        best.1
    }

    /// Where the new tokens differ from the old, if they do and are within the limits.
    fn difference(&self, old: &[&str], new: &[&str]) -> Option<Range<usize>> {
        let start = old.iter().zip(new).take_while(|(a, b)| a == b).count();
        let rest = old[start..].iter().rev().zip(new[start..].iter().rev());
        let changed = start..new.len() - rest.take_while(|(a, b)| a == b).count();
        let is_too_large = |word: &&str| {
            let is_beyond = |number: f64| number.is_finite() && number.abs() > self.custom.largest;
            word.parse().is_ok_and(is_beyond) && !old.contains(word)
        };
        let fits = new.len() <= self.longest
            && new.iter().any(|word| matches!(Shape::of(word), Shape::Word | Shape::Number))
            && !new[changed.clone()].iter().any(is_too_large);
        (fits && (start, start) != (old.len(), new.len())).then_some(changed)
    }
}
