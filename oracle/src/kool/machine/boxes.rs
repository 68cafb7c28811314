//! Where strings and large integers live, so that values can be copied freely.

use std::rc::Rc;

use dashu_int::ops::BitTest;

use super::{BoxId, Boxed, Config, Item, Key, Value};
use crate::contract::{Halt, World};
use crate::kool::code::Code;

/// The most bits in a computed integer.
const INTEGER_BITS: usize = 1 << 22;

/// Charges for going through this many machine words within one step.
pub(crate) fn spend(world: &mut World, words: usize) -> Result<(), Halt> {
    const WORDS_PER_STEP: usize = 64;
    world.exert(words / WORDS_PER_STEP)
}

#[derive(Clone)]
pub(crate) struct Boxes<'p> {
    literals: &'p [Rc<Boxed>],
    /// Numbered on from the literals.
    computed: Vec<Option<Rc<Boxed>>>,
    free: Vec<usize>,
    bytes: usize,
    next_sweep: usize,
}

impl Boxed {
    pub(crate) fn words(&self) -> usize {
        match self {
            Self::Big(number) => 1 + number.bit_len() / 64,
            Self::Text(text) => 1 + text.len() / 8,
        }
    }

    fn bytes(&self) -> usize {
        const OVERHEAD: usize = 80;
        OVERHEAD + 8 * self.words()
    }
}

impl<'p> Boxes<'p> {
    pub(super) fn new(code: &'p Code) -> Self {
        let (computed, free) = (Vec::new(), Vec::new());
        Self { literals: &code.literals, computed, free, bytes: 0, next_sweep: 1 << 16 }
    }

    pub(crate) fn get(&self, id: BoxId) -> &Rc<Boxed> {
        match id.index().checked_sub(self.literals.len()) {
            Some(index) => self.computed[index].as_ref().expect("a box in use is not swept"),
            None => &self.literals[id.index()],
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }
}

impl Config<'_> {
    /// Makes a value of a string, or of an integer of any size.
    pub(crate) fn boxed(&mut self, boxed: Boxed, world: &World) -> Result<Value, Halt> {
        let value = match &boxed {
            Boxed::Text(_) => Value::Text,
            Boxed::Big(number) if let Ok(small) = i64::try_from(number) => {
                return Ok(Value::Int(small));
            }
            Boxed::Big(number) if number.bit_len() <= INTEGER_BITS => Value::Big,
            Boxed::Big(_) => {
                let message = format!("an integer has more than {INTEGER_BITS} bits");
                return Err(Halt::out_of_fuel("integer size", message));
            }
        };
        if self.boxes.bytes > self.boxes.next_sweep {
            self.sweep();
        }
        world.reserve(self.bytes() + boxed.bytes())?;
        let boxes = &mut self.boxes;
        boxes.bytes += boxed.bytes();
        let index = boxes.free.pop().unwrap_or_else(|| {
            boxes.computed.push(None);
            boxes.computed.len() - 1
        });
        boxes.computed[index] = Some(Rc::new(boxed));
        Ok(value(BoxId::new(boxes.literals.len() + index)))
    }

    /// The cost of reading through a value once.
    pub(crate) fn words(&self, value: Value) -> usize {
        if let Value::Big(id) | Value::Text(id) = value { self.boxes.get(id).words() } else { 1 }
    }

    pub(crate) fn key(&self, value: Value) -> Key {
        Key::Plain(match value {
            Value::Big(id) | Value::Text(id) => return Key::Boxed(self.boxes.get(id).clone()),
            Value::Thread(id) => Value::Int(id.0.into()),
            Value::Method { ty, method, object } => {
                Value::Method { ty, method: self.code.first_twin(method), object }
            }
            _ => value,
        })
    }

    /// Frees the boxes that no value refers to.
    fn sweep(&mut self) {
        let mut live = vec![false; self.boxes.literals.len() + self.boxes.computed.len()];
        let mut mark = |value| {
            if let Value::Big(id) | Value::Text(id) = value {
                live[id.index()] = true;
            }
        };
        self.store.iter().filter_map(|cell| cell.value()).for_each(&mut mark);
        for thread in self.threads() {
            let held = thread.holds.values().map(|hold| &hold.lock);
            let top = if let Item::Value(value) = &thread.top { Some(value) } else { None };
            let values =
                thread.operands.iter().flatten().chain(&thread.given).chain(held).chain(top);
            values.copied().for_each(&mut mark);
        }
        let boxes = &mut self.boxes;
        for (index, entry) in boxes.computed.iter_mut().enumerate() {
            if let Some(dead) = entry.take_if(|_| !live[boxes.literals.len() + index]) {
                boxes.bytes -= dead.bytes();
                boxes.free.push(index);
            }
        }
        // The next sweep comes after work in proportion to its own.
        self.boxes.next_sweep = self.boxes.bytes + (1 << 16) + self.bytes() / 2 + live.len() * 8;
    }
}
