//! A test oracle, fuzzer and grader for operational semantics.
//!
//! This crate is the `lockstep` command and the entry points of its libFuzzer targets. To run the
//! interpreters from Rust, use [`lockstep_oracle`].

mod campaign;
mod classroom;
mod cli;
mod custom;
mod excerpt;
mod files;
mod grade;
mod jvm;
mod lookup;
mod mutants;
mod outside;
mod panics;
mod programs;
mod report;
mod source;
mod suite;
mod targets;
mod trace;

pub use cli::main;
pub use targets::fuzz;
