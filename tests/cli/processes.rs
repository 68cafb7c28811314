//! Watching for the processes that a submission starts, which only Linux shows.

use std::fs;

/// A `sleep` command that no other test and no other process has.
pub(crate) fn marked_sleep(test: u32) -> String {
    format!("sleep 60.{}{test}", std::process::id())
}

pub(crate) fn is_running(command: &str) -> bool {
    let wanted = command.replace(' ', "\0") + "\0";
    let processes = fs::read_dir("/proc").unwrap().flatten();
    processes
        .filter_map(|it| fs::read(it.path().join("cmdline")).ok())
        .any(|it| it == wanted.as_bytes())
}

#[cfg(target_os = "linux")]
pub(crate) fn soon(condition: impl Fn() -> bool) -> bool {
    (0..1200).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(50));
        condition()
    })
}
