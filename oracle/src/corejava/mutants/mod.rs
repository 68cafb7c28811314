//! The list of mutants. The overrides are in the files beside this one.

mod calls;
mod operators;
mod subtyping;
mod variables;

use super::CoreJava;
use super::machine::{Configuration, Focus, Frame, Object, Premise};
use super::rules::Rule;
use super::syntax::{Expr, Value, Var};
use crate::contract::{Halt, Step, mutant_table};
use crate::text::Span;

mutant_table! {
    CoreJava;
    "not-dropped": Misprint of NotStep, shown by Answer, operators::not_dropped,
        "The `!` is lost when its operand takes a step, as slide 71 prints it, so `!x` gives `x`.";
    "receiver-on-top": Misprint of Call, shown by Answer, calls::receiver_on_top,
        "The receiver is pushed above the arguments, as slide 89 prints it, so the innermost `ret` \
         does not find its variable on top. Push the receiver first.";
    "mixed-comparison": Misprint of CompareRightMismatch, shown by Answer, operators::mixed_comparison,
        "An int is compared with a float, since slide 79 looks at the left type twice. It must be \
         an error.";
    "float-left-unchecked": Misprint of Float, shown by Answer, operators::float_left_unchecked,
        "A float operator takes an int on its left, since slide 59 checks only the right. It must \
         be an error.";
    "right-operand-checked-first": Misprint of IntRightMismatch, shown by Trace, operators::right_checked_first,
        "A bad right operand is reported before the left one has run, as slides 54 and 60 allow. \
         Go from left to right.";
    "if-stuck-on-non-bool": Misprint of IfNotBool, shown by Answer, variables::if_stuck_on_non_bool,
        "`if` on a value that is not a bool has no rule to take. It must be an error, as for `while`.";
    "error-not-propagated": Misprint of ContextError, shown by Answer, variables::error_not_propagated,
        "An error inside an assignment, `ret`, `!` or a right operand is stuck there. It must end \
         the run.";
    "branch-local-dropped": Misprint of IfTrue, shown by Answer, variables::branch_local_dropped,
        "A branch or a loop's body loses its local along with its braces. Keep the declaration.";
    "inherited-method-missing": Misprint of CallMissing, shown by Answer, calls::inherited_missing,
        "A method is looked for only in the object's own class. Go on through its ancestors.";

    "null-cast-passes": Quirk of CastNotObject, shown by Answer, subtyping::null_cast_passes,
        "Casting `null` succeeds, as in Java. Slide 96 makes it an error.";
    "null-instanceof-false": Quirk of InstanceofNotObject, shown by Answer, subtyping::null_instanceof_false,
        "`instanceof` on `null` gives `false`, as in Java. Slide 100 makes it an error.";
    "equality-on-any-type": Quirk of CompareLeftMismatch, shown by Answer, operators::equality_on_any_type,
        "`==` and `!=` compare bools and objects, as in Java. Slide 77 makes that an error.";
    "logical-right-checked": Quirk of AndTrue, shown by Answer, operators::logical_right_checked,
        "The right operand of `&&` or `||` has to be a bool. Slides 63 and 68 never check it.";
    "bool-starts-true": Quirk of BlockLocal, shown by Answer, variables::bool_starts_true,
        "A `bool` local starts as `true`. No slide says what `init` gives, and Lockstep takes \
         Java's `false`.";

    "arguments-by-name": Mistake of Call, shown by Answer, calls::arguments_by_name,
        "The caller's variables are substituted for the parameters, so assigning to a parameter \
         changes one. Each parameter needs a fresh variable.";
    "static-dispatch": Mistake of Call, shown by Answer, calls::static_dispatch,
        "The method is looked up in the variable's declared class. Start from the object's class.";
    "inherited-override-skipped": Mistake of Call, shown by Answer, calls::inherited_override_skipped,
        "A class that does not declare a method gets its furthest ancestor's. It must get the \
         nearest one's.";
    "child-fields-first": Mistake of New, shown by Answer, calls::child_fields_first,
        "`new` gives its first arguments to the class's own fields. The parent's come first.";
    "grandparent-fields-lost": Mistake of New, shown by Answer, calls::grandparent_fields_lost,
        "A class has its own fields and those that its parent declares, but none from further up.";
    "new-checks-declared-types": Mistake of NewMismatch, shown by Answer, subtyping::new_checks_declared,
        "`new` checks the declared types of its arguments. It must check the types of their values.";
    "any-object-fits": Mistake of AssignMismatch, shown by Answer, subtyping::any_object_fits,
        "Any location passes for any class. Look its class up in the heap.";
    "subtyping-reversed": Mistake of Assign, shown by Answer, subtyping::reversed,
        "`is_subtype` has its classes the wrong way round. The value's class must derive from the \
         declared one.";
    "subtyping-one-level": Mistake of Assign, shown by Answer, subtyping::within::<1>,
        "A class is a subtype of its parent, but not of its grandparent. Follow `extends` to the top.";
    "subtyping-two-levels": Mistake of Assign, shown by Answer, subtyping::within::<2>,
        "Subtyping gives up after two levels of `extends`. Follow it to the top.";
    "instanceof-exact": Mistake of Instanceof, shown by Answer, subtyping::instanceof_exact,
        "`instanceof` is true only for the object's own class. It must be for its ancestors too.";
    "cast-unchecked": Mistake of CastMismatch, shown by Answer, subtyping::cast_unchecked,
        "A cast of an object always succeeds. It must be an error unless the class is a subtype.";
    "assignment-retypes": Mistake of Assign, shown by Answer, variables::assignment_retypes,
        "Assigning an object gives the variable that object's class. It must keep its declared type.";
    "assignment-gives-value": Mistake of Assign, shown by Answer, variables::assignment_gives_value,
        "An assignment gives the value assigned, as in Java. It must give `()`.";
    "update-every-binding": Mistake of Assign, shown by Answer, variables::update_every_binding,
        "Assignment changes every binding of the name, so a recursive call overwrites its caller's \
         local. Change only the topmost.";
    "ret-never-pops": Mistake of Ret, shown by Answer, variables::ret_never_pops,
        "`ret` leaves its variable in V, where a finished call's local hides its caller's.";
    "field-target-checked-first": Mistake of FieldSetStep, shown by Trace, variables::target_checked_first,
        "`v.f = e` checks that `v` is an object before `e` has run. The right side comes first.";
    "while-tests-once": Mistake of WhileTrue, shown by Answer, variables::while_tests_once,
        "The body replaces the loop. It must go in front of it, so that the test runs again.";
    "or-becomes-and": Mistake of OrLeft, shown by Answer, operators::or_becomes_and,
        "When the left operand of `||` takes a step, the expression is rebuilt with `&&`.";
    "at-most-becomes-less": Mistake of CompareLeft, shown by Answer, operators::at_most_becomes_less,
        "When an operand of `<=` takes a step, the expression is rebuilt with `<`.";
    "no-short-circuit": Mistake of AndFalse, shown by Answer, operators::no_short_circuit,
        "`&&` and `||` run their right operand even when the left one decides the result.";
    "division-floors": Mistake of Int, shown by Answer, operators::division_floors,
        "Integer division rounds down. It must round toward zero.";
}

/// What an override gives: `None` where it leaves the step to the reference rules.
type Fired = Option<Step<Rule>>;

fn stuck(span: Span, message: &str) -> Fired {
    Some(Err(Halt::stuck("no-rule", span, message)))
}

impl<'p> Configuration<'p> {
    fn evaluating(&self) -> Option<&'p Expr> {
        if let Focus::Expr(expr) = self.focus { Some(expr) } else { None }
    }

    /// The frame that is about to meet a value, which is then the last of `context`.
    fn redex(&mut self) -> Option<(Frame<'p>, Value)> {
        if let Some((frame, inner @ Focus::Value(_))) = self.focus.split() {
            self.context.push(frame);
            self.focus = inner;
        }
        let Focus::Value(value) = self.focus else { return None };
        Some((*self.context.last()?, value))
    }

    /// Takes the step that `rule` does.
    fn fire(&mut self, rule: impl FnOnce(&mut Self) -> Premise<Rule>) -> Fired {
        let tried = rule(self);
        Some(Ok(self.conclude(tried)))
    }

    /// Takes the step that `rule` does, in place of the frame of [`Self::redex`].
    fn fire_frame(&mut self, rule: impl FnOnce(&mut Self) -> Premise<Rule>) -> Fired {
        self.context.pop();
        self.fire(rule)
    }

    fn held(&self, var: &Var) -> Option<Value> {
        Some(self.stack.get(var)?.value)
    }

    fn held_object(&self, var: &Var) -> Option<Object> {
        let Value::Location(location) = self.held(var)? else { return None };
        self.heap.object(location)
    }
}
