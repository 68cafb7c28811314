//! Options that fit the questions to an assignment: `--without` and `--require-state`.

use serde_json::{Value, json};

use crate::grade::{assert_full_marks, grade};
use crate::support::{Scratch, THREE, repository};

#[test]
fn an_interpreter_without_classes_passes_only_the_earlier_assignment() {
    let script = "cat > p.ss; ! grep -qE 'class|new|isa|-->' p.ss && $0 run p.ss";
    let options = "--lang class --shrink-time 0 --count 120";
    assert_full_marks(&grade(&format!("{options} --without classes"), script));
    assert!(grade(options, script)["score"].as_f64().unwrap() < 50.0);
}

#[test]
fn a_campaign_records_and_replays_what_it_does_without() {
    let scratch = Scratch::new();
    let arguments = "fuzz --json --lang class --count 20 --shrink-time 0 --without loops,classes";
    let found = scratch.run(&format!("{arguments} -- echo 1")).exits(1).json();
    assert_eq!(found["options"]["without"], "classes,loops");
    assert!(found["findings"][0]["replay"].as_str().unwrap().contains("--without classes,loops"));
    assert_eq!(found["languages"]["class"]["rules"]["new"].as_u64().unwrap_or(0), 0);
    scratch.run("fuzz --without clases").exits(2).says("unknown feature `clases`; there are");
}

/// The verdict on the reference's own trace, with this change to each state.
fn verdict(program: &str, option: &str, change: impl Fn(&mut Value)) -> Value {
    let (scratch, program) = (Scratch::new(), repository(program).display().to_string());
    let mut lines = scratch.run(&format!("trace --json {program}")).json_lines();
    lines.iter_mut().filter_map(|line| line.get_mut("state")).for_each(change);
    let trace: String = lines.iter().map(|line| format!("{line}\n")).collect();
    scratch.run_with_stdin(&format!("check-trace --json {program} - {option}"), trace).json()
}

/// Takes these keys out of a state, at any depth.
fn strip(state: &mut Value, keys: &[&str]) {
    if let Value::Object(parts) = state {
        parts.retain(|key, _| !keys.contains(&&**key));
        parts.values_mut().for_each(|part| strip(part, keys));
    }
}

#[test]
fn a_required_state_has_all_the_data_but_needs_no_code() {
    for (program, code, data) in [
        ("corpus/class/rules/field-set.ss", &["control", "kont"][..], "store"),
        ("corpus/corejava/rules/field-set.cj", &["expr"], "heap"),
        ("corpus/kool/rules/spawn.kool", &["k", "fstack", "xstack"], "env"),
        ("corpus/scala-core/rules/function-call.sc", &["context", "focus", "body"], "heap"),
        ("corpus/typol-java/rules/If_True.java", &["terms", "abrupt"], "objects"),
    ] {
        let passes = |option: &str, keys: &[&str]| {
            verdict(program, option, |state| strip(state, keys))["verdict"] == "passed"
        };
        let data = [data];
        assert!(passes("--require-state", code) && passes("", &data), "{program}");
        assert!(!passes("--require-state", &data), "{program}");
        assert!(!passes(&format!("--require-state {}", code[0]), code), "{program}");
    }
}

#[test]
fn a_required_part_must_be_whole_on_every_line() {
    let program = "corpus/class/rules/field-set.ss";
    let wrong = verdict(program, "--require-state env,store", |state| state["store"] = json!({}));
    assert_eq!([&wrong["verdict"], &wrong["path"]], ["wrong-step", "state.store"]);
    assert_eq!(verdict(program, "--require-state env", |it| *it = Value::Null)["step"], 1);
    let only_env = |state: &mut Value| *state = json!({"env": state["env"]});
    assert_eq!(verdict(program, "--require-state env", only_env)["verdict"], "passed");

    let scratch = Scratch::with(&[("p.ss", THREE)]);
    scratch.run("check-trace p.ss - --require-state heap").exits(2).says("no part `heap`");
    scratch.run("grade --lang class --require-state -- true").exits(2).says("--protocol trace");
}

#[test]
fn rule_names_alone_earn_nothing_where_states_are_required() {
    let options = "--lang class --protocol trace --require-state --shrink-time 0";
    let graded = grade(options, "$0 trace --json --states none --lang class -");
    assert_eq!([&graded["score"], &graded["diagnosis"]], [&json!(0.0), &json!([])]);
}
