//! Small changes to a program in its own language, with no knowledge of that language.
//!
//! An edit knows that brackets nest, and guesses what can stand for what from the tokens round
//! about. Many of its results do not parse; whoever asks for one finds that out in microseconds,
//! and asks again. A reference then says what the new program must do.

mod draft;
mod literals;
#[cfg(test)]
mod tests;

use std::ops::Range;

use arbitrary::Unstructured;

pub use draft::Draft;

use crate::generate::Dice;
use draft::{Level, Phrase, Shape};

/// Each kind of edit, with its weight.
type Edit = (usize, fn(&mut Editor<'_, '_>) -> Option<Vec<Splice>>);

const EDITS: &[Edit] = &[
    (4, |editor| editor.other_token(Shape::Operator)),
    (6, |editor| editor.other_token(Shape::Word)),
    (1, |editor| editor.other_token(Shape::Number)),
    (4, |editor| editor.other_literal()),
    (6, |editor| editor.replace()),
    (3, |editor| editor.delete()),
    (1, |editor| editor.repeat()),
    (3, |editor| editor.insert()),
    (2, |editor| editor.exchange()),
    (1, |editor| editor.shift()),
    (2, |editor| editor.wrap()),
    (1, |editor| editor.unwrap()),
];

/// The most tokens that one edit adds.
const LONGEST_PHRASE: usize = 60;

/// The text of `draft` with one small change: another operator, name, literal or type, or a phrase
/// dropped, repeated, moved, wrapped, or taken from elsewhere in it or from the `donor`. The
/// `choices` decide which. `None` if that change has nothing to work on.
pub fn edit(draft: &Draft, donor: &Draft, choices: Unstructured<'_>) -> Option<String> {
    let mut editor = Editor { draft, donor, dice: Dice::new(choices) };
    let mut left = editor.dice.below(EDITS.iter().map(|(weight, _)| weight).sum());
    let (_, make) =
        EDITS.iter().find(|(weight, _)| left.checked_sub(*weight).map(|it| left = it).is_none())?;
    let mut splices = make(&mut editor)?;
    splices.sort_by_key(|(bytes, _)| (bytes.start, bytes.end));
    let (mut text, mut done) = (String::with_capacity(draft.text().len() + 64), 0);
    for (bytes, new) in &splices {
        // Splices that overlap give no text here.
        text.extend([draft.text().get(done..bytes.start)?, " ", new, " "]);
        done = bytes.end;
    }
    Some(text + &draft.text()[done..])
}

/// Some bytes of the draft, and what replaces them.
type Splice = (Range<usize>, String);

/// A phrase, and the program that it is in.
type Borrowed<'d> = (&'d Draft, Phrase);

struct Editor<'d, 'b> {
    draft: &'d Draft,
    donor: &'d Draft,
    dice: Dice<'b>,
}

impl<'d> Editor<'d, '_> {
    fn other_token(&mut self, shape: Shape) -> Option<Vec<Splice>> {
        let own = self.token(self.draft, shape)?;
        let (source, other) = self.likest(&own, |editor, source| {
            // Now and then a word stands where a number did, or a sign where a word did.
            let shape = if editor.dice.percent(10) {
                editor.dice.one_of(&[Shape::Word, Shape::Number, Shape::Quoted, Shape::Operator])
            } else {
                shape
            };
            editor.token(source, shape)
        })?;
        Some(vec![self.put(&own, source.spelling(&other))])
    }

    fn other_literal(&mut self) -> Option<Vec<Splice>> {
        let text = self.dice.percent(15).then(|| self.token(self.draft, Shape::Quoted)).flatten();
        let (own, vary): (_, fn(&str, &mut Dice<'_>) -> _) = match text {
            Some(own) => (own, literals::quoted),
            None => (self.token(self.draft, Shape::Number)?, literals::number),
        };
        let new = vary(self.draft.spelling(&own), &mut self.dice)?;
        Some(vec![self.put(&own, &new)])
    }

    fn replace(&mut self) -> Option<Vec<Splice>> {
        let (level, own) = self.own(&[Level::Tree, Level::Operand, Level::Element, Level::Item])?;
        let (source, other) = self.likest(&own, |editor, source| editor.phrase(source, level))?;
        Some(vec![self.put(&own, source.spelling(&other))])
    }

    fn delete(&mut self) -> Option<Vec<Splice>> {
        let (_, own) = self.listed()?;
        Some(vec![self.removal(own)])
    }

    fn repeat(&mut self) -> Option<Vec<Splice>> {
        let (level, own) = self.listed()?;
        Some(vec![self.addition(level, &own, self.draft.spelling(&own))])
    }

    fn insert(&mut self) -> Option<Vec<Splice>> {
        let (level, own) = self.listed()?;
        let (source, other) = self.likest(&own, |editor, source| editor.phrase(source, level))?;
        Some(vec![self.addition(level, &own, source.spelling(&other))])
    }

    /// Has a phrase change places with the next.
    fn exchange(&mut self) -> Option<Vec<Splice>> {
        let (level, own) = self.own(&[Level::Tree, Level::Operand, Level::Element, Level::Item])?;
        let mut phrases = self.draft.phrases(level).iter();
        let next = phrases.find(|next| (own.end..own.end + 2).contains(&next.start))?;
        let [first, second] = [&own, next].map(|phrase| self.draft.spelling(phrase));
        Some(vec![self.put(&own, second), self.put(next, first)])
    }

    /// Moves a phrase to stand beside a like one.
    fn shift(&mut self) -> Option<Vec<Splice>> {
        let ((level, own), draft) = (self.listed()?, self.draft);
        let (_, place) = self.likest_in(draft, &own, |editor| editor.phrase(draft, level))?;
        Some(vec![self.addition(level, &place, draft.spelling(&own)), self.removal(own)])
    }

    /// Puts a phrase into a copy of a larger one, such as a loop or a call, in place of a part.
    fn wrap(&mut self) -> Option<Vec<Splice>> {
        let (level, own) = self.own(&[Level::Tree, Level::Element, Level::Item, Level::Item])?;
        let (source, host) = self.likest(&own, |editor, source| {
            editor.phrase(source, level).filter(|host| host.len() > 3)
        })?;
        let part = self.inside(source, &host, level)?;
        let (text, host, part) = (source.text(), source.bytes(&host), source.bytes(&part));
        let (before, after) = (&text[host.start..part.start], &text[part.end..host.end]);
        Some(vec![self.put(&own, &format!("{before} {} {after}", self.draft.spelling(&own)))])
    }

    fn unwrap(&mut self) -> Option<Vec<Splice>> {
        let (level, own) = self.own(&[Level::Tree, Level::Element, Level::Item])?;
        let part = self.inside(self.draft, &own, level)?;
        Some(vec![self.put(&own, self.draft.spelling(&part))])
    }

    fn put(&self, own: &Phrase, new: &str) -> Splice {
        (self.draft.bytes(own), new.to_owned())
    }

    /// A phrase of a list takes a comma with it.
    fn removal(&self, own: Phrase) -> Splice {
        let is_comma = |at: usize| self.draft.shape(at) == Shape::Comma;
        let before = usize::from(!is_comma(own.end) && is_comma(own.start.wrapping_sub(1)));
        self.put(&(own.start - before..own.end + usize::from(is_comma(own.end))), "")
    }

    /// Adds a phrase before or after one of a list.
    fn addition(&mut self, level: Level, own: &Phrase, new: &str) -> Splice {
        let (bytes, comma) =
            (self.draft.bytes(own), if level == Level::Element { "," } else { "" });
        if self.dice.percent(50) {
            (bytes.end..bytes.end, format!("{comma} {new}"))
        } else {
            (bytes.start..bytes.start, format!("{new} {comma}"))
        }
    }

    /// A phrase that may be one of a list: of statements, of arguments, or of an S-expression.
    fn listed(&mut self) -> Option<(Level, Phrase)> {
        self.own(&[Level::Tree, Level::Element, Level::Item, Level::Item])
    }

    /// A phrase of the draft, at one of these levels.
    fn own(&mut self, levels: &[Level]) -> Option<(Level, Phrase)> {
        let draft = self.draft;
        let &level = self.dice.pick(levels.iter().filter(|&&it| !draft.phrases(it).is_empty()))?;
        Some((level, self.phrase(draft, level)?))
    }

    fn phrase(&mut self, source: &Draft, level: Level) -> Option<Phrase> {
        let phrases = source.phrases(level);
        phrases.get(self.dice.below(phrases.len())).filter(|it| it.len() <= LONGEST_PHRASE).cloned()
    }

    fn token(&mut self, source: &Draft, shape: Shape) -> Option<Phrase> {
        let at = self.dice.pick((0..source.tokens()).filter(|&at| source.shape(at) == shape))?;
        Some(at..at + 1)
    }

    fn inside(&mut self, source: &Draft, outer: &Phrase, level: Level) -> Option<Phrase> {
        let is_inside = |it: &&Phrase| outer.start < it.start && it.end <= outer.end;
        self.dice.pick(source.phrases(level).iter().filter(is_inside)).cloned()
    }

    /// Something to stand for `own`. The draft's names are more likely to be in scope than the
    /// donor's, but the donor has operators and constructs that the draft lacks.
    fn likest(
        &mut self,
        own: &Phrase,
        mut draw: impl FnMut(&mut Self, &'d Draft) -> Option<Phrase>,
    ) -> Option<Borrowed<'d>> {
        let is_operator = self.draft.shape(own.start) == Shape::Operator;
        let from_donor = self.dice.percent(if is_operator { 60 } else { 25 });
        let source = if from_donor { self.donor } else { self.draft };
        self.likest_in(source, own, |editor| draw(editor, source))
    }

    /// Of a few phrases that `draw` gives, the one whose surroundings are most like those of `own`.
    fn likest_in(
        &mut self,
        source: &'d Draft,
        own: &Phrase,
        mut draw: impl FnMut(&mut Self) -> Option<Phrase>,
    ) -> Option<Borrowed<'d>> {
        let (draft, rivals) = (self.draft, 2 + self.dice.below(10));
        let alike = |ours: usize, theirs: usize| {
            usize::from(draft.shape(ours) == source.shape(theirs)) * 2
                + usize::from(draft.word(ours) == source.word(theirs))
        };
        let likeness = |other: &Phrase| {
            let is_near = std::ptr::eq(draft, source) && own.start.abs_diff(other.start) < 60;
            alike(own.start.wrapping_sub(1), other.start.wrapping_sub(1))
                + alike(own.end, other.end)
                + usize::from(draft.shape(own.start) == source.shape(other.start))
                + usize::from(is_near)
        };
        let others = (0..rivals).filter_map(|_| draw(self));
        let others = others.filter(|other| source.spelling(other) != draft.spelling(own));
        others.max_by_key(likeness).map(|other| (source, other))
    }
}
