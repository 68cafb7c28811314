//! What the corpus of `scala-core` cannot show: what `check` says, and which results are the same.

use lockstep_oracle::{Program, Settings, language};
use serde_json::{Value, json};

fn parsed(text: &str) -> Program {
    language("scala-core").expect("a known language").parse(text).expect(text)
}

fn refusal(text: &str) -> Option<String> {
    parsed(text).check().err().map(|error| error.message().to_owned())
}

#[test]
fn an_if_has_every_type_that_its_branches_share() {
    for mixins in ["Legs with Tail", "Tail with Legs"] {
        let with_use = |code| {
            refusal(&format!(
                "trait Legs {{ count(): Int {{ 4 }} }} trait Tail {{ var wags: Boolean }}
                 class Cat with {mixins} {{ purr() {{}} }} class Dog with {mixins} class Ape with Legs
                 val pet = if (false) new Cat() else new Dog(); {code}"
            ))
        };
        assert_eq!(with_use("pet.wags := true; val t: Tail = pet; call pet.count() + 1"), None);
        assert_eq!(with_use("call (if (true) pet else new Ape()).count()"), None);
        assert!(with_use("call pet.purr()").unwrap().contains("`Legs with Tail` has no method"));
        assert!(with_use("(if (true) pet else new Ape()).wags").unwrap().contains("no field"));
    }
}

#[test]
fn what_may_be_no_object_has_no_constructor() {
    assert!(refusal("val any: Any = true; call any.init()").unwrap().contains("no object"));
    assert_eq!(refusal("class Egg; val egg = new Egg(); call egg.init()"), None);
}

#[test]
fn a_class_is_told_from_the_built_in_type_of_its_name() {
    let message = refusal("class Boolean; val b: Boolean = 1 < 2; skip");
    assert_eq!(message.as_deref(), Some("expected `Boolean`, found `built-in Boolean`"));
}

#[test]
fn a_function_sees_the_arguments_that_were_passed_and_misses_only_those_that_it_uses() {
    let run = |method: &str, arguments: &str| {
        let text = format!("class Host {{ {method} }} call new Host().go({arguments})");
        let result = parsed(&text).run(&Settings::default());
        (result.value, result.reason)
    };
    let extra = "go() { call (fun (k: Int) { call (fun () { x3 - k })() })(1) }";
    assert_eq!(run(extra, "5, 9"), (Some(json!(8)), None));
    assert_eq!(run(extra, "5"), (None, Some("missing-argument".to_owned())));
    let unused = "go(a: Int, b: Int) { call (fun () { if (a > 0) a else b })() }";
    assert_eq!(run(unused, "6"), (Some(json!(6)), None));
    assert_eq!(run(unused, "0"), (None, Some("missing-argument".to_owned())));
    let checked = parsed(&format!("class Host {{ {extra} }}")).check();
    assert_eq!(checked.unwrap_err().reason(), "unbound variable");
}

#[test]
fn the_objects_of_a_result_may_have_any_numbers() {
    let program = parsed(
        "class Leaf; class Fork { var l: Any; var r: Any; init(a: Any, b: Any) { l := a; r := b } }
         new Fork(new Leaf(), new Fork(1, new Leaf()))",
    );
    let ours = program.run(&Settings::default()).value.unwrap();
    let leaf = json!({"class": "Leaf", "fields": {}});
    let fork = |l: Value, r: Value| json!({"class": "Fork", "fields": {"r": r, "l": l}});
    let at = |number: u32| json!({"object": number});
    let accepts = |inner: Value, root: Value| {
        let theirs = json!({"class": "Fork", "objects": [leaf, inner, leaf, root]});
        program.language().respells_value(&ours, &theirs)
    };
    assert!(accepts(fork(json!(1), at(0)), fork(at(2), at(1))));
    assert!(!accepts(fork(json!(2), at(0)), fork(at(2), at(1))), "another integer");
    assert!(!accepts(fork(json!(1), at(0)), fork(at(0), at(1))), "one leaf for two");
    assert!(!accepts(fork(json!(1), at(0)), fork(at(1), at(2))), "the fields swapped");
    assert!(!accepts(fork(json!(1), at(9)), fork(at(2), at(1))), "no such object");
}

#[test]
fn a_search_copes_with_classes_that_are_first_used_after_a_choice() {
    let fields: String = (0..60).map(|number| format!("var bubble{number}: Int; ")).collect();
    let program = parsed(&format!(
        "trait Hot {{ heat() {{ 9 }} }} trait Cold {{ heat() {{ 1 }} }} class Tap with Hot with Cold
         class Bath {{ {fields} }} val heat = call new Tap().heat(); new Bath(); heat"
    ));
    let found = program.search(&Settings::default(), 10);
    let values: Vec<_> = found.outcomes.into_iter().map(|result| result.value).collect();
    assert_eq!(values, [Some(json!(1)), Some(json!(9))]);
}
