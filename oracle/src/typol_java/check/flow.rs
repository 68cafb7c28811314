//! What is known about the flow of control: reachability, definite assignment and pending exits.

use std::mem::{replace, take};

use super::variables::Variables;
use super::{Checked, Static};
use crate::text::Span;
use crate::typol_java::syntax::Name;
use crate::typol_java::table::ClassId;

/// What may be so of the variables. Where control never comes, nothing may.
#[derive(Clone, Default)]
pub(super) struct Maybe {
    /// Those that may have no value yet.
    pub(super) unassigned: Variables,
    /// The blank `final`s that may have one. A loop has a bit here too, which says that control may
    /// come from its start.
    pub(super) assigned: Variables,
}

impl Maybe {
    pub(super) fn union(&self, other: &Self) -> Self {
        Self {
            unassigned: self.unassigned.union(&other.unassigned),
            assigned: self.assigned.union(&other.assigned),
        }
    }
}

/// What is known at one point of a body. By default, that nothing reaches it.
#[derive(Clone, Default)]
pub(super) struct Point {
    pub(super) reachable: bool,
    pub(super) maybe: Maybe,
}

impl Point {
    pub(super) fn reached(maybe: Maybe) -> Self {
        Self { reachable: true, maybe }
    }

    /// Where control may also come from `other`.
    pub(super) fn join(&mut self, other: &Self) {
        self.reachable |= other.reachable;
        self.maybe = self.maybe.union(&other.maybe);
    }

    /// Where control goes on through a `finally` block, which ends at `end`.
    pub(super) fn pass(&mut self, end: &Self) {
        self.reachable &= end.reachable;
        self.maybe.unassigned = self.maybe.unassigned.intersection(&end.maybe.unassigned);
        self.maybe.assigned = end.maybe.assigned.clone();
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Jump {
    Break,
    Continue,
    /// Kept only in a constructor that has blank `final`s to answer for.
    Return,
}

/// A checked exception that the code so far may throw.
pub(super) struct Thrown {
    pub(super) class: ClassId,
    pub(super) span: Span,
}

#[derive(Default)]
pub(super) struct Flow {
    pub(super) here: Point,
    /// After `&&`, `||`, `!` or `?:`: what may be so if it is true, and if it is false.
    pub(super) outcomes: [Maybe; 2],
    /// The bits that the variables in scope take.
    pub(super) bits: u32,
    /// The number of enclosing loops.
    loops: u32,
    /// The jumps whose loops have not ended yet.
    pub(super) jumps: Vec<(Jump, Point)>,
    pub(super) thrown: Vec<Thrown>,
    stores: Vec<Store>,
}

/// An assignment to a blank `final`.
struct Store {
    bit: u32,
    name: Name,
    before: Maybe,
}

/// The start of a loop or a `try`.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    bits: u32,
    pub(super) jumps: usize,
    stores: usize,
}

impl Flow {
    /// At the start of a body.
    pub(super) fn begin(&mut self) {
        (self.here, self.bits) = (Point::reached(Maybe::default()), 0);
        self.jumps.clear();
        self.thrown.clear();
        self.stores.clear();
    }

    /// The bit of a new variable, which has no value.
    pub(super) fn declare(&mut self) -> u32 {
        let bit = self.bits;
        self.bits += 1;
        self.here.maybe.unassigned.insert(bit);
        self.here.maybe.assigned.remove(bit);
        bit
    }

    pub(super) fn read(&self, bit: Option<u32>, name: Name) -> Checked<()> {
        if bit.is_some_and(|bit| self.here.maybe.unassigned.contains(bit)) {
            let message = format!("`{name}` may have no value yet");
            return Err(Static::DefiniteAssignment.at(name.span, message));
        }
        Ok(())
    }

    /// An assignment to a blank `final`.
    pub(super) fn store(&mut self, bit: u32, name: Name) -> Checked<()> {
        let maybe = &mut self.here.maybe;
        if maybe.assigned.contains(bit) {
            let message = format!("`{name}` is final, and may have a value already");
            return Err(Static::FinalOnce.at(name.span, message));
        }
        self.stores.push(Store { bit, name, before: maybe.clone() });
        maybe.assigned.insert(bit);
        Ok(())
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { bits: self.bits, jumps: self.jumps.len(), stores: self.stores.len() }
    }

    /// Those since the mark, to variables that were declared before it.
    fn stores_since(&self, mark: Mark) -> impl Iterator<Item = &Store> {
        self.stores[mark.stores..].iter().filter(move |store| store.bit < mark.bits)
    }

    /// An exception may come after any assignment since the mark that control can come to, so
    /// `point` takes in all of those. The mark moves on past them.
    pub(super) fn interrupt(&self, mark: &mut Mark, point: &mut Point) {
        let reached = self.stores_since(*mark).filter(|it| it.before.unassigned.contains(it.bit));
        reached.for_each(|store| point.maybe.assigned.insert(store.bit));
        mark.stores = self.stores.len();
    }

    /// Before a loop's test.
    pub(super) fn enter_loop(&mut self) -> Mark {
        let start = self.mark();
        self.here.maybe.assigned.insert(start.bits);
        (self.bits, self.loops) = (self.bits + 1, self.loops + 1);
        start
    }

    /// Control goes back from here to the start of the loop, so whatever may be assigned here may be
    /// wherever control goes from there. Then it leaves, to `exit` or by a `break`.
    pub(super) fn leave_loop(&mut self, start: Mark, exit: Point) -> Checked<()> {
        let again = replace(&mut self.here, exit).maybe.assigned;
        let is_in_round = |maybe: &Maybe| maybe.assigned.contains(start.bits);
        if let Some(Store { name, .. }) =
            self.stores_since(start).find(|it| again.contains(it.bit) && is_in_round(&it.before))
        {
            let message = format!("`{name}` is final, and the loop may assign it again");
            return Err(Static::FinalOnce.at(name.span, message));
        }
        for (_, Point { maybe, .. }) in &mut self.jumps[start.jumps..] {
            if is_in_round(maybe) {
                maybe.assigned = maybe.assigned.union(&again);
            }
        }
        self.land(Jump::Break, start.jumps);
        (self.bits, self.loops) = (start.bits, self.loops - 1);
        Ok(())
    }

    pub(super) fn jump(&mut self, jump: Jump, span: Span) -> Checked<()> {
        if self.loops == 0 {
            return Err(Static::JumpInLoop.at(span, "this statement is not inside a loop"));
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
