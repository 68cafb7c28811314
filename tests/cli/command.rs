//! `fuzz -- COMMAND`, and the ways of running a command that it shares with `grade`.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::grade::{LOCKSTEP, assert_full_marks, example, with_script};
use crate::processes::{is_running, marked_sleep};
use crate::support::{Finished, Scratch, THREE};

/// A server for `class` that lets the reference answer, after a line of Python that may do worse.
const SERVER: &str = r#"
import json, os, subprocess, sys
seen = []
for line in sys.stdin:
    program = json.loads(line)["program"]
    run = subprocess.run([sys.argv[1], "run", "--lang", "class", "-"], input=program, text=True, capture_output=True)
    output = run.stdout
    exec(sys.argv[2])
    seen.append(program)
    print(json.dumps({"output": output}), flush=True)
"#;

fn served(arguments: &str, twist: &str) -> Finished {
    let scratch = Scratch::with(&[("server.py", SERVER)]);
    let mut command = scratch.command(&format!("{arguments} --lang class --serve --json"));
    Finished::of(command.args(["--", "python3", "server.py", LOCKSTEP, twist]))
}

fn findings(campaign: &Value) -> &[Value] {
    campaign["findings"].as_array().unwrap()
}

#[track_caller]
fn only_finding(finished: Finished) -> Value {
    let campaign = finished.exits(1).json();
    assert_eq!(findings(&campaign).len(), 1, "{:#}", campaign["findings"]);
    campaign["findings"][0].clone()
}

fn message(finding: &Value) -> &str {
    finding["message"].as_str().unwrap()
}

#[test]
fn the_example_has_no_finding_however_it_is_asked() {
    let scratch = Scratch::with(&[("example.py", &example())]);
    for (ours, its, count) in [
        ("", "", 10),
        ("--serve --size 100", "--serve", 500),
        ("--serve --send ast", "--serve", 100),
        ("--serve --protocol trace --size 60", "--serve --trace", 30),
    ] {
        let arguments = format!("--count {count} {ours} -- python3 example.py {its}");
        let campaign =
            scratch.run(&format!("fuzz --json --lang class {arguments}")).exits(0).json();
        assert!(campaign["asked"].as_u64().unwrap() * 10 >= count * 7, "{}", campaign["asked"]);
    }
}

#[test]
fn a_bug_is_shrunk_replayed_and_kept_as_a_test() {
    let broken = example().replace(r#"f"{variable}#{len(self.store)}""#, "variable");
    let scratch = Scratch::with(&[("it's.py", &broken)]);
    let fuzz = |options: &str| {
        scratch
            .run(&format!("fuzz --lang class --serve --json {options} -- python3 it's.py --serve"))
    };
    let campaign = fuzz("--count 100 --size 150 --out out").exits(1).json();
    let finding = &campaign["findings"][0];
    assert!(findings(&campaign).len() <= 2 && finding["count"].as_u64().unwrap() > 2);
    assert_eq!(
        (&finding["kind"], &finding["verdict"]),
        (&json!("disagreement"), &json!("wrong-answer"))
    );
    assert!(finding["tokens"].as_u64().unwrap() <= 90, "{finding:#}");
    scratch.run("test out/findings out/regressions").exits(0).shows(" passed, 0 failed\n");
    scratch.run("test out/regressions --mutant class/wrong-pitch").exits(1);

    let replay = finding["replay"].as_str().unwrap().replacen("lockstep", "\"$0\" --json", 1);
    let mut shell = Command::new("sh");
    shell.args(["-c", &replay, LOCKSTEP]).current_dir(scratch.path(""));
    assert_eq!(only_finding(Finished::of(&mut shell))["sides"], finding["sides"]);

    let again = fuzz("--count 0 --tests out/regressions --out out").exits(1).json();
    assert!(again["findings"][0]["test"].as_str().unwrap().starts_with("out/regressions/class-"));
    scratch.write("it's.py", example());
    for _ in 0..2 {
        let fixed = fuzz("--count 0 --tests out/regressions --out out").exits(0).json();
        assert_eq!(fixed["tests"], findings(&campaign).len());
    }
    let own = scratch.run("fuzz --count 0 --tests out/regressions --mutant class/wrong-pitch");
    own.exits(1).shows("the test out/regressions/class-");
}

#[test]
fn shards_of_a_commands_campaign_merge() {
    let scratch = Scratch::new();
    let fuzz = |options: &str| {
        let arguments =
            format!("fuzz --lang class --count 40 --size 100 --shrink-time 0 --json {options}");
        with_script(&scratch, &arguments, "$0 run --lang class --mutant wrong-pitch -").json()
    };
    let whole = fuzz("");
    fuzz("--shard 1/2 --out 1");
    fuzz("--shard 2/2 --out 2");
    let merged = scratch.run("merge 1 2 --json").exits(1).json();
    let failures =
        |it: &Value| findings(it).iter().flat_map(|it| it["count"].as_u64()).sum::<u64>();
    assert_eq!(failures(&merged), failures(&whole));
    assert_eq!(merged["findings"][0]["sides"], whole["findings"][0]["sides"]);
    assert_eq!((&merged["asked"], &merged["languages"]), (&whole["asked"], &whole["languages"]));
}

#[test]
fn a_wrong_step_is_found_with_its_rule() {
    let script = "$0 trace --json --states none --lang class - | sed s/while-true/while-false/";
    let arguments =
        "fuzz --json --lang class --protocol trace --count 30 --size 100 --shrink-time 0";
    let campaign = with_script(&Scratch::new(), arguments, script).exits(1).json();
    let finding = &campaign["findings"][0];
    assert_eq!(finding["verdict"], "wrong-step");
    assert!(message(finding).contains("Reread `while-true`"), "{finding:#}");
}

#[test]
fn a_file_holds_the_program_and_standard_input_what_it_reads() {
    let reads = "class Main { void Main() { print(read()); } }";
    let scratch = Scratch::with(&[("tests/reads.kool", reads), ("tests/reads.in", "42")]);
    let fuzz = scratch.run(&format!(
        "fuzz --json --lang kool --count 20 --tests tests -- {LOCKSTEP} run {{file}}"
    ));
    assert_eq!(fuzz.exits(0).json()["tests"], 1);
    let grade =
        scratch.run(&format!("grade --json --count 0 --lang class -- {LOCKSTEP} run {{file}}"));
    assert_full_marks(&grade.json());
    scratch.run("fuzz --lang class --serve -- cat {file}").exits(2).says("cannot go with --serve");
}

#[test]
fn a_command_that_misbehaves_is_a_finding_and_leaves_nothing_behind() {
    let nap = marked_sleep(20);
    for serve in ["", "--serve"] {
        for (script, kind, verdict) in [
            (&*nap, "hang", "timed-out"),
            ("tr -d '\\n' </dev/zero", "hang", "output-limit"),
            ("yes >&2", "hang", "output-limit"),
            ("kill -SEGV $$", "crash", "crashed"),
            ("printf '\\377\\n'", "disagreement", "malformed"),
        ] {
            let timeout = if verdict == "timed-out" { "300ms" } else { "60s" };
            let options =
                format!("--count 4 --size 50 --timeout {timeout} --shrink-time 0 {serve}");
            let script = format!("setsid {nap} & {script}");
            let fuzz = with_script(
                &Scratch::new(),
                &format!("fuzz --json --lang class {options}"),
                &script,
            );
            let finding = &fuzz.exits(1).json()["findings"][0];
            assert_eq!(
                [&finding["kind"], &finding["verdict"]],
                [kind, verdict],
                "{serve} {script}"
            );
            assert!(!is_running(&nap), "{serve} {script}");
        }
    }
}

#[test]
fn a_command_that_always_hangs_ends_the_campaign() {
    let arguments = "fuzz --lang class --count 100000 --timeout 200ms";
    let fuzz = with_script(&Scratch::new(), arguments, &marked_sleep(21));
    fuzz.exits(1).shows("ended early, because the command finished none of its first runs");
}

#[test]
fn a_command_that_cannot_start_is_an_error() {
    let scratch = Scratch::new();
    for serve in ["", "--serve"] {
        let fuzz = scratch.run(&format!("fuzz --lang class {serve} -- ./absent"));
        fuzz.exits(2).prints("").says("cannot run ./absent: No such file");
    }
    scratch.run("fuzz -- true").exits(2).says("give --lang");
    scratch.run("fuzz --serve").exits(2).says("<COMMAND>");
    scratch.run("fuzz --lang class --tests absent -- true").exits(2).says("cannot read absent");
}

#[test]
fn a_server_is_started_again_after_a_crash() {
    let twist = "if '/' in program: os._exit(3)";
    let campaign = served("fuzz --count 40 --size 100 --shrink-time 0", twist).exits(1).json();
    assert_eq!(campaign["asked"], 40);
    let crashes = findings(&campaign).iter().filter(|it| it["kind"] == "crash");
    assert!((2..40).contains(&crashes.flat_map(|it| it["count"].as_u64()).sum::<u64>()));
    assert!(message(&campaign["findings"][0]).contains("status 3 before it had replied"));
}

#[test]
fn a_failure_that_needs_earlier_programs_says_so() {
    let twist = "if any('while0' in earlier for earlier in seen): output = 'stale'";
    let finding = only_finding(served("fuzz --count 30 --size 100 --jobs 1", twist));
    assert!(message(&finding).contains("needs earlier programs"), "{finding:#}");
    assert_eq!(finding["sides"].as_array().unwrap().len(), 2);
    assert!(finding["sides"][1]["program"].as_str().unwrap().contains("while0"));
}

#[test]
fn a_failure_that_does_not_repeat_is_flaky() {
    let script = r#"[ $(($(od -An -N1 -tu1 /dev/urandom) % 8)) = 0 ] || $0 run --lang class -"#;
    let fuzz =
        with_script(&Scratch::new(), "fuzz --json --lang class --count 150 --size 20", script);
    let finding = only_finding(fuzz);
    assert_eq!(finding["kind"], "flaky");
    assert!(message(&finding).contains("did not do so again"), "{finding:#}");
}

#[test]
fn a_served_grade_counts_only_what_a_fresh_process_gets_wrong() {
    let grade = served("grade --count 0", "if len(seen) == 20: output = 'stale'").json();
    assert_full_marks(&grade);
    assert!(grade["notes"][0].as_str().unwrap().contains("passed in a fresh process"));
}

#[test]
fn ast_prints_the_tree_that_is_sent() {
    let scratch = Scratch::with(&[("three.ss", THREE), ("bad.ss", "((def))")]);
    let tree = scratch.run("ast three.ss").exits(0).stdout;
    scratch.write("tree.json", &tree);
    let script = "cmp -s - tree.json && echo 3";
    let arguments = "fuzz --lang class --send ast --count 0 --tests three.ss";
    with_script(&scratch, arguments, script).exits(0).shows("1 saved test ran first");
    assert_eq!(fs::read_to_string(scratch.path("tree.json")).unwrap().lines().count(), 1);
    scratch.run("ast bad.ss").exits(1).prints("").says("bad.ss:1");
}

#[test]
fn a_checker_is_asked_about_valid_and_invalid_programs() {
    let fuzz = |script| {
        let arguments =
            "fuzz --json --lang corejava --task check --count 480 --size 40 --shrink-time 0";
        with_script(&Scratch::new(), arguments, script)
    };
    fuzz("$0 check --lang corejava -").exits(0);
    let lax = fuzz("$0 ast --lang corejava - >/dev/null && echo well-typed").exits(1).json();
    assert!(findings(&lax).iter().any(|it| it["rule"] == "type error"), "{lax:#}");
    assert!(findings(&lax).iter().all(|it| it["rule"] != "syntax error"));
    let both = Scratch::new().run("fuzz --lang class --task check --protocol trace -- true");
    both.exits(2).says("cannot go with --protocol trace");
}

#[test]
fn a_saved_answer_that_starts_with_a_zero_reads_back() {
    let zero =
        "class Main { public static void main(String[] a) { System.out.println((char) 0); } }";
    let scratch = Scratch::with(&[("zero.java", zero)]);
    scratch.run("fuzz --lang typol-java --count 0 --tests zero.java --out out -- true").exits(1);
    scratch.run("test out/findings").exits(0).shows("1 passed");
}
