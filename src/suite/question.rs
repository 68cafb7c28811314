//! A user's own program, as a question to an outside command.

use anyhow::{Result, ensure};

use super::Case;
use crate::custom;
use crate::outside::quote::excerpt;
use crate::outside::{Budget, Exam, Exposure, Protocol, Question, Task};

impl Case {
    /// The inner error says why the program is unfair. An expected file that the reference
    /// disagrees with is an outer one.
    pub(crate) fn question(&self, exam: &Exam) -> Result<Result<Question, String>> {
        let (source, input, expected) = (self.source()?, self.input()?, self.expected()?);
        let is_check_only = expected.as_ref().is_some_and(|expected| self.is_check_only(expected));
        if is_check_only && exam.task == Task::Run {
            return Ok(Err("it is only to be checked, which needs --task check".to_owned()));
        }
        // What a run prints says nothing of what a checker does.
        let expected = expected.filter(|_| exam.task == Task::Run || is_check_only);
        if let Some(custom) = custom::of(exam.language) {
            custom.wait_for(source.as_text(), &input);
        }
        let budget = if expected.is_some() { Budget::PINNED } else { Budget::INSTRUCTOR };
        let question = match exam.question(source.as_text(), &input, budget) {
            Ok(question) => question,
            Err(why) => return Ok(Err(why)),
        };
        if let Some(expected) = expected {
            let is_right = exam.is_right_answer(&question, &expected);
            if let Some(point) = question.results[0].unspecified.first().filter(|_| !is_right) {
                return Ok(Err(format!(
                    "its run is unspecified ({point}), and its expected file takes another \
                     reading than the reference"
                )));
            }
            ensure!(
                is_right,
                "{} is expected to give `{}`, but the reference gives `{}`",
                self.path.display(),
                excerpt(&expected),
                excerpt(&exam.printed(&question.results[0]))
            );
        }
        Ok(if exam.protocol == Protocol::Trace && !exam.is_traceable(&question) {
            Err("its trace is too long".to_owned())
        } else if exam.exposure(&question) == Exposure::Unfair {
            Err("it depends on a quirk, and --quirks is off".to_owned())
        } else if !custom::is_steady(exam.language, &question, 1) {
            Err("the reference answers differently twice".to_owned())
        } else {
            Ok(question)
        })
    }
}
