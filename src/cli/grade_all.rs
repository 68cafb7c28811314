//! `lockstep grade-all`.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, ensure};
use lockstep_reports::grade::{Grade, roster_csv};
use serde_json::{Value, json};

use super::assignment::{AssignmentArgs, HostArgs, on_threads, progress};
use super::{Context, Status, note, print, print_json};
use crate::files::{self, OutDir};
use crate::grade::REPORTS;

const CSV: &str = "grades.csv";

/// Grade every submission in a folder, into a CSV file
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lockstep grade-all submissions --lang class --out grades -- ./xrun
  lockstep grade-all submissions --lang class --build 'javac *.java' -- java Main > grades.csv")]
pub(super) struct Args {
    /// Holds a folder for each submission
    #[arg(value_name = "DIR")]
    submissions: PathBuf,
    #[command(flatten)]
    assignment: AssignmentArgs,
    #[command(flatten)]
    host: HostArgs,
    /// Write grades.csv here, and a folder of reports for each submission
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The interpreter, as it is run from inside a submission's folder
    #[arg(last = true, required = true, value_name = "COMMAND")]
    command: Vec<OsString>,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        self.assignment.interface().admit(&self.command)?;
        let names = self.names()?;
        let out = self.out.as_deref().map(files::prepare_out).transpose()?;
        if let Some(out) = &out {
            let reports = names.iter().flat_map(|name| REPORTS.map(|report| name.join(report)));
            out.claim(&reports.chain([CSV.into()]).collect::<Vec<_>>())?;
        }
        let grades = on_threads(self.host.jobs(), || self.grade(&names, out.as_ref()))?;
        if context.json {
            let row = |(name, grade): &(String, Grade)| {
                json!({"name": name, "score": grade.score, "max_score": grade.max_score,
                       "diagnosis": grade.diagnosis, "notes": grade.notes})
            };
            print_json(
                &json!({"format": 1, "submissions": grades.iter().map(row).collect::<Value>()}),
            )?;
        } else {
            print(String::from_utf8(roster_csv(&grades)?)?)?;
        }
        Ok(Status::yes_if(grades.iter().all(|(_, grade)| grade.score == grade.max_score)))
    }

    /// The folders of the submissions, in order of name.
    fn names(&self) -> Result<Vec<PathBuf>> {
        let folder = &self.submissions;
        let ours = [&self.out, &self.assignment.tests].into_iter().flatten();
        let ours: Vec<PathBuf> = ours.filter_map(|path| path.canonicalize().ok()).collect();
        let mut names = Vec::new();
        for entry in
            fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?
        {
            let (name, path) = entry.map(|entry| (entry.file_name(), entry.path()))?;
            if name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX" {
                continue;
            } else if !path.is_dir() {
                note(format_args!("warning: {:?} is left out: it is not a folder", path));
            } else if !ours.contains(&path.canonicalize()?) {
                names.push(PathBuf::from(name));
            }
        }
        ensure!(!names.is_empty(), "{} holds no folders of submissions", folder.display());
        names.sort();
        Ok(names)
    }

    /// The CSV file is written again after each submission, so an interruption loses only one.
    fn grade(&self, names: &[PathBuf], out: Option<&OutDir>) -> Result<Vec<(String, Grade)>> {
        let hidden = self.out.iter().chain([&self.submissions]).cloned().collect();
        let grader = self.assignment.grader(&self.host, hidden)?;
        let mut grades = Vec::new();
        for name in names {
            let folder = self.submissions.join(name);
            let grade = grader.grade_or_zero(&self.command, &folder, &progress(grader.suite.len()));
            let shown = name.to_string_lossy().into_owned();
            note(format_args!("{}: {}/{}", shown.escape_debug(), grade.score, grade.max_score));
            out.iter().try_for_each(|out| grader.write_reports(&grade, out, Path::new(name)))?;
            grades.push((shown, grade));
            if let Some(out) = out {
                out.write(CSV, roster_csv(&grades)?)?;
            }
        }
        Ok(grades)
    }
}
