//! The table of a language's rules, from which traces, coverage, feedback and the manual come.

use serde::Serialize;

/// A rule's position in its language's table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub(crate) u16);

impl RuleId {
    /// The index into [`Language::rules`](crate::Language::rules).
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// How a rule relates to the published source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Origin {
    /// As the source has it.
    Source,
    /// The source has a slip here.
    Repaired,
    /// The source leaves it out.
    Supplied,
}

impl Origin {
    /// The word used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Source => "source",
            Self::Repaired => "repaired",
            Self::Supplied => "supplied",
        }
    }
}

/// One entry of a rule table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RuleInfo {
    /// The source's own name where it has one.
    pub name: &'static str,
    /// The heading that the rule stands under: for a static rule, the `reason` of its rejections.
    pub group: &'static str,
    /// What the rule does, in one line.
    pub statement: &'static str,
    /// Where the source has it, or what calls for it if it is supplied.
    pub citation: &'static str,
    /// How it relates to the source.
    pub origin: Origin,
    /// Bookkeeping, which a correct interpreter may leave out of its trace.
    pub silent: bool,
    /// Used within the premises of other rules: counted in coverage, but never a step of a trace.
    pub auxiliary: bool,
    /// Why no program can fire it, if none can.
    pub unreachable: Option<&'static str>,
}

/// The fixed text of a table entry.
type Text = &'static str;

impl RuleInfo {
    pub(crate) const fn new(origin: Origin, name: Text, citation: Text, statement: Text) -> Self {
        let (silent, auxiliary, unreachable) = (false, false, None);
        Self { name, group: "", statement, citation, origin, silent, auxiliary, unreachable }
    }

    pub(crate) const fn silent(self) -> Self {
        Self { silent: true, ..self }
    }

    pub(crate) const fn auxiliary(self) -> Self {
        Self { auxiliary: true, silent: true, ..self }
    }

    pub(crate) const fn unreachable(self, reason: Text) -> Self {
        Self { unreachable: Some(reason), ..self }
    }

    pub(crate) const fn under(self, group: Text) -> Self {
        Self { group, ..self }
    }
}

/// One way in which a machine can get stuck.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct StuckInfo {
    /// The [`reason`](crate::RunResult::reason) of a run that ends this way.
    pub name: &'static str,
    /// The premise that fails, in one line.
    pub statement: &'static str,
}

/// Defines `enum Rule` and the table `RULES` from groups of entries, each of which is
/// `Variant: Origin(name, citation, statement)` followed by any of `.silent()`, `.auxiliary()`
/// and `.unreachable(reason)`.
macro_rules! rule_table {
    ($($group:literal {
        $($variant:ident: $origin:ident($name:literal, $citation:literal, $statement:literal $(,)?)
            $(.$mark:ident($($reason:literal)?))*,)+
    })+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u16)]
        pub(crate) enum Rule {
            $($($variant,)+)+
        }

        impl From<Rule> for $crate::RuleId {
            fn from(rule: Rule) -> Self {
                Self(rule as u16)
            }
        }

        pub(crate) const RULES: &[$crate::RuleInfo] = &[$($(
            $crate::RuleInfo::new($crate::Origin::$origin, $name, $citation, $statement)
                .under($group)$(.$mark($($reason)?))*,
        )+)+];
    };
}
pub(crate) use rule_table;

/// Defines `enum Stuck` and the table `STUCK` from entries `Variant: (name, statement)`.
macro_rules! stuck_table {
    ($($variant:ident: ($name:literal, $statement:literal $(,)?),)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Stuck {
            $($variant,)+
        }

        impl Stuck {
            /// No rule applies to the construct at `span`. The message says which premise failed.
            #[cold]
            pub(crate) fn at(
                self,
                span: $crate::Span,
                message: impl Into<String>,
            ) -> $crate::contract::Halt {
                $crate::contract::Halt::stuck(STUCK[self as usize].name, span, message)
            }
        }

        pub(crate) const STUCK: &[$crate::StuckInfo] =
            &[$($crate::StuckInfo { name: $name, statement: $statement },)+];
    };
}
pub(crate) use stuck_table;

/// Defines `enum Static` and the table `STATICS`. The entries are as in [`rule_table`], and each
/// group is named by the reason of its rejections.
macro_rules! static_table {
    ($($reason:literal {
        $($variant:ident: $origin:ident($name:literal, $citation:literal, $statement:literal $(,)?),)+
    })+) => {
        #[derive(Clone, Copy)]
        pub(crate) enum Static {
            $($($variant,)+)+
        }

        impl Static {
            /// The construct at `span` breaks this rule. The message says how.
            #[cold]
            pub(crate) fn at(
                self,
                span: $crate::Span,
                message: impl Into<String>,
            ) -> $crate::Diagnostic {
                $crate::Diagnostic::breaking(&STATICS[self as usize], span, message.into())
            }
        }

        pub(crate) const STATICS: &[$crate::RuleInfo] = &[$($(
            $crate::RuleInfo::new($crate::Origin::$origin, $name, $citation, $statement)
                .under($reason),
        )+)+];
    };
}
pub(crate) use static_table;
