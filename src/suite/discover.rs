//! Finding programs, and the files that go with them.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use lockstep_oracle::Language;
use walkdir::WalkDir;

use super::Case;
use super::status::Statuses;
use crate::{files, lookup};

/// Every program in these files and folders, once, in order of name. `chosen` is the language of
/// each file that is named, and the only one looked for in folders. Finding none is an error.
pub(crate) fn discover(paths: &[PathBuf], chosen: Option<&'static Language>) -> Result<Vec<Case>> {
    let cases = search(paths, chosen)?;
    let names: Vec<_> = paths.iter().map(|path| files::name(path)).collect();
    let wanted =
        chosen.map_or_else(lookup::known, |it| format!("{} (.{})", it.id(), it.extension()));
    ensure!(!cases.is_empty(), "found no programs in {}; looked for {wanted}", names.join(", "));
    Ok(cases)
}

/// The same, where there may be none.
pub(crate) fn search(paths: &[PathBuf], chosen: Option<&'static Language>) -> Result<Vec<Case>> {
    let mut statuses = Statuses::default();
    let mut seen = HashSet::new();
    let mut cases = Vec::new();
    for root in paths {
        for path in programs(root, chosen)? {
            if seen.insert(std::path::absolute(&path)?) {
                cases.push(Case {
                    language: lookup::language_of(&path, chosen)?,
                    outcome: statuses.pinned(&path)?,
                    input: beside(&path, "in"),
                    expected: course_partner(&path, "-in", "-out").or_else(|| beside(&path, "out")),
                    path,
                });
            }
        }
    }
    Ok(cases)
}

fn programs(root: &Path, chosen: Option<&'static Language>) -> Result<Vec<PathBuf>> {
    let unreadable = || format!("cannot read {}", root.display());
    let is_program = |path: &Path| course_partner(path, "-out", "-in").is_none();
    if files::is_stdin(root) || !root.metadata().with_context(unreadable)?.is_dir() {
        // A shell pattern such as `*.ss` names the course's expected files too.
        return Ok(Vec::from_iter(is_program(root).then(|| root.to_owned())));
    }
    let is_wanted = |path: &Path| match chosen {
        Some(chosen) => {
            path.extension().is_some_and(|it| it.eq_ignore_ascii_case(chosen.extension()))
        }
        None => lookup::by_extension(path).is_some(),
    };
    let mut found = Vec::new();
    let walk = WalkDir::new(root).follow_links(true).sort_by_file_name();
    for entry in
        walk.into_iter().filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry.path()))
    {
        match entry {
            Ok(entry) if entry.file_type().is_file() => found.push(entry.into_path()),
            Ok(_) => {}
            // What a link to a folder above holds is found anyway.
            Err(error) if error.loop_ancestor().is_some() => {}
            // A broken link matters only if it is named like a program: reading it will say so.
            Err(error) => match error.path().filter(|path| path.is_symlink() && !path.exists()) {
                Some(path) => found.extend((!is_hidden(path)).then(|| path.to_owned())),
                None => return Err(error).with_context(unreadable),
            },
        }
    }
    found.retain(|path| is_wanted(path) && is_program(path));
    Ok(found)
}

/// Such as `.git`, an editor's lock file, or the `._NAME` files of a zip made on a Mac.
fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

/// The course's layout: from `3-in.ss` to `3-out.ss`, or back.
fn course_partner(path: &Path, from: &str, to: &str) -> Option<PathBuf> {
    let number = path.file_stem()?.to_str()?.strip_suffix(from)?;
    let partner = path.with_file_name(format!("{number}{to}.{}", path.extension()?.to_str()?));
    partner.is_file().then_some(partner)
}

/// K's layout: `NAME.EXT.out`, or else `NAME.out`.
fn beside(program: &Path, extension: &str) -> Option<PathBuf> {
    let candidates = [program.with_added_extension(extension), program.with_extension(extension)];
    candidates.into_iter().find(|path| path != program && path.is_file())
}
