//! Structural equality. The source leaves it to the reader; this is what the course's tests expect.

use rustc_hash::FxHashSet;

use crate::class::machine::{Objects, Value};
use crate::contract::World;
use crate::contract::term::ObjectId;

/// Objects are equal if their classes and fields are. A pair that is met again counts as equal,
/// so that cycles end.
pub(super) fn structurally_equal(
    objects: &Objects,
    pair: (Value, Value),
    world: &mut World,
) -> bool {
    let mut met = FxHashSet::default();
    compare(objects, pair, world, |left, right| {
        if objects.class(left) != objects.class(right) {
            return Some(false);
        }
        (!met.insert((left, right))).then_some(true)
    })
}

/// Walks two values together. `verdict` settles a pair of objects, or leaves it to their fields.
pub(in crate::class) fn compare(
    objects: &Objects,
    pair: (Value, Value),
    world: &mut World,
    mut verdict: impl FnMut(ObjectId, ObjectId) -> Option<bool>,
) -> bool {
    let (mut next, mut pending) = (Some(pair), Vec::new());
    while let Some(pair) = next {
        let equal = match pair {
            (Value::Number(left), Value::Number(right)) => close(left, right, world),
            (Value::Object(left), Value::Object(right)) => {
                verdict(left, right).unwrap_or_else(|| {
                    let fields = |object| objects.fields(object).iter().copied();
                    pending.extend(fields(left).zip(fields(right)).rev());
                    true
                })
            }
            _ => false,
        };
        if !equal {
            return false;
        }
        next = pending.pop();
    }
    true
}

/// Correct interpreters use different tolerances.
fn close(left: f64, right: f64, world: &mut World) -> bool {
    let difference = (left - right).abs();
    if (1e-14..=0.01).contains(&difference) {
        world.unspecified("nearly-equal");
    }
    difference < 1e-10
}
