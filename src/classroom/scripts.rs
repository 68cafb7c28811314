//! Programs that have lost the right to run on their way here, or were saved on Windows.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::{listed, relative, walk};
use crate::outside::system;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The kernel reads no more of a first line than this.
const HEAD_BYTES: u64 = 256;

#[derive(Default)]
pub(super) struct Flaws {
    not_runnable: Vec<PathBuf>,
    /// The kernel cannot read their `#!` line.
    from_windows: Vec<PathBuf>,
}

impl Flaws {
    /// Those of every program in the folder, since the `program` may start others.
    pub(super) fn find(root: &Path, program: &Path) -> Self {
        let mut flaws = Self::default();
        for entry in walk(root).flatten().filter(|entry| entry.file_type().is_file()) {
            let (path, mut head) = (entry.path(), Vec::new());
            let read = File::open(path).and_then(|it| it.take(HEAD_BYTES).read_to_end(&mut head));
            let (Ok(_), Ok(metadata)) = (read, path.metadata()) else { continue };
            let text = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&head);
            let is_script = text.starts_with(b"#!/") || text.starts_with(b"#! /");
            let line = text.split(|&byte| byte == b'\n').next().unwrap_or_default();
            if is_script && (line.ends_with(b"\r") || text.len() < head.len()) {
                flaws.from_windows.push(path.to_owned());
            }
            let is_binary = head.starts_with(b"\x7fELF") && path.extension().is_none();
            let is_program = is_script || is_binary || path == root.join(program);
            if is_program && !system::is_runnable(&metadata) {
                flaws.not_runnable.push(path.to_owned());
            }
        }
        flaws
    }

    pub(super) fn is_empty(&self) -> bool {
        self.not_runnable.is_empty() && self.from_windows.is_empty()
    }

    /// Repairs the files, and gives notes that say so.
    pub(super) fn repair(&self, root: &Path) -> io::Result<Vec<String>> {
        for path in self.not_runnable.iter().chain(&self.from_windows) {
            system::set_mode(path, 0o755)?;
        }
        for path in &self.from_windows {
            let bytes = fs::read(path)?;
            let bytes = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&bytes);
            let lines = bytes.split(|&byte| byte == b'\n');
            let lines: Vec<_> =
                lines.map(|line| line.strip_suffix(b"\r").unwrap_or(line)).collect();
            fs::write(path, lines.join(&b'\n'))?;
        }
        let note = |what: &str, paths: &[PathBuf]| {
            let names: Vec<_> = paths.iter().map(|path| relative(path, root)).collect();
            (!names.is_empty()).then(|| format!("{what} {}.", listed(&names)))
        };
        let notes = [
            note("Restored the run bit of", &self.not_runnable),
            note(
                "Removed Windows line endings (CRLF) or a byte-order mark from",
                &self.from_windows,
            ),
        ];
        Ok(notes.into_iter().flatten().collect())
    }
}
