//! What ten times as much costs: steps, depth, heap, and programs of three shapes.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use lockstep_oracle::{Language, languages};

use crate::process::LOCKSTEP;
use crate::table::{Table, target, times};
use crate::{Scale, programs};

/// Each column's heading, its workload, and the smaller of its two sizes.
const COLUMNS: [(&str, &str, u64); 6] = [
    ("steps", "loop", 200_000),
    ("depth", "recursion", 30_000),
    ("heap", "allocation", 50_000),
    ("statements", "statements", 2_000),
    ("classes", "classes", 1_000),
    ("inheritance", "inheritance", 199),
];

const ROUNDS: usize = 15;

pub(crate) fn table(scale: Scale) -> Result<Table> {
    let headings = COLUMNS.map(|(heading, ..)| heading);
    let header = [&["language"], &headings[..], &["target"]].concat();
    let mut table = Table::new("The cost of ten times as much", &header);
    for language in languages() {
        let ratios = COLUMNS.iter().map(|&(_, workload, size)| {
            let applies = programs::template(language, workload).exists();
            applies.then(|| ratio(language, workload, scale.of(size))).transpose()
        });
        let ratios = ratios.collect::<Result<Vec<_>>>()?;
        let verdict = target("at most 12×", ratios.iter().flatten().all(|&ratio| ratio <= 12.0));
        let cells = ratios.into_iter().map(|ratio| ratio.map(times).unwrap_or_default());
        table.row(format!("`{}`", language.id()), cells.chain([verdict]));
    }
    Ok(table)
}

/// The median over rounds, start-up aside. A round runs the small size ten times around one run
/// of the large, so that both meet the same noise: best times would favour the shorter run.
fn ratio(language: &Language, workload: &str, size: u64) -> Result<f64> {
    let folder = tempfile::tempdir()?;
    let write = |size: u64| -> Result<_> {
        let file = folder.path().join(size.to_string()).with_extension(language.extension());
        fs::write(&file, programs::text(language, workload, size)?)?;
        Ok(file)
    };
    let (least, small, large) = (write(1)?, write(size)?, write(10 * size)?);
    let mut ratios = Vec::new();
    for _ in 0..ROUNDS {
        let (mut start_ups, mut smalls, mut one_large) = (0.0, 0.0, 0.0);
        for turn in 0..10 {
            if turn == 5 {
                one_large = seconds(&large)?;
            }
            start_ups += seconds(&least)?;
            smalls += seconds(&small)?;
        }
        ratios.push((10.0 * one_large - start_ups) / (smalls - start_ups));
    }
    ratios.sort_by(f64::total_cmp);
    Ok(ratios[ROUNDS / 2])
}

/// `check` and `run`, each a process of its own: within one, only the smaller size would get
/// memory that the allocator has already paid for.
fn seconds(file: &Path) -> Result<f64> {
    let start = Instant::now();
    for command in [&["check"][..], &["run", "--fuel", "10000000000"]] {
        let output = Command::new(LOCKSTEP).args(command).arg(file).output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
    Ok(start.elapsed().as_secs_f64())
}
