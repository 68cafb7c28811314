//! Edits of a campaign's program for an outside checker, which need not be valid or even parse.

use std::collections::BTreeMap;

use lockstep_generators::Draft;
use lockstep_oracle::Program;

use super::corpus::{Corpus, LONGEST};
use super::edits::{ATTEMPTS, Choices};
use super::{PILOT, Programs, STAGES, Standing};

const MOST: usize = 4;

impl Programs {
    /// A few edits of program `index`, if that is short and valid. No two have the same verdict of
    /// the static checks, so the errors that most edits make do not crowd out the rest.
    pub(crate) fn variants(&self, index: u64, parent: &Program) -> Vec<String> {
        if parent.tokens() > LONGEST || parent.check().is_err() {
            return Vec::new();
        }
        let (language, draft, none) = (parent.language(), Draft::of(parent), Corpus::default());
        let stage = (index / PILOT).checked_ilog2().map(|it| (it as usize).min(STAGES - 1));
        let position = self.languages.iter().position(|&it| it == language);
        let donors = stage.zip(position).map_or(&none, |(stage, at)| &self.corpora[stage][at]);
        let mut choices = Choices::new(self.seed.rotate_left(32) ^ 1, index);
        let verdict = |text: &str| {
            let standing = Standing::of(&language.parse(text));
            standing.error().map(|error| (error.reason(), error.rule().map(|rule| rule.name)))
        };
        let edits = (0..ATTEMPTS).filter_map(|_| choices.edit(&draft, donors));
        let distinct: BTreeMap<_, _> = edits.map(|text| (verdict(&text), text)).collect();
        let mut texts: Vec<String> = distinct.into_values().collect();
        // The first is the valid one, if there is any.
        while texts.len() > MOST {
            texts.remove(1 + choices.below(texts.len() - 1));
        }
        texts
    }
}
