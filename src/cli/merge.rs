//! `lockstep merge`.

use std::path::PathBuf;

use anyhow::{Context as _, Result};
use lockstep_oracle::Language;
use lockstep_reports::campaign::{self, Missing};

use super::generation::JobsArgs;
use super::reporting::ReportArgs;
use super::{Context, Status, note};
use crate::report::Folder;
use crate::{files, lookup};

/// Join the shards of a campaign into one result
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  lockstep fuzz --seed 7 --count 20000 --shard 1/2 --out shard-1
  lockstep fuzz --seed 7 --count 20000 --shard 2/2 --out shard-2
  lockstep merge shard-1 shard-2 --out merged

Given one whole campaign, this writes its reports again.")]
pub(super) struct Args {
    /// The --out folder of each shard, or its campaign.json
    #[arg(required = true, value_name = "DIR")]
    shards: Vec<PathBuf>,
    /// The TOML file of the language, if it is your own
    #[arg(long, value_name = "FILE", value_parser = lookup::argument)]
    lang: Option<&'static Language>,
    /// Merge even if shards are missing; the result says which it covers
    #[arg(long)]
    partial: bool,
    #[command(flatten)]
    jobs: JobsArgs,
    #[command(flatten)]
    report: ReportArgs,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        // A shard that was killed has made its folder, and nothing more.
        let is_lost = |path: &&PathBuf| self.partial && path.is_dir() && !Folder::is_finished(path);
        let (lost, shards): (Vec<_>, Vec<_>) = self.shards.iter().partition(is_lost);
        lost.iter().for_each(|it| note(format_args!("warning: {} holds no result", it.display())));
        let parts = shards.iter().map(|path| Ok((files::name(path), Folder::read(path)?)));
        let missing = if self.partial { Missing::Allow } else { Missing::Refuse };
        let merged = campaign::merge(parts.collect::<Result<_>>()?, missing)?;
        if let Some(language) = self.lang {
            let id = language.id();
            let tally =
                merged.languages.get(id).with_context(|| format!("the shards did not run {id}"))?;
            for rule in tally.rules.keys() {
                language.add_rule(rule, Language::UNGROUPED, "", false);
            }
        }
        let reporter = self.report.prepare()?;
        self.jobs.pool()?.install(|| reporter.conclude(merged, context))
    }
}
