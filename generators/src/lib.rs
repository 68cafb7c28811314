//! One generator of well-typed programs for all of Lockstep's languages.
//!
//! A [`Generator`] writes a portable program, and a model of its own works out the answer. The
//! resulting [`Sample`] lowers to each language that can express it, and can be shrunk. A
//! program in one language can then be [edited](edit()) into others.

mod edit;
mod flawed;
mod generate;
mod generator;
mod layout;
mod lower;
mod model;
mod portable;
mod promises;
mod recipe;
mod sample;
mod shrink;
mod without;

pub use edit::{Draft, edit};
pub use flawed::{Flawed, Flaws};
pub use generator::{Generator, Options};
pub use layout::laid_out;
pub use lower::static_probes;
pub use promises::keeps_promises;
pub use sample::{Lowered, Sample};
pub use shrink::reduce::reduce;
pub use without::Without;

/// What every generated program is given to read. Few read any of it.
pub const INPUT: &str = "7 -3\n12\n\n  4294967296\t0\n";

#[cfg(test)]
mod tests;
