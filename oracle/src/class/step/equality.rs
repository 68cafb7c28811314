//! Structural equality. The source leaves it to the reader; this is what the course's tests expect.

use rustc_hash::FxHashMap;

use crate::class::machine::{Objects, Value};
use crate::contract::term::ObjectId;
use crate::contract::{Halt, World};

/// What a pair of objects costs to compare, in steps.
const WORK_PER_PAIR: usize = 4;

/// Objects are equal if their classes and fields are. A pair that is met again counts as equal,
/// so that cycles end.
pub(super) fn structurally_equal(
    objects: &Objects,
    pair: (Value, Value),
    world: &mut World,
) -> Result<bool, Halt> {
    let mut assumed = Assumed::default();
    compare(objects, pair, world, |left, right| {
        if objects.class(left) != objects.class(right) {
            return Some(false);
        }
        assumed.join(left, right).then_some(true)
    })
}

/// The objects assumed equal so far, as a union-find forest. A set of pairs would give the same
/// answers, in quadratic time on two rings of different lengths.
#[derive(Default)]
struct Assumed(FxHashMap<ObjectId, ObjectId>);

impl Assumed {
    /// Whether the two were assumed equal already.
    fn join(&mut self, left: ObjectId, right: ObjectId) -> bool {
        let (left, right) = (self.root(left), self.root(right));
        left == right || self.0.insert(left, right).is_some()
    }

    fn root(&mut self, mut object: ObjectId) -> ObjectId {
        while let Some(&parent) = self.0.get(&object) {
            let above = self.0.get(&parent).copied().unwrap_or(parent);
            self.0.insert(object, above);
            object = above;
        }
        object
    }
}

/// Walks two values together. `verdict` settles a pair of objects, or leaves it to their fields.
pub(in crate::class) fn compare(
    objects: &Objects,
    pair: (Value, Value),
    world: &mut World,
    mut verdict: impl FnMut(ObjectId, ObjectId) -> Option<bool>,
) -> Result<bool, Halt> {
    let (mut next, mut pending) = (Some(pair), Vec::new());
    while let Some(pair) = next {
        let equal = match pair {
            (Value::Number(left), Value::Number(right)) => close(left, right, world),
            (Value::Object(left), Value::Object(right)) => {
                let fields = |object| objects.fields(object).iter().copied();
                world.exert(WORK_PER_PAIR + fields(left).len())?;
                verdict(left, right).unwrap_or_else(|| {
                    pending.extend(fields(left).zip(fields(right)).rev());
                    true
                })
            }
            _ => false,
        };
        if !equal {
            return Ok(false);
        }
        next = pending.pop();
    }
    Ok(true)
}

/// Correct interpreters use different tolerances.
fn close(left: f64, right: f64, world: &mut World) -> bool {
    let difference = (left - right).abs();
    if (1e-14..=0.01).contains(&difference) {
        world.unspecified("nearly-equal");
    }
    difference < 1e-10
}
