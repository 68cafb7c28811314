//! `lockstep mutants`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use lockstep_oracle::Language;
use serde::Serialize;

use super::generation::{JobsArgs, chosen_or_all};
use super::{Context, Status, Stdout, print_json};
use crate::mutants::{self, Verdict};
use crate::suite::{self, NewSuite};
use crate::{files, lookup};

/// Show which wrong versions of the rules the generator, or your own programs, can catch
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lockstep mutants --lang class
  lockstep mutants tests

Exit status 1 means that a mutant survived.")]
pub(super) struct Args {
    /// Programs and folders to score, in place of generated programs
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The languages, separated by commas [default: all]
    #[arg(long, value_name = "L", value_delimiter = ',', value_parser = lookup::language)]
    lang: Vec<&'static Language>,
    /// Decides the programs
    #[arg(long, value_name = "S", default_value_t = 1, conflicts_with = "paths")]
    seed: u64,
    /// The most programs to generate for each mutant
    #[arg(long, value_name = "N", default_value_t = 30_000, conflicts_with = "paths")]
    count: u64,
    /// Write each witness here as a test, LANG/mutants/NAME.EXT
    #[arg(long, value_name = "DIR", conflicts_with = "paths")]
    out: Option<PathBuf>,
    /// Print only the table, without the witnesses
    #[arg(long)]
    brief: bool,
    #[command(flatten)]
    jobs: JobsArgs,
}

#[derive(Serialize)]
struct Document<'v> {
    format: u32,
    mutants: &'v [Verdict],
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Status> {
        let (languages, pool) = (chosen_or_all(&self.lang), self.jobs.pool()?);
        let out = self.out.as_deref().map(files::prepare_out).transpose()?;
        let verdicts = if self.paths.is_empty() {
            pool.install(|| mutants::hunt(&languages, self.seed, self.count))
        } else {
            let only = if let [language] = self.lang[..] { Some(language) } else { None };
            let mut cases = suite::discover(&self.paths, only)?;
            cases.retain(|case| languages.contains(&case.language));
            pool.install(|| mutants::score(&cases))?
        };
        for (out, language) in
            out.iter().flat_map(|out| languages.iter().map(move |language| (out, language)))
        {
            let mut suite = NewSuite::new(out, PathBuf::from(language.id()).join("mutants"));
            for verdict in verdicts.iter().filter(|verdict| verdict.language == language.id()) {
                if let Some(witness) = &verdict.witness {
                    suite.add(verdict.mutant.name, &language.parse(&witness.text)?)?;
                }
            }
            suite.finish()?;
        }
        if context.json {
            print_json(&Document { format: 1, mutants: &verdicts })?;
        } else {
            self.print(&verdicts)?;
        }
        Ok(Status::yes_if(verdicts.iter().all(|verdict| verdict.killed)))
    }

    fn print(&self, verdicts: &[Verdict]) -> Result<()> {
        let mut out = Stdout::new();
        let name = |verdict: &Verdict| format!("{}/{}", verdict.language, verdict.mutant.name);
        for verdict in verdicts.iter().filter(|_| !self.brief && self.paths.is_empty()) {
            let Some(witness) = &verdict.witness else { continue };
            writeln!(out, "{}: {}\n", name(verdict), verdict.mutant.explanation)?;
            witness.text.lines().try_for_each(|line| writeln!(out, "    {line}"))?;
            if witness.expected == witness.got {
                writeln!(out, "\n  The mutant {}.\n", witness.difference)?;
            } else {
                writeln!(
                    out,
                    "\n  expected: {}\n  got:      {}\n",
                    one_line(&witness.expected),
                    one_line(&witness.got)
                )?;
            }
        }
        let width = verdicts.iter().map(|verdict| name(verdict).len()).max().unwrap_or(0);
        writeln!(out, "{:width$}  {:8}  {:8}  programs  tokens", "mutant", "kind", "verdict")?;
        for verdict in verdicts {
            let (kind, word) =
                (verdict.mutant.kind.name(), if verdict.killed { "killed" } else { "SURVIVED" });
            let witness = match &verdict.witness {
                Some(found) => {
                    format!("  {:6}  {}", found.tokens, found.file.as_deref().unwrap_or(""))
                }
                None => format!("  {}", verdict.mutant.explanation),
            };
            writeln!(
                out,
                "{:width$}  {kind:8}  {word:8}  {:8}{}",
                name(verdict),
                verdict.programs,
                witness.trim_end()
            )?;
        }
        let killed = || {
            verdicts.iter().filter_map(|verdict| {
                Some((verdict.programs, verdict.witness.as_ref()?.tokens as u64))
            })
        };
        write!(out, "\n{} of {} mutants killed", killed().count(), verdicts.len())?;
        if let (Some(programs), Some(tokens)) =
            (median(killed().map(|it| it.0)), median(killed().map(|it| it.1)))
        {
            let noun = if programs == 1 { "program" } else { "programs" };
            write!(out, "; the median takes {programs} {noun}, and its witness {tokens} tokens")?;
        }
        writeln!(out)?;
        Ok(out.flush()?)
    }
}

fn one_line(printed: &str) -> String {
    if printed.is_empty() { "nothing".to_owned() } else { printed.trim_end().replace('\n', " / ") }
}

fn median(numbers: impl Iterator<Item = u64>) -> Option<u64> {
    let mut numbers: Vec<u64> = numbers.collect();
    numbers.sort_unstable();
    numbers.get(numbers.len() / 2).copied()
}
