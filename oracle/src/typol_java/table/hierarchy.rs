//! Subclassing, in time that does not depend on the depth of the hierarchy.
//!
//! Classes are ranked in preorder, so a class and all below it, its family, are a range of ranks.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{ClassId, Table, api};

/// A class's place in the hierarchy.
#[derive(Clone)]
pub(super) struct Place {
    family: Range<u32>,
    depth: u32,
    /// A superclass so chosen that any other is a logarithmic number of these and parents away.
    leap: ClassId,
}

impl Table {
    /// Gives each class its place, once `top_down` is known.
    pub(super) fn rank(&mut self) {
        let library = (0..api::CLASS_COUNT).map(ClassId);
        let links = library.chain(self.top_down.iter().copied());
        let links = links.filter_map(|id| Some((id.0 as usize, self.class(id).parent?)));
        let mut sizes = vec![1; self.classes.len()];
        for (class, parent) in links.clone().rev() {
            sizes[parent.0 as usize] += sizes[class];
        }
        let mut places = vec![Place { family: 0..1, depth: 0, leap: api::OBJECT }; sizes.len()];
        for (class, parent) in links {
            let Place { ref family, depth, leap } = places[parent.0 as usize];
            let (start, once) = (family.end, &places[leap.0 as usize]);
            let doubles = depth + places[once.leap.0 as usize].depth == 2 * once.depth;
            let leap = if doubles { once.leap } else { parent };
            places[class] = Place { family: start..start + 1, depth: depth + 1, leap };
            // The parent's range reaches its full size with its last child.
            places[parent.0 as usize].family.end += sizes[class];
        }
        self.places = places;
    }

    pub(super) fn family(&self, class: ClassId) -> Range<u32> {
        self.places[class.0 as usize].family.clone()
    }

    /// The class and then its superclasses.
    pub(in crate::typol_java) fn ancestry(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&class| self.class(class).parent)
    }

    pub(in crate::typol_java) fn is_subclass(&self, sub: ClassId, of: ClassId) -> bool {
        self.family(of).contains(&self.family(sub).start)
    }

    /// The nearest class of which both are subclasses.
    pub(super) fn common_superclass(&self, mut class: ClassId, other: ClassId) -> ClassId {
        while let Some(parent) = self.class(class).parent
            && !self.is_subclass(other, class)
        {
            let leap = self.places[class.0 as usize].leap;
            class = if self.is_subclass(other, leap) { parent } else { leap };
        }
        class
    }
}

/// Some classes with all their subclasses, such as those that a `throws` clause lets out.
#[derive(Default)]
pub(in crate::typol_java) struct Families {
    /// By its start, the end of each range of ranks and its class. None lies within another.
    ranges: BTreeMap<u32, (u32, ClassId)>,
}

impl Families {
    pub(in crate::typol_java) fn of(
        table: &Table,
        classes: impl IntoIterator<Item = ClassId>,
    ) -> Self {
        let mut families = Self::default();
        classes.into_iter().for_each(|class| families.insert(table, class));
        families
    }

    pub(in crate::typol_java) fn insert(&mut self, table: &Table, class: ClassId) {
        if !self.contains(table, class) {
            let family = table.family(class);
            self.ranges.extract_if(family.clone(), |_, _| true).for_each(drop);
            self.ranges.insert(family.start, (family.end, class));
        }
    }

    pub(in crate::typol_java) fn contains(&self, table: &Table, class: ClassId) -> bool {
        let rank = table.family(class).start;
        self.meets(rank..rank + 1)
    }

    /// Whether it contains the class or one of its subclasses.
    pub(in crate::typol_java) fn overlaps(&self, table: &Table, class: ClassId) -> bool {
        self.meets(table.family(class))
    }

    /// The highest classes that it shares with the family of `class`.
    pub(in crate::typol_java) fn within(&self, table: &Table, class: ClassId) -> Vec<ClassId> {
        if self.contains(table, class) {
            return vec![class];
        }
        self.ranges.range(table.family(class)).map(|(_, &(_, class))| class).collect()
    }

    fn meets(&self, ranks: Range<u32>) -> bool {
        self.ranges.range(..ranks.end).next_back().is_some_and(|(_, &(end, _))| ranks.start < end)
    }
}
