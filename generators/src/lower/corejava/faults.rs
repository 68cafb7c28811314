//! The faults that fire each error rule.

use lockstep_oracle::Outcome;

use crate::generate::Dice;
use crate::lower::fault::Access::{Read, Store, Update};
use crate::lower::fault::Callee::{Constructor, Method};
use crate::lower::fault::Kind::{Forged, Quirk, Typed, Untyped, UntypedQuirk};
use crate::lower::fault::Role::*;
use crate::lower::fault::Sort::{self, Bool, Int, Object, Real, Unit};
use crate::lower::fault::Way::*;
use crate::lower::fault::Wrong::{self, Miscast, Null, Of, Stranger, Undeclared, Zero};
use crate::lower::fault::{Fault, Grammar, Naming, Row, at};
use crate::portable::Operator::{self, And, Divide, Equal, NotEqual, Or, Remainder};
use crate::portable::Type;

const OTHER: Wrong = Of(&[Int, Bool, Real, Object, Sort::Null, Unit]);
const PRIMITIVE: Wrong = Of(&[Int, Bool, Real, Unit]);
const UNORDERED: Wrong = Of(&[Bool, Object, Sort::Null, Unit]);

const GRAMMAR: Grammar = &[
    ("GONE", &["Unknown", "object", "Z", "MainB"]),
    ("NOWHERE", &["@0", "@#00000"]),
    ("ORDER", &["<", "<=", ">", ">="]),
    ("EQUALS", &["==", "!="]),
    ("TRUTH", &["true", "false"]),
];

fn compares(operator: Operator) -> bool {
    !operator.is_arithmetic() && !matches!(operator, And | Or)
}

#[rustfmt::skip]
const FAULTS: &[Row] = &[
    ("undefined-variable", "variable-undefined", Untyped, Operand(at!(Left(..) | Right(..) | Inverted | Assigned | Stored), Undeclared)),
    ("missing-field", "field-get-missing", Untyped, Renamed(Naming::ReadField)),
    ("dangling-field", "field-get-dangling", Forged, Written(GRAMMAR, &["{(Main $) $ = %NOWHERE; $.it}"])),
    ("field-of-number", "field-get-not-location", Untyped, Operand(at!(Holder(Read | Update)), PRIMITIVE)),
    ("null-field", "field-get-not-location", Typed, Operand(at!(Holder(Read | Update)), Null)),
    ("field-of-undefined", "field-get-undefined", Untyped, Operand(at!(Holder(Read | Update)), Undeclared)),

    ("assign-wrong-type", "assign-mismatch", Untyped, Operand(at!(Assigned), OTHER)),
    ("assign-wrong-class", "assign-mismatch", Untyped, Operand(at!(Assigned), Stranger)),
    ("assign-undefined", "assign-undefined", Untyped, Renamed(Naming::StoredVariable)),
    ("store-wrong-type", "field-set-mismatch", Untyped, Operand(at!(Stored), OTHER)),
    ("store-wrong-class", "field-set-mismatch", Untyped, Operand(at!(Stored), Stranger)),
    ("store-missing-field", "field-set-missing", Untyped, Renamed(Naming::StoredField)),
    ("store-dangling-field", "field-set-dangling", Forged, Written(GRAMMAR, &["{(Main $) $ = %NOWHERE; $.it = #}"])),
    ("store-field-of-number", "field-set-not-location", Untyped, Operand(at!(Holder(Store)), PRIMITIVE)),
    ("null-store", "field-set-not-location", Typed, Operand(at!(Holder(Store)), Null)),
    ("store-field-of-undefined", "field-set-undefined", Untyped, Operand(at!(Holder(Store)), Undeclared)),

    ("if-undefined", "if-undefined", Untyped, Operand(at!(Test), Undeclared)),
    ("if-on-number", "if-not-bool", Untyped, Operand(at!(Test), OTHER)),
    ("while-on-number", "while-not-bool", Untyped, Operand(at!(LoopTest), OTHER)),
    ("while-undefined", "while-not-bool", Untyped, Operand(at!(LoopTest), Undeclared)),

    ("wrong-left", "int-left-mismatch", Untyped, Operand(at!(Left(it, Type::Int) if it.is_arithmetic()), OTHER)),
    ("wrong-right", "int-right-mismatch", Untyped, Operand(at!(Right(it, Type::Int) if it.is_arithmetic()), OTHER)),
    ("divide-by-zero", "int-divide-by-zero", Typed, Operand(at!(Right(Divide | Remainder, Type::Int)), Zero)),
    ("float-wrong-left", "float-left-mismatch", Untyped, Operand(at!(Left(it, Type::Real) if it.is_arithmetic()), OTHER)),
    ("float-wrong-right", "float-right-mismatch", Untyped, Operand(at!(Right(it, Type::Real) if it.is_arithmetic()), OTHER)),
    ("int-for-float", "float-left-mismatch", Untyped, Operand(at!(Left(it, Type::Real) if it.is_arithmetic()), Of(&[Int]))),
    ("float-for-int", "int-right-mismatch", Untyped, Operand(at!(Right(it, Type::Int) if it.is_arithmetic()), Of(&[Real]))),
    ("and-number", "and-mismatch", Untyped, Operand(at!(Left(And, _)), OTHER)),
    ("or-number", "or-mismatch", Untyped, Operand(at!(Left(Or, _)), OTHER)),
    ("not-number", "not-mismatch", Untyped, Operand(at!(Inverted), OTHER)),
    ("compare-wrong-left", "compare-left-mismatch", Untyped, Operand(at!(Left(it, _) if compares(it) && !matches!(it, Equal | NotEqual)), UNORDERED)),
    ("equate-wrong-left", "compare-left-mismatch", UntypedQuirk, Operand(at!(Left(Equal | NotEqual, _)), UNORDERED)),
    ("order-bools", "compare-left-mismatch", Typed, Written(GRAMMAR, &["(%TRUTH %ORDER %TRUTH)"])),
    ("equate-bools", "compare-left-mismatch", Quirk, Written(GRAMMAR, &["(%TRUTH %EQUALS %TRUTH)"])),
    ("compare-wrong-right", "compare-right-mismatch", Untyped, Operand(at!(Right(it, _) if compares(it)), OTHER)),
    ("compare-int-with-float", "compare-right-mismatch", Untyped, Operand(at!(Left(it, _) | Right(it, _) if compares(it)), Of(&[Int, Real]))),

    // All but the first are named after the rule that passes the error on.
    ("failing-operand", "int-divide-by-zero", Typed, Operand(at!(_), Wrong::Failing)),
    ("int-left-error", "int-divide-by-zero", Typed, Operand(at!(Left(it, Type::Int) if it.is_arithmetic()), Wrong::Failing)),
    ("float-left-error", "int-divide-by-zero", Typed, Operand(at!(Left(it, Type::Real) if it.is_arithmetic()), Wrong::Failing)),
    ("and-left-error", "int-divide-by-zero", Typed, Operand(at!(Left(And, _)), Wrong::Failing)),
    ("or-left-error", "int-divide-by-zero", Typed, Operand(at!(Left(Or, _)), Wrong::Failing)),
    ("compare-left-error", "int-divide-by-zero", Typed, Operand(at!(Left(it, _) if compares(it)), Wrong::Failing)),

    ("new-wrong-type", "new-mismatch", Untyped, Operand(at!(Initial), OTHER)),
    ("new-wrong-class", "new-mismatch", Untyped, Operand(at!(Initial), Stranger)),
    ("new-extra-argument", "new-arity", Untyped, ExtraArgument(Constructor)),
    ("new-missing-argument", "new-arity", Untyped, MissingArgument(Constructor)),
    ("new-undefined", "new-undefined", Untyped, Operand(at!(Initial), Undeclared)),
    ("new-unknown-class", "new-unknown-class", Untyped, Written(GRAMMAR, &["new %GONE()", "{(int $) new %GONE($)}"])),

    ("argument-wrong-type", "call-mismatch", Untyped, Operand(at!(Passed), OTHER)),
    ("argument-wrong-class", "call-mismatch", Untyped, Operand(at!(Passed), Stranger)),
    ("missing-method", "call-missing", Untyped, Renamed(Naming::Method)),
    ("extra-argument", "call-missing", Untyped, ExtraArgument(Method)),
    ("missing-argument", "call-missing", Untyped, MissingArgument(Method)),
    ("call-on-number", "call-not-object", Untyped, Operand(at!(Receiver), PRIMITIVE)),
    ("null-call", "call-not-object", Typed, Operand(at!(Receiver), Null)),
    ("call-undefined", "call-undefined", Untyped, Operand(at!(Receiver | Passed), Undeclared)),

    ("bad-cast", "cast-mismatch", Typed, Operand(at!(_), Miscast)),
    ("cast-stranger", "cast-mismatch", Untyped, Operand(at!(Narrowed), Stranger)),
    ("cast-number", "cast-not-object", Untyped, Operand(at!(Narrowed), PRIMITIVE)),
    ("cast-null", "cast-not-object", Quirk, Operand(at!(Narrowed), Null)),
    ("cast-undefined", "cast-undefined", Untyped, Operand(at!(Narrowed), Undeclared)),
    ("cast-unknown-class", "cast-unknown-class", Untyped, Written(GRAMMAR, &["{(Main $) $ = new Main(); (%GONE) $}"])),
    ("instanceof-number", "instanceof-not-object", Untyped, Operand(at!(Classified), PRIMITIVE)),
    ("instanceof-null", "instanceof-not-object", Quirk, Operand(at!(Classified), Null)),
    ("instanceof-undefined", "instanceof-undefined", Untyped, Operand(at!(Classified), Undeclared)),
    ("instanceof-unknown-class", "instanceof-unknown-class", Untyped, Written(GRAMMAR, &["{(Main $) $ = new Main(); $ instanceof %GONE}"])),

    ("no-main", "program-no-main", Untyped, Unstartable(spoil_main)),
    ("this-in-main", "variable-undefined", Quirk, Unstartable(|text, _| start_main(text, "this"))),
    ("assigning-this", "assign-mismatch", Quirk, Unstartable(assign_this)),
];

/// Breaks one of the things that are asked of the last class.
pub(super) fn spoil_main(text: &mut String, dice: &mut Dice<'_>) {
    let Some(start) = text.rfind("class Main") else { return };
    let (right, wrong) = dice.one_of(&[
        ("#", "#void extra(){()};"),
        ("#", "int extra#"),
        ("void main", "int main"),
        ("main(", "start("),
        ("main(", "main(int extra"),
        ("Main", "Program"),
        ("", ""),
    ]);
    let main = text.split_off(start).replacen(right, wrong, 1);
    text.push_str(&main);
    if right.is_empty() {
        text.push_str(";class After extends Object{#}");
    }
}

fn assign_this(text: &mut String, _: &mut Dice<'_>) {
    text.insert_str(
        0,
        "class Odd extends Object{#void reset(){this=new Odd()}};class OddB extends Odd{#};",
    );
    start_main(text, "{(Odd odd)odd=new OddB();odd.reset()}");
}

/// Has main evaluate this before all else.
fn start_main(text: &mut String, first: &str) {
    *text = text.replacen("void main()", &format!("void main(){{{first};"), 1) + "}";
}

pub(super) fn all() -> Vec<Fault> {
    Fault::all(Outcome::Error, FAULTS)
}
