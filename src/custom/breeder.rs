//! Making one program: choosing, of many edits, the few that are worth a run of the reference.

use std::ops::Range;
use std::sync::Arc;

use fastrand::Rng;
use lockstep_oracle::Outcome;

use super::edits::{Change, Editor, Material};
use super::knowledge::{Knowledge, Try, behaviours, ending};
use super::lexer::Shape;
use super::lore::Lore;
use super::outline::Outline;
use super::study::{LONGEST, Study};
use super::traits::{Sieve, Trait};
use super::{Custom, crash};

/// How many programs are run for one that will do, and how many more for one that succeeds.
const TRIES: usize = 3;
const SAFE_TRIES: usize = 3;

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
#[derive(Clone, Copy, PartialEq)]
enum Mood {
    /// That it succeeds.
    Plain,
    /// That it is new, and may well succeed.
    Curious,
    /// That it is new, and parses.
    Bold,
    /// Syntax that no program has had.
    Wild,
    /// Two names made one, come what may. There are few ways to do it, and scopes are where
    /// interpreters most often go wrong.
    Clash,
    /// That a program which fails succeeds again.
    Mending,
}

impl Mood {
    /// How many sorts of change compete.
    fn rivals(self) -> usize {
        match self {
            Self::Bold => 3,
            Self::Curious => 2,
            _ => 1,
        }
    }

    /// The worth, up to 1, of an edit that adds these traits to a program of this family.
    fn worth(self, added: &[Trait], lore: &Lore, family: usize) -> Option<f32> {
        let (parses, succeeds) = lore.chances(added);
        let promise = || (0.02 + lore.novelty(added, family)) * lore.track_record(added);
        match self {
            Self::Plain => (parses.min(succeeds) > 0.6).then(|| parses * succeeds.powi(2)),
            Self::Curious => {
                (parses.min(succeeds) > 0.35).then(|| parses.sqrt() * succeeds * promise())
            }
            Self::Bold => (parses > 0.35).then(|| parses.sqrt() * succeeds.powf(0.3) * promise()),
            Self::Wild => (parses > 0.03).then(|| parses.sqrt() * promise()),
            Self::Clash => (parses > 0.05).then_some(1.0),
            Self::Mending => (parses.min(succeeds) > 0.35).then_some(1.0),
        }
    }
}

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

    /// Edited programs, the last of which is the one to use. Most must succeed, but a new complaint is always taken.
    pub(super) fn tries(&self, known: &Knowledge, random: &mut Rng) -> Vec<Try> {
        let (may_fail, mut tries) = (random.u8(..100) < MAY_FAIL, Vec::new());
        for number in 0..TRIES + SAFE_TRIES {
            let succeeds = |made: &Try| made.run.outcome == Outcome::Value;
            if let Some(at) = tries.iter().position(succeeds).filter(|_| number >= TRIES) {
                tries[at..].rotate_left(1);
                break;
            }
            let mood = match (may_fail, random.u8(..20)) {
                _ if number >= TRIES => Mood::Plain,
                (true, 0..2) => Mood::Wild,
                (true, 2..9) => Mood::Clash,
                (true, _) => Mood::Bold,
                (false, 0..3) => Mood::Plain,
                (false, 3..8) => Mood::Mending,
                (false, _) => Mood::Curious,
            };
            let Some(made) = self.attempt(known, mood, random) else { continue };
            // These are easy to come by, and test little.
            let is_dull = made.is_garbled || ending(&made.run) == made.parent.ending;
            let will_do = match made.run.outcome {
                Outcome::Value if made.run.answer.trim().is_empty() => random.u8(..4) == 0,
                // Most likely the edit is in code that is not run.
                Outcome::Value if is_dull && !known.has_checks => random.bool(),
                Outcome::Value => true,
                Outcome::OutOfFuel if crash(made.run.reason.as_deref()).is_none() => false,
                _ if behaviours(&made.run).iter().any(|&it| !known.lore.knows(it)) => true,
                _ => may_fail && number < TRIES && (!is_dull || random.u8(..5) == 0),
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
    fn attempt(&self, known: &Knowledge, mood: Mood, random: &mut Rng) -> Option<Try> {
        let (lexer, vocabulary) = (self.custom.lexer, &self.study.vocabulary);
        let parent = Arc::clone(known.pick(mood == Mood::Mending, random)?);
        let donor = Material::new(&known.pick(false, random)?.flat, lexer, vocabulary);
        let (mut flat, mut focus, mut first) = (parent.flat.clone(), parent.focus.clone(), None);
        let edits = match mood {
            Mood::Clash | Mood::Mending | Mood::Plain => 1,
            _ => [1, 1, 1, 2, 2, 3][random.usize(..6)],
        };
        for left in (0..edits).rev() {
            let own = Material::new(&flat, lexer, vocabulary);
            first.get_or_insert_with(|| Sieve::of(&own.outline.traits));
            let all = 0..own.outline.words.len();
            let near = focus.start.saturating_sub(NEAR)..all.end.min(focus.end + NEAR);
            let is_near = !focus.is_empty() && (mood == Mood::Mending || random.u8(..5) < 2);
            let place = if is_near { near } else { all };
            let mood = if left == 0 { mood } else { Mood::Plain };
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
            let change = if mood == Mood::Clash { Change::Renaming } else { Change::draw(random) };
            for _ in 0..CANDIDATES {
                let donor = random.choice(&self.seeds).filter(|_| random.bool()).unwrap_or(kept);
                let mut store = String::new();
                let mut editor = Editor {
                    own,
                    focus: focus.clone(),
                    donor,
                    seeds: &self.seeds,
                    lexer,
                    vocabulary,
                    random,
                };
                let Some(words) = editor.edit(change, &mut store) else { continue };
                let Some(new) = self.difference(old, &words) else { continue };
                let outline = Outline::new(words, vocabulary);
                let (added, flat) = (sieve.added(&outline.traits), outline.words.join(" "));
                let is_idle = change == Change::Renaming && added.is_empty();
                // No seed need have shown its syntax.
                let is_untried = change == Change::Negation && mood == Mood::Bold;
                let worth =
                    if is_untried { Mood::Wild } else { mood }.worth(&added, &known.lore, family);
                let Some(worth) = worth.filter(|_| !is_idle && !known.has_tried(&flat)) else {
                    continue;
                };
                let worth = worth * (0.5 + random.f32() / 2.0);
                if worth > GOOD_ENOUGH {
                    return Some((flat, new));
                } else if worth > best.0 {
                    best = (worth, Some((flat, new)));
                }
            }
            if round >= mood.rivals() && best.1.is_some() {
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
