//! Declarations, arrays and the store.

use dashu_int::IBig;

use super::operators::small_integer;
use crate::contract::{Location, World};
use crate::kool::code::{Node, NodeId, Op, VariableId};
use crate::kool::machine::{Binding, Cell, Config, Fired, Item, Resource, Value};
use crate::kool::rules::Rule;
use crate::kool::stuck::Stuck;
use crate::kool::syntax::Operator;

impl Config<'_> {
    /// L196
    #[inline]
    pub(super) fn declare(&mut self, variable: VariableId) -> Fired {
        self.bind(variable, Cell::Undefined(self.code[variable].ty));
        self.proceed(Rule::Declare)
    }

    /// L202
    pub(in crate::kool) fn declare_array(
        &mut self,
        node: &Node,
        variable: VariableId,
        world: &mut World,
    ) -> Fired {
        let length = match self.thread.operand(node, 0) {
            Value::Int(length @ 0..) => usize::try_from(length).unwrap_or(usize::MAX),
            size => {
                let size = self.integer(size, world).filter(|size| *size >= IBig::ZERO);
                usize::try_from(size.ok_or(Stuck::BadSize)?).unwrap_or(usize::MAX)
            }
        };
        world.reserve(length.saturating_mul(size_of::<Cell>()).saturating_add(self.bytes()))?;
        world.uses(Rule::Fill);
        let (ty, first) = (self.code[variable].ty, Location::new(self.store.len() + 1));
        self.bind(variable, Cell::Value(Value::Array { ty, first, length: length as u32 }));
        let element = self.code.types.element(ty).unwrap_or(ty);
        self.store.resize(first.index() + length, Cell::Undefined(element));
        self.finish(node, Rule::DeclareArray)
    }

    /// L213. The declarations in the expansion of the outermost one go on using its sizes.
    pub(super) fn declare_arrays(
        &mut self,
        node: &Node,
        expansion: NodeId,
        outermost: bool,
        world: &mut World,
    ) -> Fired {
        if !(0..2).all(|at| self.thread.operand(node, at).is_integer()) {
            return Err(Stuck::BadSize.into());
        }
        world.uses(Rule::ArrayType);
        match outermost {
            true => self.thread.give_operands(node, 0),
            false => self.thread.drop_operands(node),
        }
        self.thread.run(self.code, expansion, 2);
        Ok(Rule::DeclareArrays)
    }

    /// L255 and L258, once `done` of the indices have been used.
    pub(super) fn index(&mut self, id: NodeId, done: u32, world: &mut World) -> Fired {
        let node = &self.code[id];
        let (first, length) = match self.thread.operand(node, 0) {
            Value::Array { first, length, .. } => (first, length),
            // L330 applies only at the front.
            Value::Loc(location) => {
                self.thread.k.push(Item::Row { node: id, done });
                return self.becomes(Item::Lookup { node: id, location }, Rule::Heat);
            }
            _ => return Err(Stuck::NotAnArray.into()),
        };
        let (index, more) = match self.thread.slots(node)[1 + done as usize..] {
            [Some(index)] => (index, false),
            [Some(index), Some(next), ..] if next.is_integer() => (index, true),
            _ => return Err(Stuck::BadIndex.into()),
        };
        let within = small_integer(index, world).filter(|index| (0..length.into()).contains(index));
        let location = Location(first.0 + within.ok_or(Stuck::BadIndex)? as u32);
        if more {
            world.uses(Rule::IndexSplit);
            self.thread.set_operand(node, 0, Value::Loc(location));
            return self.becomes(Item::Indexing { node: id, done: done + 1 }, Rule::Index);
        }
        self.found(id, location, Rule::Index)
    }

    /// Ends a rule that replaces a member or an element by `lookup(L)`.
    #[inline]
    pub(in crate::kool) fn found(&mut self, id: NodeId, location: Location, rule: Rule) -> Fired {
        let node = &self.code[id];
        self.thread.drop_operands(node);
        match node.op {
            Op::IndexTarget | Op::MemberTarget(_) => self.becomes(Item::Target(location), rule),
            _ => self.becomes(Item::Lookup { node: id, location }, rule),
        }
    }

    /// L261
    pub(super) fn size_of(&mut self, node: &Node) -> Fired {
        let Value::Array { length, .. } = self.thread.operand(node, 0) else {
            return Err(Stuck::NotAnArray.into());
        };
        self.give(node, Value::Int(length.into()), Rule::SizeOf)
    }

    /// L231
    #[inline]
    pub(in crate::kool) fn increment(&mut self, node: &Node, world: &mut World) -> Fired {
        let location = self.target(node)?;
        let sum =
            self.arithmetic(Operator::Add, self.load_from(location)?, Value::Int(1), world)?;
        self.write(location, sum);
        self.give(node, sum, Rule::Increment)
    }

    /// L421. The store changes before the check, so other threads can see an ill-typed value.
    #[inline]
    pub(in crate::kool) fn assign(&mut self, id: NodeId, node: &Node, world: &mut World) -> Fired {
        let (location, value) = (self.target(node)?, self.thread.operand(node, 1));
        let ty = self.store[location.index()].ty();
        let stored = self.unsafe_cast(value, ty, world)?;
        self.write(location, stored);
        self.thread.drop_operands(node);
        self.check(id, value.ty(), ty, stored, Rule::Assignment)
    }

    #[inline]
    pub(in crate::kool) fn target(&self, node: &Node) -> Result<Location, Stuck> {
        match self.thread.operand(node, 0) {
            Value::Loc(location) => Ok(location),
            _ => Err(Stuck::NotAssignable),
        }
    }

    /// `L |-> V:Val`
    #[inline]
    pub(in crate::kool) fn load_from(&self, location: Location) -> Result<Value, Stuck> {
        self.store[location.index()].value().ok_or(Stuck::Uninitialised)
    }

    #[inline]
    pub(in crate::kool) fn write(&mut self, location: Location, value: Value) {
        self.store[location.index()] = Cell::Value(value);
        self.scheduler.wake(|| Resource::Location(location));
    }

    /// Binds a name to a new location.
    #[inline]
    pub(in crate::kool) fn bind(&mut self, variable: VariableId, content: Cell) {
        self.thread.env.push(Binding { variable, location: Location::new(self.store.len()) });
        self.store.push(content);
    }
}
