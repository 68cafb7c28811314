//! Finding languages and mutants by the names that users give.

use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use lockstep_oracle::{Language, languages};

use crate::{custom, files};

/// The language that a user names, by its id or its file. Serves as a clap `value_parser`.
pub(crate) fn argument(text: &str) -> Result<&'static Language> {
    // Clap would show only the outermost context.
    if custom::is_file(text) {
        custom::load(text).map_err(|it| anyhow!("{it:#}"))
    } else {
        language(text)
    }
}

/// The language with this id: one of Lockstep's own, or one whose file has been loaded.
pub(crate) fn language(id: &str) -> Result<&'static Language> {
    let own = lockstep_oracle::language(&id.trim().to_ascii_lowercase());
    own.or_else(|| custom::language(id)).with_context(|| {
        format!(
            "unknown language `{id}`; the languages are {}. For your own, give --lang FILE.toml",
            known()
        )
    })
}

/// The language whose files have this path's extension, if there is one.
pub(crate) fn by_extension(path: &Path) -> Option<&'static Language> {
    let extension = path.extension()?;
    languages().iter().find(|language| extension.eq_ignore_ascii_case(language.extension()))
}

/// The language of a file: the one `chosen` with `--lang`, or else that of its extension.
pub(crate) fn language_of(
    path: &Path,
    chosen: Option<&'static Language>,
) -> Result<&'static Language> {
    chosen.or_else(|| by_extension(path)).with_context(|| {
        let name = files::name(path);
        format!("cannot tell the language of {name}: give --lang, one of {}", known())
    })
}

/// A mutant's language and index, from `LANG/NAME`, or from `NAME` if the language is `chosen` or
/// only one language has such a mutant.
pub(crate) fn mutant(
    name: &str,
    chosen: Option<&'static Language>,
) -> Result<(&'static Language, usize)> {
    let (owner, bare) = match (name.split_once('/'), chosen) {
        (Some((id, bare)), _) => (language(id)?, bare),
        (None, Some(chosen)) => (chosen, name),
        (None, None) => (only_owner(name)?, name),
    };
    if let Some(chosen) = chosen {
        ensure!(owner == chosen, "`{name}` is not a mutant of {}", chosen.id());
    }
    let names: Vec<_> = owner.all_mutants().iter().map(|mutant| mutant.name).collect();
    let index = names.iter().position(|&known| known == bare).with_context(|| {
        format!("unknown mutant `{bare}`; those of {} are {}", owner.id(), names.join(", "))
    })?;
    Ok((owner, index))
}

/// What a command exercises.
pub(crate) enum Part {
    Machine,
    Checker,
}

/// The index of a mutant of this part of the language.
pub(crate) fn mutant_of(name: &str, language: &'static Language, part: Part) -> Result<usize> {
    let (_, index) = mutant(name, Some(language))?;
    match (language.all_mutants()[index].checker, part) {
        (true, Part::Machine) => {
            bail!("`{name}` is a mutant of the static checks: give it to `check`")
        }
        (false, Part::Checker) => bail!("`{name}` is a mutant of the machine: give it to `run`"),
        _ => Ok(index),
    }
}

fn only_owner(name: &str) -> Result<&'static Language> {
    let mut owners = languages()
        .iter()
        .filter(|language| language.all_mutants().iter().any(|mutant| mutant.name == name));
    let owner = owners.next().with_context(|| {
        format!("unknown mutant `{name}`; `lockstep rules LANG` lists those of {}", known())
    })?;
    ensure!(
        owners.next().is_none(),
        "several languages have a mutant `{name}`: name one, as in {}/{name}",
        owner.id()
    );
    Ok(owner)
}

/// Every language with its extension, for messages.
pub(crate) fn known() -> String {
    let entry = |language: &Language| format!("{} (.{})", language.id(), language.extension());
    languages().iter().map(entry).collect::<Vec<_>>().join(", ")
}
