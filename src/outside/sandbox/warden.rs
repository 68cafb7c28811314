//! The process that stands between the grader and one run of a submission.
//!
//! It ends the run's processes when the run is over, and also when the grader has been killed.

use std::ffi::OsString;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::Child;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Context, Error, Result, anyhow};
use serde::{Deserialize, Serialize};
use signal_hook::consts::SIGTERM;
use wait_timeout::ChildExt;

use super::{Ending, Jail};
use crate::outside::system;

/// The files in a run's folder through which the grader and the warden talk.
pub(super) const ORDERS: &str = "orders.json";
pub(super) const ENDING: &str = "ending.json";

/// How often the limits are checked.
const ROUND: Duration = Duration::from_millis(25);

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Orders {
    pub(super) grader: u32,
    pub(super) command: Vec<OsString>,
    /// Beside the jail's variables, or without one the grader's.
    pub(super) environment: Vec<(OsString, OsString)>,
    pub(super) folder: OsString,
    pub(super) jail: Option<Jail>,
    /// None for a command that stays up.
    pub(super) timeout: Option<Duration>,
}

/// Carries out the orders in a run's folder. The submission inherits the standard streams.
pub(crate) fn keep_watch(run: &Path) -> Result<()> {
    let stop = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register(SIGTERM, stop.clone())?;
    let mut orders: Orders = serde_json::from_slice(&fs::read(run.join(ORDERS))?)?;
    let grader = orders.grader;
    let ending = match start(&orders) {
        Ok(mut child) => {
            let stopped = || stop.load(Ordering::Relaxed) || system::is_orphan(grader);
            let ending = watch(&mut child, &mut orders, stopped);
            system::end_group(&mut child);
            orders.jail.iter_mut().for_each(Jail::clear);
            ending?
        }
        Err(error) => Ending::NotStarted(format!("{error:#}")),
    };
    if system::is_orphan(grader) {
        fs::remove_dir_all(run)?;
        // The last warden to leave takes the grader's own folder with it.
        run.parent().map(fs::remove_dir);
        return Ok(());
    }
    Ok(fs::write(run.join(ENDING), serde_json::to_vec(&ending)?)?)
}

fn start(orders: &Orders) -> Result<Child> {
    let (program, arguments) = orders.command.split_first().context("the command is empty")?;
    let mut command = system::command(program, arguments);
    system::bind_descendants()?;
    match &orders.jail {
        Some(jail) => jail.admit(&mut command)?,
        None => system::detach(&mut command),
    }
    command.current_dir(&orders.folder).envs(orders.environment.iter().cloned());
    command.spawn().map_err(|error| explain(error, program.as_ref()))
}

/// The system's own words mislead when the program's file is there.
fn explain(error: io::Error, program: &Path) -> Error {
    let Some(file) = program.metadata().ok().filter(|it| program.is_absolute() && it.is_file())
    else {
        return error.into();
    };
    match error.kind() {
        ErrorKind::NotFound => anyhow!(
            "its #! line names a program that is not installed, or ends as on Windows (CRLF)"
        ),
        ErrorKind::PermissionDenied if !system::is_runnable(&file) => {
            anyhow!("{error}: it has no run bit, which `chmod +x` gives")
        }
        _ => error.into(),
    }
}

fn watch(child: &mut Child, orders: &mut Orders, stopped: impl Fn() -> bool) -> Result<Ending> {
    let started = Instant::now();
    loop {
        if let Some(status) = child.wait_timeout(ROUND)? {
            let exited = || Ending::Exited(status.code().unwrap_or_default());
            return Ok(system::signal(status).map_or_else(exited, Ending::Signalled));
        } else if stopped() {
            return Ok(Ending::Stopped);
        } else if let Some(excess) = orders.jail.as_mut().and_then(Jail::excess) {
            return Ok(excess);
        } else if let Some(timeout) = orders.timeout.filter(|&it| started.elapsed() > it) {
            return Ok(Ending::TimedOut(timeout));
        }
    }
}
