//! The list of mutants. The overrides are in the files beside this one.

mod calls;
mod scopes;
mod values;

use super::Class;
use super::machine::{Cesk, Control, Naming, Task, Value};
use super::rules::Rule;
use super::syntax::Expr;
use crate::contract::mutant_table;

mutant_table! {
    Class;
    "wrong-pitch": Misprint of Pitch, shown by Answer, calls::wrong_pitch,
        "A method's result expression keeps its own variable names, so they overwrite the caller's \
         variables of the same names. Rename them first.";
    "no-tail-calls": Mistake of Pitch, shown by Trace, calls::no_tail_calls,
        "A call in result position runs before its frame is popped, so the kontinuation grows with \
         every tail call.";
    "tail-call-keeps-scope": Mistake of Pitch, shown by Answer, calls::tail_call_keeps_scope,
        "When a method ends in a call, its own environment is kept in place of the closure's, and \
         its variables hide the caller's afterwards.";
    "this-parameter-wins": Mistake of Call, shown by Answer, calls::this_parameter_wins,
        "A parameter named `this` hides the receiver. The receiver is bound last, so it must win.";
    "callee-sees-caller": Mistake of Call, shown by Trace, calls::callee_sees_caller,
        "A method's environment extends the caller's. It must start empty.";
    "arguments-by-reference": Mistake of Call, shown by Answer, calls::arguments_by_reference,
        "Parameters share the arguments' locations, so assigning to one changes the caller's variable.";
    "receiver-copied": Mistake of Call, shown by Answer, calls::receiver_copied,
        "`this` is a copy of the receiver, so a method's field assignments are lost.";
    "extra-arguments-ignored": Mistake of CallError, shown by Answer, calls::extra_arguments_ignored,
        "A call with too many arguments goes ahead. It must be a run-time error.";
    "block-keeps-scope": Mistake of BlockExit, shown by Answer, scopes::block_keeps_scope,
        "Leaving a block does not bring back the environment of its closure, so its declarations \
         go on hiding outer ones.";
    "def-reuses-location": Mistake of DefBind, shown by Answer, scopes::def_reuses_location,
        "Declaring a name that is already bound overwrites the old location. It must get a new one.";
    "assignment-rebinds": Mistake of Assign, shown by Answer, scopes::assignment_rebinds,
        "Assignment changes the environment and not the store, so it is undone when its block ends.";
    "test-not-evaluated": Mistake of IfSearch, shown by Answer, scopes::test_not_evaluated,
        "The test of an `if0` is taken as non-zero unless it is a literal. It must be evaluated.";
    "loop-runs-once": Mistake of WhileTrue, shown by Answer, scopes::loop_runs_once,
        "The body replaces the loop. It must go in front of it, so that the test runs again.";
    "object-test-is-error": Mistake of IfElse, shown by Answer, scopes::object_test_is_error,
        "An object as the test of an `if0` is reported as an error. It is just not 0.0.";
    "assignment-copies": Mistake of Assign, shown by Answer, values::assignment_copies,
        "Assigning an object to a variable copies it. Both variables must refer to the one object.";
    "field-store-copies": Mistake of FieldSet, shown by Answer, values::field_store_copies,
        "Storing an object in a field copies it. The field must refer to the same object.";
    "field-store-checks-first": Mistake of FieldSetSearch, shown by Trace, values::field_store_checks_first,
        "A field assignment checks its target before evaluating the right side, which comes first.";
    "missing-field-ignored": Mistake of FieldSetError, shown by Answer, values::missing_field_ignored,
        "Assigning to a field that the object lacks goes unreported. It must be a run-time error.";
    "equal-by-identity": Mistake of Equal, shown by Answer, values::equal_by_identity,
        "`==` asks whether two objects are the same one. It must compare their classes and fields.";
    "equal-ignores-class": Mistake of Equal, shown by Answer, values::equal_ignores_class,
        "`==` compares the fields of two objects but not their classes.";
    "equal-rejects-cycles": Mistake of Equal, shown by Answer, values::equal_rejects_cycles,
        "`==` gives up with 1.0 when it meets a pair of objects again. Such a pair counts as equal.";
    "division-truncates": Mistake of Divide, shown by Answer, values::division_truncates,
        "Division drops the fraction. It is division of doubles.";
    "zero-divisor-allowed": Mistake of DivideByZero, shown by Answer, values::zero_divisor_allowed,
        "Dividing by 0.0 gives infinity or NaN. It must be a run-time error.";
    "isa-number-is-error": Mistake of Isa, shown by Answer, values::isa_number_is_error,
        "`isa` on a number is reported as an error. It gives 1.0.";
}

/// What an override gives: `None` where it leaves the step to the reference rules.
type Fired = Option<crate::contract::Step<Rule>>;

impl<'p> Cesk<'p> {
    /// What the search is about to find.
    fn searching(&self) -> Option<Task<'p>> {
        if let Control::Search = self.control { self.kont.task() } else { None }
    }

    fn evaluating(&self) -> Option<(&'p Expr, Naming)> {
        if let Control::Expr(expr, naming) = self.control { Some((expr, naming)) } else { None }
    }

    /// A value, and what waits for it.
    fn returning(&self) -> Option<(Value, Task<'p>)> {
        if let Control::Value(value) = self.control {
            Some((value, self.kont.task()?))
        } else {
            None
        }
    }

    /// A new object with the same fields, if the value is an object.
    fn copy(&mut self, value: Value) -> Option<Value> {
        let Value::Object(object) = value else { return None };
        let fields = self.objects.fields(object).to_vec();
        Some(self.objects.create(self.objects.class(object), fields))
    }
}
