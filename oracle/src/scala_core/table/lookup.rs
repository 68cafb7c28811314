//! mbLookup (Fig. 75), fld (Fig. 76) and mtbLookup (Fig. 77), with the rules that derive them.

use rustc_hash::FxHashMap;

use super::hierarchy::Nearest;
use super::{ClassTable, Definition, Member, TypeId};
use crate::contract::{Halt, World};
use crate::scala_core::rules::Rule;
use crate::scala_core::syntax::{Expr, INIT, Mutability, Program, Sort};
use crate::text::Symbol;

/// One way to derive `mbLookup(m, C, e)`.
#[derive(Clone, Copy)]
pub(in crate::scala_core) struct Body {
    /// `None` for the `init` of `Any`.
    pub(in crate::scala_core) definition: Option<Definition>,
    /// The mbLookup rules that lead from the class to the declaration.
    rules: &'static [Rule],
    /// The subtyping rules that put the declaring type in the class's linearisation.
    subtyping: &'static [Rule],
}

/// `fld(C, flds)`. Declarations of one name share one slot, since an object maps names.
pub(in crate::scala_core) struct Layout {
    pub(in crate::scala_core) fields: Vec<FieldInfo>,
    slots: FxHashMap<Symbol, usize>,
}

pub(in crate::scala_core) struct FieldInfo {
    pub(in crate::scala_core) name: Symbol,
    /// What mtbLookup gives for the declaration that is first in the linearisation.
    pub(in crate::scala_core) mutability: Mutability,
    /// Whether another declaration makes it give the other mutability too.
    contested: bool,
}

impl ClassTable {
    /// Every body that mbLookup gives, Scala's choice first.
    pub(in crate::scala_core) fn bodies(
        &self,
        program: &Program,
        class: TypeId,
        name: Symbol,
    ) -> Vec<Body> {
        let declared = self.hierarchy.nearest(class, Member::Method(name));
        // Were `Any`'s `init` always on offer, any trait would let a class skip its constructor.
        if declared.is_empty() && name == INIT {
            let rules =
                &[Rule::MbBase, Rule::MbSuperClass][..1 + usize::from(class != TypeId::ANY)];
            return vec![Body { definition: None, rules, subtyping: &[Rule::SubAny] }];
        }
        declared.into_iter().map(|nearest| self.derive(program, class, nearest)).collect()
    }

    fn derive(&self, program: &Program, class: TypeId, nearest: Nearest) -> Body {
        let owner = nearest.definition.owner;
        let rules: &[Rule] = match owner.sort(program) {
            Sort::Class if owner == class => &[Rule::MbDefiningClass],
            Sort::Class => &[Rule::MbSuperClass, Rule::MbDefiningClass],
            Sort::Trait if nearest.through_trait => {
                &[Rule::MbSuperClass, Rule::MbSuperTrait, Rule::MbDefiningTrait]
            }
            Sort::Trait => &[Rule::MbSuperClass, Rule::MbDefiningTrait],
        };
        let subtyping: &[Rule] = if owner == class {
            &[Rule::SubReflexive]
        } else if self.hierarchy.introduces(class, owner) {
            &[Rule::SubDeclared]
        } else {
            &[Rule::SubDeclared, Rule::SubTransitive]
        };
        Body { definition: Some(nearest.definition), rules, subtyping }
    }

    /// Chooses a body that mbLookup gives, if there is one.
    #[inline]
    pub(in crate::scala_core) fn mb_lookup(
        &self,
        program: &Program,
        class: TypeId,
        name: Symbol,
        world: &mut World,
    ) -> Result<Option<Body>, Halt> {
        let Some((first, count)) = self.first_body(program, class, name) else { return Ok(None) };
        let body = match world.choose(count)? {
            0 => first,
            choice => self.bodies(program, class, name)[choice],
        };
        body.rules.iter().chain(body.subtyping).for_each(|&rule| world.uses(rule));
        Ok(Some(body))
    }

    /// The first body that mbLookup gives, and how many it gives.
    #[inline]
    pub(in crate::scala_core) fn first_body(
        &self,
        program: &Program,
        class: TypeId,
        name: Symbol,
    ) -> Option<(Body, usize)> {
        if let Some(definition) = self.hierarchy.in_classes(class, Member::Method(name)) {
            let nearest = Nearest { definition, through_trait: false };
            return Some((self.derive(program, class, nearest), 1));
        }
        let known = self.bodies.borrow().get(&(class, name)).copied();
        known.or_else(|| self.remember(program, class, name))
    }

    #[cold]
    fn remember(&self, program: &Program, class: TypeId, name: Symbol) -> Option<(Body, usize)> {
        let bodies = self.bodies(program, class, name);
        let entry = (*bodies.first()?, bodies.len());
        self.bodies.borrow_mut().insert((class, name), entry);
        Some(entry)
    }

    pub(in crate::scala_core) fn code<'p>(&'p self, program: &'p Program, body: Body) -> &'p Expr {
        body.definition.map_or(&self.skip, |definition| &definition.method(program).body)
    }

    /// The fields of a class, counting the rules that derive them.
    #[inline]
    pub(in crate::scala_core) fn fld(
        &self,
        program: &Program,
        class: TypeId,
        world: &mut World,
    ) -> &Layout {
        world.uses(Rule::FldBase);
        if class != TypeId::ANY {
            world.uses(Rule::FldExtendedClass);
        }
        if self.hierarchy.has_traits(class) {
            world.uses(Rule::FldExtendedTrait);
        }
        self.layout(program, class)
    }

    #[inline]
    pub(in crate::scala_core) fn layout(&self, program: &Program, class: TypeId) -> &Layout {
        let shape = self.hierarchy.shape(class);
        self.layouts[shape.index()].get_or_init(|| self.unite_fields(program, shape))
    }

    fn unite_fields(&self, program: &Program, class: TypeId) -> Layout {
        let (mut fields, mut slots) = (Vec::<FieldInfo>::new(), FxHashMap::default());
        let types = self.hierarchy.shapes(class).into_iter().rev();
        for field in types.filter_map(|id| id.declaration(program)).flat_map(|it| &it.fields) {
            let (name, mutability) = (field.name.symbol, field.mutability);
            let slot = *slots.entry(name).or_insert(fields.len());
            match fields.get_mut(slot) {
                Some(known) => {
                    known.contested |= known.mutability != mutability;
                    known.mutability = mutability;
                }
                None => fields.push(FieldInfo { name, mutability, contested: false }),
            }
        }
        let bytes = size_of_val(&fields[..]) + slots.capacity() * size_of::<(Symbol, usize)>();
        self.layout_bytes.update(|total| total + bytes);
        Layout { fields, slots }
    }

    /// The memory that running has added to the table.
    pub(in crate::scala_core) fn bytes(&self) -> usize {
        self.layout_bytes.get()
    }
}

impl Layout {
    #[inline]
    pub(in crate::scala_core) fn slot(&self, name: Symbol) -> Option<usize> {
        self.slots.get(&name).copied()
    }

    /// Chooses a mutability that mtbLookup gives for the field in a slot.
    #[inline]
    pub(in crate::scala_core) fn mtb_lookup(
        &self,
        slot: usize,
        world: &mut World,
    ) -> Result<Mutability, Halt> {
        let field = &self.fields[slot];
        let first = world.choose(1 + usize::from(field.contested))? == 0;
        let (mutability, rule) = if first == (field.mutability == Mutability::Mutable) {
            (Mutability::Mutable, Rule::MtbMutable)
        } else {
            (Mutability::Immutable, Rule::MtbImmutable)
        };
        world.uses(rule);
        Ok(mutability)
    }
}
