//! Small facts about a program, such as "a number follows `+`" or "a parameter is used before `(`".
//!
//! The traits of programs that the reference accepts say what else it is likely to accept, and one
//! that no program has had yet is worth trying.

use xxhash_rust::xxh3::xxh3_64;

/// A hash, whose lowest byte is its [`Kind`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Trait(u64);

/// The first six are of syntax, and the others of meaning.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// Two neighbours' parts of speech.
    Parts,
    /// Their classes.
    Pair,
    /// Three neighbours, in their bracket.
    Triple,
    /// Two keywords or signs with none between them.
    Skeleton,
    /// How much a bracket holds.
    Length,
    /// A sort of literal.
    Spelling,
    /// A sort of literal, between its neighbours.
    Literal,
    /// Where a name first occurs.
    Debut,
    /// Where a name is introduced again, or a pronoun stands.
    Binding,
    /// How far a name is from where it was introduced.
    Scope,
    /// How a name was introduced, and where it is used.
    Usage,
    /// How a name was introduced, and its neighbours.
    Company,
    /// Something that the reference did.
    Behaviour,
}

/// For each kind: the chance that the reference accepts a trait that no program has had, and how
/// much such a trait is likely to test.
const GUESSES: [(f32, f32); 13] = [
    (0.35, 0.2),
    (0.75, 0.4),
    (0.85, 0.3),
    (0.5, 0.2),
    (0.7, 0.3),
    (0.9, 0.6),
    (0.97, 0.2),
    (0.3, 0.6),
    (0.65, 1.0),
    (0.65, 0.8),
    (0.8, 0.7),
    (0.9, 0.3),
    (1.0, 0.0),
];

impl Trait {
    pub(super) fn new(kind: Kind, [first, second, third]: [u64; 3]) -> Self {
        Self(mix(mix(mix(1 << 40, first), second), third) << 8 | kind as u64)
    }

    pub(super) fn behaviour(parts: &[&str]) -> Self {
        let hash = parts.iter().fold(0, |all, part| mix(all, xxh3_64(part.as_bytes())));
        Self::new(Kind::Behaviour, [hash, 0, 0])
    }

    /// The trait of having this one where it changes the answer.
    pub(super) fn observed(self) -> Self {
        Self::new(Kind::Behaviour, [self.0, 1, 0])
    }

    /// The trait of having this one in a program that fails.
    pub(super) fn refused(self) -> Self {
        Self::new(Kind::Behaviour, [self.0, 3, 0])
    }

    /// The trait of having this one in a certain family of programs.
    pub(super) fn within(self, family: usize) -> Self {
        Self::new(Kind::Behaviour, [self.0, 2, family as u64])
    }

    pub(super) fn is_syntax(self) -> bool {
        self.0 as u8 <= Kind::Spelling as u8
    }

    pub(super) fn is_binding(self) -> bool {
        self.0 as u8 == Kind::Binding as u8
    }

    pub(super) fn prior(self) -> f32 {
        GUESSES[usize::from(self.0 as u8)].0
    }

    pub(super) fn interest(self) -> f32 {
        GUESSES[usize::from(self.0 as u8)].1
    }
}

/// A program's traits, for telling quickly which others are not among them. A few may seem to be.
pub(super) struct Sieve(Vec<bool>);

impl Sieve {
    const BITS: u32 = 17;

    pub(super) fn of(traits: &[Trait]) -> Self {
        let mut holes = vec![true; 1 << Self::BITS];
        traits.iter().for_each(|&it| holes[Self::hole(it)] = false);
        Self(holes)
    }

    /// Those of another program's traits that are not among them, each once.
    pub(super) fn added(&self, traits: &[Trait]) -> Vec<Trait> {
        distinct(traits.iter().copied().filter(|&it| self.0[Self::hole(it)]).collect())
    }

    fn hole(it: Trait) -> usize {
        (it.0 >> (u64::BITS - Self::BITS)) as usize
    }
}

pub(super) fn distinct(mut traits: Vec<Trait>) -> Vec<Trait> {
    traits.sort_unstable();
    traits.dedup();
    traits
}

/// A quick hash of two numbers.
pub(super) fn mix(left: u64, right: u64) -> u64 {
    let product = (left ^ (left >> 29) ^ right.rotate_left(1)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ (product >> 32) ^ 1
}
