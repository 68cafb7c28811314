//! Snippets of CoreJava, in which faults are written.
//!
//! `$n` is a variable that holds an int. `$t`, `$u` and `$v` become names that nothing else has.

use super::Lowerer;
use crate::lower::text::Piece;
use crate::portable::Name;

/// The classes that snippets may use. Each needs at most those before it.
const HELPERS: &[(&str, &str)] = &[
    ("Box", "class Box extends Object{int it#int add(int w){w=w+this.it;w}};"),
    ("Crate", "class Crate extends Box{bool lid#int add(int wB){wB}};"),
    ("Chest", "class Chest extends Crate{Crate inner#};"),
    ("Vault", "class Vault extends Chest{#};"),
];

pub(super) fn helper_classes(count: usize) -> String {
    HELPERS[..count].iter().map(|&(_, class)| class).collect()
}

impl Lowerer<'_> {
    pub(super) fn expand(&mut self, snippet: &str, number: Name) {
        let needed = HELPERS.iter().rposition(|(name, _)| snippet.contains(name));
        self.helpers = self.helpers.max(needed.map_or(0, |last| last + 1));
        let mut fresh = [None; 3];
        let mut pieces = snippet.split('$');
        self.put(pieces.next().unwrap_or_default());
        for piece in pieces {
            let (letter, rest) = piece.split_at(1);
            let name = match "tuv".find(letter) {
                Some(index) => *fresh[index].get_or_insert_with(|| self.fresh()),
                None => number,
            };
            name.put(&mut self.text);
            self.put(rest);
        }
    }
}
