//! What students and instructors are told about the usual slips.

use serde_json::Value;

use crate::grade::{tests, with_script};
use crate::support::{Finished, Scratch, THREE};

const GRADE: &str = "grade --json --lang class --count 0 --shrink-time 0";

fn message<'g>(grade: &'g Value, name: &str) -> &'g str {
    let test = tests(grade).iter().find(|test| test["name"] == format!("instructor/{name}.ss"));
    test.unwrap()["message"].as_str().unwrap_or("passed")
}

#[test]
fn slips_in_answers_and_in_tests_are_pointed_out() {
    let vague = "((def vague 0.001) (if0 vague (vague = 1.0) (vague = 2.0)) vague)";
    let scratch = Scratch::with(&[
        ("own/noisy.ss", "((def noisy 3.0) noisy)"),
        ("own/bare.ss", "((class Bare ()) (new Bare ()))"),
        ("own/quoted.ss", "((def quoted 3.0) quoted)"),
        ("own/wrong.ss", THREE),
        ("own/slip.ss", "((def x 1.0)\n (x + ))"),
        ("own/meant.ss", "((def x"),
        ("own/meant.out", "\"parser error\""),
        ("own/vague.ss", vague),
    ]);
    scratch.write("own/vague.out", scratch.run("run own/vague.ss").stdout);
    let script = r#"case $(cat) in *noisy*) printf 'parsed\n3\n';; *Bare*) echo object;;
                    *quoted*) echo '"3"';; *) printf 'parsed\n4\n';; esac"#;
    let grade = with_script(&scratch, &format!("{GRADE} --tests own"), script)
        .says("slip.ss is left out: it does not parse (line 2: ")
        .says("give it an expected file that holds \"parser error\"")
        .json();
    assert!(message(&grade, "noisy").contains("debugging messages to standard error"));
    assert!(message(&grade, "bare").contains("the double quotes are part of the answer"));
    assert!(message(&grade, "quoted").contains("no quotes"));
    for name in ["wrong", "meant", "vague"] {
        assert!(message(&grade, name).starts_with("the answer is wrong"));
        assert!(!message(&grade, name).contains("Hint"));
    }
}

#[test]
fn a_debug_line_in_a_trace_or_before_a_reply_is_pointed_out() {
    for options in ["--serve", "--protocol trace"] {
        let arguments = format!("fuzz --lang class --count 3 --shrink-time 0 --json {options}");
        with_script(&Scratch::new(), &arguments, "echo starting; cat > /dev/null")
            .exits(1)
            .shows("debugging messages to standard error");
    }
}

#[test]
fn a_build_has_its_own_time() {
    let scratch = Scratch::new();
    let run = |limit: &str| {
        let options = ["--build", "sleep 1.5", "--", "./missing"];
        Finished::of(scratch.command(&format!("{GRADE} {limit}")).args(options)).exits(2)
    };
    run("--build-timeout 100ms").says("which --build-timeout can raise");
    // It is tried, although the build has taken longer than that.
    run("--time-limit 1s").says("cannot run ./missing");
}

#[test]
#[cfg(unix)]
fn a_script_that_cannot_start_is_explained() {
    use std::os::unix::fs::PermissionsExt;

    let scratch = Scratch::with(&[("xrun", "#!/bin/sh\r\necho 3\r\n")]);
    let fuzz = || scratch.run("fuzz --lang class --count 1 -- ./xrun").exits(2);
    fuzz().says("chmod +x");
    std::fs::set_permissions(scratch.path("xrun"), PermissionsExt::from_mode(0o755)).unwrap();
    fuzz().says("(CRLF)");
}
