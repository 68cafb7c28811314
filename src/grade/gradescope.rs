//! The zip that Gradescope takes as an autograder.

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// Gradescope's image is Ubuntu 22.04, which has glibc 2.35.
const GLIBC: u32 = 35;
const ELF_X86_64: [u8; 2] = [62, 0];

const SETUP: &str = include_str!("gradescope/setup.sh");
const RUN: &str = include_str!("gradescope/run_autograder");

pub(crate) struct Autograder<'a> {
    /// The `lockstep` binary to pack.
    pub(crate) binary: &'a Path,
    /// What `setup.sh` installs with `apt-get`.
    pub(crate) packages: &'a [String],
    pub(crate) seed: u64,
    pub(crate) tests: Option<&'a Path>,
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
                "{} would not run on Gradescope. On x86-64 Linux, build one with \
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
        let (options, command) = (array("options", &self.options), array("command", self.command));
        add("run_autograder", 0o755, format!("{head}{options}\n{command}\n{run}").as_bytes())?;
        add("lockstep", 0o755, &binary)?;
        add("seed", 0o600, format!("{}\n", self.seed).as_bytes())?;
        if let Some(weights) = self.weights {
            add("weights.toml", 0o600, &read(weights)?)?;
        }
        if let Some(tests) = self.tests {
            let walk = WalkDir::new(tests).follow_links(true).sort_by_file_name().into_iter();
            let is_shown = |entry: &walkdir::DirEntry| {
                entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
            };
            for entry in walk.filter_entry(is_shown) {
                let entry = entry?;
                if entry.file_type().is_file() {
                    let name = Path::new("tests").join(entry.path().strip_prefix(tests)?);
                    add(&name.to_string_lossy(), 0o600, &read(entry.path())?)?;
                }
            }
        }
        Ok(zip.finish()?.into_inner())
    }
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
