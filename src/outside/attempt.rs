//! One run of a submission on one program, and the verdict on it.

use std::time::Duration;

use anyhow::Result;
use lockstep_oracle::Outcome;
use lockstep_reports::grade::{Failure, Verdict, WrongStep};

use super::exam::{Exam, Protocol, Question};
use super::judge::{Judgement, judge, result_line};
use super::quote::{differing, ends, excerpt};
use super::sandbox::{Ending, Finished, Reader};
use super::stream::Stream;
use super::{hints, serving};

/// What a submission may print, beyond what the right answer needs.
const ANSWER_BYTES: usize = 1 << 20;
const TRACE_BYTES: usize = 64 << 20;

/// The most output of one run that is kept for diagnosis.
const KEPT_BYTES: usize = 2 << 20;

#[derive(Clone)]
pub(crate) struct Attempt {
    pub(crate) verdict: Verdict,
    pub(crate) failure: Option<Failure>,
    pub(crate) ending: Ending,
    /// What the submission printed, unless that was a great deal.
    pub(crate) stdout: Option<Vec<u8>>,
    pub(crate) time: Duration,
    /// The judge could not decide on the steps, so only the result was checked.
    pub(crate) undecided: bool,
}

/// A verdict other than a pass, with its message and what was expected and got.
type Fault = (Verdict, Failure);

/// The most that a run may print. A reply's escapes may make it six times as long.
pub(super) fn output_bytes(exam: &Exam, question: &Question) -> usize {
    match exam.protocol {
        Protocol::Answer => ANSWER_BYTES + 6 * expected(exam, question).len(),
        Protocol::Trace => TRACE_BYTES,
    }
}

/// Judges the run that `make` makes.
pub(super) fn attempt(
    exam: &Exam,
    question: &Question,
    make: impl FnOnce(Reader<'_>) -> Result<Finished>,
) -> Result<Attempt> {
    let mut judgement = None;
    let mut run = make(&mut |stdout| {
        if exam.protocol == Protocol::Trace {
            judgement = judge_stream(exam, question, stdout);
        }
        // Nothing after a bad line matters, but a trace that just stops may have been cut off.
        !matches!(judgement, Some(Judgement::Wrong(_) | Judgement::Malformed { .. }))
            || stdout.is_read()
    })?;
    let undecided = matches!(judgement, Some(Judgement::Undecided { .. }));
    let fault = overrun(exam, question, &run).or_else(|| match judgement {
        Some(judgement) => trace_fault(exam, question, &run, judgement),
        None => open_reply(&mut run).or_else(|| answer_fault(exam, question, &run)),
    });
    let verdict = fault.as_ref().map_or(Verdict::Passed, |(verdict, _)| *verdict);
    let failure = fault.map(|(_, failure)| Failure {
        program: question.text.clone(),
        tokens: question.tokens,
        input: question.input.clone(),
        stderr: ends(&run.stderr),
        ..failure
    });
    let stdout = (run.stdout.len() <= KEPT_BYTES).then_some(run.stdout);
    Ok(Attempt { verdict, failure, ending: run.ending, stdout, time: run.time, undecided })
}

/// A trace is also right if it is that of a quirk that must not be held against anyone.
fn judge_stream(exam: &Exam, question: &Question, stdout: &mut Stream) -> Option<Judgement> {
    let mut against = |mutant| {
        stdout.rewind();
        let settings = question.settings(mutant);
        judge(exam.language, &question.text, &settings, exam.required, &mut *stdout).ok()
    };
    let judgement = against(None)?;
    let is_excused = matches!(judgement, Judgement::Wrong(_))
        && exam
            .excused_quirks()
            .any(|quirk| matches!(against(Some(quirk)), Some(Judgement::Passed)));
    Some(if is_excused { Judgement::Passed } else { judgement })
}

pub(crate) fn expected(exam: &Exam, question: &Question) -> String {
    match exam.protocol {
        Protocol::Answer => exam.printed(&question.results[0]),
        Protocol::Trace => result_line(&question.results[0]).to_string(),
    }
}

fn fault(verdict: Verdict, message: &str, expected: &str, got: &[u8]) -> Option<Fault> {
    let (expected, got) = differing(expected, &String::from_utf8_lossy(got));
    Some((verdict, Failure { message: excerpt(message), expected, got, ..Failure::default() }))
}

/// The run did not come to an end of its own.
fn overrun(exam: &Exam, question: &Question, run: &Finished) -> Option<Fault> {
    let verdict = match run.ending {
        Ending::Exited(_) if run.served => Verdict::Crashed,
        Ending::Replied | Ending::Exited(_) | Ending::Stopped => return None,
        Ending::TimedOut(_) => Verdict::TimedOut,
        Ending::TooMuchOutput(_) => Verdict::OutputLimit,
        _ => Verdict::Crashed,
    };
    let got = match exam.protocol {
        Protocol::Answer => &run.stdout[..run.stdout.len().min(ANSWER_BYTES)],
        Protocol::Trace => last_line(&run.stdout),
    };
    let hint = match verdict {
        Verdict::TimedOut if run.served => ", with no whole reply: is each line ended and flushed?",
        Verdict::Crashed if run.served && matches!(run.ending, Ending::Exited(_)) => {
            " before it had replied"
        }
        _ => "",
    };
    fault(verdict, &format!("{}{hint}", run.ending), &expected(exam, question), got)
}

/// Replaces a reply by the output that it holds, or says what is wrong with it.
fn open_reply(run: &mut Finished) -> Option<Fault> {
    if run.served {
        let Some(output) = serving::output(&run.stdout) else {
            let message = format!("{}{}", serving::MALFORMED, hints::on_line(&run.stdout));
            return fault(Verdict::Malformed, &message, r#"{"output":"…"}"#, &run.stdout);
        };
        run.stdout = output.into_bytes();
    }
    None
}

/// A status other than 0 says nothing by itself: `lockstep run` gives 1 for a run-time error.
fn answer_fault(exam: &Exam, question: &Question, run: &Finished) -> Option<Fault> {
    let fail =
        |verdict, message: &str| fault(verdict, message, &expected(exam, question), &run.stdout);
    let Ok(printed) = str::from_utf8(&run.stdout) else {
        return fail(Verdict::Malformed, "the output is not valid UTF-8");
    };
    if exam.is_right_answer(question, printed.trim_start_matches('\u{feff}')) {
        return None;
    }
    match run.ending {
        Ending::Exited(status) if status > 1 || (status == 1 && printed.trim().is_empty()) => {
            fail(Verdict::Crashed, &run.ending.to_string())
        }
        _ => fail(
            Verdict::WrongAnswer,
            &(wrong_answer(question) + &hints::on_answer(exam, question, printed)),
        ),
    }
}

fn wrong_answer(question: &Question) -> String {
    match (&question.results[..], &question.results[0].message) {
        ([_], None) => "the answer is wrong".to_owned(),
        ([result], Some(why)) => {
            let ending = match result.outcome {
                Outcome::Stuck => "get stuck",
                Outcome::Rejected => "be rejected",
                _ => "end in an error",
            };
            format!("the answer is wrong. This program should {ending}, because {why}")
        }
        (all, _) => format!("the answer is none of the {} that are allowed", all.len() - 1),
    }
}

fn trace_fault(
    exam: &Exam,
    question: &Question,
    run: &Finished,
    judgement: Judgement,
) -> Option<Fault> {
    let at = |step, (verdict, failure): Fault| (verdict, Failure { step: Some(step), ..failure });
    let last = last_line(&run.stdout);
    let result: Option<serde_json::Value> = serde_json::from_slice(last).ok();
    let result = result.filter(|line| line.get("outcome").is_some());
    match judgement {
        Judgement::Passed | Judgement::Unspecified(_) => None,
        Judgement::Wrong(wrong) => {
            let WrongStep { step, message, path, expected, got, rule } = *wrong;
            let (verdict, message) = match run.ending {
                Ending::Exited(1..) if result.is_none() => {
                    (Verdict::Crashed, format!("{} before its trace was over", run.ending))
                }
                _ => (Verdict::WrongStep, message),
            };
            Some(at(
                step,
                (verdict, Failure { message, path, expected, got, rule, ..Failure::default() }),
            ))
        }
        Judgement::Malformed { step, message } => {
            let lines = run.stdout.split(|byte| matches!(byte, b'\n' | b'\r'));
            let line = lines.filter(|line| !line.trim_ascii().is_empty()).nth(step - 1);
            let wanted = "a step or the result, as JSON on one line";
            let message = message + &hints::on_line(line.unwrap_or_default());
            fault(Verdict::Malformed, &message, wanted, line.unwrap_or_default())
                .map(|it| at(step, it))
        }
        Judgement::Undecided { .. } => {
            if result.is_some_and(|line| exam.is_right_result_line(question, &line)) {
                return None;
            }
            fault(Verdict::WrongAnswer, "the result is wrong", &expected(exam, question), last)
        }
    }
}

fn last_line(output: &[u8]) -> &[u8] {
    output.trim_ascii_end().rsplit(|&byte| byte == b'\n').next().unwrap_or_default()
}
