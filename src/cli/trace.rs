//! `lockstep trace`.

use std::io::Write;

use anyhow::Result;

use super::options::{RunArgs, ScheduleArgs, conclude};
use super::{Context, Status, Stdout};
use crate::trace::{self, Format, JsonLines, Readable, States, TRACE_BYTES};

/// Show every step of a run: the rule, and what it changed
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lockstep trace counter.ss
  lockstep trace counter.ss --json --states none > counter.jsonl")]
pub(super) struct Args {
    #[command(flatten)]
    run: RunArgs,
    #[command(flatten)]
    schedule: ScheduleArgs,
    /// How much of each configuration to show
    #[arg(long, value_enum, default_value_t = States::Full)]
    states: States,
    /// Give up on a trace that is larger than this
    #[arg(long, value_name = "MIB", default_value_t = TRACE_BYTES >> 20)]
    max_size: usize,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        let source = self.run.program.read()?;
        let mut settings = self.run.settings(source.language, None)?;
        settings.schedule = self.schedule.get();
        let format: &mut dyn Format = if context.json {
            &mut JsonLines(self.states)
        } else {
            &mut Readable::new(self.states)
        };
        let mut out = Stdout::new();
        let ending = match source.parse() {
            Ok(program) => {
                let limit = self.max_size.saturating_mul(1 << 20);
                let result = trace::write(program, &settings, format, limit, &mut out)?;
                source.ending(result, program.text())
            }
            Err(error) => {
                let (rejection, mut text) = (source.rejection(error), Vec::new());
                format.end(&rejection.result, &mut text)?;
                out.write_all(&text)?;
                rejection
            }
        };
        out.flush()?;
        Ok(conclude(&ending))
    }
}
