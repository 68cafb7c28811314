//! Building a submission in a copy of its folder.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;
use walkdir::WalkDir;

use super::quote::ends;
use super::sandbox::{Ending, Job, Policy, Sandbox, Workplace, temporary_folder};
use super::system;

const OUTPUT_BYTES: usize = 16 << 20;
const FOLDER_BYTES: u64 = 1 << 30;

/// Runs the shell command, confined like a test, and gives the folder that it has worked in.
pub(crate) fn build(script: &str, folder: &Path, policy: &Policy) -> Result<TempDir> {
    let copy = temporary_folder(&std::env::temp_dir())?;
    copy_into(copy.path(), folder, policy)?;
    let sandbox = Sandbox::new(&system::shell(script), copy.path(), Workplace::InPlace, policy)?;
    let run = sandbox.run(&Job::bare(policy.build_timeout, OUTPUT_BYTES), &mut |_| true)?;
    let said = ends(&[run.stdout, run.stderr].concat());
    let remedy = match run.ending {
        Ending::TimedOut(_) => ", which --build-timeout can raise",
        _ => "",
    };
    ensure!(run.ending == Ending::Exited(0), "the build failed: {}{remedy}\n{said}", run.ending);
    Ok(copy)
}

/// Copies what the policy lets a submission see of a folder.
pub(crate) fn copy_into(copy: &Path, folder: &Path, policy: &Policy) -> Result<()> {
    let hidden = policy
        .hidden
        .iter()
        .chain(&policy.forbidden)
        .chain(&policy.private)
        .map(|path| &**path)
        .chain([copy]);
    let hidden: Vec<PathBuf> = hidden.filter_map(|path| path.canonicalize().ok()).collect();
    let copy_all = || {
        let (folder, mut size) = (folder.canonicalize()?, 0);
        let walk = WalkDir::new(&folder).into_iter();
        for entry in
            walk.filter_entry(|it| it.depth() == 0 || hidden.iter().all(|path| path != it.path()))
        {
            let entry = entry?;
            let (kind, target) =
                (entry.file_type(), copy.join(entry.path().strip_prefix(&folder)?));
            // What is there already gives way, so that nothing is written through a link.
            match target.symlink_metadata() {
                Ok(old) if !old.is_dir() => fs::remove_file(&target)?,
                Ok(_) if !kind.is_dir() => fs::remove_dir_all(&target)?,
                _ => {}
            }
            if kind.is_dir() {
                fs::create_dir_all(&target)?;
            } else if kind.is_symlink() {
                // Copying what a link points at would show the submission what it may not read.
                system::link(&fs::read_link(entry.path())?, &target)?;
            } else if kind.is_file() {
                size += entry.metadata()?.len();
                ensure!(size <= FOLDER_BYTES, "it holds more than {} MiB", FOLDER_BYTES >> 20);
                fs::copy(entry.path(), &target)?;
            } else {
                continue;
            }
            system::give(&target, policy.user)?;
        }
        Ok(())
    };
    copy_all().with_context(|| format!("cannot copy {}", folder.display()))
}
