//! For each member and type, the nearest declaration by way of `extends` alone.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Checked, Definition, Member, Static, TypeId};
use crate::scala_core::syntax::{Program, Sort};
use crate::text::Symbol;

/// From which preorder number on, which declaration is nearest.
type Change = (u32, Option<Definition>);

#[derive(Default)]
pub(super) struct Spines {
    /// For fields, and for methods: each name's place in `members`.
    numbers: [FxHashMap<Symbol, u32>; 2],
    members: Vec<Summary>,
    changes: Vec<Change>,
}

/// What there is to know of a member over the whole program.
pub(super) struct Summary {
    /// Its part of [`Spines::changes`].
    changes: Range<u32>,
    /// The first in preorder, so the only one unless it is redeclared.
    pub(super) definition: Definition,
    /// Whether two or more types declare it.
    pub(super) is_redeclared: bool,
    /// Whether a trait declares it. The spine alone leads to any other.
    pub(super) is_in_a_trait: bool,
}

impl Spines {
    /// Takes the types in preorder, each with the preorder numbers of its subtree.
    pub(super) fn new(
        program: &Program,
        preorder: impl Iterator<Item = (TypeId, Range<u32>)>,
    ) -> Checked<Self> {
        let mut spines = Self::default();
        let mut changes: Vec<(u32, Change)> = Vec::new();
        // By member: the declaration in force. And for each of those: its end, and what it hides.
        let (mut current, mut open) = (Vec::new(), Vec::<(u32, Change)>::new());
        for (id, Range { start, end }) in preorder {
            while let Some((number, change)) = open.pop_if(|(_, (end, _))| *end <= start) {
                current[number as usize] = change.1;
                changes.push((number, change));
            }
            for (member, name, definition) in id.members(program) {
                let number = spines.record(member, definition, id.sort(program));
                current.resize(spines.members.len(), None);
                let hidden = current[number as usize].replace(definition);
                if hidden.is_some_and(|it| it.owner == id) {
                    let message = format!("`{}` declares `{name}` twice", id.name(program));
                    return Err(Static::DistinctMembers.at(name.span, message));
                }
                changes.push((number, (start, Some(definition))));
                open.push((number, (end, hidden)));
            }
        }
        changes.sort_by_key(|&(number, _)| number);
        for (summary, own) in spines.members.iter_mut().zip(changes.chunk_by(|a, b| a.0 == b.0)) {
            let start = spines.changes.len() as u32;
            spines.changes.extend(own.iter().map(|&(_, change)| change));
            summary.changes = start..spines.changes.len() as u32;
        }
        Ok(spines)
    }

    /// Gives the member's number.
    fn record(&mut self, member: Member, definition: Definition, sort: Sort) -> u32 {
        let ((kind, name), next) = (key(member), self.members.len() as u32);
        let number = *self.numbers[kind].entry(name).or_insert(next);
        let is_in_a_trait = sort == Sort::Trait;
        match self.members.get_mut(number as usize) {
            Some(known) => {
                known.is_redeclared = true;
                known.is_in_a_trait |= is_in_a_trait;
            }
            None => self.members.push(Summary {
                changes: 0..0,
                definition,
                is_redeclared: false,
                is_in_a_trait,
            }),
        }
        number
    }

    /// `None` for a member that no type declares.
    #[inline]
    pub(super) fn summary(&self, member: Member) -> Option<&Summary> {
        let (kind, name) = key(member);
        Some(&self.members[*self.numbers[kind].get(&name)? as usize])
    }

    /// The nearest declaration for the type with this preorder number.
    #[inline]
    pub(super) fn nearest(&self, summary: &Summary, number: u32) -> Option<Definition> {
        let changes = &self.changes[summary.changes.start as usize..summary.changes.end as usize];
        changes[..changes.partition_point(|&(from, _)| from <= number)].last()?.1
    }
}

fn key(member: Member) -> (usize, Symbol) {
    match member {
        Member::Field(name) => (0, name),
        Member::Method(name) => (1, name),
    }
}
