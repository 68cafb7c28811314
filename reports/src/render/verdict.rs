//! What a campaign comes to, in the words that every format shares.

use super::Report;
use super::figures::{counted, grouped};
use crate::campaign::Finding;
use crate::escape::one_line;

impl Report<'_> {
    /// Whether there is no finding, and coverage is not under the threshold.
    pub fn passed(&self) -> bool {
        self.campaign.findings.is_empty() && self.shortfall().is_none()
    }

    /// Why coverage fails the threshold, if it does.
    pub fn shortfall(&self) -> Option<String> {
        let share = self.share();
        let least = self.fail_under.filter(|&least| share.percent() < least)?;
        Some(format!("Rule coverage is {share}, under the required {least}%."))
    }

    pub(super) fn headline(&self) -> String {
        let gaps = self.share().gaps();
        match (self.campaign.findings.len() as u64, gaps) {
            (0, 0) if self.share().reachable == 0 => "No findings".into(),
            (0, 0) if self.is_generated() => "No findings, and every reachable rule fired".into(),
            (0, 0) => "Every reachable rule fired".into(),
            (0, _) if self.is_generated() => {
                format!("No findings, but {} never fired", counted(gaps, "rule"))
            }
            (0, _) => format!("{} never fired", counted(gaps, "rule")),
            (findings, 0) => counted(findings, "finding"),
            (findings, _) => {
                format!(
                    "{}, and {} never fired",
                    counted(findings, "finding"),
                    counted(gaps, "rule")
                )
            }
        }
    }

    /// What was run, and how much of the rule tables it covers.
    pub(super) fn scope(&self) -> String {
        let campaign = self.campaign;
        let mut scope = counted(campaign.programs, "program");
        if self.is_generated() {
            scope += &format!(" from seed {}", campaign.seed);
        }
        if campaign.compared > 0 {
            scope += &format!(" ({} compared across languages)", grouped(campaign.compared));
        }
        let share = self.share();
        scope += &match share.reachable {
            0 => " ran, with no traces to count rules in.".to_owned(),
            all => format!(" fired {} of {all} reachable rules ({share}).", share.fired),
        };
        if campaign.options.command.is_some() {
            scope += &format!(" The command was asked about {}.", grouped(campaign.asked));
        }
        if campaign.verdicts > 0 {
            scope += &format!(" javac judged {}.", counted(campaign.verdicts, "edited program"));
        }
        if campaign.tests > 0 {
            scope += &format!(" {} ran first.", counted(campaign.tests, "saved test"));
        }
        scope
    }

    /// What a reader must know before trusting the figures.
    pub(super) fn cautions(&self) -> Vec<String> {
        let campaign = self.campaign;
        let shards = campaign.shards.as_ref().map(|shards| {
            let covered: Vec<_> = shards.covered.iter().map(u64::to_string).collect();
            let noun = if covered.len() == 1 { "shard" } else { "shards" };
            format!("This covers only {noun} {} of {}.", covered.join(", "), shards.of)
        });
        let interrupted = campaign.interrupted.then(|| match &campaign.ended_early {
            Some(why) => format!("The run ended early, because {why}."),
            None => "The run was interrupted: these are its results so far.".to_owned(),
        });
        let mutant = campaign.options.mutant.as_ref();
        let mutant = mutant.map(|name| format!("The mutant {name} ran beside the reference."));
        [self.shortfall(), interrupted, shards, mutant].into_iter().flatten().collect()
    }
}

impl Finding {
    pub(super) fn title(&self) -> String {
        let whose = if self.verdict.is_some() { "the command for " } else { "" };
        format!("{} in {whose}{}", self.kind.name(), self.language)
    }

    pub(super) fn extent(&self) -> String {
        let (programs, tokens) = (counted(self.count, "program"), counted(self.tokens, "token"));
        match &self.test {
            Some(test) => format!("the test {}; {tokens}", one_line(test)),
            None => format!("{programs}, first at index {}; {tokens}", self.index),
        }
    }
}
