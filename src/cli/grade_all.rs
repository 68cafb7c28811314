//! `lockstep grade-all`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::Result;
use lockstep_reports::grade::RosterRow;
use serde_json::{Value, json};

use super::assignment::{AssignmentArgs, HostArgs, on_threads, progress};
use super::{Context, Status, note, print, print_json};
use crate::classroom::{Export, Intake, Roster, Submission};
use crate::files::{self, OutDir};
use crate::grade::Graded;

/// Grade every submission in a folder, into a CSV file
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lockstep grade-all submissions.zip --lang class --out grades -- ./xrun
  lockstep grade-all submissions --lang class --build 'javac *.java' -- java Main > grades.csv

With the same --out again, earlier grades are kept, and only new or changed submissions are graded.")]
pub(super) struct Args {
    /// Holds a folder or a zip for each submission; or an export of Canvas, Moodle or Gradescope
    #[arg(value_name = "DIR")]
    submissions: PathBuf,
    #[command(flatten)]
    assignment: AssignmentArgs,
    #[command(flatten)]
    host: HostArgs,
    /// Write grades.csv here, and a folder of reports for each submission
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Lay the files in this folder over a copy of each submission
    #[arg(long, value_name = "DIR")]
    overlay: Option<PathBuf>,
    /// Also grade the submissions that have not changed since they were graded
    #[arg(long, requires = "out")]
    regrade: bool,
    /// The interpreter, as it is run from inside a submission's folder
    #[arg(last = true, required = true, value_name = "COMMAND")]
    command: Vec<OsString>,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        self.assignment.interface()?.admit(&self.command)?;
        let AssignmentArgs { tests, hidden_tests, .. } = &self.assignment;
        let ours: Vec<PathBuf> = [&self.out, &self.overlay, tests, hidden_tests]
            .into_iter()
            .flatten()
            .cloned()
            .collect();
        let export = Export::read(&self.submissions, &ours)?;
        export.left_out.iter().for_each(|warning| note(format_args!("warning: {warning}")));
        let out = self.out.as_deref().map(|path| files::prepare_out(path)?.locked()).transpose()?;
        let roster = on_threads(self.host.jobs(), || self.grade(&export, out.as_ref()))?;
        if context.json {
            let row = |row: &RosterRow| {
                json!({"name": row.name, "score": row.score, "max_score": row.max_score,
                       "diagnosis": row.diagnosis, "notes": row.notes, "students": row.students})
            };
            print_json(
                &json!({"format": 1, "submissions": roster.rows().map(row).collect::<Value>()}),
            )?;
        } else {
            print(String::from_utf8(roster.csv()?)?)?;
        }
        Ok(Status::yes_if(roster.rows().all(|row| row.score == row.max_score)))
    }

    /// The roster is saved after each submission, so an interruption costs only the work on one.
    fn grade(&self, export: &Export, out: Option<&OutDir>) -> Result<Roster> {
        let hidden = self.out.iter().chain([&self.submissions, &export.folder]).cloned().collect();
        let grader = self.assignment.grader(&self.host, hidden)?;
        let assignment = grader.suite.digest(&self.assignment.judging_words()?);
        let mut roster = match out {
            Some(out) => Roster::open(out, assignment, &export.submissions)?,
            None => Roster::new(assignment),
        };
        let intake = Intake::new(&grader, &self.command, self.overlay.as_deref())?;
        let overlay =
            self.overlay.as_deref().map(|it| Submission::at(it).digest(())).transpose()?;
        let setting = (&self.command, overlay, self.assignment.words()?, self.host.confinement());
        for submission in &export.submissions {
            let (name, digest) = (submission.name.escape_debug(), submission.digest(&setting).ok());
            let kept = digest.as_ref().and_then(|digest| roster.unchanged(submission, digest));
            if let Some(row) = kept.filter(|_| !self.regrade) {
                note(format_args!("{name}: {}/{}, unchanged", row.score, row.max_score));
                continue;
            }
            let Graded { grade, not_started } =
                intake.grade(submission, &progress(grader.suite.len()));
            // What kept it from starting may be this machine, which lacks a compiler, say.
            let digest = digest.filter(|_| not_started.is_none());
            let replaced = roster.record(submission, &grade, digest, &export.submissions);
            if let Some(out) = out {
                grader.write_reports(&grade, out, Path::new(&submission.name))?;
                roster.save(out)?;
            }
            let was = replaced.map(|score| format!(", was {score}")).unwrap_or_default();
            note(format_args!("{name}: {}/{}{was}", grade.score, grade.max_score));
        }
        // The CSV file may be missing or behind, although nothing was graded now.
        out.iter().try_for_each(|out| roster.save(out))?;
        Ok(roster)
    }
}
