//! The rule table, in the order of the slides. The lecture names no rule: the names are ours.

use crate::contract::rule_table;

// The points at which correct interpreters may differ.
pub(super) const DYNAMIC_SCOPE: &str = "dynamic-scope";
pub(super) const LOCATION_LITERAL: &str = "location-literal";
pub(super) const OBJECT_CLASS: &str = "object-class";
pub(super) const OVERLAPPING_ERRORS: &str = "overlapping-errors";
pub(super) const REPEATED_MEMBER: &str = "repeated-member";
pub(super) const REPEATED_PARAMETER: &str = "repeated-parameter";
pub(super) const WIDE_INTEGER: &str = "wide-integer";

/// Both the type system and slide 104 say so.
pub(super) const NO_MAIN: &str =
    "the last class must be `Main`, with no fields and the one method `void main()`";

rule_table! {
    "Values and variables" {
        Stop: Source("stop", "slide 19",
            "Evaluation stops when the whole expression is a value.").auxiliary(),
        Variable: Source("variable", "slide 20",
            "A variable gives the value of its topmost binding in V."),
        VariableUndefined: Source("variable-undefined", "slide 21",
            "Reading a variable that is not in V is an error."),
    }
    "Reading a field" {
        FieldGet: Source("field-get", "slide 22",
            "`v.f` gives what the field `f` holds in the object at `v`'s location."),
        FieldGetMissing: Source("field-get-missing", "slide 23",
            "`v.f` is an error if the object has no field `f`."),
        FieldGetDangling: Source("field-get-dangling", "slide 24",
            "`v.f` is an error if `v` holds a location that is not in H."),
        FieldGetNotLocation: Source("field-get-not-location", "slide 25",
            "`v.f` is an error if `v` holds `null` or a primitive value."),
        FieldGetUndefined: Source("field-get-undefined", "slide 26",
            "`v.f` is an error if `v` is not in V."),
    }
    "Assigning to a variable" {
        AssignStep: Source("assign-step", "slide 27",
            "The right side of `v = e` takes a step.").silent(),
        Assign: Repaired("assign", "slide 28, which leaves V' undefined",
            "`v = val` updates the topmost binding of `v`, which keeps its declared type, and \
             gives `()`."),
        AssignMismatch: Source("assign-mismatch", "slide 29",
            "`v = val` is an error if the value's type is not a subtype of `v`'s declared type."),
        AssignUndefined: Source("assign-undefined", "slide 30",
            "`v = val` is an error if `v` is not in V."),
    }
    "Assigning to a field" {
        FieldSetStep: Source("field-set-step", "slide 32",
            "The right side of `v.f = e` takes a step, before `v` is looked at.").silent(),
        FieldSet: Repaired("field-set", "slide 33, which leaves H' undefined",
            "`v.f = val` updates the field of the object at `v`'s location, and gives `()`."),
        FieldSetMismatch: Source("field-set-mismatch", "slide 34",
            "`v.f = val` is an error if the value's type is not a subtype of the field's."),
        FieldSetMissing: Source("field-set-missing", "slide 35",
            "`v.f = val` is an error if the object has no field `f`."),
        FieldSetDangling: Source("field-set-dangling", "slide 36",
            "`v.f = val` is an error if `v` holds a location that is not in H."),
        FieldSetNotLocation: Source("field-set-not-location", "slide 37",
            "`v.f = val` is an error if `v` holds `null` or a primitive value."),
        FieldSetUndefined: Source("field-set-undefined", "slide 38",
            "`v.f = val` is an error if `v` is not in V."),
    }
    "Blocks and sequences" {
        Block: Source("block", "slide 39",
            "A block with no local loses its braces.").silent(),
        BlockLocal: Repaired("block-local", "slide 40, which leaves init undefined",
            "`{(typ v) e}` pushes `v` with its type's default value, and becomes `ret(v, e)`."),
        RetStep: Source("ret-step", "slide 41",
            "The expression inside `ret(v, e)` takes a step.").silent(),
        Ret: Source("ret", "slide 42",
            "`ret(v, val)` pops `v` from the top of V, and gives the value."),
        SeqStep: Source("seq-step", "slide 43",
            "The first expression of `e1; e2` takes a step.").silent(),
        Seq: Source("seq", "slide 44",
            "`val; e2` drops the value, and becomes `e2`."),
        SeqError: Source("seq-error", "slide 45",
            "An error in the first expression is an error of the sequence.").silent(),
        ContextError: Supplied("context-error", "slides 27, 32, 41, 51, 57, 71 and 76 pass on no error",
            "An error inside an assignment, `ret`, `!` or a right operand is an error of the whole.")
            .silent(),
    }
    "Conditionals" {
        IfTrue: Repaired("if-true", "slide 46",
            "If the variable holds `true`, `if` becomes its first branch, which loses its braces \
             unless it declares a local."),
        IfFalse: Repaired("if-false", "slide 47",
            "If the variable holds `false`, `if` becomes its second branch, which loses its braces \
             unless it declares a local."),
        IfUndefined: Source("if-undefined", "slide 48",
            "`if` is an error if reading its variable is."),
        IfNotBool: Supplied("if-not-bool", "slides 46 to 48 leave it stuck, unlike slide 88",
            "`if` is an error if its variable holds anything but a bool."),
    }
    "Integer operators" {
        IntLeft: Source("int-left", "slide 49",
            "The left operand of `+`, `-`, `*` or `/` takes a step.").silent(),
        IntLeftError: Source("int-left-error", "slide 50",
            "An error in the left operand is an error of the operation.").silent(),
        IntRight: Source("int-right", "slide 51",
            "Once the left operand is an int, the right one takes a step.").silent(),
        IntLeftMismatch: Source("int-left-mismatch", "slide 52",
            "A left value that is not an int is an error, before the right operand runs."),
        Int: Repaired("int", "slide 53, which gives no width or rounding",
            "Two ints give their sum, difference, product or quotient, truncated toward zero."),
        IntRightMismatch: Repaired("int-right-mismatch", "slide 54",
            "Once the left operand is an int, a right value that is not an int is an error."),
        IntDivideByZero: Supplied("int-divide-by-zero", "slide 53 does not say",
            "Dividing an int by 0 is an error."),
    }
    "Float operators" {
        FloatLeft: Source("float-left", "slide 55",
            "The left operand of `+.`, `-.`, `*.` or `/.` takes a step.").silent(),
        FloatLeftError: Source("float-left-error", "slide 56",
            "An error in the left operand is an error of the operation.").silent(),
        FloatRight: Source("float-right", "slide 57",
            "Once the left operand is a float, the right one takes a step.").silent(),
        FloatLeftMismatch: Source("float-left-mismatch", "slide 58",
            "A left value that is not a float is an error, before the right operand runs."),
        Float: Repaired("float", "slide 59",
            "Two floats give their IEEE sum, difference, product or quotient."),
        FloatRightMismatch: Repaired("float-right-mismatch", "slide 60",
            "Once the left operand is a float, a right value that is not a float is an error."),
    }
    "Logical operators" {
        AndLeft: Source("and-left", "slide 61",
            "The left operand of `&&` takes a step.").silent(),
        AndLeftError: Source("and-left-error", "slide 62",
            "An error in the left operand is an error of `&&`.").silent(),
        AndTrue: Source("and-true", "slide 63",
            "`true && e` becomes `e`, whose value is never checked."),
        AndFalse: Source("and-false", "slide 64",
            "`false && e` gives `false`, and `e` does not run."),
        AndMismatch: Source("and-mismatch", "slide 65",
            "A left value of `&&` that is not a bool is an error."),
        OrLeft: Source("or-left", "slide 66",
            "The left operand of `||` takes a step.").silent(),
        OrLeftError: Source("or-left-error", "slide 67",
            "An error in the left operand is an error of `||`.").silent(),
        OrFalse: Source("or-false", "slide 68",
            "`false || e` becomes `e`, whose value is never checked."),
        OrTrue: Source("or-true", "slide 69",
            "`true || e` gives `true`, and `e` does not run."),
        OrMismatch: Source("or-mismatch", "slide 70",
            "A left value of `||` that is not a bool is an error."),
        NotStep: Repaired("not-step", "slide 71",
            "The operand of `!` takes a step, and the `!` stays.").silent(),
        NotMismatch: Repaired("not-mismatch", "slide 72",
            "`!` on a value that is not a bool is an error."),
        Not: Source("not", "slide 73",
            "`!` on a bool gives the other bool."),
    }
    "Comparisons" {
        CompareLeft: Source("compare-left", "slide 74",
            "The left operand of a comparison takes a step.").silent(),
        CompareLeftError: Source("compare-left-error", "slide 75",
            "An error in the left operand is an error of the comparison.").silent(),
        CompareRight: Source("compare-right", "slide 76",
            "Once the left operand is an int or a float, the right one takes a step.").silent(),
        CompareLeftMismatch: Source("compare-left-mismatch", "slide 77",
            "A left value that is neither an int nor a float is an error, even for `==` and `!=`."),
        Compare: Repaired("compare", "slide 78",
            "Two ints, or two floats, give whether the relation holds."),
        CompareRightMismatch: Repaired("compare-right-mismatch", "slide 79",
            "A right value of another type than the left one is an error."),
    }
    "Creating an object" {
        New: Repaired("new", "slide 81, which leaves getFieldList undefined",
            "`new` gives an unused location, whose object holds the arguments' values in its \
             fields, the parent's first."),
        NewMismatch: Source("new-mismatch", "slide 82",
            "`new` is an error if the type of an argument's value is not a subtype of its field's."),
        NewArity: Source("new-arity", "slide 83",
            "`new` is an error unless it has one argument for each field, inherited ones included."),
        NewUndefined: Source("new-undefined", "slide 84",
            "`new` is an error if an argument is not in V."),
        NewUnknownClass: Source("new-unknown-class", "slide 85",
            "`new` is an error if the program has no such class."),
    }
    "Loops" {
        WhileTrue: Repaired("while-true", "slide 86",
            "If the variable holds `true`, the body goes in front of the loop, and loses its \
             braces unless it declares a local."),
        WhileFalse: Source("while-false", "slide 87",
            "If the variable holds `false`, the loop gives `()`."),
        WhileNotBool: Repaired("while-not-bool", "slide 88",
            "`while` is an error if its variable holds anything but a bool, or is not in V."),
    }
    "Calls" {
        Call: Repaired("call", "slide 89",
            "A call finds the method from the object's class upward, pushes the receiver and then \
             the arguments under fresh names, and becomes the renamed body inside a `ret` for each."),
        CallMismatch: Source("call-mismatch", "slide 90",
            "A call is an error if the type of an argument's value is not a subtype of its \
             parameter's."),
        CallMissing: Repaired("call-missing", "slide 91",
            "A call is an error if the object's class neither declares nor inherits the method, or \
             the number of arguments is wrong."),
        CallNotObject: Source("call-not-object", "slide 92",
            "A call is an error if the receiver holds anything but a location in H."),
        CallUndefined: Source("call-undefined", "slide 93",
            "A call is an error if the receiver or an argument is not in V."),
    }
    "Casts" {
        Cast: Source("cast", "slide 94",
            "`(cn) v` becomes `v` if its object's class is a subtype of `cn`.").silent(),
        CastMismatch: Source("cast-mismatch", "slide 95",
            "`(cn) v` is an error if the object's class is not a subtype of `cn`."),
        CastNotObject: Source("cast-not-object", "slide 96",
            "`(cn) v` is an error if `v` holds anything but a location in H, even `null`."),
        CastUndefined: Source("cast-undefined", "slide 97",
            "`(cn) v` is an error if `v` is not in V."),
        CastUnknownClass: Source("cast-unknown-class", "slide 98",
            "`(cn) v` is an error if the program has no class `cn`."),
    }
    "Instance tests" {
        Instanceof: Source("instanceof", "slide 99",
            "`v instanceof cn` gives whether the object's class is a subtype of `cn`."),
        InstanceofNotObject: Source("instanceof-not-object", "slide 100",
            "`v instanceof cn` is an error if `v` holds anything but a location in H, even `null`."),
        InstanceofUndefined: Source("instanceof-undefined", "slide 101",
            "`v instanceof cn` is an error if `v` is not in V."),
        InstanceofUnknownClass: Source("instanceof-unknown-class", "slide 102",
            "`v instanceof cn` is an error if the program has no class `cn`."),
    }
    "Programs" {
        Program: Repaired("program", "slide 103",
            "A program becomes the body of `main`, which loses its braces unless it declares a \
             local. H and V are empty."),
        ProgramNoMain: Source("program-no-main", "slide 104",
            "A program is an error unless its last class is `Main`, with no fields and the one \
             method `void main()`."),
    }
}
