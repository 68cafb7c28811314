//! Which thread takes the next step of a run. None of this is part of the configuration.
//!
//! Threads take turns. One that cannot go on is set aside until what it needs changes, so a step
//! costs the same however many are waiting.

use std::collections::{BTreeMap, VecDeque};

use super::{Config, Fired, Item, Key, Stop, Thread, Value};
use crate::contract::term::ThreadId;
use crate::contract::world::Breadth;
use crate::contract::{Halt, Location, Step, World};
use crate::kool::code::{Callee, Op, TypeId};
use crate::kool::rules::Rule;

/// The steps in a turn of the first-choice schedule.
const TURN: usize = 1000;

/// A seeded turn lasts up to 2ⁿ steps, for an `n` below this.
const SEEDED_SCALES: usize = 10;

/// Takes a step of the current thread.
pub(crate) trait Rewrite<'p>: Fn(&mut Config<'p>, &mut World) -> Fired + Copy {}

impl<'p, F: Fn(&mut Config<'p>, &mut World) -> Fired + Copy> Rewrite<'p> for F {}

/// Something outside a thread that its next step depends on.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Resource {
    Location(Location),
    Class(TypeId),
    Thread(ThreadId),
    Lock(Key),
    Partner(Key),
}

#[derive(Clone, Default)]
pub(crate) struct Scheduler {
    /// The steps left in this turn.
    turn: usize,
    ready: VecDeque<ThreadId>,
    waiting: BTreeMap<Resource, VecDeque<ThreadId>>,
    /// How the last step was picked, if by exploring. That keeps no queues.
    pub(super) explored: Option<Breadth>,
}

impl Scheduler {
    pub(super) fn explore(&mut self, breadth: Breadth) {
        if self.explored != Some(breadth) || !self.ready.is_empty() {
            *self = Self { explored: Some(breadth), ..Self::default() };
        }
    }

    /// Every thread that waits for this may try again.
    #[inline]
    pub(crate) fn wake(&mut self, resource: impl FnOnce() -> Resource) {
        if !self.waiting.is_empty() {
            self.ready.extend(self.waiting.remove(&resource()).into_iter().flatten());
        }
    }

    /// The thread that has waited longest for a lock goes next, so that none is starved by one that
    /// takes the lock again and again.
    pub(crate) fn hand_over(&mut self, lock: Key) {
        if let Some(id) = self.take_waiting(&Resource::Lock(lock)) {
            self.ready.push_front(id);
            self.turn = 0;
        }
    }

    fn take_waiting(&mut self, resource: &Resource) -> Option<ThreadId> {
        let queue = self.waiting.get_mut(resource)?;
        let id = queue.pop_front();
        if queue.is_empty() {
            self.waiting.remove(resource);
        }
        id
    }
}

impl<'p> Config<'p> {
    /// Takes one step of some thread.
    #[inline]
    pub(crate) fn schedule(&mut self, world: &mut World, rewrite: impl Rewrite<'p>) -> Step<Rule> {
        if let Breadth::Outcomes | Breadth::Steps = world.breadth() {
            return self.explore(world, rewrite);
        }
        if self.scheduler.turn == 0 {
            self.end_turn(world)?;
        }
        loop {
            self.scheduler.turn -= 1;
            match rewrite(self, world) {
                Ok(rule) => return Ok(rule),
                Err(stop) => self.set_aside(stop, world)?,
            }
        }
    }

    #[cold]
    fn end_turn(&mut self, world: &mut World) -> Result<(), Halt> {
        if self.scheduler.explored.take().is_some() {
            let others = self.threads().map(|thread| thread.id).filter(|&id| id != self.thread.id);
            self.scheduler.ready = others.collect();
        }
        if self.live(self.thread.id).is_some() {
            self.scheduler.ready.push_back(self.thread.id);
        }
        self.start_turn(world)
    }

    #[cold]
    fn set_aside(&mut self, stop: Stop, world: &mut World) -> Result<(), Halt> {
        self.note(stop)?;
        if !self.scheduler.ready.is_empty()
            && let Some(resource) = self.needs(&self.thread)
        {
            self.scheduler.waiting.entry(resource).or_default().push_back(self.thread.id);
        }
        self.start_turn(world)
    }

    /// Records why the current thread took no step, unless that ends the run.
    pub(super) fn note(&mut self, stop: Stop) -> Result<(), Halt> {
        match stop {
            Stop::Stuck(stuck) => self.thread.stuck = Some(stuck),
            Stop::Ended => {}
            Stop::Halt(halt) => return Err(halt),
        }
        Ok(())
    }

    fn start_turn(&mut self, world: &mut World) -> Result<(), Halt> {
        let chosen = world.choose(self.scheduler.ready.len())?;
        let next = self.scheduler.ready.swap_remove_front(chosen).ok_or_else(|| self.unload())?;
        self.switch_to(next);
        self.scheduler.turn = match world.breadth() {
            Breadth::Seeded => {
                let scale = world.choose(SEEDED_SCALES)?;
                1 + world.choose(1 << scale)?
            }
            _ => TURN,
        };
        Ok(())
    }

    /// Makes a live thread the current one.
    pub(crate) fn switch_to(&mut self, id: ThreadId) {
        let Some(next) = self.others[id.0 as usize].take() else { return };
        self.others_bytes -= next.bytes();
        let last = std::mem::replace(&mut self.thread, next);
        if !matches!(last.top, Item::Ended) {
            self.others_bytes += last.bytes();
            let index = last.id.0 as usize;
            self.others[index] = Some(last);
        }
    }

    /// Adds a thread that has the next unused identifier.
    pub(crate) fn start_thread(&mut self, thread: Thread) {
        self.scheduler.ready.push_back(thread.id);
        self.others_bytes += thread.bytes();
        self.others.push(Some(Box::new(thread)));
    }

    /// Picks a thread that is at a `rendezvous` with this value.
    pub(crate) fn partner(
        &mut self,
        key: Key,
        world: &mut World,
    ) -> Result<Option<ThreadId>, Halt> {
        let resource = Resource::Partner(key);
        if self.scheduler.explored.is_some() {
            let partners: Vec<ThreadId> = self.later_partners(self.thread.id, &resource).collect();
            return Ok(partners.get(world.choose(partners.len())?).copied());
        }
        let partner = self.scheduler.take_waiting(&resource);
        self.scheduler.ready.extend(partner);
        Ok(partner)
    }

    /// When exploring, each pair meets once: as a step of the thread that started first.
    pub(super) fn later_partners(
        &self,
        id: ThreadId,
        resource: &Resource,
    ) -> impl Iterator<Item = ThreadId> {
        let later = self.threads().filter(move |other| other.id > id);
        later
            .filter(move |other| self.needs(other).as_ref() == Some(resource))
            .map(|other| other.id)
    }

    /// What the thread's next step could have to wait for.
    pub(super) fn needs(&self, thread: &Thread) -> Option<Resource> {
        let (node, callee) = match thread.top {
            Item::Lookup { location, .. } => return Some(Resource::Location(location)),
            Item::Create { class, .. } | Item::Subtype { from: class, .. } => {
                return Some(Resource::Class(class));
            }
            Item::Indexing { node, .. } => (&self.code[node], Callee::Lookup),
            Item::Redex(redex) if redex.callee != Callee::Value => {
                (&self.code[redex.node], redex.callee)
            }
            Item::Redex(redex) if redex.next == self.code[redex.node].strict => {
                (&self.code[redex.node], Callee::Value)
            }
            _ => return None,
        };
        let op = if callee == Callee::Local { self.code[node.first].op } else { node.op };
        Some(match (op, callee, thread.slots(node).first().copied().flatten()) {
            (Op::Local { slot, .. }, ..) => Resource::Location(thread.location(slot)),
            (_, Callee::Lookup, Some(Value::Loc(location)))
            | (Op::Increment, _, Some(Value::Loc(location)))
            | (Op::Call(..), Callee::Value, Some(Value::Method { object: location, .. })) => {
                Resource::Location(location)
            }
            (Op::Join, _, Some(Value::Thread(id))) => Resource::Thread(id),
            (Op::Join, _, Some(Value::Int(id))) => Resource::Thread(ThreadId(id.try_into().ok()?)),
            (Op::Acquire, _, Some(lock)) => Resource::Lock(self.key(lock)),
            (Op::Rendezvous, _, Some(value)) => Resource::Partner(self.key(value)),
            _ => return None,
        })
    }
}
