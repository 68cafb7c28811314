//! Properties of generated programs. They are seeded, so a failure repeats.

use lockstep_oracle::{Coverage, Language, Program, Settings, languages};
use quickcheck::{Gen, QuickCheck};

use crate::generate::{self, Dice};
use crate::lower::Audience;
use crate::portable::{Feature, Features, check};
use crate::recipe::Recipe;
use crate::{Generator, Options, Sample};

fn holds_for_seeds(tests: u64, property: fn(u64)) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, 1))
        .tests(tests)
        .max_tests(tests)
        .quickcheck(property);
}

fn parsed(language: &'static Language, text: &str) -> Program {
    language.parse(text).unwrap_or_else(|error| panic!("{}", error.render("generated", text)))
}

fn sample(seed: u64) -> Sample {
    Generator::new(&Options::default()).sample(seed, 0)
}

#[test]
fn programs_with_any_features_are_well_typed_by_construction() {
    holds_for_seeds(3000, |seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let bytes: Vec<u8> = (0..random.usize(..4000)).map(|_| random.u8(..)).collect();
        let recipe = Recipe {
            features: Features::from_u64_truncated(random.u64(..)),
            fault: None,
            target: 0,
        };
        let mut dice = Dice::new(arbitrary::Unstructured::new(&bytes));
        let mut program = generate::program(&mut dice, recipe, random.usize(..900));
        let stated = format!("{program:?}");
        assert!(check::program(&mut program).is_some(), "{stated}");
        assert_eq!(stated, format!("{program:?}"), "the stated types are the checker's");
        Sample::new(program, recipe, Audience::default());
    });
}

#[test]
fn parsing_a_printed_program_gives_the_same_tree() {
    holds_for_seeds(200, |seed| {
        let sample = sample(seed);
        for language in languages() {
            let Some(lowered) = sample.lower(language) else { continue };
            let program = parsed(language, lowered.text());
            let tree = program.to_json();
            assert_eq!(parsed(language, &program.print()).to_json(), tree);
            assert_eq!(
                language.parse_ast(&tree.to_string()).expect("its own tree").to_json(),
                tree
            );
        }
    });
}

#[test]
fn lowered_programs_pass_each_checker_and_give_the_models_answer() {
    holds_for_seeds(400, |seed| {
        let sample = sample(seed);
        languages().iter().for_each(|language| agrees(&sample, language));
    });
}

pub(crate) fn agrees(sample: &Sample, language: &'static Language) {
    let Some(lowered) = sample.lower(language) else { return };
    let program = parsed(language, lowered.text());
    assert!(program.check().is_ok() || !lowered.is_well_typed(), "{}", program.print());
    let mut settings = Settings::default();
    settings.input = lockstep_oracle::Input::text(crate::INPUT);
    let result = program.run(&settings);
    assert!(lowered.accepts(&result), "{}\nexpected {lowered}, got {result:?}", program.print());
}

/// Method values and hiding depend on static classes, which the encodings must not disturb.
#[test]
fn encodings_keep_the_answer() {
    holds_for_seeds(6000, |seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let bytes: Vec<u8> = (0..4000).map(|_| random.u8(..)).collect();
        let features = Feature::CORE | Feature::ENCODED | Feature::MethodValues;
        let recipe = Recipe { features, fault: None, target: 0 };
        let program =
            generate::program(&mut Dice::new(arbitrary::Unstructured::new(&bytes)), recipe, 600);
        let Some(sample) = Sample::new(program, recipe, Audience::default()) else { return };
        if sample.needs.contains(Feature::StaticBinding) || seed.is_multiple_of(20) {
            languages().iter().for_each(|language| agrees(&sample, language));
        }
    });
}

#[test]
fn shrinking_keeps_what_it_is_told_to_and_little_else() {
    let class = lockstep_oracle::language("class").expect("a known language");
    let rule =
        class.rules().iter().position(|rule| rule.name == "while-true").expect("a known rule");
    let loops = |program: &Program| {
        let mut coverage = Coverage::new(class);
        program.run_covered(&Settings::default().with_fuel(10_000), &mut coverage).is_conclusive()
            && coverage.counts()[rule] > 0
    };
    let lowered =
        |sample: &Sample| sample.lower(class).map(|lowered| parsed(class, lowered.text()));
    let has_loop = |sample: &Sample| lowered(sample).is_some_and(|program| loops(&program));
    let generator = Generator::new(&Options::default());
    for start in (0..).map(|index| generator.sample(1, index)).filter(has_loop).take(10) {
        let small = crate::reduce(
            lowered(&start.shrink(2000, has_loop)).expect("it was kept"),
            2000,
            loops,
        );
        assert!(loops(&small) && small.tokens() <= 30, "{}", small.text());
    }
}

#[test]
fn any_bytes_give_a_sample() {
    let generator = Generator::new(&Options::default());
    for bytes in [vec![], vec![0; 4096], vec![255; 4096], vec![128; 4096], (0..=255).collect()] {
        let sample = generator.sample_from_bytes(&bytes);
        assert!(
            languages().iter().any(|language| sample.lower(language).is_some())
                || sample.fault().is_some()
        );
    }
}
