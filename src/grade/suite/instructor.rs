//! An instructor's own programs, as tests.

use std::path::{Component, Path, PathBuf};

use anyhow::{Result, ensure};
use rayon::prelude::*;

use super::Test;
use crate::outside::Exam;
use crate::suite::discover;

pub(crate) const TOPIC: &str = "instructor";

#[derive(Default)]
pub(super) struct Loaded {
    pub(super) tests: Vec<Test>,
    /// A line for each program that would be unfair.
    pub(super) skipped: Vec<String>,
}

/// The programs in a subfolder `NAME` are the topic `instructor/NAME`.
pub(super) fn load(exam: &Exam, folder: &Path) -> Result<Loaded> {
    ensure!(!folder.is_file(), "--tests takes a folder, and {} is a file", folder.display());
    let cases = discover(&[folder.to_owned()], Some(exam.language))?;
    let questions: Vec<_> = cases.par_iter().map(|case| case.question(exam)).collect();
    let mut loaded = Loaded::default();
    for (case, question) in cases.iter().zip(questions) {
        let name = case.path.strip_prefix(folder).unwrap_or(&case.path);
        let topic = match name.parent().and_then(|parent| parent.components().next()) {
            Some(Component::Normal(first)) => format!("{TOPIC}/{}", first.display()),
            _ => TOPIC.to_owned(),
        };
        match question? {
            Ok(question) => {
                let name = format!("{TOPIC}/{}", name.display());
                loaded.tests.push(Test { generated: false, ..Test::new(topic, name, question) });
            }
            Err(why) => loaded.skipped.push(format!("{} is left out: {why}", case.path.display())),
        }
    }
    Ok(loaded)
}

/// The files that give a folder's tests away, for when the submission must read the folder itself.
pub(super) fn answer_files(folder: &Path) -> Vec<PathBuf> {
    let is_answer = |path: &PathBuf| {
        path.extension().is_some_and(|extension| extension == "out")
            || path.file_stem().is_some_and(|stem| stem.as_encoded_bytes().ends_with(b"-out"))
            || path.ends_with("STATUS.tsv")
    };
    let files = walkdir::WalkDir::new(folder).follow_links(true).into_iter().flatten();
    files
        .map(walkdir::DirEntry::into_path)
        .filter(is_answer)
        .filter(|it| !it.ends_with("a.out"))
        .collect()
}
