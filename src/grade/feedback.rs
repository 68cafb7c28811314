//! Choosing the failures to show, and making them small.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use lockstep_generators::{keeps_promises, laid_out};
use lockstep_oracle::{Outcome, Program};
use lockstep_reports::grade::{Counterexample, Failure, RuleToRead, Verdict};
use rayon::prelude::*;

use super::blame::Blame;
use super::diagnosis::Suspect;
use super::suite::Test;
use crate::custom::{self, reduce};
use crate::outside::quote::to_read;
use crate::outside::{Attempt, Budget, Exam, Question, Runner};
use crate::trace::States;

/// How many failures are shown in full.
const SHOWN: usize = 3;

/// The most edits to try on one of them, however much time is left.
const EDITS: usize = 2_000;

pub(super) struct Feedback<'a> {
    pub(super) exam: &'a Exam,
    pub(super) runner: &'a Runner,
    pub(super) tests: &'a [Test],
    pub(super) attempts: &'a [Option<Attempt>],
    pub(super) suspects: &'a [Suspect],
    pub(super) timeout: Duration,
}

/// What tells one failure from another.
#[derive(PartialEq, Eq, Hash)]
enum Cause<'a> {
    Mutant(usize),
    Rule(&'static str),
    Topic(&'a str),
    Verdict(Verdict),
}

impl Feedback<'_> {
    /// The smallest failure of each of the first few kinds, shrunk for at most `budget` in all.
    pub(super) fn counterexamples(&self, budget: Duration) -> Vec<Counterexample> {
        let failures = self.attempts.iter().enumerate().filter_map(|(index, made)| {
            let made = made.as_ref()?;
            Some((index, made.verdict, made.failure.as_ref()?))
        });
        let mut failures: Vec<_> = failures.collect();
        failures.sort_by_key(|(_, _, failure)| failure.tokens);
        let blame = Blame::new(self.exam.language, self.tests, self.attempts);
        let mut causes = HashSet::new();
        failures.retain(|&(index, verdict, failure)| {
            causes.insert(match (self.suspect(index), verdict, failure.rule) {
                (Some(mutant), ..) => Cause::Mutant(mutant),
                (_, Verdict::WrongStep, Some(rule)) => Cause::Rule(rule.name),
                (_, Verdict::WrongAnswer, _) => Cause::Topic(&self.tests[index].topic),
                _ => Cause::Verdict(verdict),
            })
        });
        failures.truncate(SHOWN);
        let rounds = failures.len().div_ceil(rayon::current_num_threads()).max(1);
        let example = |&(index, verdict, failure): &(usize, Verdict, &Failure)| {
            let test = &self.tests[index];
            let deadline = Instant::now() + budget / rounds as u32;
            let smaller = (!budget.is_zero())
                .then(|| self.shrink(index, verdict, failure, deadline))
                .flatten();
            let mut failure = smaller.unwrap_or_else(|| failure.clone());
            let suspected = self.suspect(index).and_then(|mutant| rule_of(self.exam, mutant));
            failure.rule =
                failure.rule.or(suspected).or_else(|| blame.rule(&failure.program, &failure.input));
            Counterexample { test: test.name.clone(), verdict, failure }
        };
        let mut examples: Vec<_> = failures.par_iter().with_max_len(1).map(example).collect();
        // Shrinking may show that two failures were one.
        let (mut programs, mut rules) = (HashSet::new(), HashSet::new());
        let mut mutants = failures.iter().map(|&(index, ..)| self.suspect(index));
        examples.retain(|Counterexample { verdict, failure, .. }| {
            let mutant = mutants.next().flatten();
            programs.insert(failure.program.clone())
                && failure.rule.is_none_or(|rule| rules.insert((*verdict, rule.name, mutant)))
        });
        examples
    }

    fn suspect(&self, test: usize) -> Option<usize> {
        self.suspects.iter().find(|it| it.explains.contains(&test)).map(|it| it.mutant)
    }

    /// A smaller program, as fair and as valid as the first, on which the submission fails alike.
    fn shrink(
        &self,
        test: usize,
        verdict: Verdict,
        failure: &Failure,
        deadline: Instant,
    ) -> Option<Failure> {
        let (exam, first) = (self.exam, &self.tests[test].question);
        let start = exam.language.parse(&first.text).ok()?;
        let is_promised = keeps_promises(&start);
        let fails_alike = |made: anyhow::Result<Attempt>| {
            let alike = made.ok().filter(|made| made.verdict == verdict)?.failure;
            alike.filter(|it| it.rule == failure.rule)
        };
        let pose = |program: &Program| {
            let program = laid_out(program).filter(|it| !is_promised || keeps_promises(it))?;
            let question = exam.fair_question(&program, &first.input, Budget::GENERATED)?;
            (is_rejected(&question) == is_rejected(first)).then_some(question)
        };
        let smallest = reduce(start, EDITS, |program| {
            let in_time = Instant::now() < deadline;
            let Some(question) = in_time.then(|| pose(program)).flatten() else { return false };
            // Asking the mutant that explains the failure is far quicker than asking the submission.
            if self
                .suspect(test)
                .is_some_and(|mutant| !exam.catches(&question, mutant, States::Full))
            {
                return false;
            }
            fails_alike(self.runner.ask(&question, self.timeout)).is_some()
        });
        let smallest = pose(&smallest).filter(|it| it.tokens < first.tokens)?;
        custom::is_steady(exam.language, &smallest, 3).then_some(())?;
        fails_alike(self.runner.ask_afresh(&[], &smallest, self.timeout))
    }
}

fn is_rejected(question: &Question) -> bool {
    question.results[0].outcome == Outcome::Rejected
}

/// The rule that a mutant gets wrong.
pub(super) fn rule_of(exam: &Exam, mutant: usize) -> Option<RuleToRead> {
    let name = exam.language.mutants()[mutant].rule;
    exam.language.rules().iter().find(|rule| rule.name == name).map(to_read)
}
