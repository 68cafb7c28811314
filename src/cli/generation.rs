//! Arguments that the commands which generate programs share.

use anyhow::Result;
use lockstep_generators::{Options, Without};
use lockstep_oracle::{Language, languages};
use rayon::ThreadPool;

use super::thread_pool;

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
    languages().iter().filter(|language| chosen.is_empty() || chosen.contains(language)).collect()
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
