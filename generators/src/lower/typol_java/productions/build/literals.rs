//! Literals: the boundaries of each type, in each of Java's spellings.

use super::super::table::Type;
use super::super::tree::Expr;
use super::super::value::{Binary, Origin, Value};
use super::Builder;

const INTS: &[i32] = &[
    0,
    1,
    -1,
    i32::MAX,
    i32::MIN,
    31,
    32,
    33,
    -32,
    65_535,
    65_536,
    46_341,
    255,
    1 << 30,
    -i32::MAX,
];
const DOUBLES: &[f64] = &[
    0.0,
    -0.0,
    0.1,
    0.2,
    0.5,
    -0.5,
    1.0,
    -1.5,
    2.5,
    0.001,
    1e7,
    9_999_999.0,
    65_536.5,
    1e10,
    -1e10,
    2_147_483_647.5,
    -2_147_483_648.5,
    9_007_199_254_740_992.0,
    f64::MAX,
    f64::MIN_POSITIVE,
    5e-324,
];
const CHARS: &[u16] = &[
    0, 1, 8, 9, 10, 12, 13, 32, 34, 39, 48, 92, 127, 233, 255, 0x3bb, 0x8000, 0xd840, 0xdc00,
    0xffff,
];
const STRINGS: &[&str] = &[
    "a",
    "b",
    "ab",
    "",
    "",
    " ",
    "1",
    "null",
    "true",
    "A",
    "a\"b",
    "\\",
    "\t|",
    "x\ny",
    "'",
    "//",
    "Aa",
    "BB",
    "overflowing hash",
    "\u{e9}",
    "\u{20000}",
];

impl Builder {
    /// A literal of a primitive type or `String`, or a constant that has no literal.
    pub(super) fn literal(&mut self, ty: Type) -> Expr {
        if self.dice.percent(20)
            && let Some(earlier) = self.dice.pick(self.literals.iter().filter(|it| it.ty == ty))
        {
            return earlier.clone();
        }
        self.fresh_literal(ty)
    }

    pub(super) fn fresh_literal(&mut self, ty: Type) -> Expr {
        let literal = match ty {
            Type::INT => self.int(),
            Type::DOUBLE => self.double(),
            Type::CHAR => {
                let letter = u16::from(b'a') + self.dice.below(26) as u16;
                let unit = if self.dice.percent(35) { self.dice.one_of(CHARS) } else { letter };
                Expr::literal(self.quoted('\'', &[unit]), ty, Value::Char(unit))
            }
            Type::BOOLEAN => {
                let value = self.dice.percent(50);
                Expr::literal(value.to_string(), ty, Value::Boolean(value))
            }
            _ => {
                let most = if self.dice.percent(50) { STRINGS.len() } else { 4 };
                let units: Vec<u16> = self.dice.one_of(&STRINGS[..most]).encode_utf16().collect();
                Expr::literal(self.quoted('"', &units), ty, Value::text(units, Origin::Interned))
            }
        };
        self.literals.push(literal.clone());
        literal
    }

    fn int(&mut self) -> Expr {
        let value = match self.dice.below(10) {
            0..=2 => self.dice.between(0, 9),
            3..=4 => self.dice.between(-9, 9),
            5 => self.dice.between(-130, 130),
            6..=8 => self.dice.one_of(INTS),
            _ => self.dice.bits() as i32 >> self.dice.below(24),
        };
        let spelling = match self.dice.below(24) {
            20 => format!("{value:#x}"),
            21 => format!("0{value:o}"),
            22 if (0..256).contains(&value) => format!("{value:#b}"),
            23 if value >= 1000 => format!("{}_{:03}", value / 1000, value % 1000),
            _ => value.to_string(),
        };
        Expr::literal(spelling, Type::INT, Value::Int(value))
    }

    fn double(&mut self) -> Expr {
        let value = match self.dice.below(12) {
            0..=2 => f64::from(self.dice.between(-20, 20)) / 4.0,
            3..=4 => f64::from(self.dice.between(-99, 99)) / 10.0,
            5..=8 => self.dice.one_of(DOUBLES),
            9 => self.any_double(),
            // NaN and the infinities.
            _ => {
                let dividend = f64::from(self.dice.between(-1, 1));
                return self.spelled(dividend).binary(Binary::Divide, self.spelled(0.0));
            }
        };
        self.spelled(value)
    }

    /// Of any magnitude, with few digits, few bits or many of both.
    pub(super) fn any_double(&mut self) -> f64 {
        let twos = match self.dice.below(8) {
            0..=1 => self.dice.between(-14, 30),
            2 => self.dice.between(-70, 52),
            3..=5 => self.dice.between(50, 90),
            6 => self.dice.between(-1074, 1020),
            _ => self.dice.between(-1074, -1015),
        };
        let fraction = self.dice.bits() >> 12;
        let size = match self.dice.below(5) {
            0 => {
                let (digits, tens) = (1 + (fraction >> self.dice.between(38, 52)), twos * 3 / 10);
                format!("{digits}e{}", tens - digits.ilog10() as i32).parse().unwrap_or(1.0)
            }
            kind => {
                let dropped = [52, self.dice.between(20, 51), 0, 0][kind - 1];
                let leading = f64::from_bits(1f64.to_bits() | fraction >> dropped << dropped);
                leading * 2f64.powi(twos / 2) * 2f64.powi(twos - twos / 2)
            }
        };
        if self.dice.percent(15) { -size } else { size }
    }

    pub(super) fn spelled(&mut self, value: f64) -> Expr {
        let plain = format!("{value:?}");
        let spelling = match (self.dice.below(16), plain.strip_suffix(".0")) {
            (12, _) => format!("{value:E}"),
            (13, Some(whole)) => format!("{whole}d"),
            (14, Some(whole)) => format!("{whole}."),
            (15, None) if plain.starts_with("0.") => plain[1..].to_owned(),
            _ => plain,
        };
        Expr::literal(spelling, Type::DOUBLE, Value::Double(value))
    }

    fn quoted(&mut self, quote: char, units: &[u16]) -> String {
        let mut text = String::from(quote);
        for &unit in units {
            let named = [8, 9, 10, 12, 13, 34, 39, 92].iter().position(|&code| code == unit);
            match named {
                _ if unit < 256 && self.dice.percent(4) => text += &format!("\\{unit:03o}"),
                Some(nth) => text.extend(['\\', char::from(b"btnfr\"'\\"[nth])]),
                None if (32..127).contains(&unit) => text.push(char::from(unit as u8)),
                None if unit < 256 && units.len() == 1 => text += &format!("\\{unit:o}"),
                None => text += &format!("\\u{unit:04x}"),
            }
        }
        text.push(quote);
        text
    }
}
