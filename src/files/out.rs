//! `--out` folders, in which Lockstep replaces and removes only what it wrote itself.

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io::Write;
use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;

use anyhow::{Context, Result, ensure};
use xxhash_rust::xxh3::xxh3_64;

/// The list of what Lockstep wrote in a folder: a line `HASH NAME` for each file.
const LEDGER: &str = ".lockstep";

/// A folder for results. A file in it is Lockstep's if the ledger has its name and the hash of its
/// contents, so one that the user adds or edits is safe.
pub(crate) struct OutDir {
    path: PathBuf,
    ledger: File,
    /// What earlier commands wrote.
    earlier: BTreeSet<(PathBuf, u64)>,
    /// What this command has written.
    written: Mutex<BTreeSet<PathBuf>>,
}

/// Creates the folder if need be, and fails now if it cannot be written to.
pub(crate) fn prepare_out(path: &Path) -> Result<OutDir> {
    let open = || {
        ensure!(!path.as_os_str().is_empty(), "its name is empty");
        ensure!(path.is_dir() || !path.exists(), "it is a file");
        fs::create_dir_all(path)?;
        tempfile::tempfile_in(path)?;
        let ledger =
            File::options().read(true).append(true).create(true).open(path.join(LEDGER))?;
        let entries = fs::read(path.join(LEDGER))?;
        let earlier = String::from_utf8_lossy(&entries).lines().filter_map(entry).collect();
        Ok(OutDir { path: path.to_owned(), ledger, earlier, written: Mutex::default() })
    };
    open().with_context(|| format!("cannot write to the folder {}", path.display()))
}

fn entry(line: &str) -> Option<(PathBuf, u64)> {
    let (hash, name) = line.split_once(' ')?;
    is_inside(name.as_ref()).then_some((name.into(), u64::from_str_radix(hash, 16).ok()?))
}

fn is_inside(name: &Path) -> bool {
    name.components().all(|part| matches!(part, Component::Normal(_)))
}

impl OutDir {
    /// The folder, as the user named it.
    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// Keeps any other command that asks for the same out of the folder, until this one ends.
    pub(crate) fn locked(self) -> Result<Self> {
        // Some network file systems have no locks, which is no reason to refuse.
        let is_taken = matches!(self.ledger.try_lock(), Err(TryLockError::WouldBlock));
        ensure!(!is_taken, "another run of Lockstep is writing to {}", self.path.display());
        Ok(self)
    }

    /// Fails if [`write`](Self::write) would refuse one of these names. Call it before long work,
    /// whose results would otherwise be lost.
    pub(crate) fn claim(&self, names: &[impl AsRef<Path>]) -> Result<()> {
        for name in names.iter().map(AsRef::as_ref) {
            let path = self.path.join(name);
            ensure!(is_inside(name), "{} is outside the --out folder", path.display());
            let written = self.written.lock().is_ok_and(|written| written.contains(name));
            ensure!(
                written || path.symlink_metadata().is_err() || self.is_leftover(name),
                "will not overwrite {}, which Lockstep did not write or which has been edited: \
                 move it, or choose another --out",
                path.display()
            );
        }
        Ok(())
    }

    /// Writes a file such as `findings/1/class.ss` atomically, unless the user has one there.
    pub(crate) fn write(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<()> {
        let (name, bytes) = (name.as_ref(), bytes.as_ref());
        self.claim(&[name])?;
        let (path, hash) = (self.path.join(name), xxh3_64(bytes));
        // The ledger comes first, so that an interruption never leaves a file unaccounted for.
        if !self.earlier.contains(&(name.to_owned(), hash)) {
            let line = format!("{hash:016x} {}\n", name.display());
            let noted = (&self.ledger).write_all(line.as_bytes());
            noted.with_context(|| format!("cannot write {}", path.display()))?;
        }
        super::write_atomic(&path, bytes)?;
        if let Ok(mut written) = self.written.lock() {
            written.insert(name.to_owned());
        }
        Ok(())
    }

    /// Removes what earlier commands left under `folder` (`""` for everywhere), except for files
    /// that this command has written again or that the user has edited.
    pub(crate) fn remove_stale(&self, folder: impl AsRef<Path>) -> Result<()> {
        for (name, _) in self.earlier.iter().filter(|(name, _)| name.starts_with(&folder)) {
            let stale = self.written.lock().is_ok_and(|written| !written.contains(name));
            if stale && self.is_leftover(name) {
                let path = self.path.join(name);
                fs::remove_file(&path)
                    .with_context(|| format!("cannot remove {}", path.display()))?;
                // Only an empty folder can be removed, so the first failure ends this.
                let mut above = path.ancestors().skip(1).take(name.components().count() - 1);
                above.try_for_each(fs::remove_dir).ok();
            }
        }
        Ok(())
    }

    /// Whether the file is just as an earlier command wrote it.
    fn is_leftover(&self, name: &Path) -> bool {
        let path = self.path.join(name);
        let versions = (name.to_owned(), u64::MIN)..=(name.to_owned(), u64::MAX);
        self.earlier.range(versions).next().is_some()
            && path.symlink_metadata().is_ok_and(|metadata| metadata.is_file())
            && fs::read(path)
                .is_ok_and(|bytes| self.earlier.contains(&(name.to_owned(), xxh3_64(&bytes))))
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use anyhow::Result;

    use super::prepare_out;

    #[test]
    fn only_unedited_files_of_ours_are_replaced() -> Result<()> {
        let folder = tempfile::tempdir()?;
        let at = |name: &str| folder.path().join(name);
        fs::write(at("theirs"), "theirs")?;
        let first = prepare_out(folder.path())?;
        first.write("ours", "1")?;
        first.write("ours", "2")?;
        first.write("edited", "1")?;
        fs::write(at("edited"), "edited")?;

        let second = prepare_out(folder.path())?;
        second.write("ours", "3")?;
        assert_eq!(fs::read_to_string(at("ours"))?, "3");
        for name in ["theirs", "edited"] {
            assert!(second.write(name, "3").is_err());
            assert_eq!(fs::read_to_string(at(name))?, name);
        }
        assert!(second.write("../outside", "3").is_err());
        Ok(())
    }

    #[test]
    fn only_stale_files_of_ours_are_removed() -> Result<()> {
        let folder = tempfile::tempdir()?;
        let at = |name: &str| folder.path().join(name);
        let first = prepare_out(folder.path())?;
        for name in ["findings/1/a", "findings/2/a", "findings/3/a", "elsewhere"] {
            first.write(name, "1")?;
        }
        fs::write(at("findings/3/a"), "edited")?;

        let second = prepare_out(folder.path())?;
        second.write("findings/1/a", "1")?;
        second.remove_stale("findings")?;
        let left = ["findings/1/a", "findings/2", "findings/3/a", "elsewhere"];
        assert_eq!(left.map(|name| at(name).exists()), [true, false, true, true]);
        Ok(())
    }
}
