//! `lockstep warden`, which the grader starts for each run of a submission.

use std::path::PathBuf;

use anyhow::Result;

use super::{Context, Status};

/// Watch one run of a submission; not for use by hand
#[derive(clap::Args)]
#[command(hide = true)]
pub(super) struct Args {
    /// The folder that holds the orders
    run: PathBuf,
}

impl Args {
    pub(super) fn run(self, _: &Context) -> Result<Status> {
        crate::outside::sandbox::keep_watch(&self.run).map(|()| Status::Yes)
    }
}
