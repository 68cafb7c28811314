//! A one-to-one correspondence between the reference's names and a submission's.

use std::collections::HashMap;
use std::hash::BuildHasher;
use std::hash::{BuildHasherDefault, DefaultHasher};
use std::rc::Rc;

use lockstep_oracle::{Namespace, Term};
use serde_json::Value;

/// The keys of a JSON object are strings, so `7` and `"7"` are one name.
pub(super) type Spelling = Rc<str>;

pub(super) fn spelling(name: &Value) -> Option<Spelling> {
    match name {
        Value::String(name) => Some(name.as_str().into()),
        Value::Number(name) => Some(name.to_string().trim_end_matches(".0").into()),
        Value::Bool(name) => Some(name.to_string().into()),
        _ => None,
    }
}

pub(super) fn noun(namespace: Namespace) -> &'static str {
    match namespace {
        Namespace::Location => "location",
        Namespace::Object => "object",
        Namespace::Thread => "thread",
        _ => "name",
    }
}

pub(super) fn hash_of(value: impl std::hash::Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

#[derive(Clone, Default)]
pub(super) struct Names {
    theirs: HashMap<(Namespace, Spelling), Spelling>,
    ours: HashMap<(Namespace, Spelling), Spelling>,
    /// Our side of each pair, oldest first, so that guesses can be taken back.
    trail: Vec<(Namespace, Spelling)>,
    hash: u64,
}

impl Names {
    pub(super) fn len(&self) -> usize {
        self.trail.len()
    }

    /// Equal for equal sets of pairs.
    pub(super) fn hash(&self) -> u64 {
        self.hash
    }

    pub(super) fn theirs(&self, namespace: Namespace, ours: &Spelling) -> Option<&Spelling> {
        self.theirs.get(&(namespace, ours.clone()))
    }

    /// Pairs two names, unless either has another partner.
    pub(super) fn pair(&mut self, namespace: Namespace, ours: Spelling, theirs: Spelling) -> bool {
        if let Some(partner) = self.theirs(namespace, &ours) {
            return *partner == theirs;
        }
        if self.ours.contains_key(&(namespace, theirs.clone())) {
            return false;
        }
        self.hash ^= hash_of((namespace, &ours, &theirs));
        self.trail.push((namespace, ours.clone()));
        self.theirs.insert((namespace, ours.clone()), theirs.clone());
        self.ours.insert((namespace, theirs), ours);
        true
    }

    /// Forgets all but the oldest `len` pairs.
    pub(super) fn truncate(&mut self, len: usize) {
        for (namespace, ours) in self.trail.drain(len..) {
            if let Some(theirs) = self.theirs.remove(&(namespace, ours.clone())) {
                self.hash ^= hash_of((namespace, &ours, &theirs));
                self.ours.remove(&(namespace, theirs));
            }
        }
    }

    /// A term as the submission would have to write it.
    pub(super) fn translate(&self, term: &Term) -> Value {
        match term {
            Term::Leaf(value) => value.clone(),
            Term::Name(namespace, name) => {
                let name = spelling(name).unwrap_or_default();
                match self.theirs(*namespace, &name) {
                    Some(name) => name.parse::<u64>().map_or_else(|_| (**name).into(), Value::from),
                    None => format!("<new {} {name}>", noun(*namespace)).into(),
                }
            }
            Term::List(items) | Term::Bag(items) => {
                items.iter().map(|item| self.translate(item)).collect()
            }
            Term::Record(parts) => {
                parts.iter().map(|(key, part)| (key.as_ref(), self.translate(part))).collect()
            }
            Term::Map(entries) => {
                let key = |key| spelling(&self.translate(key)).unwrap_or_default().to_string();
                entries.iter().map(|(k, value)| (key(k), self.translate(value))).collect()
            }
        }
    }
}
