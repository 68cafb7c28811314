//! From the portable program to the text of each language.
//!
//! A lowering writes text, in any layout, and not a tree: that keeps the interpreters' syntax
//! private, and has every generated program test a parser too.

mod encode;
mod expected;
mod fault;
mod loose;
pub(crate) mod names;
pub(crate) mod text;

mod class;
mod corejava;
mod kool;
mod scala_core;
mod typol_java;

use std::borrow::Cow;

use lockstep_oracle::{Language, RunResult};
use serde_json::Value as Json;

use crate::Without;
use crate::model::Answer;
use crate::portable::{Feature, Features, Program};
pub(crate) use expected::Expected;
pub(crate) use fault::Fault;
pub(crate) use fault::flaws::{Choices, Planter, Planting, Statics, Twins};
use loose::Loose;

static LOWERINGS: &[&dyn Lowering] = &[
    // One line a language.
    &class::Class,
    &corejava::CoreJava,
    &kool::Kool,
    &scala_core::ScalaCore,
    &typol_java::TypolJava,
];

pub(crate) fn lowering(language: &Language) -> Option<&'static dyn Lowering> {
    LOWERINGS.iter().copied().find(|lowering| lowering.language() == language.id())
}

/// Small programs, most of them invalid, that probe the language's static checks and their order.
/// There are none unless the language defines an answer for an invalid program.
pub fn static_probes(language: &Language, seed: u64) -> Vec<String> {
    lowering(language).map_or_else(Vec::new, |lowering| lowering.static_probes(seed))
}

/// Who the text is for.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Audience {
    /// The program may go where the source surprises its readers.
    pub(crate) quirks: bool,
    /// It goes to a submission, and so keeps every promise that the course makes of its tests.
    pub(crate) graded: bool,
    pub(crate) without: Without,
}

pub(crate) struct Source {
    pub(crate) text: String,
    /// The lowering has left out a way round a quirk, so the model's answer may not hold.
    pub(crate) departs: bool,
    /// The text runs to the model's answer, but uses a freedom that the language's `check` denies.
    pub(crate) ill_typed: bool,
    /// What each aside prints whenever it runs, by its bits.
    pub(crate) asides: Vec<(u64, String)>,
    /// The text has each aside, by its bits, do nothing after its first run.
    pub(crate) asides_run_once: bool,
}

impl Source {
    pub(crate) fn new(text: String) -> Self {
        Self { text, departs: false, ill_typed: false, asides: Vec::new(), asides_run_once: false }
    }
}

pub(crate) trait Lowering: Sync {
    /// The language's id.
    fn language(&self) -> &'static str;

    /// What it can express besides [`Feature::CORE`]. List one of [`Feature::ENCODED`] only to get
    /// it as it is.
    fn features(&self) -> Features;

    /// What it can write down, but runs otherwise than the model does. Only with quirks on does it
    /// get such programs.
    fn quirks(&self) -> Features {
        Features::empty()
    }

    /// Which of its features the course promises that its tests do without.
    fn ungraded(&self) -> Features {
        Features::empty()
    }

    /// One for each error rule and each way of getting stuck, at least.
    fn faults(&self) -> Vec<Fault>;

    /// What its checker must reject.
    fn statics(&self) -> &'static Statics;

    /// The program uses only the features above, and is well typed but for a node that one of its
    /// faults has spoiled. `None` if it cannot be written all the same.
    fn lower(&self, program: &Program, audience: Audience) -> Option<Source>;

    /// Programs on both sides of each static check, if the language defines an answer for those
    /// that fail it.
    fn static_probes(&self, _seed: u64) -> Vec<String> {
        Vec::new()
    }

    /// The grammar of its loose programs, if it has any for this audience.
    fn loose(&self, _audience: Audience) -> Option<&'static Loose> {
        None
    }

    /// Tokens, with a space between each two, that shrinking must leave together because the
    /// language's own tools need them although Lockstep does not.
    fn essential(&self) -> &'static str {
        ""
    }

    /// Whether a run that ends for this reason must meet this unspecified point on the way.
    fn meets(&self, _reason: &str, _point: &str) -> bool {
        false
    }

    /// Whether a program, whose tokens are these `words`, may be sent to a submission.
    fn keeps_promises(&self, _program: &lockstep_oracle::Program, _words: &[&str]) -> bool {
        true
    }

    /// What a run of the source must show, given the model's answer for the program.
    fn expected(&self, _program: &Program, answer: &Answer, source: &Source) -> Expected {
        Expected::printed(answer, source)
    }

    /// Whether a run's value is the one that [`Self::expected`] gave.
    fn is_value(&self, expected: &Json, found: &Json) -> bool {
        expected == found
    }
}

impl dyn Lowering {
    /// The features that it is given as they are.
    pub(crate) fn native(&self, audience: Audience) -> Features {
        let quirks = if audience.quirks { self.quirks() } else { Features::empty() };
        let withheld = if audience.graded { self.ungraded() } else { Features::empty() };
        (Feature::CORE | self.features() | quirks) - withheld
    }

    /// Whether a run has shown what was expected.
    pub(crate) fn shows(&self, expected: &Expected, result: &RunResult) -> bool {
        expected.is_met(result, |expected, found| self.is_value(expected, found))
    }

    /// The features of the programs that it can be given.
    pub(crate) fn accepted(&self, audience: Audience) -> Features {
        let native = self.native(audience);
        // Overloads that have been renamed apart have no rivals.
        let moot = if native.contains(Feature::Overloading) {
            Features::empty()
        } else {
            Feature::RunTimeOverload.into()
        };
        native | Feature::ENCODED | moot
    }

    /// Whether it can be given a program that needs these features.
    pub(crate) fn admits(&self, needs: Features, audience: Audience) -> bool {
        // Copying a trait's method into a class changes the static class of `this` in it.
        let rebinds = (needs - self.native(audience)).contains(Feature::Traits)
            && needs.contains(Feature::StaticBinding);
        needs.is_subset(self.accepted(audience)) && !rebinds
    }

    /// Lowers a program that needs these features, encoding those that the language lacks.
    pub(crate) fn translate(
        &self,
        program: &Program,
        needs: Features,
        answer: &Answer,
        fault: Option<Fault>,
        audience: Audience,
    ) -> Option<(Source, Expected)> {
        if !self.admits(needs, audience) || fault.is_some_and(|fault| !fault.suits(audience)) {
            return None;
        }
        let native = self.native(audience);
        let program = match (needs - native) & Feature::ENCODED {
            lacking if lacking.is_empty() => Cow::Borrowed(program),
            lacking => Cow::Owned(encode::without(program, lacking)?),
        };
        let lower = |program: &Program| self.lower(program, audience);
        let mut source = match fault {
            Some(fault) => fault.lower(&program, native, lower),
            None => lower(&program),
        }?;
        source.departs |= !(needs & native).is_disjoint(self.quirks());
        let expected = self.expected(&program, answer, &source);
        Some((source, expected))
    }
}
