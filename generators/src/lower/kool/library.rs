//! The classes that jumps, detours and faults use. A program gets those that it needs.

use enumset::{EnumSet, EnumSetType};

pub(super) type Helpers = EnumSet<Helper>;

/// Each is a class of the same name.
#[derive(EnumSetType)]
pub(super) enum Helper {
    Break,
    Continue,
    Base,
    Mid,
    Top,
    Maker,
    Risk,
    Plain,
    Fancy,
    Cut,
    Tip,
}

impl Helper {
    /// Its name, and what follows that in its declaration.
    fn declaration(self) -> (&'static str, &'static str) {
        match self {
            Self::Break => ("Break", "{ void Break() {} }"),
            Self::Continue => ("Continue", "{ void Continue() {} }"),
            Self::Base => {
                ("Base", "{ int it; void Base(int v) { it = v; } int get() { return it; } }")
            }
            Self::Mid => (
                "Mid",
                "extends Base { int it; void Mid(int v) { super.Base(v); it = v + 1; } \
                 int get() { return it; } int old() { return super.get(); } \
                 int under() { return super.it; } }",
            ),
            Self::Top => ("Top", "extends Mid { void Top(int v) { super.Mid(v); } }"),
            Self::Maker => (
                "Maker",
                "{ void Maker() {} Mid copy(Base u) { return new Mid(u.it); } \
                 Base plain(int v) { return new Mid(v); } \
                 (void -> int) getter(int v) { return new Base(v).get; } }",
            ),
            Self::Risk => (
                "Risk",
                "{ int it; void Risk(int v) { it = v; } void fail() { throw 0; } \
                 int guard(Risk u) { try { u.fail(); } catch (int v) {} return it; } }",
            ),
            Self::Plain => ("Plain", "{ void Plain() {} Plain me() { return this; } }"),
            Self::Fancy => {
                ("Fancy", "extends Plain { void Fancy() {} Fancy me() { return this; } }")
            }
            Self::Cut => (
                "Cut",
                "extends Base { bool whole() { super.Base(0); return this instanceOf Tip; } }",
            ),
            Self::Tip => ("Tip", "extends Cut { void Tip() {} }"),
        }
    }
}

/// The helpers that a piece of text names. No other word in such text has a helper's name in it.
pub(super) fn named_in(text: &str) -> Helpers {
    Helpers::all().iter().filter(|helper| text.contains(helper.declaration().0)).collect()
}

/// Declares these helpers, and those that they name in turn.
pub(super) fn write(mut wanted: Helpers, text: &mut String) {
    let mut written = Helpers::empty();
    while let Some(helper) = (wanted - written).iter().next() {
        let (name, rest) = helper.declaration();
        text.extend(["class ", name, " ", rest, "\n"]);
        written |= helper;
        wanted |= named_in(rest);
    }
}
