//! One generator of well-typed programs for all of Lockstep's languages.
//!
//! A [`Generator`] writes a portable program, and a model of its own works out the answer. The
//! resulting [`Sample`] lowers to each language that can express it, and can be shrunk.

mod generate;
mod generator;
mod lower;
mod model;
mod portable;
mod recipe;
mod sample;
mod shrink;

pub use generator::{Generator, Options};
pub use lower::static_probes;
pub use sample::{Lowered, Sample};
pub use shrink::reduce::reduce;

/// What every generated program is given to read. Few read any of it.
pub const INPUT: &str = "7 -3 12\n";

#[cfg(test)]
mod tests;
