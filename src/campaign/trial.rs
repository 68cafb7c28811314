//! One program on one language: lower, check, run, and compare with what is known of it.

use std::time::{Duration, Instant};

use lockstep_generators::{Flawed, Lowered, Sample};
use lockstep_oracle::{Coverage, Diagnostic, Language, Outcome, Program, RunResult, Schedule};
use lockstep_reports::campaign::{FindingKind, Timing};

use super::schedules;
use super::soundness::{self, Breach};
use crate::mutants;
use crate::panics::{Panic, catch};
use crate::programs::{Draw, settings};

/// What went wrong in a trial.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub(crate) kind: FindingKind,
    /// Equal for failures that probably have one cause.
    pub(crate) cause: String,
    pub(crate) message: String,
    /// The run at fault, if it is not the plain one.
    pub(crate) run: Option<Box<RunResult>>,
}

impl Failure {
    fn new(kind: FindingKind, language: &str, detail: &str, message: String) -> Self {
        Self { kind, cause: format!("{language}: {}: {detail}", kind.name()), message, run: None }
    }

    fn rejection(language: &str, error: &Diagnostic) -> Self {
        let message = format!("{language} rejects the program: {error}");
        Self::new(FindingKind::IllTyped, language, error.reason(), message)
    }

    pub(super) fn crash(language: &str, panic: &Panic) -> Self {
        let message = format!("{language} panicked at {}: {}", panic.place, panic.message);
        Self::new(FindingKind::Crash, language, &panic.place, message)
    }
}

/// As much of a trial as was done before anything went wrong.
#[derive(Default)]
pub(crate) struct Trial {
    pub(crate) lowered: Option<Lowered>,
    pub(crate) program: Option<Program>,
    pub(crate) result: Option<RunResult>,
    pub(crate) failure: Option<Failure>,
    /// The static rule that has rejected the program.
    pub(super) rejection: Option<&'static str>,
    /// The run has fallen into a hole of the type system that the errata list.
    pub(super) hole: Option<Failure>,
}

/// Adds the time since the last lap to one phase or another.
pub(super) struct Clock {
    last: Instant,
    pub(super) timing: Timing,
}

impl Clock {
    pub(super) fn start() -> Self {
        Self { last: Instant::now(), timing: Timing::default() }
    }

    /// Leaves out the time since the last lap.
    pub(super) fn resume(&mut self) {
        self.last = Instant::now();
    }

    /// Counts a part of the present lap as an outside command's.
    pub(super) fn set_aside(&mut self, time: Duration) {
        self.last += time;
        self.timing.command += time.as_secs_f64();
    }

    pub(super) fn lap(&mut self, phase: fn(&mut Timing) -> &mut f64) {
        let now = Instant::now();
        *phase(&mut self.timing) += (now - std::mem::replace(&mut self.last, now)).as_secs_f64();
    }
}

impl Trial {
    /// With a mutant, that is run too, and must do as the reference does.
    pub(crate) fn of(sample: &Sample, language: &'static Language, mutant: Option<usize>) -> Self {
        let clock = &mut Clock::start();
        Self::surviving(language, |trial| trial.conduct(sample, language, mutant, None, clock))
    }

    /// The same for any program. A known hole counts as a failure here.
    pub(super) fn of_draw(draw: &Draw, language: &'static Language, mutant: Option<usize>) -> Self {
        let mut trial = Self::measured(draw, language, mutant, None, &mut Clock::start());
        trial.failure = trial.failure.or(trial.hole.take());
        trial
    }

    pub(super) fn measured(
        draw: &Draw,
        language: &'static Language,
        mutant: Option<usize>,
        coverage: Option<&mut Coverage>,
        clock: &mut Clock,
    ) -> Self {
        Self::surviving(language, |trial| match draw {
            Draw::Generated(sample) => trial.conduct(sample, language, mutant, coverage, clock),
            Draw::Edited(..) => {
                let is_accepted = trial.check(&draw.text(language)?, language).is_ok();
                clock.lap(|timing| &mut timing.checking);
                let program = trial.program.as_ref()?;
                let result = trial.result.insert(run(program, coverage));
                let failure = without_model(program, result, mutant);
                clock.lap(|timing| &mut timing.running);
                // An instructor's own language has no checker whose word could be broken.
                let is_promised = is_accepted && !language.is_outside();
                failure.or_else(|| is_promised.then(|| trial.judge_soundness())?)
            }
            Draw::Flawed(own, _) if *own != language => None,
            Draw::Flawed(_, flawed) => trial.verify(flawed, language, mutant),
        })
    }

    /// Keeps the program, if the text parses.
    fn check(&mut self, text: &str, language: &'static Language) -> Result<(), Diagnostic> {
        let verdict = language.parse(text).and_then(|it| self.program.insert(it).check());
        self.rejection = verdict.as_ref().err().and_then(Diagnostic::rule).map(|rule| rule.name);
        verdict
    }

    /// Checks a program that is not to be run. A mutant of the checker is judged in its place.
    fn verify(
        &mut self,
        flawed: &Flawed,
        language: &'static Language,
        mutant: Option<usize>,
    ) -> Option<Failure> {
        let (id, verdict) = (language.id(), self.check(flawed.text(), language));
        let mutated =
            self.program.as_ref().filter(|_| mutant.is_some()).map(|it| it.check_as(mutant));
        match (mutated.unwrap_or(verdict), flawed.is_well_typed()) {
            (Err(error), true) => Some(Failure::rejection(id, &error)),
            (Ok(()), false) => {
                let message = format!("{id} accepts a program that has a static error");
                Some(Failure::new(FindingKind::Accepted, id, "a planted error", message))
            }
            _ => None,
        }
    }

    /// For the run of a program that `check` accepts.
    fn judge_soundness(&mut self) -> Option<Failure> {
        let (failure, breach) = unsoundness(self.program.as_ref()?, self.result.as_ref()?)?;
        match breach {
            Breach::Known(_) => self.hole = Some(failure),
            Breach::Unknown => return Some(failure),
        }
        None
    }

    fn surviving(language: &Language, work: impl FnOnce(&mut Self) -> Option<Failure>) -> Self {
        let mut trial = Self::default();
        let failure = catch(|| work(&mut trial));
        trial.failure = failure.unwrap_or_else(|panic| Some(Failure::crash(language.id(), &panic)));
        trial
    }

    fn conduct(
        &mut self,
        sample: &Sample,
        language: &'static Language,
        mutant: Option<usize>,
        coverage: Option<&mut Coverage>,
        clock: &mut Clock,
    ) -> Option<Failure> {
        let text = self.lowered.insert(sample.lower(language)?).text().to_owned();
        clock.lap(|timing| &mut timing.lowering);
        let verdict = self.check(&text, language);
        clock.lap(|timing| &mut timing.checking);
        let lowered = self.lowered.as_ref()?;
        if let Err(error) = &verdict
            && (lowered.is_well_typed() || self.program.is_none())
        {
            self.result = Some(language.rejected(&text, error));
            return Some(Failure::rejection(language.id(), error));
        }
        let program = self.program.as_ref()?;
        let result = self.result.insert(run(program, coverage));
        let failure = judge(lowered, result, "")
            .or_else(|| reschedule(lowered, program, result.steps))
            .or_else(|| against_mutant(program, result, mutant?));
        clock.lap(|timing| &mut timing.running);
        failure.or_else(|| verdict.is_ok().then(|| self.judge_soundness())?)
    }
}

/// What is wrong with this run of a program, if `check` accepts that.
pub(super) fn unsoundness(program: &Program, result: &RunResult) -> Option<(Failure, Breach)> {
    let (breach, language) = (soundness::breach(program, result)?, result.language);
    let mut message = format!(
        "{language} accepts the program, which then ends with {}: {}",
        result.outcome.name(),
        result.message.as_deref().unwrap_or_default()
    );
    let detail = match breach {
        Breach::Known(hole) => {
            message += &format!(". The errata list this hole as `{}`", hole.name);
            &format!("the known hole {}", hole.name)
        }
        Breach::Unknown => result.reason.as_deref().unwrap_or_default(),
    };
    Some((Failure::new(FindingKind::Unsound, language, detail, message), breach))
}

fn run(program: &Program, coverage: Option<&mut Coverage>) -> RunResult {
    match coverage {
        Some(coverage) => program.run_covered(&settings(program), coverage),
        None => program.run(&settings(program)),
    }
}

/// The model has finished this program, which keeps clear of unspecified points. So a machine that
/// runs on and on, or claims to meet one, is not excused as it would be on a user's program.
fn judge(lowered: &Lowered, result: &RunResult, how: &str) -> Option<Failure> {
    let language = result.language;
    if let Some(point) = result.unspecified.iter().find(|&point| !lowered.may_meet(point)) {
        let message = format!(
            "{language} claims{how} the unspecified point `{point}`, which the program avoids"
        );
        return Some(Failure::new(FindingKind::Disagreement, language, point, message));
    }
    if lowered.accepts(result) {
        return None;
    }
    let kind = match result.outcome {
        Outcome::Stuck => FindingKind::Stuck,
        Outcome::OutOfFuel => FindingKind::Hang,
        _ => FindingKind::Disagreement,
    };
    let detail = result.reason.as_deref().unwrap_or("wrong answer");
    let message = match &result.message {
        Some(message) => format!("{language} ends{how} with {}: {message}", result.outcome.name()),
        None => format!("{language} gives another answer{how} than the model"),
    };
    Some(Failure::new(kind, language, detail, message))
}

/// Generated programs have no races, so any schedule must give the model's answer.
fn reschedule(lowered: &Lowered, program: &Program, seed: u64) -> Option<Failure> {
    lowered.has_choices().then_some(())?;
    let mut settings = settings(program);
    settings.schedule = Schedule::Seeded(seed);
    let result = program.run(&settings);
    let failure = judge(lowered, &result, &format!(" under --schedule {seed}"))?;
    Some(Failure {
        cause: failure.cause + " under a random schedule",
        run: Some(Box::new(result)),
        ..failure
    })
}

/// What can be found wrong with any program, given the reference's run of it.
pub(super) fn without_model(
    program: &Program,
    result: &RunResult,
    mutant: Option<usize>,
) -> Option<Failure> {
    mutant.and_then(|mutant| against_mutant(program, result, mutant)).or_else(|| {
        let (detail, message) = schedules::fault(program, result)?;
        Some(Failure::new(FindingKind::Disagreement, result.language, detail, message))
    })
}

fn against_mutant(program: &Program, reference: &RunResult, mutant: usize) -> Option<Failure> {
    let language = program.language();
    let kill = mutants::kill(program, &settings(program), reference, mutant)?;
    let info = language.all_mutants()[mutant];
    let message = format!("the mutant `{}` {}. {}", info.name, kill.how, info.explanation);
    let failure = Failure::new(
        FindingKind::Disagreement,
        language.id(),
        &format!("mutant {}", info.name),
        message,
    );
    Some(Failure { run: Some(Box::new(kill.result)), ..failure })
}

#[cfg(test)]
mod tests {
    use lockstep_generators::{Generator, Options};
    use lockstep_reports::campaign::FindingKind;

    use super::judge;
    use crate::programs::settings;

    #[test]
    fn a_run_that_the_model_finished_has_no_excuse() {
        let class = lockstep_oracle::language("class").expect("a known language");
        let mut options = Options::default();
        options.languages = vec![class];
        let lowered = Generator::new(&options).sample(1, 0).lower(class).expect("it is for class");
        let program = class.parse(lowered.text()).expect("it parses");
        let mut result = program.run(&settings(&program));
        assert!(judge(&lowered, &result, "").is_none());

        let endless = program.run(&settings(&program).with_fuel(result.steps - 1));
        assert_eq!(judge(&lowered, &endless, "").map(|it| it.kind), Some(FindingKind::Hang));
        result.unspecified.push("not-finite");
        let claim = judge(&lowered, &result, "").expect("a failure").message;
        assert!(claim.contains("claims the unspecified point `not-finite`"), "{claim}");
    }
}
