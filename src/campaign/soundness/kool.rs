//! KOOL's static and dynamic semantics are separate definitions, and part in many places.

use serde_json::Value;

use super::{Hole, Run};

pub(super) fn allows(run: &Run<'_>) -> bool {
    run.is(&["division-by-zero", "failed-cast", "uninitialised", "uncaught-exception", "no-input"])
        || run.is(&["lock-not-held", "lock-busy", "never-ends", "no-partner"])
        || run.is(&["bad-size", "bad-index"]) && gets_only_integers(run)
}

fn gets_only_integers(run: &Run<'_>) -> bool {
    let message = run.result.message.as_deref().unwrap_or_default();
    let operands = message.split("; thread ").next().and_then(|it| it.rsplit_once("it gets "));
    let is_integer =
        |it: &str| it.starts_with("an integer") || it.trim_matches('`').parse::<i64>().is_ok();
    operands.is_some_and(|(_, operands)| operands.split(" and ").all(is_integer))
}

pub(super) const HOLES: &[Hole] = &[
    Hole { name: "no-result", explains: |run| run.says("`nothing(") },
    Hole { name: "bare-super", explains: |run| run.is(&["bare-super"]) },
    Hole {
        name: "catch-of-other-type",
        explains: |run| run.is(&["incomparable-types"]) && run.says("at `catch ("),
    },
    Hole {
        name: "object-used-early",
        explains: |run| run.is(&["unfinished-object", "missing-layer"]),
    },
    Hole { name: "two-pairs-of-brackets", explains: |run| run.is(&["bad-declaration"]) },
    Hole {
        name: "no-index",
        explains: |run| run.is(&["bad-index", "not-an-array"]) && run.says("[]` (line"),
    },
    Hole { name: "callee-of-other-form", explains: |run| run.says("a callee must be") },
    Hole {
        name: "class-used-early",
        explains: |run| {
            let is_statement = |it: &Value| it["kind"] != "class";
            run.is(&["unknown-class"]) && list(&run.program.to_json()["body"]).any(is_statement)
        },
    },
    Hole {
        name: "field-hides-method",
        explains: |run| redeclares(run, |new, old| !new.is_method && old.is_callable()),
    },
    Hole {
        name: "void-argument",
        explains: |run| {
            run.says("takes 0 argument(s), and gets 1")
                || run.says("takes 1 argument(s), and gets 0")
        },
    },
    Hole {
        name: "narrower-result",
        explains: |run| {
            redeclares(run, |new, _| new.is_method) && redeclares(run, |new, _| !new.is_method)
        },
    },
];

struct Member<'t> {
    name: &'t Value,
    is_method: bool,
    /// A method's result, or else the type of a field or of its elements.
    ty: &'t Value,
    dimensions: usize,
}

impl Member<'_> {
    fn is_callable(&self) -> bool {
        self.is_method || self.ty["kind"] == "function"
    }
}

/// Whether a class gives an inherited name another type, in a way that passes the test.
fn redeclares(run: &Run<'_>, test: fn(&Member<'_>, &Member<'_>) -> bool) -> bool {
    let tree = run.program.to_json();
    let classes = || list(&tree["body"]).filter(|it| it["kind"] == "class");
    classes().any(|class| {
        let base = |class: &&Value| classes().find(|it| it["name"] == class["base"]);
        let above = std::iter::successors(base(&class), base).take(classes().count());
        above.flat_map(members).any(|old| {
            members(class).any(|new| {
                let differs = (new.is_method, new.ty, new.dimensions)
                    != (old.is_method, old.ty, old.dimensions);
                new.name == old.name && differs && test(&new, &old)
            })
        })
    })
}

fn members(class: &Value) -> impl Iterator<Item = Member<'_>> {
    list(&class["body"]).flat_map(|item| {
        let method =
            Member { name: &item["name"], is_method: true, ty: &item["result"], dimensions: 0 };
        let fields = list(&item["declarators"]).map(move |it| {
            let named = it.get("target").or(it.get("array")).unwrap_or(it);
            let dimensions = list(&it["indices"]).count();
            Member { name: &named["name"], is_method: false, ty: &item["type"], dimensions }
        });
        fields.chain((item["kind"] == "method").then_some(method))
    })
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}
