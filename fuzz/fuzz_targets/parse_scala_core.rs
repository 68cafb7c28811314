//! The bytes are the file of a `scala-core` program.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| lockstep::fuzz("parse-scala-core", bytes));
