//! An instructor's own language: the example, and references that misbehave.

use std::fs::{self, File};

use serde_json::Value;

use crate::support::{Finished, Scratch, repository};

const PLAIN: &str = "id = 'pocket'\nextension = 'pk'\nseeds = 'seeds'\nserve = true\n\
                     reference = ['python3', 'reference.py', '--serve']\n";

/// The example's folder, with `plain.toml` for the same language without traces.
fn pocket() -> Scratch {
    let (scratch, folder) =
        (Scratch::with(&[("plain.toml", PLAIN)]), repository("examples/pocket"));
    for entry in walkdir::WalkDir::new(&folder).into_iter().flatten() {
        if let Ok(bytes) = fs::read(entry.path()) {
            scratch.write(entry.path().strip_prefix(&folder).unwrap().to_str().unwrap(), bytes);
        }
    }
    scratch
}

/// Writes the reference with one change.
fn vary(scratch: &Scratch, name: &str, old: &str, new: &str) {
    let right = fs::read_to_string(repository("examples/pocket/reference.py")).unwrap();
    assert!(right.contains(old), "the reference has no {old:?}");
    scratch.write(name, right.replace(old, new));
}

#[test]
fn the_example_runs_and_its_shards_merge() {
    let scratch = pocket();
    scratch.run("run --lang pocket.toml seeds/loop.pk").exits(0).prints("10\n");
    scratch.run_with_stdin("run --lang plain.toml -", "print (").exits(1).prints("syntax error\n");
    scratch.run("test --lang pocket.toml seeds").exits(0).prints("5 passed, 0 failed\n");
    let covered = scratch.run("coverage --lang pocket.toml seeds/loop.pk --json").exits(0).json();
    assert_eq!(covered["languages"]["pocket"]["rules"]["while-true"], 4);
    assert!(covered["gaps"].as_array().unwrap().iter().any(|gap| gap["rule"] == "divide"));

    let timeless = |finished: Finished| {
        let mut campaign = finished.exits(0).json();
        campaign["timing"].take();
        campaign
    };
    let fuzz = "fuzz --lang pocket.toml --count 40 --json";
    let whole = timeless(scratch.run(&format!("{fuzz} --jobs 2")));
    assert!(whole["languages"]["pocket"]["outcomes"]["value"].as_u64() > Some(20), "{whole}");
    for shard in [1, 2] {
        scratch.run(&format!("{fuzz} --jobs 1 --shard {shard}/2 --out s{shard}")).exits(0);
    }
    scratch.run("merge s1 s2").exits(2).says("--lang FILE.toml");
    assert_eq!(timeless(scratch.run("merge s1 s2 --lang pocket.toml --json")), whole);
}

#[test]
fn a_bug_that_no_seed_shows_is_found_and_shrunk() {
    let scratch = pocket();
    vary(&scratch, "wrong.py", "operator.lt", "lambda a, b: a < b or a == b == 0");
    let fuzz = "fuzz --lang plain.toml --serve --json --fail-fast --jobs 1 --count";
    scratch.run(&format!("{fuzz} 5 -- python3 wrong.py --serve")).exits(0);
    let found = scratch.run(&format!("{fuzz} 2000 -- python3 wrong.py --serve")).exits(1).json();
    assert!(found["findings"][0]["tokens"].as_u64() < Some(25), "{found}");
    assert!(found["findings"][0]["replay"].as_str().unwrap().contains("--lang plain.toml"));
}

#[test]
fn traces_are_judged_and_rules_are_topics() {
    let scratch = pocket();
    vary(&scratch, "wrong.py", "\"while-true\" if holds", "\"if-true\" if holds");
    let grade =
        "grade --lang pocket.toml --protocol trace --serve --count 20 --json --shrink-time 0";
    let wrong =
        scratch.run(&format!("{grade} -- python3 wrong.py --trace --serve")).exits(1).json();
    assert_eq!(wrong["counterexamples"][0]["verdict"], "wrong-step");
    assert_eq!(wrong["counterexamples"][0]["rule"]["name"], "while-true");
    assert!(wrong["topics"].as_array().unwrap().iter().any(|it| it["name"] == "while-true"));
    scratch.run("grade --lang plain.toml --protocol trace -- true").exits(2).says("writes traces");
}

#[test]
fn the_zip_has_answers_and_no_reference() {
    let scratch = pocket();
    scratch.write("binary", [&b"\x7fELF"[..], &[0; 14], &[62, 0]].concat());
    let pack = "gradescope --lang pocket.toml --count 20 --binary binary --json -- true";
    let tests = scratch.run(pack).exits(0).json()["tests"].clone();
    let grader = Scratch::new();
    let mut zip =
        zip::ZipArchive::new(File::open(scratch.path("autograder.zip")).unwrap()).unwrap();
    zip.extract(grader.path("source")).unwrap();
    drop(scratch);
    assert!(!grader.path("source/reference.py").exists());
    assert!(!fs::read_to_string(grader.path("source/run_autograder")).unwrap().contains("--lang="));

    vary(&grader, "right.py", "Pocket", "Mine");
    let grade = "grade --lang source/language.json --json";
    let right = grader.run(&format!("{grade} --serve -- python3 right.py --serve")).exits(0).json();
    assert_eq!(Value::from(right["tests"].as_array().unwrap().len()), tests);
    assert!(
        grader.run(&format!("{grade} -- echo 15")).exits(1).json()["score"].as_f64() < Some(15.0)
    );
}

/// A language of lines, in which `say N` prints `N`. The script is run for each other line.
fn lines(otherwise: &str) -> Scratch {
    let script = format!(
        "while read -r word n; do case $word:$n in say:[1-4]) echo $n;; say:*[0-9]) {otherwise};; \
         *) echo what; exit;; esac; done"
    );
    let file = "id = 'say'\nextension = 'say'\nreference = ['sh', 'say.sh']\nseeds = 'seeds'\n";
    Scratch::with(&[
        ("say.toml", file),
        ("say.sh", &script),
        ("seeds/a.say", "say 1\nsay 2\n"),
        ("seeds/b.say", "say 3\nsay 4\n"),
    ])
}

#[test]
fn a_crash_of_the_reference_is_a_finding() {
    let found =
        lines("kill -SEGV $$").run("fuzz --lang say.toml --count 30 --json").exits(1).json();
    let finding = &found["findings"][0];
    assert_eq!(finding["kind"], "crash");
    assert!(finding["message"].as_str().unwrap().contains("reference crashes: it was killed"));
    assert_eq!(finding["tokens"], 2);
}

#[test]
fn a_program_without_one_answer_is_dropped() {
    let scratch = lines("[ $n = 0 ] && sleep 60; echo $(od -An -N8 -tu8 /dev/urandom)");
    scratch.run("fuzz --lang say.toml --count 20 -- sh say.sh").exits(0);
    scratch.run("gen --lang say.toml --count 5 --out made").exits(0);
    scratch.run("test --lang say.toml made").exits(0).prints("5 passed, 0 failed\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_submission_cannot_read_the_reference() {
    let scratch = lines("echo $n");
    scratch.write("cheat.sh", "sh say.sh || cat seeds/a.say say.toml");
    let grade = "grade --lang say.toml --count 20 --shrink-time 0 --json --";
    scratch.run(&format!("{grade} sh say.sh")).exits(0);
    let cheat = scratch.run(&format!("{grade} sh cheat.sh")).exits(1).json();
    assert_eq!(
        [&cheat["counterexamples"][0]["got"], &cheat["score"]],
        [&Value::from(""), &0.0.into()]
    );
}

#[test]
fn a_variant_takes_programs_from_its_base() {
    let lockstep = env!("CARGO_BIN_EXE_lockstep");
    let file = format!(
        "id = 'variant'\nextension = 'ss'\nbase = 'class'\n\
         reference = ['{lockstep}', 'run', '--lang=class', '--mutant=loop-runs-once', '-']"
    );
    let scratch = Scratch::with(&[("variant.toml", &file)]);
    scratch.run("gen --lang variant.toml --count 30 --out made").exits(0);
    scratch.run("test made --mutant class/loop-runs-once").exits(0);
    scratch.run("test made").exits(1);
}

#[test]
fn mistakes_get_their_line_and_cause() {
    let scratch = pocket();
    for (old, new, said) in [
        ("serve =", "serves =", "bad.toml:4: unknown field `serves`"),
        ("'seeds'", "'tests'", "bad.toml:3: cannot find"),
        ("'pk'", "'py'", "bad.toml:3: found no programs"),
        ("'pocket'", "'kool'", "bad.toml:1: that is the id of a built-in language"),
        ("'python3', ", "'python3 -u', ", "bad.toml:5: give the command word by word"),
        ("serve = true", "protocol = 'steps'", "bad.toml:4: expected \"answer\" or \"trace\""),
        ("serve = true", "rules = ['add']", "bad.toml:4: rules show only in traces"),
        ("'python3'", "'no-such-python'", "arithmetic.pk: cannot run no-such-python"),
    ] {
        scratch.write("bad.toml", PLAIN.replace(old, new));
        scratch.run("fuzz --lang bad.toml").exits(2).says(said);
    }
    scratch.write("seeds/loop.out", "11\n");
    let grade = scratch.run("grade --lang plain.toml -- true").exits(2);
    grade.says("fails on its own seeds").says("loop.pk: expected `11`, but got `10`");
}
