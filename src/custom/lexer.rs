//! The tokens of a language whose grammar is unknown, going by the habits of its seeds.

use std::ops::Range;

use lockstep_generators::Draft;
use serde::{Deserialize, Serialize};

/// Comments that are recognised without being declared, if a line of a seed starts with one.
const USUAL_COMMENTS: [(&str, &str); 9] = [
    ("//", "\n"),
    ("#", "\n"),
    (";", "\n"),
    ("--", "\n"),
    ("%", "\n"),
    ("/*", "*/"),
    ("(*", "*)"),
    ("{-", "-}"),
    ("#|", "|#"),
];

/// What a token looks like.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Word,
    Number,
    Quoted,
    Open,
    Close,
    /// An operator or a separator.
    Sign,
}

impl Shape {
    pub(super) fn of(token: &str) -> Self {
        match token.as_bytes() {
            [b'(' | b'[' | b'{'] => Self::Open,
            [b')' | b']' | b'}'] => Self::Close,
            [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => Self::Number,
            [b'"' | b'\'', _, ..] => Self::Quoted,
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => Self::Word,
            _ if token == Draft::INDENT => Self::Open,
            _ if token == Draft::DEDENT => Self::Close,
            _ if token.contains(is_letter) => Self::Word,
            _ => Self::Sign,
        }
    }
}

/// For each token, the position after it or, for an opening bracket, after its partner. A bracket
/// without a partner is a token like any other.
pub(super) fn ends(words: &[&str]) -> Vec<usize> {
    let (mut ends, mut open): (Vec<usize>, _) = ((1..=words.len()).collect(), Vec::new());
    for (at, word) in words.iter().enumerate() {
        match Shape::of(word) {
            Shape::Open => open.push(at),
            Shape::Close => open.pop().into_iter().for_each(|start| ends[start] = at + 1),
            _ => {}
        }
    }
    ends
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Lexer {
    /// What opens each kind of comment, and what closes it.
    comments: Vec<(String, String)>,
    /// Whether `'` encloses text.
    apostrophes_quote: bool,
    /// Whether `a-b` is one name.
    hyphens_join: bool,
}

fn is_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn is_symbol(letter: char) -> bool {
    letter.is_ascii_punctuation() && !"()[]{},;\"'_".contains(letter)
}

impl Lexer {
    pub(super) fn learn(seeds: &[&str], comments: Option<Vec<(String, String)>>) -> Self {
        let lines = || seeds.iter().flat_map(|seed| seed.lines());
        let starts_a_line = |open: &str| {
            let mut rests = lines().filter_map(|line| line.trim_start().strip_prefix(open));
            rests.any(|rest| rest.starts_with(char::is_whitespace) || rest.starts_with(open))
        };
        let usual = USUAL_COMMENTS.iter().filter(|(open, _)| starts_a_line(open));
        let usual = usual.map(|&(open, close)| (open.to_owned(), close.to_owned()));
        let mut lexer = Self { comments: comments.unwrap_or(usual.collect()), ..Self::default() };
        lexer.comments.sort_by_key(|(open, _)| std::cmp::Reverse(open.len()));

        // They quote if reading them so leaves none over.
        lexer.apostrophes_quote = true;
        lexer.apostrophes_quote = lines().all(|line| !lexer.words(line).contains(&"'"));
        // In `n-m` each part is also used alone, and in `make-point` some part is not.
        let joining = Self { hyphens_join: true, ..lexer.clone() };
        let words: Vec<&str> = seeds.iter().flat_map(|seed| joining.words(seed)).collect();
        let compounds = words.iter().filter(|it| Shape::of(it) == Shape::Word && it.contains('-'));
        let (sums, names): (Vec<&str>, Vec<&str>) =
            compounds.partition(|it| it.split('-').all(|part| words.contains(&part)));
        lexer.hyphens_join = names.len() > sums.len();
        lexer
    }

    pub(super) fn words<'t>(&self, text: &'t str) -> Vec<&'t str> {
        self.tokens(text).into_iter().map(|range| &text[range]).collect()
    }

    pub(super) fn tokens(&self, text: &str) -> Vec<Range<usize>> {
        let (mut tokens, mut at) = (Vec::new(), 0);
        while let Some(first) = text[at..].chars().next() {
            let rest = &text[at..];
            if first.is_whitespace() {
                at += first.len_utf8();
            } else if let Some((open, close)) = self.comment(rest) {
                let inside = rest[open.len()..].find(close.as_str());
                at += inside.map_or(rest.len(), |inside| open.len() + inside + close.len());
            } else {
                let follows_operand = text[..at].ends_with(|it| is_letter(it) || ")]".contains(it));
                let length = self.length(rest, first, follows_operand);
                tokens.push(at..at + length);
                at += length;
            }
        }
        tokens
    }

    fn comment(&self, rest: &str) -> Option<&(String, String)> {
        self.comments.iter().find(|(open, _)| rest.starts_with(open.as_str()))
    }

    /// Of the token that `rest` starts with.
    fn length(&self, rest: &str, first: char, follows_operand: bool) -> usize {
        let second = rest[first.len_utf8()..].chars().next().unwrap_or(' ');
        // As far as each character, between its neighbours, belongs.
        let run = |belongs: &dyn Fn(char, char, &str) -> bool| {
            let (mut before, mut length) = (first, first.len_utf8());
            for letter in rest[length..].chars() {
                if !belongs(before, letter, &rest[length + letter.len_utf8()..]) {
                    break;
                }
                (before, length) = (letter, length + letter.len_utf8());
            }
            length
        };
        let is_negative = first == '-' && second.is_ascii_digit() && !follows_operand;
        let has_sigil = "#$@".contains(first) && second.is_alphabetic() && !follows_operand;
        if first.is_ascii_digit() || is_negative {
            run(&|before, letter, after| {
                let is_inner = letter == '.' || "eE".contains(before) && "+-".contains(letter);
                is_letter(letter) || is_inner && after.starts_with(|it: char| it.is_ascii_digit())
            })
        } else if is_letter(first) || has_sigil {
            run(&|_, letter, after| match letter {
                '-' => self.hyphens_join && after.starts_with(char::is_alphabetic),
                '?' | '!' => after.starts_with([' ', ')']),
                _ => is_letter(letter),
            })
        } else if first == '"' || first == '\'' && self.apostrophes_quote {
            quoted(rest, first).unwrap_or(1)
        } else if is_symbol(first) {
            let symbols = run(&|_, letter, _| is_symbol(letter));
            (1..symbols).find(|&at| self.comment(&rest[at..]).is_some()).unwrap_or(symbols)
        } else {
            run(&|_, letter, _| first == ';' && letter == ';')
        }
    }
}

/// The length of a string that ends on its own line.
fn quoted(rest: &str, quote: char) -> Option<usize> {
    let mut letters = rest.char_indices().skip(1);
    loop {
        match letters.next()? {
            (_, '\n') => return None,
            (_, '\\') => drop(letters.next()),
            (at, letter) if letter == quote => return Some(at + 1),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Lexer;

    #[test]
    fn the_seeds_decide_what_a_token_is() {
        let spaced = |seed| Lexer::learn(&[seed], None).words(seed).join("·");
        assert_eq!(
            spaced(";; a list\n(set-car! xs '(-1.5e-3 #t))"),
            "(·set-car!·xs·'·(·-1.5e-3·#t·)·)"
        );
        assert_eq!(
            spaced("# n\nm = n-m-1 <= f(n, 'a #b') # too\n\"é\\\"\" \"open"),
            "m·=·n·-·m·-·1·<=·f·(·n·,·'a #b'·)·\"é\\\"\"·\"·open"
        );
    }
}
