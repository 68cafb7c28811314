//! How `fuzz`, `merge` and `coverage` end.

use std::path::PathBuf;

use anyhow::{Context as _, Result};
use lockstep_reports::campaign::Campaign;
use lockstep_reports::render::Report;

use super::{Context, Status, note, print, print_json};
use crate::report::{self, Folder};

#[derive(clap::Args)]
pub(super) struct ReportArgs {
    /// Write report.html, campaign.json, summary.md, junit.xml, lcov.info and programs here
    #[arg(long, value_name = "DIR")]
    pub(super) out: Option<PathBuf>,
    /// Exit with status 1 if less than this share of all reachable rules fired
    #[arg(long, value_name = "PERCENT", value_parser = percent)]
    fail_under: Option<f64>,
    /// List the cases of each rule, with a witness for each, before the summary
    #[arg(long)]
    cases: bool,
}

fn percent(text: &str) -> Result<f64> {
    let number = text.strip_suffix('%').unwrap_or(text).parse().ok();
    number.filter(|it| (0.0..=100.0).contains(it)).context("expected a number from 0 to 100")
}

/// Where a campaign goes when it is over.
pub(super) struct Reporter {
    folder: Option<Folder>,
    fail_under: Option<f64>,
    cases: bool,
}

impl ReportArgs {
    /// Checks `--out`. Call it before the work starts.
    pub(super) fn prepare(&self) -> Result<Reporter> {
        let folder = self.out.as_deref().map(Folder::prepare).transpose()?;
        Ok(Reporter { folder, fail_under: self.fail_under, cases: self.cases })
    }
}

impl Reporter {
    /// Finds the gaps, writes the folder and prints the result. If one of the last two fails, the
    /// other is still done.
    pub(super) fn conclude(self, mut campaign: Campaign, context: &Context) -> Result<Status> {
        report::complete(&mut campaign)?;
        let tables = report::tables(&campaign)?;
        let report = Report::new(&campaign, &tables, self.fail_under);
        let written = self.folder.as_ref().map_or(Ok(()), |it| it.write(&campaign, &report));
        let printed = if context.json {
            report.shortfall().into_iter().for_each(note);
            print_json(&campaign)
        } else if self.cases {
            print(format!("{}\n{}", report.cases(), report.terminal()))
        } else {
            print(report.terminal())
        };
        written.and(printed)?;
        if let Some(folder) = &self.folder {
            note(format_args!("Report: {}", folder.page().display()));
        }
        Ok(Status::yes_if(report.passed()))
    }
}
