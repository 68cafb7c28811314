//! A job summary in GitHub's Markdown.

use super::figures::{counted, grouped};
use super::{Covered, Report};
use crate::campaign::Finding;
use crate::escape::{clipped, one_line, printable};

/// GitHub drops a summary of over 1 MiB. Findings and gaps each stop after this many bytes.
const SECTION_BYTES: usize = 200_000;
const PROGRAM_BYTES: usize = 8_000;

impl Report<'_> {
    /// Markdown, always small enough for a GitHub job summary.
    pub fn markdown(&self) -> String {
        let mut blocks = vec![format!("# Lockstep: {}\n", self.headline()), self.scope() + "\n"];
        blocks.extend(self.cautions().iter().map(|caution| format!("> {}\n", inline(caution))));
        blocks.push(table(&self.overview(), "--:"));
        blocks.extend(self.case_totals().map(|totals| totals + "\n"));
        blocks.extend(self.static_totals().map(|totals| totals + "\n"));
        let findings = (1..).zip(&self.campaign.findings).map(|(n, found)| finding(n, found));
        blocks.extend(section("Findings", findings));
        blocks.extend(section("Gaps", self.languages.iter().flat_map(|l| self.gap_blocks(l))));
        blocks.extend(section("Static rules", self.languages.iter().filter_map(static_block)));
        blocks.join("\n")
    }

    fn gap_blocks(&self, language: &Covered<'_>) -> Vec<String> {
        let gaps = language.gaps();
        let count = counted(gaps.len() as u64, "rule");
        let heading = format!("### {}: {count} never fired\n", language.table.id);
        let items = gaps.iter().map(|rule| {
            // Statements are ours, and their backquotes are meant as Markdown.
            let pieces = rule.statement.split('`').enumerate();
            let pieces =
                pieces.map(|(i, piece)| if i % 2 == 0 { escaped(piece) } else { piece.into() });
            let statement = pieces.collect::<Vec<_>>().join("`");
            let mut item = format!("- **{}**: {statement}\n", inline(rule.name));
            if let Some(closer) = self.closer(language, rule) {
                let program = fenced(&closer.text);
                let details = format!(
                    "<details><summary>A program that fires it</summary>\n\n{program}\n</details>"
                );
                item.extend(details.lines().map(|line| format!("  {line}\n")));
            }
            item
        });
        (!gaps.is_empty()).then_some(heading).into_iter().chain(items).collect()
    }
}

fn static_block(language: &Covered<'_>) -> Option<String> {
    let (id, summary) = (language.table.id, language.static_summary()?);
    let mut rows = vec![vec!["static rule".to_owned(), "programs rejected".to_owned()]];
    rows.extend(language.statics().into_iter().map(|(rule, count)| {
        vec![inline(rule.name), if count > 0 { grouped(count) } else { "**none**".to_owned() }]
    }));
    let table = table(&rows, "--:");
    Some(format!("<details><summary>{id}: {summary}</summary>\n\n{table}\n</details>\n"))
}

fn section(title: &str, blocks: impl Iterator<Item = String>) -> Option<String> {
    let mut body = String::new();
    for block in blocks {
        if body.len() + block.len() > SECTION_BYTES {
            body += "\nThe rest are in `campaign.json`.\n";
            break;
        }
        body.extend(["\n", &block]);
    }
    (!body.is_empty()).then(|| format!("## {title}\n{body}"))
}

fn finding(number: usize, finding: &Finding) -> String {
    let mut rows = vec![["language", "outcome", "printed", "message"].map(Into::into).to_vec()];
    rows.extend(finding.sides.iter().map(|side| {
        let message = side.message.as_deref().unwrap_or_default();
        [&side.language, &side.outcome, &side.printed, message].map(inline).to_vec()
    }));
    let mut blocks = vec![
        format!("### {number}. {}\n", inline(&finding.title())),
        format!("**What happened:** {} ({})\n", inline(&finding.message), finding.extent()),
    ];
    blocks.extend(finding.culprit().map(|side| fenced(&side.program)));
    blocks.push(format!("**Expected:** {}\n", inline(&finding.expected)));
    blocks.push(table(&rows, "---"));
    blocks.push(format!("Replay it with:\n\n{}", fenced(&finding.replay)));
    blocks.join("\n")
}

/// The first row is the heading. `alignment` applies to all columns but the first.
fn table(rows: &[Vec<String>], alignment: &str) -> String {
    let mut lines: Vec<_> = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    lines.insert(1, format!("|---|{}\n", format!("{alignment}|").repeat(rows[0].len() - 1)));
    lines.concat()
}

/// Text that stays text within a line or a table's cell.
fn inline(text: &str) -> String {
    escaped(&printable(&one_line(text)))
}

fn escaped(text: &str) -> String {
    let escape = |c| match c {
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '&' => "&amp;".to_owned(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '#' | '$' | '@' | ':' => format!("\\{c}"),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

/// A code block whose fence is longer than any run of backquotes within it.
fn fenced(code: &str) -> String {
    let code = clipped(code, PROGRAM_BYTES);
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}\n{}\n{fence}\n", printable(code.trim_end()))
}
