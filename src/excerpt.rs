//! Long lines cut down to the part that matters.

/// The most characters to show.
const WIDTH: usize = 100;

/// The line, or if it is long the part around this column, with `…` for the rest. Control
/// characters are escaped, so that they show and cannot drive the terminal.
pub(crate) fn around(line: &str, column: usize) -> String {
    let length = line.chars().count();
    let start = column.saturating_sub(WIDTH / 3).min(length.saturating_sub(WIDTH));
    let mut shown = String::from(if start > 0 { "…" } else { "" });
    for character in line.chars().skip(start).take(WIDTH) {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown + if start + WIDTH < length { "…" } else { "" }
}

/// How many characters two lines have in common at their start.
pub(crate) fn common_start(left: &str, right: &str) -> usize {
    left.chars().zip(right.chars()).take_while(|(left, right)| left == right).count()
}
