//! Finding a method, applying it, and returning from it.

use crate::contract::{Location, World};
use crate::kool::code::{Callee, Node, NodeId, Op};
use crate::kool::machine::{Activation, Config, Fired, Item, LayerId, Object, Redex, Value};
use crate::kool::rules::Rule;
use crate::kool::stuck::Stuck;

/// The next step of a callee. It is worked out first, since an argument may be chosen instead.
#[derive(Clone, Copy)]
pub(super) enum CalleeStep {
    /// `m` becomes `this.m`.
    This,
    Heat(Rule),
    /// The callee becomes `lookup(L)`, found below this many layers.
    Select {
        location: Location,
        passed: usize,
        rule: Rule,
    },
    /// The current object is left with these layers.
    Pop(LayerId),
    Load(Value, Rule),
}

impl Config<'_> {
    /// L601–640
    #[inline]
    pub(super) fn callee_step(&self, redex: Redex, node: &Node) -> Result<CalleeStep, Stuck> {
        let select = |layers, rule| {
            let Op::Call(_, name) = node.op else { return Err(Stuck::NotAMethod) };
            let (location, passed) =
                self.layers.find(self.code, layers, name).ok_or(Stuck::MissingMember)?;
            Ok(CalleeStep::Select { location, passed, rule })
        };
        match (redex.callee, self.thread.slots(node)[0], self.code[node.first].op) {
            (Callee::Local, _, Op::Local { slot, .. }) => Ok(CalleeStep::Load(
                self.load_from(self.thread.location(slot))?,
                Rule::LookupCallee,
            )),
            (Callee::Field, ..) => Ok(CalleeStep::This),
            (Callee::Member, None, _) => Ok(CalleeStep::Heat(Rule::Heat)),
            (Callee::Member, Some(Value::Object(object)), _) => {
                select(object.layers, Rule::Dispatch)
            }
            (Callee::Member, ..) => Err(Stuck::NotAnObject),
            (Callee::Super, ..) => match self.top_layer(self.thread.activation.object)? {
                (true, below) => select(below, Rule::DispatchSuper),
                (false, below) => Ok(CalleeStep::Pop(below)),
            },
            (Callee::Computed, _, Op::Index) => Ok(CalleeStep::Heat(Rule::CalleeIndex)),
            (Callee::Computed, ..) => Ok(CalleeStep::Heat(Rule::CalleeCall)),
            (Callee::Lookup, Some(Value::Loc(location)), _) => {
                Ok(CalleeStep::Load(self.load_from(location)?, Rule::LookupCalleeLocation))
            }
            _ => Err(Stuck::NotAMethod),
        }
    }

    #[inline]
    pub(super) fn take_callee_step(
        &mut self,
        step: CalleeStep,
        redex: Redex,
        node: &Node,
        world: &mut World,
    ) -> Fired {
        match step {
            CalleeStep::This => self
                .becomes(Item::Redex(Redex { callee: Callee::Member, ..redex }), Rule::CalleeThis),
            CalleeStep::Heat(rule) => self.heat(redex, node, 0, rule),
            CalleeStep::Select { location, passed, rule } => {
                self.count_lookup(passed, world)?;
                self.callee_becomes(redex, Callee::Lookup, Value::Loc(location), rule)
            }
            CalleeStep::Pop(below) => {
                self.thread.activation.object.layers = below;
                Ok(Rule::DispatchSuperPop)
            }
            CalleeStep::Load(value, rule) => self.callee_becomes(redex, Callee::Value, value, rule),
        }
    }

    #[inline]
    pub(in crate::kool) fn callee_becomes(
        &mut self,
        redex: Redex,
        callee: Callee,
        value: Value,
        rule: Rule,
    ) -> Fired {
        self.thread.set_operand(&self.code[redex.node], 0, value);
        self.becomes(Item::Redex(Redex { callee, ..redex }), rule)
    }

    /// L392. The result type is the closure's current one; the parameters are the real ones.
    pub(in crate::kool) fn apply(&mut self, id: NodeId, node: &Node, world: &mut World) -> Fired {
        let code = self.code;
        let Value::Method { ty, method, object } = self.thread.operand(node, 0) else {
            return Err(Stuck::NotAMethod.into());
        };
        let method = &code[method];
        let (Some((_, return_type)), Op::Method { class, .. }) =
            (code.types.signature(ty), method.op)
        else {
            return Err(Stuck::NotAMethod.into());
        };
        if method.arity() != node.strict - 1 {
            return Err(Stuck::WrongArity.into());
        }
        let Ok(Value::Object(Object { layers, .. })) = self.load_from(object) else {
            return Err(Stuck::UnfinishedObject.into());
        };
        world.uses(Rule::MkDecls);
        let thread = &mut *self.thread;
        thread.give_operands(node, 1);
        thread.calls.push(thread.here(id));
        let (base, object) = (thread.env.len() as u32, Object { class, layers });
        thread.activation = Activation { base, return_type, object, location: None };
        thread.run(code, method.first, method.count);
        Ok(Rule::Apply)
    }

    /// L406
    pub(in crate::kool) fn return_value(
        &mut self,
        id: NodeId,
        node: &Node,
        world: &mut World,
    ) -> Fired {
        let caller = *self.thread.calls.last().ok_or(Stuck::StrayReturn)?;
        let (value, ty) = (self.thread.operand(node, 0), self.thread.activation.return_type);
        let result = self.unsafe_cast(value, ty, world)?;
        self.thread.resume(caller);
        self.thread.given.clear();
        self.check(id, value.ty(), ty, result, Rule::Return)
    }
}
