//! The driver, and the corpus against the JDK. These tests need one on `PATH`.

use std::path::Path;
use std::time::Duration;

use lockstep_oracle::{MutantKind, Outcome, Settings};

use super::{Ending, Jvm, JvmRun};

fn jvm(patience: u64) -> Jvm {
    Jvm::with_patience(Duration::from_secs(patience)).expect("a JDK")
}

fn program(body: &str) -> String {
    format!("class Main {{ static int n; public static void main(String[] a) {{ {body} }} }}")
}

#[test]
fn each_program_of_a_batch_ends_in_its_own_way() {
    let mut jvm = jvm(3);
    let sources = [
        "System.out.println(++n + \"é\");",
        "int x = true;",
        "System.out.print(++n); while (true) try { for (;;); } catch (Throwable t) {}",
        "class Oops extends Error {} System.out.print(new Oops()); throw new Oops();",
    ]
    .map(program);
    let runs = jvm.run_batch(&sources.each_ref().map(String::as_str)).expect("a working JVM");
    let run = |output: &str, ending| JvmRun { output: output.to_owned(), ending };
    assert_eq!(runs[0], run("1é\n", Ending::Finished));
    assert!(matches!(&runs[1].ending, Ending::CompileError(text) if text.contains("incompatible")));
    assert_eq!(runs[2], run("1", Ending::TimedOut));
    assert_eq!(runs[3], run("Main$1Oops", Ending::Uncaught("Oops".to_owned())));
}

fn sources(folder: &str) -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus/typol-java").join(folder);
    let paths =
        std::fs::read_dir(folder).into_iter().flatten().map(|entry| entry.expect("a file").path());
    let read = |path: std::path::PathBuf| {
        let name = path.file_stem().expect("a name").to_string_lossy().into_owned();
        (name, std::fs::read_to_string(path).expect("a program"))
    };
    paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "java"))
        .map(read)
        .collect()
}

/// A program that is named after a quirk does on the JVM what it does under that mutant.
#[test]
fn the_corpus_runs_as_on_the_jdk() {
    let mut jvm = jvm(60);
    let java = lockstep_oracle::language("typol-java").expect("a known language");
    let programs = ["", "errata", "rejected"].map(sources).concat();
    let texts: Vec<&str> = programs.iter().map(|(_, text)| text.as_str()).collect();
    for ((name, text), theirs) in programs.iter().zip(jvm.run_batch(&texts).expect("a working JVM"))
    {
        let quirk = java
            .mutants()
            .iter()
            .position(|mutant| mutant.kind == MutantKind::Quirk && mutant.name == name);
        let run = |mutant| match java.parse(text) {
            Ok(program) => program.run(&Settings::default().with_mutant(mutant)),
            Err(error) => java.rejected(text, &error),
        };
        let ours = run(quirk);
        match &theirs.ending {
            Ending::CompileError(error) => {
                assert_eq!(ours.outcome, Outcome::Rejected, "{name}: {error}")
            }
            _ => assert!(theirs.agrees_with(&ours), "{name}: {theirs:?}, but {ours:?}"),
        }
        assert!(quirk.is_none() || !theirs.agrees_with(&run(None)), "{name} is no departure");
    }
}

#[test]
fn javac_refuses_what_the_static_rules_do() {
    let mut jvm = jvm(60);
    let rows = include_str!("../../corpus/typol-java/statics.tsv").lines().skip(1);
    let (names, texts): (Vec<_>, Vec<_>) = rows.filter_map(|row| row.split_once('\t')).unzip();
    let errors = jvm.compile_batch(&texts).expect("a working JVM");
    for ((name, text), error) in names.into_iter().zip(texts).zip(errors) {
        let agrees = error.is_some() == (name != "main-method");
        assert!(agrees || name == "unsupported construct", "{text}: {error:?}");
    }
}

#[test]
fn a_program_that_comes_alone_makes_a_new_empty_string() {
    let mut jvm = jvm(60);
    let source = program(r#"String s = ""; System.out.print(s + s == s);"#);
    assert_eq!(jvm.run_batch(&[&source]).expect("a working JVM")[0].output, "false");
}
