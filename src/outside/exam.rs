//! What is asked of a submission, and which programs it is fair to ask about.

use std::io;
use std::ops::Range;

use lockstep_generators::Without;
use lockstep_oracle::{
    Diagnostic, Execution, Input, Language, MutantKind, Outcome, Program, RunResult, Settings,
    answers_match, limits,
};

use super::judge::{Judgement, Required, judge, result_line, states_result};
use crate::trace::{self, JsonLines, States};

/// The largest trace of the reference, with whole states, that a test may call for.
const TRACE_BYTES: usize = 16 << 20;

/// What a submission prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Protocol {
    /// What `lockstep run` prints
    Answer,
    /// Every step and then the result, as JSON Lines
    Trace,
}

/// What a submission reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Payload {
    /// The program's text
    Source,
    /// Its syntax tree, as JSON
    Ast,
}

/// What a submission does with a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Task {
    /// Runs it
    Run,
    /// Makes the static checks, and prints what `lockstep check` prints
    Check,
}

impl Protocol {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Answer => "answer",
            Self::Trace => "trace",
        }
    }
}

impl Payload {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Source => "source",
            Self::Ast => "ast",
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Exam {
    pub(crate) language: &'static Language,
    pub(crate) task: Task,
    pub(crate) protocol: Protocol,
    pub(crate) send: Payload,
    /// Whether the surprises of the source are held against a submission.
    pub(crate) quirks: bool,
    /// What no program has.
    pub(crate) without: Without,
    /// What every state of a trace must show.
    pub(crate) required: Required,
}

/// A program with every right answer to it.
#[derive(Clone)]
pub(crate) struct Question {
    pub(crate) text: String,
    /// What the command is sent: the text, or its syntax tree.
    pub(crate) message: String,
    pub(crate) input: String,
    pub(crate) tokens: usize,
    /// The reference's own result, and then any others that the semantics allows.
    pub(crate) results: Vec<RunResult>,
}

/// What the quirks do to a program.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exposure {
    None,
    /// One changes the steps but not the result, so its trace can be accepted too.
    Excusable,
    Unfair,
}

/// How much work the reference may do on a program.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    steps: u64,
    search_steps: u64,
    search_states: usize,
    /// The program has one answer by construction, so a search that finds no other may stop early.
    modelled: bool,
    /// An expected file says which reading counts, so the run may meet an unspecified point.
    pinned: bool,
}

impl Budget {
    /// Small enough to step through by hand, and for the slowest interpreter.
    pub(crate) const GENERATED: Self = Self {
        steps: 2_000,
        search_steps: 200_000,
        search_states: 2_000,
        modelled: false,
        pinned: false,
    };
    pub(crate) const MODELLED: Self = Self::GENERATED.modelled();
    pub(crate) const EDITED: Self = Self { search_states: 300, ..Self::GENERATED };
    /// For a campaign, in which answers cost too little to keep programs as short as tests.
    pub(crate) const CAMPAIGN: Self = Self { steps: 20_000, ..Self::EDITED };
    pub(crate) const INSTRUCTOR: Self = Self {
        steps: limits::FUEL,
        search_steps: limits::FUEL,
        search_states: limits::SEARCH_STATES,
        modelled: false,
        pinned: false,
    };
    pub(crate) const PINNED: Self = Self { pinned: true, ..Self::INSTRUCTOR };

    /// The same for a program that has one answer by construction.
    pub(crate) const fn modelled(self) -> Self {
        Self { search_states: 300, modelled: true, ..self }
    }

    pub(crate) fn settings(self, input: &str) -> Settings {
        settings(input, self.steps)
    }
}

fn settings(input: &str, fuel: u64) -> Settings {
    let mut settings = Settings::default().with_fuel(fuel);
    settings.input = Input::text(input);
    settings
}

impl Question {
    pub(crate) fn new(text: &str, input: &str, tokens: usize, results: Vec<RunResult>) -> Self {
        let message = format!("{}\n", text.trim_end());
        Self { text: text.to_owned(), message, input: input.to_owned(), tokens, results }
    }

    pub(crate) fn steps(&self) -> u64 {
        self.results[0].steps
    }

    /// Fuel for any right run, and little enough that a wrong one soon ends.
    pub(crate) fn settings(&self, mutant: Option<usize>) -> Settings {
        let longest = self.results.iter().map(|result| result.steps).max().unwrap_or(0);
        settings(&self.input, longest * 4 + 10_000).with_mutant(mutant)
    }
}

impl Exam {
    /// Running programs from their text, by the answer protocol.
    pub(crate) fn plain(language: &'static Language) -> Self {
        let (task, protocol, send) = (Task::Run, Protocol::Answer, Payload::Source);
        let (without, required) = Default::default();
        Self { language, task, protocol, send, quirks: false, without, required }
    }

    /// Works out the right answers, or says why the program cannot be held against anyone.
    /// [`exposure`](Self::exposure) has the last word.
    pub(crate) fn question(
        &self,
        text: &str,
        input: &str,
        budget: Budget,
    ) -> Result<Question, String> {
        match self.language.parse(text) {
            Ok(program) => self.question_on(&program, input, budget),
            Err(_) if self.send == Payload::Ast => Err("it has no syntax tree".to_owned()),
            Err(error) => {
                let tokens = self.language.tokens(text).map_or(0, |tokens| tokens.len());
                let results = vec![self.language.rejected(text, &error)];
                self.answerable(Question::new(text, input, tokens, results))
            }
        }
    }

    /// The same for a program that has been parsed.
    pub(crate) fn question_on(
        &self,
        program: &Program,
        input: &str,
        budget: Budget,
    ) -> Result<Question, String> {
        let results = match self.task {
            Task::Run => outcomes(program, input, budget)?,
            Task::Check => vec![program.verdict(None)],
        };
        let mut question = Question::new(program.text(), input, program.tokens(), results);
        if self.send == Payload::Ast {
            let tree = Some(program.to_json()).filter(|tree| !tree.is_null());
            question.message = format!("{}\n", tree.ok_or("it has no syntax tree")?);
        }
        self.answerable(question)
    }

    /// A question on a program of our own making, if it is fair.
    pub(crate) fn fair_question(
        &self,
        program: &Program,
        input: &str,
        budget: Budget,
    ) -> Option<Question> {
        let question = self.question_on(program, input, budget).ok()?;
        (self.exposure_of(program, &question) != Exposure::Unfair).then_some(question)
    }

    fn answerable(&self, question: Question) -> Result<Question, String> {
        if let Some(feature) = self.without.found_in(self.language, &question.text) {
            return Err(format!("it has {feature}, which --without leaves out"));
        }
        let first = &question.results[0];
        // What only Lockstep lacks may be valid in the language itself.
        let undefined =
            matches!(first.reason.as_deref(), Some(Diagnostic::LIMIT | Diagnostic::UNSUPPORTED))
                || self.task == Task::Run && self.printed(first).is_empty();
        if first.outcome == Outcome::Rejected && undefined {
            let why = first.message.as_deref().unwrap_or_default();
            return Err(format!("it is invalid ({why}), and the language has no answer for that"));
        }
        Ok(question)
    }

    /// What a right submission prints for this result.
    pub(crate) fn printed(&self, result: &RunResult) -> String {
        match (self.task, result.outcome) {
            (Task::Check, Outcome::Value) => format!("{}\n", self.language.accepted()),
            _ => self.language.printed(result),
        }
    }

    pub(crate) fn is_right_answer(&self, question: &Question, printed: &str) -> bool {
        question.results.iter().any(|result| answers_match(&self.printed(result), printed))
    }

    pub(crate) fn is_right_result_line(
        &self,
        question: &Question,
        line: &serde_json::Value,
    ) -> bool {
        question.results.iter().any(|result| states_result(self.language, result, line))
    }

    /// Whether an interpreter that ends with this result fails, whatever its steps.
    pub(crate) fn is_wrong_result(&self, question: &Question, result: &RunResult) -> bool {
        result.outcome == Outcome::OutOfFuel
            || match self.protocol {
                Protocol::Answer => !self.is_right_answer(question, &self.printed(result)),
                Protocol::Trace => !self.is_right_result_line(question, &result_line(result)),
            }
    }

    /// Whether this mutant would fail, if it wrote its traces with these states.
    pub(crate) fn catches(&self, question: &Question, mutant: usize, states: States) -> bool {
        let Ok(program) = self.language.parse(&question.text) else { return false };
        let settings = question.settings(Some(mutant));
        if self.is_wrong_result(question, &program.run(&settings)) {
            return true;
        }
        let rule = self.language.mutants()[mutant].rule;
        let is_judged_wrong = |states| {
            let (mut lines, ours) = (Vec::new(), question.settings(None));
            trace::write(&program, &settings, &mut JsonLines(states), TRACE_BYTES, &mut lines)
                .is_ok()
                && matches!(
                    judge(self.language, &question.text, &ours, Required::default(), &lines[..]),
                    Ok(Judgement::Wrong(_))
                )
        };
        self.protocol == Protocol::Trace
            && !same_steps(&program, &settings, (states == States::Full).then_some(rule))
            && (is_judged_wrong(States::None)
                || (states == States::Full && is_judged_wrong(states)))
    }

    /// How much it matters on this program that the source surprises its readers, where that must
    /// not be held against anyone.
    pub(crate) fn exposure(&self, question: &Question) -> Exposure {
        let program = self.language.parse(&question.text);
        program.map_or(Exposure::None, |program| self.exposure_of(&program, question))
    }

    fn exposure_of(&self, program: &Program, question: &Question) -> Exposure {
        let mut exposure = Exposure::None;
        for settings in self.excused_quirks().map(|quirk| question.settings(Some(quirk))) {
            if self.is_wrong_result(question, &program.run(&settings)) {
                return Exposure::Unfair;
            }
            if self.protocol == Protocol::Trace && !same_steps(program, &settings, None) {
                if exposure == Exposure::Excusable {
                    return Exposure::Unfair;
                }
                exposure = Exposure::Excusable;
            }
        }
        exposure
    }

    /// The mutants that must lose no marks.
    pub(crate) fn excused_quirks(&self) -> impl Iterator<Item = usize> {
        let mutants = self.language.mutants();
        let is_excused = move |&it: &usize| !self.quirks && mutants[it].kind == MutantKind::Quirk;
        self.mutants().filter(is_excused)
    }

    /// The mutants that could fail. They are all of the machine, which a checker does not run.
    pub(crate) fn mutants(&self) -> Range<usize> {
        0..if self.task == Task::Run { self.language.mutants().len() } else { 0 }
    }

    /// Whether a submission can write the whole trace within its limits.
    pub(crate) fn is_traceable(&self, question: &Question) -> bool {
        self.language.parse(&question.text).map_or(true, |program| {
            let (settings, mut format) = (question.settings(None), JsonLines(States::Full));
            trace::write(&program, &settings, &mut format, TRACE_BYTES, &mut io::sink()).is_ok()
        })
    }
}

/// A rejection, or for a valid program a run of no steps that counts as finished.
fn outcomes(program: &Program, input: &str, budget: Budget) -> Result<Vec<RunResult>, String> {
    let conclusive =
        |result: &RunResult| match result.unspecified.first().filter(|_| !budget.pinned) {
            Some(point) => Err(format!("its run is unspecified ({point})")),
            None if result.outcome != Outcome::OutOfFuel => Ok(()),
            None if program.language().is_outside() => {
                Err(result.message.clone().unwrap_or_default())
            }
            None => Err("it runs out of fuel".to_owned()),
        };
    let mut results = vec![program.run(&budget.settings(input))];
    conclusive(&results[0])?;
    let search = program.search(&settings(input, budget.search_steps), budget.search_states);
    if !(search.complete || (budget.modelled && search.outcomes.len() <= 1)) {
        return Err("it has too many schedules to search".to_owned());
    }
    search.outcomes.iter().try_for_each(conclusive)?;
    if search.outcomes.len() > 1 {
        results.extend(search.outcomes);
    }
    Ok(results)
}

/// Whether a mutant takes the reference's steps, silent ones aside, which spares judging it. States
/// are costly, so given the mutated `rule` they are compared after it, now and then, and at the end.
fn same_steps(program: &Program, settings: &Settings, rule: Option<&str>) -> bool {
    let reference = settings.clone().with_mutant(None);
    let (Ok(mut ours), Ok(mut theirs)) = (program.start(&reference), program.start(settings))
    else {
        return true;
    };
    let next = |execution: &mut Execution<'_>| {
        let steps = std::iter::from_fn(|| execution.step().ok());
        let mut rules = steps.map(|rule| program.language().rule(rule));
        rules.find(|info| !info.silent || Some(info.name) == rule).map(|info| info.name)
    };
    for step in 1u64.. {
        let fired = next(&mut ours);
        let due = fired.is_none() || fired == rule || step.is_multiple_of(32);
        if fired != next(&mut theirs) || (rule.is_some() && due && ours.state() != theirs.state()) {
            return false;
        }
        if fired.is_none() {
            break;
        }
    }
    true
}
