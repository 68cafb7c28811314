//! Checking `search`, which says what a right interpreter may answer where programs race.
//!
//! It saves work by passing over choices that cannot matter. So on a small program it must find
//! what any schedule gives, and just what a plain search finds, which passes over nothing.

use std::collections::{BTreeSet, HashSet};

use lockstep_oracle::{Outcome, Program, RunResult, Schedule};

use crate::programs::settings;

/// The longest run that is searched, and the longest that is searched plainly too.
const STEPS: u64 = 1_500;
const PLAIN_STEPS: u64 = 300;

/// The states after which each search is given up.
const STATES: usize = 120;
const PLAIN_STATES: usize = 2_000;

const SCHEDULES: u64 = 3;

/// Of several operands that would get stuck, `search` reports the leftmost, so reasons may differ.
type Ending = (Outcome, String);

/// What is wrong with the search of a program whose first choices give `first`: in a few fixed
/// words, and in a sentence.
pub(super) fn fault(program: &Program, first: &RunResult) -> Option<(&'static str, String)> {
    let settings = settings(program).with_fuel(20 * STEPS);
    (first.steps <= STEPS).then_some(())?;
    program.start(&settings).ok()?.fingerprint()?;
    let search = program.search(&settings, STATES);
    search.complete.then_some(())?;
    let found: Option<BTreeSet<Ending>> =
        search.outcomes.iter().map(|it| ending(program, it)).collect();
    let found = found?;
    let show = |(outcome, printed): &Ending| format!("{printed:?} ({})", outcome.name());

    for seed in 0..=SCHEDULES {
        let mut settings = settings.clone();
        settings.schedule = if seed == 0 { Schedule::First } else { Schedule::Seeded(seed) };
        if let Some(missed) =
            ending(program, &program.run(&settings)).filter(|it| !found.contains(it))
        {
            let run = if seed == 0 { "run".to_owned() } else { format!("run --schedule {seed}") };
            return Some((
                "search misses a run",
                format!("`search` misses {}, which `{run}` gives", show(&missed)),
            ));
        }
    }
    let plain = (first.steps <= PLAIN_STEPS).then(|| plain_search(program))??;
    let odd = plain.symmetric_difference(&found).next()?;
    let how = if found.contains(odd) { "invents" } else { "misses" };
    Some((
        "search differs from a plain one",
        format!("beside a plain search, `search` {how} {}", show(odd)),
    ))
}

fn ending(program: &Program, result: &RunResult) -> Option<Ending> {
    result.is_conclusive().then(|| (result.outcome, program.language().printed(result)))
}

/// Takes every allowed step from every state, unless there are too many.
fn plain_search(program: &Program) -> Option<BTreeSet<Ending>> {
    let (mut endings, mut seen) = (BTreeSet::new(), HashSet::new());
    let mut waiting = vec![program.start(&settings(program)).ok()?];
    while let Some(execution) = waiting.pop() {
        let successors = execution.successors();
        // Paths that have parted are told apart at the next fork.
        let is_fork = successors.len() > 1;
        for successor in successors {
            match successor {
                Ok((_, next)) if next.steps() > 4 * PLAIN_STEPS || seen.len() > PLAIN_STATES => {
                    return None;
                }
                Ok((_, next)) if !is_fork || seen.insert(next.fingerprint()?) => waiting.push(next),
                Ok(_) => {}
                Err(result) => drop(endings.insert(ending(program, &result)?)),
            }
        }
    }
    Some(endings)
}

#[cfg(test)]
mod tests {
    use lockstep_oracle::Settings;

    use super::{fault, plain_search};

    #[test]
    fn a_plain_search_finds_each_order_of_a_race() {
        let kool = lockstep_oracle::language("kool").expect("a known language");
        let text = "class Main { void Main() { int x = 1; spawn { x = 2; }; print(x); } }";
        let program = kool.parse(text).expect("it parses");
        let endings = plain_search(&program).expect("few states");
        assert_eq!(endings.iter().map(|(_, printed)| printed).collect::<Vec<_>>(), ["1", "2"]);
        assert_eq!(fault(&program, &program.run(&Settings::default())), None);
    }
}
