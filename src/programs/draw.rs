//! One program of a campaign, of either stage.

use lockstep_generators::{Flawed, Sample, reduce};
use lockstep_oracle::{Language, Program};

use crate::panics::catch;

#[derive(Clone)]
pub(crate) enum Draw {
    /// A portable program, whose answer the model knows.
    Generated(Box<Sample>),
    /// A text in one language, whose answer only that language's reference knows.
    Edited(&'static Language, String),
    /// A text in one language that is only checked, and whose verdict is known by construction.
    Flawed(&'static Language, Box<Flawed>),
}

impl Draw {
    /// The text in this language, if it has one there.
    pub(crate) fn text(&self, language: &'static Language) -> Option<String> {
        match self {
            Self::Generated(sample) => Some(sample.lower(language)?.text().to_owned()),
            Self::Edited(own, text) => (*own == language).then(|| text.clone()),
            Self::Flawed(own, flawed) => (*own == language).then(|| flawed.text().to_owned()),
        }
    }

    /// The program in this language, if it has one there that parses.
    pub(crate) fn program(&self, language: &'static Language) -> Option<Program> {
        language.parse(&self.text(language)?).ok()
    }

    /// The smallest program found that passes `test`, which this one must pass: first by shrinking
    /// the portable program, if there is one, then by deleting tokens.
    pub(crate) fn minimise(
        &self,
        language: &'static Language,
        attempts: usize,
        test: impl Fn(&Program) -> bool,
    ) -> Option<Program> {
        let passes = |program: &Program| catch(|| test(program)).unwrap_or(false);
        let start = match self {
            Self::Generated(sample) => {
                let keep = |small: &Sample| lowered(small, language).is_some_and(|it| passes(&it));
                lowered(&sample.shrink(attempts, keep), language)
            }
            Self::Edited(..) => self.program(language),
            Self::Flawed(_, flawed) => {
                let keep =
                    |small: &Flawed| language.parse(small.text()).is_ok_and(|it| passes(&it));
                language.parse(flawed.shrink(attempts, keep).text()).ok()
            }
        };
        Some(reduce(start?, attempts, passes))
    }
}

fn lowered(sample: &Sample, language: &'static Language) -> Option<Program> {
    language.parse(sample.lower(language)?.text()).ok()
}
