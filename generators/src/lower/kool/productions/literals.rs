//! Integers and strings, with those at a boundary drawn often.

use std::fmt::Write;

use dashu_int::IBig;

use super::syntax::Expr;
use crate::generate::Dice;

/// The widths at which an interpreter's integers, or its doubles, may give out.
const WIDTHS: &[usize] = &[31, 63, 32, 64, 53, 62, 8, 16, 127, 128];

/// `wide` is the percentage that have more than two digits.
pub(super) fn integer(dice: &mut Dice, wide: usize) -> IBig {
    let size = match dice.percent(wide).then(|| dice.below(6)) {
        None if dice.percent(40) => dice.below(100).into(),
        None => dice.below(8).into(),
        Some(0..=3) => (IBig::ONE << dice.one_of(WIDTHS)) + dice.between(-1, 1),
        Some(4) => IBig::from(10).pow(3 + dice.below(22)) - dice.below(2),
        Some(_) => (0..3 + dice.below(28)).fold(IBig::ZERO, |it, _| it * 10 + dice.below(10)),
    };
    if dice.percent(20 + wide / 3) { -size } else { size }
}

/// Two of the integers on which a machine word's operators overflow.
pub(super) fn corners(dice: &mut Dice) -> (Expr, Expr) {
    let limit = IBig::ONE << dice.one_of(&[31, 63]);
    let corners = [-&limit, IBig::NEG_ONE, -&limit, IBig::NEG_ONE, &limit - 1, limit, IBig::ONE];
    let mut corner = || Expr::Int(corners[dice.below(corners.len())].clone());
    (corner(), corner())
}

/// Strings that look like other values, or like the language's own syntax, are among them.
pub(super) fn characters(dice: &mut Dice) -> String {
    const PIECES: &[&str] = &[
        "a", "b", "ab", "A", "n", "t", "0", "1", "-1", "true", " ", "'", "%d", "{}", "//", "/*",
        ";", "\n", "\t", "\r", "\x0c", "\"", "\\", "\\", "é", "λ", "𝛌",
    ];
    (0..dice.one_of(&[1, 1, 0, 2, 2, 3, 5])).map(|_| dice.one_of(PIECES)).collect()
}

/// A literal for these characters, in one of its spellings.
pub(super) fn text(dice: &mut Dice, characters: String) -> Expr {
    let mut spelling = String::new();
    for character in characters.chars() {
        let number = u32::from(character);
        let form = if number > 0x7f || dice.percent(15) { 1 + dice.below(3) } else { 0 };
        _ = match (form, character) {
            (0, '\x0c') => write!(spelling, "\\f"),
            (0, '\'') => write!(spelling, "'"),
            (0, _) => write!(spelling, "{}", character.escape_default()),
            (1, _) if number <= 0x7f => write!(spelling, "\\x{number:02x}"),
            (1 | 2, _) if number <= 0xffff => write!(spelling, "\\u{number:04X}"),
            _ => write!(spelling, "\\U{number:08x}"),
        };
    }
    Expr::Text(characters, spelling)
}
