//! Finding the folder of a submission that the command was meant to run in.

use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};

use anyhow::{Result, bail};

use super::{contents, file_name, listed, relative, walk};

/// The file that each of these tools starts from.
const MANIFESTS: [(&str, &str); 11] = [
    ("make", "Makefile"),
    ("make", "makefile"),
    ("cmake", "CMakeLists.txt"),
    ("cargo", "Cargo.toml"),
    ("dune", "dune-project"),
    ("npm", "package.json"),
    ("mvn", "pom.xml"),
    ("gradle", "build.gradle"),
    ("sbt", "build.sbt"),
    ("stack", "stack.yaml"),
    ("go", "go.mod"),
];

/// Only after one of these is a word taken for a folder, since `make hw` may meet a top folder `hw`.
const BEFORE_FOLDER: [&str; 5] = ["cd", "-C", "-cp", "-classpath", "-m"];

/// What the command and the build name, relative to the folder that they run in.
#[derive(Default)]
pub(super) struct Landmarks {
    files: Vec<PathBuf>,
    folders: Vec<PathBuf>,
    /// For `src/*.c`, the folder `src` and the ending `.c`.
    patterns: Vec<(PathBuf, String)>,
}

impl Landmarks {
    pub(super) fn new(command: &[OsString], build: Option<&str>) -> Self {
        let words = command.iter().filter_map(|word| word.to_str()).chain(build);
        let is_gap = |c: char| c.is_whitespace() || "'\"`;:=()<>|&".contains(c);
        let pieces: Vec<&str> = words.flat_map(|word| word.split(is_gap)).collect();
        let mut all = Self::default();
        // A script that searches for its files expects them in no one place.
        if pieces.contains(&"find") {
            return all;
        }
        for (before, piece) in [""].iter().chain(&pieces).zip(&pieces) {
            let parts = || Path::new(piece).components().filter(|it| *it != Component::CurDir);
            if parts().count() == 0 || !parts().all(|it| matches!(it, Component::Normal(_))) {
                continue;
            }
            let path: PathBuf = parts().collect();
            if let Some((_, ending)) = file_name(&path).split_once('*') {
                let folder = path.parent().unwrap_or(&path).to_owned();
                all.patterns.extend((!ending.is_empty()).then(|| (folder, ending.to_owned())));
                continue;
            }
            let manifests = MANIFESTS.iter().filter(|(tool, _)| tool == piece);
            all.files.extend(manifests.map(|(_, file)| file.into()));
            if pieces.contains(&"java") {
                let class = piece.replace('.', "/");
                all.files.extend(["java", "class"].map(|it| format!("{class}.{it}").into()));
            }
            all.folders.extend(BEFORE_FOLDER.contains(before).then(|| path.clone()));
            all.files.push(path);
        }
        all
    }

    pub(super) fn names(&self, file: &str) -> bool {
        self.files.iter().any(|it| it == Path::new(file))
    }

    fn are_named_in(&self, folder: &Path) -> bool {
        self.files.iter().any(|file| folder.join(file).is_file())
            || self.folders.iter().any(|inner| folder.join(inner).is_dir())
    }

    pub(super) fn are_in(&self, folder: &Path) -> bool {
        let matches = |(inner, ending): &(PathBuf, String)| {
            contents(&folder.join(inner)).iter().any(|file| file_name(file).ends_with(ending))
        };
        self.are_named_in(folder) || self.patterns.iter().any(matches)
    }

    /// The folders that have a landmark, but for those inside another.
    pub(super) fn places(&self, top: &Path) -> Vec<PathBuf> {
        let (mut places, mut walk) = (Vec::new(), walk(top));
        while let Some(entry) = walk.next() {
            if let Ok(entry) = entry
                && entry.file_type().is_dir()
                && self.are_in(entry.path())
            {
                places.push(entry.into_path());
                walk.skip_current_dir();
            }
        }
        places
    }

    /// The one folder with a landmark. If there is none, the first that holds more than a folder.
    pub(super) fn root(&self, top: &Path) -> Result<PathBuf> {
        let mut places = self.places(top);
        // `*.java` is also found among a student's tests.
        if places.iter().any(|place| self.are_named_in(place)) {
            places.retain(|place| self.are_named_in(place));
        }
        if places.len() > 1 {
            let names: Vec<_> = places.iter().map(|place| relative(place, top)).collect();
            bail!("It is not clear which folder to grade: {}.", listed(&names));
        }
        let inner = |folder: &PathBuf| match &contents(folder)[..] {
            [sole] if sole.is_dir() && !sole.is_symlink() => Some(sole.clone()),
            _ => None,
        };
        let innermost = || std::iter::successors(Some(top.to_owned()), inner).last();
        Ok(places.pop().or_else(innermost).unwrap_or_else(|| top.to_owned()))
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::{Landmarks, relative};

    #[test]
    fn the_root_is_where_the_command_finds_its_files() {
        for (command, build, files, root) in [
            ("./xrun", None, "xrun old/xrun", ""),
            ("./xrun", None, "xrun/xrun notes.pdf __MACOSX/xrun", "xrun"),
            ("python3 src/main.py", None, "src/main.py", ""),
            ("python3 -m interp", None, "interp/__main__.py", ""),
            ("./hw", Some("make hw"), "hw/Makefile hw/lib/Makefile notes.pdf", "hw"),
            ("src/hw", Some("cd src && make"), "src/Makefile", ""),
            ("java Main", Some("javac *.java"), "src/Main.java test/Check.java", "src"),
            ("java pl.Main", Some("javac pl/*.java"), "hw/pl/Main.java", "hw"),
            (
                "java Main",
                Some("javac $(find . -name '*.java')"),
                "hw/a/Main.java hw/b/B.java",
                "hw",
            ),
            ("./xrun", None, "a/xrun b/c/xrun", "It is not clear which folder to grade: a, b/c."),
        ] {
            let top = tempfile::tempdir().unwrap();
            for file in files.split(' ').map(|file| top.path().join(file)) {
                fs::create_dir_all(file.parent().unwrap()).unwrap();
                fs::write(file, "").unwrap();
            }
            let words: Vec<_> = command.split(' ').map(Into::into).collect();
            let found = Landmarks::new(&words, build).root(top.path());
            let found =
                found.map_or_else(|error| error.to_string(), |it| relative(&it, top.path()));
            assert_eq!(found.replace('\\', "/"), root, "{command}");
        }
    }
}
