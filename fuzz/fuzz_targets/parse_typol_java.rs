//! The bytes are the file of a `typol-java` program.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| lockstep::fuzz("parse-typol-java", bytes));
