//! One thread's counts. They stay in arrays until the end, and do not grow with the campaign.

use lockstep_reports::campaign::{Campaign, Finding};

use super::column::Column;
use super::command::Failures;
use super::trial::{Clock, Failure, Trial};
use super::{Plan, crashes};
use crate::panics::catch;
use crate::programs::{Draw, Programs};

/// What a finding names as its language when no language is at fault.
pub(super) const GENERATOR: &str = "generator";

pub(super) struct Ledger<'p> {
    plan: &'p Plan,
    campaign: Campaign,
    columns: Vec<Column>,
    failures: Failures,
    clock: Clock,
}

impl<'p> Ledger<'p> {
    pub(super) fn new(plan: &'p Plan) -> Self {
        let columns = plan.options.languages.iter().copied().map(Column::new).collect();
        Self {
            plan,
            campaign: plan.document(),
            columns,
            failures: Failures::default(),
            clock: Clock::start(),
        }
    }

    /// Runs a batch of programs. Indices must come in rising order.
    pub(super) fn run(&mut self, programs: &Programs, indices: impl Iterator<Item = u64>) {
        self.clock.resume();
        let mut for_referee = Vec::new();
        for index in indices {
            self.campaign.programs += 1;
            match catch(|| programs.draw(index)) {
                Ok(draw) => {
                    self.run_one(&draw, index);
                    for_referee.extend(self.plan.referee.is_some().then_some((index, draw)));
                }
                Err(panic) => {
                    file(&mut self.campaign, Failure::crash(GENERATOR, &panic), GENERATOR, index);
                }
            }
        }
        if let Some(referee) = &self.plan.referee {
            referee.judge(&for_referee, programs, &mut self.campaign);
            self.clock.lap(|timing| &mut timing.running);
        }
    }

    fn run_one(&mut self, draw: &Draw, index: u64) {
        self.clock.lap(|timing| &mut timing.generating);
        let mut runs = 0;
        for column in &mut self.columns {
            let (language, mutant) = (column.language, self.plan.mutant_of(column.language));
            let trial = Trial::measured(
                draw,
                language,
                mutant,
                Some(&mut column.coverage),
                &mut self.clock,
            );
            let command = self.plan.command.as_ref().filter(|_| trial.failure.is_none());
            let asked = command.and_then(|command| match (&trial.program, draw) {
                (Some(program), _) => command.ask(program, trial.lowered.is_some(), index),
                (None, Draw::Edited(_, text)) => command.ask_unparsable(text, index),
                (None, Draw::Flawed(_, flawed)) => command.ask_unparsable(flawed.text(), index),
                (None, Draw::Generated(_)) => None,
            });
            if let Some(asked) = asked {
                self.campaign.asked += 1;
                self.clock.set_aside(asked.time);
                asked.failed.into_iter().for_each(|failed| self.failures.add(failed));
            }
            column.reject(trial.rejection);
            if let Some((program, result)) = trial.program.zip(trial.result) {
                if let Some(finding) = crashes::finding(&result, index) {
                    self.campaign.add_finding(finding);
                }
                column.record(&program, result, index);
                runs += 1;
            }
            let shows_holes = self.plan.options.quirks && self.plan.command.is_none();
            if let Some(failure) = trial.failure.or(trial.hole.filter(|_| shows_holes)) {
                column.coverage.reset_counts();
                file(&mut self.campaign, failure, language.id(), index);
            }
            self.clock.lap(|timing| &mut timing.checking);
        }
        self.campaign.compared += u64::from(runs >= 2);
    }

    pub(super) fn has_found(&self) -> bool {
        !(self.campaign.findings.is_empty() && self.failures.is_empty())
    }

    /// The counts, and the command's failures, which are not findings yet.
    pub(super) fn close(mut self) -> (Campaign, Failures) {
        self.campaign.timing = self.clock.timing;
        self.campaign.timing.jobs = 1;
        for column in self.columns {
            self.campaign.languages.insert(column.language.id().to_owned(), column.into_tally());
        }
        (self.campaign, self.failures)
    }
}

pub(super) fn file(campaign: &mut Campaign, failure: Failure, language: &str, index: u64) {
    let mut finding = Finding::new(failure.kind, language, failure.cause, index);
    finding.message = failure.message;
    campaign.add_finding(finding);
}
