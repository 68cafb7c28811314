//! The inheritance graph: subtyping (Fig. 72), linearisation, and the nearest declarations.
//!
//! The `extends` edges form a tree under `Any`, whose paths are called spines here. Numbering it
//! in preorder answers a question about a whole spine at once, so a walk visits only forks: the
//! types that have a `with`.

use std::iter::successors;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::spines::Spines;
use super::{Checked, Definition, Member, Static, TypeId};
use crate::scala_core::syntax::{Program, Sort};

/// A declaration that a type inherits, or has itself.
#[derive(Clone, Copy)]
pub(in crate::scala_core) struct Nearest {
    pub(in crate::scala_core) definition: Definition,
    /// Whether the way there passes a trait that lacks the member.
    pub(in crate::scala_core) through_trait: bool,
}

#[derive(Default)]
pub(in crate::scala_core) struct Hierarchy {
    nodes: Vec<Node>,
    spines: Spines,
}

struct Node {
    sort: Sort,
    extends: TypeId,
    with: Vec<TypeId>,
    /// The preorder numbers of the type and of all that extend it.
    subtree: Range<u32>,
    depth: u32,
    /// A type on its spine, so chosen that any other is a logarithmic number of moves away.
    skip: TypeId,
    /// The nearest type on its spine, itself included, that has a `with`.
    fork: Option<TypeId>,
    /// The nearest that declares a field or mixes one in; it has the same fields.
    shape: TypeId,
    /// The types that have this one after `with`, in preorder, but none that extends another.
    mixers: Vec<TypeId>,
}

impl Hierarchy {
    /// `parents` holds what each declaration extends, and what it mixes in.
    pub(super) fn new(program: &Program, parents: Vec<(TypeId, Vec<TypeId>)>) -> Checked<Self> {
        let parents = [(TypeId::ANY, Vec::new())].into_iter().chain(parents).zip(0..);
        let nodes = parents.map(|((extends, with), id)| {
            let sort = TypeId(id).sort(program);
            Node {
                sort,
                extends,
                with,
                subtree: 0..1,
                depth: 0,
                skip: TypeId::ANY,
                fork: None,
                shape: TypeId::ANY,
                mixers: Vec::new(),
            }
        });
        let mut hierarchy = Self { nodes: nodes.collect(), ..Self::default() };
        let all = TypeId::declared(program).map(|(id, _)| id);
        let mut order = hierarchy.parents_first(all, |id| id).map_err(|id| {
            let name = program.declarations[id.index() - 1].name;
            Static::AcyclicHierarchy.at(name.span, format!("`{name}` inherits from itself"))
        })?;
        hierarchy.number(program, &order);
        order.sort_unstable_by_key(|&id| hierarchy.node(id).subtree.start);
        hierarchy.index_mixers(&order);
        let subtrees = order.iter().map(|&id| (id, hierarchy.node(id).subtree.clone()));
        hierarchy.spines = Spines::new(program, subtrees)?;
        Ok(hierarchy)
    }

    fn node(&self, id: TypeId) -> &Node {
        &self.nodes[id.index()]
    }

    /// The roots and their ancestors but `Any`, each after its parents from left to right, or else
    /// a type on a cycle. `stand_in` may replace a parent by one further up its spine.
    fn parents_first(
        &self,
        roots: impl IntoIterator<Item = TypeId>,
        stand_in: impl Fn(TypeId) -> TypeId,
    ) -> Result<Vec<TypeId>, TypeId> {
        let (mut order, mut path) = (Vec::new(), Vec::new());
        let mut finished = FxHashMap::default();
        let mut roots = roots.into_iter();
        loop {
            let next = match path.last_mut() {
                Some((_, parents)) => Iterator::next(parents).map(&stand_in),
                None => roots.next(),
            };
            match next.map(|id| (id, finished.get(&id))) {
                Some((TypeId::ANY, _) | (_, Some(true))) => {}
                Some((id, Some(false))) => return Err(id),
                Some((id, None)) => {
                    finished.insert(id, false);
                    path.push((id, self.parents(id)));
                }
                None => {
                    let Some((id, _)) = path.pop() else { return Ok(order) };
                    finished.insert(id, true);
                    order.push(id);
                }
            }
        }
    }

    fn number(&mut self, program: &Program, parents_first: &[TypeId]) {
        let mut sizes = vec![1; self.nodes.len()];
        for &id in parents_first.iter().rev() {
            sizes[self.node(id).extends.index()] += sizes[id.index()];
        }
        // Each range grows to its full size as the children take their numbers from its end.
        for &id in parents_first {
            let parent = self.node(id).extends;
            let Node { subtree, fork, shape, .. } = &mut self.nodes[parent.index()];
            let (start, fork, shape) = (subtree.end, *fork, *shape);
            subtree.end += sizes[id.index()];
            let has_fields = id.declaration(program).is_some_and(|it| !it.fields.is_empty())
                || self.node(id).with.iter().any(|&mixin| self.shape(mixin) != TypeId::ANY);
            let (depth, skip) = (self.node(parent).depth + 1, self.skip_below(parent));
            let node = &mut self.nodes[id.index()];
            (node.depth, node.skip) = (depth, skip);
            node.subtree = start..start + 1;
            node.fork = if node.with.is_empty() { fork } else { Some(id) };
            node.shape = if has_fields { id } else { shape };
        }
    }

    /// Two skips of one length in a row become a single one.
    fn skip_below(&self, parent: TypeId) -> TypeId {
        let [first, second] = [parent, self.node(parent).skip].map(|id| self.node(id));
        let length = |node: &Node| node.depth - self.node(node.skip).depth;
        if length(first) == length(second) { second.skip } else { parent }
    }

    fn index_mixers(&mut self, preorder: &[TypeId]) {
        for &id in preorder {
            for at in 0..self.node(id).with.len() {
                let mixin = self.node(id).with[at];
                if self.mixer(id, mixin).is_none() {
                    self.nodes[mixin.index()].mixers.push(id);
                }
            }
        }
    }

    /// What follows `extends`, then what follows each `with`.
    pub(in crate::scala_core) fn parents(&self, id: TypeId) -> impl Iterator<Item = TypeId> {
        [self.node(id).extends].into_iter().chain(self.node(id).with.iter().copied())
    }

    /// Scala's order of a type's supertypes: itself first, a later parent's before an earlier
    /// one's, and each only in its last place. `Any`, which would end it, is left out.
    pub(in crate::scala_core) fn linearisation(&self, id: TypeId) -> Vec<TypeId> {
        self.children_first(id, |id| id)
    }

    /// The type whose fields are this one's.
    pub(super) fn shape(&self, id: TypeId) -> TypeId {
        self.node(id).shape
    }

    /// The linearisation without types that add no fields.
    pub(super) fn shapes(&self, id: TypeId) -> Vec<TypeId> {
        self.children_first(id, |id| self.shape(id))
    }

    fn children_first(&self, id: TypeId, stand_in: impl Fn(TypeId) -> TypeId) -> Vec<TypeId> {
        let mut order = self.parents_first([id], stand_in).expect("cycles are rejected");
        order.reverse();
        order
    }

    pub(super) fn has_traits(&self, id: TypeId) -> bool {
        self.node(id).fork.is_some()
    }

    fn forks(&self, id: TypeId) -> impl Iterator<Item = TypeId> {
        successors(self.node(id).fork, |&fork| self.node(self.node(fork).extends).fork)
    }

    /// Whether `above` is on the spine of `id`.
    fn extends(&self, id: TypeId, above: TypeId) -> bool {
        self.node(above).subtree.contains(&self.node(id).subtree.start)
    }

    /// The highest type on the spine of `id` that has `mixin` after a `with`.
    fn mixer(&self, id: TypeId, mixin: TypeId) -> Option<TypeId> {
        let (mixers, start) = (&self.node(mixin).mixers, |id| self.node(id).subtree.start);
        let passed = mixers.partition_point(|&mixer| start(mixer) <= start(id));
        mixers[..passed].last().copied().filter(|&mixer| self.extends(id, mixer))
    }

    /// Whether `parent` follows the type's `extends`, or a `with` that nothing on its spine repeats.
    pub(super) fn introduces(&self, id: TypeId, parent: TypeId) -> bool {
        self.node(id).extends == parent || self.mixer(id, parent) == Some(id)
    }

    /// `sub :< sup`
    pub(in crate::scala_core) fn is_subtype(&self, sub: TypeId, sup: TypeId) -> bool {
        let (mut pending, mut seen) = (Vec::new(), FxHashSet::default());
        let mut next = Some(sub);
        while let Some(id) = next {
            if self.extends(id, sup) || self.mixer(id, sup).is_some() {
                return true;
            }
            for fork in self.forks(id).take_while(|&fork| seen.insert(fork)) {
                pending.extend(&self.node(fork).with);
            }
            next = pending.pop();
        }
        false
    }

    /// The least of the types that are above one of `left` and one of `right`, in a fixed order.
    pub(in crate::scala_core) fn shared(&self, left: &[TypeId], right: &[TypeId]) -> Vec<TypeId> {
        if let ([a], [b]) = (left, right)
            && let Some((&plain, &other)) =
                [(a, b), (b, a)].into_iter().find(|it| !self.has_traits(*it.0))
        {
            return vec![self.shared_on_spine(plain, other)];
        }
        let above = |ids: &[TypeId]| -> FxHashSet<TypeId> {
            ids.iter().flat_map(|&id| self.linearisation(id)).collect()
        };
        let shared = &above(left) & &above(right);
        let higher: FxHashSet<TypeId> = shared.iter().flat_map(|&id| self.parents(id)).collect();
        let mut least: Vec<TypeId> = shared.difference(&higher).copied().collect();
        least.sort_unstable();
        least
    }

    /// The first supertype of `other` by way of `extends` alone from `id`.
    fn shared_on_spine(&self, mut id: TypeId, other: TypeId) -> TypeId {
        let is_shared = |id| self.is_subtype(other, id);
        while !is_shared(id) {
            let Node { extends, skip, .. } = *self.node(id);
            id = if is_shared(skip) { extends } else { skip };
        }
        id
    }

    /// The nearest declaration of a member by way of `extends` alone.
    pub(in crate::scala_core) fn on_spine(&self, id: TypeId, member: Member) -> Option<Definition> {
        self.spines.nearest(self.spines.summary(member)?, self.node(id).subtree.start)
    }

    /// The nearest declaration of a member that no trait declares, so that there is no choice.
    #[inline]
    pub(in crate::scala_core) fn in_classes(
        &self,
        id: TypeId,
        member: Member,
    ) -> Option<Definition> {
        let summary = self.spines.summary(member).filter(|it| !it.is_in_a_trait)?;
        self.spines.nearest(summary, self.node(id).subtree.start)
    }

    /// Whether two or more types declare this member.
    pub(in crate::scala_core) fn is_redeclared(&self, member: Member) -> bool {
        self.spines.summary(member).is_some_and(|it| it.is_redeclared)
    }

    /// The first declaration of a member on every path up from a type, in the order of that type's
    /// linearisation.
    pub(in crate::scala_core) fn nearest(&self, from: TypeId, member: Member) -> Vec<Nearest> {
        let direct = |definition: Definition| {
            let through_trait = definition.owner != from && self.node(from).sort == Sort::Trait;
            vec![Nearest { definition, through_trait }]
        };
        let reaches = |owner| self.extends(from, owner) || self.mixer(from, owner).is_some();
        match self.spines.summary(member) {
            Some(it) if !it.is_redeclared && reaches(it.definition.owner) => direct(it.definition),
            Some(it) if it.is_in_a_trait => self.walk(from, member),
            _ => self.on_spine(from, member).map(direct).unwrap_or_default(),
        }
    }

    /// [`Self::nearest`] in general, which visits every fork on the way.
    fn walk(&self, from: TypeId, member: Member) -> Vec<Nearest> {
        let (mut found, mut pending, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        let mut next = Some((from, false));
        while let Some((id, passed_trait)) = next {
            let leaves_trait = passed_trait || self.node(id).sort == Sort::Trait;
            let definition = self.on_spine(id, member);
            found.extend(definition.map(|definition| {
                let through_trait =
                    if definition.owner == id { passed_trait } else { leaves_trait };
                Nearest { definition, through_trait }
            }));
            let top = definition.map_or(0, |it| self.node(it.owner).subtree.start);
            let below = |fork: &TypeId| self.node(*fork).subtree.start > top;
            for fork in self.forks(id).take_while(|fork| below(fork) && seen.insert(*fork)) {
                pending.extend(self.node(fork).with.iter().map(|&mixin| (mixin, leaves_trait)));
            }
            next = pending.pop();
        }
        found.sort_by_key(|it| it.definition.owner);
        found.dedup_by_key(|it| it.definition.owner);
        if found.len() < 2 {
            return found;
        }
        let entry = |id| found.binary_search_by_key(&id, |it| it.definition.owner).ok();
        self.linearisation(from).into_iter().filter_map(entry).map(|at| found[at]).collect()
    }
}
