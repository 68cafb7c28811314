//! The programs in `benches/programs/LANGUAGE/`, at any size.
//!
//! The literal 12345 stands for the size. Each line that holds `NNN` is repeated that often, with
//! the count from 0 in its place and the next count in place of `MMM`. `ZZZ` is the last `MMM`.
//! Counts have five digits, so that ten times the size is ten times the text.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use lockstep_oracle::Language;

use crate::bench_file;

pub(crate) fn template(language: &Language, workload: &str) -> PathBuf {
    bench_file(&format!("programs/{}/{workload}.{}", language.id(), language.extension()))
}

pub(crate) fn text(language: &Language, workload: &str, size: u64) -> Result<String> {
    let (path, digits) = (template(language, workload), |count: u64| format!("{count:05}"));
    let template = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
    let template = template.replace("12345", &size.to_string()).replace("ZZZ", &digits(size));
    let mut text = String::new();
    for line in template.split_inclusive('\n') {
        let copies = if line.contains("NNN") { size } else { 1 };
        let copy = |count| line.replace("NNN", &digits(count)).replace("MMM", &digits(count + 1));
        text.extend((0..copies).map(copy));
    }
    Ok(text)
}
