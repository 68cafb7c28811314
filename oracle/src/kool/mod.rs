//! `kool`: the K definition of dynamically typed KOOL (Grigore Roșu and Traian Florin Șerbănuță,
//! K tutorial, 2020). "L225" is a line of that definition.

mod cases;
mod check;
mod code;
mod machine;
mod mutants;
mod parse;
mod print;
mod rules;
mod spelling;
mod statics;
mod step;
mod stuck;
mod syntax;

use crate::contract::{CheckerMutant, Mutant, RuleInfo, RunResult, Semantics, StuckInfo};
use crate::text::{Cursor, Diagnostic, Parse};

pub(crate) struct Kool;

impl Semantics for Kool {
    const ID: &str = "kool";
    const EXTENSION: &str = "kool";
    const TITLE: &str = "Dynamically typed KOOL (Roșu and Șerbănuță, K tutorial, 2020)";
    const ACCEPTED: &str = "Type checked!";
    const PRINTS_OUTPUT: bool = true;
    const STATE_PARTS: &[&str] = &[
        "threads.*.env",
        "threads.*.object",
        "threads.*.holds",
        "threads.*.return-type",
        "threads",
        "store",
        "busy",
        "terminated",
        "output",
        "classes",
    ];
    const CODE_PARTS: &[&str] = &["threads.*.k", "threads.*.fstack", "threads.*.xstack"];
    const RULES: &[RuleInfo] = rules::RULES;
    const STUCK: &[StuckInfo] = stuck::STUCK;
    const MUTANTS: &[Mutant<Self>] = mutants::MUTANTS;
    const STATICS: &[RuleInfo] = statics::STATICS;
    const CHECKER_MUTANTS: &[CheckerMutant<Self>] = check::MUTANTS;

    type Token = parse::Token;
    type Syntax = syntax::Program;
    type Code = code::Code;
    type Rule = rules::Rule;
    type Machine<'p> = machine::Config<'p>;

    fn parse(cursor: &mut Cursor<'_, Self::Token>) -> Parse<Self::Syntax> {
        parse::program(cursor)
    }

    fn print(syntax: &Self::Syntax) -> String {
        print::statements(&syntax.body)
    }

    fn compile(syntax: &Self::Syntax) -> Result<Self::Code, Diagnostic> {
        code::compile(syntax)
    }

    fn check(_: &Self::Syntax, code: &Self::Code) -> Result<(), Diagnostic> {
        check::program(code)
    }

    fn admit(syntax: &Self::Syntax) -> Result<(), Diagnostic> {
        syntax.static_only.clone().map_or(Ok(()), Err)
    }

    fn load<'p>(syntax: &'p Self::Syntax, code: &'p Self::Code) -> Self::Machine<'p> {
        machine::Config::load(syntax, code)
    }

    fn printed(result: &RunResult) -> String {
        result.output.clone()
    }

    fn respell_state(state: &mut serde_json::Value) {
        spelling::unwrap_literals(state);
    }
}
