//! Arguments that the commands which generate programs share.

use anyhow::{Result, ensure};
use lockstep_generators::{Options, Without};
use lockstep_oracle::{Language, languages};
use rayon::ThreadPool;

use super::{note, thread_pool};
use crate::custom;

#[derive(clap::Args)]
pub(super) struct GeneratorArgs {
    /// Decides the programs
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub(super) seed: u64,
    /// The size of a program; most have one to three times as many tokens
    #[arg(
        long,
        value_name = "N",
        default_value_t = Options::DEFAULT_SIZE as u64,
        value_parser = clap::value_parser!(u64).range(1..=Options::LARGEST_SIZE as u64)
    )]
    size: u64,
    /// Let programs go where a source surprises its readers
    #[arg(long)]
    quirks: bool,
    /// No program has these: classes, inheritance, traits, loops, arrays, exceptions or threads
    #[arg(long, value_name = "FEATURE,…")]
    without: Option<Without>,
}

impl GeneratorArgs {
    pub(super) fn options(&self, chosen: &[&'static Language]) -> Options {
        let mut options = Options::default();
        options.languages = chosen_or_all(chosen);
        options.size = self.size as usize;
        options.quirks = self.quirks;
        options.without = self.without.unwrap_or_default();
        options
    }
}

/// Each language once, in the usual order, so that the order given changes nothing.
pub(super) fn chosen_or_all(chosen: &[&'static Language]) -> Vec<&'static Language> {
    let own = languages().iter().filter(|language| chosen.is_empty() || chosen.contains(language));
    own.chain(chosen.iter().copied().filter(|language| language.is_outside())).collect()
}

/// Readies an instructor's own language, if that is the one chosen.
pub(super) fn prepare(options: &Options) -> Result<()> {
    let chosen = &options.languages;
    for language in chosen.iter().filter(|language| language.is_outside()) {
        ensure!(chosen.len() == 1, "a language from a file cannot go with other languages");
        let warnings = custom::prepare_to_generate(language, options.without)?;
        warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
    }
    Ok(())
}

#[derive(clap::Args)]
pub(super) struct JobsArgs {
    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "J", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

impl JobsArgs {
    pub(super) fn pool(&self) -> Result<ThreadPool> {
        thread_pool(self.jobs.unwrap_or(0).into())
    }
}
