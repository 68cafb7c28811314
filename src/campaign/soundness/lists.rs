//! The ways in which each language's well-typed programs may fail, and the holes that the errata list.

use lockstep_oracle::Outcome;

use super::{Hole, Promise, Run};

pub(super) const PROMISES: &[Promise] = &[
    // It has no types, so its checks promise only that a run is never stuck.
    Promise { language: "class", allows: is_error, holes: &[] },
    Promise {
        language: "corejava",
        allows: |run| run.is(&["int-divide-by-zero", "cast-mismatch"]) || run.says("holds null"),
        holes: &[
            Hole { name: "comparing-bools", explains: |run| run.is(&["compare-left-mismatch"]) },
            Hole { name: "this-in-main", explains: |run| run.says("`this` is not defined") },
            Hole {
                name: "assigning-this",
                explains: |run| run.is(&["assign-mismatch"]) && run.construct() == "this",
            },
        ],
    },
    Promise { language: "kool", allows: kool_allows, holes: KOOL_HOLES },
    Promise {
        language: "scala-core",
        allows: |run| {
            run.is(&["division-by-zero", "unset-field", "unset-variable", "immutable-field"])
        },
        holes: &[Hole { name: "unit-as-any", explains: is_unit_as_any }],
    },
    Promise {
        language: "typol-java",
        allows: is_error,
        holes: &[
            Hole {
                name: "hidden-field-of-other-type",
                explains: |run| run.is_cured_by("fields-by-static-type"),
            },
            Hole {
                name: "overload-of-other-type",
                explains: |run| run.is_cured_by("overloads-by-static-type"),
            },
            Hole {
                name: "private-method-of-other-type",
                explains: |run| run.is_cured_by("private-and-static-bound-early"),
            },
            Hole {
                name: "obscured-class-of-other-type",
                explains: |run| run.is_cured_by("variable-obscures-class"),
            },
        ],
    },
];

fn is_error(run: &Run<'_>) -> bool {
    run.result.outcome == Outcome::Error
}

/// Only a call or an `if` can have the type `Any` or `Pointer` and give what no variable can hold.
fn is_unit_as_any(run: &Run<'_>) -> bool {
    let gets_no_reference =
        run.is(&["not-a-reference", "bad-operand"]) && (run.says("`unit`") || run.says("location"));
    gets_no_reference && ["call", "if"].iter().any(|word| run.construct().contains(word))
}

fn kool_allows(run: &Run<'_>) -> bool {
    let is_out_of_range = run.is(&["bad-size", "bad-index"]) && gets_only_integers(run);
    is_out_of_range
        || run.is(&[
            "division-by-zero",
            "failed-cast",
            "uninitialised",
            "uncaught-exception",
            "no-input",
        ])
        || run.is(&["lock-not-held", "lock-busy", "never-ends", "no-partner"])
}

fn gets_only_integers(run: &Run<'_>) -> bool {
    let message = run.result.message.as_deref().unwrap_or_default();
    let operands = message.split("; ").next().and_then(|first| first.rsplit_once("it gets "));
    let is_integer =
        |it: &str| it.starts_with("an integer") || it.trim_matches('`').parse::<i64>().is_ok();
    operands.is_some_and(|(_, operands)| operands.split(" and ").all(is_integer))
}

const KOOL_HOLES: &[Hole] = &[
    Hole { name: "nothing", explains: |run| run.says("`nothing(") },
    Hole { name: "super-not-assignable", explains: |run| run.is(&["bare-super"]) },
    Hole {
        name: "catch-other-type",
        explains: |run| run.is(&["incomparable-types"]) && run.says("at `catch ("),
    },
    Hole {
        name: "initialiser-sees-no-object",
        explains: |run| run.is(&["unfinished-object", "missing-layer"]),
    },
    Hole { name: "two-pairs-of-brackets", explains: |run| run.is(&["bad-declaration"]) },
    Hole { name: "callee-of-other-form", explains: |run| run.says("a callee must be") },
    Hole { name: "super-loses-member", explains: |run| run.is_cured_by("super-keeps-layers") },
    Hole { name: "step-of-other-type", explains: |run| run.is_cured_by("for-step-outside-body") },
];
