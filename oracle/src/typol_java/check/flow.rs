//! What is known about the flow of control: reachability, definite assignment and pending exits.

use std::mem::take;

use super::unassigned::Unassigned;
use super::{Checked, Problem};
use crate::text::Span;
use crate::typol_java::table::ClassId;

/// What is known at one point of a body. By default, that nothing reaches it.
#[derive(Clone, Default)]
pub(super) struct Point {
    pub(super) reachable: bool,
    pub(super) unassigned: Unassigned,
}

impl Point {
    pub(super) fn reached(unassigned: Unassigned) -> Self {
        Self { reachable: true, unassigned }
    }

    /// Where control may also come from `other`.
    pub(super) fn join(&mut self, other: &Self) {
        self.reachable |= other.reachable;
        self.unassigned = self.unassigned.union(&other.unassigned);
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Jump {
    Break,
    Continue,
}

/// A checked exception that the code so far may throw.
pub(super) struct Thrown {
    pub(super) class: ClassId,
    pub(super) span: Span,
    /// `javac` narrows the type of a caught exception that is thrown again, so it may not count.
    pub(super) rethrown: bool,
}

#[derive(Default)]
pub(super) struct Flow {
    pub(super) here: Point,
    /// After `&&`, `||`, `!` or `?:`: what is unassigned if it is true, and if it is false.
    pub(super) outcomes: [Unassigned; 2],
    /// The bits that the variables in scope take.
    pub(super) bits: u32,
    /// The number of enclosing loops.
    pub(super) loops: u32,
    /// The jumps whose loops have not ended yet.
    pub(super) jumps: Vec<(Jump, Point)>,
    pub(super) thrown: Vec<Thrown>,
}

impl Flow {
    pub(super) fn jump(&mut self, jump: Jump, span: Span) -> Checked<()> {
        if self.loops == 0 {
            return Err(Problem::Flow.at(span, "this statement is not inside a loop"));
        }
        self.jumps.push((jump, take(&mut self.here)));
        Ok(())
    }

    /// Control also comes here by each such jump among those from `since` on.
    pub(super) fn land(&mut self, jump: Jump, since: usize) {
        for (_, from) in self.jumps.extract_if(since.., |(other, _)| *other == jump) {
            self.here.join(&from);
        }
    }
}
