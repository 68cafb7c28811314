//! Putting a submission into the shape that the command expects, and grading it so.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use indicatif::ProgressBar;
use tempfile::TempDir;
use walkdir::WalkDir;

use super::landmarks::Landmarks;
use super::scripts::Flaws;
use super::submission::Part;
use super::unpack::{self, Allowance};
use super::{Submission, contents, file_name, listed, platforms, relative, walk};
use crate::grade::{Graded, Grader};
use crate::outside::sandbox::temporary_folder;
use crate::outside::{copy_into, system};

/// How deep zips may lie inside zips.
const NESTING: usize = 3;

pub(crate) struct Intake<'a> {
    grader: &'a Grader,
    command: &'a [OsString],
    /// A folder whose files are laid over each submission's.
    overlay: Option<&'a Path>,
    landmarks: Landmarks,
}

impl<'a> Intake<'a> {
    pub(crate) fn new(
        grader: &'a Grader,
        command: &'a [OsString],
        overlay: Option<&'a Path>,
    ) -> Result<Self> {
        if let Some(folder) = overlay {
            folder.read_dir().with_context(|| format!("cannot read {}", folder.display()))?;
        }
        let landmarks = Landmarks::new(command, grader.build.as_deref());
        Ok(Self { grader, command, overlay, landmarks })
    }

    /// Trouble with the submission gives a score of 0 with a note, and is no error.
    pub(crate) fn grade(&self, submission: &Submission, progress: &ProgressBar) -> Graded {
        let (started, mut notes) = (Instant::now(), submission.notes.clone());
        let graded = self.prepare(submission, &mut notes).and_then(|(root, _copy)| {
            let graded = self.grader.grade(&self.anchored(submission), &root, progress)?;
            if graded.grade.passed() == 0 && !self.landmarks.are_in(&root) {
                let names: Vec<_> = contents(&root).iter().map(|path| file_name(path)).collect();
                let held = if names.is_empty() { "nothing".to_owned() } else { listed(&names) };
                notes.push(format!("The command names none of its files. It holds {held}."));
            }
            Ok(graded)
        });
        let mut graded = graded.unwrap_or_else(|why| self.grader.zero(format!("{why:#}"), started));
        graded.grade.notes.extend(notes);
        graded
    }

    /// The folder to grade, and the copy that it is in if anything had to change.
    fn prepare(
        &self,
        submission: &Submission,
        notes: &mut Vec<String>,
    ) -> Result<(PathBuf, Option<TempDir>)> {
        let (policy, program) = (&self.grader.policy, Path::new(&self.command[0]));
        if let Some(folder) = submission.folder()
            && self.overlay.is_none()
            && self.archives(folder).is_empty()
            && self.landmarks.root(folder)? == folder
            && Flaws::find(folder, program).is_empty()
        {
            return Ok((folder.to_owned(), None));
        }
        let copy = temporary_folder(&std::env::temp_dir())?;
        self.gather(submission, copy.path(), notes)?;
        let unpacked = self.unpack(copy.path(), notes)?;
        let root = self.landmarks.root(copy.path())?;
        if root != copy.path() && !unpacked.contains(&root) {
            notes.push(format!("Graded in its folder {}.", relative(&root, copy.path())));
        }
        notes.extend(Flaws::find(&root, program).repair(&root).context("cannot repair it")?);
        self.overlay.iter().try_for_each(|overlay| copy_into(&root, overlay, policy))?;
        for entry in WalkDir::new(copy.path()) {
            system::give(entry?.path(), policy.user)?;
        }
        Ok((root, Some(copy)))
    }

    /// Copies the files, under the names that the student gave them.
    fn gather(&self, submission: &Submission, copy: &Path, notes: &mut Vec<String>) -> Result<()> {
        if let Some(folder) = submission.folder() {
            return copy_into(copy, folder, &self.grader.policy);
        }
        let original = |part: &Part| {
            let is_numbered = part.may_be_numbered && !self.landmarks.names(&part.name);
            platforms::unnumbered(&part.name)
                .filter(|_| is_numbered)
                .unwrap_or_else(|| part.name.clone())
        };
        let originals: Vec<String> = submission.parts.iter().map(original).collect();
        for (part, original) in submission.parts.iter().zip(&originals) {
            // `test-1.ss` and `test-2.ss` were numbered by the student.
            let is_shared = originals.iter().filter(|it| *it == original).count() > 1;
            let name = if is_shared { &part.name } else { original };
            ensure!(
                !(copy.join(name).exists() || is_shared && self.landmarks.names(original)),
                "It is not clear which of several versions of {original} to grade."
            );
            notes.extend((*name != part.name).then(|| format!("Renamed {} to {name}.", part.name)));
            fs::copy(&part.path, copy.join(name))
                .with_context(|| format!("cannot copy {}", part.path.display()))?;
        }
        Ok(())
    }

    /// The archives that may hold the program: one that lies with the program does not.
    fn archives(&self, top: &Path) -> Vec<PathBuf> {
        let places = self.landmarks.places(top);
        let files = walk(top).flatten().filter(|entry| entry.file_type().is_file());
        let archives =
            files.map(|it| it.into_path()).filter(|it| unpack::stem(&file_name(it)).is_some());
        archives.filter(|it| !places.iter().any(|place| it.starts_with(place))).collect()
    }

    /// Turns each archive into a folder of the same name, and gives those folders.
    fn unpack(&self, top: &Path, notes: &mut Vec<String>) -> Result<Vec<PathBuf>> {
        let (mut allowance, mut folders) = (Allowance::submission(), Vec::new());
        let (mut unpacked, mut refused) = (Vec::new(), Vec::new());
        for archive in (0..NESTING).flat_map(|_| self.archives(top)) {
            let (name, folder) = (relative(&archive, top), temporary_folder(top)?);
            let result = unpack::zip(&archive, folder.path(), &mut allowance);
            fs::remove_file(&archive)?;
            if let Err(why) = result {
                refused.push(format!("{name} ({why:#})"));
                continue;
            }
            fs::rename(folder.path(), &archive)?;
            unpacked.push(name);
            folders.push(archive);
        }
        let too_deep = self.archives(top).into_iter().map(|it| relative(&it, top));
        refused.extend(too_deep.map(|name| format!("{name} (it lies inside {NESTING} zips)")));
        notes.extend((!unpacked.is_empty()).then(|| format!("Unpacked {}.", listed(&unpacked))));
        if !refused.is_empty() {
            let refusal = format!("Could not unpack {}.", listed(&refused));
            ensure!(!self.landmarks.places(top).is_empty(), refusal);
            notes.push(refusal);
        }
        Ok(folders)
    }

    /// The command, with what it names above the submission made absolute, which a copy needs.
    fn anchored(&self, submission: &Submission) -> Vec<OsString> {
        let anchor = |word: &OsString| {
            let above = dunce::canonicalize(&submission.parts.first()?.path).ok()?;
            let path = above.parent()?.join(Path::new(word).strip_prefix("..").ok()?);
            path.exists().then(|| path.into())
        };
        self.command.iter().map(|word| anchor(word).unwrap_or_else(|| word.clone())).collect()
    }
}
