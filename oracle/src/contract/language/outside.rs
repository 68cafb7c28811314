//! A language that is made at run time, whose semantics is somebody's reference interpreter.
//!
//! Any text is a program of it, and its machine plays back what the reference did. So whatever
//! runs, traces, covers or judges Lockstep's own languages serves this one too.

use std::ops::Range;
use std::sync::{Arc, PoisonError, RwLock};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::Language;
use crate::contract::cases::{Catalogue, Notes, Observe};
use crate::contract::erased::{AnyMachine, AnyProgram};
use crate::contract::{Halt, Step, World};
use crate::{Coverage, Diagnostic, Origin, Outcome, RuleId, RuleInfo, RunResult, Span, Term};

/// What stands behind a [`Language::outside`].
pub trait Reference: Send + Sync {
    /// Where each token of a text is, in order.
    fn tokens(&self, text: &str) -> Vec<Range<usize>>;

    /// What a program does on this input. It is asked at every run, so it should remember.
    fn run(&self, text: &str, input: &str) -> Arc<Recording>;
}

/// One run of a [`Reference`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Recording {
    /// Each step's rule, and the state after it as JSON.
    pub steps: Vec<(String, Option<String>)>,
    /// [`Outcome::OutOfFuel`] stands for any run that gave no answer.
    pub outcome: Outcome,
    /// What [`Language::printed`] gives.
    pub answer: String,
    /// As in [`RunResult`].
    pub output: String,
    /// As in [`RunResult`].
    pub value: Option<Value>,
    /// As in [`RunResult`].
    pub reason: Option<String>,
    /// As in [`RunResult`].
    pub message: Option<String>,
}

impl Recording {
    /// A run of no steps that prints this answer.
    pub fn new(outcome: Outcome, answer: &str) -> Self {
        let (answer, output) = (answer.to_owned(), answer.to_owned());
        Self {
            steps: Vec::new(),
            outcome,
            answer,
            output,
            value: None,
            reason: None,
            message: None,
        }
    }
}

pub(super) struct Outside {
    reference: &'static dyn Reference,
    base: Option<&'static Language>,
    /// It only grows, so a rule keeps its position.
    rules: RwLock<&'static [RuleInfo]>,
}

impl Language {
    /// The most rules that an outside language can have.
    pub const OUTSIDE_RULES: usize = 512;

    /// The group of the rules that are known only from traces.
    pub const UNGROUPED: &str = "Rules";

    /// A language that lasts as long as the process. It has no static checks and no mutants, and
    /// its table gains a rule whenever the reference names a new one. A program has a syntax tree
    /// only if the `base` can parse it.
    pub fn outside(
        id: &str,
        extension: &str,
        base: Option<&'static Language>,
        reference: &'static dyn Reference,
    ) -> &'static Self {
        let outside = Outside { reference, base, rules: RwLock::new(&[]) };
        Box::leak(Box::new(Self {
            id: lasting(id),
            extension: lasting(extension),
            title: "as its reference interpreter defines it",
            accepted: "accepted",
            prints_output: false,
            state_parts: &[],
            code_parts: &[],
            rules: &[],
            stuck: &[],
            catalogue: Playback::CATALOGUE,
            mutants: Vec::new,
            checker_mutants: Vec::new,
            statics: &[],
            parse: |_| unreachable!("the reference reads its programs"),
            tokens: |_| unreachable!("the reference reads its programs"),
            print_json: |_| Err(Diagnostic::syntax(Span::default(), "it takes only source text")),
            printed: |result| result.answer.clone().unwrap_or_default(),
            respell_state: |_| {},
            respells_value: |_, _| false,
            syntax_schema: base.map_or(|| json!({}), |base| base.syntax_schema),
            state_schema: || json!({}),
            outside: Some(Box::leak(Box::new(outside))),
        }))
    }

    /// Whether it was made by [`Self::outside`].
    pub fn is_outside(&self) -> bool {
        self.outside.is_some()
    }

    /// Adds a rule to an outside language, unless it has one of that name. `None` if there is no
    /// room, as in any other language.
    pub fn add_rule(&self, name: &str, group: &str, says: &str, silent: bool) -> Option<RuleId> {
        let mut rules = self.outside?.rules.write().unwrap_or_else(PoisonError::into_inner);
        let index = rules.iter().position(|rule| rule.name == name).unwrap_or(rules.len());
        if index == rules.len() && index < Self::OUTSIDE_RULES {
            let rule = RuleInfo::new(Origin::Source, lasting(name), "", lasting(says));
            *rules = [*rules, &[RuleInfo { silent, ..rule.under(lasting(group)) }]].concat().leak();
        }
        (index < rules.len()).then_some(RuleId(index as u16))
    }
}

fn lasting(text: &str) -> &'static str {
    text.to_owned().leak()
}

impl Outside {
    pub(super) fn rules(&self) -> &'static [RuleInfo] {
        *self.rules.read().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn tokens(&self, text: &str) -> Vec<Span> {
        self.reference.tokens(text).into_iter().map(Span::new).collect()
    }

    pub(super) fn parse(
        &'static self,
        language: &'static Language,
        text: &str,
    ) -> (Box<dyn AnyProgram>, usize) {
        let program = Text { language, outside: self, text: text.to_owned() };
        (Box::new(program), self.reference.tokens(text).len())
    }
}

struct Text {
    language: &'static Language,
    outside: &'static Outside,
    text: String,
}

impl AnyProgram for Text {
    fn print(&self) -> String {
        self.text.clone()
    }

    fn to_json(&self) -> Value {
        let parsed = self.outside.base.and_then(|base| base.parse(&self.text).ok());
        parsed.map_or(Value::Null, |program| program.to_json())
    }

    fn check(&self, _: Option<usize>) -> Result<(), Diagnostic> {
        Ok(())
    }

    fn load(&self, _: Option<usize>) -> Result<Box<dyn AnyMachine<'_> + '_>, Diagnostic> {
        Ok(Box::new(Playback { program: self, recording: None, taken: 0, is_over: false }))
    }
}

#[derive(Clone)]
struct Playback<'p> {
    program: &'p Text,
    /// Asked for at the first step, which is when the input is known.
    recording: Option<Arc<Recording>>,
    taken: usize,
    is_over: bool,
}

impl Playback<'_> {
    fn state_text(&self) -> Option<&str> {
        self.recording.as_ref()?.steps.get(self.taken.checked_sub(1)?)?.1.as_deref()
    }
}

impl<'p> AnyMachine<'p> for Playback<'p> {
    fn advance(
        &mut self,
        world: &mut World,
        steps: &mut u64,
        until: u64,
        coverage: Option<&mut Coverage>,
    ) -> Step<RuleId> {
        let Text { language, outside, text } = self.program;
        let ask = || outside.reference.run(text, &world.whole_input());
        let recording = Arc::clone(self.recording.get_or_insert_with(ask));
        let (mut recorder, mut last) = (coverage.map(|it| it.recorder(self)), RuleId(0));
        while *steps < until {
            let Some((name, _)) = recording.steps.get(self.taken) else {
                self.is_over = true;
                return Err(Halt::value(Value::Null));
            };
            let full = || Halt::out_of_fuel("rules", "the reference names too many rules");
            last = language.add_rule(name, Language::UNGROUPED, "", false).ok_or_else(full)?;
            (self.taken, *steps) = (self.taken + 1, *steps + 1);
            recorder.iter_mut().for_each(|recorder| recorder.fired(last, self));
        }
        Ok(last)
    }

    fn conclude(&self, result: &mut RunResult) {
        if let Some(recording) = self.recording.as_deref().filter(|_| self.is_over) {
            let Recording { outcome, answer, output, value, reason, message, .. } = recording;
            (result.outcome, result.answer) = (*outcome, Some(answer.clone()));
            (result.output, result.value) = (output.clone(), value.clone());
            (result.reason, result.message) = (reason.clone(), message.clone());
        }
    }

    fn fork(&self) -> Box<dyn AnyMachine<'p> + 'p> {
        Box::new(self.clone())
    }

    /// Null where the reference gives none.
    fn state(&self, _: &World) -> Term {
        term(self.state_text().and_then(|text| crate::parse_json(text).ok()).unwrap_or_default())
    }

    fn sketch(&self) -> Vec<(&'static str, String)> {
        Vec::from_iter(self.state_text().map(|text| ("state", text.to_owned())))
    }

    fn footprint(&self) -> usize {
        0
    }

    fn fingerprint(&self, _: &World) -> Option<u128> {
        None
    }
}

/// Nothing says which leaves are names, so none may be renamed.
fn term(state: Value) -> Term {
    match state {
        Value::Array(items) => Term::List(items.into_iter().map(term).collect()),
        Value::Object(parts) => {
            Term::Record(parts.into_iter().map(|(key, part)| (key.into(), term(part))).collect())
        }
        leaf => Term::Leaf(leaf),
    }
}

impl Observe for Playback<'_> {
    const CATALOGUE: Catalogue = Catalogue::NONE;

    fn observe(&self, _: &mut Notes) {}
}
