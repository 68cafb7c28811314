//! `STATUS.tsv`: the outcomes that a folder pins for its programs.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use lockstep_oracle::Outcome;

use crate::files;

const OUTCOMES: [Outcome; 5] =
    [Outcome::Value, Outcome::Error, Outcome::Stuck, Outcome::Rejected, Outcome::OutOfFuel];

type Table = HashMap<String, Outcome>;

/// The table of each folder met so far.
#[derive(Default)]
pub(super) struct Statuses(HashMap<PathBuf, Table>);

impl Statuses {
    /// The outcome listed under the program's name, with or without its extension.
    pub(super) fn pinned(&mut self, program: &Path) -> Result<Option<Outcome>> {
        let file = program.with_file_name("STATUS.tsv");
        if !self.0.contains_key(&file) {
            self.0.insert(file.clone(), read(&file)?);
        }
        let names = [program.file_name(), program.file_stem()];
        Ok(names.into_iter().find_map(|name| self.0[&file].get(name?.to_str()?).copied()))
    }
}

fn read(file: &Path) -> Result<Table> {
    let mut table = Table::new();
    if !file.is_file() {
        return Ok(table);
    }
    // Without a header, the name comes first and the outcome second.
    let mut columns = [0, 1];
    for (index, line) in files::read_text(file, files::DATA_BYTES)?.lines().enumerate() {
        let cells: Vec<_> = line.split('\t').map(|cell| cell.trim().trim_matches('"')).collect();
        let column = |title: &str| cells.iter().position(|cell| cell.eq_ignore_ascii_case(title));
        if let (Some(name), Some(outcome)) = (column("name"), column("outcome")) {
            columns = [name, outcome];
            continue;
        }
        let [name, word] = columns.map(|column| cells.get(column).copied().unwrap_or_default());
        let added = add_row(&mut table, name, word);
        added.with_context(|| format!("{}:{}", file.display(), index + 1))?;
    }
    Ok(table)
}

/// Blank lines and `#` comments are passed over.
fn add_row(table: &mut Table, name: &str, word: &str) -> Result<()> {
    if name.is_empty() && word.is_empty() || name.starts_with('#') {
        return Ok(());
    }
    ensure!(!word.is_empty(), "expected a name, a tab and an outcome");
    let outcome = OUTCOMES.into_iter().find(|it| it.name().eq_ignore_ascii_case(word));
    let outcome = outcome.with_context(|| {
        let known = OUTCOMES.map(Outcome::name).join(", ");
        format!("unknown outcome `{word}`; the outcomes are {known}")
    })?;
    let earlier = table.insert(name.to_owned(), outcome);
    ensure!(earlier.is_none_or(|it| it == outcome), "`{name}` is listed with two outcomes");
    Ok(())
}
