//! Appending to a program's text, several times faster than `write!`.

use crate::portable::Name;

/// `put!(text, "int ", name, " = ", 3)` appends each piece to the `&mut String`.
macro_rules! put {
    ($text:expr, $($piece:expr),+ $(,)?) => {{
        $($crate::lower::text::Piece::put(&$piece, $text);)+
    }};
}
pub(crate) use put;

pub(crate) trait Piece {
    fn put(&self, text: &mut String);
}

impl Piece for &str {
    fn put(&self, text: &mut String) {
        text.push_str(self);
    }
}

impl Piece for Name {
    fn put(&self, text: &mut String) {
        self.spell(text);
    }
}

impl Piece for i32 {
    fn put(&self, text: &mut String) {
        text.push_str(itoa::Buffer::new().format(*self));
    }
}

impl Piece for i64 {
    fn put(&self, text: &mut String) {
        text.push_str(itoa::Buffer::new().format(*self));
    }
}

/// A finite real, in digits with a point and no exponent.
pub(crate) struct Decimal(pub(crate) f64);

impl Piece for Decimal {
    fn put(&self, text: &mut String) {
        match self.0 {
            whole if whole.fract() == 0.0 && whole.abs() < 1e9 => {
                put!(
                    text,
                    if whole.is_sign_negative() { "-" } else { "" },
                    whole.abs() as i32,
                    ".0"
                )
            }
            value => put!(text, &*value.to_string(), if value.fract() == 0.0 { ".0" } else { "" }),
        }
    }
}

/// The pieces, with a separator between each two.
pub(crate) struct Joined<'a, T>(pub(crate) &'a [T], pub(crate) &'static str);

impl<T: Piece> Piece for Joined<'_, T> {
    fn put(&self, text: &mut String) {
        for (index, piece) in self.0.iter().enumerate() {
            put!(text, if index == 0 { "" } else { self.1 }, *piece);
        }
    }
}

/// The declarations, in order, of those names that a text has, directly or through each other.
pub(crate) fn needed_by(
    text: &str,
    names: &[Name],
    declare: impl Fn(usize, &mut String),
) -> String {
    let mut written = vec![String::new(); names.len()];
    while let Some(next) = (0..names.len()).find(|&at| {
        let stem = names[at].stem;
        written[at].is_empty()
            && (text.contains(stem) || written.iter().any(|it| it.contains(stem)))
    }) {
        declare(next, &mut written[next]);
    }
    written.concat()
}
