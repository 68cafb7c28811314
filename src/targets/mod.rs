//! What the libFuzzer targets in `fuzz/` do with their bytes. `lockstep replay` does the same.

mod differential;
mod parser;

use anyhow::{Context, Result};
use lockstep_oracle::{Language, languages};
use serde::Serialize;

use crate::panics::catch;

#[derive(Clone, Copy)]
pub(crate) enum Target {
    /// The bytes decide a generated program.
    Differential,
    /// The bytes are a program's file.
    Parser(&'static Language),
}

/// What a target found wrong.
#[derive(Debug, Serialize)]
pub(crate) struct Problem {
    pub(crate) message: String,
    /// The program at fault, where that is not the file itself.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) program: Option<String>,
}

impl Target {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        [Self::Differential].into_iter().chain(languages().iter().map(Self::Parser))
    }

    pub(crate) fn named(name: &str) -> Result<Self> {
        Self::all().find(|target| target.name() == name).with_context(|| {
            let known: Vec<_> = Self::all().map(Self::name).collect();
            format!("unknown target `{name}`; the targets are {}", known.join(", "))
        })
    }

    pub(crate) fn name(self) -> String {
        match self {
            Self::Differential => "differential".to_owned(),
            Self::Parser(language) => format!("parse-{}", language.id()),
        }
    }

    pub(crate) fn attempt(self, bytes: &[u8]) -> Option<Problem> {
        let plain = |message| Problem { message, program: None };
        let attempt = catch(|| match self {
            Self::Differential => differential::attempt(bytes),
            Self::Parser(language) => {
                parser::attempt(language, bytes).err().map(|error| plain(format!("{error:#}")))
            }
        });
        attempt.unwrap_or_else(|panic| {
            Some(plain(format!("panicked at {}: {}", panic.place, panic.message)))
        })
    }
}

/// The body of the libFuzzer target with this name: `differential`, or `parse-` and a language.
///
/// ```
/// lockstep::fuzz("parse-class", b"((def x 1.5) (x + x))");
/// ```
///
/// # Panics
/// If these bytes show a fault in Lockstep, or there is no such target.
pub fn fuzz(target: &str, bytes: &[u8]) {
    let target = Target::named(target).unwrap_or_else(|error| panic!("{error}"));
    if let Some(Problem { message, program }) = target.attempt(bytes) {
        panic!("{message}\n{}", program.unwrap_or_default());
    }
}
