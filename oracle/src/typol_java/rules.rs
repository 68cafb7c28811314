//! The rule table: the 92 rules of `evaluateExpression` in the source's order and spelling, the
//! named rules of its helper sets, and what the missing modules would hold.

use crate::contract::rule::stuck_table;
use crate::contract::rule_table;

rule_table! {
    "Values and variables" {
        Literal: Source("Literal", "rule 1",
            "A literal that is asked for a step is its own value.").silent(),
        Reference: Source("Reference", "rule 2",
            "`null` or a reference that is asked for a step is its own value.").silent(),
        This: Source("This", "rule 3",
            "`this` gives the current object."),
        IdentifierInANonStaticMethod: Source("IdentifierInANonStaticMethod", "rule 4",
            "A name gives the parameter, local variable, attribute or class variable that the \
             environment and the current object have for it."),
        IdentifierInAStaticMethod: Source("IdentifierInAStaticMethod", "rule 5",
            "A name gives the parameter, local variable or class variable that the environment \
             and the mode's class have for it."),
    }
    "Field access" {
        ConvertAccessToCompAccess: Source("ConvertAccessToCompAccess", "rule 6",
            "`e.x` becomes a `semAccess`.").silent(),
        ComplexAccessViaNull: Source("ComplexAccessViaNull", "rule 7",
            "Reading a field through `null` throws NullPointerException, even a static field."),
        ComplexAccessToAStaticVariableOrAnAttributeValue: Source(
            "ComplexAccessToAStaticVariableOrAnAttributeValue", "rule 8",
            "`#o.x` gives the attribute, or else the class variable, that the object's own class \
             has by that name."),
        ComplexAccessToAStaticVariableValue: Source("ComplexAccessToAStaticVariableValue", "rule 9",
            "`C.x`, where `C` names a class, gives the class variable."),
        ComplexAccessIdentifierEvaluation: Repaired("ComplexAccess_IdentifierEvaluation", "rule 10",
            "A variable before the dot is replaced by its reference, as is the `7RETURN` that a \
             call leaves there. In a static method it may be a class variable of the mode's class."),
        ComplexAccessExpressionEvaluation: Source("ComplexAccess_ExpressionEvaluation", "rule 11",
            "Any other expression before the dot is evaluated.").silent(),
    }
    "Array access" {
        ConvertArrayAccessToSemArrayAccess: Source("ConvertArrayAccessToSemArrayAccess", "rule 12",
            "`a[i]` becomes a `semArrayAccess`.").silent(),
        ComplexArrayAccessArrayEvaluation: Source("ComplexArrayAccess_ArrayEvaluation", "rule 13",
            "The array is evaluated first.").silent(),
        ComplexArrayAccessIndexEvaluation: Source("ComplexArrayAccess_IndexEvaluation", "rule 14",
            "The index is evaluated next, even if the array is `null`.").silent(),
        ComplexArrayAccessNullPointer: Source("ComplexArrayAccess_NullPointer", "rule 15",
            "Indexing `null` throws NullPointerException."),
        ComplexArrayAccessGetElement: Source("ComplexArrayAccess_GetElement", "rule 16",
            "Gives the element, or throws ArrayIndexOutOfBoundsException."),
    }
    "Object creation" {
        NewObjectCreation: Source("NewObjectCreation", "rule 17",
            "Adds an object with default attributes, before the arguments, and schedules its \
             constructor call."),
        ConstructorCallWithoutArgument: Source("ConstructorCallWithoutArgument", "rule 18",
            "Starts the closure of the constructor that has no parameters."),
        ApiConstructorCallWithoutArgument: Source("APIConstructorCallWithoutArgument", "rule 19",
            "Starts an API constructor that has no parameters.")
            .unreachable("Rule 18 comes first, and its getConstructorClosure falls back on the same API call."),
        ConstructorCallWithArguments: Source("ConstructorCallWithArguments", "rule 20",
            "Begins on a constructor's arguments.").silent(),
        ConstructorCallWithEvaluatedArguments: Repaired(
            "ConstructorCallWithEvaluatedArguments", "rule 21",
            "When every argument is a value, starts the closure of the constructor that those \
             values select."),
        ConstructorCallWithArgumentsArgumentsEvaluation: Source(
            "ConstructorCallWithArguments_ArgumentsEvaluation", "rule 22",
            "Evaluates the leftmost constructor argument that is not a value.").silent(),
        ApiConstructorCallWithEvaluatedArguments: Source(
            "APIConstructorCallWithEvaluatedArguments", "rule 23",
            "Starts an API constructor on its arguments.")
            .unreachable("Rule 21 takes every call whose arguments are values, API calls included, and rule 22 \
                 takes the rest."),
    }
    "Array creation" {
        ConvertNewArrayDefaultValues: Source("ConvertNewArray_DefaultValues", "rule 24",
            "`new T[n]…` becomes a `semNewArray`, and begins on the sizes.").silent(),
        ConvertNewArrayArrayInitializer: Source("ConvertNewArray_ArrayInitializer", "rule 25",
            "`new T[] {…}`, or a declaration's `{…}`, becomes a `semNewInitializedArray`.").silent(),
        CreateNewArrayEvaluateSizes: Source("CreateNewArray_EvaluateSizes", "rule 26",
            "Evaluates the leftmost size that is not a value.").silent(),
        CreateNewArraySizesEvaluated: Source("CreateNewArray_SizesEvaluated", "rule 27",
            "Sizes that are all values become a value list.").silent(),
        CreateNewArrayOneDimensional: Source("CreateNewArray_OneDimensional", "rule 28",
            "With one size, adds an array of default values, or throws \
             NegativeArraySizeException."),
        CreateNewArrayMultiDimensional: Repaired("CreateNewArray_MultiDimensional", "rule 29",
            "With sizes n and more, becomes an initialiser of n creations with the other sizes. A \
             negative n throws NegativeArraySizeException."),
        CreateNewInitializedArrayEvaluateElements: Source(
            "CreateNewInitializedArray_EvaluateElements", "rule 30",
            "Evaluates the leftmost element that is not a value.").silent(),
        CreateNewInitializedArrayCreation: Source("CreateNewInitializedArray_Creation", "rule 31",
            "Adds an array that holds the elements' values."),
    }
    "Increment and decrement" {
        ConvertPrefixIncr: Source("ConvertPrefixIncr", "rule 32",
            "`++x` becomes `x += 1`."),
        ConvertPrefixDecr: Source("ConvertPrefixDecr", "rule 33",
            "`--x` becomes `x -= 1`."),
        ConvertPostfixIncr: Source("ConvertPostfixIncr", "rule 34",
            "`x++` becomes `(x += 1) - 1`."),
        ConvertPostfixDecr: Source("ConvertPostfixDecr", "rule 35",
            "`x--` becomes `(x -= 1) + 1`."),
    }
    "Assignment" {
        ConvertAssignIntoAssignComp1: Source("ConvertAssignIntoAssignComp1", "rule 36",
            "An assignment to a name becomes a `semAssign` with no target.").silent(),
        ConvertAssignIntoAssignComp2: Source("ConvertAssignIntoAssignComp2", "rule 37",
            "An assignment to `e.x` becomes a `semAssign` with the target `e`.").silent(),
        ClassVariableAssignmentLastStep: Source("ClassVariableAssignment_LastStep", "rule 38",
            "`C.x = v` stores the value in the class variable, and gives it."),
        ClassVariableAssignmentHandleCompoundAssignment: Source(
            "ClassVariableAssignment_HandleCompoundAssignment", "rule 39",
            "`C.x += v` becomes `C.x = C.x + v`, so the variable is read after the right side."),
        ClassVariableAssignmentRightHandMemberEvaluation: Source(
            "ClassVariableAssignment_RightHandMemberEvaluation", "rule 40",
            "Evaluates the right side of an assignment to `C.x`.").silent(),
        ComplexAssignValueToASimpleVariable: Source(
            "ComplexAssignValueToASimpleVariable", "rule 41",
            "`x = v` stores the value in the variable, and gives it."),
        ComplexAssignValueToASimpleVariableHandleCompoundAssignment: Source(
            "ComplexAssignValueToASimpleVariable_HandleCompoundAssignment", "rule 42",
            "`x += v` becomes `x = x + v`, so the variable is read after the right side."),
        ComplexAssignExpressionToASimpleVariable: Source(
            "ComplexAssignExpressionToASimpleVariable", "rule 43",
            "Evaluates the right side of an assignment to a name.").silent(),
        ComplexAssignValueToAnAttributeOrAStaticVariable: Source(
            "ComplexAssignValueToAnAttributeOrAStaticVariable", "rule 44",
            "`#o.x = v` stores the value in the attribute, or else the class variable, and gives \
             it."),
        ComplexAssignValueToAnAttributeOrAStaticVariableHandleCompoundAssignment: Source(
            "ComplexAssignValueToAnAttributeOrAStaticVariable_HandleCompoundAssignment", "rule 45",
            "`#o.x += v` becomes `#o.x = #o.x + v`, so the field is read after the right side."),
        ComplexAssignExpressionViaNull: Repaired("ComplexAssignExpressionViaNull", "rule 46",
            "Assigning through `null` throws NullPointerException before the right side is \
             evaluated."),
        ComplexAssignExpressionToAnAttributeOrAStaticVariable: Source(
            "ComplexAssignExpressionToAnAttributeOrAStaticVariable", "rule 47",
            "Evaluates the right side of an assignment to `#o.x`.").silent(),
        ComplexAssignementLeftHandMemberEvaluation: Source(
            "ComplexAssignement_LeftHandMemberEvaluation", "rule 48",
            "Evaluates the target of an assignment to `e.x`, before the right side.").silent(),
    }
    "Array assignment" {
        ConvertArrayAssignmentToSemArrayAssign: Source(
            "ConvertArrayAssignmentToSemArrayAssign", "rule 49",
            "An assignment to `a[i]` becomes a `semArrayAssign`.").silent(),
        ComplexArrayAssignmentArrayEvaluation: Source(
            "ComplexArrayAssignment_ArrayEvaluation", "rule 50",
            "The array is evaluated first.").silent(),
        ComplexArrayAssignmentIndexEvaluation: Source(
            "ComplexArrayAssignment_IndexEvaluation", "rule 51",
            "The index is evaluated second.").silent(),
        ComplexArrayAssignmentValueEvaluation: Source(
            "ComplexArrayAssignment_ValueEvaluation", "rule 52",
            "The right side is evaluated third, before any check.").silent(),
        ComplexArrayAssignmentNullPointer: Source("ComplexArrayAssignment_NullPointer", "rule 53",
            "Assigning to an element of `null` throws NullPointerException."),
        ComplexArrayAssignmentSetElement: Source("ComplexArrayAssignment_SetElement", "rule 54",
            "Stores the value and gives it, or throws ArrayIndexOutOfBoundsException or \
             ArrayStoreException."),
        ComplexArrayAssignmentHandleCompoundAssignment: Source(
            "ComplexArrayAssignment_HandleCompoundAssignment", "rule 55",
            "`#a[i] += v` becomes `#a[i] = #a[i] + v`, so the element is read after the right \
             side."),
    }
    "Operators" {
        ExceptionThrownDuringABinaryOperationEvaluation: Source(
            "ExceptionThrownDuringABinaryOperationEvaluation", "rule 56",
            "An integer `/` or `%` by zero throws ArithmeticException."),
        BinaryOperationBetweenTwoValues: Source("BinaryOperationBetweenTwoValues", "rule 57",
            "Applies a binary operator to two values."),
        BinaryOperationLogicalOrWithTrueAsLeftValue: Source(
            "BinaryOperation_LogicalOrWithTrueAsLeftValue", "rule 58",
            "`true || e` gives `true` without evaluating `e`."),
        BinaryOperationLogicalAndWithFalseAsLeftValue: Source(
            "BinaryOperation_LogicalAndWithFalseAsLeftValue", "rule 59",
            "`false && e` gives `false` without evaluating `e`."),
        BinaryOperationRightHandMemberEvaluation: Source(
            "BinaryOperation_RightHandMemberEvaluation", "rule 60",
            "Evaluates the right operand once the left is a value.").silent(),
        BinaryOperationLeftHandMemberEvaluation: Source(
            "BinaryOperation_LeftHandMemberEvaluation", "rule 61",
            "Evaluates the left operand.").silent(),
        UnaryOperationArgumentEvaluation: Source("UnaryOperation_ArgumentEvaluation", "rule 62",
            "Evaluates the operand of a unary operator.").silent(),
        UnaryOperationApplyOperator: Source("UnaryOperation_ApplyOperator", "rule 63",
            "Applies a unary operator to a value."),
        CondExprPrediceteEvaluation: Source("CondExpr_PrediceteEvaluation", "rule 64",
            "Evaluates the test of `?:`.").silent(),
        CondExprPredIsTrue: Source("CondExpr_PredIsTrue", "rule 65",
            "`true ? a : b` goes on as `a`."),
        CondExprPredIsFalse: Source("CondExpr_PredIsFalse", "rule 66",
            "`false ? a : b` goes on as `b`."),
    }
    "this(…) and super(…)" {
        ThisWithoutArgument: Source("ThisWithoutArgument", "rule 67",
            "`this()` starts the closure of the same class's constructor."),
        ThisWithArgumentsFirstArgumentsEvaluation: Source(
            "ThisWithArguments_FirstArgumentsEvaluation", "rule 68",
            "Begins on the arguments of `this(…)`.").silent(),
        ThisWithArgumentsArgumentsEvaluation: Source(
            "ThisWithArguments_ArgumentsEvaluation", "rule 69",
            "Evaluates the leftmost argument of `this(…)` that is not a value.").silent(),
        ThisWithArgumentsEvaluatedArguments: Source(
            "ThisWithArguments_EvaluatedArguments", "rule 70",
            "Starts the closure of the same class's constructor that the values select."),
        SuperWithoutArgument: Source("SuperWithoutArgument", "rule 71",
            "`super()` starts the closure of the superclass's constructor."),
        SuperWithArgumentsFirstArgumentsEvaluation: Source(
            "SuperWithArguments_FirstArgumentsEvaluation", "rule 72",
            "Begins on the arguments of `super(…)`.").silent(),
        SuperWithArgumentsArgumentsEvaluation: Source(
            "SuperWithArguments_ArgumentsEvaluation", "rule 73",
            "Evaluates the leftmost argument of `super(…)` that is not a value.").silent(),
        SuperWithArgumentsEvaluatedArguments: Source(
            "SuperWithArguments_EvaluatedArguments", "rule 74",
            "Starts the closure of the superclass's constructor that the values select."),
    }
    "Method calls" {
        MethodCallWithoutReferenceReferenceRetrieval: Source(
            "MethodCallWithoutReference_ReferenceRetrieval", "rule 75",
            "In a non-static method, `m(…)` becomes `7RETURN` and schedules a call on the current \
             object."),
        MethodCallWithoutReferenceInAStaticMethod: Source(
            "MethodCallWithoutReferenceInAStaticMethod", "rule 76",
            "In a static method, `m(…)` becomes `7RETURN` and schedules a static call on the \
             mode's class."),
        MethodCallWithAnEmptyObjectReference: Source(
            "MethodCallWithAnEmptyObjectReference", "rule 77",
            "A call on the literal `null` throws NullPointerException.")
            .unreachable("It needs the text `null.m()`, which is not Java: no rule reduces a receiver in \
                 place."),
        MethodCallWithAClassName: Source("MethodCallWithAClassName", "rule 78",
            "`C.m(…)`, where `C` names a class, becomes `7RETURN` and schedules a static call."),
        MethodCallOnAnObject: Repaired("MethodCallOnAnObject", "rule 79",
            "`x.m(…)` becomes `7RETURN` and schedules a call on what `x` holds now. In a static \
             method `x` may be a class variable of the mode's class."),
        MethodCallTargetEvaluationWithAnotherMethodCall: Source(
            "MethodCall_TargetEvaluationWithAnotherMethodCall", "rule 80",
            "A receiver that is a call runs first, and the call goes on as `7RETURN.m(…)`."),
        MethodCallTargetEvaluationWithNoOtherMethodCall: Repaired(
            "MethodCall_TargetEvaluationWithNoOtherMethodCall", "rule 81",
            "Any other receiver is assigned to `7RETURN`, and the call goes on as `7RETURN.m(…)`. \
             The receiver may start with `new` or a call."),
        NonStaticMethodCalledOnANonCreatedObject: Source(
            "NonStaticMethodCalledOnANonCreatedObject", "rule 82",
            "A call on `null` throws NullPointerException before the arguments are evaluated, \
             even of a static method."),
        NonStaticMethodCallApiWithoutArgument: Source(
            "NonStaticMethodCallAPI_WithoutArgument", "rule 83",
            "Runs an API method that has no parameters."),
        NonStaticMethodCallWithoutArgumentClosureAddition: Source(
            "NonStaticMethodCallWithoutArgument_ClosureAddition", "rule 84",
            "Starts the closure of the method without parameters that the object's class has by \
             that name."),
        NonStaticMethodCallWithArgumentsFirstArgumentEvaluation: Source(
            "NonStaticMethodCallWithArguments_FirstArgumentEvaluation", "rule 85",
            "Begins on the arguments of a call on an object.").silent(),
        NonStaticMethodCallWithEvaluatedArgumentsClosureAddition: Repaired(
            "NonStaticMethodCallWithEvaluatedArguments_ClosureAddition", "rule 86",
            "When every argument is a value, starts the closure of the method that the object's \
             class and those values select."),
        NonStaticMethodCallWithArgumentsArgumentsEvaluation: Source(
            "NonStaticMethodCallWithArguments_ArgumentsEvaluation", "rule 87",
            "Evaluates the leftmost argument of a call on an object that is not a value.").silent(),
        NonStaticMethodCallApiWithEvaluatedArguments: Source(
            "NonStaticMethodCallAPI_WithEvaluatedArguments", "rule 88",
            "Runs an API method on its arguments."),
        StaticMethodCallWithoutArgument: Source("StaticMethodCallWithoutArgument", "rule 89",
            "Starts the closure of the class's method without parameters, with that class as the \
             mode."),
        StaticMethodCallWithArgumentsFirstArgumentEvaluation: Source(
            "StaticMethodCallWithArguments_FirstArgumentEvaluation", "rule 90",
            "Begins on the arguments of a static call.").silent(),
        StaticMethodCallWithArgumentsArgumentsEvaluation: Source(
            "StaticMethodCallWithArguments_ArgumentsEvaluation", "rule 91",
            "Evaluates the leftmost argument of a static call that is not a value.").silent(),
        StaticMethodCallWithEvaluatedArgumentsClosureAddition: Source(
            "StaticMethodCallWithEvaluatedArguments_ClosureAddition", "rule 92",
            "Starts the closure of the class's method that the values select, with that class as \
             the mode."),
    }
    "Helper sets: calls" {
        ReturnInFirstList: Source(
            "addReturnVariableInLocalVariableList.TakesTheOnlyFirstPairListInTheLocalVariableList", "set addReturnVariableInLocalVariableList",
            "`7RETURN` belongs in the innermost block's pair list.").auxiliary(),
        ReturnInEmptyList: Source(
            "addReturnVariableInLocalVariableList.EmptyPairList_7RETURNAddition", "set addReturnVariableInLocalVariableList",
            "An empty pair list gets `7RETURN`.").auxiliary(),
        ReturnPresent: Source(
            "addReturnVariableInLocalVariableList.RETURNAlreadyPresent_NoAddition", "set addReturnVariableInLocalVariableList",
            "A pair list that has `7RETURN` stays as it is.").auxiliary(),
        ReturnAbsent: Source(
            "addReturnVariableInLocalVariableList.RETURNAbsent_7RETURNAddition", "set addReturnVariableInLocalVariableList",
            "A pair list with other variables gets `7RETURN` in front.").auxiliary(),
        DeclaredConstructor: Source(
            "getConstructorClosure.EntryRule_NonAPIConstructorCall", "set getConstructorClosure",
            "Finds a declared constructor by the values of the arguments.").auxiliary(),
        ExplicitInvocation: Source(
            "getConstructorClosure.ExplicitThisOrSuperInvocationInTheConstructorDeclaration", "set getConstructorClosure",
            "A constructor that starts with `this(…)` or `super(…)` runs as written.").auxiliary(),
        ImplicitInvocation: Source(
            "getConstructorClosure.NonExplicitThisOrSuperInvocationInTheConstructorDeclaration", "set getConstructorClosure",
            "Any other constructor gets `super()` in front.").auxiliary(),
        ApiConstructor: Source(
            "getConstructorClosure.APIConstructorCallWithoutArgument", "set getConstructorClosure",
            "A class with no declaration is constructed by the API.").auxiliary(),
        NoArguments: Source("evaluateArgument.EmptyArgumentList", "set evaluateArgument",
            "An empty argument list needs no evaluation.").auxiliary()
            .unreachable("Each of the five rules that evaluate an unconverted argument list excludes the empty \
                 one."),
        FirstArgumentStep: Source(
            "evaluateArgument.ConvertArgumentsToCompArgumentsAndFirstStepCompArgumentEvaluation", "set evaluateArgument",
            "Converts an argument list and takes its first step.").auxiliary(),
        ArgumentsEnd: Source(
            "evaluateArgument.EmptyCompArgumentList_EvaluationEnd", "set evaluateArgument",
            "The search for an argument to evaluate ends with the list.").auxiliary(),
        ArgumentIsValue: Source(
            "evaluateArgument.ValueAsFirstCompArgument_TailCompArgumentListEvaluation", "set evaluateArgument",
            "An argument that is a value is passed over.").auxiliary(),
        ArgumentStep: Source("evaluateArgument.ExpressionEvaluation", "set evaluateArgument",
            "A single argument takes a step.").auxiliary(),
        ArgumentBeforeOthers: Source(
            "evaluateArgument.ExpressionAsFirstCompArgument_ExpressionEvaluation", "set evaluateArgument",
            "The first of several arguments takes a step, and the others wait.").auxiliary(),
        ConvertNoArguments: Source(
            "convertArgumentsToCompArguments.EmptyArgumentList_ConversionEnd", "set convertArgumentsToCompArguments",
            "The conversion of arguments ends with the list.").auxiliary(),
        ConvertArgument: Source(
            "convertArgumentsToCompArguments.RecursiveConversionRule", "set convertArgumentsToCompArguments",
            "An argument is carried over unevaluated.").auxiliary(),
        ConvertNoValues: Source(
            "convertCompArgumentsToValues.EmptyCompArgumentList", "set convertCompArgumentsToValues",
            "The conversion to values ends with the list.").auxiliary(),
        ConvertValue: Source(
            "convertCompArgumentsToValues.RecursiveConversionRule", "set convertCompArgumentsToValues",
            "An evaluated argument is carried over to the value list.").auxiliary(),
    }
    "Helper sets: assignment" {
        AssignParameter: Source("assign.ParameterAssignment", "set assign",
            "A name is sought among the parameters first.").auxiliary(),
        AssignLocal: Source("assign.LocalVariableAssignment", "set assign",
            "A name is sought among the local variables second.").auxiliary(),
        AssignAttribute: Source("assign.AttributeAssignment", "set assign",
            "A name is sought among the current object's attributes third.").auxiliary(),
        AssignClassVariable: Repaired("assign.ClassVariableAssignment", "set assign",
            "A name is last a class variable of the current object's class, or in a static method \
             of the mode's class.").auxiliary(),
        PairFound: Source(
            "setVariableIntoAPairList.VariableFound_Assignment", "set setVariableIntoAPairList",
            "The pair that has the name gets the value.").auxiliary(),
        PairsEnd: Source(
            "setVariableIntoAPairList.EmptyList_NoAssignment", "set setVariableIntoAPairList",
            "The pair list does not have the name.").auxiliary(),
        PairSkipped: Source(
            "setVariableIntoAPairList.RecursiveSearchIntoTheList", "set setVariableIntoAPairList",
            "A pair with another name is passed over.").auxiliary(),
        LocalsEnd: Source("setLocalVariable.EmptyList_NoAssignment", "set setLocalVariable",
            "No block has the name.").auxiliary(),
        LocalInFirstList: Source(
            "setLocalVariable.VariableFoundIntoTheFirstPairList_Assignment", "set setLocalVariable",
            "The block at the front has the name, and gets the value.").auxiliary(),
        LocalListSkipped: Source(
            "setLocalVariable.RecursiveSearchIntoTheLocalVariableList", "set setLocalVariable",
            "A block without the name is passed over.").auxiliary(),
        SetAttribute: Source(
            "setAttributeOrStaticVariable.AttributeAssignment", "set setAttributeOrStaticVariable",
            "An attribute of the object gets the value.").auxiliary(),
        SetClassVariableOfObject: Source(
            "setAttributeOrStaticVariable.ClassVariableAssignment", "set setAttributeOrStaticVariable",
            "Failing that, a class variable of the object's class does.").auxiliary(),
        ObjectFound: Source(
            "setAttribute.GoodObject_AssignTheValueToTheAttributeIfFound", "set setAttribute",
            "The name is sought among the attributes of the object referred to.").auxiliary(),
        ObjectSkipped: Source("setAttribute.RecursiveRule_NotTheGoodObject", "set setAttribute",
            "Another object is passed over.").auxiliary(),
        ClassFound: Repaired(
            "setClassVariable.AssignValueToTheGivenClassVariable", "set setClassVariable",
            "The class's variable gets the value. The class may have inherited it.").auxiliary(),
        ClassSkipped: Source(
            "setClassVariable.LookForTheRightClassBeforeTheAssignment", "set setClassVariable",
            "Another class is passed over.").auxiliary(),
        ClassOfObject: Source(
            "setClassVariable.GetClassTypeBeforeTheAssignment", "set setClassVariable",
            "An object stands for its class.").auxiliary(),
    }
    "Supplied: expressions" {
        CastOperandEvaluation: Supplied(
            "Cast_OperandEvaluation", "Java Language Specification, 15.16",
            "Evaluates the operand of a cast.").silent(),
        CastApply: Supplied("Cast_Apply", "Java Language Specification, 15.16",
            "Converts a number, or lets through a reference of a fitting class or `null`."),
        CastFailure: Supplied("Cast_Failure", "Java Language Specification, 15.16",
            "A cast of a reference whose class does not fit throws ClassCastException."),
        InstanceofOperandEvaluation: Supplied(
            "Instanceof_OperandEvaluation", "Java Language Specification, 15.20.2",
            "Evaluates the operand of `instanceof`.").silent(),
        InstanceofApply: Supplied("Instanceof_Apply", "Java Language Specification, 15.20.2",
            "Gives whether the value is a reference of a fitting class, which `null` is not."),
        SuperMethodCall: Supplied("SuperMethodCall", "Java Language Specification, 15.12.4.4",
            "`super.m(…)` becomes `7RETURN` and schedules a call of the method that `javac` \
             picks."),
        SuperField: Supplied("SuperField", "Java Language Specification, 15.11.2",
            "`super.x` is the field that `javac` picks.").auxiliary(),
        ConversionOperandEvaluation: Supplied(
            "Conversion_OperandEvaluation", "Java Language Specification, 5.2",
            "Evaluates what an assignment, a `return`, an index or `?:` converts without a cast.").silent(),
        ConversionApply: Supplied("Conversion_Apply", "Java Language Specification, 5.2",
            "Converts a number to the type that its context wants.").silent(),
        StringConversion: Supplied("StringConversion", "Java Language Specification, 5.1.11",
            "An object becomes its `toString()`, which may start a closure.").silent(),
    }
    "Supplied: statements" {
        NextStatement: Supplied("NextStatement", "Java Language Specification, 14.2",
            "The next statement of a sequence begins, and the value of the last is dropped.").silent(),
        BlockEntry: Supplied("BlockEntry", "Java Language Specification, 14.2",
            "A block adds a pair list of its variables, all empty.").silent(),
        BlockExit: Supplied("BlockExit", "Java Language Specification, 14.2",
            "A finished block drops its pair list.").silent(),
        StatementEnd: Supplied("StatementEnd", "Java Language Specification, 14.1",
            "An empty or `try` statement with nothing left to do is dropped.").silent(),
        StatementOperandEvaluation: Supplied(
            "Statement_OperandEvaluation", "Java Language Specification, 14.1",
            "Evaluates the test of an `if` or a loop, or the value of a `return`, a `throw` or a \
             field's initialiser.").silent(),
        IfTrue: Supplied("If_True", "Java Language Specification, 14.9",
            "On `true`, the first branch replaces the `if`."),
        IfFalse: Supplied("If_False", "Java Language Specification, 14.9",
            "On `false`, the second branch or nothing replaces the `if`."),
        LoopTrue: Supplied("Loop_True", "Java Language Specification, 14.12",
            "On `true`, a loop runs its body and updates, and then tests again."),
        LoopFalse: Supplied("Loop_False", "Java Language Specification, 14.12",
            "On `false`, a loop is dropped."),
        Break: Supplied("Break", "Java Language Specification, 14.15",
            "`break` starts to leave the innermost loop."),
        Continue: Supplied("Continue", "Java Language Specification, 14.16",
            "`continue` starts to leave the body of the innermost loop."),
        Return: Supplied("Return", "Java Language Specification, 14.17",
            "`return` starts to leave the closure, with its value."),
        Throw: Supplied("Throw", "Java Language Specification, 14.18",
            "`throw` starts to leave statements and closures with its exception."),
        ThrowNull: Supplied("Throw_Null", "Java Language Specification, 14.18",
            "`throw null` throws NullPointerException."),
        TryEntry: Supplied("TryEntry", "Java Language Specification, 14.20",
            "A `try` statement begins on its block.").silent(),
        Catch: Supplied("Catch", "Java Language Specification, 14.20.1",
            "The first clause whose class fits the exception binds it and runs."),
        FinallyEntry: Supplied("FinallyEntry", "Java Language Specification, 14.20.2",
            "A `finally` block runs, however the rest of its statement ended."),
        FinallyResume: Supplied("FinallyResume", "Java Language Specification, 14.20.2",
            "After a `finally` block that ends normally, the jump or exception that it \
             interrupted goes on.").silent(),
        Unwind: Supplied("Unwind", "Java Language Specification, 14.1",
            "A jump or an exception drops a term that is not its target.").silent(),
        JumpArrival: Supplied("JumpArrival", "Java Language Specification, 14.1",
            "A `break` or a `continue` reaches its loop.").silent(),
        UncaughtException: Supplied("UncaughtException", "Java Language Specification, 11.3",
            "An exception that leaves `main` ends the run."),
    }
    "Supplied: closures and classes" {
        MainCall: Supplied("MainCall", "Java Language Specification, 12.1.4",
            "The run starts the closure of `main`, with no command-line arguments."),
        ClosureExit: Supplied("ClosureExit", "Java Language Specification, 15.12.4.5",
            "A closure that has ended is dropped, and the caller's `7RETURN` gets any result.").silent(),
        InstanceInitialisation: Supplied(
            "InstanceInitialisation", "Java Language Specification, 12.5",
            "After `super(…)`, the class's instance initialisers run in the order written.").silent(),
        FieldInitialisation: Supplied("FieldInitialisation", "Java Language Specification, 8.3.2",
            "The field that is being declared gets its initialiser's value."),
        ClassInitialisation: Supplied("ClassInitialisation", "Java Language Specification, 12.4.2",
            "A class's first use runs its static initialisers, after those of its superclass."),
        ClassInitialisationFailure: Supplied(
            "ClassInitialisation_Failure", "Java Language Specification, 12.4.2",
            "An exception that leaves a static initialiser becomes ExceptionInInitializerError, \
             unless it is an Error."),
        ClassInitialisationFailedEarlier: Supplied(
            "ClassInitialisation_FailedEarlier", "Java Language Specification, 12.4.2",
            "Using a class whose initialisation failed throws NoClassDefFoundError."),
    }
}

stuck_table! {
    WrongKind: ("wrong-kind-of-value",
        "A look-up that ignores static types gave a value for which the construct has no rule."),
}

// No step builds these, so the table must say why.
const _: () = {
    assert!(RULES[Rule::ApiConstructorCallWithoutArgument as usize].unreachable.is_some());
    assert!(RULES[Rule::ApiConstructorCallWithEvaluatedArguments as usize].unreachable.is_some());
    assert!(RULES[Rule::MethodCallWithAnEmptyObjectReference as usize].unreachable.is_some());
    assert!(RULES[Rule::NoArguments as usize].unreachable.is_some());
};
