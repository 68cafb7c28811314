//! Finding members by name, without a visit to the superclasses that lack the name.

use std::iter::successors;
use std::mem::take;
use std::ops::Range;

use super::nearest::Nearest;
use super::{CONSTRUCTOR, ClassId, FieldId, Method, MethodId, Table, Type, api, grow};
use crate::text::Symbol;
use crate::typol_java::syntax::Modifier;

/// This many of a class's own members are quicker to look through than the index is to consult.
const AT_HAND: usize = 8;

/// The methods of one name that one class declares.
#[derive(Clone)]
struct Overloads {
    name: Symbol,
    owner: ClassId,
    /// In [`Members::sorted`].
    methods: Range<u32>,
    /// The nearest of a superclass that these do not override entirely.
    inherited: Option<u32>,
}

#[derive(Clone, Default)]
pub(super) struct Members {
    field_names: Nearest<FieldId>,
    /// By field: the one that it hides.
    hidden_fields: Vec<Option<FieldId>>,
    method_names: Nearest<u32>,
    overloads: Vec<Overloads>,
    /// By class, in `overloads`. Constructors come first, and are found only here.
    own_overloads: Vec<Range<u32>>,
    /// The methods of each of the `overloads` in turn, in order of their parameters.
    sorted: Vec<MethodId>,
}

impl Table {
    /// Gathers the overloads among the methods that were added since the last call.
    pub(super) fn group_methods(&mut self) {
        let method = |id: &MethodId| &self.methods[id.0 as usize];
        let key = |id: &MethodId| (method(id).owner, method(id).name.bits());
        let Members { overloads, own_overloads, sorted, .. } = &mut self.members;
        let mut ids: Vec<_> =
            (sorted.len() as u32..self.methods.len() as u32).map(MethodId).collect();
        ids.sort_by_key(|id| (key(id), &method(id).parameters));
        let mut groups: Vec<_> = ids.chunk_by(|left, right| key(left) == key(right)).collect();
        groups.sort_by_cached_key(|own| {
            let first = method(&own[0]);
            (first.owner, first.name != CONSTRUCTOR, own[0].0)
        });
        own_overloads.resize(self.classes.len(), 0..0);
        for own in groups {
            let (&Method { name, owner, .. }, start) = (method(&own[0]), sorted.len() as u32);
            grow(&mut own_overloads[owner.0 as usize], overloads.len() as u32);
            sorted.extend(own);
            let methods = start..sorted.len() as u32;
            overloads.push(Overloads { name, owner, methods, inherited: None });
        }
    }

    /// Needs the classes ranked, and the methods grouped.
    pub(super) fn index_members(&mut self) {
        let mut members = take(&mut self.members);
        self.index_fields(&mut members);
        self.index_methods(&mut members);
        self.members = members;
    }

    fn index_fields(&self, members: &mut Members) {
        let fields = (0..).map(FieldId).zip(&self.fields).filter(|&(id, _)| id != api::LENGTH);
        let fields: Vec<_> = fields.map(|(id, it)| (it.name, self.family(it.owner), id)).collect();
        members.hidden_fields = vec![None; self.fields.len()];
        members.field_names =
            Nearest::new(&fields, |id, hidden| members.hidden_fields[id.0 as usize] = Some(hidden));
    }

    fn index_methods(&self, Members { method_names, overloads, sorted, .. }: &mut Members) {
        let named = (0..).zip(&*overloads).filter(|(_, it)| it.name != CONSTRUCTOR);
        let named: Vec<_> = named.map(|(id, it)| (it.name, self.family(it.owner), id)).collect();
        *method_names = Nearest::new(&named, |id, hidden| {
            let (own, mut inherited) = (overloads[id as usize].of(sorted), Some(hidden));
            while let Some(above) = inherited.map(|above| &overloads[above as usize])
                && above.of(sorted).iter().all(|&old| self.is_overridden(old, own))
            {
                inherited = above.inherited;
            }
            overloads[id as usize].inherited = inherited;
        });
    }

    fn is_overridden(&self, old: MethodId, by: &[MethodId]) -> bool {
        let old = self.method(old);
        !old.modifiers.has(Modifier::Private) && self.taking(by, &old.parameters).is_some()
    }

    /// The one of these sorted methods that has these parameters.
    fn taking(&self, methods: &[MethodId], parameters: &[Type]) -> Option<MethodId> {
        let at = methods.binary_search_by_key(&parameters, |&id| &self.method(id).parameters);
        at.ok().map(|at| methods[at])
    }

    /// The fields of this name, nearest first.
    pub(in crate::typol_java) fn fields_named(
        &self,
        class: ClassId,
        name: Symbol,
    ) -> impl Iterator<Item = FieldId> + Clone {
        let mut own = self.class(class).fields.clone().take(AT_HAND).map(FieldId);
        let nearest = (own.find(|&id| self.field(id).name == name))
            .or_else(|| self.members.field_names.get(self.family(class).start, name));
        successors(nearest, |id| self.members.hidden_fields[id.0 as usize])
    }

    fn overloads(&self, class: ClassId, name: Symbol) -> impl Iterator<Item = &[MethodId]> + Clone {
        let Members { method_names, overloads, own_overloads, sorted, .. } = &self.members;
        let mut own = own_overloads[class.0 as usize].clone().take(AT_HAND);
        let nearest = own.find(|&id| overloads[id as usize].name == name);
        let nearest = nearest.or_else(|| method_names.get(self.family(class).start, name));
        let at = |id: Option<u32>| Some(&overloads[id? as usize]);
        successors(at(nearest), move |own| at(own.inherited)).map(|each| each.of(sorted))
    }

    /// The methods of this name, nearest class first. Those that are overridden may be left out.
    /// Constructors are not inherited.
    pub(in crate::typol_java) fn methods_named(
        &self,
        class: ClassId,
        name: Symbol,
    ) -> impl Iterator<Item = MethodId> + Clone {
        self.overloads(class, name).flatten().copied()
    }

    /// The nearest method of this name with exactly these parameters.
    pub(in crate::typol_java) fn method_taking(
        &self,
        class: ClassId,
        name: Symbol,
        parameters: &[Type],
    ) -> Option<MethodId> {
        self.overloads(class, name).find_map(|methods| self.taking(methods, parameters))
    }

    /// The method that an instance of `class` has in place of `method`.
    pub(in crate::typol_java) fn overrider(&self, class: ClassId, method: MethodId) -> MethodId {
        let Method { name, parameters, .. } = self.method(method);
        self.method_taking(class, *name, parameters).unwrap_or(method)
    }

    /// Of the methods of this name that are `eligible` and accept these arguments, the nearest
    /// whose parameters all the others accept.
    pub(in crate::typol_java) fn most_specific(
        &self,
        class: ClassId,
        name: Symbol,
        arguments: &[Type],
        eligible: impl Fn(&Method) -> bool,
    ) -> Option<MethodId> {
        let eligible = |&id: &MethodId| eligible(self.method(id));
        if let exact @ Some(_) = self.method_taking(class, name, arguments).filter(eligible) {
            return exact;
        }
        let named = self.methods_named(class, name);
        let mut applicable = named.filter(|id| eligible(id) && self.accepts(*id, arguments));
        let fits = |method: MethodId, other| self.accepts(other, &self.method(method).parameters);
        let best =
            applicable.clone().reduce(|best, next| if fits(best, next) { best } else { next })?;
        applicable.all(|other| fits(best, other)).then_some(best)
    }

    pub(in crate::typol_java) fn accepts(&self, method: MethodId, arguments: &[Type]) -> bool {
        let parameters = &self.method(method).parameters;
        parameters.len() == arguments.len()
            && arguments.iter().zip(parameters.iter()).all(|(&it, &of)| self.is_subtype(it, of))
    }
}

impl Overloads {
    fn of<'t>(&self, sorted: &'t [MethodId]) -> &'t [MethodId] {
        &sorted[self.methods.start as usize..self.methods.end as usize]
    }
}
