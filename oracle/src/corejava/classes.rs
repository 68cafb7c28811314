//! The class hierarchy: its checks, subtyping, and the members that each class has.
//!
//! Classes are ranked in preorder, so that a class's descendants are a range of ranks. That makes
//! subtyping two comparisons, and lets inherited members be found without copying them down.

use std::iter::successors;
use std::mem;
use std::ops::Range;

use super::statics::Static;
use super::syntax::{Class, Method, Name, Program, Type};
use crate::text::Diagnostic;

/// A class's rank. `Object` is first.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct ClassId(u32);

const ROOT: ClassId = ClassId(0);

struct ClassInfo {
    name: Name,
    /// `Object` is its own.
    parent: ClassId,
    /// An ancestor some way up, so that any ancestor is a logarithmic number of hops away.
    jump: ClassId,
    depth: u32,
    /// The ranks of the class and all that derive from it.
    family: Range<u32>,
    /// In [`ClassTable::fields`].
    last_field: Option<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Field {
    pub(super) name: Name,
    pub(super) typ: Type,
    /// Its place in an object, where the parent's fields come first.
    pub(super) index: usize,
    previous: Option<u32>,
}

/// A method's place in the program.
#[derive(Clone, Copy)]
pub(super) struct MethodId {
    pub(super) owner: ClassId,
    class: u32,
    method: u32,
}

/// What each name means as a member: from each rank listed, until the next.
struct Members<T>(Vec<Vec<(ClassId, Option<T>)>>);

impl<T: Copy> Members<T> {
    #[inline]
    fn get(&self, class: ClassId, name: &Name) -> Option<T> {
        let changes = &self.0[name.number as usize];
        changes[..changes.partition_point(|(from, _)| *from <= class)].last()?.1
    }

    fn set(&mut self, from: ClassId, name: &Name, member: Option<T>) {
        self.0[name.number as usize].push((from, member));
    }

    /// From the rank `next` on, the name again means what it does in `parent`.
    fn restore(&mut self, next: ClassId, name: &Name, parent: ClassId) {
        self.set(next, name, self.get(parent, name));
    }
}

pub(crate) struct ClassTable {
    /// By the name's number.
    ids: Vec<Option<ClassId>>,
    classes: Vec<ClassInfo>,
    fields: Vec<Field>,
    field_names: Members<u32>,
    method_names: Members<MethodId>,
    /// Whether some class has two fields, or declares two methods, of one name. The first counts.
    pub(super) repeats_a_member: bool,
}

impl ClassTable {
    /// Checks that class names are distinct, and that every class derives from `Object`.
    pub(super) fn new(program: &Program) -> Result<Self, Diagnostic> {
        enum Visit {
            Enter(usize, ClassId),
            Leave(usize, ClassId),
        }
        let children = children(program)?;
        let enter_children = |name: Name, id| {
            children[name.number as usize].iter().map(move |&index| Visit::Enter(index, id))
        };
        let mut table = Self::with_object(program.names);
        let mut pending: Vec<Visit> = enter_children(Name::object(), ROOT).collect();
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(index, parent) => {
                    let class = &program.classes[index];
                    let id = table.enter(class.name, parent);
                    table.add_members(id, class, index);
                    pending.push(Visit::Leave(index, id));
                    pending.extend(enter_children(class.name, id));
                }
                Visit::Leave(index, id) => table.leave(id, &program.classes[index]),
            }
        }
        match program.classes.iter().find(|class| table.class(&class.name).is_none()) {
            Some(Class { name, parent, .. }) => Err(Static::AcyclicHierarchy
                .at(parent.span, format!("the ancestors of `{name}` form a cycle"))),
            None => Ok(table),
        }
    }

    fn with_object(names: usize) -> Self {
        let mut ids = vec![None; names];
        ids[Name::object().number as usize] = Some(ROOT);
        let (parent, jump, family) = (ROOT, ROOT, 0..u32::MAX);
        Self {
            ids,
            classes: vec![ClassInfo {
                name: Name::object(),
                parent,
                jump,
                depth: 0,
                family,
                last_field: None,
            }],
            fields: Vec::new(),
            field_names: Members(vec![Vec::new(); names]),
            method_names: Members(vec![Vec::new(); names]),
            repeats_a_member: false,
        }
    }

    fn enter(&mut self, name: Name, parent: ClassId) -> ClassId {
        let id = ClassId(self.classes.len() as u32);
        let above = self.info(parent);
        let hop = self.info(above.jump);
        // Two jumps of equal length merge into one, as the digits of a skew-binary number do.
        let merge = above.depth - hop.depth == hop.depth - self.info(hop.jump).depth;
        let jump = if merge { hop.jump } else { parent };
        let (depth, last_field) = (above.depth + 1, above.last_field);
        self.classes.push(ClassInfo { name, parent, jump, depth, family: id.0..id.0, last_field });
        self.ids[name.number as usize] = Some(id);
        id
    }

    fn add_members(&mut self, id: ClassId, class: &Class, position: usize) {
        for field in &class.fields {
            let (index, new) = (self.field_count(id), self.fields.len() as u32);
            let previous = self.classes[id.0 as usize].last_field.replace(new);
            self.fields.push(Field { name: field.name, typ: field.typ, index, previous });
            match self.field_names.get(id, &field.name) {
                Some(_) => self.repeats_a_member = true,
                None => self.field_names.set(id, &field.name, Some(new)),
            }
        }
        for (method, Method { name, .. }) in (0..).zip(&class.methods) {
            let new = MethodId { owner: id, class: position as u32, method };
            match self.method_names.get(id, name) {
                Some(earlier) if earlier.owner == id => self.repeats_a_member = true,
                _ => self.method_names.set(id, name, Some(new)),
            }
        }
    }

    fn leave(&mut self, id: ClassId, class: &Class) {
        let (next, parent) = (ClassId(self.classes.len() as u32), self.info(id).parent);
        self.classes[id.0 as usize].family.end = next.0;
        class.fields.iter().for_each(|field| self.field_names.restore(next, &field.name, parent));
        for method in &class.methods {
            self.method_names.restore(next, &method.name, parent);
        }
    }

    #[inline]
    fn info(&self, class: ClassId) -> &ClassInfo {
        &self.classes[class.0 as usize]
    }

    /// The class of this name: `Object`, or one that the program declares.
    #[inline]
    pub(super) fn class(&self, name: &Name) -> Option<ClassId> {
        self.ids[name.number as usize]
    }

    #[inline]
    pub(super) fn name(&self, class: ClassId) -> Name {
        self.info(class).name
    }

    #[inline]
    pub(super) fn typ(&self, class: ClassId) -> Type {
        Type::Class { name: self.name(class) }
    }

    /// The class, its parent, and so on up to `Object`.
    pub(super) fn ancestors(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        successors(Some(class), |&class| (class != ROOT).then(|| self.info(class).parent))
    }

    /// Whether `class` is `ancestor`, or is derived from it.
    #[inline]
    pub(super) fn derives(&self, class: ClassId, ancestor: ClassId) -> bool {
        self.info(ancestor).family.contains(&class.0)
    }

    /// `is_subtype`, slide 31.
    #[inline]
    pub(super) fn is_subtype(&self, sub: &Type, sup: &Type) -> bool {
        match (sub, sup) {
            (Type::Bottom, Type::Class { .. }) => true,
            (Type::Class { name: sub }, Type::Class { name: sup }) => {
                matches!((self.class(sub), self.class(sup)), (Some(a), Some(b)) if self.derives(a, b))
            }
            _ => mem::discriminant(sub) == mem::discriminant(sup),
        }
    }

    /// The nearest class from which both derive.
    pub(super) fn common_ancestor(&self, mut class: ClassId, other: ClassId) -> ClassId {
        while !self.derives(other, class) {
            let &ClassInfo { parent, jump, .. } = self.info(class);
            class = if self.derives(other, jump) { parent } else { jump };
        }
        class
    }

    /// `getFieldList`, last field first.
    #[inline]
    pub(super) fn fields_backwards(&self, class: ClassId) -> impl Iterator<Item = &Field> {
        let field = |at: Option<u32>| Some(&self.fields[at? as usize]);
        successors(field(self.info(class).last_field), move |later| field(later.previous))
    }

    /// `getFieldList`
    pub(super) fn fields(&self, class: ClassId) -> Vec<&Field> {
        let mut fields: Vec<&Field> = self.fields_backwards(class).collect();
        fields.reverse();
        fields
    }

    #[inline]
    pub(super) fn field_count(&self, class: ClassId) -> usize {
        self.fields_backwards(class).next().map_or(0, |last| last.index + 1)
    }

    #[inline]
    pub(super) fn field(&self, class: ClassId, name: &Name) -> Option<&Field> {
        Some(&self.fields[self.field_names.get(class, name)? as usize])
    }

    /// The class's own method of this name, or else its nearest ancestor's.
    #[inline]
    pub(super) fn method(&self, class: ClassId, name: &Name) -> Option<MethodId> {
        self.method_names.get(class, name)
    }
}

impl MethodId {
    #[inline]
    pub(super) fn of(self, program: &Program) -> &Method {
        &program.classes[self.class as usize].methods[self.method as usize]
    }
}

/// By the number of a class's name, the positions of the classes that extend it.
fn children(program: &Program) -> Result<Vec<Vec<usize>>, Diagnostic> {
    let mut declared = vec![false; program.names];
    declared[Name::object().number as usize] = true;
    for Class { name, .. } in &program.classes {
        if mem::replace(&mut declared[name.number as usize], true) {
            return Err(
                Static::DistinctClasses.at(name.span, format!("there is already a class `{name}`"))
            );
        }
    }
    let mut children = vec![Vec::new(); program.names];
    for (index, Class { parent, .. }) in program.classes.iter().enumerate() {
        if !declared[parent.number as usize] {
            return Err(
                Static::ParentDeclared.at(parent.span, format!("there is no class `{parent}`"))
            );
        }
        children[parent.number as usize].push(index);
    }
    Ok(children)
}
