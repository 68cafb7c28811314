//! Sorting a command's failures into a few findings.
//!
//! Nothing shows a bug's place in an outside command, but a small witness nearly does: the rarest
//! rule that it fires is likely the one at fault. So the first failure is shrunk, and accounts for
//! all of its kind that fire that rule. Then comes the first that is left, and so on.

use std::collections::{BTreeMap, BTreeSet};

use lockstep_reports::campaign::{Campaign, FindingKind};
use lockstep_reports::grade::{Failure, Verdict};

use super::witness::Shrinker;
use crate::custom;
use crate::outside::{Attempt, Exam, Question, Task};
use crate::programs::{Sighting, Standing};

/// The failures that are kept to be sorted. Later ones are only counted.
const KEPT: usize = 500;

/// The most failures of one kind that are shrunk.
const MOST_WITNESSES: usize = 5;

/// A program that the command got wrong.
#[derive(Clone)]
pub(crate) struct Failed {
    pub(super) index: u64,
    pub(super) question: Question,
    pub(super) verdict: Verdict,
    pub(super) failure: Failure,
    /// The rules that the reference fires, and the way in which it gets stuck or is rejected.
    /// Keywords stand in for rules that a reference does not show.
    pub(super) fired: BTreeSet<&'static str>,
    /// If a fresh process got it right: what the one that failed had been asked before.
    pub(super) earlier: Option<Vec<Question>>,
}

impl Failed {
    pub(super) fn new(
        exam: &Exam,
        index: u64,
        question: &Question,
        made: Attempt,
        earlier: Option<Vec<Question>>,
    ) -> Option<Self> {
        let (verdict, failure) = (made.verdict, made.failure?);
        let parsed = exam.language.parse(&question.text);
        let standing = (exam.task == Task::Check).then(|| Standing::of(&parsed));
        let mut fired = match standing.as_ref().and_then(Standing::error) {
            Some(error) => BTreeSet::from([error.reason()]),
            None => parsed.iter().flat_map(|it| Sighting::of(it).goals).collect(),
        };
        if let Some(custom) = custom::of(exam.language).filter(|_| fired.is_empty()) {
            fired = custom.keywords(&question.text);
        }
        Some(Self { index, question: question.clone(), verdict, failure, fired, earlier })
    }

    pub(super) fn kind(&self) -> FindingKind {
        match self.verdict {
            _ if self.earlier.is_some() => FindingKind::Flaky,
            Verdict::Crashed => FindingKind::Crash,
            Verdict::TimedOut | Verdict::OutputLimit => FindingKind::Hang,
            _ => FindingKind::Disagreement,
        }
    }
}

/// The first failures of each kind, and how many there were besides.
#[derive(Default)]
pub(crate) struct Failures(BTreeMap<FindingKind, (Vec<Failed>, u64)>);

impl Failures {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn add(&mut self, failed: Failed) {
        // One finding stands for all that do not repeat, and each carries a server's history.
        let most = if failed.earlier.is_some() { 1 } else { KEPT };
        let (kept, others) = self.0.entry(failed.kind()).or_default();
        kept.insert(kept.partition_point(|it| it.index < failed.index), failed);
        *others += kept.drain(most.min(kept.len())..).count() as u64;
    }

    pub(crate) fn absorb(&mut self, other: Self) {
        for (kind, (kept, others)) in other.0 {
            self.0.entry(kind).or_default().1 += others;
            kept.into_iter().for_each(|failed| self.add(failed));
        }
    }

    /// Adds the findings to the campaign, which joins those whose witnesses are alike.
    pub(super) fn file(self, campaign: &mut Campaign, shrinker: &Shrinker<'_>) {
        for (mut open, mut others) in self.0.into_values() {
            for left in (0..MOST_WITNESSES).rev() {
                let Some(mut finding) = open.first().map(|first| shrinker.explain(first)) else {
                    break;
                };
                let is_alike = |failed: &Failed| {
                    left == 0 || finding.rule.as_deref().is_none_or(|it| failed.fired.contains(it))
                };
                open.remove(0);
                let alike = open.extract_if(.., |failed| is_alike(failed)).count() as u64;
                finding.count += alike + std::mem::take(&mut others);
                campaign.add_finding(finding);
            }
        }
    }
}
