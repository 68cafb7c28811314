//! What the kernel is asked to forbid.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io;
use std::os::unix::process::CommandExt;
use std::process::Command;

use anyhow::Result;
use landlock::{
    ABI, Access, AccessFs, AccessNet, LandlockStatus, Ruleset, RulesetAttr, RulesetCreated,
    RulesetCreatedAttr, Scope, path_beneath_rules,
};
use lockstep_reports::grade::Confinement;
use rustix::process::{Resource, Rlimit, Signal, set_parent_process_death_signal, setrlimit};
use seccompiler::{BpfProgram, SeccompAction, SeccompFilter, sock_filter};

use super::access::Grants;
use super::family::resident_bytes;

/// The newest Landlock that has been tried. An older kernel enforces what it can.
const LANDLOCK: ABI = ABI::V6;

/// The largest file that a submission may write.
const FILE_BYTES: u64 = 256 << 20;

/// Finds out what this kernel enforces, by confining a thread that then ends.
pub(crate) fn probe() -> Confinement {
    let confined = || {
        let status = ruleset(&Grants::default(), &[]).ok().and_then(|it| it.restrict_self().ok());
        let landlock = match status.map(|status| status.landlock) {
            Some(LandlockStatus::Available { effective_abi, .. }) => effective_abi as u32,
            _ => 0,
        };
        let seccomp = no_sockets().is_some_and(|it| seccompiler::apply_filter(&it).is_ok());
        (landlock, seccomp)
    };
    let (landlock, seccomp) = std::thread::spawn(confined).join().unwrap_or_default();
    let counts_memory = resident_bytes(rustix::process::getpid().as_raw_pid()).is_some();
    Confinement::new(landlock, landlock >= 1, seccomp, landlock >= 6).with_memory(counts_memory)
}

fn ruleset(grants: &Grants, writable: &[OsString]) -> Result<RulesetCreated> {
    let devices = AccessFs::MakeChar | AccessFs::MakeBlock;
    Ok(Ruleset::default()
        .handle_access(AccessFs::from_all(LANDLOCK))?
        .handle_access(AccessNet::from_all(LANDLOCK))?
        .scope(Scope::from_all(LANDLOCK))?
        .create()?
        .add_rules(path_beneath_rules(&grants.read, AccessFs::from_read(LANDLOCK)))?
        .add_rules(path_beneath_rules(&grants.list, AccessFs::ReadDir))?
        .add_rules(path_beneath_rules(["/dev/null", "/dev/zero"], AccessFs::from_file(LANDLOCK)))?
        .add_rules(path_beneath_rules(writable, AccessFs::from_all(LANDLOCK) & !devices))?)
}

/// Landlock governs only TCP, and only from Linux 6.7, so a filter refuses every new socket.
fn no_sockets() -> Option<BpfProgram> {
    let calls = [libc::SYS_socket, libc::SYS_io_uring_setup].map(|call| (call, Vec::new()));
    let (refusal, machine) = (SeccompAction::Errno(libc::EACCES as u32), std::env::consts::ARCH);
    let filter = SeccompFilter::new(
        BTreeMap::from(calls),
        SeccompAction::Allow,
        refusal,
        machine.try_into().ok()?,
    );
    let filter: BpfProgram = filter.ok()?.try_into().ok()?;
    Some(no_x32().into_iter().chain(filter).collect())
}

/// On x86-64, each call has a second number for the x32 ABI, which passes for the same machine.
fn no_x32() -> [sock_filter; 3] {
    use libc::{BPF_ABS, BPF_JGE, BPF_JMP, BPF_K, BPF_LD, BPF_RET, BPF_W};
    const X32_SYSCALL_BIT: u32 = 0x4000_0000;
    let instruction = |code: u32, k, jf| sock_filter { code: code as u16, jt: 0, jf, k };
    [
        // The number of the call is the first word that a filter is given.
        instruction(BPF_LD | BPF_W | BPF_ABS, 0, 0),
        instruction(BPF_JMP | BPF_JGE | BPF_K, X32_SYSCALL_BIT, 1),
        instruction(BPF_RET | BPF_K, libc::SECCOMP_RET_ERRNO | libc::EACCES as u32, 0),
    ]
}

/// Has the command confine itself between `fork` and `exec`.
#[expect(unsafe_code, reason = "a process can only be set up from inside it")]
pub(super) fn confine(command: &mut Command, grants: &Grants, writable: &[OsString]) -> Result<()> {
    /// Root needs this one to read a submission that another user owns. Landlock still applies.
    const CAP_DAC_OVERRIDE: libc::c_ulong = 1;

    let (mut ruleset, filter) = (Some(ruleset(grants, writable)?), no_sockets());
    let set_up = move || {
        rustix::process::setsid()?;
        set_parent_process_death_signal(Some(Signal::KILL))?;
        for (resource, limit) in [(Resource::Core, 0), (Resource::Fsize, FILE_BYTES)] {
            // This fails only where the limit is lower already.
            setrlimit(resource, Rlimit { current: Some(limit), maximum: Some(limit) }).ok();
        }
        for capability in (0..64).filter(|&capability| capability != CAP_DAC_OVERRIDE) {
            // SAFETY: the call takes only numbers. It fails for users who have nothing to drop.
            unsafe { libc::prctl(libc::PR_CAPBSET_DROP, capability, 0, 0, 0) };
        }
        if let Some(ruleset) = ruleset.take() {
            ruleset.restrict_self().map_err(io::Error::other)?;
        }
        // Where there is no seccomp, the probe has reported it.
        filter.as_ref().map(|filter| seccompiler::apply_filter(filter).ok());
        Ok(())
    };
    // SAFETY: the warden's other thread only waits for this one, so no lock is held at the fork.
    unsafe { command.pre_exec(set_up) };
    Ok(())
}
