//! Why a machine takes no step.

use serde_json::Value;

use super::{Outcome, RunResult};
use crate::text::Span;

/// The rule that fired, or why none did.
pub(crate) type Step<R> = Result<R, Halt>;

/// Boxed, so that a [`Step`] fits in two registers.
#[derive(Debug)]
pub(crate) struct Halt(Box<Cause>);

#[derive(Debug)]
enum Cause {
    Value(Value),
    Failure {
        outcome: Outcome,
        reason: String,
        span: Option<Span>,
        message: String,
    },
    /// Exploration wants to try each of this many choices in turn.
    Branch(usize),
}

impl Halt {
    /// The configuration is final.
    #[cold]
    pub(crate) fn value(value: impl Into<Value>) -> Self {
        Self(Box::new(Cause::Value(value.into())))
    }

    /// The configuration is the language's error state. The error rule was the step before.
    /// `reason` is its name, or the class of the uncaught exception.
    pub(crate) fn error(reason: &str, span: Span, message: impl Into<String>) -> Self {
        Self::failure(Outcome::Error, reason, Some(span), message.into())
    }

    /// Machines get here through the `Stuck` enum of their own table.
    pub(crate) fn stuck(reason: &str, span: Span, message: impl Into<String>) -> Self {
        Self::failure(Outcome::Stuck, reason, Some(span), message.into())
    }

    /// A budget or a size limit, named by `reason`, ends the run.
    pub(crate) fn out_of_fuel(reason: &str, message: impl Into<String>) -> Self {
        Self::failure(Outcome::OutOfFuel, reason, None, message.into())
    }

    pub(super) fn branch(choices: usize) -> Self {
        Self(Box::new(Cause::Branch(choices)))
    }

    #[cold]
    fn failure(outcome: Outcome, reason: &str, span: Option<Span>, message: String) -> Self {
        Self(Box::new(Cause::Failure { outcome, reason: reason.to_owned(), span, message }))
    }

    pub(super) fn choices(&self) -> Option<usize> {
        if let Cause::Branch(choices) = *self.0 { Some(choices) } else { None }
    }

    pub(super) fn is_value(&self) -> bool {
        matches!(*self.0, Cause::Value(_))
    }

    /// The way of getting stuck, if that is the cause.
    pub(super) fn stuck_reason(&self) -> Option<&str> {
        match &*self.0 {
            Cause::Failure { outcome: Outcome::Stuck, reason, .. } => Some(reason),
            _ => None,
        }
    }

    pub(super) fn into_result(self, language: &'static str, text: &str) -> RunResult {
        let mut result = RunResult::new(language, Outcome::Value);
        match *self.0 {
            Cause::Value(value) => result.value = Some(value),
            Cause::Failure { outcome, reason, span, message } => {
                result.outcome = outcome;
                result.reason = Some(reason);
                result.message = Some(message);
                result.line = span.map(|span| span.line(text));
                result.span = span;
            }
            Cause::Branch(_) => unreachable!("whoever explores takes the branch"),
        }
        result
    }
}
