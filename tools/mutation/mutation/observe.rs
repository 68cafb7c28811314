//! All that the oracle says of some programs. The instrumented tree gets this as a second binary.
//!
//! `observe LANGUAGE FILE…` prints four words for each file. Three are hashes: of the results of
//! `check` and `run`; of the outcomes of `search`; and of the steps and the wording. The last says
//! whether a grader would take what the run prints for the `.out` file. A `-` stands for no opinion.

use std::collections::BTreeSet;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use lockstep_generators::INPUT;
use lockstep_oracle::{
    Coverage, Input, Outcome, Program, RunResult, Settings, answers_match, limits,
};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The longest run that is searched, and the states after which its search is given up.
const STEPS: u64 = 1_500;
const STATES: usize = 300;

fn main() {
    let worker = std::thread::Builder::new().stack_size(limits::STACK_BYTES).spawn(observe_all);
    worker.expect("a thread").join().expect("no panic");
}

fn observe_all() {
    let mut arguments = std::env::args().skip(1);
    let language = arguments.next().and_then(|id| lockstep_oracle::language(&id));
    let language = language.expect("a language");
    for file in arguments.map(PathBuf::from) {
        let expected = fs::read_to_string(file.with_extension("out")).ok();
        match language.parse(&fs::read_to_string(file).expect("a readable file")) {
            Ok(program) => observe(&program, expected),
            Err(error) => println!("{} - {} -", hash(error.reason()), hash(error.message())),
        }
    }
}

fn observe(program: &Program, expected: Option<String>) {
    let mut settings = Settings::default().with_fuel(500_000 + 2_000 * program.tokens() as u64);
    settings.input = Input::text(INPUT);
    let mut coverage = Coverage::new(program.language());
    let (refusal, result) = (program.check().err(), program.run_covered(&settings, &mut coverage));
    let answers = hash((
        refusal.as_ref().map(|it| (it.reason(), it.rule().map(|rule| rule.name))),
        answer(&result),
    ));

    let search = (result.steps <= STEPS)
        .then(|| program.search(&settings.clone().with_fuel(30 * STEPS), STATES));
    let states = search.as_ref().map(|search| search.states);
    let search = search
        .filter(|search| search.complete)
        .map(|search| search.outcomes.iter().map(answer).collect::<BTreeSet<_>>());

    let printed = program.language().printed(&result);
    let is_fair = search.as_ref().is_none_or(|outcomes| outcomes.len() == 1)
        && !(result.outcome == Outcome::Rejected && printed.is_empty());
    let is_right = |expected: String| {
        result.outcome != Outcome::OutOfFuel && answers_match(&expected, &printed)
    };
    let grade =
        expected.filter(|_| is_fair).map_or("-", |it| if is_right(it) { "right" } else { "wrong" });

    // Every state would take too long, so each program shows one.
    let state = program.start(&settings).ok().and_then(|mut execution| {
        for _ in 0..hash(program.text()) % result.steps.clamp(1, STEPS) {
            execution.step().ok()?;
        }
        serde_json::to_string(&execution.state()).ok()
    });
    let wording = (refusal.as_ref().map(|it| it.message()), &result.message, result.line);
    let trace = hash((coverage.counts(), state, states, wording));
    let search = search.map_or("-".to_owned(), |outcomes| hash(outcomes).to_string());
    println!("{answers} {search} {trace} {grade}");
}

fn answer(result: &RunResult) -> u64 {
    let value = result.value.as_ref().map(ToString::to_string);
    hash((result.outcome, &result.reason, value, &result.output, &result.unspecified))
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
