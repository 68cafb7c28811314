//! What must hold of any file, in any language.

use anyhow::{Context, Result, ensure};
use lockstep_oracle::{Diagnostic, Input, Language, Program, Schedule, Settings};

use crate::files;

const FUEL: u64 = 2_000;
const MEMORY_BYTES: usize = 1 << 20;

/// The steps whose configurations are built, which costs far more than taking them.
const STEPS_SHOWN: usize = 6;

/// Nothing panics, and a program means the same once printed, or sent as a tree.
pub(super) fn attempt(language: &'static Language, bytes: &[u8]) -> Result<()> {
    let text = files::decode(bytes);
    let program = match language.parse(&text).or_else(|error| {
        error.render("input", &text);
        language.parse_ast(&text)
    }) {
        Ok(program) => program,
        Err(error) => {
            error.render("input", &text);
            return Ok(());
        }
    };
    if let Err(error) = program.check() {
        error.render("input", program.text());
    }
    exercise(&program, bytes.len());
    agree(&program, language.parse(&program.print())).context("once printed")?;
    agree(&program, language.parse_ast(&program.to_json().to_string())).context("as a tree")
}

fn settings() -> Settings {
    let mut settings = Settings::default().with_fuel(FUEL);
    settings.memory = MEMORY_BYTES;
    settings.input = Input::text("3 -1 0 junk");
    settings
}

/// Runs it as a mutant on a random schedule, and shows some of the reference's configurations.
fn exercise(program: &Program, seed: usize) {
    let language = program.language();
    let mut varied = settings().with_mutant(seed.checked_rem(language.mutants().len()));
    varied.schedule = Schedule::Seeded(seed as u64);
    language.printed(&program.run(&varied));
    let Ok(mut execution) = program.start(&settings()) else { return };
    for _ in 0..STEPS_SHOWN {
        // Strides that vary with the input reach configurations of every kind.
        let ended = (0..=seed % 50).any(|_| execution.step().is_err());
        if ended {
            break;
        }
        execution.state();
        execution.sketch();
    }
}

fn agree(program: &Program, again: Result<Program, Diagnostic>) -> Result<()> {
    let again = match again {
        // The printer's brackets may take a program past the limit on nesting.
        Err(error) if error.reason() == Diagnostic::LIMIT => return Ok(()),
        again => again.context("the program does not parse")?,
    };
    ensure!(again.to_json() == program.to_json(), "the program has another tree");
    let verdict = |program: &Program| program.check().map_err(|error| error.reason());
    ensure!(verdict(&again) == verdict(program), "the program's check ends otherwise");
    // The printer respells what only the grammar of a language's checker has, so that it runs.
    if program.start(&settings()).is_err_and(|error| error.reason() == "syntax error") {
        return Ok(());
    }
    let behaviour = |program: &Program| {
        let result = program.run(&settings());
        (program.language().printed(&result), result.outcome, result.reason, result.steps)
    };
    ensure!(behaviour(&again) == behaviour(program), "the program runs otherwise");
    Ok(())
}
