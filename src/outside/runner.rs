//! Putting questions to a command: in a process each, or to one that stays up.

use std::collections::VecDeque;
use std::ffi::OsString;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use anyhow::{Result, ensure};
use lockstep_reports::grade::Verdict;

use super::attempt::{Attempt, attempt, output_bytes};
use super::exam::{Exam, Payload, Protocol, Question, Task};
use super::sandbox::{Confined, Ending, FILE, Finished, Job, Policy, Reader, Sandbox, Workplace};
use super::serving;

/// The most text of earlier programs that is remembered for one server.
const HISTORY_BYTES: usize = 8 << 20;

/// The most that a reference may print for one program.
const ANSWER_BYTES: usize = 1 << 20;
const TRACE_BYTES: usize = 16 << 20;

/// What a command is asked, and how.
#[derive(Clone, Copy)]
pub(crate) struct Interface {
    pub(crate) exam: Exam,
    /// The command stays up and answers many programs.
    pub(crate) serve: bool,
}

pub(crate) struct Runner {
    pub(crate) exam: Exam,
    pub(crate) serve: bool,
    takes_file: bool,
    sandbox: Sandbox,
    idle: Mutex<Vec<Server>>,
}

struct Server {
    confined: Confined,
    /// The latest questions that it has answered.
    history: VecDeque<Question>,
    history_bytes: usize,
}

/// A failure that did not come again in a fresh process.
pub(crate) struct Doubt {
    pub(crate) attempt: Attempt,
    /// What the same process had been asked before.
    pub(crate) earlier: Vec<Question>,
}

/// A run of a reference.
pub(crate) struct Transcript {
    pub(crate) ending: Ending,
    /// For a reply under the answer protocol, the output that it holds.
    pub(crate) stdout: String,
    pub(crate) stderr: String,
    /// How a server has broken the protocol, if it has.
    pub(crate) flaw: Option<String>,
    pub(crate) time: Duration,
}

impl Interface {
    /// Refuses a command that cannot be asked in this way.
    pub(crate) fn admit(&self, command: &[impl AsRef<std::ffi::OsStr>]) -> Result<()> {
        ensure!(
            !(self.serve && takes_file(command)),
            "{FILE} cannot go with --serve, under which programs come on standard input"
        );
        ensure!(
            self.exam.task == Task::Run || self.exam.protocol == Protocol::Answer,
            "--task check takes no steps, so it cannot go with --protocol trace"
        );
        crate::custom::of(self.exam.language).map_or(Ok(()), |it| it.admit(&self.exam))
    }
}

fn takes_file(command: &[impl AsRef<std::ffi::OsStr>]) -> bool {
    command.iter().any(|word| word.as_ref().to_str().is_some_and(|word| word.contains(FILE)))
}

impl Runner {
    /// Relative paths in `command` start from `folder`.
    pub(crate) fn new(
        interface: Interface,
        command: &[OsString],
        folder: &Path,
        policy: &Policy,
    ) -> Result<Self> {
        interface.admit(command)?;
        let Interface { exam, serve } = interface;
        let sandbox = Sandbox::new(command, folder, Workplace::Scratch, policy)?;
        Ok(Self { exam, serve, takes_file: takes_file(command), sandbox, idle: Mutex::default() })
    }

    /// The quickest way to ask. The process may have answered other programs before.
    pub(crate) fn ask(&self, question: &Question, timeout: Duration) -> Result<Attempt> {
        let mut server = self.idle().pop();
        let made = self.put(&mut server, question, timeout);
        self.rest(server);
        made
    }

    /// Asks a new process, after these `earlier` programs if it serves.
    pub(crate) fn ask_afresh(
        &self,
        earlier: &[Question],
        question: &Question,
        timeout: Duration,
    ) -> Result<Attempt> {
        let mut server = None;
        for question in earlier {
            self.put(&mut server, question, timeout)?;
        }
        let made = self.put(&mut server, question, timeout)?;
        self.rest(server.filter(|_| made.verdict == Verdict::Passed));
        Ok(made)
    }

    /// Asks, and repeats a failure in a fresh process, whose attempt is then the one that counts.
    /// Unless `always`, that is done only if the first process had answered other programs.
    pub(crate) fn ask_surely(
        &self,
        question: &Question,
        timeout: Duration,
        always: bool,
    ) -> Result<(Attempt, Option<Doubt>)> {
        let mut server = self.idle().pop();
        let is_fresh = server.is_none();
        let first = self.exchange(&mut server, question, timeout)?;
        if first.verdict == Verdict::Passed {
            self.rest(server.map(|server| server.remembering(question)));
            return Ok((first, None));
        } else if is_fresh && !always {
            return Ok((first, None));
        }
        let earlier = server.map(|server| server.history.into()).unwrap_or_default();
        let again = self.ask_afresh(&[], question, timeout)?;
        let doubt = (again.verdict == Verdict::Passed).then_some(Doubt { attempt: first, earlier });
        Ok((again, doubt))
    }

    /// Leaves in `server` one that can take the next question, if there is any.
    fn put(
        &self,
        server: &mut Option<Server>,
        question: &Question,
        timeout: Duration,
    ) -> Result<Attempt> {
        let made = self.exchange(server, question, timeout)?;
        let is_in_step = made.ending == Ending::Replied && made.verdict != Verdict::Malformed;
        *server = server.take().filter(|_| is_in_step).map(|server| server.remembering(question));
        Ok(made)
    }

    fn exchange(
        &self,
        server: &mut Option<Server>,
        question: &Question,
        timeout: Duration,
    ) -> Result<Attempt> {
        let bytes = output_bytes(&self.exam, question);
        attempt(&self.exam, question, |read| self.run(server, question, timeout, bytes, read))
    }

    fn run(
        &self,
        server: &mut Option<Server>,
        question: &Question,
        timeout: Duration,
        output_bytes: usize,
        read: Reader<'_>,
    ) -> Result<Finished> {
        if !self.serve {
            let file = self.takes_file.then(|| self.file_name());
            let (program, input) = (&*question.message, &*question.input);
            return self.sandbox.run(&Job { program, file, input, timeout, output_bytes }, read);
        }
        let Server { confined, .. } = match server {
            Some(server) => server,
            None => {
                let confined = self.sandbox.start_server()?;
                server.insert(Server { confined, history: VecDeque::new(), history_bytes: 0 })
            }
        };
        let (request, is_last) =
            (serving::request(&self.exam, question), serving::last_line(self.exam.protocol));
        Ok(confined.exchange(request, output_bytes, timeout, is_last, read))
    }

    /// The name of the file that holds the program. Java wants it named after its public class.
    pub(crate) fn file_name(&self) -> String {
        let Exam { send, language, .. } = self.exam;
        format!("Main.{}", if send == Payload::Ast { "json" } else { language.extension() })
    }

    /// Asks a reference, whose word is not judged. A new server is first given a `warm_up`, so that
    /// the time for the question need not include its start.
    pub(crate) fn transcript(
        &self,
        question: &Question,
        timeout: Duration,
        warm_up: impl FnOnce() -> (Question, Duration),
    ) -> Result<Transcript> {
        let bytes = if self.exam.protocol == Protocol::Trace { TRACE_BYTES } else { ANSWER_BYTES };
        let mut server = self.idle().pop();
        if self.serve && server.is_none() {
            let (question, timeout) = warm_up();
            let run = self.run(&mut server, &question, timeout, bytes, &mut |_| true)?;
            server.take_if(|_| run.ending != Ending::Replied);
        }
        let run = self.run(&mut server, question, timeout, bytes, &mut |_| true)?;
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace('\u{feff}', "");
        let (stdout, flaw) = match run.ending {
            Ending::Exited(_) if self.serve => {
                (String::new(), Some(format!("{} before it had replied", run.ending)))
            }
            Ending::Replied if self.exam.protocol == Protocol::Answer => {
                match serving::output(&run.stdout) {
                    Some(output) => (output, None),
                    None => (text(&run.stdout), Some(serving::MALFORMED.to_owned())),
                }
            }
            _ => (text(&run.stdout), None),
        };
        self.rest(server.filter(|_| run.ending == Ending::Replied && flaw.is_none()));
        Ok(Transcript {
            stdout,
            stderr: text(&run.stderr),
            ending: run.ending,
            flaw,
            time: run.time,
        })
    }

    /// Keeps a server for later, unless there is one for each thread already.
    fn rest(&self, server: Option<Server>) {
        let mut idle = self.idle();
        idle.extend(server);
        let spare = (idle.len() > rayon::current_num_threads()).then(|| idle.remove(0));
        drop(idle);
        drop(spare);
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Server>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The servers go first, since their folders lie in the sandbox's.
impl Drop for Runner {
    fn drop(&mut self) {
        self.idle().clear();
    }
}

impl Server {
    fn remembering(mut self, question: &Question) -> Self {
        let size = |question: &Question| question.text.len() + question.message.len();
        self.history_bytes += size(question);
        self.history.push_back(question.clone());
        while self.history_bytes > HISTORY_BYTES
            && let Some(oldest) = self.history.pop_front()
        {
            self.history_bytes -= size(&oldest);
        }
        self
    }
}
