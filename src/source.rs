//! A program as a user gives it: source text, or its syntax tree as JSON.

use std::cell::OnceCell;
use std::path::Path;

use anyhow::{Result, bail};
use lockstep_oracle::{Diagnostic, Language, Outcome, Program, RunResult, Settings, limits};

use crate::{custom, files, lookup};

/// A program's file, which is parsed when that is first needed.
pub(crate) struct Source {
    /// How messages name the file.
    pub(crate) name: String,
    pub(crate) language: &'static Language,
    pub(crate) text: String,
    is_tree: bool,
    program: OnceCell<Result<Program, Diagnostic>>,
}

impl Source {
    /// Reads a file, or standard input for `-`, in the language `chosen` or that of its extension.
    pub(crate) fn read(path: &Path, chosen: Option<&'static Language>) -> Result<Self> {
        // Never wait for input that cannot be used. For a file, first say if it is missing.
        if files::is_stdin(path) {
            lookup::language_of(path, chosen)?;
        }
        let bytes = files::read_bytes(path, limits::PROGRAM_BYTES)?;
        let language = lookup::language_of(path, chosen)?;
        let text = files::decode(&bytes);
        let is_json = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"));
        let is_tree = !language.is_outside() && (is_json || starts_as_json_object(&text));
        let source =
            Self { name: files::name(path), language, text, is_tree, program: OnceCell::new() };
        if files::is_legacy(&bytes) {
            source.refuse_guessed_characters()?;
        }
        Ok(source)
    }

    /// A guess at the code page does no harm in a comment, but in a string it changes the result.
    fn refuse_guessed_characters(&self) -> Result<()> {
        let tokens = self.language.tokens(&self.text).unwrap_or_default();
        let guessed = tokens.iter().find(|token| !self.text[token.range()].is_ascii());
        if let Some(token) = guessed.filter(|_| self.parse().is_ok()) {
            bail!(
                "{}:{}: the file is not UTF-8, so the characters of {} are ambiguous: save it as \
                 UTF-8",
                self.name,
                token.line(&self.text),
                self.text[token.range()].chars().take(60).collect::<String>()
            );
        }
        Ok(())
    }

    pub(crate) fn parse(&self) -> Result<&Program, &Diagnostic> {
        let parse = if self.is_tree { Language::parse_ast } else { Language::parse };
        self.program.get_or_init(|| parse(self.language, &self.text)).as_ref()
    }

    /// The program as source text: for a tree that parses, its printed form.
    pub(crate) fn as_text(&self) -> &str {
        if self.is_tree { self.parse().map_or(&self.text, Program::text) } else { &self.text }
    }

    /// Parses the program and hands it to `work`. A syntax error gives a rejection.
    pub(crate) fn with_program(&self, work: impl FnOnce(&Program) -> RunResult) -> Ending {
        match self.parse() {
            Ok(program) => self.ending(work(program), program.text()),
            Err(error) => self.rejection(error),
        }
    }

    pub(crate) fn run(&self, settings: &Settings) -> Ending {
        self.with_program(|program| program.run(settings))
    }

    /// Makes every static check, as the mutant does if there is one, and gives any rejection.
    pub(crate) fn check(&self, mutant: Option<usize>) -> Option<Ending> {
        let ending = self.with_program(|program| program.verdict(mutant));
        (ending.result.outcome == Outcome::Rejected).then_some(ending)
    }

    /// The ending that stands for an error from [`parse`](Self::parse).
    pub(crate) fn rejection(&self, error: &Diagnostic) -> Ending {
        let result = self.language.rejected(&self.text, error);
        let explanation = explain(&result, &self.name, &self.text);
        Ending { result, explanation }
    }

    /// Explains a result whose span refers to `text`, which for a tree is its printed form.
    pub(crate) fn ending(&self, result: RunResult, text: &str) -> Ending {
        let name = format!("{}{}", self.name, if self.is_tree { " (as source text)" } else { "" });
        Ending { explanation: explain(&result, &name, text), result }
    }
}

/// A result, and what to tell a person about it.
pub(crate) struct Ending {
    pub(crate) result: RunResult,
    /// Unless the result is a value: the cause, with the file, the line and a caret.
    pub(crate) explanation: Option<String>,
}

fn explain(result: &RunResult, name: &str, text: &str) -> Option<String> {
    let (reason, message) = (result.reason.as_deref()?, result.message.as_deref()?);
    let title = match result.outcome {
        _ if custom::crash(Some(reason)).is_some() => format!("the reference crashes: {message}"),
        _ if custom::language(result.language).is_some() => message.to_owned(),
        Outcome::OutOfFuel | Outcome::Stuck => {
            format!("{} ({reason}): {message}", result.outcome.name())
        }
        _ => match result.static_rule {
            Some(rule) => format!("{reason}: {message} (rule `{rule}`)"),
            None => format!("{reason}: {message}"),
        },
    };
    Some(match result.span {
        Some(span) => span.render(&title, name, text),
        None => format!("error: {name}: {title}"),
    })
}

/// No language of ours has a program that starts with `{`, a string and `:`.
fn starts_as_json_object(text: &str) -> bool {
    let after_key = || {
        let key = text.trim_start().strip_prefix('{')?.trim_start().strip_prefix('"')?;
        key.split_once('"').map(|(_, rest)| rest.trim_start())
    };
    after_key().is_some_and(|rest| rest.starts_with(':'))
}
