//! Classes, objects and their members.

use crate::contract::{Halt, Location, World};
use crate::kool::code::{ClassId, Node, NodeId, Op, TypeId, VariableId};
use crate::kool::machine::{
    Activation, Cell, Config, Fired, Item, LayerId, Object, Resource, Stop, Value, spend,
};
use crate::kool::rules::Rule;
use crate::kool::stuck::Stuck;
use crate::text::Symbol;

impl Config<'_> {
    /// L475. `{}` is a production of its own, which `{ S }` does not match.
    pub(super) fn declare_class(&mut self, class: ClassId, world: &mut World) -> Fired {
        if self.code[self.code[class].body].count == 0 {
            return Err(Stuck::EmptyClass.into());
        }
        self.record_class(class, world)
    }

    pub(in crate::kool) fn record_class(&mut self, class: ClassId, world: &mut World) -> Fired {
        let name = self.code[class].name;
        if self.classes[name.index()].is_some() {
            return Err(Stuck::DuplicateClass.into());
        }
        if name == TypeId::OBJECT {
            // Both L518 and L524 then match `create(Object)`. We take L524.
            world.unspecified("class-object");
        }
        self.classes[name.index()] = Some(class);
        self.scheduler.wake(|| Resource::Class(name));
        self.proceed(Rule::DeclareClass)
    }

    /// L487
    #[inline]
    pub(super) fn declare_method(
        &mut self,
        method: NodeId,
        variable: VariableId,
        world: &mut World,
    ) -> Fired {
        let object = self.thread.activation.location.ok_or(Stuck::MisplacedMethod)?;
        world.uses(Rule::GetTypes);
        self.bind(
            variable,
            Cell::Value(Value::Method { ty: self.code[variable].ty, method, object }),
        );
        self.proceed(Rule::DeclareMethod)
    }

    /// L500. The arguments stay among the operands until the constructor is called.
    pub(super) fn new_object(&mut self, id: NodeId, node: &Node, class: TypeId) -> Fired {
        let thread = &mut *self.thread;
        let mut caller = thread.here(id);
        caller.heights.operands -= node.strict;
        thread.calls.push(caller);
        thread.activation = Activation {
            base: thread.env.len() as u32,
            return_type: class,
            object: Object { class: TypeId::OBJECT, layers: LayerId::OBJECT },
            location: Some(Location::new(self.store.len())),
        };
        self.store.push(Cell::Reserved);
        thread.k.push(Item::StoreObject(id));
        self.becomes(Item::Create { node: id, class }, Rule::New)
    }

    /// L518–524
    pub(super) fn create(&mut self, node: NodeId, class: TypeId) -> Fired {
        if class == TypeId::OBJECT {
            return self.proceed(Rule::CreateObject);
        }
        let id = self.classes[class.index()].ok_or(Stuck::UnknownClass)?;
        let (base, body) = (self.code[id].base, &self.code[self.code[id].body]);
        self.thread.k.push(Item::AddLayer(id));
        if body.count > 0 {
            self.thread.defer(body.first, body.count);
        }
        self.thread.k.push(Item::SetClass(class));
        self.becomes(Item::Create { node, class: base }, Rule::Create)
    }

    /// L533
    pub(super) fn add_layer(&mut self, declaration: ClassId) -> Fired {
        let thread = &mut *self.thread;
        let Object { class, layers } = thread.activation.object;
        thread.activation.object.layers =
            self.layers.push(layers, class, declaration, thread.environment());
        thread.env.truncate(thread.activation.base as usize);
        self.proceed(Rule::AddLayer)
    }

    /// L541
    pub(super) fn store_object(&mut self, node: &Node) -> Fired {
        if let Some(location) = self.thread.activation.location.take() {
            self.write(location, Value::Object(self.thread.activation.object));
        }
        self.thread.give_operands(node, 0);
        self.thread.run(self.code, node.child(node.strict), 2);
        Ok(Rule::StoreObject)
    }

    /// L574–582 and L678–686
    #[inline]
    pub(super) fn member(
        &mut self,
        id: NodeId,
        node: &Node,
        name: Symbol,
        world: &mut World,
    ) -> Fired {
        let object = self.object(node)?;
        let (found, skip) = match node.op {
            Op::MemberTarget(_) => (Rule::LvalueMember, Rule::LvalueMemberSkip),
            _ => (Rule::Member, Rule::MemberSkip),
        };
        match self.top_layer(object)? {
            (true, _) => {
                let location = self.lookup_member(object.layers, name, world)?;
                self.found(id, location, found)
            }
            (false, layers) => {
                self.thread.set_operand(node, 0, Value::Object(Object { layers, ..object }));
                Ok(skip)
            }
        }
    }

    /// L588–595. The layers that are popped stay lost to `this` until the method returns.
    pub(super) fn super_member(&mut self, id: NodeId, name: Symbol, world: &mut World) -> Fired {
        match self.top_layer(self.thread.activation.object)? {
            (true, below) => {
                let location = self.lookup_member(below, name, world)?;
                self.found(id, location, Rule::SuperMember)
            }
            (false, below) => {
                self.thread.activation.object.layers = below;
                Ok(Rule::SuperPop)
            }
        }
    }

    /// L646–652
    pub(super) fn instance_of(&mut self, node: &Node, class: TypeId) -> Fired {
        let object = self.object(node)?;
        match self.layers.top(object.layers) {
            Some(top) if top.class == class => {
                self.give(node, Value::Bool(true), Rule::InstanceOfTrue)
            }
            Some(top) => {
                self.thread.set_operand(
                    node,
                    0,
                    Value::Object(Object { layers: top.below, ..object }),
                );
                Ok(Rule::InstanceOfSkip)
            }
            None => self.give(node, Value::Bool(false), Rule::InstanceOfFalse),
        }
    }

    /// L658
    pub(in crate::kool) fn cast(&mut self, id: NodeId, node: &Node, class: TypeId) -> Fired {
        let object = self.object(node)?;
        self.thread.set_operand(node, 0, Value::Object(Object { class, ..object }));
        self.thread.k.push(Item::Guard { node: id, from: object.class, to: class });
        self.thread.set_given(Value::Object(object));
        self.focus(node.child(1), Rule::Cast)
    }

    /// The first operand, as an object.
    #[inline]
    pub(in crate::kool) fn object(&self, node: &Node) -> Result<Object, Stuck> {
        match self.thread.operand(node, 0) {
            Value::Object(object) => Ok(object),
            _ => Err(Stuck::NotAnObject),
        }
    }

    /// Whether the top layer is that of the object's current class, and the layers below it.
    #[inline]
    pub(super) fn top_layer(&self, object: Object) -> Result<(bool, LayerId), Stuck> {
        match self.layers.top(object.layers) {
            Some(top) => Ok((top.class == object.class, top.below)),
            None if object.class == TypeId::OBJECT => Err(Stuck::MissingMember),
            None => Err(Stuck::MissingLayer),
        }
    }

    /// L692–702. It is a partial function, and a rule that needs a missing case does not apply.
    #[inline]
    fn lookup_member(
        &mut self,
        layers: LayerId,
        name: Symbol,
        world: &mut World,
    ) -> Result<Location, Stop> {
        let (location, passed) =
            self.layers.find(self.code, layers, name).ok_or(Stuck::MissingMember)?;
        self.count_lookup(passed, world)?;
        Ok(location)
    }

    #[inline]
    pub(super) fn count_lookup(&mut self, passed: usize, world: &mut World) -> Result<(), Halt> {
        world.uses(Rule::MemberFound);
        (0..passed).for_each(|_| world.uses(Rule::MemberBelow));
        spend(world, 16 * passed)
    }
}
