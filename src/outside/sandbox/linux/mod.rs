//! All the confinement that only Linux has. Without it, a run has limits on time and output alone.

mod access;
mod arguments;
mod confine;
mod family;
mod toolchains;

use std::ffi::OsString;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use rustix::process::{geteuid, getpid, set_child_subreaper};
use serde::{Deserialize, Serialize};

use super::{Ending, PROCESSES, Policy};
use access::Grants;
pub(crate) use arguments::conceal;
pub(super) use confine::probe;
use family::{Family, resident_bytes};

/// What one run may do.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Jail {
    grants: Grants,
    writable: Vec<OsString>,
    environment: Vec<(OsString, OsString)>,
    user: Option<u32>,
    memory: u64,
    #[serde(skip)]
    family: Family,
}

impl Jail {
    /// For a command that works in `folder`, and whose runs have their folders in `root`.
    pub(super) fn new(
        command: &[OsString],
        folder: &Path,
        policy: &Policy,
        root: &Path,
    ) -> Result<Option<Self>> {
        ensure!(policy.user.is_none() || geteuid().is_root(), "only root can use --user");
        Ok(Some(Self {
            grants: Grants::for_command(command, folder, policy, root)?,
            writable: Vec::new(),
            environment: toolchains::environment(),
            user: policy.user,
            memory: policy.memory,
            family: Family::default(),
        }))
    }

    /// Gives the run its `home`, and these other places to read and to write.
    pub(super) fn furnish(&mut self, home: &Path, readable: &[&Path], writable: Option<&Path>) {
        self.environment.push(("HOME".into(), home.into()));
        self.grants.read.extend(readable.iter().map(Into::into));
        self.writable.extend(writable.into_iter().chain([home]).map(Into::into));
    }

    /// Has the command start inside, in a session of its own. This process adopts its orphans.
    pub(super) fn admit(&self, command: &mut Command) -> Result<()> {
        set_child_subreaper(Some(getpid()))?;
        command.env_clear().envs(self.environment.iter().cloned());
        if let Some(user) = self.user {
            command.uid(user).gid(user);
        }
        confine::confine(command, &self.grants, &self.writable)
    }

    /// The limit that the run has passed, if any.
    pub(super) fn excess(&mut self) -> Option<Ending> {
        let members = self.family.members();
        if members.len() > PROCESSES {
            return Some(Ending::TooManyProcesses);
        }
        let used: u64 = members.into_iter().filter_map(resident_bytes).sum();
        (used > self.memory).then_some(Ending::OutOfMemory(self.memory))
    }

    /// Ends every process of the run, even one that has left its group.
    pub(super) fn clear(&mut self) {
        self.family.kill_all();
    }
}
