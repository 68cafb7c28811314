//! Named wrong versions of rules.

use serde::Serialize;

use super::{Semantics, Step, World};
use crate::Diagnostic;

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
    /// What `run` prints, or `check` for a mutant of the checker.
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
    /// Whether it is a mutant of the static checks, so that `rule` is a static rule.
    pub checker: bool,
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
            checker: false,
        }
    }
}

pub(crate) struct CheckerMutant<S: Semantics> {
    pub(crate) info: MutantInfo,
    /// All of the static checks, with its override.
    pub(crate) check: fn(&S::Syntax) -> Result<(), Diagnostic>,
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

/// Defines the table `MUTANTS` for a language's checker, given a function that makes all of the
/// checks with an override. Each entry is `name: Kind of Static, override, explanation;`.
macro_rules! checker_mutant_table {
    ($language:ty, $check:ident; $(
        $name:literal: $kind:ident of $rule:ident, $override:expr, $explanation:literal;
    )+) => {
        pub(crate) const MUTANTS: &[$crate::contract::CheckerMutant<$language>] = &[$(
            $crate::contract::CheckerMutant {
                info: $crate::MutantInfo {
                    name: $name,
                    kind: $crate::MutantKind::$kind,
                    rule: STATICS[Static::$rule as usize].name,
                    explanation: $explanation,
                    shown_by: $crate::ShownBy::Answer,
                    checker: true,
                },
                check: |syntax| $check(syntax, $override),
            },
        )+];
    };
}
pub(crate) use checker_mutant_table;

/// Starts a judgement of a checker, as the run loop starts a step: the checker's `Override` is
/// tried first if it has this form, and `None` from it leaves the judgement to the reference rules.
macro_rules! try_override {
    ($checker:ident, $form:ident($($argument:expr),+)) => {
        if let Some(Override::$form(tried)) = $checker.mutant
            && let Some(verdict) = tried($checker, $($argument),+)
        {
            return verdict;
        }
    };
}
pub(crate) use try_override;
