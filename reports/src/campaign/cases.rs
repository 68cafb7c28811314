//! The cases of one language's rules that a campaign reached, and a program for each.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::tally::join;
use super::{Example, add};

/// A subject is the name of a rule or of a way of getting stuck, or `result`. A label tells one
/// case from the subject's others.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Cases {
    /// By subject, and then by label.
    pub reached: BTreeMap<String, BTreeMap<String, Reach>>,
    /// By subject, the labels of the cases that are listed in advance and were never reached.
    pub gaps: BTreeMap<String, BTreeSet<String>>,
    /// The programs that the cases name, by index. One program stands for many cases.
    pub witnesses: BTreeMap<u64, Example>,
}

/// How one case was reached.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Reach {
    /// The programs that reached it.
    pub programs: u64,
    /// The index of the smallest of them, and of those the earliest.
    pub witness: u64,
}

impl Cases {
    /// Whether no case was recorded, as in the documents of releases that had none.
    pub fn is_empty(&self) -> bool {
        self.reached.is_empty()
    }

    /// Records a case that is not here yet, with the least of the programs that reached it.
    pub fn insert(&mut self, subject: &str, label: String, programs: u64, witness: &Example) {
        self.witnesses.entry(witness.index).or_insert_with(|| witness.clone());
        let reach = Reach { programs, witness: witness.index };
        self.reached.entry(subject.to_owned()).or_default().insert(label, reach);
    }

    pub(super) fn absorb(&mut self, other: Self) {
        self.witnesses.extend(other.witnesses);
        let key =
            |index| (self.witnesses.get(&index).map_or(u64::MAX, |it| it.found_tokens), index);
        let both = |ours: &mut Reach, theirs: Reach| {
            add(&mut ours.programs, theirs.programs);
            ours.witness = key(ours.witness).min(key(theirs.witness)).1;
        };
        join(&mut self.reached, other.reached, |ours, theirs| join(ours, theirs, both));
        join(&mut self.gaps, other.gaps, BTreeSet::extend);
    }

    /// Drops the gaps that have closed, and the witnesses that smaller ones have replaced.
    pub(super) fn settle(&mut self) {
        self.gaps.retain(|subject, labels| {
            if let Some(reached) = self.reached.get(subject) {
                labels.retain(|label| !reached.contains_key(label));
            }
            !labels.is_empty()
        });
        let reaches = self.reached.values().flat_map(BTreeMap::values);
        let named: BTreeSet<u64> = reaches.map(|reach| reach.witness).collect();
        self.witnesses.retain(|index, _| named.contains(index));
    }
}
