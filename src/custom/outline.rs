//! What can be said of a program without a grammar: each token's role, and the program's traits.

use std::collections::BTreeSet;

use lockstep_generators::Draft;
use rustc_hash::{FxHashMap, FxHashSet};
use xxhash_rust::xxh3::xxh3_64;

use super::lexer::{Shape, ends};
use super::traits::{Kind, Trait, mix};

/// The class of what lies beyond the first or last token of a bracket.
const EDGE: u64 = 0;
const NAME: u64 = 1;
const NUMBER: u64 = 2;
const QUOTED: u64 = 3;

/// The parts of speech that are wider than a class.
const OPERAND: u64 = 1;
const OPERATOR: u64 = 2;

/// Brackets further out than this count as equally far.
const FARTHEST: u64 = 4;

/// In place of a distance, for a name that is used before it is introduced.
const FORWARD: u64 = FARTHEST + 1;

/// What the seeds show of a language's words.
#[derive(Default)]
pub(super) struct Vocabulary {
    /// The words that cannot be renamed. Any other is a name.
    pub(super) keywords: BTreeSet<&'static str>,
    /// The roles in which names are introduced.
    pub(super) binders: FxHashSet<u64>,
    /// For each role of a name, a number that it shares with the other roles that such names have.
    pub(super) sorts: FxHashMap<u64, u64>,
    /// The keywords that stand where names do, as `this` and `true` may.
    pub(super) pronouns: Vec<&'static str>,
}

/// A token, or a bracket with all that it holds.
#[derive(Clone, Copy, Default)]
pub(super) struct Tree {
    /// Equal for all names, for all numbers, and for brackets with the same keyword or operator.
    pub(super) class: u64,
    /// The classes of its neighbours.
    before: u64,
    after: u64,
    /// Its part of speech, which is its class unless it is an operand or a usual operator.
    part: u64,
    /// Those of its neighbours.
    parts: (u64, u64),
    /// The position after its last token. It is 0 for a closing bracket, which starts no tree.
    pub(super) end: usize,
    /// The position of the bracket that it is in.
    pub(super) parent: Option<usize>,
    /// The sort of bracket that it is in.
    pub(super) setting: u64,
    /// Its setting and its neighbours together.
    pub(super) role: u64,
    is_pronoun: bool,
    /// For a bracket, the trees directly in it.
    length: Option<usize>,
}

impl Tree {
    pub(super) fn is_name(&self) -> bool {
        self.class == NAME
    }

    /// The classes, or else the parts of speech, of the tree before it, itself, and the tree after.
    pub(super) fn company(&self, is_loose: bool) -> [u64; 3] {
        match is_loose {
            true => [self.parts.0, self.part, self.parts.1],
            false => [self.before, self.class, self.after],
        }
    }

    /// An operand beside a usual operator.
    pub(super) fn is_operated_on(&self) -> bool {
        self.part == OPERAND && (self.parts.0 == OPERATOR || self.parts.1 == OPERATOR)
    }

    /// Less exact than its role.
    fn place(&self) -> u64 {
        mix(self.setting, self.before)
    }

    /// A keyword or a sign.
    pub(super) fn is_fixed(&self) -> bool {
        self.class > QUOTED && self.end > 0 && self.length.is_none()
    }
}

/// A program in flat form, with the tree that starts at each token.
pub(super) struct Outline<'w> {
    pub(super) words: Vec<&'w str>,
    pub(super) trees: Vec<Tree>,
    /// Each once, in order of appearance.
    pub(super) names: Vec<&'w str>,
    /// With repetitions.
    pub(super) traits: Vec<Trait>,
}

impl<'w> Outline<'w> {
    pub(super) fn new(words: Vec<&'w str>, vocabulary: &Vocabulary) -> Self {
        let tree = |(word, end): (&&str, usize)| {
            let class = match Shape::of(word) {
                Shape::Word if !vocabulary.keywords.contains(word) => NAME,
                Shape::Number => NUMBER,
                Shape::Quoted => QUOTED,
                _ => xxh3_64(word.as_bytes()),
            };
            let is_pronoun = class > QUOTED && vocabulary.pronouns.contains(word);
            let part = match *word {
                _ if class <= QUOTED || is_pronoun => OPERAND,
                "+" | "-" | "*" | "/" | "%" | "^" | "&&" | "||" => OPERATOR,
                "<" | ">" | "<=" | ">=" | "==" | "!=" => OPERATOR,
                _ => class,
            };
            Tree { class, part, end, is_pronoun, ..Tree::default() }
        };
        let trees = words.iter().zip(ends(&words)).map(tree).collect();
        let mut outline =
            Self { traits: Vec::with_capacity(5 * words.len()), words, trees, names: Vec::new() };
        let mut brackets = vec![(None, EDGE, EDGE)];
        while let Some((parent, opening, setting)) = brackets.pop() {
            outline.read_bracket(parent, opening, setting, &mut brackets);
        }
        outline.read_names(vocabulary);
        outline
    }

    /// The positions of the tree at `start` and of those after it in the same bracket.
    pub(super) fn onward(&self, start: usize) -> impl Iterator<Item = usize> + Clone {
        let is_tree = |at: &usize| self.trees.get(*at).is_some_and(|tree| tree.end > 0);
        let next = move |&at: &usize| Some(self.trees[at].end).filter(is_tree);
        std::iter::successors(Some(start).filter(is_tree), next)
    }

    /// The class of a keyword or a sign, other than a pronoun.
    fn fixed(&self, at: usize) -> Option<u64> {
        let tree = self.trees.get(at)?;
        (tree.class > QUOTED && tree.end == at + 1 && !tree.is_pronoun).then_some(tree.class)
    }

    /// What marks out a round or square bracket: its first word, or the operator after that.
    fn head(&self, open: usize) -> Option<u64> {
        let mut trees = self.onward(open + 1).filter(|_| matches!(self.words[open], "(" | "["));
        let (first, second) = (trees.next()?, trees.next().filter(|&at| self.words[at] != ","));
        let operator = second.filter(|&at| Shape::of(self.words[at]) == Shape::Sign);
        [operator, Some(first), second].into_iter().find_map(|at| self.fixed(at?))
    }

    /// Fills in the trees of one bracket, and adds the brackets among them to those still to read.
    fn read_bracket(
        &mut self,
        parent: Option<usize>,
        opening: u64,
        setting: u64,
        brackets: &mut Vec<(Option<usize>, u64, u64)>,
    ) {
        let trees: Vec<usize> = self.onward(parent.map_or(0, |open| open + 1)).collect();
        let outer = parent.map_or(EDGE, |open| self.trees[open].class);
        // The last two trees, the last keyword or sign, and the first of this statement.
        let (mut before, mut earlier, mut fixed, mut lead) = (EDGE, EDGE, EDGE, None);
        let mut part = EDGE;
        for &at in &trees {
            let Tree { class: own, end, .. } = self.trees[at];
            if end > at + 1 {
                self.trees[end - 1].end = 0;
                let head = self.head(at);
                let follows_word = before != EDGE && self.trees[at - 1].end > 0;
                let place = match self.words[at] {
                    "(" | "[" if follows_word => head.unwrap_or(mix(mix(outer, earlier), before)),
                    "(" | "[" => head.unwrap_or(mix(setting, before)),
                    _ => lead.unwrap_or(EDGE),
                };
                self.trees[at].class = mix(own, head.unwrap_or(EDGE));
                let is_operation =
                    self.onward(at + 1).nth(1).is_some_and(|it| self.trees[it].part == OPERATOR);
                let is_operand = is_operation && self.words[at] == "(" && part != OPERAND;
                self.trees[at].part = if is_operand { OPERAND } else { self.trees[at].class };
                brackets.push((Some(at), own, mix(own, place)));
            } else if let Some(word) = self.fixed(at).filter(|_| self.trees[at].part != OPERATOR) {
                self.traits.push(Trait::new(Kind::Skeleton, [opening, fixed, word]));
                (fixed, lead) = (word, lead.or(Some(word)));
            }
            if matches!(self.words[end - 1], ";" | "}" | Draft::LINE_END) {
                lead = None;
            }
            let tree = &mut self.trees[at];
            (tree.parent, tree.setting, tree.before, tree.parts.0) =
                (parent, setting, before, part);
            (earlier, before, part) = (before, tree.class, tree.part);
        }
        self.traits.push(Trait::new(Kind::Skeleton, [opening, fixed, EDGE]));
        if let Some(open) = parent {
            self.trees[open].length = Some(trees.len());
            if matches!(self.words[open], "(" | "[") {
                self.traits.push(Trait::new(Kind::Length, [setting, trees.len().min(7) as u64, 0]));
            }
        }
        self.read_neighbours(&trees, opening);
    }

    /// Completes the trees of one bracket, from the last to the first.
    fn read_neighbours(&mut self, trees: &[usize], opening: u64) {
        let (mut after, mut following, mut next) = (EDGE, EDGE, EDGE);
        for &at in trees.iter().rev() {
            let Tree { class, before, part, setting, is_pronoun, .. } = self.trees[at];
            let role = mix(mix(setting, before), after);
            let tree = &mut self.trees[at];
            (tree.after, tree.parts.1, tree.role) = (after, next, role);
            // To a parser, a pronoun is most likely a name.
            let parsed = if is_pronoun { NAME } else { class };
            self.traits.push(Trait::new(Kind::Parts, [opening, part, next]));
            self.traits.push(Trait::new(Kind::Pair, [opening, parsed, following]));
            self.traits.push(Trait::new(Kind::Triple, [role, class, 0]));
            if is_pronoun {
                self.traits.push(Trait::new(Kind::Binding, [class, setting, EDGE]));
            } else if matches!(class, NUMBER | QUOTED) {
                let sort = sort(self.words[at]);
                self.traits.push(Trait::new(Kind::Literal, [before, sort, after]));
                self.traits.push(Trait::new(Kind::Spelling, [class, sort, 0]));
            }
            (after, following, next) = (class, parsed, part);
        }
        self.traits.push(Trait::new(Kind::Parts, [opening, EDGE, next]));
        self.traits.push(Trait::new(Kind::Pair, [opening, EDGE, following]));
    }

    /// Ties each name to the nearest place that seems to introduce it.
    fn read_names(&mut self, vocabulary: &Vocabulary) {
        let mut binders: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        let sort = |tree: &Tree| vocabulary.sorts.get(&tree.role);
        for at in 0..self.trees.len() {
            let tree = self.trees[at];
            if !tree.is_name() {
                continue;
            }
            let earlier = binders.entry(self.words[at]).or_default();
            if earlier.is_empty() {
                self.names.push(self.words[at]);
            }
            let clash = |binder: usize| {
                sort(&self.trees[binder]).zip(sort(&tree)).filter(|(its, own)| its != own)
            };
            let stranger = earlier.iter().find_map(|&binder| clash(binder));
            let kin = earlier.iter().rev().filter(|&&binder| clash(binder).is_none());
            let nearest = kin.map(|&it| (self.distance(it, at), it)).min_by_key(|it| it.0);
            let binds = vocabulary.binders.contains(&tree.role);
            earlier.extend((binds || nearest.is_none()).then_some(at));
            if let Some((&its, &own)) = stranger {
                self.traits.push(Trait::new(Kind::Usage, [its, own, binds.into()]));
            }
            match nearest {
                Some((distance, binder)) => self.read_use(binder, distance, at, vocabulary),
                None => self.traits.push(Trait::new(Kind::Debut, [tree.place(), binds.into(), 0])),
            }
        }
    }

    fn read_use(&mut self, binder: usize, distance: u64, at: usize, vocabulary: &Vocabulary) {
        let (origin, tree) = (self.trees[binder], self.trees[at]);
        let [is_bound, binds] = [origin, tree].map(|it| vocabulary.binders.contains(&it.role));
        if !is_bound {
            let forward = [origin.place(), FORWARD, tree.place()];
            return self.traits.extend(binds.then(|| Trait::new(Kind::Scope, forward)));
        } else if binds {
            let again = [origin.place(), distance, tree.place()];
            return self.traits.push(Trait::new(Kind::Binding, again));
        }
        // Its type or its value may be just before it, or just after the `=`.
        let beyond = self.onward(binder).nth(2).map_or(EDGE, |it| self.trees[it].class);
        let nature = mix(origin.role, beyond);
        self.traits.extend([
            Trait::new(Kind::Scope, [origin.place(), distance, EDGE]),
            Trait::new(Kind::Usage, [nature, tree.setting, tree.after]),
            Trait::new(Kind::Company, [nature, tree.before, tree.after]),
        ]);
        let [given, wanted] =
            [at, binder].map(|it| self.trees.get(it + 1).filter(|_| self.words[it + 1] == "("));
        if let Some((given, wanted)) = given.zip(wanted) {
            let fit = given.length.cmp(&wanted.length) as u64;
            self.traits.push(Trait::new(Kind::Usage, [origin.place(), tree.before, fit]));
        }
    }

    /// How many of the brackets round `binder` are closed before `user`.
    fn distance(&self, binder: usize, user: usize) -> u64 {
        let outward = std::iter::successors(self.trees[binder].parent, |&it| self.trees[it].parent);
        (outward.take_while(|&open| self.trees[open].end <= user).count() as u64).min(FARTHEST)
    }
}

/// Tells apart the literals that interpreters tend to treat differently.
fn sort(literal: &str) -> u64 {
    let Ok(number) = literal.parse::<f64>() else {
        return mix(literal.len().min(4) as u64, literal.contains('\\').into());
    };
    let limits = [0.0, 1.0, 2.0, 1e3, 2f64.powi(31) - 1.0, 2f64.powi(53)];
    let size = limits.iter().filter(|&&limit| number.abs() > limit).count() as u64;
    size << 2 | u64::from(literal.starts_with('-')) << 1 | u64::from(number.fract() != 0.0)
}
