//! Collecting what a process prints, without ever making it wait.

use std::io::{self, BufRead, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Instant;

/// Whether a line is the last of a reply.
pub(crate) type IsLast = fn(&[u8]) -> bool;

/// Why no more bytes will come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    /// The reply is whole. What follows belongs to the next.
    Replied,
    Closed,
    /// A process that has got away from its warden may hold the pipe open for ever.
    Deadline,
}

/// One of a process's output streams. It keeps all that has been read of the present reply.
pub(crate) struct Stream {
    chunks: Receiver<Vec<u8>>,
    bytes: Vec<u8>,
    position: usize,
    /// How many of the bytes are known to belong to the reply.
    known: usize,
    /// Where the line that is not yet whole starts.
    line: usize,
    is_last: Option<IsLast>,
    end: Option<End>,
    limit: usize,
    /// What the reading thread may still take.
    allowance: Arc<AtomicUsize>,
    deadline: Instant,
}

impl Stream {
    /// Reads the pipe on a thread of its own, up to just past `limit` bytes. There it closes the
    /// pipe and calls `overflow`.
    pub(super) fn new(
        mut pipe: impl Read + Send + 'static,
        limit: usize,
        deadline: Instant,
        overflow: impl FnOnce() + Send + 'static,
    ) -> Self {
        let (sender, chunks) = mpsc::channel();
        let allowance = Arc::new(AtomicUsize::new(limit));
        let left = Arc::clone(&allowance);
        thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            loop {
                let length = match pipe.read(&mut buffer) {
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    Err(_) | Ok(0) => return,
                    Ok(length) => length,
                };
                let take = |left: usize| left.checked_sub(length);
                let fits = left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take).is_ok();
                if sender.send(buffer[..length].to_vec()).is_err() {
                    return;
                } else if !fits {
                    return overflow();
                }
            }
        });
        let (bytes, is_last, end) = (Vec::new(), None, None);
        Self {
            chunks,
            bytes,
            position: 0,
            known: 0,
            line: 0,
            is_last,
            end,
            limit,
            allowance,
            deadline,
        }
    }

    /// Forgets what has been read, and waits for a reply within these new limits. With `is_last`,
    /// readers see the stream end after that line.
    pub(super) fn expect(&mut self, limit: usize, deadline: Instant, is_last: Option<IsLast>) {
        self.bytes.drain(..self.position);
        self.allowance.store(limit, Ordering::Relaxed);
        (self.position, self.known, self.line, self.end) = (0, 0, 0, None);
        (self.limit, self.deadline, self.is_last) = (limit, deadline, is_last);
        self.frame();
    }

    fn receive(&mut self) -> bool {
        if self.end.is_some() {
            return false;
        }
        match self.chunks.recv_timeout(self.deadline.saturating_duration_since(Instant::now())) {
            Ok(chunk) => self.bytes.extend(chunk),
            Err(RecvTimeoutError::Timeout) => self.end = Some(End::Deadline),
            Err(RecvTimeoutError::Disconnected) => self.end = Some(End::Closed),
        }
        self.frame();
        self.end.is_none()
    }

    /// Looks through the new bytes for the end of the reply.
    fn frame(&mut self) {
        while let Some(is_last) = self.is_last
            && let Some(length) = self.bytes[self.known..].iter().position(|&byte| byte == b'\n')
        {
            self.known += length + 1;
            let start = std::mem::replace(&mut self.line, self.known);
            if is_last(&self.bytes[start..self.known]) {
                self.end = Some(End::Replied);
                return;
            }
        }
        self.known = self.bytes.len();
    }

    /// Has the next read start from the first byte again.
    pub(super) fn rewind(&mut self) {
        self.position = 0;
    }

    /// Why the stream has ended, if it has.
    pub(super) fn end(&self) -> Option<End> {
        self.end
    }

    /// Whether a reader has come to the end.
    pub(super) fn is_read(&self) -> bool {
        self.end.is_some() && self.position == self.known
    }

    /// Waits for the end of the stream or the reply, or for a limit.
    pub(super) fn drain(&mut self) {
        while self.receive() {}
    }

    pub(super) fn overflowed(&self) -> bool {
        self.known > self.limit
    }

    /// The reply as far as it has come, which then counts as read.
    pub(super) fn take_so_far(&mut self) -> Vec<u8> {
        if self.is_last.is_none() {
            self.bytes.extend(self.chunks.try_iter().flatten());
            self.frame();
        }
        self.position = self.known;
        self.bytes[..self.known].to_vec()
    }
}

impl BufRead for Stream {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.position == self.known {
            self.receive();
        }
        Ok(&self.bytes[self.position..self.known])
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
