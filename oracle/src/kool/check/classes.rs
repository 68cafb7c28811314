//! The class hierarchy as the checker sees it: all declarations at once.

use rustc_hash::FxHashMap;

use super::{Checked, Static};
use crate::kool::code::{Code, TypeId, Variable};
use crate::text::Symbol;

/// Classes are numbered in a depth-first walk from `Object`, so that a class's subclasses are a
/// range of numbers and no question needs a climb through the hierarchy.
pub(super) struct Hierarchy {
    /// For each type that is a declared class: its number, and the end of its subclasses'.
    ranges: Vec<Option<(u32, u32)>>,
    /// For each name: from which number on classes see which type for it, sorted.
    members: FxHashMap<Symbol, Vec<(u32, Option<TypeId>)>>,
}

enum Visit {
    Enter(usize),
    Leave(usize, Vec<Option<TypeId>>),
}

impl Hierarchy {
    pub(super) fn of(code: &Code) -> Checked<Self> {
        let subclasses = subclasses(code)?;
        let declared = members(code)?;
        let mut this =
            Self { ranges: vec![None; code.types.count()], members: FxHashMap::default() };
        this.ranges[TypeId::OBJECT.index()] = Some((0, u32::MAX));
        let below = |class: TypeId| subclasses[class.index()].iter().map(|&id| Visit::Enter(id));
        let (mut walk, mut next): (Vec<Visit>, u32) = (below(TypeId::OBJECT).collect(), 1);
        while let Some(visit) = walk.pop() {
            match visit {
                Visit::Enter(id) => {
                    let name = code.classes[id].name;
                    this.ranges[name.index()] = Some((next, next));
                    let hidden =
                        declared[id].iter().map(|new| this.see(new.name, next, Some(new.ty)));
                    walk.push(Visit::Leave(id, hidden.collect()));
                    walk.extend(below(name));
                    next += 1;
                }
                Visit::Leave(id, hidden) => {
                    this.ranges[code.classes[id].name.index()]
                        .iter_mut()
                        .for_each(|range| range.1 = next);
                    for (member, ty) in declared[id].iter().zip(hidden) {
                        this.see(member.name, next, ty);
                    }
                }
            }
        }
        match code.classes.iter().find(|class| !this.declares(class.name)) {
            None => Ok(this),
            Some(class) => {
                let name = code.types.name(class.name);
                let message = format!("class `{name}` is in a cycle of `extends`, or below one");
                Err(Static::AcyclicHierarchy.at(code[class.body].span, message))
            }
        }
    }

    /// Records what a name means from this class number on, and gives what it meant before.
    fn see(&mut self, name: Symbol, from: u32, ty: Option<TypeId>) -> Option<TypeId> {
        let changes = self.members.entry(name).or_default();
        let before = changes.last().and_then(|change| change.1);
        changes.push((from, ty));
        before
    }

    pub(super) fn declares(&self, class: TypeId) -> bool {
        self.ranges[class.index()].is_some()
    }

    pub(super) fn is_subclass(&self, lower: TypeId, upper: TypeId) -> bool {
        match (self.ranges[lower.index()], self.ranges[upper.index()]) {
            (Some((number, _)), Some((start, end))) => (start..end).contains(&number),
            _ => false,
        }
    }

    /// The type of the nearest member of this name, in the class or above it.
    pub(super) fn member(&self, class: TypeId, name: Symbol) -> Option<TypeId> {
        let ((number, _), changes) = (self.ranges[class.index()]?, self.members.get(&name)?);
        changes[..changes.partition_point(|change| change.0 <= number)].last()?.1
    }
}

/// For each type, the positions of the classes that extend it.
fn subclasses(code: &Code) -> Checked<Vec<Vec<usize>>> {
    let mut declared = vec![false; code.types.count()];
    declared[TypeId::OBJECT.index()] = true;
    for class in &code.classes {
        if std::mem::replace(&mut declared[class.name.index()], true) {
            let message = format!("class `{}` is declared twice", code.types.name(class.name));
            return Err(Static::DistinctClasses.at(code[class.body].span, message));
        }
    }
    let mut subclasses = vec![Vec::new(); code.types.count()];
    for (id, class) in code.classes.iter().enumerate() {
        if !declared[class.base.index()] {
            let message =
                format!("the base class `{}` is not declared", code.types.name(class.base));
            return Err(Static::BaseDeclared.at(code[class.body].span, message));
        }
        subclasses[class.base.index()].push(id);
    }
    Ok(subclasses)
}

/// For each class, its own members.
fn members(code: &Code) -> Checked<Vec<Vec<&Variable>>> {
    let mut members = vec![Vec::new(); code.classes.len()];
    for variable in &code.variables {
        let Some(owner) = variable.owner else { continue };
        let last = &code[code.members[&(owner, variable.name)]];
        if last.slot != variable.slot {
            let class = code.types.name(code[owner].name);
            let message = format!("member `{}` is declared twice in class `{class}`", last.name);
            return Err(Static::DistinctMembers.at(last.span, message));
        }
        members[owner.0 as usize].push(variable);
    }
    Ok(members)
}
