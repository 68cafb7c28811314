//! The cases under each rule, as `coverage`, `fuzz` and `merge` report them.

use std::fs;

use lockstep_oracle::{Coverage, Settings, language};
use serde_json::json;

use crate::support::Scratch;

#[test]
fn coverage_names_the_smallest_file_for_each_case_and_lists_the_gaps() {
    let scratch = Scratch::with(&[("a.sc", "(1 + 1) < 2"), ("b.sc", "3 < 3"), ("c.sc", "1 < 9")]);
    let document = scratch.run("coverage a.sc b.sc c.sc --json").exits(0).json();
    let cases = &document["languages"]["scala-core"]["cases"];
    let (equal, more) = ("`<` on integers, equal operands", "`<` on integers, the left is more");
    assert_eq!(cases["reached"]["ordering"][equal], json!({"programs": 2, "witness": 1}));
    assert_eq!(cases["witnesses"]["1"]["file"], "b.sc");
    let gaps = cases["gaps"]["ordering"].as_array().unwrap();
    assert!(gaps.contains(&more.into()) && !gaps.contains(&equal.into()));
}

#[test]
fn each_witness_of_a_campaign_reaches_its_cases() {
    let document = Scratch::new().run("fuzz --lang class --count 60 --jobs 2 --json").json();
    let (class, cases) = (language("class").unwrap(), &document["languages"]["class"]["cases"]);
    let mut replayed = 0;
    for (subject, labels) in cases["reached"].as_object().unwrap() {
        for (label, reach) in labels.as_object().unwrap() {
            let text = cases["witnesses"][reach["witness"].to_string()]["text"].as_str().unwrap();
            if text.is_empty() {
                continue;
            }
            let mut coverage = Coverage::with_cases(class);
            class.parse(text).unwrap().run_covered(&Settings::default(), &mut coverage);
            let is_it = |&case| {
                class.case_subject(case).name() == subject && class.case_label(case) == *label
            };
            assert!(coverage.cases().iter().any(is_it), "{subject}: {label}");
            replayed += 1;
        }
    }
    assert!(replayed > 20, "{replayed}");
}

#[test]
fn a_document_without_cases_gets_no_gaps_among_them() {
    let scratch = Scratch::with(&[("a.sc", "1 < 2")]);
    let mut document = scratch.run("coverage a.sc --json").exits(0).json();
    document["languages"]["scala-core"].as_object_mut().unwrap().remove("cases").unwrap();
    scratch.write("old.json", document.to_string());
    assert_eq!(scratch.run("merge old.json --json --out again").exits(0).json(), document);
    let page = fs::read_to_string(scratch.path("again/report.html")).unwrap();
    assert!(!page.contains("data-subject"));
}
