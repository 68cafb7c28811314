//! Programs for parsers and type checkers: planted static errors, and edits on both sides of
//! each static check.

use lockstep_generators::{Draft, Flaws, Options, keeps_promises, laid_out};
use lockstep_oracle::{Diagnostic, Language, Program};

use super::corpus::Corpus;
use super::edits::{ATTEMPTS, Choices, RIVALS};
use super::{Draw, PILOT};

/// The programs of a sequence whose static verdict is known by construction.
pub(super) struct Planted {
    flaws: Vec<(&'static Language, Flaws)>,
    /// From the `first` index on, there is one in each so many.
    one_in: u64,
    first: u64,
    graded: bool,
}

impl Planted {
    /// A command that only runs programs gets none.
    pub(super) fn new(options: &Options) -> Self {
        let one_in = if options.languages.len() == 1 { 5 } else { 8 };
        let first = if options.graded { u64::MAX } else { PILOT };
        Self { one_in, first, ..Self::for_checkers(options) }
    }

    pub(super) fn for_checkers(options: &Options) -> Self {
        let flaws = options.languages.iter().filter_map(|&it| Some((it, Flaws::new(it, options)?)));
        Self { flaws: flaws.collect(), one_in: 2, first: 0, graded: options.graded }
    }

    /// Which of each few it is varies, so that every shard has its share.
    pub(super) fn has(&self, seed: u64, index: u64) -> bool {
        let mut choices = Choices::new(seed.rotate_left(32), index / self.one_in);
        let place = choices.below(self.one_in as usize) as u64;
        index >= self.first && index % self.one_in == place && !self.flaws.is_empty()
    }

    pub(super) fn draw(&self, seed: u64, index: u64) -> Option<Draw> {
        self.has(seed, index).then_some(())?;
        let (number, count) = (index / self.one_in, self.flaws.len() as u64);
        let (language, flaws) = &self.flaws[(number % count) as usize];
        let flawed = flaws.program(seed, number / count)?;
        let is_fair = || language.parse(flawed.text()).ok().is_none_or(|it| is_promised(&it));
        (!self.graded || is_fair()).then(|| Draw::Flawed(language, Box::new(flawed)))
    }
}

fn is_promised(program: &Program) -> bool {
    laid_out(program).is_some_and(|it| keeps_promises(&it))
}

/// What the static checks make of a text.
pub(crate) enum Standing {
    Valid,
    /// It parses, and fails a later check.
    Invalid(Diagnostic),
    Unparsable(Diagnostic),
}

impl Standing {
    pub(crate) fn of(parsed: &Result<Program, Diagnostic>) -> Self {
        match parsed.as_ref().map(Program::check) {
            Ok(Ok(())) => Self::Valid,
            Ok(Err(error)) => Self::Invalid(error),
            Err(error) => Self::Unparsable(error.clone()),
        }
    }

    pub(crate) fn error(&self) -> Option<&Diagnostic> {
        match self {
            Self::Valid => None,
            Self::Invalid(error) | Self::Unparsable(error) => Some(error),
        }
    }

    /// The error's [`wording`], which tells one check from another. It is empty for a valid program.
    pub(crate) fn complaint(&self) -> String {
        wording(self.error().map_or("", Diagnostic::message))
    }
}

/// A message without the program's own names, types and numbers.
pub(crate) fn wording(message: &str) -> String {
    let unquoted = message.split('`').step_by(2);
    unquoted.flat_map(str::chars).filter(|letter| !letter.is_ascii_digit()).collect()
}

/// One edit of a valid program. Most are to fail a check, and of those the one with the rarest
/// complaint is taken; some are not to parse, and the others are to stay valid.
pub(super) fn edit(parent: &Program, corpus: &Corpus, choices: &mut Choices) -> Option<String> {
    let (language, draft, lot) = (parent.language(), Draft::of(parent), choices.below(10));
    let edits = (0..ATTEMPTS).filter_map(|_| choices.edit(&draft, corpus));
    let rivals = edits.filter_map(|text| {
        let parsed = language.parse(&text);
        let standing = Standing::of(&parsed);
        let is_wanted = match standing {
            Standing::Unparsable(_) => lot == 0,
            Standing::Valid => (1..4).contains(&lot),
            Standing::Invalid(_) => lot >= 4,
        };
        let is_fair = || match &parsed {
            Ok(program) => is_promised(program),
            Err(_) => is_like(language, &text, parent),
        };
        (is_wanted && is_fair()).then(|| (corpus.complaints(&standing.complaint()), text))
    });
    rivals.take(2 * RIVALS).min_by_key(|&(count, _)| count).map(|(_, text)| text)
}

/// A text that does not parse is fair if it has only its parent's tokens, and as many outermost
/// brackets: a course may promise that every test is one S-expression.
fn is_like(language: &Language, text: &str, parent: &Program) -> bool {
    let words = |text: &str| -> Option<Vec<String>> {
        Some(language.tokens(text).ok()?.iter().map(|span| text[span.range()].to_owned()).collect())
    };
    let outline = |words: &[String]| {
        let depths = words.iter().scan(0, |depth, word| {
            *depth += i32::from(matches!(&**word, "(" | "[" | "{"));
            *depth -= i32::from(matches!(&**word, ")" | "]" | "}"));
            Some(*depth)
        });
        depths.filter(|&depth| depth <= 0).count()
    };
    words(text).zip(words(parent.text())).is_some_and(|(own, its)| {
        outline(&own) == outline(&its) && own.iter().all(|word| its.contains(word))
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_unparsable_class_program_is_still_one_s_expression() {
        let class = lockstep_oracle::language("class").expect("a known language");
        let parent = class.parse("((def x 1.0) x)").expect("it parses");
        let is_like = |text| super::is_like(class, text, &parent);
        assert!(is_like("((def x) x)"));
        assert!(!is_like("") && !is_like("(x) (x)") && !is_like("((def y) x)"));
    }
}
