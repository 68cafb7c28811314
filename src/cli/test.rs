//! `lockstep test`.

use std::io::Write;

use anyhow::Result;
use rayon::prelude::*;
use serde::Serialize;

use super::options::SuiteArgs;
use super::{Context, Status, Stdout, print_json, thread_pool};
use crate::suite::{self, Case, Judgement, Verdict};
use crate::{files, lookup};

/// Run programs against the expected results beside them
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  lockstep test corpus

3-in.ss goes with 3-out.ss. NAME.EXT goes with NAME.out and NAME.in, or NAME.EXT.out and
NAME.EXT.in. A folder's STATUS.tsv may pin outcomes, in lines of a name, a tab and an outcome.")]
pub(super) struct Args {
    #[command(flatten)]
    suite: SuiteArgs,
    /// Test this wrong version of a rule, on the programs of its language
    #[arg(long, value_name = "LANG/NAME")]
    mutant: Option<String>,
    /// Programs to run at once [default: one for each core]
    #[arg(long, value_name = "J", default_value_t = 0, hide_default_value = true)]
    jobs: usize,
}

#[derive(Serialize)]
struct Report {
    format: u32,
    passed: usize,
    failed: usize,
    skipped: usize,
    tests: Vec<Test>,
}

#[derive(Serialize)]
struct Test {
    name: String,
    language: &'static str,
    #[serde(flatten)]
    judgement: Judgement,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        let mutant = self.mutant.map(|name| lookup::mutant(&name, self.suite.lang)).transpose()?;
        let (owner, mutant) = mutant.unzip();
        let cases = suite::discover(&self.suite.paths, self.suite.lang.or(owner))?;
        let test = |case: &Case| Test {
            name: files::name(&case.path),
            language: case.language.id(),
            judgement: suite::judge(case, self.suite.fuel, mutant),
        };
        let pool = thread_pool(self.jobs.min(cases.len()))?;
        let report = Report::new(pool.install(|| cases.par_iter().map(test).collect()));
        if context.json {
            print_json(&report)?;
        } else {
            report.show()?;
        }
        Ok(Status::yes_if(report.failed == 0))
    }
}

impl Report {
    fn new(tests: Vec<Test>) -> Self {
        let [passed, failed, skipped] = [Verdict::Passed, Verdict::Failed, Verdict::Skipped]
            .map(|verdict| tests.iter().filter(|test| test.judgement.verdict == verdict).count());
        Self { format: 1, passed, failed, skipped, tests }
    }

    fn show(&self) -> Result<()> {
        let mut out = Stdout::new();
        for test in &self.tests {
            if let Some(message) = &test.judgement.message {
                writeln!(out, "FAILED {}\n  {}\n", test.name, message.replace('\n', "\n  "))?;
            }
        }
        write!(out, "{} passed, {} failed", self.passed, self.failed)?;
        if self.skipped > 0 {
            write!(out, ", {} skipped", self.skipped)?;
        }
        writeln!(out)?;
        Ok(out.flush()?)
    }
}
