//! Naming the known mistakes that a submission behaves like.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use lockstep_oracle::{Outcome, answers_match};
use lockstep_reports::grade::Verdict;
use rayon::prelude::*;

use super::suite::Test;
use crate::outside::{Attempt, Exam, Judgement, Protocol, Question, judge};
use crate::trace::States;

/// The most mutants to name for the same failures, where the tests cannot tell them apart.
const TIES: usize = 3;

/// A mutant, and the failed tests on which the submission does just what it does.
pub(super) struct Suspect {
    pub(super) mutant: usize,
    pub(super) explains: BTreeSet<usize>,
}

type Made<'a> = (usize, &'a Question, &'a Attempt);

/// The few mutants that together account for the most failures, the best first. Each is one that
/// a further test `confirms`.
pub(super) fn diagnose(
    exam: &Exam,
    tests: &[Test],
    attempts: &[Option<Attempt>],
    confirms: impl Fn(usize) -> bool + Sync,
) -> Vec<Suspect> {
    let made = tests.iter().zip(attempts).enumerate();
    let made =
        made.filter_map(|(index, (test, made))| Some((index, &test.question, made.as_ref()?)));
    let (passed, failed): (Vec<Made>, Vec<Made>) =
        made.partition(|(_, _, made)| made.verdict == Verdict::Passed);
    let mut suspects: Vec<Suspect> = exam
        .mutants()
        .into_par_iter()
        .filter_map(|mutant| suspect(exam, mutant, &passed, &failed))
        .collect();
    // A symptom that is common where no mutant explains it, such as always reporting an error,
    // is no evidence for one.
    let explained: BTreeSet<usize> = suspects.iter().flat_map(|it| &it.explains).copied().collect();
    let is_telling = |(_, _, made): &&Made| {
        let alike = |(index, _, other): &&Made| {
            !explained.contains(index) && symptom(other) == symptom(made)
        };
        failed.iter().filter(alike).count() < 3
    };
    let telling: BTreeSet<usize> = failed.iter().filter(is_telling).map(|made| made.0).collect();
    suspects.retain(|suspect| !suspect.explains.is_disjoint(&telling));
    cover(suspects.into_par_iter().filter(|suspect| confirms(suspect.mutant)).collect())
}

fn symptom(made: &Attempt) -> Option<&str> {
    made.failure.as_ref().map(|failure| &*failure.got)
}

fn suspect(exam: &Exam, mutant: usize, passed: &[Made], failed: &[Made]) -> Option<Suspect> {
    let alike =
        failed.iter().filter(|(_, question, made)| fails_alike(exam, mutant, question, made));
    let explains: BTreeSet<usize> = alike.map(|&(index, ..)| index).collect();
    if explains.is_empty() {
        return None;
    }
    // Where schedules differ, the mutant's own may be all that shows its mistake.
    let refutes = |(_, question, _): &Made| {
        question.results.len() == 1 && exam.catches(question, mutant, States::None)
    };
    (!passed.iter().any(refutes)).then_some(Suspect { mutant, explains })
}

/// Whether the mutant goes wrong on this program just as the submission did.
pub(super) fn fails_alike(exam: &Exam, mutant: usize, question: &Question, made: &Attempt) -> bool {
    let settings = question.settings(Some(mutant));
    let Ok(program) = exam.language.parse(&question.text) else { return false };
    let result = program.run(&settings);
    let endless = result.outcome == Outcome::OutOfFuel;
    let step = made.failure.as_ref().and_then(|failure| failure.step);
    match (made.verdict, exam.protocol, &made.stdout) {
        (Verdict::WrongStep, Protocol::Trace, Some(trace)) => {
            let lines = trace.split_inclusive(|&byte| byte == b'\n');
            let lines = lines.filter(|line| !line.trim_ascii().is_empty());
            let so_far: Vec<u8> = lines.take(step.unwrap_or(0)).flatten().copied().collect();
            match judge(exam.language, &question.text, &settings, exam.required, &so_far[..]) {
                Ok(Judgement::Passed) => true,
                Ok(Judgement::Wrong(wrong)) => Some(wrong.step) > step,
                _ => false,
            }
        }
        (Verdict::TimedOut | Verdict::OutputLimit | Verdict::Crashed, ..) if endless => true,
        (Verdict::WrongAnswer | Verdict::Crashed, Protocol::Answer, Some(printed)) => {
            answers_match(&exam.language.printed(&result), &String::from_utf8_lossy(printed))
        }
        _ => false,
    }
}

fn cover(mut suspects: Vec<Suspect>) -> Vec<Suspect> {
    let mut named = Vec::new();
    let mut covered = BTreeSet::new();
    loop {
        let merit = |it: &Suspect| it.explains.difference(&covered).count();
        suspects.sort_by_key(|suspect| Reverse(merit(suspect)));
        let Some(best) = suspects.first().filter(|best| merit(best) > 0) else { return named };
        let explains = best.explains.clone();
        let tied = suspects.extract_if(.., |it| it.explains == explains);
        named.extend(tied.take(TIES));
        covered.extend(explains);
    }
}
