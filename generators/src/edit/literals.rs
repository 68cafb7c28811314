//! Other values for a literal, in the spelling that it has.

use crate::generate::Dice;

/// The widths at which the types of one language or another run out.
const WIDTHS: [u32; 10] = [5, 7, 8, 16, 24, 31, 32, 53, 63, 64];

const ESCAPES: [&str; 6] = ["\\n", "\\t", "\\\"", "\\\\", " ", "0"];

pub(super) fn number(old: &str, dice: &mut Dice<'_>) -> Option<String> {
    let (sign, digits) = old.split_at(usize::from(old.starts_with('-')));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let whole: u128 = whole.parse().ok()?;
    let step = dice.below(3) as u128;
    let whole = match dice.below(8) {
        0 => 0,
        1 => whole,
        2 | 3 => whole.saturating_add(step).saturating_sub(1),
        4 => dice.below(10) as u128,
        5 => 10u128.pow(dice.below(10) as u32) + step - 1,
        _ => (1u128 << dice.one_of(&WIDTHS)) + step - 1,
    };
    let sign = if dice.percent(30) { if sign.is_empty() { "-" } else { "" } } else { sign };
    if fraction.is_empty() {
        return Some(format!("{sign}{whole}"));
    }
    let fraction = match dice.below(5) {
        0 => "0".to_owned(),
        1 => fraction.to_owned(),
        2 => dice.below(10).to_string(),
        3 => format!("{:03}", dice.below(1000)),
        _ => format!("{}1", "0".repeat(dice.below(17))),
    };
    Some(format!("{sign}{whole}.{fraction}"))
}

pub(super) fn quoted(old: &str, dice: &mut Dice<'_>) -> Option<String> {
    let quote = old.get(..1)?;
    let inside = old.strip_prefix(quote)?.strip_suffix(quote)?;
    let inside = match dice.below(5) {
        0 => String::new(),
        1 => inside.repeat(2),
        2 => dice.one_of(&ESCAPES).to_owned(),
        3 => char::from(b'A' + dice.below(26) as u8).to_string(),
        _ => format!("{inside}{}", dice.one_of(&ESCAPES)),
    };
    Some(format!("{quote}{inside}{quote}"))
}
