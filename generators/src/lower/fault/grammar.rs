//! Random text from a small grammar.

use crate::generate::Dice;
use crate::lower::text::put;
use crate::portable::Name;

/// The alternatives of each nonterminal. The first alternative must not recur.
///
/// | in an alternative | is |
/// |---|---|
/// | `%NAME` | a nonterminal |
/// | `#`, `##` | a positive integer, and the sign `#` |
/// | `£` | a name that only this use of the alternative has |
/// | `$` | a name of the nearest alternative around that starts with `†`, or of the outermost |
/// | `§` | the rest is declarations, which go beside the program's own |
/// | `«right¦wrong»` | a *sore point*: `right`, where `wrong` would be a static error |
/// | `?NAME` | the sore point `«%NAME¦%NOTNAME»` |
///
/// An entry whose name has small letters declares that name, for the texts that have it.
pub(crate) type Grammar = &'static [(&'static str, &'static [&'static str])];

/// What an alternative is made of.
#[derive(Clone, Copy)]
pub(super) enum Piece {
    Text(&'static str),
    Number,
    Own,
    Inherited,
    Nonterminal(&'static str),
    Wanted(&'static str),
    Sore(&'static str, &'static str),
    Declarations(&'static str),
}

/// The pieces of a text, each with its address, which tells it from any other of its alternative.
pub(super) fn pieces(mut rest: &'static str) -> impl Iterator<Item = (usize, Piece)> {
    std::iter::from_fn(move || {
        let (address, sign) = (rest.as_ptr().addr(), rest.chars().next()?);
        let after = &rest[sign.len_utf8()..];
        let tail = after.trim_start_matches(|it: char| it.is_ascii_uppercase());
        let name = &after[..after.len() - tail.len()];
        let piece;
        (piece, rest) = match sign {
            '#' if after.starts_with('#') => (Piece::Text("#"), &after[1..]),
            '#' => (Piece::Number, after),
            '£' => (Piece::Own, after),
            '$' => (Piece::Inherited, after),
            '%' if !name.is_empty() => (Piece::Nonterminal(name), tail),
            '?' if !name.is_empty() => (Piece::Wanted(name), tail),
            '§' => (Piece::Declarations(after), ""),
            '«' => {
                let (right, wrong, after) = sides(after)?;
                (Piece::Sore(right, wrong), after)
            }
            _ => {
                let plain = after.find(['#', '£', '$', '%', '?', '§', '«']);
                let (text, after) = rest.split_at(sign.len_utf8() + plain.unwrap_or(after.len()));
                (Piece::Text(text), after)
            }
        };
        Some((address, piece))
    })
}

/// The two sides of the sore point whose `«` the text follows, and what comes after it.
pub(super) fn sides(text: &str) -> Option<(&str, &str, &str)> {
    let (right, rest) = text.split_once('¦')?;
    rest.split_once('»').map(|(wrong, after)| (right, wrong, after))
}

/// A piece of an alternative, on the way from the start to a sore point.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) nonterminal: &'static str,
    pub(super) alternative: &'static str,
    pub(super) address: usize,
}

pub(crate) struct Expansion<'d> {
    grammar: Grammar,
    dice: Dice<'d>,
    /// The serial number of the next name.
    serial: u32,
    pub(crate) text: String,
    pub(super) declarations: String,
}

/// One use of an alternative.
struct Instance<'p> {
    own: Name,
    inherited: Name,
    /// The nonterminals that are still chosen freely. Below them, every choice is the first.
    levels: usize,
    /// The way on to a sore point, if there is one. It starts in this alternative.
    path: &'p [Step],
}

impl<'d> Expansion<'d> {
    pub(crate) fn new(grammar: Grammar, dice: Dice<'d>, serial: u32) -> Self {
        Self { grammar, dice, serial, text: String::new(), declarations: String::new() }
    }

    /// Writes one of the alternatives, with so many levels of free choice.
    pub(crate) fn one_of(&mut self, alternatives: &[&'static str], levels: usize) {
        self.choose(alternatives, None, levels);
    }

    /// Writes a text that has the sore point at the end of the path, still with both its sides.
    pub(super) fn along(&mut self, path: &[Step], levels: usize) {
        self.alternative(path[0].alternative, None, levels, path);
    }

    /// Adds the declarations of the names that the texts have, directly or through each other.
    pub(super) fn declare_what_is_named(&mut self) {
        let is_declaration = |name: &str| name.contains(|it: char| it.is_ascii_lowercase());
        let mut left = Vec::from_iter(self.grammar.iter().filter(|it| is_declaration(it.0)));
        while let Some(at) = left
            .iter()
            .position(|(name, _)| self.text.contains(name) || self.declarations.contains(name))
        {
            let start = self.text.len();
            self.one_of(left.swap_remove(at).1, 2);
            self.declarations.extend(self.text.drain(start..));
        }
    }

    fn choose(&mut self, alternatives: &[&'static str], inherited: Option<Name>, levels: usize) {
        let chosen = self.dice.below(if levels > 0 { alternatives.len() } else { 1 });
        self.alternative(alternatives[chosen], inherited, levels.saturating_sub(1), &[]);
    }

    fn alternative(
        &mut self,
        text: &'static str,
        outer: Option<Name>,
        levels: usize,
        path: &[Step],
    ) {
        let inherited = outer.filter(|_| !text.starts_with('†')).unwrap_or_else(|| self.fresh());
        let own = if text.contains('£') { self.fresh() } else { inherited };
        let instance = &Instance { own, inherited, levels, path };
        self.write(text.trim_start_matches('†'), instance);
    }

    fn fresh(&mut self) -> Name {
        self.serial += 1;
        Name::new("odd").numbered(self.serial - 1)
    }

    fn write(&mut self, text: &'static str, it: &Instance<'_>) {
        for (address, piece) in pieces(text) {
            let (start, inherited, levels) = (self.text.len(), Some(it.inherited), it.levels);
            let onward = it.path.split_first().filter(|(step, _)| step.address == address);
            match (piece, onward.map(|(_, onward)| onward)) {
                (Piece::Text(text), _) => self.text.push_str(text),
                (Piece::Number, _) => put!(&mut self.text, self.dice.between(1, 999)),
                (Piece::Own, _) => put!(&mut self.text, it.own),
                (Piece::Inherited, _) => put!(&mut self.text, it.inherited),
                (Piece::Declarations(rest), _) => {
                    self.write(rest, it);
                    self.declarations.extend(self.text.drain(start..));
                }
                (Piece::Sore(right, _), None) => self.write(right, it),
                (Piece::Sore(right, wrong), Some(_)) => {
                    for (sign, side) in [('«', right), ('¦', wrong), ('»', "")] {
                        self.text.push(sign);
                        self.write(side, it);
                    }
                }
                (Piece::Wanted(name), Some([])) => {
                    for (sign, prefix) in [('«', ""), ('¦', "NOT")] {
                        self.text.push(sign);
                        self.choose(self.alternatives(prefix, name), inherited, levels);
                    }
                    self.text.push('»');
                }
                (Piece::Nonterminal(_) | Piece::Wanted(_), Some(path)) => {
                    self.alternative(path[0].alternative, inherited, levels, path);
                }
                (Piece::Nonterminal(name) | Piece::Wanted(name), None) => {
                    self.choose(self.alternatives("", name), inherited, levels);
                }
            }
        }
    }

    fn alternatives(&self, prefix: &str, name: &str) -> &'static [&'static str] {
        let entry = self.grammar.iter().find(|(own, _)| own.strip_prefix(prefix) == Some(name));
        entry.unwrap_or_else(|| panic!("the grammar lacks {prefix}{name}")).1
    }
}
