//! The processes that descend from this one.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::time::Duration;

use rustix::io::Errno;
use rustix::process::{Pid, Signal, WaitOptions, getpid, kill_process, wait};

use super::access::entries;

#[derive(Default)]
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

fn parent(pid: i32) -> Option<i32> {
    let stat = fs::read(format!("/proc/{pid}/stat")).ok()?;
    // The program's name, in parentheses, may hold anything.
    String::from_utf8_lossy(&stat).rsplit_once(')')?.1.split_whitespace().nth(1)?.parse().ok()
}

/// The memory that a process has touched. Address space that it only reserves does not count.
pub(super) fn resident_bytes(pid: i32) -> u64 {
    let status = fs::read(format!("/proc/{pid}/status")).unwrap_or_default();
    let kibibytes = |line: &str| {
        let (name, amount) = line.split_once(':')?;
        let counts = matches!(name, "RssAnon" | "RssShmem" | "VmSwap");
        amount.split_whitespace().next().filter(|_| counts)?.parse::<u64>().ok()
    };
    String::from_utf8_lossy(&status).lines().filter_map(kibibytes).sum::<u64>() << 10
}
