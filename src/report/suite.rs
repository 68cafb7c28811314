//! Which rules a suite of the user's programs fires.

use anyhow::{Result, anyhow};
use lockstep_oracle::{Coverage, Language, Outcome};
use lockstep_reports::campaign::{Campaign, Example, Options, Source, Tally};
use rayon::prelude::*;

use crate::panics::catch;
use crate::suite::Case;

/// A longer program is named but not kept, since each of its rules could hold a copy.
const KEPT_BYTES: usize = 64 << 10;

/// The same for the witness of a case, since there are far more of those.
const WITNESS_BYTES: usize = 2 << 10;

/// What came of running a suite.
pub(crate) struct Measured {
    pub(crate) campaign: Campaign,
    /// Why a program was rejected, for each one that has no expected result to say that it is
    /// meant to be.
    pub(crate) rejections: Vec<String>,
    /// Why a program is left out of the counts.
    pub(crate) errors: Vec<anyhow::Error>,
}

/// Runs each case on rayon's current pool.
pub(crate) fn measure(cases: &[Case], fuel: u64, seed: u64) -> Measured {
    let mut options = Options::default();
    options.version = env!("CARGO_PKG_VERSION").to_owned();
    options.source = Source::Files;
    options.languages = cases.iter().map(|case| case.language.id().to_owned()).collect();
    let nothing = || Measured {
        campaign: Campaign::new(seed, options.clone()),
        rejections: Vec::new(),
        errors: Vec::new(),
    };
    let one = |(index, case): (usize, &Case)| {
        let mut part = nothing();
        let run = catch(|| part.run(index as u64, case, fuel)).unwrap_or_else(|panic| {
            let (file, place, message) = (case.path.display(), panic.place, panic.message);
            Err(anyhow!("{file}: Lockstep crashed at {place}: {message}"))
        });
        part.errors.extend(run.err());
        part
    };
    cases.par_iter().enumerate().map(one).reduce(nothing, |mut all, part| {
        all.campaign.absorb(part.campaign);
        all.rejections.extend(part.rejections);
        all.errors.extend(part.errors);
        all
    })
}

impl Measured {
    fn run(&mut self, index: u64, case: &Case, fuel: u64) -> Result<()> {
        let (source, settings) = (case.source()?, case.settings()?.with_fuel(fuel));
        let mut coverage = Coverage::with_cases(case.language);
        let mut example = Example::new(index, String::new(), 0);
        let input = case.input()?;
        let ending = source.with_program(|program| {
            example = Example::new(index, String::new(), program.tokens() as u64);
            if program.text().len() + input.len() <= KEPT_BYTES {
                (example.text, example.input) = (program.text().to_owned(), input);
            }
            program.run_covered(&settings, &mut coverage)
        });
        let broken = source.check(None).and_then(|rejection| rejection.result.static_rule);
        example.file = Some(source.name);

        let result = &ending.result;
        let mut tally = fired(case.language, &coverage, &example);
        (tally.runs, tally.steps, tally.tokens) = (1, result.steps, example.tokens);
        tally.outcomes.insert(result.outcome.name().to_owned(), 1);
        tally.reject(broken);
        match result.outcome {
            Outcome::Stuck => tally.stuck.extend(result.reason.clone().map(|reason| (reason, 1))),
            Outcome::Rejected if case.outcome.is_none() && case.expected()?.is_none() => {
                self.rejections.extend(ending.explanation);
            }
            _ => {}
        }
        self.campaign.programs = 1;
        self.campaign.languages.insert(case.language.id().to_owned(), tally);
        Ok(())
    }
}

/// The rules, pairs and cases of one run.
fn fired(language: &Language, coverage: &Coverage, example: &Example) -> Tally {
    let name = |rule: usize| language.rules()[rule].name.to_owned();
    let mut tally = Tally::default();
    for (rule, &count) in coverage.counts().iter().enumerate().filter(|&(_, &count)| count > 0) {
        tally.rules.insert(name(rule), count);
        tally.first.insert(name(rule), example.index);
        tally.smallest.insert(name(rule), example.clone());
    }
    for (rule, next) in coverage.pairs() {
        tally.pairs.entry(name(rule)).or_default().insert(name(next));
    }
    let mut witness = Example::new(example.index, String::new(), example.tokens);
    witness.file.clone_from(&example.file);
    if example.text.len() + example.input.len() <= WITNESS_BYTES {
        witness.clone_from(example);
    }
    for &case in coverage.cases() {
        let subject = language.case_subject(case).name();
        tally.cases.insert(subject, language.case_label(case), 1, &witness);
    }
    tally
}
