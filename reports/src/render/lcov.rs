//! LCOV, over listings with one rule a line: of each language's rules, and of its static rules.

use std::path::Path;

use super::{Report, Rule};

/// A file for LCOV to take as source code.
struct Listing<'a> {
    /// Within the output folder.
    path: String,
    /// Each with its count.
    rules: Vec<(&'a Rule, u64)>,
}

impl<'a> Report<'a> {
    /// The listings that [`lcov`](Self::lcov) and [`static_lcov`](Self::static_lcov) refer to, each
    /// with its path in the output folder.
    pub fn listings(&self) -> Vec<(String, String)> {
        let all = self.rule_listings().chain(self.static_listings());
        all.map(|listing| (listing.path.clone(), listing.text())).collect()
    }

    /// An LCOV trace file for listings saved under `folder`. A reachable rule is both a line and a
    /// function.
    pub fn lcov(&self, folder: &Path) -> String {
        self.rule_listings().map(|listing| listing.record(folder)).collect()
    }

    /// The same for the static rules. LCOV's readers add up all that one file has.
    pub fn static_lcov(&self, folder: &Path) -> String {
        self.static_listings().map(|listing| listing.record(folder)).collect()
    }

    fn rule_listings(&self) -> impl Iterator<Item = Listing<'a>> {
        self.languages.iter().map(|language| Listing {
            path: format!("rules/{}.txt", language.table.id),
            rules: language.table.rules.iter().map(|rule| (rule, language.count(rule))).collect(),
        })
    }

    fn static_listings(&self) -> impl Iterator<Item = Listing<'a>> {
        let all = self.languages.iter().map(|language| Listing {
            path: format!("rules/static/{}.txt", language.table.id),
            rules: language.statics(),
        });
        all.filter(|listing| !listing.rules.is_empty())
    }
}

impl Listing<'_> {
    fn text(&self) -> String {
        let width = self.rules.iter().map(|(rule, _)| rule.name.chars().count()).max().unwrap_or(0);
        let lines = self.rules.iter().map(|(rule, _)| {
            let note =
                rule.unreachable.map(|why| format!(" Unreachable: {why}")).unwrap_or_default();
            format!("{:width$}  {:8}  {}{note}\n", rule.name, rule.origin, rule.statement)
        });
        lines.collect()
    }

    fn record(&self, folder: &Path) -> String {
        // A record is a line of text, so any other path is left relative to the folder.
        let folder = folder.to_str().filter(|name| !name.contains(['\n', '\r'])).unwrap_or("");
        let (mut functions, mut calls, mut lines) = (String::new(), String::new(), String::new());
        let (mut found, mut hit) = (0, 0);
        for (line, (rule, count)) in
            (1..).zip(&self.rules).filter(|(_, (rule, _))| rule.unreachable.is_none())
        {
            // LCOV ends a function's name at a comma.
            let name = rule.name.replace(',', ";");
            functions += &format!("FN:{line},{name}\n");
            calls += &format!("FNDA:{count},{name}\n");
            lines += &format!("DA:{line},{count}\n");
            (found, hit) = (found + 1, hit + usize::from(*count > 0));
        }
        format!(
            "TN:lockstep\nSF:{}\n{functions}{calls}FNF:{found}\nFNH:{hit}\n\
             {lines}LF:{found}\nLH:{hit}\nend_of_record\n",
            Path::new(folder).join(&self.path).display(),
        )
    }
}
