//! Leaving an operand half evaluated, to turn to another. In K, cooling undoes heating whether or
//! not what was heated is a value yet, so the steps of two operands can alternate.
//!
//! A call, a cast and an assignment's check are each done in one go, since what is behind their
//! first item is no hole. Only a search and the trace judge are offered any of this.

use super::calls::CalleeStep;
use crate::contract::world::Breadth;
use crate::contract::{Halt, World};
use crate::kool::code::Callee;
use crate::kool::code::effects::Effect;
use crate::kool::machine::{Config, Fired, Item, Latest, Redex, Rewrite};
use crate::kool::rules::Rule;

impl<'p> Config<'p> {
    /// A step of the current thread: the one that `rewrite` takes, or else one that it never does.
    pub(in crate::kool) fn any_step(
        &mut self,
        world: &mut World,
        rewrite: impl Rewrite<'p>,
    ) -> Fired {
        if world.breadth() == Breadth::Steps
            && let Some(rule) = self.other_spelling(world)?
        {
            return Ok(rule);
        }
        if self.is_worth_leaving(world.breadth()) && world.choose(2)? == 1 {
            return self.leave_operand();
        }
        let (before, front) = (self.thread.latest, self.thread.top);
        let rule = rewrite(self, world)?;
        self.thread.latest = self.latest(rule, before, front, world.breadth());
        Ok(rule)
    }

    /// Whether the front can go back into its hole, with something to be gained by that.
    fn is_worth_leaving(&self, breadth: Breadth) -> bool {
        if !self.thread.top.can_be_left() {
            return false;
        }
        let Latest::Stepped(done) = self.thread.latest else {
            return matches!(self.thread.latest, Latest::Left(_)) && self.around().is_some();
        };
        self.around().is_some_and(|around| {
            // Another operand can tell when an action is taken even by getting stuck.
            let rivals = around.acts || (around.races && !self.is_alone());
            breadth == Breadth::Steps
                || done.acts
                || (done.races && rivals)
                || (done.disturbs && around.disturbs)
        })
    }

    /// What the other operands of the constructs around the front may do, if any are unfinished.
    pub(super) fn around(&self) -> Option<Effect> {
        let (code, thread) = (self.code, &self.thread);
        let floor = thread.calls.last().map_or(0, |call| call.heights.k as usize);
        let mut end = thread.operands.len() - thread.top.operand_count(code);
        let mut found: Option<Effect> = None;
        for item in thread.k.get(floor..)?.iter().rev() {
            let &Item::Frozen { redex, hole } = item else { break };
            // L632 takes only a value back.
            if hole == 0 && redex.callee == Callee::Computed {
                break;
            }
            let node = &code[redex.node];
            end -= node.strict as usize;
            for at in (0..node.strict).filter(|&at| at != hole) {
                let effect = match thread.operands[end + at as usize] {
                    _ if at == 0 && redex.callee != Callee::Value => self.callee_effect(redex),
                    None => code.effect(node.child(at)),
                    Some(_) => continue,
                };
                found = Some(found.unwrap_or_default().or(effect));
            }
        }
        found
    }

    /// All that a callee may do on its way to a value.
    fn callee_effect(&self, redex: Redex) -> Effect {
        let pops = redex.callee == Callee::Super;
        let own = Effect { acts: pops, disturbs: pops, races: self.code.is_contended(redex.node) };
        own.or(self.code.effect(self.code[redex.node].first))
    }

    fn leave_operand(&mut self) -> Fired {
        let Some(Item::Frozen { redex, hole }) = self.thread.k.pop() else {
            unreachable!("there is a construct around")
        };
        self.thread.set_aside(self.code, redex, hole);
        self.thread.latest = Latest::Left(hole);
        Ok(Rule::Cool)
    }

    /// The choices at a construct, less the operand that has only just been left.
    pub(super) fn is_fresh_choice(&self, at: u32, callee: Option<CalleeStep>) -> bool {
        let reenters = at > 0 || matches!(callee, None | Some(CalleeStep::Heat(_)));
        !(reenters && self.thread.latest == Latest::Left(at))
    }

    /// What to remember of a step that `rule` took from the item `front`. A search remembers only
    /// what another operand could tell, and only until its first chance to turn to one.
    fn latest(&self, rule: Rule, before: Latest, front: Item, breadth: Breadth) -> Latest {
        let contended = || front.node().is_some_and(|node| self.code.is_contended(node));
        let done = match rule {
            Rule::Heat | Rule::CalleeCall | Rule::CalleeIndex => return Latest::Settled,
            Rule::Throw | Rule::SubtypeList if breadth == Breadth::Steps => return Latest::Nested,
            _ if breadth == Breadth::Steps => Effect::default(),
            Rule::Assignment
            | Rule::Increment
            | Rule::Return
            | Rule::Spawn
            | Rule::Read
            | Rule::SuperPop
            | Rule::DispatchSuperPop => Effect { acts: true, ..Effect::default() },
            // Of a read, `disturbs` says that it is open to being disturbed.
            Rule::Lookup
            | Rule::LookupCallee
            | Rule::This
            | Rule::SuperMember
            | Rule::DispatchSuper => Effect { acts: false, disturbs: true, races: contended() },
            Rule::LookupLocation | Rule::LookupCalleeLocation if contended() => {
                Effect { races: true, ..Effect::default() }
            }
            _ if front.can_be_left() => return Latest::Settled,
            _ => return before,
        };
        Latest::Stepped(done)
    }

    /// Steps that a trace may have in place of ours, and that lead to nothing new.
    fn other_spelling(&mut self, world: &mut World) -> Result<Option<Rule>, Halt> {
        let (code, thread) = (self.code, &mut *self.thread);
        let (rule, latest) = match (thread.top, thread.k.last(), thread.latest) {
            // L445 and L730 write a strict construct, which we show already heated.
            (.., Latest::Nested) => (Rule::Heat, Latest::Settled),
            // The same `&&` is cooled within `subtype-and`.
            (Item::Value(_), Some(Item::AndSubtypes(_)), Latest::Stepped(_)) => {
                (Rule::Cool, Latest::Settled)
            }
            // A row of an array may be looked up where it stands, without being heated.
            (Item::Indexing { node, .. }, ..) => {
                let node = &code[node];
                let Some(row) = thread.operand(node, 0).held_at(&self.store) else {
                    return Ok(None);
                };
                let taken = world.choose(2)? == 1;
                if taken {
                    thread.set_operand(node, 0, row);
                }
                return Ok(taken.then_some(Rule::LookupLocation));
            }
            _ => return Ok(None),
        };
        let taken = world.choose(2)? == 1;
        if taken {
            thread.latest = latest;
        }
        Ok(taken.then_some(rule))
    }
}
