//! From bytes as editors and shells save them to text with plain line feeds.

use std::borrow::Cow;

use encoding_rs::WINDOWS_1252;

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
    Utf32(fn([u8; 4]) -> u32),
}

/// Decodes UTF-8, UTF-16 or UTF-32, drops a byte-order mark, and turns CRLF and CR into LF.
///
/// Bytes that are not UTF-8 are read as Windows-1252. That is harmless in a comment in any code
/// page, and lets a syntax error name a curly quote.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let text = match encoding(bytes) {
        Encoding::Utf8 => narrow(bytes),
        Encoding::Utf16(unit) => {
            let (units, rest) = bytes.as_chunks();
            characters(char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok), rest)
        }
        Encoding::Utf32(unit) => {
            let (units, rest) = bytes.as_chunks();
            characters(units.iter().copied().map(unit).map(char::from_u32), rest)
        }
    };
    // DOS tools end a file with Ctrl-Z.
    line_feeds(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}')).into_owned()
}

/// The bytes to save so that [`decode`] gives this text back. A program's output may start with a
/// zero, which without a byte-order mark would be taken for UTF-16.
pub(crate) fn encode(text: &str) -> String {
    let is_plain = matches!(encoding(text.as_bytes()), Encoding::Utf8);
    [if is_plain { "" } else { "\u{feff}" }, text].concat()
}

/// The text with every line ending as LF.
pub(crate) fn line_feeds(text: &str) -> Cow<'_, str> {
    if !text.contains('\r') {
        return text.into();
    }
    // A CRLF file that is written again in text mode on Windows has CR CR LF.
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into()
}

/// Whether [`decode`] has to guess a code page for these bytes.
pub(crate) fn is_legacy(bytes: &[u8]) -> bool {
    matches!(encoding(bytes), Encoding::Utf8) && str::from_utf8(bytes).is_err()
}

/// By the byte-order mark, or else by the zeros in a first character that is ASCII.
fn encoding(bytes: &[u8]) -> Encoding {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..0x80, 0, 0, 0, ..] => Encoding::Utf32(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..0x80, ..] => Encoding::Utf32(u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => Encoding::Utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => Encoding::Utf16(u16::from_be_bytes),
        _ => Encoding::Utf8,
    }
}

fn narrow(bytes: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}

/// Whatever is no character, such as half of one at the end, shows as U+FFFD.
fn characters(decoded: impl Iterator<Item = Option<char>>, rest: &[u8]) -> String {
    let cut_short = (!rest.is_empty()).then_some(None);
    decoded.chain(cut_short).map(|found| found.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

#[cfg(test)]
mod tests {
    use super::{decode, is_legacy};

    const TEXT: &str = "(é 𝛌)\n2\n";

    #[test]
    fn every_unicode_encoding_gives_the_same_text() {
        for text in [TEXT.to_owned(), format!("\u{feff}{TEXT}")] {
            let encodings: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in encodings {
                assert_eq!(decode(&bytes), TEXT);
                assert!(!is_legacy(&bytes));
            }
        }
    }

    #[test]
    fn every_line_ending_becomes_a_line_feed() {
        assert_eq!(decode(b"a\r\nb\rc\r\r\nd\r\re\n\x1a"), "a\nb\nc\nd\n\ne\n");
    }

    #[test]
    fn other_bytes_are_windows_1252() {
        assert_eq!(decode(b"\x93caf\xe9\x94"), "“café”");
        assert!(is_legacy(b"caf\xe9"));
    }

    #[test]
    fn half_a_character_is_not_dropped() {
        assert_eq!(decode(b"\xff\xfe1\x002"), "1\u{fffd}");
    }
}
