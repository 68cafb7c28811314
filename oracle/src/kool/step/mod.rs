//! The rules for one thread. The first item of its computation picks the rule.
//!
//! A rule that gives `Stuck` has changed nothing, because the thread may be tried again.

mod calls;
mod interleaving;
mod objects;
mod operators;
mod order;
mod statements;
mod subtyping;
mod threads;
mod variables;

use super::code::{Callee, Node, NodeId, Op};
use super::machine::{Config, Fired, Item, Redex, Stop, Value};
use super::rules::Rule;
use super::stuck::Stuck;
use crate::contract::World;

impl Config<'_> {
    #[inline]
    pub(super) fn rewrite(&mut self, world: &mut World) -> Fired {
        let code = self.code;
        match self.thread.top {
            Item::Redex(redex) => {
                let node = &code[redex.node];
                if redex.next < node.strict || redex.callee != Callee::Value {
                    return self.prepare(redex, node, world);
                }
                self.contract(redex.node, node, world)
            }
            Item::Value(value) => self.deliver(value),
            Item::Sequence { next, end } => {
                self.thread.defer(NodeId(next.0 + 1), end.0 - next.0 - 1);
                self.focus(next, Rule::Sequence)
            }
            Item::Lookup { location, .. } => {
                self.value(self.load_from(location)?, Rule::LookupLocation)
            }
            Item::Target(location) => self.value(Value::Loc(location), Rule::LvalueLocation),
            Item::Printing { node, done } => self.print(node, done, world),
            Item::Indexing { node, done } => self.index(node, done, world),
            Item::SetEnv(height) => {
                self.thread.env.truncate(height as usize);
                self.proceed(Rule::SetEnv)
            }
            Item::PopHandler => {
                self.thread.handlers.pop();
                self.proceed(Rule::PopHandler)
            }
            Item::Caught { node, holds } => self.branch(&code[node], holds),
            Item::Subtype { from, to } => self.subtype(from, to),
            Item::Subtypes(lists) => self.subtype_list(lists),
            Item::Execute if self.thread.env.is_empty() => self.focus(code.main, Rule::Execute),
            Item::Execute => Err(Stuck::TopLevelVariable.into()),
            Item::Create { node, class } => self.create(node, class),
            Item::SetClass(class) => {
                self.thread.activation.object.class = class;
                self.proceed(Rule::SetClass)
            }
            Item::AddLayer(class) => self.add_layer(class),
            Item::StoreObject(node) => self.store_object(&code[node]),
            Item::Done => self.end_thread(),
            Item::Ended => Err(Stop::Ended),
            Item::Code(_)
            | Item::Frozen { .. }
            | Item::Row { .. }
            | Item::Catch(_)
            | Item::Guard { .. }
            | Item::AndSubtypes(_) => unreachable!("these wait behind the first item"),
        }
    }

    /// The rule of a construct whose operands are values.
    #[inline]
    fn contract(&mut self, id: NodeId, node: &Node, world: &mut World) -> Fired {
        if let Some(sugar) = node.sugar {
            world.uses(sugar);
        }
        match node.op {
            Op::Local { slot, .. } => {
                self.value(self.load_from(self.thread.location(slot))?, Rule::Lookup)
            }
            Op::LocalTarget { slot, .. } => {
                self.value(Value::Loc(self.thread.location(slot)), Rule::LvalueVariable)
            }
            Op::Field(_) => self.focus(node.first, Rule::NameThis),
            Op::FieldTarget(_) => self.focus(node.first, Rule::LvalueThis),
            Op::This => self.value(Value::Object(self.thread.activation.object), Rule::This),
            Op::Super => Err(Stuck::BareSuper.into()),
            Op::Member(name) | Op::MemberTarget(name) => self.member(id, node, name, world),
            Op::SuperMember(name) => self.super_member(id, name, world),
            Op::Index | Op::IndexTarget => self.index(id, 0, world),
            Op::BadTarget => Err(Stuck::NotAssignable.into()),
            Op::Increment => self.increment(node, world),
            Op::InstanceOf(class) => self.instance_of(node, class),
            Op::Cast(class) => self.cast(id, node, class),
            Op::New(class) => self.new_object(id, node, class),
            Op::Call(..) => self.apply(id, node, world),
            Op::Negate => self.negate(node, world),
            Op::SizeOf => self.size_of(node),
            Op::Read => self.read(world),
            Op::Not => self.not(node),
            Op::Binary(operator) => self.binary(node, operator, world),
            Op::Spawn => self.spawn(node, world),
            Op::Assign { .. } => self.assign(id, node, world),

            Op::Declare(variable) => self.declare(variable),
            Op::DeclareArray(variable) => self.declare_array(node, variable, world),
            Op::DeclareArrays { expansion, outermost, .. } => {
                self.declare_arrays(node, expansion, outermost, world)
            }
            Op::BadDeclaration { .. } => Err(Stuck::BadDeclaration.into()),
            Op::Method { variable, .. } => self.declare_method(id, variable, world),
            Op::Class(class) => self.declare_class(class, world),
            Op::DefaultBase => self.focus(node.first, Rule::DefaultBase),
            Op::Empty => self.proceed(Rule::EmptyBlock),
            Op::Block => self.block(node, world),
            Op::Evaluate => self.finish(node, Rule::Discard),
            Op::If => self.conditional(node),
            Op::While => self.focus(node.first, Rule::While),
            Op::EmptyFor => Err(Stuck::EmptyFor.into()),
            Op::Print => self.print(id, 0, world),
            Op::Return => self.return_value(id, node, world),
            Op::ReturnNothing => {
                self.thread.set_given(Value::Nothing(self.thread.activation.return_type));
                self.focus(node.first, Rule::ReturnNothing)
            }
            Op::Try(_) => self.try_block(id, node),
            Op::Throw => self.throw(node, world),
            Op::Join => self.join(node, world),
            Op::Acquire => self.acquire(node, world),
            Op::Release => self.release(node, world),
            Op::Rendezvous => self.rendezvous(node, world),
            Op::Literal(_) | Op::Given(_) | Op::Statements => unreachable!("these are no redexes"),
        }
    }

    /// A value at the front goes to the item behind it.
    #[inline]
    fn deliver(&mut self, value: Value) -> Fired {
        match self.thread.k.last() {
            Some(&Item::Frozen { redex, hole }) => self.cool(redex, hole, value),
            Some(&Item::Row { node, done }) => {
                self.thread.k.pop();
                self.thread.set_operand(&self.code[node], 0, value);
                self.becomes(Item::Indexing { node, done }, Rule::Cool)
            }
            Some(&waiting) => self.conclude(waiting, value == Value::Bool(true)),
            None => unreachable!("a value always comes from a hole or a test"),
        }
    }

    #[inline]
    pub(super) fn heat(&mut self, redex: Redex, node: &Node, hole: u32, rule: Rule) -> Fired {
        self.thread.k.push(Item::Frozen { redex, hole });
        if !self.thread.asides.is_empty()
            && let Some(place) = self.thread.aside(node.strict, hole)
        {
            self.thread.take_up(place);
            return Ok(rule);
        }
        self.focus(node.child(hole), rule)
    }

    #[inline]
    fn cool(&mut self, mut redex: Redex, hole: u32, value: Value) -> Fired {
        let (node, thread) = (&self.code[redex.node], &mut *self.thread);
        thread.k.pop();
        thread.set_operand(node, hole, value);
        if hole == redex.next {
            redex.next = thread.pending(node, hole + 1);
        } else if hole == 0 && redex.callee == Callee::Computed {
            return self
                .becomes(Item::Redex(Redex { callee: Callee::Value, ..redex }), Rule::CalleeValue);
        }
        self.becomes(Item::Redex(redex), Rule::Cool)
    }

    /// Ends a rule that replaces the first item by this one.
    #[inline]
    pub(super) fn becomes(&mut self, item: Item, rule: Rule) -> Fired {
        self.thread.top = item;
        Ok(rule)
    }

    /// Ends a rule that replaces the first item by a value.
    #[inline]
    pub(super) fn value(&mut self, value: Value, rule: Rule) -> Fired {
        self.becomes(Item::Value(value), rule)
    }

    /// Ends a rule that replaces a construct and its operands by a value.
    #[inline]
    pub(super) fn give(&mut self, node: &Node, value: Value, rule: Rule) -> Fired {
        self.thread.drop_operands(node);
        self.value(value, rule)
    }

    /// Ends a rule that replaces the first item by code.
    #[inline]
    pub(super) fn focus(&mut self, id: NodeId, rule: Rule) -> Fired {
        self.thread.focus(self.code, id);
        Ok(rule)
    }

    /// Ends a rule that drops the first item.
    #[inline]
    pub(super) fn proceed(&mut self, rule: Rule) -> Fired {
        self.thread.proceed(self.code);
        Ok(rule)
    }

    /// Ends a rule that drops a statement and its operands.
    #[inline]
    pub(super) fn finish(&mut self, node: &Node, rule: Rule) -> Fired {
        self.thread.drop_operands(node);
        self.proceed(rule)
    }
}
