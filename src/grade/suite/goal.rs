//! What the suite must have a test for, and finding a small one.

use lockstep_oracle::{MutantKind, Outcome, ShownBy};

use super::pool::Candidate;
use crate::outside::{Exam, Exposure, Protocol, Question};
use crate::trace::States;

/// The edits that the shrinker may try on one program.
const EDITS: usize = 400;

/// A program this short is left whole, so that its answer depends on all that it does.
const SHORT: usize = 120;

/// The programs of a batch whose every state is compared with a mutant's.
const COMPARED: usize = 60;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Catch { mutant: usize },
    Fire { rule: usize },
    GetStuck { reason: &'static str },
}

impl Goal {
    pub(super) fn all(exam: &Exam) -> Vec<Self> {
        let mutants = exam.language.mutants().into_iter().enumerate().filter(|(_, mutant)| {
            (exam.quirks || mutant.kind != MutantKind::Quirk)
                && (exam.protocol == Protocol::Trace || mutant.shown_by == ShownBy::Answer)
        });
        let rules =
            exam.language.rules().iter().enumerate().filter(|(_, it)| it.unreachable.is_none());
        let stuck =
            exam.language.stuck_reasons().iter().map(|it| Self::GetStuck { reason: it.name });
        let mutants = mutants.map(|(mutant, _)| Self::Catch { mutant });
        mutants.chain(rules.map(|(rule, _)| Self::Fire { rule })).chain(stuck).collect()
    }

    /// The rule that a test for this goal is about.
    pub(super) fn rule(self, exam: &Exam) -> Option<usize> {
        match self {
            Self::Catch { mutant } => {
                let name = exam.language.mutants()[mutant].rule;
                exam.language.rules().iter().position(|rule| rule.name == name)
            }
            Self::Fire { rule } => Some(rule),
            Self::GetStuck { .. } => None,
        }
    }

    /// The name of that rule, or of the way of getting stuck.
    pub(super) fn subject(self, exam: &Exam) -> &'static str {
        match self {
            Self::GetStuck { reason } => reason,
            _ => self.rule(exam).map_or("", |rule| exam.language.rules()[rule].name),
        }
    }

    /// The name of the mutant that is to be caught, if some fair program is known to catch it. Of
    /// a rule that is never known, nor once features are left out.
    pub(super) fn within_reach(self, exam: &Exam) -> Option<&'static str> {
        let Self::Catch { mutant } = self else { return None };
        exam.without.is_empty().then(|| exam.language.mutants()[mutant].name)
    }

    pub(super) fn is_met_by(self, exam: &Exam, candidate: &Candidate, states: States) -> bool {
        let result = &candidate.question.results[0];
        match self {
            Self::Catch { mutant } => exam.catches(&candidate.question, mutant, states),
            Self::Fire { rule } => candidate.fires(rule),
            Self::GetStuck { reason } => {
                result.outcome == Outcome::Stuck && result.reason.as_deref() == Some(reason)
            }
        }
    }

    /// The position of the batch's first fair program that meets the goal. For a mutant, one that shows it
    /// even in a trace without states is preferred.
    pub(super) fn find(self, exam: &Exam, batch: &[Candidate]) -> Option<(usize, States)> {
        let meets = |candidate: &Candidate, states| {
            self.is_met_by(exam, candidate, states)
                && candidate
                    .admit(exam, Exposure::Excusable)
                    .is_some_and(|question| self.holds_of(exam, &question, states))
        };
        if let Some(found) = batch.iter().position(|candidate| meets(candidate, States::None)) {
            return Some((found, States::None));
        }
        let Self::Catch { mutant } = self else { return None };
        let rule = self
            .rule(exam)
            .filter(|_| exam.language.mutants()[mutant].shown_by == ShownBy::Trace)?;
        let mut likely = (0..batch.len()).filter(|&at| batch[at].fires(rule)).take(COMPARED);
        likely.find(|&at| meets(&batch[at], States::Full)).map(|found| (found, States::Full))
    }

    /// With every right answer known, a mutant's may turn out to be one of them.
    fn holds_of(self, exam: &Exam, question: &Question, states: States) -> bool {
        let Self::Catch { mutant } = self else { return true };
        exam.catches(question, mutant, states)
    }

    /// The smallest fair test to be made from a program that [`find`](Self::find) gave. Only the
    /// portable program is shrunk, which still observes all that it does.
    pub(super) fn focus(self, exam: &Exam, found: &Candidate, states: States) -> Option<Question> {
        let enough = if matches!(self, Self::Fire { .. }) && found.ends_well() { SHORT } else { 0 };
        let mut smaller: Vec<Candidate> = Vec::new();
        if let Some(sample) = found.sample.as_ref().filter(|_| found.question.tokens > enough) {
            sample.shrink(EDITS, |sample| {
                let short = smaller.last().is_some_and(|last| last.question.tokens <= enough);
                let candidate = (!short).then(|| Candidate::new(exam, sample.clone())).flatten();
                let candidate = candidate.filter(|it| self.is_met_by(exam, it, states));
                candidate.map(|candidate| smaller.push(candidate)).is_some()
            });
        }
        let holds = |question: &Question| self.holds_of(exam, question, states);
        [Exposure::None, Exposure::Excusable].into_iter().find_map(|tolerated| {
            let candidates = smaller.iter().rev().chain([found]);
            candidates.filter_map(|candidate| candidate.admit(exam, tolerated)).find(holds)
        })
    }
}
