//! Arguments that several commands share.

use std::env;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use lockstep_oracle::{Input, Language, Outcome, Schedule, Settings, limits};

use super::console::Terminal;
use super::{Status, Stdout, note};
use crate::lookup::Part;
use crate::source::{Ending, Source};
use crate::{files, lookup};

#[derive(clap::Args)]
pub(super) struct ProgramArgs {
    /// The program, as source text or as its syntax tree in JSON; - for standard input
    pub(super) file: PathBuf,
    /// The language, by id or TOML file, if the program's extension does not say
    #[arg(long, value_parser = lookup::argument)]
    lang: Option<&'static Language>,
}

impl ProgramArgs {
    /// The command's one program lasts as long as the process. Freeing a large one node by node
    /// would take a third of the command's time.
    pub(super) fn read(&self) -> Result<&'static Source> {
        Ok(Box::leak(Box::new(Source::read(&self.file, self.lang)?)))
    }
}

#[derive(clap::Args)]
pub(super) struct RunArgs {
    #[command(flatten)]
    pub(super) program: ProgramArgs,
    /// The most steps to take
    #[arg(long, value_name = "N", default_value_t = limits::FUEL)]
    fuel: u64,
    /// What the program reads [default: standard input, or the file $LOCKSTEP_INPUT if FILE is -]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// Run this wrong version of a rule; `lockstep rules LANG` lists them
    #[arg(long, value_name = "NAME")]
    mutant: Option<String>,
}

impl RunArgs {
    /// The program's output goes to `echo` as it is printed.
    pub(super) fn settings(
        &self,
        language: &'static Language,
        echo: Option<Stdout>,
    ) -> Result<Settings> {
        let mutant =
            self.mutant.as_ref().map(|name| lookup::mutant_of(name, language, Part::Machine));
        let mutant = mutant.transpose()?;
        let stdin_is_free = !files::is_stdin(&self.program.file);
        ensure!(
            stdin_is_free || !self.input.as_deref().is_some_and(files::is_stdin),
            "the program and its input cannot both come from standard input"
        );
        // A grader sends the program on standard input, and names its input this way.
        let graded =
            env::var_os("LOCKSTEP_INPUT").filter(|path| !stdin_is_free && !path.is_empty());
        let input = self.input.clone().or(graded.map(PathBuf::from));
        let pending = input.map(|path| files::read_text(&path, files::DATA_BYTES));
        // Nothing tells whether a reference would read, so it could not be started without waiting.
        let reads_stdin = stdin_is_free && pending.is_none() && !language.is_outside();
        let mut settings = Settings::default().with_fuel(self.fuel).with_mutant(mutant);
        settings.input =
            Input::console(Terminal { pending: pending.transpose()?, reads_stdin, echo });
        Ok(settings)
    }
}

#[derive(clap::Args)]
pub(super) struct SuiteArgs {
    /// Programs, and folders to look through
    #[arg(required = true, value_name = "PATH")]
    pub(super) paths: Vec<PathBuf>,
    /// The language of the files named, and the only one to look for in folders
    #[arg(long, value_parser = lookup::argument)]
    pub(super) lang: Option<&'static Language>,
    /// The most steps for each program
    #[arg(long, value_name = "N", default_value_t = limits::FUEL)]
    pub(super) fuel: u64,
}

#[derive(clap::Args)]
pub(super) struct ScheduleArgs {
    /// Where several steps are allowed, choose at random from this seed [default: the first]
    #[arg(long, value_name = "SEED")]
    schedule: Option<u64>,
}

impl ScheduleArgs {
    pub(super) fn get(&self) -> Schedule {
        self.schedule.map_or(Schedule::First, Schedule::Seeded)
    }
}

/// `10s`, `500ms` or `2m`, or a bare number of seconds.
pub(super) fn duration(text: &str) -> Result<Duration> {
    Ok(match text.parse::<u64>() {
        Ok(seconds) => Duration::from_secs(seconds),
        Err(_) => match text.parse() {
            Ok(seconds) => Duration::try_from_secs_f64(seconds)?,
            Err(_) => humantime::parse_duration(text)?,
        },
    })
}

/// A [`duration`] that is allowed to an outside command.
pub(super) fn time_allowed(text: &str) -> Result<Duration> {
    let time = duration(text)?;
    ensure!(time <= Duration::from_secs(24 * 3600), "that is longer than a day");
    Ok(time)
}

/// Explains anything but a value on standard error.
pub(super) fn conclude(ending: &Ending) -> Status {
    if let Some(explanation) = &ending.explanation {
        note(explanation);
    }
    Status::yes_if(ending.result.outcome == Outcome::Value)
}
