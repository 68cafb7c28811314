//! The cases under each rule, as every format lists them.

use super::figures::{counted, grouped};
use super::{Covered, Report};
use crate::campaign::{Example, Reach};
use crate::escape::{one_line, printable};

/// The subject of the cases that are about a run's final value.
pub(super) const RESULT: &str = "result";

/// The cases of one rule, of one way of getting stuck, or of the result.
pub(super) struct CaseList<'a> {
    pub(super) subject: &'a str,
    pub(super) reached: Vec<(&'a str, Reach)>,
    pub(super) gaps: Vec<&'a str>,
}

impl CaseList<'_> {
    pub(super) fn is_empty(&self) -> bool {
        self.reached.is_empty() && self.gaps.is_empty()
    }

    /// `12 cases, 3 never reached`
    pub(super) fn summary(&self) -> String {
        let all = counted((self.reached.len() + self.gaps.len()) as u64, "case");
        match self.gaps.len() {
            0 => all,
            gaps => format!("{all}, {gaps} never reached"),
        }
    }
}

impl<'a> Covered<'a> {
    pub(super) fn cases(&self, subject: &'a str) -> CaseList<'a> {
        let cases = &self.tally.cases;
        let reached = cases.reached.get(subject).into_iter().flatten();
        CaseList {
            subject,
            reached: reached.map(|(label, reach)| (label.as_str(), *reach)).collect(),
            gaps: cases.gaps.get(subject).into_iter().flatten().map(String::as_str).collect(),
        }
    }

    /// Of each subject that has any, in the order of the tables.
    pub(super) fn all_cases(&self) -> impl Iterator<Item = CaseList<'a>> {
        let rules = self.table.rules.iter().map(|rule| rule.name);
        let subjects = rules.chain(self.table.stuck.iter().map(|way| way.0)).chain([RESULT]);
        subjects.map(|subject| self.cases(subject)).filter(|list| !list.is_empty())
    }

    /// How many cases were reached, and how many listed ones were not.
    pub(super) fn case_counts(&self) -> (u64, u64) {
        self.all_cases().fold((0, 0), |(reached, gaps), list| {
            (reached + list.reached.len() as u64, gaps + list.gaps.len() as u64)
        })
    }
}

impl Report<'_> {
    /// Plain text for a terminal: each rule's cases, and where to find a witness of each.
    pub fn cases(&self) -> String {
        let mut text = String::new();
        for language in &self.languages {
            for list in language.all_cases() {
                text += &format!("{}/{}: {}\n", language.table.id, list.subject, list.summary());
                let labels = list.reached.iter().map(|it| it.0).chain(list.gaps.iter().copied());
                let width = labels.map(|label| label.chars().count()).max().unwrap_or(0).min(100);
                for (label, reach) in &list.reached {
                    let programs = counted(reach.programs, "program");
                    let witness = language.tally.cases.witnesses.get(&reach.witness);
                    let witness = witness.map(|it| format!(", such as {}", witness_name(it)));
                    text +=
                        &format!("  {label:width$}  {programs}{}\n", witness.unwrap_or_default());
                }
                text.extend(list.gaps.iter().map(|it| format!("  {it:width$}  never reached\n")));
            }
        }
        printable(&text).into_owned()
    }

    /// The cases in a sentence, if any were recorded.
    pub(super) fn case_totals(&self) -> Option<String> {
        let counts = self.languages.iter().map(Covered::case_counts);
        let (reached, gaps) = counts.fold((0, 0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
        let reached = (reached > 0).then(|| counted(reached, "case"))?;
        Some(format!("Within the rules: {reached} reached, and {} listed but not.", grouped(gaps)))
    }
}

/// The user's file, or else the index that `fuzz --only` takes.
pub(super) fn witness_name(witness: &Example) -> String {
    witness.file.as_deref().map_or_else(|| format!("number {}", witness.index), one_line)
}
