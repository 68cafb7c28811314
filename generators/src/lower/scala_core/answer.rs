//! What a run shows: its result, with all the objects that it reaches. Nothing is printed, so the
//! object `w` keeps a hash of the values that would be, and the checksum goes in last.

use serde_json::{Map, Value as Json, json};

use crate::model::{Answer, Shown};
use crate::portable::Program;

/// Small enough that the hash never wraps.
const MODULUS: i128 = 1_000_003;
const FACTOR: i128 = 31;

/// A result lists only so many fields.
const FIELDS_SHOWN: usize = 256;

/// The members of `w` that keep the hash, which starts at 0.
pub(super) fn hash_members() -> String {
    format!(
        "var hash: Int;\nshow(n: Int): Int {{ \
         hash := (load hash * {FACTOR} + n % {MODULUS}) % {MODULUS}; load hash }}\n"
    )
}

pub(super) fn value(program: &Program, answer: &Answer) -> Option<Json> {
    Some(match answer.result.as_ref()? {
        checksum @ Shown::Int(_) if program.main_prints() || program.classes_print() => {
            let numbers = answer.trace.iter().chain([checksum]).filter_map(|shown| match *shown {
                Shown::Int(value) => Some(value),
                Shown::Bool(value) => Some(value.into()),
                _ => None,
            });
            plain(&Shown::Int(numbers.fold(0, |hash, it| (hash * FACTOR + it % MODULUS) % MODULUS)))
        }
        &Shown::Object(root) => {
            let objects = answer.objects.iter().map(|(class, values)| {
                let names = program.all_fields(*class).map(|it| program[it].name.to_string());
                let fields: Map<_, _> = names.zip(values.iter().map(plain)).collect();
                json!({ "class": program[*class].name.to_string(), "fields": fields })
            });
            reached(&Vec::from_iter(objects), root)?
        }
        other => plain(other),
    })
}

fn plain(shown: &Shown) -> Json {
    match *shown {
        Shown::Int(value) => (value as i64).into(),
        Shown::Bool(value) => value.into(),
        Shown::Object(index) => json!({ "object": index }),
        Shown::Function => "function".into(),
        _ => "unit".into(),
    }
}

/// The objects that one reaches, numbered breadth first with fields in the order of their names.
fn reached(objects: &[Json], root: usize) -> Option<Json> {
    let (mut order, mut listed) = (vec![root], Vec::new());
    while let Some(&next) = order.get(listed.len()) {
        let mut object = objects.get(next)?.clone();
        let fields = object.get_mut("fields")?.as_object_mut()?;
        fields.sort_keys();
        for link in fields.values_mut().filter_map(|value| value.get_mut("object")) {
            let target = link.as_u64()? as usize;
            let number = order.iter().position(|&it| it == target).unwrap_or(order.len());
            order.extend((number == order.len()).then_some(target));
            *link = number.into();
        }
        listed.push(object);
    }
    Some(json!({ "class": objects[root]["class"], "objects": listed }))
}

pub(super) fn is_value(expected: &Json, found: &Json) -> bool {
    let (Some(wanted), Some(objects)) =
        (expected["objects"].as_array(), found["objects"].as_array())
    else {
        return expected == found;
    };
    let fields: usize = wanted.iter().filter_map(|it| it["fields"].as_object()).map(Map::len).sum();
    expected["class"] == found["class"]
        && (fields >= FIELDS_SHOWN
            || wanted.len() == objects.len() && reached(objects, 0).as_ref() == Some(expected))
}
