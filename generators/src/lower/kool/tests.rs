//! What only KOOL's lowering has to promise: that no choice of the machine matters.

use lockstep_oracle::{Input, Language, Outcome, RunResult, Schedule, Settings, language};

use crate::{Generator, Lowered, Options};

fn kool() -> &'static Language {
    language("kool").expect("a known language")
}

fn settings() -> Settings {
    let mut settings = Settings::default();
    settings.input = Input::text(crate::INPUT);
    settings
}

fn programs(size: usize, quirks: bool, count: u64) -> impl Iterator<Item = Lowered> {
    let generator =
        Generator::new(&Options { languages: vec![kool()], size, quirks, ..Options::default() });
    (0..count).filter_map(move |index| generator.sample(7, index).lower(kool()))
}

#[test]
fn every_schedule_gives_the_first_ones_result() {
    for lowered in programs(400, false, 300).chain(programs(400, true, 300)) {
        let program = kool().parse(lowered.text()).expect("lowered programs parse");
        let first = program.run(&settings());
        assert!(lowered.accepts(&first), "{}\nexpected {lowered}, got {first:?}", program.print());
        for seed in 0..3 {
            let mut settings = settings();
            settings.schedule = Schedule::Seeded(seed);
            let run = program.run(&settings);
            assert_eq!(
                (run.outcome, &run.output),
                (first.outcome, &first.output),
                "{}",
                program.print()
            );
        }
    }
}

#[test]
fn a_search_finds_only_the_models_answer() {
    for lowered in programs(120, false, 200) {
        let program = kool().parse(lowered.text()).expect("lowered programs parse");
        let found = program.search(&settings(), 2_000).outcomes;
        assert!(
            matches!(&found[..], [only] if lowered.accepts(only)),
            "{}\n{found:?}",
            program.print()
        );
    }
}

#[test]
fn every_way_of_getting_stuck_has_a_fault() {
    let faults = super::faults::all();
    for way in kool().stuck_reasons() {
        assert!(faults.iter().any(|fault| fault.reason == way.name), "{}", way.name);
    }
}

#[test]
fn a_production_is_well_typed_and_prints_only_what_its_model_says() {
    let mut random = fastrand::Rng::with_seed(7);
    for index in 0..600 {
        let it = super::productions::produce(random.u64(..), index % 2 == 0, 0);
        // It must do the same when it runs again.
        let (classes, twice) = (it.classes, it.statement.repeat(2));
        let text = format!("{classes} class Main {{ void Main() {{ {twice} }} }}");
        let program = kool().parse(&text).expect("productions parse");
        assert!(program.check().is_ok(), "{}", program.print());
        let found = program.search(&settings(), 2_000).outcomes;
        let is_right =
            |run: &RunResult| run.outcome == Outcome::Value && run.output == it.output.repeat(2);
        assert!(found.iter().all(is_right), "{}\n{found:?}", program.print());
        assert!(is_right(&program.run(&settings())), "{}", program.print());
    }
}
