//! All that the oracle says of some programs. The instrumented tree gets this as a second binary.
//!
//! `observe LANGUAGE FILE…` prints three hashes for each file: of the results of `check` and `run`;
//! of the outcomes of `search`, or `-` if it gives up; and of the trace and the wording.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use lockstep_generators::INPUT;
use lockstep_oracle::{Coverage, Input, Program, RunResult, Settings, limits};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The longest run that is searched, and the states after which its search is given up.
const STEPS: u64 = 1_500;
const STATES: usize = 150;

fn main() {
    let worker = std::thread::Builder::new().stack_size(limits::STACK_BYTES).spawn(observe_all);
    worker.expect("a thread").join().expect("no panic");
}

fn observe_all() {
    let mut arguments = std::env::args().skip(1);
    let language = arguments.next().and_then(|id| lockstep_oracle::language(&id));
    let language = language.expect("a language");
    for file in arguments {
        match language.parse(&std::fs::read_to_string(file).expect("a readable file")) {
            Ok(program) => observe(&program),
            Err(error) => println!("{} - {}", hash(error.reason()), hash(error.message())),
        }
    }
}

fn observe(program: &Program) {
    let mut settings = Settings::default().with_fuel(500_000 + 2_000 * program.tokens() as u64);
    settings.input = Input::text(INPUT);
    let mut coverage = Coverage::new(program.language());
    let (refusal, result) = (program.check().err(), program.run_covered(&settings, &mut coverage));
    let answers = hash((refusal.as_ref().map(|it| it.reason()), answer(&result)));

    let search = (result.steps <= STEPS)
        .then(|| program.search(&settings.clone().with_fuel(30 * STEPS), STATES))
        .filter(|search| search.complete)
        .map(|search| hash(search.outcomes.iter().map(answer).collect::<BTreeSet<_>>()));

    // Every state would take too long, so each program shows one.
    let state = program.start(&settings).ok().and_then(|mut execution| {
        for _ in 0..hash(program.text()) % result.steps.clamp(1, STEPS) {
            execution.step().ok()?;
        }
        serde_json::to_string(&execution.state()).ok()
    });
    let wording = (refusal.as_ref().map(|it| it.message()), &result.message, result.line);
    let trace = hash((coverage.counts(), state, wording));
    println!("{answers} {} {trace}", search.map_or("-".to_owned(), |it| it.to_string()));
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
