//! What a finished run shows. Programs print nothing, so it is main's value and the whole heap.

use std::fmt::Write;

use serde_json::Value as Json;

use super::Configuration;
use crate::contract::{Halt, Machine, World};
use crate::corejava::classes::Field;
use crate::corejava::syntax::Value;

/// `{"main": "()", "heap": ["B{f1=0, f2=@2}", "A{f1=5}"]}`. An object is one string because a tree
/// of JSON would take ten times the memory, and longer to build than the program takes to run.
pub(super) fn of(machine: &Configuration<'_>, main: Value, world: &World) -> Result<Json, Halt> {
    let (mut heap, mut bytes) = (Vec::new(), machine.footprint());
    let (mut text, mut fields) = (String::new(), Vec::<&Field>::new());
    for (_, object) in machine.heap.objects() {
        text.clear();
        fields.extend(machine.table.fields_backwards(object.class));
        // Writing to a `String` cannot fail.
        let _ = write!(text, "{}{{", machine.table.typ(object.class));
        while let Some(field) = fields.pop() {
            text.extend([field.name.symbol.as_str(), "="]);
            let _ = write!(text, "{}", machine.heap.get(object, field));
            text.push_str(if fields.is_empty() { "" } else { ", " });
        }
        text.push('}');
        // Once here, and once more when it is printed.
        bytes += size_of::<Json>() + 2 * text.len();
        world.reserve(bytes)?;
        heap.push(Json::from(text.as_str()));
    }
    Ok(Json::from_iter([("main", Json::from(main.to_string())), ("heap", Json::Array(heap))]))
}

/// Main's value on a line, and then `location = object` on a line each.
pub(in crate::corejava) fn printed(answer: &Json) -> String {
    let mut text = format!("{}\n", answer["main"].as_str().unwrap_or_default());
    for (location, object) in (1..).zip(answer["heap"].as_array().into_iter().flatten()) {
        let _ = writeln!(text, "{location} = {}", object.as_str().unwrap_or_default());
    }
    text
}
