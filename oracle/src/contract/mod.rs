//! What a language provides ([`Semantics`], [`Machine`]), and what is built on that once for all
//! of them: runs, traces, coverage and search.

pub(crate) mod answer;
pub(crate) mod cases;
pub(crate) mod coverage;
mod erased;
pub(crate) mod execution;
pub(crate) mod halt;
pub(crate) mod language;
pub(crate) mod mutant;
pub(crate) mod outcome;
pub(crate) mod program;
pub(crate) mod rule;
pub(crate) mod search;
pub(crate) mod semantics;
pub(crate) mod settings;
pub(crate) mod term;
pub(crate) mod world;

pub(crate) use halt::{Halt, Step};
pub(crate) use mutant::{
    CheckerMutant, Mutant, MutantInfo, checker_mutant_table, mutant_table, try_override,
};
pub(crate) use outcome::{Outcome, RunResult};
pub(crate) use rule::{RuleInfo, StuckInfo, rule_table, static_table};
pub(crate) use semantics::{Machine, Semantics};
pub(crate) use term::{Entries, Location};
pub(crate) use world::World;
