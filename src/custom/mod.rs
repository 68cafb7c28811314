//! An instructor's own language: a reference interpreter, and some programs to start from.
//!
//! [`load`] makes a [`Language`] whose runs are the reference's, so the campaign, the grader and the
//! reports treat it like any other. What it lacks is a generator: its programs come from a
//! [`Sequence`] of edits, guided by a study of the seeds and by what the reference goes on to accept.

mod breeder;
mod edits;
mod file;
mod frozen;
mod knowledge;
mod layout;
mod lexer;
mod load;
mod lore;
mod outline;
mod reading;
mod reference;
mod sequence;
mod shrink;
mod study;
mod traits;

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use anyhow::{Context, Result, ensure};
use lockstep_generators::Without;
use lockstep_oracle::{Language, Outcome, Recording, RuleInfo};

pub(crate) use frozen::Chosen;
pub(crate) use load::{is_file, load};
pub(crate) use sequence::Sequence;
pub(crate) use shrink::reduce;

use crate::outside::{Exam, Payload, Protocol, Question, Task};
use lexer::Lexer;
use lore::Lore;
use outline::Outline;
use study::Study;
use traits::{Trait, distinct};

/// Every language that has been loaded.
static LOADED: Mutex<Vec<&'static Custom>> = Mutex::new(Vec::new());

pub(crate) struct Custom {
    language: &'static Language,
    /// Its file, as the user named it.
    pub(crate) path: String,
    /// What every generated program reads.
    pub(crate) input: &'static str,
    /// Files that give the answers away, and the folders that they are in.
    pub(crate) secrets: Vec<PathBuf>,
    base: Option<&'static Language>,
    lexer: &'static Lexer,
    /// The user's, or else a few programs of the base.
    seeds: Vec<Seed>,
    has_own_seeds: bool,
    /// No edit writes a number beyond this.
    largest: f64,
    oracle: Oracle,
    study: OnceLock<Study>,
    /// The latest that a sequence has learnt, for the shrinker.
    lore: Mutex<Option<Arc<Lore>>>,
}

struct Seed {
    name: String,
    text: &'static str,
    input: String,
    expected: Option<String>,
}

enum Oracle {
    Running(Box<reference::Reference>),
    Stored(frozen::Answers),
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// What stands behind a language, unless it is one of Lockstep's own.
pub(crate) fn of(language: &Language) -> Option<&'static Custom> {
    language.is_outside().then_some(())?;
    locked(&LOADED).iter().copied().find(|custom| custom.language == language)
}

/// The loaded language with this id.
pub(crate) fn language(id: &str) -> Option<&'static Language> {
    locked(&LOADED).iter().map(|custom| custom.language).find(|language| language.id() == id)
}

/// Tries the reference on its seeds and studies them, which must come before any program is made.
/// Gives warnings the first time, and does nothing for one of Lockstep's own languages.
pub(crate) fn prepare(language: &Language, without: Without) -> Result<Vec<String>> {
    ensure!(
        without.is_empty() || of(language).is_none_or(|custom| !custom.has_own_seeds),
        "--without cannot go with seeds: programs have the constructs that the seeds have"
    );
    let unstudied = of(language).filter(|custom| custom.study.get().is_none());
    let Some((custom, reference)) = unstudied.and_then(|it| Some((it, it.reference()?))) else {
        return Ok(Vec::new());
    };
    let (study, warnings) = Study::of(custom, reference).context(custom.path.clone())?;
    custom.study.get_or_init(|| study);
    Ok(warnings)
}

/// As [`prepare`], for a command that stored answers will not do for.
pub(crate) fn prepare_to_generate(language: &Language, without: Without) -> Result<Vec<String>> {
    if let Some(Custom { path, oracle: Oracle::Stored(_), .. }) = of(language) {
        anyhow::bail!("{path} has no reference to answer new programs: give the TOML file");
    }
    prepare(language, without)
}

/// Ends the references that are still running.
pub(crate) fn close() {
    locked(&LOADED).iter().filter_map(|custom| custom.reference()).for_each(|it| it.close());
}

/// The reason of a run, if it is that the reference has crashed.
pub(crate) fn crash(reason: Option<&str>) -> Option<&str> {
    reason.filter(|reason| reason.starts_with(reading::CRASH))
}

/// Whether the expected answer comes again this many times, as it does in Lockstep's own languages.
pub(crate) fn is_steady(language: &Language, question: &Question, times: usize) -> bool {
    let reference = of(language).and_then(Custom::reference);
    reference.is_none_or(|it| it.repeats(&question.text, &question.input, times))
}

/// The group that the file gives a rule, if it gives one.
pub(crate) fn group_of(rule: &RuleInfo) -> Option<&'static str> {
    Some(rule.group).filter(|&group| group != Language::UNGROUPED)
}

impl Custom {
    /// Refuses an exam that the reference cannot mark.
    pub(crate) fn admit(&self, exam: &Exam) -> Result<()> {
        let traces = match &self.oracle {
            Oracle::Running(reference) => reference.invocation.protocol == Protocol::Trace,
            Oracle::Stored(answers) => answers.traces,
        };
        let path = &self.path;
        ensure!(
            exam.task == Task::Run,
            "--task check cannot go with {path}: to grade checkers, make a checker the reference"
        );
        ensure!(
            traces || exam.protocol == Protocol::Answer,
            "--protocol trace needs a reference that writes traces, and {path} does not say so"
        );
        ensure!(
            exam.send == Payload::Source || self.base.is_some(),
            "--send ast needs a syntax tree, and {path} has no `base` to give one"
        );
        Ok(())
    }

    /// Has the reference run a program of the user's, which may take longer than a generated one.
    pub(crate) fn wait_for(&self, text: &str, input: &str) {
        self.reference().map(|reference| reference.ask(text, input, None));
    }

    /// What stands for the rules that a program fires, where there are no traces: its keywords.
    pub(crate) fn keywords(&self, text: &str) -> BTreeSet<&'static str> {
        let known = self.study.get().map(|study| &study.vocabulary.keywords);
        self.lexer.words(text).into_iter().filter_map(|word| known?.get(word).copied()).collect()
    }

    /// For each of these programs, how unlike the others it is in its text and in its run.
    pub(crate) fn rarities(&self, texts: &[&str]) -> Vec<f32> {
        let traits = |text: &&str| {
            let study = self.study.get()?;
            let (flat, run) = (study.layout.flatten(text), self.ask(text, self.input));
            let outline = Outline::new(self.lexer.words(&flat), &study.vocabulary);
            Some(distinct([outline.traits, knowledge::behaviours(&run)].concat()))
        };
        let traits: Vec<Vec<Trait>> =
            texts.iter().map(|it| traits(it).unwrap_or_default()).collect();
        let mut holders: HashMap<Trait, f32> = HashMap::new();
        traits.iter().flatten().for_each(|&it| *holders.entry(it).or_default() += 1.0);
        traits.iter().map(|traits| traits.iter().map(|it| holders[it].recip()).sum()).collect()
    }

    pub(crate) fn crashes_on(&self, text: &str) -> bool {
        crash(self.ask(text, self.input).reason.as_deref()).is_some()
    }

    /// How many seeds the user has given. They are the first programs of a campaign.
    pub(crate) fn seeds(&self) -> usize {
        if self.has_own_seeds { self.seeds.len() } else { 0 }
    }

    /// How many seeds have this keyword.
    pub(crate) fn seeds_with(&self, keyword: &str) -> usize {
        self.seeds.iter().filter(|seed| self.lexer.words(seed.text).contains(&keyword)).count()
    }

    fn reference(&self) -> Option<&reference::Reference> {
        let Oracle::Running(reference) = &self.oracle else { return None };
        Some(reference)
    }

    fn ask(&self, text: &str, input: &str) -> Arc<Recording> {
        match &self.oracle {
            Oracle::Running(it) => it.ask(text, input, self.study.get().map(|study| study.time)),
            Oracle::Stored(answers) => answers.ask(text, input),
        }
    }

    /// Whether the reference could not even read the program.
    fn is_garbled(&self, run: &Recording) -> bool {
        run.outcome == Outcome::Rejected
            && self.reference().zip(run.reason.as_ref()).is_some_and(|(it, why)| it.is_syntax(why))
    }

    fn lore_of_seeds(&self, study: &Study) -> Lore {
        let mut lore = Lore::default();
        for (family, (flat, run)) in study.parents.iter().enumerate() {
            let traits = distinct(Outline::new(self.lexer.words(flat), &study.vocabulary).traits);
            let is_sound =
                |it: &Trait| run.reason.is_none() || it.is_syntax() && !self.is_garbled(run);
            lore.accept(&Vec::from_iter(traits.iter().copied().filter(is_sound)));
            lore.wear(&traits, family, 1.0);
            lore.accept(&knowledge::behaviours(run));
        }
        lore
    }
}
