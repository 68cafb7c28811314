//! The ways in which a run gets stuck.

use lockstep_oracle::Outcome;

use super::{Lowerer, emit};
use crate::lower::Fault;
use crate::portable::Planted;

#[derive(Clone, Copy, PartialEq)]
enum Typing {
    Well,
    Ill,
}

/// Each fault's name, how it gets stuck, whether `check` misses it, and its text.
const FAULTS: &[(&str, &str, Typing, &str)] = &[
    ("missing-field", "no-such-field", Typing::Ill, "load @.missing"),
    ("store-missing-field", "no-such-field", Typing::Ill, "@.missing := $"),
    ("field-of-number", "no-such-field", Typing::Ill, "load ($).it"),
    ("missing-method", "no-such-method", Typing::Ill, "call @.missing()"),
    ("call-on-number", "no-such-method", Typing::Ill, "call ($).add(1)"),
    ("missing-argument", "missing-argument", Typing::Ill, "{ val t = $; call new Box(t).add() }"),
    ("add-object", "bad-operand", Typing::Ill, "$ + @"),
    ("negate-object", "bad-operand", Typing::Ill, "-@"),
    ("divide-by-zero", "division-by-zero", Typing::Well, "$ / 0"),
    ("number-as-test", "bad-test", Typing::Ill, "if ($) skip"),
    ("unset-field", "unset-field", Typing::Well, "load new Once().it"),
    ("unset-variable", "unset-variable", Typing::Well, "{ var t: Int; load t }"),
    ("val-stored-twice", "immutable-field", Typing::Well, "new Base().it := $"),
    ("inherited-val-stored-twice", "immutable-field", Typing::Well, "new Both($).it := 1"),
    ("store-to-val-local", "not-a-location", Typing::Ill, "{ val t = @; t := t }"),
    ("load-object", "not-a-location", Typing::Ill, "load @"),
    ("pass-unit", "not-a-reference", Typing::Ill, "new Box(new Box(0).it := $)"),
    ("load-left-out", "not-a-reference", Typing::Ill, "call new Box($).it.add(1)"),
    ("call-number", "not-a-function", Typing::Ill, "call ($)()"),
    ("function-arity", "function-arity", Typing::Ill, "call (fun (): Int { 0 })($)"),
];

/// With quirks on, the `load` is left out where a reader would expect it to be implied.
const QUIRKY_FAULT: (&str, &str) =
    ("load-left-out", "{ val t = new Link(); t.to := new Box($); load t.to.it }");

pub(super) fn faults() -> Vec<Fault> {
    let fault = |&(name, reason, typing, _): &(_, _, Typing, _)| Fault {
        name,
        outcome: Outcome::Stuck,
        reason,
        well_typed: typing == Typing::Well,
    };
    FAULTS.iter().map(fault).collect()
}

impl Lowerer<'_> {
    pub(super) fn fault(&mut self, planted: &Planted) -> Option<()> {
        let template = match QUIRKY_FAULT {
            (name, template) if name == planted.name && self.audience.quirks => template,
            _ => FAULTS.iter().find(|(name, ..)| *name == planted.name)?.3,
        };
        self.fill(template, |lowerer, hole| {
            match (hole, planted.number, planted.object) {
                ('$', Some(number), _) => lowerer.variable(number),
                ('$', None, _) => emit!(lowerer, "1"),
                (_, _, Some(object)) => {
                    emit!(lowerer, "(");
                    lowerer.variable(object);
                    emit!(lowerer, ")");
                }
                (_, _, None) => emit!(lowerer, "new Any()"),
            }
            Some(())
        })
    }
}
