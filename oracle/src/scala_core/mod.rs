//! `scala-core`: the zipper machine for classes and traits in section 4.6 of Charl de Leur's
//! *Permission-based separation logic for Scala* (University of Twente, 2015).

mod cases;
mod check;
mod machine;
mod mutants;
mod numbering;
mod parse;
mod print;
mod rules;
mod statics;
mod step;
mod syntax;
mod table;
#[cfg(test)]
mod tests;

use crate::contract::{CheckerMutant, Mutant, Outcome, RuleInfo, RunResult, Semantics, StuckInfo};
use crate::text::{Cursor, Diagnostic, Parse};

pub(crate) struct ScalaCore;

impl Semantics for ScalaCore {
    const ID: &str = "scala-core";
    const EXTENSION: &str = "sc";
    const TITLE: &str = "Scala Core with classes and traits (de Leur, University of Twente, 2015)";
    const ACCEPTED: &str = "well-typed";
    const PRINTS_OUTPUT: bool = false;
    const STATE_PARTS: &[&str] = &["heap"];
    const CODE_PARTS: &[&str] = &["context", "focus", "heap.*.body"];
    const RULES: &[RuleInfo] = rules::RULES;
    const STUCK: &[StuckInfo] = rules::STUCK;
    const MUTANTS: &[Mutant<Self>] = mutants::MUTANTS;
    const STATICS: &[RuleInfo] = statics::STATICS;
    const CHECKER_MUTANTS: &[CheckerMutant<Self>] = check::MUTANTS;

    type Token = parse::Token;
    type Syntax = syntax::Program;
    type Code = table::ClassTable;
    type Rule = rules::Rule;
    type Machine<'p> = machine::Zipper<'p>;

    fn parse(cursor: &mut Cursor<'_, Self::Token>) -> Parse<Self::Syntax> {
        parse::program(cursor)
    }

    fn print(syntax: &Self::Syntax) -> String {
        print::program(syntax)
    }

    /// The source's machine is untyped, so running needs only a well-formed class table.
    fn compile(syntax: &Self::Syntax) -> Result<Self::Code, Diagnostic> {
        table::ClassTable::of(syntax)
    }

    fn check(syntax: &Self::Syntax, code: &Self::Code) -> Result<(), Diagnostic> {
        check::program(syntax, code)
    }

    fn load<'p>(syntax: &'p Self::Syntax, code: &'p Self::Code) -> Self::Machine<'p> {
        machine::Zipper::load(syntax, code)
    }

    fn printed(result: &RunResult) -> String {
        match (result.outcome, &result.value) {
            (_, Some(value)) => machine::printed(value) + "\n",
            (Outcome::Stuck, _) => "stuck\n".to_owned(),
            (Outcome::Rejected, _) if result.reason.as_deref() != Some(Diagnostic::LIMIT) => {
                "rejected\n".to_owned()
            }
            _ => String::new(),
        }
    }

    fn respells_value(ours: &serde_json::Value, theirs: &serde_json::Value) -> bool {
        numbering::renumbers(ours, theirs)
    }
}
