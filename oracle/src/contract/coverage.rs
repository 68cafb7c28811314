//! Which rules fired, which followed which, and in which of their cases.

use super::cases::{Case, Notes, Observe, Reached};
use super::{Halt, StuckInfo};
use crate::{Language, RuleId};

/// Counts for one language, added to by each run that is given it.
#[derive(Clone, Debug)]
pub struct Coverage {
    counts: Vec<u64>,
    /// A row for each previous rule and one for the start of a run; a column for each next rule.
    follows: Vec<bool>,
    reached: Option<Reached>,
}

impl Coverage {
    /// Nothing fired yet.
    pub fn new(language: &Language) -> Self {
        // The table of an outside language may yet grow.
        let rules =
            if language.is_outside() { Language::OUTSIDE_RULES } else { language.rules().len() };
        Self { counts: vec![0; rules], follows: vec![false; (rules + 1) * rules], reached: None }
    }

    /// As [`Self::new`], and runs also record the [`Case`]s that they reach, which slows them.
    pub fn with_cases(language: &Language) -> Self {
        let subjects = language.rules().len() + language.stuck_reasons().len() + 1;
        Self { reached: Some(Reached::new(subjects, language.catalogue)), ..Self::new(language) }
    }

    /// How often each rule of the table fired.
    pub fn counts(&self) -> &[u64] {
        &self.counts
    }

    /// Sets the counts to zero, and forgets the cases. The pairs seen so far stay.
    pub fn reset_counts(&mut self) {
        self.counts.fill(0);
        self.reached.iter_mut().for_each(Reached::clear);
    }

    /// The indices of the rules that fired in consecutive steps, in order.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        let rules = self.counts.len();
        let seen = self.follows[..rules * rules].iter().enumerate().filter(|&(_, &seen)| seen);
        seen.map(move |(index, _)| (index / rules, index % rules))
    }

    /// The distinct cases reached since the counts were last reset, in the order first reached.
    /// There are none unless this was made by [`Self::with_cases`].
    pub fn cases(&self) -> &[Case] {
        self.reached.as_ref().map_or(&[], |reached| &reached.cases)
    }

    /// Records the steps of one run, which starts from `machine`.
    pub(super) fn recorder(&mut self, machine: &impl Observe) -> Recorder<'_> {
        let mut notes = Notes::default();
        if self.reached.is_some() {
            machine.observe(&mut notes);
        }
        let Self { counts, follows, reached } = self;
        Recorder { previous: counts.len(), counts, follows, reached: reached.as_mut(), notes }
    }

    pub(super) fn add_uses(&mut self, uses: &[u64]) {
        self.counts.iter_mut().zip(uses).for_each(|(count, uses)| *count += uses);
    }
}

/// Adds one run to a [`Coverage`].
pub(super) struct Recorder<'c> {
    counts: &'c mut [u64],
    follows: &'c mut [bool],
    previous: usize,
    reached: Option<&'c mut Reached>,
    /// On the step that comes next.
    notes: Notes,
}

impl Recorder<'_> {
    /// `rule` has fired, and led to `machine`.
    #[inline]
    pub(super) fn fired(&mut self, rule: RuleId, machine: &impl Observe) {
        self.counts[rule.index()] += 1;
        self.follows[self.previous * self.counts.len() + rule.index()] = true;
        self.previous = rule.index();
        if let Some(reached) = &mut self.reached {
            turn_notes(reached, &mut self.notes, rule, machine);
        }
    }

    /// `machine` takes no step. `stuck` is the table of its language.
    pub(super) fn halted(mut self, halt: &Halt, machine: &impl Observe, stuck: &[StuckInfo]) {
        let Some(reached) = self.reached else { return };
        let subject = match stuck.iter().position(|way| Some(way.name) == halt.stuck_reason()) {
            Some(way) => {
                machine.observe_stuck(&mut self.notes);
                way
            }
            None if halt.is_value() => stuck.len(),
            None => return,
        };
        reached.join((self.counts.len() + subject) as u32, &mut self.notes);
    }
}

/// Kept out of the run loop, which plain runs share.
#[inline(never)]
fn turn_notes(reached: &mut Reached, notes: &mut Notes, rule: RuleId, machine: &impl Observe) {
    machine.observe_taken(notes);
    reached.join(rule.0.into(), notes);
    machine.observe(notes);
}
