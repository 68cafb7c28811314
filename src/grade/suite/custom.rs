//! The suite of an instructor's own language: the most unusual programs of a short campaign.

use std::collections::{BTreeMap, HashSet};

use anyhow::Result;
use lockstep_oracle::{Coverage, Outcome};
use rayon::prelude::*;

use super::generated::{Generated, STATIC, WHOLE, slug};
use super::{Suite, Test, VALID, pool};
use crate::custom::{self, Chosen, Custom};
use crate::outside::{Budget, Exam, Protocol};
use crate::programs::Programs;

/// Tests are chosen from this many programs for each, and one in `FAILING` of them fails.
const CHOICE: u64 = 3;
const FAILING: usize = 4;

/// However few tests are asked for.
const FEWEST: usize = 20;

/// The `--size` of a base's programs.
const SIZE: usize = 300;

const ERRORS: &str = "errors";

pub(super) fn suite(custom: &Custom, exam: &Exam, seed: u64, count: usize) -> Generated {
    let mut warnings = Vec::new();
    let mut tests: Vec<Test> = match custom.stored_tests() {
        Some(stored) => stored.iter().filter_map(|it| test(custom, exam, it.clone())).collect(),
        None => {
            let (pool, crashes) = candidates(custom, exam, seed, count.max(FEWEST));
            warnings.extend((crashes > 0).then(|| {
                format!("the reference crashes on {crashes} programs, which `fuzz` will show")
            }));
            choose(exam, pool, count.max(FEWEST))
        }
    };
    // If one answer has changed, this asks about all the others more often.
    let is_steady = |test: &Test| custom::is_steady(exam.language, &test.question, 1);
    for _ in 0..2 {
        tests = tests.into_par_iter().filter(is_steady).collect();
    }
    tests.sort_by_cached_key(|test| (test.topic.clone(), test.question.tokens));
    super::number(&mut tests);
    Generated { tests, warnings, ..Generated::default() }
}

fn test(custom: &Custom, exam: &Exam, Chosen { topic, subject, text }: Chosen) -> Option<Test> {
    let budget = if exam.protocol == Protocol::Trace { Budget::EDITED } else { Budget::CAMPAIGN };
    let program = exam.language.parse(&text).ok()?;
    let question = exam.fair_question(&program, custom.input, budget)?;
    (exam.protocol == Protocol::Answer || exam.is_traceable(&question)).then_some(())?;
    let mut coverage = Coverage::new(exam.language);
    program.run_covered(&question.settings(None), &mut coverage);
    Some(Test { fired: pool::fired(&coverage), ..Test::new(topic, subject, question) })
}

/// The fair programs, the most unusual first, and how many others crash the reference.
fn candidates(custom: &Custom, exam: &Exam, seed: u64, count: usize) -> (Vec<Test>, usize) {
    let drawn = count as u64 * CHOICE;
    let programs = Programs::new(&pool::options(exam, SIZE), seed, drawn - 1);
    let texts = (0..drawn).into_par_iter().filter_map(|it| programs.draw(it).text(exam.language));
    let (mut texts, mut seen): (Vec<String>, _) = (texts.collect(), HashSet::new());
    texts.retain(|text| seen.insert(text.clone()));
    let crashes = texts.iter().filter(|text| custom.crashes_on(text)).count();
    let chosen = |text| Chosen { topic: String::new(), subject: String::new(), text };
    let tests: Vec<Test> =
        texts.into_par_iter().filter_map(|text| test(custom, exam, chosen(text))).collect();
    let rarities = custom.rarities(&Vec::from_iter(tests.iter().map(|it| &*it.question.text)));
    let mut ranked: Vec<_> = rarities.into_iter().zip(tests).collect();
    ranked.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    (ranked.into_iter().map(|(_, test)| test).collect(), crashes)
}

/// Each complaint has its turn among the tests that fail, and each rule among two thirds of the
/// others, the rarest first.
fn choose(exam: &Exam, pool: Vec<Test>, count: usize) -> Vec<Test> {
    let succeeds = |test: &Test| test.question.results[0].outcome == Outcome::Value;
    let (mut valid, failing): (Vec<Test>, Vec<Test>) = pool.into_iter().partition(succeeds);
    let mut turns: BTreeMap<Option<String>, usize> = BTreeMap::new();
    let turn = |mut test: Test| {
        let result = &test.question.results[0];
        test.topic = (if result.outcome == Outcome::Rejected { STATIC } else { ERRORS }).to_owned();
        (*turns.entry(result.reason.clone()).and_modify(|it| *it += 1).or_default(), test)
    };
    let mut failing: Vec<(usize, Test)> = failing.into_iter().map(turn).collect();
    failing.sort_by_key(|&(turn, _)| turn);
    let mut tests: Vec<Test> = failing.into_iter().take(count / FAILING).map(|it| it.1).collect();

    let mut rules: Vec<_> = exam.language.rules().iter().enumerate().collect();
    let holders = |rule: usize| valid.iter().filter(|test| test.fired[rule]).count();
    rules.retain(|&(rule, info)| !info.silent && holders(rule) > 0);
    rules.sort_by_cached_key(|&(rule, info)| (holders(rule), info.name));
    let room = (count - tests.len()) * 2 / 3;
    for &(rule, info) in rules.iter().cycle().take(room) {
        let Some(at) = valid.iter().position(|test| test.fired[rule]) else { continue };
        let (topic, name) = match custom::group_of(info) {
            Some(group) => (slug(group), info.name.to_owned()),
            None => (info.name.to_owned(), String::new()),
        };
        tests.push(Test { topic, name, ..valid.remove(at) });
    }
    let topic = if rules.is_empty() { VALID } else { WHOLE };
    valid.truncate(count - tests.len());
    tests.extend(valid.into_iter().map(|test| Test { topic: topic.to_owned(), ..test }));
    tests
}

impl Suite {
    /// For an instructor's own language, the file that stands in for its reference.
    pub(crate) fn frozen(&self) -> Result<Option<String>> {
        let chosen = |test: &Test| {
            let subject = test.name[test.topic.len()..].split_once(" (").map(|it| it.1);
            let subject =
                subject.and_then(|it| it.strip_suffix(')')).unwrap_or_default().to_owned();
            Chosen { topic: test.topic.clone(), subject, text: test.question.text.clone() }
        };
        let tests = self.tests.iter().filter(|test| test.generated).map(chosen).collect();
        let questions = self.tests.iter().map(|test| &test.question);
        let traces = self.exam.protocol == Protocol::Trace;
        custom::of(self.exam.language).map(|it| it.freeze(tests, questions, traces)).transpose()
    }
}
