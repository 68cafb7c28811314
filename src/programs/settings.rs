//! How our own programs are run.

use lockstep_generators::INPUT;
use lockstep_oracle::{Input, Language, Program, Settings};

use crate::custom;

/// A budget far beyond what the model lets a program of this length do.
pub(crate) fn settings(program: &Program) -> Settings {
    let mut settings = Settings::default().with_fuel(500_000 + 2_000 * program.tokens() as u64);
    settings.memory = 64 << 20;
    settings.input = Input::text(input_for(program.language()));
    settings
}

/// What every generated program of a language is given to read.
pub(crate) fn input_for(language: &Language) -> &'static str {
    custom::of(language).map_or(INPUT, |custom| custom.input)
}

/// The input to save beside a generated program: none, unless its result depends on it.
pub(crate) fn input_of(program: &Program) -> &'static str {
    let input = input_for(program.language());
    if input.is_empty() {
        return input;
    }
    let (with, mut without) = (settings(program), settings(program));
    without.input = Input::default();
    if program.run(&with) == program.run(&without) { "" } else { input }
}
