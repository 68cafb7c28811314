//! `lockstep completions`.

use anyhow::Result;
use clap::CommandFactory;

use super::{Cli, Context, Status, print};

/// Print a script that completes Lockstep's commands in a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(lockstep completions bash)")]
pub(super) struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

impl Args {
    pub(super) fn run(self, _: &Context) -> Result<Status> {
        // The generator panics if a write fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "lockstep", &mut script);
        print(String::from_utf8_lossy(&script))?;
        Ok(Status::Yes)
    }
}
