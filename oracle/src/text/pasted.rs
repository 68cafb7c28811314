//! Names for the characters that slides and word processors put in place of ASCII.

/// Says what is wrong with a character that starts no token.
pub(crate) fn describe(character: char) -> String {
    let code = format!("U+{:04X}", u32::from(character));
    match lookalike(character) {
        Some((name, cure)) => format!("found {name} ({code}), perhaps pasted: {cure}"),
        None if character.is_ascii_graphic() => format!("unexpected `{character}`"),
        None if character.is_alphanumeric() => format!("unexpected `{character}` ({code})"),
        None => format!("unexpected character {code}"),
    }
}

/// Says that a literal which starts with `quote` has no end on this line.
pub(crate) fn unclosed(quote: char, line: &str) -> String {
    let (literal, cure) = if quote == '"' { ("string", DOUBLE) } else { ("character", SINGLE) };
    let message = format!("this {literal} is not closed on its line");
    match line.chars().any(|character| lookalike(character) == Some(cure)) {
        true => format!("{message}; it holds {}, perhaps pasted: {}", cure.0, cure.1),
        false => message,
    }
}

const SINGLE: (&str, &str) = ("a curly single quote", "type `'`");
const DOUBLE: (&str, &str) = ("a curly double quote", "type `\"`");

/// The character's name, and what to do about it.
fn lookalike(character: char) -> Option<(&'static str, &'static str)> {
    const HYPHENS: &str = "type ASCII hyphens, as in `-` or `-->`";
    Some(match character {
        '\u{2018}' | '\u{2019}' | '\u{201A}' => SINGLE,
        '\u{201C}' | '\u{201D}' | '\u{201E}' => DOUBLE,
        '\u{00A0}' | '\u{2007}' | '\u{202F}' => ("a non-breaking space", "type a plain space"),
        '\u{2000}'..='\u{200A}' | '\u{3000}' => ("a typeset space", "type a plain space"),
        '\u{200B}'..='\u{200D}' | '\u{FEFF}' => ("a zero-width character", "delete it"),
        '\u{00AD}' => ("a soft hyphen", "delete it"),
        '\u{2010}'..='\u{2012}' => ("a typeset hyphen", HYPHENS),
        '\u{2013}' => ("an en dash", HYPHENS),
        '\u{2014}' | '\u{2015}' => ("an em dash", HYPHENS),
        '\u{2212}' => ("a typeset minus sign", "type `-`"),
        '\u{2192}' | '\u{27F6}' => ("a typeset arrow", "spell it in ASCII, as `->` or `-->`"),
        '\u{00D7}' | '\u{2217}' => ("a typeset multiplication sign", "type `*`"),
        '\u{00F7}' | '\u{2215}' => ("a typeset division sign", "type `/`"),
        '\u{2264}' | '\u{2265}' | '\u{2260}' => ("a typeset comparison", "type `<=`, `>=` or `!=`"),
        '\u{2026}' => ("an ellipsis", "write out what it stands for"),
        _ => return None,
    })
}
