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
