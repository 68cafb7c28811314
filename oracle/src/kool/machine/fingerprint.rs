//! Hashing a configuration.
//!
//! A search cares only for what can still be reached, and not for how it is numbered: so loops that
//! make garbage repeat their states, and threads may allocate in any order. A trace shows the whole
//! store, so otherwise every location counts, under its own number.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use rustc_hash::FxHashMap;

use super::thread::Resumption;
use super::{Activation, Aside, Binding, Cell, Config, Item, LayerId, Object, Thread, Value};
use crate::contract::Location;
use crate::contract::world::Breadth;

pub(super) fn of(config: &Config<'_>, hasher: &mut impl Hasher) {
    let (numbers, met) = (FxHashMap::default(), Vec::new());
    let mut walk = Walk { config, hasher, numbers, met };
    if config.scheduler.explored != Some(Breadth::Outcomes) {
        (0..config.store.len()).for_each(|index| walk.meet(Thing::Location(Location::new(index))));
    }
    walk.put((&config.classes, config.others.len(), config.threads().count()));
    config.threads().for_each(|thread| walk.thread(thread));
    let mut next = 0;
    while let Some(&thing) = walk.met.get(next) {
        walk.contents(thing);
        next += 1;
    }
}

/// What has an identity.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Thing {
    Location(Location),
    Array { first: Location, length: u32 },
    Layer(LayerId),
}

struct Walk<'a, H> {
    config: &'a Config<'a>,
    hasher: &'a mut H,
    /// Things are numbered in the order of meeting them.
    numbers: FxHashMap<Thing, u32>,
    met: Vec<Thing>,
}

impl<H: Hasher> Walk<'_, H> {
    fn thread(&mut self, thread: &Thread) {
        self.put((thread.id, thread.k.len(), thread.given.len(), thread.holds.len()));
        self.put((thread.calls.len(), thread.handlers.len()));
        thread.k.iter().chain([&thread.top]).for_each(|&item| self.item(item));
        self.operands(&thread.operands, &thread.asides);
        self.put(thread.latest);
        thread.given.iter().for_each(|&value| self.value(value));
        self.bindings(&thread.env);
        self.activation(thread.activation);
        for &Resumption { node, heights, activation } in thread.calls.iter().chain(&thread.handlers)
        {
            self.put((node, heights));
            self.activation(activation);
        }
        for hold in thread.holds.values() {
            self.put(hold.count);
            self.value(hold.lock);
        }
    }

    fn operands(&mut self, operands: &[Option<Value>], asides: &[Aside]) {
        for operand in operands {
            self.put(operand.is_some());
            operand.iter().for_each(|&value| self.value(value));
        }
        self.put(asides.len());
        for aside in asides {
            self.put(aside.at);
            self.item(aside.item);
            self.operands(&aside.operands, &aside.inner);
        }
    }

    fn item(&mut self, item: Item) {
        match item {
            Item::Value(value) => {
                self.put(discriminant(&item));
                self.value(value);
            }
            Item::Lookup { location, .. } | Item::Target(location) => {
                self.put((discriminant(&item), item.node()));
                self.meet(Thing::Location(location));
            }
            _ => self.put(item),
        }
    }

    fn activation(&mut self, activation: Activation) {
        self.put((activation.base, activation.return_type, activation.location.is_some()));
        self.object(activation.object);
        activation.location.iter().for_each(|&location| self.meet(Thing::Location(location)));
    }

    fn bindings(&mut self, bindings: &[Binding]) {
        self.put(bindings.len());
        for binding in bindings {
            self.put(binding.variable);
            self.meet(Thing::Location(binding.location));
        }
    }

    fn value(&mut self, value: Value) {
        self.put(discriminant(&value));
        match value {
            Value::Big(id) | Value::Text(id) => self.put(self.config.boxes.get(id)),
            Value::Array { ty, first, length } => {
                self.put((ty, length));
                self.meet(Thing::Array { first, length });
            }
            Value::Object(object) => self.object(object),
            Value::Method { ty, method, object } => {
                self.put((ty, method));
                self.meet(Thing::Location(object));
            }
            Value::Loc(location) => self.meet(Thing::Location(location)),
            Value::Int(_) | Value::Thread(_) | Value::Bool(_) | Value::Nothing(_) => {
                self.put(value)
            }
        }
    }

    fn object(&mut self, object: Object) {
        self.put(object.class);
        self.meet(Thing::Layer(object.layers));
    }

    fn contents(&mut self, thing: Thing) {
        let config = self.config;
        match thing {
            Thing::Location(location) => {
                let cell = config.store[location.index()];
                self.put(discriminant(&cell));
                match cell {
                    Cell::Value(value) => self.value(value),
                    _ => self.put(cell.ty()),
                }
            }
            Thing::Array { first, length } => {
                (first.0..first.0 + length).for_each(|at| self.meet(Thing::Location(Location(at))));
            }
            Thing::Layer(id) => {
                let layer = config.layers.top(id);
                self.put(layer.map(|layer| layer.class));
                if let Some(layer) = layer {
                    self.bindings(config.layers.members(layer));
                    self.meet(Thing::Layer(layer.below));
                }
            }
        }
    }

    fn meet(&mut self, thing: Thing) {
        let number = *self.numbers.entry(thing).or_insert_with(|| {
            self.met.push(thing);
            self.met.len() as u32
        });
        self.put(number);
    }

    fn put(&mut self, part: impl Hash) {
        part.hash(self.hasher);
    }
}
