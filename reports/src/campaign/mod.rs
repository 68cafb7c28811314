//! The document that `fuzz`, `merge` and `coverage` produce: `campaign.json`.
//!
//! Nothing in it but [`Timing`] depends on how the work was split. Counts add up, and wherever
//! one program stands for many, the choice is a minimum over a key that the program alone decides.

mod cases;
mod finding;
mod merge;
mod stored;
mod tally;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

pub use cases::{Cases, Reach};
pub use finding::{Finding, FindingKind, Side};
pub use merge::{MergeError, Missing, merge};
pub use stored::ReadError;
pub use tally::{Example, Tally};

/// What a set of programs did on each language.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Campaign {
    format: u32,
    /// The seed of the generated programs.
    pub seed: u64,
    /// What else decides the programs.
    #[serde(default)]
    pub options: Options,
    /// The part of a sharded campaign that this covers, unless it is the whole.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shards: Option<Shards>,
    /// Whether it ended early.
    #[serde(default)]
    pub interrupted: bool,
    /// Why, if an outside command was the cause.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ended_early: Option<String>,
    /// The user's own tests that were run first.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub tests: u64,
    /// The programs run.
    pub programs: u64,
    /// The programs that ran on two or more languages.
    pub compared: u64,
    /// The programs that were fair to put to an outside command.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub asked: u64,
    /// The edited programs that were not run, and on which `check` was compared with `javac`.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub verdicts: u64,
    /// The counts for each language, by id.
    pub languages: BTreeMap<String, Tally>,
    /// The reachable rules that never fired.
    pub gaps: Vec<Gap>,
    /// The static rules that rejected no program.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub static_gaps: Vec<Gap>,
    /// What went wrong, one entry for each cause, in order of first appearance.
    pub findings: Vec<Finding>,
    /// The only part that may differ between two equal runs.
    pub timing: Timing,
}

/// Where a campaign's programs come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Source {
    /// The generator, as in `fuzz`.
    #[default]
    Generator,
    /// The user's files, as in `coverage`.
    Files,
}

/// With the seed, all that decides a campaign's programs. Shards must agree on it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// The version of Lockstep.
    pub version: String,
    /// Where the programs come from.
    pub source: Source,
    /// The ids of the languages.
    pub languages: BTreeSet<String>,
    /// `--count`: the programs in the whole campaign, over all its shards.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<u64>,
    /// `--time`, in seconds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time: Option<f64>,
    /// `--size`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub size: Option<u64>,
    /// `--mutant`, as `LANGUAGE/NAME`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mutant: Option<String>,
    /// `--quirks`.
    pub quirks: bool,
    /// `--without`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub without: Option<String>,
    /// `--jvm`.
    pub jvm: bool,
    /// The outside interpreter that was one more party.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<Command>,
}

/// An outside interpreter, and how it was asked.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Command {
    /// The program and its arguments.
    pub words: Vec<String>,
    /// `--task check`.
    pub checks: bool,
    /// `--protocol`.
    pub protocol: String,
    /// `--send`.
    pub send: String,
    /// `--serve`.
    pub serve: bool,
}

/// Some of the shards of a campaign.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shards {
    /// Which, counted from 1.
    pub covered: BTreeSet<u64>,
    /// How many the whole campaign has.
    pub of: u64,
}

impl Shards {
    /// Shard `index` of `of`, or `None` if that is the whole campaign.
    pub fn one(index: u64, of: u64) -> Option<Self> {
        (of > 1).then(|| Self { covered: BTreeSet::from([index]), of })
    }
}

/// A reachable rule that never fired.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Gap {
    /// The language's id.
    pub language: String,
    /// The rule's name.
    pub rule: String,
    /// A generated program that fires it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub closed_by: Option<Example>,
}

impl Gap {
    /// A gap with no program to close it yet.
    pub fn new(language: &str, rule: &str) -> Self {
        Self { language: language.to_owned(), rule: rule.to_owned(), closed_by: None }
    }
}

/// How long a campaign took. The phases are summed over threads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Timing {
    /// Seconds on the clock; of shards, the longest.
    pub seconds: f64,
    /// Threads, over all shards.
    pub jobs: u64,
    /// Seconds spent generating portable programs and evaluating them in the model.
    pub generating: f64,
    /// Seconds spent lowering them to each language.
    pub lowering: f64,
    /// Seconds spent parsing and checking.
    pub checking: f64,
    /// Seconds spent on the machines.
    pub running: f64,
    /// Seconds spent waiting for an outside command.
    #[serde(skip_serializing_if = "is_zero")]
    pub command: f64,
}

impl Timing {
    fn absorb(&mut self, other: Self) {
        self.seconds = self.seconds.max(other.seconds);
        add(&mut self.jobs, other.jobs);
        self.generating += other.generating;
        self.lowering += other.lowering;
        self.checking += other.checking;
        self.running += other.running;
        self.command += other.command;
    }
}

impl Campaign {
    /// A campaign that has run nothing yet, with an empty tally for each of its languages.
    pub fn new(seed: u64, options: Options) -> Self {
        let languages = options.languages.iter().map(|id| (id.clone(), Tally::default())).collect();
        Self {
            format: stored::FORMAT,
            seed,
            options,
            shards: None,
            interrupted: false,
            ended_early: None,
            tests: 0,
            asked: 0,
            verdicts: 0,
            programs: 0,
            compared: 0,
            languages,
            gaps: Vec::new(),
            static_gaps: Vec::new(),
            findings: Vec::new(),
            timing: Timing::default(),
        }
    }

    /// Adds the results of other programs of the same campaign. Order and grouping do not matter.
    /// [`merge()`] first checks that the parts belong together.
    pub fn absorb(&mut self, other: Self) {
        self.interrupted |= other.interrupted;
        add(&mut self.programs, other.programs);
        add(&mut self.compared, other.compared);
        add(&mut self.tests, other.tests);
        add(&mut self.asked, other.asked);
        add(&mut self.verdicts, other.verdicts);
        self.ended_early = self.ended_early.take().max(other.ended_early);
        for (id, tally) in other.languages {
            self.languages.entry(id).or_default().absorb(tally);
        }
        match (&mut self.shards, other.shards) {
            (Some(ours), Some(theirs)) => ours.covered.extend(theirs.covered),
            (ours @ None, theirs) => *ours = theirs,
            (Some(_), None) => {}
        }
        self.gaps.extend(other.gaps);
        self.static_gaps.extend(other.static_gaps);
        other.findings.into_iter().for_each(|finding| self.add_finding(finding));
        self.timing.absorb(other.timing);
        self.settle();
    }

    /// Counts a finding under its cause. The program with the lowest index stands for the cause.
    pub fn add_finding(&mut self, mut finding: Finding) {
        let Some(known) = self.findings.iter_mut().find(|known| known.is_like(&finding)) else {
            return self.findings.push(finding);
        };
        if (finding.index, &finding.language) < (known.index, &known.language) {
            std::mem::swap(known, &mut finding);
        }
        add(&mut known.count, finding.count);
    }

    /// Works out what follows from the rest: the means, the order and files of the findings, and
    /// which of the gaps are still open.
    pub fn settle(&mut self) {
        self.languages.values_mut().for_each(Tally::settle);
        self.findings.sort_by(|a, b| (a.index, &a.cause).cmp(&(b.index, &b.cause)));
        (1..).zip(&mut self.findings).for_each(|(number, finding)| finding.file_under(number));
        let languages = &self.languages;
        self.gaps
            .retain(|gap| languages.get(&gap.language).is_none_or(|t| t.count(&gap.rule) == 0));
        self.gaps.sort();
        self.gaps.reverse();
        self.gaps.dedup_by(|a, b| (&a.language, &a.rule) == (&b.language, &b.rule));
        self.gaps.reverse();
        self.static_gaps.retain(|gap| {
            languages.get(&gap.language).is_none_or(|t| t.rejections(&gap.rule) == 0)
        });
        self.static_gaps.sort();
        self.static_gaps.dedup();
    }
}

fn is_zero<T: Default + PartialEq>(number: &T) -> bool {
    *number == T::default()
}

/// Saturates, because counts may come from a file.
fn add(total: &mut u64, count: u64) {
    *total = total.saturating_add(count);
}
