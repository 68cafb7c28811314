//! A child process that can neither block us nor outlive us.

use std::io::{self, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use wait_timeout::ChildExt;

use super::stream::{IsLast, Stream};
use super::system;

/// The most that a process may write to standard error for one program.
pub(super) const ERROR_BYTES: usize = 16 << 20;

/// How long a process may take to end, once it has been told to.
pub(super) const GRACE: Duration = Duration::from_secs(10);

pub(crate) struct Process {
    child: Shared,
    requests: Option<Sender<Vec<u8>>>,
    pub(crate) stdout: Stream,
    pub(super) stderr: Stream,
}

/// The threads that read a process's streams may have to stop it.
#[derive(Clone)]
struct Shared(Arc<Mutex<Child>>);

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Child> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn stop(&self) {
        let mut child = self.lock();
        if matches!(child.try_wait(), Ok(None)) {
            system::ask_to_end(&mut child);
        }
    }
}

impl Process {
    /// Starts a command, which may print `output_bytes` until the `deadline`. If its standard
    /// input is a pipe, it takes [requests](Self::request).
    pub(crate) fn start(
        command: &mut Command,
        output_bytes: usize,
        deadline: Instant,
    ) -> io::Result<Self> {
        // Ctrl-C must reach only us, so that we can clear up and report.
        system::detach(command);
        system::bind_descendants()?;
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let (input, pipes) = (child.stdin.take(), child.stdout.take().zip(child.stderr.take()));
        let (out, err) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        let child = Shared(Arc::new(Mutex::new(child)));
        let stop = |child: Shared| move || child.stop();
        let stdout = Stream::new(out, output_bytes, deadline, stop(child.clone()));
        let stderr = Stream::new(err, ERROR_BYTES, deadline, stop(child.clone()));
        let requests = input.map(|mut pipe| {
            let (sender, requests) = mpsc::channel::<Vec<u8>>();
            // On a thread, since the process may never read.
            thread::spawn(move || requests.iter().try_for_each(|bytes| pipe.write_all(&bytes)));
            sender
        });
        Ok(Self { child, requests, stdout, stderr })
    }

    /// Sends a request, and has the streams wait for its reply.
    pub(crate) fn request(
        &mut self,
        bytes: Vec<u8>,
        output_bytes: usize,
        deadline: Instant,
        is_last: Option<IsLast>,
    ) {
        self.stdout.expect(output_bytes, deadline, is_last);
        self.stderr.expect(ERROR_BYTES, deadline + GRACE, None);
        // If it has closed its input, the reply that does not come says so.
        self.requests.as_ref().map(|requests| requests.send(bytes));
    }

    /// Ends it, and gives what it has written to standard error.
    pub(crate) fn last_words(&mut self) -> Vec<u8> {
        self.stop();
        self.stderr.drain();
        self.stderr.take_so_far()
    }

    /// Tells it to end.
    pub(super) fn stop(&self) {
        self.child.stop();
    }

    /// Waits for it to end, and kills it if that takes too long.
    pub(super) fn reap(&mut self) {
        let mut child = self.child.lock();
        if !matches!(child.wait_timeout(GRACE), Ok(Some(_))) {
            // Either fails only if it has ended already.
            child.kill().ok();
            child.wait().ok();
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.stop();
        self.reap();
    }
}
