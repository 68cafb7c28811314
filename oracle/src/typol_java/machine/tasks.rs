//! Terms that are partly evaluated, and the moves between them that rules end with.

use std::mem::replace;

use super::Thread;
use crate::typol_java::code::{Kind, Node};
use crate::typol_java::rules::Rule;
use crate::typol_java::values::Value;

/// A term whose first operands have become values.
#[derive(Clone, Copy)]
pub(in crate::typol_java) struct Task<'p> {
    pub(in crate::typol_java) node: &'p Node,
    /// The operands or statements that are still to come. The first is never a literal, which is
    /// a value as it stands.
    pub(in crate::typol_java) pending: &'p [Node],
    /// Where its values start.
    pub(in crate::typol_java) base: u32,
    pub(in crate::typol_java) stage: Stage,
}

/// Which of the source's terms a node has been turned into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::typol_java) enum Stage {
    /// As the program has it.
    Written,
    /// `semAccess`, `semArrayAccess`, `semAssign`, `semArrayAssign` or `semNewArray`
    Converted,
    /// A compound assignment that has become a plain one. Its old right side stays among the
    /// values, for the new one to hold.
    Plain,
    /// `semNewArray` with a value list
    Sized,
    /// The `semNewInitializedArray` of rule 29. Its values are this many sizes, then the elements.
    Filling(u8),
    /// `7RETURN = receiver`, and then `7RETURN.m(…)`
    StoringReceiver,
    OnReturned,
    /// `methodCall1` or `constructorCall1`
    Call1,
    /// `methodCall2`, `constructorCall2`, `thisCall` or `superCall`
    Call2,
    StaticCall1,
    StaticCall2,
    /// The identifier `7RETURN`
    Returned,
    /// Inside a block, a loop's body, a `try` block or `main`
    Running,
    Handling,
    Finally,
    /// An exception has left `main`.
    Failed,
}

impl<'p> Task<'p> {
    #[inline]
    pub(super) fn new(node: &'p Node, base: usize) -> Self {
        Self { node, pending: &node.operands, base: base as u32, stage: Stage::Written }
    }
}

impl<'p> Thread<'p> {
    /// The operands of the task that are values.
    #[inline]
    pub(in crate::typol_java) fn operands(&self) -> &[Value] {
        &self.values[self.task.base as usize..]
    }

    #[inline]
    pub(in crate::typol_java) fn drop_operands(&mut self) {
        self.values.truncate(self.task.base as usize);
    }

    #[inline]
    pub(in crate::typol_java) fn is_evaluated(&self) -> bool {
        self.task.pending.is_empty()
    }

    /// Makes these the task's next operands.
    #[inline]
    pub(in crate::typol_java) fn expect(&mut self, operands: &'p [Node]) {
        self.task.pending = operands;
        self.settle();
    }

    #[inline]
    fn settle(&mut self) {
        while let [next, rest @ ..] = self.task.pending {
            let value = match next.kind {
                Kind::Literal(value) => value,
                Kind::Held(distance) => self.values[self.values.len() - usize::from(distance)],
                _ => return,
            };
            self.values.push(value);
            self.task.pending = rest;
        }
    }

    /// Has the task wait for `node`.
    #[inline]
    pub(in crate::typol_java) fn push(&mut self, node: &'p Node) {
        let outer = replace(&mut self.task, Task::new(node, self.values.len()));
        self.waiting.push(outer);
        self.settle();
    }

    /// Ends a congruence rule: the next operand, if there is one, becomes the task.
    #[inline]
    pub(in crate::typol_java) fn descend(&mut self, rule: Rule) -> Rule {
        if let [next, rest @ ..] = self.task.pending {
            self.task.pending = rest;
            self.push(next);
        }
        rule
    }

    /// Ends a rule that turns the task into a later stage of itself.
    #[inline]
    pub(in crate::typol_java) fn turn(&mut self, stage: Stage, rule: Rule) -> Rule {
        self.task.stage = stage;
        rule
    }

    /// Ends a rule that replaces the task with another term.
    #[inline]
    pub(in crate::typol_java) fn rewrite(&mut self, node: &'p Node, rule: Rule) -> Rule {
        self.drop_operands();
        self.task = Task::new(node, self.values.len());
        self.settle();
        rule
    }

    /// Ends a rule that replaces the task with a value.
    #[inline]
    pub(in crate::typol_java) fn give(&mut self, value: Value, rule: Rule) -> Rule {
        self.pop();
        self.values.push(value);
        self.settle();
        rule
    }

    /// Ends a rule that drops the task.
    #[inline]
    pub(in crate::typol_java) fn finish(&mut self, rule: Rule) -> Rule {
        self.pop();
        rule
    }

    #[inline]
    pub(in crate::typol_java) fn pop(&mut self) {
        self.drop_operands();
        self.task = self.waiting.pop().expect("the first task is never dropped");
    }
}
