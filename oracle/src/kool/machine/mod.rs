//! The configuration (L143–180).

mod aside;
mod boxes;
mod explain;
mod explore;
mod fingerprint;
mod layers;
mod scheduler;
mod sketch;
pub(super) mod state;
mod thread;
mod value;
mod view;

use std::collections::BTreeMap;
use std::hash::Hasher;

pub(super) use aside::{Aside, Latest};
pub(super) use boxes::spend;
pub(super) use scheduler::{Resource, Rewrite};
pub(super) use thread::{Activation, Binding, Hold, Item, Redex, Thread, TypeLists};
pub(super) use value::{BoxId, Boxed, Cell, Key, LayerId, Object, Value};

use super::code::{ClassId, Code};
use super::rules::Rule;
use super::stuck::Stuck;
use super::syntax::Program;
use crate::contract::term::ThreadId;
use crate::contract::{Halt, Machine, Step, World};

#[derive(Clone)]
pub(crate) struct Config<'p> {
    program: &'p Program,
    pub(super) code: &'p Code,
    /// The thread that the rules look at.
    pub(super) thread: Box<Thread>,
    /// By identifier: every other thread that has not ended.
    others: Vec<Option<Box<Thread>>>,
    others_bytes: usize,
    /// `nextLoc` is its length.
    pub(super) store: Vec<Cell>,
    /// With the thread that holds each lock.
    pub(super) busy: BTreeMap<Key, ThreadId>,
    /// By type: the declaration that has run.
    pub(super) classes: Vec<Option<ClassId>>,
    pub(super) layers: layers::Layers,
    pub(super) boxes: boxes::Boxes<'p>,
    pub(super) scheduler: scheduler::Scheduler,
}

/// The rule that one thread fired, or why it fired none.
pub(super) type Fired = Result<Rule, Stop>;

pub(crate) enum Stop {
    /// Nothing has changed. Another thread may yet let this one go on.
    Stuck(Stuck),
    Ended,
    Halt(Halt),
}

impl From<Stuck> for Stop {
    fn from(stuck: Stuck) -> Self {
        Self::Stuck(stuck)
    }
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

impl<'p> Config<'p> {
    pub(super) fn load(program: &'p Program, code: &'p Code) -> Self {
        let mut thread = Thread::new(ThreadId(0), Vec::with_capacity(32), Activation::INITIAL);
        (thread.k, thread.operands) = (Vec::with_capacity(32), Vec::with_capacity(32));
        thread.k.push(Item::Execute);
        thread.run(code, code[code.program].first, code[code.program].count);
        Self {
            program,
            code,
            thread: Box::new(thread),
            others: vec![None],
            others_bytes: 0,
            store: Vec::with_capacity(64),
            busy: BTreeMap::new(),
            classes: vec![None; code.types.count()],
            layers: layers::Layers::new(),
            boxes: boxes::Boxes::new(code),
            scheduler: scheduler::Scheduler::default(),
        }
    }

    /// The thread with this identifier, if it has started and not ended.
    pub(super) fn live(&self, id: ThreadId) -> Option<&Thread> {
        match self.thread.top {
            _ if id != self.thread.id => self.others.get(id.0 as usize)?.as_deref(),
            Item::Ended => None,
            _ => Some(&self.thread),
        }
    }

    /// Every identifier given out so far.
    pub(super) fn thread_ids(&self) -> impl ExactSizeIterator<Item = ThreadId> + use<> {
        (0..self.others.len() as u32).map(ThreadId)
    }

    pub(super) fn threads(&self) -> impl Iterator<Item = &Thread> {
        self.thread_ids().filter_map(|id| self.live(id))
    }

    /// The `terminated` cell.
    pub(super) fn has_ended(&self, id: ThreadId) -> bool {
        (id.0 as usize) < self.others.len() && self.live(id).is_none()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.store[..])
            + size_of_val(&self.others[..])
            + size_of_val(&self.classes[..])
            + self.thread.bytes()
            + self.others_bytes
            + self.layers.bytes()
            + self.boxes.bytes()
    }
}

impl Machine for Config<'_> {
    type Rule = Rule;
    type State = state::State;

    #[inline]
    fn step(&mut self, world: &mut World) -> Step<Rule> {
        self.schedule(world, Self::rewrite)
    }

    fn state(&self, world: &World) -> Self::State {
        view::of(self, world.output())
    }

    fn sketch(&self) -> Vec<(&'static str, String)> {
        view::of(self, "").sketch()
    }

    fn footprint(&self) -> usize {
        self.bytes()
    }

    fn fingerprint(&self, hasher: &mut impl Hasher) -> Option<()> {
        fingerprint::of(self, hasher);
        Some(())
    }
}
