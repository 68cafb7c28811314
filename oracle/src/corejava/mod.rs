//! `corejava`: the ⟨H,V,e⟩ semantics of lecture 6 of Virtual Machines (Florin Craciun,
//! Babeș-Bolyai University, 2016). A slide number alone is a slide of that lecture.

mod cases;
mod check;
mod classes;
mod machine;
mod mutants;
mod parse;
mod print;
mod rules;
mod statics;
mod step;
mod syntax;
#[cfg(test)]
mod tests;

use crate::contract::{CheckerMutant, Mutant, Outcome, RuleInfo, RunResult, Semantics, StuckInfo};
use crate::text::{Cursor, Diagnostic, Parse};

pub(crate) struct CoreJava;

impl Semantics for CoreJava {
    const ID: &str = "corejava";
    const EXTENSION: &str = "cj";
    const TITLE: &str = "CoreJava, from Virtual Machines (Craciun, Babeș-Bolyai University, 2016)";
    const ACCEPTED: &str = "well-typed";
    const PRINTS_OUTPUT: bool = false;
    const STATE_PARTS: &[&str] = &["heap", "stack"];
    const CODE_PARTS: &[&str] = &["expr"];
    const RULES: &[RuleInfo] = rules::RULES;
    // Wherever a premise can fail, there is an error rule.
    const STUCK: &[StuckInfo] = &[];
    const MUTANTS: &[Mutant<Self>] = mutants::MUTANTS;
    const STATICS: &[RuleInfo] = statics::STATICS;
    const CHECKER_MUTANTS: &[CheckerMutant<Self>] = check::MUTANTS;

    type Token = parse::Token;
    type Syntax = syntax::Program;
    type Code = classes::ClassTable;
    type Rule = rules::Rule;
    type Machine<'p> = machine::Configuration<'p>;

    fn parse(cursor: &mut Cursor<'_, Self::Token>) -> Parse<Self::Syntax> {
        parse::program(cursor)
    }

    fn print(syntax: &Self::Syntax) -> String {
        print::program(syntax)
    }

    /// Types are left to the run, so that the error rules can fire.
    fn compile(syntax: &Self::Syntax) -> Result<Self::Code, Diagnostic> {
        classes::ClassTable::new(syntax)
    }

    fn check(syntax: &Self::Syntax, code: &Self::Code) -> Result<(), Diagnostic> {
        check::program(syntax, code)
    }

    fn load<'p>(syntax: &'p Self::Syntax, code: &'p Self::Code) -> Self::Machine<'p> {
        machine::Configuration::load(syntax, code)
    }

    fn printed(result: &RunResult) -> String {
        match (result.outcome, &result.value) {
            (_, Some(answer)) => machine::answer::printed(answer),
            (Outcome::Error, _) => "error\n".to_owned(),
            _ => String::new(),
        }
    }
}
