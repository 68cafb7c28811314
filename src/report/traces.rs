//! Runs each rule's program again, and keeps the states round the step where the rule fires.

use std::collections::BTreeMap;

use lockstep_oracle::{
    Coverage, Execution, Input, Language, Outcome, Program, RunResult, Schedule, Settings,
};
use lockstep_reports::campaign::{Campaign, Example};
use lockstep_reports::render::{Trace, Traces};

use crate::panics::catch;

/// A run is followed no further than this, in steps and in bytes of state.
const FUEL: u64 = 1_000_000;
const MEMORY_BYTES: usize = 4 << 20;

/// What one language's states may add to the page.
const BUDGET_BYTES: usize = 600_000;

/// How many steps to keep on each side of a firing: the first that fits the budget is used.
const REACHES: [u64; 5] = [150, 40, 12, 4, 1];

/// A program, and the rules that it stands for.
struct Showcase<'c> {
    example: &'c Example,
    program: Program,
    settings: Settings,
    result: RunResult,
    /// Each rule's name, and the step that first uses it.
    firings: Vec<(&'static str, Option<u64>)>,
}

/// A trace for each rule that has a smallest program, or one that closes its gap.
pub(super) fn gather(campaign: &Campaign, language: &'static Language) -> Traces {
    let examples = examples(campaign, language);
    let showcases: Vec<_> = (examples.iter())
        .map(|(example, rules)| surviving(|| Showcase::new(language, example, rules)))
        .collect();
    let mut traces = Traces::default();
    for reach in REACHES {
        traces = Traces::default();
        for ((example, rules), showcase) in examples.iter().zip(&showcases) {
            match showcase.as_ref().and_then(|it| surviving(|| Some((it.trace(reach), it)))) {
                Some((trace, showcase)) => traces.add(trace, &showcase.firings),
                None => {
                    let rules = rules.iter().map(|&rule| (language.rules()[rule].name, None));
                    traces.add(Trace::new(example), &rules.collect::<Vec<_>>());
                }
            }
        }
        if traces.bytes() <= BUDGET_BYTES {
            break;
        }
    }
    traces
}

/// How an example runs here.
pub(super) fn settings(example: &Example) -> Settings {
    let mut settings = Settings::default().with_fuel(FUEL);
    settings.memory = MEMORY_BYTES;
    settings.input = Input::text(&example.input);
    settings.schedule = example.schedule.map_or(Schedule::First, Schedule::Seeded);
    settings
}

/// A machine that panics is what a campaign looks for, so it must not cost the report.
fn surviving<T>(work: impl FnOnce() -> Option<T>) -> Option<T> {
    catch(work).ok().flatten()
}

/// Each distinct program, with the indices of its rules.
fn examples<'c>(campaign: &'c Campaign, language: &Language) -> Vec<(&'c Example, Vec<usize>)> {
    let tally = campaign.languages.get(language.id());
    let mut distinct = BTreeMap::new();
    for (index, rule) in language.rules().iter().enumerate() {
        let mut gaps = campaign.gaps.iter();
        let gap = gaps.find(|gap| gap.language == language.id() && gap.rule == rule.name);
        let smallest = tally.and_then(|tally| tally.smallest.get(rule.name));
        if let Some(example) = smallest.or(gap.and_then(|gap| gap.closed_by.as_ref())) {
            let key = (&example.text, &example.input, example.schedule, &example.file);
            distinct.entry(key).or_insert((example, Vec::new())).1.push(index);
        }
    }
    distinct.into_values().collect()
}

impl<'c> Showcase<'c> {
    fn new(language: &'static Language, example: &'c Example, rules: &[usize]) -> Option<Self> {
        let program = language.parse(&example.text).ok()?;
        let settings = settings(example);
        let mut coverage = Coverage::new(language);
        let result = program.run_covered(&settings, &mut coverage);
        let mut showcase = Self { example, program, settings, result, firings: Vec::new() };
        for &rule in rules {
            let step = (coverage.counts()[rule] > 0).then(|| showcase.first_use(rule));
            showcase.firings.push((language.rules()[rule].name, step));
        }
        Some(showcase)
    }

    /// The first step that uses a rule, which some step does. A rule within a premise shows only
    /// in a run's counts, so this searches over the fuel.
    fn first_use(&self, rule: usize) -> u64 {
        let used_within = |steps: u64| {
            let mut coverage = Coverage::new(self.program.language());
            // A run tries one step more than its fuel.
            self.program.run_covered(&self.settings.clone().with_fuel(steps - 1), &mut coverage);
            coverage.counts()[rule] > 0
        };
        let (mut before, mut by) = (0, 1);
        while by < self.result.steps && !used_within(by) {
            (before, by) = (by, by * 2);
        }
        by = by.min(self.result.steps);
        while before + 1 < by {
            let middle = before.midpoint(by);
            if used_within(middle) { by = middle } else { before = middle }
        }
        by
    }

    fn trace(&self, reach: u64) -> Trace {
        let mut trace = Trace::new(self.example);
        let Ok(mut execution) = self.program.start(&self.settings) else { return trace };
        let firings: Vec<u64> = self.firings.iter().filter_map(|&(_, step)| step).collect();
        let last = firings.iter().max().map_or(0, |step| step + reach).min(self.result.steps);
        let mut rule = None;
        for step in 0..=last {
            if firings.iter().any(|firing| firing.abs_diff(step) <= reach) {
                trace.record(step, rule, &sketch(&execution));
            }
            let Ok(next) = execution.step() else { break };
            rule = Some(next.index());
        }
        if self.result.outcome != Outcome::OutOfFuel {
            trace.end(self.result.steps, &self.ending());
        }
        trace
    }

    fn ending(&self) -> String {
        let outcome = self.result.outcome.name();
        let printed = self.program.language().printed(&self.result);
        match (&self.result.message, printed.trim()) {
            (Some(message), _) => format!("the outcome is {outcome}: {message}"),
            (None, "") => "it finishes and prints nothing".to_owned(),
            (None, printed) => format!("it finishes and prints {printed}"),
        }
    }
}

fn sketch(execution: &Execution<'_>) -> Vec<(&'static str, String)> {
    let mut parts = execution.sketch();
    if !execution.output().is_empty() && parts.iter().all(|&(name, _)| name != "output") {
        parts.push(("output", execution.output().to_owned()));
    }
    parts
}
