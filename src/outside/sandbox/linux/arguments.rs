//! Keeping a secret option out of `/proc`, where a submission can read every command line.
//!
//! The sandbox cannot withhold those: runtimes need their own entries in `/proc`, and Landlock can
//! grant entries that do not exist yet only by granting them all.

use std::fs::{self, File};
use std::ops::Range;
use std::os::unix::fs::FileExt;

use super::family::{parent, statistic};

/// The field of `/proc/PID/stat` that holds the address of the arguments.
const ARG_START: usize = 48;

/// Blanks the number after this option in our command line. Gives the name of a program that shows
/// it all the same: one above us, such as `sudo`, or this one if the kernel refuses.
pub(crate) fn conceal(option: &str) -> Option<String> {
    let ours = std::process::id().try_into().ok()?;
    let line = |pid: i32| fs::read(format!("/proc/{pid}/cmdline")).unwrap_or_default();
    let before = line(ours);
    let place = numbers(&before, option).next()?;
    if let Some(start) = statistic::<u64>(ours, ARG_START)
        && let Ok(memory) = File::options().write(true).open("/proc/self/mem")
    {
        memory.write_all_at(&vec![b'x'; place.len()], start + place.start as u64).ok();
    }
    let shows = |&pid: &i32| {
        let line = line(pid);
        numbers(&line, option).any(|at| line[at] == before[place.clone()])
    };
    let culprit = std::iter::successors(Some(ours), |&pid| parent(pid)).find(shows)?;
    Some(fs::read_to_string(format!("/proc/{culprit}/comm")).ok()?.trim_end().to_owned())
}

/// Where a number follows the option, be it as a word of its own, after `=` or inside a script.
fn numbers<'a>(line: &'a [u8], option: &'a str) -> impl Iterator<Item = Range<usize>> {
    memchr::memmem::find_iter(line, option).filter_map(|at| {
        let start = at + option.len() + 1;
        let digits = line.get(start..)?.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (digits > 0).then_some(start..start + digits)
    })
}
