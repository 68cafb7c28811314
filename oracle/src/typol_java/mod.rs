//! `typol-java`: the module `java_expr_evaluation` of INRIA's executable Java semantics (Attali,
//! Caromel and Russo, 1997-1999), with the modules that it imports supplied.

mod cases;
mod check;
mod code;
mod machine;
mod mutants;
mod parse;
mod print;
mod rules;
mod statics;
mod step;
mod syntax;
mod table;
mod values;

use crate::contract::{CheckerMutant, Mutant, RuleInfo, RunResult, Semantics, StuckInfo};
use crate::text::{Cursor, Diagnostic, Parse};

pub(crate) struct TypolJava;

impl Semantics for TypolJava {
    const ID: &str = "typol-java";
    const EXTENSION: &str = "java";
    const TITLE: &str = "Java expressions in Typol (Attali, Caromel and Russo, INRIA, 1997-1999)";
    const ACCEPTED: &str = "well formed";
    const PRINTS_OUTPUT: bool = true;
    const STATE_PARTS: &[&str] = &["env", "callers", "objects", "class-variables"];
    const CODE_PARTS: &[&str] = &["terms", "abrupt"];
    const RULES: &[RuleInfo] = rules::RULES;
    const STUCK: &[StuckInfo] = rules::STUCK;
    const MUTANTS: &[Mutant<Self>] = mutants::MUTANTS;
    const STATICS: &[RuleInfo] = statics::STATICS;
    const CHECKER_MUTANTS: &[CheckerMutant<Self>] = check::MUTANTS;

    type Token = parse::Token;
    type Syntax = syntax::Program;
    type Code = code::Code;
    type Rule = rules::Rule;
    type Machine<'p> = machine::Thread<'p>;

    fn parse(cursor: &mut Cursor<'_, Self::Token>) -> Parse<Self::Syntax> {
        parse::program(cursor)
    }

    fn print(syntax: &Self::Syntax) -> String {
        print::program(syntax)
    }

    /// Running needs the types, for Java's implicit conversions, so it makes every check.
    fn compile(syntax: &Self::Syntax) -> Result<Self::Code, Diagnostic> {
        check::program(syntax)
    }

    fn load<'p>(_: &'p Self::Syntax, code: &'p Self::Code) -> Self::Machine<'p> {
        machine::Thread::load(code)
    }

    fn printed(result: &RunResult) -> String {
        result.output.clone()
    }
}
