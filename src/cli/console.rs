//! A running program's connection to standard input and output.

use std::io::{self, BufRead, Read, Write};

use lockstep_oracle::Console;

use super::{Stdout, TROUBLE, note};
use crate::files;

/// Reads only when the program does, so that one which never reads never waits.
pub(super) struct Terminal {
    /// Input that is not yet handed over.
    pub(super) pending: Option<String>,
    /// Whether standard input follows that.
    pub(super) reads_stdin: bool,
    /// Where output is shown as it is printed, if anywhere.
    pub(super) echo: Option<Stdout>,
}

impl Console for Terminal {
    fn read_line(&mut self) -> Option<String> {
        if self.pending.is_some() || !self.reads_stdin {
            return self.pending.take();
        }
        let mut stdin = io::stdin().lock().take(files::DATA_BYTES as u64);
        let mut bytes = Vec::new();
        or_exit(stdin.read_until(b'\n', &mut bytes));
        // UTF-16 cannot be cut at a byte, and nobody types it.
        if bytes.contains(&0) {
            or_exit(stdin.read_to_end(&mut bytes));
        }
        if stdin.limit() == 0 {
            let limit = files::DATA_BYTES >> 20;
            or_exit::<()>(Err(io::Error::other(format!("a line of input is over {limit} MiB"))));
        }
        (!bytes.is_empty()).then(|| files::decode(&bytes))
    }

    fn write(&mut self, text: &str) {
        if let Some(out) = &mut self.echo {
            or_exit(out.write_all(text.as_bytes()).and_then(|()| out.flush()));
        }
    }
}

/// A run cannot be stopped from inside, and must not go on once nobody is listening.
fn or_exit<T>(result: io::Result<T>) -> T {
    result.unwrap_or_else(|error| {
        note(format_args!("error: {error}"));
        std::process::exit(TROUBLE.into())
    })
}
