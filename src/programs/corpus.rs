//! The programs that are kept to be edited further: for each case, the smallest that reaches it.

use std::collections::BTreeMap;
use std::sync::Arc;

use lockstep_generators::Draft;
use lockstep_oracle::{Case, Coverage, Outcome, Program};

use super::edits::Choices;
use super::settings;

/// A longer program is not kept: an edit seldom touches what it was kept for, and a failure in it
/// is slow to shrink.
pub(super) const LONGEST: usize = 700;

/// What one run reaches.
#[derive(Default)]
pub(crate) struct Sighting {
    /// The names of the rules that fire, and of the way in which it gets stuck.
    pub(crate) goals: Vec<&'static str>,
    cases: Vec<Case>,
    draft: Option<Arc<Draft>>,
    complaint: Option<String>,
}

impl Sighting {
    /// Of a program that is not run, because it fails a static check with this complaint.
    pub(super) fn of_invalid(complaint: String) -> Self {
        Self { complaint: Some(complaint), ..Self::default() }
    }

    pub(crate) fn of(program: &Program) -> Self {
        let language = program.language();
        let mut coverage = Coverage::with_cases(language);
        let result = program.run_covered(&settings(program), &mut coverage);
        let fired = language.rules().iter().zip(coverage.counts()).filter(|&(_, &count)| count > 0);
        let stuck = language.stuck_reasons().iter().map(|way| way.name).filter(|&name| {
            result.outcome == Outcome::Stuck && result.reason.as_deref() == Some(name)
        });
        let goals = fired.map(|(rule, _)| rule.name).chain(stuck).collect();
        let is_kept = program.tokens() <= LONGEST && result.is_conclusive();
        let draft = is_kept.then(|| Arc::new(Draft::of(program)));
        Self { goals, cases: coverage.cases().to_vec(), draft, complaint: None }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Corpus {
    cases: BTreeMap<Case, Entry>,
    /// The programs, those of the rarest cases first.
    ranked: Vec<Arc<Draft>>,
    /// How many programs have drawn each complaint from the static checks.
    complaints: BTreeMap<String, u32>,
}

#[derive(Clone, Default)]
struct Entry {
    /// The programs that have reached the case.
    hits: u32,
    smallest: Option<Arc<Draft>>,
}

impl Corpus {
    pub(crate) fn add(&mut self, sighting: Sighting) {
        let length =
            |draft: &Option<Arc<Draft>>| draft.as_ref().map_or(usize::MAX, |it| it.tokens());
        if let Some(complaint) = sighting.complaint {
            *self.complaints.entry(complaint).or_default() += 1;
        }
        for case in sighting.cases {
            let entry = self.cases.entry(case).or_default();
            entry.hits += 1;
            if length(&sighting.draft) < length(&entry.smallest) {
                entry.smallest.clone_from(&sighting.draft);
            }
        }
    }

    /// Makes what has been added ready to be [picked](Self::pick).
    pub(crate) fn settle(&mut self) {
        let mut entries: Vec<&Entry> = self.cases.values().collect();
        entries.sort_by_key(|entry| entry.hits);
        self.ranked = entries.into_iter().filter_map(|entry| entry.smallest.clone()).collect();
    }

    /// A program, more likely one of a rare case.
    pub(super) fn pick(&self, choices: &mut Choices) -> Option<&Draft> {
        let [first, second] = [(); 2].map(|()| choices.below(self.ranked.len()));
        self.ranked.get(first.min(second)).map(Arc::as_ref)
    }

    pub(super) fn complaints(&self, complaint: &str) -> u32 {
        self.complaints.get(complaint).copied().unwrap_or(0)
    }

    pub(super) fn hits(&self, case: &Case) -> u32 {
        self.cases.get(case).map_or(0, |entry| entry.hits)
    }
}
