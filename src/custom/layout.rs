//! Between a text and its flat form: tokens alone, with lines and indentation as tokens too.
//!
//! Edits and the shrinker work on the flat form, so they cannot spoil a layout that matters. It is
//! laid out again in the manner of the seeds.

use std::collections::{BTreeMap, HashMap};

use lockstep_generators::Draft;

use super::lexer::{Lexer, Shape, ends};

/// A longer bracket is broken over lines, if the seeds do that.
const WIDTH: usize = 64;

/// A token, or any of its shape.
#[derive(PartialEq, Eq, Hash)]
enum Side<'w> {
    Exactly(&'w str),
    Any(Shape),
}

pub(super) struct Layout {
    lexer: &'static Lexer,
    /// Whether lines are kept. If not, semicolons and braces say where they end.
    keeps_lines: bool,
    wraps: bool,
    indent: &'static str,
    /// Words such as `else` and `end`, which carry on the statement of the block before them.
    sequels: Vec<&'static str>,
    /// How much more often two tokens touch than not.
    touching: HashMap<(Side<'static>, Side<'static>), i32>,
}

/// A token of a text.
struct Placed<'t> {
    word: &'t str,
    touches: bool,
    /// If it is the first of its line.
    indent: Option<&'t str>,
    /// The innermost bracket that is open before it.
    within: Option<&'t str>,
}

fn placed<'t>(lexer: &Lexer, text: &'t str) -> Vec<Placed<'t>> {
    let (mut end, mut open) = (0, Vec::new());
    let place = |range: std::ops::Range<usize>| {
        let (word, gap) = (&text[range.clone()], &text[end..range.start]);
        let line = gap.rsplit_once('\n').map(|(_, line)| line).or((end == 0).then_some(gap));
        let indent = line.map(|line| &line[..line.len() - line.trim_start().len()]);
        let placed = Placed { word, touches: gap.is_empty(), indent, within: open.last().copied() };
        match Shape::of(word) {
            Shape::Open => open.push(word),
            Shape::Close => drop(open.pop()),
            _ => {}
        }
        end = range.end;
        placed
    };
    lexer.tokens(text).into_iter().map(place).collect()
}

/// The ways of looking at two neighbours, the most exact first.
fn views<'w>(left: &'w str, right: &'w str) -> [(Side<'w>, Side<'w>); 3] {
    let [exact, any] = [Side::Exactly, |word| Side::Any(Shape::of(word))];
    let loose = [(exact(left), any(right)), (any(left), exact(right))];
    let [first, second] = loose;
    match Shape::of(left) {
        Shape::Sign | Shape::Open => [(exact(left), exact(right)), first, second],
        _ => [(exact(left), exact(right)), second, first],
    }
}

impl Layout {
    /// The likelier of the two layouts that the seeds may have, and then the other.
    pub(super) fn guesses(lexer: &'static Lexer, seeds: &[&'static str]) -> [Self; 2] {
        let seeds: Vec<_> = seeds.iter().map(|seed| placed(lexer, seed)).collect();
        let pairs = || seeds.iter().flat_map(|seed| seed.windows(2));
        let breaks = pairs().filter(|pair| pair[1].indent.is_some());
        let (inner, outer): (Vec<_>, Vec<_>) =
            breaks.partition(|pair| matches!(pair[1].within, Some("(" | "[")));
        let punctuated = outer.iter().filter(|pair| matches!(pair[0].word, ";" | "{" | "}"));
        let is_free = punctuated.count() * 5 >= outer.len() * 4
            && pairs().any(|pair| pair[1].word == ";" && pair[1].within == Some("{"));
        let indents = outer.iter().filter_map(|pair| pair[1].indent).filter(|it| !it.is_empty());
        let indent = indents.min_by_key(|it| it.len()).unwrap_or("  ");
        [!is_free, is_free].map(|keeps_lines| {
            let mut touching = HashMap::new();
            for pair in pairs().filter(|pair| pair[1].indent.is_none()) {
                for view in views(pair[0].word, pair[1].word) {
                    *touching.entry(view).or_default() += if pair[1].touches { 1 } else { -1 };
                }
            }
            let (wraps, sequels) = (keeps_lines && !inner.is_empty(), sequels(&seeds));
            Self { lexer, keeps_lines, wraps, indent, sequels, touching }
        })
    }

    /// The flat form, with a space between each two tokens.
    pub(super) fn flatten(&self, text: &str) -> String {
        let (mut words, mut depths) = (Vec::new(), vec![0]);
        let last = Placed { word: "", touches: false, indent: Some(""), within: None };
        for Placed { word, indent, within, .. } in
            placed(self.lexer, text).into_iter().chain([last])
        {
            match (indent.filter(|_| self.keeps_lines).map(str::len), within) {
                (Some(_), Some("{")) if words.last() != Some(&"{") => words.push(Draft::LINE_END),
                (Some(depth), None) => {
                    if !words.is_empty() && Some(&depth) <= depths.last() {
                        words.push(Draft::LINE_END);
                    }
                    while depths.pop_if(|open| depth < *open).is_some() {
                        words.push(Draft::DEDENT);
                        if Some(&depth) < depths.last() || !self.sequels.contains(&word) {
                            words.push(Draft::LINE_END);
                        }
                    }
                    if Some(&depth) > depths.last() {
                        depths.push(depth);
                        words.push(Draft::INDENT);
                    }
                }
                _ => {}
            }
            words.push(word);
        }
        words.join(" ").trim_end().to_owned()
    }

    /// The text that these tokens of a flat form stand for.
    pub(super) fn render(&self, words: &[&str]) -> String {
        let ends = ends(words);
        // For each open bracket: itself, where it ends, and whether it spans lines.
        let mut open: Vec<(&str, usize, bool)> = Vec::new();
        let (mut text, mut is_due) = (String::new(), true);
        for (at, &word) in words.iter().enumerate() {
            let closed = open.pop_if(|(_, end, _)| *end == at + 1);
            let before = at.checked_sub(1).map_or("", |before| words[before]);
            let is_listed = matches!(open.last(), Some(("(" | "[", _, true)))
                && closed.is_none()
                && (word == "(" || before == ")");
            let ends_block = !self.keeps_lines && matches!(closed, Some(("{", _, true)));
            if matches!(word, Draft::LINE_END | Draft::INDENT | Draft::DEDENT) {
                is_due = true;
            } else {
                let touches = self.touches(before, word);
                if is_due || ends_block || is_listed && !touches {
                    text.extend((!text.is_empty()).then_some('\n'));
                    text += &self.indent.repeat(open.iter().filter(|(.., spans)| *spans).count());
                } else if !touches {
                    text.push(' ');
                }
                text += word;
                let is_followed = matches!(words.get(at + 1), Some(&(";" | "," | ")")));
                let is_statement = matches!(open.last(), None | Some(("{", ..)));
                is_due =
                    ends_block && !is_followed || !self.keeps_lines && word == ";" && is_statement;
            }
            if ends[at] > at + 1 {
                let spans = self.spans_lines(&words[at..ends[at]]);
                open.push((word, ends[at], spans));
                is_due |= spans && word == "{";
            }
        }
        text + "\n"
    }

    fn spans_lines(&self, bracket: &[&str]) -> bool {
        match bracket[0] {
            Draft::INDENT => true,
            "{" if self.keeps_lines => bracket.contains(&Draft::LINE_END),
            "{" => bracket.contains(&";"),
            _ => self.wraps && bracket.iter().map(|word| word.len() + 1).sum::<usize>() > WIDTH,
        }
    }

    fn touches(&self, left: &str, right: &str) -> bool {
        let is_atom = |word| matches!(Shape::of(word), Shape::Word | Shape::Number);
        let is_operator = |word: &str| Shape::of(word) == Shape::Sign && !matches!(word, "," | ";");
        let would_merge = is_atom(left) && is_atom(right)
            || is_operator(left) && (is_operator(right) || right.starts_with('-'));
        let touching: &HashMap<(Side<'_>, Side<'_>), i32> = &self.touching;
        let habit = views(left, right).iter().find_map(|view| touching.get(view));
        let usual = matches!(left, "(" | "[") || matches!(right, ")" | "]" | "," | ";");
        !would_merge && habit.map_or(usual, |&more| more > 0)
    }
}

/// The words that start a line only where a block has just ended, in more than one place.
fn sequels<'t>(seeds: &[Vec<Placed<'t>>]) -> Vec<&'t str> {
    let mut starts: BTreeMap<&str, Vec<bool>> = BTreeMap::new();
    for seed in seeds {
        let mut depth = 0;
        for token in seed.iter().filter(|token| token.within.is_none()) {
            let Some(indent) = token.indent else { continue };
            let has_dedented = indent.len() < std::mem::replace(&mut depth, indent.len());
            starts.entry(token.word).or_default().push(has_dedented);
        }
    }
    starts.retain(|_, places| places.len() > 1 && !places.contains(&false));
    starts.into_keys().collect()
}

#[cfg(test)]
mod tests {
    use super::{Layout, Lexer};

    /// The flat form of a seed, which must lay out as the seed again.
    fn flat(seed: &'static str) -> String {
        let lexer = Box::leak(Box::new(Lexer::learn(&[seed], None)));
        let [layout, _] = Layout::guesses(lexer, &[seed]);
        let flat = layout.flatten(seed);
        assert_eq!(layout.render(&lexer.words(&flat)), seed);
        flat
    }

    #[test]
    fn each_style_of_layout_comes_back() {
        assert_eq!(
            flat("f(a):\n\tif a:\n\t\tg(-a)\nf(1)\n"),
            "f ( a ) : ⇥ if a : ⇥ g ( - a ) ⏎ ⇤ ⏎ ⇤ ⏎ f ( 1 ) ⏎"
        );
        assert_eq!(flat("do\n  do\n    x\n  end\nend\n"), "do ⇥ do ⇥ x ⏎ ⇤ end ⏎ ⇤ end ⏎");
        assert_eq!(flat("  push 1\nagain:\n  pop\n"), "⇥ push 1 ⏎ ⇤ ⏎ again : ⇥ pop ⏎ ⇤ ⏎");
        assert_eq!(flat("if a {\n  b.c = 1\n}\nd\n"), "if a { b . c = 1 ⏎ } ⏎ d ⏎");
        assert_eq!(flat("for (a; b) {\n  c[0]++;\n}\n"), "for ( a ; b ) { c [ 0 ] ++ ; }");
    }
}
