//! The grades in an `--out` folder, which later runs add to.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use lockstep_reports::grade::{Grade, RosterRow, rows_csv};
use serde::{Deserialize, Serialize};

use super::{Submission, file_name, listed};
use crate::files::{self, OutDir};
use crate::grade::REPORTS;

const CSV: &str = "grades.csv";

/// What the CSV file is made from.
const JSON: &str = "roster.json";

#[derive(Serialize, Deserialize)]
pub(crate) struct Roster {
    format: u32,
    /// A digest of the tests, their answers and points, and how they are judged.
    assignment: String,
    submissions: BTreeMap<String, Entry>,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    /// Of the files and the options. Without one, it is graded again next time.
    digest: Option<String>,
    /// The scores that later ones have replaced, the oldest first.
    earlier_scores: Vec<f64>,
    #[serde(flatten)]
    row: RosterRow,
}

impl Roster {
    pub(crate) fn new(assignment: String) -> Self {
        Self { format: 1, assignment, submissions: BTreeMap::new() }
    }

    /// What the folder holds already. It fails if grading these submissions there would lose or mix
    /// grades.
    pub(crate) fn open(out: &OutDir, assignment: String, present: &[Submission]) -> Result<Self> {
        let (folder, path) = (out.path().display(), out.path().join(JSON));
        if let Some(clash) = present.iter().find(|it| [CSV, JSON].contains(&&*it.name)) {
            bail!("a submission cannot be named {}: rename it", clash.name);
        }
        let reports =
            present.iter().flat_map(|it| REPORTS.map(|file| Path::new(&it.name).join(file)));
        out.claim(&reports.chain([CSV.into(), JSON.into()]).collect::<Vec<_>>())?;
        if !path.exists() {
            let graded = files::entries(out.path()).filter(|it| it.join(REPORTS[0]).exists());
            let mut absent: Vec<String> = graded.map(|it| file_name(&it)).collect();
            absent.retain(|name| present.iter().all(|it| it.name != *name));
            ensure!(
                absent.is_empty() || !out.path().join(CSV).exists(),
                "{folder} holds grades of {}, but no {JSON} that says of which assignment: grade \
                 them again too, or choose another --out",
                listed(&absent)
            );
            return Ok(Self::new(assignment));
        }
        let roster: Self = serde_json::from_str(&files::read_text(&path, files::DATA_BYTES)?)
            .with_context(|| format!("cannot read {}", path.display()))?;
        ensure!(roster.format == 1, "{} is from a later release of Lockstep", path.display());
        ensure!(
            roster.assignment == assignment,
            "{folder} holds grades of a different assignment: the language, protocol, seed, tests, \
             weights or release of Lockstep differ. Give the same options, or choose another --out"
        );
        Ok(roster)
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &RosterRow> {
        self.submissions.values().map(|entry| &entry.row)
    }

    /// The row of a submission that was graded with this very digest.
    pub(crate) fn unchanged(&self, submission: &Submission, digest: &str) -> Option<&RosterRow> {
        let entry = self.submissions.get(&submission.name)?;
        let is_same =
            entry.digest.as_deref() == Some(digest) && entry.row.students == submission.students;
        is_same.then_some(&entry.row)
    }

    /// Gives the score that this one replaces, if it differs. A student's row under another name is
    /// replaced too, unless that submission is `present`: Gradescope numbers each one anew.
    pub(crate) fn record(
        &mut self,
        submission: &Submission,
        grade: &Grade,
        digest: Option<String>,
        present: &[Submission],
    ) -> Option<f64> {
        let mut earlier_scores = Vec::new();
        self.submissions.retain(|name, Entry { row, earlier_scores: older, .. }| {
            let is_same = *name == submission.name;
            let is_theirs = row.students.iter().any(|it| submission.students.contains(it));
            if !(is_same || is_theirs && present.iter().all(|it| it.name != *name)) {
                return true;
            }
            earlier_scores.extend(older.iter().chain([&row.score]));
            row.students.retain(|it| !submission.students.contains(it));
            !is_same && !row.students.is_empty()
        });
        let is_repeated = earlier_scores.pop_if(|score| *score == grade.score).is_some();
        let replaced = earlier_scores.last().copied().filter(|_| !is_repeated);
        let mut row = RosterRow::new(&submission.name, grade);
        row.students.clone_from(&submission.students);
        self.submissions.insert(submission.name.clone(), Entry { digest, earlier_scores, row });
        replaced
    }

    pub(crate) fn csv(&self) -> Result<Vec<u8>> {
        Ok(rows_csv(self.rows())?)
    }

    pub(crate) fn save(&self, out: &OutDir) -> Result<()> {
        out.write(JSON, serde_json::to_string_pretty(self)? + "\n")?;
        out.write(CSV, self.csv()?)
    }
}
