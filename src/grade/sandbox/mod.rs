//! Running an untrusted command within limits.

mod access;
mod confine;
mod family;
mod streams;
mod warden;

use std::ffi::OsString;
use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fmt};

use anyhow::{Context, Result, ensure};
use lockstep_reports::grade::Confinement;
use rustix::process::{Pid, Signal, geteuid, getpid, kill_process};
use serde::{Deserialize, Serialize};
use tempfile::TempDir;
use wait_timeout::ChildExt;

use access::Grants;
pub(super) use streams::Stream;
use warden::Orders;
pub(crate) use warden::serve;

/// The variables that a submission inherits: those by which toolchains are found.
const INHERITED: &[&str] = &[
    "PATH",
    "JAVA_HOME",
    "PYENV_ROOT",
    "PYENV_VERSION",
    "VIRTUAL_ENV",
    "OPAM_SWITCH_PREFIX",
    "CAML_LD_LIBRARY_PATH",
];

/// The most that a run may write to standard error.
const ERROR_BYTES: usize = 16 << 20;

/// How long a warden may take beyond the time-out of its run.
const GRACE: Duration = Duration::from_secs(10);

/// The most entries of the submission's folder that a scratch folder links to.
const LINKS: usize = 2_000;

/// What the instructor allows every run.
#[derive(Clone)]
pub(crate) struct Policy {
    pub(crate) memory: u64,
    pub(crate) allowed: Vec<PathBuf>,
    pub(crate) hidden: Vec<PathBuf>,
    pub(crate) environment: Vec<(OsString, OsString)>,
    pub(crate) user: Option<u32>,
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Ending {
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

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exited(status) => write!(f, "it exited with status {status}"),
            Self::Signalled(signal) => match signal_hook::low_level::signal_name(*signal) {
                Some(name) => write!(f, "it was killed by {name}"),
                None => write!(f, "it was killed by signal {signal}"),
            },
            Self::TimedOut(after) => write!(f, "it was still running after {after:.1?}"),
            Self::OutOfMemory(bytes) => write!(f, "it used over {} MiB of memory", bytes >> 20),
            Self::TooManyProcesses => write!(f, "it had over {} processes", warden::PROCESSES),
            Self::TooMuchOutput(bytes) => write!(f, "it printed over {} MiB", bytes >> 20),
            Self::Stopped => write!(f, "it was stopped"),
            Self::NotStarted(why) => write!(f, "it could not be started: {why}"),
            Self::Lost => write!(f, "the process that watched it was killed"),
        }
    }
}

/// One run to make.
pub(super) struct Job<'a> {
    pub(super) stdin: &'a str,
    /// The text of the file that `LOCKSTEP_INPUT` names.
    pub(super) input: &'a str,
    pub(super) timeout: Duration,
    pub(super) output_bytes: usize,
}

pub(super) struct Finished {
    pub(super) ending: Ending,
    pub(super) stdout: Vec<u8>,
    pub(super) stderr: Vec<u8>,
    pub(super) time: Duration,
}

/// Where a command works.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Workplace {
    /// A new folder for each run, with links to what the submission's folder holds.
    Scratch,
    /// The submission's folder, which it may change.
    InPlace,
}

pub(super) struct Sandbox {
    root: TempDir,
    folder: PathBuf,
    workplace: Workplace,
    links: Vec<PathBuf>,
    orders: Orders,
}

/// What this kernel can enforce.
pub(super) fn confinement() -> Confinement {
    confine::probe()
}

/// A new folder that another user can pass through but not list.
pub(super) fn temporary_folder(parent: &Path) -> Result<TempDir> {
    let mut builder = tempfile::Builder::new();
    let made = builder.prefix("lockstep-").tempdir_in(parent).and_then(|folder| {
        fs::set_permissions(folder.path(), Permissions::from_mode(0o711)).map(|()| folder)
    });
    made.with_context(|| format!("cannot make a scratch folder in {}", parent.display()))
}

impl Sandbox {
    /// Relative paths in `command` start from `folder`, which is the submission's.
    pub(super) fn new(
        command: &[OsString],
        folder: &Path,
        workplace: Workplace,
        policy: &Policy,
    ) -> Result<Self> {
        ensure!(policy.user.is_none() || geteuid().is_root(), "only root can use --user");
        let folder =
            folder.canonicalize().with_context(|| format!("cannot read {}", folder.display()))?;
        let root = temporary_folder(&env::temp_dir().canonicalize()?)?;
        let mut wanted = access::named_by(command, &folder);
        wanted.extend(command.first().and_then(access::installation));
        wanted.extend([folder.clone(), env::current_exe()?]);
        wanted.extend(policy.allowed.iter().cloned());
        let hidden = [&policy.hidden[..], &[root.path().to_owned()]].concat();
        let inherited =
            INHERITED.iter().filter_map(|&name| Some((name.into(), env::var_os(name)?)));
        let fixed = [("LANG".into(), "C.UTF-8".into())];
        let orders = Orders {
            grader: getpid().as_raw_pid(),
            command: anchored(command, &folder),
            environment: inherited.chain(fixed).chain(policy.environment.clone()).collect(),
            folder: folder.clone().into(),
            grants: Grants::new(wanted, &hidden),
            writable: Vec::new(),
            user: policy.user,
            timeout: Duration::ZERO,
            memory: policy.memory,
        };
        // In a crowded folder, what the command names comes first.
        let mut links: Vec<PathBuf> = access::entries(&folder).collect();
        links.sort_by_cached_key(|link| !mentions(command, link));
        links.truncate(LINKS);
        Ok(Self { root, folder, workplace, links, orders })
    }

    /// Makes one run. `read` sees its output as it comes, and says whether to wait for the rest.
    pub(super) fn run(
        &self,
        job: &Job<'_>,
        read: impl FnOnce(&mut Stream) -> bool,
    ) -> Result<Finished> {
        let run = temporary_folder(self.root.path())?;
        self.prepare(run.path(), job).context("cannot prepare a scratch folder")?;
        let started = Instant::now();
        let deadline = started + job.timeout + GRACE;
        let mut warden = Command::new("/proc/self/exe")
            .arg0("lockstep")
            .arg("warden")
            .arg(run.path())
            .stdin(File::open(run.path().join("program"))?)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            // Ctrl-C must reach only the grader, whose end tells the warden to clear up.
            .process_group(0)
            .spawn()
            .context("cannot start a process")?;
        let (out, err) = warden.stdout.take().zip(warden.stderr.take()).context("no pipes")?;
        // The warden is not reaped until both streams have ended, so this number stays its own.
        let pid = Pid::from_child(&warden);
        let stop = move || {
            kill_process(pid, Signal::TERM).ok();
        };
        let mut stdout = Stream::new(out, job.output_bytes, deadline, stop);
        let mut stderr = Stream::new(err, ERROR_BYTES, deadline, stop);
        let wanted = read(&mut stdout);
        if !wanted {
            stop();
        }
        stdout.drain();
        stderr.drain();
        let ending = match collect(&mut warden, run.path(), deadline)? {
            _ if !wanted => Ending::Stopped,
            _ if stdout.overflowed() => Ending::TooMuchOutput(job.output_bytes),
            _ if stderr.overflowed() => Ending::TooMuchOutput(ERROR_BYTES),
            ending => ending,
        };
        let time = started.elapsed();
        Ok(Finished { ending, stdout: stdout.into_bytes(), stderr: stderr.into_bytes(), time })
    }

    fn prepare(&self, run: &Path, job: &Job<'_>) -> Result<()> {
        let (scratch, program, input) =
            (run.join("scratch"), run.join("program"), run.join("input"));
        fs::create_dir(&scratch)?;
        fs::write(&program, job.stdin)?;
        fs::write(&input, job.input)?;
        let mut orders = Orders { timeout: job.timeout, ..self.orders.clone() };
        for path in [&scratch, &program, &input].into_iter().filter(|_| orders.user.is_some()) {
            chown(path, orders.user, orders.user)?;
        }
        match self.workplace {
            Workplace::InPlace => orders.writable.push(self.folder.clone().into()),
            Workplace::Scratch => {
                for link in &self.links {
                    symlink(link, scratch.join(link.file_name().unwrap_or_default()))?;
                }
                orders.folder = scratch.clone().into();
            }
        }
        let variables = [("HOME", &scratch), ("TMPDIR", &scratch), ("LOCKSTEP_INPUT", &input)];
        orders.environment.splice(..0, variables.map(|(name, path)| (name.into(), path.into())));
        // Opening `/dev/stdin` opens the program's file again.
        orders.grants.read.extend([program.into(), input.into()]);
        orders.writable.push(scratch.into());
        Ok(fs::write(run.join(warden::ORDERS), serde_json::to_vec(&orders)?)?)
    }
}

fn collect(warden: &mut Child, run: &Path, deadline: Instant) -> Result<Ending> {
    let patience = deadline.saturating_duration_since(Instant::now()).max(Duration::from_secs(1));
    if warden.wait_timeout(patience)?.is_none() {
        warden.kill()?;
        warden.wait()?;
    }
    let said = fs::read(run.join(warden::ENDING)).unwrap_or_default();
    Ok(serde_json::from_slice(&said).unwrap_or(Ending::Lost))
}

/// Links in the scratch folder serve most relative paths. A program must know where it really
/// is, and `..` leads elsewhere, so those become absolute.
fn anchored(command: &[OsString], folder: &Path) -> Vec<OsString> {
    let anchor = |(index, word): (usize, &OsString)| {
        let is_program = index == 0 && word.as_encoded_bytes().contains(&b'/');
        let climbs = Path::new(word).starts_with("..") && folder.join(word).exists();
        if is_program || climbs { folder.join(word).into() } else { word.clone() }
    };
    command.iter().enumerate().map(anchor).collect()
}

fn mentions(command: &[OsString], path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    command.iter().any(|word| word.to_string_lossy().contains(&*name))
}
