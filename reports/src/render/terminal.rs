//! The table that ends a run, then its findings and gaps.

use super::figures::{counted, grouped};
use super::{Covered, OUTCOMES, Report, Rule};
use crate::campaign::Finding;
use crate::escape::{clipped, one_line, printable};

/// Findings past this many get a line each.
const FINDINGS_IN_FULL: usize = 5;
/// With more gaps than this, they are listed without their statements.
const GAPS_IN_FULL: u64 = 30;
const PROGRAM_BYTES: usize = 4_000;
const WIDTH: usize = 100;

impl Report<'_> {
    /// Plain text for a terminal.
    pub fn terminal(&self) -> String {
        let mut blocks = vec![aligned(&self.overview())];
        for (index, finding) in self.campaign.findings.iter().enumerate() {
            let mut block =
                format!("Finding {}: {} ({})\n", index + 1, finding.title(), finding.extent());
            if index < FINDINGS_IN_FULL {
                block += &indented(&finding.details(PROGRAM_BYTES), "  ");
            }
            blocks.push(block);
        }
        // One generated program is a replay, and nearly every rule is a gap.
        if !self.is_generated() || self.campaign.programs > 1 {
            blocks.extend(self.languages.iter().filter_map(|language| self.gap_list(language)));
            blocks.extend(self.languages.iter().filter_map(static_list));
        }
        let mut ending = self.cautions();
        ending.extend(self.case_totals());
        ending.extend(self.static_totals());
        ending.extend([self.scope(), format!("{}{}.", self.headline(), self.pace())]);
        blocks.push(ending.join("\n") + "\n");
        printable(&blocks.join("\n")).into_owned()
    }

    /// A row of headings, then a row for each language.
    pub(super) fn overview(&self) -> Vec<Vec<String>> {
        let headings = ["language", "programs", "mean tokens"].into_iter().chain(OUTCOMES);
        let mut rows = vec![headings.chain(["rules fired", "coverage"]).map(Into::into).collect()];
        for language in &self.languages {
            let (tally, share) = (language.tally, language.share());
            let mut row = vec![language.table.id.to_owned(), grouped(tally.runs)];
            row.push(format!("{:.0}", tally.mean_tokens));
            row.extend(OUTCOMES.map(|outcome| grouped(language.outcome(outcome))));
            row.extend([format!("{}/{}", share.fired, share.reachable), share.to_string()]);
            rows.push(row);
        }
        rows
    }

    fn gap_list(&self, language: &Covered<'_>) -> Option<String> {
        let gaps = language.gaps();
        let width = gaps.iter().map(|rule| rule.name.chars().count()).max()?;
        let in_full = |rule: &&Rule| format!("  {:width$}  {}", rule.name, rule.statement);
        let lines = match self.share().gaps() {
            ..=GAPS_IN_FULL => gaps.iter().map(in_full).collect(),
            _ => names(&gaps),
        };
        let count = counted(gaps.len() as u64, "gap");
        Some(format!("{count} in {}:\n{}\n", language.table.id, lines.join("\n")))
    }

    fn pace(&self) -> String {
        let seconds = self.campaign.timing.seconds;
        if !self.is_generated() || seconds < 0.05 {
            return String::new();
        }
        let rate = grouped((self.campaign.programs as f64 / seconds) as u64);
        format!(" ({seconds:.1} s, {rate} programs a second)")
    }
}

/// A suite of valid programs says nothing of the static rules, so then there is no list.
fn static_list(language: &Covered<'_>) -> Option<String> {
    let summary = language.static_summary().filter(|_| language.static_share().fired > 0)?;
    let mut lines = vec![format!("Static rules of {}: {summary}.", language.table.id)];
    let gaps = names(&language.static_gaps());
    lines[0].extend((!gaps.is_empty()).then_some(" These never did:"));
    lines.extend(gaps);
    Some(lines.join("\n") + "\n")
}

/// As many to a line as fit.
fn names(rules: &[&Rule]) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for rule in rules {
        match lines.last_mut() {
            Some(line) if line.len() + rule.name.len() + 2 <= WIDTH => {
                line.extend(["  ", rule.name])
            }
            _ => lines.push(format!("  {}", rule.name)),
        }
    }
    lines
}

impl Finding {
    /// The message, the odd one out's program, every result and the replay command.
    pub(super) fn details(&self, program_bytes: usize) -> String {
        let mut text = format!("{}\n", clipped(&self.message, 1_000));
        if let Some(side) = self.culprit() {
            text += &format!("\n{}\n", indented(&clipped(&side.program, program_bytes), "    "));
        }
        let mut rows = vec![("expected", one_line(&self.expected))];
        rows.extend(self.sides.iter().map(|side| {
            let mut result = format!("{}: {}", side.outcome, one_line(&side.printed));
            if let Some(message) = &side.message {
                result = format!("{} ({})", result.trim_end(), one_line(message));
            }
            (side.language.as_str(), result)
        }));
        rows.push(("replay", self.replay.clone()));
        let width = rows.iter().map(|(label, _)| label.len()).max().unwrap_or(0).min(WIDTH);
        for (label, value) in rows.iter().filter(|(_, value)| !value.is_empty()) {
            text += &format!("{label:width$}  {value}\n");
        }
        text
    }
}

fn indented(text: &str, indent: &str) -> String {
    text.lines().map(|line| format!("{indent}{line}").trim_end().to_owned() + "\n").collect()
}

/// The first column to the left, the others to the right.
fn aligned(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let cell = |(column, cell): (usize, &String)| match column {
        0 => format!("{cell:<0$}", width(column)),
        _ => format!("  {cell:>0$}", width(column)),
    };
    rows.iter().map(|row| row.iter().enumerate().map(cell).collect::<String>() + "\n").collect()
}
