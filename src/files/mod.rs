//! Reading users' files, and writing ours without harming theirs.

mod decode;
mod out;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

pub(crate) use decode::{decode, encode, is_legacy, line_feeds};
pub(crate) use out::{OutDir, prepare_out};

/// The largest input, expected result or table, in bytes.
pub(crate) const DATA_BYTES: usize = 64 << 20;

/// Whether the path is `-`, which stands for standard input.
pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// How messages name a path.
pub(crate) fn name(path: &Path) -> String {
    if is_stdin(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// What a folder holds, as far as it can be read.
pub(crate) fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

/// Like [`read_bytes`], and then [`decode()`].
pub(crate) fn read_text(path: &Path, limit: usize) -> Result<String> {
    read_bytes(path, limit).map(|bytes| decode(&bytes))
}

/// The bytes of a file, or of standard input for `-`. Never reads far past `limit`.
pub(crate) fn read_bytes(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let read = || {
        let reader: Box<dyn Read> = if is_stdin(path) {
            Box::new(io::stdin().lock())
        } else {
            ensure!(!path.is_dir(), "it is a folder, not a file");
            Box::new(File::open(path)?)
        };
        let mut bytes = Vec::new();
        reader.take((limit as u64).saturating_add(1)).read_to_end(&mut bytes)?;
        ensure!(bytes.len() <= limit, "it is larger than the limit of {} MiB", limit >> 20);
        Ok(bytes)
    };
    read().with_context(|| format!("cannot read {}", name(path)))
}

/// Replaces the file at once or not at all, and creates the folders above it. This overwrites
/// whatever is there: inside an `--out` folder, use [`OutDir::write`].
pub(crate) fn write_atomic(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    let write = || -> io::Result<()> {
        let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty());
        let folder = folder.unwrap_or(Path::new("."));
        fs::create_dir_all(folder)?;
        // Unlike a plain temporary file, this one gets the permissions of any new file.
        let mut file =
            tempfile::Builder::new().prefix(".tmp").make_in(folder, |at| File::create_new(at))?;
        file.as_file_mut().write_all(bytes.as_ref())?;
        file.persist(path)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}
