//! The bytes are the file of a `kool` program.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| lockstep::fuzz("parse-kool", bytes));
