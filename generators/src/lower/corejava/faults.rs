//! A fault for every error rule.

use lockstep_oracle::Outcome;

use super::Lowerer;
use crate::lower::Fault;
use crate::portable::{Expr, Planted, Style};

/// What `check` makes of a fault, and who may be given it.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    IllTyped,
    WellTyped,
    /// Well-typed, and an error only because the lecture departs from Java.
    Quirk,
    /// It has a location literal, which the course's grammar lacks.
    Forged,
}

use Kind::{Forged, IllTyped, Quirk, WellTyped};

/// Each fault's name, the rule that it fires, its kind and its [snippet](super::template).
#[rustfmt::skip]
const FAULTS: &[(&str, &str, Kind, &str)] = &[
    ("undefined-variable", "variable-undefined", IllTyped, "nowhere"),
    ("missing-field", "field-get-missing", IllTyped, "{(Box $t) $t = new Box($n); $t.lid}"),
    ("dangling-field", "field-get-dangling", Forged, "{(Box $t) $t = @0; $t.it}"),
    ("field-of-number", "field-get-not-location", IllTyped, "$n.it"),
    ("field-of-unassigned", "field-get-not-location", WellTyped, "{(Box $t) $t.it}"),
    ("field-of-undefined", "field-get-undefined", IllTyped, "nowhere.it"),

    ("assign-bool-to-int", "assign-mismatch", IllTyped, "$n = true"),
    ("assign-parent-to-child", "assign-mismatch", IllTyped, "{(Crate $t) $t = new Box($n)}"),
    ("assign-undefined", "assign-undefined", IllTyped, "nowhere = $n"),
    ("store-wrong-type", "field-set-mismatch", IllTyped, "{(Box $t) $t = new Box($n); $t.it = null}"),
    ("store-missing-field", "field-set-missing", IllTyped, "{(Box $t) $t = new Box($n); $t.lid = true}"),
    ("store-dangling-field", "field-set-dangling", Forged, "{(Box $t) $t = @0; $t.it = $n}"),
    ("store-field-of-number", "field-set-not-location", IllTyped, "$n.it = $n"),
    ("store-field-of-unassigned", "field-set-not-location", WellTyped, "{(Box $t) $t.it = $n}"),
    ("store-field-of-undefined", "field-set-undefined", IllTyped, "nowhere.it = $n"),

    ("if-undefined", "if-undefined", IllTyped, "if nowhere then {()} else {()}"),
    ("if-number", "if-not-bool", IllTyped, "if $n then {()} else {()}"),
    ("while-number", "while-not-bool", IllTyped, "while $n {()}"),

    ("add-to-float", "int-left-mismatch", IllTyped, "1.5 + $n"),
    ("add-float", "int-right-mismatch", IllTyped, "$n + 1.5"),
    ("divide-by-zero", "int-divide-by-zero", WellTyped, "$n / ($n - $n)"),
    ("float-add-to-int", "float-left-mismatch", IllTyped, "$n +. 1.5"),
    ("float-add-int", "float-right-mismatch", IllTyped, "(1.5 *. 2.0) +. 1"),
    ("and-number", "and-mismatch", IllTyped, "$n && true"),
    ("or-number", "or-mismatch", IllTyped, "$n || true"),
    ("not-number", "not-mismatch", IllTyped, "!$n"),
    ("order-bools", "compare-left-mismatch", WellTyped, "false < true"),
    ("equate-bools", "compare-left-mismatch", Quirk, "true == true"),
    ("compare-int-with-float", "compare-right-mismatch", IllTyped, "$n < 1.5"),

    ("new-wrong-type", "new-mismatch", IllTyped, "new Crate($n, $n)"),
    ("new-extra-argument", "new-arity", IllTyped, "new Box($n, $n)"),
    ("new-missing-argument", "new-arity", IllTyped, "new Crate($n)"),
    ("new-undefined", "new-undefined", IllTyped, "new Box(nowhere)"),
    ("new-unknown-class", "new-unknown-class", IllTyped, "new Unknown()"),

    ("argument-wrong-type", "call-mismatch", IllTyped, "{(Box $t) $t = new Box($n); $t.add($t)}"),
    ("missing-method", "call-missing", IllTyped, "{(Box $t) $t = new Box($n); $t.missing()}"),
    ("extra-argument", "call-missing", IllTyped, "{(Box $t) $t = new Box($n); $t.add($n, $n)}"),
    ("call-on-number", "call-not-object", IllTyped, "$n.add($n)"),
    ("call-on-unassigned", "call-not-object", WellTyped, "{(Box $t) $t.add($n)}"),
    ("call-undefined", "call-undefined", IllTyped, "{(Box $t) $t = new Box($n); $t.add(nowhere)}"),

    ("failing-downcast", "cast-mismatch", WellTyped, "{(Box $t) $t = new Box($n); (Crate) $t}"),
    ("cast-number", "cast-not-object", IllTyped, "(Box) $n"),
    ("cast-unassigned", "cast-not-object", Quirk, "{(Box $t) (Box) $t}"),
    ("cast-undefined", "cast-undefined", IllTyped, "(Box) nowhere"),
    ("cast-unknown-class", "cast-unknown-class", IllTyped, "(Unknown) $n"),
    ("instanceof-number", "instanceof-not-object", IllTyped, "$n instanceof Box"),
    ("instanceof-unassigned", "instanceof-not-object", Quirk, "{(Box $t) $t instanceof Box}"),
    ("instanceof-undefined", "instanceof-undefined", IllTyped, "nowhere instanceof Box"),
    ("instanceof-unknown-class", "instanceof-unknown-class", IllTyped, "$n instanceof Unknown"),
];

/// What goes before and after a fault, so that its error has each kind of frame to pass out of.
const CONTEXTS: &[(&str, &str)] = &[
    ("(", ")"),
    ("(", "; 0) + 1"),
    ("(", "; 0.0) +. 1.0"),
    ("(", "; true) && true"),
    ("(", "; true) || true"),
    ("(", "; 0) < 1"),
];

/// This fault is in no statement: it spoils `Main`, wherever it is planted.
const NO_MAIN: Fault = Fault {
    name: "no-main",
    outcome: Outcome::Error,
    reason: "program-no-main",
    well_typed: false,
};

pub(super) fn all() -> Vec<Fault> {
    let fault = |&(name, reason, kind, _)| {
        let well_typed = matches!(kind, WellTyped | Quirk);
        Fault { name, outcome: Outcome::Error, reason, well_typed }
    };
    FAULTS.iter().map(fault).chain([NO_MAIN]).collect()
}

impl Lowerer<'_> {
    pub(super) fn fault(&mut self, planted: &Planted, mut style: Style) -> Option<()> {
        if planted.name == NO_MAIN.name {
            self.spoiled = true;
            self.put("()");
            return Some(());
        }
        let &(.., kind, snippet) = FAULTS.iter().find(|(name, ..)| *name == planted.name)?;
        if (kind == Quirk && !self.audience.quirks) || (kind == Forged && self.audience.graded) {
            return None;
        }
        let number =
            self.variable(&planted.number.map_or(Expr::int(1), |var| self.program.read(var)))?;
        let (before, after) = CONTEXTS[style.take(CONTEXTS.len())];
        self.put(before);
        self.expand(snippet, number);
        self.put(after);
        Some(())
    }
}
