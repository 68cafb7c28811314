//! The peer: a PLT Redex model of part of the `class` machine.

use std::io::ErrorKind;
use std::process::Command;

use anyhow::{Result, ensure};
use serde::Deserialize;

use crate::campaigns::Campaign;
use crate::table::{Table, target, times, whole};
use crate::{Scale, bench_file};

/// By the CPU second, without Racket's start-up. Lockstep's figures are by the clock.
#[derive(Clone, Copy, Deserialize)]
pub(crate) struct Redex {
    steps_per_second: f64,
    programs_per_second: f64,
}

/// `None` if Racket is not installed.
pub(crate) fn measure(scale: Scale) -> Result<Option<Redex>> {
    let mut racket = Command::new("racket");
    racket.args(["redex/bench.rkt", "programs/class/million.ss"].map(bench_file));
    let output = match racket.args([100_000, 1_000].map(|it| scale.of(it).to_string())).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        output => output?,
    };
    ensure!(output.status.success(), "Redex failed: {}", String::from_utf8_lossy(&output.stderr));
    Ok(Some(serde_json::from_slice(&output.stdout)?))
}

pub(crate) fn comparison(redex: Option<Redex>, steps_per_second: f64, small: &Campaign) -> Table {
    let header = ["`class`, on one core", "Lockstep", "Redex", "ratio", "target"];
    let mut table = Table::new("Against PLT Redex", &header);
    let mut row = |name: String, ours: f64, theirs: Option<f64>, least: f64| {
        let goal = format!("at least {}×", whole(least));
        let cells = match theirs {
            Some(it) => [whole(it), times(ours / it), target(&goal, ours / it >= least)],
            None => ["not measured".to_owned(), String::new(), goal],
        };
        table.row(name, [whole(ours)].into_iter().chain(cells));
    };
    let name = "steps a second, counting to a million".to_owned();
    row(name, steps_per_second, redex.map(|it| it.steps_per_second), 1_000.0);
    let name = format!("programs a second, of {:.0} tokens (`{}`)", small.tokens(), small.options);
    row(name, small.programs_per_second(), redex.map(|it| it.programs_per_second), 30.0);
    table
}
