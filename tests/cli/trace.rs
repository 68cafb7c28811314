//! `trace`.

use serde_json::json;

use crate::support::{Scratch, THREE};

#[test]
fn a_line_a_step_and_then_the_result() {
    let scratch = Scratch::with(&[("a.ss", THREE)]);
    let mut full = scratch.run("trace a.ss --json").exits(0).json_lines();
    let result = full.pop().unwrap();
    assert_eq!(result, scratch.run("run a.ss --json").json());
    assert_eq!(result["steps"], full.len());
    let assign = full.iter().find(|line| line["rule"] == "assign").unwrap();
    assert_eq!(assign["state"]["store"], json!({"0": 3.0}));

    let rules = full.iter().map(|line| json!({"rule": line["rule"]}));
    let bare = scratch.run("trace a.ss --json --states none").json_lines();
    assert_eq!(bare, rules.chain([result]).collect::<Vec<_>>());
}

#[test]
fn a_readable_step_shows_only_what_changed() {
    let trace = Scratch::with(&[("a.ss", THREE)]).run("trace a.ss").exits(0);
    let trace = trace.shows("    5  add\n         control   3.0\n    6  assign\n");
    assert!(trace.stdout.ends_with("steps: 3.0\n"), "{}", trace.stdout);
}

#[test]
fn a_rejected_program_has_only_a_result() {
    for program in ["(", "(x)"] {
        let trace = Scratch::with(&[("a.ss", program)]).run("trace a.ss --json").exits(1);
        assert_eq!(trace.json()["outcome"], "rejected");
    }
}
