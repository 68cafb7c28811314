//! Windows, where a run is a job object.

use std::ffi::{OsStr, OsString};
use std::os::windows::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, ExitStatus};
use std::sync::OnceLock;
use std::{fs, io};

use win32job::{ExtendedLimitInfo, Job};

const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;

/// The command that runs a script.
pub(crate) fn shell(script: &str) -> Vec<OsString> {
    ["cmd", "/S", "/C", script].map(Into::into).into()
}

pub(crate) fn command(program: &OsStr, arguments: &[OsString]) -> Command {
    let mut command = Command::new(program);
    match arguments {
        // It takes off the outer quotes, and knows no escapes for the inner ones.
        [strip, run, script] if program == "cmd" && strip == "/S" => {
            command.args([strip, run]).raw_arg(format!("\"{}\"", script.display()))
        }
        _ => command.args(arguments),
    };
    command
}

/// This program again.
pub(crate) fn ourselves() -> io::Result<Command> {
    std::env::current_exe().map(Command::new)
}

/// Gives the command a group of its own, which Ctrl-C does not reach.
pub(crate) fn detach(command: &mut Command) {
    command.creation_flags(CREATE_NEW_PROCESS_GROUP);
}

/// Has every process that descends from this one end when it does, however that happens.
pub(crate) fn bind_descendants() -> io::Result<()> {
    static JOB: OnceLock<Result<Job, String>> = OnceLock::new();
    let join = || {
        let job = Job::create_with_limit_info(ExtendedLimitInfo::new().limit_kill_on_job_close())?;
        job.assign_current_process().map(|()| job)
    };
    let job = JOB.get_or_init(|| join().map_err(|error| error.to_string()));
    job.as_ref().map(drop).map_err(|why| io::Error::other(why.clone()))
}

/// Never, since a warden [ends with its grader](bind_descendants).
pub(crate) fn is_orphan(_parent: u32) -> bool {
    false
}

pub(crate) fn ask_to_end(child: &mut Child) {
    child.kill().ok();
}

/// The others [end with the warden](bind_descendants).
pub(crate) fn end_group(leader: &mut Child) {
    leader.kill().ok();
}

pub(crate) fn signal(_: ExitStatus) -> Option<i32> {
    None
}

/// Makes a file or folder appear at a second place. A symbolic link would need a privilege.
pub(crate) fn link(original: &Path, at: &Path) -> io::Result<()> {
    let original = at.with_file_name("").join(original);
    if original.is_dir() {
        junction::create(original, at)
    } else if original.exists() {
        fs::hard_link(&original, at).or_else(|_| fs::copy(&original, at).map(drop))
    } else {
        Ok(())
    }
}

/// There is no `--user` here.
pub(crate) fn give(_: &Path, _user: Option<u32>) -> io::Result<()> {
    Ok(())
}

/// Files have no modes here.
pub(crate) fn is_runnable(_: &fs::Metadata) -> bool {
    true
}

pub(crate) fn set_mode(_: &Path, _mode: u32) -> io::Result<()> {
    Ok(())
}
