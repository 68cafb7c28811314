//! A grade as plain text, for the terminal and inside other formats.

use std::fmt::{self, Display, Formatter};

use super::{Confinement, Explanation, Failure, Grade, RuleToRead, WrongStep, points};
use crate::escape::printable;

impl Display for Grade {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (index, example) in self.counterexamples.iter().enumerate() {
            let (test, verdict) = (printable(&example.test), example.verdict.name());
            writeln!(f, "Failure {} ({verdict}, from {test})\n\n{}", index + 1, example.failure)?;
        }
        for explanation in &self.explanations {
            writeln!(f, "{explanation}")?;
        }
        let width = self.topics.iter().map(|topic| topic.name.len()).max().unwrap_or(0).max(5);
        writeln!(f, "{:width$}  {:>7}  {:>15}", "topic", "passed", "points")?;
        for topic in &self.topics {
            let passed = format!("{}/{}", topic.passed, topic.tests);
            let earned = format!("{:.2}/{:.2}", topic.score, topic.max_score);
            writeln!(f, "{:width$}  {passed:>7}  {earned:>15}", printable(&topic.name))?;
        }
        writeln!(f)?;
        for note in &self.notes {
            writeln!(f, "Note: {}", printable(note))?;
        }
        writeln!(f, "Sandbox: {}", self.sandbox)?;
        let (score, most) = (points(self.score), points(self.max_score));
        writeln!(
            f,
            "Score: {score}/{most} ({} of {} tests passed)",
            self.passed(),
            self.tests.len()
        )
    }
}

impl Display for Explanation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let plural = if self.tests == 1 { "" } else { "s" };
        writeln!(f, "Diagnosis: {}, which accounts for {} failure{plural}", self.name, self.tests)?;
        writeln!(f, "    {}", self.explanation)?;
        self.rule.iter().try_for_each(|rule| labelled(f, "reread", &rule.to_string()))
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for line in printable(self.program.trim_end()).lines() {
            writeln!(f, "    {line}")?;
        }
        writeln!(f)?;
        if !self.input.is_empty() {
            labelled(f, "input", &self.input)?;
        }
        let label = self.step.map_or("problem".to_owned(), |step| format!("step {step}"));
        comparison(f, (&label, &self.message), (&self.expected, &self.got), self.rule)?;
        if !self.stderr.is_empty() {
            labelled(f, "stderr", &self.stderr)?;
        }
        Ok(())
    }
}

impl Display for WrongStep {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let label = format!("step {}", self.step);
        comparison(f, (&label, &self.message), (&self.expected, &self.got), self.rule)
    }
}

fn comparison(
    f: &mut Formatter<'_>,
    (label, message): (&str, &str),
    (expected, got): (&str, &str),
    rule: Option<RuleToRead>,
) -> fmt::Result {
    labelled(f, label, message)?;
    labelled(f, "expected", expected)?;
    labelled(f, "got", got)?;
    rule.iter().try_for_each(|rule| labelled(f, "reread", &rule.to_string()))
}

fn labelled(f: &mut Formatter<'_>, label: &str, text: &str) -> fmt::Result {
    let text = if text.trim().is_empty() { "(nothing)" } else { text.trim_end() };
    writeln!(f, "{label:>10}: {}", printable(text).replace('\n', "\n            "))
}

impl Display for RuleToRead {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({})\n{}", self.name, self.citation, self.statement)
    }
}

impl Display for Confinement {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.landlock {
            0 => write!(f, "{} (no Landlock", self.level)?,
            version => write!(f, "{} (Landlock {version}", self.level)?,
        }
        let kinds = [
            ("files", self.files),
            ("network", self.network),
            ("signals", self.signals),
            ("memory", self.memory),
        ];
        for (enforced, label) in [(true, "restricted"), (false, "NOT restricted")] {
            let names: Vec<_> = kinds.iter().filter(|it| it.1 == enforced).map(|it| it.0).collect();
            if !names.is_empty() {
                write!(f, "; {label}: {}", names.join(", "))?;
            }
        }
        write!(f, ")")
    }
}
