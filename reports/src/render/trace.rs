//! Parts of runs for the HTML report to step through, stored as the differences between states.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::campaign::Example;
use crate::escape::{clipped, printable};

const PROGRAM_BYTES: usize = 12_000;
const PART_BYTES: usize = 5_000;

/// The traces of one language. Rules with the same program share one.
#[derive(Debug, Default, Serialize)]
pub struct Traces {
    traces: Vec<Trace>,
    /// For each rule, its trace and the step that first uses it, if that is known.
    shown: BTreeMap<&'static str, (usize, Option<u64>)>,
}

impl Traces {
    /// Adds a trace that shows these rules, each at the given step.
    pub fn add(&mut self, trace: Trace, rules: &[(&'static str, Option<u64>)]) {
        self.shown.extend(rules.iter().map(|&(rule, step)| (rule, (self.traces.len(), step))));
        self.traces.push(trace);
    }

    /// Roughly the bytes that the states add to a page.
    pub fn bytes(&self) -> usize {
        let frames = self.traces.iter().flat_map(|trace| &trace.frames);
        let splices = |frame: &Frame| frame.2.iter().map(|s| s.3.len() + 16).sum::<usize>();
        frames.map(|frame| splices(frame) + 12).sum()
    }
}

/// A program, and some of the states that its run goes through.
#[derive(Debug, Serialize)]
pub struct Trace {
    program: String,
    tokens: u64,
    file: Option<String>,
    input: String,
    schedule: Option<u64>,
    /// The names of the state's parts.
    parts: Vec<&'static str>,
    frames: Vec<Frame>,
    /// The steps of the whole run, and how it ends, if it was followed that far.
    ending: Option<(u64, String)>,
    #[serde(skip)]
    latest: Vec<String>,
}

/// A step's number, its rule's index, and how its state differs from the frame before.
#[derive(Debug, Serialize)]
struct Frame(u64, Option<usize>, Vec<Splice>);

/// A part's index, the lengths kept at its start and its end, and the new text between them.
/// Lengths are in UTF-16 units, as JavaScript counts.
#[derive(Debug, PartialEq, Serialize)]
struct Splice(usize, usize, usize, String);

impl Trace {
    /// A trace of this program with no states yet.
    pub fn new(example: &Example) -> Self {
        Self {
            program: shown(&example.text, PROGRAM_BYTES),
            tokens: example.tokens,
            file: example.file.clone(),
            input: shown(&example.input, PART_BYTES),
            schedule: example.schedule,
            parts: Vec::new(),
            frames: Vec::new(),
            ending: None,
            latest: Vec::new(),
        }
    }

    /// Records the named parts of the state after `step`, which the rule with this index in the
    /// table took. Step 0 is the start. Steps ascend, and may skip.
    pub fn record(&mut self, step: u64, rule: Option<usize>, state: &[(&'static str, String)]) {
        for (name, _) in state {
            if !self.parts.contains(name) {
                self.parts.push(name);
                self.latest.push(String::new());
            }
        }
        let mut splices = Vec::new();
        for (index, (part, latest)) in self.parts.iter().zip(&mut self.latest).enumerate() {
            let text = state.iter().find(|(name, _)| name == part).map_or("", |(_, text)| text);
            let text = shown(text, PART_BYTES);
            if text != *latest {
                splices.push(splice(index, latest, &text));
                *latest = text;
            }
        }
        self.frames.push(Frame(step, rule, splices));
    }

    /// Records how many steps the whole run takes, and how it ends.
    pub fn end(&mut self, steps: u64, result: &str) {
        self.ending = Some((steps, shown(result, 500)));
    }
}

fn shown(text: &str, bytes: usize) -> String {
    printable(&clipped(text, bytes)).into_owned()
}

fn splice(part: usize, old: &str, new: &str) -> Splice {
    fn common(a: impl Iterator<Item = char>, b: impl Iterator<Item = char>) -> usize {
        a.zip(b).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum()
    }
    let start = common(old.chars(), new.chars());
    let end = new.len() - common(old[start..].chars().rev(), new[start..].chars().rev());
    let units = |text: &str| text.encode_utf16().count();
    Splice(part, units(&new[..start]), units(&new[end..]), new[start..end].to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_splice_holds_only_what_changed() {
        assert_eq!(splice(0, "⟨𝑥, 1⟩", "⟨𝑥, 22⟩"), Splice(0, 5, 1, "22".into()));
        assert_eq!(splice(0, "aaa", "aa"), Splice(0, 2, 0, String::new()));
        assert_eq!(splice(0, "", "a"), Splice(0, 0, 0, "a".into()));
    }
}
