//! Random text from a small grammar.

use crate::generate::Dice;
use crate::lower::text::put;
use crate::portable::Name;

/// The alternatives of each nonterminal. In them, `%NAME` is a nonterminal, `#` a positive integer
/// and `$` a variable's name that nothing else has. The first alternative must not recur.
pub(crate) type Grammar = &'static [(&'static str, &'static [&'static str])];

/// Below this, every choice is the first.
const DEEPEST: usize = 4;

pub(crate) struct Expansion<'d> {
    pub(crate) grammar: Grammar,
    pub(crate) dice: Dice<'d>,
    pub(crate) variable: Name,
    pub(crate) text: String,
}

impl Expansion<'_> {
    pub(crate) fn one_of(&mut self, alternatives: &[&str], depth: usize) {
        let choices = if depth < DEEPEST { alternatives.len() } else { 1 };
        let mut rest = alternatives[self.dice.below(choices)];
        while let Some(at) = rest.find(['%', '#', '$']) {
            self.text.push_str(&rest[..at]);
            let (sign, after) = rest[at..].split_at(1);
            rest = after;
            match sign {
                "#" => put!(&mut self.text, self.dice.between(1, 999)),
                "$" => put!(&mut self.text, self.variable),
                _ => {
                    let tail = after.trim_start_matches(|it: char| it.is_ascii_uppercase());
                    let name = &after[..after.len() - tail.len()];
                    match self.grammar.iter().find(|(own, _)| *own == name) {
                        Some((_, alternatives)) => {
                            self.one_of(alternatives, depth + 1);
                            rest = tail;
                        }
                        None => self.text.push('%'),
                    }
                }
            }
        }
        self.text.push_str(rest);
    }
}
