//! Identifiers that are legal in all five languages.

use std::fmt::{self, Write};

/// A stem and a serial number, spelled in letters only: `x`, `xB`, `xC`, … `xBA`.
///
/// The stems `t`, `u`, `v` and `w`, and class names longer than a letter, are left to lowerings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name {
    pub(crate) stem: &'static str,
    pub(crate) serial: u32,
}

impl Name {
    pub(crate) const VARIABLES: &[&str] = &["x", "y", "n", "a", "b", "p", "q"];
    pub(crate) const FIELDS: &[&str] = &["x", "f", "n", "g", "y", "h"];
    pub(crate) const METHODS: &[&str] = &["m", "get", "put", "step", "run", "mix"];
    pub(crate) const CLASSES: &[&str] = &["A", "B", "C", "D", "E", "F"];
    pub(crate) const TRAITS: &[&str] = &["T", "U", "V", "W"];

    pub(crate) const fn new(stem: &'static str) -> Self {
        Self { stem, serial: 0 }
    }

    pub(crate) fn numbered(self, serial: u32) -> Self {
        Self { serial, ..self }
    }

    /// The names of a pool in turn, then again with each serial number.
    pub(crate) fn nth(pool: &[&'static str], index: usize) -> Self {
        Self { stem: pool[index % pool.len()], serial: (index / pool.len()) as u32 }
    }

    /// Appends the name, faster than `write!` does.
    pub(crate) fn spell(self, text: &mut String) {
        text.push_str(self.stem);
        text.extend(self.suffix());
    }

    fn suffix(self) -> impl Iterator<Item = char> {
        let digits = self.serial.checked_ilog(26).map_or(0, |highest| highest + 1);
        (0..digits)
            .rev()
            .map(move |place| char::from(b'A' + (self.serial / 26u32.pow(place) % 26) as u8))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.stem)?;
        self.suffix().try_for_each(|letter| f.write_char(letter))
    }
}
