//! Killing mutants with generated programs.

use lockstep_generators::Options;
use lockstep_oracle::{Language, MutantInfo, MutantKind, Outcome, Program};
use rayon::prelude::*;

use super::{Verdict, Witness, kill, misjudged};
use crate::campaign::LOOK_AHEAD;
use crate::panics::catch;
use crate::programs::{Draw, Programs, settings};

const ATTEMPTS: usize = 2_500;

/// While a witness has more tokens than this, shrinking starts again from another killer, of so many.
const SHORT: usize = 35;
const MOST_STARTS: usize = 6;

/// Tries up to `limit` programs on each mutant: those of `fuzz --lang L --seed S`, and with
/// `--quirks` for a mutant of that kind. A mutant of the checker gets those of `--task check`.
pub(crate) fn hunt(languages: &[&'static Language], seed: u64, limit: u64) -> Vec<Verdict> {
    let groups = languages.par_iter().flat_map(|&language| {
        [Ground::Plain, Ground::Quirks, Ground::Checks].map(|ground| (language, ground))
    });
    let verdicts = groups.flat_map(|(language, ground)| {
        let quarry = chase(language, ground, seed, limit);
        quarry
            .into_par_iter()
            .map(move |quarry| (language.id(), quarry.mutant, quarry.verdict(language, limit)))
    });
    let mut verdicts: Vec<_> = verdicts.collect();
    verdicts.sort_by_key(|&(language, mutant, _)| (language, mutant));
    verdicts.into_iter().map(|(.., verdict)| verdict).collect()
}

/// The sequence of programs in which a mutant is hunted.
#[derive(Clone, Copy, PartialEq)]
enum Ground {
    Plain,
    Quirks,
    Checks,
}

impl Ground {
    fn of(mutant: &MutantInfo) -> Self {
        match mutant.kind {
            _ if mutant.checker => Self::Checks,
            MutantKind::Quirk => Self::Quirks,
            _ => Self::Plain,
        }
    }
}

struct Quarry {
    mutant: usize,
    /// The programs that kill it, with their indices.
    killers: Vec<(u64, Draw)>,
}

fn chase(language: &'static Language, ground: Ground, seed: u64, limit: u64) -> Vec<Quarry> {
    let mutants = language.all_mutants().into_iter().enumerate();
    let chosen = mutants.filter(|(_, info)| Ground::of(info) == ground);
    let mut all: Vec<_> =
        chosen.map(|(mutant, _)| Quarry { mutant, killers: Vec::new() }).collect();
    if all.is_empty() {
        return all;
    }
    let mut options = Options::default();
    (options.languages, options.quirks) = (vec![language], ground == Ground::Quirks);
    let is_checked = ground == Ground::Checks;
    let sequence = if is_checked { Programs::for_checkers } else { Programs::new };
    let mut programs = sequence(&options, seed, 0);
    for index in 0..limit {
        let mut open = all.iter_mut().filter(|quarry| quarry.wants(index)).peekable();
        if open.peek().is_none() {
            break;
        }
        programs.extend_to(index);
        let draw = programs.draw(index);
        let Some(program) = draw.program(language) else { continue };
        let settings = settings(&program);
        let reference = if is_checked { program.verdict(None) } else { program.run(&settings) };
        for quarry in open {
            if catch(|| kill(&program, &settings, &reference, quarry.mutant))
                .is_ok_and(|kill| kill.is_some())
            {
                quarry.killers.push((index, draw.clone()));
            }
        }
    }
    all
}

impl Quarry {
    fn wants(&self, index: u64) -> bool {
        self.killers.first().is_none_or(|(first, _)| {
            self.killers.len() < MOST_STARTS && index <= first + LOOK_AHEAD
        })
    }

    fn verdict(&self, language: &'static Language, limit: u64) -> Verdict {
        let mut best: Option<Witness> = None;
        for (_, draw) in &self.killers {
            if best.as_ref().is_none_or(|best| best.tokens > SHORT) {
                best = best
                    .into_iter()
                    .chain(self.witness(language, draw))
                    .min_by_key(|witness| witness.tokens);
            }
        }
        let programs = self.killers.first().map_or(limit, |(index, _)| index + 1);
        Verdict::new(language, self.mutant, programs, best)
    }

    /// A witness goes wrong under the reference only if the program that it comes from did. One for
    /// the checker may go wrong, but is kept from running for ever.
    fn witness(&self, language: &'static Language, draw: &Draw) -> Option<Witness> {
        let found = draw.program(language)?;
        let found_run = found.run(&settings(&found));
        let is_checked = language.all_mutants()[self.mutant].checker;
        let kills = |program: &Program| {
            let settings = settings(program).with_fuel(2 * found_run.steps + 500);
            if is_checked {
                let ends = || program.run(&settings).outcome != Outcome::OutOfFuel;
                return misjudged(program, self.mutant).is_some()
                    && (found_run.outcome == Outcome::OutOfFuel || ends());
            }
            let reference = program.run(&settings);
            [Outcome::Value, found_run.outcome].contains(&reference.outcome)
                && kill(program, &settings, &reference, self.mutant).is_some()
        };
        let small = draw.minimise(language, ATTEMPTS, kills)?;
        Witness::of(&small, &settings(&small), self.mutant)
    }
}
