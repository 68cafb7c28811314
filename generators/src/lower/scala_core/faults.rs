//! The faults for each way of getting stuck.

use lockstep_oracle::Outcome;

use crate::lower::fault::Callee::Function;
use crate::lower::fault::Kind::{Quirk, Typed, Untyped, UntypedQuirk};
use crate::lower::fault::Role::*;
use crate::lower::fault::Sort::{Bool, Int, Object, Unit};
use crate::lower::fault::Way::{self, ExtraArgument, MissingArgument, Operand, Renamed, Written};
use crate::lower::fault::Wrong::{self, Of, Zero};
use crate::lower::fault::{Access, Fault, Grammar, Naming, Row, at};
use crate::portable::Operator::{self, Different, Divide, Equal, NotEqual, Remainder, Same};

const OTHER: Wrong = Of(&[Int, Bool, Object, Unit]);
const PRIMITIVE: Wrong = Of(&[Int, Bool]);

#[rustfmt::skip]
const GRAMMAR: Grammar = &[
    ("INT", &["#", "0", "(-#)", "(%INT + %INT)"]),
    ("VALUE", &["%INT", "true", "false", "new Any()"]),
    ("FUNCTION", &["(fun (): Int { %INT })", "(fun (n: Int): Int { n })"]),
    ("KEYWORD", &["var", "val"]),
    // `Odd` comes to have the members that follow, by any path.
    ("ODD", &[
        "class Odd",
        "class Odd extends OddB {} class OddB",
        "class Odd extends Any with OddT {} trait OddT",
        "class Odd extends OddB {} class OddB extends Any with OddU with OddT {} trait OddU {} trait OddT",
        "class Odd extends OddB {} class OddB extends OddC {} class OddC extends Any with OddU {} \
         trait OddU extends OddT {} trait OddT",
    ]),
    ("FILLER", &["", "var other: Int;", "val other: Boolean;"]),
    ("LOCATION", &["new Odd().it"]),
];

const fn written(alternatives: &'static [&'static str]) -> Way {
    Written(GRAMMAR, alternatives)
}

pub(super) fn takes_any(operator: Operator) -> bool {
    matches!(operator, Equal | NotEqual | Same | Different)
}

#[rustfmt::skip]
const FAULTS: &[Row] = &[
    ("missing-field", "no-such-field", Untyped, Renamed(Naming::ReadField)),
    ("store-missing-field", "no-such-field", Untyped, Renamed(Naming::StoredField)),
    ("field-of-number", "no-such-field", Untyped, Operand(at!(Holder(Access::Read | Access::Update)), PRIMITIVE)),
    ("store-field-of-number", "no-such-field", Untyped, Operand(at!(Holder(Access::Store)), PRIMITIVE)),
    ("missing-method", "no-such-method", Untyped, Renamed(Naming::Method)),
    ("call-on-number", "no-such-method", Untyped, Operand(at!(Receiver), PRIMITIVE)),
    ("wrong-left", "bad-operand", Untyped, Operand(at!(Left(it, _) if !takes_any(it)), OTHER)),
    ("wrong-right", "bad-operand", Untyped, Operand(at!(Right(it, _) if !takes_any(it)), OTHER)),
    ("wrong-operand", "bad-operand", Untyped, Operand(at!(Negated | Inverted), OTHER)),
    ("equate-unit", "bad-operand", Untyped, Operand(at!(Left(it, _) | Right(it, _) if takes_any(it)), Of(&[Unit]))),
    ("divide-by-zero", "division-by-zero", Typed, Operand(at!(Right(Divide | Remainder, _)), Zero)),
    ("failing-operand", "division-by-zero", Typed, Operand(at!(_), Wrong::Failing)),
    ("if-on-number", "bad-test", Untyped, Operand(at!(Test), OTHER)),
    ("while-on-number", "bad-test", Untyped, Operand(at!(LoopTest), OTHER)),
    ("val-stored-twice", "immutable-field", Typed, Renamed(Naming::FinalField)),
    ("pass-unit", "not-a-reference", Untyped, Operand(at!(Passed | Applied | Initial), Of(&[Unit]))),
    ("store-unit", "not-a-reference", Untyped, Operand(at!(Assigned | Stored), Of(&[Unit]))),
    ("member-of-unit", "not-a-reference", Untyped, Operand(at!(Holder(_) | Receiver), Of(&[Unit]))),
    ("function-extra-argument", "function-arity", Untyped, ExtraArgument(Function)),
    ("function-missing-argument", "function-arity", Untyped, MissingArgument(Function)),

    ("logic-wrong-right", "bad-operand", Untyped, written(&["(true && %INT)", "(false || %INT)", "(true && skip)", "(false || new Any())"])),
    ("argument-not-given", "missing-argument", Untyped, written(&[
        "call new Odd().m() § %ODD { m(a: Int): Int { a } }",
        "call new Odd().m(%INT) § %ODD { m(a: Int, b: Int): Int { val c = a; b } }",
        "call new Odd().m(%INT, %VALUE, %VALUE) § %ODD { m(a: Int, b: Any, c: Any, d: Int) { d; a } }",
        "new Odd(%INT) § %ODD { var it: Int; init(a: Int, b: Int) { it := b } }",
    ])),
    ("unset-field", "unset-field", Typed, written(&[
        "load new Odd().it § %ODD { %FILLER %KEYWORD it: Int }",
        "call new Odd().m() § %ODD { %KEYWORD it: Boolean; %FILLER m() { load it; %INT } }",
        "{ new Odd().it := %INT; load new Odd().it } § %ODD { var it: Int; %FILLER }",
        "new Odd() § %ODD { %KEYWORD it: Int; init() { it := load it + %INT } }",
    ])),
    ("unset-variable", "unset-variable", Typed, written(&[
        "{ var $: Int; load $ }",
        "{ var $: Boolean; if (false) $ := true; load $ }",
        "{ var $ = %INT; { var $: Any; load $ } }",
        "{ var $: Int; call (fun () { load $ })() }",
    ])),
    ("inherited-val-stored-twice", "immutable-field", Typed, written(&[
        "new Odd().it := %INT § %ODD { %FILLER val it: Int; init() { it := %INT } }",
        "new Odd() § %ODD { val it: Int; %FILLER init() { it := 0; it := 0 } }",
        "call new Odd().m() § %ODD { %FILLER val it: Int; init() { it := %INT } m() { it := load it } }",
        "new Odd().it := %INT § class Odd extends OddB { val it: Int } class OddB { val it: Int; init() { it := %INT } }",
    ])),
    ("store-to-val-local", "not-a-location", Untyped, written(&[
        "{ val $ = %VALUE; $ := %VALUE }",
        "call new Odd().m(%VALUE) § %ODD { m(a: Any) { a := %VALUE } }",
        "call new Odd().m() § %ODD { m() { this := this } }",
        "%VALUE := %VALUE",
    ])),
    ("load-object", "not-a-location", Untyped, written(&["load %VALUE", "load %FUNCTION", "{ var $ = %VALUE; load load $ }"])),
    ("pass-location", "not-a-reference", Untyped, written(&[
        "{ val $ = %LOCATION; 0 } § %ODD { var it: Int; init() { it := %INT } }",
        "new Any(%LOCATION) § %ODD { var it: Int; init() { it := %INT } }",
        "{ var $ = 0; $ := %LOCATION } § %ODD { var it: Int; init() { it := %INT } }",
        "call %LOCATION.m() § %ODD { var it: Any; init() { it := this } m() {} }",
    ])),
    // A reader would expect the `load` to be implied.
    ("load-left-out", "not-a-reference", UntypedQuirk, written(&[
        "load %LOCATION.n § %ODD { var it: Any; var n: Int; init() { it := this; n := %INT } }",
    ])),
    ("unit-as-any", "not-a-reference", Quirk, written(&[
        "{ %KEYWORD $ = call new Odd().m(); 0 } § %ODD { m() {} }",
        "{ %KEYWORD $ = call new Odd().m(); 0 } § %ODD { var it: Int; m(): Pointer { it } }",
    ])),
    ("call-number", "not-a-function", Untyped, written(&[
        "call (%VALUE)()",
        "call (%VALUE)(%VALUE)",
        "{ var $ = %FUNCTION; call $() }",
    ])),
];

pub(super) fn faults() -> Vec<Fault> {
    Fault::all(Outcome::Stuck, FAULTS)
}
