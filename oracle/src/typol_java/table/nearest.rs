//! For each name and class, the nearest declaration in the class or above it.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::text::Symbol;

/// A name, the family of the class that declares it, and what it means there.
pub(super) type Declaration<T> = (Symbol, Range<u32>, T);

#[derive(Clone)]
pub(super) struct Nearest<T> {
    /// Each name's part of `changes`.
    names: FxHashMap<Symbol, Range<u32>>,
    /// From which rank on the name means what.
    changes: Vec<(u32, Option<T>)>,
}

impl<T> Default for Nearest<T> {
    fn default() -> Self {
        Self { names: FxHashMap::default(), changes: Vec::new() }
    }
}

impl<T: Copy> Nearest<T> {
    /// Tells `hides` of each declaration that hides another, superclasses first.
    pub(super) fn new(declarations: &[Declaration<T>], mut hides: impl FnMut(T, T)) -> Self {
        let mut first = FxHashMap::with_capacity_and_hasher(declarations.len(), Default::default());
        let mut order: Vec<(u32, u32, u32)> = (declarations.iter().zip(0..))
            .map(|((name, family, _), at)| (*first.entry(*name).or_insert(at), family.start, at))
            .collect();
        order.sort();

        let (mut nearest, mut open) = (Self::default(), Vec::<(u32, T)>::new());
        nearest.names.reserve(first.len());
        for namesakes in order.chunk_by(|left, right| left.0 == right.0) {
            let start = nearest.changes.len() as u32;
            for &(.., at) in namesakes {
                let (_, ref family, meaning) = declarations[at as usize];
                nearest.close(&mut open, family.start);
                if let Some(&(_, hidden)) = open.last() {
                    hides(meaning, hidden);
                }
                open.push((family.end, meaning));
                nearest.changes.push((family.start, Some(meaning)));
            }
            nearest.close(&mut open, u32::MAX);
            let name = declarations[namesakes[0].0 as usize].0;
            nearest.names.insert(name, start..nearest.changes.len() as u32);
        }
        nearest
    }

    /// Ends the declarations in force whose families end by this rank.
    fn close(&mut self, open: &mut Vec<(u32, T)>, rank: u32) {
        while let Some((end, _)) = open.pop_if(|(end, _)| *end <= rank) {
            self.changes.push((end, open.last().map(|&(_, meaning)| meaning)));
        }
    }

    pub(super) fn get(&self, rank: u32, name: Symbol) -> Option<T> {
        let &Range { start, end } = self.names.get(&name)?;
        let changes = &self.changes[start as usize..end as usize];
        changes[..changes.partition_point(|&(from, _)| from <= rank)].last()?.1
    }
}
