//! `lockstep gradescope`.

use std::env;
use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use serde_json::json;

use super::assignment::{AssignmentArgs, on_threads};
use super::{Context, Status, print, print_json};
use crate::grade::gradescope::Autograder;
use crate::{custom, files};

const ZIP: &str = "autograder.zip";

/// Gradescope scores zero for a run past its default of ten minutes, its build included.
const TIME_LIMIT: Duration = Duration::from_secs(8 * 60);
const WITH_BUILD: Duration = Duration::from_secs(9 * 60);

/// Make the zip that Gradescope takes as an autograder
#[derive(clap::Args)]
#[command(
    mut_arg("memory", |memory| memory.default_value("600")),
    after_help = "\
Example:
  lockstep gradescope --lang class --install python3 --out hw7 -- python3 xrun.py"
)]
pub(super) struct Args {
    #[command(flatten)]
    assignment: AssignmentArgs,
    /// Ubuntu packages that submissions need
    #[arg(long, value_name = "PACKAGE,…", value_delimiter = ',')]
    install: Vec<String>,
    /// The lockstep binary to pack [default: this one]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// Write autograder.zip here
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    /// The interpreter, as it is run from inside a submission's folder
    #[arg(last = true, required = true, value_name = "COMMAND")]
    command: Vec<String>,
}

impl Args {
    pub(super) fn run(mut self, context: &Context) -> Result<Status> {
        self.assignment.interface()?.admit(&self.command)?;
        let out = files::prepare_out(&self.out)?;
        out.claim(&[ZIP])?;
        if self.assignment.seed_file.is_none() {
            // Small enough for any reader of JSON, and too large to try them all.
            self.assignment.seed.get_or_insert_with(|| RandomState::new().hash_one(()) >> 11);
        }
        let seed = self.assignment.seed()?;
        // A slip in the tests or the weights must show now, and not at the first submission.
        let suite = on_threads(0, || self.assignment.suite())?;
        let (tests, command) = (suite.len(), &mut self.assignment.command);
        let building = command.build.as_ref().map_or(Duration::ZERO, |_| command.build_timeout);
        let allowed = std::mem::take(&mut command.allow);
        if self.assignment.time_limit.is_none() {
            let left = WITH_BUILD.saturating_sub(building).min(TIME_LIMIT);
            ensure!(
                !left.is_zero(),
                "such a build leaves none of Gradescope's ten minutes for the tests: allow more \
                 there, and give --time-limit"
            );
            self.assignment.time_limit = Some(left);
        }
        let AssignmentArgs { seed_file, weights, .. } = &self.assignment;
        let ours = seed_file.iter().chain(weights).cloned().chain([self.out.join(ZIP)]);
        let reference = custom::of(self.assignment.interface()?.exam.language);
        let reference = reference.into_iter().flat_map(|it| it.secrets.clone());
        let autograder = Autograder {
            binary: &self.binary.map_or_else(env::current_exe, Ok)?,
            packages: &self.install,
            seed,
            language: suite.frozen()?,
            tests: self.assignment.folders(),
            allowed: &allowed,
            secrets: ours.chain(suite.secrets).chain(reference).collect(),
            weights: self.assignment.weights.as_deref(),
            // Its containers have half a core, whatever their host has.
            options: [self.assignment.words()?, vec!["--jobs=1".to_owned()]].concat(),
            command: &self.command,
        };
        out.write(ZIP, autograder.zip()?)?;
        let path = files::name(&out.path().join(ZIP));
        if context.json {
            print_json(&json!({"format": 1, "zip": path, "tests": tests, "seed": seed}))?;
        } else {
            print(format_args!("Wrote {path}, with {tests} tests from the seed {seed}.\n"))?;
        }
        Ok(Status::Yes)
    }
}
