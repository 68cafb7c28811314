//! From a file to a language. Nothing is run yet.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use anyhow::{Context, Result, ensure};
use lockstep_generators::{Generator, INPUT, Options, laid_out};
use lockstep_oracle::{Language, Outcome, Recording, limits};

use super::file::{self, Invocation, Rule};
use super::frozen::Frozen;
use super::lexer::Lexer;
use super::reference::Reference;
use super::{Custom, LOADED, Oracle, Seed, locked};
use crate::{files, programs, suite};

/// How many programs of the base, and of what size, stand in for seeds that are not given.
const BASE_SEEDS: usize = 4;
const BASE_SIZE: usize = 200;

/// A language must exist before its seeds can be looked for, and so before what it stands on.
struct Link(OnceLock<Custom>);

impl lockstep_oracle::Reference for Link {
    fn tokens(&self, text: &str) -> Vec<Range<usize>> {
        self.0.wait().lexer.tokens(text)
    }

    fn run(&self, text: &str, input: &str) -> Arc<Recording> {
        self.0.wait().ask(text, input)
    }
}

/// Whether what is given as `--lang` is a path, and not an id.
pub(crate) fn is_file(argument: &str) -> bool {
    argument.contains(['.', '/', '\\'])
}

/// The language of a TOML file, or of the JSON file that `gradescope` packs.
pub(crate) fn load(argument: &str) -> Result<&'static Language> {
    let (path, link) = (Path::new(argument), &*Box::leak(Box::new(Link(OnceLock::new()))));
    let is_frozen = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"));
    let custom = if is_frozen { frozen(path, link)? } else { described(path, link)? };
    let custom = link.0.get_or_init(|| custom);
    locked(&LOADED).push(custom);
    Ok(custom.language)
}

fn described(path: &Path, link: &'static Link) -> Result<Custom> {
    let file::Description { id, extension, base, seeds, rules, comments, largest, invocation } =
        file::read(path)?;
    let language = Language::outside(&id, &extension, base, link);
    list(language, &rules);
    let own = seeds.as_ref().map(|(at, place)| read_seeds(at, language).context(place.clone()));
    let has_own_seeds = own.is_some();
    let secrets = secrets(path, &invocation, seeds.map(|(folder, _)| folder));
    let seeds = own.unwrap_or_else(|| Ok(base.map(seeds_of).unwrap_or_default()))?;
    let texts: Vec<&str> = seeds.iter().map(|seed| seed.text).collect();
    let lexer = &*Box::leak(Box::new(Lexer::learn(&texts, comments)));
    let longest_input = seeds.iter().map(|seed| &seed.input).max_by_key(|input| input.len());
    let input = longest_input.filter(|_| base.is_none()).map_or(INPUT, |it| it.clone().leak());
    let oracle =
        Oracle::Running(Box::new(Reference::new(invocation, language, lexer, texts, input)));
    let (path, (study, lore)) = (path.display().to_string(), Default::default());
    Ok(Custom {
        language,
        path,
        input,
        secrets,
        base,
        lexer,
        seeds,
        has_own_seeds,
        largest,
        oracle,
        study,
        lore,
    })
}

fn frozen(path: &Path, link: &'static Link) -> Result<Custom> {
    let mut frozen = Frozen::read(path)?;
    let base = frozen.base.as_deref().and_then(lockstep_oracle::language);
    let language = Language::outside(&frozen.id, &frozen.extension, base, link);
    list(language, &frozen.rules);
    Ok(Custom {
        language,
        path: path.display().to_string(),
        input: frozen.input.clone().leak(),
        secrets: vec![path.to_owned()],
        base,
        lexer: Box::leak(Box::new(std::mem::take(&mut frozen.lexer))),
        seeds: Vec::new(),
        has_own_seeds: false,
        largest: f64::INFINITY,
        oracle: Oracle::Stored(frozen.into_answers()),
        study: OnceLock::new(),
        lore: Default::default(),
    })
}

fn list(language: &Language, rules: &[Rule]) {
    for Rule { name, statement, group, silent } in rules {
        language.add_rule(
            name,
            group.as_deref().unwrap_or(Language::UNGROUPED),
            statement,
            *silent,
        );
    }
}

fn read_seeds(folder: &Path, language: &'static Language) -> Result<Vec<Seed>> {
    let seed = |case: &suite::Case| {
        let (name, bytes) =
            (files::name(&case.path), files::read_bytes(&case.path, limits::PROGRAM_BYTES)?);
        ensure!(!files::is_legacy(&bytes), "{name} is not UTF-8, so its characters are ambiguous");
        let text = files::line_feeds(&files::decode(&bytes)).to_string().leak();
        Ok(Seed { name, text, input: case.input()?, expected: case.expected()? })
    };
    suite::discover(&[folder.to_owned()], Some(language))?.iter().map(seed).collect()
}

fn seeds_of(base: &'static Language) -> Vec<Seed> {
    let mut options = Options::default();
    (options.languages, options.size, options.graded) = (vec![base], BASE_SIZE, true);
    let generator = Generator::new(&options);
    let seed = |index| {
        let program = laid_out(&base.parse(generator.sample(1, index).lower(base)?.text()).ok()?)?;
        (program.run(&programs::settings(&program)).outcome == Outcome::Value).then(|| Seed {
            name: format!("generated {} program {index}", base.id()),
            text: program.text().to_owned().leak(),
            input: INPUT.to_owned(),
            expected: None,
        })
    };
    (0..).filter_map(seed).take(BASE_SEEDS).collect()
}

/// The file, the seeds, what the command names, and the folders of those, where a reference keeps
/// its other parts. An installed interpreter is none of them, and the home folder holds toolchains.
fn secrets(path: &Path, invocation: &Invocation, seeds: Option<PathBuf>) -> Vec<PathBuf> {
    let Invocation { command, folder, .. } = invocation;
    let pieces = command.iter().flat_map(|word| word.split([' ', ':', '=', ';']).chain([&**word]));
    let named = pieces.filter(|piece| !piece.is_empty()).map(|piece| folder.join(piece));
    let own = folder.canonicalize().unwrap_or_default();
    let is_installed = |it: &PathBuf| {
        let is_program = it.parent().is_some_and(|at| at.ends_with("bin") || at.ends_with("shims"));
        it.starts_with("/dev") || is_program && !it.starts_with(&own)
    };
    let real = named.chain([path.to_owned()]).chain(seeds).filter_map(|it| it.canonicalize().ok());
    let real: Vec<PathBuf> = real.filter(|it| !is_installed(it)).collect();
    let folders =
        real.iter().filter(|it| it.is_file()).filter_map(|it| Some(it.parent()?.to_owned()));
    let home = std::env::home_dir().unwrap_or_default();
    folders.chain(real.clone()).filter(|it| !home.starts_with(it)).collect()
}
