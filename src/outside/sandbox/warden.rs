//! The process that stands between the grader and one run of a submission.
//!
//! It adopts whatever the submission leaves behind, so it can end every process of the run, even
//! one that has left its group, and even when the grader itself has been killed.

use std::ffi::OsString;
use std::fs;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use rustix::process::{
    Pid, Signal, getpid, getppid, kill_process_group, set_child_subreaper,
    set_parent_process_death_signal,
};
use serde::{Deserialize, Serialize};
use wait_timeout::ChildExt;

use super::Ending;
use super::access::Grants;
use super::confine::confine;
use super::family::{Family, resident_bytes};

/// The files in a run's folder through which the grader and the warden talk.
pub(super) const ORDERS: &str = "orders.json";
pub(super) const ENDING: &str = "ending.json";

/// The most processes that a run may have at once.
pub(super) const PROCESSES: usize = 128;

/// How often memory and processes are counted.
const ROUND: Duration = Duration::from_millis(25);

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Orders {
    pub(super) grader: i32,
    pub(super) command: Vec<OsString>,
    pub(super) environment: Vec<(OsString, OsString)>,
    pub(super) folder: OsString,
    pub(super) grants: Grants,
    pub(super) writable: Vec<OsString>,
    pub(super) user: Option<u32>,
    /// None for a command that stays up.
    pub(super) timeout: Option<Duration>,
    pub(super) memory: u64,
}

/// Carries out the orders in a run's folder. The submission inherits the standard streams.
pub(crate) fn keep_watch(run: &Path) -> Result<()> {
    let stop = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register(Signal::TERM.as_raw(), stop.clone())?;
    set_parent_process_death_signal(Some(Signal::TERM))?;
    set_child_subreaper(Some(getpid()))?;
    let orders: Orders = serde_json::from_slice(&fs::read(run.join(ORDERS))?)?;
    let orphaned = || Pid::as_raw(getppid()) != orders.grader;
    let ending = match start(&orders) {
        Ok(mut child) => {
            let mut family = Family::default();
            let stopped = || stop.load(Ordering::Relaxed) || orphaned();
            let ending = watch(&mut child, &orders, &mut family, stopped);
            kill_process_group(Pid::from_child(&child), Signal::KILL).ok();
            family.kill_all();
            ending?
        }
        Err(error) => Ending::NotStarted(format!("{error:#}")),
    };
    if orphaned() {
        fs::remove_dir_all(run)?;
        // The last warden to leave takes the grader's own folder with it.
        run.parent().map(fs::remove_dir);
        return Ok(());
    }
    Ok(fs::write(run.join(ENDING), serde_json::to_vec(&ending)?)?)
}

fn start(orders: &Orders) -> Result<Child> {
    let (program, arguments) = orders.command.split_first().context("the command is empty")?;
    let mut command = Command::new(program);
    command.args(arguments).current_dir(&orders.folder);
    command.env_clear().envs(orders.environment.iter().cloned());
    if let Some(user) = orders.user {
        command.uid(user).gid(user);
    }
    confine(&mut command, &orders.grants, &orders.writable)?;
    Ok(command.spawn()?)
}

fn watch(
    child: &mut Child,
    orders: &Orders,
    family: &mut Family,
    stopped: impl Fn() -> bool,
) -> Result<Ending> {
    let started = Instant::now();
    loop {
        if let Some(status) = child.wait_timeout(ROUND)? {
            let signal = || Ending::Signalled(status.signal().unwrap_or_default());
            return Ok(status.code().map_or_else(signal, Ending::Exited));
        }
        let members = family.members();
        if stopped() {
            return Ok(Ending::Stopped);
        } else if members.len() > PROCESSES {
            return Ok(Ending::TooManyProcesses);
        } else if members.into_iter().map(resident_bytes).sum::<u64>() > orders.memory {
            return Ok(Ending::OutOfMemory(orders.memory));
        } else if let Some(timeout) = orders.timeout.filter(|&it| started.elapsed() > it) {
            return Ok(Ending::TimedOut(timeout));
        }
    }
}
