//! The `lockstep` binary seen from outside: the time of a command, and its peak memory.

use std::io::Seek;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use anyhow::{Result, ensure};
use lockstep_oracle::languages;
use serde::de::DeserializeOwned;

use crate::programs;
use crate::table::{Table, target};

pub(crate) const LOCKSTEP: &str = env!("CARGO_BIN_EXE_lockstep");

pub(crate) fn hardware() -> String {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let processor = field("/proc/cpuinfo", "model name").unwrap_or(env::consts::ARCH.to_owned());
    let build = if cfg!(debug_assertions) { "a debug" } else { "an optimised" };
    format!(
        "Measured on {cores} cores of {processor}, under {}, in {build} build.",
        env::consts::OS
    )
}

/// The value of a line `name: value` in one of Linux's files.
fn field(file: &str, name: &str) -> Option<String> {
    let text = fs::read_to_string(file).ok()?;
    let (_, value) = text.lines().find(|line| line.starts_with(name))?.split_once(':')?;
    Some(value.trim().to_owned())
}

/// The JSON that a command prints, and its peak resident memory in MB where Linux tells that.
pub(crate) fn watch<T: DeserializeOwned>(arguments: &str) -> Result<(T, Option<f64>)> {
    let (folder, mut stdout) = (tempfile::tempdir()?, tempfile::tempfile()?);
    let mut command = Command::new(LOCKSTEP);
    command.args(arguments.split_whitespace()).current_dir(&folder);
    let mut child = command.stdout(stdout.try_clone()?).stderr(Stdio::null()).spawn()?;
    let status_file = format!("/proc/{}/status", child.id());
    let mut peak = None;
    let status = loop {
        thread::sleep(Duration::from_millis(5));
        let kibibytes = field(&status_file, "VmHWM");
        peak = kibibytes.and_then(|it| it.trim_end_matches(" kB").parse::<f64>().ok()).or(peak);
        if let Some(status) = child.try_wait()? {
            break status;
        }
    };
    ensure!(status.success(), "`lockstep {arguments}` ended with {status}");
    stdout.rewind()?;
    let document = serde_json::from_reader(std::io::BufReader::new(stdout))?;
    Ok((document, peak.map(|kibibytes| kibibytes * 1024.0 / 1e6)))
}

/// The median time of `run` on each language's loop, taken once round.
pub(crate) fn start_up() -> Result<Table> {
    const RUNS: usize = 31;
    let mut table = Table::new("Start-up", &["`run` on a tiny program", "milliseconds", "target"]);
    let folder = tempfile::tempdir()?;
    for language in languages() {
        let file = folder.path().join("tiny").with_extension(language.extension());
        fs::write(&file, programs::text(language, "loop", 1)?)?;
        let mut times = Vec::new();
        for _ in 0..RUNS {
            let start = Instant::now();
            let status = Command::new(LOCKSTEP).arg("run").arg(&file).output()?.status;
            times.push(start.elapsed());
            ensure!(status.success(), "the tiny {} program ended with {status}", language.id());
        }
        times.sort();
        let median = times[RUNS / 2].as_secs_f64() * 1e3;
        let cells = [format!("{median:.1}"), target("under 10", median < 10.0)];
        table.row(format!("`{}`", language.id()), cells);
    }
    Ok(table)
}
