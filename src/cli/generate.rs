//! `lockstep gen`.

use std::path::PathBuf;

use anyhow::{Result, bail};
use lockstep_generators::Generator;
use lockstep_oracle::Language;
use serde_json::json;

use super::generation::{GeneratorArgs, JobsArgs};
use super::{Context, Status, print, print_json};
use crate::campaign::{self, Effort, Plan, Trial};
use crate::programs::{Programs, settings};
use crate::suite::NewSuite;
use crate::{files, lookup};

/// The programs that are looked through for `--rules`.
const PROGRAMS_FOR_RULES: u64 = 20_000;

/// Write generated programs with their expected results, for `test` to read
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lockstep gen --lang class --seed 7 --count 50 --out tests
  lockstep gen --lang kool --rules --out one-for-each-rule")]
pub(super) struct Args {
    /// The language
    #[arg(long, value_parser = lookup::language)]
    lang: &'static Language,
    /// The number of programs [default: 100]; with --rules, how many to look through
    #[arg(long, value_name = "N")]
    count: Option<u64>,
    /// Write the smallest program found for each rule, under the rule's name
    #[arg(long)]
    rules: bool,
    /// Write the very programs of `fuzz --lang L`, edited and ill-typed ones too
    #[arg(long, conflicts_with = "rules")]
    campaign: bool,
    #[command(flatten)]
    generator: GeneratorArgs,
    #[command(flatten)]
    jobs: JobsArgs,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        let out = files::prepare_out(&self.out)?;
        let mut suite = NewSuite::new(&out, PathBuf::new());
        match (self.rules, self.campaign) {
            (true, _) => self.one_for_each_rule(&mut suite)?,
            (_, true) => self.of_the_campaign(&mut suite)?,
            _ => self.numbered(&mut suite)?,
        }
        let files = suite.finish()?;
        if context.json {
            let (language, seed) = (self.lang.id(), self.generator.seed);
            print_json(
                &json!({"format": 1, "language": language, "seed": seed, "programs": files.len(), "files": files}),
            )?;
        } else {
            let noun = if files.len() == 1 { "program" } else { "programs" };
            print(format_args!("{} {noun} written to {}\n", files.len(), self.out.display()))?;
        }
        Ok(Status::Yes)
    }

    /// Only programs that `check` accepts, and whose result every correct interpreter shares.
    fn numbered(&self, suite: &mut NewSuite<'_>) -> Result<()> {
        let mut options = self.generator.options(&[self.lang]);
        options.graded = true;
        let (generator, count) = (Generator::new(&options), self.count.unwrap_or(100));
        let (mut indices, width) = (0.., count.to_string().len());
        for number in 1..=count {
            for index in indices.by_ref() {
                let trial =
                    Trial::of(&generator.sample(self.generator.seed, index), self.lang, None);
                if let Some(failure) = trial.failure {
                    bail!(
                        "generated program {index} has found a fault in Lockstep: {}",
                        failure.message
                    );
                }
                let is_fair = trial.lowered.is_some_and(|lowered| lowered.is_well_typed())
                    && trial.result.is_some_and(|result| result.is_conclusive());
                if let Some(program) = trial.program.filter(|_| is_fair) {
                    suite.add(&format!("p{number:0width$}"), &program)?;
                    break;
                }
            }
        }
        Ok(())
    }

    /// Each is named after its index. One whose run is inconclusive has no result to expect.
    fn of_the_campaign(&self, suite: &mut NewSuite<'_>) -> Result<()> {
        let (options, count) = (self.generator.options(&[self.lang]), self.count.unwrap_or(100));
        let programs =
            self.jobs.pool()?.install(|| Programs::new(&options, self.generator.seed, count));
        for index in 0..count {
            let name = format!("p{index:0width$}", width = count.to_string().len());
            let Some(text) = programs.draw(index).text(self.lang) else { continue };
            match self.lang.parse(&text) {
                Ok(it) if it.run(&settings(&it)).is_conclusive() => suite.add(&name, &it)?,
                _ => suite.add_unanswered(&name, self.lang, &text)?,
            }
        }
        Ok(())
    }

    fn one_for_each_rule(&self, suite: &mut NewSuite<'_>) -> Result<()> {
        let mut plan = Plan::of_language(
            self.lang,
            self.generator.seed,
            self.count.unwrap_or(PROGRAMS_FOR_RULES),
        );
        plan.options = self.generator.options(&[self.lang]);
        let campaign = self.jobs.pool()?.install(|| {
            let mut campaign = campaign::run_quietly(&plan);
            campaign::shrink_examples(&mut campaign, Effort::Thorough, |_, _| true);
            campaign
        });
        let mut examples = campaign.languages.values().flat_map(|tally| &tally.smallest);
        examples.try_for_each(|(rule, example)| suite.add(rule, &self.lang.parse(&example.text)?))
    }
}
