//! Shards, stored campaigns and `merge`.

use std::fs;

use serde_json::{Value, json};

use crate::support::Scratch;

/// Shard 1 of 2, with every key of format 1. Never edit it: all releases must read it.
const FORMAT_1: &str = include_str!("../samples/campaign-1.json");

fn sample() -> Value {
    serde_json::from_str(FORMAT_1).unwrap()
}

/// The sample in the folder `a`, and in `b` its other shard with one value changed.
fn shards_with(pointer: &str, value: Value) -> Scratch {
    let mut other = sample();
    other["shards"]["covered"] = json!([2]);
    *other.pointer_mut(pointer).unwrap() = value;
    Scratch::with(&[("a/campaign.json", FORMAT_1), ("b/campaign.json", &other.to_string())])
}

fn assert_holds(whole: &Value, part: &Value) {
    match part {
        Value::Object(part) => part.iter().for_each(|(key, part)| assert_holds(&whole[key], part)),
        Value::Array(part) => (0..).zip(part).for_each(|(i, part)| assert_holds(&whole[i], part)),
        _ => assert_eq!(whole, part),
    }
}

#[test]
fn format_1_is_read_in_full() {
    let scratch = Scratch::with(&[("old.json", FORMAT_1)]);
    let mut read = scratch.run("merge old.json --partial --json --out new").exits(1).json();
    let is_stored = |gap: &Value| gap["rule"] == "add" || gap["rule"] == "equal";
    read["gaps"].as_array_mut().unwrap().retain(is_stored);
    assert_holds(&read, &sample());
    let program = fs::read_to_string(scratch.path("new/findings/1/class.ss")).unwrap();
    assert_eq!(program, sample()["findings"][0]["sides"][0]["program"]);
}

#[test]
fn shards_add_up() {
    let scratch = shards_with("/findings/0/index", json!(1));
    let merged = scratch.run("merge a b --json").exits(1).json();
    assert_eq!(merged.get("shards"), None);
    assert_holds(
        &merged,
        &json!({"programs": 8, "interrupted": true, "findings": [{"count": 4, "index": 1}]}),
    );
    scratch.run("merge a b").shows("interrupted").shows("Finding 1: disagreement in class");
}

#[test]
fn missing_and_repeated_shards_are_errors() {
    let scratch = shards_with("/programs", json!(4));
    scratch.run("merge a --out out").exits(2).prints("").says("shard 2/2 is missing");
    scratch.run("merge a b a --out out").exits(2).says("shard 1/2 is repeated: in a and in a");
    assert!(!scratch.path("out").exists());
    scratch.run("merge a --partial").exits(1).shows("only shard 1 of 2");
    shards_with("/shards/of", json!(u64::MAX)).run("merge b").exits(2).says("shards are missing");
}

#[test]
fn mismatched_shards_are_errors() {
    for (pointer, value, message) in [
        ("/seed", json!(8), "seed is 7 in a, but 8 in b"),
        ("/options/count", json!(9), "count is 8 in a, but 9 in b"),
        ("/options/mutant", Value::Null, "but not set in b"),
        ("/options/version", json!("9.0.0"), "version is \"0.1.0\" in a"),
        ("/shards/of", json!(3), "the number of shards is 2 in a, but 3 in b"),
        ("/shards/covered", json!([3]), "there is no shard 3 of 2"),
        ("/shards", Value::Null, "b is a whole campaign"),
        ("/format", json!(2), "b/campaign.json: it has format 2"),
    ] {
        shards_with(pointer, value).run("merge a b").exits(2).prints("").says(message);
    }
}

#[test]
fn what_is_no_campaign_is_named() {
    let cut = &FORMAT_1[..500];
    let scratch = Scratch::with(&[("empty", ""), ("cut", cut), ("folder/other", "")]);
    scratch.run("merge missing").exits(2).says("cannot read missing");
    scratch.run("merge empty").exits(2).says("empty: this is not a campaign document");
    scratch.run("merge cut").exits(2).says(" at line ");
    scratch.run("merge folder").exits(2).says("folder has no campaign.json");
}

#[test]
fn a_document_cannot_write_outside_the_folder() {
    let scratch = shards_with("/findings/0/sides/0/language", json!("../../../up"));
    scratch.run("merge b --partial --out out").exits(1);
    assert!(scratch.path("out/findings/1/_________up.ss").is_file());
}

#[test]
fn the_terminal_gets_no_control_characters() {
    let scratch = Scratch::with(&[("a.json", FORMAT_1)]);
    let finished = scratch.run("merge a.json --partial").shows("</script>").shows("\\u{1b}[31m");
    assert!(!finished.stdout.contains('\x1b'));
}

#[test]
fn an_earlier_runs_findings_are_cleared() {
    let scratch = shards_with("/findings", json!([]));
    scratch.run("merge a --partial --out out").exits(1);
    scratch.write("out/findings/notes.txt", "mine");
    scratch.run("merge b --partial --out out").exits(0);
    assert!(!scratch.path("out/findings/1").exists());
    assert!(scratch.path("out/findings/notes.txt").exists());
}

#[test]
fn four_shards_merge_to_one_run() {
    let scratch = Scratch::new();
    let fuzz = "fuzz --lang class,corejava --count 501 --size 150 --mutant class/wrong-pitch";
    scratch.run(&format!("{fuzz} --out whole")).exits(1);
    for shard in 1..=4 {
        scratch.run(&format!("{fuzz} --shard {shard}/4 --out {shard}"));
    }
    scratch.run("merge 3 1 4 2 --out merged").exits(1);
    for file in ["campaign.json", "report.html", "summary.md", "junit.xml", "findings/1/class.ss"] {
        let [whole, merged] = ["whole", "merged"].map(|folder| {
            let text = fs::read_to_string(scratch.path(&format!("{folder}/{file}"))).unwrap();
            text.split("\n  \"timing\": {").next().unwrap().to_owned()
        });
        assert!(whole == merged, "{file} differs");
    }
}
