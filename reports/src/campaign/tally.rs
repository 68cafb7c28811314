//! The counts for one language.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{Cases, add};

/// What a campaign's programs did on one language. The maps leave out what never happened.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Tally {
    /// The programs run.
    pub runs: u64,
    /// Their steps.
    pub steps: u64,
    /// Their tokens.
    pub tokens: u64,
    /// `tokens` over `runs`, to one decimal, as [`Campaign::settle`](super::Campaign::settle) sets.
    pub mean_tokens: f64,
    /// The runs with each outcome.
    pub outcomes: BTreeMap<String, u64>,
    /// The runs that got stuck in each way.
    pub stuck: BTreeMap<String, u64>,
    /// How often each rule fired.
    pub rules: BTreeMap<String, u64>,
    /// For each rule, the rules that took the next step.
    pub pairs: BTreeMap<String, BTreeSet<String>>,
    /// For each rule, the index of the first program that fired it, counted from 0.
    pub first: BTreeMap<String, u64>,
    /// For each rule, the smallest program that fired it.
    pub smallest: BTreeMap<String, Example>,
    /// The cases within the rules.
    #[serde(skip_serializing_if = "Cases::is_empty")]
    pub cases: Cases,
    /// How many programs each static rule rejected. Releases that had no static rules do not say.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub static_rules: Option<BTreeMap<String, u64>>,
}

/// A program that fires some rule. The least is the one that was smallest when it was found, and
/// of those the earliest.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Example {
    /// Its tokens before shrinking.
    pub found_tokens: u64,
    /// Its index in the campaign.
    pub index: u64,
    /// Its text, which may have been shrunk since.
    pub text: String,
    /// The tokens of `text`.
    pub tokens: u64,
    /// The user's file that holds it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// What it reads.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub input: String,
    /// The seed of the schedule that fires the rule, if the first choice does not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub schedule: Option<u64>,
}

impl Example {
    /// Program `index` as it was found. Shrinking then replaces `text` and `tokens`.
    pub fn new(index: u64, text: String, tokens: u64) -> Self {
        Self { found_tokens: tokens, index, text, tokens, ..Self::default() }
    }
}

impl Tally {
    /// How often a rule fired.
    pub fn count(&self, rule: &str) -> u64 {
        self.rules.get(rule).copied().unwrap_or(0)
    }

    /// How many programs a static rule rejected.
    pub fn rejections(&self, rule: &str) -> u64 {
        self.static_rules.as_ref().and_then(|counts| counts.get(rule)).copied().unwrap_or(0)
    }

    /// Counts the static rules that rejected programs, and records that they are being counted.
    pub fn reject<'r>(&mut self, rules: impl IntoIterator<Item = &'r str>) {
        let counts = self.static_rules.get_or_insert_default();
        rules.into_iter().for_each(|rule| add(counts.entry(rule.to_owned()).or_default(), 1));
    }

    pub(super) fn absorb(&mut self, other: Self) {
        add(&mut self.runs, other.runs);
        add(&mut self.steps, other.steps);
        add(&mut self.tokens, other.tokens);
        join(&mut self.outcomes, other.outcomes, add);
        join(&mut self.stuck, other.stuck, add);
        join(&mut self.rules, other.rules, add);
        join(&mut self.pairs, other.pairs, BTreeSet::extend);
        join(&mut self.first, other.first, keep_least);
        join(&mut self.smallest, other.smallest, keep_least);
        self.cases.absorb(other.cases);
        if let Some(theirs) = other.static_rules {
            join(self.static_rules.get_or_insert_default(), theirs, add);
        }
    }

    pub(super) fn settle(&mut self) {
        self.mean_tokens = (self.tokens as f64 / self.runs.max(1) as f64 * 10.0).round() / 10.0;
        for counts in [&mut self.outcomes, &mut self.stuck, &mut self.rules] {
            counts.retain(|_, count| *count > 0);
        }
        self.cases.settle();
    }
}

pub(super) fn join<T>(
    ours: &mut BTreeMap<String, T>,
    theirs: BTreeMap<String, T>,
    both: impl Fn(&mut T, T),
) {
    for (key, value) in theirs {
        match ours.entry(key) {
            Entry::Occupied(entry) => both(entry.into_mut(), value),
            Entry::Vacant(entry) => drop(entry.insert(value)),
        }
    }
}

fn keep_least<T: Ord>(ours: &mut T, theirs: T) {
    if theirs < *ours {
        *ours = theirs;
    }
}
