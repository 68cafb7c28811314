//! Which files a submission may read.
//!
//! Landlock can only grant a whole tree. To hide something inside one, everything beside it is
//! granted piece by piece.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use serde::{Deserialize, Serialize};

/// Where systems keep programs, libraries and their settings.
const SYSTEM: &[&str] = &[
    "/bin",
    "/sbin",
    "/usr",
    "/lib",
    "/lib32",
    "/lib64",
    "/etc",
    "/opt",
    "/nix",
    "/gnu",
    "/snap",
    "/proc",
    "/sys",
    "/var/lib/ghc",
    "/var/lib/gems",
    "/dev/random",
    "/dev/urandom",
];

/// Secrets that lie among the above, or in the toolchains under the home folder.
const SECRETS: &[&str] = &[
    "/etc/shadow",
    "/etc/shadow-",
    "/etc/gshadow",
    "/etc/gshadow-",
    "/etc/ssh",
    "/etc/ssl/private",
    ".cargo/credentials",
    ".cargo/credentials.toml",
    ".local/share",
    ".local/state",
];

/// Paths are `OsString`s here because JSON cannot spell every `Path`.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Grants {
    /// Files and trees that may be read and run.
    pub(super) read: Vec<OsString>,
    /// Folders that may be listed, because something in them is hidden.
    pub(super) list: Vec<OsString>,
}

impl Grants {
    /// The system, the toolchains on `PATH` and `wanted`, without `hidden`. Of a wanted and a
    /// hidden path, the one further down wins; if they are the same, it is readable.
    pub(super) fn new(wanted: Vec<PathBuf>, hidden: &[PathBuf]) -> Self {
        let home = env::home_dir().unwrap_or_default();
        let private = entries(&home).filter(|path| {
            path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
        });
        let secrets = SECRETS.iter().map(|secret| home.join(secret)).chain(private);
        let hidden = real(hidden.iter().cloned());
        let mut roots = real(SYSTEM.iter().map(PathBuf::from).chain(toolchains(&home)));
        roots.retain(|root| !hidden.iter().any(|hidden| root.starts_with(hidden)));
        roots.extend(real(wanted));
        let hidden = &hidden | &real(secrets);
        let mut grants = Self::default();
        roots.iter().for_each(|root| grants.add(root, &hidden));
        grants
    }

    fn add(&mut self, path: &Path, hidden: &BTreeSet<PathBuf>) {
        if !hidden.iter().any(|hidden| hidden != path && hidden.starts_with(path)) {
            return self.read.push(path.into());
        }
        self.list.push(path.into());
        // Granting a link would grant its target, wherever that is.
        for entry in entries(path).filter(|entry| !entry.is_symlink() && !hidden.contains(entry)) {
            self.add(&entry, hidden);
        }
    }
}

pub(super) fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn real(paths: impl IntoIterator<Item = PathBuf>) -> BTreeSet<PathBuf> {
    paths.into_iter().filter_map(|path| path.canonicalize().ok()).collect()
}

/// Each folder on `PATH`, or for `PREFIX/bin` and `PREFIX/shims` all of `PREFIX`.
fn toolchains(home: &Path) -> Vec<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    let folders = env::split_paths(&path).filter(|folder| folder.is_absolute());
    let homes = ["JAVA_HOME", "PYENV_ROOT", "VIRTUAL_ENV"].into_iter().filter_map(env::var_os);
    folders.map(|folder| prefix(&folder, home)).chain(homes.map(PathBuf::from)).collect()
}

fn prefix(folder: &Path, home: &Path) -> PathBuf {
    let installed = folder.ends_with("bin") || folder.ends_with("shims");
    let parent = folder.parent().filter(|parent| installed && !home.starts_with(parent));
    parent.unwrap_or(folder).to_owned()
}

/// The installation that a program found on `PATH` belongs to, through any links.
pub(super) fn installation(program: &OsString) -> Option<PathBuf> {
    let path = env::var_os("PATH").filter(|_| !program.as_encoded_bytes().contains(&b'/'))?;
    let folders = env::split_paths(&path).filter(|folder| folder.is_absolute());
    let found = folders.map(|folder| folder.join(program)).find(|at| at.is_file())?;
    Some(prefix(found.canonicalize().ok()?.parent()?, &env::home_dir().unwrap_or_default()))
}

/// The folders of whatever the command names, also within words such as `a.jar:lib` or a script
/// for `sh -c`. Links in the submission's `folder` do not count: they could lead anywhere.
pub(super) fn named_by(command: &[OsString], folder: &Path) -> Vec<PathBuf> {
    let pieces = command.iter().filter_map(|word| word.to_str()).flat_map(|word| {
        word.split(|c: char| c.is_whitespace() || "'\"`;:=()<>|&*".contains(c)).map(OsString::from)
    });
    let paths = command.iter().cloned().chain(pieces).map(|word| folder.join(word));
    let is_planted = |path: &PathBuf| {
        path.ancestors().take_while(|above| above.starts_with(folder)).any(Path::is_symlink)
    };
    let mut folders = Vec::new();
    // Here `/dev/stdout` would lead to the grader's own output.
    let is_special = |path: &PathBuf| path.starts_with("/dev") || path.starts_with("/proc");
    for path in paths.filter(|path| !is_planted(path) && !is_special(path)) {
        if path.is_file() {
            let places = path.canonicalize().into_iter().chain([path]);
            folders.extend(places.filter_map(|place| place.parent().map(Path::to_owned)));
        } else if path.is_dir() {
            folders.push(path);
        }
    }
    // A lone slash in a script is a division.
    folders.retain(|folder| folder.parent().is_some());
    folders
}
