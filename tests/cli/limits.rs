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

/// Builds two rings of objects, of 20,001 and 20,002, and then does what follows with `a` and `b`.
fn two_rings(rest: &str) -> String {
    format!(
        "((class Node (next)
           (method ring (size)
            (def last this) (def less -1.0) (def more 0.0)
            (while0 more (block (last = (new Node (last))) (size = (size + less))
                                (if0 size (more = 1.0) (more = 0.0))))
            (this --> next = last)
            this))
          (def zero 0.0) (def m 20000.0) (def n 20001.0)
          (def a (new Node (zero))) (def b (new Node (zero)))
          (a = (a --> ring (m))) (b = (b --> ring (n)))
          {rest})"
    )
}

#[test]
fn fuel_bounds_the_work_of_comparing_large_objects() {
    let scratch = Scratch::new();
    scratch.run_with_stdin("run --lang class -", two_rings("(a == b)")).exits(0).prints("0.0\n");
    let endless = two_rings("(while0 (a == b) (a = a)) a");
    let result = scratch.run_with_stdin("run --lang class --fuel 5000000 --json -", endless).json();
    assert_eq!((&result["outcome"], &result["reason"]), (&"out-of-fuel".into(), &"work".into()));
}
