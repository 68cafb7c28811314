//! Named wrong versions of rules.

use serde::Serialize;

use super::{Semantics, Step, World};

/// Where a mutant comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum MutantKind {
    /// The source taken literally, where Lockstep repairs it.
    Misprint,
    /// An error that implementers make.
    Mistake,
    /// What a reader would expect, where Lockstep follows a surprise in the source.
    Quirk,
}

impl MutantKind {
    /// The word used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Misprint => "misprint",
            Self::Mistake => "mistake",
            Self::Quirk => "quirk",
        }
    }
}

/// What must be compared to tell a mutant from the reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum ShownBy {
    /// What `run` prints.
    Answer,
    /// The steps: the printed answer is always right.
    Trace,
}

/// One entry of a language's list of mutants.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct MutantInfo {
    /// Unique within the language.
    pub name: &'static str,
    /// Where it comes from.
    pub kind: MutantKind,
    /// The name of the rule that it gets wrong.
    pub rule: &'static str,
    /// One line for a student whose interpreter behaves like this.
    pub explanation: &'static str,
    /// What gives it away.
    pub shown_by: ShownBy,
}

/// Tried before the reference rules at every step. `None` leaves the step to them.
pub(crate) type Override<S> = for<'p> fn(
    &mut <S as Semantics>::Machine<'p>,
    &mut World,
) -> Option<Step<<S as Semantics>::Rule>>;

pub(crate) struct Mutant<S: Semantics> {
    pub(crate) name: &'static str,
    pub(crate) kind: MutantKind,
    pub(crate) rule: S::Rule,
    pub(crate) explanation: &'static str,
    pub(crate) shown_by: ShownBy,
    pub(crate) step: Override<S>,
}

impl<S: Semantics> Mutant<S> {
    pub(crate) fn info(&self) -> MutantInfo {
        let Self { name, kind, explanation, shown_by, .. } = *self;
        MutantInfo {
            name,
            kind,
            rule: S::RULES[self.rule.into().index()].name,
            explanation,
            shown_by,
        }
    }
}

/// Defines the table `MUTANTS` for a language. Each entry is
/// `name: Kind of Rule, shown by Answer or Trace, override, explanation;`.
macro_rules! mutant_table {
    ($language:ty; $(
        $name:literal: $kind:ident of $rule:ident, shown by $shown_by:ident, $step:expr,
        $explanation:literal;
    )+) => {
        pub(super) const MUTANTS: &[$crate::contract::Mutant<$language>] = &[$(
            $crate::contract::Mutant {
                name: $name,
                kind: $crate::MutantKind::$kind,
                rule: Rule::$rule,
                explanation: $explanation,
                shown_by: $crate::ShownBy::$shown_by,
                step: $step,
            },
        )+];
    };
}
pub(crate) use mutant_table;
