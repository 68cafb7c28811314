//! The rules of the static checks. The source restricts class tables (section 4.6.2), and has no
//! type system: each typing rule is cited by what it keeps from going wrong.

use crate::contract::static_table;

static_table! {
    "duplicate declaration" {
        DistinctTypes: Source("distinct-types", "restriction 2",
            "No two classes or traits share a name, and none is named `Any`, `Unit` or `Pointer`."),
        DistinctMembers: Source("distinct-members", "restriction 2",
            "No class or trait declares a field, or a method, twice."),
        DistinctParameters: Supplied("distinct-parameters", "named variables",
            "No two parameters of a method or a function share a name."),
    }
    "undeclared type" {
        TypeDeclared: Repaired("type-declared", "restriction 1",
            "Every type that is named is declared or built in."),
    }
    "wrong kind of type" {
        ExtendsSort: Repaired("extends-sort", "Fig. 68",
            "A class extends a class, and a trait a trait or `Any`."),
        WithTrait: Source("with-trait", "Fig. 68",
            "`with` names a trait."),
        NewClass: Source("new-class", "Fig. 70",
            "`new` names a class."),
    }
    "cyclic inheritance" {
        AcyclicHierarchy: Supplied("acyclic-hierarchy", "the partial order of a class table",
            "No class or trait inherits from itself."),
    }
    "unbound variable" {
        VariableInScope: Supplied("variable-in-scope", "variable lookup",
            "A variable is in scope."),
    }
    "type error" {
        OverrideType: Supplied("override-type", "mbLookup",
            "An override keeps the parameter types, and may narrow the result. `init` is exempt."),
        FieldRedeclared: Supplied("field-redeclared", "fld",
            "A field that is declared again keeps its type."),
        MixinsAgree: Supplied("mixins-agree", "mbLookup",
            "Declarations that meet through `with`, and are not overridden there, have equal \
             types."),
        MethodResult: Supplied("method-result", "returning from a method",
            "A method's body has a subtype of its result, which is `Any` if it is left out. That \
             of `init` is ignored."),
        FunctionResult: Supplied("function-result", "returning from a function",
            "A function's body has a subtype of its result."),
        Condition: Supplied("condition", "conditionals and loops",
            "The condition of an `if` or a `while` is a `Boolean`."),
        OperandType: Supplied("operand-type", "operators",
            "Arithmetic and ordering take `Int`s, and the logical operators `Boolean`s."),
        InitialiserType: Supplied("initialiser-type", "local variables",
            "A local's initialiser has a subtype of its declared type."),
        StoreType: Supplied("store-type", "stores",
            "What `:=` stores has a subtype of what the location holds."),
        LocationOperand: Supplied("location-operand", "loads and stores",
            "`load` and the left of `:=` take a field or a `var`."),
        ReferenceOperand: Supplied("reference-operand", "stores, calls and operators",
            "Arguments, stored values, initialisers and operands are references: not `Unit`, and \
             not a field's location."),
        ReceiverIsObject: Supplied("receiver-is-object", "dereferenced expressions",
            "A member is selected from a class or a trait."),
        FieldExists: Supplied("field-exists", "fld",
            "The receiver's type declares or inherits the field."),
        MethodExists: Supplied("method-exists", "mbLookup",
            "The receiver's type declares or inherits the method."),
        CalleeIsFunction: Supplied("callee-is-function", "calls",
            "What is called is a method, or has a function type."),
        CallArity: Supplied("call-arity", "calls",
            "A call or a `new` has an argument for each parameter."),
        CallArgument: Supplied("call-argument", "calls",
            "Each argument has a subtype of its parameter's type."),
        ConstructorsAgree: Supplied("constructors-agree", "mbLookup",
            "All the `init`s that a call may run take the same parameters. Unless the receiver is a \
             `new`, those of its subtypes may run."),
        InitReceiver: Supplied("init-receiver", "red_ctorCall",
            "`init` is not called on an `Any`, which may be no object."),
    }
}
