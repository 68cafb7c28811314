//! Generates, evaluates, lowers and shrinks well-typed programs.
