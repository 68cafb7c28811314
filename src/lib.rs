//! A test oracle, fuzzer and grader for operational semantics.
