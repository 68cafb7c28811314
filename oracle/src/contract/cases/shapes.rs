//! Counts, positions and distances, as facets that any language can use.

use super::facets;

facets! {
    pub(crate) enum Truth {
        False "false",
        True "true",
    }

    pub(crate) enum Count {
        Zero "0",
        One "1",
        Two "2",
        Three "3",
        Four "4",
        Several "5 or more",
    }

    /// For what grows as a program runs.
    pub(crate) enum Amount {
        Zero "0",
        One "1",
        Few "2 to 9",
        Tens "10 to 99",
        Hundreds "100 or more",
    }

    pub(crate) enum Position {
        Only "the only",
        First "the first",
        Second "the second",
        Middle "a middle",
        Last "the last",
    }

    pub(crate) enum Index {
        Negative "an index below -1",
        MinusOne "the index -1",
        Within(position: Position) "{position} element",
        Empty "the index 0 of an empty array",
        Length "an index equal to the length",
        Beyond "an index above the length",
    }

    pub(crate) enum Arity {
        None "no arguments where some are needed",
        Fewer "several arguments too few",
        OneFewer "one argument too few",
        Right(count: Count) "arguments: {count}",
        OneMore "one argument too many",
        More "several arguments too many",
        Unwanted "arguments where none are needed",
    }

    /// How a class stands to another.
    pub(crate) enum Kinship {
        Same "the same as",
        Below(levels: Count) "{levels} below",
        Above "above",
        Unrelated "unrelated to",
    }
}

/// The most parameters, or levels of a hierarchy, that are looked at.
pub(crate) const REACH: usize = 8;

impl Truth {
    #[inline]
    pub(crate) fn of(holds: bool) -> Self {
        if holds { Self::True } else { Self::False }
    }
}

impl Count {
    #[inline]
    pub(crate) fn of(count: usize) -> Self {
        [Self::Zero, Self::One, Self::Two, Self::Three, Self::Four, Self::Several][count.min(5)]
    }

    /// The place of `wanted` among a class and its ancestors, where it is known to be.
    #[inline]
    pub(crate) fn up_to<C: PartialEq>(wanted: C, ancestry: impl Iterator<Item = C>) -> Self {
        Self::of(ancestry.take(REACH).take_while(|class| *class != wanted).count())
    }
}

impl Amount {
    #[inline]
    pub(crate) fn of(amount: usize) -> Self {
        match amount {
            0 => Self::Zero,
            1 => Self::One,
            2..10 => Self::Few,
            10..100 => Self::Tens,
            _ => Self::Hundreds,
        }
    }
}

impl Position {
    #[inline]
    pub(crate) fn of(index: usize, length: usize) -> Self {
        match (index == 0, index + 1 >= length) {
            (true, true) => Self::Only,
            (true, false) => Self::First,
            _ if index == 1 => Self::Second,
            (false, false) => Self::Middle,
            (false, true) => Self::Last,
        }
    }
}

impl Index {
    #[inline]
    pub(crate) fn of(index: i128, length: usize) -> Self {
        match index {
            ..-1 => Self::Negative,
            -1 => Self::MinusOne,
            0 if length == 0 => Self::Empty,
            _ if index < length as i128 => Self::Within(Position::of(index as usize, length)),
            _ if index == length as i128 => Self::Length,
            _ => Self::Beyond,
        }
    }
}

impl Arity {
    #[inline]
    pub(crate) fn of(given: usize, wanted: usize) -> Self {
        match (given, wanted) {
            _ if given == wanted => Self::Right(Count::of(given)),
            (0, _) => Self::None,
            (_, 0) => Self::Unwanted,
            _ if given + 1 == wanted => Self::OneFewer,
            _ if given == wanted + 1 => Self::OneMore,
            _ if given < wanted => Self::Fewer,
            _ => Self::More,
        }
    }
}

impl Kinship {
    /// How `class` stands to `other`. `ancestry` gives a class and then those above it.
    #[inline]
    pub(crate) fn of<C: Copy + PartialEq, I: Iterator<Item = C>>(
        class: C,
        other: C,
        ancestry: impl Fn(C) -> I,
    ) -> Self {
        let levels = |from, to| ancestry(from).take(4 * REACH).position(|above| above == to);
        match levels(class, other) {
            Some(0) => Self::Same,
            Some(levels) => Self::Below(Count::of(levels)),
            None if levels(other, class).is_some() => Self::Above,
            None => Self::Unrelated,
        }
    }
}
