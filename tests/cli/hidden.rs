//! Tests that students must not see.

use serde_json::Value;

use crate::grade::{tests, with_script};
use crate::support::Scratch;

/// With no sandbox, this submission can keep every program, and say later what it has seen.
#[test]
fn nothing_hidden_is_shown_even_by_a_submission_that_remembers() {
    let scratch = Scratch::with(&[("own/telltale.ss", "((def x 7654321.0) (x + x))")]);
    let script =
        format!("cat >> {0}; grep 7654321 {0} | tee /dev/stderr", scratch.path("kept").display());
    let arguments = "grade --lang class --count 0 --no-sandbox --shrink-time 300ms --out out \
                     --hidden-tests own --visibility after_due_date --hidden-visibility hidden";
    let printed = with_script(&scratch, arguments, &script).exits(1).shows("instructor-hidden");
    assert!(scratch.read("kept").contains("7654321"));
    let reports = ["grade.json", "results.json", "junit.xml", "index.html"];
    let reports = reports.map(|name| scratch.read(&format!("out/{name}")));
    for text in reports.iter().chain([&printed.stdout, &printed.stderr]) {
        assert!(["7654321", "15308642", "telltale"].iter().all(|secret| !text.contains(secret)));
    }

    let results: Value = serde_json::from_str(&reports[1]).unwrap();
    let (hidden, others) = tests(&results).split_last().unwrap();
    assert_eq!([&hidden["visibility"], &hidden["output"]], ["hidden", "wrong-answer"]);
    assert!(others.iter().all(|test| test["visibility"] == "after_due_date"));
    let feedback = others[0]["output"].as_str().unwrap();
    assert!(feedback.contains("Failure 1") && !feedback.contains("instructor-hidden"));
    assert_eq!(results["output"], "");
}
