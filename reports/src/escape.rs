//! Keeps users' text as text, whatever it is written into. HTML templates escape by themselves.

use std::borrow::Cow;

/// Spells out the characters that XML forbids or a terminal obeys, as `\u{1b}`. Line feeds and
/// tabs stay.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let hidden = |c: char| {
        (c.is_control() && c != '\n' && c != '\t')
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    if !text.contains(hidden) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if hidden(c) { shown.extend(c.escape_unicode()) } else { shown.push(c) }
    }
    Cow::Owned(shown)
}

/// At most about `bytes` of a text: its start and its end, with a note of what is left out.
pub(crate) fn clipped(text: &str, bytes: usize) -> Cow<'_, str> {
    if text.len() <= bytes {
        return Cow::Borrowed(text);
    }
    let head = text.floor_char_boundary(bytes / 2);
    let tail = text.ceil_char_boundary(text.len() - bytes / 2);
    let left_out = text[head..tail].chars().count();
    Cow::Owned(format!("{} ⋯ {left_out} characters left out ⋯ {}", &text[..head], &text[tail..]))
}

/// A short text on one line, with `⏎` for its line breaks.
pub(crate) fn one_line(text: &str) -> String {
    clipped(text.trim(), 400).lines().collect::<Vec<_>>().join(" ⏎ ")
}

/// A name that is safe as one part of a path.
pub(crate) fn file_stem(name: &str) -> String {
    name.replace(|c: char| !c.is_ascii_alphanumeric() && c != '-', "_")
}
