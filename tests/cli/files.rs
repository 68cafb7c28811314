//! Files as people save them, and files that are not there.

use std::fs;

use crate::support::{Scratch, THREE};

/// The text as various editors save it.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
        text.replace('\n', "\r").into(),
        text.replace(' ', "\t").trim_end().into(),
    ]
}

#[test]
fn programs_and_expected_results_are_read_however_they_are_saved() {
    let scratch = Scratch::new();
    let programs = variants(&format!("; комментарий 注释\n{THREE}"));
    for (program, expected) in programs.into_iter().zip(variants("3.0\n")) {
        scratch.write("a.ss", &program);
        scratch.write("a.out", expected);
        scratch.run("test a.ss").exits(0).prints("1 passed, 0 failed\n");
        scratch.run_with_stdin("run --lang class -", program).exits(0).prints("3.0\n");
    }
}

#[test]
fn line_numbers_survive_any_encoding() {
    for program in variants("((def x 1.5)\n\n y)\n") {
        Scratch::new().run_with_stdin("check --lang class -", program).says("<stdin>:3:");
    }
}

#[test]
fn a_code_page_is_harmless_in_comments() {
    let program = [b"; caf\xe9 \x83\x5c\x85\n", THREE.as_bytes()].concat();
    Scratch::new().run_with_stdin("run --lang class -", program).exits(0).prints("3.0\n");
}

#[test]
fn pasted_characters_are_named() {
    let programs: [&[u8]; 2] = ["((def x\u{a0}1.5) x)".as_bytes(), b"((def x\xa01.5) x)"];
    for program in programs {
        Scratch::new().run_with_stdin("run --lang class -", program).exits(1).says("U+00A0");
    }
}

#[test]
fn a_literal_that_a_curly_quote_leaves_open_is_explained() {
    let check = |language: &str, literal: &str| {
        let program = format!("class Main {{ void Main() {{ f({literal});\n}} }}");
        Scratch::new().run_with_stdin(&format!("check --lang {language} -"), program).exits(1)
    };
    for language in ["kool", "typol-java"] {
        check(language, "\"a”").says("string is not closed on its line; it holds a curly double");
        check(language, "\"a").says("string is not closed on its line\n");
    }
    check("typol-java", "'a’").says("character is not closed on its line; it holds a curly single");
    check("scala-core", "\"a\"").says("unexpected `\"`");
}

#[test]
fn empty_files_missing_files_and_folders_get_plain_errors() {
    let scratch = Scratch::with(&[("empty.ss", ""), ("a.ss", THREE)]);
    fs::create_dir(scratch.path("folder")).unwrap();
    for command in ["run", "check", "trace", "search"] {
        scratch.run(&format!("{command} empty.ss")).exits(1).says("empty.ss");
        scratch.run(&format!("{command} missing.ss")).exits(2).says("cannot read missing.ss");
        scratch.run(&format!("{command} folder")).exits(2).says("is a folder");
    }
    scratch.run("run a.ss --input missing").exits(2).says("cannot read missing");
    scratch.run("test missing").exits(2).says("cannot read missing");
    scratch.run("test folder").exits(2).says("found no programs in folder");
}
