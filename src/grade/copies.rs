//! Noticing Lockstep itself in a submission, where the sandbox cannot keep it out of reach.

use std::fs;
use std::path::Path;

use walkdir::{DirEntry, WalkDir};

/// Every build of the oracle holds this, in the paths of its source files.
const MARK: &[u8] = b"oracle/src/contract/";

/// The sizes between which a file could be a build of Lockstep.
const SIZES: std::ops::Range<u64> = 2 << 20..256 << 20;

/// The most entries of a folder that are looked at, and the most files that are read.
const ENTRIES: usize = 5_000;
const READ: usize = 8;

/// A note on the first copy in the submission's folder, of this release or another.
pub(super) fn note(folder: &Path) -> Option<String> {
    // The grader's own is out of reach, and may lie there when it is run from a clone.
    let ours = std::env::current_exe().ok()?.canonicalize().ok()?;
    let folder = folder.canonicalize().ok().filter(|folder| !ours.starts_with(folder))?;
    let has_size = |entry: &DirEntry| {
        entry.metadata().is_ok_and(|file| file.is_file() && SIZES.contains(&file.len()))
    };
    let is_copy = |entry: &DirEntry| {
        fs::read(entry.path()).is_ok_and(|bytes| memchr::memmem::find(&bytes, MARK).is_some())
    };
    let entries = WalkDir::new(&folder).sort_by_file_name().into_iter().flatten().take(ENTRIES);
    let copy = entries.filter(has_size).take(READ).find(is_copy)?;
    let name = copy.path().strip_prefix(&folder).ok()?.display();
    Some(format!(
        "The submission's file {name} seems to be a copy of Lockstep, which knows every answer."
    ))
}
