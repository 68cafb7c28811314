//! Indented text, for printers.

use std::fmt::{self, Display, Write};

#[derive(Default)]
pub(crate) struct Lines {
    text: String,
    indent: usize,
}

impl Lines {
    /// Adds to the current line.
    pub(crate) fn put(&mut self, text: impl Display) {
        // Writing to a `String` cannot fail.
        let _ = write!(self.text, "{text}");
    }

    /// Starts a new line, unless nothing has been written yet, and adds to it.
    pub(crate) fn line(&mut self, text: impl Display) {
        // Deeper indentation helps no reader, and would make deep programs quadratic in size.
        const WIDEST: usize = 80;
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.text.extend(std::iter::repeat_n(' ', self.indent.min(WIDEST)));
        self.put(text);
    }

    /// Indents the lines that `body` starts by `width` more spaces.
    pub(crate) fn indented(&mut self, width: usize, body: impl FnOnce(&mut Self)) {
        self.indent += width;
        body(self);
        self.indent -= width;
    }

    /// The text, with a final newline.
    pub(crate) fn finish(mut self) -> String {
        self.text.push('\n');
        self.text
    }
}

/// Displays the items with a separator between them.
pub(crate) fn joined<I>(items: I, separator: &str) -> impl Display
where
    I: IntoIterator<Item: Display> + Clone,
{
    fmt::from_fn(move |f| {
        for (index, item) in items.clone().into_iter().enumerate() {
            f.write_str(if index == 0 { "" } else { separator })?;
            item.fmt(f)?;
        }
        Ok(())
    })
}
