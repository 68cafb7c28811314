//! The order of evaluation. `strict` fixes none: any operand that is not a value may be next. In a
//! call, operand 0 stands for the next step of the callee. A run evaluates an operand to its end;
//! `interleaving.rs` has the rest of what K allows.

use super::calls::CalleeStep;
use super::operators::small;
use crate::contract::world::Breadth;
use crate::contract::{Halt, Location, World};
use crate::kool::code::effects::Effect;
use crate::kool::code::{Callee, Node, NodeId, Op};
use crate::kool::machine::{Config, Fired, Object, Redex, Value};
use crate::kool::rules::Rule;

/// How deep [`Config::foresee`] looks into an operand.
const FORESIGHT: u32 = 8;

impl Config<'_> {
    /// A step toward the operands' values.
    #[inline]
    pub(super) fn prepare(&mut self, redex: Redex, node: &Node, world: &mut World) -> Fired {
        if redex.callee != Callee::Value {
            return self.prepare_call(redex, node, world);
        }
        let operand = match world.breadth() {
            Breadth::First => redex.next,
            _ => self.pick(redex, node, None, world)?,
        };
        self.heat(redex, node, operand, Rule::Heat)
    }

    /// The arguments can be evaluated even if the callee has no rule.
    fn prepare_call(&mut self, redex: Redex, node: &Node, world: &mut World) -> Fired {
        let callee = self.callee_step(redex, node);
        let operand = match (callee, world.breadth()) {
            _ if redex.next == node.strict => 0,
            (Ok(_), Breadth::First) => 0,
            _ => self.pick(redex, node, callee.ok(), world)?,
        };
        match operand {
            0 => self.take_callee_step(callee?, redex, node, world),
            _ => self.heat(redex, node, operand, Rule::Heat),
        }
    }

    fn pick(
        &self,
        redex: Redex,
        node: &Node,
        callee: Option<CalleeStep>,
        world: &mut World,
    ) -> Result<u32, Halt> {
        let slots = self.thread.slots(node);
        let pending = |from: u32| (from..node.strict).filter(|&at| slots[at as usize].is_none());
        if let Breadth::First | Breadth::Seeded = world.breadth() {
            let places = (node.strict - redex.next) as usize;
            return Ok(match world.choose(places + usize::from(callee.is_some()))? {
                drawn if drawn == places => 0,
                drawn => pending(redex.next + drawn as u32).next().unwrap_or(redex.next),
            });
        }
        let all = callee.map(|_| 0).into_iter().chain(pending(redex.next));
        let mut choices = all.clone().filter(|&at| self.is_fresh_choice(at, callee));
        let first = choices.clone().chain(all.clone()).next().unwrap_or(redex.next);
        if choices.clone().nth(1).is_none() {
            return Ok(first);
        }
        if world.breadth() == Breadth::Outcomes
            && let Some(only) = self.suffices(redex, node, callee, all, choices.clone())
        {
            return Ok(only);
        }
        let chosen = world.choose(choices.clone().count())?;
        Ok(choices.nth(chosen).unwrap_or(first))
    }

    /// An operand that can go first without losing an outcome. If several operands that only read
    /// would each get stuck, a search so reports the leftmost.
    fn suffices(
        &self,
        redex: Redex,
        node: &Node,
        callee: Option<CalleeStep>,
        unfinished: impl Iterator<Item = u32>,
        mut choices: impl Iterator<Item = u32>,
    ) -> Option<u32> {
        let code = self.code;
        let own = Effect {
            acts: matches!(callee, Some(CalleeStep::Pop(_))),
            disturbs: matches!(callee, Some(CalleeStep::Pop(_))),
            races: redex.callee != Callee::Value && code.is_contended(redex.node),
        };
        let evaluates = |&at: &u32| at > 0 || matches!(callee, None | Some(CalleeStep::Heat(_)));
        let all = unfinished
            .filter(evaluates)
            .map(|at| code.effect(node.child(at)))
            .fold(own.or(self.around().unwrap_or_default()), Effect::or);
        if !all.acts && (!all.races || self.is_alone()) {
            return choices.next();
        }
        choices.find(|at| match callee {
            _ if self.thread.aside(node.strict, *at).is_some() => false,
            _ if evaluates(at) => self.foresee(node.child(*at), all.disturbs, FORESIGHT).is_some(),
            Some(CalleeStep::This) => true,
            Some(CalleeStep::Select { .. }) => redex.callee == Callee::Member || !all.disturbs,
            Some(CalleeStep::Load(..)) => {
                !own.races && (redex.callee == Callee::Lookup || !all.disturbs)
            }
            _ => false,
        })
    }

    /// The value of an operand that is sure to have it whenever it is evaluated, and to do nothing
    /// else. `disturbed` says that the other operands may change the locals or `this`.
    fn foresee(&self, id: NodeId, disturbed: bool, depth: u32) -> Option<Value> {
        let node = &self.code[id];
        let operand = |at| self.foresee(node.child(at), disturbed, depth.checked_sub(1)?);
        let steady =
            |at: Location| self.store[at.index()].value().filter(|_| !self.code.is_contended(id));
        let member = |name| {
            let Value::Object(Object { class, layers }) = operand(0)? else { return None };
            self.layers.top(layers).filter(|top| top.class == class)?;
            Some(self.layers.find(self.code, layers, name)?.0)
        };
        match node.op {
            Op::Literal(value) => Some(value),
            Op::LocalTarget { slot, .. } => Some(Value::Loc(self.thread.location(slot))),
            Op::Local { slot, .. } if !disturbed => steady(self.thread.location(slot)),
            Op::This if !disturbed => Some(Value::Object(self.thread.activation.object)),
            Op::Field(_) | Op::FieldTarget(_) => operand(0),
            Op::Member(name) => steady(member(name)?),
            Op::MemberTarget(name) => member(name).map(Value::Loc),
            Op::IndexTarget if node.strict == 2 => match (operand(0)?, operand(1)?) {
                (Value::Array { first, length, .. }, Value::Int(index)) => {
                    let index = u32::try_from(index).ok().filter(|&index| index < length)?;
                    Some(Value::Loc(Location(first.0 + index)))
                }
                _ => None,
            },
            Op::Binary(operator) => match (operand(0)?, operand(1)?) {
                (Value::Int(left), Value::Int(right)) => Some(small(operator, left, right)?.0),
                _ => None,
            },
            _ => None,
        }
    }
}
