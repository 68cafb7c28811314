//! `class`: the CESK machine of CS 4400 at Northeastern University (Matthias Felleisen, 2025).

mod cases;
mod check;
mod machine;
mod mutants;
mod parse;
mod print;
mod rules;
mod statics;
mod step;
mod syntax;

use serde_json::Value;

use crate::contract::{CheckerMutant, Mutant, Outcome, RuleInfo, RunResult, Semantics, StuckInfo};
use crate::text::{Cursor, Diagnostic, Parse};

pub(crate) struct Class;

impl Semantics for Class {
    const ID: &str = "class";
    const EXTENSION: &str = "ss";
    const TITLE: &str = "The CESK machine of CS 4400 (Felleisen, Northeastern University, 2025)";
    const ACCEPTED: &str = "\"belongs\"";
    const PRINTS_OUTPUT: bool = false;
    const STATE_PARTS: &[&str] = &["env", "store", "objects"];
    const CODE_PARTS: &[&str] = &["control", "kont"];
    const RULES: &[RuleInfo] = rules::RULES;
    // Every valid program has a rule for every state that it reaches.
    const STUCK: &[StuckInfo] = &[];
    const MUTANTS: &[Mutant<Self>] = mutants::MUTANTS;
    const STATICS: &[RuleInfo] = statics::STATICS;
    const CHECKER_MUTANTS: &[CheckerMutant<Self>] = check::MUTANTS;

    type Token = parse::Token;
    type Syntax = syntax::Program;
    type Code = check::ClassTable;
    type Rule = rules::Rule;
    type Machine<'p> = machine::Cesk<'p>;

    fn parse(cursor: &mut Cursor<'_, Self::Token>) -> Parse<Self::Syntax> {
        parse::program(cursor)
    }

    fn print(syntax: &Self::Syntax) -> String {
        print::program(syntax)
    }

    fn compile(syntax: &Self::Syntax) -> Result<Self::Code, Diagnostic> {
        check::program(syntax)
    }

    fn load<'p>(syntax: &'p Self::Syntax, code: &'p Self::Code) -> Self::Machine<'p> {
        machine::Cesk::load(syntax, code)
    }

    fn printed(result: &RunResult) -> String {
        match (result.outcome, &result.value, result.reason.as_deref()) {
            // Racket's spellings of infinity and NaN, which JSON has no numbers for.
            (_, Some(Value::String(number)), _) if number != "object" => format!("{number}\n"),
            (_, Some(value), _) => format!("{value}\n"),
            (Outcome::Error, ..) => "\"run-time error\"\n".to_owned(),
            (Outcome::Rejected, _, Some(Diagnostic::SYNTAX)) => "\"parser error\"\n".to_owned(),
            (Outcome::Rejected, _, Some(reason)) if reason != Diagnostic::LIMIT => {
                format!("\"{reason}\"\n")
            }
            _ => String::new(),
        }
    }
}
