//! The list of mutants. The overrides are in the files beside this one.

mod calls;
mod objects;
mod statements;
mod threads;
mod values;

use super::Kool;
use super::code::{Callee, Node, NodeId};
use super::machine::{Config, Fired, Item, Redex};
use super::rules::Rule;
use crate::contract::{Step, World, mutant_table};

/// An override is tried on the thread that the scheduler picks.
macro_rules! scheduled {
    ($wrong:path) => {
        |m, world| m.mutated(world, $wrong)
    };
}

mutant_table! {
    Kool;
    "super-keeps-layers": Quirk of DispatchSuperPop, shown by Answer, scheduled!(objects::super_keeps_layers),
        "`super.x` and `super.m()` leave `this` alone. In KOOL they drop its subclass layers until the \
         running method returns.";
    "super-assignable": Quirk of LvalueMember, shown by Answer, scheduled!(objects::super_assignable),
        "`super.x = e` writes the inherited field. In KOOL it is stuck.";
    "equal-ignores-class": Quirk of Equal, shown by Answer, scheduled!(values::equal_ignores_class),
        "`==` is true of two references to one object. In KOOL their current classes must agree too.";
    "lock-ignores-class": Quirk of Acquire, shown by Answer, scheduled!(threads::lock_ignores_class),
        "An object is one lock. In KOOL it is a different lock under each current class.";
    "catch-skips-other-types": Quirk of Throw, shown by Answer, scheduled!(statements::catch_skips_other_types),
        "An exception passes any handler of another type. In KOOL only a mismatch of two classes does, \
         and any other is stuck.";
    "empty-class-allowed": Quirk of DeclareClass, shown by Answer, scheduled!(objects::empty_class_allowed),
        "`class A {}` declares a class. In KOOL it matches no rule.";
    "empty-for-allowed": Quirk of For, shown by Answer, scheduled!(statements::empty_for_allowed),
        "`for (…) {}` loops. In KOOL it matches no rule.";
    "for-step-outside-body": Quirk of For, shown by Answer, scheduled!(statements::for_step_outside_body),
        "The step of a `for` does not see the body's declarations. In KOOL it is inside their scope.";
    "static-dispatch": Mistake of Dispatch, shown by Answer, scheduled!(calls::static_dispatch),
        "A call seeks its method from the reference's current class. It must start at the top layer.";
    "super-from-top": Mistake of DispatchSuperPop, shown by Answer, scheduled!(calls::super_from_top),
        "`super.m()` starts below the object's own class. It must start below the running method's.";
    "callee-keeps-class": Mistake of Apply, shown by Answer, scheduled!(calls::callee_keeps_class),
        "An inherited method runs with the object's own class as the current one, so it sees fields \
         that hide its own.";
    "result-type-as-declared": Mistake of Apply, shown by Answer, scheduled!(calls::result_type_as_declared),
        "A result is cast to the type that the method declares. It must be the result type of the \
         closure's current type.";
    "extra-arguments-ignored": Mistake of Apply, shown by Answer, scheduled!(calls::extra_arguments_ignored),
        "A call with too many arguments goes ahead. It must be stuck.";
    "return-keeps-class": Mistake of Return, shown by Answer, scheduled!(calls::return_keeps_class),
        "A returned object keeps its current class. It must be cast to the result type.";
    "parameters-covariant": Mistake of SubtypeFunction, shown by Answer, scheduled!(calls::parameters_covariant),
        "Function types compare their parameters in the same direction as their results. It must be the \
         other way round.";
    "fields-dispatched": Mistake of MemberSkip, shown by Answer, scheduled!(objects::fields_dispatched),
        "`o.x` starts at the top layer, as a call does. It must start at `o`'s current class.";
    "method-value-dispatched": Mistake of MemberSkip, shown by Answer, scheduled!(objects::method_value_dispatched),
        "`o.m` without a call gives the overriding method. Like a field, it starts at `o`'s current class.";
    "cast-unchecked": Mistake of Cast, shown by Answer, scheduled!(objects::cast_unchecked),
        "A cast to a class that the object is not an instance of goes ahead. It must be stuck.";
    "cast-keeps-class": Mistake of Cast, shown by Answer, scheduled!(objects::cast_keeps_class),
        "A cast only checks. It must also make the class the reference's current one.";
    "instance-of-exact": Mistake of InstanceOfSkip, shown by Answer, scheduled!(objects::instance_of_exact),
        "`instanceOf` is true only of the object's own class. Any of its layers will do.";
    "instance-of-current-class": Mistake of InstanceOfTrue, shown by Answer, scheduled!(objects::instance_of_current_class),
        "`instanceOf` ignores the layers above the reference's current class. It must search them all.";
    "assignment-keeps-class": Mistake of Assignment, shown by Answer, scheduled!(values::assignment_keeps_class),
        "An assigned object keeps its current class. It must be cast to the location's type.";
    "assignment-unchecked": Mistake of Assignment, shown by Answer, scheduled!(values::assignment_unchecked),
        "Any object can be assigned to a location of any class. Its current class must be a subclass.";
    "arrays-covariant": Mistake of Assignment, shown by Answer, scheduled!(values::arrays_covariant),
        "An array of a subclass can be assigned to an array of its base. Array types must be equal.";
    "uninitialised-is-zero": Mistake of Lookup, shown by Answer, scheduled!(values::uninitialised_is_zero),
        "An `int` variable starts as 0. It has no value, and reading it waits for one.";
    "index-off-by-one": Mistake of Index, shown by Answer, scheduled!(values::index_off_by_one),
        "An index equal to the array's length is let through. It must be stuck.";
    "increment-gives-old": Mistake of Increment, shown by Answer, scheduled!(values::increment_gives_old),
        "`++x` gives the value from before the change. It must give the new one.";
    "division-floors": Mistake of Divide, shown by Answer, scheduled!(values::division_floors),
        "`/` rounds down. It must round toward zero.";
    "remainder-floors": Mistake of Remainder, shown by Answer, scheduled!(values::remainder_floors),
        "`%` takes the divisor's sign. It must take the dividend's.";
    "integers-wrap": Mistake of Multiply, shown by Answer, scheduled!(values::integers_wrap),
        "Products wrap around at 64 bits. Integers have no bound.";
    "strings-by-identity": Mistake of Equal, shown by Answer, scheduled!(values::strings_by_identity),
        "`==` is false of two strings that were made apart. It must compare their characters.";
    "and-evaluates-both": Mistake of AndFalse, shown by Answer, scheduled!(statements::and_evaluates_both),
        "`false && e` evaluates `e`. It must not.";
    "declaration-reuses-location": Mistake of Declare, shown by Answer, scheduled!(statements::declaration_reuses_location),
        "Declaring a name that is already bound takes over its location. It must get a new one.";
    "catch-exact-class": Mistake of Throw, shown by Answer, scheduled!(statements::catch_exact_class),
        "A handler catches only its own class. It must catch subclasses too.";
    "catch-any-class": Mistake of Throw, shown by Answer, scheduled!(statements::catch_any_class),
        "The nearest handler catches an object of any class. One that does not match must pass it on.";
    "catch-by-top-layer": Mistake of Throw, shown by Answer, scheduled!(statements::catch_by_top_layer),
        "A handler is matched against the object's own class. It must be the thrown reference's \
         current class.";
    "throw-keeps-object": Mistake of Throw, shown by Answer, scheduled!(statements::throw_keeps_object),
        "A handler runs with the `this` of the method that threw. It must get back that of the `try`.";
    "spawn-copies-variables": Mistake of Spawn, shown by Answer, scheduled!(threads::spawn_copies_variables),
        "A new thread gets copies of the variables. It must share their locations.";
    "join-does-not-wait": Mistake of Join, shown by Answer, scheduled!(threads::join_does_not_wait),
        "`join` goes on at once. It must wait for the thread to end.";
    "main-ends-program": Mistake of ThreadEnd, shown by Answer, scheduled!(threads::main_ends_program),
        "The program ends with its first thread. The others must go on.";
    "locks-outlive-thread": Mistake of ThreadEnd, shown by Answer, scheduled!(threads::locks_outlive_thread),
        "A thread that ends keeps its locks. They must be freed.";
    "locks-not-reentrant": Mistake of AcquireAgain, shown by Answer, scheduled!(threads::locks_not_reentrant),
        "A thread waits for a lock that it holds itself. It must go on, and count the acquisition.";
    "release-ignores-count": Mistake of ReleaseInner, shown by Answer, scheduled!(threads::release_ignores_count),
        "One `release` frees a lock however often it was acquired. Each must undo one `acquire`.";
    "rendezvous-does-not-wait": Mistake of Rendezvous, shown by Answer, scheduled!(threads::rendezvous_does_not_wait),
        "`rendezvous` goes on without a partner. It must wait for another thread with an equal value.";
}

/// What an override gives: `None` where it leaves the step to the reference rules.
type Wrong = Option<Fired>;

type Override = fn(&mut Config<'_>, &mut World) -> Wrong;

impl<'p> Config<'p> {
    fn mutated(&mut self, world: &mut World, wrong: Override) -> Option<Step<Rule>> {
        Some(self.schedule(world, |m: &mut Self, world: &mut World| {
            wrong(m, world).unwrap_or_else(|| m.rewrite(world))
        }))
    }

    /// The construct at the front, if its operands are values.
    fn ready(&self) -> Option<(NodeId, &'p Node)> {
        let (redex, node) = self.calling(Callee::Value)?;
        (redex.next == node.strict).then_some((redex.node, node))
    }

    /// The construct at the front, if its callee has this form.
    fn calling(&self, form: Callee) -> Option<(Redex, &'p Node)> {
        let Item::Redex(redex) = self.thread.top else { return None };
        (redex.callee == form).then(|| (redex, &self.code[redex.node]))
    }
}
