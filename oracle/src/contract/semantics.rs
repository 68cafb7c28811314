//! The two traits that a language's folder implements.

use std::hash::Hasher;

use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::cases::Observe;
use super::{CheckerMutant, Mutant, RuleInfo, RunResult, Step, StuckInfo, World};
use crate::RuleId;
use crate::text::cursor::Token;
use crate::text::{Cursor, Diagnostic, Parse};

pub(crate) trait Semantics: Sized + 'static {
    const ID: &str;
    /// Without the dot.
    const EXTENSION: &str;
    /// The published source, in a line.
    const TITLE: &str;
    /// What `check` prints for a valid program.
    const ACCEPTED: &str;
    /// Whether `run` prints the program's own output, and not a final value.
    const PRINTS_OUTPUT: bool;
    /// See [`Language::state_parts`](crate::Language::state_parts), and `code_parts` beside it.
    const STATE_PARTS: &[&str];
    const CODE_PARTS: &[&str];
    const RULES: &[RuleInfo];
    const STUCK: &[StuckInfo];
    const MUTANTS: &[Mutant<Self>];
    const STATICS: &[RuleInfo];
    const CHECKER_MUTANTS: &[CheckerMutant<Self>];

    type Token: Token;
    /// Its JSON is the published AST. Spans and resolved indices are skipped there: a tree read
    /// from JSON is printed and parsed again before anything else sees it.
    type Syntax: Serialize + DeserializeOwned + JsonSchema;
    /// Whatever is worked out once for all runs of a program, such as its class table.
    type Code;
    type Rule: Copy + Into<RuleId>;
    type Machine<'p>: Machine<Rule = Self::Rule> + Observe + 'p;

    /// Tokens left over are reported by the caller.
    fn parse(cursor: &mut Cursor<'_, Self::Token>) -> Parse<Self::Syntax>;

    /// Readable text that parses to the same tree. Must not panic on a tree that came from JSON.
    fn print(syntax: &Self::Syntax) -> String;

    /// Makes the static checks that `run` needs.
    fn compile(syntax: &Self::Syntax) -> Result<Self::Code, Diagnostic>;

    /// Makes the other static checks, in a language that has any.
    fn check(_syntax: &Self::Syntax, _code: &Self::Code) -> Result<(), Diagnostic> {
        Ok(())
    }

    /// Refuses to run what only the static checks can read, where those have a wider grammar.
    fn admit(_syntax: &Self::Syntax) -> Result<(), Diagnostic> {
        Ok(())
    }

    /// The initial configuration.
    fn load<'p>(syntax: &'p Self::Syntax, code: &'p Self::Code) -> Self::Machine<'p>;

    /// What the language's own tools put on standard output for this result.
    fn printed(result: &RunResult) -> String;

    /// Rewrites a submission's state into our spelling, where the manual allows another.
    fn respell_state(_state: &mut Value) {}

    /// Whether a submission's final value is ours in another spelling that the manual allows.
    fn respells_value(_ours: &Value, _theirs: &Value) -> bool {
        false
    }
}

/// A configuration of a small-step machine.
pub(crate) trait Machine: Clone {
    type Rule;
    /// The configuration as traces publish it; [`Term`](crate::Term) says how it is compared.
    type State: Serialize + JsonSchema;

    /// Takes one step, in time independent of the depth of the context.
    fn step(&mut self, world: &mut World) -> Step<Self::Rule>;

    fn state(&self, world: &World) -> Self::State;

    /// The configuration for people: the name and text of each part, with code in concrete syntax.
    fn sketch(&self) -> Vec<(&'static str, String)>;

    /// Roughly the bytes that the configuration holds. Takes constant time.
    fn footprint(&self) -> usize;

    /// Feeds in all that decides the machine's future, so that a search can merge equal states.
    /// Returns `None` in a machine that never calls [`World::choose`].
    fn fingerprint(&self, _hasher: &mut impl Hasher) -> Option<()> {
        None
    }
}
