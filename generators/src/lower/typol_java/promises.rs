//! A program for submissions is one that `java FILE` runs, also where `check` is laxer than javac.

use lockstep_oracle::Program;
use serde_json::Value;

pub(super) fn kept(program: &Program, words: &[&str]) -> bool {
    let has_plain_finals = || list(&program.to_json()["classes"]).all(has_plain_finals);
    starts_with_main(words) && (!words.contains(&"final") || has_plain_finals())
}

/// JDK 17's launcher starts only a `public static void main` of the file's first class.
fn starts_with_main(words: &[&str]) -> bool {
    let mut depth = 0;
    let first_class = words.iter().position(|&word| {
        depth += i32::from(word == "{") - i32::from(word == "}");
        word == "}" && depth == 0
    });
    let mut runs = words[..first_class.unwrap_or(0)].windows(4);
    runs.any(|run| run == ["public", "static", "void", "main"])
}

/// `check` does not follow the assignments to a `final` with no initialiser. So only an instance
/// field may be one, and an initialiser or each constructor must plainly set it once, before any other use.
fn has_plain_finals(class: &Value) -> bool {
    let members = |kind: &'static str| list(&class["members"]).filter(move |it| it["kind"] == kind);
    let has = |field: &Value, modifier| list(&field["modifiers"]).any(|it| it == modifier);
    let is_plain = |field: &Value, name: &Value| {
        let uses = |member: &&Value| contains(member, &|it| is_use(it, name, false));
        let blocks: Vec<&Value> = members("initialiser").filter(uses).collect();
        let is_set = |constructor: &Value| {
            !blocks.is_empty() || constructor["body"][0]["value"]["kind"] == "this-invocation"
        };
        !has(field, "static")
            && !members("field").any(|member| uses(&member))
            && blocks.iter().enumerate().all(|(at, block)| sets_once(block, name, at > 0))
            && (!blocks.is_empty() || members("constructor").next().is_some())
            && members("constructor").all(|it| sets_once(it, name, is_set(it)))
    };
    let mut fields = members("field").filter(|field| has(field, "final"));
    !contains(class, &|it| it["final"] == true && blanks(it).next().is_some())
        && fields.all(|field| blanks(field).all(|name| is_plain(field, name)))
}

/// Whether a constructor or a block leaves the field set once, given whether it `is_set` before.
fn sets_once(constructor: &Value, name: &Value, is_set: bool) -> bool {
    let is_hidden = list(&constructor["parameters"]).any(|it| it["name"] == *name);
    let is_field = |node: &Value| is_use(node, name, is_hidden);
    let is_store = |node: &Value| {
        is_field(&node["target"]) && node["kind"] != "access" && node["kind"] != "call"
    };
    let body: Vec<&Value> = list(&constructor["body"]).collect();
    let rest = match body.iter().position(|stmt| contains(stmt, &is_field)) {
        _ if is_set => &body[..],
        Some(first) => {
            let store = &body[first]["value"];
            let is_plain = body[first]["kind"] == "expression"
                && store["kind"] == "assign"
                && store["operator"].is_null()
                && is_field(&store["target"])
                && !contains(&store["value"], &is_field);
            let leaves = |it: &Value| {
                it["kind"] == "return" || it["type"].is_object() && it["name"] == *name
            };
            if !is_plain || body[..first].iter().any(|stmt| contains(stmt, &leaves)) {
                return false;
            }
            &body[first + 1..]
        }
        None => return false,
    };
    !rest.iter().any(|stmt| contains(stmt, &is_store))
}

/// The names that a declaration gives no value.
fn blanks(declaration: &Value) -> impl Iterator<Item = &Value> {
    list(&declaration["variables"]).filter(|it| it["value"].is_null()).map(|it| &it["name"])
}

/// Whether this is `this.name`, or the bare name where no parameter hides the field.
fn is_use(node: &Value, name: &Value, is_hidden: bool) -> bool {
    node["name"] == *name
        && (node["kind"] == "access" && node["target"]["kind"] == "this"
            || node["kind"] == "identifier" && !is_hidden)
}

fn contains(tree: &Value, test: &impl Fn(&Value) -> bool) -> bool {
    match tree {
        Value::Array(items) => items.iter().any(|item| contains(item, test)),
        Value::Object(parts) => test(tree) || parts.values().any(|part| contains(part, test)),
        _ => false,
    }
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}
