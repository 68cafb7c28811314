//! `replay`, and with it the bodies of the libFuzzer targets.

use std::fs;

use lockstep_oracle::languages;
use walkdir::WalkDir;

use crate::support::{Finished, Scratch, repository};

fn targets(finished: Finished) -> Vec<String> {
    let report = finished.exits(0).json();
    let replays = report["replays"].as_array().unwrap().iter();
    replays.map(|replay| replay["target"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn the_option_or_the_folder_picks_the_target() {
    let scratch = Scratch::with(&[("parse-class/crash-1", "((")]);
    assert_eq!(targets(scratch.run("replay --json parse-class/crash-1")), ["parse-class"]);
    let chosen = scratch.run("replay --json parse-class/crash-1 --target differential");
    assert_eq!(targets(chosen), ["differential"]);
    scratch.run("replay parse-class/crash-1 --target nonsense").exits(2).says("parse-class");
    scratch.run("replay parse-class").exits(2).says("is a folder");
    scratch.run("replay missing").exits(2).says("cannot read missing");
}

#[test]
fn any_other_file_goes_to_every_target_and_libfuzzer_has_each() {
    let targets = targets(Scratch::with(&[("empty", "")]).run("replay --json empty"));
    assert_eq!(targets.len(), 1 + languages().len());
    for target in targets {
        let file = repository(&format!("fuzz/fuzz_targets/{}.rs", target.replace('-', "_")));
        assert!(fs::read_to_string(file).unwrap().contains(&format!("fuzz(\"{target}\"")));
    }
}

#[test]
fn the_corpus_survives_printing_and_parsing() {
    for language in languages() {
        let files = WalkDir::new(repository("corpus").join(language.id())).into_iter();
        let programs = files
            .map(|entry| entry.unwrap().into_path())
            .filter(|path| path.extension().is_some_and(|it| it == language.extension()));
        let scratch = Scratch::new();
        let mut replay = scratch.command(&format!("replay --target parse-{}", language.id()));
        Finished::of(replay.args(programs)).exits(0);
    }
}
