//! The `lockstep` command.

/// A campaign builds and drops many small trees, and spends a quarter of its time in the system's
/// allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    lockstep::main()
}
