//! The manual agrees with the binary.

use std::{env, fs};

use lockstep_oracle::languages;

use crate::help::commands;
use crate::support::{Scratch, repository};

#[test]
fn rule_tables_are_current() {
    let mut stale = Vec::new();
    for id in languages().iter().map(|language| language.id()) {
        let path = repository(&format!("docs/languages/{id}.md"));
        let page = fs::read_to_string(&path).unwrap_or_else(|error| panic!("{id}.md: {error}"));
        let (before, rest) = page.split_once("<!-- rules -->").expect("an opening marker");
        let (_, after) = rest.split_once("<!-- /rules -->").expect("a closing marker");
        let tables = Scratch::new().run(&format!("rules {id} --markdown")).exits(0).stdout;
        let current = format!("{before}<!-- rules -->\n\n{tables}<!-- /rules -->{after}");
        if env::var_os("LOCKSTEP_BLESS").is_some() {
            fs::write(path, current).unwrap();
        } else if page != current {
            stale.push(id);
        }
    }
    assert!(stale.is_empty(), "{stale:?}: run `LOCKSTEP_BLESS=1 cargo test --test cli manual`");
}

#[test]
fn every_command_is_in_the_manual() {
    let page = fs::read_to_string(repository("docs/commands.md")).unwrap();
    for command in commands() {
        let is_listed = [" ", "`"].iter().any(|end| page.contains(&format!("| `{command}{end}")));
        assert!(is_listed, "docs/commands.md does not list `{command}`");
    }
}
