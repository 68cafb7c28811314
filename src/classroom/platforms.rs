//! How Canvas, Moodle and Gradescope say whose submission a file is.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use lockstep_reports::grade::Student;
use yaml_rust2::{Yaml, YamlLoader};

use crate::files;

/// The file in which Gradescope's export lists the students.
pub(super) const METADATA: &str = "submission_metadata.yml";

/// It holds every result of the autograder too.
const METADATA_BYTES: usize = 1 << 30;

/// What a platform has put into the name of a file or folder.
pub(super) struct Label<'n> {
    pub(super) student: Student,
    /// The same for all of the student's files, whenever they were sent.
    pub(super) owner: String,
    /// What the student called the file.
    pub(super) file: &'n str,
    pub(super) kind: Kind<'n>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind<'n> {
    Canvas {
        upload: &'n str,
        is_late: bool,
    },
    MoodleFile,
    /// Such as what was typed into the page.
    MoodleOther,
}

pub(super) fn label(name: &str) -> Option<Label<'_>> {
    moodle(name).or_else(|| canvas(name))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `Ada Lovelace_4711_assignsubmission_file_`, with the file's name after it or inside it.
fn moodle(name: &str) -> Option<Label<'_>> {
    let (who, rest) = name.split_once("_assignsubmission_")?;
    let (person, id) = who.rsplit_once('_').filter(|(_, id)| is_number(id))?;
    let (plugin, file) = rest.split_once('_').unwrap_or((rest, ""));
    let mut student = Student::new(person, id);
    student.identifier = format!("Participant {id}");
    let kind = if plugin == "file" { Kind::MoodleFile } else { Kind::MoodleOther };
    Some(Label { student, owner: who.to_owned(), file, kind })
}

/// `lovelaceada_4711_98765_hw.zip`: the numbers of the user and the upload, perhaps after `LATE`.
fn canvas(name: &str) -> Option<Label<'_>> {
    name.match_indices('_').find_map(|(at, _)| {
        let (id, rest) = name[at + 1..].split_once('_')?;
        let (upload, file) = rest.split_once('_')?;
        let late = ["_LATE", "_late"].iter().find_map(|mark| name[..at].strip_suffix(mark));
        let person = late.unwrap_or(&name[..at]);
        // A short number is more likely part of a date.
        (is_number(id) && is_number(upload) && upload.len() > 2).then(|| Label {
            student: Student::new(person, id),
            owner: format!("{person}_{id}"),
            file,
            kind: Kind::Canvas { upload, is_late: late.is_some() },
        })
    })
}

/// Canvas turns `main.py` into `main-1.py` when it is sent again.
pub(super) fn unnumbered(file: &str) -> Option<String> {
    let (stem, extension) = file.split_at(file.rfind('.').unwrap_or(file.len()));
    let (stem, _) =
        stem.rsplit_once('-').filter(|(it, number)| !it.is_empty() && is_number(number))?;
    Some(format!("{stem}{extension}"))
}

/// The students of each folder, such as `submission_123`, that the [`METADATA`] lists.
pub(super) fn gradescope(metadata: &Path) -> Result<HashMap<String, Vec<Student>>> {
    let text = files::read_text(metadata, METADATA_BYTES)?;
    let student = |entry: &Yaml| {
        let field = |key: &str| match &entry[key] {
            Yaml::String(text) | Yaml::Real(text) => text.clone(),
            Yaml::Integer(number) => number.to_string(),
            _ => String::new(),
        };
        let mut student = Student::new(&field(":name"), &field(":sid"));
        student.email = field(":email");
        student
    };
    let read = || -> Result<_> {
        let documents = YamlLoader::load_from_str(&text)?;
        let folders = documents.first().and_then(Yaml::as_hash);
        let folders = folders.ok_or_else(|| anyhow!("it does not list submissions"))?;
        let students = folders.iter().filter_map(|(folder, entry)| {
            let students = entry[":submitters"].as_vec()?.iter().map(student).collect();
            Some((folder.as_str()?.to_owned(), students))
        });
        Ok(students.collect())
    };
    read().with_context(|| format!("cannot read {}", metadata.display()))
}

#[cfg(test)]
mod tests {
    use super::{label, unnumbered};

    #[test]
    fn names_are_taken_apart() {
        for (name, parts) in [
            ("lovelaceada_47_98765_my_hw.zip", ["lovelaceada", "47", "my_hw.zip"]),
            ("de_la_cruz_LATE_47_98765_1_2_x.py", ["de_la_cruz", "47", "1_2_x.py"]),
            ("Zoë O_Neil_47_assignsubmission_file_", ["Zoë O_Neil", "47", ""]),
            ("Ada L_47_assignsubmission_file", ["Ada L", "47", ""]),
            ("Ada L_47_assignsubmission_file_a_1_234_b", ["Ada L", "47", "a_1_234_b"]),
        ] {
            let label = label(name).unwrap();
            assert_eq!([&label.student.name, &label.student.id, label.file], parts);
        }
        assert!(["ada", "ada_2026_10_05.zip", "a_1_234"].iter().all(|it| label(it).is_none()));
        assert_eq!(unnumbered("x-run-12.py").as_deref(), Some("x-run.py"));
        assert_eq!(unnumbered("x-run.py"), None);
    }
}
