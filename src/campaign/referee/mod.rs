//! `--jvm`: each Java program also runs on the JDK, which judges `typol-java`.

mod verdicts;

use std::sync::{Mutex, PoisonError};

use anyhow::{Result, anyhow};
use lockstep_generators::keeps_promises;
use lockstep_oracle::{Language, MutantKind, Outcome, Program, RunResult};
use lockstep_reports::campaign::{Campaign, Finding, FindingKind, Side};

use crate::jvm::{Ending, Jvm, JvmRun};
use crate::panics::catch;
use crate::programs::{Draw, Programs, settings};

/// What every cause of a finding of the JVM's has after its kind.
const MARK: &str = ": jvm, ";

/// How often each shrinker may try a candidate on our own machine, and on the JVM.
const LOCAL_ATTEMPTS: usize = 4_000;
const JVM_ATTEMPTS: usize = 200;

/// A JVM that a campaign's threads share.
pub(crate) struct Referee(Mutex<Result<Jvm>>);

/// How a program's two runs differ.
struct Difference {
    kind: FindingKind,
    cause: String,
    message: String,
    /// The quirk mutant that gives the JVM's answer.
    quirk: Option<usize>,
}

impl Referee {
    /// Programs that a thread takes at a time. `javac` costs much less for each in a large batch.
    pub(super) const BATCH: u64 = 100;

    pub(crate) fn language() -> &'static Language {
        lockstep_oracle::language("typol-java").expect("a known language")
    }

    pub(crate) fn new() -> Result<Self> {
        Jvm::find().map(|jvm| Self(Mutex::new(Ok(jvm))))
    }

    /// A JVM that fails ends the campaign, whose findings so far are still reported.
    pub(super) fn has_failed(&self) -> bool {
        self.health().is_err()
    }

    /// The error, if the JVM has failed.
    pub(crate) fn health(&self) -> Result<()> {
        let jvm = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        jvm.as_ref().map(drop).map_err(|error| anyhow!("{error:#}"))
    }

    fn run(&self, texts: &[&str]) -> Vec<JvmRun> {
        self.ask(|jvm| jvm.run_batch(texts))
    }

    /// No answers, if the JVM has failed.
    fn ask<T>(&self, question: impl FnOnce(&mut Jvm) -> Result<Vec<T>>) -> Vec<T> {
        let mut jvm = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match jvm.as_mut().map(question) {
            Ok(Ok(answers)) => return answers,
            Ok(Err(error)) => *jvm = Err(error),
            Err(_) => {}
        }
        Vec::new()
    }

    /// Adds a finding for each of these programs on which the JDK differs. The campaign's own
    /// trial reports a program that panics or does not parse.
    pub(super) fn judge(
        &self,
        draws: &[(u64, Draw)],
        programs: &Programs,
        campaign: &mut Campaign,
    ) {
        let prepare = |(index, draw): &(u64, Draw)| {
            let program = draw.program(Self::language()).filter(keeps_promises)?;
            conclusive(&program).map(|ours| (*index, program, ours))
        };
        let batch: Vec<_> = draws.iter().filter_map(|draw| catch(|| prepare(draw)).ok()?).collect();
        let texts: Vec<&str> = batch.iter().map(|(_, program, _)| program.text()).collect();
        let findings =
            batch.iter().zip(self.run(&texts)).filter_map(|((index, program, ours), theirs)| {
                let mut found = difference(program, ours, &theirs)?;
                // A batch is compiled for speed, so what no quirk explains is tried alone.
                if found.quirk.is_none() {
                    found = difference(program, ours, &self.run(&[program.text()]).pop()?)?;
                }
                let Difference { kind, cause, message, .. } = found;
                let mut finding = Finding::new(kind, Self::language().id(), cause, *index);
                finding.message = message;
                Some(finding)
            });
        findings.for_each(|finding| campaign.add_finding(finding));
        let is_run = |index: u64| batch.binary_search_by_key(&index, |it| it.0).is_ok();
        self.compare_verdicts(draws, is_run, programs, campaign);
    }

    pub(super) fn found(finding: &Finding) -> bool {
        finding.cause.contains(MARK)
    }

    /// Shrinks a finding, and puts the two runs side by side. Where a mutant gives the JVM's answer,
    /// it stands in for the JVM, which then only has to confirm the result.
    pub(super) fn show(&self, finding: &mut Finding, draw: &Draw) -> Option<()> {
        if verdicts::found(finding) {
            return self.show_verdicts(finding);
        }
        let java = Self::language();
        let confirm = |program: &Program| {
            let ours = conclusive(program)?;
            let theirs = self.run(&[program.text()]).pop()?;
            let same =
                difference(program, &ours, &theirs).filter(|found| found.cause == finding.cause);
            same.map(|difference| (ours, theirs, difference))
        };
        let quirk = confirm(&draw.program(java)?)?.2.quirk;
        let departs = |program: &Program| {
            let runs = conclusive(program).zip(quirk.map(|quirk| under(program, quirk)));
            runs.is_some_and(|(ours, java)| java.is_conclusive() && differ(&ours, &java))
        };
        let quick = quirk.and_then(|_| draw.minimise(java, LOCAL_ATTEMPTS, departs));
        let is_confirmed = |program: &Program| confirm(program).is_some();
        let program = quick
            .filter(is_confirmed)
            .or_else(|| draw.minimise(java, JVM_ATTEMPTS, is_confirmed))?;
        let (ours, theirs, difference) = confirm(&program)?;

        finding.tokens = program.tokens() as u64;
        finding.message = difference.message;
        finding.expected = match theirs.ending {
            Ending::CompileError(_) => "that javac accepts it".to_owned(),
            _ => format!("what the JVM gives: {}", summary(&theirs)),
        };
        finding.sides = sides(&program, ours, theirs).into();
        Some(())
    }
}

/// The reference's run, if it can be held against the JVM's.
fn conclusive(program: &Program) -> Option<RunResult> {
    let result = program.run(&settings(program));
    (result.is_conclusive() && result.outcome != Outcome::Rejected).then_some(result)
}

fn under(program: &Program, mutant: usize) -> RunResult {
    program.run(&settings(program).with_mutant(Some(mutant)))
}

/// A mutant that gets past one departure may get stuck at the next, so the place counts.
fn differ(one: &RunResult, other: &RunResult) -> bool {
    (&one.output, &one.reason) != (&other.output, &other.reason)
        || one.outcome == Outcome::Stuck && one.span != other.span
}

fn difference(program: &Program, ours: &RunResult, theirs: &JvmRun) -> Option<Difference> {
    if theirs.agrees_with(ours) || !theirs.is_conclusive() {
        return None;
    }
    let id = program.language().id();
    let found = |kind: FindingKind, detail: &str, message, quirk| {
        Some(Difference {
            kind,
            cause: format!("{id}: {}{MARK}{detail}", kind.name()),
            message,
            quirk,
        })
    };
    if let Ending::CompileError(error) = &theirs.ending {
        return found(
            FindingKind::IllTyped,
            sort(error),
            format!("javac rejects the program: {error}"),
            None,
        );
    }
    let message = format!("{id} differs from the JVM, which gives {}", summary(theirs));
    let mutants = program.language().mutants();
    let quirks = (0..mutants.len()).filter(|&index| mutants[index].kind == MutantKind::Quirk);
    let departures: Vec<_> = quirks
        .map(|quirk| (quirk, under(program, quirk)))
        .filter(|(_, run)| differ(run, ours))
        .collect();
    match departures.iter().find(|(_, run)| theirs.agrees_with(run)) {
        Some(&(quirk, _)) => {
            let (name, explanation) = (mutants[quirk].name, mutants[quirk].explanation);
            let message = format!("{message}, as does the mutant `{name}`. {explanation}");
            found(FindingKind::Disagreement, &format!("as mutant {name}"), message, Some(quirk))
        }
        None if departures.is_empty() => {
            found(FindingKind::Disagreement, "unexplained", message, None)
        }
        None => {
            let message =
                format!("{message}. The program goes into a quirk, but no one mutant explains all");
            found(FindingKind::Disagreement, "partly explained by quirks", message, None)
        }
    }
}

/// What follows a colon or a line break names the program's own types and variables.
fn sort(error: &str) -> &str {
    error.split([':', '\n']).next().unwrap_or_default()
}

fn summary(run: &JvmRun) -> String {
    const LONGEST: usize = 200;
    let printed = run.output.trim_end().replace('\n', " / ");
    let printed = match &printed[..printed.floor_char_boundary(LONGEST)] {
        "" => "no output".to_owned(),
        start if start.len() < printed.len() => format!("`{start}…`"),
        whole => format!("`{whole}`"),
    };
    match &run.ending {
        Ending::Uncaught(class) => format!("{printed} and an uncaught {class}"),
        _ => printed,
    }
}

fn sides(program: &Program, ours: RunResult, theirs: JvmRun) -> [Side; 2] {
    let java = program.language();
    let side = |name, outcome: Outcome, printed, message| {
        let mut side = Side::new(name, java.extension(), program.print());
        (side.outcome, side.printed, side.message) = (outcome.name().to_owned(), printed, message);
        side
    };
    let (outcome, message) = match theirs.ending {
        Ending::Finished => (Outcome::Value, None),
        Ending::Uncaught(class) => (Outcome::Error, Some(format!("nothing catches this {class}"))),
        Ending::CompileError(error) => (Outcome::Rejected, Some(error)),
        Ending::TimedOut => (Outcome::OutOfFuel, None),
    };
    [
        side(java.id(), ours.outcome, ours.output, ours.message),
        side("jvm", outcome, theirs.output, message),
    ]
}
