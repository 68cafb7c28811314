//! Deciding whether a trace is one that the semantics allows.

mod compare;
mod fault;
mod lines;
mod names;
mod renaming;
mod required;
mod search;

use std::io::{self, BufRead};

pub(super) use fault::{result_line, states_result};
use lockstep_oracle::{Language, Settings};
use lockstep_reports::grade::WrongStep;

use lines::Lines;
pub(crate) use required::Required;
use search::Search;

/// What the judge makes of a trace. Steps count its lines from 1, blank ones aside.
#[derive(Debug)]
pub(crate) enum Judgement {
    Passed,
    /// The trace parts from the reference only after one of these points, where it may.
    Unspecified(Vec<&'static str>),
    Wrong(Box<WrongStep>),
    Malformed {
        step: usize,
        message: String,
    },
    /// The judge ran out of its own budget at this step.
    Undecided {
        step: usize,
        message: String,
    },
}

/// Judges a trace of the program `text`. Reads no further than the first wrong line.
pub(crate) fn judge(
    language: &'static Language,
    text: &str,
    settings: &Settings,
    required: Required,
    trace: impl BufRead,
) -> io::Result<Judgement> {
    let program = language.parse(text);
    let start = program.as_ref().map_err(Clone::clone).and_then(|program| program.start(settings));
    let start = start.map_err(|error| Box::new(language.rejected(text, &error)));
    Search::new(language, required, Lines::new(trace), start).run()
}
