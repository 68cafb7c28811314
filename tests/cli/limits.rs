//! Too much input, too much output, and nowhere to put it.

use std::net::Shutdown;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;

use lockstep_oracle::limits;

use crate::support::{ENDLESS, Finished, Scratch, THREE};

#[test]
fn a_huge_file_is_refused() {
    let scratch = Scratch::with(&[("a.ss", &" ".repeat(limits::PROGRAM_BYTES + 1))]);
    scratch.run("run a.ss").exits(2).says("limit of 16 MiB");
}

fn nested(depth: usize) -> String {
    format!("((def x 1.0) {}(x = 2.0){} x)", "(if0 x (x = x) ".repeat(depth), ")".repeat(depth))
}

#[test]
fn deep_nesting_runs_up_to_the_limit_and_is_refused_beyond() {
    let scratch = Scratch::with(&[
        ("deep.ss", &nested(limits::NESTING - 10)),
        ("deeper.ss", &nested(100_000)),
        ("deeper.json", &"[".repeat(100_000)),
    ]);
    scratch.run("run deep.ss").exits(0).prints("2.0\n");
    scratch.run("trace deep.ss --json --fuel 3").exits(1).shows("out-of-fuel");
    for file in ["deeper.ss", "deeper.json"] {
        scratch.run(&format!("run {file} --lang class")).exits(1).says("limit exceeded");
    }
}

#[test]
fn a_trace_stops_at_its_size_limit() {
    let scratch = Scratch::with(&[("a.ss", ENDLESS)]);
    for flags in ["", "--json", "--states none"] {
        let trace = scratch.run(&format!("trace a.ss --max-size 1 {flags}"));
        assert!(trace.exits(2).says("limit of 1 MiB").stdout.len() <= (1 << 20) + 200);
    }
}

const WRITERS: [&str; 8] = [
    "run a.ss",
    "run a.ss --json",
    "check a.ss",
    "trace a.ss",
    "search a.ss",
    "test a.ss",
    "rules class",
    "completions bash",
];

#[test]
fn a_closed_pipe_is_a_plain_error() {
    let scratch = Scratch::with(&[("a.ss", THREE)]);
    for arguments in WRITERS {
        // Shut down and not just closed: a child of another test may briefly hold a copy.
        let (writer, _reader) = UnixStream::pair().unwrap();
        writer.shutdown(Shutdown::Write).unwrap();
        let finished = Finished::of(scratch.command(arguments).stdout(OwnedFd::from(writer)));
        finished.exits(2).says("cannot write to standard output");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_plain_error() {
    let scratch = Scratch::with(&[("a.ss", THREE)]);
    let full = || std::fs::File::options().write(true).open("/dev/full").unwrap();
    for arguments in WRITERS {
        Finished::of(scratch.command(arguments).stdout(full())).exits(2).says("No space left");
    }
    Finished::of(scratch.command("run missing.ss").stderr(full())).exits(2);
}
