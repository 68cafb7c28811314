//! What has been learnt of the programs that a reference accepts.

use lockstep_oracle::Outcome;
use rustc_hash::FxHashMap;

use super::traits::Trait;

/// A program that hangs has cost as much as many that fail.
const HANG_BLAME: f32 = 8.0;

/// What is left of a trait's novelty in one family, once others have had it.
const SECOND_HAND: f32 = 0.4;

/// A trait that this many programs have had is well known.
const WORN: f32 = 2.0;

#[derive(Clone, Default)]
pub(super) struct Lore(FxHashMap<Trait, Record>);

/// Of the edits that have brought in one trait.
#[derive(Clone, Copy, Default)]
struct Record {
    accepted: f32,
    /// Its share of the blame for those that failed.
    blamed: f32,
    /// Those that became programs of the sequence.
    used: f32,
}

impl Lore {
    /// The chance that a program still parses with these traits added, and that it then succeeds.
    pub(super) fn chances(&self, added: &[Trait]) -> (f32, f32) {
        added.iter().fold((1.0, 1.0), |(parses, succeeds), &it| match it.is_syntax() {
            true => (parses * self.chance_of(it), succeeds),
            false => (parses, succeeds * self.chance_of(it)),
        })
    }

    /// The chance of success as far as the traits go that have been used often already.
    pub(super) fn track_record(&self, added: &[Trait]) -> f32 {
        let worn = added.iter().filter(|&&it| self.record(it).used >= WORN);
        worn.map(|&it| self.chance_of(it)).product()
    }

    /// A trait that has been accepted is seldom the cause of a failure, so that counts for more.
    fn chance_of(&self, it: Trait) -> f32 {
        let Record { accepted, blamed, .. } = self.record(it);
        (3.0 * accepted + it.prior()) / (3.0 * accepted + 1.0 + blamed)
    }

    /// At most 1, and less the more programs have had the most interesting of these traits.
    pub(super) fn novelty(&self, added: &[Trait], family: usize) -> f32 {
        let freshness = |it: Trait| (1.0 + self.record(it).used).powi(-2);
        let novelty = |&it: &Trait| {
            it.interest() * freshness(it).max(SECOND_HAND * freshness(it.within(family)))
        };
        added.iter().map(novelty).fold(0.0, f32::max)
    }

    /// Counts a program of this family as having had these traits.
    pub(super) fn wear(&mut self, traits: &[Trait], family: usize, weight: f32) {
        let all = traits.iter().flat_map(|&it| [it, it.within(family)]);
        all.for_each(|it| self.0.entry(it).or_default().used += weight);
    }

    pub(super) fn knows(&self, it: Trait) -> bool {
        self.count(it) > 0
    }

    pub(super) fn count(&self, it: Trait) -> usize {
        self.record(it).accepted as usize
    }

    pub(super) fn accept(&mut self, traits: &[Trait]) {
        traits.iter().for_each(|&it| self.0.entry(it).or_default().accepted += 1.0);
    }

    /// Learns from how an edit of a program that succeeds has ended. A reference may word every
    /// rejection alike, so one that `is_garbled` does not quite clear the meaning.
    pub(super) fn learn(&mut self, added: &[Trait], outcome: Outcome, is_garbled: bool) {
        let (syntax, meaning): (Vec<Trait>, Vec<Trait>) =
            added.iter().partition(|it| it.is_syntax());
        match outcome {
            Outcome::Value => self.accept(added),
            Outcome::OutOfFuel => self.blame(added, HANG_BLAME),
            _ if is_garbled => {
                self.blame(added, 0.5);
                self.blame(&syntax, 1.5);
            }
            _ => {
                self.accept(&syntax);
                self.blame(&meaning, 1.0);
            }
        }
    }

    /// Shares out the blame for a failure, by how doubtful each trait was.
    fn blame(&mut self, added: &[Trait], weight: f32) {
        let doubts: Vec<f32> = added.iter().map(|&it| 1.0 - self.chance_of(it)).collect();
        let all = doubts.iter().sum::<f32>().max(f32::EPSILON);
        for (&it, doubt) in added.iter().zip(doubts) {
            self.0.entry(it).or_default().blamed += weight * doubt / all;
        }
    }

    fn record(&self, it: Trait) -> Record {
        self.0.get(&it).copied().unwrap_or_default()
    }
}
