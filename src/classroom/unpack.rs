//! Unpacking a zip that may be hostile, within limits.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use zip::ZipArchive;

use crate::outside::system;

/// Only the first is unpacked. The others are known so that their owners get a row that says so.
const ARCHIVES: [&str; 8] =
    [".zip", ".tar.gz", ".tar.xz", ".tar.bz2", ".tgz", ".tar", ".7z", ".rar"];

/// The longest path that a link may hold.
const LINK_BYTES: u64 = 4096;

/// What may be unpacked, over all the zips of a submission or an export.
pub(super) struct Allowance {
    most_bytes: u64,
    most_files: usize,
    bytes: u64,
    files: usize,
}

impl Allowance {
    pub(super) fn submission() -> Self {
        Self { most_bytes: 256 << 20, most_files: 20_000, bytes: 0, files: 0 }
    }

    pub(super) fn export() -> Self {
        Self { most_bytes: 8 << 30, most_files: 1_000_000, bytes: 0, files: 0 }
    }
}

/// The name without its extension, if it is that of an archive.
pub(super) fn stem(name: &str) -> Option<&str> {
    ARCHIVES.iter().find_map(|extension| {
        let (stem, end) = name.split_at_checked(name.len().checked_sub(extension.len())?)?;
        end.eq_ignore_ascii_case(extension).then_some(stem)
    })
}

/// Unpacks into an empty folder. The sizes that the zip states are not trusted.
pub(super) fn zip(file: &Path, into: &Path, allowance: &mut Allowance) -> Result<()> {
    let mut archive = ZipArchive::new(BufReader::new(File::open(file)?))
        .context("it is not a zip, or it is damaged")?;
    let Allowance { most_bytes, most_files, bytes, files } = allowance;
    *files += archive.len();
    ensure!(files <= most_files, "it holds more than {most_files} files");
    let mut links = Vec::new();
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index)?;
        // PowerShell writes backslashes.
        let name = entry.name()?.replace('\\', "/");
        let path = into.join(inside(&name)?);
        if name.ends_with('/') {
            fs::create_dir_all(&path)?;
            continue;
        }
        fs::create_dir_all(path.parent().unwrap_or(into))?;
        if entry.is_symlink() {
            links.push((io::read_to_string(entry.take(LINK_BYTES))?, path));
            continue;
        }
        let is_runnable = entry.unix_mode().is_some_and(|mode| mode & 0o100 != 0);
        let mut copy = File::create(&path).with_context(|| format!("cannot write its {name}"))?;
        *bytes +=
            io::copy(&mut (&mut entry).take(most_bytes.saturating_sub(*bytes) + 1), &mut copy)?;
        ensure!(bytes <= most_bytes, "it holds more than {} MiB", *most_bytes >> 20);
        system::set_mode(&path, if is_runnable { 0o755 } else { 0o644 })?;
    }
    // Links come last, when every folder is made, so that nothing is written through one.
    for (original, at) in links {
        system::link(original.as_ref(), &at).context("cannot make one of its links")?;
    }
    Ok(())
}

fn inside(name: &str) -> Result<PathBuf> {
    let is_plain = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    let path = Path::new(name.trim_start_matches('/'));
    ensure!(path.components().all(is_plain), "its {name} would lie outside it");
    Ok(path.to_owned())
}

#[cfg(test)]
mod tests {
    use std::fs::{self, File};
    use std::io::Write;

    use zip::ZipWriter;
    use zip::write::SimpleFileOptions;

    use super::{Allowance, zip};

    /// Why a zip of these files is refused. A text that starts with `->` makes a link.
    fn refusal(files: &[(&str, &str)]) -> String {
        let folder = tempfile::tempdir().unwrap();
        let at = |name: &str| folder.path().join(name);
        let mut writer = ZipWriter::new(File::create(at("a.zip")).unwrap());
        for (name, text) in files {
            if let Some(original) = text.strip_prefix("->") {
                writer.add_symlink(*name, original, SimpleFileOptions::default()).unwrap();
            } else {
                writer.start_file(*name, SimpleFileOptions::default()).unwrap();
                writer.write_all(text.as_bytes()).unwrap();
            }
        }
        writer.finish().unwrap();
        let mut allowance = Allowance { most_bytes: 1 << 20, most_files: 2, bytes: 0, files: 0 };
        let error = zip(&at("a.zip"), &at("into"), &mut allowance).unwrap_err();
        assert!(!fs::exists(at("escaped")).unwrap());
        error.to_string()
    }

    #[test]
    fn nothing_is_written_outside_or_past_the_limits() {
        assert_eq!(
            refusal(&[(r"a\..\..\escaped", "")]),
            "its a/../../escaped would lie outside it"
        );
        assert_eq!(refusal(&[("up", "->.."), ("up/escaped", "")]), "cannot make one of its links");
        assert_eq!(refusal(&[("a", ""), ("b", ""), ("c", "")]), "it holds more than 2 files");
        let most = "0".repeat(700 << 10);
        assert_eq!(refusal(&[("a", &most), ("b", &most)]), "it holds more than 1 MiB");
    }
}
