//! What the renderers know of a language.

use serde::Serialize;

/// A language's rules, ways of getting stuck and static rules.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RuleTable {
    /// The language's id.
    pub id: &'static str,
    /// The published source, in a line.
    pub title: &'static str,
    /// The rules, in the source's order.
    pub rules: Vec<Rule>,
    /// The name of each way of getting stuck, and the premise that fails.
    pub stuck: Vec<(&'static str, &'static str)>,
    /// The rules of the static checks.
    pub statics: Vec<Rule>,
}

/// One entry of a [`RuleTable`].
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Rule {
    /// The name under which a campaign counts it.
    pub name: &'static str,
    /// The heading that it stands under.
    pub group: &'static str,
    /// What it does, in one line. Backquotes mark code.
    pub statement: &'static str,
    /// Where the source has it.
    pub citation: &'static str,
    /// `source`, `repaired` or `supplied`.
    pub origin: &'static str,
    /// Whether it is bookkeeping.
    pub silent: bool,
    /// Whether it is used only within the premises of other rules.
    pub auxiliary: bool,
    /// Why no program can fire it, if none can.
    pub unreachable: Option<&'static str>,
}
