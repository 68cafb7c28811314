//! `grade-all` on submissions as platforms export them, and over several runs.

use std::fs::{self, File};
use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::grade::example;
use crate::support::{Finished, Scratch};

/// The build fails with what `xrun` prints, so each note shows which file ran, and no test is run.
const GRADE: &str = "--lang class --count 0 --out out --build ./xrun -- true";

fn script(says: &str) -> String {
    format!("#!/bin/sh\necho ran {says}\nexit 1\n")
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[track_caller]
fn has_row(csv: &str, start: &str, parts: &[&str], end: &str) {
    let is_it = |row: &&str| row.starts_with(&format!("{start},")) && row.ends_with(end);
    let row = csv.lines().find(is_it).unwrap_or_else(|| panic!("no {start} in\n{csv}"));
    assert!(parts.iter().all(|part| row.contains(part)), "{row}");
}

#[test]
fn every_shape_is_repaired_in_a_copy_or_explained() {
    let zipped = |name: &str, says: &str| zip(&[(name, script(says).as_bytes())]);
    let metadata = "---\nsubmission_7:\n  :submitters:\n  - :name: Gus\n    :sid: '007'\n    \
                    :email: g@example.edu\n  - :name: Hal\n    :sid: 8\n";
    let scratch = Scratch::with(&[
        ("in/crlf/xrun", &script("crlf").replace('\n', "\r\n")),
        ("in/bo_LATE_12_3456_xrun-2", &script("bo")),
        ("in/bo_LATE_12_3457_test-1.ss", ""),
        ("in/bo_LATE_12_3458_test-2.ss", ""),
        ("in/cy_13_4567_xrun", ""),
        ("in/cy_13_4568_xrun-1", ""),
        ("in/Zoë Li_56_assignsubmission_onlinetext_/onlinetext.html", ""),
        ("in/submission_7/top/xrun", &script("gus")),
        ("in/submission_metadata.yml", metadata),
        ("in/two/new/xrun", ""),
        ("in/two/old/xrun", ""),
        ("in/torn.zip", "PK"),
        ("in/notes.txt", ""),
    ]);
    scratch.write("in/ada_11_2345_hw.zip", zipped(r"hw\xrun", "ada"));
    scratch.write("in/Zoë Li_56_assignsubmission_file_/hw.zip", zipped("xrun", "zoe"));
    scratch.write(
        "in/90.zip",
        zip(&[("inner.zip", &zipped("xrun", "ninety")), ("__MACOSX/xrun", b"")]),
    );
    let csv = scratch.run(&format!("grade-all in {GRADE}")).says("notes.txt\" is left out").stdout;

    assert!(csv.lines().next().unwrap().ends_with(",name,id,email,identifier"));
    has_row(&csv, "crlf", &["ran crlf", "run bit of xrun", "(CRLF)"], ",crlf,crlf,,");
    has_row(&csv, "ada_11", &["ran ada", "Unpacked hw.zip", "folder hw.zip/hw"], ",ada,11,,");
    has_row(&csv, "bo_12", &["ran bo", "late", "Renamed xrun-2 to xrun"], ",bo,12,,");
    has_row(&csv, "Zoë Li_56_assignsubmission_file_", &["ran zoe"], ",Zoë Li,56,,Participant 56");
    has_row(&csv, "submission_7", &["ran gus", "folder top"], ",Gus,007,g@example.edu,");
    has_row(&csv, "submission_7", &["ran gus"], ",Hal,8,,");
    has_row(&csv, "'90", &["ran ninety"], ",90,90,,");
    has_row(&csv, "two", &["not clear which folder to grade: new, old"], ",two,,");
    has_row(&csv, "cy_13", &["several versions of xrun"], ",cy,13,,");
    has_row(&csv, "torn", &["torn.zip (it is not a zip, or it is damaged"], ",torn,,");
    assert_eq!(csv.lines().count(), 11);
    assert!(scratch.read("in/crlf/xrun").contains('\r'));
}

#[test]
fn grades_are_kept_from_run_to_run() {
    let right = format!("#!/usr/bin/env python3\n{}", example());
    let scratch = Scratch::with(&[("in/ada/xrun", &right)]);
    let run = |place: &str, options: &str| -> Finished {
        let assignment = "--lang class --count 0 --serve --jobs 1 --out out";
        scratch.run(&format!("grade-all {place} {assignment} {options} -- ./xrun --serve"))
    };
    run("in", "").exits(0).says("ada: 100/100\n");

    scratch.write("late.zip", zip(&[("all/bob/notes", b""), ("all/ada/xrun", right.as_bytes())]));
    fs::remove_file(scratch.path("out/grades.csv")).unwrap();
    run("late.zip", "").exits(1).says("ada: 100/100, unchanged").says("bob: 0/100\n");

    // Another time-out is the same assignment, but another seed is not.
    scratch.write("later", zip(&[("bob/xrun", right.as_bytes())]));
    run("later", "--timeout 20s").exits(0).says("bob: 100/100, was 0");
    run("later", "--seed 2").exits(2).says("a different assignment");
    let csv = scratch.read("out/grades.csv");
    assert!(csv.lines().count() == 3 && csv.contains("\nada,100,") && csv.contains("\nbob,100,"));

    let ledger = File::open(scratch.path("out/.lockstep")).unwrap();
    ledger.lock().unwrap();
    run("later", "").exits(2).says("another run");
    ledger.unlock().unwrap();
    fs::remove_file(scratch.path("out/roster.json")).unwrap();
    run("later", "").exits(2).says("holds grades of ada");
    assert_eq!(scratch.read("out/grades.csv"), csv);
}
