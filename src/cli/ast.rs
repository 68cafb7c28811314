//! `lockstep ast`.

use anyhow::Result;

use super::options::{ProgramArgs, conclude};
use super::{Context, Status, print};

/// Print a program's syntax tree, as `--send ast` sends it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lockstep ast shapes.cj | ./my-interpreter")]
pub(super) struct Args {
    #[command(flatten)]
    program: ProgramArgs,
}

impl Args {
    pub(super) fn run(self, _: &Context) -> Result<Status> {
        let source = self.program.read()?;
        match source.parse() {
            Ok(program) => print(format_args!("{}\n", program.to_json())).map(|()| Status::Yes),
            Err(error) => Ok(conclude(&source.rejection(error))),
        }
    }
}
