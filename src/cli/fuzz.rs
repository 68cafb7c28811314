//! `lockstep fuzz`.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use anyhow::{Context as _, Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use lockstep_oracle::Language;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::generation::{GeneratorArgs, JobsArgs};
use super::reporting::ReportArgs;
use super::{Context, Status, note};
use crate::campaign::{self, Extent, Plan, Referee, Shard, Watch};
use crate::lookup;

const DEFAULT_TIME: Duration = Duration::from_secs(10);

/// Where findings go if there is no `--out`.
const DEFAULT_OUT: &str = "lockstep-out";

/// Run generated programs on every language, side by side
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lockstep fuzz
  lockstep fuzz --count 100000 --out report
  lockstep fuzz --mutant class/wrong-pitch --count 1000
  lockstep fuzz --lang typol-java --jvm --count 5000

Exit status 1 means that there is a finding. Without --out, findings are saved in lockstep-out.
Ctrl-C or SIGTERM ends the campaign and reports what it has found; a second one ends it at once.")]
pub(super) struct Args {
    /// The languages, separated by commas [default: all]
    #[arg(long, value_name = "L", value_delimiter = ',', value_parser = lookup::language)]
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
    #[command(flatten)]
    jobs: JobsArgs,
    #[command(flatten)]
    report: ReportArgs,
}

/// A bare number is seconds.
fn duration(text: &str) -> Result<Duration> {
    Ok(text.parse().map(Duration::from_secs).or_else(|_| humantime::parse_duration(text))?)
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
        let plan = self.plan()?;
        let mut reporter = self.report.prepare()?;
        let (pool, stop, bar) = (self.jobs.pool()?, stop_on_signals()?, progress_bar(&plan));
        let watch = Watch { stop: &stop, progress: &|programs| bar.inc(programs) };
        let campaign = pool.install(|| campaign::run(&plan, &watch));
        bar.finish_and_clear();
        if self.report.out.is_none() && !campaign.findings.is_empty() {
            self.report.out = Some(DEFAULT_OUT.into());
            match self.report.prepare() {
                Ok(saving) => reporter = saving,
                Err(error) => note(format_args!("warning: the findings are not saved: {error:#}")),
            }
        }
        let status = pool.install(|| reporter.conclude(campaign, context))?;
        plan.referee.iter().try_for_each(|referee| referee.health())?;
        Ok(status)
    }

    fn plan(&self) -> Result<Plan> {
        let options = self.generator.options(&self.lang);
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
        Ok(Plan { seed: self.generator.seed, options, extent, shard, mutant, referee })
    }
}

fn stop_on_signals() -> Result<Arc<AtomicBool>> {
    let stop = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        // This one acts only if the flag is set already.
        flag::register_conditional_shutdown(signal, 128 + signal, Arc::clone(&stop))?;
        flag::register(signal, Arc::clone(&stop))?;
    }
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
