//! The JSON Schemas that submissions are written against.

use lockstep_oracle::{Language, Outcome};
use serde_json::{Value, json};

/// The program that `--send ast` sends.
pub(crate) fn ast(language: &Language) -> Value {
    let mut schema = language.syntax_schema();
    schema["title"] = format!("A {} program", language.id()).into();
    schema
}

/// One line of a trace.
pub(crate) fn trace(language: &Language) -> Value {
    let mut state = language.state_schema();
    loosen(&mut state);
    state["type"] = json!(["object", "null"]);
    for name in ["Location", "ObjectId", "ThreadId"] {
        if let Some(schema) = state["$defs"].get_mut(name) {
            *schema = json!({"type": ["number", "string"], "description": schema["description"]});
        }
    }
    let mut take = |key| state.as_object_mut().and_then(|state| state.shift_remove(key));
    let (dialect, definitions, _) = (take("$schema"), take("$defs"), take("title"));
    let steps = language.rules().iter().filter(|rule| !rule.auxiliary);
    let names = |silent| steps.clone().filter(move |it| it.silent == silent).map(|it| it.name);
    let outcomes =
        [Outcome::Value, Outcome::Error, Outcome::Stuck, Outcome::Rejected, Outcome::OutOfFuel];
    let silent = names(true).collect::<Vec<_>>().join(", ");
    json!({
        "$schema": dialect,
        "title": format!("A line of a {} trace", language.id()),
        "oneOf": [
            {
                "description": format!("A step. These may be left out: {silent}."),
                "type": "object",
                "properties": {
                    "rule": {"enum": names(false).chain(names(true)).collect::<Vec<_>>()},
                    "state": state,
                },
                "required": ["rule"],
            },
            {
                "description": "The result, which is the last line.",
                "type": "object",
                "properties": {
                    "outcome": {"enum": outcomes},
                    "value": {"description": "The final value."},
                    "output": {"description": "All that the program printed.", "type": ["string", "null"]},
                    "reason": {"description": "Why there is no value.", "type": ["string", "null"]},
                },
                "required": ["outcome"],
            },
        ],
        "$defs": definitions.unwrap_or_else(|| json!({})),
    })
}

/// A trace may leave out any key of a state. Alternatives then overlap, so they become `anyOf`. And
/// where a name may be a fresh one, a trace may write a number.
fn loosen(schema: &mut Value) {
    match schema {
        Value::Array(items) => items.iter_mut().for_each(loosen),
        Value::Object(keywords) => {
            if keywords.get("required").is_some_and(Value::is_array) {
                keywords.shift_remove("required");
            }
            if keywords.get("oneOf").is_some_and(Value::is_array) {
                let alternatives = keywords.shift_remove("oneOf");
                keywords.insert("anyOf".to_owned(), alternatives.into());
            }
            let is_fixed = keywords.contains_key("const") || keywords.contains_key("enum");
            if keywords.get("type").is_some_and(|it| it == "string") && !is_fixed {
                keywords.insert("type".to_owned(), json!(["string", "number"]));
            }
            keywords.values_mut().for_each(loosen);
        }
        _ => {}
    }
}
