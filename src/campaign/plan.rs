//! All that decides a campaign's result, and how it is written down.

use std::sync::Arc;
use std::time::Duration;

use lockstep_generators::Options;
use lockstep_oracle::Language;
use lockstep_reports::campaign::{self as document, Campaign, Shards};

use super::{Command, Referee, Regression};
use crate::custom;

#[derive(Clone)]
pub(crate) struct Plan {
    pub(crate) seed: u64,
    pub(crate) options: Options,
    pub(crate) extent: Extent,
    pub(crate) shard: Shard,
    pub(crate) mutant: Option<(&'static Language, usize)>,
    /// With `--jvm`, the JDK that every Java program also runs on.
    pub(crate) referee: Option<Arc<Referee>>,
    /// Somebody's interpreter for the plan's one language.
    pub(crate) command: Option<Arc<Command>>,
    /// These run first, in the first shard.
    pub(crate) tests: Vec<Regression>,
    /// Whether the first finding ends the campaign.
    pub(crate) fail_fast: bool,
    /// For each of the command's witnesses. If it is zero, no finding at all is shrunk.
    pub(crate) shrink_time: Duration,
}

#[derive(Clone, Copy)]
pub(crate) enum Extent {
    /// This many programs, over all shards.
    Count(u64),
    Time(Duration),
    /// Just the program with this index.
    Only(u64),
}

/// Every `of`th program, starting with number `index`, counted from 1.
#[derive(Clone, Copy)]
pub(crate) struct Shard {
    pub(crate) index: u64,
    pub(crate) of: u64,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self { index: 1, of: 1 };

    /// How many of the programs before index `end` are this shard's.
    pub(super) fn share_of(self, end: u64) -> u64 {
        end.saturating_sub(self.index - 1).div_ceil(self.of)
    }
}

impl Plan {
    /// The whole of a campaign on Lockstep's own machines.
    pub(crate) fn new(options: Options, seed: u64, extent: Extent) -> Self {
        Self {
            seed,
            options,
            extent,
            shard: Shard::WHOLE,
            mutant: None,
            referee: None,
            command: None,
            tests: Vec::new(),
            fail_fast: false,
            shrink_time: Duration::MAX,
        }
    }

    /// `count` programs of one language.
    pub(crate) fn of_language(language: &'static Language, seed: u64, count: u64) -> Self {
        let mut options = Options::default();
        options.languages = vec![language];
        Self::new(options, seed, Extent::Count(count))
    }

    /// The number of this shard's programs, unless time decides it.
    pub(crate) fn length(&self) -> Option<u64> {
        match self.extent {
            Extent::Count(count) => Some(self.shard.share_of(count)),
            Extent::Only(_) => Some(1),
            Extent::Time(_) => None,
        }
    }

    /// The index of this shard's program number `position`.
    pub(super) fn index(&self, position: u64) -> u64 {
        match self.extent {
            Extent::Only(index) => index,
            _ => position.saturating_mul(self.shard.of).saturating_add(self.shard.index - 1),
        }
    }

    /// The campaign's one language, if that is an instructor's own.
    pub(super) fn outside(&self) -> Option<&'static Language> {
        self.options.languages.iter().copied().find(|language| language.is_outside())
    }

    pub(super) fn mutant_of(&self, language: &Language) -> Option<usize> {
        self.mutant.filter(|(owner, _)| *owner == language).map(|(_, mutant)| mutant)
    }

    pub(super) fn document(&self) -> Campaign {
        let mut options = document::Options::default();
        options.version = env!("CARGO_PKG_VERSION").to_owned();
        options.languages =
            self.options.languages.iter().map(|language| language.id().to_owned()).collect();
        match self.extent {
            Extent::Count(count) => options.count = Some(count),
            Extent::Time(time) => options.time = Some(time.as_secs_f64()),
            Extent::Only(_) => options.count = Some(1),
        }
        options.size = Some(self.options.size as u64);
        options.quirks = self.options.quirks;
        let without = Some(self.options.without).filter(|it| !it.is_empty());
        options.without = without.map(|it| it.to_string());
        options.jvm = self.referee.is_some();
        options.command = self.command.as_deref().map(Command::document);
        options.mutant = self.mutant.map(|(language, mutant)| {
            format!("{}/{}", language.id(), language.all_mutants()[mutant].name)
        });
        let mut campaign = Campaign::new(self.seed, options);
        campaign.shards = Shards::one(self.shard.index, self.shard.of);
        campaign
    }

    /// The shell command that runs some of the campaign's programs again, in order.
    pub(super) fn replay(&self, extent: Extent) -> String {
        self.replay_with(extent, None)
    }

    pub(super) fn replay_with(&self, extent: Extent, test: Option<&str>) -> String {
        let options = self.document().options;
        let mut command = format!("lockstep fuzz --seed {}", self.seed);
        command += &match extent {
            Extent::Only(index) => format!(" --only {index}"),
            Extent::Count(count) => format!(" --count {count} --jobs 1"),
            Extent::Time(time) => format!(" --time {}", time.as_secs_f64()),
        };
        if let Some(custom) = self.outside().and_then(custom::of) {
            command += &format!(" --lang {}", quoted(&custom.path));
        } else if options.languages.len() < lockstep_oracle::languages().len() {
            command += &format!(" --lang {}", Vec::from_iter(options.languages).join(","));
        }
        if self.options.size != Options::DEFAULT_SIZE {
            command += &format!(" --size {}", self.options.size);
        }
        command.extend(options.mutant.map(|mutant| format!(" --mutant {mutant}")));
        command.extend(options.quirks.then_some(" --quirks"));
        command.extend(options.without.map(|without| format!(" --without {without}")));
        command.extend(options.jvm.then_some(" --jvm"));
        let test = test.map(|path| format!("--tests={path}"));
        for word in test.into_iter().chain(self.command.iter().flat_map(|it| it.replay_words())) {
            command.extend([" ", &quoted(&word)]);
        }
        command
    }
}

/// The word as a shell must be given it.
fn quoted(word: &str) -> String {
    let quote = |text: &str| shlex::try_quote(text).map(String::from).unwrap_or_default();
    let is_option = |name: &str| {
        name.starts_with("--") && name.bytes().all(|it| it == b'-' || it.is_ascii_lowercase())
    };
    match word.split_once('=') {
        Some((name, value)) if is_option(name) => format!("{name}={}", quote(value)),
        _ => quote(word),
    }
}
