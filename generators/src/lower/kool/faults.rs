//! The faults for each way of getting stuck.

use lockstep_oracle::Outcome;

use crate::generate::Dice;
use crate::lower::fault::Callee::{Constructor, Function, Method};
use crate::lower::fault::Kind::{Quirk, Typed, Untyped, UntypedQuirk};
use crate::lower::fault::Role::*;
use crate::lower::fault::Sort::{Array, Bool, Int, Object, Text};
use crate::lower::fault::Way::{self, *};
use crate::lower::fault::Wrong::{self, Beyond, Miscast, Negative, Of, Stranger, Zero};
use crate::lower::fault::{Access, Fault, Grammar, Naming, Row, at};
use crate::portable::Operator::{self, Different, Divide, Equal, NotEqual, Remainder, Same};
use crate::portable::Type;

const OTHER: Wrong = Of(&[Int, Bool, Text, Object, Array]);

#[rustfmt::skip]
const GRAMMAR: Grammar = &[
    ("INT", &["#", "0", "(-#)", "(%INT + %INT)", "(# * 18446744073709551616)"]),
    ("VALUE", &["%INT", "true", "false", "\"odd\"", "\"\""]),
    ("TYPE", &["int", "bool", "string", "int[]", "Main"]),
    ("OPERATOR", &["+", "-", "*", "/", "%", "<", ">="]),
    // `Odd` comes to have the members that follow.
    ("ODD", &[
        "class Odd { void Odd() {}",
        "class Odd extends OddB { void Odd() {} } class OddB {",
        "class Odd extends OddB { void Odd() {} } class OddB extends OddC { int other; } class OddC {",
    ]),
    ("KIN", &["class Odd { void Odd() {} Odd me() { return this; } void take(OddB it) {} int add(int a, int b) { return a; } } \
               class OddB extends Odd { int own = #; void OddB() {} }"]),
];

const fn written(alternatives: &'static [&'static str]) -> Way {
    Written(GRAMMAR, alternatives)
}

fn takes_any(operator: Operator) -> bool {
    matches!(operator, Equal | NotEqual | Same | Different)
}

#[rustfmt::skip]
const FAULTS: &[Row] = &[
    ("wrong-left", "bad-operand", Untyped, Operand(at!(Left(it, _) if !takes_any(it)), OTHER)),
    ("wrong-right", "bad-operand", Untyped, Operand(at!(Right(it, _) if !takes_any(it)), OTHER)),
    ("wrong-operand", "bad-operand", Untyped, Operand(at!(Negated | Inverted), OTHER)),
    ("divide-by-zero", "division-by-zero", Typed, Operand(at!(Right(Divide, _)), Zero)),
    ("remainder-by-zero", "division-by-zero", Typed, Operand(at!(Right(Remainder, _)), Zero)),
    ("failing-operand", "division-by-zero", Typed, Operand(at!(_), Wrong::Failing)),
    ("if-on-number", "bad-condition", Untyped, Operand(at!(Test), OTHER)),
    ("while-on-number", "bad-condition", Untyped, Operand(at!(LoopTest), Of(&[Int, Text]))),
    ("negative-size", "bad-size", Typed, Operand(at!(Size), Negative)),
    ("wrong-size", "bad-size", Untyped, Operand(at!(Size), OTHER)),
    ("index-past-end", "bad-index", Typed, Operand(at!(Index), Beyond)),
    ("negative-index", "bad-index", Typed, Operand(at!(Index), Negative)),
    ("wrong-index", "bad-index", Untyped, Operand(at!(Index), OTHER)),
    ("index-number", "not-an-array", Untyped, Operand(at!(Indexed(_) | Measured), OTHER)),
    ("field-of-number", "not-an-object", Untyped, Operand(at!(Holder(Access::Read | Access::Update)), OTHER)),
    ("store-field-of-number", "not-an-object", Untyped, Operand(at!(Holder(Access::Store)), OTHER)),
    ("call-on-number", "not-an-object", Untyped, Operand(at!(Receiver), OTHER)),
    ("cast-number", "not-an-object", Untyped, Operand(at!(Narrowed | Classified), OTHER)),
    ("missing-field", "missing-member", Untyped, Renamed(Naming::ReadField)),
    ("store-missing-field", "missing-member", Untyped, Renamed(Naming::StoredField)),
    ("missing-method", "missing-member", Untyped, Renamed(Naming::Method)),
    ("undefined-variable", "missing-member", Untyped, Operand(at!(Left(..) | Right(..) | Assigned | Passed | Test), Wrong::Undeclared)),
    ("extra-argument", "wrong-arity", Untyped, ExtraArgument(Method)),
    ("missing-argument", "wrong-arity", Untyped, MissingArgument(Method)),
    ("new-extra-argument", "wrong-arity", Untyped, ExtraArgument(Constructor)),
    ("new-missing-argument", "wrong-arity", Untyped, MissingArgument(Constructor)),
    ("function-extra-argument", "wrong-arity", Untyped, ExtraArgument(Function)),
    ("function-missing-argument", "wrong-arity", Untyped, MissingArgument(Function)),
    ("assign-wrong-type", "type-mismatch", Untyped, Operand(at!(Assigned), OTHER)),
    ("store-wrong-type", "type-mismatch", Untyped, Operand(at!(Stored | Placed), OTHER)),
    ("argument-wrong-type", "type-mismatch", Untyped, Operand(at!(Passed | Applied | Initial), OTHER)),
    ("return-wrong-type", "type-mismatch", Untyped, Operand(at!(Returned), OTHER)),
    ("assign-wrong-class", "not-a-subtype", Untyped, Operand(at!(Assigned | Stored | Placed), Stranger)),
    ("argument-wrong-class", "not-a-subtype", Untyped, Operand(at!(Passed | Initial | Returned), Stranger)),
    ("bad-cast", "failed-cast", Typed, Operand(at!(_), Miscast)),
    ("cast-stranger", "failed-cast", Untyped, Operand(at!(Narrowed), Stranger)),
    ("print-object", "unprintable", Untyped, Operand(at!(Printed(Type::Int | Type::Text)), Of(&[Object, Array]))),

    ("add-nothing", "bad-operand", Typed, written(&[
        "new Odd().mute() %OPERATOR #; § %ODD int mute() {} }",
        "%INT %OPERATOR new Odd().mute(); § %ODD int mute() { return; } }",
    ])),
    ("order-strings", "bad-operand", Untyped, written(&["\"a\" < \"b\";", "\"a\" - \"\";", "true + false;", "false <= true;", "string $ = \"1\"; ++$;"])),
    ("bad-declarator", "bad-declaration", Untyped, written(&["%TYPE $[2][3];", "%TYPE #;", "int $, $ + %INT;", "int $[2] = %INT;"])),
    ("assign-to-sum", "not-assignable", Untyped, written(&["%INT + # = %INT;", "++#;", "int $ = 0; -$ = %INT;", "%VALUE = %VALUE;"])),
    ("missing-constructor", "missing-member", Untyped, written(&[
        "new Object();",
        "new Odd(); § class Odd extends OddB { int it; } class OddB { void OddB() {} }",
    ])),
    ("member-below", "missing-member", Untyped, written(&[
        "Odd $ = new OddB(); $.own; § %KIN",
        "Odd $ = new OddB(); $.own = %INT; § %KIN",
        "Object $ = new OddB(); $.own; § %KIN",
    ])),
    ("early-field", "missing-layer", Untyped, written(&["new Odd(); § %ODD int it = %INT; int next = this.it; }"])),
    ("early-call", "unfinished-object", Typed, written(&[
        "new Odd(); § %ODD int get() { return #; } int it = get(); }",
        "new Odd(); § %ODD void put(int it) {} put(%INT); }",
    ])),
    ("super-alone", "bare-super", Untyped, written(&["super;", "Object $ = super;", "super == this;"])),
    ("call-field", "not-a-method", Untyped, written(&["new OddB().own(); § %KIN", "int $ = %INT; $(%VALUE, %VALUE);", "%VALUE();"])),
    ("covariant-array", "type-mismatch", Untyped, written(&[
        "OddB $[1]; Odd[] it = $; § %KIN",
        "int $[1, 1]; int[] it = $;",
        "bool $[2]; int[] it = $;",
    ])),
    ("narrow-result", "not-a-subtype", Untyped, written(&[
        "void -> OddB $ = new Odd().me; § %KIN",
        "Odd -> void $ = new Odd().take; § %KIN",
    ])),
    ("method-of-other-type", "incomparable-types", Untyped, written(&[
        "int -> int $ = new Odd().add; § %KIN",
        "(int, bool -> int) $ = new Odd().add; § %KIN",
        "(int, int, int -> int) $ = new Odd().add; § %KIN",
        "(int, int -> string) $ = new Odd().add; § %KIN",
        "%TYPE $ = new Odd().me; § %KIN",
    ])),
    ("missing-class", "unknown-class", Untyped, written(&[
        "new Missing();",
        "new Missing(%VALUE);",
        "new Odd(); § class Odd extends Missing { void Odd() {} }",
    ])),
    ("class-twice", "duplicate-class", Untyped, written(&["class Main { %TYPE it; }", "class Odd { int it; } § %ODD int it; }"])),
    ("local-method", "misplaced-method", Untyped, written(&["void $() {}", "int $(%TYPE it) { return #; }"])),
    ("top-level-variable", "top-level-variable", Untyped, Unstartable(declare_at_top)),
    ("return-in-thread", "stray-return", Untyped, written(&["join spawn { return; };", "join spawn { return %VALUE; };"])),
    ("uncaught-exception", "uncaught-exception", Typed, written(&[
        "throw new Odd(); § %KIN",
        "try { throw new Odd(); } catch (OddB $) {} § %KIN",
        "try { throw new OddB(); } catch (Odd $) { throw $; } § %KIN",
        "try { join spawn { throw #; }; } catch (int $) {}",
    ])),
    ("print-boolean", "unprintable", Untyped, written(&["print(%INT == %INT);", "print(\"\", true);", "print(new Odd().me); § %KIN"])),
    ("read-past-end", "no-input", Typed, written(&["while (true) { read(); }", "for (int $ = 0; $ < 9; ++$) { # + read(); }"])),
    ("release-free-lock", "lock-not-held", Typed, written(&[
        "release %VALUE;",
        "int $ = %INT; acquire $; release $; release $;",
        "int $ = %INT; acquire $; acquire $; release $; release $; release $;",
        "int $ = %INT; acquire $; release $ + 1;",
        "int $ = %INT; acquire $; join spawn { release $; };",
    ])),
    ("uninitialised-variable", "uninitialised", Typed, written(&[
        "%TYPE $; $;",
        "int $; ++$;",
        "int $ = %INT; { int $ = $; }",
        "new Odd().it; § %ODD %TYPE it; }",
    ])),
    ("uninitialised-element", "uninitialised", Typed, written(&[
        "%TYPE $[#]; $[0];",
        "int $[2]; $[0] = %INT; $[1];",
        "int $[2, 2]; $[0, 1] = %INT; $[1, 1];",
    ])),
    ("lock-never-freed", "lock-busy", Typed, written(&[
        "int $ = %INT; acquire $; join spawn { acquire $; };",
        "int $ = %INT; acquire $; acquire $; release $; join spawn { acquire $; };",
    ])),
    ("join-no-thread", "never-ends", Typed, written(&["join -#;", "join # * 18446744073709551616;"])),
    ("rendezvous-alone", "no-partner", Typed, written(&[
        "rendezvous \"odd\";",
        "spawn { rendezvous -1; }; rendezvous \"-1\";",
        "int $ = -#; spawn { rendezvous $; }; rendezvous $; rendezvous $;",
    ])),
    ("empty-class", "empty-class", UntypedQuirk, written(&["class Odd {}", "class Odd extends Main {}"])),
    ("empty-for", "empty-for", UntypedQuirk, written(&["for (int $ = 0; $ < 2; ++$) {}", "for (int $ = #; false; ++$) {}"])),
    ("catch-other-type", "incomparable-types", Quirk, written(&[
        "try { try { throw %INT; } catch (string $) {} } catch (int $) {}",
        "try { try { throw \"a\"; } catch (Main $) {} } catch (string $) {}",
    ])),
    ("callee-of-other-form", "not-a-method", Quirk, written(&[
        "void -> Odd $ = new Odd().me; ($ = $)(); § %KIN",
        "(int, int -> int) $; ($ = new Odd().add)(%INT, %INT); § %KIN",
    ])),
    ("void-argument", "wrong-arity", Quirk, written(&[
        "new Odd().put(); § %ODD void put(void it) {} }",
        "new Odd().put(new Odd().put()); § %ODD void put() {} }",
    ])),
    ("field-hides-method", "not-a-method", Quirk, written(&[
        "Odd $ = new OddC(); $.me(); § %KIN class OddC extends Odd { int me = %INT; void OddC() {} }",
    ])),
    ("narrower-result", "bad-operand", Quirk, written(&[
        "OddB $ = new OddC(); ($.get()).it %OPERATOR #; § class OddB { int it; OddB get() {} } \
         class OddC extends OddB { bool it = true; void OddC() {} OddC get() { return this; } }",
    ])),
    ("class-used-early", "unknown-class", Quirk, Unstartable(start_early)),
    ("assign-to-super", "bare-super", Quirk, written(&[
        "new Odd(); § class Odd extends OddB { void Odd() { super.it = %INT; } } class OddB { int it; }",
    ])),
];

fn declare_at_top(text: &mut String, dice: &mut Dice<'_>) {
    let declaration = dice.one_of(&["int odd;\n", "bool odd = true;\n", "int odd[2];\n"]);
    text.insert_str(if dice.percent(50) { 0 } else { text.len() }, declaration);
}

fn start_early(text: &mut String, _: &mut Dice<'_>) {
    text.insert_str(0, "class Odd { void Odd() { new Main(); } }\nnew Odd();\n");
}

pub(super) fn all() -> Vec<Fault> {
    Fault::all(Outcome::Stuck, FAULTS)
}
