//! The list of mutants. The overrides are in the files beside this one, by kind.

mod expressions;
mod misprints;
mod quirks;
mod statements;

use super::TypolJava;
use super::code::{Assign, Call, Kind};
use super::machine::{Stage, Thread};
use super::rules::Rule;
use super::step::{Diverted, Fired};
use super::syntax::Binary;
use super::values::Value;
use crate::contract::{Step, mutant_table};

mutant_table! {
    TypolJava;
    "compound-reads-first": Quirk of ComplexAssignValueToASimpleVariableHandleCompoundAssignment,
        shown by Answer, quirks::compound_reads_first,
        "`x += e` reads `x` before `e`, as Java does. These rules make a late read, after `e`.";
    "compound-checks-array-first": Quirk of ComplexArrayAssignmentValueEvaluation,
        shown by Answer, quirks::compound_checks_array_first,
        "`a[i] += e` checks the array and the index before `e`, as Java does. These rules check after `e`.";
    "store-checks-null-late": Quirk of ComplexAssignExpressionViaNull,
        shown by Answer, quirks::store_checks_null_late,
        "`p.x = e` evaluates `e` before it finds `p` null, as Java does. These rules make an early null check.";
    "call-checks-null-late": Quirk of NonStaticMethodCalledOnANonCreatedObject,
        shown by Answer, quirks::call_checks_null_late,
        "`p.m(e)` evaluates `e` before it finds `p` null, as Java does. These rules make an early null check.";
    "static-through-null": Quirk of ComplexAccessViaNull, shown by Answer, quirks::static_through_null,
        "A static member is reached through `null`, as in Java. These rules throw NullPointerException.";
    "overloads-by-static-type": Quirk of StaticMethodCallWithEvaluatedArgumentsClosureAddition,
        shown by Answer, quirks::overloads_by_static_type,
        "An overload is chosen by the arguments' static types, as in Java. These rules have run-time \
         overloading, by the values.";
    "fields-by-static-type": Quirk of ComplexAccessToAStaticVariableOrAnAttributeValue,
        shown by Answer, quirks::fields_by_static_type,
        "A hidden field is chosen by the static type, as in Java. These rules go by the object's class.";
    "private-and-static-bound-early": Quirk of NonStaticMethodCallWithoutArgumentClosureAddition,
        shown by Answer, quirks::private_and_static_bound_early,
        "Private and static methods are chosen by the static type, as in Java. These rules go by the \
         object's class.";
    "variable-obscures-class": Quirk of ComplexAccessToAStaticVariableValue,
        shown by Answer, quirks::variable_obscures_class,
        "A variable wins over a class of the same name, as in Java. These rules take the class.";
    "all-sizes-checked": Quirk of CreateNewArrayMultiDimensional, shown by Answer, quirks::all_sizes_checked,
        "`new int[0][-1]` throws, as in Java. These rules never look at the sizes after a 0.";
    "postfix-keeps-old-value": Quirk of ConvertPostfixIncr, shown by Answer, quirks::postfix_keeps_old_value,
        "`d++` gives the old `double`, as in Java. These rules compute `(d += 1) - 1`, which may round.";

    "null-store-unbound": Misprint of ComplexAssignExpressionViaNull, shown by Answer, misprints::null_store_unbound,
        "Assigning to a field of `null` has no next state. It throws NullPointerException.";
    "no-call-on-new": Misprint of MethodCallTargetEvaluationWithNoOtherMethodCall,
        shown by Answer, misprints::no_call_on_new,
        "A receiver that starts with `new`, as in `new A().m()`, is stuck. It is evaluated like any other.";
    "no-call-on-field-of-call": Misprint of MethodCallTargetEvaluationWithNoOtherMethodCall,
        shown by Answer, misprints::no_call_on_field_of_call,
        "A receiver that starts with a call, as in `g().a.m()`, is stuck. It is evaluated like any other.";
    "no-super-method": Misprint of SuperMethodCall, shown by Answer, misprints::no_super_method,
        "`super.m()` is stuck. It calls the superclass's method on the current object.";
    "no-cast": Misprint of CastApply, shown by Answer, misprints::no_cast,
        "A cast is stuck. It converts a number, or checks a reference.";
    "no-instanceof": Misprint of InstanceofApply, shown by Answer, misprints::no_instanceof,
        "`instanceof` is stuck. It tests the class of a reference.";
    "no-negative-outer-size": Misprint of CreateNewArrayMultiDimensional, shown by Answer, misprints::no_negative_outer_size,
        "`new int[-1][2]` is stuck. It throws NegativeArraySizeException.";
    "assign-ignores-mode": Misprint of AssignClassVariable, shown by Answer, misprints::assign_ignores_mode,
        "In a static method, `x = v` cannot find the class variable `x`. It is sought in the mode's class.";
    "access-ignores-mode": Misprint of ComplexAccessIdentifierEvaluation, shown by Answer, misprints::access_ignores_mode,
        "In a static method, `x.f` cannot find the class variable `x`. It is sought in the mode's class.";
    "no-inherited-class-variable": Misprint of ClassFound, shown by Answer, misprints::no_inherited_class_variable,
        "Assigning to a class variable through a subclass is stuck. The subclass inherits the variable.";

    "no-short-circuit": Mistake of BinaryOperationLogicalAndWithFalseAsLeftValue,
        shown by Answer, expressions::no_short_circuit,
        "`&&` and `||` evaluate their right operand even when the left decides the result.";
    "division-floors": Mistake of BinaryOperationBetweenTwoValues, shown by Answer, expressions::division_floors,
        "Integer `/` and `%` round toward minus infinity. Java rounds toward zero.";
    "overflow-saturates": Mistake of BinaryOperationBetweenTwoValues, shown by Answer, expressions::overflow_saturates,
        "An `int` result that is too large does not wrap around at 32 bits.";
    "shift-distance-unmasked": Mistake of BinaryOperationBetweenTwoValues,
        shown by Answer, expressions::shift_distance_unmasked,
        "A shift by 32 or more empties the number. Only the low five bits of the distance count.";
    "strings-equal-by-text": Mistake of BinaryOperationBetweenTwoValues, shown by Answer, expressions::strings_equal_by_text,
        "`==` compares the text of two strings. It asks whether they are the same string.";
    "postfix-gives-new-value": Mistake of ConvertPostfixIncr, shown by Answer, expressions::postfix_gives_new_value,
        "`x++` gives the new value, like `++x`. It gives `(x += 1) - 1`.";
    "compound-does-not-narrow": Mistake of ConversionApply, shown by Answer, expressions::compound_does_not_narrow,
        "`c += 1` and `i *= 0.5` leave a wider value in the variable. The result is converted to its type.";
    "index-skipped-on-null": Mistake of ComplexArrayAccessIndexEvaluation, shown by Answer, expressions::index_skipped_on_null,
        "`a[e]` throws at once when `a` is null. The index is evaluated first.";
    "array-store-unchecked": Mistake of ComplexArrayAssignmentSetElement, shown by Answer, expressions::array_store_unchecked,
        "Any object can be stored in an array. One that does not fit its class throws ArrayStoreException.";
    "rows-shared": Mistake of CreateNewArrayMultiDimensional, shown by Answer, expressions::rows_shared,
        "The rows of `new int[2][3]` are one array. Each row is created on its own.";
    "null-is-instance": Mistake of InstanceofApply, shown by Answer, expressions::null_is_instance,
        "`null instanceof C` is true. It is false, although `null` can be cast to any class.";
    "no-dynamic-dispatch": Mistake of NonStaticMethodCallWithEvaluatedArgumentsClosureAddition,
        shown by Answer, expressions::no_dynamic_dispatch,
        "A call runs the method of the receiver's static type. The object's own class decides.";
    "constructor-calls-own-method": Mistake of MethodCallWithoutReferenceReferenceRetrieval,
        shown by Answer, expressions::constructor_calls_own_method,
        "While a superclass's constructor runs, calls on `this` ignore the subclass's overrides. They count from the start.";
    "super-goes-by-object": Mistake of SuperMethodCall, shown by Answer, expressions::super_goes_by_object,
        "`super.m()` starts above the object's class. It starts above the class in which it is written.";
    "initialisers-run-twice": Mistake of ThisWithArgumentsEvaluatedArguments, shown by Answer, statements::initialisers_run_twice,
        "Field initialisers run again after `this(…)`. They run once, after `super(…)`.";
    "superclass-not-initialised": Mistake of ClassInitialisation, shown by Answer, statements::superclass_not_initialised,
        "A class is initialised without its superclass, whose static initialisers must run first.";
    "continue-skips-update": Mistake of Continue, shown by Answer, statements::continue_skips_update,
        "`continue` in a `for` loop goes straight to the test. The update runs first.";
    "catch-needs-exact-class": Mistake of Catch, shown by Answer, statements::catch_needs_exact_class,
        "A `catch` clause takes only its own class. It takes subclasses, too.";
    "sibling-clause-catches": Mistake of Catch, shown by Answer, statements::sibling_clause_catches,
        "An exception thrown in a `catch` block goes to a later clause of the same `try`. It leaves the statement.";
    "jump-skips-finally": Mistake of FinallyEntry, shown by Answer, statements::jump_skips_finally,
        "`return`, `break` and `continue` leave a `try` without running its `finally` block.";
    "finally-cannot-override": Mistake of FinallyResume, shown by Answer, statements::finally_cannot_override,
        "A jump out of a `finally` block loses to the exception that it interrupted. The jump wins.";
}

/// What an override gives: `None` where it leaves the step to the reference rules.
type Override = Option<Step<Rule>>;

fn fired(fired: Fired) -> Override {
    Some(fired.or_else(Diverted::into_step))
}

impl<'p> Thread<'p> {
    /// The kind of the task, unless a jump or an exception is dropping it.
    fn running(&self) -> Option<&'p Kind> {
        self.abrupt.is_none().then_some(&self.task.node.kind)
    }

    /// An assignment that has been converted.
    fn assigning(&self) -> Option<&'p Assign> {
        let Kind::Assign(assign) = self.running()? else { return None };
        (self.task.stage != Stage::Written).then_some(assign)
    }

    fn calling(&self) -> Option<&'p Call> {
        if let Kind::Call(call) = self.running()? { Some(call) } else { None }
    }

    /// A call whose next step is the look-up, with its receiver unless it is a static call.
    fn looking_up(&self) -> Option<(&'p Call, Option<Value>)> {
        let call = self.calling()?;
        let is_ready = match self.task.stage {
            Stage::Call1 | Stage::StaticCall1 => call.invocation.arguments.is_empty(),
            Stage::Call2 | Stage::StaticCall2 => self.is_evaluated(),
            _ => false,
        };
        let has_receiver = matches!(self.task.stage, Stage::Call1 | Stage::Call2);
        is_ready.then(|| (call, has_receiver.then(|| self.operands()[0])))
    }

    /// A binary operator and its two values.
    fn operating(&self) -> Option<(Binary, Value, Value)> {
        match (self.running()?, self.operands()) {
            (Kind::Binary(op), &[left, right]) => Some((*op, left, right)),
            _ => None,
        }
    }
}
