//! What a sequence knows at one stage: the lore, and the programs that are kept to be edited.

use std::ops::Range;
use std::sync::Arc;

use fastrand::Rng;
use lockstep_oracle::{Outcome, Recording};
use rustc_hash::FxHashSet;
use xxhash_rust::xxh3::xxh3_64;

use super::Custom;
use super::lore::Lore;
use super::study::Study;
use super::traits::{Trait, distinct};

/// A seed's family is picked in proportion to its tokens, within these bounds.
const WEIGHTS: (usize, usize) = (20, 100);

/// An answer that this many programs have given is a common one.
const COMMON: usize = 8;

/// How much a program that fails counts as having tried its traits.
const MASKED: f32 = 0.5;

/// A family is a seed, or a program that was the first to use names in some way, with those edits
/// of it that did something new.
#[derive(Clone, Default)]
pub(super) struct Knowledge {
    pub(super) lore: Arc<Lore>,
    /// The programs that succeed, by family, the seeds' first.
    families: Vec<Vec<Arc<Kept>>>,
    /// The families of the seeds that succeed, each as often as its weight.
    weighted: Arc<[usize]>,
    seeds: usize,
    /// Whether the reference has rejected a program that it could read. If it never does, code that
    /// is not run tests little.
    pub(super) has_checks: bool,
    failures: Vec<Arc<Kept>>,
    tried: FxHashSet<u64>,
}

pub(super) struct Kept {
    pub(super) flat: String,
    /// The tokens round its latest edit.
    pub(super) focus: Range<usize>,
    pub(super) family: usize,
    /// The hash of its answer, or else its complaint.
    pub(super) ending: Result<u64, String>,
}

/// An edited program, and the reference's run of it.
pub(super) struct Try {
    pub(super) flat: String,
    pub(super) focus: Range<usize>,
    pub(super) parent: Arc<Kept>,
    pub(super) added: Vec<Trait>,
    pub(super) run: Arc<Recording>,
    /// Whether it will do, or has shown that nothing like it will.
    pub(super) is_used: bool,
    pub(super) is_garbled: bool,
}

pub(super) fn ending(run: &Recording) -> Result<u64, String> {
    run.reason.clone().map_or(Ok(xxh3_64(run.answer.as_bytes())), Err)
}

impl Knowledge {
    pub(super) fn of_seeds(custom: &Custom, study: &Study) -> Self {
        let mut known = Self { lore: Arc::new(custom.lore_of_seeds(study)), ..Self::default() };
        let mut weighted = Vec::new();
        for (family, &(flat, ref run)) in study.parents.iter().enumerate() {
            let weight = custom.lexer.tokens(flat).len().clamp(WEIGHTS.0, WEIGHTS.1);
            weighted
                .extend(std::iter::repeat_n(family, if run.reason.is_none() { weight } else { 0 }));
            known.families.push(Vec::new());
            known.keep(Kept { flat: flat.to_owned(), focus: 0..0, family, ending: ending(run) }, 1);
        }
        Self { weighted: weighted.into(), seeds: study.parents.len(), ..known }
    }

    /// A program is kept if it does something new, and counts more if that shows in its run.
    pub(super) fn learn(&mut self, made: Try) {
        let Try { flat, focus, parent, added, run, is_used, is_garbled } = made;
        let (lore, ending) = (Arc::make_mut(&mut self.lore), ending(&run));
        let (mut shown, mut family) = (behaviours(&run), parent.family);
        let mut new: Vec<Trait> = Vec::new();
        // An answer that many programs give, such as none, may hide what the edit did.
        let answer = Trait::behaviour(&["answer", &run.answer]);
        let is_telling = ending.is_ok() && ending != parent.ending && lore.count(answer) < COMMON;
        lore.accept(&[answer]);
        self.has_checks |= run.outcome == Outcome::Rejected && !is_garbled;
        shown.extend(added.iter().filter(|_| is_telling).map(|it| it.observed()));
        if is_telling || ending.is_ok() && self.has_checks {
            new.extend(added.iter().filter(|&&it| !lore.knows(it)));
        }
        // A new way of binding a name may have failed for a reason that another edit takes away.
        let is_first_refusal = parent.ending.is_ok() && ending.is_err() && !is_garbled;
        let refused =
            added.iter().filter(|&&it| is_first_refusal && it.is_binding() && !lore.knows(it));
        shown.extend(refused.map(|it| it.refused()));
        let is_showing =
            run.outcome != Outcome::OutOfFuel && shown.iter().any(|&it| !lore.knows(it));
        lore.accept(&shown);
        if is_used && (ending.is_ok() || parent.ending.is_ok()) {
            // A failure may have hidden what the other traits do.
            let is_masked = ending.is_err() && !is_garbled;
            lore.wear(&added, family, if is_masked { MASKED } else { 1.0 });
        }
        if ending.is_ok() || parent.ending.is_ok() {
            lore.learn(&added, run.outcome, is_garbled);
        }
        let is_repair = ending.is_ok() && parent.ending.is_err();
        if (is_repair || new.iter().any(|it| it.is_binding())) && !self.has_tried(&flat) {
            family = self.families.len();
            self.families.push(Vec::new());
        }
        let weight = usize::from(is_showing) * 2 + usize::from(is_repair || !new.is_empty());
        self.keep(Kept { flat, focus, family, ending }, weight);
    }

    fn keep(&mut self, kept: Kept, weight: usize) {
        let list =
            if kept.ending.is_ok() { &mut self.families[kept.family] } else { &mut self.failures };
        if self.tried.insert(xxh3_64(kept.flat.as_bytes())) {
            list.extend(std::iter::repeat_n(Arc::new(kept), weight));
        }
    }

    pub(super) fn has_tried(&self, flat: &str) -> bool {
        self.tried.contains(&xxh3_64(flat.as_bytes()))
    }

    /// Within a family, its founder and the nearest kin have a good chance.
    pub(super) fn pick(&self, is_failing: bool, random: &mut Rng) -> Option<&Arc<Kept>> {
        let founded = random.choice(&self.families[self.seeds..]).filter(|_| random.u8(..5) < 2);
        let family = founded.unwrap_or(&self.families[*random.choice(&*self.weighted)?]);
        let list = if is_failing && !self.failures.is_empty() { &self.failures } else { family };
        let among = if !is_failing && random.u8(..3) == 0 {
            list.len().isqrt().isqrt()
        } else {
            list.len()
        };
        list.get(random.usize(..among))
    }
}

/// What a run shows of the reference: its complaint, the form of its answer, its rules in twos and
/// threes, and roughly how often each fires.
pub(super) fn behaviours(run: &Recording) -> Vec<Trait> {
    let form = |line: &str| {
        let kind = |it: char| match it {
            '1'..='9' => '1',
            _ if it.is_alphabetic() => 'a',
            _ => it,
        };
        let mut kinds: Vec<char> = line.chars().map(kind).collect();
        kinds.sort_unstable();
        kinds.dedup();
        Trait::behaviour(&[&String::from_iter(kinds)])
    };
    let mut all = vec![Trait::behaviour(&[run.reason.as_deref().unwrap_or_default()])];
    all.extend(run.answer.lines().take(100).filter(|_| run.reason.is_none()).map(form));
    let mut rules: Vec<&str> = run.steps.iter().map(|(rule, _)| &**rule).collect();
    all.extend((1..=3).flat_map(|length| rules.windows(length)).map(Trait::behaviour));
    rules.sort_unstable();
    let firings = rules.chunk_by(|a, b| a == b);
    all.extend(firings.map(|it| Trait::behaviour(&[it[0], &it.len().ilog(4).to_string()])));
    distinct(all)
}
