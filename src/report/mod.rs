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

/// Adds a gap for each reachable rule that never fired, and settles the document.
pub(crate) fn complete(campaign: &mut Campaign) -> Result<()> {
    for id in campaign.languages.keys() {
        let rules = lookup::language(id)?.rules().iter();
        let reachable = rules.filter(|rule| rule.unreachable.is_none());
        campaign.gaps.extend(reachable.map(|rule| Gap::new(id, rule.name)));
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
