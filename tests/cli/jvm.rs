//! `fuzz --jvm`. The last test needs a JDK.

use crate::support::{Finished, Scratch};

#[test]
fn without_a_jdk_it_says_so() {
    let scratch = Scratch::new();
    let mut command = scratch.command("fuzz --lang typol-java --jvm --count 1");
    Finished::of(command.env("PATH", scratch.path("empty"))).exits(2).says("no JDK");
}

#[test]
fn it_needs_the_java_programs() {
    Scratch::new().run("fuzz --lang class --jvm --count 1").exits(2).says("typol-java");
}

#[test]
fn the_jdk_agrees_except_at_quirks() {
    let campaign = "fuzz --lang typol-java --jvm --jobs 1 --count 60 --json";
    assert_eq!(Scratch::new().run(campaign).exits(0).json()["options"]["jvm"], true);

    let found = Scratch::new().run(&format!("{campaign} --quirks")).exits(1).json();
    let findings = found["findings"].as_array().unwrap();
    let is_named =
        |finding: &&serde_json::Value| finding["cause"].as_str().unwrap().contains("as mutant");
    let sides = &findings.iter().find(is_named).expect("a named departure")["sides"];
    assert_eq!(
        (&sides[0]["language"], &sides[1]["language"]),
        (&"typol-java".into(), &"jvm".into())
    );
    let result = |side: usize| (&sides[side]["printed"], &sides[side]["outcome"]);
    assert_ne!(result(0), result(1));
}
