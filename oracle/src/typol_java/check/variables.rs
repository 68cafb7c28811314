//! Sets of variables, by their bits.
//!
//! Every branch and every jump keeps a copy, so copies share all that they have in common.

use std::rc::Rc;

/// A tree of words of bits. Word 0 is here; the odd words are on the left, and the rest on the right.
#[derive(Clone, Default)]
pub(super) struct Variables {
    word: u64,
    rest: Option<Rc<[Self; 2]>>,
}

impl Variables {
    pub(super) fn contains(&self, bit: u32) -> bool {
        match (Self::below(bit), &self.rest) {
            (None, _) => self.word >> bit & 1 == 1,
            (Some((side, bit)), Some(rest)) => rest[side].contains(bit),
            (Some(_), None) => false,
        }
    }

    pub(super) fn insert(&mut self, bit: u32) {
        match Self::below(bit) {
            None => self.word |= 1 << bit,
            Some((side, bit)) => Rc::make_mut(self.rest.get_or_insert_default())[side].insert(bit),
        }
    }

    pub(super) fn remove(&mut self, bit: u32) {
        match (Self::below(bit), &mut self.rest) {
            (None, _) => self.word &= !(1 << bit),
            (Some((side, bit)), Some(rest)) if rest[side].contains(bit) => {
                Rc::make_mut(rest)[side].remove(bit);
            }
            _ => {}
        }
    }

    /// For a bit outside the first word: the side that holds it, and its number there.
    fn below(bit: u32) -> Option<(usize, u32)> {
        let word = (bit / 64).checked_sub(1)?;
        Some((word as usize % 2, word / 2 * 64 + bit % 64))
    }

    pub(super) fn union(&self, other: &Self) -> Self {
        let rest = match (&self.rest, &other.rest) {
            (Some(own), Some(other)) => Some(Self::combine(own, other, Self::union)),
            (own, other) => own.as_ref().or(other.as_ref()).cloned(),
        };
        Self { word: self.word | other.word, rest }
    }

    pub(super) fn intersection(&self, other: &Self) -> Self {
        let both = self.rest.as_ref().zip(other.rest.as_ref());
        let rest = both.map(|(own, other)| Self::combine(own, other, Self::intersection));
        Self { word: self.word & other.word, rest }
    }

    /// A result that equals an operand is that operand, so that sharing lasts.
    fn combine(
        own: &Rc<[Self; 2]>,
        other: &Rc<[Self; 2]>,
        operation: fn(&Self, &Self) -> Self,
    ) -> Rc<[Self; 2]> {
        if Rc::ptr_eq(own, other) {
            return own.clone();
        }
        let result = [0, 1].map(|side| operation(&own[side], &other[side]));
        let shallow = |set: &Self| (set.word, set.rest.as_ref().map(Rc::as_ptr));
        let is_result =
            |sides: &&Rc<[Self; 2]>| sides.iter().map(shallow).eq(result.iter().map(shallow));
        [other, own].into_iter().find(is_result).cloned().unwrap_or_else(|| Rc::new(result))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::rc::Rc;

    use super::Variables;

    #[test]
    fn joining_a_branch_that_assigns_takes_no_memory() {
        let mut before = Variables::default();
        (0..10_000).for_each(|bit| before.insert(bit));
        let mut branch = before.clone();
        branch.remove(9_000);
        assert!(Rc::ptr_eq(&branch.union(&before).rest.unwrap(), &before.rest.unwrap()));
    }

    #[test]
    fn copies_behave_as_separate_sets() {
        const BITS: u32 = 700;
        let mut rng = fastrand::Rng::with_seed(1);
        let mut sets = vec![(Variables::default(), BTreeSet::new()); 4];
        for _ in 0..3000 {
            let (other, others) = sets[rng.usize(..4)].clone();
            let (set, model) = &mut sets[rng.usize(..4)];
            let bit = rng.u32(..BITS / 7) * 7;
            match rng.u8(..20) {
                0 => (*set, *model) = (other, others),
                1 | 2 => (*set, *model) = (set.union(&other), &*model | &others),
                3 => (*set, *model) = (set.intersection(&other), &*model & &others),
                4..10 => _ = (set.remove(bit), model.remove(&bit)),
                _ => _ = (set.insert(bit), model.insert(bit)),
            }
            for (set, model) in &sets {
                assert!((0..BITS).filter(|&bit| set.contains(bit)).eq(model.iter().copied()));
            }
        }
    }
}
