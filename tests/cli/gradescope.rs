//! The zip for Gradescope, run as Gradescope runs it.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use serde_json::Value;

use crate::grade::{LOCKSTEP, tests};
use crate::support::{Finished, Scratch, THREE};

const PACK: &str = "gradescope --json --count 0 --lang class --shrink-time 0 --binary stand-in";

/// This machine's binary may be too new for Gradescope, so the start of one is packed in its place.
fn with_stand_in(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::with(files);
    scratch.write("stand-in", [&b"\x7fELF"[..], &[0; 14], &[62, 0]].concat());
    scratch
}

#[test]
fn the_zip_grades_a_submission() {
    let scratch = with_stand_in(&[
        ("own/three.ss", THREE),
        ("own/secret/sum.ss", "((def x 765432.0) (def y -765429.0) (x + y))"),
        ("lib/answer", "3"),
        ("w.toml", "default = 0\ntopics.instructor = 1\ntopics.instructor-hidden = 3"),
    ]);
    let options = "--tests own --hidden-tests own/secret --allow lib --weights w.toml";
    let seed = scratch.run(&format!("{PACK} {options} -- ./xrun it's")).exits(0).json()["seed"]
        .to_string();
    let mut zip =
        zip::ZipArchive::new(File::open(scratch.path("autograder.zip")).unwrap()).unwrap();
    zip.extract(scratch.path("source")).unwrap();
    fs::copy(LOCKSTEP, scratch.path("source/lockstep")).unwrap();
    // In a top folder, with no run bit, from Windows, and with a library of its own.
    scratch.write("submission/hw/xrun", "#!/bin/sh\r\n[ \"$1\" = \"it's\" ] && cat lib/answer\r\n");
    scratch.write("submission/hw/lib/answer", "4");
    fs::set_permissions(scratch.path(""), Permissions::from_mode(0o755)).unwrap();
    let script = |name: &str| Command::new(scratch.path("source").join(name));
    Finished::of(&mut script("setup.sh")).exits(0);
    Finished::of(script("run_autograder").env("AUTOGRADER", scratch.path(""))).exits(0);

    let text = scratch.read("results/results.json");
    let results: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(results["score"], 100.0, "{text}");
    let last = tests(&results).last().unwrap();
    assert_eq!([&last["name"], &last["visibility"]], ["instructor-hidden/1", "after_published"]);
    assert!(results["output"].as_str().unwrap().contains("Score: 25/25"));
    assert!(scratch.read("results/lockstep/grade.json").contains(&seed));
    assert!(!text.contains(&seed) && !scratch.read("source/run_autograder").contains(&seed));
}

#[test]
fn what_would_score_everyone_0_is_refused() {
    let scratch = with_stand_in(&[("lib/answer", "3")]);
    let outside = scratch.path("lib");
    for (options, why) in [
        (&*format!("--allow {}", outside.display()), "would not be there on Gradescope"),
        ("--build make --build-timeout 10m", "give --time-limit"),
    ] {
        scratch.run(&format!("{PACK} {options} -- ./xrun")).exits(2).says(why);
    }
}
