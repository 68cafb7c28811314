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
use crate::{Scale, bench_file};

/// Each workload's file, and the smaller of its two sizes.
const WORKLOADS: [(&str, u64); 4] =
    [("loop", 200_000), ("recursion", 30_000), ("allocation", 50_000), ("size", 1_000)];

/// The fastest of these counts, because noise only ever adds time.
const REPEATS: usize = 5;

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

/// Each workload's cost at its size, and at ten times that.
fn costs(language: &'static Language, scale: Scale) -> Result<Vec<[Cost; 2]>> {
    let cost = |workload: &str, size: u64| {
        Cost::of(language, &program(language, workload, size)?)
            .with_context(|| format!("{}: {workload} at size {size}", language.id()))
    };
    let both = |&(name, size)| Ok([cost(name, scale.of(size))?, cost(name, 10 * scale.of(size))?]);
    WORKLOADS.iter().map(both).collect()
}

pub(crate) fn tables(scale: Scale) -> Result<Vec<Table>> {
    let header = ["language", "loop", "recursion", "allocation", "most behind `class`", "target"];
    let mut speed = Table::new("Millions of steps a second", &header);
    let header = ["language", "steps", "depth", "heap", "program size", "target"];
    let mut growth = Table::new("The cost of ten times as much", &header);
    let rates = |costs: &[[Cost; 2]]| [0, 1, 2].map(|index| costs[index][1].steps_per_second());
    let class = class()?;
    let baseline = costs(class, scale)?;
    for language in languages() {
        let costs = if language == class { baseline.clone() } else { costs(language, scale)? };
        let name = format!("`{}`", language.id());

        let lags = rates(&baseline).into_iter().zip(rates(&costs)).map(|(base, it)| base / it);
        let lag = lags.fold(0.0, f64::max);
        let cells = rates(&costs).map(|rate| format!("{:.0}", rate / 1e6));
        speed.row(&name, cells.into_iter().chain([times(lag), target("at most 5×", lag <= 5.0)]));

        let ratios = costs.iter().map(|[small, large]| large.seconds / small.seconds);
        let verdict = target("at most 12×", ratios.clone().all(|ratio| ratio <= 12.0));
        growth.row(name, ratios.map(times).chain([verdict]));
    }
    Ok(vec![speed, growth])
}
