//! Walking the reference's state and a submission's side by side.

use std::collections::HashMap;
use std::rc::Rc;

use lockstep_oracle::{Term, answers_match};
use serde_json::{Map, Value};

use super::names::{Names, Spelling, noun, spelling};

/// The first place at which two states differ.
pub(super) struct Mismatch {
    /// From the state's root, such as `.kont[0].env.x`.
    pub(super) path: String,
    pub(super) expected: Value,
    pub(super) got: Value,
    pub(super) why: String,
}

/// Unordered items that the walk cannot pair off: the elements of a bag, or the entries of a map
/// whose keys are new names. Each of theirs must be a different one of ours.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Puzzle {
    pub(super) ours: Vec<Rc<Item<Term>>>,
    pub(super) theirs: Vec<Rc<Item<Value>>>,
}

#[derive(Debug, PartialEq)]
pub(super) struct Item<T> {
    pub(super) key: Option<T>,
    pub(super) value: T,
}

type Compared = Result<(), Option<Box<Mismatch>>>;

/// One step down from a value to a part of it.
enum Turn {
    Key(String),
    Index(usize),
}

pub(super) struct Walk<'n> {
    names: &'n mut Names,
    /// Where the walk is. A trial keeps no path and describes no mismatch.
    path: Option<(String, Vec<Turn>)>,
    /// What is left to pair off, and where.
    pub(super) puzzles: Vec<(String, Puzzle)>,
    /// Whether the submission has left anything out.
    pub(super) partial: bool,
}

impl<'n> Walk<'n> {
    pub(super) fn at(path: &str, names: &'n mut Names) -> Self {
        Self { path: Some((path.to_owned(), Vec::new())), ..Self::trial(names) }
    }

    pub(super) fn trial(names: &'n mut Names) -> Self {
        Self { names, path: None, puzzles: Vec::new(), partial: false }
    }

    pub(super) fn item(&mut self, ours: &Item<Term>, theirs: &Item<Value>) -> Compared {
        let (Some(our_key), Some(their_key)) = (&ours.key, &theirs.key) else {
            return self.compare(&ours.value, &theirs.value);
        };
        self.compare(our_key, their_key)?;
        let turn = || Turn::Key(their_key.as_str().unwrap_or_default().to_owned());
        self.descend(turn, &ours.value, &theirs.value)
    }

    pub(super) fn compare(&mut self, ours: &Term, theirs: &Value) -> Compared {
        match (ours, theirs) {
            (Term::Leaf(leaf), _) if leaf == theirs => Ok(()),
            (Term::Leaf(leaf), Value::Number(_)) if same_value(leaf, theirs) => Ok(()),
            (Term::Name(namespace, name), Value::Number(_) | Value::String(_)) => {
                let [name, given] = [name, theirs].map(|name| spelling(name).unwrap_or_default());
                if self.names.pair(*namespace, name, given) {
                    return Ok(());
                }
                let why = || format!("each {} must keep a name of its own", noun(*namespace));
                self.differ(ours, theirs, why)
            }
            (Term::List(items) | Term::Bag(items), Value::Array(given))
                if items.len() != given.len() =>
            {
                let why = || format!("it has {} item(s), not {}", items.len(), given.len());
                self.differ(ours, theirs, why)
            }
            (Term::Bag(items), Value::Array(given)) if items.len() > 1 => {
                self.defer(Puzzle { ours: unkeyed(items), theirs: unkeyed(given) });
                Ok(())
            }
            (Term::List(items) | Term::Bag(items), Value::Array(given)) => {
                let mut pairs = items.iter().zip(given).enumerate();
                pairs.try_for_each(|(at, (item, given))| {
                    self.descend(|| Turn::Index(at), item, given)
                })
            }
            (Term::Record(parts), Value::Object(given)) => {
                self.partial |= given.len() < parts.len();
                if let Some(key) = given.keys().find(|&key| parts.iter().all(|(k, _)| k != key)) {
                    return self.differ(ours, theirs, || format!("it has no part `{key}`"));
                }
                parts.iter().try_for_each(|(key, part)| match given.get(key.as_ref()) {
                    Some(given) => self.descend(|| Turn::Key(key.to_string()), part, given),
                    None => Ok(()),
                })
            }
            (Term::Map(entries), Value::Object(given)) => match self.entries(entries, given)? {
                Some(key) => self.differ(ours, theirs, || format!("it has no entry for `{key}`")),
                None => Ok(()),
            },
            _ => self.differ(ours, theirs, String::new),
        }
    }

    /// Compares the entries whose keys are known and defers the others. Gives a key too many.
    fn entries<'v>(
        &mut self,
        entries: &[(Term, Term)],
        given: &'v Map<String, Value>,
    ) -> Result<Option<&'v str>, Option<Box<Mismatch>>> {
        self.partial |= given.len() < entries.len();
        let mut known: HashMap<Spelling, &Term> = HashMap::with_capacity(entries.len());
        let mut unnamed = Vec::new();
        for (key, value) in entries {
            match (key, self.their_key(key)) {
                // A fresh name never hides one that the program spells out.
                (Term::Name(..), Some(name)) => drop(known.entry(name).or_insert(value)),
                (_, Some(name)) => drop(known.insert(name, value)),
                (_, None) => unnamed.push((key, value)),
            }
        }
        let mut theirs = Vec::new();
        for (key, value) in given {
            match known.get(key.as_str()) {
                Some(ours) => self.descend(|| Turn::Key(key.clone()), ours, value)?,
                None if theirs.len() == unnamed.len() => return Ok(Some(key)),
                None => theirs.push(keyed(&key.as_str().into(), value)),
            }
        }
        if !theirs.is_empty() {
            let ours = unnamed.into_iter().map(|(key, value)| keyed(key, value)).collect();
            self.defer(Puzzle { ours, theirs });
        }
        Ok(None)
    }

    fn their_key(&self, key: &Term) -> Option<Spelling> {
        match key {
            Term::Name(namespace, name) => self.names.theirs(*namespace, &spelling(name)?).cloned(),
            Term::Leaf(key) => spelling(key),
            _ => None,
        }
    }

    fn descend(&mut self, turn: impl FnOnce() -> Turn, ours: &Term, theirs: &Value) -> Compared {
        if matches!(ours, Term::Leaf(leaf) if leaf == theirs) {
            return Ok(());
        }
        if let Some((_, turns)) = &mut self.path {
            turns.push(turn());
        }
        self.compare(ours, theirs)?;
        if let Some((_, turns)) = &mut self.path {
            turns.pop();
        }
        Ok(())
    }

    fn defer(&mut self, puzzle: Puzzle) {
        self.puzzles.push((self.here().unwrap_or_default(), puzzle));
    }

    fn here(&self) -> Option<String> {
        let (root, turns) = self.path.as_ref()?;
        Some(turns.iter().fold(root.clone(), |path, turn| match turn {
            Turn::Key(key) => format!("{path}.{key}"),
            Turn::Index(index) => format!("{path}[{index}]"),
        }))
    }

    fn differ(&self, ours: &Term, theirs: &Value, why: impl FnOnce() -> String) -> Compared {
        Err(self.here().map(|path| {
            let expected = self.names.translate(ours);
            Box::new(Mismatch { path, expected, got: theirs.clone(), why: why() })
        }))
    }
}

fn unkeyed<T: Clone>(values: &[T]) -> Vec<Rc<Item<T>>> {
    values.iter().map(|value| Rc::new(Item { key: None, value: value.clone() })).collect()
}

fn keyed<T: Clone>(key: &T, value: &T) -> Rc<Item<T>> {
    Rc::new(Item { key: Some(key.clone()), value: value.clone() })
}

/// Equality of JSON, in which numbers and strings are compared as printed answers are.
pub(super) fn same_value(ours: &Value, theirs: &Value) -> bool {
    match (ours, theirs) {
        (Value::Number(a), Value::Number(b)) => {
            a == b || answers_match(&a.to_string(), &b.to_string())
        }
        (Value::String(a), Value::String(b)) => answers_match(a, b),
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same_value(a, b))
        }
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len()
                && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| same_value(a, b)))
        }
        _ => ours == theirs,
    }
}
