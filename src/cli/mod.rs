//! The command line: one file a command, holding its arguments and its printing.
//!
//! A command is a `clap::Args` struct `Args` with `fn run(self, &Context) -> Result<Status>`, a
//! `mod` line here and a line in `commands!`.

mod assignment;
mod ast;
mod check;
mod check_trace;
mod command;
mod completions;
mod console;
mod coverage;
mod fuzz;
mod generate;
mod generation;
mod grade;
mod grade_all;
mod gradescope;
mod merge;
mod mutants;
mod options;
mod output;
mod replay;
mod reporting;
mod rules;
mod run;
mod schema;
mod search;
mod test;
mod trace;
mod warden;

use std::process::ExitCode;

use anyhow::{Context as _, Result};
use clap::Parser;
use lockstep_oracle::limits;

pub(crate) use output::{Stdout, note, print, print_json};

macro_rules! commands {
    ($($name:ident($module:ident),)+) => {
        #[derive(clap::Subcommand)]
        enum Command {
            $($name($module::Args),)+
        }

        impl Command {
            fn run(self, context: &Context) -> Result<Status> {
                match self {
                    $(Self::$name(args) => args.run(context),)+
                }
            }
        }
    };
}

// In the order of `--help`, which shows the doc comment of each `Args`.
commands! {
    Run(run),
    Check(check),
    Ast(ast),
    Trace(trace),
    Search(search),
    Test(test),
    Rules(rules),
    Gen(generate),
    Fuzz(fuzz),
    Merge(merge),
    Coverage(coverage),
    Mutants(mutants),
    Grade(grade),
    GradeAll(grade_all),
    Gradescope(gradescope),
    CheckTrace(check_trace),
    Schema(schema),
    Replay(replay),
    Completions(completions),
    Warden(warden),
}

/// A test oracle, fuzzer and grader for five published operational semantics
#[derive(Parser)]
#[command(
    name = "lockstep",
    version,
    after_help = "\
Examples:
  lockstep fuzz
  lockstep run program.kool
  lockstep grade --lang class -- ./xrun

Exit status: 0 if all is well, 1 if the answer is no, 2 if the command could not do its job."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    context: Context,
}

/// The options that every command takes.
#[derive(clap::Args)]
pub(crate) struct Context {
    /// Print the result as JSON
    #[arg(long, global = true, display_order = 100)]
    pub(crate) json: bool,
}

/// The answer of a command that did its job. One that could not gives an error, and exit status 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// Exit status 0.
    Yes,
    /// Exit status 1: not a value, a failed test, a finding.
    No,
}

impl Status {
    pub(crate) fn yes_if(all_is_well: bool) -> Self {
        if all_is_well { Self::Yes } else { Self::No }
    }
}

/// This many threads, or for 0 one on each core, with stacks for deep trees and states.
fn thread_pool(threads: usize) -> Result<rayon::ThreadPool> {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(limits::STACK_BYTES);
    pool.num_threads(threads).build().context("cannot start the threads")
}

const TROUBLE: u8 = 2;

/// Runs the `lockstep` command on this process's arguments.
pub fn main() -> ExitCode {
    let Cli { command, context } = Cli::parse();
    // Syntax trees and states are dropped and serialised recursively.
    let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES);
    let worker = thread.spawn(move || command.run(&context)).context("cannot start a thread");
    let ending = worker.map(|worker| worker.join());
    crate::custom::close();
    match ending {
        Ok(Ok(Ok(Status::Yes))) => ExitCode::SUCCESS,
        Ok(Ok(Ok(Status::No))) => ExitCode::FAILURE,
        Ok(Ok(Err(error))) | Err(error) => {
            note(format_args!("error: {error:#}"));
            ExitCode::from(TROUBLE)
        }
        // The panic has printed its own message.
        Ok(Err(_)) => ExitCode::from(TROUBLE),
    }
}
