//! Collecting what a run prints, without ever making it wait.

use std::io::{self, BufRead, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Instant;

/// One of a run's output streams. It keeps all that has been read from it.
pub(crate) struct Stream {
    chunks: Receiver<Vec<u8>>,
    bytes: Vec<u8>,
    position: usize,
    ended: bool,
    limit: usize,
    /// A process that has got away from its warden may hold the pipe open for ever.
    deadline: Instant,
}

impl Stream {
    /// Reads the pipe on a thread of its own, up to just past `limit` bytes. There it closes the
    /// pipe and calls `overflow`.
    pub(super) fn new(
        pipe: impl Read + Send + 'static,
        limit: usize,
        deadline: Instant,
        overflow: impl FnOnce() + Send + 'static,
    ) -> Self {
        let (sender, chunks) = mpsc::channel();
        thread::spawn(move || {
            let mut pipe = io::BufReader::with_capacity(1 << 16, pipe.take(limit as u64 + 1));
            loop {
                let chunk = match pipe.fill_buf() {
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    chunk => chunk.unwrap_or_default().to_vec(),
                };
                pipe.consume(chunk.len());
                if chunk.is_empty() || sender.send(chunk).is_err() {
                    break;
                }
            }
            if pipe.get_ref().limit() == 0 {
                overflow();
            }
        });
        Self { chunks, bytes: Vec::new(), position: 0, ended: false, limit, deadline }
    }

    fn receive(&mut self) -> bool {
        let patience = self.deadline.saturating_duration_since(Instant::now());
        self.ended =
            self.chunks.recv_timeout(patience).map(|chunk| self.bytes.extend(chunk)).is_err();
        !self.ended
    }

    /// Has the next read start from the first byte again.
    pub(in crate::grade) fn rewind(&mut self) {
        self.position = 0;
    }

    /// Whether a reader has come to the end.
    pub(in crate::grade) fn has_ended(&self) -> bool {
        self.ended
    }

    /// Waits for the end of the stream, or for its limit.
    pub(super) fn drain(&mut self) {
        while self.receive() {}
    }

    pub(super) fn overflowed(&self) -> bool {
        self.bytes.len() > self.limit
    }

    pub(super) fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

impl BufRead for Stream {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.position == self.bytes.len() {
            self.receive();
        }
        Ok(&self.bytes[self.position..])
    }

    fn consume(&mut self, amount: usize) {
        self.position += amount;
    }
}

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let amount = self.fill_buf()?.read(buffer)?;
        self.consume(amount);
        Ok(amount)
    }
}
