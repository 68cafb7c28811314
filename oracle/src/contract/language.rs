//! A language as its users see it.

pub(crate) mod outside;

use std::fmt;

use serde_json::Value;

use super::cases::{Case, Catalogue, Observe, Subject};
use super::erased::{self, AnyProgram};
use super::{Mutant, MutantInfo, Outcome, RuleInfo, RunResult, Semantics, StuckInfo};
use crate::limits::{self, with_stack};
use crate::text::{Diagnostic, Parse, Span};
use crate::{Program, RuleId};

type Parser = fn(&str) -> Parse<(Box<dyn AnyProgram>, usize)>;

/// One of the interpreters. Get one from [`language`](crate::language()) or
/// [`languages`](crate::languages).
pub struct Language {
    id: &'static str,
    extension: &'static str,
    title: &'static str,
    accepted: &'static str,
    prints_output: bool,
    state_parts: &'static [&'static str],
    code_parts: &'static [&'static str],
    rules: &'static [RuleInfo],
    stuck: &'static [StuckInfo],
    statics: &'static [RuleInfo],
    pub(super) catalogue: Catalogue,
    mutants: fn() -> Vec<MutantInfo>,
    checker_mutants: fn() -> Vec<MutantInfo>,
    parse: Parser,
    tokens: fn(&str) -> Parse<Vec<Span>>,
    print_json: fn(&str) -> Parse<String>,
    printed: fn(&RunResult) -> String,
    respell_state: fn(&mut Value),
    respells_value: fn(&Value, &Value) -> bool,
    syntax_schema: fn() -> Value,
    state_schema: fn() -> Value,
    outside: Option<&'static outside::Outside>,
}

impl Language {
    pub(crate) const fn of<S: Semantics>() -> Self {
        Self {
            id: S::ID,
            extension: S::EXTENSION,
            title: S::TITLE,
            accepted: S::ACCEPTED,
            prints_output: S::PRINTS_OUTPUT,
            state_parts: S::STATE_PARTS,
            code_parts: S::CODE_PARTS,
            rules: S::RULES,
            stuck: S::STUCK,
            statics: S::STATICS,
            catalogue: <S::Machine<'_> as Observe>::CATALOGUE,
            mutants: || S::MUTANTS.iter().map(Mutant::info).collect(),
            checker_mutants: || S::CHECKER_MUTANTS.iter().map(|mutant| mutant.info).collect(),
            parse: erased::parse::<S>,
            tokens: erased::tokens::<S>,
            print_json: erased::print_json::<S>,
            printed: S::printed,
            respell_state: S::respell_state,
            respells_value: S::respells_value,
            syntax_schema: erased::syntax_schema::<S>,
            state_schema: erased::state_schema::<S>,
            outside: None,
        }
    }

    /// The name used on the command line and in JSON.
    pub fn id(&self) -> &'static str {
        self.id
    }

    /// The extension of its files, without the dot.
    pub fn extension(&self) -> &'static str {
        self.extension
    }

    /// The published source, in a line.
    pub fn title(&self) -> &'static str {
        self.title
    }

    /// What `check` prints for a valid program.
    pub fn accepted(&self) -> &'static str {
        self.accepted
    }

    /// Whether [`printed`](Self::printed) is the program's own output, and not a final value.
    pub fn prints_output(&self) -> bool {
        self.prints_output
    }

    /// The parts of a [state](crate::Execution::state) that hold data. Each is a path of keys with
    /// dots between them, in which `*` stands for any key.
    pub fn state_parts(&self) -> &'static [&'static str] {
        self.state_parts
    }

    /// The parts that hold the rest of the program, which an interpreter need not have as data.
    pub fn code_parts(&self) -> &'static [&'static str] {
        self.code_parts
    }

    /// The rule table, in the source's order.
    pub fn rules(&self) -> &'static [RuleInfo] {
        self.outside.map_or(self.rules, outside::Outside::rules)
    }

    /// The table's entry for a rule that one of this language's machines fired.
    pub fn rule(&self, rule: RuleId) -> &'static RuleInfo {
        &self.rules()[rule.index()]
    }

    /// Every way in which the reference machine can get stuck.
    pub fn stuck_reasons(&self) -> &'static [StuckInfo] {
        self.stuck
    }

    /// The rules of the static checks, grouped by the `reason` of their rejections.
    pub fn static_rules(&self) -> &'static [RuleInfo] {
        self.statics
    }

    /// What a case that one of this language's runs reached is a case of.
    pub fn case_subject(&self, case: Case) -> Subject {
        let index = case.subject as usize;
        match self.rules.get(index) {
            Some(rule) => Subject::Rule(rule),
            None => {
                self.stuck.get(index - self.rules.len()).map_or(Subject::Result, Subject::Stuck)
            }
        }
    }

    /// The case in a few words, which no other case of its subject has. Code is in backquotes.
    pub fn case_label(&self, case: Case) -> String {
        (self.catalogue.label)(case.note)
    }

    /// The cases that can be named in advance, in order: above all, each operator on each kind of
    /// operand and at each boundary. Some program reaches each. Runs reach many others too.
    pub fn listed_cases(&self) -> Vec<Case> {
        self.catalogue.listed()
    }

    /// The named wrong versions of its machine's rules.
    pub fn mutants(&self) -> Vec<MutantInfo> {
        (self.mutants)()
    }

    /// Those, and after them the named wrong versions of its static rules, for
    /// [`Program::check_as`].
    pub fn all_mutants(&self) -> Vec<MutantInfo> {
        [self.mutants(), (self.checker_mutants)()].concat()
    }

    /// Reads a program. Static checks come later, in [`Program::check`] and [`Program::run`].
    pub fn parse(&'static self, text: &str) -> Result<Program, Diagnostic> {
        check_size(text)?;
        let (tree, tokens) = match self.outside {
            Some(outside) => outside.parse(self, text),
            None => with_stack(|| (self.parse)(text))?,
        };
        Ok(Program::new(self, text, tree, tokens))
    }

    /// Reads a program from the JSON that [`Program::to_json`] gives. Its text, to which spans and
    /// lines then refer, is what [`Program::print`] gives.
    pub fn parse_ast(&'static self, json: &str) -> Result<Program, Diagnostic> {
        check_size(json)?;
        let text = with_stack(|| (self.print_json)(json))?;
        self.parse(&text).map_err(|error| {
            let message = format!("this tree spells no program: {}", error.message());
            match error.rule() {
                Some(rule) => Diagnostic::breaking(rule, Span::default(), message),
                None => Diagnostic::new(error.reason(), Span::default(), message),
            }
        })
    }

    /// Where each token of a text is.
    pub fn tokens(&self, text: &str) -> Result<Vec<Span>, Diagnostic> {
        check_size(text)?;
        self.outside.map_or_else(|| (self.tokens)(text), |outside| Ok(outside.tokens(text)))
    }

    /// The result that stands for a rejection of `text`.
    pub fn rejected(&self, text: &str, error: &Diagnostic) -> RunResult {
        let mut result = RunResult::new(self.id, Outcome::Rejected);
        result.reason = Some(error.reason().to_owned());
        result.static_rule = error.rule().map(|rule| rule.name);
        result.message = Some(error.message().to_owned());
        result.line = Some(error.span().line(text));
        result.span = Some(error.span());
        result
    }

    /// What the language's own tools put on standard output for this result.
    pub fn printed(&self, result: &RunResult) -> String {
        (self.printed)(result)
    }

    /// Rewrites the state of a submission's trace into the spelling of
    /// [`Execution::state`](crate::Execution::state), where the language allows another.
    pub fn respell_state(&self, state: &mut Value) {
        (self.respell_state)(state);
    }

    /// Whether `theirs` is the final value `ours` in another spelling that the language allows,
    /// such as with its objects numbered in another order.
    pub fn respells_value(&self, ours: &Value, theirs: &Value) -> bool {
        (self.respells_value)(ours, theirs)
    }

    /// The JSON Schema of [`Program::to_json`].
    pub fn syntax_schema(&self) -> Value {
        (self.syntax_schema)()
    }

    /// The JSON Schema of [`Execution::state`](crate::Execution::state).
    pub fn state_schema(&self) -> Value {
        (self.state_schema)()
    }
}

fn check_size(text: &str) -> Parse<()> {
    if text.len() <= limits::PROGRAM_BYTES {
        return Ok(());
    }
    let message = format!("the program is larger than {} MiB", limits::PROGRAM_BYTES >> 20);
    Err(Diagnostic::new(Diagnostic::LIMIT, Span::default(), message))
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Language {}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id)
    }
}
