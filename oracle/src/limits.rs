//! The limits that every language shares.

/// The largest program text, in bytes.
pub const PROGRAM_BYTES: usize = 16 << 20;

/// The most tokens in a program. A token can cost hundreds of bytes once it is checked and traced.
pub const TOKENS: usize = 2_000_000;

/// The deepest syntax tree. Each operator of a chain such as `a + b + c` is one level.
pub const NESTING: usize = 2_000;

/// The steps that a run may take unless told otherwise.
pub const FUEL: u64 = 100_000_000;

/// The bytes that a configuration and its output may fill unless told otherwise.
pub const MEMORY_BYTES: usize = 512 << 20;

/// The branching states that a search visits unless told otherwise.
pub const SEARCH_STATES: usize = 1_000_000;

/// A thread with this much stack handles the deepest tree without allocating more.
pub const STACK_BYTES: usize = 48 << 20;

/// Runs work that recurses over a syntax tree, on a new stack if this thread's is too small.
pub(crate) fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_BYTES / 3 * 2, STACK_BYTES, work)
}
