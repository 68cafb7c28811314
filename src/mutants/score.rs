//! Scoring a user's test suite.

use anyhow::Result;
use lockstep_oracle::{Language, languages};
use rayon::prelude::*;

use super::{Verdict, Witness, kill};
use crate::panics::catch;
use crate::suite::Case;

/// For each mutant of the cases' languages, how many cases it takes to kill it, and the shortest
/// one that does.
pub(crate) fn score(cases: &[Case]) -> Result<Vec<Verdict>> {
    let mut verdicts = Vec::new();
    for language in languages() {
        let own: Vec<&Case> = cases.iter().filter(|case| case.language == language).collect();
        let kills: Vec<Kills> = own.par_iter().map(|case| kills(case)).collect::<Result<_>>()?;
        for mutant in (0..language.all_mutants().len()).filter(|_| !own.is_empty()) {
            verdicts.push(verdict(language, mutant, &own, &kills)?);
        }
    }
    Ok(verdicts)
}

#[derive(Default)]
struct Kills {
    tokens: usize,
    mutants: Vec<usize>,
}

/// A case that does not parse kills nothing, and one that is only checked no mutant of the machine.
fn kills(case: &Case) -> Result<Kills> {
    let is_check_only = case.expected()?.is_some_and(|expected| case.is_check_only(&expected));
    let source = case.source()?;
    let Ok(program) = source.parse() else {
        return Ok(Kills::default());
    };
    let settings = case.settings()?;
    let (reference, first) = match is_check_only {
        true => (program.verdict(None), case.language.mutants().len()),
        false => (program.run(&settings), 0),
    };
    let is_killed = |&mutant: &usize| {
        catch(|| kill(program, &settings, &reference, mutant)).is_ok_and(|kill| kill.is_some())
    };
    Ok(Kills {
        tokens: program.tokens(),
        mutants: (first..case.language.all_mutants().len()).filter(is_killed).collect(),
    })
}

fn verdict(
    language: &Language,
    mutant: usize,
    cases: &[&Case],
    kills: &[Kills],
) -> Result<Verdict> {
    let killers = || (0..cases.len()).filter(|&case| kills[case].mutants.contains(&mutant));
    let mut witness = None;
    if let Some(case) = killers().min_by_key(|&case| kills[case].tokens).map(|case| cases[case]) {
        let (settings, file) = (case.settings()?, Some(case.path.display().to_string()));
        let source = case.source()?;
        witness = source
            .parse()
            .ok()
            .and_then(|program| Witness::of(program, &settings, mutant))
            .map(|found| Witness { file, ..found });
    }
    let programs = killers().next().map_or(cases.len(), |first| first + 1);
    Ok(Verdict::new(language, mutant, programs as u64, witness))
}
