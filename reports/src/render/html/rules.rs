//! One language, as the page shows it.

use crate::render::cases::{CaseList, RESULT};
use crate::render::figures::{Share, counted, grouped};
use crate::render::{Covered, OUTCOMES, Report, Rule, RuleTable};

pub(super) struct Section<'a> {
    pub(super) table: &'a RuleTable,
    pub(super) share: Share,
    /// The runs, steps and pairs, in a line.
    pub(super) totals: String,
    pub(super) runs: u64,
    pub(super) outcomes: Vec<Slice>,
    pub(super) groups: Vec<Group<'a>>,
    /// Each way of getting stuck, its premise, its runs and its cases.
    pub(super) stuck: Vec<(&'a str, &'a str, u64, CaseList<'a>)>,
    pub(super) results: CaseList<'a>,
    /// Each static rule, with the programs that it rejected.
    pub(super) statics: Vec<(&'a Rule, u64)>,
    pub(super) static_summary: Option<String>,
}

/// The runs with one outcome.
pub(super) struct Slice {
    pub(super) outcome: &'static str,
    pub(super) runs: u64,
    pub(super) percent: f64,
}

pub(super) struct Group<'a> {
    pub(super) name: &'a str,
    pub(super) rows: Vec<Row<'a>>,
}

pub(super) struct Row<'a> {
    pub(super) rule: &'a Rule,
    pub(super) count: u64,
    /// From 0 to 100, by the count's logarithm.
    pub(super) heat: u32,
    pub(super) has_closer: bool,
    pub(super) cases: CaseList<'a>,
}

impl<'a> Section<'a> {
    pub(super) fn new(report: &Report<'_>, language: &Covered<'a>) -> Self {
        let Covered { table, tally } = *language;
        let most = tally.rules.values().copied().max().unwrap_or(0).max(1);
        let row = |rule: &'a Rule| {
            let count = language.count(rule);
            let heat = (100.0 * (count as f64).ln_1p() / (most as f64).ln_1p()) as u32;
            let has_closer = report.closer(language, rule).is_some();
            Row { rule, count, heat, has_closer, cases: language.cases(rule.name) }
        };
        let group = |rules: &'a [Rule]| Group {
            name: rules[0].group,
            rows: rules.iter().map(row).collect(),
        };
        let slice = |outcome| {
            let runs = language.outcome(outcome);
            Slice { outcome, runs, percent: 100.0 * runs as f64 / tally.runs.max(1) as f64 }
        };
        let stuck = |&(name, premise)| {
            (name, premise, tally.stuck.get(name).copied().unwrap_or(0), language.cases(name))
        };
        let pairs = tally.pairs.values().map(|next| next.len() as u64).sum();
        let cases = match language.case_counts() {
            (0, _) => String::new(),
            (reached, gaps) => {
                format!(" · {} reached, {} not", counted(reached, "case"), grouped(gaps))
            }
        };
        Self {
            table,
            share: language.share(),
            totals: format!(
                "{} · {} tokens on average · {} · {} of consecutive rules{cases}",
                counted(tally.runs, "program"),
                grouped(tally.mean_tokens.round() as u64),
                counted(tally.steps, "step"),
                counted(pairs, "pair"),
            ),
            runs: tally.runs,
            outcomes: OUTCOMES.into_iter().map(slice).filter(|slice| slice.runs > 0).collect(),
            groups: table.rules.chunk_by(|a, b| a.group == b.group).map(group).collect(),
            stuck: table.stuck.iter().map(stuck).collect(),
            results: language.cases(RESULT),
            statics: language.statics(),
            static_summary: language.static_summary(),
        }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &Row<'a>> {
        self.groups.iter().flat_map(|group| &group.rows)
    }

    pub(super) fn longest_name(&self) -> usize {
        let names = self.table.rules.iter().chain(&self.table.statics).map(|rule| rule.name);
        names.chain(self.stuck.iter().map(|way| way.0)).map(str::len).max().unwrap_or(0)
    }

    pub(super) fn gaps(&self) -> Vec<&Row<'a>> {
        self.rows().filter(|row| row.status() == "gap").collect()
    }
}

impl Group<'_> {
    pub(super) fn share(&self) -> Share {
        let reachable = self.rows.iter().filter(|row| row.rule.unreachable.is_none());
        reachable.map(|row| Share { fired: usize::from(row.count > 0), reachable: 1 }).sum()
    }
}

impl Row<'_> {
    /// The rule's name, cut before each capital, where a line may break.
    pub(super) fn words(&self) -> Vec<&str> {
        let name = self.rule.name;
        let capitals = name.match_indices(char::is_uppercase).map(|(at, _)| at);
        let cuts: Vec<_> = [0].into_iter().chain(capitals).chain([name.len()]).collect();
        cuts.windows(2).map(|cut| &name[cut[0]..cut[1]]).collect()
    }

    pub(super) fn status(&self) -> &'static str {
        match (self.count, self.rule.unreachable) {
            (0, None) => "gap",
            (0, Some(_)) => "unreachable",
            _ => "fired",
        }
    }
}
