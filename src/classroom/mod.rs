//! A class's submissions as they really arrive, and the grades that they have had so far.
//!
//! An [`Export`] says whose files are whose. An [`Intake`] puts each [`Submission`] into the shape
//! that the command expects, in a copy, and grades it. A [`Roster`] keeps the grades between runs.

mod export;
mod intake;
mod landmarks;
mod platforms;
mod roster;
mod scripts;
mod submission;
mod unpack;

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, FilterEntry, WalkDir};

pub(crate) use export::Export;
pub(crate) use intake::Intake;
pub(crate) use roster::Roster;
pub(crate) use submission::Submission;

/// Whether this is what tools leave among people's files.
fn is_litter(path: &Path) -> bool {
    let name = file_name(path);
    name.starts_with('.') || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&&*name)
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// How a note names a path inside `top`.
fn relative(path: &Path, top: &Path) -> String {
    path.strip_prefix(top).unwrap_or(path).display().to_string()
}

/// The first few names, for a note.
fn listed(names: &[String]) -> String {
    const SHOWN: usize = 5;
    let shown = names[..names.len().min(SHOWN)].join(", ");
    match names.len().saturating_sub(SHOWN) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// What a folder holds, in order, without litter.
fn contents(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = crate::files::entries(folder).filter(|it| !is_litter(it)).collect();
    paths.sort();
    paths
}

/// A walk over the student's own files, which follows no link.
fn walk(top: &Path) -> FilterEntry<impl FnMut(&DirEntry) -> bool + use<>> {
    const DEPTH: usize = 8;
    const OTHERS: [&str; 3] = ["node_modules", "site-packages", "_build"];
    WalkDir::new(top).max_depth(DEPTH).sort_by_file_name().into_iter().filter_entry(|it| {
        it.depth() == 0 || !(is_litter(it.path()) || OTHERS.contains(&&*file_name(it.path())))
    })
}
