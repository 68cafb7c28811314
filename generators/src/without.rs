//! Leaving constructs out of programs, for the assignments that come before them.

use std::fmt;
use std::str::FromStr;

use enumset::{EnumSet, EnumSetType};
use lockstep_oracle::Language;

use crate::portable::{Feature, Features};

/// The constructs that no program is to have. It parses from names with commas between them, such
/// as `classes,loops`, and the default leaves nothing out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Without(EnumSet<Construct>);

#[derive(Debug, EnumSetType)]
enum Construct {
    Classes,
    Inheritance,
    Traits,
    Loops,
    Arrays,
    Exceptions,
    Threads,
}

/// A token with its neighbours.
struct Around<'w> {
    before: &'w str,
    word: &'w str,
    after: [&'w str; 2],
}

impl Construct {
    fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// What the generator need not try.
    fn features(self) -> Features {
        use Feature::*;
        match self {
            Self::Classes => Classes | Traits | Exceptions | Null,
            Self::Inheritance => Inheritance | Traits | SuperCalls | Hiding | Covariance,
            Self::Traits => Traits | TraitTypes,
            Self::Loops => Loops | Jumps,
            Self::Arrays => Arrays.into(),
            Self::Exceptions => Exceptions | Finally | Traps,
            Self::Threads => Threads.into(),
        }
    }

    /// The languages spell these alike. `class Main`, with its `String[] args`, is what one needs
    /// to start.
    fn is_at(self, at: &Around<'_>) -> bool {
        let Around { before, word, after: [next, second] } = *at;
        match (self, word) {
            (Self::Classes, "class") => next != "Main",
            (Self::Classes, "new") => second != "[",
            (Self::Classes, "Object") => before != "extends",
            (Self::Classes, "this" | "null" | "method" | "-->") => true,
            (Self::Classes, "isa" | "instanceof" | "instanceOf") => true,
            (Self::Classes | Self::Inheritance, "extends") => !matches!(next, "Object" | "Any"),
            (Self::Classes | Self::Inheritance, "super" | "with") => true,
            (Self::Classes | Self::Traits, "trait") => true,
            (Self::Loops, "while" | "while0" | "for" | "do") => true,
            (Self::Arrays, "[") => second != "args",
            (Self::Arrays, "sizeOf" | "length") => true,
            (Self::Exceptions, "try" | "throw" | "throws") => true,
            (Self::Threads, "spawn" | "join" | "acquire" | "release" | "rendezvous") => true,
            _ => false,
        }
    }
}

impl Without {
    /// Whether nothing is left out.
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// The name of a construct that is left out, but that this text has.
    pub fn found_in(self, language: &Language, text: &str) -> Option<String> {
        (!self.is_empty()).then_some(())?;
        let spans = language.tokens(text).ok()?;
        let word = |at: usize| spans.get(at).map_or("", |span| &text[span.range()]);
        let around = |at: usize| Around {
            before: word(at.wrapping_sub(1)),
            word: word(at),
            after: [word(at + 1), word(at + 2)],
        };
        let is_found = |it: &Construct| (0..spans.len()).any(|at| it.is_at(&around(at)));
        self.0.iter().find(is_found).map(Construct::name)
    }

    pub(crate) fn has_classes(self) -> bool {
        !self.0.contains(Construct::Classes)
    }

    /// What programs for this language do without.
    pub(crate) fn features(self, language: &Language) -> Features {
        let mut features: Features = self.0.iter().flat_map(Construct::features).collect();
        // A language that cannot print keeps what it would have printed in objects.
        if !self.has_classes() && !language.prints_output() {
            features |= Feature::Output;
        }
        features
    }
}

impl FromStr for Without {
    type Err = String;

    fn from_str(names: &str) -> Result<Self, String> {
        let all = EnumSet::<Construct>::all();
        let construct = |name: &str| {
            let unknown = || format!("unknown feature `{name}`; there are {}", Self(all));
            all.iter().find(|it| it.name() == name.trim()).ok_or_else(unknown)
        };
        names.split(',').map(construct).collect::<Result<_, _>>().map(Self)
    }
}

impl fmt::Display for Without {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.0.iter().map(Construct::name)).join(","))
    }
}

#[cfg(test)]
mod tests {
    use lockstep_oracle::languages;

    use super::Without;
    use crate::tests::agrees;
    use crate::{Generator, Options};

    #[test]
    fn programs_lack_what_is_left_out_and_still_do_something() {
        let cases = [
            ("classes", &["new A", "class A", "trait "][..]),
            ("loops,arrays", &["while", "for(", "for (", "int["]),
            ("exceptions,threads,inheritance", &["try", "spawn", "extends A"]),
        ];
        for (language, (names, banned)) in languages().iter().flat_map(|l| cases.map(|it| (l, it)))
        {
            let without = names.parse().expect("known names");
            let options = Options { languages: vec![language], without, ..Options::default() };
            let (generator, mut length) = (Generator::new(&options), 0);
            for sample in (0..30).map(|index| generator.sample(1, index)) {
                agrees(&sample, language);
                let Some(lowered) = sample.lower(language) else { continue };
                assert!(!banned.iter().any(|it| lowered.text().contains(it)), "{}", lowered.text());
                length += lowered.text().len();
            }
            assert!(length > 30 * 400, "{} without {names}: {length}", language.id());
        }
    }

    #[test]
    fn a_construct_is_found_by_its_tokens() {
        let java = lockstep_oracle::language("typol-java").expect("a known language");
        let found = |names: &str, body: &str| {
            let text = format!("class Main {{ static void main(String[] args) {{ {body} }} }}");
            names.parse::<Without>().expect("known names").found_in(java, &text)
        };
        assert_eq!(found("classes,arrays", "String s = \"new A[1]\";"), None);
        assert_eq!(found("classes", "int[] a = new int[1];"), None);
        assert_eq!(found("classes,arrays", "int[] a;").as_deref(), Some("arrays"));
        assert_eq!(found("classes", "new Main();").as_deref(), Some("classes"));
        assert!("class".parse::<Without>().is_err_and(|it| it.contains("there are classes,")));
    }
}
