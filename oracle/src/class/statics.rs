//! The rules of the validity checks, in the course's order. The source has none, so the course's
//! graded tests call for each, and its answers are the reasons.

use crate::contract::static_table;

static_table! {
    "duplicate class name" {
        DistinctClasses: Supplied("distinct-classes", "the graded tests",
            "No two classes share a name."),
    }
    "duplicate method, field, or parameter name" {
        DistinctFields: Supplied("distinct-fields", "the graded tests",
            "No two fields of a class share a name."),
        DistinctMethods: Supplied("distinct-methods", "the graded tests",
            "No two methods of a class share a name. A field and a method may."),
        DistinctParameters: Supplied("distinct-parameters", "the graded tests",
            "No two parameters of a method share a name."),
    }
    "undeclared variable error" {
        VariableInScope: Supplied("variable-in-scope", "the graded tests",
            "Each variable of an expression is in scope."),
        TargetInScope: Supplied("target-in-scope", "the graded tests",
            "The variable that is assigned, or whose field is, is in scope."),
        NewClass: Supplied("new-class", "the graded tests",
            "`new` names a class of the program."),
        IsaClass: Supplied("isa-class", "the graded tests",
            "`isa` names a class of the program."),
    }
}
