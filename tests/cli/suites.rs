//! `test`.

use crate::support::{ENDLESS, Scratch, THREE};

#[test]
fn both_layouts_are_found_through_subfolders() {
    let scratch = Scratch::with(&[
        ("t/course/1/3-in.ss", THREE),
        ("t/course/1/3-out.ss", "3"),
        ("t/course/1/4-in.ss", ENDLESS),
        ("t/course/1/4-out.ss", "\"belongs\"\r\n"),
        ("t/course/1/._4-in.ss", "junk"),
        ("t/k/a.ss", THREE),
        ("t/k/a.out", "3.0\n"),
        ("t/k/b.SS", THREE),
        ("t/k/b.SS.out", "3.0\n"),
        ("t/k/no-expectation.ss", THREE),
        ("t/README.md", "not a program"),
    ]);
    scratch.run("test t t/k").exits(0).prints("4 passed, 0 failed, 1 skipped\n");
    let both = scratch.run("test t/course/1/3-in.ss t/course/1/3-out.ss");
    both.exits(0).prints("1 passed, 0 failed\n");
}

#[test]
fn a_failure_shows_both_answers() {
    let scratch = Scratch::with(&[("a.ss", THREE), ("a.out", "4.0")]);
    let report = "FAILED a.ss\n  expected: 4.0\n       got: 3.0\n\n0 passed, 1 failed\n";
    scratch.run("test a.ss").exits(1).prints(report);
    assert_eq!(scratch.run("test a.ss --json").exits(1).json()["tests"][0]["verdict"], "failed");
}

#[test]
fn check_only_tests_can_fail() {
    let scratch = Scratch::with(&[("1-in.ss", "(x)"), ("1-out.ss", "\"belongs\"")]);
    scratch.run("test .").exits(1).shows("undeclared variable");
}

#[test]
fn outcomes_can_be_pinned() {
    let scratch = Scratch::with(&[("a.ss", THREE), ("a.out", "3.0")]);
    scratch.write("STATUS.tsv", "\u{feff}name\toutcome\r\na\tvalue\r\n\t\r\n");
    scratch.run("test .").exits(0);
    scratch.write("STATUS.tsv", "Outcome\twhy\tName\nstuck\t\ta.ss\n");
    scratch.run("test .").exits(1).shows("expected the outcome stuck, got value");
    scratch.write("STATUS.tsv", "name\toutcome\na\tfine\n");
    scratch.run("test .").exits(2).says("STATUS.tsv:2: unknown outcome `fine`");
}

#[test]
fn running_out_of_fuel_never_passes() {
    let scratch = Scratch::with(&[("a.ss", ENDLESS), ("a.out", "")]);
    scratch.run("test . --fuel 100").exits(1).shows("out-of-fuel");
    scratch.write("STATUS.tsv", "name\toutcome\na\tout-of-fuel\n");
    scratch.run("test . --fuel 100").exits(1);
}
