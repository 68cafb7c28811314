//! One change to a program in flat form.
//!
//! To the edits that serve every language, this adds those that need to know names from keywords.

use std::ops::Range;

use arbitrary::Unstructured;
use fastrand::Rng;
use lockstep_generators::{Draft, edit};

use super::lexer::Lexer;
use super::outline::{Outline, Tree, Vocabulary};
use super::traits::mix;

/// The most trees in a row that are replaced, and that replace them.
const LONGEST_RUN: usize = 24;

/// A bracket with no more tokens is not taken for a scope.
const SMALLEST_SCOPE: usize = 6;

/// How many seeds are looked through for something to borrow.
const SEEDS: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Change {
    /// Any of those that serve every language.
    Phrase,
    Insertion,
    Replacement,
    Removal,
    Keyword,
    Name,
    Renaming,
    Negation,
}

const WEIGHTS: [(Change, usize); 8] = [
    (Change::Phrase, 4),
    (Change::Insertion, 6),
    (Change::Replacement, 5),
    (Change::Removal, 1),
    (Change::Keyword, 2),
    (Change::Name, 3),
    (Change::Renaming, 3),
    (Change::Negation, 2),
];

impl Change {
    pub(super) fn draw(random: &mut Rng) -> Self {
        let all = WEIGHTS.map(|(change, weight)| vec![change; weight]).concat();
        all[random.usize(..all.len())]
    }
}

/// A program that is ready to be edited, or to be borrowed from.
pub(super) struct Material<'w> {
    pub(super) outline: Outline<'w>,
    draft: Draft,
}

impl<'w> Material<'w> {
    pub(super) fn new(flat: &'w str, lexer: &Lexer, vocabulary: &Vocabulary) -> Self {
        let tokens = lexer.tokens(flat);
        let words = tokens.iter().map(|range| &flat[range.clone()]).collect();
        Self { outline: Outline::new(words, vocabulary), draft: Draft::new(flat, tokens) }
    }
}

pub(super) struct Editor<'e, 'r> {
    pub(super) own: &'e Material<'e>,
    /// The tokens at which a change may start.
    pub(super) focus: Range<usize>,
    pub(super) donor: &'e Material<'e>,
    pub(super) seeds: &'e [Material<'e>],
    pub(super) lexer: &'e Lexer,
    pub(super) vocabulary: &'e Vocabulary,
    pub(super) random: &'r mut Rng,
}

impl<'e> Editor<'e, '_> {
    /// The changed tokens, unless the change has nothing to work on. New ones are kept in `store`.
    pub(super) fn edit(&mut self, change: Change, store: &'e mut String) -> Option<Vec<&'e str>> {
        match change {
            Change::Phrase => {
                let mut bytes = [0; 96];
                self.random.fill(&mut bytes);
                *store = edit(&self.own.draft, &self.donor.draft, Unstructured::new(&bytes))?;
                Some(self.adapted(self.lexer.words(store), &self.donor.outline, 0))
            }
            Change::Insertion => self.insert(),
            Change::Replacement => self.replace(),
            Change::Removal => self.run().map(|(run, _)| self.spliced(run, &[])),
            Change::Keyword => self.other_keyword(),
            Change::Name => self.other_name(),
            Change::Renaming => self.rename(),
            Change::Negation => self.negate(),
        }
    }

    /// Puts a run of trees before or after a tree, such that its ends have had those neighbours.
    fn insert(&mut self) -> Option<Vec<&'e str>> {
        let (at, is_loose) = (self.site(|tree| tree.end > 0)?, self.random.u8(..3) == 0);
        let tree = self.own.outline.trees[at];
        let [before, own, after] = tree.company(is_loose);
        let (at, left, right) =
            if self.random.bool() { (at, before, own) } else { (tree.end, own, after) };
        let piece = self.piece(
            &tree,
            |first| matches!(first.company(is_loose), [before, own, _] if before == left || own == right),
            |last| matches!(last.company(is_loose), [_, own, after] if after == right || own == left),
        )?;
        Some(self.spliced(at..at, &piece))
    }

    /// Replaces a run of trees by another that has had the same neighbours, or that starts and ends
    /// with the same parts of speech.
    fn replace(&mut self) -> Option<Vec<&'e str>> {
        let ((run, last), is_loose) = (self.run()?, self.random.bool());
        let (first, last) = (self.own.outline.trees[run.start], self.own.outline.trees[last]);
        let is_like = |one: &Tree, other: &Tree, side: usize| {
            let (one, other) = (one.company(is_loose), other.company(is_loose));
            one[side] == other[side] || is_loose && one[1] == other[1]
        };
        let mut piece =
            self.piece(&first, |it| is_like(it, &first, 0), |it| is_like(it, &last, 2))?;
        // So that an operation can be an operand, whatever binds tighter.
        if is_loose && piece.len() > 2 && piece[0] != "(" && self.random.bool() {
            piece = [&["("], &piece[..], &[")"]].concat();
        }
        Some(self.spliced(run, &piece))
    }

    /// A run of some program that can start and end so, mostly from a bracket like the one that
    /// `site` is in.
    fn piece(
        &mut self,
        site: &Tree,
        can_start: impl Fn(&Tree) -> bool,
        can_end: impl Fn(&Tree) -> bool,
    ) -> Option<Vec<&'e str>> {
        let is_roaming = self.random.u8(..4) == 0;
        let (source, start) = self.borrowed(|it| {
            it.end > 0 && (is_roaming || it.setting == site.setting) && can_start(it)
        })?;
        let stops = source.onward(start).take(LONGEST_RUN).map(|at| &source.trees[at]);
        let end = self.early(stops.filter(|tree| can_end(tree)))?.end;
        Some(self.adapted(source.words[start..end].to_vec(), source, 30))
    }

    /// Replaces a keyword or an operator by one that has had the same neighbours.
    fn other_keyword(&mut self) -> Option<Vec<&'e str>> {
        let at = self.site(Tree::is_fixed)?;
        let tree = self.own.outline.trees[at];
        let [before, _, after] = tree.company(true);
        let (source, other) = self.borrowed(|it| {
            let [its_before, _, its_after] = it.company(true);
            it.is_fixed() && it.class != tree.class && (its_before == before || its_after == after)
        })?;
        Some(self.spliced(at..at + 1, &[source.words[other]]))
    }

    /// Puts another name in place of a name, a literal or a bracket.
    fn other_name(&mut self) -> Option<Vec<&'e str>> {
        let (own, at) = (&self.own.outline, self.site(|it| it.end > 0 && !it.is_fixed())?);
        let new = self.name_for(own, own.words[at])?;
        Some(self.spliced(at..own.trees[at].end, &[new]))
    }

    /// Takes an operand from zero, in a language with a minus. It may have no negative literals.
    fn negate(&mut self) -> Option<Vec<&'e str>> {
        self.seeds.iter().find(|seed| seed.outline.words.contains(&"-"))?;
        let (own, at) = (&self.own.outline, self.site(Tree::is_operated_on)?);
        let run = at..own.trees[at].end;
        let start = if self.random.bool() { ["(", "0", "-"] } else { ["(", "-", "0"] };
        Some(self.spliced(run.clone(), &[&start, &own.words[run], &[")"]].concat()))
    }

    /// Gives a name another's spelling throughout the program or some bracket, so that the two clash
    /// or one hides the other.
    fn rename(&mut self) -> Option<Vec<&'e str>> {
        let (own, near) = (&self.own.outline, &self.own.outline.words[self.focus.clone()]);
        let old = self.pick(own.names.iter().filter(|name| near.contains(name)))?;
        let at = self.pick((0..own.words.len()).filter(|&at| own.words[at] == *old))?;
        let outward = std::iter::successors(own.trees[at].parent, |&it| own.trees[it].parent);
        let scope = self.pick(
            outward.map(|open| open..own.trees[open].end).filter(|it| it.len() > SMALLEST_SCOPE),
        );
        let mut scope = scope.filter(|_| self.random.bool()).unwrap_or(0..own.words.len());
        if self.random.u8(..6) == 0 {
            scope.start = at;
        }
        let Vocabulary { keywords, pronouns, .. } = self.vocabulary;
        let reserved = match self.random.u8(..20) {
            0 => self.pick(keywords.iter().copied()),
            1..5 => self.pick(pronouns.iter().copied()),
            _ => None,
        };
        let new = reserved.or_else(|| self.name_for(own, own.words[at]))?;
        // The uses that the new name had may not suit its new meaning, so half the time each small
        // bracket that has one gives way to the name alone.
        let (clears, mut piece, mut next) = (self.random.bool(), Vec::new(), scope.start);
        while next < scope.end {
            let tree = &own.words[next..own.trees[next].end.max(next + 1)];
            let is_cleared = clears && tree.len() <= SMALLEST_SCOPE && tree.contains(&new);
            piece.push(if is_cleared || tree[0] == *old { new } else { tree[0] });
            next += if is_cleared { tree.len() } else { 1 };
        }
        Some(self.spliced(scope, &piece))
    }

    /// Words from `source`, with most names that the program lacks replaced by some that it has,
    /// and this percentage of the others.
    fn adapted(
        &mut self,
        mut words: Vec<&'e str>,
        source: &Outline<'_>,
        others: u8,
    ) -> Vec<&'e str> {
        let original = words.clone();
        for &name in &source.names {
            let chance = if self.own.outline.names.contains(&name) { others } else { 70 };
            if self.random.u8(..100) < chance
                && original.contains(&name)
                && let Some(new) = self.name_for(source, name)
            {
                let places = words.iter_mut().zip(&original).filter(|(_, old)| **old == name);
                places.for_each(|(word, _)| *word = new);
            }
        }
        words
    }

    /// Something to stand for a word of `source`. For a name, it is nearly always another of the same
    /// sort, such as a variable for a variable.
    fn name_for(&mut self, source: &Outline<'_>, word: &str) -> Option<&'e str> {
        let Vocabulary { pronouns, sorts, .. } = self.vocabulary;
        let pool = match self.random.u8(..20) {
            0 => return self.pick(pronouns.iter().copied()),
            1 => &self.donor.outline,
            _ => &self.own.outline,
        };
        let sort = |tree: &Tree| sorts.get(&tree.role).filter(|_| tree.is_name());
        let uses = (0..source.words.len()).filter(|&at| source.words[at] == word);
        let wanted = self.pick(uses.filter_map(|at| sort(&source.trees[at])));
        let wanted = wanted.or_else(|| self.pick(pool.trees.iter().filter_map(sort)));
        let is_loose = wanted.is_none() || self.random.u8(..20) == 0;
        let mut names: Vec<&str> = (pool.words.iter().zip(&pool.trees))
            .filter(|&(&name, tree)| {
                tree.is_name() && name != word && (is_loose || sort(tree) == wanted)
            })
            .map(|(&name, _)| name)
            .collect();
        names.sort_unstable();
        names.dedup();
        self.random.choice(names)
    }

    /// Some trees in a row, mostly few, and the position of the last.
    fn run(&mut self) -> Option<(Range<usize>, usize)> {
        let (own, start) = (&self.own.outline, self.site(|tree| tree.end > 0)?);
        let last = self.early(own.onward(start).take(LONGEST_RUN))?;
        Some((start..own.trees[last].end, last))
    }

    fn spliced(&self, run: Range<usize>, new: &[&'e str]) -> Vec<&'e str> {
        let words = &self.own.outline.words;
        [&words[..run.start], new, &words[run.end..]].concat()
    }

    /// The position of a tree of the program that fits. Each role is as likely as any other, and
    /// half the time so is each sort of bracket, so that what is rare in a program gets its turn.
    fn site(&mut self, fits: impl Fn(&Tree) -> bool) -> Option<usize> {
        let (trees, salt, by_bracket) =
            (&self.own.outline.trees, self.random.u64(..), self.random.bool());
        self.focus.clone().filter(|&at| fits(&trees[at])).min_by_key(|&at| {
            let Tree { setting, role, class, .. } = trees[at];
            [if by_bracket { setting } else { 0 }, role ^ class, at as u64]
                .map(|it| mix(mix(salt, it), salt))
        })
    }

    /// A tree that fits, from the program, the donor or one of a few seeds. Each class is as likely
    /// as any other.
    fn borrowed(&mut self, fits: impl Fn(&Tree) -> bool) -> Option<(&'e Outline<'e>, usize)> {
        let mut sources = vec![self.own, self.donor];
        sources.extend((0..SEEDS).filter_map(|_| self.random.choice(self.seeds)));
        let (salt, mut best) = (self.random.u64(..), (None, [u64::MAX; 2]));
        for Material { outline, .. } in sources {
            for at in (0..outline.trees.len()).filter(|&at| fits(&outline.trees[at])) {
                let lot = [mix(mix(salt, outline.trees[at].class), salt), self.random.u64(..)];
                if lot < best.1 {
                    best = (Some((outline, at)), lot);
                }
            }
        }
        best.0
    }

    fn pick<T>(&mut self, items: impl Iterator<Item = T>) -> Option<T> {
        self.random.choice(items.collect::<Vec<_>>())
    }

    /// One of the items, each less likely than the one before.
    fn early<T>(&mut self, items: impl Iterator<Item = T>) -> Option<T> {
        let passed = std::iter::repeat_with(|| self.random.bool()).take_while(|&it| it).count();
        items.take(passed + 1).last()
    }
}
