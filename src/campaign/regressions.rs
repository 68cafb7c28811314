//! `--tests`: earlier findings and other programs of the user's, run before the generated ones.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use lockstep_oracle::{Language, limits};
use lockstep_reports::campaign::{Finding, FindingKind, Side};

use super::{Command, Extent, Plan};
use crate::files;
use crate::outside::Question;
use crate::panics::catch;
use crate::programs::Programs;
use crate::suite::{self, Case};

#[derive(Clone)]
pub(crate) struct Regression {
    case: Case,
    /// What the campaign's command is asked, if it has one.
    question: Option<Question>,
}

/// The tests of these languages in a file or folder, which may have none yet. Those that would be
/// unfair to the command are left out, with a warning each.
pub(crate) fn load(
    path: &Path,
    languages: &[&'static Language],
    command: Option<&Command>,
) -> Result<(Vec<Regression>, Vec<String>)> {
    let only = if let [language] = languages { Some(*language) } else { None };
    let cases = suite::search(&[PathBuf::from(path)], only).context("bad --tests")?;
    let (mut tests, mut warnings) = (Vec::new(), Vec::new());
    for case in cases.into_iter().filter(|case| languages.contains(&case.language)) {
        match command.map(|command| case.question(command.exam())).transpose()?.transpose() {
            Ok(question) => tests.push(Regression { case, question }),
            Err(why) => warnings.push(format!("{} is left out: {why}", case.path.display())),
        }
    }
    Ok((tests, warnings))
}

impl Regression {
    /// The finding, if the test fails.
    pub(super) fn run(&self, plan: &Plan, programs: &Programs) -> Option<Finding> {
        let mut finding = match plan.command.as_ref().zip(self.question.as_ref()) {
            Some((command, question)) => command.test(question, programs)?,
            None => self.on_our_machine(plan)?,
        };
        let name = files::name(&self.case.path);
        finding.cause = format!("{}: {}: the test {name}", finding.language, finding.kind.name());
        finding.replay = plan.replay_with(Extent::Count(0), Some(&name));
        finding.test = Some(name);
        Some(finding)
    }

    fn on_our_machine(&self, plan: &Plan) -> Option<Finding> {
        let (case, language) = (&self.case, self.case.language);
        let judge = || suite::failure(case, limits::FUEL, plan.mutant_of(language));
        let (kind, message) = match catch(judge) {
            Ok(failure) => (FindingKind::Disagreement, failure?),
            Err(panic) => {
                (FindingKind::Crash, format!("a panic at {}: {}", panic.place, panic.message))
            }
        };
        let mut finding = Finding::new(kind, language.id(), String::new(), 0);
        let text = case.source().map(|source| source.text).unwrap_or_default();
        finding.tokens = language.tokens(&text).map_or(0, |tokens| tokens.len() as u64);
        finding.message = message;
        let mut side = Side::new(language.id(), language.extension(), text);
        side.outcome = "failed".to_owned();
        side.input = case.input().unwrap_or_default();
        side.expected = case.expected().ok().flatten();
        finding.expected = side.expected.clone().unwrap_or_default();
        finding.sides = vec![side];
        Some(finding)
    }
}
