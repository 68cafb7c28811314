//! `lockstep check-trace`.

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use lockstep_oracle::{Input, Settings};
use serde_json::json;

use super::options::ProgramArgs;
use super::{Context, Status, print, print_json};
use crate::excerpt::around;
use crate::files;
use crate::outside::{Judgement, Required, judge};
use crate::trace::TRACE_BYTES;

/// Judge one stored trace of a program, as `grade` would
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  ./xrun --trace < counter.ss > counter.jsonl
  lockstep check-trace counter.ss counter.jsonl")]
pub(super) struct Args {
    #[command(flatten)]
    program: ProgramArgs,
    /// The trace, as JSON Lines; - for standard input
    trace: PathBuf,
    /// What the program read [default: nothing]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// The trace must show these parts of each state [default: all but the rest of the program]
    #[arg(long, value_name = "PART,…", num_args = 0..=1, value_delimiter = ',')]
    require_state: Option<Vec<String>>,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        let paths = [Some(&self.program.file), Some(&self.trace), self.input.as_ref()];
        let piped = paths.into_iter().flatten().filter(|path| files::is_stdin(path)).count();
        ensure!(piped < 2, "only one file can come from standard input");
        let source = self.program.read()?;
        let text = source.as_text();
        let required = Required::new(source.language, self.require_state.as_deref())?;
        let mut settings = Settings::default();
        if let Some(path) = &self.input {
            settings.input = Input::text(&files::read_text(path, files::DATA_BYTES)?);
        }
        let trace = files::read_text(&self.trace, TRACE_BYTES)?;
        let name = files::name(&self.trace);
        let (verdict, mut document, said) =
            match judge(source.language, text, &settings, required, trace.as_bytes())? {
                Judgement::Passed => ("passed", json!({}), String::new()),
                Judgement::Unspecified(points) => {
                    let said = format!("The run is unspecified from {} on.\n", points.join(", "));
                    ("passed", json!({"unspecified": points}), said)
                }
                Judgement::Wrong(wrong) => {
                    ("wrong-step", serde_json::to_value(&wrong)?, wrong.to_string())
                }
                Judgement::Malformed { step, message } => {
                    let said = format!("{name}, step {step}: {}\n", around(&message, 0));
                    ("malformed", json!({"step": step, "message": message}), said)
                }
                Judgement::Undecided { step, message } => {
                    bail!("cannot judge {name} beyond step {step}: {message}")
                }
            };
        if context.json {
            if let Some(keys) = document.as_object_mut() {
                keys.shift_insert(0, "format".to_owned(), 1.into());
                keys.shift_insert(1, "verdict".to_owned(), verdict.into());
            }
            print_json(&document)?;
        } else {
            print(format_args!("{verdict}\n{said}"))?;
        }
        Ok(Status::yes_if(verdict == "passed"))
    }
}
