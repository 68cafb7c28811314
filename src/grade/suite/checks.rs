//! The suite of `--task check`: valid programs, and as many that each fail one static check.

use std::collections::{BTreeMap, HashSet};

use lockstep_generators::{laid_out, static_probes};
use rayon::prelude::*;

use super::generated::slug;
use super::{Test, pool};
use crate::outside::{Budget, Exam, Question};
use crate::programs::{Programs, Standing};

pub(crate) const VALID: &str = "valid-programs";

/// The `--size` of the programs, and how many are looked through for each test.
const SIZE: usize = 150;
const CHOICE: u64 = 10;

/// Every check needs a few tests, however few are asked for.
const FEWEST: usize = 120;

pub(super) fn suite(exam: &Exam, seed: u64, count: usize) -> Vec<Test> {
    let (language, half) = (exam.language, count.max(FEWEST) / 2);
    let drawn = 2 * half as u64 * CHOICE;
    let programs = Programs::for_checkers(&pool::options(exam, SIZE), seed, drawn);
    // The latest come first, since only they are edited.
    let texts = (0..drawn).into_par_iter().map(|at| programs.draw(drawn - 1 - at).text(language));
    let texts: Vec<String> = texts.flatten_iter().collect();
    let pose = |text: &String| {
        let parsed = language.parse(text);
        let readable = parsed.as_ref().ok().and_then(laid_out);
        let text = readable.as_ref().map_or(&**text, |program| program.text());
        Some((Standing::of(&parsed).complaint(), exam.question(text, "", Budget::GENERATED).ok()?))
    };
    let all = [static_probes(language, seed), texts].concat();
    let mut by_complaint: BTreeMap<String, Vec<Question>> = BTreeMap::new();
    let mut seen = HashSet::new();
    for (complaint, question) in all.par_iter().filter_map(pose).collect::<Vec<_>>() {
        if seen.insert(question.text.clone()) {
            by_complaint.entry(complaint).or_default().push(question);
        }
    }

    let valid = by_complaint.remove("").unwrap_or_default().into_iter().take(half);
    // A first test for each complaint, then a second, and so on.
    let rounds = by_complaint.into_values().flat_map(|questions| questions.into_iter().enumerate());
    let mut invalid: Vec<_> = rounds.collect();
    invalid.sort_by_key(|&(round, _)| round);
    let invalid = invalid.into_iter().take(half).map(|(_, question)| question);
    let topic =
        |question: &Question| question.results[0].reason.as_deref().map_or(VALID.into(), slug);
    let mut tests: Vec<Test> =
        valid.chain(invalid).map(|it| Test::new(topic(&it), String::new(), it)).collect();
    tests
        .sort_by_cached_key(|test| (test.topic != VALID, test.topic.clone(), test.question.tokens));
    super::number(&mut tests);
    tests
}
