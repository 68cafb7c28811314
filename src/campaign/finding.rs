//! Shrinking a finding, and putting the languages' results side by side.

use lockstep_generators::{Flawed, Sample, reduce};
use lockstep_oracle::{Language, Outcome, Program, RunResult};
use lockstep_reports::campaign::{Finding, FindingKind, Side};

use super::trial::{Failure, unsoundness, without_model};
use super::{Extent, Plan, Referee, Trial};
use crate::panics::catch;
use crate::programs::{Draw, Programs, input_of, settings};

/// How often each of the two shrinkers may run a candidate.
const ATTEMPTS: usize = 4_000;

/// Shrinking can end in a corner. While its result has more tokens than this, it starts again from
/// another program that fails in the same way, among the next few.
pub(super) const SHORT: usize = 60;
const MOST_STARTS: usize = 3;
pub(crate) const LOOK_AHEAD: u64 = 150;

/// Fills in a finding of which only the cause and the first program's index are known.
pub(super) fn complete(finding: &mut Finding, plan: &Plan, programs: &Programs) {
    finding.replay = plan.replay(Extent::Only(finding.index));
    // If this fails too, the finding stands unshrunk, with its message and its replay command.
    let _ = catch(|| {
        if let Some(referee) = plan.referee.as_ref().filter(|_| Referee::found(finding)) {
            return referee.show(finding, &programs.draw(finding.index));
        }
        let language = lockstep_oracle::language(&finding.language)?;
        show(finding, plan, language, &programs.draw(finding.index))?;
        (!plan.shrink_time.is_zero()).then_some(())?;
        try_later_programs(finding, plan, language, programs)
    });
}

/// Which programs follow the first does not depend on threads or shards, so neither does this.
fn try_later_programs(
    finding: &mut Finding,
    plan: &Plan,
    culprit: &'static Language,
    programs: &Programs,
) -> Option<()> {
    let (cause, mutant) = (finding.cause.clone(), plan.mutant_of(culprit));
    let later = (finding.index..=finding.index.saturating_add(LOOK_AHEAD)).skip(1);
    let alike = later.map(|index| programs.draw(index)).filter(|draw| {
        Trial::of_draw(draw, culprit, mutant).failure.is_some_and(|failure| failure.cause == cause)
    });
    let mut starts = alike.take(MOST_STARTS - 1);
    while finding.tokens > SHORT as u64 {
        let mut other = finding.clone();
        show(&mut other, plan, culprit, &starts.next()?)?;
        if other.tokens < finding.tokens {
            *finding = other;
        }
    }
    Some(())
}

fn show(finding: &mut Finding, plan: &Plan, culprit: &'static Language, draw: &Draw) -> Option<()> {
    let mutant = plan.mutant_of(culprit);
    let attempts = match finding.kind {
        _ if plan.shrink_time.is_zero() => 0,
        // Each of these runs to the end of its fuel.
        FindingKind::Hang => ATTEMPTS / 10,
        _ => ATTEMPTS,
    };
    let fails_alike = |candidate: Draw| {
        let failure = Trial::of_draw(&candidate, culprit, mutant).failure;
        failure.is_some_and(|it| it.cause == finding.cause)
    };
    let generated = |sample: &Sample| Draw::Generated(Box::new(sample.clone()));
    let planted = |flawed: &Flawed| Draw::Flawed(culprit, Box::new(flawed.clone()));
    let small = match draw {
        Draw::Generated(sample) => {
            generated(&sample.shrink(attempts, |it| fails_alike(generated(it))))
        }
        Draw::Edited(..) => draw.clone(),
        Draw::Flawed(_, flawed) => {
            let small = flawed.shrink(attempts, |it| fails_alike(planted(it)));
            if finding.kind != FindingKind::Crash {
                return show_verdict(finding, culprit, mutant, &small);
            }
            planted(&small)
        }
    };
    let mut trial = Trial::of_draw(&small, culprit, mutant);
    finding.expected = trial.lowered.as_ref().map_or("no panic".to_owned(), ToString::to_string);
    let others = plan.options.languages.iter().filter(|&&language| language != culprit);
    let others = others.filter_map(|it| side(it, &small, &Trial::of_draw(&small, it, None)));
    // The other languages' programs do not go through the last pass, so their answers no longer
    // say what this one should give.
    let mut reference = None;
    let is_checked = mutant.is_some_and(|it| culprit.all_mutants()[it].checker);
    if last_pass(finding, &mut trial, mutant, attempts).is_some() {
        let has_reference = finding.kind == FindingKind::Disagreement;
        reference = has_reference.then(|| reference_side(culprit, &trial, is_checked)).flatten();
        finding.expected = reference.as_ref().map_or("no panic".to_owned(), expectation);
    }
    if finding.kind == FindingKind::Unsound {
        "that `check` rejects it, or else that it does not fail so"
            .clone_into(&mut finding.expected);
    }
    finding.tokens = trial.program.as_ref().map_or(0, |program| program.tokens() as u64);
    finding.message.clone_from(&trial.failure.as_ref()?.message);
    let mut own = side(culprit, &small, &trial)?;
    if let Some(verdict) = trial.failure.and_then(|it| it.run).filter(|_| is_checked) {
        record_verdict(&mut own, culprit, &verdict);
    }
    own.expected = reference.as_ref().map(|reference| reference.printed.clone());
    finding.sides = [own].into_iter().chain(reference).chain(others).collect();
    Some(())
}

/// No tokens are deleted here, since only its construction says what the verdict must be. The
/// program's well-typed twin shows where the error is.
fn show_verdict(
    finding: &mut Finding,
    language: &'static Language,
    mutant: Option<usize>,
    flawed: &Flawed,
) -> Option<()> {
    let checked = |name: &str, text: &str| {
        let (text, verdict) = match language.parse(text) {
            Ok(program) => (program.print(), program.verdict(mutant)),
            Err(error) => (text.to_owned(), language.rejected(text, &error)),
        };
        let mut side = Side::new(name, language.extension(), text);
        record_verdict(&mut side, language, &verdict);
        side
    };
    let twin = flawed.twin().map(|twin| checked("twin", twin));
    finding.tokens = language.tokens(flawed.text()).ok()?.len() as u64;
    finding.expected = match twin {
        Some(_) => "that `check` rejects it, for what tells it from its well-typed twin".to_owned(),
        None => "that `check` accepts it".to_owned(),
    };
    finding.sides = [checked(language.id(), flawed.text())].into_iter().chain(twin).collect();
    let draw = Draw::Flawed(language, Box::new(flawed.clone()));
    finding.message = Trial::of_draw(&draw, language, mutant).failure?.message;
    Some(())
}

/// Deletes tokens where the failure can be told without the model, which knows only portable
/// programs: when a mutant, `search`, the type system or a panic is at fault.
fn last_pass(
    finding: &Finding,
    trial: &mut Trial,
    mutant: Option<usize>,
    attempts: usize,
) -> Option<()> {
    let fails = |program: &Program| {
        let failure = catch(|| {
            let (is_accepted, result) = (program.check().is_ok(), program.run(&settings(program)));
            let unsound = || Some(is_accepted.then(|| unsoundness(program, &result))??.0);
            without_model(program, &result, mutant).or_else(unsound)
        });
        let failure =
            failure.unwrap_or_else(|panic| Some(Failure::crash(&finding.language, &panic)));
        failure.filter(|failure| failure.cause == finding.cause)
    };
    let start = trial.program.take_if(|program| fails(program).is_some())?;
    let program =
        trial.program.insert(reduce(start, attempts, |candidate| fails(candidate).is_some()));
    trial.failure = fails(program);
    trial.result = catch(|| program.run(&settings(program))).ok();
    Some(())
}

fn reference_side(language: &'static Language, trial: &Trial, is_checked: bool) -> Option<Side> {
    let program = trial.program.as_ref()?;
    let mut side = Side::new("reference", language.extension(), program.print());
    if is_checked {
        record_verdict(&mut side, language, &program.verdict(None));
    } else {
        side.input = input_of(program).to_owned();
        record(&mut side, language, &program.run(&settings(program)));
    }
    Some(side)
}

fn expectation(reference: &Side) -> String {
    let printed = reference.printed.trim_end().replace('\n', " / ");
    let printed = if printed.is_empty() { "no output" } else { &printed };
    format!("what the reference gives: {printed} ({})", reference.outcome)
}

fn record(side: &mut Side, language: &Language, result: &RunResult) {
    side.outcome = result.outcome.name().to_owned();
    side.printed = language.printed(result);
    side.message.clone_from(&result.message);
}

fn record_verdict(side: &mut Side, language: &Language, verdict: &RunResult) {
    record(side, language, verdict);
    if verdict.outcome != Outcome::Rejected {
        (side.outcome, side.printed) =
            ("accepted".to_owned(), format!("{}\n", language.accepted()));
    }
}

fn side(language: &'static Language, draw: &Draw, trial: &Trial) -> Option<Side> {
    let raw = match draw {
        Draw::Generated(_) => trial.lowered.as_ref()?.text(),
        _ => &draw.text(language)?,
    };
    let text = trial.program.as_ref().and_then(|program| catch(|| program.print()).ok());
    let mut side =
        Side::new(language.id(), language.extension(), text.unwrap_or_else(|| raw.to_owned()));
    let input = trial.program.as_ref().and_then(|program| catch(|| input_of(program)).ok());
    side.input = input.unwrap_or_default().to_owned();
    let failure = trial.failure.as_ref();
    match failure.and_then(|failure| failure.run.as_deref()).or(trial.result.as_ref()) {
        Some(result) if failure.is_none_or(|failure| failure.kind != FindingKind::Crash) => {
            record(&mut side, language, result);
        }
        _ => {
            side.outcome = FindingKind::Crash.name().to_owned();
            side.message = failure.map(|failure| failure.message.clone());
        }
    }
    Some(side)
}
