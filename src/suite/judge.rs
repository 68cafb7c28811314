//! Whether a program does what its suite expects.

use anyhow::Result;
use lockstep_oracle::{Diagnostic, Language, Outcome, RunResult, answers_match};
use serde::Serialize;

use super::Case;
use crate::excerpt::{around, common_start};
use crate::files::line_feeds;
use crate::mutants;
use crate::source::Ending;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Verdict {
    Passed,
    Failed,
    /// Nothing says what the program should do.
    Skipped,
}

#[derive(Debug, Serialize)]
pub(crate) struct Judgement {
    pub(crate) verdict: Verdict,
    /// For a failure, what is wrong, in a few lines.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) message: Option<String>,
}

/// Runs or checks the case. A file that cannot be read fails it.
pub(crate) fn judge(case: &Case, fuel: u64, mutant: Option<usize>) -> Judgement {
    if case.expected.is_none() && case.outcome.is_none() {
        return Judgement { verdict: Verdict::Skipped, message: None };
    }
    let message = failure(case, fuel, mutant);
    Judgement {
        verdict: if message.is_some() { Verdict::Failed } else { Verdict::Passed },
        message,
    }
}

/// What is wrong with the case's run, if anything is.
pub(crate) fn failure(case: &Case, fuel: u64, mutant: Option<usize>) -> Option<String> {
    attempt(case, fuel, mutant).unwrap_or_else(|error| Some(format!("{error:#}")))
}

fn attempt(case: &Case, fuel: u64, mutant: Option<usize>) -> Result<Option<String>> {
    let (source, expected) = (case.source()?, case.expected()?);
    let of_checker = mutant.filter(|&index| case.language.all_mutants()[index].checker);
    let misjudged = of_checker.and_then(|index| mutants::misjudged(source.parse().ok()?, index));
    if let Some(kill) = misjudged {
        return Ok(Some(format!("the mutant {}", kill.how)));
    }
    let mutant = mutant.filter(|_| of_checker.is_none());
    let (problem, Ending { explanation, .. }) = match expected.as_deref() {
        Some(expected) if case.is_check_only(expected) => match source.check(None) {
            Some(ending) => (Some("expected a valid program".to_owned()), ending),
            None => return Ok(None),
        },
        expected => {
            let ending = source.run(&case.settings()?.with_fuel(fuel).with_mutant(mutant));
            (problem(case, expected, &ending.result), ending)
        }
    };
    Ok(problem.map(|problem| match explanation {
        Some(explanation) => format!("{problem}\n{explanation}"),
        None => problem,
    }))
}

fn problem(case: &Case, expected: Option<&str>, result: &RunResult) -> Option<String> {
    let printed = case.language.printed(result);
    if result.outcome == Outcome::OutOfFuel || result.reason.as_deref() == Some(Diagnostic::LIMIT) {
        return Some("the run is inconclusive".to_owned());
    }
    if let Some(pinned) = case.outcome.filter(|&pinned| pinned != result.outcome) {
        let (pinned, got) = (pinned.name(), result.outcome.name());
        return Some(format!("expected the outcome {pinned}, got {got}"));
    }
    if let Some(expected) = expected.filter(|it| !printed_matches(case.language, it, &printed)) {
        return Some(difference(case.language, expected, &line_feeds(&printed)));
    }
    // Otherwise a typing slip would pass any test that expects no output.
    let silently_rejected = result.outcome == Outcome::Rejected && printed.is_empty();
    (silently_rejected && case.outcome.is_none())
        .then(|| "the program is rejected, and no STATUS.tsv expects that".to_owned())
}

/// A program's own output must be exact, but for line endings and white space at the end of a line
/// or of the whole. Any other answer is compared as a value.
fn printed_matches(language: &Language, expected: &str, got: &str) -> bool {
    if language.prints_output() {
        lines(&line_feeds(expected)).eq(lines(&line_feeds(got)))
    } else {
        answers_match(expected, got)
    }
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.trim_end().split_terminator('\n').map(str::trim_end)
}

/// The first line that differs.
fn difference(language: &Language, expected: &str, got: &str) -> String {
    let pairs = lines(expected).zip(lines(got));
    let same = pairs.take_while(|(left, right)| printed_matches(language, left, right)).count();
    let (left, right) = (lines(expected).nth(same), lines(got).nth(same));
    let column = common_start(left.unwrap_or_default(), right.unwrap_or_default());
    let place =
        if same == 0 { String::new() } else { format!("at line {} of the output\n", same + 1) };
    let show = |line: Option<&str>| line.map_or("(nothing)".into(), |it| around(it, column));
    format!("{place}expected: {}\n     got: {}", show(left), show(right))
}
