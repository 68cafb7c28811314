//! `lockstep gen`.

use std::collections::HashSet;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use lockstep_generators::Generator;
use lockstep_oracle::Language;
use rayon::prelude::*;
use serde_json::json;

use super::generation::{self, GeneratorArgs, JobsArgs};
use super::{Context, Status, print, print_json};
use crate::campaign::{self, Effort, Plan, Trial};
use crate::custom::{self, Custom};
use crate::outside::{Budget, Exam};
use crate::programs::{Programs, input_for, settings};
use crate::suite::NewSuite;
use crate::{files, lookup};

/// The programs that are looked through for `--rules`.
const PROGRAMS_FOR_RULES: u64 = 20_000;
const OUTSIDE_PROGRAMS_FOR_RULES: u64 = 1_000;

/// How many programs of an instructor's own language are looked through for one that is written.
const TRIES: u64 = 10;

/// Write generated programs with their expected results, for `test` to read
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lockstep gen --lang class --seed 7 --count 50 --out tests
  lockstep gen --lang kool --rules --out one-for-each-rule")]
pub(super) struct Args {
    /// The language, by id or TOML file
    #[arg(long, value_parser = lookup::argument)]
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
        self.jobs.pool()?.install(|| generation::prepare(&self.generator.options(&[self.lang])))?;
        let out = files::prepare_out(&self.out)?;
        let mut suite = NewSuite::new(&out, PathBuf::new());
        match (self.rules, self.campaign) {
            (true, _) => self.one_for_each_rule(&mut suite)?,
            (_, true) => self.of_the_campaign(&mut suite)?,
            _ if self.lang.is_outside() => self.edited(&mut suite)?,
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

    /// The programs of an instructor's own language that are new, and have a steady answer.
    fn edited(&self, suite: &mut NewSuite<'_>) -> Result<()> {
        let (options, count) = (self.generator.options(&[self.lang]), self.count.unwrap_or(100));
        let (pool, mut seen) = (self.jobs.pool()?, HashSet::new());
        let mut programs = Programs::new(&options, self.generator.seed, 0);
        let first = custom::of(self.lang).map_or(0, Custom::seeds) as u64;
        let (mut next, last) = (first, first.saturating_add(count.saturating_mul(TRIES)));
        while let missing @ 1.. = count - seen.len() as u64 {
            ensure!(next < last, "only {} programs have an answer", seen.len());
            pool.install(|| programs.extend_to(next));
            let indices = next..programs.end().min(next.saturating_add(missing));
            let steady = |index| {
                let program = programs.draw(index).program(self.lang)?;
                let exam = Exam::plain(self.lang);
                let question =
                    exam.fair_question(&program, input_for(self.lang), Budget::CAMPAIGN)?;
                custom::is_steady(self.lang, &question, 1).then_some(question.text)
            };
            next = indices.end;
            for text in
                pool.install(|| indices.into_par_iter().filter_map(steady).collect::<Vec<_>>())
            {
                if seen.insert(text.clone()) {
                    let name = format!("p{:01$}", seen.len(), count.to_string().len());
                    suite.add(&name, &self.lang.parse(&text)?)?;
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
        let usual =
            if self.lang.is_outside() { OUTSIDE_PROGRAMS_FOR_RULES } else { PROGRAMS_FOR_RULES };
        let mut plan =
            Plan::of_language(self.lang, self.generator.seed, self.count.unwrap_or(usual));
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
