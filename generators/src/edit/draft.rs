//! A text as the edits see it: tokens, and the phrases that brackets and punctuation suggest.

use std::ops::Range;

use lockstep_oracle::Program;

/// What a token looks like, in any language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Word,
    Number,
    Quoted,
    Operator,
    Dot,
    Comma,
    Semicolon,
    Open,
    Close,
    /// Before the first token, or after the last.
    Edge,
}

impl Shape {
    fn of(token: &str) -> Self {
        match token {
            "(" | "[" | "{" | Draft::INDENT => Self::Open,
            ")" | "]" | "}" | Draft::DEDENT => Self::Close,
            "," => Self::Comma,
            ";" | Draft::LINE_END => Self::Semicolon,
            "." => Self::Dot,
            _ if token.trim_start_matches('-').starts_with(|it: char| it.is_ascii_digit()) => {
                Self::Number
            }
            _ if token.starts_with(['"', '\'']) => Self::Quoted,
            _ if token.starts_with(|it: char| it.is_alphabetic() || it == '_') => Self::Word,
            _ => Self::Operator,
        }
    }
}

/// The sizes of phrase. Each is a run of whole tokens and brackets within one pair of brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    /// One token, or a bracket with all that it holds.
    Tree,
    /// From one operator or separator to the next, as `a.b(c)` is.
    Operand,
    /// From one separator to the next, as an argument is.
    Element,
    /// Through a semicolon, a closing brace or the end of a line, as a statement or a member is.
    Item,
}

/// Some tokens in a row.
pub(super) type Phrase = Range<usize>;

/// A program that can be [edited](crate::edit()). Only its tokens are known, not its grammar.
#[derive(Clone, Debug)]
pub struct Draft {
    text: String,
    tokens: Vec<(Range<usize>, Shape)>,
    /// For each level.
    phrases: [Vec<Phrase>; 4],
}

impl Draft {
    /// Where layout matters, this token is written for the end of a line.
    pub const LINE_END: &str = "⏎";
    /// This one opens an indented block, like a bracket.
    pub const INDENT: &str = "⇥";
    /// This one closes it.
    pub const DEDENT: &str = "⇤";

    /// A text whose tokens are at these ranges of bytes, in order. Ranges that are empty, overlap
    /// or split a character are passed over.
    pub fn new(text: &str, tokens: impl IntoIterator<Item = Range<usize>>) -> Self {
        let mut end = 0;
        let tokens = tokens.into_iter().filter_map(|range| {
            let token =
                text.get(range.clone()).filter(|it| !it.is_empty() && range.start >= end)?;
            end = range.end;
            Some((range, Shape::of(token)))
        });
        let mut draft =
            Self { text: text.to_owned(), tokens: tokens.collect(), phrases: Default::default() };
        draft.find_phrases();
        draft
    }

    /// A program of one of Lockstep's own languages.
    pub fn of(program: &Program) -> Self {
        let spans = program.language().tokens(program.text()).unwrap_or_default();
        Self::new(program.text(), spans.into_iter().map(|span| span.range()))
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The number of its tokens.
    pub fn tokens(&self) -> usize {
        self.tokens.len()
    }

    pub(super) fn word(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |(range, _)| &self.text[range.clone()])
    }

    pub(super) fn shape(&self, at: usize) -> Shape {
        self.tokens.get(at).map_or(Shape::Edge, |&(_, shape)| shape)
    }

    pub(super) fn phrases(&self, level: Level) -> &[Phrase] {
        &self.phrases[level as usize]
    }

    /// Where a phrase is in the text.
    pub(super) fn bytes(&self, phrase: &Phrase) -> Range<usize> {
        self.tokens[phrase.start].0.start..self.tokens[phrase.end - 1].0.end
    }

    pub(super) fn spelling(&self, phrase: &Phrase) -> &str {
        &self.text[self.bytes(phrase)]
    }

    fn find_phrases(&mut self) {
        // The trees so far of each bracket that is open, with the position of that bracket.
        let (mut open, mut trees) = (Vec::new(), Vec::new());
        for at in 0..self.tokens() {
            match self.shape(at) {
                Shape::Open => open.push((at, std::mem::take(&mut trees))),
                Shape::Close => {
                    let Some((start, outer)) = open.pop() else { continue };
                    self.add_phrases(&std::mem::replace(&mut trees, outer));
                    trees.push(start..at + 1);
                }
                _ => trees.push(at..at + 1),
            }
        }
        self.add_phrases(&trees);
    }

    fn add_phrases(&mut self, trees: &[Phrase]) {
        let separates = |tree: &Phrase| {
            matches!(self.shape(tree.start), Shape::Comma | Shape::Semicolon)
                || self.word(tree.start) == "="
        };
        let joins = |tree: &Phrase| separates(tree) || self.shape(tree.start) == Shape::Operator;
        let ends_item = |tree: &Phrase| {
            matches!(self.word(tree.end - 1), ";" | "}" | Self::LINE_END)
                && self.word(tree.end) != Self::LINE_END
        };
        let whole = |run: &[Phrase]| Some(run.first()?.start..run.last()?.end);
        let has_items = trees.iter().any(ends_item);
        let found: [Vec<Phrase>; 4] = [
            trees.iter().filter(|tree| !joins(tree)).cloned().collect(),
            trees.split(joins).filter_map(whole).collect(),
            trees.split(separates).filter_map(whole).collect(),
            trees.split_inclusive(ends_item).filter(|_| has_items).filter_map(whole).collect(),
        ];
        self.phrases.iter_mut().zip(found).for_each(|(all, found)| all.extend(found));
    }
}
