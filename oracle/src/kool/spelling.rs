//! The other way in which a trace may write a state.

use serde_json::Value;

/// Takes integers, truth values and strings out of a `value` wrapper. A literal has no sign, so a
/// reader may well wrap -5, which we show as the literal that it behaves as.
pub(super) fn unwrap_literals(state: &mut Value) {
    let mut pending = vec![state];
    while let Some(part) = pending.pop() {
        let is_literal = matches!(part["value"]["kind"].as_str(), Some("int" | "bool" | "string"));
        if is_literal && part["kind"] == "value" {
            *part = part["value"].take();
        }
        match part {
            Value::Array(items) => pending.extend(items),
            Value::Object(parts) => pending.extend(parts.values_mut()),
            _ => {}
        }
    }
}
