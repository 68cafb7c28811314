//! The static rules: in rejections, in every report, and their mutants.

use std::collections::BTreeSet;
use std::fs;

use lockstep_oracle::languages;
use serde_json::json;

use crate::support::{Scratch, THREE, repository};

const UNKNOWN_CLASS: &str = "((def x 1.0) (x isa Missing))";
const REPORTS: &[(&str, &str)] = &[("suite/valid.ss", THREE), ("suite/invalid.ss", UNKNOWN_CLASS)];

/// A row of `statics.tsv` has the rule that rejects its program, or the reason if no rule does.
#[test]
fn each_static_rule_rejects_its_programs_of_the_corpus() {
    for language in languages() {
        let file = format!("corpus/{}/statics.tsv", language.id());
        let table = fs::read_to_string(repository(&file)).unwrap();
        let rows = Vec::from_iter(table.lines().skip(1).map(|row| row.split_once('\t').unwrap()));
        for &(name, text) in &rows {
            let error = language.parse(text).and_then(|it| it.check()).expect_err(text);
            assert_eq!(error.rule().map_or(error.reason(), |rule| rule.name), name, "{text}");
        }
        for rule in language.static_rules() {
            assert!(rows.iter().any(|row| row.0 == rule.name), "{file} lacks {}", rule.name);
        }
    }
}

#[test]
fn no_name_means_two_things_in_a_language() {
    for language in languages() {
        let rules = language.rules().iter().chain(language.static_rules()).map(|it| it.name);
        let mutants = language.all_mutants().into_iter().map(|it| it.name);
        for names in [Vec::from_iter(rules), Vec::from_iter(mutants)] {
            assert_eq!(BTreeSet::from_iter(&names).len(), names.len(), "{}", language.id());
        }
    }
}

#[test]
fn a_rejection_names_its_rule_but_not_on_standard_output() {
    let scratch = Scratch::with(&[("a.ss", UNKNOWN_CLASS), ("b.ss", "(")]);
    for command in ["check", "run"] {
        let rejection = scratch.run(&format!("{command} a.ss")).exits(1);
        rejection.prints("\"undeclared variable error\"\n").says("(rule `isa-class`)");
        let result = scratch.run(&format!("{command} a.ss --json")).json();
        assert_eq!(result["static_rule"], "isa-class");
        assert_eq!(result["message"], "there is no class `Missing`");
    }
    assert_eq!(scratch.run("check b.ss --json").json().get("static_rule"), None);
}

#[test]
fn every_report_counts_them_apart() {
    let scratch = Scratch::with(REPORTS);
    let terminal = scratch.run("coverage suite --jobs 1").exits(0);
    terminal.shows("Static rules of class: 1 of 8 rejected").shows("of 31 reachable rules");
    scratch.write("c.json", scratch.run("coverage suite --json --jobs 1").stdout);
    let campaign = scratch.run("merge c.json --out out --json").exits(0).json();
    assert_eq!(campaign["languages"]["class"]["static_rules"], json!({"isa-class": 1}));
    assert_eq!(campaign["static_gaps"].as_array().unwrap().len(), 7);
    for (file, part) in [
        ("summary.md", "| isa-class | 1 |"),
        ("summary.md", "| new-class | **none** |"),
        ("report.html", "counted apart: 1 of 8"),
        ("junit.xml", r#"<testsuite name="class.static" tests="8""#),
        ("lcov-static.info", "FNDA:1,isa-class\n"),
        ("rules/static/class.txt", "new-class"),
    ] {
        assert!(scratch.read(&format!("out/{file}")).contains(part), "{file} lacks {part}");
    }
    assert!(!scratch.read("out/lcov.info").contains("isa-class"));
}

#[test]
fn a_document_that_never_counted_them_claims_no_gaps() {
    let scratch = Scratch::with(REPORTS);
    let mut old = scratch.run("coverage suite --json --jobs 1").json();
    old.as_object_mut().unwrap().remove("static_gaps");
    old["languages"]["class"].as_object_mut().unwrap().remove("static_rules");
    scratch.write("old.json", old.to_string());
    assert!(!scratch.run("merge old.json --out out").exits(0).stdout.contains("Static"));
    assert!(!scratch.read("out/campaign.json").contains("static_"));
}

#[test]
fn commands_know_the_mutants_of_the_checker() {
    let expected = ("a.out", "\"undeclared variable error\"");
    let scratch = Scratch::with(&[("a.ss", UNKNOWN_CLASS), expected]);
    scratch.run("check a.ss --mutant isa-class-unchecked").exits(0).prints("\"belongs\"\n");
    scratch.run("check a.ss --mutant target-unchecked").exits(1);
    scratch.run("test a.ss --mutant isa-class-unchecked").exits(1).shows("`isa-class`");
    scratch.run("test a.ss --mutant class/target-unchecked").exits(0);
    scratch.run("run a.ss --mutant isa-class-unchecked").exits(2).says("give it to `check`");
    scratch.run("check a.ss --mutant wrong-pitch").exits(2).says("give it to `run`");
    let campaign = "fuzz --lang class --count 30 --jobs 1 --mutant redeclaration-refused";
    scratch.run(campaign).exits(1).shows("rejects a valid program");
}
