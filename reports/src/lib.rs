//! Result documents, and one renderer for each format.

pub mod campaign;
mod escape;
pub mod grade;
pub mod render;
