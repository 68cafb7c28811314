//! The counts for one language. They stay in arrays and tables until the end, and do not grow with
//! the number of programs.

use std::collections::BTreeMap;
use std::sync::Arc;

use lockstep_oracle::{Case, Coverage, Language, Outcome, Program, RunResult};
use lockstep_reports::campaign::{Example, Tally};
use rustc_hash::FxHashMap;

use crate::panics::catch;
use crate::programs::input_of;

/// A case's witness is kept as text if it has at most this many tokens, and else only numbered.
/// There are thousands of cases, and `--only` makes any program again.
const WITNESS_TOKENS: u64 = 400;

pub(super) struct Column {
    pub(super) language: &'static Language,
    /// Of the latest run, until that is recorded.
    pub(super) coverage: Coverage,
    tally: Tally,
    outcomes: BTreeMap<Outcome, u64>,
    rules: Vec<Record>,
    cases: FxHashMap<Case, Record>,
}

/// Of a rule's firings, or of the programs that reach a case.
#[derive(Clone, Default)]
struct Record {
    count: u64,
    first: u64,
    smallest: Option<Arc<Example>>,
}

impl Column {
    pub(super) fn new(language: &'static Language) -> Self {
        let coverage = Coverage::with_cases(language);
        Self {
            language,
            tally: Tally::default(),
            outcomes: BTreeMap::new(),
            rules: vec![Record::default(); coverage.counts().len()],
            coverage,
            cases: FxHashMap::default(),
        }
    }

    /// Counts the static rules that rejected the programs of one trial.
    pub(super) fn reject(&mut self, rules: impl IntoIterator<Item = &'static str>) {
        self.tally.reject(rules);
    }

    /// Adds the run that `coverage` holds, and resets that. Indices must come in rising order.
    pub(super) fn record(&mut self, program: &Program, result: RunResult, index: u64) {
        let tokens = program.tokens() as u64;
        self.tally.runs += 1;
        self.tally.steps += result.steps;
        self.tally.tokens += tokens;
        *self.outcomes.entry(result.outcome).or_default() += 1;
        if let (Outcome::Stuck, Some(reason)) = (result.outcome, result.reason) {
            *self.tally.stuck.entry(reason).or_default() += 1;
        }
        let mut shared = None;
        let mut add = |record: &mut Record, count: u64| {
            if record.count == 0 {
                record.first = index;
            }
            record.count += count;
            if record.smallest.as_ref().is_none_or(|smallest| tokens < smallest.tokens) {
                let example = || Arc::new(Example::new(index, program.text().to_owned(), tokens));
                record.smallest = Some(shared.get_or_insert_with(example).clone());
            }
        };
        let counts = self.rules.iter_mut().zip(self.coverage.counts());
        counts.filter(|&(_, &count)| count > 0).for_each(|(rule, &count)| add(rule, count));
        self.coverage.cases().iter().for_each(|&case| add(self.cases.entry(case).or_default(), 1));
        self.coverage.reset_counts();
    }

    pub(super) fn into_tally(self) -> Tally {
        let Self { language, coverage, mut tally, outcomes, rules, cases } = self;
        let name = |rule: usize| language.rules()[rule].name.to_owned();
        tally.outcomes =
            outcomes.into_iter().map(|(outcome, runs)| (outcome.name().to_owned(), runs)).collect();
        for (before, after) in coverage.pairs() {
            tally.pairs.entry(name(before)).or_default().insert(name(after));
        }
        let mut laid_out = BTreeMap::new();
        let mut readable = |found: &Example| {
            laid_out.entry(found.index).or_insert_with(|| lay_out(language, found)).clone()
        };
        for (rule, Record { count, first, smallest }) in rules.into_iter().enumerate() {
            let Some(example) = smallest else { continue };
            tally.rules.insert(name(rule), count);
            tally.first.insert(name(rule), first);
            tally.smallest.insert(name(rule), readable(&example));
        }
        for (case, Record { count, smallest, .. }) in cases {
            let witness = match smallest {
                Some(found) if found.tokens <= WITNESS_TOKENS => readable(&found),
                Some(found) => Example::new(found.index, String::new(), found.tokens),
                None => continue,
            };
            let (subject, label) = (language.case_subject(case), language.case_label(case));
            tally.cases.insert(subject.name(), label, count, &witness);
        }
        tally
    }
}

/// The example as people read it, with its input.
fn lay_out(language: &'static Language, found: &Example) -> Example {
    let mut example = found.clone();
    if let Ok(program) = language.parse(&found.text)
        && let Ok(readable) = catch(|| (program.print(), input_of(&program).to_owned()))
    {
        (example.text, example.input) = readable;
    }
    example
}
