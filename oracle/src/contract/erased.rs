//! The run loop, compiled once for each language and then hidden behind trait objects.

use std::cell::OnceCell;
use std::hash::Hash;

use schemars::SchemaGenerator;
use serde_json::Value;
use xxhash_rust::xxh3::Xxh3Default;

use super::coverage::Recorder;
use super::mutant::Override;
use super::{Halt, Machine, Semantics, Step, World};
use crate::text::{Cursor, Diagnostic, Parse, Span};
use crate::{Coverage, RuleId, RunResult, Term};

/// Steps between two looks at the memory budget.
pub(super) const MEMORY_INTERVAL: u64 = 1024;

/// A parsed program of any language.
pub(super) trait AnyProgram {
    fn print(&self) -> String;
    fn to_json(&self) -> Value;
    fn check(&self, mutant: Option<usize>) -> Result<(), Diagnostic>;
    fn load(&self, mutant: Option<usize>) -> Result<Box<dyn AnyMachine<'_> + '_>, Diagnostic>;
}

/// A configuration of any language, with the mutant that runs on it.
pub(super) trait AnyMachine<'p> {
    /// Takes steps, counting them in `steps`, until that reaches `until`. Gives the last rule.
    fn advance(
        &mut self,
        world: &mut World,
        steps: &mut u64,
        until: u64,
        coverage: Option<&mut Coverage>,
    ) -> Step<RuleId>;
    /// Completes the result of a run that has halted.
    fn conclude(&self, _result: &mut RunResult) {}
    fn fork(&self) -> Box<dyn AnyMachine<'p> + 'p>;
    fn state(&self, world: &World) -> Term;
    fn sketch(&self) -> Vec<(&'static str, String)>;
    fn footprint(&self) -> usize;
    fn fingerprint(&self, world: &World) -> Option<u128>;
}

struct Parsed<S: Semantics> {
    syntax: S::Syntax,
    code: OnceCell<Result<S::Code, Diagnostic>>,
}

impl<S: Semantics> Parsed<S> {
    fn code(&self) -> Result<&S::Code, Diagnostic> {
        self.code.get_or_init(|| S::compile(&self.syntax)).as_ref().map_err(Clone::clone)
    }
}

/// The program and the number of its tokens.
pub(super) fn parse<S: Semantics>(text: &str) -> Parse<(Box<dyn AnyProgram>, usize)> {
    let mut cursor = Cursor::new(text)?;
    let syntax = S::parse(&mut cursor)?;
    if cursor.peek().is_some() {
        return Err(cursor.expected("the end of the program"));
    }
    let tokens = cursor.spans().len();
    Ok((Box::new(Parsed::<S> { syntax, code: OnceCell::new() }), tokens))
}

pub(super) fn tokens<S: Semantics>(text: &str) -> Parse<Vec<Span>> {
    Ok(Cursor::<S::Token>::new(text)?.spans().collect())
}

pub(super) fn print_json<S: Semantics>(json: &str) -> Parse<String> {
    crate::parse_json(json).map(|syntax| S::print(&syntax))
}

pub(super) fn syntax_schema<S: Semantics>() -> Value {
    SchemaGenerator::default().into_root_schema_for::<S::Syntax>().into()
}

pub(super) fn state_schema<S: Semantics>() -> Value {
    SchemaGenerator::default().into_root_schema_for::<<S::Machine<'_> as Machine>::State>().into()
}

impl<S: Semantics> AnyProgram for Parsed<S> {
    fn print(&self) -> String {
        S::print(&self.syntax)
    }

    fn to_json(&self) -> Value {
        serde_json::to_value(&self.syntax).expect("syntax trees are plain data")
    }

    fn check(&self, mutant: Option<usize>) -> Result<(), Diagnostic> {
        match mutant.and_then(|index| index.checked_sub(S::MUTANTS.len())) {
            Some(index) => (S::CHECKER_MUTANTS[index].check)(&self.syntax),
            None => S::check(&self.syntax, self.code()?),
        }
    }

    fn load(&self, mutant: Option<usize>) -> Result<Box<dyn AnyMachine<'_> + '_>, Diagnostic> {
        S::admit(&self.syntax)?;
        let machine = S::load(&self.syntax, self.code()?);
        Ok(Box::new(Loaded::<S> { machine, mutant: mutant.map(|index| S::MUTANTS[index].step) }))
    }
}

struct Loaded<'p, S: Semantics> {
    machine: S::Machine<'p>,
    mutant: Option<Override<S>>,
}

impl<'p, S: Semantics> Loaded<'p, S> {
    /// The one copy of a language's `step`: a single call site lets it be inlined here.
    fn drive(
        &mut self,
        world: &mut World,
        steps: &mut u64,
        until: u64,
        recorder: &mut Option<Recorder<'_>>,
    ) -> Step<RuleId> {
        let (machine, mutant) = (&mut self.machine, self.mutant);
        let mut last = RuleId(0);
        while *steps < until {
            if steps.is_multiple_of(MEMORY_INTERVAL) {
                world.reserve(machine.footprint())?;
            }
            let pause = until.min((*steps + 1).next_multiple_of(MEMORY_INTERVAL));
            for taken in *steps..pause {
                let overridden = mutant.and_then(|mutant| mutant(machine, world));
                let step = match overridden {
                    Some(step) => step,
                    None => machine.step(world),
                };
                last = step.inspect_err(|_: &Halt| *steps = taken)?.into();
                if let Some(recorder) = recorder {
                    recorder.fired(last, machine);
                }
            }
            *steps = pause;
        }
        Ok(last)
    }
}

impl<'p, S: Semantics> AnyMachine<'p> for Loaded<'p, S> {
    fn advance(
        &mut self,
        world: &mut World,
        steps: &mut u64,
        until: u64,
        coverage: Option<&mut Coverage>,
    ) -> Step<RuleId> {
        let mut recorder = coverage.map(|coverage| coverage.recorder(&self.machine));
        let step = self.drive(world, steps, until, &mut recorder);
        if let (Some(recorder), Err(halt)) = (recorder, &step) {
            recorder.halted(halt, &self.machine, S::STUCK);
        }
        step
    }

    fn fork(&self) -> Box<dyn AnyMachine<'p> + 'p> {
        Box::new(Self { machine: self.machine.clone(), mutant: self.mutant })
    }

    fn state(&self, world: &World) -> Term {
        Term::of(&self.machine.state(world))
    }

    fn sketch(&self) -> Vec<(&'static str, String)> {
        self.machine.sketch()
    }

    fn footprint(&self) -> usize {
        self.machine.footprint()
    }

    fn fingerprint(&self, world: &World) -> Option<u128> {
        let mut hasher = Xxh3Default::new();
        world.hash(&mut hasher);
        self.machine.fingerprint(&mut hasher).map(|()| hasher.digest128())
    }
}
