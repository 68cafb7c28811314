//! `lockstep check`.

use anyhow::Result;
use serde_json::json;

use super::options::{ProgramArgs, conclude};
use super::{Context, Status, print, print_json};
use crate::lookup::{self, Part};

/// Make a program's syntax and static checks, without running it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lockstep check shapes.cj")]
pub(super) struct Args {
    #[command(flatten)]
    program: ProgramArgs,
    /// Check with this wrong version of a static rule; `lockstep rules LANG` lists them
    #[arg(long, value_name = "NAME")]
    mutant: Option<String>,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        let source = self.program.read()?;
        let language = source.language;
        let mutant = self.mutant.map(|name| lookup::mutant_of(&name, language, Part::Checker));
        let Some(rejection) = source.check(mutant.transpose()?) else {
            if context.json {
                print_json(&json!({"format": 1, "language": language.id(), "valid": true}))?;
            } else {
                print(format_args!("{}\n", language.accepted()))?;
            }
            return Ok(Status::Yes);
        };
        if context.json {
            let mut document = serde_json::to_value(&rejection.result)?;
            document["valid"] = false.into();
            print_json(&document)?;
        } else {
            print(language.printed(&rejection.result))?;
        }
        Ok(conclude(&rejection))
    }
}
