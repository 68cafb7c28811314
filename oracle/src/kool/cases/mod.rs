//! What tells one firing of a rule from another.

mod notes;
mod values;

use notes::{Declared, Note, Place};
use values::{kind, list};

use super::code::{Callee, Node, NodeId, Op, Shape, TypeId};
use super::machine::{Cell, Config, Item, LayerId, Object, Redex, Thread, Value};
use crate::contract::Location;
use crate::contract::cases::numbers::Sign;
use crate::contract::cases::shapes::{Amount, Arity, Count, Index, Kinship, Position, REACH};
use crate::contract::cases::{Catalogue, Notes, Observe};
use crate::text::Symbol;

impl Observe for Config<'_> {
    const CATALOGUE: Catalogue = Catalogue::of::<Note>(list);

    fn observe(&self, notes: &mut Notes) {
        notes.thread = self.thread.id.0;
        Observer { config: self, thread: &self.thread, notes }.item();
    }

    fn observe_taken(&self, notes: &mut Notes) {
        if notes.thread != self.thread.id.0 {
            notes.clear();
            notes.add(Note::Switch);
        }
    }

    fn observe_stuck(&self, notes: &mut Notes) {
        notes.clear();
        let Some(thread) = self.blamed() else { return };
        if thread.id.0 > 0 {
            notes.add(Note::Spawned);
        }
        notes.add(Note::Threads(Count::of(self.threads().count())));
        Observer { config: self, thread, notes }.item();
    }
}

/// Takes notes on one thread's next step.
struct Observer<'a> {
    config: &'a Config<'a>,
    thread: &'a Thread,
    notes: &'a mut Notes,
}

impl Observer<'_> {
    #[inline]
    fn item(&mut self) {
        let code = self.config.code;
        match self.thread.top {
            Item::Redex(redex) if redex.callee != Callee::Value => self.callee(redex),
            Item::Redex(redex) if redex.next == code[redex.node].strict => {
                self.construct(&code[redex.node]);
            }
            Item::Lookup { location, .. } => self.content(location),
            Item::Printing { node, done } => self.print(&code[node], done),
            Item::Indexing { node, done } => self.index(&code[node], done),
            Item::Value(_) if let Some(&Item::Guard { node, from, to }) = self.thread.k.last() => {
                self.notes.add(Note::Checked(self.checked(node)));
                self.fit(from, to);
            }
            Item::Subtype { from, to } if from != to => {
                self.notes.add(Note::Types(self.declared(from), self.declared(to)));
                if let Some(Item::Catch(_)) = self.thread.k.last() {
                    self.notes.add(Note::Checked(Place::Thrown));
                }
            }
            Item::Done => self.locks(),
            _ => {}
        }
    }

    /// A construct whose operands are values.
    fn construct(&mut self, node: &Node) {
        let (code, thread) = (self.config.code, self.thread);
        let first = thread.slots(node).first().copied().flatten();
        match (node.op, first) {
            (Op::Local { slot, .. }, _) => self.content(thread.location(slot)),
            (Op::Member(name) | Op::MemberTarget(name), Some(Value::Object(object))) => {
                self.seen_as(object);
                self.member(object.layers, name);
            }
            (Op::SuperMember(name), _) => self.super_member(name),
            (Op::Index | Op::IndexTarget, _) => self.index(node, 0),
            (Op::Increment, Some(Value::Loc(location))) => match self.cell(location).value() {
                Some(value) => self.value(value),
                None => self.content(location),
            },
            (Op::InstanceOf(class) | Op::Cast(class), Some(Value::Object(object))) => {
                let own = self.config.layers.top(object.layers).map_or(object.class, |it| it.class);
                self.notes.add(Note::Class(self.kinship(own, class)));
                self.seen_as(object);
            }
            (Op::New(class), _) => {
                self.notes.add(Note::Ancestors(Count::up_to(TypeId::OBJECT, self.ancestry(class))));
                self.notes.add(Note::Arguments(Arity::Right(Count::of(node.strict as usize))));
            }
            (Op::Call(..), Some(Value::Method { ty, method, .. })) => self.apply(node, ty, method),
            (Op::Binary(operator), Some(left)) => match thread.slots(node) {
                &[_, Some(right)] => {
                    values::operands(self.config, operator, left, right, self.notes)
                }
                _ => self.notes.add(Note::Left(operator, kind(left))),
            },
            (Op::Assign { .. }, Some(Value::Loc(location))) => {
                self.stores(thread.operand(node, 1), self.cell(location).ty());
            }
            (Op::Negate | Op::Not, Some(value)) => self.value(value),
            (Op::SizeOf, Some(Value::Array { length, .. })) => {
                self.notes.add(Note::Length(Amount::of(length as usize)));
            }
            (Op::Spawn, _) => {
                self.notes.add(Note::Threads(Count::of(self.config.thread_ids().len())));
                self.locks();
            }
            (Op::Declare(it), _) => {
                return self.notes.add(Note::Declares(self.declared(code[it].ty)));
            }
            (Op::DeclareArray(it) | Op::DeclareArrays { variable: it, .. }, _) => {
                let element = code.types.element(code[it].ty).unwrap_or(code[it].ty);
                self.notes.add(Note::Elements(self.declared(element)));
                return self.sizes(node);
            }
            (Op::Print, _) => return self.print(node, 0),
            (Op::Return, Some(value)) => {
                self.stores(value, thread.activation.return_type);
                let outside = thread.calls.last().map_or(0, |call| call.heights.handlers as usize);
                let left = thread.handlers.len().saturating_sub(outside);
                self.notes.add(Note::Handlers(Count::of(left)));
                return self.locks();
            }
            (Op::Try(_), _) => {
                return self.notes.add(Note::Handlers(Count::of(thread.handlers.len())));
            }
            (Op::Throw, Some(value)) => return self.throw(value),
            (Op::Acquire | Op::Release, Some(lock)) => {
                let hold = thread.holds.get(&self.config.key(lock));
                self.notes.add(Note::Held(Count::of(hold.map_or(0, |it| it.count as usize + 1))));
                self.notes.add(Note::Value(kind(lock)));
                return self.locks();
            }
            (Op::Join | Op::Rendezvous, Some(value)) => {
                self.notes.add(Note::Value(kind(value)));
                return self.locks();
            }
            (Op::If | Op::Evaluate, Some(value)) => {
                return self.notes.add(Note::Value(kind(value)));
            }
            (Op::This | Op::Read | Op::Super | Op::BadTarget, _) => {}
            (_, Some(value)) => self.notes.add(Note::Value(kind(value))),
            _ => return,
        }
        self.notes.add(Note::Within(self.place(thread.k.last())));
    }

    fn callee(&mut self, redex: Redex) {
        let node = &self.config.code[redex.node];
        let Op::Call(_, name) = node.op else { return };
        match (redex.callee, self.thread.slots(node)[0]) {
            (Callee::Member, Some(Value::Object(object))) => {
                self.seen_as(object);
                self.member(object.layers, name);
            }
            (Callee::Member, Some(other)) => self.notes.add(Note::Receiver(kind(other))),
            (Callee::Super, _) => self.super_member(name),
            _ => {}
        }
    }

    fn apply(&mut self, node: &Node, ty: TypeId, method: NodeId) {
        let (code, method) = (self.config.code, &self.config.code[method]);
        let given = node.strict as usize - 1;
        self.notes.add(Note::Arguments(Arity::of(given, method.arity() as usize)));
        self.notes.add(Note::Calls(Amount::of(self.thread.calls.len())));
        if matches!(method.op, Op::Method { variable, .. } if code[variable].ty != ty) {
            self.notes.add(Note::Retyped);
        }
        for (at, value) in self.thread.slots(node)[1..].iter().flatten().take(REACH).enumerate() {
            self.notes.add(Note::Argument(Position::of(at, given), kind(*value)));
        }
    }

    fn throw(&mut self, value: Value) {
        let thread = self.thread;
        self.notes.add(Note::Value(kind(value)));
        self.notes.add(Note::Handlers(Count::of(thread.handlers.len())));
        self.locks();
        let Some(handler) = thread.handlers.last() else { return };
        let calls = thread.calls.len().saturating_sub(handler.heights.calls as usize);
        self.notes.add(Note::Leaves(Count::of(calls)));
        if let Op::Try(caught) = self.config.code[handler.node].op {
            self.fit(value.ty(), self.config.code[caught].ty);
        }
        let dropped = thread.k.iter().skip(handler.heights.k as usize).rev().take(2 * REACH);
        for item in dropped.filter(|it| matches!(it, Item::Frozen { .. } | Item::StoreObject(_))) {
            self.notes.add(Note::OutOf(self.place(Some(item))));
        }
    }

    fn print(&mut self, node: &Node, done: u32) {
        if let Some(&Some(value)) = self.thread.slots(node).get(done as usize) {
            let position = Position::of(done as usize, node.strict as usize);
            self.notes.add(Note::Argument(position, kind(value)));
            self.value(value);
        }
    }

    fn index(&mut self, node: &Node, done: u32) {
        let slots = self.thread.slots(node);
        self.notes.add(Note::Dimension(Position::of(done as usize, slots.len() - 1)));
        let (Some(array), Some(&Some(index))) = (slots[0], slots.get(1 + done as usize)) else {
            return;
        };
        match (array, values::integer(self.config, index)) {
            (Value::Array { length, first, .. }, Some(at)) => {
                let index = Index::of(at, length as usize);
                self.notes.add(match node.op {
                    Op::IndexTarget => Note::Writes(index),
                    _ => Note::Reads(index),
                });
                // An interpreter that lets such an index wrap around gets stuck too, unless it
                // finds a value there.
                let wrapped = at.checked_rem_euclid(length.into()).filter(|&it| it != at);
                let cell = wrapped.map(|it| self.cell(Location(first.0 + it as u32)));
                if cell.is_some_and(|cell| cell.value().is_some()) {
                    self.notes.add(Note::Wraps(Sign::of(at)));
                }
            }
            (Value::Array { .. }, None) => self.notes.add(Note::IndexOf(kind(index))),
            _ => self.notes.add(Note::Value(kind(array))),
        }
    }

    fn sizes(&mut self, node: &Node) {
        let sizes = self.thread.slots(node);
        self.notes.add(Note::Dimensions(Count::of(sizes.len())));
        for (at, &size) in sizes.iter().flatten().take(REACH).enumerate() {
            let position = Position::of(at, sizes.len());
            self.notes.add(match values::integer(self.config, size) {
                Some(size) => Note::Size(position, Sign::of(size)),
                None => Note::SizeOf(position, kind(size)),
            });
        }
    }

    fn super_member(&mut self, name: Symbol) {
        if let Some(top) = self.config.layers.top(self.thread.activation.object.layers) {
            self.member(top.below, name);
        }
    }

    fn member(&mut self, layers: LayerId, name: Symbol) {
        let (code, all) = (self.config.code, &self.config.layers);
        if all.stack(layers).nth(2 * REACH).is_some() {
            return;
        }
        let Some((_, passed)) = all.find(code, layers, name) else { return };
        self.notes.add(Note::Inherited(Count::of(passed)));
        let below = all.stack(layers).nth(passed).map(|layer| layer.below);
        if below.is_some_and(|below| all.find(code, below, name).is_some()) {
            self.notes.add(Note::Redeclared);
        }
    }

    /// How far the object's current class is from its top layer.
    fn seen_as(&mut self, object: Object) {
        let classes = self.config.layers.stack(object.layers).map(|layer| layer.class);
        self.notes.add(Note::SeenAs(Count::up_to(object.class, classes)));
    }

    fn content(&mut self, location: Location) {
        self.notes.add(match self.cell(location) {
            Cell::Value(value) => Note::Holds(kind(value)),
            unset => Note::Unset(self.declared(unset.ty())),
        });
    }

    fn stores(&mut self, value: Value, ty: TypeId) {
        match value {
            Value::Object(object) if self.config.code.types.is_class(ty) => {
                self.fit(object.class, ty);
            }
            _ => self.notes.add(Note::Given(kind(value), self.declared(ty))),
        }
    }

    fn fit(&mut self, from: TypeId, to: TypeId) {
        self.notes.add(match (self.declared(from), self.declared(to)) {
            (Declared::Class, Declared::Class) => Note::Class(self.kinship(from, to)),
            (given, wanted) => Note::Types(given, wanted),
        });
    }

    fn locks(&mut self) {
        self.notes.add(Note::Locks(Count::of(self.thread.holds.len())));
        if self.thread.id.0 > 0 {
            self.notes.add(Note::Spawned);
        }
    }

    fn value(&mut self, value: Value) {
        values::describe(self.config, value, self.notes);
    }

    fn cell(&self, location: Location) -> Cell {
        self.config.store.get(location.index()).copied().unwrap_or(Cell::Reserved)
    }

    fn ancestry(&self, class: TypeId) -> impl Iterator<Item = TypeId> + use<'_> {
        std::iter::successors(Some(class), |class| {
            Some(self.config.code[self.config.classes[class.index()]?].base)
        })
    }

    fn kinship(&self, class: TypeId, other: TypeId) -> Kinship {
        Kinship::of(class, other, |class| self.ancestry(class))
    }

    fn declared(&self, ty: TypeId) -> Declared {
        match (self.config.code.types.shape(ty), ty) {
            (Shape::Class(_), _) => Declared::Class,
            (Shape::Array(_), _) => Declared::Array,
            (Shape::Function { .. }, _) => Declared::Function,
            (_, TypeId::INT) => Declared::Int,
            (_, TypeId::BOOL) => Declared::Bool,
            (_, TypeId::STRING) => Declared::String,
            _ => Declared::Void,
        }
    }

    /// What a `subtype` check that came from this node is for.
    fn checked(&self, node: NodeId) -> Place {
        match self.config.code[node].op {
            Op::Cast(_) => Place::Tested,
            Op::Return => Place::Returned,
            _ => Place::Assigned,
        }
    }

    /// The hole of the item that waits for a value.
    fn place(&self, waiting: Option<&Item>) -> Place {
        let (node, hole) = match waiting {
            Some(&Item::Frozen { redex, hole }) => (&self.config.code[redex.node], hole),
            Some(Item::StoreObject(_)) => return Place::ClassBody,
            _ => return Place::Tested,
        };
        match (node.op, hole) {
            (Op::Member(_) | Op::MemberTarget(_), _) => Place::Owner,
            (Op::Index | Op::IndexTarget | Op::SizeOf, 0) => Place::Array,
            (Op::Index | Op::IndexTarget, _) => Place::Index,
            (Op::InstanceOf(_) | Op::Cast(_), _) => Place::Tested,
            (Op::Call(..), 0) => Place::Callee,
            (Op::Call(..), _) => Place::Argument,
            (Op::New(_), _) => Place::NewArgument,
            (Op::Negate | Op::Not, _) => Place::Unary,
            (Op::Binary(_), 0) => Place::Left,
            (Op::Binary(_), _) => Place::Right,
            (Op::Assign { .. } | Op::Increment, 0) => Place::Target,
            (Op::Assign { .. }, _) => Place::Assigned,
            (Op::DeclareArray(_) | Op::DeclareArrays { .. }, _) => Place::Size,
            (Op::If, _) => Place::Test,
            (Op::Print, _) => Place::Printed,
            (Op::Return, _) => Place::Returned,
            (Op::Throw, _) => Place::Thrown,
            (Op::Join | Op::Acquire | Op::Release | Op::Rendezvous, _) => Place::Synchronised,
            _ => Place::Statement,
        }
    }
}
