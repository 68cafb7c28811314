//! Shrinking the smallest program that a campaign has seen for each rule.
//!
//! `campaign.json` keeps the programs as they were found, so that a campaign costs no more for
//! having examples. Whoever shows them to people shrinks them.

use lockstep_generators::{Options, reduce};
use lockstep_oracle::{Coverage, Language, Outcome, Program};
use lockstep_reports::campaign::{Campaign, Example, Source, Tally};
use rayon::prelude::*;

use super::SHORT;
use crate::panics::catch;
use crate::programs::{Programs, input_of, settings};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effort {
    /// A rule may make do with a short program that was shrunk for another.
    Quick,
    /// Every rule gets its own.
    Thorough,
}

/// Shrinks the examples of the rules that are `wanted`, by language id and name. The user's own
/// programs are left alone.
pub(crate) fn shrink_examples(
    campaign: &mut Campaign,
    effort: Effort,
    wanted: impl Fn(&str, &str) -> bool + Sync,
) {
    if campaign.options.source != Source::Generator {
        return;
    }
    let is_outside = |id: &String| lockstep_oracle::language(id).is_none();
    if campaign.options.languages.iter().any(is_outside) {
        // Each try would be a run of the reference, and edited programs are short as they are.
        return;
    }
    let mut options = Options::default();
    options.languages =
        campaign.options.languages.iter().filter_map(|id| lockstep_oracle::language(id)).collect();
    options.size = campaign.options.size.map_or(options.size, |size| size as usize);
    options.quirks = campaign.options.quirks;
    let without = campaign.options.without.as_ref().and_then(|names| names.parse().ok());
    options.without = without.unwrap_or_default();
    options.graded = campaign.options.command.is_some();
    let examples = campaign.languages.values().flat_map(|tally| tally.smallest.values());
    let last = examples.map(|example| example.index).max().unwrap_or(0);
    let programs = super::programs_of(campaign, &options, last);
    campaign.languages.par_iter_mut().for_each(|(id, tally)| {
        if let Some(language) = lockstep_oracle::language(id) {
            shrink_language(language, tally, &programs, effort, |rule| wanted(id, rule));
        }
    });
}

fn shrink_language(
    language: &'static Language,
    tally: &mut Tally,
    programs: &Programs,
    effort: Effort,
    wanted: impl Fn(&str) -> bool,
) {
    let rules = language.rules().iter().enumerate().filter(|(_, rule)| wanted(rule.name));
    let mut found: Vec<_> = rules
        .filter_map(|(index, rule)| Some((index, tally.smallest.get(rule.name)?.clone())))
        .collect();
    // The programs of rare rules fire the common ones too.
    found.sort_by_key(|&(index, _)| tally.count(language.rules()[index].name));
    for (rule, example) in found {
        if effort == Effort::Quick
            && tally.smallest[language.rules()[rule].name].tokens <= SHORT as u64
        {
            continue;
        }
        let attempts = if effort == Effort::Quick { 300 } else { 4_000 };
        let Ok(Some(small)) = catch(|| shrink(language, rule, &example, programs, attempts)) else {
            continue;
        };
        let input = input_of(&small);
        for (info, _) in
            language.rules().iter().zip(fired(&small).0).filter(|&(_, count)| count > 0)
        {
            if let Some(other) = tally
                .smallest
                .get_mut(info.name)
                .filter(|other| other.tokens > small.tokens() as u64)
            {
                (other.text, other.tokens) = (small.text().to_owned(), small.tokens() as u64);
                input.clone_into(&mut other.input);
            }
        }
    }
}

/// The run must end as well as it did: a shorter program that gets stuck is a worse example.
fn shrink(
    language: &'static Language,
    rule: usize,
    example: &Example,
    programs: &Programs,
    attempts: usize,
) -> Option<Program> {
    let found = language.parse(&example.text).ok()?;
    let ending = fired(&found).1;
    let still_fires = |program: &Program| {
        let (counts, now) = fired(program);
        counts[rule] > 0 && (now == ending || now == (Outcome::Value, true))
    };
    let draw = programs.draw(example.index);
    // A stored campaign may come from a release whose generator wrote other programs.
    match draw.program(language) {
        Some(again) if again.print() == example.text => {
            draw.minimise(language, attempts, still_fires)
        }
        _ => Some(reduce(found, attempts, still_fires)),
    }
}

/// How often each rule fires, the outcome, and whether the run is conclusive.
fn fired(program: &Program) -> (Vec<u64>, (Outcome, bool)) {
    let mut coverage = Coverage::new(program.language());
    let result = program.run_covered(&settings(program).with_fuel(50_000), &mut coverage);
    (coverage.counts().to_vec(), (result.outcome, result.is_conclusive()))
}
