//! Loose programs: small, and with no model's answer.
//!
//! The generator keeps clear of all that a model cannot answer, such as a race or a look-up with two
//! results. These go there on purpose. They come from a grammar over a few names, so that most of
//! their parts collide, and the reference says what they do.

use super::fault::{Expansion, Grammar};
use crate::generate::Dice;

pub(crate) struct Loose {
    pub(super) grammar: Grammar,
    /// Signs that stand for one text throughout a program, each with what that is made from. One
    /// may bring in those after it.
    pub(super) pinned: &'static [(char, &'static str)],
    /// In order, each after the word that calls for it. One with no word is always there.
    pub(super) pieces: &'static [(&'static str, &'static str)],
}

impl Loose {
    pub(crate) fn program(&self, dice: &mut Dice<'_>) -> String {
        let mut expand = |pattern| {
            let mut expansion = Expansion::new(self.grammar, Dice::seeded(dice.bits()), 0);
            expansion.one_of(&[pattern], 4);
            expansion.text
        };
        let pinned = Vec::from_iter(self.pinned.iter().map(|&(sign, it)| (sign, expand(it))));
        let mut spell = |pattern| {
            pinned.iter().fold(expand(pattern), |text, (sign, same)| text.replace(*sign, same))
        };
        let mut texts: Vec<String> = vec![String::new(); self.pieces.len()];
        let mut waiting: Vec<usize> = (0..self.pieces.len()).collect();
        let is_due = |texts: &[String], name: &str| {
            let mut words = texts.iter().flat_map(|it| it.split(|it: char| !it.is_alphanumeric()));
            name.is_empty() || words.any(|word| word == name)
        };
        while let Some(due) = waiting.iter().position(|&at| is_due(&texts, self.pieces[at].0)) {
            let at = waiting.remove(due);
            texts[at] = spell(self.pieces[at].1) + "\n";
        }
        texts.concat()
    }
}

#[cfg(test)]
mod tests {
    use lockstep_oracle::{Outcome, Settings, languages};

    use crate::{Generator, Options};

    #[test]
    fn they_parse_and_many_run_to_their_end() {
        let generator = Generator::new(&Options { quirks: true, ..Options::default() });
        for language in languages() {
            let outcome = |text: String| {
                let program = language.parse(&text).unwrap_or_else(|it| panic!("{it}\n{text}"));
                program.run(&Settings::default().with_fuel(10_000)).outcome
            };
            let texts = (1..=200).filter_map(|seed| generator.loose(language, seed));
            let outcomes: Vec<Outcome> = texts.map(outcome).collect();
            let values = outcomes.iter().filter(|&&it| it == Outcome::Value).count();
            assert!(values * 5 >= outcomes.len(), "{}: {values}", language.id());
        }
    }
}
