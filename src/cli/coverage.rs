//! `lockstep coverage`.

use std::path::Path;
use std::time::Instant;

use anyhow::{Result, ensure};

use super::generation::JobsArgs;
use super::options::SuiteArgs;
use super::reporting::ReportArgs;
use super::{Context, Status, note};
use crate::report;
use crate::suite::{self, Case};

/// How many rejected programs are explained.
const REJECTIONS: usize = 3;

/// Show which rules a set of programs fires
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  lockstep coverage tests --out report --fail-under 90

Programs and their inputs are found as by `test`; they need no expected results. With --out, each
rule that never fires gets a generated test, under gaps/.")]
pub(super) struct Args {
    #[command(flatten)]
    suite: SuiteArgs,
    /// The seed of the programs that are generated to close gaps
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    jobs: JobsArgs,
    #[command(flatten)]
    report: ReportArgs,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        let started = Instant::now();
        let cases = self.cases()?;
        let reporter = self.report.prepare()?;
        let pool = self.jobs.pool()?;
        let measured = pool.install(|| report::measure(&cases, self.suite.fuel, self.seed));
        measured.rejections.iter().take(REJECTIONS).for_each(note);
        measured.errors.iter().for_each(|error| note(format_args!("error: {error:#}")));

        let mut campaign = measured.campaign;
        if self.report.out.is_some() {
            report::complete(&mut campaign)?;
            pool.install(|| report::close_gaps(&mut campaign));
        }
        campaign.timing.jobs = pool.current_num_threads() as u64;
        campaign.timing.seconds = started.elapsed().as_secs_f64();
        let status = reporter.conclude(campaign, context)?;
        let left_out = measured.errors.len();
        ensure!(left_out == 0, "the figures leave out {left_out} of the {} programs", cases.len());
        Ok(status)
    }

    /// With `--out` inside the suite, the tests that an earlier run offered for its gaps would
    /// close them unasked. They count only if they are named.
    fn cases(&self) -> Result<Vec<Case>> {
        let mut cases = suite::discover(&self.suite.paths, self.suite.lang)?;
        let offered = self.report.out.as_ref().and_then(|out| out.join("gaps").canonicalize().ok());
        if let Some(offered) = offered {
            let is_offered =
                |path: &Path| path.canonicalize().is_ok_and(|it| it.starts_with(&offered));
            if !self.suite.paths.iter().any(|path| is_offered(path)) {
                cases.retain(|case| !is_offered(&case.path));
            }
        }
        ensure!(!cases.is_empty(), "found no programs but those under the --out folder's gaps/");
        Ok(cases)
    }
}
