//! The ways in which each language's well-typed programs may fail, and the holes that the errata list.

use lockstep_oracle::Outcome;

use super::{Hole, Promise, Run, kool};

pub(super) const PROMISES: &[Promise] = &[
    // It has no types, so its checks promise only that a run is never stuck.
    Promise { language: "class", allows: is_error, holes: &[] },
    Promise {
        language: "corejava",
        allows: |run| run.is(&["int-divide-by-zero", "cast-mismatch"]) || run.says("holds null"),
        holes: &[
            Hole {
                name: "comparing-non-numbers",
                explains: |run| run.is(&["compare-left-mismatch"]),
            },
            Hole { name: "this-in-main", explains: |run| run.says("`this` is not defined") },
            Hole {
                name: "assigning-this",
                explains: |run| run.is(&["assign-mismatch"]) && run.construct() == "this",
            },
        ],
    },
    Promise { language: "kool", allows: kool::allows, holes: kool::HOLES },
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
                name: "field-of-other-type",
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
                name: "class-for-variable",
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
