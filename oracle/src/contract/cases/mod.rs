//! The cases of a rule: what tells one firing of it from another, such as the operator, the kinds
//! of operand, a boundary or the enclosing construct. The idea is that of JEST's feature-sensitive
//! coverage (Park, Youn, Lee and Ryu, PLDI 2023).
//!
//! The rules know nothing of this. A language's `cases` module looks at the configuration before a
//! step and takes notes, and each note is then joined with the rule that fired.

mod facet;
pub(crate) mod numbers;
pub(crate) mod shapes;
#[cfg(test)]
mod tests;

pub(crate) use facet::{Facet, facets, spelled};

use super::{RuleInfo, StuckInfo};
use crate::RuleId;

/// One case of a rule, of a way of getting stuck, or of the result. It belongs to one
/// [`Language`](crate::Language), which has its subject and its label.
///
/// A case is the same value in every process of one build. Store its label, not its order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Case {
    /// The rules come first, then the ways of getting stuck, and then the result.
    pub(super) subject: u32,
    pub(super) note: u32,
}

/// What a [`Case`] is a case of.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Subject {
    /// A rule that fired.
    Rule(&'static RuleInfo),
    /// A way of getting stuck.
    Stuck(&'static StuckInfo),
    /// The value that a run ends with.
    Result,
}

impl Subject {
    /// The name of the rule or of the way of getting stuck, or else `result`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rule(rule) => rule.name,
            Self::Stuck(stuck) => stuck.name,
            Self::Result => "result",
        }
    }
}

/// A machine whose steps are split into cases. Looking changes nothing, takes bounded time, and
/// must cope with the configurations that mutants reach.
pub(crate) trait Observe {
    const CATALOGUE: Catalogue;

    /// Takes notes on the step that is about to be tried.
    fn observe(&self, notes: &mut Notes);

    /// Corrects the notes once the step is taken, in a machine that cannot foresee whose it is.
    fn observe_taken(&self, _notes: &mut Notes) {}

    /// Corrects the notes once the step has proved impossible.
    fn observe_stuck(&self, _notes: &mut Notes) {}
}

/// The one [`Facet`] of a language that holds all its others.
pub(crate) trait Note: Facet {}

/// What a language's notes can say.
#[derive(Clone, Copy)]
pub(crate) struct Catalogue {
    pub(super) notes: u32,
    pub(super) label: fn(u32) -> String,
    list: fn(&mut Listing),
}

impl Catalogue {
    /// Of a machine that takes no notes.
    pub(super) const NONE: Self = Self { notes: 0, label: |_| String::new(), list: |_| {} };

    /// `list` gives the cases that are known to be reachable.
    pub(crate) const fn of<N: Note>(list: fn(&mut Listing)) -> Self {
        Self { notes: N::SIZE, label: N::label, list }
    }

    pub(super) fn listed(self) -> Vec<Case> {
        let mut listing = Listing(Vec::new());
        (self.list)(&mut listing);
        listing.0.sort_unstable();
        listing.0.dedup();
        listing.0
    }
}

/// What is worth telling about one step.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    pub(super) codes: Vec<u32>,
    /// The thread that they are about, where there are several.
    pub(crate) thread: u32,
}

impl Notes {
    #[inline]
    pub(crate) fn add(&mut self, note: impl Note) {
        self.codes.push(note.code());
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.codes.clear();
    }
}

/// The cases that can be named in advance. A test reaches every one of them.
pub(crate) struct Listing(Vec<Case>);

impl Listing {
    /// Lists the notes that `take` takes as cases of `rule`.
    pub(crate) fn add(&mut self, rule: impl Into<RuleId>, take: impl FnOnce(&mut Notes)) {
        let (subject, mut notes) = (rule.into().0.into(), Notes::default());
        take(&mut notes);
        self.0.extend(notes.codes.into_iter().map(|note| Case { subject, note }));
    }
}

/// The cases reached so far: a bit for each possible one, so that a step costs no hashing.
#[derive(Clone, Debug)]
pub(super) struct Reached {
    notes: u32,
    bits: Vec<u64>,
    pub(super) cases: Vec<Case>,
}

impl Reached {
    pub(super) fn new(subjects: usize, catalogue: Catalogue) -> Self {
        let bits = vec![0; (subjects * catalogue.notes as usize).div_ceil(64)];
        Self { notes: catalogue.notes, bits, cases: Vec::new() }
    }

    /// Makes each note a case of `subject`, and leaves none.
    #[inline]
    pub(super) fn join(&mut self, subject: u32, notes: &mut Notes) {
        for &note in &notes.codes {
            let at = (subject * self.notes + note) as usize;
            let (word, bit) = (&mut self.bits[at / 64], 1 << (at % 64));
            if *word & bit == 0 {
                *word |= bit;
                self.cases.push(Case { subject, note });
            }
        }
        notes.clear();
    }

    pub(super) fn clear(&mut self) {
        for Case { subject, note } in self.cases.drain(..) {
            self.bits[(subject * self.notes + note) as usize / 64] = 0;
        }
    }
}
