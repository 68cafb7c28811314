//! Running an untrusted command within limits.

mod furniture;
#[cfg_attr(not(target_os = "linux"), path = "elsewhere.rs")]
mod linux;
mod warden;

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::{Duration, Instant};
use std::{env, fmt};

use anyhow::{Context, Result};
use lockstep_reports::grade::Confinement;
use serde::{Deserialize, Serialize};
use tempfile::TempDir;

use super::process::{ERROR_BYTES, GRACE, Process};
use super::stream::{End, IsLast, Stream};
use super::system;
use furniture::Furniture;
use linux::Jail;
pub(crate) use linux::conceal;
use warden::Orders;
pub(crate) use warden::keep_watch;

/// In a command, this stands for the path of a file that holds the program.
pub(super) const FILE: &str = "{file}";

/// The variable that names the folder for temporary files.
const TEMPORARY: &str = if cfg!(windows) { "TMP" } else { "TMPDIR" };

/// The most processes that a run may have at once.
const PROCESSES: usize = 128;

/// What the instructor allows every run.
#[derive(Clone, Default)]
#[cfg_attr(not(target_os = "linux"), expect(dead_code, reason = "only Linux enforces it all"))]
pub(crate) struct Policy {
    /// Without this, only time and output are limited, as on a system other than Linux.
    pub(crate) confined: bool,
    pub(crate) build_timeout: Duration,
    pub(crate) memory: u64,
    pub(crate) allowed: Vec<PathBuf>,
    /// Out of reach, but for what the command needs inside them, such as its own folder.
    pub(crate) hidden: Vec<PathBuf>,
    /// Out of reach, whatever names them. Only the command's own folder may lie inside one.
    pub(crate) forbidden: Vec<PathBuf>,
    /// Hidden too, but a file among these can be read if the command itself names it.
    pub(crate) private: Vec<PathBuf>,
    pub(crate) environment: Vec<(OsString, OsString)>,
    pub(crate) user: Option<u32>,
}

impl Policy {
    /// How much of it this machine enforces.
    pub(crate) fn confinement(&self) -> Confinement {
        if self.confined { linux::probe() } else { Confinement::NONE }
    }
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Ending {
    /// It has answered a request, and waits for the next.
    Replied,
    Exited(i32),
    Signalled(i32),
    TimedOut(Duration),
    OutOfMemory(u64),
    TooManyProcesses,
    TooMuchOutput(usize),
    /// The grader had seen enough.
    Stopped,
    NotStarted(String),
    /// The warden did not say.
    Lost,
}

impl Ending {
    /// If the `program` could not be started, a sentence that says why.
    pub(crate) fn no_start(&self, program: &OsStr) -> Option<String> {
        let Self::NotStarted(why) = self else { return None };
        Some(format!("cannot run {}: {why}", program.display()))
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Replied => write!(f, "it replied"),
            Self::Exited(status) => write!(f, "it exited with status {status}"),
            Self::Signalled(signal) => match signal_hook::low_level::signal_name(*signal) {
                Some(name) => write!(f, "it was killed by {name}"),
                None => write!(f, "it was killed by signal {signal}"),
            },
            Self::TimedOut(after) => write!(f, "it was still running after {after:.1?}"),
            Self::OutOfMemory(bytes) => write!(f, "it used over {} MiB of memory", bytes >> 20),
            Self::TooManyProcesses => write!(f, "it had over {PROCESSES} processes"),
            Self::TooMuchOutput(bytes) => write!(f, "it printed over {} MiB", bytes >> 20),
            Self::Stopped => write!(f, "it was stopped"),
            Self::NotStarted(why) => write!(f, "it could not be started: {why}"),
            Self::Lost => write!(f, "the process that watched it was killed"),
        }
    }
}

/// One run to make.
pub(crate) struct Job<'a> {
    pub(super) program: &'a str,
    /// The name of the file that [`FILE`] stands for. Standard input then holds the `input`, and
    /// otherwise the program.
    pub(super) file: Option<String>,
    /// The text of the file that `LOCKSTEP_INPUT` names.
    pub(super) input: &'a str,
    pub(super) timeout: Duration,
    pub(super) output_bytes: usize,
}

impl Job<'_> {
    /// A run that is given no program.
    pub(crate) fn bare(timeout: Duration, output_bytes: usize) -> Self {
        Self { program: "", file: None, input: "", timeout, output_bytes }
    }
}

/// Sees a run's output as it comes, and says whether to wait for the rest.
pub(crate) type Reader<'r> = &'r mut dyn FnMut(&mut Stream) -> bool;

pub(crate) struct Finished {
    pub(crate) ending: Ending,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: Vec<u8>,
    /// Whether it was a request to a command that stays up.
    pub(super) served: bool,
    pub(super) time: Duration,
}

/// Where a command works.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Workplace {
    /// A new folder for each run, with links to what the submission's folder holds.
    Scratch,
    /// The submission's folder, which it may change.
    InPlace,
}

pub(crate) struct Sandbox {
    root: TempDir,
    folder: PathBuf,
    workplace: Workplace,
    furniture: Furniture,
    user: Option<u32>,
    orders: Orders,
}

/// A new folder that another user can pass through but not list.
pub(crate) fn temporary_folder(parent: &Path) -> Result<TempDir> {
    let mut builder = tempfile::Builder::new();
    let made = builder
        .prefix("lockstep-")
        .tempdir_in(parent)
        .and_then(|folder| system::set_mode(folder.path(), 0o711).map(|()| folder));
    made.with_context(|| format!("cannot make a scratch folder in {}", parent.display()))
}

impl Sandbox {
    /// Relative paths in `command` start from `folder`, which is the submission's.
    pub(crate) fn new(
        command: &[OsString],
        folder: &Path,
        workplace: Workplace,
        policy: &Policy,
    ) -> Result<Self> {
        let folder = dunce::canonicalize(folder)
            .with_context(|| format!("cannot read {}", folder.display()))?;
        let root = temporary_folder(&dunce::canonicalize(env::temp_dir())?)?;
        let jail = policy.confined.then(|| Jail::new(command, &folder, policy, root.path()));
        // Python writes to a pipe in the old code page there.
        let speaks_utf8 = cfg!(windows).then(|| ("PYTHONUTF8".into(), "1".into()));
        let orders = Orders {
            grader: std::process::id(),
            command: anchored(command, &folder),
            environment: speaks_utf8.into_iter().chain(policy.environment.clone()).collect(),
            folder: folder.clone().into(),
            jail: jail.transpose()?.flatten(),
            timeout: None,
        };
        let furniture = Furniture::new(command, &folder);
        Ok(Self { root, folder, workplace, furniture, user: policy.user, orders })
    }

    /// Makes one run.
    pub(crate) fn run(&self, job: &Job<'_>, read: Reader<'_>) -> Result<Finished> {
        let started = Instant::now();
        let mut confined = self.start(job, false)?;
        let wanted = read(&mut confined.process.stdout);
        Ok(confined.finish(wanted, job.output_bytes, started, None))
    }

    /// Starts a command that stays up.
    pub(super) fn start_server(&self) -> Result<Confined> {
        self.start(&Job::bare(Duration::ZERO, ERROR_BYTES), true)
    }

    fn start(&self, job: &Job<'_>, serves: bool) -> Result<Confined> {
        let folder = temporary_folder(self.root.path())?;
        let stdin =
            self.prepare(folder.path(), job, serves).context("cannot prepare a scratch folder")?;
        let mut warden = system::ourselves()?;
        warden.arg("warden").arg(folder.path());
        warden.stdin(if serves { Stdio::piped() } else { File::open(stdin)?.into() });
        let process =
            Process::start(&mut warden, job.output_bytes, Instant::now() + job.timeout + GRACE);
        Ok(Confined { process: process.context("cannot start a process")?, folder })
    }

    /// Fills a run's folder, and gives the file for its standard input.
    fn prepare(&self, run: &Path, job: &Job<'_>, serves: bool) -> Result<PathBuf> {
        let (scratch, input) = (run.join("scratch"), run.join("input"));
        let program = run.join(job.file.as_deref().unwrap_or("program"));
        fs::create_dir(&scratch)?;
        fs::write(&program, job.program)?;
        fs::write(&input, job.input)?;
        let mut orders =
            Orders { timeout: (!serves).then_some(job.timeout), ..self.orders.clone() };
        [&scratch, &program, &input].iter().try_for_each(|path| system::give(path, self.user))?;
        for word in orders.command.iter_mut().filter(|_| job.file.is_some()) {
            if let Some(text) = word.to_str() {
                *word = text.replace(FILE, &program.to_string_lossy()).into();
            }
        }
        let in_place = (self.workplace == Workplace::InPlace).then_some(&*self.folder);
        if in_place.is_none() {
            self.furniture.put_in(&scratch, self.user)?;
            orders.folder = scratch.clone().into();
        }
        let variables = [(TEMPORARY, &scratch), ("LOCKSTEP_INPUT", &input)];
        orders.environment.splice(..0, variables.map(|(name, path)| (name.into(), path.into())));
        if let Some(jail) = &mut orders.jail {
            // Opening `/dev/stdin` opens its file again.
            jail.furnish(&scratch, &[&program, &input], in_place);
        }
        fs::write(run.join(warden::ORDERS), serde_json::to_vec(&orders)?)?;
        Ok(if job.file.is_some() { input } else { program })
    }
}

/// A warden with the command that it watches. Dropping it ends every process of the command.
pub(super) struct Confined {
    process: Process,
    folder: TempDir,
}

impl Confined {
    /// Sends a request to a command that stays up. Unless it has [replied](Ending::Replied), it is
    /// gone afterwards.
    pub(super) fn exchange(
        &mut self,
        request: Vec<u8>,
        output_bytes: usize,
        timeout: Duration,
        is_last: IsLast,
        read: Reader<'_>,
    ) -> Finished {
        let started = Instant::now();
        self.process.request(request, output_bytes, started + timeout, Some(is_last));
        let wanted = read(&mut self.process.stdout);
        self.finish(wanted, output_bytes, started, Some(timeout))
    }

    /// The warden keeps the time of a whole run, and we keep that of a request.
    fn finish(
        &mut self,
        wanted: bool,
        output_bytes: usize,
        started: Instant,
        request_timeout: Option<Duration>,
    ) -> Finished {
        let process = &mut self.process;
        if !wanted {
            process.stop();
        }
        process.stdout.drain();
        let end = process.stdout.end();
        let has_replied = wanted && end == Some(End::Replied) && !process.stdout.overflowed();
        if !has_replied {
            // A warden that has closed the pipe has ended, so this changes nothing that it said.
            process.stop();
            process.stderr.drain();
            process.reap();
        }
        let ending = match request_timeout {
            _ if has_replied => Ending::Replied,
            _ if !wanted => Ending::Stopped,
            _ if process.stdout.overflowed() => Ending::TooMuchOutput(output_bytes),
            _ if process.stderr.overflowed() => Ending::TooMuchOutput(ERROR_BYTES),
            Some(timeout) if end == Some(End::Deadline) => Ending::TimedOut(timeout),
            _ => {
                let said = fs::read(self.folder.path().join(warden::ENDING)).unwrap_or_default();
                serde_json::from_slice(&said).unwrap_or(Ending::Lost)
            }
        };
        let (stdout, stderr) = (process.stdout.take_so_far(), process.stderr.take_so_far());
        let served = request_timeout.is_some();
        Finished { ending, stdout, stderr, served, time: started.elapsed() }
    }
}

/// Links in the scratch folder serve most relative paths. A program must know where it really
/// is, and `..` leads elsewhere, so those become absolute.
fn anchored(command: &[OsString], folder: &Path) -> Vec<OsString> {
    let anchor = |(index, word): (usize, &OsString)| {
        let is_program = index == 0 && word.to_string_lossy().contains(std::path::is_separator);
        let climbs = Path::new(word).starts_with("..") && folder.join(word).exists();
        if is_program || climbs { folder.join(word).into() } else { word.clone() }
    };
    command.iter().enumerate().map(anchor).collect()
}
