//! The options that describe an assignment, which the grading commands share.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use indicatif::ProgressBar;
use lockstep_oracle::Language;

use super::{note, thread_pool};
use crate::grade::{Exam, Grader, Payload, Policy, Protocol, Suite};
use crate::lookup;

#[derive(clap::Args)]
pub(super) struct AssignmentArgs {
    /// The language that the submission interprets
    #[arg(long, value_parser = lookup::language)]
    lang: &'static Language,
    /// What the submission prints
    #[arg(long, value_enum, default_value_t = Protocol::Answer)]
    protocol: Protocol,
    /// What the submission gets on standard input
    #[arg(long, value_enum, default_value_t = Payload::Source)]
    send: Payload,
    /// Decides the generated tests
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Also test the places where the source surprises its readers
    #[arg(long)]
    quirks: bool,
    /// Add the programs in this folder to the suite
    #[arg(long, value_name = "DIR")]
    pub(super) tests: Option<PathBuf>,
    /// A TOML file that says what each topic is worth
    #[arg(long, value_name = "FILE")]
    pub(super) weights: Option<PathBuf>,
    /// First run this shell command, in a copy of the submission's folder
    #[arg(long, value_name = "SCRIPT")]
    build: Option<String>,
    /// The time for one run
    #[arg(long, value_name = "TIME", default_value = "10s", value_parser = duration)]
    timeout: Duration,
    /// The time for making failures small
    #[arg(long, value_name = "TIME", default_value = "15s", value_parser = duration)]
    shrink_time: Duration,
    /// Start no run later than this after a submission's first
    #[arg(long, value_name = "TIME", value_parser = duration)]
    pub(super) time_limit: Option<Duration>,
    /// The memory for one run
    #[arg(long, value_name = "MIB", default_value_t = 2048, value_parser = clap::value_parser!(u32).range(1..))]
    pub(super) memory: u32,
    /// Let the submission read this file or folder
    #[arg(long, value_name = "PATH")]
    allow: Vec<PathBuf>,
    /// Give the submission this environment variable
    #[arg(long, value_name = "NAME[=VALUE]")]
    env: Vec<String>,
}

/// How grading is done on this machine.
#[derive(clap::Args)]
pub(super) struct HostArgs {
    /// Keep the submission from reading this file or folder
    #[arg(long, value_name = "PATH")]
    hide: Vec<PathBuf>,
    /// Run the submission under this user and group number; needs root
    #[arg(long, value_name = "UID")]
    user: Option<u32>,
    /// Runs to make at once [default: one for each core]
    #[arg(long, value_name = "J", default_value_t = 0, hide_default_value = true)]
    jobs: u8,
}

/// `10s`, `500ms` or `2m`, or a bare number of seconds.
fn duration(text: &str) -> Result<Duration> {
    let time = match text.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds)?,
        Err(_) => humantime::parse_duration(text)?,
    };
    ensure!(time <= Duration::from_secs(24 * 3600), "that is longer than a day");
    Ok(time)
}

impl AssignmentArgs {
    pub(super) fn suite(&self) -> Result<Suite> {
        ensure!(!self.timeout.is_zero(), "--timeout must be more than 0");
        let exam = Exam {
            language: self.lang,
            protocol: self.protocol,
            send: self.send,
            quirks: self.quirks,
        };
        let suite = Suite::new(exam, self.seed, self.tests.as_deref(), self.weights.as_deref())?;
        suite.warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
        Ok(suite)
    }

    /// A grader that also keeps submissions from reading the `results`.
    pub(super) fn grader(&self, host: &HostArgs, results: Vec<PathBuf>) -> Result<Grader> {
        for path in self.allow.iter().chain(&host.hide) {
            path.metadata().with_context(|| format!("cannot find {}", path.display()))?;
        }
        let environment = self.env.iter().map(|entry| variable(entry)).collect::<Result<_>>()?;
        let suite = self.suite()?;
        let policy = Policy {
            memory: u64::from(self.memory) << 20,
            allowed: self.allow.clone(),
            hidden: [&host.hide[..], &suite.secrets, &results].concat(),
            environment,
            user: host.user,
        };
        let Self { timeout, shrink_time, time_limit, .. } = *self;
        Ok(Grader { suite, policy, build: self.build.clone(), timeout, shrink_time, time_limit })
    }

    /// The same options as words, but for `--tests` and `--weights`.
    pub(super) fn words(&self) -> Result<Vec<String>> {
        let time = |time| humantime::format_duration(time).to_string();
        let name = |value: Option<clap::builder::PossibleValue>| {
            value.map(|value| value.get_name().to_owned()).unwrap_or_default()
        };
        let mut options = vec![
            ("lang", self.lang.id().to_owned()),
            ("protocol", name(self.protocol.to_possible_value())),
            ("send", name(self.send.to_possible_value())),
            ("seed", self.seed.to_string()),
            ("timeout", time(self.timeout)),
            ("shrink-time", time(self.shrink_time)),
            ("memory", self.memory.to_string()),
        ];
        options.extend(self.time_limit.map(|limit| ("time-limit", time(limit))));
        options.extend(self.build.clone().map(|script| ("build", script)));
        options.extend(self.allow.iter().map(|path| ("allow", path.display().to_string())));
        for entry in &self.env {
            let (name, value) = variable(entry)?;
            options.push(("env", format!("{}={}", name.display(), value.display())));
        }
        let words = options.into_iter().map(|(option, value)| format!("--{option}={value}"));
        Ok(words.chain(self.quirks.then(|| "--quirks".to_owned())).collect())
    }
}

fn variable(entry: &str) -> Result<(OsString, OsString)> {
    Ok(match entry.split_once('=') {
        Some((name, value)) => (name.into(), value.into()),
        None => (entry.into(), env::var_os(entry).with_context(|| format!("${entry} is not set"))?),
    })
}

impl HostArgs {
    pub(super) fn jobs(&self) -> usize {
        self.jobs.into()
    }
}

/// Does the work on this many threads, 0 for one on each core.
pub(super) fn on_threads<T: Send>(
    jobs: usize,
    work: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    thread_pool(jobs)?.install(work)
}

/// Shown only if standard error is a terminal, and cleared when it is dropped.
pub(super) fn progress(tests: usize) -> ProgressBar {
    ProgressBar::new(tests as u64).with_finish(indicatif::ProgressFinish::AndClear)
}
