//! From a campaign's counts to its reports: gathers from the oracle what the renderers need.

mod folder;
mod gaps;
mod suite;
mod traces;

use anyhow::Result;
use lockstep_oracle::{Language, RuleInfo};
use lockstep_reports::campaign::{Campaign, Gap};
use lockstep_reports::render::{Rule, RuleTable};

pub(crate) use folder::Folder;
pub(crate) use gaps::close_gaps;
pub(crate) use suite::measure;

use crate::lookup;

/// Adds a gap for each reachable rule that never fired, each listed case that was never reached
/// and each static rule that rejected nothing, and settles the document.
pub(crate) fn complete(campaign: &mut Campaign) -> Result<()> {
    for (id, tally) in &mut campaign.languages {
        let language = lookup::language(id)?;
        let reachable = language.rules().iter().filter(|rule| rule.unreachable.is_none());
        campaign.gaps.extend(reachable.map(|rule| Gap::new(id, rule.name)));
        // A document of a release that recorded no static rules, or no cases, says nothing of them.
        let statics = language.static_rules().iter().filter(|_| tally.static_rules.is_some());
        campaign.static_gaps.extend(statics.map(|rule| Gap::new(id, rule.name)));
        if !tally.cases.is_empty() {
            for case in language.listed_cases() {
                let subject = language.case_subject(case).name().to_owned();
                tally.cases.gaps.entry(subject).or_default().insert(language.case_label(case));
            }
        }
    }
    campaign.settle();
    Ok(())
}

/// The rule table of each of the campaign's languages.
pub(crate) fn tables(campaign: &Campaign) -> Result<Vec<RuleTable>> {
    campaign.languages.keys().map(|id| lookup::language(id).map(table)).collect()
}

fn table(language: &Language) -> RuleTable {
    let mut table = RuleTable::default();
    table.id = language.id();
    table.title = language.title();
    table.rules = language.rules().iter().map(rule).collect();
    table.statics = language.static_rules().iter().map(rule).collect();
    table.stuck = language.stuck_reasons().iter().map(|way| (way.name, way.statement)).collect();
    table
}

fn rule(info: &RuleInfo) -> Rule {
    let mut rule = Rule::default();
    rule.name = info.name;
    rule.group = info.group;
    rule.statement = info.statement;
    rule.citation = info.citation;
    rule.origin = info.origin.name();
    rule.silent = info.silent;
    rule.auxiliary = info.auxiliary;
    rule.unreachable = info.unreachable;
    rule
}
