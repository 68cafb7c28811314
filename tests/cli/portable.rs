//! Outside commands without the sandbox, as on macOS and Windows. These tests need no Unix shell.

use serde_json::Value;

use crate::grade::{LOCKSTEP, assert_full_marks, example};
use crate::support::{Finished, Scratch};

const GRADE: &str = "grade --json --no-sandbox --lang class --count 0 --shrink-time 0";

#[test]
fn a_submission_is_built_graded_and_fuzzed() {
    let scratch = Scratch::with(&[("src/draft.py", &example())]);
    let build = r#"python3 -c "import os; os.rename('src/draft.py', 'src/x.py')""#;
    let command = ["--serve", "--build", build, "--", "python3", "src/x.py", "--serve"];
    let grade = Finished::of(scratch.command(GRADE).args(command)).exits(0).json();
    assert_full_marks(&grade);
    assert_eq!(grade["sandbox"]["level"], "none");
    assert_eq!(grade["sandbox"]["memory"], false);

    let mut fuzz = scratch.command("fuzz --json --no-sandbox --lang class --count 20 --");
    let campaign = Finished::of(fuzz.args([LOCKSTEP, "run", "{file}"])).exits(0).json();
    assert!(campaign["asked"].as_u64().unwrap() > 0);
}

#[test]
fn time_and_output_are_limited() {
    let hang = "import time; time.sleep(600)";
    let scratch = Scratch::with(&[("hang.py", hang), ("flood.py", "while True: print('y' * 999)")]);
    let first = |options: &str| -> Value {
        scratch.run(&format!("{GRADE} {options}")).exits(1).json()["counterexamples"][0].take()
    };
    assert_eq!(first("--timeout 300ms -- python3 hang.py")["verdict"], "timed-out");
    assert_eq!(first("-- python3 flood.py")["verdict"], "output-limit");
}
