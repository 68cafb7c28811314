//! `lockstep replay`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use lockstep_oracle::limits;
use serde::Serialize;
use serde_json::json;

use super::{Context, Status, print, print_json};
use crate::files;
use crate::targets::{Problem, Target};

/// Give files, such as libFuzzer's crash files, to the libFuzzer targets again
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lockstep replay fuzz/artifacts/parse-kool/crash-*")]
pub(super) struct Args {
    /// Files of any bytes
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// `differential`, or `parse-LANG` [default: the one that names the file's folder, or else all]
    #[arg(long, value_parser = Target::named)]
    target: Option<Target>,
}

#[derive(Serialize)]
struct Replay {
    file: String,
    target: String,
    passed: bool,
    #[serde(flatten)]
    problem: Option<Problem>,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        let mut replays = Vec::new();
        for path in &self.files {
            let bytes = files::read_bytes(path, limits::PROGRAM_BYTES)?;
            for target in self.targets(path) {
                let (file, problem) = (files::name(path), target.attempt(&bytes));
                let replay =
                    Replay { file, target: target.name(), passed: problem.is_none(), problem };
                if !context.json {
                    replay.show()?;
                }
                replays.push(replay);
            }
        }
        if context.json {
            print_json(&json!({"format": 1, "replays": replays}))?;
        }
        Ok(Status::yes_if(replays.iter().all(|replay| replay.passed)))
    }

    fn targets(&self, file: &Path) -> Vec<Target> {
        let by_folder = || Target::named(file.parent()?.file_name()?.to_str()?).ok();
        self.target.or_else(by_folder).map_or_else(|| Target::all().collect(), |it| vec![it])
    }
}

impl Replay {
    fn show(&self) -> Result<()> {
        let Self { file, target, .. } = self;
        match &self.problem {
            None => print(format_args!("{file}: {target}: passed\n")),
            Some(Problem { message, program }) => {
                let program = program.as_ref().map(|it| format!("\n{}\n\n", it.trim_end()));
                print(format_args!(
                    "{file}: {target}: FAILED: {message}\n{}",
                    program.unwrap_or_default()
                ))
            }
        }
    }
}
