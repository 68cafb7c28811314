//! The usual slips that spoil a right answer, and what to tell a student about each.

use super::exam::{Exam, Question};

const TO_STDERR: &str = "print debugging messages to standard error, not to standard output";

/// What to add to the message about a wrong answer, which is often nothing.
pub(super) fn on_answer(exam: &Exam, question: &Question, printed: &str) -> String {
    let is_right = |text: &str| !text.trim().is_empty() && exam.is_right_answer(question, text);
    let (printed, expected) = (printed.trim(), exam.printed(&question.results[0]));
    let last_lines = printed.rmatch_indices('\n').nth(expected.trim().matches('\n').count());
    if is_right(&format!("\"{}\"", printed.trim_matches('\''))) {
        ". Hint: the double quotes are part of the answer".to_owned()
    } else if is_right(printed.trim_matches('"')) {
        ". Hint: the answer has no quotes around it".to_owned()
    } else if last_lines.is_some_and(|(at, _)| is_right(&printed[at..])) {
        format!(". Hint: the output ends with the right answer; {TO_STDERR}")
    } else {
        String::new()
    }
}

/// The same for a line that should have been a reply or a step.
pub(super) fn on_line(line: &[u8]) -> String {
    let is_prose = str::from_utf8(line).is_ok_and(|it| it.trim_start().starts_with(|c| c != '{'));
    if is_prose { format!(". Hint: {TO_STDERR}") } else { String::new() }
}
