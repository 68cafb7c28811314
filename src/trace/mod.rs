//! Writing a run's steps as they are taken.

mod readable;

use std::io::Write;

use anyhow::{Result, ensure};
use lockstep_oracle::{Execution, Program, RuleInfo, RunResult, Settings, Term};
use serde::Serialize;

pub(crate) use readable::Readable;

/// The largest trace that is written unless told otherwise, in bytes.
pub(crate) const TRACE_BYTES: usize = 128 << 20;

/// How much of each configuration a trace shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum States {
    /// Only the rules
    None,
    /// The configuration after each step
    Full,
}

/// A way to write a trace. Each method appends to `text`.
pub(crate) trait Format {
    /// The initial configuration.
    fn start(&mut self, _execution: &Execution<'_>, _text: &mut Vec<u8>) -> Result<()> {
        Ok(())
    }

    /// The step just taken. Gives the bytes that it counts for against the size limit.
    fn step(&mut self, rule: &RuleInfo, after: &Execution<'_>, text: &mut Vec<u8>)
    -> Result<usize>;

    /// The result.
    fn end(&mut self, result: &RunResult, text: &mut Vec<u8>) -> Result<()>;
}

/// One JSON object a step, then the result.
pub(crate) struct JsonLines(pub(crate) States);

impl Format for JsonLines {
    fn step(
        &mut self,
        rule: &RuleInfo,
        after: &Execution<'_>,
        text: &mut Vec<u8>,
    ) -> Result<usize> {
        #[derive(Serialize)]
        struct Line {
            rule: &'static str,
            #[serde(skip_serializing_if = "Option::is_none")]
            state: Option<Term>,
        }
        let before = text.len();
        let state = (self.0 == States::Full).then(|| after.state());
        serde_json::to_writer(&mut *text, &Line { rule: rule.name, state })?;
        text.push(b'\n');
        Ok(text.len() - before)
    }

    fn end(&mut self, result: &RunResult, text: &mut Vec<u8>) -> Result<()> {
        serde_json::to_writer(&mut *text, result)?;
        text.push(b'\n');
        Ok(())
    }
}

/// Runs the program and writes its trace, or fails once that passes `limit` bytes.
pub(crate) fn write(
    program: &Program,
    settings: &Settings,
    format: &mut dyn Format,
    limit: usize,
    out: &mut dyn Write,
) -> Result<RunResult> {
    let language = program.language();
    let mut text = Vec::new();
    let mut size = 0;
    let result = match program.start(settings) {
        Err(error) => language.rejected(program.text(), &error),
        Ok(mut execution) => {
            format.start(&execution, &mut text)?;
            loop {
                out.write_all(&text)?;
                text.clear();
                match execution.step() {
                    Ok(rule) => size += format.step(language.rule(rule), &execution, &mut text)?,
                    Err(result) => break *result,
                }
                ensure!(
                    size <= limit,
                    "the trace passes the limit of {} MiB at step {}: shorten it with --states \
                     none or --fuel, or raise --max-size",
                    limit >> 20,
                    execution.steps()
                );
            }
        }
    };
    format.end(&result, &mut text)?;
    out.write_all(&text)?;
    Ok(result)
}
