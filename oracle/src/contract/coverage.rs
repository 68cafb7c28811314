//! Which rules fired, and which followed which.

use crate::{Language, RuleId};

/// Counts for one language, added to by each run that is given it.
#[derive(Clone, Debug)]
pub struct Coverage {
    counts: Vec<u64>,
    /// A row for each previous rule and one for the start of a run; a column for each next rule.
    follows: Vec<bool>,
}

impl Coverage {
    /// Nothing fired yet.
    pub fn new(language: &Language) -> Self {
        let rules = language.rules().len();
        Self { counts: vec![0; rules], follows: vec![false; (rules + 1) * rules] }
    }

    /// How often each rule of the table fired.
    pub fn counts(&self) -> &[u64] {
        &self.counts
    }

    /// Sets the counts to zero. The pairs seen so far stay.
    pub fn reset_counts(&mut self) {
        self.counts.fill(0);
    }

    /// The indices of the rules that fired in consecutive steps, in order.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        let rules = self.counts.len();
        let seen = self.follows[..rules * rules].iter().enumerate().filter(|&(_, &seen)| seen);
        seen.map(move |(index, _)| (index / rules, index % rules))
    }

    /// Records the steps of one run, in order.
    pub(super) fn recorder(&mut self) -> impl FnMut(RuleId) {
        let (counts, follows) = (&mut self.counts[..], &mut self.follows[..]);
        let mut previous = counts.len();
        move |rule| {
            counts[rule.index()] += 1;
            follows[previous * counts.len() + rule.index()] = true;
            previous = rule.index();
        }
    }

    pub(super) fn add_uses(&mut self, uses: &[u64]) {
        self.counts.iter_mut().zip(uses).for_each(|(count, uses)| *count += uses);
    }
}
