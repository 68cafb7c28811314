//! Every program in `corpus/` gives the result beside it.

use lockstep_oracle::languages;

use crate::support::{Finished, Scratch, repository};

#[test]
fn the_corpus_replays() {
    let scratch = Scratch::new();
    let report = Finished::of(scratch.command("test --json").arg(repository("corpus"))).json();
    let tests = report["tests"].as_array().unwrap();
    let wrong: Vec<_> = tests.iter().filter(|test| test["verdict"] != "passed").collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    for id in languages().iter().map(|language| language.id()) {
        assert!(tests.iter().any(|test| test["language"] == id), "no {id} program in the corpus");
    }
}
