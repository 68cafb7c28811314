//! Can a program that passes `check` go wrong? Each language lists the ways in which it may, and the
//! holes that are known in its type system. Any other way is a finding.

mod kool;
mod lists;

use lockstep_oracle::{Outcome, Program, RunResult};

use crate::programs::settings;

/// What a language promises of its well-typed programs.
struct Promise {
    language: &'static str,
    /// Whether its types make no claim to rule this failure out.
    allows: fn(&Run<'_>) -> bool,
    holes: &'static [Hole],
}

/// A way to go wrong that the types should rule out, and do not.
pub(super) struct Hole {
    /// That of its witness, in the language's `holes` folder of the corpus.
    pub(super) name: &'static str,
    explains: fn(&Run<'_>) -> bool,
}

/// A run that has ended in an error, or is stuck.
struct Run<'r> {
    program: &'r Program,
    result: &'r RunResult,
}

/// How a well-typed program's run breaks its language's promise.
pub(super) enum Breach {
    Known(&'static Hole),
    Unknown,
}

/// The breach, if this run of a well-typed program is one.
pub(super) fn breach(program: &Program, result: &RunResult) -> Option<Breach> {
    let has_failed = matches!(result.outcome, Outcome::Error | Outcome::Stuck);
    (has_failed && result.is_conclusive()).then_some(())?;
    let promise = lists::PROMISES.iter().find(|it| it.language == result.language)?;
    let run = Run { program, result };
    let hole = || promise.holes.iter().find(|hole| (hole.explains)(&run));
    (!(promise.allows)(&run)).then(|| hole().map_or(Breach::Unknown, Breach::Known))
}

impl Run<'_> {
    fn is(&self, reasons: &[&str]) -> bool {
        self.result.reason.as_deref().is_some_and(|reason| reasons.contains(&reason))
    }

    fn says(&self, words: &str) -> bool {
        self.result.message.as_deref().is_some_and(|message| message.contains(words))
    }

    /// The text of the construct at fault.
    fn construct(&self) -> &str {
        self.result.span.and_then(|span| self.program.text().get(span.range())).unwrap_or_default()
    }

    /// Whether the run gets past this failure under the mutant that takes a quirk away.
    fn is_cured_by(&self, quirk: &str) -> bool {
        let mutants = self.program.language().mutants();
        let mutant = mutants.iter().position(|it| it.name == quirk);
        let settings = settings(self.program).with_fuel(4 * self.result.steps + 500);
        let other = self.program.run(&settings.with_mutant(mutant));
        (&other.reason, other.span) != (&self.result.reason, self.result.span)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::{env, fs};

    use lockstep_generators::Options;
    use lockstep_oracle::{language, languages};

    use super::lists::PROMISES;
    use super::{Breach, breach, settings};
    use crate::programs::{Draw, Programs};

    #[test]
    fn each_hole_has_a_well_typed_witness_that_the_errata_list() {
        let read = |path: &str| {
            fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).expect(path)
        };
        for promise in PROMISES {
            let language = language(promise.language).expect("a known language");
            for hole in promise.holes {
                let path = format!(
                    "corpus/{}/holes/{}.{}",
                    language.id(),
                    hole.name,
                    language.extension()
                );
                let program = language.parse(&read(&path)).expect(&path);
                program.check().expect(&path);
                let found = breach(&program, &program.run(&settings(&program)));
                assert!(matches!(found, Some(Breach::Known(it)) if it.name == hole.name), "{path}");
                assert!(
                    read(&format!("docs/errata/{}.md", language.id())).contains(&path),
                    "{path}"
                );
            }
        }
    }

    /// These are ill typed, so they fail as they would after a checker that lets them through.
    #[test]
    fn a_failure_that_types_rule_out_is_no_known_hole() {
        let kool = |body| format!("class Main {{ void Main() {{ int a[1]; {body} }} }}");
        let corejava = |body| format!("class Main extends Object {{ # void main() {{ {body} }} }}");
        for (id, allowed, ruled_out) in [
            ("kool", kool("a[-1];"), kool("a[true];")),
            ("kool", kool("1 / 0;"), kool("1 / true;")),
            ("corejava", corejava("(Main m) m.main()"), corejava("(int m) m.main()")),
            ("scala-core", "var x: Int; load x".into(), "val x = skip".into()),
        ] {
            let judge = |text: &str| {
                let program = language(id).expect("a known language").parse(text).expect(text);
                breach(&program, &program.run(&settings(&program)))
            };
            assert!(judge(&allowed).is_none(), "{allowed}");
            assert!(matches!(judge(&ruled_out), Some(Breach::Unknown)), "{ruled_out}");
        }
    }

    /// As `fuzz` does, but without its other work. `SEED` decides the programs.
    #[test]
    #[ignore = "takes minutes"]
    fn edited_programs_fall_into_known_holes_only() {
        let seed = env::var("SEED").map_or(1, |it| it.parse().expect("SEED is a number"));
        let mut unknown = 0;
        for (language, quirks) in languages().iter().flat_map(|it| [(it, false), (it, true)]) {
            let mut options = Options::default();
            (options.languages, options.size, options.quirks) = (vec![language], 130, quirks);
            let mut programs = Programs::new(&options, seed + u64::from(quirks), 0);
            let edited = (0..).filter_map(|index| {
                programs.extend_to(index);
                Some(programs.draw(index)).filter(|it| matches!(it, Draw::Edited(..)))
            });
            let mut counts = BTreeMap::new();
            for program in edited.filter_map(|it| it.program(language)).take(20_000) {
                let run = program.check().map(|()| program.run(&settings(&program)));
                let fate = match run.as_ref().map(|it| (breach(&program, it), &it.reason)) {
                    Err(_) => "rejected",
                    Ok((None, None)) => "finished",
                    Ok((None, Some(_))) => "allowed",
                    Ok((Some(Breach::Known(hole)), _)) => hole.name,
                    Ok((Some(Breach::Unknown), _)) => {
                        println!("unsound: {run:?}\n{}", program.print());
                        unknown += 1;
                        "unknown"
                    }
                };
                *counts.entry(fate).or_insert(0) += 1;
            }
            println!("{}, quirks {quirks}: {counts:?}", language.id());
        }
        assert_eq!(unknown, 0);
    }
}
