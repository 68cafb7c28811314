//! Choosing dense tests, which together reach as many cases of the rules as they can.
//!
//! Reaching a case once seldom shows every bug in it, so each further test of a case is still worth
//! something: a third of the last. A failure has few cases of its own, and yet each premise that can
//! fail needs tests, so the wording of its message counts as several.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use lockstep_oracle::{Case, Language, Outcome};

use super::pool::Candidate;
use crate::programs::wording;

/// What the first test of a case is worth.
const FULL: u64 = 3u64.pow(8);

/// How many cases a new wording of a failure is worth. A planted fault is all that can stop its
/// program, whereas an edit often breaks more, so that a careless interpreter fails all the same.
const PLANTED_WORDING: u64 = 30;
const EDITED_WORDING: u64 = 6;

pub(super) struct Cover {
    language: &'static Language,
    /// How many chosen tests reach each case.
    reached: HashMap<Case, u32>,
    wordings: HashMap<(u64, String), u32>,
}

impl Cover {
    pub(super) fn new(language: &'static Language) -> Self {
        Self { language, reached: HashMap::new(), wordings: HashMap::new() }
    }

    /// Offers `take` one candidate after another, the most valuable first and each with the case
    /// that it is best for, until it has taken `count`.
    pub(super) fn choose<'p>(
        &mut self,
        candidates: impl Iterator<Item = &'p Candidate>,
        mut count: usize,
        mut take: impl FnMut(&Candidate, Case) -> bool,
    ) {
        let candidates: Vec<_> = candidates.map(|it| (it, self.shown_by(it))).collect();
        let mut holders: HashMap<Case, usize> = HashMap::new();
        for &case in candidates.iter().flat_map(|(_, cases)| cases) {
            *holders.entry(case).or_default() += 1;
        }
        // A worth can only fall, so an old one is a bound, and only the best need be renewed. Of
        // equals the shortest is best: less follows its fault that could stop a careless run too.
        let entry = |cover: &Self, at: usize| {
            let (candidate, cases) = &candidates[at];
            (cover.worth(candidate, cases), Reverse(candidate.question.tokens), at)
        };
        let mut heap: BinaryHeap<_> = (0..candidates.len()).map(|at| entry(self, at)).collect();
        while count > 0
            && let Some((.., at)) = heap.pop()
        {
            let renewed = entry(self, at);
            if heap.peek().is_some_and(|&next| next > renewed) {
                heap.push(renewed);
                continue;
            }
            let (candidate, cases) = &candidates[at];
            let best = cases.iter().min_by_key(|case| (self.times(case), holders[case]));
            if best.is_some_and(|&case| take(candidate, case)) {
                cases.iter().for_each(|&case| *self.reached.entry(case).or_default() += 1);
                *self.wordings.entry(wording_of(candidate)).or_default() += 1;
                count -= 1;
            }
        }
    }

    /// The cases that a program's answer depends on. Where a failure prints nothing of what went
    /// before, those are only the cases of the failure itself.
    fn shown_by(&self, candidate: &Candidate) -> Vec<Case> {
        let result = &candidate.question.results[0];
        let is_shown = |&&case: &&Case| {
            result.outcome == Outcome::Value
                || self.language.prints_output()
                || result.reason.as_deref() == Some(self.language.case_subject(case).name())
        };
        candidate.cases.iter().filter(is_shown).copied().collect()
    }

    fn times(&self, case: &Case) -> u32 {
        self.reached.get(case).copied().unwrap_or(0)
    }

    fn worth(&self, candidate: &Candidate, cases: &[Case]) -> u64 {
        let after = |times: u32| FULL / 3u64.pow(times.min(8));
        let wording = wording_of(candidate);
        let own = wording.0 * after(self.wordings.get(&wording).copied().unwrap_or(0));
        own + cases.iter().map(|case| after(self.times(case))).sum::<u64>()
    }
}

/// With its weight.
fn wording_of(candidate: &Candidate) -> (u64, String) {
    let weight = if candidate.sample.is_some() { PLANTED_WORDING } else { EDITED_WORDING };
    (weight, wording(candidate.question.results[0].message.as_deref().unwrap_or_default()))
}
