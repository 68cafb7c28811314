//! The rule table. The source gives each rule a caption, cited here, and no name.

use crate::contract::rule_table;

rule_table! {
    "Blocks and Declarations" {
        DefSearch: Source("def-search", "search ends with the rhs of a declaration",
            "The right side of the frame's first declaration becomes the control."),
        DefBind: Source("def-bind", "value found for the right-hand side of declaration",
            "The declared variable is bound to a new location that holds the value."),
        BlockEnter: Source("block-enter", "search encounters a nested block",
            "A nested block is pushed as a frame of its own, closed over the environment."),
        BlockExit: Source("block-exit", "search exhausts a nested block",
            "A finished block's frame is popped, and the environment that it saved comes back."),
        Pitch: Source("pitch", "search ends with the return expression (PITCH)",
            "The frame is popped, and its result expression runs in the saved environment, with \
             fresh names bound to copies of its variables."),
    }
    "Statements" {
        AssignSearch: Source("assign-search", "search ends with the right-hand side of an assignment",
            "The right side of an assignment becomes the control."),
        Assign: Source("assign", "value found for the right-hand side of an assignment",
            "The value replaces what the variable's location holds."),
        WhileSearch: Source("while-search", "search for an expression in a while loop",
            "The test of a `while0` becomes the control."),
        WhileTrue: Source("while-true", "decide whether to run the while loop (positive)",
            "On 0.0, the body is put in front of the loop."),
        WhileFalse: Source("while-false", "decide whether to run the while loop (negative)",
            "On any other value, objects included, the loop is dropped."),
        IfSearch: Source("if-search", "search for expression in a conditional",
            "The test of an `if0` becomes the control."),
        IfThen: Source("if-then", "pick the 'then' branch of a conditional",
            "On 0.0, the first branch replaces the conditional."),
        IfElse: Source("if-else", "pick the 'else' branch of a conditional",
            "On any other value, objects included, the second branch replaces the conditional."),
    }
    "Expressions" {
        Number: Repaired("number", "evaluate a number",
            "A literal is its own value; the rule fires once for it.").silent(),
        Variable: Source("variable", "evaluate a variable",
            "A variable gives what its location holds."),
        Add: Source("add", "evaluate an addition (success)",
            "Two numbers give their sum."),
        AddError: Source("add-error", "evaluate an addition (failure)",
            "Adding an object is an error."),
        Equal: Source("equal", "evaluate a comparison",
            "`==` gives 0.0 for structurally equal values, and 1.0 otherwise."),
        Divide: Source("divide", "evaluate a division (success)",
            "Two numbers give their IEEE quotient, if the divisor is not 0.0."),
        DivideByZero: Source("divide-by-zero", "evaluate a division (failure: division by 0)",
            "Dividing a number by 0.0 is an error."),
        DivideError: Source("divide-error",
            "evaluate a division (failure: one operand is not a number)",
            "A division with an object on either side is an error."),
    }
    "Objects: Expressions" {
        New: Source("new", "evaluate a 'new' expression (success)",
            "`new` makes an object whose fields hold the arguments' values, in order."),
        NewError: Source("new-error", "evaluate a 'new' expression (failure)",
            "`new` with more or fewer arguments than the class has fields is an error."),
        Isa: Source("isa", "evaluate an 'isa' expression",
            "`isa` gives 0.0 for an instance of the class, and 1.0 for any other value."),
        FieldGet: Source("field-get", "evaluate a field reference (success)",
            "A field reference gives what the object's field holds."),
        FieldGetError: Source("field-get-error", "evaluate a field reference (failure)",
            "Reading a field of a number, or one that the object lacks, is an error."),
        Call: Source("call", "evaluate a method-call expression (success)",
            "The method's body is pushed, and sees only its parameters and `this`, in new locations."),
        CallError: Source("call-error", "evaluate a method-call expression (failure)",
            "A call on a number, of a missing method, or with the wrong number of arguments is an \
             error."),
    }
    "Objects: Field Mutation Statement" {
        FieldSetSearch: Source("field-set-search", "search ends a field assignment",
            "The right side of a field assignment becomes the control."),
        FieldSet: Source("field-set", "execute a field assignment (success)",
            "The value replaces what the object's field holds."),
        FieldSetError: Source("field-set-error", "execute a field assignment (failure)",
            "Writing a field of a number, or one that the object lacks, is an error."),
    }
}
