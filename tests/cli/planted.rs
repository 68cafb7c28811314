//! Planted static errors, and the soundness of the type systems.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::Scratch;

fn findings(campaign: &Value, kind: &str) -> Vec<Value> {
    let all = campaign["findings"].as_array().unwrap().iter();
    all.filter(|finding| finding["kind"] == kind).cloned().collect()
}

#[test]
fn a_checker_that_accepts_a_planted_error_is_shown_it_beside_its_twin() {
    let scratch = Scratch::new();
    let fuzz = "fuzz --json --jobs 1 --lang corejava --size 60 --count 900 --out out";
    let campaign = scratch.run(&format!("{fuzz} --mutant overrides-unchecked")).exits(1).json();
    let [finding] = &findings(&campaign, "accepted")[..] else { panic!("{campaign}") };
    assert!(finding["tokens"].as_u64().unwrap() < 150, "{finding}");
    let file = format!("out/{}", finding["file"].as_str().unwrap());
    scratch.run(&format!("check {file} --mutant overrides-unchecked")).exits(0);
    scratch.run(&format!("check {file}")).exits(1);
    scratch.run(&format!("check {}", file.replace("corejava.cj", "twin.cj"))).exits(0);
}

#[test]
fn quirks_show_the_known_holes_and_no_others() {
    let scratch = Scratch::new();
    let fuzz = "fuzz --json --jobs 1 --lang corejava --size 60 --count 1200 --out out";
    scratch.run(fuzz).exits(0);
    let campaign = scratch.run(&format!("{fuzz} --quirks")).exits(1).json();
    let mut holes = BTreeSet::new();
    for finding in findings(&campaign, "unsound") {
        let file = format!("out/{}", finding["file"].as_str().unwrap());
        scratch.run(&format!("check {file}")).exits(0);
        scratch.run(&format!("run {file}")).exits(1);
        assert!(finding["tokens"].as_u64().unwrap() < 70, "{finding}");
        holes.insert(
            finding["cause"].as_str().unwrap().replace("corejava: unsound: the known hole ", ""),
        );
    }
    assert_eq!(Vec::from_iter(holes), ["assigning-this", "comparing-non-numbers", "this-in-main"]);
}
