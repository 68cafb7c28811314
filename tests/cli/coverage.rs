//! `coverage`, and the files that it shares with `fuzz` and `merge`.

use std::fs;

use serde_json::{Value, json};

use crate::support::{ENDLESS, Scratch, THREE};

const SHORT: &str = "((def x 5.0) x)";

fn gaps(campaign: &Value) -> Vec<&str> {
    campaign["gaps"].as_array().unwrap().iter().map(|gap| gap["rule"].as_str().unwrap()).collect()
}

#[test]
fn counts_rules_and_keeps_the_smallest_program() {
    let scratch = Scratch::with(&[("t/a.ss", THREE), ("t/b.ss", SHORT), ("t/c.ss", "((")]);
    let campaign = scratch.run("coverage t --json").exits(0).says("t/c.ss").json();
    let class = &campaign["languages"]["class"];
    assert_eq!(campaign["programs"], 3);
    assert_eq!(class["outcomes"], json!({"rejected": 1, "value": 2}));
    assert_eq!((&class["rules"]["def-bind"], &class["rules"]["add"]), (&json!(2), &json!(1)));
    assert_eq!(class["smallest"]["def-bind"]["file"], "t/b.ss");
    assert_eq!(class["smallest"]["add"]["text"], THREE);
    assert!(gaps(&campaign).contains(&"divide") && !gaps(&campaign).contains(&"add"));
    scratch.run("coverage t").exits(0).shows("gaps in class:").shows("  divide ");
}

#[test]
fn fail_under_gates_on_coverage() {
    let scratch = Scratch::with(&[("a.ss", SHORT)]);
    scratch.run("coverage a.ss --fail-under 16").exits(0).shows("5 of 31");
    scratch.run("coverage a.ss --fail-under 16.2%").exits(1).shows("under the required 16.2%");
    scratch.run("coverage a.ss --fail-under 50 --json").exits(1).says("is 16.1%").json();
    for bad in ["101", "NaN", "most"] {
        scratch.run(&format!("coverage a.ss --fail-under {bad}")).exits(2).says("from 0 to 100");
    }
}

#[test]
fn an_endless_program_still_counts() {
    let scratch = Scratch::with(&[("a.ss", ENDLESS)]);
    let campaign = scratch.run("coverage a.ss --fuel 1000 --json --out out").exits(0).json();
    assert_eq!(campaign["languages"]["class"]["outcomes"], json!({"out-of-fuel": 1}));
    assert!(!gaps(&campaign).contains(&"while-true"));
}

#[test]
fn a_long_run_makes_a_small_page() {
    let counts = "((def n 20000.0) (def go 0.0) (def zero 0.0) (def down -1.0)
        (while0 go (block (def k n) (n = (k + down)) (if0 (n == zero) (go = 1.0) (go = 0.0))))
        (down / down))";
    let scratch = Scratch::with(&[("a.ss", counts)]);
    let campaign = scratch.run("coverage a.ss --json --out out").exits(0).json();
    assert_eq!(campaign["languages"]["class"]["rules"]["divide"], 1);
    assert!(fs::metadata(scratch.path("out/report.html")).unwrap().len() < 1 << 20);
}

#[test]
fn the_users_files_are_not_overwritten() {
    let scratch = Scratch::with(&[("a.ss", SHORT), ("out/report.html", "mine")]);
    scratch.run("coverage a.ss --out out").exits(2).says("will not overwrite");
    assert_eq!(fs::read_to_string(scratch.path("out/report.html")).unwrap(), "mine");
}

#[test]
fn nothing_to_run_is_an_error() {
    let scratch = Scratch::with(&[("folder/notes.txt", ""), ("empty.ss", "")]);
    scratch.run("coverage missing.ss").exits(2).says("missing.ss");
    scratch.run("coverage folder").exits(2).says("found no programs");
    scratch.run("coverage empty.ss").exits(0).shows("0 of 31").says("empty.ss");
}

#[test]
#[cfg(unix)]
fn an_unreadable_program_does_not_cost_the_others() {
    let scratch = Scratch::with(&[("a.ss", SHORT)]);
    std::os::unix::fs::symlink("nowhere", scratch.path("b.ss")).unwrap();
    scratch.run("coverage .").exits(2).shows("5 of 31").says("b.ss").says("leave out 1 of the 2");
}

#[test]
fn generated_tests_close_the_gaps() {
    let scratch = Scratch::with(&[("t/a.ss", SHORT)]);
    scratch.run("coverage t --out out").exits(0).shows("26 gaps");
    scratch.run("test out/gaps").exits(0).prints("26 passed, 0 failed\n");
    scratch.run("coverage t out/gaps --fail-under 100").exits(0);
    scratch.run("coverage . --out out").exits(0).shows("26 gaps");
}
