//! Five published operational semantics as independent small-step interpreters, behind one
//! contract.
//!
//! ```
//! use lockstep_oracle::{Outcome, Settings, language};
//!
//! let class = language("class").expect("a known language");
//! let program = class.parse("((def x 1.5) (x + x))")?;
//! let result = program.run(&Settings::default());
//! assert_eq!(result.outcome, Outcome::Value);
//! assert_eq!(class.printed(&result), "3.0\n");
//! # Ok::<(), lockstep_oracle::Diagnostic>(())
//! ```

mod contract;
pub mod limits;
mod text;

mod class;
mod corejava;
mod kool;
mod scala_core;
mod typol_java;

pub use contract::answer::answers_match;
pub use contract::cases::{Case, Subject};
pub use contract::coverage::Coverage;
pub use contract::execution::Execution;
pub use contract::language::Language;
pub use contract::language::outside::{Recording, Reference};
pub use contract::mutant::{MutantInfo, MutantKind, ShownBy};
pub use contract::outcome::{Outcome, RunResult};
pub use contract::program::Program;
pub use contract::rule::{Origin, RuleId, RuleInfo, StuckInfo};
pub use contract::search::SearchResult;
pub use contract::settings::{Console, Input, Schedule, Settings};
pub use contract::term::{Namespace, Term};
pub use text::diagnostic::{Diagnostic, Span};
pub use text::json::parse_json;

static LANGUAGES: &[Language] = &[
    // One line a language.
    Language::of::<class::Class>(),
    Language::of::<corejava::CoreJava>(),
    Language::of::<kool::Kool>(),
    Language::of::<scala_core::ScalaCore>(),
    Language::of::<typol_java::TypolJava>(),
];

/// Every language, in order of id.
pub fn languages() -> &'static [Language] {
    LANGUAGES
}

/// The language with this id, such as `class`.
pub fn language(id: &str) -> Option<&'static Language> {
    LANGUAGES.iter().find(|language| language.id() == id)
}
