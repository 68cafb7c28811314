//! `lockstep search`.

use std::io::Write;

use anyhow::Result;
use lockstep_oracle::{Language, Outcome, SearchResult, limits};
use serde_json::json;

use super::options::{RunArgs, conclude};
use super::{Context, Status, Stdout, note, print, print_json};

/// Find every outcome of a nondeterministic program
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  lockstep search race.kool

Exit status 0 means that the search is complete and every outcome is a value.")]
pub(super) struct Args {
    #[command(flatten)]
    run: RunArgs,
    /// The most states with a choice to visit
    #[arg(long, value_name = "N", default_value_t = limits::SEARCH_STATES)]
    max_states: usize,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        let source = self.run.program.read()?;
        let settings = self.run.settings(source.language, None)?;
        let program = match source.parse() {
            Ok(program) => program,
            Err(error) => {
                let rejection = source.rejection(error);
                if context.json {
                    let outcomes = [&rejection.result];
                    print_json(
                        &json!({"format": 1, "complete": true, "states": 0, "outcomes": outcomes}),
                    )?;
                } else {
                    print(source.language.printed(&rejection.result))?;
                }
                return Ok(conclude(&rejection));
            }
        };
        let found = program.search(&settings, self.max_states);
        if context.json {
            print_json(&found)?;
        } else {
            show(source.language, &found)?;
        }
        if let Some(rejected) = found.outcomes.iter().find(|it| it.outcome == Outcome::Rejected) {
            conclude(&source.ending(rejected.clone(), program.text()));
        }
        if !found.complete {
            note("note: a limit cut the search short; --max-states and --fuel raise the limits");
        }
        let all_values = found.outcomes.iter().all(|result| result.outcome == Outcome::Value);
        Ok(Status::yes_if(found.complete && all_values))
    }
}

fn show(language: &Language, found: &SearchResult) -> Result<()> {
    let mut out = Stdout::new();
    for (index, result) in found.outcomes.iter().enumerate() {
        write!(out, "{}. {}", index + 1, result.outcome.name())?;
        if let Some(line) = result.line {
            write!(out, " at line {line}")?;
        }
        match &result.message {
            Some(message) => writeln!(out, ": {message}")?,
            None => writeln!(out)?,
        }
        for line in language.printed(result).lines() {
            writeln!(out, "   {line}")?;
        }
    }
    let count = found.outcomes.len();
    let plural = if count == 1 { "" } else { "s" };
    let extent = if found.complete { "complete" } else { "incomplete" };
    writeln!(out, "{count} outcome{plural}; the search is {extent}")?;
    Ok(out.flush()?)
}
