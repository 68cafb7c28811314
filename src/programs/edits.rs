//! The second stage: choosing, of many small changes to a program, one that is worth running.

use arbitrary::Unstructured;
use lockstep_generators::{
    Draft, Generator, Options, Without, edit, keeps_promises, laid_out, static_probes,
};
use lockstep_oracle::{
    Case, Coverage, Language, MutantKind, Outcome, Program, RunResult, Settings,
};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::corpus::{Corpus, LONGEST, Sighting};
use super::faulty::{self, Standing};
use super::settings;
use crate::panics::catch;

/// The `--size` of the programs that are generated in order to be edited.
const PARENT_SIZE: usize = 130;

/// How many programs are tried as the parent, how many changes for one edit, and how many of those
/// that will do are compared.
const PARENTS: usize = 4;
pub(super) const ATTEMPTS: usize = 24;
pub(super) const RIVALS: usize = 3;

/// One program in this many starts as a loose one, where the language has those.
const LOOSE: usize = 5;

/// An edit must not make a program long to run, deep to recurse or large to hold, since it goes
/// to interpreters of any speed.
const STEPS: u64 = 3_000;
const MEMORY_BYTES: usize = 256 << 10;
const OUTPUT_BYTES: usize = 2_000;

/// The random numbers of one program.
pub(crate) struct Choices {
    seed: u64,
    drawn: u64,
}

impl Choices {
    pub(crate) fn new(seed: u64, index: u64) -> Self {
        Self { seed: xxh3_64_with_seed(&index.to_le_bytes(), seed), drawn: 0 }
    }

    fn number(&mut self) -> u64 {
        self.drawn += 1;
        xxh3_64_with_seed(&self.drawn.to_le_bytes(), self.seed)
    }

    /// A number in `0..bound`, or 0.
    pub(super) fn below(&mut self, bound: usize) -> usize {
        (self.number() % bound.max(1) as u64) as usize
    }

    /// A small change to the draft, which may take a piece from a program of the corpus.
    pub(super) fn edit(&mut self, draft: &Draft, corpus: &Corpus) -> Option<String> {
        let donor = corpus.pick(self).unwrap_or(draft);
        let bytes: [[u8; 8]; 12] = std::array::from_fn(|_| self.number().to_le_bytes());
        edit(draft, donor, Unstructured::new(bytes.as_flattened()))
    }
}

/// How one language's programs are edited.
pub(crate) struct Editing {
    language: &'static Language,
    parents: Generator,
    /// Whether programs are to be checked, and not run.
    for_checkers: bool,
    /// Whether programs are for submissions.
    graded: bool,
    without: Without,
    /// Whether the language defines an answer for a program that fails its static checks.
    answers_invalid: bool,
    /// The mutants that must give every program the reference's result.
    quirks: Vec<usize>,
}

/// A program with its run.
struct Version {
    program: Program,
    result: RunResult,
    cases: Vec<Case>,
}

impl Editing {
    pub(crate) fn new(language: &'static Language, options: &Options) -> Self {
        let mut own = options.clone();
        (own.languages, own.size) = (vec![language], options.size.min(PARENT_SIZE));
        let mutants = language.mutants().into_iter().enumerate();
        let quirks = mutants.filter(|(_, it)| it.kind == MutantKind::Quirk && !options.quirks);
        let quirks = quirks.map(|(index, _)| index).collect();
        let answers_invalid = !static_probes(language, 0).is_empty();
        Self {
            language,
            parents: Generator::new(&own),
            for_checkers: false,
            graded: options.graded,
            without: options.without,
            answers_invalid,
            quirks,
        }
    }

    pub(crate) fn for_checkers(language: &'static Language, options: &Options) -> Self {
        Self { for_checkers: true, ..Self::new(language, options) }
    }

    /// What a scout with this text tells later edits.
    pub(super) fn sight(&self, text: &str) -> Option<Sighting> {
        let parsed = self.language.parse(text);
        match self.for_checkers.then(|| Standing::of(&parsed)).filter(|it| it.error().is_some()) {
            Some(invalid) => Some(Sighting::of_invalid(invalid.complaint())),
            None => parsed.ok().as_ref().map(Sighting::of),
        }
    }

    /// The text of a kept or a new program after one to three edits, if any edit will do.
    pub(crate) fn program(&self, corpus: &Corpus, choices: &mut Choices) -> Option<String> {
        // Left to themselves, nine edits in ten would make the run fail.
        let may_fail = choices.below(2) == 0;
        let is_loose = !self.for_checkers && choices.below(LOOSE) == 0;
        let loose = is_loose.then(|| self.loose(choices)).flatten();
        if let Some(loose) = loose.as_ref().filter(|it| !may_fail || !it.result.is_conclusive()) {
            return Some(loose.program.text().to_owned());
        }
        let mut parents = (0..PARENTS).filter_map(|_| self.parent(corpus, choices));
        if self.for_checkers {
            let parent = parents.find(|it| it.program.check().is_ok())?;
            return faulty::edit(&parent.program, corpus, choices).filter(|it| self.allows(it));
        }
        let is_fit = |it: &Version| may_fail || it.result.outcome == Outcome::Value;
        let mut version = loose.or_else(|| parents.find(is_fit))?;
        let mut is_edited = false;
        for left in (0..[1, 1, 2, 3][choices.below(4)]).rev() {
            // What follows a failure is never run, so only the last edit may bring one about.
            let may_fail = may_fail && left == 0 || version.result.outcome != Outcome::Value;
            match self.best_edit(&version, may_fail, corpus, choices) {
                Ok(Some(next)) => (version, is_edited) = (next, true),
                Ok(None) => {}
                Err(panicking) => return Some(panicking),
            }
        }
        is_edited.then(|| version.program.text().to_owned())
    }

    /// It may meet an unspecified point, unless it is for a submission.
    fn loose(&self, choices: &mut Choices) -> Option<Version> {
        let texts =
            (0..ATTEMPTS).map_while(|_| self.parents.loose(self.language, choices.number()));
        texts.filter_map(|text| self.language.parse(&text).ok()).find_map(|program| {
            let version = Version::of(program, STEPS);
            let is_wanted =
                !matches!(version.result.outcome, Outcome::Rejected | Outcome::OutOfFuel)
                    && (!self.graded || version.result.is_conclusive());
            (is_wanted && self.is_fair(&version)).then_some(version)
        })
    }

    fn parent(&self, corpus: &Corpus, choices: &mut Choices) -> Option<Version> {
        let program = match corpus.pick(choices).filter(|_| choices.below(2) == 0) {
            Some(kept) => self.language.parse(kept.text()),
            None => {
                let sample = self.parents.sample(choices.number(), 0);
                self.language.parse(sample.lower(self.language)?.text())
            }
        };
        self.version(program.ok()?, STEPS)
    }

    /// Of a few edits that change the run, the one that adds the rarest case. A text on which the
    /// reference panics is the best of all, and comes as the error.
    fn best_edit(
        &self,
        parent: &Version,
        may_fail: bool,
        corpus: &Corpus,
        choices: &mut Choices,
    ) -> Result<Option<Version>, String> {
        let draft = Draft::of(&parent.program);
        let fuel = STEPS.min(2 * parent.result.steps + 300);
        let mut rivals = Vec::new();
        for _ in 0..ATTEMPTS {
            let Some(text) = choices.edit(&draft, corpus) else { continue };
            let run = || self.version(self.language.parse(&text).ok()?, fuel);
            let version = catch(run).map_err(|_| text.clone())?;
            let Some(version) = version.filter(|it| it.differs_from(parent)) else { continue };
            let is_wanted = match version.result.outcome {
                Outcome::Value => true,
                // Static checks have few cases, and most edits would fail one.
                Outcome::Rejected => may_fail && self.answers_invalid && choices.below(8) == 0,
                _ => may_fail,
            };
            if !is_wanted {
                continue;
            }
            let added = version.cases.iter().filter(|it| parent.cases.binary_search(it).is_err());
            let rarity = added.map(|case| corpus.hits(case)).min().unwrap_or(u32::MAX);
            rivals.push((rarity, version));
            if rarity == 0 || rivals.len() == RIVALS {
                break;
            }
        }
        rivals.sort_by_key(|&(rarity, _)| rarity);
        Ok(rivals.into_iter().map(|(_, version)| version).find(|version| self.is_fair(version)))
    }

    /// The program's run, if that has an answer within the limits.
    fn version(&self, program: Program, fuel: u64) -> Option<Version> {
        (program.tokens() <= 2 * LONGEST).then_some(())?;
        Some(Version::of(program, fuel)).filter(|Version { result, .. }| {
            result.is_conclusive() && result.output.len() <= OUTPUT_BYTES
        })
    }

    fn allows(&self, text: &str) -> bool {
        self.without.found_in(self.language, text).is_none()
    }

    fn is_fair(&self, Version { program, result, .. }: &Version) -> bool {
        let is_unmoved = |&quirk: &usize| {
            let other = program.run(&limited(program, 4 * STEPS).with_mutant(Some(quirk)));
            ending(&other) == ending(result)
        };
        let keeps = || laid_out(program).is_some_and(|it| keeps_promises(&it));
        self.allows(program.text())
            && (!self.graded || keeps())
            && self.quirks.iter().all(is_unmoved)
    }
}

impl Version {
    fn of(program: Program, fuel: u64) -> Self {
        let mut coverage = Coverage::with_cases(program.language());
        let result = program.run_covered(&limited(&program, fuel), &mut coverage);
        let mut cases = coverage.cases().to_vec();
        cases.sort_unstable();
        Self { program, result, cases }
    }

    /// An edit of code that never runs tests nothing new.
    fn differs_from(&self, parent: &Self) -> bool {
        ending(&self.result) != ending(&parent.result) || self.cases != parent.cases
    }
}

fn ending(result: &RunResult) -> impl PartialEq + '_ {
    (result.outcome, &result.value, &result.output, &result.reason)
}

fn limited(program: &Program, fuel: u64) -> Settings {
    let mut settings = settings(program).with_fuel(fuel);
    settings.memory = MEMORY_BYTES;
    settings
}
