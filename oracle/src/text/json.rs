//! Reading JSON that is nested as deeply as a program may be, and no deeper.

use serde::de::DeserializeOwned;

use super::{Diagnostic, Span};
use crate::limits;

/// A level of a syntax tree is at most an object and an array.
const DEEPEST: usize = 2 * limits::NESTING + 64;

/// Parses a JSON document that may hold syntax trees, which `serde_json` alone refuses beyond
/// 128 levels.
pub fn parse_json<T: DeserializeOwned>(text: &str) -> Result<T, Diagnostic> {
    check_depth(text)?;
    limits::with_stack(|| {
        let mut reader = serde_json::Deserializer::from_str(text);
        reader.disable_recursion_limit();
        let value = T::deserialize(&mut reader)?;
        reader.end().map(|()| value)
    })
    .map_err(|error| locate(text, &error))
}

fn check_depth(text: &str) -> Result<(), Diagnostic> {
    let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > DEEPEST {
            let message = format!("the JSON nests more than {DEEPEST} levels deep");
            return Err(Diagnostic::new(Diagnostic::LIMIT, Span::new(at..at + 1), message));
        }
    }
    Ok(())
}

fn locate(text: &str, error: &serde_json::Error) -> Diagnostic {
    let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let at = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let at = text.floor_char_boundary(at);
    let message = match text[at..].chars().next() {
        Some(found) if error.is_syntax() && !found.is_ascii() => super::pasted::describe(found),
        _ => error.to_string(),
    };
    Diagnostic::syntax(Span::new(at..at), format!("bad JSON: {message}"))
}
