//! The files that one student or group has handed in.

use std::fs::{self, File};
use std::hash::Hash;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use lockstep_reports::grade::Student;
use walkdir::WalkDir;
use xxhash_rust::xxh3::Xxh3;

use super::file_name;
use crate::outside::system;

#[derive(Default)]
pub(crate) struct Submission {
    /// Of its row, and of its folder of reports.
    pub(crate) name: String,
    pub(crate) students: Vec<Student>,
    /// One folder, or any number of files.
    pub(super) parts: Vec<Part>,
    pub(super) notes: Vec<String>,
}

pub(super) struct Part {
    pub(super) path: PathBuf,
    /// What the student called it.
    pub(super) name: String,
    /// Whether the platform may have added a number to that.
    pub(super) may_be_numbered: bool,
}

impl Submission {
    /// A folder or a file that is given by itself.
    pub(crate) fn at(path: &Path) -> Self {
        let part = Part { path: path.to_owned(), name: file_name(path), may_be_numbered: false };
        Self { parts: vec![part], ..Self::default() }
    }

    /// The folder, if it is one.
    pub(super) fn folder(&self) -> Option<&Path> {
        self.parts.iter().map(|part| &*part.path).find(|path| path.is_dir())
    }

    /// Changes with the `setting` or with any of the files, but not with their place or dates.
    pub(crate) fn digest(&self, setting: impl Hash) -> io::Result<String> {
        let mut hasher = Xxh3::new();
        (setting, &self.notes).hash(&mut hasher);
        for part in &self.parts {
            for entry in WalkDir::new(&part.path).sort_by_file_name() {
                let entry = entry?;
                (&part.name, entry.path().strip_prefix(&part.path).ok()).hash(&mut hasher);
                if entry.depth() > 0 && entry.file_type().is_symlink() {
                    fs::read_link(entry.path())?.hash(&mut hasher);
                } else if entry.path().is_file() {
                    let file = File::open(entry.path())?;
                    let metadata = file.metadata()?;
                    (metadata.len(), system::is_runnable(&metadata)).hash(&mut hasher);
                    let mut reader = BufReader::new(file);
                    while let bytes @ [_, ..] = reader.fill_buf()? {
                        let length = bytes.len();
                        hasher.update(bytes);
                        reader.consume(length);
                    }
                }
            }
        }
        Ok(format!("{:032x}", hasher.digest128()))
    }
}
