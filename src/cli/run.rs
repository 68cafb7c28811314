//! `lockstep run`.

use anyhow::{Result, bail};

use super::options::{RunArgs, ScheduleArgs, conclude};
use super::{Context, Status, Stdout, print, print_json};
use crate::custom;

/// Run a program, and print what its language's own tools print
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lockstep run sort.kool --input numbers.txt
  echo '((def x 1.5) (x + x))' | lockstep run --lang class -")]
pub(super) struct Args {
    #[command(flatten)]
    run: RunArgs,
    #[command(flatten)]
    schedule: ScheduleArgs,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        let source = self.run.program.read()?;
        let streams = source.language.prints_output() && !context.json;
        let mut settings = self.run.settings(source.language, streams.then(Stdout::new))?;
        settings.schedule = self.schedule.get();
        let ending = source.run(&settings);
        if custom::crash(ending.result.reason.as_deref()).is_some() {
            conclude(&ending);
            bail!("{} has no answer", source.name);
        }
        if context.json {
            print_json(&ending.result)?;
        } else {
            let printed = source.language.printed(&ending.result);
            let shown = if streams { ending.result.output.as_str() } else { "" };
            print(printed.strip_prefix(shown).unwrap_or_default())?;
        }
        Ok(conclude(&ending))
    }
}
