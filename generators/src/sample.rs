//! A generated program with its answer, and the same in one language.

use std::fmt;

use lockstep_oracle::{Language, Outcome, RunResult};

use crate::lower::{Audience, Expected, Fault, Lowering, lowering};
use crate::model::{self, Answer};
use crate::portable::{Feature, Features, Program, StmtKind};
use crate::recipe::Recipe;
use crate::shrink;

/// A well-typed portable program that ends, with the model's answer.
#[derive(Clone, Debug)]
pub struct Sample {
    pub(crate) program: Program,
    pub(crate) needs: Features,
    pub(crate) recipe: Recipe,
    pub(crate) audience: Audience,
    answer: Answer,
}

impl Sample {
    /// `None` if the model finds the program unfit, or does not reach a fault that is there.
    pub(crate) fn new(program: Program, recipe: Recipe, audience: Audience) -> Option<Self> {
        let (answer, shown) = model::evaluate(&program)?;
        if answer.result.is_some() && recipe.fault.is_some() {
            let mut planted = false;
            program.each_stmt(&mut |stmt| {
                planted |= stmt.is_spoiled || matches!(stmt.kind, StmtKind::Fault(_));
            });
            program.each_expr(&mut |expr| planted |= expr.is_spoiled);
            (!planted).then_some(())?;
        }
        Some(Self { needs: program.features() | shown, program, recipe, audience, answer })
    }

    /// The name of the planted fault at which the run ends, if it ends at one.
    pub fn fault(&self) -> Option<&'static str> {
        self.recipe.fault.filter(|_| self.answer.result.is_none())
    }

    /// The program in one language, or `None` if that cannot express it.
    pub fn lower(&self, language: &Language) -> Option<Lowered> {
        let lowering = lowering(language)?;
        let fault = match self.fault() {
            Some(name) => Some(lowering.faults().into_iter().find(|fault| fault.name == name)?),
            None => None,
        };
        let (source, expected) =
            lowering.translate(&self.program, self.needs, &self.answer, fault, self.audience)?;
        self.audience.without.found_in(language, &source.text).is_none().then_some(())?;
        let expected = (!source.departs).then_some(expected);
        let is_well_typed = !source.ill_typed && fault.is_none_or(|fault| fault.is_well_typed());
        // Without threads, a schedule still varies the order of evaluation. A share is enough.
        let has_choices = lowering.features().contains(Feature::Threads)
            && (self.needs.contains(Feature::Threads)
                || self.program.variables.len().is_multiple_of(4));
        Some(Lowered { text: source.text, expected, fault, is_well_typed, has_choices, lowering })
    }

    /// A smaller sample for which `keep` still holds, after asking it at most `attempts` times.
    /// The result depends on nothing else.
    pub fn shrink(&self, attempts: usize, keep: impl FnMut(&Sample) -> bool) -> Sample {
        shrink::sample(self, attempts, keep)
    }
}

/// A sample in one language. It displays as what a run is expected to give.
#[derive(Clone)]
pub struct Lowered {
    text: String,
    expected: Option<Expected>,
    fault: Option<Fault>,
    is_well_typed: bool,
    has_choices: bool,
    lowering: &'static dyn Lowering,
}

impl Lowered {
    /// The text, not laid out: parse and print it before showing it to anyone.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether the language's `check` must accept it. A few programs break a typing rule on
    /// purpose, to reach the rules that only such programs can.
    pub fn is_well_typed(&self) -> bool {
        self.is_well_typed
    }

    /// Whether to run it under a random schedule too, which must give the same answer.
    pub fn has_choices(&self) -> bool {
        self.has_choices
    }

    /// Whether a run may meet this unspecified point. Programs keep clear of them all, but for
    /// those that have no expectation, and a fault whose rule fires nowhere else.
    pub fn may_meet(&self, point: &str) -> bool {
        self.expected.is_none()
            || self.fault.is_some_and(|it| self.lowering.meets(it.reason, point))
    }

    /// Whether a run gave what the model expects. Any result does, if there is no expectation.
    pub fn accepts(&self, result: &RunResult) -> bool {
        let Some(expected) = &self.expected else { return true };
        let ends_right = match self.fault {
            Some(fault) => {
                result.outcome == fault.outcome && result.reason.as_deref() == Some(fault.reason)
            }
            None => result.outcome == Outcome::Value,
        };
        ends_right && self.lowering.shows(expected, result)
    }
}

impl fmt::Display for Lowered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(Expected { output, value }) = &self.expected else {
            return f.write_str("no expectation: the program goes into a quirk");
        };
        let parts = [
            (!output.is_empty()).then(|| format!("the output {output:?}")),
            value.as_ref().map(|value| format!("the value {value}")),
            self.fault.map(|fault| format!("{}: {}", fault.outcome.name(), fault.reason)),
        ];
        f.write_str(&Vec::from_iter(parts.into_iter().flatten()).join(", then "))
    }
}
