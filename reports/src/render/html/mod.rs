//! The HTML report: one file, which fetches nothing. The templates lay out all the figures, and
//! the script adds the filter and the trace viewer.

mod plot;
mod rules;

use std::collections::BTreeMap;

use askama::Template;
use serde_json::{Value, json};

use super::cases::witness_name;
use super::figures::{counted, grouped};
use super::{Covered, Report, Traces};
use crate::campaign::{Finding, Side};
use crate::escape::{clipped, printable};
use plot::Plot;
use rules::Section;

/// The findings shown. The rest are only in `campaign.json` and `findings/`.
const FINDINGS: usize = 40;
const TEXT_BYTES: usize = 6_000;

const STYLE: &str = concat!(
    include_str!("../../../assets/base.css"),
    include_str!("../../../assets/campaign.css"),
);
const SCRIPT: &str = concat!(
    include_str!("../../../assets/difference.js"),
    include_str!("../../../assets/viewer.js"),
    include_str!("../../../assets/cases.js"),
    include_str!("../../../assets/campaign.js"),
);

#[derive(Template)]
#[template(path = "campaign/page.html")]
struct Page<'a> {
    report: &'a Report<'a>,
    sections: Vec<Section<'a>>,
    findings: &'a [Finding],
    plot: Plot,
    data: String,
}

impl Report<'_> {
    /// The page, given each language's traces by its id.
    pub fn html(&self, traces: &BTreeMap<&str, Traces>) -> String {
        let findings = &self.campaign.findings;
        let page = Page {
            report: self,
            sections: self.languages.iter().map(|language| Section::new(self, language)).collect(),
            findings: &findings[..findings.len().min(FINDINGS)],
            plot: Plot::new(self),
            data: self.viewer_data(traces),
        };
        page.render().expect("writing to memory succeeds")
    }

    /// JSON that is safe within a `script` element.
    fn viewer_data(&self, traces: &BTreeMap<&str, Traces>) -> String {
        let languages = self.languages.iter().map(|language| {
            let rules = &language.table.rules;
            let index = |name: &String| rules.iter().position(|rule| rule.name == name);
            let rules = rules.iter().map(|rule| {
                let next = language.tally.pairs.get(rule.name).into_iter().flatten();
                let mut entry = json!(rule);
                entry["count"] = language.count(rule).into();
                entry["next"] = next.filter_map(index).collect();
                entry
            });
            let id = language.table.id;
            json!({
                "id": id,
                "rules": rules.collect::<Value>(),
                "runs": traces.get(id),
                "generated": self.is_generated(),
                "cases": case_data(language),
                "witnesses": witness_data(language),
            })
        });
        let json = languages.collect::<Value>().to_string();
        json.replace('<', "\\u003c").replace('>', "\\u003e")
    }
}

/// By subject, `[label, programs, witness]` for each case. The gaps come first, with no programs.
fn case_data(language: &Covered<'_>) -> Value {
    let lists = language.all_cases().map(|list| {
        let gaps = list.gaps.iter().map(|label| json!([label, 0]));
        let reached =
            list.reached.iter().map(|(label, it)| json!([label, it.programs, it.witness]));
        (list.subject, gaps.chain(reached).collect::<Value>())
    });
    lists.collect()
}

fn witness_data(language: &Covered<'_>) -> Value {
    let witnesses = language.tally.cases.witnesses.iter().map(|(index, it)| {
        let [text, input] = [&it.text, &it.input].map(|text| clipped(text, TEXT_BYTES));
        let name = witness_name(it);
        (
            index.to_string(),
            json!({ "name": name, "tokens": it.tokens, "text": text, "input": input }),
        )
    });
    witnesses.collect()
}

impl Page<'_> {
    fn tone(&self) -> &'static str {
        let campaign = self.report.campaign;
        let partial = campaign.interrupted || campaign.shards.is_some();
        match self.report.passed() {
            false => "bad",
            true if partial || self.report.share().gaps() > 0 => "warn",
            true => "good",
        }
    }

    /// The odd one out first.
    fn sides<'f>(&self, finding: &'f Finding) -> Vec<&'f Side> {
        let mut sides: Vec<_> = finding.sides.iter().collect();
        sides.sort_by_key(|side| side.language != finding.language);
        sides
    }

    fn text(&self, text: &str) -> String {
        printable(&clipped(text.trim_end(), TEXT_BYTES)).into_owned()
    }

    fn number(&self, number: &u64) -> String {
        grouped(*number)
    }

    fn count(&self, number: &u64, noun: &str) -> String {
        counted(*number, noun)
    }
}
