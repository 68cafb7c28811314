//! The promises that the manual makes of programs sent to submissions.

use rustc_hash::FxHashSet;
use serde_json::Value;

use crate::{Generator, Options};

/// Every object of a syntax tree.
fn nodes(tree: &Value) -> Vec<&Value> {
    match tree {
        Value::Array(items) => items.iter().flat_map(nodes).collect(),
        Value::Object(parts) => parts.values().flat_map(nodes).chain([tree]).collect(),
        _ => Vec::new(),
    }
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

#[test]
fn graded_programs_have_unique_names_and_only_variables_as_arguments() {
    let corejava = lockstep_oracle::language("corejava").expect("a known language");
    let options = Options { languages: vec![corejava], graded: true, ..Options::default() };
    let generator = Generator::new(&options);
    let mut declarations = 0;
    for lowered in (0..300).filter_map(|index| generator.sample(1, index).lower(corejava)) {
        let program = corejava.parse(lowered.text()).expect("it parses");
        let result = program.run(&Default::default());
        assert!(result.is_conclusive() && lowered.accepts(&result), "{}", program.print());

        let (tree, mut names) = (program.to_json(), FxHashSet::default());
        for node in nodes(&tree) {
            let declared = list(&node["parameters"]).chain([&node["local"]]);
            for name in declared.filter_map(|declaration| declaration["name"].as_str()) {
                assert!(names.insert(name), "`{name}` is declared twice in {}", program.print());
            }
            assert!(list(&node["arguments"]).all(|argument| argument["kind"] == "variable"));
        }
        declarations += names.len();
    }
    assert!(declarations > 1000);
}
