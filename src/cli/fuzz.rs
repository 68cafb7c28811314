//! `lockstep fuzz`.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use anyhow::{Context as _, Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use lockstep_generators::Options;
use lockstep_oracle::Language;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::command::{CommandArgs, ConfinementArgs};
use super::generation::{self, GeneratorArgs, JobsArgs};
use super::options::duration;
use super::reporting::ReportArgs;
use super::{Context, Status, note};
use crate::campaign::{self, Command, Extent, Invocation, Plan, Referee, Shard, Watch};
use crate::lookup;

const DEFAULT_TIME: Duration = Duration::from_secs(10);

/// Where findings go if there is no `--out`.
const DEFAULT_OUT: &str = "lockstep-out";

/// Run generated programs on every language side by side, or on your own interpreter
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lockstep fuzz
  lockstep fuzz --count 100000 --out report
  lockstep fuzz --mutant class/wrong-pitch --count 1000
  lockstep fuzz --lang typol-java --jvm --count 5000
  lockstep fuzz --lang class --time 10m -- ./xrun
  lockstep fuzz --lang kool --send ast --serve --tests regressions -- python3 kool.py --serve

Exit status 1 means that there is a finding. Without --out, findings are saved in lockstep-out.
Ctrl-C or SIGTERM ends the campaign and reports what it has found; a later one ends it at once.")]
pub(super) struct Args {
    /// The languages, separated by commas, or the TOML file of your own [default: all]
    #[arg(long, value_name = "L", value_delimiter = ',', value_parser = lookup::argument)]
    lang: Vec<&'static Language>,
    /// The number of programs, over all shards
    #[arg(long, value_name = "N", group = "extent")]
    count: Option<u64>,
    /// How long to run, such as 90s or 10m [default: 10s]
    #[arg(long, value_name = "TIME", group = "extent", value_parser = duration)]
    time: Option<Duration>,
    /// Run just the program with this index, as a finding's replay command does
    #[arg(long, value_name = "INDEX", group = "extent", conflicts_with = "shard")]
    only: Option<u64>,
    #[command(flatten)]
    generator: GeneratorArgs,
    /// Run every Nth program, starting with the Ith; I counts from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    /// Also run this wrong version of a rule, to see the campaign catch it
    #[arg(long, value_name = "L/NAME")]
    mutant: Option<String>,
    /// Also run each typol-java program on the JDK that is on PATH
    #[arg(long)]
    jvm: bool,
    /// First run the programs in this file or folder, such as the findings of earlier campaigns
    #[arg(long, value_name = "PATH")]
    tests: Option<PathBuf>,
    /// Stop at the first finding
    #[arg(long)]
    fail_fast: bool,
    /// The time for making each of the command's failures small; 0 leaves all findings as they are
    #[arg(long, value_name = "TIME", default_value = "60s", value_parser = duration)]
    shrink_time: Duration,
    #[command(flatten)]
    jobs: JobsArgs,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten, next_help_heading = "With a command")]
    running: CommandArgs,
    #[command(flatten)]
    confinement: ConfinementArgs,
    /// An interpreter for the one --lang, in which {file} stands for the path of the program
    #[arg(last = true, value_name = "COMMAND", help_heading = "Arguments")]
    command: Vec<OsString>,
}

fn shard(text: &str) -> Result<Shard> {
    let numbers =
        text.split_once('/').and_then(|(index, of)| index.parse().ok().zip(of.parse().ok()));
    let (index, of) = numbers.context("expected I/N, such as 2/8")?;
    ensure!((1..=of).contains(&index), "shards count from 1 to {of}");
    Ok(Shard { index, of })
}

impl Args {
    pub(super) fn run(mut self, context: &Context) -> Result<Status> {
        let pool = self.jobs.pool()?;
        pool.install(|| generation::prepare(&self.generator.options(&self.lang)))?;
        let plan = self.plan()?;
        let mut reporter = self.report.prepare()?;
        let (stop, bar) = (stop_on_signals()?, progress_bar(&plan));
        let watch = Watch { stop: &stop, progress: &|programs| bar.inc(programs) };
        let campaign = pool.install(|| campaign::run(&plan, &watch));
        bar.finish_and_clear();
        if campaign.asked == 0 && campaign.findings.is_empty() {
            plan.command.iter().try_for_each(|command| command.health())?;
        }
        if self.report.out.is_none() && !campaign.findings.is_empty() {
            self.report.out = Some(DEFAULT_OUT.into());
            match self.report.prepare() {
                Ok(saving) => reporter = saving,
                Err(error) => note(format_args!("warning: the findings are not saved: {error:#}")),
            }
        }
        let status = pool.install(|| reporter.conclude(campaign, context))?;
        plan.referee.iter().try_for_each(|referee| referee.health())?;
        plan.command.iter().try_for_each(|command| command.health())?;
        Ok(status)
    }

    fn plan(&self) -> Result<Plan> {
        let mut options = self.generator.options(&self.lang);
        options.graded = !self.command.is_empty();
        let only_language =
            if let [language] = options.languages[..] { Some(language) } else { None };
        let mutant =
            self.mutant.as_ref().map(|name| lookup::mutant(name, only_language)).transpose()?;
        if let Some((owner, _)) = mutant {
            ensure!(
                options.languages.contains(&owner),
                "the mutant is one of {}, which --lang leaves out",
                owner.id()
            );
        }
        let extent = self.count.map(Extent::Count).or(self.only.map(Extent::Only));
        let extent = extent.unwrap_or(Extent::Time(self.time.unwrap_or(DEFAULT_TIME)));
        let shard = self.shard.unwrap_or(Shard::WHOLE);
        ensure!(
            !self.jvm || options.languages.contains(&Referee::language()),
            "--jvm runs the programs of typol-java, which --lang leaves out"
        );
        let referee = self.jvm.then(Referee::new).transpose()?.map(Arc::new);
        let command = options.graded.then(|| self.command(only_language, &options));
        let command = command.transpose()?.map(Arc::new);
        let load = |path| campaign::load_tests(path, &options.languages, command.as_deref());
        let (tests, warnings) = self.tests.as_deref().map(load).transpose()?.unwrap_or_default();
        warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
        let Self { fail_fast, shrink_time, .. } = *self;
        let plan = Plan::new(options, self.generator.seed, extent);
        Ok(Plan { shard, mutant, referee, command, tests, fail_fast, shrink_time, ..plan })
    }

    fn command(&self, language: Option<&'static Language>, options: &Options) -> Result<Command> {
        let language = language.with_context(|| {
            format!("give --lang, the one language of the command: {}", lookup::known())
        })?;
        Command::new(Invocation {
            command: &self.command,
            interface: self.running.interface(language, options.quirks, options.without)?,
            policy: self.running.policy(&self.confinement)?,
            build: self.running.build.as_deref(),
            timeout: self.running.timeout,
            options: self.running.words(),
        })
    }
}

/// GNU `timeout` signals its child and then the child's group, so two signals may be one request.
fn stop_on_signals() -> Result<Arc<AtomicBool>> {
    const ECHO: Duration = Duration::from_secs(1);
    let [stop, signalled, armed] = [(); 3].map(|()| Arc::new(AtomicBool::new(false)));
    for signal in [SIGINT, SIGTERM] {
        flag::register_conditional_shutdown(signal, 128 + signal, Arc::clone(&armed))?;
        flag::register(signal, Arc::clone(&stop))?;
        flag::register(signal, Arc::clone(&signalled))?;
    }
    // Windows has no way to wait for a signal.
    thread::spawn(move || {
        while !signalled.load(Ordering::Relaxed) {
            thread::sleep(ECHO / 10);
        }
        thread::sleep(ECHO);
        armed.store(true, Ordering::Relaxed);
    });
    Ok(stop)
}

/// Draws nothing unless standard error is a terminal.
fn progress_bar(plan: &Plan) -> ProgressBar {
    let (bar, template) = match plan.length() {
        Some(length) => {
            (ProgressBar::new(length), "{wide_bar} {human_pos}/{human_len} programs, {eta} left")
        }
        None => (ProgressBar::new_spinner(), "{spinner} {human_pos} programs in {elapsed}"),
    };
    bar.with_style(ProgressStyle::with_template(template).expect("the templates are valid"))
}
