//! `fuzz -- COMMAND`: somebody's own interpreter, as one more party to the campaign.

mod causes;
mod witness;

use std::ffi::OsString;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use anyhow::{Error, Result, anyhow};
use lockstep_generators::laid_out;
use lockstep_oracle::Program;
use lockstep_reports::campaign::{self as document, Finding};
use lockstep_reports::grade::Verdict;
use tempfile::TempDir;

pub(super) use causes::{Failed, Failures};

use crate::custom;
use crate::outside::{
    Budget, Doubt, Exam, Interface, Patience, Payload, Policy, Protocol, Question, Runner, Task,
    build,
};
use crate::programs::{Programs, input_for};

/// Each of these costs a time-out, so the campaign ends after so many.
const MOST_HANGS: usize = 20;

/// How often an outside reference must repeat an answer that the command does not give.
const REPEATS: usize = 3;

/// A command as the user gives it.
pub(crate) struct Invocation<'a> {
    pub(crate) command: &'a [OsString],
    pub(crate) interface: Interface,
    pub(crate) policy: Policy,
    pub(crate) build: Option<&'a str>,
    pub(crate) timeout: Duration,
    /// The options that a replay needs.
    pub(crate) options: Vec<String>,
}

/// A command that a campaign's threads share.
pub(crate) struct Command {
    runner: Runner,
    words: Vec<OsString>,
    options: Vec<String>,
    record: Mutex<Record>,
    _built: Option<TempDir>,
}

struct Record {
    patience: Patience,
    hangs: usize,
    /// What has kept the command from being run at all.
    trouble: Option<Error>,
}

/// What came of a question.
pub(super) struct Asked {
    pub(super) failed: Option<Failed>,
    /// How long we waited for the command.
    pub(super) time: Duration,
}

impl Command {
    pub(crate) fn new(invocation: Invocation<'_>) -> Result<Self> {
        let Invocation { command, interface, policy, build: script, timeout, options } = invocation;
        let built = script.map(|script| build(script, Path::new("."), &policy)).transpose()?;
        let folder = built.as_ref().map_or(Path::new("."), TempDir::path);
        Ok(Self {
            runner: Runner::new(interface, command, folder, &policy)?,
            words: command.to_vec(),
            options,
            record: Mutex::new(Record {
                patience: Patience::new(timeout),
                hangs: 0,
                trouble: None,
            }),
            _built: built,
        })
    }

    pub(crate) fn exam(&self) -> &Exam {
        &self.runner.exam
    }

    pub(super) fn document(&self) -> document::Command {
        let mut document = document::Command::default();
        document.words = self.words.iter().map(|word| word.to_string_lossy().into()).collect();
        self.exam().protocol.name().clone_into(&mut document.protocol);
        self.exam().send.name().clone_into(&mut document.send);
        (document.serve, document.checks) = (self.runner.serve, self.exam().task == Task::Check);
        document
    }

    /// How a replay command ends.
    pub(super) fn replay_words(&self) -> Vec<String> {
        [self.options.clone(), vec!["--".to_owned()], self.document().words].concat()
    }

    /// The error, if the command could not be run.
    pub(crate) fn health(&self) -> Result<()> {
        self.record().trouble.as_ref().map_or(Ok(()), |error| Err(anyhow!("{error:#}")))
    }

    /// Why the campaign should not go on, if it should not.
    pub(super) fn objection(&self) -> Option<String> {
        let record = self.record();
        if let Some(error) = &record.trouble {
            Some(format!("{error:#}"))
        } else if record.patience.is_exhausted() {
            Some("the command finished none of its first runs".to_owned())
        } else {
            (record.hangs >= MOST_HANGS).then(|| format!("the command hung {MOST_HANGS} times"))
        }
    }

    /// Puts program `index` to the command, if that is fair.
    pub(super) fn ask(&self, program: &Program, is_modelled: bool, index: u64) -> Option<Asked> {
        // A tree is the same in any layout.
        let readable = (self.exam().send == Payload::Source).then(|| laid_out(program)).flatten();
        let question = self.question(
            readable.as_ref().unwrap_or(program),
            input_for(program.language()),
            is_modelled,
        )?;
        let timeout = self.record().patience.allowance();
        self.put(&question, timeout, index)
    }

    /// The same for a text that does not parse, which only a checker of source text is asked about.
    pub(super) fn ask_unparsable(&self, text: &str, index: u64) -> Option<Asked> {
        (self.exam().task == Task::Check).then_some(())?;
        let question = self.exam().question(text, "", Budget::EDITED).ok()?;
        let timeout = self.record().patience.allowance();
        self.put(&question, timeout, index)
    }

    /// The finding, if the command fails one of the user's own tests.
    pub(super) fn test(&self, question: &Question, programs: &Programs) -> Option<Finding> {
        let timeout = self.record().patience.full();
        let failed = self.put(question, timeout, 0)?.failed?;
        Some(witness::finding(self.exam(), &failed, programs))
    }

    fn question(&self, program: &Program, input: &str, is_modelled: bool) -> Option<Question> {
        let budget = match self.exam().protocol {
            Protocol::Answer => Budget::CAMPAIGN,
            Protocol::Trace => Budget::EDITED,
        };
        let budget = if is_modelled { budget.modelled() } else { budget };
        self.exam().fair_question(program, input, budget)
    }

    fn put(&self, question: &Question, timeout: Duration, index: u64) -> Option<Asked> {
        let (made, doubt) = self.surviving(self.runner.ask_surely(question, timeout, true))?;
        if let Some(why) = made.ending.no_start(&self.words[0]) {
            return self.surviving(Err(anyhow!(why)));
        }
        let has_failed = made.verdict != Verdict::Passed || doubt.is_some();
        if has_failed && !custom::is_steady(self.exam().language, question, REPEATS) {
            return None;
        }
        let overran = matches!(made.verdict, Verdict::TimedOut | Verdict::OutputLimit);
        if overran && self.exam().protocol == Protocol::Trace && !self.exam().is_traceable(question)
        {
            return None;
        }
        let mut record = self.record();
        record.patience.note(&made);
        record.hangs += usize::from(made.verdict == Verdict::TimedOut);
        // A time-out that we had shortened says little, unless it comes again.
        let is_hasty = timeout < record.patience.full();
        let doubt = doubt.filter(|it| !(is_hasty && it.attempt.verdict == Verdict::TimedOut));
        record.hangs += doubt.iter().filter(|it| it.attempt.verdict == Verdict::TimedOut).count();
        drop(record);
        let time = made.time;
        let (made, earlier) = match doubt {
            Some(Doubt { attempt, earlier }) => (attempt, Some(earlier)),
            None => (made, None),
        };
        Some(Asked { failed: Failed::new(self.exam(), index, question, made, earlier), time })
    }

    /// An error ends the campaign, whose findings so far are still reported.
    fn surviving<T>(&self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.record().trouble = Some(error)).ok()
    }

    fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
