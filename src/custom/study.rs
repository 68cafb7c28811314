//! Trying the reference on its seeds, and learning from that how they may be edited.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Result, bail, ensure};
use lockstep_oracle::{Outcome, Recording, answers_match};
use rayon::prelude::*;

use super::layout::Layout;
use super::lexer::Shape;
use super::outline::{Outline, Vocabulary};
use super::reference::Reference;
use super::{Custom, Seed};
use crate::outside::quote::excerpt;

/// A generated program gets this many times what the slowest seed takes, and at least `SOONEST`.
const SLOWER: u32 = 5;
const SOONEST: Duration = Duration::from_millis(500);

/// A longer seed is run, but not edited.
pub(super) const LONGEST: usize = 1_500;

/// The most words that are tried as names. Those in the fewest seeds are taken on trust.
const WORDS: usize = 300;

/// The most failing seeds that an error lists.
const LISTED: usize = 5;

pub(super) struct Study {
    pub(super) layout: Layout,
    pub(super) vocabulary: Vocabulary,
    /// The seeds that can be edited, in flat form.
    pub(super) parents: Vec<(&'static str, Arc<Recording>)>,
    /// How long a generated program may take.
    pub(super) time: Duration,
}

impl Study {
    /// With a warning for each seed that cannot be edited.
    pub(super) fn of(
        custom: &'static Custom,
        reference: &Reference,
    ) -> Result<(Self, Vec<String>)> {
        let time = vet(custom, reference)?;
        let ask = |text: &str| reference.ask(text, custom.input, Some(time));
        let is_short = |seed: &&Seed| custom.lexer.tokens(seed.text).len() <= LONGEST;
        let seeds: Vec<&Seed> = custom.seeds.iter().filter(is_short).collect();

        // A failure may be worded by its line, so only its kind must stay the same.
        let survivors = |layout: &Layout| -> Vec<_> {
            let survivor = |seed: &&Seed| {
                let flat: &'static str = layout.flatten(seed.text).leak();
                let (was, is) = (ask(seed.text), ask(&layout.render(&custom.lexer.words(flat))));
                let is_same = is.outcome != Outcome::Value || is.answer == was.answer;
                (is_same && is.reason == was.reason).then_some((flat, is))
            };
            seeds.par_iter().map(survivor).collect()
        };
        let texts: Vec<_> = seeds.iter().map(|seed| seed.text).collect();
        let [mut layout, other] = Layout::guesses(custom.lexer, &texts);
        let mut kept = survivors(&layout);
        if kept.contains(&None) {
            let others = survivors(&other);
            if others.iter().flatten().count() > kept.iter().flatten().count() {
                (layout, kept) = (other, others);
            }
        }
        let lost = seeds.iter().zip(&kept).filter(|(_, kept)| kept.is_none());
        let why = "its answer changes when it is laid out again. Is `comments` right?";
        let warnings =
            lost.map(|(seed, _)| format!("{} is not edited: {why}", seed.name)).collect();

        let mut parents: Vec<_> = kept.into_iter().flatten().collect();
        parents.sort_by_key(|(flat, run)| (run.outcome != Outcome::Value, flat.len()));
        let succeeds = parents.first().is_some_and(|(_, run)| run.outcome == Outcome::Value);
        ensure!(succeeds, "no seed can be edited: each has over {LONGEST} tokens, or {why}");
        let mut study = Self { layout, vocabulary: Vocabulary::default(), parents, time };
        study.find_keywords(custom, &ask);
        // The pronouns that are found the first time change some roles.
        study.find_roles(custom);
        study.find_roles(custom);
        Ok((study, warnings))
    }

    /// A word is a keyword if a seed's answer changes when it is spelt another way throughout.
    fn find_keywords(&mut self, custom: &Custom, ask: &(impl Fn(&str) -> Arc<Recording> + Sync)) {
        let seeds: Vec<Vec<&str>> =
            self.parents.iter().map(|it| custom.lexer.words(it.0)).collect();
        let mut holders: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        for (seed, words) in seeds.iter().enumerate() {
            let words = words.iter().filter(|word| Shape::of(word) == Shape::Word);
            words.for_each(|word| holders.entry(word).or_default().push(seed));
        }
        holders.values_mut().for_each(Vec::dedup);
        let mut words: Vec<(&str, Vec<usize>)> = holders.into_iter().collect();
        words.sort_by_key(|(_, holders)| std::cmp::Reverse(holders.len()));
        words.truncate(WORDS);
        let is_keyword = |(word, holders): &&(&str, Vec<usize>)| {
            let (words, was) = (&seeds[holders[0]], &self.parents[holders[0]].1);
            let new = respelt(word, words);
            let renamed: Vec<&str> =
                words.iter().map(|it| if it == word { &*new } else { it }).collect();
            let is = ask(&self.layout.render(&renamed));
            is.reason != was.reason
                || is.answer != was.answer && is.answer != was.answer.replace(word, &new)
        };
        self.vocabulary.keywords = words.par_iter().filter(is_keyword).map(|it| it.0).collect();
    }

    /// Two roles are of one sort if some seed has the same name in both.
    fn find_roles(&mut self, custom: &Custom) {
        let outline = |flat| Outline::new(custom.lexer.words(flat), &self.vocabulary);
        let outlines: Vec<_> = self.parents.iter().map(|&(flat, _)| outline(flat)).collect();
        let Vocabulary { keywords, binders, sorts, pronouns } = &mut self.vocabulary;
        (*binders, *sorts) = Default::default();
        for (outline, (_, run)) in outlines.iter().zip(&self.parents) {
            let mut debuts = BTreeMap::new();
            for (name, tree) in outline.words.iter().zip(&outline.trees).filter(|it| it.1.is_name())
            {
                let debut = *debuts.entry(name).or_insert(tree.role);
                let [sort, other] = [debut, tree.role].map(|it| *sorts.entry(it).or_insert(it));
                sorts.values_mut().filter(|it| **it == other).for_each(|it| *it = sort);
            }
            binders.extend(debuts.into_values().filter(|_| run.outcome == Outcome::Value));
        }
        let tokens = outlines.iter().flat_map(|it| it.words.iter().zip(&it.trees));
        let stand_ins =
            tokens.filter(|(it, tree)| keywords.contains(*it) && sorts.contains_key(&tree.role));
        pronouns.extend(stand_ins.map(|(&word, _)| word));
        pronouns.sort_unstable();
        pronouns.dedup();
    }
}

/// A word that is not among the others. Some languages have only names of one letter.
fn respelt(word: &str, others: &[&str]) -> String {
    let Some((at, last)) = word.char_indices().rfind(|(_, it)| it.is_alphabetic()) else {
        return format!("{word}q");
    };
    let letters = if last.is_uppercase() { 'A'..='Z' } else { 'a'..='z' };
    let spellings =
        letters.rev().map(|it| format!("{}{it}{}", &word[..at], &word[at + last.len_utf8()..]));
    spellings.into_iter().find(|it| !others.contains(&&**it)).unwrap_or(format!("{word}q"))
}

/// Runs each seed twice, and gives the time that a generated program may take.
fn vet(custom: &Custom, reference: &Reference) -> Result<Duration> {
    let fault = |Seed { name, text, input, expected }: &Seed| {
        reference.repeats(text, input, 1);
        let run = reference.ask(text, input, None);
        let why = match expected {
            _ if run.outcome == Outcome::OutOfFuel => run.message.clone().unwrap_or_default(),
            Some(expected) if !answers_match(expected, &run.answer) => {
                let why = run.message.as_ref().map(|why| format!("\n{why}")).unwrap_or_default();
                format!("expected `{}`, but got `{}`{why}", excerpt(expected), excerpt(&run.answer))
            }
            _ => return None,
        };
        Some(format!("\n  {name}: {}", why.replace('\n', "\n    ")))
    };
    let faults: Vec<String> = custom.seeds.iter().filter_map(fault).take(LISTED).collect();
    ensure!(faults.is_empty(), "the reference fails on its own seeds:{}", faults.concat());
    let runs = custom.seeds.iter().map(|seed| reference.ask(seed.text, &seed.input, None));
    if let Some(why) = runs.map(|run| run.message.clone()).collect::<Option<Vec<_>>>() {
        bail!(
            "the reference fails on its own seeds: none of them succeeds. On {}, {}\nIf that is \
             no failure, give a phrase of it as `value` under [answers]",
            custom.seeds[0].name,
            why[0]
        );
    }
    Ok(SOONEST.max(reference.slowest() * SLOWER))
}
