//! Dividing a folder, or a platform's zip of one, into submissions.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use lockstep_reports::grade::Student;
use tempfile::TempDir;

use super::platforms::{self, Kind, Label, METADATA};
use super::submission::{Part, Submission};
use super::unpack::{self, Allowance};
use super::{contents, file_name};
use crate::outside::sandbox::temporary_folder;

pub(crate) struct Export {
    /// Where the submissions lie.
    pub(crate) folder: PathBuf,
    /// In order of name.
    pub(crate) submissions: Vec<Submission>,
    /// A line for each thing that is nobody's submission.
    pub(crate) left_out: Vec<String>,
    _unpacked: Option<TempDir>,
}

impl Export {
    /// The folders `ours`, such as that of the results, are no submissions.
    pub(crate) fn read(path: &Path, ours: &[PathBuf]) -> Result<Self> {
        let unreadable = || format!("cannot read {}", path.display());
        let unpacked =
            path.is_file().then(|| temporary_folder(&std::env::temp_dir())).transpose()?;
        let mut folder = unpacked.as_ref().map_or(path, TempDir::path).to_owned();
        if unpacked.is_some() {
            unpack::zip(path, &folder, &mut Allowance::export()).with_context(unreadable)?;
        }
        folder.read_dir().with_context(unreadable)?;
        // A zip often holds the folder, and not what is in it. But that may be one student's.
        let is_class =
            |(submissions, left_out): (Vec<_>, Vec<_>)| submissions.len() > 1 + left_out.len();
        if let [sole] = &contents(&folder)[..]
            && (sole.join(METADATA).is_file()
                || unpacked.is_some()
                    && platforms::label(&file_name(sole)).is_none()
                    && is_class(divide(&contents(sole))))
        {
            folder.clone_from(sole);
        }
        let ours: Vec<PathBuf> = ours.iter().filter_map(|path| path.canonicalize().ok()).collect();
        let mut paths = contents(&folder);
        paths.retain(|it| {
            !it.ends_with(METADATA) && !it.canonicalize().is_ok_and(|it| ours.contains(&it))
        });
        let (mut submissions, left_out) = divide(&paths);
        ensure!(
            !submissions.is_empty(),
            "{} holds no folders or zips of submissions",
            path.display()
        );
        if folder.join(METADATA).is_file() {
            let mut listed = platforms::gradescope(&folder.join(METADATA))?;
            for submission in &mut submissions {
                if let Some(students) = listed.remove(&submission.name).filter(|it| !it.is_empty())
                {
                    submission.students = students;
                }
            }
        }
        Ok(Self { folder, submissions, left_out, _unpacked: unpacked })
    }
}

fn divide(paths: &[PathBuf]) -> (Vec<Submission>, Vec<String>) {
    let names: Vec<String> = paths.iter().map(|path| file_name(path)).collect();
    let labels: Vec<Option<Label<'_>>> = names.iter().map(|name| platforms::label(name)).collect();
    let alike = |label: &Label<'_>, kind: Kind<'_>| {
        labels.iter().flatten().filter(|it| it.owner == label.owner && it.kind == kind).count()
    };
    let (mut submissions, mut left_out) = (BTreeMap::<String, Submission>::new(), Vec::new());
    for ((path, name), label) in paths.iter().zip(&names).zip(&labels) {
        let is_whole = path.is_dir() || unpack::stem(name).is_some();
        let is_canvas = |label: &Label<'_>| matches!(label.kind, Kind::Canvas { .. });
        let label = match label {
            Some(it) if it.kind == Kind::MoodleOther && alike(it, Kind::MoodleFile) > 0 => continue,
            // Canvas numbers each upload, so `cs_101_2026_ada.zip` and `…_bob.zip` are not its.
            Some(it) if is_whole && is_canvas(it) && alike(it, it.kind) > 1 => None,
            label => label.as_ref(),
        };
        let (owner, file) = match (label, unpack::stem(name)) {
            _ if path.is_dir() => (&**name, ""),
            (Some(label), _) if path.is_file() && !label.file.is_empty() => {
                (&*label.owner, label.file)
            }
            (_, Some(stem)) if path.is_file() => (stem, &**name),
            _ => {
                left_out.push(format!("{path:?} is left out: it is not a folder or a zip"));
                continue;
            }
        };
        let submission = submissions.entry(owner.to_owned()).or_insert_with(|| {
            let student = label.map_or_else(|| Student::new(owner, owner), |it| it.student.clone());
            Submission { name: owner.to_owned(), students: vec![student], ..Submission::default() }
        });
        if submission.folder().is_some() {
            submission.notes.push(format!("The folder is graded, and not {name} beside it."));
            continue;
        }
        let kind = label.map(|it| it.kind);
        if matches!(kind, Some(Kind::Canvas { is_late: true, .. })) && submission.parts.is_empty() {
            submission.notes.push("Canvas marks it as late.".to_owned());
        }
        let may_be_numbered = !is_whole && label.is_some_and(is_canvas);
        submission.parts.push(Part { path: path.clone(), name: file.to_owned(), may_be_numbered });
    }
    (submissions.into_values().collect(), left_out)
}
