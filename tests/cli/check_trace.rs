//! The trace judge, through `check-trace`.

use serde_json::{Value, json};

use crate::support::{Finished, Scratch};

const PROGRAM: &str = "\
((class Box (v) (method put (x) (this --> v = x) this))
 (def a 1.0)
 (def b 1.0)
 (def box (new Box (a)))
 (if0 0.0 (block (def a 2.5) (box = (box --> put (a)))) (a = b))
 (box --> v))";

fn reference() -> Vec<Value> {
    Scratch::with(&[("p.ss", PROGRAM)]).run("trace p.ss --json").exits(0).json_lines()
}

fn check_bytes(program: &str, trace: impl AsRef<[u8]>) -> Finished {
    Scratch::with(&[("p.ss", program)]).run_with_stdin("check-trace p.ss - --json", trace)
}

fn text(lines: &[Value]) -> String {
    lines.iter().map(|line| format!("{line}\n")).collect()
}

#[track_caller]
fn passes(lines: &[Value]) {
    assert_eq!(check_bytes(PROGRAM, text(lines)).exits(0).json()["verdict"], "passed");
}

#[track_caller]
fn fails_at(step: usize, lines: &[Value]) -> Value {
    let verdict = check_bytes(PROGRAM, text(lines)).exits(1).json();
    assert_eq!((&verdict["verdict"], &verdict["step"]), (&json!("wrong-step"), &json!(step)));
    verdict
}

fn position(lines: &[Value], rule: &str) -> usize {
    lines.iter().position(|line| line["rule"] == rule).unwrap()
}

fn states(lines: &mut [Value]) -> impl Iterator<Item = &mut Value> {
    lines.iter_mut().filter_map(|line| line.get_mut("state"))
}

fn rename_locations(state: &mut Value, name: impl Fn(u64) -> String) {
    let rename = |env: &mut Value| {
        for location in env.as_object_mut().unwrap().values_mut() {
            *location = name(location.as_u64().unwrap()).into();
        }
    };
    rename(&mut state["env"]);
    state["kont"].as_array_mut().unwrap().iter_mut().for_each(|frame| rename(&mut frame["env"]));
    let store = state["store"].as_object().unwrap().iter().rev();
    state["store"] = store.map(|(at, value)| (name(at.parse().unwrap()), value.clone())).collect();
}

#[test]
fn names_silent_steps_and_parts_of_the_state_are_the_submissions_choice() {
    let mut lines = reference();
    passes(&lines);
    states(&mut lines).for_each(|state| rename_locations(state, |at| format!("L{}", 90 - at)));
    passes(&lines);
    lines.retain(|line| line["rule"] != "number");
    passes(&lines);
    states(&mut lines).for_each(|state| *state = json!({"store": state["store"]}));
    passes(&lines);
    for line in &mut lines {
        line.as_object_mut().unwrap().remove("state");
    }
    passes(&lines);
}

#[test]
fn a_wrong_rule_fails_at_its_step() {
    let mut lines = reference();
    let at = position(&lines, "if-then");
    for name in ["if-else", "no-such-rule", "number"] {
        lines[at]["rule"] = name.into();
        let verdict = fails_at(at + 1, &lines);
        assert_eq!((&verdict["expected"], &verdict["got"]), (&json!("if-then"), &json!(name)));
    }
    lines.remove(at);
    fails_at(at + 1, &lines);
}

#[test]
fn a_wrong_state_fails_at_its_step_and_names_the_part() {
    let mut lines = reference();
    let at = position(&lines, "field-set");
    lines[at]["state"]["objects"]["0"]["fields"]["v"] = 1.0.into();
    let verdict = fails_at(at + 1, &lines);
    assert_eq!(verdict["path"], "state.objects.0.fields.v");
    assert_eq!((&verdict["expected"], &verdict["got"]), (&json!("2.5"), &json!("1.0")));
    assert_eq!(verdict["rule"]["name"], "field-set");
}

#[test]
fn what_is_given_must_be_right() {
    let at = position(&reference(), "call");
    for (part, wrong) in [("env", json!({"b": 1})), ("heap", json!({})), ("kont", json!([]))] {
        let mut lines = reference();
        lines[at]["state"][part] = wrong;
        fails_at(at + 1, &lines);
    }
}

#[test]
fn the_renaming_must_hold_for_the_whole_trace() {
    let mut lines = reference();
    let at = position(&lines, "new");
    // Both locations hold 1.0, so each later state is right when taken alone.
    let swap = |at: u64| if at < 2 { 1 - at } else { at }.to_string();
    states(&mut lines[at..]).for_each(|state| rename_locations(state, swap));
    fails_at(at + 1, &lines);
}

#[test]
fn a_trace_must_go_all_the_way() {
    let lines = reference();
    let (result, steps) = lines.split_last().unwrap();
    fails_at(1, &[]);
    fails_at(1, std::slice::from_ref(result));
    fails_at(7, &[&steps[..6], std::slice::from_ref(result)].concat());
    fails_at(7, &[&steps[..6], &[json!({"outcome": "out-of-fuel"})]].concat());
    fails_at(lines.len(), steps);
    fails_at(lines.len(), &[steps, &steps[..1]].concat());
}

#[test]
fn the_result_is_checked() {
    let mut lines = reference();
    let last = lines.len() - 1;
    for wrong in [
        json!({"outcome": "value", "value": 2.6}),
        json!({"outcome": "value"}),
        json!({"outcome": "error", "value": 2.5}),
        json!({"outcome": "value", "value": 2.5, "output": "hello"}),
    ] {
        lines[last] = wrong;
        fails_at(last + 1, &lines);
    }
    lines[last] = json!({"outcome": "value", "value": 2.500_000_000_000_1});
    passes(&lines);
}

#[test]
fn a_rejection_may_say_which_check_failed() {
    check_bytes("(x)", r#"{"outcome":"rejected"}"#).exits(0);
    check_bytes("(def)", r#"{"outcome":"rejected","reason":"parser error"}"#).exits(0);
    check_bytes("(x)", r#"{"outcome":"rejected","reason":"parser error"}"#).exits(1);
}

#[test]
fn nothing_is_held_against_a_run_once_it_is_unspecified() {
    let program = "((def x 0.001) (if0 x (x = 1.0) (x = 2.0)) x)";
    let trace = |rules: &str| {
        let steps = rules.split(' ').map(|rule| json!({"rule": rule}));
        text(&steps.chain([json!({"outcome": "value", "value": 1})]).collect::<Vec<_>>())
    };
    let other =
        trace("def-search def-bind if-search variable if-then assign-search assign pitch variable");
    assert_eq!(check_bytes(program, other).exits(0).json()["unspecified"], json!(["nearly-zero"]));
    check_bytes(program, trace("def-search assign")).exits(1);
}

#[test]
fn lines_that_are_not_steps_are_malformed() {
    let lines = reference();
    let deep = "[".repeat(100_000);
    for bad in ["hello", "[1]", "{}", r#"{"rule":3}"#, r#"{"rule":"#, &deep] {
        let verdict = check_bytes(PROGRAM, text(&lines[..2]) + "\n" + bad).exits(1).json();
        assert_eq!((&verdict["verdict"], &verdict["step"]), (&json!("malformed"), &json!(3)));
    }
    let twice = check_bytes(PROGRAM, text(&lines).repeat(2)).exits(1).json();
    assert_eq!(twice["step"], lines.len() + 1);
}

#[test]
fn a_trace_may_be_saved_as_windows_saves_it() {
    let saved = format!("\u{feff}{}", text(&reference()).trim_end().replace('\n', "\r\n"));
    check_bytes(PROGRAM, &saved).exits(0);
    check_bytes(PROGRAM, saved.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
        .exits(0);
}

#[test]
fn unreadable_files_are_errors() {
    let scratch = Scratch::with(&[("p.ss", PROGRAM), ("folder/x", "")]);
    scratch.run("check-trace p.ss missing").exits(2).says("cannot read missing");
    scratch.run("check-trace p.ss folder").exits(2).says("it is a folder");
    scratch.run("check-trace - - --lang class").exits(2).says("only one");
}

#[test]
fn any_schedule_is_right_with_or_without_states() {
    let program = "class Main { void Main() { int a = 0; int b = 0;
        int t = spawn { a = a + 1; a = a * 2; a = a + b; a = a - 3; a = a * a; };
        b = 1; b = b + 2; b = b * 3; join t; print(a, b); } }";
    let scratch = Scratch::with(&[("p.kool", program)]);
    for (seed, states) in (0..12).zip(["full", "full", "none"].iter().cycle()) {
        let trace =
            scratch.run(&format!("trace p.kool --json --schedule {seed} --states {states}"));
        scratch.run_with_stdin("check-trace p.kool -", trace.exits(0).stdout).exits(0);
    }
}
