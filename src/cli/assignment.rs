//! The options that describe an assignment, which the grading commands share.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::ProgressBar;
use lockstep_generators::Without;
use lockstep_oracle::Language;
use lockstep_reports::grade::Visibility;

use super::command::{CommandArgs, ConfinementArgs};
use super::options::time_allowed;
use super::{note, thread_pool};
use crate::grade::{Folders, Grader, Suite};
use crate::outside::{Interface, sandbox};
use crate::{custom, files, lookup};

/// The options that say how a submission is run and what is shown, and not what is asked of it.
const CIRCUMSTANCES: [&str; 11] = [
    "--allow",
    "--build",
    "--build-timeout",
    "--env",
    "--hidden-visibility",
    "--memory",
    "--serve",
    "--shrink-time",
    "--time-limit",
    "--timeout",
    "--visibility",
];

#[derive(clap::Args)]
pub(super) struct AssignmentArgs {
    /// The language that the submission interprets, by id or TOML file
    #[arg(long, value_parser = lookup::argument)]
    lang: &'static Language,
    #[command(flatten)]
    pub(super) command: CommandArgs,
    /// Decides the generated tests [default: 1, or for `gradescope` a new one]
    #[arg(long, value_name = "S")]
    pub(super) seed: Option<u64>,
    /// Read the seed from this file, which keeps it out of every command line
    #[arg(long, value_name = "FILE", conflicts_with = "seed")]
    pub(super) seed_file: Option<PathBuf>,
    /// The number of generated tests, unless every rule and mutant needs more
    #[arg(long, value_name = "N", default_value_t = 400, value_parser = clap::value_parser!(u16).range(..=10_000))]
    count: u16,
    /// Also test the places where the source surprises its readers
    #[arg(long)]
    quirks: bool,
    /// No program has these: classes, inheritance, traits, loops, arrays, exceptions or threads
    #[arg(long, value_name = "FEATURE,…")]
    without: Option<Without>,
    /// Add the programs in this folder to the suite
    #[arg(long, value_name = "DIR")]
    pub(super) tests: Option<PathBuf>,
    /// The same, but students never see these programs or their answers
    #[arg(long, value_name = "DIR")]
    pub(super) hidden_tests: Option<PathBuf>,
    /// When Gradescope shows the tests and the feedback
    #[arg(long, value_name = "WHEN", default_value = "visible", value_parser = visibility())]
    visibility: Visibility,
    /// When Gradescope shows which hidden tests passed
    #[arg(long, value_name = "WHEN", default_value = "after_published", value_parser = visibility())]
    hidden_visibility: Visibility,
    /// A TOML file that says what each topic is worth
    #[arg(long, value_name = "FILE")]
    pub(super) weights: Option<PathBuf>,
    /// The time for making failures small
    #[arg(long, value_name = "TIME", default_value = "15s", value_parser = time_allowed)]
    shrink_time: Duration,
    /// Start no run later than this after a submission is built
    #[arg(long, value_name = "TIME", value_parser = time_allowed)]
    pub(super) time_limit: Option<Duration>,
}

/// How grading is done on this machine.
#[derive(clap::Args)]
pub(super) struct HostArgs {
    #[command(flatten)]
    confinement: ConfinementArgs,
    /// Runs to make at once [default: one for each core]
    #[arg(long, value_name = "J", default_value_t = 0, hide_default_value = true)]
    jobs: u8,
}

fn visibility() -> impl TypedValueParser<Value = Visibility> {
    let named = |name: String| Visibility::ALL.into_iter().find(|it| it.name() == name);
    let names = PossibleValuesParser::new(Visibility::ALL.map(Visibility::name));
    names.try_map(move |name| named(name).ok_or("no such visibility"))
}

impl AssignmentArgs {
    pub(super) fn folders(&self) -> Folders<'_> {
        Folders { shown: self.tests.as_deref(), hidden: self.hidden_tests.as_deref() }
    }

    pub(super) fn interface(&self) -> Result<Interface> {
        self.command.interface(self.lang, self.quirks, self.without.unwrap_or_default())
    }

    pub(super) fn seed(&self) -> Result<u64> {
        let Some(path) = &self.seed_file else { return Ok(self.seed.unwrap_or(1)) };
        let seed = files::read_text(path, files::DATA_BYTES)?.trim().parse();
        seed.with_context(|| format!("{}:1: expected a seed, in digits", files::name(path)))
    }

    pub(super) fn suite(&self) -> Result<Suite> {
        let exam = self.interface()?.exam;
        custom::prepare(self.lang, exam.without)?
            .iter()
            .for_each(|it| note(format_args!("warning: {it}")));
        let suite = Suite::new(
            exam,
            self.seed()?,
            self.count.into(),
            self.folders(),
            self.weights.as_deref(),
        )?;
        suite.warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
        Ok(suite)
    }

    /// A grader that also keeps submissions from reading the `results`.
    pub(super) fn grader(&self, host: &HostArgs, results: Vec<PathBuf>) -> Result<Grader> {
        if let Some(program) = self.seed.and_then(|_| sandbox::conceal("--seed")) {
            note(format_args!(
                "warning: a submission can read the seed in the command line of `{program}`; \
                 --seed-file keeps it secret"
            ));
        }
        let mut policy = self.command.policy(&host.confinement)?;
        let suite = self.suite()?;
        policy.hidden.extend(suite.secrets.iter().cloned().chain(results));
        policy.private.extend(custom::of(self.lang).into_iter().flat_map(|it| it.secrets.clone()));
        policy.forbidden.extend(self.seed_file.clone());
        let CommandArgs { serve, timeout, .. } = self.command;
        let (build, shrink_time, time_limit) =
            (self.command.build.clone(), self.shrink_time, self.time_limit);
        let visibility = [self.visibility, self.hidden_visibility];
        Ok(Grader { suite, policy, serve, build, timeout, shrink_time, time_limit, visibility })
    }

    /// The same options as words, but for the seed, the folders of tests and the weights.
    pub(super) fn words(&self) -> Result<Vec<String>> {
        let time = |time| humantime::format_duration(time).to_string();
        let mut options = vec![
            ("lang", self.lang.id().to_owned()),
            ("count", self.count.to_string()),
            ("shrink-time", time(self.shrink_time)),
            ("visibility", self.visibility.name().to_owned()),
            ("hidden-visibility", self.hidden_visibility.name().to_owned()),
        ];
        options.extend(self.time_limit.map(|limit| ("time-limit", time(limit))));
        options.extend(self.without.map(|without| ("without", without.to_string())));
        let words = options.into_iter().map(|(option, value)| format!("--{option}={value}"));
        let quirks = self.quirks.then(|| "--quirks".to_owned());
        Ok(words.chain(quirks).chain(self.command.portable_words()?).collect())
    }

    /// Those of the [words](Self::words) that grades must share to stand side by side.
    pub(super) fn judging_words(&self) -> Result<Vec<String>> {
        let mut words = self.words()?;
        words.retain(|word| !word.split('=').next().is_some_and(|it| CIRCUMSTANCES.contains(&it)));
        Ok(words)
    }
}

impl HostArgs {
    pub(super) fn confinement(&self) -> &ConfinementArgs {
        &self.confinement
    }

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
