//! K checks each class's body as a task of its own, which waits for the classes that it asks
//! about. Tasks that wait for each other never end, and then the program does not check.
//!
//! A method's body is a task too, but nothing waits for one.

use std::cell::RefCell;

use super::{Checked, Static};
use crate::kool::code::{ClassId, Code, NodeId, Op, TypeId};
use crate::text::{Span, Symbol};

/// The most classes without a method that are climbed past. One with a method waits for its base
/// anyway, to see what it overrides.
const CLIMB: usize = 64;

/// A class's position, or else the number of classes plus a top-level statement's position.
pub(super) type Task = usize;

/// The task that is waited for, and where the program asks for it, if it does.
type Wait = (Task, Option<Span>);

pub(super) struct Waits<'c> {
    code: &'c Code,
    /// By type: the class that it names.
    named: Vec<Option<Task>>,
    /// By class: the top-level statement that declares it.
    declared_by: Vec<Option<Task>>,
    has_methods: Vec<bool>,
    /// By task: what it waits for.
    edges: RefCell<Vec<Vec<Wait>>>,
}

impl<'c> Waits<'c> {
    /// The waits that come of the program's outline alone.
    pub(super) fn of(code: &'c Code) -> Self {
        let (classes, program) = (code.classes.len(), &code[code.program]);
        let mut edges = vec![Vec::new(); classes + program.count as usize];
        let (mut named, mut declared_by) = (vec![None; code.types.count()], vec![None; classes]);
        for (task, id) in (classes..).zip(program.children()) {
            edges[task].extend((task > classes).then(|| (task - 1, None)));
            let node = if code[id].op == Op::DefaultBase { code[id].first } else { id };
            if let Op::Class(class) = code[node].op {
                named[code[class].name.index()] = Some(class.0 as usize);
                declared_by[class.0 as usize] = Some(task);
                edges[class.0 as usize].push((task, None));
            }
        }
        let is_method = |id: NodeId| matches!(code[id].op, Op::Method { .. });
        let has_methods = code.classes.iter().map(|it| code[it.body].children().any(is_method));
        let has_methods = has_methods.collect();
        Self { code, named, declared_by, has_methods, edges: RefCell::new(edges) }
    }

    /// `task` names the class as a type, so it waits until that is declared.
    pub(super) fn for_declaration(&self, task: Task, class: TypeId, span: Span) {
        let statement = self.named[class.index()].and_then(|class| self.declared_by[class]);
        self.edges.borrow_mut()[task].extend(statement.map(|it| (it, Some(span))));
    }

    /// `task` seeks a member, from this class upward.
    pub(super) fn for_member(&self, task: Task, mut class: TypeId, name: Symbol, span: Span) {
        for _ in 0..CLIMB {
            let Some(next) = self.named[class.index()] else { return };
            self.edges.borrow_mut()[task].push((next, Some(span)));
            if self.has_methods[next]
                || self.code.members.contains_key(&(ClassId(next as u32), name))
            {
                return;
            }
            class = self.code.classes[next].base;
        }
    }

    /// Fails at a request that is part of a cycle, if there is one.
    pub(super) fn all_end(self) -> Checked {
        let edges = self.edges.into_inner();
        let (mut on_path, mut seen) = (vec![false; edges.len()], vec![false; edges.len()]);
        for root in 0..edges.len() {
            // Each task on the path, with the number of its waits that have been followed.
            let mut path = Vec::from_iter((!seen[root]).then_some((root, 0)));
            while let Some((task, followed)) = path.pop() {
                (seen[task], on_path[task]) = (true, followed < edges[task].len());
                let Some(&(next, _)) = edges[task].get(followed) else { continue };
                path.push((task, followed + 1));
                if on_path[next] {
                    let asked =
                        path.iter().rev().find_map(|&(task, count)| edges[task][count - 1].1);
                    let message = "this needs a class whose body cannot be checked until this has \
                                   been: move it into a method";
                    return Err(Static::TasksFinish.at(asked.unwrap_or_default(), message));
                }
                path.extend((!seen[next]).then_some((next, 0)));
            }
        }
        Ok(())
    }
}
