//! Programs for parsers and type checkers: edits on both sides of each static check.

use lockstep_generators::{Draft, keeps_promises, laid_out};
use lockstep_oracle::{Diagnostic, Language, Program};

use super::corpus::Corpus;
use super::edits::{ATTEMPTS, Choices, RIVALS};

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

    /// The error's message without the program's own names, types and numbers, which tells one
    /// check from another. It is empty for a valid program.
    pub(crate) fn complaint(&self) -> String {
        let unquoted = self.error().map_or("", Diagnostic::message).split('`').step_by(2);
        unquoted.flat_map(str::chars).filter(|letter| !letter.is_ascii_digit()).collect()
    }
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
            Ok(program) => laid_out(program).is_some_and(|it| keeps_promises(&it)),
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
