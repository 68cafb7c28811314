//! A trace for people: each step's rule, and the parts of the configuration that it changed.

use std::io::Write;

use anyhow::Result;
use lockstep_oracle::{Execution, RuleInfo, RunResult};

use super::{Format, States};
use crate::excerpt::{around, common_start};

pub(crate) struct Readable {
    states: States,
    /// The configuration before the step.
    parts: Vec<(&'static str, String)>,
    /// The bytes of output shown so far.
    printed: usize,
}

impl Readable {
    pub(crate) fn new(states: States) -> Self {
        Self { states, parts: Vec::new(), printed: 0 }
    }

    /// Gives the size of the whole configuration: comparing it takes time, however little changed.
    fn changes(&mut self, execution: &Execution<'_>, text: &mut Vec<u8>) -> Result<usize> {
        if self.states == States::None {
            return Ok(0);
        }
        let parts = execution.sketch();
        for (index, (name, now)) in parts.iter().enumerate() {
            // Several parts may share a name, such as one for each thread.
            let rank = parts[..index].iter().filter(|(other, _)| other == name).count();
            let before = self.parts.iter().filter(|(other, _)| other == name).nth(rank);
            let before = before.map_or("", |(_, before)| before);
            if before != now {
                part(name, &changed_lines(before, now), text)?;
            }
        }
        self.parts = parts;
        Ok(self.parts.iter().map(|(_, part)| part.len()).sum())
    }
}

impl Format for Readable {
    fn start(&mut self, execution: &Execution<'_>, text: &mut Vec<u8>) -> Result<()> {
        if self.states == States::Full {
            writeln!(text, "{:>5}  (start)", 0)?;
        }
        self.changes(execution, text).map(drop)
    }

    fn step(
        &mut self,
        rule: &RuleInfo,
        after: &Execution<'_>,
        text: &mut Vec<u8>,
    ) -> Result<usize> {
        let before = text.len();
        let mark = if rule.silent { " (silent)" } else { "" };
        writeln!(text, "{:>5}  {}{mark}", after.steps(), rule.name)?;
        let compared = self.changes(after, text)?;
        if let Some(new) = after.output().get(self.printed..).filter(|new| !new.is_empty()) {
            part("prints", &[format!("{new:?}")], text)?;
            self.printed += new.len();
        }
        Ok(compared.max(text.len() - before))
    }

    fn end(&mut self, result: &RunResult, text: &mut Vec<u8>) -> Result<()> {
        let plural = if result.steps == 1 { "" } else { "s" };
        write!(text, "{} after {} step{plural}", result.outcome.name(), result.steps)?;
        match (&result.value, &result.reason) {
            (Some(value), _) if !value.is_null() => writeln!(text, ": {value}")?,
            (_, Some(reason)) => writeln!(text, ": {reason}")?,
            _ => writeln!(text)?,
        }
        Ok(())
    }
}

fn part(name: &str, lines: &[String], text: &mut Vec<u8>) -> Result<()> {
    for (index, line) in lines.iter().enumerate() {
        writeln!(text, "{:9}{:<9} {line}", "", if index == 0 { name } else { "" })?;
    }
    Ok(())
}

/// The lines of a part as it is now, with those that have not changed folded away.
fn changed_lines(before: &str, now: &str) -> Vec<String> {
    let (before, now): (Vec<_>, Vec<_>) = (before.lines().collect(), now.lines().collect());
    if now.is_empty() {
        return vec!["(empty)".to_owned()];
    }
    let same = |(old, new): &(&&str, &&str)| old == new;
    let head = before.iter().zip(&now).take_while(same).count();
    let tail = before[head..].iter().rev().zip(now[head..].iter().rev()).take_while(same).count();
    let fold = |lines: &[&str]| match lines {
        [] => None,
        [line] => Some(around(line, 0)),
        _ => Some(format!("… {} unchanged", lines.len())),
    };
    let changed = (head..now.len() - tail).map(|index| {
        around(now[index], before.get(index).map_or(0, |old| common_start(old, now[index])))
    });
    fold(&now[..head]).into_iter().chain(changed).chain(fold(&now[now.len() - tail..])).collect()
}

#[cfg(test)]
mod tests {
    use super::changed_lines;

    #[test]
    fn unchanged_lines_are_folded() {
        assert_eq!(changed_lines("a\nb\nc\nd", "a\nb\nx\nd"), ["… 2 unchanged", "x", "d"]);
        assert_eq!(changed_lines("a\na\na", "a\na"), ["… 2 unchanged"]);
        assert_eq!(changed_lines("a", ""), ["(empty)"]);
    }

    #[test]
    fn a_long_line_shows_where_it_changed() {
        let line = |middle: &str| format!("{0}{middle}{0}", "-".repeat(500));
        let shown = changed_lines(&line("old"), &line("new")).concat();
        assert!(shown.contains("new") && shown.chars().count() < 110, "{shown}");
    }
}
