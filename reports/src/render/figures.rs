//! Numbers as people read them.

use std::fmt;

/// How many of some reachable rules fired. It displays as a percentage.
#[derive(Clone, Copy, Default)]
pub(super) struct Share {
    pub(super) fired: usize,
    pub(super) reachable: usize,
}

impl Share {
    pub(super) fn percent(self) -> f64 {
        if self.reachable == 0 { 100.0 } else { 100.0 * self.fired as f64 / self.reachable as f64 }
    }

    pub(super) fn gaps(self) -> u64 {
        (self.reachable - self.fired) as u64
    }
}

impl fmt::Display for Share {
    /// Rounds down, so that only full coverage reads 100%.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(tenths) = (self.fired * 1000).checked_div(self.reachable) else {
            return f.write_str("-");
        };
        write!(f, "{}%", tenths as f64 / 10.0)
    }
}

impl std::iter::Sum for Share {
    fn sum<I: Iterator<Item = Self>>(shares: I) -> Self {
        shares.fold(Self::default(), |a, b| Self {
            fired: a.fired + b.fired,
            reachable: a.reachable + b.reachable,
        })
    }
}

/// `1234567` as `1,234,567`.
pub(super) fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `1 gap`, `2 gaps`.
pub(super) fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gap_never_rounds_up_to_full_coverage() {
        assert_eq!(Share { fired: 9_999, reachable: 10_000 }.to_string(), "99.9%");
        assert_eq!(Share { fired: 31, reachable: 31 }.to_string(), "100%");
    }

    #[test]
    fn digits_come_in_threes() {
        assert_eq!(grouped(1_002_030), "1,002,030");
        assert_eq!(counted(999, "gap"), "999 gaps");
    }
}
