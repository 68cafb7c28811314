//! `fuzz`, `gen` and `mutants`.

use std::fs;

use lockstep_oracle::languages;
use quickcheck::{Gen, QuickCheck};
use serde_json::Value;

use crate::support::Scratch;

fn untimed(mut campaign: Value) -> Value {
    campaign.as_object_mut().unwrap().remove("timing").expect("a timing");
    campaign
}

fn fuzz(arguments: &str) -> Value {
    untimed(Scratch::new().run(&format!("fuzz --json {arguments}")).exits(0).json())
}

#[test]
fn a_campaign_runs_every_language_and_finds_nothing() {
    let campaign = fuzz("--count 1500");
    assert_eq!(campaign["findings"], Value::Array(vec![]));
    assert_eq!(campaign["programs"], 1500);
    assert!(campaign["compared"].as_u64().unwrap() > 750);
    for language in languages() {
        let tally = &campaign["languages"][language.id()];
        assert!(tally["outcomes"]["value"].as_u64().unwrap() > 600, "{}", language.id());
        assert!(tally["mean_tokens"].as_f64().unwrap() >= 300.0, "{}", language.id());
    }
}

#[test]
fn a_seed_gives_the_same_campaign_on_one_thread_and_on_two() {
    fn property(seed: u64) -> bool {
        // Long enough for steering to start.
        let on = |jobs| fuzz(&format!("--seed {seed} --count 450 --size 150 --jobs {jobs}"));
        on(1) == on(2)
    }
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, 1))
        .tests(3)
        .quickcheck(property as fn(u64) -> bool);
    assert_ne!(fuzz("--seed 1 --count 20")["languages"], fuzz("--seed 2 --count 20")["languages"]);
}

#[test]
fn merged_shards_equal_one_run_findings_and_all() {
    let (scratch, campaign) =
        (Scratch::new(), "--lang class --count 600 --size 200 --mutant wrong-pitch");
    for shard in 1..=4 {
        scratch.run(&format!("fuzz {campaign} --shard {shard}/4 --out s{shard}")).exits(1);
    }
    let merged = scratch.run("merge s3 s1 s4 s2 --out all --json").exits(1).json();
    assert_eq!(
        untimed(merged),
        untimed(scratch.run(&format!("fuzz {campaign} --json")).exits(1).json())
    );
}

#[test]
fn a_mutant_is_found_shrunk_saved_and_replayed() {
    let scratch = Scratch::new();
    let campaign =
        scratch.run("fuzz --mutant class/wrong-pitch --count 300 --json").exits(1).json();
    let [finding] = &campaign["findings"].as_array().unwrap()[..] else {
        panic!("{}", campaign["findings"])
    };
    assert_eq!((&finding["kind"], &finding["language"]), (&"disagreement".into(), &"class".into()));
    assert!(finding["tokens"].as_u64().unwrap() < 90, "{finding:#}");

    let file = format!("lockstep-out/{}", finding["file"].as_str().unwrap());
    let wrong = scratch.run(&format!("run {file} --mutant wrong-pitch")).stdout;
    assert_ne!(scratch.run(&format!("run {file}")).stdout, wrong);

    let replay = finding["replay"].as_str().unwrap().strip_prefix("lockstep ").unwrap();
    let again = scratch.run(&format!("{replay} --json")).exits(1).json();
    assert_eq!(again["findings"][0]["sides"], finding["sides"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_ends_the_campaign_with_a_report() {
    use std::io::Read;
    use std::process::Stdio;

    use rustix::process::{Pid, Signal, kill_process};

    let scratch = Scratch::new();
    let mut command = scratch.command("fuzz --lang class --time 10m --out report --json");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let catches_term = || {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() >> (Signal::TERM.as_raw() - 1) & 1 == 1
    };
    while !catches_term() {
        std::thread::yield_now();
    }
    // The handler is installed a moment before the action that sets the flag.
    std::thread::sleep(std::time::Duration::from_millis(300));
    // Twice, as GNU `timeout` sends it.
    for _ in 0..2 {
        kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    let mut printed = String::new();
    child.stdout.take().unwrap().read_to_string(&mut printed).unwrap();
    child.wait().unwrap();
    let saved = fs::read_to_string(scratch.path("report/campaign.json")).unwrap();
    for document in [printed, saved] {
        assert_eq!(serde_json::from_str::<Value>(&document).unwrap()["interrupted"], true);
    }
}

#[test]
fn bad_arguments_are_explained() {
    let scratch = Scratch::new();
    scratch.run("fuzz --shard 0/4").exits(2).says("count from 1");
    scratch.run("fuzz --shard 5/4").exits(2).says("count from 1");
    scratch.run("fuzz --count 5 --time 1s").exits(2).says("cannot be used with");
    scratch.run("fuzz --lang klass").exits(2).says("the languages are");
    scratch.run("fuzz --mutant class/nothing").exits(2).says("wrong-pitch");
}

#[test]
fn generated_tests_pass() {
    let scratch = Scratch::new();
    for language in languages() {
        scratch.run(&format!("gen --lang {0} --count 12 --out {0}", language.id())).exits(0);
        scratch.run(&format!("test {}", language.id())).exits(0).shows("12 passed, 0 failed");
        scratch.run(&format!("check {}/p07.{}", language.id(), language.extension())).exits(0);
    }
}

#[test]
fn generated_class_programs_keep_the_promises_of_the_course() {
    let scratch = Scratch::new();
    scratch.run("gen --lang class --count 200 --out tests").exits(0);
    for number in 1..=200 {
        let text = fs::read_to_string(scratch.path(&format!("tests/p{number:03}.ss"))).unwrap();
        for word in text.split(['(', ')', ' ', '\n']).filter(|word| !word.is_empty()) {
            let is_name = word.len() <= 20 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
            let is_decimal = word.contains('.')
                && !word.contains('e')
                && word.parse().is_ok_and(|it: f64| it.abs() <= 1000.0);
            assert!(
                is_name
                    || is_decimal
                    || ["=", "==", "+", "/", "-->", "if0", "while0"].contains(&word),
                "{word}"
            );
        }
    }
}

#[test]
fn generated_programs_kill_the_mutants_of_a_language() {
    let document = Scratch::new().run("mutants --lang class --json").exits(0).json();
    let verdicts = document["mutants"].as_array().unwrap();
    assert!(verdicts.len() >= 12);
    assert!(
        verdicts
            .iter()
            .all(|verdict| verdict["killed"] == true && verdict["tokens"].as_u64().unwrap() < 150)
    );
}

#[test]
fn a_weak_suite_leaves_survivors() {
    let scratch = Scratch::with(&[("tests/a.ss", "((def x 1.0) (def y 4.0) (x / y))")]);
    let document = scratch.run("mutants tests --json").exits(1).json();
    let killed =
        document["mutants"].as_array().unwrap().iter().filter(|verdict| verdict["killed"] == true);
    assert_eq!(
        killed.map(|verdict| verdict["name"].as_str().unwrap()).collect::<Vec<_>>(),
        ["division-truncates"]
    );
}
