//! The campaign's trial, on the program that some bytes decide and on an edit of it.

use std::sync::LazyLock;

use arbitrary::Unstructured;
use lockstep_generators::{Draft, Generator, Options, Sample, edit};
use lockstep_oracle::languages;

use super::{Problem, parser};
use crate::campaign::Trial;
use crate::panics::catch;

/// How often the shrinker may run a candidate: well within libFuzzer's time for one input.
const ATTEMPTS: usize = 1_000;

static GENERATOR: LazyLock<Generator> = LazyLock::new(|| Generator::new(&Options::default()));

pub(super) fn attempt(bytes: &[u8]) -> Option<Problem> {
    let sample = GENERATOR.sample_from_bytes(bytes);
    generated(&sample).or_else(|| edited(&sample, bytes))
}

/// The generator reads the bytes from their start, so the edit reads them from their end.
fn edited(sample: &Sample, bytes: &[u8]) -> Option<Problem> {
    let backwards: Vec<u8> = bytes.iter().rev().copied().collect();
    let mut choices = Unstructured::new(&backwards);
    let language = choices.choose(languages()).ok()?;
    let draft = Draft::of(&language.parse(sample.lower(language)?.text()).ok()?);
    let text = edit(&draft, &draft, choices)?;
    let message = match catch(|| parser::attempt(language, text.as_bytes())) {
        Ok(verdict) => format!("{:#}", verdict.err()?),
        Err(panic) => format!("panicked at {}: {}", panic.place, panic.message),
    };
    Some(Problem {
        message: format!("{}, on an edited program: {message}", language.id()),
        program: Some(text),
    })
}

/// The first language's failure, shrunk.
fn generated(sample: &Sample) -> Option<Problem> {
    let (language, failure) = languages()
        .iter()
        .find_map(|language| Some((language, Trial::of(sample, language, None).failure?)))?;
    let small = sample.shrink(ATTEMPTS, |candidate| {
        Trial::of(candidate, language, None).failure.is_some_and(|it| it.cause == failure.cause)
    });
    let trial = Trial::of(&small, language, None);
    let message = trial.failure.unwrap_or(failure).message;
    let Some(lowered) = trial.lowered else { return Some(Problem { message, program: None }) };
    let laid_out = trial.program.and_then(|program| catch(|| program.print()).ok());
    Some(Problem {
        message: format!("{message}; expected {lowered}"),
        program: laid_out.or_else(|| Some(lowered.text().to_owned())),
    })
}
