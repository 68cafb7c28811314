//! A campaign for people and for other tools: one renderer a format.
//!
//! Only the terminal's summary shows timing, so equal campaigns give equal files.

mod cases;
mod figures;
mod html;
mod junit;
mod lcov;
mod markdown;
mod statics;
mod table;
mod terminal;
mod trace;
mod verdict;

use std::collections::BTreeSet;

pub use table::{Rule, RuleTable};
pub use trace::{Trace, Traces};

use crate::campaign::{Campaign, Example, Source, Tally};
use crate::escape::file_stem;
use figures::Share;

/// The outcomes, in the order in which every format shows them.
const OUTCOMES: [&str; 5] = ["value", "error", "stuck", "rejected", "out-of-fuel"];

/// A campaign with the rule tables that give its counts their meaning.
pub struct Report<'a> {
    campaign: &'a Campaign,
    languages: Vec<Covered<'a>>,
    fail_under: Option<f64>,
}

/// One language's rules, and what a campaign did with them.
struct Covered<'a> {
    table: &'a RuleTable,
    tally: &'a Tally,
}

impl<'a> Report<'a> {
    /// A report on those of the campaign's languages that have a table. With `fail_under`, it
    /// fails if less than that percentage of all their reachable rules fired.
    pub fn new(campaign: &'a Campaign, tables: &'a [RuleTable], fail_under: Option<f64>) -> Self {
        let covered = |table: &'a RuleTable| {
            campaign.languages.get(table.id).map(|tally| Covered { table, tally })
        };
        Self { campaign, languages: tables.iter().filter_map(covered).collect(), fail_under }
    }

    /// The findings' programs, each with its path within the output folder.
    pub fn finding_files(&self) -> Vec<(String, &'a str)> {
        let mut files = Vec::new();
        for (number, finding) in (1..).zip(&self.campaign.findings) {
            for side in &finding.sides {
                files.push((side.file(number, &side.extension), side.program.as_str()));
                if !side.input.is_empty() {
                    files.push((side.file(number, "in"), side.input.as_str()));
                }
                files.extend(side.expected.as_deref().map(|it| (side.file(number, "out"), it)));
            }
        }
        files
    }

    /// The programs that close gaps: each one's language, and its path without the extension.
    pub fn gap_files(&self) -> Vec<(&'a str, String, &'a Example)> {
        let mut taken = BTreeSet::new();
        let mut files = Vec::new();
        for gap in &self.campaign.gaps {
            let Some(example) = &gap.closed_by else { continue };
            let mut path = format!("gaps/{}/{}", file_stem(&gap.language), file_stem(&gap.rule));
            // Some file systems ignore case, and rule names do not.
            while !taken.insert(path.to_lowercase()) {
                path.push('_');
            }
            files.push((gap.language.as_str(), path, example));
        }
        files
    }

    fn share(&self) -> Share {
        self.languages.iter().map(Covered::share).sum()
    }

    fn is_generated(&self) -> bool {
        self.campaign.options.source == Source::Generator
    }

    fn closer(&self, language: &Covered<'_>, rule: &Rule) -> Option<&'a Example> {
        let mut gaps = self.campaign.gaps.iter();
        gaps.find(|gap| gap.language == language.table.id && gap.rule == rule.name)?
            .closed_by
            .as_ref()
    }
}

impl<'a> Covered<'a> {
    fn count(&self, rule: &Rule) -> u64 {
        self.tally.count(rule.name)
    }

    fn outcome(&self, outcome: &str) -> u64 {
        self.tally.outcomes.get(outcome).copied().unwrap_or(0)
    }

    fn reachable(&self) -> impl Iterator<Item = &'a Rule> + use<'a> {
        self.table.rules.iter().filter(|rule| rule.unreachable.is_none())
    }

    fn gaps(&self) -> Vec<&'a Rule> {
        self.reachable().filter(|rule| self.count(rule) == 0).collect()
    }

    fn share(&self) -> Share {
        let reachable = self.reachable().count();
        Share { fired: reachable - self.gaps().len(), reachable }
    }
}
