//! Right traces that are not the reference's own.

use serde_json::{Value, json};

use crate::support::Scratch;

struct Traced {
    scratch: Scratch,
    file: &'static str,
}

impl Traced {
    fn of(file: &'static str, program: &str) -> (Self, Vec<Value>) {
        let scratch = Scratch::with(&[(file, program)]);
        let lines = scratch.run(&format!("trace {file} --json")).json_lines();
        (Self { scratch, file }, lines)
    }

    fn kool(main: &str) -> (Self, Vec<Value>) {
        Self::of("p.kool", &format!("class Main {{ void Main() {{ {main} }} }}"))
    }

    fn verdict(&self, lines: &[Value]) -> Value {
        let text: String = lines.iter().map(|line| format!("{line}\n")).collect();
        self.scratch.run_with_stdin(&format!("check-trace {} - --json", self.file), text).json()
    }

    #[track_caller]
    fn passes(&self, lines: &[Value]) {
        assert_eq!(self.verdict(lines)["verdict"], "passed", "{}", self.verdict(lines));
    }
}

fn last(lines: &[Value], rule: &str) -> usize {
    lines.iter().rposition(|line| line["rule"] == rule).unwrap()
}

fn front(line: &mut Value) -> &mut Value {
    &mut line["state"]["threads"]["0"]["k"][0]["expr"]
}

#[test]
fn a_row_is_looked_up_at_the_front_or_where_it_stands() {
    let (traced, mut lines) = Traced::kool("bool grid[2, 3]; grid[1, 2] = true;");
    let at = last(&lines, "lookup-location");
    assert_eq!([&lines[at - 1]["rule"], &lines[at + 1]["rule"]], ["heat", "cool"]);
    assert_eq!(front(&mut lines[at])["value"]["kind"], "array");
    traced.passes(&lines);
    lines[at + 1]["rule"] = "lookup-location".into();
    lines.drain(at - 1..=at);
    traced.passes(&lines);
}

#[test]
fn the_test_of_a_handler_may_be_heated_and_cooled_or_not() {
    let (traced, mut lines) = Traced::kool("try { throw \"up\"; } catch (string s) {}");
    let at = last(&lines, "throw");
    assert_eq!(lines[at + 2]["rule"], "cool");
    lines.insert(at + 1, json!({"rule": "heat"}));
    traced.passes(&lines);
    lines.remove(at + 3);
    lines.remove(at + 1);
    traced.passes(&lines);
}

#[test]
fn a_computed_integer_may_be_wrapped_as_a_value() {
    let (traced, mut lines) = Traced::kool("2 - 9;");
    let at = last(&lines, "subtract");
    *front(&mut lines[at]) = json!({"kind": "value", "value": {"kind": "int", "value": -7}});
    traced.passes(&lines);
    front(&mut lines[at])["value"]["value"] = 7.into();
    assert_eq!(traced.verdict(&lines)["step"], at + 1);
}

#[test]
fn the_steps_of_two_operands_may_alternate() {
    let (traced, mut lines) = Traced::kool("int n = 1; print((n - n) * ++n);");
    let (start, end) = (last(&lines, "discard") - 1, last(&lines, "multiply"));
    let start = lines[..start].iter().rposition(|line| line["rule"] == "assignment").unwrap() + 1;
    let steps = ["discard", "lookup", "increment", "lookup", "subtract"];
    lines.iter_mut().skip(end).for_each(|line| drop(line.as_object_mut().unwrap().remove("state")));
    lines.splice(start..end, steps.map(|rule| json!({"rule": rule})));
    let int = |value: i32| json!({"kind": "int", "value": value});
    let half_done = json!({"kind": "binary", "left": int(1), "right": {"kind": "name"}});
    let k = json!([{"expr": int(2)}, {"expr": {"left": half_done}}, {}, {}, {}]);
    lines[start + 2]["state"] = json!({"threads": {"0": {"k": k}}});
    lines.last_mut().unwrap()["output"] = "-2".into();
    traced.passes(&lines);
    lines.last_mut().unwrap()["output"] = "0".into();
    assert_eq!(traced.verdict(&lines)["step"], lines.len());
}

#[test]
fn a_mistake_is_blamed_on_the_thread_that_has_it() {
    let (traced, _) = Traced::kool("int t = spawn { print(6 * 7); }; t; t; t; join t;");
    let mut tried = 0;
    for seed in 0..12 {
        let run = traced.scratch.run(&format!("trace p.kool --json --schedule {seed}"));
        let mut lines = run.json_lines();
        lines.retain(|line| line["rule"] != "heat" && line["rule"] != "cool");
        let at = last(&lines, "multiply");
        tried += usize::from(lines[at]["state"]["threads"]["0"]["k"][0]["kind"] == "expr");
        lines[at]["state"]["threads"]["1"]["k"][0]["expr"]["value"] = 43.into();
        assert_eq!(traced.verdict(&lines)["path"], "state.threads.1.k[0].expr.value", "{seed}");
    }
    assert!(tried > 0, "no schedule had the other thread in the middle of a statement");
}

#[test]
fn where_both_operands_are_wrong_either_error_rule_is_right() {
    for (code, rule, verdict) in [
        ("null * true", "int-right-mismatch", "passed"),
        ("1 -. 2", "float-right-mismatch", "passed"),
        ("(!true) < 3", "compare-right-mismatch", "passed"),
        ("null * 2", "int-right-mismatch", "wrong-step"),
        ("true < false", "compare-right-mismatch", "wrong-step"),
    ] {
        let program = format!("class Main extends Object {{ # void main() {{ {code} }} }}");
        let (traced, mut lines) = Traced::of("p.cj", &program);
        traced.passes(&lines);
        let at = last(&lines, &rule.replace("right", "left"));
        lines[at]["rule"] = rule.into();
        assert_eq!(traced.verdict(&lines)["verdict"], verdict, "{code}");
    }
}
