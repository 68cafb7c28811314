//! Which files a submission may read.
//!
//! Landlock can only grant a whole tree. To hide something inside one, everything beside it is
//! granted piece by piece.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, io};

use serde::{Deserialize, Serialize};

use super::{Policy, toolchains};
use crate::files::entries;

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
    /// What a command that works in `folder` needs and the policy allows, without `scratch`.
    pub(super) fn for_command(
        command: &[OsString],
        folder: &Path,
        policy: &Policy,
        scratch: &Path,
    ) -> io::Result<Self> {
        let mut wanted = named_by(command, folder);
        wanted.extend(command.first().and_then(installation));
        wanted.extend(policy.allowed.iter().cloned().chain([folder.to_owned()]));
        let mut hidden = [&policy.hidden[..], &policy.forbidden, &[scratch.to_owned()]].concat();

        // These know every answer, so a folder that holds one is not enough.
        let named = real(files_named_by(command, folder).chain(policy.allowed.iter().cloned()));
        for path in real(policy.private.iter().cloned().chain([env::current_exe()?])) {
            if named.contains(&path) { &mut wanted } else { &mut hidden }.push(path);
        }

        let forbidden = real(policy.forbidden.iter().cloned());
        let is_forbidden = |path: &PathBuf| {
            let spares = |above: &PathBuf| folder.starts_with(above) && path.starts_with(folder);
            forbidden.iter().any(|above| path.starts_with(above) && !spares(above))
        };
        let wanted = real(wanted).into_iter().filter(|path| !is_forbidden(path));
        Ok(Self::new(wanted.collect(), &hidden))
    }

    /// The system, the toolchains on `PATH` and `wanted`, without `hidden`. Of a wanted and a
    /// hidden path, the one further down wins; if they are the same, it is readable.
    fn new(wanted: Vec<PathBuf>, hidden: &[PathBuf]) -> Self {
        let home = env::home_dir().unwrap_or_default();
        let private = entries(&home).filter(|path| {
            path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
        });
        let tokens = toolchains::homes()
            .flat_map(|(_, folder)| ["credentials", "credentials.toml"].map(|it| folder.join(it)));
        let secrets = SECRETS.iter().map(|secret| home.join(secret)).chain(private).chain(tokens);
        let hidden = real(hidden.iter().cloned());
        let mut roots = real(SYSTEM.iter().map(PathBuf::from).chain(installations(&home)));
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

fn real(paths: impl IntoIterator<Item = PathBuf>) -> BTreeSet<PathBuf> {
    paths.into_iter().filter_map(|path| path.canonicalize().ok()).collect()
}

/// The homes of toolchains, and each folder on `PATH`, or for `PREFIX/bin` and `PREFIX/shims` all of `PREFIX`.
fn installations(home: &Path) -> Vec<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    let folders = env::split_paths(&path).filter(|folder| folder.is_absolute());
    let homes = toolchains::homes().map(|(_, folder)| folder);
    folders.map(|folder| prefix(&folder, home)).chain(homes).collect()
}

fn prefix(folder: &Path, home: &Path) -> PathBuf {
    let installed = folder.ends_with("bin") || folder.ends_with("shims");
    let parent = folder.parent().filter(|parent| installed && !home.starts_with(parent));
    parent.unwrap_or(folder).to_owned()
}

/// The installation that a program found on `PATH` belongs to, through any links.
fn installation(program: &OsString) -> Option<PathBuf> {
    let found = on_path(program)?;
    Some(prefix(found.canonicalize().ok()?.parent()?, &env::home_dir().unwrap_or_default()))
}

fn on_path(program: &OsString) -> Option<PathBuf> {
    let path = env::var_os("PATH").filter(|_| !program.as_encoded_bytes().contains(&b'/'))?;
    let folders = env::split_paths(&path).filter(|folder| folder.is_absolute());
    folders.map(|folder| folder.join(program)).find(|at| at.is_file())
}

/// The command's words, and the pieces of those such as `a.jar:lib` or a script for `sh -c`.
fn pieces(command: &[OsString]) -> impl Iterator<Item = OsString> {
    let pieces = command.iter().filter_map(|word| word.to_str()).flat_map(|word| {
        word.split(|c: char| c.is_whitespace() || "'\"`;:=()<>|&*".contains(c)).map(OsString::from)
    });
    command.iter().cloned().chain(pieces)
}

/// Links in the submission's `folder` do not count as named: they could lead anywhere.
fn is_planted(path: &Path, folder: &Path) -> bool {
    path.ancestors().take_while(|above| above.starts_with(folder)).any(Path::is_symlink)
}

/// What the command may mean by each of its words: a path, or a program on `PATH`.
fn files_named_by(command: &[OsString], folder: &Path) -> impl Iterator<Item = PathBuf> {
    let meanings =
        pieces(command).flat_map(|word| on_path(&word).into_iter().chain([folder.join(word)]));
    meanings.filter(|path| !is_planted(path, folder))
}

/// The folders of whatever the command names.
fn named_by(command: &[OsString], folder: &Path) -> Vec<PathBuf> {
    let paths = pieces(command).map(|word| folder.join(word));
    let mut folders = Vec::new();
    // Here `/dev/stdout` would lead to the grader's own output.
    let is_special = |path: &PathBuf| path.starts_with("/dev") || path.starts_with("/proc");
    for path in paths.filter(|path| !is_planted(path, folder) && !is_special(path)) {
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
