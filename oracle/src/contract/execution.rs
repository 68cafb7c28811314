//! A run in progress.

use super::erased::AnyMachine;
use super::world::Breadth;
use super::{Halt, Step, World};
use crate::limits::with_stack;
use crate::{Coverage, Program, RuleId, RunResult, Settings, Term};

/// A configuration of a program's machine, with its input, output and remaining fuel.
pub struct Execution<'p> {
    program: &'p Program,
    machine: Box<dyn AnyMachine<'p> + 'p>,
    world: World,
    steps: u64,
    fuel: u64,
}

/// A step's rule and where it leads, or the result if there is no step.
type Successor<'p> = Result<(RuleId, Execution<'p>), Box<RunResult>>;

/// Where [`Execution::run_to_choice`] stopped.
pub(super) enum Pause {
    Running,
    Choice,
    End(Box<RunResult>),
}

impl<'p> Execution<'p> {
    pub(super) fn new(
        program: &'p Program,
        machine: Box<dyn AnyMachine<'p> + 'p>,
        settings: &Settings,
    ) -> Self {
        Self { program, machine, world: World::new(settings), steps: 0, fuel: settings.fuel }
    }

    /// Takes the step that the schedule picks and gives its rule, or gives the result if the run
    /// is over.
    pub fn step(&mut self) -> Result<RuleId, Box<RunResult>> {
        let step = with_stack(|| self.advance(self.steps + 1, None));
        step.map_err(|halt| Box::new(self.result(halt)))
    }

    /// Every step that the semantics allows from here, first choice first.
    pub fn successors(self) -> Vec<Successor<'p>> {
        with_stack(|| self.branch(Breadth::Steps))
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// What the program has printed so far.
    pub fn output(&self) -> &str {
        self.world.output()
    }

    /// The points met so far at which the source allows several readings.
    pub fn unspecified(&self) -> &[&'static str] {
        &self.world.unspecified
    }

    /// The whole configuration, as traces hold it.
    pub fn state(&self) -> Term {
        with_stack(|| self.machine.state(&self.world))
    }

    /// The configuration for people to read: the name and text of each of its parts.
    pub fn sketch(&self) -> Vec<(&'static str, String)> {
        with_stack(|| self.machine.sketch())
    }

    /// Equal for two executions of one program that have the same future. `None` if the language
    /// is deterministic.
    pub fn fingerprint(&self) -> Option<u128> {
        with_stack(|| self.machine.fingerprint(&self.world))
    }

    pub(super) fn footprint(&self) -> usize {
        self.machine.footprint() + self.output().len()
    }

    pub(super) fn finish(mut self, mut coverage: Option<&mut Coverage>) -> RunResult {
        if let Some(coverage) = &coverage {
            self.world.uses = vec![0; coverage.counts().len()];
        }
        let halt = self.run_to_halt(coverage.as_deref_mut());
        if let Some(coverage) = coverage {
            coverage.add_uses(&self.world.uses);
        }
        self.result(halt)
    }

    /// Runs for at most this many more steps, unless a choice or the end comes first. The caller
    /// keeps the account of fuel.
    pub(super) fn run_to_choice(&mut self, steps: u64) -> Pause {
        self.fuel = u64::MAX;
        self.world.explore(Breadth::Outcomes, &[]);
        match self.advance(self.steps.saturating_add(steps), None) {
            Ok(_) => Pause::Running,
            Err(halt) if halt.choices().is_some() => Pause::Choice,
            Err(halt) => Pause::End(Box::new(self.result(halt))),
        }
    }

    /// Takes the next step once for each combination of the choices that it makes.
    pub(super) fn branch(self, breadth: Breadth) -> Vec<Successor<'p>> {
        let schedule = self.world.breadth();
        let mut successors = Vec::new();
        let mut pending = vec![(self, Vec::new())];
        while let Some((mut execution, script)) = pending.pop() {
            execution.world.explore(breadth, &script);
            let step = execution.advance(execution.steps + 1, None);
            execution.world.explore(schedule, &[]);
            match step.map_err(|halt| (halt.choices(), halt)) {
                Ok(rule) => successors.push(Ok((rule, execution))),
                Err((None, halt)) => successors.push(Err(Box::new(execution.result(halt)))),
                Err((Some(choices), _)) => {
                    let scripts =
                        (0..choices).rev().map(|choice| [&script[..], &[choice]].concat());
                    pending.extend(std::iter::repeat_n(execution, choices).zip(scripts));
                }
            }
        }
        successors
    }

    fn run_to_halt(&mut self, coverage: Option<&mut Coverage>) -> Halt {
        self.advance(u64::MAX, coverage).err().unwrap_or_else(|| self.out_of_steps())
    }

    /// Goes one step past the fuel, because only trying shows whether a configuration is final.
    fn advance(&mut self, until: u64, coverage: Option<&mut Coverage>) -> Step<RuleId> {
        let until = until.min(self.fuel.saturating_add(1));
        let rule = self.machine.advance(&mut self.world, &mut self.steps, until, coverage)?;
        if self.steps <= self.fuel {
            return Ok(rule);
        }
        self.steps = self.fuel;
        Err(self.out_of_steps())
    }

    fn out_of_steps(&self) -> Halt {
        Halt::out_of_fuel(
            "steps",
            format!("the program is still running after {} steps", self.fuel),
        )
    }

    fn result(&self, halt: Halt) -> RunResult {
        let mut result = halt.into_result(self.program.language().id(), self.program.text());
        result.output = self.world.output.clone();
        result.unspecified = self.world.unspecified.clone();
        result.steps = self.steps;
        self.machine.conclude(&mut result);
        result
    }
}

impl Clone for Execution<'_> {
    fn clone(&self) -> Self {
        Self { machine: self.machine.fork(), world: self.world.clone(), ..*self }
    }
}
