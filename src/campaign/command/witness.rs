//! From one failure of a command to a finding: repeating it, and making it small.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use lockstep_generators::{keeps_promises, laid_out};
use lockstep_oracle::{Outcome, Program};
use lockstep_reports::campaign::{Campaign, Finding, FindingKind, Side};
use lockstep_reports::grade::Verdict;

use super::{Command, Failed, Failures};
use crate::campaign::{Extent, Plan};
use crate::custom;
use crate::outside::{Attempt, Exam, Question};
use crate::programs::{Programs, input_for, input_of};

/// How often each shrinker may try a candidate, however much time is left.
const ATTEMPTS: usize = 2_500;

/// How many fresh processes must fail on a witness. Hangs are too slow to repeat so often.
const REPEATS: usize = 5;

pub(super) struct Shrinker<'a> {
    command: &'a Command,
    plan: &'a Plan,
    programs: &'a Programs,
    stop: &'a AtomicBool,
}

impl Command {
    /// Adds a finding to the campaign for each cause of these failures.
    pub(crate) fn file(
        &self,
        failures: Failures,
        campaign: &mut Campaign,
        (plan, programs): (&Plan, &Programs),
        stop: &AtomicBool,
    ) {
        failures.file(campaign, &Shrinker { command: self, plan, programs, stop });
    }
}

impl Shrinker<'_> {
    pub(super) fn explain(&self, first: &Failed) -> Finding {
        // A tree is sent in whatever layout the program was made in.
        let program = self.command.exam().language.parse(&first.question.text).ok();
        let question = program.and_then(|program| self.readable(&laid_out(&program)?));
        let first =
            &Failed { question: question.unwrap_or(first.question.clone()), ..first.clone() };
        let failed = match &first.earlier {
            Some(earlier) => self.after_fewest(first, earlier),
            None => self.smallest(first),
        };
        let mut finding = finding(self.command.exam(), &failed, self.programs);
        finding.replay = self.plan.replay(match failed.earlier.as_deref() {
            Some([_, ..]) => Extent::Count(first.index + 1),
            _ => Extent::Only(first.index),
        });
        finding
    }

    /// The question with no input, unless the program reads it.
    fn readable(&self, program: &Program) -> Option<Question> {
        self.command.question(program, input_of(program), true)
    }

    /// The failure on the smallest program that always shows it. If even the first does not, the
    /// failure is flaky after all.
    fn smallest(&self, first: &Failed) -> Failed {
        let (timeout, is_hopeless) = {
            let patience = &self.command.record().patience;
            (patience.short(), patience.is_exhausted())
        };
        let started = Instant::now();
        if is_hopeless || self.is_late(started) {
            return first.clone();
        }
        let small = self.shrunk(first, timeout, started);
        let small = small.iter().filter(|small| small.tokens < first.question.tokens);
        let repeated = small.chain([&first.question]).find_map(|it| self.repeated(first, it));
        repeated.unwrap_or_else(|| Failed { earlier: Some(Vec::new()), ..first.clone() })
    }

    fn shrunk(&self, first: &Failed, timeout: Duration, started: Instant) -> Option<Question> {
        let (language, runner) = (self.command.exam().language, &self.command.runner);
        let is_rejected = |question: &Question| question.results[0].outcome == Outcome::Rejected;
        let was_rejected = is_rejected(&first.question);
        // The two shrinkers often come to the same text by different edits.
        let verdicts = RefCell::new(HashMap::new());
        let fails = |program: &Program| {
            let program = laid_out(program).filter(keeps_promises)?;
            let ask = || {
                let question = self.command.question(&program, input_for(language), false)?;
                (is_rejected(&question) == was_rejected).then_some(())?;
                runner.ask(&question, timeout).ok().map(|made| made.verdict)
            };
            let verdict =
                *verdicts.borrow_mut().entry(program.text().to_owned()).or_insert_with(ask);
            (verdict == Some(first.verdict)).then_some(())
        };
        let small = self.programs.minimise(first.index, language, ATTEMPTS, |program| {
            !self.is_late(started) && fails(program).is_some()
        })?;
        self.readable(&small)
    }

    fn is_late(&self, started: Instant) -> bool {
        self.stop.load(Ordering::Relaxed) || started.elapsed() >= self.plan.shrink_time
    }

    /// The failure on this question, if it comes in every fresh process.
    fn repeated(&self, first: &Failed, question: &Question) -> Option<Failed> {
        custom::is_steady(self.command.exam().language, question, REPEATS).then_some(())?;
        let repeats = if first.kind() == FindingKind::Hang { 1 } else { REPEATS };
        let attempts: Option<Vec<_>> = (0..repeats).map(|_| self.failure(&[], question)).collect();
        Failed::new(self.command.exam(), first.index, question, attempts?.pop()?, None)
    }

    fn failure(&self, earlier: &[Question], question: &Question) -> Option<Attempt> {
        let timeout = self.command.record().patience.full();
        let made = self.command.runner.ask_afresh(earlier, question, timeout).ok();
        made.filter(|made| made.verdict != Verdict::Passed)
    }

    /// The failure with as few of the earlier programs as bring it back, or with none if they do
    /// not.
    fn after_fewest(&self, first: &Failed, mut earlier: &[Question]) -> Failed {
        let (question, started) = (&first.question, Instant::now());
        let fails = |earlier: &[Question]| self.failure(earlier, question).is_some();
        let is_needed = |earlier: &[Question]| (0..REPEATS).all(|_| fails(earlier) && !fails(&[]));
        if earlier.is_empty() || self.stop.load(Ordering::Relaxed) || !fails(earlier) {
            earlier = &[];
        }
        while earlier.len() > 1 && !self.is_late(started) {
            let (older, newer) = earlier.split_at(earlier.len() / 2);
            let Some(half) = [newer, older].into_iter().find(|half| fails(half)) else { break };
            earlier = half;
        }
        let needed = if !earlier.is_empty() && is_needed(earlier) { earlier } else { &[] };
        Failed { earlier: Some(needed.to_vec()), ..first.clone() }
    }
}

/// The most earlier programs that a finding saves.
const EARLIER_SAVED: usize = 5;

/// The finding for a failure. Its replay command is still to be filled in.
pub(super) fn finding(exam: &Exam, failed: &Failed, programs: &Programs) -> Finding {
    let question = &failed.question;
    let (language, failure, kind) = (exam.language, &failed.failure, failed.kind());
    let rarest = failed.fired.iter().rev().min_by_key(|name| programs.commonness(language, name));
    let rule = rarest.copied().filter(|_| kind != FindingKind::Flaky);
    let cause =
        format!("{}: {}: command, {}", language.id(), kind.name(), rule.unwrap_or("anywhere"));
    let mut finding = Finding::new(kind, language.id(), cause, failed.index);
    finding.tokens = question.tokens as u64;
    finding.verdict = Some(failed.verdict.name().to_owned());
    finding.rule = rule.map(str::to_owned);
    finding.fired = failed.fired.iter().map(|&name| name.to_owned()).collect();
    finding.message = message(exam, failed, rule);
    finding.expected =
        if failure.expected.is_empty() { "no output".to_owned() } else { failure.expected.clone() };

    let side = |name: &str, question: &Question, outcome: Verdict| {
        let mut side = Side::new(name, language.extension(), question.text.clone());
        (side.input, side.outcome) = (question.input.clone(), outcome.name().to_owned());
        side.expected = Some(exam.printed(&question.results[0]));
        side
    };
    let mut own = side("command", question, failed.verdict);
    own.printed.clone_from(&failure.got);
    own.message = Some(failure.stderr.clone()).filter(|said| !said.is_empty());
    let earlier = failed.earlier.as_deref().filter(|it| it.len() <= EARLIER_SAVED);
    let earlier = (1..).zip(earlier.unwrap_or_default());
    let earlier =
        earlier.map(|(number, it)| side(&format!("before-{number}"), it, Verdict::Passed));
    finding.sides = [own].into_iter().chain(earlier).collect();
    finding
}

fn message(exam: &Exam, failed: &Failed, rarest: Option<&str>) -> String {
    let failure = &failed.failure;
    let place = failure.step.map(|step| format!(" at step {step}")).unwrap_or_default();
    let mut message =
        format!("the command fails{place}: {}", failure.message.trim_end_matches('.'));
    if !message.ends_with('?') {
        message.push('.');
    }
    let rarest = exam.language.rules().iter().find(|rule| Some(rule.name) == rarest);
    let advice = match (failed.earlier.as_ref().map(Vec::len), failure.rule, rarest) {
        (Some(0), ..) => "It did not do so again in a fresh process.".to_owned(),
        (Some(count), ..) => format!(
            "It needs earlier programs: a fresh process gets this one right, but fails again after \
             {count} of them. The command keeps some state from one program to the next."
        ),
        (_, Some(rule), _) => format!("Reread `{}`: {}", rule.name, rule.statement),
        (_, _, Some(rule)) => {
            format!("The rarest rule that the program fires is `{}`: {}", rule.name, rule.statement)
        }
        _ => return message,
    };
    format!("{message} {advice}")
}
