//! `lockstep schema`.

use anyhow::Result;
use lockstep_oracle::Language;

use super::{Context, Status, print};
use crate::grade::schema;
use crate::lookup;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Document {
    /// The program that `grade --send ast` sends
    Ast,
    /// One line of a trace
    Trace,
}

/// Print the JSON Schema of a language's syntax tree or trace
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lockstep schema corejava ast")]
pub(super) struct Args {
    /// The language
    #[arg(value_parser = lookup::language)]
    lang: &'static Language,
    /// What to describe
    #[arg(value_enum)]
    document: Document,
}

impl Args {
    pub(super) fn run(self, _: &Context) -> Result<Status> {
        let schema = match self.document {
            Document::Ast => schema::ast(self.lang),
            Document::Trace => schema::trace(self.lang),
        };
        print(format_args!("{schema:#}\n"))?;
        Ok(Status::Yes)
    }
}
