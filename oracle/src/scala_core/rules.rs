//! The rule table. Names in camel case are the source's own; names in kebab case are ours.

use crate::contract::rule::stuck_table;
use crate::contract::rule_table;

rule_table! {
    "Dereferenced expressions" {
        DerefField: Source("red_derefField", "Fig. 74",
            "`e.f` pushes the frame `deref □.f` and focuses on `e`."),
        DerefMethod: Source("red_derefMethod", "Fig. 74",
            "`e.m` pushes the frame `deref □.m` and focuses on `e`."),
        DerefFieldUp: Source("red_derefFieldUp", "Fig. 74",
            "`ref a` under `deref □.f` gives the location `ref a.f`, without reading the heap."),
        DerefMethodUp: Source("red_derefMethodUp", "Fig. 74",
            "`ref a` under `deref □.m` gives `ref a.m`, without looking the method up."),
    }
    "Objects and methods" {
        New: Repaired("red_new", "Fig. 74, read as in Figs. 79 and 87",
            "`new` allocates an object with its class and all its fields unset, pushes \
             `call ref a.init □`, and focuses on the arguments as written."),
        MethodCall: Repaired("red_methodCall", "Fig. 74, with the receiver added",
            "A body that mbLookup gives for the receiver's class runs under `methodCall`, with the \
             receiver as `x0` and the arguments after it."),
        CtorCall: Repaired("red_ctorCall", "Fig. 74, read as in Figs. 81 and 89",
            "A body that mbLookup gives for `init` runs under `ctorCall`, with the receiver as \
             `x0` and the arguments after it."),
        MethodReturn: Source("red_methodReturn", "Fig. 74",
            "A value pops `methodCall` and is the call's result."),
        CtorReturn: Source("red_ctorReturn", "Fig. 74",
            "A value pops `ctorCall` and is dropped: the result is the object."),
        FieldLoad: Repaired("red_fLoad", "Fig. 74, with its heap update read as a test",
            "`load` of `ref a.f` gives the address that the field holds, if it is set."),
        FieldStore: Repaired("red_fStore", "Fig. 74, read as in Figs. 77 and 92",
            "A store to a field that is unset or marked mutable records the address with that \
             field's mutability, leaves the other fields alone, and gives `unit`."),
    }
    "Method bodies" {
        MbBase: Repaired("mbLookupBase", "Fig. 75, with the default constructor of Fig. 89",
            "`Any` has one method, `init` with the body `skip`, for classes that have no other."
        ).auxiliary(),
        MbDefiningClass: Source("mbLookupDefiningClass", "Fig. 75",
            "A class that declares the method gives that body.").auxiliary(),
        MbDefiningTrait: Source("mbLookupDefiningTrait", "Fig. 75",
            "A trait that declares the method gives that body.").auxiliary(),
        MbSuperClass: Source("mbLookupSuperClass", "Fig. 75",
            "A class that does not declare the method gives any body that its superclass or one of \
             its traits gives.").auxiliary(),
        MbSuperTrait: Repaired("mbLookupSuperTrait", "Fig. 75, concluding about the trait",
            "A trait that does not declare the method gives any body that one of its parents gives."
        ).auxiliary(),
    }
    "Fields" {
        FldBase: Source("fldBase", "Fig. 76", "`Any` has no fields.").auxiliary(),
        FldExtendedClass: Source("fldExtendedClass", "Fig. 76",
            "A class has its own fields and those of its superclass and traits.").auxiliary(),
        FldExtendedTrait: Repaired("fldExtendedTrait", "Fig. 76, letting a trait extend `Any`",
            "A trait has its own fields and those of its parents.").auxiliary(),
        MtbMutable: Source("mtbLookupMutable", "Fig. 77",
            "A field that the class has as a `var` is mutable.").auxiliary(),
        MtbImmutable: Source("mtbLookupImmutable", "Fig. 77",
            "A field that the class has as a `val` is immutable.").auxiliary(),
    }
    "Subtyping" {
        SubAny: Source("subtype-any", "Fig. 72, first rule",
            "Every type is a subtype of `Any`, so every linearisation ends there.").auxiliary(),
        SubReflexive: Source("subtype-reflexive", "Fig. 72, second rule",
            "Every type is a subtype of itself, and starts its own linearisation.").auxiliary(),
        SubTransitive: Source("subtype-transitive", "Fig. 72, third rule",
            "A subtype of a subtype of a type is a subtype of that type.").auxiliary(),
        SubDeclared: Repaired("subtype-declared", "Fig. 72, fourth rule, for one parent at a time",
            "A class or trait is a subtype of each type after its `extends` or `with`.").auxiliary(),
    }
    "Base language: variables and sequences" {
        Skip: Supplied("red_skip", "named and used in Figs. 89 and 90", "`skip` gives `unit`."),
        Ident: Supplied("red_ident", "named and used in Figs. 83 and 84",
            "`xi` gives `ref a` for the i-th address of the stack, without reading the heap."),
        LoadEnter: Supplied("load-enter", "red_fLoad needs the frame `load □`",
            "`load e` pushes `load □` and focuses on `e`.").silent(),
        Load: Supplied("red_load", "named in the prose on red_fLoad",
            "`load` of a cell's address gives the address that the cell holds, if it is set."),
        Store: Supplied("store", "Fig. 71 has cells on the heap",
            "A store to a cell's address replaces what the cell holds, and gives `unit`."),
        SeqEnter: Supplied("seq-enter", "sequences",
            "`e; rest` pushes `□; rest` and focuses on `e`.").silent(),
        SeqNext: Supplied("seq-next", "sequences",
            "A value under `□; rest` is dropped, and the focus moves to the rest.").silent(),
        LocalEnter: Supplied("local-enter", "local variables",
            "A local with an initialiser pushes its declaration and the rest of its sequence, and \
             focuses on the initialiser.").silent(),
        VarBind: Supplied("var-bind", "local variables",
            "`var` allocates a cell, unset or holding the initialiser's address, and the rest of \
             the sequence runs with the cell as `x0`."),
        ValBind: Supplied("val-bind", "local variables",
            "The rest of the sequence runs with the address of the `val`'s initialiser as `x0`."),
        LocalExit: Supplied("local-exit", "local variables",
            "A value pops a local's frame. Its cell stays on the heap.").silent(),
    }
    "Base language: calls and functions" {
        CallEnter: Supplied("call-enter", "no rule of Fig. 74 starts a call",
            "`call e(args)` pushes `call □(args)` and focuses on `e`, which may be `e.m`.").silent(),
        CallArguments: Supplied("call-arguments", "red_methodCall needs the frame `call v □`",
            "The callee's value moves into the frame, and the focus moves to the arguments."
        ).silent(),
        ParamsEmpty: Supplied("red_paramsEmpty", "named and used in Figs. 79 and 80",
            "An empty list of expressions gives an empty list of addresses."),
        ParamsHead: Supplied("params-head", "argument lists",
            "A list pushes `□ :: rest` and focuses on its first expression.").silent(),
        ParamsTail: Supplied("params-tail", "argument lists",
            "`ref a` turns `□ :: rest` into `a :: □`, and the focus moves to the rest.").silent(),
        ParamsCons: Supplied("params-cons", "argument lists",
            "A list of addresses pops `a :: □`, and gets `a` in front.").silent(),
        Function: Supplied("function", "Fig. 71 has function stores on the heap",
            "`fun` allocates its code with the addresses of the variables around that it uses."),
        FunctionCall: Supplied("function-call", "Fig. 69 has function types",
            "A function's body runs under `functionCall`, with one argument for each parameter \
             from `x0` on, and then the variables that it captured."),
        Return: Supplied("red_return", "named in the prose on red_methodReturn",
            "A value pops `functionCall` and is the call's result."),
    }
    "Base language: operators and control" {
        Literal: Supplied("literal", "integers and booleans as built-in objects",
            "A literal gives a reference to the one immutable object that it names.").silent(),
        BinLeft: Supplied("red_binRedLeft", "named and used for `:=` in Figs. 81 and 82",
            "`e1 ⊕ e2` pushes `□ ⊕ e2` and focuses on `e1`."),
        BinRight: Supplied("red_binRedRight", "named and used for `:=` in Figs. 85 and 86",
            "A value turns `□ ⊕ e2` into `v ⊕ □`, and the focus moves to `e2`, unless \
             short-circuit applies."),
        ShortCircuit: Supplied("short-circuit", "booleans",
            "`false` under `□ && e`, or `true` under `□ || e`, is the result, and `e` is dropped."),
        Logic: Supplied("logic", "booleans",
            "A boolean under `true && □` or `false || □` is the result."),
        Arithmetic: Supplied("arithmetic", "integers",
            "`+ - * / %` on integers wrap at 32 bits, and `/` and `%` round toward zero."),
        Ordering: Supplied("ordering", "integers", "`< <= > >=` compare two integers."),
        Equality: Supplied("equality", "integers, booleans and references",
            "`==` and `!=` ask whether two addresses are the same."),
        UnaryEnter: Supplied("unary-enter", "integers and booleans",
            "`-e` or `!e` pushes its operator and focuses on `e`.").silent(),
        Negate: Supplied("negate", "integers", "`-` negates an integer, wrapping at 32 bits."),
        Not: Supplied("not", "booleans", "`!` gives the other boolean."),
        IfEnter: Supplied("if-enter", "conditionals",
            "An `if` pushes its branches and focuses on its test.").silent(),
        IfTrue: Supplied("if-true", "conditionals", "On `true`, the first branch runs."),
        IfFalse: Supplied("if-false", "conditionals", "On `false`, the second branch runs."),
        WhileEnter: Supplied("while-enter", "loops",
            "A `while` pushes itself and focuses on its test.").silent(),
        WhileTrue: Supplied("while-true", "loops",
            "On `true`, the body runs under `□; loop`, so that the loop comes next."),
        WhileFalse: Supplied("while-false", "loops", "On `false`, the loop gives `unit`."),
    }
}

stuck_table! {
    NotAReference: ("not-a-reference",
        "Only `ref a` can be dereferenced, stored, passed or bound: not `unit`, and not `ref a.f`."),
    NoSuchMethod: ("no-such-method", "mbLookup gives no body for the receiver."),
    NoSuchField: ("no-such-field", "The address of `ref a.f` holds no object with that field."),
    UnsetField: ("unset-field", "red_fLoad needs a field that has been stored to."),
    ImmutableField: ("immutable-field", "red_fStore needs a field that is unset or marked mutable."),
    MissingArgument: ("missing-argument", "red_ident needs a stack that is long enough."),
    NotALocation: ("not-a-location", "`load` and `:=` need a field's location or a cell."),
    UnsetVariable: ("unset-variable", "red_load needs a cell that has been stored to."),
    NotAFunction: ("not-a-function", "A callee must be a method or a function."),
    FunctionArity: ("function-arity", "A function needs one argument for each parameter."),
    BadOperand: ("bad-operand", "An operator needs operands of its own kind."),
    DivisionByZero: ("division-by-zero", "`/` and `%` need a divisor other than 0."),
    BadTest: ("bad-test", "The test of an `if` or a `while` must give a boolean."),
}
