//! The boundaries of numbers and strings, as facets that any language can use. Nothing here
//! decides what an operator gives: it only sorts operands into kinds.

use std::cmp::Ordering;

use super::facets;

facets! {
    pub(crate) enum Sign {
        Negative "negative",
        Zero "zero",
        Positive "positive",
    }

    /// How many bits an integer needs, with its sign.
    pub(crate) enum Width {
        Byte "within 8 bits",
        Short "of 9 to 16 bits",
        Word "of 17 to 32 bits",
        Edge "at the very end of 32 bits",
        Exact "beyond 32 bits",
        Long "beyond 2^53",
        Huge "beyond 64 bits",
    }

    pub(crate) enum Float {
        NotANumber "NaN",
        Infinite "an infinity",
        NegativeZero "-0.0",
        Zero "0.0",
        Tiny "a number below 10^-3",
        Short "a short binary fraction",
        Long "a long binary fraction",
        Whole "a whole number",
        Large "a number from 10^7 on",
        Huge "a number beyond 2^53",
    }

    pub(crate) enum Order {
        Less "the left is less",
        JustLess "the left is less by 1",
        Equal "equal operands",
        JustMore "the left is more by 1",
        More "the left is more",
    }

    /// One thing about the two operands of an operator.
    pub(crate) enum Operands {
        Signs(left: Sign, right: Sign) "integers, {left} and {right}",
        Order(order: Order) "integers, {order}",
        Widest(width: Width) "integers, the wider {width}",
        Exact(width: Width) "integers, the exact result {width}",
        Divisible "integers, no remainder",
        Remainder(left: Sign, right: Sign) "integers, {left} and {right} with a remainder",
        LeastByMinusOne "the least 32-bit integer and -1",
        FarShift "a distance of 32 or more",
        FloatSigns(left: Sign, right: Sign) "floats, {left} and {right}",
        FloatOrder(order: Order) "floats, {order}",
        FloatLeft(kind: Float) "floats, {kind} on the left",
        FloatRight(kind: Float) "floats, {kind} on the right",
        FloatsNear "floats that differ only in their last bits",
    }

    pub(crate) enum Text {
        Empty "an empty string",
        Single "a string of one character",
        Plain "a plain string",
        Escaped "a string with a quote, a backslash or a control character",
        Foreign "a string that is not ASCII",
    }

    pub(crate) enum Texts {
        Equal "equal strings",
        Prefix "strings of which one starts the other",
        SameLength "different strings of one length",
        Different "strings of different lengths",
    }
}

/// What an operator does, as far as that decides which boundaries matter.
#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Sum,
    Difference,
    Product,
    Division,
    Shift,
    Comparison,
    Other,
}

/// How much of a string is looked at, so that looking takes bounded time.
const GLANCE: usize = 32;

impl Sign {
    #[inline]
    pub(crate) fn of<N: PartialOrd + Default>(number: N) -> Self {
        match number.partial_cmp(&N::default()) {
            Some(Ordering::Less) => Self::Negative,
            Some(Ordering::Greater) => Self::Positive,
            _ => Self::Zero,
        }
    }
}

impl Width {
    #[inline]
    pub(crate) fn of(number: i128) -> Self {
        match if number < 0 { !number } else { number } {
            ..0x80 => Self::Byte,
            0x80..0x8000 => Self::Short,
            0x8000..0x7fff_ffff => Self::Word,
            0x7fff_ffff => Self::Edge,
            0x8000_0000..=0x20_0000_0000_0000 => Self::Exact,
            0x20_0000_0000_0001..=0x7fff_ffff_ffff_ffff => Self::Long,
            _ => Self::Huge,
        }
    }
}

impl Float {
    #[inline]
    pub(crate) fn of(number: f64) -> Self {
        let is_whole = |size: f64| size == f64::from(size as i32);
        match number.abs() {
            size if size.is_nan() => Self::NotANumber,
            f64::INFINITY => Self::Infinite,
            0.0 if number.is_sign_negative() => Self::NegativeZero,
            0.0 => Self::Zero,
            ..1e-3 => Self::Tiny,
            9_007_199_254_740_992.0.. => Self::Huge,
            1e7.. => Self::Large,
            size if is_whole(size) => Self::Whole,
            size if is_whole(size * 128.0) => Self::Short,
            _ => Self::Long,
        }
    }
}

impl Operands {
    /// Tells `note` what matters about two integers.
    #[inline]
    pub(crate) fn of_integers(operation: Operation, a: i128, b: i128, mut note: impl FnMut(Self)) {
        let signs = (Sign::of(a), Sign::of(b));
        note(Self::Signs(signs.0, signs.1));
        let magnitude = |number: i128| if number < 0 { !number } else { number };
        note(Self::Widest(Width::of(magnitude(a).max(magnitude(b)))));
        let exact = |result| Self::Exact(Width::of(result));
        match operation {
            Operation::Sum => note(exact(a.saturating_add(b))),
            Operation::Difference => note(exact(a.saturating_sub(b))),
            Operation::Product => note(exact(a.saturating_mul(b))),
            Operation::Division if (a, b) == (i32::MIN.into(), -1) => note(Self::LeastByMinusOne),
            Operation::Division => match a.checked_rem(b) {
                Some(0) => note(Self::Divisible),
                Some(_) => note(Self::Remainder(signs.0, signs.1)),
                None => {}
            },
            Operation::Shift if b >= 32 => note(Self::FarShift),
            Operation::Shift | Operation::Comparison | Operation::Other => {}
        }
        match (operation, a.saturating_sub(b)) {
            (_, 0) => note(Self::Order(Order::Equal)),
            (Operation::Comparison, -1) => note(Self::Order(Order::JustLess)),
            (Operation::Comparison, 1) => note(Self::Order(Order::JustMore)),
            (Operation::Comparison, ..0) => note(Self::Order(Order::Less)),
            (Operation::Comparison, _) => note(Self::Order(Order::More)),
            _ => {}
        }
    }

    /// Tells `note` what matters about two floats.
    #[inline]
    pub(crate) fn of_floats(a: f64, b: f64, mut note: impl FnMut(Self)) {
        note(Self::FloatLeft(Float::of(a)));
        note(Self::FloatRight(Float::of(b)));
        let Some(order) = a.partial_cmp(&b) else { return };
        note(Self::FloatSigns(Sign::of(a), Sign::of(b)));
        note(Self::FloatOrder(match order {
            Ordering::Less => Order::Less,
            Ordering::Equal => Order::Equal,
            Ordering::Greater => Order::More,
        }));
        if (1..16).contains(&a.to_bits().abs_diff(b.to_bits())) {
            note(Self::FloatsNear);
        }
    }
}

impl Text {
    /// Of a string's bytes or UTF-16 units.
    pub(crate) fn of<U: Copy + Into<u32>>(units: &[U]) -> Self {
        let special = units.iter().take(GLANCE).find_map(|&unit| match unit.into() {
            ..0x20 | 0x22 | 0x5c => Some(Self::Escaped),
            0x80.. => Some(Self::Foreign),
            _ => None,
        });
        special.unwrap_or(match units.len() {
            0 => Self::Empty,
            1 => Self::Single,
            _ => Self::Plain,
        })
    }
}

impl Texts {
    pub(crate) fn of<U: PartialEq>(left: &[U], right: &[U]) -> Self {
        let agree = left.iter().zip(right).take(8 * GLANCE).all(|(a, b)| a == b);
        match (agree, left.len() == right.len()) {
            (true, true) => Self::Equal,
            (true, false) => Self::Prefix,
            (false, true) => Self::SameLength,
            (false, false) => Self::Different,
        }
    }
}

/// Integers of 32 bits that, taken in pairs, stand on every boundary that is listed.
pub(crate) const INTEGERS: [i32; 11] = [i32::MIN, -7, -2, -1, 0, 1, 2, 7, 300, 70_000, i32::MAX];

/// Finite floats of every kind but -0.0, likewise.
pub(crate) const FLOATS: [f64; 9] = [-2.0, -0.5, 0.0, 0.0001, 0.1, 0.5, 3.0, 2e7, 1e17];

/// Each of these with each.
pub(crate) fn pairs<T: Copy>(values: &[T]) -> impl Iterator<Item = (T, T)> {
    values.iter().flat_map(move |&left| values.iter().map(move |&right| (left, right)))
}
