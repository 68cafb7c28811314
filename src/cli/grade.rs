//! `lockstep grade`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, bail};

use super::assignment::{AssignmentArgs, HostArgs, on_threads, progress};
use super::{Context, Status, print, print_json};
use crate::classroom::{Intake, Submission};
use crate::files;
use crate::grade::{Graded, REPORTS};

/// Grade an interpreter by its answers or its traces
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lockstep grade --lang class -- ./xrun
  lockstep grade --lang kool --protocol trace --send ast --out results -- python3 kool.py")]
pub(super) struct Args {
    #[command(flatten)]
    assignment: AssignmentArgs,
    #[command(flatten)]
    host: HostArgs,
    /// Grade this folder or zip, repaired as by grade-all [default: the current folder, as it is]
    #[arg(long, value_name = "PATH")]
    submission: Option<PathBuf>,
    /// Lay the files in this folder over a copy of the submission
    #[arg(long, value_name = "DIR", requires = "submission")]
    overlay: Option<PathBuf>,
    /// Write grade.json, results.json, junit.xml and index.html here
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The interpreter, in which {file} stands for the path of the program
    #[arg(last = true, required = true, value_name = "COMMAND")]
    command: Vec<OsString>,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        self.assignment.interface()?.admit(&self.command)?;
        if let Some(path) = &self.submission {
            path.metadata().with_context(|| format!("cannot find {}", path.display()))?;
        }
        let out = self.out.as_deref().map(files::prepare_out).transpose()?;
        out.iter().try_for_each(|out| out.claim(&REPORTS))?;
        let results =
            self.out.iter().flat_map(|out| REPORTS.iter().chain(&[""]).map(|name| out.join(name)));
        let results = results.collect();
        let (Graded { grade, not_started }, grader) = on_threads(self.host.jobs(), || {
            let grader = self.assignment.grader(&self.host, results)?;
            let progress = progress(grader.suite.len());
            let graded = match &self.submission {
                Some(path) => Intake::new(&grader, &self.command, self.overlay.as_deref())?
                    .grade(&Submission::at(path), &progress),
                None => grader.grade(&self.command, Path::new("."), &progress)?,
            };
            Ok((graded, grader))
        })?;
        let written =
            out.iter().try_for_each(|out| grader.write_reports(&grade, out, Path::new("")));
        if let Some(why) = not_started {
            bail!(why);
        }
        if context.json { print_json(&grade) } else { print(&grade) }.and(written)?;
        Ok(Status::yes_if(grade.score == grade.max_score))
    }
}
