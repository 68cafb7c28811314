//! The last pass, on the tokens of the target language, which takes out what lowering added.
//!
//! It knows only that brackets nest. Most of its candidates do not parse, and finding that out
//! takes microseconds.

use std::ops::Range;

use arbitrary::Unstructured;
use lockstep_oracle::Program;
use rustc_hash::FxHashSet;

use crate::lower::lowering;
use crate::{Draft, edit, laid_out, promises};

/// The most tokens or bracketed groups in a row that one edit deletes.
const LONGEST_RUN: usize = 10;

/// Beyond this, a program is left as it is: the work grows with the square of its length.
const LONGEST_PROGRAM: usize = 1_500;

/// A program that no pass can shorten is edited at random, this many times in a round, until so many
/// rounds in a row have gained nothing. That is worth doing only to one that is short already.
const EDITS: usize = 250;
const WANDERINGS: usize = 4;
const LONGEST_WANDERER: usize = 200;

/// A program with fewer tokens for which `keep` still holds, after asking it about `attempts`
/// times at most. If the first program passes `check`, so does every one that `keep` is asked about.
/// The result is laid out for reading.
pub fn reduce(start: Program, attempts: usize, mut keep: impl FnMut(&Program) -> bool) -> Program {
    let is_checked = start.check().is_ok();
    let words = words(&start);
    let essential = lowering(start.language()).map(|lowering| lowering.essential());
    let mut reducer = Reducer {
        essential: essential.filter(|&phrase| words.join(" ").contains(phrase)).unwrap_or(""),
        words,
        best: start,
        is_checked,
        attempts,
        tried: FxHashSet::default(),
        keep: &mut keep,
    };
    if reducer.words.len() < LONGEST_PROGRAM {
        reducer.descend();
    }
    reducer.leave_corner();
    reducer.plain_names();
    laid_out(&reducer.best).unwrap_or(reducer.best)
}

fn words(program: &Program) -> Vec<String> {
    promises::words(program).into_iter().map(str::to_owned).collect()
}

fn opens(word: &str) -> bool {
    matches!(word, "(" | "[" | "{" | Draft::INDENT)
}

fn closes(word: &str) -> bool {
    matches!(word, ")" | "]" | "}" | Draft::DEDENT)
}

fn is_name(word: &str) -> bool {
    word.starts_with(char::is_alphabetic)
}

fn capitals(words: &[impl AsRef<str>]) -> usize {
    words.iter().filter(|word| word.as_ref().starts_with(char::is_uppercase)).count()
}

/// Stretches of the present words, to be joined into a candidate.
type Pieces = Vec<Range<usize>>;

struct Reducer<'k> {
    best: Program,
    words: Vec<String>,
    is_checked: bool,
    essential: &'static str,
    attempts: usize,
    tried: FxHashSet<String>,
    keep: &'k mut dyn FnMut(&Program) -> bool,
}

impl Reducer<'_> {
    /// Runs every pass until none gains.
    fn descend(&mut self) {
        let passes = [
            Self::delete,
            Self::unwrap,
            Self::hoist,
            Self::substitute,
            Self::delete_pair,
            Self::atomise,
            Self::excavate,
        ];
        let mut length = usize::MAX;
        while self.words.len() < length {
            length = self.words.len();
            for pass in passes {
                let mut at = 0;
                while at < self.words.len() && self.attempts > 0 {
                    at += usize::from(!pass(self, at));
                }
            }
        }
    }

    /// Wanders and descends by turns. Changes that have led to no gain are taken back.
    fn leave_corner(&mut self) {
        let (mut random, mut fruitless) = (fastrand::Rng::with_seed(0), 0);
        let mut shortest = self.best.text().to_owned();
        while self.attempts > 0 && self.words.len() < LONGEST_WANDERER && fruitless < WANDERINGS {
            let length = self.words.len();
            if self.wander(&mut random) {
                self.descend();
            }
            fruitless += 1;
            if self.words.len() < length {
                (shortest, fruitless) = (self.best.text().to_owned(), 0);
            }
        }
        if let Ok(program) = self.best.language().parse(&shortest) {
            (self.words, self.best) = (words(&program), program);
        }
    }

    /// Replaces a bracket by one of the last few names before it.
    fn atomise(&mut self, start: usize) -> bool {
        let (all, end) = (self.words.len(), self.ends(start).first().copied());
        let Some(end) = end.filter(|_| opens(&self.words[start])) else { return false };
        let names: Vec<usize> =
            (0..start).rev().filter(|&at| is_name(&self.words[at])).take(3).collect();
        names.into_iter().any(|at| self.offer(vec![0..start, at..at + 1, end..all]))
    }

    /// Replaces all that a short bracket holds by the end of what one deep inside it holds, such as
    /// a program by the body of a method. One of its own items may stay, to define a parameter.
    fn excavate(&mut self, start: usize) -> bool {
        let (all, end) = (self.words.len(), self.ends(start).first().copied());
        let Some(end) = end.filter(|&end| opens(&self.words[start]) && end - start < 80) else {
            return false;
        };
        (start + 2..end - 1).any(|from| {
            let to = self.ends(from).last().copied().filter(|&to| to < end - 1);
            let Some(to) = to.filter(|_| opens(&self.words[from])) else { return false };
            let mut heads = [Pieces::new()].into_iter().chain(self.definitions(start, from..to));
            heads.any(|mut pieces| {
                pieces.insert(0, 0..start + 1);
                pieces.extend([from..to, end - 1..all]);
                self.offer(pieces)
            })
        })
    }

    /// In a short program, each item of a bracket, with a name that it brings in changed to one
    /// that the `body` has.
    fn definitions(&self, bracket: usize, body: Range<usize>) -> Vec<Pieces> {
        let bounds: Vec<usize> = [bracket + 1].into_iter().chain(self.ends(bracket + 1)).collect();
        let mut found = Vec::new();
        for item in bounds.windows(2).filter(|_| self.words.len() < 80).map(|it| it[0]..it[1]) {
            for own in item.clone().take(3).filter(|&at| is_name(&self.words[at])) {
                let names = body.clone().filter(|&at| is_name(&self.words[at]));
                found.extend(names.map(|at| vec![item.start..own, at..at + 1, own + 1..item.end]));
            }
        }
        found
    }

    /// Takes any edit that makes the program no longer, and says whether there was one. Another
    /// name or order gains nothing itself, but may leave something unused.
    fn wander(&mut self, random: &mut fastrand::Rng) -> bool {
        let (mut draft, mut has_moved, mut bytes) = (Draft::of(&self.best), false, [0; 96]);
        for _ in 0..EDITS {
            random.fill(&mut bytes);
            let Some(text) = edit(&draft, &draft, Unstructured::new(&bytes)) else { continue };
            let spans = self.best.language().tokens(&text).unwrap_or_default();
            let words: Vec<&str> = spans.iter().map(|span| &text[span.range()]).collect();
            let size = (words.len(), words.iter().map(|word| word.len()).sum::<usize>());
            let fits = size <= (self.words.len(), self.words.iter().map(String::len).sum());
            // A variable that is named after a class would only puzzle the reader.
            let is_plain = capitals(&words) <= capitals(&self.words);
            if fits && is_plain && self.attempts > 0 && self.offer_text(words.join(" ") + " ") {
                (draft, has_moved) = (Draft::of(&self.best), true);
            }
        }
        has_moved
    }

    /// The ends of the balanced runs that start here, shortest first.
    fn ends(&self, start: usize) -> Vec<usize> {
        let (mut ends, mut depth) = (Vec::new(), 0usize);
        for (at, word) in self.words.iter().enumerate().skip(start) {
            if closes(word) && depth == 0 || ends.len() == LONGEST_RUN {
                break;
            }
            depth = depth + usize::from(opens(word)) - usize::from(closes(word));
            if depth == 0 {
                ends.push(at + 1);
            }
        }
        ends
    }

    fn delete(&mut self, start: usize) -> bool {
        let all = self.words.len();
        self.ends(start).into_iter().rev().any(|end| self.offer(vec![0..start, end..all]))
    }

    /// Replaces a run that ends in a bracket by the end of what the bracket holds, or by one
    /// thing from it.
    fn unwrap(&mut self, start: usize) -> bool {
        let (all, mut open) = (self.words.len(), start);
        for end in self.ends(start).into_iter().take(5) {
            let inner: Vec<usize> = [open + 1].into_iter().chain(self.ends(open + 1)).collect();
            let tails = inner.iter().map(|&from| from..end - 1);
            let items = inner.windows(2).map(|pair| pair[0]..pair[1]).filter(|_| open == start);
            if opens(&self.words[open])
                && tails.chain(items).any(|kept| self.offer(vec![0..start, kept, end..all]))
            {
                return true;
            }
            open = end;
        }
        false
    }

    /// Replaces an item, or the last few items of a list, by a bracket or a word from inside them.
    fn hoist(&mut self, start: usize) -> bool {
        let (all, ends) = (self.words.len(), self.ends(start));
        let rest = ends.last().filter(|_| (2..4).contains(&ends.len()));
        for &end in ends.first().into_iter().chain(rest).filter(|&&end| end - start < 60) {
            for inner in (start + 1..end).take(if opens(&self.words[start]) { 40 } else { 0 }) {
                let is_item = opens(&self.words[inner]) || end - start < 9;
                let item = self.ends(inner).first().map(|&stop| inner..stop).filter(|_| is_item);
                if item.is_some_and(|item| self.offer(vec![0..start, item, end..all])) {
                    return true;
                }
            }
        }
        false
    }

    /// Gives names with a serial number, such as `tB`, a letter that is free.
    fn plain_names(&mut self) {
        for at in 0..self.words.len() {
            let old = self.words[at].clone();
            let stem = old.trim_end_matches(|letter: char| letter.is_ascii_uppercase());
            if stem.is_empty() || stem == old || !stem.bytes().all(|byte| byte.is_ascii_lowercase())
            {
                continue;
            }
            let mut letters = [stem]
                .into_iter()
                .filter(|&stem| stem != "t")
                .chain("x y z a b c d e i j p q r w".split(' '));
            let Some(new) = letters.find(|&new| self.words.iter().all(|word| word != new)) else {
                return;
            };
            let renamed: Vec<&str> =
                self.words.iter().map(|word| if *word == old { new } else { word }).collect();
            self.attempts += 1;
            self.offer_text(renamed.join(" "));
        }
    }

    /// Takes a run such as `int x = e;` or `(def x e)` for a definition: deletes it, and puts `e`,
    /// or another name, where `x` is used.
    fn substitute(&mut self, start: usize) -> bool {
        for end in self.ends(start).into_iter().filter(|end| (3..16).contains(&(end - start))) {
            let is_wrapped = closes(&self.words[end - 1]) && opens(&self.words[start])
                || matches!(&*self.words[end - 1], ";" | Draft::LINE_END);
            for name in (start..end.min(start + 3)).filter(|_| is_wrapped) {
                let value = name
                    + 1
                    + usize::from(self.words.get(name + 1).is_some_and(|word| word.ends_with('=')))
                    ..end - 1;
                let uses: Vec<usize> =
                    self.mentions(name).filter(|at| !(start..end).contains(at)).collect();
                if uses.is_empty() || value.is_empty() {
                    continue;
                }
                let others = (0..self.words.len())
                    .filter(|&at| self.is_first_mention(at) && at != name)
                    .map(|at| at..at + 1);
                let replacements: Vec<_> = [value]
                    .into_iter()
                    .chain(others.filter(|_| uses.len() < 4 && name == start + 2))
                    .collect();
                if replacements
                    .into_iter()
                    .any(|value| self.offer(self.replaced(start..end, &uses, &value)))
                {
                    return true;
                }
            }
        }
        false
    }

    /// Deletes the last items of two lists at once, such as a parameter and its argument.
    fn delete_pair(&mut self, start: usize) -> bool {
        let all = self.words.len();
        let is_last_item = |end: usize| self.words.get(end).is_some_and(|word| closes(word));
        let words = &self.words;
        let items = move |from: usize| {
            (from + 1..from + 3)
                .filter(move |&end| {
                    is_last_item(end) && !closes(&words[end - 1]) && !opens(&words[end - 1])
                })
                .map(move |end| from..end)
        };
        let pairs: Vec<Pieces> = items(start)
            .flat_map(|first| {
                (first.end..all).flat_map(items).map(move |second| {
                    vec![0..first.start, first.end..second.start, second.end..all]
                })
            })
            .collect();
        all < 150 && pairs.into_iter().any(|pieces| self.offer(pieces))
    }

    fn mentions(&self, name: usize) -> impl Iterator<Item = usize> {
        let word = &self.words[name];
        (0..self.words.len()).filter(move |&at| is_name(word) && self.words[at] == *word)
    }

    fn is_first_mention(&self, at: usize) -> bool {
        self.mentions(at).next() == Some(at)
    }

    fn replaced(&self, deleted: Range<usize>, uses: &[usize], value: &Range<usize>) -> Pieces {
        let mut pieces = Pieces::new();
        for at in (0..self.words.len()).filter(|at| !deleted.contains(at)) {
            pieces.push(if uses.contains(&at) { value.clone() } else { at..at + 1 });
        }
        pieces
    }

    fn offer(&mut self, pieces: Pieces) -> bool {
        if self.attempts == 0
            || pieces.iter().map(ExactSizeIterator::len).sum::<usize>() >= self.words.len()
        {
            return false;
        }
        let mut text = String::with_capacity(self.best.text().len());
        pieces
            .into_iter()
            .flat_map(|piece| &self.words[piece])
            .for_each(|word| text.extend([word, " "]));
        self.offer_text(text)
    }

    fn offer_text(&mut self, text: String) -> bool {
        let Ok(candidate) = self.best.language().parse(&text) else { return false };
        if !text.contains(self.essential)
            || self.is_checked && candidate.check().is_err()
            || !self.tried.insert(text)
        {
            return false;
        }
        self.attempts -= 1;
        let stays = (self.keep)(&candidate);
        if stays {
            (self.words, self.best) = (words(&candidate), candidate);
        }
        stays
    }
}
