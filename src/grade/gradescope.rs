//! The zip that Gradescope takes as an autograder.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Write};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use walkdir::WalkDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::Folders;
use crate::outside::system;

/// Gradescope's image is Ubuntu 22.04, which has glibc 2.35.
const GLIBC: u32 = 35;
const ELF_X86_64: [u8; 2] = [62, 0];

/// What packages put here is readable in any sandbox, so it need not be allowed or packed.
const INSTALLED: [&str; 4] = ["/usr/bin", "/usr/include", "/usr/lib", "/usr/share"];

/// The most that is packed of what `--allow` names.
const ALLOWED_BYTES: usize = 256 << 20;

const SETUP: &str = include_str!("gradescope/setup.sh");
const RUN: &str = include_str!("gradescope/run_autograder");

pub(crate) struct Autograder<'a> {
    /// The `lockstep` binary to pack.
    pub(crate) binary: &'a Path,
    /// What `setup.sh` installs with `apt-get`.
    pub(crate) packages: &'a [String],
    pub(crate) seed: u64,
    /// What stands in for the reference of an instructor's own language.
    pub(crate) language: Option<String>,
    pub(crate) tests: Folders<'a>,
    /// What each submission finds in its own folder, under the same relative paths.
    pub(crate) allowed: &'a [PathBuf],
    /// What must not be among that.
    pub(crate) secrets: Vec<PathBuf>,
    pub(crate) weights: Option<&'a Path>,
    /// The other options of `lockstep grade`.
    pub(crate) options: Vec<String>,
    pub(crate) command: &'a [String],
}

impl Autograder<'_> {
    pub(crate) fn zip(&self) -> Result<Vec<u8>> {
        let read =
            |path: &Path| fs::read(path).with_context(|| format!("cannot read {}", path.display()));
        let binary = read(self.binary)?;
        check_portable(&binary).with_context(|| {
            format!(
                "{} would not run on Gradescope. Take a release's static binary for Linux, or on \
                 x86-64 Linux build one with \
                 `RUSTFLAGS='-C target-feature=+crt-static' cargo build --release --target \
                 x86_64-unknown-linux-gnu` and give it as --binary",
                self.binary.display()
            )
        })?;
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        let mut add = |name: &str, mode, bytes: &[u8]| -> Result<()> {
            zip.start_file(name, SimpleFileOptions::default().unix_permissions(mode))?;
            Ok(zip.write_all(bytes)?)
        };
        add(
            "setup.sh",
            0o755,
            SETUP.replace("packages=()", &array("packages", self.packages)).as_bytes(),
        )?;
        let (_, run) = RUN.split_once("command=()\n").context("no command in the script")?;
        let (head, _) = RUN.split_once("options=()\n").context("no options in the script")?;
        let mut options = self.options.clone();
        if let Some(language) = &self.language {
            options.retain(|option| !option.starts_with("--lang="));
            add("language.json", 0o600, language.as_bytes())?;
        }
        let (options, command) = (array("options", &options), array("command", self.command));
        add("run_autograder", 0o755, format!("{head}{options}\n{command}\n{run}").as_bytes())?;
        add("lockstep", 0o755, &binary)?;
        add("seed", 0o600, format!("{}\n", self.seed).as_bytes())?;
        if let Some(weights) = self.weights {
            add("weights.toml", 0o600, &read(weights)?)?;
        }
        for (place, folder) in [("tests", self.tests.shown), ("hidden", self.tests.hidden)] {
            let Some(folder) = folder else { continue };
            // Hidden tests that lie among the others must not be packed as those too.
            let others = self.tests.hidden.filter(|_| place == "tests");
            for file in files(folder, others)? {
                add(&packed(place, file.strip_prefix(folder)?), 0o600, &read(&file)?)?;
            }
        }
        let mut size = 0;
        for (name, file) in self.overlay()? {
            let bytes = read(&file)?;
            size += bytes.len();
            ensure!(size <= ALLOWED_BYTES, "--allow names more than {} MiB", ALLOWED_BYTES >> 20);
            add(&name, if system::is_runnable(&file.metadata()?) { 0o755 } else { 0o644 }, &bytes)?;
        }
        Ok(zip.finish()?.into_inner())
    }

    /// The files that `--allow` names, by their names in the zip.
    fn overlay(&self) -> Result<BTreeMap<String, PathBuf>> {
        let mut overlay = BTreeMap::new();
        let is_there = |path: &&PathBuf| {
            // On Gradescope, this folder is the submission's.
            *path == Path::new(".") || INSTALLED.iter().any(|folder| path.starts_with(folder))
        };
        for path in self.allowed.iter().filter(|path| !is_there(path)) {
            if !path.components().all(|it| matches!(it, Component::Normal(_) | Component::CurDir)) {
                bail!(
                    "--allow {} would not be there on Gradescope. Copy it under this folder and \
                     allow that, which is then packed, or --install its package",
                    path.display()
                );
            }
            let files = files(path, self.secrets.iter().map(PathBuf::as_path))?;
            ensure!(!files.is_empty(), "--allow {} holds nothing to pack", path.display());
            overlay.extend(files.into_iter().map(|file| (packed("overlay", &file), file)));
        }
        Ok(overlay)
    }
}

/// The files at or under `top`, but for those under `except` or with a name that starts with a dot.
fn files<'p>(top: &Path, except: impl IntoIterator<Item = &'p Path>) -> Result<Vec<PathBuf>> {
    let except: Vec<PathBuf> = except.into_iter().filter_map(|it| it.canonicalize().ok()).collect();
    let is_wanted = |entry: &walkdir::DirEntry| {
        (entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b"."))
            && !entry.path().canonicalize().is_ok_and(|path| except.contains(&path))
    };
    let mut files = Vec::new();
    for entry in
        WalkDir::new(top).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_wanted)
    {
        let entry = entry.with_context(|| format!("cannot read {}", top.display()))?;
        files.extend(entry.file_type().is_file().then(|| entry.into_path()));
    }
    Ok(files)
}

/// A name in the zip, which has slashes on every system.
fn packed(place: &str, path: &Path) -> String {
    let parts = path.components().filter(|part| *part != Component::CurDir);
    parts.fold(place.to_owned(), |name, part| format!("{name}/{}", part.as_os_str().display()))
}

/// A Bash assignment in which every word stays as it is.
fn array(name: &str, words: &[String]) -> String {
    let quoted: Vec<_> =
        words.iter().map(|word| format!("'{}'", word.replace('\'', r"'\''"))).collect();
    format!("{name}=({})", quoted.join(" "))
}

/// A binary names each version of glibc that it needs in its table of strings.
fn check_portable(binary: &[u8]) -> Result<()> {
    ensure!(
        binary.starts_with(b"\x7fELF") && binary.get(18..20) == Some(&ELF_X86_64),
        "it is not for x86-64 Linux"
    );
    let minor =
        |text: &[u8]| str::from_utf8(text.strip_prefix(b"GLIBC_2.")?).ok()?.parse::<u32>().ok();
    let needed = binary.split(|&byte| byte == 0).filter_map(minor).max().unwrap_or(0);
    ensure!(needed <= GLIBC, "it needs glibc 2.{needed}, and Ubuntu 22.04 has 2.{GLIBC}");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::check_portable;

    #[test]
    fn a_binary_for_a_newer_glibc_is_refused() {
        let elf = |machine: u8, version: u32| {
            let versions = format!("\0GLIBC_2.2.5\0GLIBC_2.{version}\0");
            [&b"\x7fELF"[..], &[0; 14], &[machine, 0], versions.as_bytes()].concat()
        };
        assert!(check_portable(&elf(62, 34)).is_ok());
        assert!(check_portable(&elf(62, 39)).is_err());
        assert!(check_portable(&elf(183, 34)).is_err());
    }
}
