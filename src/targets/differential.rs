//! The campaign's trial, on the program that some bytes decide.

use std::sync::LazyLock;

use lockstep_generators::{Generator, Options};
use lockstep_oracle::languages;

use super::Problem;
use crate::campaign::{Trial, catch};

/// How often the shrinker may run a candidate: well within libFuzzer's time for one input.
const ATTEMPTS: usize = 1_000;

static GENERATOR: LazyLock<Generator> = LazyLock::new(|| Generator::new(&Options::default()));

/// The first language's failure, shrunk.
pub(super) fn attempt(bytes: &[u8]) -> Option<Problem> {
    let sample = GENERATOR.sample_from_bytes(bytes);
    let (language, failure) = languages()
        .iter()
        .find_map(|language| Some((language, Trial::of(&sample, language, None).failure?)))?;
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
