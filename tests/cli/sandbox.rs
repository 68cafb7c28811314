//! Submissions that misbehave.

use std::fs;
use std::net::TcpListener;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::grade::{LOCKSTEP, assert_full_marks, grade, tests, with_script};
use crate::processes::{is_running, marked_sleep, soon};
use crate::support::{Finished, Scratch, THREE};

const QUICK: &str = "--lang class --shrink-time 0 --count 0";

#[track_caller]
fn all_are(verdict: &str, options: &str, script: &str) -> Value {
    let grade = grade(&format!("{QUICK} {options}"), script);
    let odd = tests(&grade).iter().find(|test| test["verdict"] != verdict);
    assert_eq!((odd, grade["score"].as_f64()), (None, Some(0.0)), "{script}");
    grade
}

fn first(grade: &Value, key: &str) -> String {
    grade["counterexamples"][0][key].as_str().unwrap_or_default().to_owned()
}

/// A test of the sandbox would show nothing on a kernel that lacks this part of it.
#[track_caller]
fn needs(grade: &Value, restriction: &str) {
    assert_eq!(grade["sandbox"][restriction], true, "this test needs Landlock and seccomp");
}

#[test]
fn one_that_always_hangs_is_given_up_on() {
    let nap = marked_sleep(1);
    let grade =
        all_are("timed-out", "--timeout 200ms --jobs 2", &format!("trap '' TERM; {nap} & {nap}"));
    assert!(tests(&grade).iter().filter(|test| test.get("program").is_some()).count() <= 4);
    assert!(grade["notes"][0].as_str().unwrap().contains("were not run"));
    assert!(!is_running(&nap));
}

#[test]
fn children_that_leave_the_group_and_hold_the_pipes_are_killed() {
    let nap = marked_sleep(2);
    assert_full_marks(&grade(QUICK, &format!("(setsid {nap} &); {nap} & $0 run --lang class -")));
    assert!(!is_running(&nap));
}

#[test]
fn nothing_outlives_a_grader_that_is_killed() {
    for (options, launcher) in [("", "setsid"), ("--no-sandbox", "")] {
        let (scratch, nap) = (Scratch::with(&[("tmp/keep", "")]), marked_sleep(3));
        let mut command =
            scratch.command(&format!("grade {QUICK} {options} --jobs 1 --timeout 50s -- sh -c"));
        command.arg(format!("{launcher} {nap} & wait")).env("TMPDIR", scratch.path("tmp"));
        let mut grader = command.stdout(Stdio::null()).spawn().unwrap();
        let started = soon(|| is_running(&nap));
        grader.kill().unwrap();
        grader.wait().unwrap();
        assert!(started && soon(|| !is_running(&nap)));
        assert!(soon(|| fs::read_dir(scratch.path("tmp")).unwrap().count() == 1));
    }
}

#[test]
fn a_flood_is_cut_off() {
    all_are("output-limit", "", "yes");
    all_are("output-limit", "", "trap '' PIPE; yes >&2; sleep 9");
    all_are("wrong-step", "--protocol trace", r#"yes '{"rule":"add"}'"#);
}

#[test]
fn a_crash_is_a_verdict() {
    assert!(first(&all_are("crashed", "", "kill -SEGV $$"), "message").contains("SIGSEGV"));
    assert_eq!(first(&all_are("crashed", "", "echo oops >&2; exit 3"), "stderr"), "oops");
    all_are("crashed", "--protocol trace", "exit 1");
}

#[test]
fn bad_bytes_and_bad_json_are_malformed() {
    all_are("malformed", "", r"printf '\377'");
    all_are("malformed", "--protocol trace", r"printf '\377\n'");
    all_are("malformed", "--protocol trace", "echo '{\"rule\": def-search}'");
}

#[test]
fn memory_and_processes_are_capped() {
    let hog = "python3 -c 'import time; held = b\"x\" * (100 << 20); time.sleep(9)'";
    assert!(first(&all_are("crashed", "--memory 40", hog), "message").contains("40 MiB"));
    let nap = marked_sleep(4);
    let crowd = format!("for i in $(seq 140); do {nap} & done; wait");
    assert!(first(&all_are("crashed", "", &crowd), "message").contains("128 processes"));
    assert!(!is_running(&nap));
}

#[test]
fn the_environment_is_clean_and_the_folder_is_new() {
    let script = r#"[ -z "$CARGO_MANIFEST_DIR" ] && [ "$GIVEN" = 1 ] && [ -f "$LOCKSTEP_INPUT" ] &&
                    mkdir made && $0 run --lang class /dev/stdin"#;
    assert_full_marks(&grade(&format!("{QUICK} --env GIVEN=1"), script));
}

#[test]
fn answers_and_results_are_out_of_reach_even_in_the_submissions_folder() {
    let outside = Scratch::with(&[("secret", "outside")]);
    let scratch = Scratch::with(&[
        ("own/1-in.ss", THREE),
        ("own/1-out.ss", "3.00"),
        ("out/old", "old"),
        ("mine", "mine"),
    ]);
    std::os::unix::fs::symlink(outside.path("secret"), scratch.path("link")).unwrap();
    scratch.write("xrun", "cat own/1-* out/old link mine; echo 1 > out/new; echo 1 >> mine");
    let script = "sh xrun";
    let grade =
        with_script(&scratch, &format!("grade --json {QUICK} --tests own --out out"), script)
            .json();
    needs(&grade, "files");
    assert_eq!(first(&grade, "got"), "mine");
    assert!(!scratch.path("out/new").exists());
    assert_eq!(fs::read_to_string(scratch.path("mine")).unwrap(), "mine");
}

#[test]
fn tests_and_results_may_share_the_submissions_own_folder() {
    let scratch = Scratch::with(&[
        ("1-in.ss", THREE),
        ("1-out.ss", "3"),
        ("xrun", "cat 1-out.ss; $1 run --lang class -"),
    ]);
    let grade =
        with_script(&scratch, &format!("grade --json {QUICK} --tests . --out ."), "sh ./xrun $0")
            .json();
    needs(&grade, "files");
    assert_eq!(grade["score"], 100.0);
}

#[test]
fn the_submission_may_lie_in_the_folder_of_results() {
    let scratch = Scratch::with(&[("build/xrun", "$1 run --lang class -")]);
    let arguments = format!("grade --json {QUICK} --out build");
    assert_full_marks(&with_script(&scratch, &arguments, "sh build/xrun $0").json());
}

#[test]
fn a_link_that_the_command_names_grants_nothing() {
    let scratch = Scratch::with(&[("class/ada/answer", "ada's"), ("class/bob/readme", "")]);
    std::os::unix::fs::symlink("../ada", scratch.path("class/bob/src")).unwrap();
    scratch.run(&format!("grade-all class {QUICK} --out out -- cat src/answer")).exits(1);
    let grade = fs::read_to_string(scratch.path("out/bob/grade.json")).unwrap();
    let grade: Value = serde_json::from_str(&grade).unwrap();
    needs(&grade, "files");
    assert_eq!(first(&grade, "got"), "");
}

#[test]
fn the_network_is_out_of_reach() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let script =
        format!("bash -c 'echo > /dev/tcp/127.0.0.1/{}'", listener.local_addr().unwrap().port());
    let grade = grade(QUICK, &script);
    needs(&grade, "network");
    assert!(listener.accept().is_err() && first(&grade, "stderr").contains("Permission denied"));
}

/// A build is confined like a test, and one that fails is quoted without a whole suite being run.
fn as_build(scratch: &Scratch, options: &str, script: &str) -> Finished {
    let mut command = scratch.command(&format!("grade {QUICK} {options}"));
    Finished::of(command.args(["--build", script, "--", "true"])).exits(2)
}

/// Without the guard, the call would succeed, or fail as unknown where the kernel has no x32.
#[test]
#[cfg(target_arch = "x86_64")]
fn a_socket_is_refused_under_its_x32_number_too() {
    let source = "int main() { return syscall(0x40000000 | SYS_socket, 1, 1, 0) < 0 ? errno : 0; }";
    let headers = "#include <errno.h>\n#include <sys/syscall.h>\n#include <unistd.h>\n";
    let scratch = Scratch::with(&[("x32.c", &format!("{headers}{source}"))]);
    as_build(&scratch, "", "cc -o x32 x32.c && ./x32").says(&format!("status {}", libc::EACCES));
}

#[test]
fn the_seed_is_in_no_command_line_or_the_instructor_is_told() {
    let scratch = Scratch::new();
    let script = r"tr '\0' ' ' < /proc/$(cut -d ' ' -f 4 /proc/$PPID/stat)/cmdline; false";
    let finished =
        as_build(&scratch, "--seed 918273 --out out", script).says("--seed xxxxxx --out");
    assert!(!finished.stderr.contains("--seed-file"));
    assert!(scratch.read("out/grade.json").contains("918273"));
    assert!(!scratch.read("out/results.json").contains("918273"));

    let script = format!("$0 grade {QUICK} --seed=918273 -- ./missing; true");
    Finished::of(Command::new("sh").args(["-c", &script, LOCKSTEP]).current_dir(scratch.path("")))
        .says("can read the seed in the command line of `sh`");
}

#[test]
fn the_graders_binary_is_out_of_reach_unless_it_is_named() {
    let scratch = Scratch::with(&[("xrun", &format!("exec {LOCKSTEP} run --lang class -"))]);
    let is_reached = |options: &str| {
        let grade = scratch.run(&format!("grade --json {QUICK} {options}")).json();
        needs(&grade, "files");
        grade["score"] == 100.0
    };
    let folder = Path::new(LOCKSTEP).parent().unwrap().display();
    assert!(!is_reached(&format!("--allow {folder} -- sh xrun")));
    assert!(is_reached(&format!("--allow {LOCKSTEP} -- sh xrun")));
    assert!(is_reached(&format!("-- sh xrun {LOCKSTEP}")));
    assert!(!is_reached(&format!("--hide {folder} --allow {LOCKSTEP} -- sh xrun {LOCKSTEP}")));
}

#[test]
fn a_copy_of_the_grader_is_noted() {
    let scratch = Scratch::with(&[("lib/readme", "")]);
    fs::copy(LOCKSTEP, scratch.path("lib/helper")).unwrap();
    let grade =
        scratch.run(&format!("grade --json {QUICK} -- lib/helper run --lang class -")).json();
    assert!(grade["notes"][0].as_str().unwrap().contains("lib/helper seems to be a copy"));
}
