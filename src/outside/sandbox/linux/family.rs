//! The processes that descend from this one.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::str::FromStr;
use std::time::Duration;

use rustix::io::Errno;
use rustix::process::{Pid, Signal, WaitOptions, getpid, kill_process, wait};

use crate::files::entries;

#[derive(Clone, Default)]
pub(super) struct Family {
    /// Other people's processes, which can never become ours and need not be read again.
    strangers: HashSet<i32>,
}

impl Family {
    pub(super) fn members(&mut self) -> Vec<i32> {
        let all = entries("/proc".as_ref()).filter_map(|at| at.file_name()?.to_str()?.parse().ok());
        let (strangers, unknown): (HashSet<i32>, _) =
            all.partition(|pid| self.strangers.contains(pid));
        self.strangers = strangers;
        let mut children: HashMap<i32, Vec<i32>> = HashMap::new();
        for pid in unknown {
            parent(pid)
                .into_iter()
                .for_each(|parent| children.entry(parent).or_default().push(pid));
        }
        let members = descendants(&mut children, vec![getpid().as_raw_pid()]);
        // One whose parent has just ended is in neither list, and is looked at again next time.
        let outside = self.strangers.iter().copied().chain([0]).collect();
        self.strangers.extend(descendants(&mut children, outside));
        self.strangers.remove(&getpid().as_raw_pid());
        members
    }

    /// Returns once none is left. This process is a subreaper, so an orphan is still its child.
    pub(super) fn kill_all(&mut self) {
        loop {
            match wait(WaitOptions::NOHANG) {
                Ok(Some(_)) | Err(Errno::INTR) => continue,
                Ok(None) => {}
                Err(_) => return,
            }
            self.strangers.clear();
            for pid in self.members().into_iter().filter_map(Pid::from_raw) {
                kill_process(pid, Signal::KILL).ok();
            }
            std::thread::sleep(Duration::from_millis(1));
        }
    }
}

fn descendants(children: &mut HashMap<i32, Vec<i32>>, mut pending: Vec<i32>) -> Vec<i32> {
    let mut found = Vec::new();
    while let Some(pid) = pending.pop() {
        let own = children.remove(&pid).unwrap_or_default();
        pending.extend(&own);
        found.extend(own);
    }
    found
}

pub(super) fn parent(pid: i32) -> Option<i32> {
    statistic(pid, 4)
}

/// A field of `/proc/PID/stat` after the second, numbered as in proc(5).
pub(super) fn statistic<T: FromStr>(pid: i32, field: usize) -> Option<T> {
    let stat = fs::read(format!("/proc/{pid}/stat")).ok()?;
    // The program's name, in parentheses, may hold anything.
    let stat = String::from_utf8_lossy(&stat);
    stat.rsplit_once(')')?.1.split_whitespace().nth(field - 3)?.parse().ok()
}

/// The memory that a process has touched. Address space that it only reserves does not count.
pub(super) fn resident_bytes(pid: i32) -> Option<u64> {
    resident_in(&String::from_utf8_lossy(&fs::read(format!("/proc/{pid}/status")).ok()?))
}

/// Linux before 4.5 and gVisor give only `VmRSS`, which counts mapped files too.
fn resident_in(status: &str) -> Option<u64> {
    let kibibytes = |name: &str| {
        let amount = status.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(':'))?;
        amount.split_whitespace().next()?.parse::<u64>().ok()
    };
    let own = kibibytes("RssAnon").map(|own| own + kibibytes("RssShmem").unwrap_or(0));
    Some((own.or_else(|| kibibytes("VmRSS"))? + kibibytes("VmSwap").unwrap_or(0)) << 10)
}

#[cfg(test)]
mod tests {
    use super::resident_in;

    #[test]
    fn memory_is_counted_from_what_the_kernel_gives() {
        let modern = "VmRSS:\t 900 kB\nRssAnon:\t 100 kB\nRssShmem:\t 20 kB\nVmSwap:\t 3 kB\n";
        assert_eq!(resident_in(modern), Some(123 << 10));
        assert_eq!(resident_in("VmSize:\t 5000 kB\nVmRSS:\t 900 kB\n"), Some(900 << 10));
        assert_eq!(resident_in("VmSize:\t 5000 kB\n"), None);
    }
}
