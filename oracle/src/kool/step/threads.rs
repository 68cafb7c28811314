//! Threads, locks and rendezvous.

use super::operators::THREAD_NUMBER;
use crate::contract::World;
use crate::contract::term::ThreadId;
use crate::kool::code::{Node, TypeId};
use crate::kool::machine::{
    Activation, Config, Fired, Hold, Item, Key, Resource, Stop, Thread, Value, spend,
};
use crate::kool::rules::Rule;
use crate::kool::stuck::Stuck;

impl Config<'_> {
    /// L457. The cells that the rule does not mention start as in the initial configuration.
    pub(in crate::kool) fn spawn(&mut self, node: &Node, world: &mut World) -> Fired {
        spend(world, 4 * self.thread.environment().len())?;
        let id = ThreadId(self.thread_ids().len() as u32);
        let activation =
            Activation { base: 0, return_type: TypeId::VOID, ..self.thread.activation };
        let mut child = Thread::new(id, self.thread.environment().to_vec(), activation);
        child.focus(self.code, node.first);
        self.start_thread(child);
        self.value(Value::Thread(id), Rule::Spawn)
    }

    /// L297
    pub(in crate::kool) fn end_thread(&mut self) -> Fired {
        for lock in std::mem::take(&mut self.thread.holds).into_keys() {
            self.free(lock);
        }
        self.scheduler.wake(|| Resource::Thread(self.thread.id));
        self.becomes(Item::Ended, Rule::ThreadEnd)
    }

    /// L301
    pub(super) fn join(&mut self, node: &Node, world: &mut World) -> Fired {
        let id = match self.thread.operand(node, 0) {
            Value::Thread(id) => Some(id),
            Value::Int(number) => u32::try_from(number).ok().map(ThreadId),
            Value::Big(_) => None,
            _ => return Err(Stuck::BadOperand.into()),
        };
        id.filter(|&id| self.has_ended(id)).ok_or(Stuck::NeverEnds)?;
        if let Value::Int(1..) = self.thread.operand(node, 0) {
            world.unspecified(THREAD_NUMBER);
        }
        self.finish(node, Rule::Join)
    }

    /// L304–310
    pub(super) fn acquire(&mut self, node: &Node, world: &mut World) -> Fired {
        let (lock, key) = (self.thread.operand(node, 0), self.operand_key(node, world)?);
        if let Some(hold) = self.thread.holds.get_mut(&key) {
            hold.count += 1;
            return self.finish(node, Rule::AcquireAgain);
        }
        if self.busy.contains_key(&key) {
            return Err(Stuck::LockBusy.into());
        }
        self.busy.insert(key.clone(), self.thread.id);
        self.thread.holds.insert(key, Hold { lock, count: 0 });
        self.finish(node, Rule::Acquire)
    }

    /// L312–317
    pub(in crate::kool) fn release(&mut self, node: &Node, world: &mut World) -> Fired {
        let key = self.operand_key(node, world)?;
        let hold = self.thread.holds.get_mut(&key).ok_or(Stuck::LockNotHeld)?;
        if hold.count > 0 {
            hold.count -= 1;
            return self.finish(node, Rule::ReleaseInner);
        }
        self.thread.holds.remove(&key);
        self.free(key);
        self.finish(node, Rule::Release)
    }

    /// L319
    pub(super) fn rendezvous(&mut self, node: &Node, world: &mut World) -> Fired {
        let (own, key) = (self.thread.id, self.operand_key(node, world)?);
        let partner = self.partner(key, world)?.ok_or(Stuck::NoPartner)?;
        self.switch_to(partner);
        self.finish(node, Rule::Rendezvous)?;
        self.switch_to(own);
        self.finish(node, Rule::Rendezvous)
    }

    fn free(&mut self, lock: Key) {
        self.busy.remove(&lock);
        self.scheduler.hand_over(lock);
    }

    /// The statement's operand, which is about to be compared with others.
    fn operand_key(&self, node: &Node, world: &mut World) -> Result<Key, Stop> {
        let value = self.thread.operand(node, 0);
        spend(world, 4 * self.words(value))?;
        Ok(self.key(value))
    }
}
