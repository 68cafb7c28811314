//! Standard output and error, without the panics of `println!` on a closed pipe or a full disk.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use anyhow::Result;
use serde::Serialize;

/// Buffered standard output whose errors say what failed. Flush it, or the last error is lost.
pub(crate) struct Stdout(BufWriter<io::Stdout>);

impl Stdout {
    pub(crate) fn new() -> Self {
        Self(BufWriter::with_capacity(1 << 16, io::stdout()))
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).map_err(explain)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().map_err(explain)
    }
}

fn explain(error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write to standard output: {error}"))
}

/// Puts this text, as it is, on standard output.
pub(crate) fn print(text: impl Display) -> Result<()> {
    let mut out = Stdout::new();
    write!(out, "{text}")?;
    Ok(out.flush()?)
}

/// Puts one JSON document and a line feed on standard output.
pub(crate) fn print_json(document: &impl Serialize) -> Result<()> {
    let mut out = Stdout::new();
    serde_json::to_writer(&mut out, document)?;
    writeln!(out)?;
    Ok(out.flush()?)
}

/// Puts a line on standard error. If that fails, there is nowhere left to say so.
pub(crate) fn note(line: impl Display) {
    io::stderr().write_all(format!("{line}\n").as_bytes()).ok();
}
