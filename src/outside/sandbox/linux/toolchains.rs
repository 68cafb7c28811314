//! How a submission finds compilers and runtimes, although its `HOME` is not the grader's.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

/// The variables that a submission inherits, beside those of [`HOMES`].
const INHERITED: &[&str] =
    &["PATH", "PYENV_VERSION", "RUSTUP_TOOLCHAIN", "OPAM_SWITCH_PREFIX", "CAML_LD_LIBRARY_PATH"];

/// Cargo would try the network for a minute before it used the crates that it has.
const FIXED: &[(&str, &str)] = &[("LANG", "C.UTF-8"), ("CARGO_NET_OFFLINE", "true")];

/// Variables that name a toolchain's folder, and where under the home folder it is if they do not.
const HOMES: &[(&str, Option<&str>)] = &[
    ("JAVA_HOME", None),
    ("PYENV_ROOT", None),
    ("VIRTUAL_ENV", None),
    ("RUSTUP_HOME", Some(".rustup")),
    ("CARGO_HOME", Some(".cargo")),
    ("PLTADDONDIR", Some(".local/share/racket")),
];

/// The folders that this machine has, each with its variable.
pub(super) fn homes() -> impl Iterator<Item = (&'static str, PathBuf)> {
    HOMES.iter().filter_map(|&(name, usual)| {
        let usual = || Some(env::home_dir()?.join(usual?)).filter(|folder| folder.is_dir());
        Some((name, env::var_os(name).map(PathBuf::from).or_else(usual)?))
    })
}

pub(super) fn environment() -> Vec<(OsString, OsString)> {
    let inherited = INHERITED.iter().filter_map(|&name| Some((name.into(), env::var_os(name)?)));
    let fixed = FIXED.iter().map(|&(name, value)| (name.into(), value.into()));
    let homes = homes().map(|(name, folder)| (name.into(), folder.into()));
    inherited.chain(fixed).chain(homes).collect()
}
