//! The bytes decide a generated program, on which all languages and the model must agree.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| lockstep::fuzz("differential", bytes));
