//! The list of mutants. The overrides are in the files beside this one.
//!
//! None merely takes another body that mbLookup allows: by the source, that is not wrong.

mod base;
mod calls;
mod fields;

use super::ScalaCore;
use super::machine::{Address, Focus, Frame, Value, Zipper};
use super::rules::Rule;
use crate::contract::mutant_table;

mutant_table! {
    ScalaCore;
    "this-passed-twice": Misprint of New, shown by Answer, calls::this_passed_twice,
        "Both `new` and the constructor call add the object to the arguments, so every parameter \
         is off by one. Only the call adds it.";
    "method-without-this": Misprint of MethodCall, shown by Answer, calls::method_without_this,
        "A method's frame holds only the arguments. The receiver must come first, as `x0`.";
    "any-method-constructs": Misprint of CtorCall, shown by Answer, calls::any_method_constructs,
        "A class's first method runs as its constructor, whatever its name. Look up `init`.";
    "init-call-without-this": Misprint of CtorCall, shown by Answer, calls::init_call_without_this,
        "`call o.init(…)` takes its first argument for the object. It adds the receiver, as after \
         `new`.";
    "no-default-constructor": Misprint of MbBase, shown by Answer, calls::no_default_constructor,
        "`new` is stuck for a class with no `init`. Such a class runs `skip`.";
    "constructor-returns-body": Misprint of CtorReturn, shown by Answer, calls::constructor_returns_body,
        "`new` gives the value of the constructor's body. That is dropped, and the object is given.";
    "trait-inherits-nothing": Misprint of MbSuperTrait, shown by Answer, calls::trait_inherits_nothing,
        "A method is not found if a trait only inherits it. Lookup goes on to the trait's parents.";
    "store-drops-other-fields": Misprint of FieldStore, shown by Answer, fields::store_drops_other_fields,
        "A store replaces the whole object by one with a single field set. The others must stay.";
    "mutability-of-any-field": Misprint of FieldStore, shown by Answer, fields::mutability_of_any_field,
        "A store takes its mark from the class's first field. Look up the field that is stored to.";
    "inherited-method-wins": Mistake of MbSuperClass, shown by Answer, calls::inherited_method_wins,
        "Lookup tries the parents first, so an override never runs. They count only when the class \
         does not declare the method.";
    "traits-not-searched": Mistake of MbSuperClass, shown by Answer, calls::traits_not_searched,
        "Lookup follows `extends` alone. It must try each trait after `with` too.";
    "self-call-is-static": Mistake of MethodCall, shown by Answer, calls::self_call_is_static,
        "A call on `this` in an inherited method misses the subclass's override. Lookup starts at \
         the object's own class.";
    "arguments-reversed": Mistake of MethodCall, shown by Answer, calls::arguments_reversed,
        "A method's arguments are bound last first. `x1` is the first argument.";
    "receiver-copied": Mistake of MethodCall, shown by Answer, calls::receiver_copied,
        "`x0` is a copy of the receiver, so a method's stores are lost.";
    "callee-sees-caller": Mistake of Ident, shown by Answer, calls::callee_sees_caller,
        "A parameter that got no argument is read from the caller's variables. It must be stuck.";
    "val-stored-twice": Mistake of FieldStore, shown by Answer, fields::val_stored_twice,
        "A second store to a `val` goes ahead. It must be stuck.";
    "inherited-val-is-mutable": Mistake of MtbImmutable, shown by Answer, fields::inherited_val_is_mutable,
        "A `val` that the class only inherits is marked mutable. mtbLookup covers all of fld.";
    "store-gives-value": Mistake of FieldStore, shown by Answer, fields::store_gives_value,
        "A store to a field gives the stored reference. It gives `unit`.";
    "store-copies": Mistake of FieldStore, shown by Answer, fields::store_copies,
        "Storing an object in a field copies it. The field must hold the same address.";
    "unset-field-is-zero": Mistake of FieldLoad, shown by Answer, fields::unset_field_is_zero,
        "Loading an unset field gives 0. Fields have no default, so it must be stuck.";
    "trait-fields-missing": Mistake of FldExtendedClass, shown by Answer, fields::trait_fields_missing,
        "An object lacks the fields of its traits. fld unites those of all parents.";
    "parameter-stored-to": Mistake of Store, shown by Answer, base::parameter_stored_to,
        "A store to a parameter or a `val` goes ahead. Neither has a cell, so it must be stuck.";
    "local-outlives-scope": Mistake of LocalExit, shown by Answer, base::local_outlives_scope,
        "A local stays on the stack after its sequence, so the variables around it are off by one.";
    "function-copies-cells": Mistake of Function, shown by Answer, base::function_copies_cells,
        "A function copies the `var`s that it uses, so stores on either side go unseen. It shares \
         their cells.";
    "no-short-circuit": Mistake of ShortCircuit, shown by Answer, base::no_short_circuit,
        "`&&` and `||` evaluate their right side even when the left side decides.";
    "division-floors": Mistake of Arithmetic, shown by Answer, base::division_floors,
        "`/` and `%` round down. They round toward zero, which differs for negative numbers.";
    "equal-by-contents": Mistake of Equality, shown by Answer, base::equal_by_contents,
        "`==` holds for two objects with the same class and fields. It compares addresses.";
    "loop-runs-once": Mistake of WhileTrue, shown by Answer, base::loop_runs_once,
        "The body replaces the loop. The loop must come after it, so that the test runs again.";
    "val-only-in-constructor": Quirk of FieldStore, shown by Answer, fields::val_only_in_constructor,
        "A `val` can be set only while its object is constructed. The source lets anyone set it \
         once, at any time.";
    "field-loads-itself": Quirk of DerefFieldUp, shown by Answer, fields::field_loads_itself,
        "`e.f.g` reads `e.f` without a `load`. In the source `e.f` is a location, so this is stuck.";
    "init-not-inherited": Quirk of CtorCall, shown by Answer, calls::init_not_inherited,
        "A class without its own `init` runs `skip`. In the source it inherits one like any method.";
    "parent-constructor-runs": Quirk of CtorCall, shown by Answer, calls::parent_constructor_runs,
        "A parent's `init` without parameters runs first, as in Scala. In the source only one runs.";
    "argument-count-checked": Quirk of MethodCall, shown by Answer, calls::argument_count_checked,
        "A call with more arguments than parameters is stuck. The source does not count them.";
}

/// What an override gives: `None` where it leaves the step to the reference rules.
type Fired = Option<crate::contract::Step<Rule>>;

impl<'p> Zipper<'p> {
    /// A value, and the frame that waits for it.
    fn returning(&self) -> Option<(Value, Frame<'p>)> {
        let Focus::Value(value) = self.focus else { return None };
        Some((value, *self.context.last()?))
    }

    /// A new object with the same fields, if the address is an object's.
    fn copy(&mut self, address: Address) -> Option<Address> {
        let object = self.heap.object(address)?;
        let (from, size, to) =
            (object.first as usize, self.fields(object).count(), self.heap.slots.len());
        let copy = self.heap.allocate_object(object.class, size);
        self.heap.slots.copy_within(from..from + size, to);
        Some(copy)
    }
}
