//! The values of literal tokens.

use std::borrow::Cow;
use std::iter::Peekable;
use std::str::Chars;

use super::unsupported;
use crate::text::{Diagnostic, Parse, Span};

fn without_underscores(text: &str) -> Cow<'_, str> {
    if text.contains('_') { text.replace('_', "").into() } else { text.into() }
}

/// Whether each run of underscores stands between two digits.
fn is_grouped(text: &str, radix: u32) -> bool {
    let is_digit = |it: char| it.is_digit(radix);
    let mut groups = text.split('_').filter(|group| !group.is_empty());
    let first = groups.next().unwrap_or_default();
    !text.ends_with('_')
        && groups
            .try_fold(first, |before, group| {
                (before.ends_with(is_digit) && group.starts_with(is_digit)).then_some(group)
            })
            .is_some()
}

pub(super) fn is_two_to_31(text: &str) -> bool {
    text.starts_with('2') && is_grouped(text, 10) && without_underscores(text) == "2147483648"
}

pub(super) fn int(text: &str, span: Span) -> Parse<i32> {
    if text.ends_with(['l', 'L']) {
        return Err(unsupported(span, "a `long` literal"));
    }
    let digits = without_underscores(text);
    let bits = |digits, radix| u32::from_str_radix(digits, radix).map(u32::cast_signed);
    let value = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => bits(&digits[2..], 16),
        [b'0', b'b' | b'B', ..] => bits(&digits[2..], 2),
        [b'0', _, ..] => bits(&digits[1..], 8),
        _ => digits.parse(),
    };
    let radix = if text.contains(['x', 'X']) { 16 } else { 10 };
    let value = value.ok().filter(|_| is_grouped(text, radix));
    value.ok_or_else(|| Diagnostic::syntax(span, "this number is not an `int`"))
}

pub(super) fn double(text: &str, span: Span) -> Parse<f64> {
    if text.ends_with(['f', 'F']) {
        return Err(unsupported(span, "a `float` literal"));
    }
    if !is_grouped(text, 10) {
        return Err(Diagnostic::syntax(span, "an underscore must stand between digits"));
    }
    let digits = without_underscores(text.trim_end_matches(['d', 'D']));
    let mut mantissa = digits.chars().take_while(|digit| !matches!(digit, 'e' | 'E'));
    let is_zero = mantissa.all(|digit| matches!(digit, '0' | '.'));
    let value = digits.parse::<f64>().ok();
    let value = value.filter(|value| value.is_finite() && (*value != 0.0 || is_zero));
    value.ok_or_else(|| Diagnostic::syntax(span, "this number is out of a `double`'s range"))
}

pub(super) fn char(text: &str, span: Span) -> Parse<u16> {
    match units(text, span)?[..] {
        [unit] => Ok(unit),
        _ => Err(Diagnostic::syntax(span, "a `char` literal holds exactly one character")),
    }
}

pub(super) fn string(text: &str, span: Span) -> Parse<String> {
    if !text.contains('\\') {
        return Ok(text[1..text.len() - 1].to_owned());
    }
    String::from_utf16(&units(text, span)?)
        .map_err(|_| unsupported(span, "a string literal with an unpaired surrogate"))
}

/// The UTF-16 codes of what is between the quotes.
fn units(text: &str, span: Span) -> Parse<Vec<u16>> {
    let mut rest = text[1..text.len() - 1].chars().peekable();
    let mut units = Vec::new();
    while let Some(character) = rest.next() {
        if character == '\\' {
            let bad = || Diagnostic::syntax(span, "this literal has an unknown escape");
            let is_unicode = rest.peek() == Some(&'u');
            let unit = escape(&mut rest).ok_or_else(bad)?;
            // Java reads these as if the character itself stood there.
            if is_unicode
                && [b'\n', b'\r', b'\\', text.as_bytes()[0]].map(u16::from).contains(&unit)
            {
                return Err(unsupported(
                    span,
                    "a `\\u` escape of a line end, a backslash or the quote",
                ));
            }
            units.push(unit);
        } else {
            units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
        }
    }
    Ok(units)
}

/// Reads what follows a backslash.
fn escape(rest: &mut Peekable<Chars<'_>>) -> Option<u16> {
    let code = match rest.next()? {
        'b' => 8,
        't' => 9,
        'n' => 10,
        'f' => 12,
        'r' => 13,
        's' => 32,
        quoted @ ('"' | '\'' | '\\') => quoted.into(),
        'u' => {
            while rest.next_if_eq(&'u').is_some() {}
            (0..4).try_fold(0, |code, _| Some(code * 16 + rest.next()?.to_digit(16)?))?
        }
        first => {
            let mut code = first.to_digit(8)?;
            for _ in 0..if code < 4 { 2 } else { 1 } {
                let Some(digit) = rest.next_if(|digit| digit.is_digit(8)) else { break };
                code = code * 8 + digit.to_digit(8)?;
            }
            code
        }
    };
    code.try_into().ok()
}
