//! The sore points of a grammar, and random ways to each from the start.
//!
//! A derivation that is random all through would seldom reach the deep ones. So the sore point is
//! chosen first, and then what stands around it.

use rustc_hash::FxHashMap;

use super::grammar::{Grammar, Piece, Step, pieces};
use crate::generate::Dice;

#[derive(Default)]
pub(super) struct Sores {
    points: Vec<Step>,
    /// Where each nonterminal stands in right text. Those nearest to the start come first.
    uses: FxHashMap<&'static str, Vec<Step>>,
}

impl Sores {
    /// The grammar starts with its first nonterminal, which no alternative has.
    pub(super) fn of(grammar: Grammar) -> Self {
        let (mut sores, mut reached, mut next) = (Self::default(), vec![grammar[0].0], 0);
        while let Some(&nonterminal) = reached.get(next) {
            let entries = grammar.iter().filter(|(name, _)| *name == nonterminal);
            for &alternative in entries.flat_map(|(_, alternatives)| *alternatives) {
                sores.survey(
                    alternative,
                    Step { nonterminal, alternative, address: 0 },
                    &mut reached,
                );
            }
            next += 1;
        }
        sores
    }

    fn survey(&mut self, text: &'static str, within: Step, reached: &mut Vec<&'static str>) {
        for (address, piece) in pieces(text) {
            let step = Step { address, ..within };
            self.points.extend(matches!(piece, Piece::Wanted(_) | Piece::Sore(..)).then_some(step));
            match piece {
                Piece::Sore(inner, _) | Piece::Declarations(inner) => {
                    self.survey(inner, within, reached);
                }
                Piece::Nonterminal(name) | Piece::Wanted(name) => {
                    let uses = self.uses.entry(name).or_default();
                    reached.extend(uses.is_empty().then_some(name));
                    uses.push(step);
                }
                _ => {}
            }
        }
    }

    pub(super) fn count(&self) -> usize {
        self.points.len()
    }

    /// A way to the sore point with this number. Its last few steps are random, and the others are
    /// the shortest way to those.
    pub(super) fn path(&self, number: usize, random: usize, dice: &mut Dice<'_>) -> Vec<Step> {
        let mut path = vec![self.points[number]];
        while let Some(uses) = path.last().and_then(|step| self.uses.get(step.nonterminal)) {
            path.push(if path.len() <= random { dice.one_of(uses) } else { uses[0] });
        }
        path.reverse();
        path
    }
}
