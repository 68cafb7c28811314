//! The interpreters on their own: steps a second, and how cost grows with size.
//!
//! The programs are in `benches/programs/LANGUAGE/`. In `loop`, `recursion` and `allocation`, the
//! literal 12345 stands for the size. In `size`, each line that holds `NNN` is repeated, with a
//! count in its place.

use std::fs;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use lockstep_oracle::{Language, Outcome, Settings, language, languages};

use crate::table::{Table, target, times};
use crate::{Scale, bench_file, process};

/// Each workload's file, and the smaller of its two sizes.
const WORKLOADS: [(&str, u64); 4] =
    [("loop", 200_000), ("recursion", 30_000), ("allocation", 50_000), ("size", 1_000)];

/// The fastest of these counts, because noise only ever adds time.
pub(crate) const REPEATS: usize = 5;

#[derive(Clone, Copy)]
struct Cost {
    steps: u64,
    /// To parse, check, run and drop the program.
    seconds: f64,
}

impl Cost {
    fn of(language: &'static Language, text: &str) -> Result<Self> {
        let settings = Settings::default().with_fuel(u64::MAX);
        let mut best = Self { steps: 0, seconds: f64::INFINITY };
        for _ in 0..REPEATS {
            let start = Instant::now();
            let program = language.parse(text)?;
            program.check()?;
            let result = program.run(&settings);
            drop(program);
            let seconds = start.elapsed().as_secs_f64();
            ensure!(result.outcome == Outcome::Value, "{}", result.message.unwrap_or_default());
            best = Self { steps: result.steps, seconds: seconds.min(best.seconds) };
        }
        Ok(best)
    }

    fn steps_per_second(self) -> f64 {
        self.steps as f64 / self.seconds
    }
}

/// The workload's program at this size.
pub(crate) fn program(language: &Language, workload: &str, size: u64) -> Result<String> {
    let path =
        bench_file(&format!("programs/{}/{workload}.{}", language.id(), language.extension()));
    let template = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
    let mut text = String::new();
    for line in template.replace("12345", &size.to_string()).split_inclusive('\n') {
        let copies = if line.contains("NNN") { size } else { 1 };
        text.extend((0..copies).map(|count| line.replace("NNN", &count.to_string())));
    }
    Ok(text)
}

fn class() -> Result<&'static Language> {
    language("class").context("the language that Redex models is missing")
}

/// Steps a second on the program that Redex runs.
pub(crate) fn count_to_a_million() -> Result<f64> {
    let class = class()?;
    Ok(Cost::of(class, &program(class, "million", 1)?)?.steps_per_second())
}

/// Steps a second on the loop, the recursion and the allocation, at the larger size.
fn rates(language: &'static Language, scale: Scale) -> Result<Vec<f64>> {
    let rate = |&(workload, size): &(&str, u64)| {
        let cost = Cost::of(language, &program(language, workload, 10 * scale.of(size))?);
        cost.map(Cost::steps_per_second).with_context(|| format!("{}: {workload}", language.id()))
    };
    WORKLOADS[..3].iter().map(rate).collect()
}

/// What ten times each workload costs, start-up aside. Each run is a process of its own: within
/// one, only the smaller size would get memory that the allocator has already paid for.
fn growth(language: &Language, scale: Scale) -> Result<Vec<f64>> {
    let ratio = |&(workload, size): &(&str, u64)| {
        let seconds = |size| process::check_and_run(language, &program(language, workload, size)?);
        let start_up = seconds(1)?;
        Ok((seconds(10 * scale.of(size))? - start_up) / (seconds(scale.of(size))? - start_up))
    };
    WORKLOADS.iter().map(ratio).collect()
}

pub(crate) fn tables(scale: Scale) -> Result<Vec<Table>> {
    let header = ["language", "loop", "recursion", "allocation", "most behind `class`", "target"];
    let mut speed = Table::new("Millions of steps a second", &header);
    let header = ["language", "steps", "depth", "heap", "program size", "target"];
    let mut scaling = Table::new("The cost of ten times as much", &header);
    let class = class()?;
    let baseline = rates(class, scale)?;
    for language in languages() {
        let rates = if language == class { baseline.clone() } else { rates(language, scale)? };
        let name = format!("`{}`", language.id());

        let lag = baseline.iter().zip(&rates).map(|(base, it)| base / it).fold(0.0, f64::max);
        let cells = rates.iter().map(|rate| format!("{:.0}", rate / 1e6));
        speed.row(&name, cells.chain([times(lag), target("at most 5×", lag <= 5.0)]));

        let ratios = growth(language, scale)?;
        let verdict = target("at most 12×", ratios.iter().all(|&ratio| ratio <= 12.0));
        scaling.row(name, ratios.into_iter().map(times).chain([verdict]));
    }
    Ok(vec![speed, scaling])
}
