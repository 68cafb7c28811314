//! Programs that read, print and choose, for which KOOL serves.

use std::io::{Read, Write};
use std::process::Stdio;

use crate::support::{Finished, Scratch};

fn program(body: &str) -> String {
    format!("class Main {{ void Main() {{\n{body}\n}} }}\n")
}

const DOUBLE: &str = r#"print("n? "); print(2 * read(), "\n");"#;

#[test]
fn a_prompt_shows_before_the_program_waits() {
    let scratch = Scratch::with(&[("a.kool", &program(DOUBLE))]);
    let mut command = scratch.command("run a.kool");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut stdin, mut stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (mut prompt, mut rest) = ([0; 3], String::new());
    stdout.read_exact(&mut prompt).unwrap();
    // Standard input stays open: the program must not wait for its end.
    stdin.write_all(b"21\n").unwrap();
    stdout.read_to_string(&mut rest).unwrap();
    assert_eq!((&prompt, rest.as_str()), (b"n? ", "42\n"));
    assert!(child.wait().unwrap().success());
}

#[test]
fn input_comes_from_the_option_the_pipe_or_the_grader() {
    let scratch = Scratch::with(&[("a.kool", &program(DOUBLE)), ("a.in", "\u{feff}4\r\n")]);
    scratch.run_with_stdin("run a.kool --input a.in", "5").exits(0).prints("n? 8\n");
    scratch.run_with_stdin("run a.kool", b"\xff\xfe5\0\r\0\n\0").exits(0).prints("n? 10\n");
    let mut graded = scratch.command("run --lang kool -");
    graded
        .env("LOCKSTEP_INPUT", "a.in")
        .stdin(std::fs::File::open(scratch.path("a.kool")).unwrap());
    Finished::of(&mut graded).exits(0).prints("n? 8\n");
    scratch.run("run a.kool").exits(1).prints("n? ").says("stuck").says("a.kool:2:");
    scratch.write("a.out", "n? 8");
    scratch.run("test .").exits(0).prints("1 passed, 0 failed\n");
}

#[test]
fn output_is_exact_but_for_the_ends_of_lines() {
    let scratch = Scratch::with(&[("a.kool", &program(r#"print("1 2 \r3\n");"#))]);
    for (expected, code) in
        [("1 2 \r3\n", 0), ("1 2\r\n3", 0), ("1  2\n3\n", 1), ("1 2\n3.0\n", 1), ("1 2\n", 1)]
    {
        scratch.write("a.out", expected);
        scratch.run("test .").exits(code);
    }
}

#[test]
fn a_syntax_error_does_not_pass_for_silence() {
    let scratch = Scratch::with(&[("a.kool", "class {"), ("a.out", "")]);
    scratch.run("test .").exits(1).shows("rejected");
    scratch.write("STATUS.tsv", "name\toutcome\na\trejected\n");
    scratch.run("test .").exits(0);
}

#[test]
fn a_code_page_is_not_guessed_in_a_string() {
    let legacy = b"class Main { void Main() {\nprint(\"caf\xe9\"); } }";
    let refusal = Scratch::new().run_with_stdin("run --lang kool -", legacy).exits(2);
    refusal.says("<stdin>:2:").says("save it as UTF-8");
}

#[test]
fn schedules_reach_what_search_finds() {
    let race = program("int t = spawn { print(1); }; print(2); join t;");
    let scratch = Scratch::with(&[("a.kool", &race)]);
    let found = scratch.run("search a.kool --json").exits(0).json();
    let outcomes = found["outcomes"].as_array().unwrap().iter();
    assert_eq!(Vec::from_iter(outcomes.map(|result| &result["output"])), ["12", "21"]);
    let run = |seed: u64| scratch.run(&format!("run a.kool --schedule {seed}")).stdout;
    for output in ["12", "21"] {
        let seed = (0..100).find(|&seed| run(seed) == output).unwrap();
        assert_eq!(run(seed), output);
    }
}
