//! Which threads are offered to a search or to the trace judge.
//!
//! The judge is offered every thread that can move. A search needs only every final state, so if
//! some thread's next step commutes with all that the others can do, and none of them can take it
//! away, that step alone is taken. Such sets of steps are persistent, and exploring them keeps all
//! final states. It does not matter if one thread goes on like that for ever, since then no
//! schedule ends.

use super::{Config, Item, Resource, Rewrite, Thread};
use crate::contract::term::ThreadId;
use crate::contract::world::Breadth;
use crate::contract::{Step, World};
use crate::kool::code::{Callee, Op};
use crate::kool::rules::Rule;

impl<'p> Config<'p> {
    /// A choice interrupts this and has it run again, so what is offered must not depend on which
    /// thread is current.
    #[inline(never)]
    pub(super) fn explore(&mut self, world: &mut World, rewrite: impl Rewrite<'p>) -> Step<Rule> {
        let reduce = world.breadth() == Breadth::Outcomes;
        self.scheduler.explore(world.breadth());
        let current = self.thread.id;
        if (self.is_alone() || (reduce && self.commutes(&self.thread)))
            && let Some(step) = self.attempt(current, world, rewrite)
        {
            return step;
        }
        world.exert(self.others.len() / 4)?;
        let live: Vec<ThreadId> = self.threads().map(|thread| thread.id).collect();
        let mut offered = Vec::new();
        for &id in &live {
            match self.live(id).filter(|thread| !self.must_wait(thread)) {
                Some(thread) if reduce && self.commutes(thread) => {
                    if let Some(step) = self.attempt(id, world, rewrite) {
                        return step;
                    }
                }
                Some(_) => offered.push(id),
                None => {}
            }
        }
        // An offered thread may prove stuck for good. Its choice then repeats another's.
        let chosen = world.choose(offered.len())?;
        let mut order = offered[chosen..].iter().chain(&live);
        order.find_map(|&id| self.attempt(id, world, rewrite)).unwrap_or_else(|| Err(self.unload()))
    }

    /// `None` if this thread cannot move.
    fn attempt(
        &mut self,
        id: ThreadId,
        world: &mut World,
        rewrite: impl Rewrite<'p>,
    ) -> Option<Step<Rule>> {
        self.switch_to(id);
        self.any_step(world, rewrite)
            .map(Ok)
            .map_or_else(|stop| self.note(stop).err().map(Err), Some)
    }

    /// Whether no thread but the current one is live.
    pub(crate) fn is_alone(&self) -> bool {
        self.others_bytes == 0
    }

    fn must_wait(&self, thread: &Thread) -> bool {
        let has_operands_left =
            matches!(thread.top, Item::Redex(redex) if redex.next < self.code[redex.node].strict);
        match self.needs(thread) {
            Some(Resource::Location(at)) => {
                self.store[at.index()].value().is_none() && !has_operands_left
            }
            Some(Resource::Thread(id)) => !self.has_ended(id),
            Some(Resource::Lock(key)) => self.busy.get(&key).is_some_and(|&id| id != thread.id),
            Some(partner @ Resource::Partner(_)) => {
                self.later_partners(thread.id, &partner).next().is_none()
            }
            Some(Resource::Class(_)) | None => false,
        }
    }

    /// Whether the thread's next step, if it has one, is independent of all other threads'. Steps
    /// that only let others go on, such as `release`, are: those others cannot come first.
    fn commutes(&self, thread: &Thread) -> bool {
        let code = self.code;
        let redex = match thread.top {
            Item::Redex(redex) => redex,
            Item::Lookup { node, .. } => return !code.is_contended(node),
            Item::Indexing { .. } => return false,
            Item::Printing { node, done } => return done == code[node].strict,
            _ => return true,
        };
        let node = &code[redex.node];
        match (node.op, self.needs(thread)) {
            // Until a callee has a value, the arguments go first; once it has, they need not.
            (Op::Call(..), Some(Resource::Location(at))) if redex.callee != Callee::Value => {
                !code.is_contended(redex.node) && self.store[at.index()].value().is_some()
            }
            _ if redex.next < node.strict => true,
            (Op::Local { .. }, _) => !code.is_contended(redex.node),
            (Op::Assign { .. } | Op::Increment, _) => !code.is_contended(node.first),
            (Op::Acquire, Some(Resource::Lock(key))) => thread.holds.contains_key(&key),
            (Op::Print | Op::Read | Op::Spawn | Op::Rendezvous | Op::Class(_), _) => false,
            _ => true,
        }
    }
}
