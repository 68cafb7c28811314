//! Linux and macOS, where a run is a process group.

use std::ffi::{OsStr, OsString};
use std::fs::{self, Metadata, Permissions};
use std::io;
use std::os::unix::fs::{PermissionsExt, lchown, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt, parent_id};
use std::path::Path;
use std::process::{Child, Command, ExitStatus};

use rustix::process::{Pid, Signal, kill_process, kill_process_group};

/// The command that runs a script.
pub(crate) fn shell(script: &str) -> Vec<OsString> {
    ["sh", "-c", script].map(Into::into).into()
}

pub(crate) fn command(program: &OsStr, arguments: &[OsString]) -> Command {
    let mut command = Command::new(program);
    command.args(arguments);
    command
}

/// This program again. Linux can start it even after its file has been replaced.
pub(crate) fn ourselves() -> io::Result<Command> {
    let is_linux = cfg!(target_os = "linux");
    let mut command =
        Command::new(if is_linux { "/proc/self/exe".into() } else { std::env::current_exe()? });
    command.arg0("lockstep");
    Ok(command)
}

/// Gives the command a group of its own, which Ctrl-C does not reach.
pub(crate) fn detach(command: &mut Command) {
    command.process_group(0);
}

/// Nothing is needed here: a warden sees that it [is an orphan](is_orphan), and [ends its
/// group](end_group).
pub(crate) fn bind_descendants() -> io::Result<()> {
    Ok(())
}

pub(crate) fn is_orphan(parent: u32) -> bool {
    parent_id() != parent
}

/// The child must not have been reaped, after which another process may have its number.
pub(crate) fn ask_to_end(child: &mut Child) {
    kill_process(Pid::from_child(child), Signal::TERM).ok();
}

pub(crate) fn end_group(leader: &mut Child) {
    kill_process_group(Pid::from_child(leader), Signal::KILL).ok();
}

pub(crate) fn signal(status: ExitStatus) -> Option<i32> {
    status.signal()
}

/// Makes a file or folder appear at a second place.
pub(crate) fn link(original: &Path, at: &Path) -> io::Result<()> {
    symlink(original, at)
}

/// Makes the user, if there is one, the owner.
pub(crate) fn give(path: &Path, user: Option<u32>) -> io::Result<()> {
    user.map_or(Ok(()), |_| lchown(path, user, user))
}

pub(crate) fn is_runnable(file: &Metadata) -> bool {
    file.permissions().mode() & 0o100 != 0
}

pub(crate) fn set_mode(path: &Path, mode: u32) -> io::Result<()> {
    fs::set_permissions(path, Permissions::from_mode(mode))
}
