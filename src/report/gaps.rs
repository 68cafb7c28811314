//! Generated programs for the rules that a user's suite never fires.

use lockstep_oracle::Language;
use lockstep_reports::campaign::{Campaign, Gap};

use crate::campaign::{Effort, Plan, run_quietly, shrink_examples};
use crate::{custom, lookup};

/// The lengths of the campaigns that are tried in turn, until one fires all that is wanted.
const COUNTS: [u64; 3] = [400, 3_000, 20_000];

/// Gives each gap a shrunk program that closes it, if the generator finds one.
pub(crate) fn close_gaps(campaign: &mut Campaign) {
    for gaps in campaign.gaps.chunk_by_mut(|a, b| a.language == b.language) {
        if let Ok(language) = lookup::language(&gaps[0].language)
            && custom::prepare_to_generate(language, Default::default()).is_ok()
        {
            close(gaps, language, campaign.seed);
        }
    }
}

fn close(gaps: &mut [Gap], language: &'static Language, seed: u64) {
    // A reference is too slow for the longer ones.
    for count in COUNTS.into_iter().take(if language.is_outside() { 1 } else { COUNTS.len() }) {
        let open = gaps.iter().filter(|gap| gap.closed_by.is_none());
        let open: Vec<_> = open.map(|gap| gap.rule.clone()).collect();
        if open.is_empty() {
            return;
        }
        let mut found = run_quietly(&Plan::of_language(language, seed, count));
        shrink_examples(&mut found, Effort::Quick, |_, rule| open.iter().any(|it| it == rule));
        let mut tally = found.languages.remove(language.id()).unwrap_or_default();
        for gap in gaps.iter_mut().filter(|gap| gap.closed_by.is_none()) {
            gap.closed_by = tally.smallest.remove(&gap.rule);
        }
    }
}
