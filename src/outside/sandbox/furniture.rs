//! What a run's scratch folder shows of the submission's folder.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use walkdir::WalkDir;

use crate::files;
use crate::outside::system;

/// The most entries of the submission's folder that a scratch folder links to.
const LINKS: usize = 2_000;

/// The longest script that is searched for a launcher.
const SCRIPT_BYTES: u64 = 16 << 10;

/// A build tool that also starts the program, and writes in the folder of its products to do so.
struct Launcher {
    words: &'static str,
    folder: &'static str,
    /// Whether a file there must be copied, and not just linked to.
    needs_copy: fn(&Path) -> bool,
}

const LAUNCHERS: [Launcher; 2] = [
    Launcher { words: "dune exec", folder: "_build", needs_copy: |_| true },
    Launcher {
        words: "cargo run",
        folder: "target",
        // Its locks, and the lists of sources that it writes anew. The rest may be large.
        needs_copy: |file| {
            let name = file.file_name().unwrap_or_default().as_encoded_bytes();
            name.starts_with(b".") || name.ends_with(b".d")
        },
    },
];

enum Piece {
    Link,
    Folder,
    Copy,
}

pub(super) struct Furniture {
    source: PathBuf,
    /// Each with its path inside the `source`. A folder comes before what it holds.
    pieces: Vec<(PathBuf, Piece)>,
}

impl Furniture {
    pub(super) fn new(command: &[OsString], source: &Path) -> Self {
        let line = command.join(" ".as_ref()).to_string_lossy().into_owned();
        let mut names: Vec<PathBuf> =
            files::entries(source).filter_map(|path| Some(path.file_name()?.into())).collect();
        // In a crowded folder, what the command names comes first.
        names.sort_by_cached_key(|name| !line.contains(&*name.to_string_lossy()));
        names.truncate(LINKS);

        let is_short = |path: &PathBuf| {
            path.metadata().is_ok_and(|it| it.is_file() && it.len() <= SCRIPT_BYTES)
        };
        let scripts = command.iter().map(|word| source.join(word)).filter(is_short);
        let texts: Vec<_> = scripts.flat_map(fs::read_to_string).chain([line]).collect();
        let is_used = |launcher: &&Launcher| texts.iter().any(|text| text.contains(launcher.words));
        let mut pieces = Vec::new();
        for name in names {
            match LAUNCHERS.iter().filter(is_used).find(|it| name == Path::new(it.folder)) {
                Some(launcher) => pieces.extend(launcher.pieces(source)),
                None => pieces.push((name, Piece::Link)),
            }
        }
        Self { source: source.to_owned(), pieces }
    }

    pub(super) fn put_in(&self, scratch: &Path, user: Option<u32>) -> io::Result<()> {
        for (name, piece) in &self.pieces {
            let (original, at) = (self.source.join(name), scratch.join(name));
            match piece {
                Piece::Link => system::link(&original, &at)?,
                Piece::Folder => fs::create_dir(&at)?,
                Piece::Copy => fs::copy(&original, &at).map(drop)?,
            }
            system::give(&at, user)?;
        }
        Ok(())
    }
}

impl Launcher {
    /// A tree of the run's own. Links stay links, since they may lead to what it must not read.
    fn pieces(&self, source: &Path) -> impl Iterator<Item = (PathBuf, Piece)> {
        let walk = WalkDir::new(source.join(self.folder)).follow_root_links(false);
        walk.into_iter().flatten().filter_map(move |entry| {
            let piece = match entry.file_type() {
                kind if kind.is_dir() => Piece::Folder,
                kind if kind.is_file() && (self.needs_copy)(entry.path()) => Piece::Copy,
                _ => Piece::Link,
            };
            Some((entry.path().strip_prefix(source).ok()?.to_owned(), piece))
        })
    }
}
