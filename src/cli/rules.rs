//! `lockstep rules`.

use std::io::Write;

use anyhow::Result;
use lockstep_oracle::{Language, MutantInfo, RuleInfo};
use serde_json::json;

use super::{Context, Status, Stdout, print_json};
use crate::lookup;

/// List a language's rules, its ways of getting stuck, its static rules, and their mutants
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lockstep rules class")]
pub(super) struct Args {
    /// The language
    #[arg(value_parser = lookup::language)]
    lang: &'static Language,
    /// Print the tables as the manual has them
    #[arg(long, conflicts_with = "json")]
    markdown: bool,
}

struct Table {
    title: String,
    header: &'static [&'static str],
    /// The first cell of a row is a name.
    rows: Vec<Vec<String>>,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        let language = self.lang;
        if context.json {
            print_json(&json!({
                "format": 1,
                "language": language.id(),
                "title": language.title(),
                "rules": language.rules(),
                "stuck": language.stuck_reasons(),
                "mutants": language.mutants(), "static_rules": language.static_rules(), "checker_mutants": checker_mutants(language),
            }))?;
            return Ok(Status::Yes);
        }
        let mut out = Stdout::new();
        if !self.markdown {
            writeln!(out, "{}: {}", language.id(), language.title())?;
        }
        for table in tables(language).iter().filter(|table| !table.rows.is_empty()) {
            if self.markdown { table.markdown(&mut out) } else { table.plain(&mut out) }?;
        }
        out.flush()?;
        Ok(Status::Yes)
    }
}

fn tables(language: &Language) -> Vec<Table> {
    let mut tables = Vec::from_iter(rule_tables("", language.rules()));
    let stuck = language.stuck_reasons().iter();
    tables.push(Table {
        title: "Ways of getting stuck".to_owned(),
        header: &["reason", "premise that fails"],
        rows: stuck.map(|it| vec![it.name.into(), it.statement.into()]).collect(),
    });
    tables.push(mutant_table("Mutants", &language.mutants()));
    tables.extend(rule_tables("Static rules: ", language.static_rules()));
    tables.push(mutant_table("Mutants of the static rules", &checker_mutants(language)));
    tables
}

fn checker_mutants(language: &Language) -> Vec<MutantInfo> {
    language.all_mutants().into_iter().filter(|mutant| mutant.checker).collect()
}

/// A table for each group.
fn rule_tables(prefix: &str, rules: &[RuleInfo]) -> impl Iterator<Item = Table> {
    rules.chunk_by(|left, right| left.group == right.group).map(move |rules| Table {
        title: format!("{prefix}{}", rules[0].group),
        header: &["rule", "origin", "statement", "where"],
        rows: rules.iter().map(rule_row).collect(),
    })
}

fn mutant_table(title: &str, mutants: &[MutantInfo]) -> Table {
    let row =
        |it: &MutantInfo| [it.name, it.kind.name(), it.explanation, it.rule].map(String::from);
    Table {
        title: title.to_owned(),
        header: &["mutant", "kind", "explanation", "rule"],
        rows: mutants.iter().map(|it| row(it).into()).collect(),
    }
}

fn rule_row(rule: &RuleInfo) -> Vec<String> {
    let mark = match (rule.auxiliary, rule.silent) {
        (true, _) => ", auxiliary",
        (_, true) => ", silent",
        _ => "",
    };
    let unreachable = rule.unreachable.map(|reason| format!(" Unreachable: {reason}"));
    vec![
        rule.name.to_owned(),
        format!("{}{mark}", rule.origin.name()),
        format!("{}{}", rule.statement, unreachable.unwrap_or_default()),
        rule.citation.to_owned(),
    ]
}

impl Table {
    /// The short cells in columns, then the sentence, then any last cell in brackets.
    fn plain(&self, out: &mut Stdout) -> Result<()> {
        writeln!(out, "\n{}", self.title)?;
        let sentence = self.header.len().min(3) - 1;
        for row in &self.rows {
            for (column, cell) in row[..sentence].iter().enumerate() {
                let width = self.rows.iter().map(|row| row[column].chars().count()).max();
                write!(out, "  {cell:<0$}", width.unwrap_or_default())?;
            }
            write!(out, "  {}", row[sentence])?;
            match row.get(sentence + 1) {
                Some(last) => writeln!(out, " [{last}]")?,
                None => writeln!(out)?,
            }
        }
        Ok(())
    }

    fn markdown(&self, out: &mut Stdout) -> Result<()> {
        writeln!(out, "### {}\n", escape(&self.title))?;
        writeln!(out, "| {} |\n|{}", self.header.join(" | "), "---|".repeat(self.header.len()))?;
        for row in &self.rows {
            let cells: Vec<_> = row[1..].iter().map(|cell| escape(cell)).collect();
            writeln!(out, "| `{}` | {} |", row[0].replace('|', "\\|"), cells.join(" | "))?;
        }
        Ok(writeln!(out)?)
    }
}

/// Keeps a cell's code spans, and makes the rest of it plain text.
fn escape(cell: &str) -> String {
    let mut escaped = String::new();
    let mut in_code = false;
    for character in cell.chars() {
        in_code ^= character == '`';
        if character == '|' || !in_code && "\\*_<[&$~".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
