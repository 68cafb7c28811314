//! LCOV, over a listing of each language's rules with one rule a line.

use std::path::Path;

use super::{Covered, Report};

impl Report<'_> {
    /// The listings that [`lcov`](Self::lcov) refers to, each with its path in the output folder.
    pub fn listings(&self) -> Vec<(String, String)> {
        self.languages.iter().map(|language| (path(language), listing(language))).collect()
    }

    /// An LCOV trace file for listings saved under `folder`. A reachable rule is both a line and a
    /// function.
    pub fn lcov(&self, folder: &Path) -> String {
        // A record is a line of text, so any other path is left relative to the folder.
        let folder = folder.to_str().filter(|name| !name.contains(['\n', '\r'])).unwrap_or("");
        self.languages.iter().map(|language| record(language, Path::new(folder))).collect()
    }
}

fn path(language: &Covered<'_>) -> String {
    format!("rules/{}.txt", language.table.id)
}

fn listing(language: &Covered<'_>) -> String {
    let rules = &language.table.rules;
    let width = rules.iter().map(|rule| rule.name.chars().count()).max().unwrap_or(0);
    let lines = rules.iter().map(|rule| {
        let note = rule.unreachable.map(|why| format!(" Unreachable: {why}")).unwrap_or_default();
        format!("{:width$}  {:8}  {}{note}\n", rule.name, rule.origin, rule.statement)
    });
    lines.collect()
}

fn record(language: &Covered<'_>, folder: &Path) -> String {
    let (mut functions, mut calls, mut lines) = (String::new(), String::new(), String::new());
    for (line, rule) in (1..).zip(&language.table.rules).filter(|(_, r)| r.unreachable.is_none()) {
        // LCOV ends a function's name at a comma.
        let (name, count) = (rule.name.replace(',', ";"), language.count(rule));
        functions += &format!("FN:{line},{name}\n");
        calls += &format!("FNDA:{count},{name}\n");
        lines += &format!("DA:{line},{count}\n");
    }
    let share = language.share();
    let (found, hit) = (share.reachable, share.fired);
    format!(
        "TN:lockstep\nSF:{}\n{functions}{calls}FNF:{found}\nFNH:{hit}\n\
         {lines}LF:{found}\nLH:{hit}\nend_of_record\n",
        folder.join(path(language)).display(),
    )
}
