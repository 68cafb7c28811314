//! The static rules, whose coverage every format keeps apart from the machines'.

use super::figures::{Share, grouped};
use super::{Covered, Report, Rule};

impl<'a> Covered<'a> {
    /// Each static rule with the programs that it rejected, if the campaign counted those.
    pub(super) fn statics(&self) -> Vec<(&'a Rule, u64)> {
        let rules = self.table.statics.iter().filter(|_| self.tally.static_rules.is_some());
        rules.map(|rule| (rule, self.tally.rejections(rule.name))).collect()
    }

    pub(super) fn static_share(&self) -> Share {
        let share = |(_, count)| Share { fired: usize::from(count > 0), reachable: 1 };
        self.statics().into_iter().map(share).sum()
    }

    pub(super) fn static_gaps(&self) -> Vec<&'a Rule> {
        self.statics().into_iter().filter(|&(_, count)| count == 0).map(|(rule, _)| rule).collect()
    }

    /// `12 of 28 rejected a program, 340 in all`
    pub(super) fn static_summary(&self) -> Option<String> {
        let Share { fired, reachable } = self.static_share();
        let all = self.statics().into_iter().fold(0, |all, (_, count)| count.saturating_add(all));
        let times = if all > 0 { format!(", {} in all", grouped(all)) } else { String::new() };
        (reachable > 0).then(|| format!("{fired} of {reachable} rejected a program{times}"))
    }
}

impl Report<'_> {
    /// The static rules in a sentence, if they were counted.
    pub(super) fn static_totals(&self) -> Option<String> {
        let share: Share = self.languages.iter().map(Covered::static_share).sum();
        let Share { fired, reachable } = share;
        (reachable > 0).then(|| {
            format!(
                "Static rules, counted apart: {fired} of {reachable} rejected a program ({share})."
            )
        })
    }
}
