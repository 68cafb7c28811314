//! What the course leaves open is kept out of programs for submissions: precedence, shadowing,
//! literals as arguments, and our own location literals.

use lockstep_oracle::Program;
use rustc_hash::FxHashSet;
use serde_json::Value;

pub(super) fn kept(program: &Program, words: &[&str]) -> bool {
    !words.iter().any(|word| word.starts_with('@'))
        && needs_no_precedence(words)
        && has_plain_variables(&program.to_json(), &mut FxHashSet::default())
}

/// Whether no two operations meet without a bracket between them.
fn needs_no_precedence(words: &[&str]) -> bool {
    let (mut open, mut has_operation, mut follows_operand) = (Vec::new(), false, false);
    for &word in words {
        let is_sign = word.starts_with(|first| "+-*/&|<>=!".contains(first)) && word != "!";
        match word {
            "(" | "{" => open.push(std::mem::take(&mut has_operation)),
            ")" | "}" => has_operation = open.pop().unwrap_or_default(),
            ";" | "=" | "," => has_operation = false,
            // A `-` that follows no operand is the sign of a literal.
            _ if is_sign && follows_operand || matches!(word, "if" | "while") => {
                if has_operation {
                    return false;
                }
                has_operation = true;
            }
            _ => {}
        }
        follows_operand = !is_sign && !matches!(word, "(" | "{" | ";" | "," | "!");
    }
    true
}

/// Whether every variable has a name of its own, and every argument is a variable.
fn has_plain_variables<'t>(tree: &'t Value, names: &mut FxHashSet<&'t str>) -> bool {
    let list = |key| tree[key].as_array().into_iter().flatten();
    match tree {
        Value::Array(items) => items.iter().all(|item| has_plain_variables(item, names)),
        Value::Object(parts) => {
            let declared = list("parameters").chain([&tree["local"]]);
            let mut declared = declared.filter_map(|declaration| declaration["name"].as_str());
            declared.all(|name| name != "this" && names.insert(name))
                && list("arguments").all(|argument| argument["kind"] == "variable")
                && parts.values().all(|part| has_plain_variables(part, names))
        }
        _ => true,
    }
}
