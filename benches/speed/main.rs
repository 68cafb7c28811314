//! Measures Lockstep and PLT Redex in one run, and prints the manual's tables.
//!
//! `cargo bench --bench speed` takes a few minutes, and wants a quiet machine. With `-- --quick`
//! the sizes are a twentieth, which shows that it works and little more.

mod campaigns;
mod growth;
mod machines;
mod process;
mod programs;
mod redex;
mod table;

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use lockstep_oracle::limits;

/// What every size is divided by.
#[derive(Clone, Copy)]
struct Scale(u64);

impl Scale {
    fn of(self, size: u64) -> u64 {
        (size / self.0).max(1)
    }
}

fn bench_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("benches").join(name)
}

fn main() -> Result<()> {
    let has = |flag: &str| std::env::args().any(|argument| argument == flag);
    // `cargo test --all-targets` runs this too, without the flag.
    if !has("--bench") {
        return Ok(());
    }
    let scale = Scale(if has("--quick") { 20 } else { 1 });
    let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES);
    thread.spawn(move || measure(scale))?.join().map_err(|_| anyhow!("a measurement panicked"))?
}

fn measure(scale: Scale) -> Result<()> {
    println!("{}\n", process::hardware());
    let redex = redex::measure(scale)?;
    if redex.is_none() {
        println!("There is no `racket` on PATH, so Redex is left out.\n");
    }
    let steps = machines::count_to_a_million()?;
    redex::comparison(redex, steps, &campaigns::small_programs(scale)?).print();
    let mut tables = vec![machines::table(scale)?, growth::table(scale)?];
    tables.extend(campaigns::tables(scale)?);
    tables.push(process::start_up()?);
    tables.iter().for_each(table::Table::print);
    Ok(())
}
