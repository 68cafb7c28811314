//! The `envStack`s of all objects. Layers never change, so stacks share them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Binding, LayerId};
use crate::contract::Location;
use crate::kool::code::{ClassId, Code, TypeId};
use crate::text::Symbol;

impl LayerId {
    /// `.List`
    pub(crate) const NONE: Self = Self(0);
    /// Only the empty layer of `Object`.
    pub(crate) const OBJECT: Self = Self(1);
}

/// `envStackFrame(C, Env)`
#[derive(Clone)]
pub(crate) struct Layer {
    pub(crate) class: TypeId,
    pub(crate) below: LayerId,
    declaration: Option<ClassId>,
    members: Range<u32>,
}

#[derive(Clone)]
pub(crate) struct Layers {
    layers: Vec<Layer>,
    members: Vec<Binding>,
    /// Two stacks with no member at all can be the same term. Making each only once means that
    /// stacks are equal just when their numbers are.
    bare: FxHashMap<(TypeId, LayerId), LayerId>,
}

impl Layers {
    pub(super) fn new() -> Self {
        let object =
            Layer { class: TypeId::OBJECT, below: LayerId::NONE, declaration: None, members: 0..0 };
        Self { layers: vec![object], members: Vec::new(), bare: FxHashMap::default() }
    }

    pub(crate) fn push(
        &mut self,
        below: LayerId,
        class: TypeId,
        declaration: ClassId,
        env: &[Binding],
    ) -> LayerId {
        let new = LayerId(self.layers.len() as u32 + 1);
        let id = if env.is_empty() { *self.bare.entry((class, below)).or_insert(new) } else { new };
        if id == new {
            let start = self.members.len() as u32;
            self.members.extend_from_slice(env);
            let members = start..self.members.len() as u32;
            self.layers.push(Layer { class, below, declaration: Some(declaration), members });
        }
        id
    }

    #[inline]
    pub(crate) fn top(&self, stack: LayerId) -> Option<&Layer> {
        self.layers.get((stack.0 as usize).wrapping_sub(1))
    }

    /// From the top down.
    #[inline]
    pub(crate) fn stack(&self, stack: LayerId) -> impl Iterator<Item = &Layer> + Clone {
        std::iter::successors(self.top(stack), |layer| self.top(layer.below))
    }

    pub(crate) fn members(&self, layer: &Layer) -> &[Binding] {
        &self.members[layer.members.start as usize..layer.members.end as usize]
    }

    /// `lookupMember`: the location, and the number of layers passed over.
    #[inline]
    pub(crate) fn find(
        &self,
        code: &Code,
        stack: LayerId,
        name: Symbol,
    ) -> Option<(Location, usize)> {
        self.stack(stack).enumerate().find_map(|(passed, layer)| {
            let &variable = code.members.get(&(layer.declaration?, name))?;
            Some((self.members(layer)[code[variable].slot as usize].location, passed))
        })
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.layers[..]) + size_of_val(&self.members[..])
    }
}
