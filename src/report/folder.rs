//! The `--out` folder of `fuzz`, `merge` and `coverage`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use lockstep_oracle::Outcome;
use lockstep_reports::campaign::{Campaign, Finding, FindingKind};
use lockstep_reports::render::Report;
use xxhash_rust::xxh3::xxh3_64;

use super::traces;
use crate::campaign::{Effort, shrink_examples};
use crate::files::{self, OutDir, encode};
use crate::lookup;

const JSON: &str = "campaign.json";
const HTML: &str = "report.html";
const MARKDOWN: &str = "summary.md";
const JUNIT: &str = "junit.xml";
const LCOV: &str = "lcov.info";
const STATIC_LCOV: &str = "lcov-static.info";

/// The largest `campaign.json` that is read, in bytes.
const JSON_BYTES: usize = 256 << 20;

/// A folder that is ready for a campaign's files.
pub(crate) struct Folder(OutDir);

impl Folder {
    /// Fails now, before any long work, if the files could not be written.
    pub(crate) fn prepare(path: &Path) -> Result<Self> {
        let out = files::prepare_out(path)?;
        out.claim(&[JSON, HTML, MARKDOWN, JUNIT, LCOV, STATIC_LCOV])?;
        Ok(Self(out))
    }

    /// Whether a run has left its campaign in this folder.
    pub(crate) fn is_finished(path: &Path) -> bool {
        path.join(JSON).exists()
    }

    /// The campaign in such a folder, or in a `campaign.json` that is named itself.
    pub(crate) fn read(path: &Path) -> Result<Campaign> {
        let file = if path.is_dir() { path.join(JSON) } else { path.to_owned() };
        ensure!(
            !path.is_dir() || Self::is_finished(path),
            "{} has no {JSON}: it is not the --out folder of a finished run",
            path.display()
        );
        let text = files::read_text(&file, JSON_BYTES)?;
        Campaign::from_json(&text).with_context(|| format!("cannot read {}", files::name(&file)))
    }

    /// The page to open in a browser.
    pub(crate) fn page(&self) -> PathBuf {
        self.0.path().join(HTML)
    }

    /// Writes every format, each file atomically, and removes what is left of an earlier run.
    pub(crate) fn write(&self, campaign: &Campaign, report: &Report<'_>) -> Result<()> {
        let out = &self.0;
        // First, because `merge` can make all the rest from it.
        out.write(JSON, campaign.to_json())?;
        out.write(MARKDOWN, report.markdown())?;
        out.write(JUNIT, report.junit())?;
        let absolute = out.path().canonicalize()?;
        out.write(LCOV, report.lcov(&absolute))?;
        out.write(STATIC_LCOV, report.static_lcov(&absolute))?;
        report.listings().iter().try_for_each(|(name, text)| out.write(name, text))?;
        report.finding_files().iter().try_for_each(|(name, text)| out.write(name, encode(text)))?;
        self.write_regressions(campaign)?;
        self.write_gap_tests(report)?;
        ["findings", "gaps", "rules"].iter().try_for_each(|folder| out.remove_stale(folder))?;
        // Last, because only this takes any time.
        out.write(HTML, page(campaign.clone(), report)?)
    }

    /// Each new finding whose right answer is known, as a test. These are named by their contents and
    /// never removed, so those of many runs can gather in one folder.
    fn write_regressions(&self, campaign: &Campaign) -> Result<()> {
        let is_new = |it: &&Finding| it.test.is_none() && it.kind != FindingKind::Flaky;
        for finding in campaign.findings.iter().filter(is_new) {
            let (Some(side), Ok(language)) =
                (finding.culprit(), lookup::language(&finding.language))
            else {
                continue;
            };
            let Some(expected) = &side.expected else { continue };
            let hash = xxh3_64([&*side.program, &side.input].concat().as_bytes()) as u32;
            let name = |extension| format!("regressions/{}-{hash:08x}.{extension}", language.id());
            let input = Some(("in", &side.input)).filter(|_| !side.input.is_empty());
            let files = [(language.extension(), &side.program), ("out", expected)];
            for (extension, text) in files.into_iter().chain(input) {
                if !self.0.path().join(name(extension)).exists() {
                    self.0.write(name(extension), encode(text))?;
                }
            }
        }
        Ok(())
    }

    /// The programs that close gaps, in the layout that `test` reads.
    fn write_gap_tests(&self, report: &Report<'_>) -> Result<()> {
        for (id, stem, example) in report.gap_files() {
            let language = lookup::language(id)?;
            self.0.write(format!("{stem}.{}", language.extension()), &example.text)?;
            if !example.input.is_empty() {
                self.0.write(format!("{stem}.in"), &example.input)?;
            }
            let Ok(program) = language.parse(&example.text) else { continue };
            let result = program.run(&traces::settings(example));
            if result.is_conclusive() && result.outcome != Outcome::Rejected {
                self.0.write(format!("{stem}.out"), encode(&language.printed(&result)))?;
            }
        }
        Ok(())
    }
}

/// The HTML report. Whoever interrupts a run does not want to wait for its examples to shrink.
fn page(mut campaign: Campaign, report: &Report<'_>) -> Result<String> {
    if !campaign.interrupted {
        shrink_examples(&mut campaign, Effort::Quick, |_, _| true);
    }
    let mut traces = BTreeMap::new();
    for id in campaign.languages.keys() {
        traces.insert(id.as_str(), traces::gather(&campaign, lookup::language(id)?));
    }
    Ok(report.html(&traces))
}
