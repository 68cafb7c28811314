//! The published schemas are those of the types.

use std::{env, fs};

use lockstep_oracle::languages;

use crate::support::{Scratch, repository};

#[test]
fn schemas_are_current() {
    let mut stale = Vec::new();
    for id in languages().iter().map(|language| language.id()) {
        for document in ["ast", "trace"] {
            let name = format!("schemas/{id}.{document}.json");
            let current = Scratch::new().run(&format!("schema {id} {document}")).exits(0).stdout;
            if env::var_os("LOCKSTEP_BLESS").is_some() {
                fs::write(repository(&name), current).unwrap();
            } else if fs::read_to_string(repository(&name)).ok() != Some(current) {
                stale.push(name);
            }
        }
    }
    assert!(stale.is_empty(), "{stale:?}: run `LOCKSTEP_BLESS=1 cargo test --test cli schemas`");
}
