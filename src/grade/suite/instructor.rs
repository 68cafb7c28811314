//! An instructor's own programs, as tests.

use std::path::{Component, Path, PathBuf};

use anyhow::{Result, ensure};
use lockstep_reports::grade::{HIDDEN_TOPIC, is_hidden};
use rayon::prelude::*;

use super::Test;
use crate::outside::{Exam, Question, Task};
use crate::suite::{Case, discover};

/// Every topic of the instructor's starts so.
pub(crate) const TOPIC: &str = "instructor";

/// Where the programs are.
#[derive(Clone, Copy)]
pub(crate) struct Folders<'a> {
    pub(crate) shown: Option<&'a Path>,
    pub(crate) hidden: Option<&'a Path>,
}

#[derive(Default)]
pub(super) struct Loaded {
    /// By topic, with the hidden ones last.
    pub(super) tests: Vec<Test>,
    /// A line for each program that would be unfair.
    pub(super) skipped: Vec<String>,
    /// What a submission must not read. The files are named too, since it may need the folder.
    pub(super) secrets: Vec<PathBuf>,
}

pub(super) fn load(exam: &Exam, folders: Folders<'_>) -> Result<Loaded> {
    let mut loaded = Loaded::default();
    let mut hidden = Vec::new();
    if let Some(folder) = folders.hidden {
        let cases = cases(exam, "--hidden-tests", folder)?;
        loaded.add(exam, folder, &cases, HIDDEN_TOPIC)?;
        hidden.extend(cases.iter().filter_map(|case| case.path.canonicalize().ok()));
    }
    if let Some(folder) = folders.shown {
        // The hidden ones may lie in a subfolder.
        let mut cases = cases(exam, "--tests", folder)?;
        cases.retain(|case| !case.path.canonicalize().is_ok_and(|path| hidden.contains(&path)));
        ensure!(!cases.is_empty(), "every program in --tests is in --hidden-tests too");
        loaded.add(exam, folder, &cases, TOPIC)?;
    }
    loaded.tests.sort_by_key(|test| (is_hidden(&test.topic), test.topic.clone()));
    // A file's name may give its test away.
    let shown = loaded.tests.partition_point(|test| !is_hidden(&test.topic));
    loaded.tests[shown..].iter_mut().for_each(|test| test.name.clear());
    super::number(&mut loaded.tests[shown..]);
    Ok(loaded)
}

fn cases(exam: &Exam, option: &str, folder: &Path) -> Result<Vec<Case>> {
    ensure!(!folder.is_file(), "{option} takes a folder, and {} is a file", folder.display());
    discover(&[folder.to_owned()], Some(exam.language))
}

impl Loaded {
    /// The programs in a subfolder `NAME` are the topic `ROOT/NAME`.
    fn add(&mut self, exam: &Exam, folder: &Path, cases: &[Case], root: &str) -> Result<()> {
        let questions: Vec<_> = cases.par_iter().map(|case| question(exam, case)).collect();
        for (case, question) in cases.iter().zip(questions) {
            let name = case.path.strip_prefix(folder).unwrap_or(&case.path);
            let topic = match name.parent().and_then(|parent| parent.components().next()) {
                Some(Component::Normal(first)) => format!("{root}/{}", first.display()),
                _ => root.to_owned(),
            };
            match question? {
                Ok(question) => {
                    let name = format!("{root}/{}", name.display());
                    self.tests.push(Test { generated: false, ..Test::new(topic, name, question) });
                }
                Err(why) => {
                    self.skipped.push(format!("{} is left out: {why}", case.path.display()))
                }
            }
        }
        self.secrets.extend(answer_files(folder).chain([folder.to_owned()]));
        if root == HIDDEN_TOPIC {
            self.secrets.extend(cases.iter().flat_map(Case::files));
        }
        Ok(())
    }
}

/// A program that does not parse is more likely a slip than a test of the parser, unless it says so.
fn question(exam: &Exam, case: &Case) -> Result<Result<Question, String>> {
    let question = case.question(exam)?;
    if let Ok(Question { text, results, .. }) = &question
        && exam.task == Task::Run
        && case.expected()?.is_none()
        && case.outcome.is_none()
        && let Err(error) = exam.language.parse(text)
    {
        return Ok(Err(format!(
            "it does not parse (line {}: {}). If that is the test, give it an expected file that holds {}",
            error.span().line(text),
            error.message(),
            exam.printed(&results[0]).trim_end()
        )));
    }
    Ok(question)
}

fn answer_files(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let is_answer = |path: &PathBuf| {
        path.extension().is_some_and(|extension| extension == "out")
            || path.file_stem().is_some_and(|stem| stem.as_encoded_bytes().ends_with(b"-out"))
            || path.ends_with("STATUS.tsv")
    };
    let files = walkdir::WalkDir::new(folder).follow_links(true).into_iter().flatten();
    files.map(walkdir::DirEntry::into_path).filter(is_answer).filter(|it| !it.ends_with("a.out"))
}
