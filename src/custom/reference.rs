//! Asking the reference about programs, as seldom as may be.

use std::collections::HashMap;
use std::ffi::OsString;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use anyhow::Result;
use lockstep_oracle::{Language, Outcome, Recording};
use xxhash_rust::xxh3::{xxh3_64, xxh3_128_with_seed};

use super::file::Invocation;
use super::lexer::{Lexer, Shape};
use super::locked;
use super::reading::{CRASH, Manners, Reading, mentions, no_answer};
use crate::outside::{Ending, Exam, Interface, Payload, Policy, Protocol, Question, Runner};

/// The time for a program of the user's, unless the file says.
const PATIENCE: Duration = Duration::from_secs(30);
const MEMORY_BYTES: u64 = 4 << 30;

/// Runs are remembered in two generations, each of about this size.
const REMEMBERED_BYTES: usize = 128 << 20;

/// Once the reference has changed its mind, any answer must come this many more times.
const WARY_REPEATS: usize = 10;

/// How many seeds are spoilt to see how the reference complains, and the time for each.
const SPOILT_SEEDS: usize = 3;
const SPOILT_TIME: Duration = Duration::from_secs(10);

pub(super) struct Reference {
    pub(super) invocation: Invocation,
    language: &'static Language,
    lexer: &'static Lexer,
    /// The shortest first.
    seeds: Vec<&'static str>,
    input: &'static str,
    /// The second repeats what the first was asked, so that two processes must agree.
    runners: Mutex<[Option<Arc<Runner>>; 2]>,
    manners: OnceLock<Manners>,
    memory: Mutex<Memory>,
    slowest: Mutex<Duration>,
    is_unsteady: AtomicBool,
}

#[derive(Default)]
struct Memory {
    /// Each run, and how often it has been repeated.
    recent: HashMap<u128, (Arc<Recording>, usize)>,
    older: HashMap<u128, (Arc<Recording>, usize)>,
    bytes: usize,
}

impl Memory {
    fn get(&self, key: u128) -> Option<(Arc<Recording>, usize)> {
        self.recent.get(&key).or(self.older.get(&key)).cloned()
    }

    fn put(&mut self, key: u128, recording: &Arc<Recording>, repeats: usize) {
        let states =
            recording.steps.iter().map(|(_, state)| 80 + state.as_deref().map_or(0, str::len));
        self.bytes += 300 + 2 * recording.answer.len() + states.sum::<usize>();
        if self.bytes > REMEMBERED_BYTES {
            (self.older, self.bytes) = (std::mem::take(&mut self.recent), 0);
        }
        self.recent.insert(key, (Arc::clone(recording), repeats));
    }
}

pub(super) fn key(text: &str, input: &str) -> u128 {
    xxh3_128_with_seed(text.trim_end().as_bytes(), xxh3_64(input.as_bytes()))
}

impl Reference {
    pub(super) fn new(
        invocation: Invocation,
        language: &'static Language,
        lexer: &'static Lexer,
        mut seeds: Vec<&'static str>,
        input: &'static str,
    ) -> Self {
        seeds.sort_by_key(|seed| seed.len());
        let (runners, manners, memory, slowest, is_unsteady) = Default::default();
        Self {
            invocation,
            language,
            lexer,
            seeds,
            input,
            runners,
            manners,
            memory,
            slowest,
            is_unsteady,
        }
    }

    /// The run of a program, which is given so much time if it has not been run yet.
    pub(super) fn ask(&self, text: &str, input: &str, time: Option<Duration>) -> Arc<Recording> {
        self.recall(text, input).unwrap_or_else(|| {
            let recording = Arc::new(self.record(0, text, input, time));
            locked(&self.memory).put(key(text, input), &recording, 0);
            recording
        })
    }

    /// The run of a program, if that is remembered.
    pub(super) fn recall(&self, text: &str, input: &str) -> Option<Arc<Recording>> {
        locked(&self.memory).get(key(text, input)).map(|(recording, _)| recording)
    }

    /// The longest time that an answer has taken.
    pub(super) fn slowest(&self) -> Duration {
        *locked(&self.slowest)
    }

    /// Whether this is its complaint about a text that it cannot read.
    pub(super) fn is_syntax(&self, reason: &str) -> bool {
        let has_manners = self.invocation.protocol == Protocol::Answer;
        mentions(reason, &["syntax", "pars"])
            || has_manners && self.manners().syntax.iter().any(|gist| gist == reason)
    }

    /// Whether the program has an answer that comes again this many times. If not, it has none from
    /// now on.
    pub(super) fn repeats(&self, text: &str, input: &str, times: usize) -> bool {
        let (key, first) = (key(text, input), self.ask(text, input, None));
        let done = locked(&self.memory).get(key).map_or(0, |(_, repeats)| repeats);
        let times = if self.is_unsteady.load(Ordering::Relaxed) { WARY_REPEATS } else { times };
        if first.outcome == Outcome::OutOfFuel || done >= times {
            return first.outcome != Outcome::OutOfFuel;
        }
        let mut again = (done..times).map(|_| self.record(1, text, input, None));
        let is_steady = again.all(|it| {
            (it.outcome, &it.steps) == (first.outcome, &first.steps)
                && lockstep_oracle::answers_match(&first.answer, &it.answer)
        });
        self.is_unsteady.fetch_or(!is_steady, Ordering::Relaxed);
        let dropped = || no_answer("no answer", "the reference answers differently twice".into());
        let recording = if is_steady { first } else { Arc::new(dropped()) };
        locked(&self.memory).put(key, &recording, times);
        is_steady
    }

    /// Ends its processes, and removes their folders.
    pub(super) fn close(&self) {
        *locked(&self.runners) = [None, None];
    }

    fn record(&self, runner: usize, text: &str, input: &str, time: Option<Duration>) -> Recording {
        let Invocation { protocol, signs, send, .. } = &self.invocation;
        if *send == Payload::Ast && self.tree(text).is_none() {
            return no_answer("no answer", "the program has no syntax tree".to_owned());
        }
        let recording = self.read(runner, text, input, time, |reading| match protocol {
            Protocol::Answer => reading.answer(signs, || self.manners()),
            Protocol::Trace => reading.trace(signs),
        });
        recording.unwrap_or_else(|error| no_answer(CRASH, format!("{error:#}")))
    }

    fn tree(&self, text: &str) -> Option<String> {
        let tree = self.language.parse(text).ok()?.to_json();
        (!tree.is_null()).then(|| format!("{tree}\n"))
    }

    fn read<T>(
        &self,
        runner: usize,
        program: &str,
        input: &str,
        time: Option<Duration>,
        understand: impl FnOnce(&Reading<'_>) -> T,
    ) -> Result<T> {
        let question = |text| {
            let mut question = Question::new(text, input, 0, Vec::new());
            if self.invocation.send == Payload::Ast {
                question.message = self.tree(text).unwrap_or_default();
            }
            question
        };
        let time = self.invocation.timeout.or(time).unwrap_or(PATIENCE);
        let runner = self.runner(runner)?;
        let run =
            runner.transcript(&question(program), time, || (question(self.seeds[0]), PATIENCE))?;
        if let Some(why) = run.ending.no_start(self.invocation.command[0].as_ref()) {
            anyhow::bail!(why);
        }
        if matches!(run.ending, Ending::Replied | Ending::Exited(0)) {
            let mut slowest = locked(&self.slowest);
            *slowest = run.time.max(*slowest);
        }
        Ok(understand(&Reading { run, program, file: &runner.file_name() }))
    }

    fn runner(&self, which: usize) -> Result<Arc<Runner>> {
        let runner = &mut locked(&self.runners)[which];
        if let Some(runner) = runner {
            return Ok(Arc::clone(runner));
        }
        let Invocation { command, folder, allowed, environment, .. } = &self.invocation;
        let Invocation { serve, protocol, send, .. } = self.invocation;
        let policy = Policy {
            confined: true,
            memory: MEMORY_BYTES,
            allowed: allowed.clone(),
            environment: environment.iter().map(|(name, it)| (name.into(), it.into())).collect(),
            ..Policy::default()
        };
        let exam = Exam { protocol, send, ..Exam::plain(self.language) };
        let command: Vec<OsString> = command.iter().map(OsString::from).collect();
        let made = Runner::new(Interface { exam, serve }, &command, folder, &policy)?;
        Ok(Arc::clone(runner.insert(Arc::new(made))))
    }

    /// A complaint is known by coming for more than one spoilt seed, and for none that is whole.
    fn manners(&self) -> &Manners {
        self.manners.get_or_init(|| {
            let ask = |text: &str| {
                self.read(0, text, self.input, Some(SPOILT_TIME), |reading| {
                    (reading.gist(), reading.status())
                })
                .ok()
            };
            let (mut manners, mut gists) = (Manners::default(), [const { Vec::new() }; 3]);
            let seeds = self.seeds.iter().filter(|_| self.invocation.send == Payload::Source);
            for seed in seeds.take(SPOILT_SEEDS) {
                let whole = ask(seed).unwrap_or_default().0;
                for (way, spoilt) in spoilt(seed, self.lexer).into_iter().enumerate() {
                    let Some((gist, status)) = spoilt.and_then(|text| ask(&text)) else { continue };
                    manners.statuses.push(status);
                    gists[way].extend((gist != whole).then_some(gist));
                }
            }
            let [syntax, names, starts] = gists.map(|all: Vec<String>| {
                let is_repeated = |gist: &&String| all.iter().filter(|it| it == gist).count() > 1;
                Vec::from_iter(all.iter().filter(is_repeated).cloned())
            });
            (manners.syntax, manners.failures) = (syntax, [names, starts].concat());
            manners
        })
    }
}

/// A seed with rubbish in the middle, with its last word misspelt, and without its first line.
fn spoilt(seed: &str, lexer: &Lexer) -> [Option<String>; 3] {
    let tokens = lexer.tokens(seed);
    let after = |token: &Range<usize>, new| [&seed[..token.end], new, &seed[token.end..]].concat();
    let last_word = tokens.iter().rfind(|&it| Shape::of(&seed[it.clone()]) == Shape::Word);
    let rest = tokens.first().and_then(|first| seed[first.start..].trim_end().split_once('\n'));
    [
        tokens.get(tokens.len() / 2).map(|middle| after(middle, " = ? = ")),
        last_word.map(|word| after(word, "zq")),
        rest.map(|(_, rest)| rest.to_owned()),
    ]
}
