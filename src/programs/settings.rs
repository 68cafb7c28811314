//! How our own programs are run.

use lockstep_generators::INPUT;
use lockstep_oracle::{Input, Program, Settings};

/// A budget far beyond what the model lets a program of this length do.
pub(crate) fn settings(program: &Program) -> Settings {
    let mut settings = Settings::default().with_fuel(500_000 + 2_000 * program.tokens() as u64);
    settings.memory = 64 << 20;
    settings.input = Input::text(INPUT);
    settings
}

/// The input to save beside a generated program: none, unless its result depends on it.
pub(crate) fn input_of(program: &Program) -> &'static str {
    let (with, mut without) = (settings(program), settings(program));
    without.input = Input::default();
    if program.run(&with) == program.run(&without) { "" } else { INPUT }
}
