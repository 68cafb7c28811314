//! Whole campaigns: programs a second, where the time goes, and memory.

use std::collections::BTreeMap;

use anyhow::Result;
use serde::Deserialize;

use crate::table::{Table, target, times, whole};
use crate::{Scale, process};

/// What is needed of the document that `fuzz --json` prints.
#[derive(Deserialize)]
struct Document {
    programs: f64,
    languages: BTreeMap<String, Tally>,
    timing: Timing,
}

#[derive(Deserialize)]
struct Tally {
    mean_tokens: f64,
}

#[derive(Deserialize)]
struct Timing {
    seconds: f64,
    generating: f64,
    lowering: f64,
    checking: f64,
    running: f64,
}

pub(crate) struct Campaign {
    pub(crate) options: String,
    document: Document,
    megabytes: Option<f64>,
}

impl Campaign {
    fn run(options: &str, count: u64) -> Result<Self> {
        let (document, megabytes) =
            process::watch(&format!("fuzz --json --seed 1 --count {count} {options}"))?;
        Ok(Self { options: options.to_owned(), document, megabytes })
    }

    pub(crate) fn programs_per_second(&self) -> f64 {
        self.document.programs / self.document.timing.seconds
    }

    /// The mean size of a program, over the languages.
    pub(crate) fn tokens(&self) -> f64 {
        let languages = &self.document.languages;
        languages.values().map(|it| it.mean_tokens).sum::<f64>() / languages.len() as f64
    }
}

/// A `class` campaign at the smallest `--size` whose programs have 100 tokens on average.
pub(crate) fn small_programs(scale: Scale) -> Result<Campaign> {
    let options = |size: u64| format!("--lang class --jobs 1 --size {size}");
    let mut size = 1;
    while size < 1_000 && Campaign::run(&options(size), 1_000)?.tokens() < 100.0 {
        size += 1 + size / 10;
    }
    Campaign::run(&options(size), scale.of(100_000))
}

pub(crate) fn tables(scale: Scale) -> Result<Vec<Table>> {
    let count = scale.of(20_000);
    let one = Campaign::run("--jobs 1", count)?;
    let two = Campaign::run("--jobs 2", count)?;
    let longer = Campaign::run("--jobs 2", 10 * count)?;
    Ok(vec![throughput(&one, &two), split(&one.document.timing), memory(&two, &longer)])
}

fn throughput(one: &Campaign, two: &Campaign) -> Table {
    let header = ["threads", "programs a second", "speed-up", "target"];
    let mut table = Table::new("The default campaign", &header);
    let (single, double) = (one.programs_per_second(), two.programs_per_second());
    table.row("1", [whole(single), String::new(), target("at least 1,000", single >= 1_000.0)]);
    let gain = double / single;
    table.row("2", [whole(double), times(gain), target("at least 1.8×", gain >= 1.8)]);
    table
}

fn split(timing: &Timing) -> Table {
    let mut table = Table::new("Where its time goes", &["stage", "share on one thread"]);
    let &Timing { seconds, generating, lowering, checking, running } = timing;
    for (stage, spent) in [
        ("generating, and evaluating the model", generating),
        ("lowering", lowering),
        ("parsing and checking", checking),
        ("running", running),
        ("the rest", (seconds - generating - lowering - checking - running).max(0.0)),
    ] {
        table.row(stage, [format!("{:.0}%", 100.0 * spent / seconds)]);
    }
    table
}

fn memory(short: &Campaign, long: &Campaign) -> Table {
    let mut table = Table::new("Its peak memory", &["programs, on two threads", "MB", "target"]);
    let (few, many) = (whole(short.document.programs), whole(long.document.programs));
    let Some((before, after)) = short.megabytes.zip(long.megabytes) else {
        table.row(many, ["measured only on Linux".to_owned(), String::new()]);
        return table;
    };
    table.row(few, [format!("{before:.1}"), target("under 200", before < 200.0)]);
    let is_flat = after < 200.0 && after <= 1.1 * before;
    table.row(many, [format!("{after:.1}"), target("under 200, and within 10% of that", is_flat)]);
    table
}
