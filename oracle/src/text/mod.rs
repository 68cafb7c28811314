//! What readers and printers share. Nothing here has any semantics in it.

pub(crate) mod cursor;
pub(crate) mod diagnostic;
pub(crate) mod json;
pub(crate) mod lines;
pub(crate) mod pasted;
pub(crate) mod symbol;

pub(crate) use cursor::{Cursor, Parse};
pub(crate) use diagnostic::{Diagnostic, Span};
pub(crate) use lines::{Lines, joined};
pub(crate) use symbol::Symbol;
