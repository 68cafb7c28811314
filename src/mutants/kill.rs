//! Whether one program tells a mutant from the reference.

use lockstep_oracle::{
    Diagnostic, Execution, Outcome, Program, RuleInfo, RunResult, Settings, ShownBy, answers_match,
};

/// How far to look for another legal run that gives the mutant's answer.
const SEARCH_STATES: usize = 100;

/// States are large, so they are compared only after the mutated rule, and only this often.
const STATES_COMPARED: usize = 25;

pub(crate) struct Kill {
    /// The mutant's run, or its verdict if it is one of the checker.
    pub(crate) result: RunResult,
    /// What gave it away, in words that follow its name.
    pub(crate) how: String,
}

/// A run that is unspecified, or that either side does not finish, kills nothing.
pub(crate) fn kill(
    program: &Program,
    settings: &Settings,
    reference: &RunResult,
    mutant: usize,
) -> Option<Kill> {
    let language = program.language();
    if mutant >= language.mutants().len() {
        return misjudged(program, mutant);
    }
    if !reference.is_conclusive() || reference.outcome == Outcome::Rejected {
        return None;
    }
    let settings = settings.clone().with_fuel(4 * reference.steps + 500);
    let mutated = settings.clone().with_mutant(Some(mutant));
    let result = program.run(&mutated);
    if result.outcome == Outcome::OutOfFuel {
        return None;
    }
    let got = language.printed(&result);
    let gives_it = |allowed: &RunResult| answers_match(&language.printed(allowed), &got);
    if !gives_it(reference) {
        let may_choose = program.start(&settings).ok()?.fingerprint().is_some();
        let search =
            || program.search(&settings.clone().with_fuel(20 * settings.fuel), SEARCH_STATES);
        let is_allowed = may_choose && search().outcomes.iter().any(gives_it);
        return (!is_allowed).then(|| Kill { result, how: "gives another answer".to_owned() });
    }
    let info = language.mutants()[mutant];
    (info.shown_by == ShownBy::Trace).then_some(())?;
    let how = trace_difference(
        program,
        program.start(&settings).ok()?,
        program.start(&mutated).ok()?,
        info.rule,
    )?;
    Some(Kill { result, how })
}

/// The same for a mutant of the checker. Only what `check` prints, and whether it accepts, count.
pub(crate) fn misjudged(program: &Program, mutant: usize) -> Option<Kill> {
    let (reference, result) = (program.verdict(None), program.verdict(Some(mutant)));
    let answer = |it: &RunResult| (it.outcome, program.language().printed(it));
    let is_open =
        matches!(reference.reason.as_deref(), Some(Diagnostic::LIMIT | Diagnostic::UNSUPPORTED));
    (!is_open && answer(&reference) != answer(&result)).then(|| {
        let how = match reference.static_rule {
            Some(rule) => format!("does not reject the program for breaking `{rule}`"),
            None => "rejects a valid program".to_owned(),
        };
        Kill { result, how }
    })
}

/// Compares the steps that a trace may not leave out.
fn trace_difference(
    program: &Program,
    mut reference: Execution<'_>,
    mut mutant: Execution<'_>,
    rule: &str,
) -> Option<String> {
    let next = |execution: &mut Execution<'_>| -> Option<&'static RuleInfo> {
        let rules = std::iter::from_fn(|| execution.step().ok());
        rules.map(|rule| program.language().rule(rule)).find(|rule| !rule.silent)
    };
    let is_step = program.language().rules().iter().any(|info| info.name == rule && !info.silent);
    let mut compared = 0;
    loop {
        let (wanted, taken) =
            (next(&mut reference).map(|info| info.name), next(&mut mutant).map(|info| info.name));
        if wanted != taken {
            let [wanted, taken] = [wanted, taken]
                .map(|name| name.map_or("the end".to_owned(), |name| format!("`{name}`")));
            return Some(format!(
                "has {taken} at step {}, where the reference has {wanted}",
                mutant.steps()
            ));
        }
        let name = wanted?;
        if name == rule && compared < STATES_COMPARED || !is_step && compared < 10 * STATES_COMPARED
        {
            compared += 1;
            if reference.state() != mutant.state() {
                return Some(format!(
                    "is in another state after `{name}` at step {}",
                    mutant.steps()
                ));
            }
        }
    }
}
