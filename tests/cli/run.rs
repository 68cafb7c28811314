//! `run`, `check` and `search`.

use serde_json::json;

use crate::support::{ENDLESS, Scratch, THREE};

#[test]
fn a_value_is_all_that_is_printed() {
    let scratch = Scratch::with(&[("a.ss", THREE), ("a.txt", THREE)]);
    assert_eq!(scratch.run("run a.ss").exits(0).prints("3.0\n").stderr, "");
    scratch.run("run a.txt --lang class").exits(0).prints("3.0\n");
    scratch.run_with_stdin("run --lang class -", THREE).exits(0).prints("3.0\n");
}

#[test]
fn the_result_is_one_json_document() {
    let result = Scratch::with(&[("a.ss", "(1.5)")]).run("run a.ss --json").exits(0).json();
    for (key, value) in [
        ("format", json!(1)),
        ("language", json!("class")),
        ("outcome", json!("value")),
        ("value", json!(1.5)),
        ("output", json!("")),
        ("unspecified", json!([])),
    ] {
        assert_eq!(result[key], value, "{key}");
    }
}

#[test]
fn failures_print_their_answer_and_point_at_the_cause() {
    let scratch = Scratch::with(&[
        ("error.ss", "((def x 0.0)\n (x / x))"),
        ("syntax.ss", "((def x 0.0)\n\n (x +))"),
    ]);
    let error = scratch.run("run error.ss").exits(1).prints("\"run-time error\"\n");
    error.says("error.ss:2:").says("(x / x))").says("^");
    for command in ["run", "check", "search"] {
        let rejected = scratch.run(&format!("{command} syntax.ss")).exits(1);
        rejected.prints("\"parser error\"\n").says("syntax.ss:3:").says("expected");
    }
}

#[test]
fn fuel_bounds_a_run() {
    let scratch = Scratch::with(&[("a.ss", ENDLESS)]);
    let result = scratch.run("run a.ss --fuel 50 --json").exits(1).says("50 steps").json();
    assert_eq!((&result["outcome"], &result["steps"]), (&json!("out-of-fuel"), &json!(50)));
}

#[test]
fn check_does_not_run() {
    let scratch = Scratch::with(&[("endless.ss", ENDLESS), ("free.ss", "(x)")]);
    scratch.run("check endless.ss").exits(0).prints("\"belongs\"\n");
    scratch.run("check free.ss").exits(1).prints("\"undeclared variable error\"\n");
    assert_eq!(scratch.run("check endless.ss --json").json()["valid"], true);
    assert_eq!(scratch.run("check free.ss --json").json()["valid"], false);
}

#[test]
fn a_syntax_tree_stands_for_its_program() {
    let class = lockstep_oracle::language("class").unwrap();
    let tree = format!("{:#}", class.parse(THREE).unwrap().to_json());
    let scratch = Scratch::with(&[("a.json", &tree), ("a.ss", THREE), ("bad.json", "[1,\n]")]);
    scratch.run("run a.json --lang class").exits(0).prints("3.0\n");
    let trace = scratch.run_with_stdin("trace --json --lang class -", &tree).exits(0);
    assert_eq!(trace, scratch.run("trace --json a.ss"));
    scratch.run("run bad.json --lang class").exits(1).says("bad JSON").says("bad.json:");
}

#[test]
fn unknown_names_list_the_known_ones() {
    let scratch = Scratch::with(&[("a.ss", THREE), ("a.txt", THREE)]);
    for arguments in ["run a.txt", "run -", "run a.ss --lang cobol", "rules cobol"] {
        scratch.run(arguments).exits(2).says("class (.ss)");
    }
    scratch.run("run a.ss --mutant nonsense").exits(2).says("wrong-pitch");
}

#[test]
fn a_mutant_goes_by_either_name() {
    let scratch = Scratch::with(&[("a.ss", THREE)]);
    let bare = scratch.run("trace a.ss --json --mutant wrong-pitch");
    assert_eq!(bare, scratch.run("trace a.ss --json --mutant class/wrong-pitch"));
    assert_ne!(bare.stdout, scratch.run("trace a.ss --json").stdout);
}

#[test]
fn a_deterministic_program_has_one_outcome() {
    let scratch = Scratch::with(&[("a.ss", THREE), ("endless.ss", ENDLESS)]);
    let found = scratch.run("search a.ss --json").exits(0).json();
    assert_eq!(found["complete"], true);
    assert_eq!(found["outcomes"], json!([scratch.run("run a.ss --json").json()]));
    assert_eq!(
        scratch.run("search endless.ss --fuel 99 --json").exits(1).json()["complete"],
        false
    );
}
