//! The interpreters on their own: steps a second.

use std::time::Instant;

use anyhow::{Context, Result, ensure};
use lockstep_oracle::{Language, Outcome, Settings, language, languages};

use crate::table::{Table, target, times};
use crate::{Scale, programs};

/// Each workload, and its size.
const WORKLOADS: [(&str, u64); 3] =
    [("loop", 2_000_000), ("recursion", 300_000), ("allocation", 500_000)];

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

fn class() -> Result<&'static Language> {
    language("class").context("the language that Redex models is missing")
}

/// Steps a second on the program that Redex runs.
pub(crate) fn count_to_a_million() -> Result<f64> {
    let class = class()?;
    Ok(Cost::of(class, &programs::text(class, "million", 1)?)?.steps_per_second())
}

/// Steps a second on the loop, the recursion and the allocation.
fn rates(language: &'static Language, scale: Scale) -> Result<Vec<f64>> {
    let rate = |&(workload, size): &(&str, u64)| {
        let cost = Cost::of(language, &programs::text(language, workload, scale.of(size))?);
        cost.map(Cost::steps_per_second).with_context(|| format!("{}: {workload}", language.id()))
    };
    WORKLOADS.iter().map(rate).collect()
}

pub(crate) fn table(scale: Scale) -> Result<Table> {
    let header = ["language", "loop", "recursion", "allocation", "most behind `class`", "target"];
    let mut speed = Table::new("Millions of steps a second", &header);
    let class = class()?;
    let baseline = rates(class, scale)?;
    for language in languages() {
        let rates = if language == class { baseline.clone() } else { rates(language, scale)? };
        let name = format!("`{}`", language.id());

        let lag = baseline.iter().zip(&rates).map(|(base, it)| base / it).fold(0.0, f64::max);
        let cells = rates.iter().map(|rate| format!("{:.0}", rate / 1e6));
        speed.row(name, cells.chain([times(lag), target("at most 5×", lag <= 5.0)]));
    }
    Ok(speed)
}
