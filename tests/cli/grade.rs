//! Scores, feedback and result files.

use std::fs;

use lockstep_oracle::languages;
use serde_json::{Value, json};

use crate::support::{Finished, Scratch, THREE, repository};

pub(crate) const LOCKSTEP: &str = env!("CARGO_BIN_EXE_lockstep");

/// `lockstep ARGUMENTS -- sh -c SCRIPT`, where the script finds the binary as `$0`.
pub(crate) fn with_script(scratch: &Scratch, arguments: &str, script: &str) -> Finished {
    Finished::of(scratch.command(arguments).args(["--", "sh", "-c", script, LOCKSTEP]))
}

pub(crate) fn grade(options: &str, script: &str) -> Value {
    // Unless a test says otherwise, the suite has no dense tests, which take longest to choose.
    let count = if options.contains("--count") { "" } else { "--count 0" };
    with_script(&Scratch::new(), &format!("grade --json {count} {options}"), script).json()
}

pub(crate) fn tests(grade: &Value) -> &[Value] {
    grade["tests"].as_array().unwrap()
}

fn score(grade: &Value) -> f64 {
    grade["score"].as_f64().unwrap()
}

#[track_caller]
pub(crate) fn assert_full_marks(grade: &Value) {
    assert_eq!(grade["score"], grade["max_score"], "{:#}", grade["counterexamples"]);
    assert_eq!(grade["diagnosis"], json!([]));
    assert!(tests(grade).len() >= 90);
}

pub(crate) fn example() -> String {
    fs::read_to_string(repository("examples/class_interpreter.py")).unwrap()
}

#[test]
fn the_reference_gets_full_marks_for_its_answers_to_trees() {
    for id in languages().iter().map(|language| language.id()) {
        assert_full_marks(&grade(
            &format!("--lang {id} --send ast --count 200"),
            &format!("$0 run --lang {id} -"),
        ));
    }
}

#[test]
fn the_reference_gets_full_marks_for_its_traces_on_any_schedule() {
    for id in languages().iter().map(|language| language.id()) {
        let script = format!("$0 trace --json --schedule 7 --lang {id} -");
        let grade = grade(&format!("--lang {id} --protocol trace --timeout 2m"), &script);
        assert_full_marks(&grade);
        assert_eq!(grade["notes"], json!([]));
    }
}

#[test]
fn a_trace_without_states_or_silent_steps_gets_full_marks() {
    let script = "$0 trace --json --states none --lang class - | grep -v '\"rule\":\"number\"'";
    assert_full_marks(&grade("--lang class --protocol trace", script));
}

#[test]
fn the_python_example_gets_full_marks() {
    let scratch = Scratch::with(&[("examples/x.py", &example())]);
    for arguments in [
        "--send ast --serve -- python3 examples/x.py --serve",
        "--protocol trace --count 0 --serve -- python3 examples/x.py --trace --serve",
    ] {
        assert_full_marks(&scratch.run(&format!("grade --lang class --json {arguments}")).json());
    }
}

#[test]
fn a_mutant_is_named_and_shown_on_a_small_program() {
    let grade = grade("--lang class", "$0 run --lang class --mutant wrong-pitch -");
    assert!((50.0..100.0).contains(&score(&grade)));
    assert_eq!(grade["diagnosis"], json!(["wrong-pitch"]));
    let example = &grade["counterexamples"][0];
    assert!(example["tokens"].as_u64().unwrap() <= 80);
    assert_eq!(example["rule"]["name"], "pitch");
    let scratch = Scratch::with(&[("p.ss", example["program"].as_str().unwrap())]);
    assert_eq!(scratch.run("run p.ss").stdout.trim(), example["expected"]);
    assert_eq!(scratch.run("run p.ss --mutant wrong-pitch").stdout.trim(), example["got"]);
}

#[test]
fn a_mistake_that_only_states_show_needs_the_trace_protocol() {
    let mutant = "--lang class --mutant callee-sees-caller -";
    assert_full_marks(&grade("--lang class", &format!("$0 run {mutant}")));
    let grade = grade(
        "--lang class --protocol trace --shrink-time 0",
        &format!("$0 trace --json {mutant}"),
    );
    assert_eq!(grade["diagnosis"], json!(["callee-sees-caller"]));
    let example = &grade["counterexamples"][0];
    assert_eq!([&example["verdict"], &example["path"]], ["wrong-step", "state.env"]);
}

#[test]
fn a_mistake_that_is_no_mutant_gets_a_rule_to_reread() {
    let grade =
        grade("--lang class --shrink-time 2s", "sed 's/ \\/ / + /g' | $0 run --lang class -");
    assert!((30.0..100.0).contains(&score(&grade)));
    let rule = grade["counterexamples"][0]["rule"]["name"].as_str().unwrap();
    assert!(rule.starts_with("divide"), "{rule}");
}

#[test]
fn a_constant_answer_earns_next_to_nothing_and_is_not_diagnosed() {
    for (id, answer) in [
        ("class", "0.0"),
        ("class", "'\"run-time error\"'"),
        ("corejava", "error"),
        ("kool", "0"),
        ("scala-core", "stuck"),
    ] {
        let grade = grade(&format!("--lang {id} --shrink-time 0"), &format!("echo {answer}"));
        assert!(score(&grade) < 5.0, "{id}, {answer}: {}", score(&grade));
        assert_eq!(grade["diagnosis"], json!([]));
    }
}

#[test]
fn failing_on_ordinary_programs_costs_most_of_the_marks() {
    let script = "cat > p.ss; [ $(wc -w < p.ss) -lt 100 ] && $0 run p.ss";
    let grade = grade("--lang class --shrink-time 0 --count 400", script);
    assert!((5.0..50.0).contains(&score(&grade)), "{}", score(&grade));
    assert_eq!(tests(&grade).len(), 400);
}

#[test]
fn a_narrower_mistake_than_a_mutants_is_not_given_its_name() {
    let script =
        "cat > p.ss; grep -q while0 p.ss && exec $0 run p.ss --mutant wrong-pitch; $0 run p.ss";
    let grade = grade("--lang class --shrink-time 0 --count 300", script);
    assert!(score(&grade) < 100.0);
    assert_eq!(grade["diagnosis"], json!([]));
}

#[test]
fn checkers_are_graded_in_every_language() {
    for language in languages() {
        let options = format!("--lang {} --task check --shrink-time 0", language.id());
        assert_full_marks(&grade(&options, &format!("$0 check --lang {} -", language.id())));
    }
    for script in ["echo well-typed", "true"] {
        let grade = grade("--lang corejava --task check --shrink-time 0", script);
        assert_eq!(score(&grade), 0.0, "{script}");
    }
}

#[test]
fn the_seed_decides_the_suite() {
    let suite = |options: &str| {
        grade(&format!("--lang class --shrink-time 0 {options}"), "true")["tests"].take()
    };
    let first = suite("--seed 5 --jobs 1 --count 250");
    assert_eq!(first, suite("--seed 5 --jobs 2 --count 250"));
    assert_ne!(first, suite("--seed 6 --count 250"));
}

#[test]
fn the_suite_fires_every_rule() {
    let scratch = Scratch::new();
    for (index, test) in tests(&grade("--lang class --shrink-time 0", "true")).iter().enumerate() {
        scratch.write(&format!("suite/{index}.ss"), test["program"].as_str().unwrap());
    }
    assert_eq!(scratch.run("coverage suite --json").json()["gaps"], json!([]));
}

#[test]
fn an_instructor_adds_tests_and_weights() {
    let scratch = Scratch::with(&[
        ("own/1-in.ss", THREE),
        ("own/1-out.ss", "3"),
        ("own/hard/four.ss", "(4.0)"),
        ("own/vague.ss", "((def x 0.001) (if0 x (x = 1.0) (x = 2.0)) x)"),
        ("w.toml", "max_score = 10\ndefault = 0\n[topics]\ninstructor = 3\n'instructor/hard' = 1"),
    ]);
    let arguments =
        "grade --json --lang class --shrink-time 0 --count 0 --tests own --weights w.toml";
    let grade =
        with_script(&scratch, arguments, "echo 3").exits(1).says("vague.ss is left out").json();
    assert_eq!([&grade["score"], &grade["max_score"]], [7.5, 10.0]);

    scratch.write("w.toml", "");
    let grade = with_script(&scratch, arguments, "echo 3").json();
    let worth = |name: &str| {
        let topics = grade["topics"].as_array().unwrap();
        topics.iter().find(|topic| topic["name"] == name).unwrap()["max_score"].as_f64().unwrap()
    };
    assert!(worth("instructor/hard") < worth("statements") / 5.0);
    assert!((30.0..34.0).contains(&worth("whole-programs")));

    scratch.write("w.toml", "[topics]\nstatments = 2");
    with_script(&scratch, arguments, "echo 3")
        .exits(2)
        .says("no topic `statments`")
        .says("statements");
    scratch.write("own/1-out.ss", "4");
    with_script(&scratch, arguments, "echo 3").exits(2).says("1-in.ss is expected to give `4`");
}

#[test]
fn a_submissions_output_stays_text_in_every_file() {
    let scratch = Scratch::new();
    let script = r"printf '<script>]]>\033[2J'";
    let shown =
        with_script(&scratch, "grade --lang class --shrink-time 0 --count 0 --out out", script)
            .exits(1);
    let read = |name: &str| fs::read_to_string(scratch.path("out").join(name)).unwrap();
    for text in [shown.stdout.clone(), read("index.html"), read("junit.xml")] {
        assert!(text.contains("script") && !text.contains('\x1b'));
    }
    assert!(!read("index.html").contains("<script") && !read("junit.xml").contains("<script"));
    let [grade, results]: [Value; 2] =
        ["grade.json", "results.json"].map(|name| serde_json::from_str(&read(name)).unwrap());
    assert_eq!([&results["output_format"], &results["tests"][0]["status"]], ["text", "failed"]);
    assert_eq!(read("junit.xml").matches("<failure").count(), tests(&grade).len());
}

#[test]
fn a_command_that_is_not_there_is_an_error() {
    Scratch::new()
        .run("grade --lang class --count 0 -- ./xrun")
        .exits(2)
        .says("cannot run ./xrun: No such file");
}

#[test]
fn a_folder_of_submissions_becomes_a_csv_file() {
    let right = format!("{LOCKSTEP} run --lang class -");
    let scratch = Scratch::with(&[
        ("class/ada/source", &right),
        ("class/=1+1/source", "cat ../ada/source || echo 0"),
        ("class/empty/readme", ""),
    ]);
    let mut command =
        scratch.command("grade-all class --lang class --shrink-time 0 --count 0 --out out");
    command.args(["--allow", LOCKSTEP]);
    let csv = Finished::of(command.args(["--build", "cp source built", "--", "sh", "built"]))
        .exits(1)
        .stdout;
    assert_eq!(csv, fs::read_to_string(scratch.path("out/grades.csv")).unwrap());
    assert!(csv.starts_with("\u{feff}submission,score,max_score,"));
    for row in ["\n'=1+1,", "\nada,100,100,", "\nempty,0,100,0,", "the build failed"] {
        assert!(csv.contains(row), "{csv}");
    }
    assert!(
        scratch.path("out/ada/index.html").exists() && !scratch.path("class/ada/built").exists()
    );
}
