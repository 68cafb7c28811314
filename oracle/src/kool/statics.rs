//! The rules of K's static semantics, which is a definition of its own. Its rules have no names.
//! It has a message for five of the reasons, and is silently stuck on the rest.

use crate::contract::static_table;

static_table! {
    "class declared twice" {
        DistinctClasses: Source("distinct-classes", "static semantics: classes",
            "No two classes share a name, and none is named `Object`."),
    }
    "class in a cycle" {
        AcyclicHierarchy: Repaired("acyclic-hierarchy", "static semantics: classes",
            "No class is its own ancestor, even if it is never used."),
    }
    "class not declared" {
        BaseDeclared: Source("base-declared", "static semantics: classes",
            "A class extends `Object` or a class of the program."),
        TypeDeclared: Source("type-declared", "static semantics: types",
            "Every class that a type, `new` or a cast names is declared."),
    }
    "member declared twice" {
        DistinctMembers: Source("distinct-members", "static semantics: classes",
            "No two members of a class share a name, whether they are fields or methods."),
    }
    "member not declared" {
        NameDeclared: Source("name-declared", "static semantics: names",
            "A bare name is a variable or a member. An initialiser sees only the earlier members \
             of its own class."),
        MemberDeclared: Source("member-declared", "static semantics: member access",
            "A selected member, and the constructor of a `new`, is declared in the class or above \
             it."),
    }
    "incompatible cast" {
        CastRelated: Source("cast-related", "static semantics: casts",
            "A cast is to the same class, or one above or below it."),
    }
    "type error" {
        ClassAtTopLevel: Source("class-at-top-level", "static semantics: classes",
            "A class is declared at the top level."),
        ClassNotEmpty: Source("class-not-empty", "static semantics: classes",
            "A class has a statement other than `{}` between its braces."),
        ForNotEmpty: Source("for-not-empty", "static semantics: loops",
            "A `for` has a statement between its braces."),
        InsideMethod: Source("inside-method", "static semantics: blocks",
            "A block that is not empty, a `for`, a `try` and a `spawn` are inside a method."),
        VariableInClass: Source("variable-in-class", "static semantics: declarations",
            "A variable is declared inside a class."),
        MethodInClass: Source("method-in-class", "static semantics: methods",
            "A method is declared directly in a class."),
        TasksFinish: Source("tasks-finish", "static semantics: tasks",
            "Code outside methods needs only classes whose bodies can be checked before it."),
        DeclaratorForm: Source("declarator-form", "static semantics: declarations",
            "What is declared is `x`, `x = e` or `x[sizes]`."),
        OverrideType: Source("override-type", "static semantics: methods",
            "A method's type is a subtype of the nearest inherited member's. A field may hide \
             anything."),
        ArraySize: Source("array-size", "static semantics: arrays",
            "The sizes in a declaration are ints."),
        Condition: Source("condition", "static semantics: conditionals and loops",
            "The condition of an `if` or a loop is a `bool`."),
        PrintArgument: Source("print-argument", "static semantics: printing",
            "`print` takes ints and strings."),
        ReturnInMethod: Source("return-in-method", "static semantics: return",
            "`return` is in a method, and not in a `spawn` inside it."),
        ReturnType: Source("return-type", "static semantics: return",
            "What is returned has a subtype of the method's result. `return;` fits any method."),
        JoinOperand: Source("join-operand", "static semantics: threads",
            "`join` takes an int."),
        ThisInClass: Source("this-in-class", "static semantics: this and super",
            "`this` and `super` are inside a class."),
        ObjectOperand: Source("object-operand", "static semantics: member access, casts",
            "What is selected from, cast or tested by `instanceOf` is an object."),
        ArrayOperand: Source("array-operand", "static semantics: arrays",
            "What is indexed or given to `sizeOf` is an array."),
        ArrayIndex: Source("array-index", "static semantics: arrays",
            "An index is an int."),
        AssignableTarget: Source("assignable-target", "static semantics: assignment",
            "`=` and `++` change a name, a member or an element."),
        AssignmentType: Source("assignment-type", "static semantics: assignment",
            "The assigned value has a subtype of the target's type."),
        UnaryOperand: Source("unary-operand", "static semantics: operators",
            "`-` and `++` take an int, and `!` a bool."),
        BinaryOperands: Source("binary-operands", "static semantics: operators",
            "Arithmetic and ordering take ints, `+` also two strings, and `&&` and `||` bools."),
        EqualityOperands: Source("equality-operands", "static semantics: operators",
            "`==` and `!=` take two operands of identical types."),
        CalleeIsMethod: Source("callee-is-method", "static semantics: calls",
            "What is called has a function type."),
        CallArity: Source("call-arity", "static semantics: calls",
            "A call or a `new` has an argument for each parameter."),
        CallArgument: Source("call-argument", "static semantics: calls",
            "Each argument has a subtype of its parameter's type."),
    }
}
