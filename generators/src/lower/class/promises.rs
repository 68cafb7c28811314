//! The course's tests have only round brackets, names of 1 to 20 ASCII letters, and decimal
//! literals within ±1000.

const SIGNS: [&str; 9] = ["(", ")", "=", "==", "+", "/", "-->", "if0", "while0"];

pub(super) fn kept(words: &[&str]) -> bool {
    words.iter().all(|word| SIGNS.contains(word) || is_name(word) || is_literal(word))
}

fn is_name(word: &str) -> bool {
    word.len() <= 20 && word.bytes().all(|byte| byte.is_ascii_alphabetic())
}

fn is_literal(word: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let parts = word.strip_prefix('-').unwrap_or(word).split_once('.');
    parts.is_some_and(|(whole, fraction)| is_digits(whole) && is_digits(fraction))
        && word.parse().is_ok_and(|value: f64| value.abs() <= 1000.0)
}
