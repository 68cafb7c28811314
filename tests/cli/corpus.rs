//! Every program in `corpus/` gives the result beside it.

use std::fs;

use lockstep_oracle::{Coverage, Input, Settings, languages};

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

#[test]
fn every_reachable_rule_has_a_witness_that_fires_it() {
    for language in languages() {
        let rules = language.rules().iter().enumerate();
        for (index, rule) in rules.filter(|(_, rule)| rule.unreachable.is_none()) {
            let stem = format!("corpus/{}/rules/{}", language.id(), rule.name.replace('.', "-"));
            let read = |extension| fs::read_to_string(repository(&format!("{stem}.{extension}")));
            let text = read(language.extension())
                .unwrap_or_else(|_| panic!("no {stem}: run corpus/regenerate"));
            let (mut settings, mut coverage) = (Settings::default(), Coverage::new(language));
            settings.input = Input::text(&read("in").unwrap_or_default());
            language.parse(&text).unwrap().run_covered(&settings, &mut coverage);
            assert!(coverage.counts()[index] > 0, "{stem} does not fire its rule");
        }
    }
}

#[test]
fn every_mutant_has_a_witness_that_kills_it() {
    let scratch = Scratch::new();
    for language in languages() {
        for (index, mutant) in language.all_mutants().iter().enumerate() {
            let file = format!(
                "corpus/{}/mutants/{}.{}",
                language.id(),
                mutant.name,
                language.extension()
            );
            let verdicts =
                Finished::of(scratch.command("mutants --json --jobs 1").arg(repository(&file)));
            assert_eq!(verdicts.json()["mutants"][index]["killed"], true, "{file}");
        }
    }
}
