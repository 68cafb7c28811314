//! Literals: ordinary ones of several digits, and those at the edges of what a type holds.

use super::Builder;
use crate::portable::Feature::{FineReals, Huge, LargeLiterals, Wide};
use crate::portable::{Expr, ExprKind, Type};

/// Some differ only in case or by a space, and some look like other tokens.
const TEXTS: &[&str] = &[
    "a", "", "b", "A", "ab", "a ", " ", "x=", "0", "1", "-1", "true", "null", "\"", "\\", "\\n",
    "'", "\t.", "a\nb", "//", "/* ", "%d", "{;}",
];

/// Where printing changes its form, digits run out, or a double ends.
const EDGES: &[f64] = &[
    0.0,
    1e-3,
    9.99e-4,
    1e7,
    9_999_999.5,
    9_007_199_254_740_992.0,
    f64::MAX,
    f64::MIN_POSITIVE,
    5e-324,
];

impl Builder<'_, '_> {
    pub(super) fn literal(&mut self, value: impl Into<i64>) -> Expr {
        self.node(ExprKind::Int(value.into()), Type::Int)
    }

    /// The least and the greatest literal that the program may have.
    pub(super) fn literal_range(&self) -> (i64, i64) {
        match self.features {
            _ if !self.has(LargeLiterals) => (-1000, 1000),
            _ if self.has(Wide) && self.has(Huge) => (i64::MIN, i64::MAX),
            _ if self.has(Wide) => (-(1 << 53), 1 << 53),
            _ => (i32::MIN.into(), i32::MAX.into()),
        }
    }

    fn signed(&mut self, size: i64) -> i64 {
        if self.dice.percent(30) { -size } else { size }
    }

    /// One that can be added up for a while without leaving the range.
    pub(super) fn ordinary_integer(&mut self) -> i64 {
        let (low, high) = match self.dice.below(16) {
            0 => return 0,
            1 | 2 => return self.recent,
            3 => return (self.recent + self.signed(1)).clamp(-1000, 1000),
            4 | 5 => (1, 9),
            13.. if self.has(LargeLiterals) => (1000, 60_000),
            6..10 => (10, 99),
            _ => (100, 999),
        };
        let size = self.dice.between(low, high);
        self.recent = self.signed(size.into());
        self.recent
    }

    /// At or beside a power of two or of ten, or just long.
    pub(super) fn extreme_integer(&mut self) -> i64 {
        let (least, greatest) = self.literal_range();
        let widest = (greatest - 1).ilog2() + 1;
        let size = match self.dice.below(8) {
            0..3 => 1i128 << widest,
            3 | 4 => 1 << self.dice.one_of(&[7, 8, 15, 16, 24, 30, 31, 31, 32, 53, 62]).min(widest),
            5 => 10i128.pow(1 + self.dice.below(greatest.ilog10() as usize) as u32),
            _ => (self.dice.bits() >> (64 - widest + self.dice.below(widest as usize / 2) as u32))
                .into(),
        };
        let size = size + self.dice.one_of(&[0, -1, 0, -1, 1, -2]);
        let value = if self.dice.percent(45) { -size } else { size };
        value.clamp(least.into(), greatest.into()) as i64
    }

    /// Extreme values go everywhere only if no result can leave the range.
    pub(super) fn int_literal(&mut self) -> Expr {
        let is_safe = self.program.wraps || self.has(Wide) && self.has(Huge);
        let value = match is_safe && self.dice.percent(12) {
            true => self.extreme_integer(),
            false => self.ordinary_integer(),
        };
        self.literal(value)
    }

    /// A fraction that a double holds exactly, or one that it does not.
    pub(super) fn ordinary_real(&mut self) -> f64 {
        let (denominator, most) =
            self.dice.one_of(&[(4, 14), (10, 9), (10, 9), (1, 99), (8, 999), (100, 9999)]);
        let numerator = self.dice.between(0, most);
        self.signed(numerator.into()) as f64 / f64::from(denominator)
    }

    pub(super) fn extreme_real(&mut self) -> f64 {
        let size = match self.dice.below(11) {
            0 => 0.0,
            1 | 2 => self.dice.one_of(EDGES),
            3 => 2f64.powi(self.dice.between(-70, 70)),
            5 => f64::from(self.dice.between(1, 999)) * 2f64.powi(self.dice.between(-40, 70)),
            6 => {
                f64::from_bits(self.dice.bits() >> self.dice.one_of(&[1, 1, 12, 40])).min(f64::MAX)
            }
            choice => {
                let digits = self.dice.bits() % 10u64.pow(self.dice.one_of(&[1, 2, 4, 9, 17]));
                let reach = if choice == 4 { 290 } else { 20 };
                let text = format!("{digits}e{}", self.dice.between(-reach, reach));
                text.parse().unwrap_or_default()
            }
        };
        if self.dice.percent(35) { -size } else { size }
    }

    pub(super) fn real_literal(&mut self) -> Expr {
        let is_extreme = self.sometimes(FineReals, 20);
        let value = if is_extreme { self.extreme_real() } else { self.ordinary_real() };
        self.node(ExprKind::Real(value), Type::Real)
    }

    pub(super) fn text_literal(&mut self) -> Expr {
        let text = if self.dice.percent(15) { "" } else { self.dice.one_of(TEXTS) };
        self.node(ExprKind::Text(text), Type::Text)
    }
}
