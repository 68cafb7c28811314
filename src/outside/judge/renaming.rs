//! All that a trace has shown so far about a submission's names.
//!
//! Only pairs that are forced are recorded. Where several pairings would do, as among the equal
//! cells of a new array, the puzzle is kept until later states settle it.

use std::rc::Rc;

use lockstep_oracle::Term;
use serde_json::Value;

use super::compare::{Item, Mismatch, Puzzle, Walk, same_value};
use super::names::{Names, hash_of, spelling};

/// The guesses spent on looking for one solution to all open puzzles together. Past that, it is
/// enough that each has a solution of its own.
const GUESSES: usize = 2_000;

type Puzzles = Vec<(String, Puzzle)>;
type Checked<T> = Result<T, Option<Box<Mismatch>>>;

#[derive(Clone, Default)]
pub(super) struct Renaming {
    names: Names,
    open: Puzzles,
    open_hash: u64,
}

/// A state that matches.
pub(super) struct Match {
    /// `None` if the state shows nothing new.
    pub(super) renaming: Option<Renaming>,
    /// Whether nothing was left out.
    pub(super) whole: bool,
}

impl Renaming {
    /// Equal for two renamings that allow the same traces.
    pub(super) fn hash(&self) -> u64 {
        self.names.hash() ^ self.open_hash
    }

    /// Roughly in how many places two states differ. A name that has no partner yet fits any.
    pub(super) fn distance(&self, ours: &Term, theirs: &Value) -> usize {
        let known = |name: &Term| match name {
            Term::Name(namespace, name) => self.names.theirs(*namespace, &spelling(name)?).cloned(),
            Term::Leaf(name) => spelling(name),
            _ => None,
        };
        let within = |ours, theirs: Option<&Value>| theirs.map_or(0, |it| self.distance(ours, it));
        match (ours, theirs) {
            (Term::Leaf(leaf), _) => usize::from(!same_value(leaf, theirs)),
            (Term::Name(..), _) => {
                usize::from(known(ours).is_some_and(|it| Some(it) != spelling(theirs)))
            }
            (Term::Bag(items), Value::Array(given)) => items.len().abs_diff(given.len()),
            (Term::List(items), Value::Array(given)) => {
                // Stacks change at the front, so they are laid together at the back.
                let pairs = items.iter().rev().zip(given.iter().rev());
                let shared: usize = pairs.map(|(ours, theirs)| self.distance(ours, theirs)).sum();
                shared + items.len().abs_diff(given.len())
            }
            (Term::Record(parts), Value::Object(given)) => {
                parts.iter().map(|(key, part)| within(part, given.get(key.as_ref()))).sum()
            }
            (Term::Map(entries), Value::Object(given)) => {
                let entry = |key| given.get(&*known(key)?);
                let shared: usize =
                    entries.iter().map(|(key, part)| within(part, entry(key))).sum();
                shared + given.len().saturating_sub(entries.len())
            }
            _ => 1,
        }
    }

    /// Matches one more state.
    pub(super) fn extended(&self, ours: &Term, theirs: &Value) -> Checked<Match> {
        let mut names = self.names.clone();
        let mut walk = Walk::at("state", &mut names);
        walk.compare(ours, theirs)?;
        let Walk { puzzles, mut partial, .. } = walk;
        let mut open = settle(&mut names, puzzles, &mut partial)?;
        let whole = !partial;
        if names.len() == self.names.len() && open.iter().all(|new| self.open.contains(new)) {
            return Ok(Match { renaming: None, whole });
        }
        open.extend(self.open.iter().cloned());
        let open = settle(&mut names, open, &mut partial)?;
        if let Some((path, puzzle)) = open.first()
            && !solvable(&mut names, &open)
        {
            return Err(Some(unsolvable(&names, path, puzzle)));
        }
        let open_hash = if open.is_empty() { 0 } else { hash_of(format!("{open:?}")) };
        Ok(Match { renaming: Some(Self { names, open, open_hash }), whole })
    }
}

/// Pairs off every item that has only one possible partner, and gives the puzzles that remain.
fn settle(names: &mut Names, mut pending: Puzzles, partial: &mut bool) -> Checked<Puzzles> {
    loop {
        let known = names.len();
        let mut open = Puzzles::new();
        pending.reverse();
        while let Some((path, mut puzzle)) = pending.pop() {
            let before = puzzle.theirs.len();
            for theirs in std::mem::take(&mut puzzle.theirs) {
                let fitting = partners(names, &puzzle.ours, &theirs).take(2).collect();
                let index = match <Vec<usize>>::as_slice(&fitting) {
                    [] => return Err(Some(no_partner(names, &path, &puzzle, &theirs))),
                    [only] => *only,
                    _ => {
                        puzzle.theirs.push(theirs);
                        continue;
                    }
                };
                let mut walk = Walk::at(&path, names);
                walk.item(&puzzle.ours.remove(index), &theirs)?;
                *partial |= walk.partial;
                pending.extend(walk.puzzles);
            }
            match (puzzle.theirs.len(), (path, puzzle)) {
                (0, _) => {}
                (left, puzzle) if left < before => pending.push(puzzle),
                (_, puzzle) if open.contains(&puzzle) => {}
                (_, puzzle) => open.push(puzzle),
            }
        }
        if names.len() == known {
            return Ok(open);
        }
        pending = open;
    }
}

/// The positions of the items of ours that this one could be.
fn partners(
    names: &mut Names,
    ours: &[Rc<Item<Term>>],
    theirs: &Item<Value>,
) -> impl Iterator<Item = usize> {
    (0..ours.len()).filter(move |&index| {
        let known = names.len();
        let fits = Walk::trial(names).item(&ours[index], theirs).is_ok();
        names.truncate(known);
        fits
    })
}

fn solvable(names: &mut Names, open: &Puzzles) -> bool {
    let known = names.len();
    let puzzles = open.iter().map(|(_, puzzle)| puzzle.clone()).collect();
    let together = solve(names, puzzles, &mut GUESSES.clone());
    names.truncate(known);
    together.unwrap_or_else(|| open.iter().all(|(_, puzzle)| has_matching(names, puzzle)))
}

/// Backtracks over the pairings. `None` if the guesses run out.
fn solve(names: &mut Names, mut puzzles: Vec<Puzzle>, guesses: &mut usize) -> Option<bool> {
    puzzles.retain(|puzzle| !puzzle.theirs.is_empty());
    let Some(mut puzzle) = puzzles.pop() else { return Some(true) };
    let theirs = puzzle.theirs.remove(0);
    for index in 0..puzzle.ours.len() {
        let known = names.len();
        let mut walk = Walk::trial(names);
        if walk.item(&puzzle.ours[index], &theirs).is_ok() {
            *guesses = guesses.checked_sub(1 + puzzle.ours.len() / 64)?;
            let mut rest = puzzle.clone();
            rest.ours.remove(index);
            let inner = walk.puzzles.into_iter().map(|(_, inner)| inner);
            let remaining = puzzles.iter().cloned().chain([rest]).chain(inner).collect();
            if solve(names, remaining, guesses)? {
                return Some(true);
            }
        }
        names.truncate(known);
    }
    Some(false)
}

/// Whether each of their items can have a partner of its own, by augmenting paths.
fn has_matching(names: &mut Names, puzzle: &Puzzle) -> bool {
    /// The search is cubic, and a larger puzzle gets the benefit of the doubt.
    const LARGEST: usize = 300;

    fn place(
        item: usize,
        fits: &[Vec<usize>],
        owner: &mut [Option<usize>],
        tried: &mut [bool],
    ) -> bool {
        let free = fits[item].iter().copied().find(|&partner| owner[partner].is_none());
        let found = free.or_else(|| {
            fits[item].iter().copied().find(|&partner| {
                !std::mem::replace(&mut tried[partner], true)
                    && owner[partner].is_some_and(|other| place(other, fits, owner, tried))
            })
        });
        found.inspect(|&partner| owner[partner] = Some(item)).is_some()
    }

    let size = puzzle.ours.len();
    if size > LARGEST {
        return true;
    }
    let fits: Vec<Vec<usize>> =
        puzzle.theirs.iter().map(|item| partners(names, &puzzle.ours, item).collect()).collect();
    let mut owner = vec![None; size];
    (0..fits.len()).all(|item| place(item, &fits, &mut owner, &mut vec![false; size]))
}

/// Blames the partner with which the item agrees to the greatest depth.
fn no_partner(names: &mut Names, path: &str, puzzle: &Puzzle, item: &Item<Value>) -> Box<Mismatch> {
    let attempts = puzzle.ours.iter().filter_map(|ours| {
        let known = names.len();
        let mismatch = Walk::at(path, names).item(ours, item).err().flatten();
        names.truncate(known);
        mismatch
    });
    let nearest = attempts.min_by_key(|mismatch| std::cmp::Reverse(mismatch.path.len()));
    nearest.unwrap_or_else(|| unsolvable(names, path, puzzle))
}

fn unsolvable(names: &Names, path: &str, puzzle: &Puzzle) -> Box<Mismatch> {
    fn show<T>(items: &[Rc<Item<T>>], json: impl Fn(&T) -> Value) -> Value {
        let key = |item: &Item<T>| Some(spelling(&json(item.key.as_ref()?))?.to_string());
        let entries = items.iter().map(|item| Some((key(item)?, json(&item.value))));
        let object: Option<Value> = entries.collect();
        object.unwrap_or_else(|| items.iter().map(|item| json(&item.value)).collect())
    }
    Box::new(Mismatch {
        path: path.to_owned(),
        expected: show(&puzzle.ours, |term| names.translate(term)),
        got: show(&puzzle.theirs, Value::clone),
        why: "no one renaming makes these agree, here and in the earlier states".to_owned(),
    })
}

#[cfg(test)]
mod tests {
    use lockstep_oracle::{Namespace, Term};
    use serde_json::{Value, json};

    use super::Renaming;

    fn location(index: usize) -> Term {
        Term::Name(Namespace::Location, index.into())
    }

    fn store(values: impl IntoIterator<Item = Term>) -> Term {
        Term::Map(values.into_iter().enumerate().map(|(at, value)| (location(at), value)).collect())
    }

    fn numbers(values: &[i32]) -> Term {
        store(values.iter().map(|&value| Term::Leaf(value.into())))
    }

    /// How many of the states match, in order.
    fn matched(states: &[(Term, Value)]) -> usize {
        let mut renaming = Renaming::default();
        let mut extend = |(ours, theirs): &&(Term, Value)| {
            let found = renaming.extended(ours, theirs).ok();
            found.map(|found| found.renaming.map(|new| renaming = new)).is_some()
        };
        states.iter().take_while(|state| extend(state)).count()
    }

    #[test]
    fn equal_cells_stay_open_until_a_later_state_tells_them_apart() {
        let states = |last| {
            [
                (numbers(&[0, 0, 0]), json!({"a": 0, "b": 0, "c": 0})),
                (numbers(&[7, 0, 0]), json!({"a": 0, "b": 0, "c": 7})),
                (location(0), last),
            ]
        };
        assert_eq!(matched(&states(json!("c"))), 3);
        assert_eq!(matched(&states(json!("a"))), 2);
    }

    #[test]
    fn an_open_puzzle_still_binds_later_states() {
        let first = (numbers(&[0, 0, 1, 1]), json!({"a": 0, "b": 0, "c": 1, "d": 1}));
        assert_eq!(matched(&[first.clone(), (location(0), json!("b"))]), 2);
        assert_eq!(matched(&[first, (location(0), json!("c"))]), 1);
    }

    #[test]
    fn two_names_cannot_share_a_partner() {
        let pair = Term::List(vec![location(0), location(1)]);
        assert_eq!(matched(&[(pair.clone(), json!([5, "5"]))]), 0);
        assert_eq!(matched(&[(pair, json!([5, 6]))]), 1);
    }

    #[test]
    fn one_cycle_is_not_two() {
        let ring = store([1, 2, 3, 0].map(location));
        assert_eq!(matched(&[(ring.clone(), json!({"a": "c", "b": "d", "c": "b", "d": "a"}))]), 1);
        assert_eq!(matched(&[(ring, json!({"a": "b", "b": "a", "c": "d", "d": "c"}))]), 0);
    }

    #[test]
    fn a_lost_store_among_many_equal_cells_is_found() {
        let mut values = [0; 40];
        values[17] = 1;
        let zeros: Value = (0..40).map(|cell| (format!("c{cell}"), 0)).collect();
        assert_eq!(matched(&[(numbers(&[0; 40]), zeros.clone())]), 1);
        assert_eq!(matched(&[(numbers(&values), zeros)]), 0);
    }

    #[test]
    fn a_bag_has_any_order_but_all_of_its_items() {
        let bag = Term::Bag([1, 1, 2].map(|value| Term::Leaf(value.into())).into());
        assert_eq!(matched(&[(bag.clone(), json!([2, 1, 1]))]), 1);
        assert_eq!(matched(&[(bag.clone(), json!([2, 2, 1]))]), 0);
        assert_eq!(matched(&[(bag, json!([2, 1]))]), 0);
    }
}
