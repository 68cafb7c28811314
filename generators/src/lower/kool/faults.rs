//! A fault for each way of getting stuck. In each text, `#` is an integer.

use lockstep_oracle::Outcome;

use super::Lowerer;
use super::code::{Code, code};
use crate::lower::Fault;
use crate::portable::{Feature, Planted};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// `check` accepts it.
    Typed,
    Untyped,
    /// Well typed, and a reader would expect it to run.
    Quirk,
}

use Kind::{Quirk, Typed, Untyped};

/// It is stuck before `Main` runs, so its text goes after the classes.
const TOP_LEVEL: &str = "top-level-variable";

/// The name, the reason for which it is stuck, the kind and the statements.
const FAULTS: &[(&str, &str, Kind, &str)] = &[
    ("add-object", "bad-operand", Untyped, "# + new Base(#);"),
    ("add-string", "bad-operand", Untyped, "\"n=\" + #;"),
    ("add-nothing", "bad-operand", Typed, "class Mute { int Mute() {} } new Mute().Mute() + #;"),
    ("divide-by-zero", "division-by-zero", Typed, "# / (# - #);"),
    ("remainder-by-zero", "division-by-zero", Typed, "# % 0;"),
    ("if-on-number", "bad-condition", Untyped, "if (#) {}"),
    ("bad-declarator", "bad-declaration", Untyped, "int u[2][3];"),
    ("negative-size", "bad-size", Typed, "int u[2, -1];"),
    ("index-past-end", "bad-index", Typed, "int u[1]; u[1] = #;"),
    ("negative-index", "bad-index", Typed, "int u[1]; u[-1];"),
    ("index-number", "not-an-array", Untyped, "#[0];"),
    ("assign-to-sum", "not-assignable", Untyped, "# + 1 = 2;"),
    ("field-of-number", "not-an-object", Untyped, "#.it;"),
    ("call-on-number", "not-an-object", Untyped, "#.get();"),
    ("missing-field", "missing-member", Untyped, "new Base(#).missing;"),
    ("missing-method", "missing-member", Untyped, "new Base(#).missing();"),
    ("missing-constructor", "missing-member", Untyped, "new Object();"),
    (
        "early-field",
        "missing-layer",
        Typed,
        "class Early { int u = 1; int v = this.u; void Early() {} } new Early();",
    ),
    (
        "early-call",
        "unfinished-object",
        Typed,
        "class Early { void Early() {} Early(); } new Early();",
    ),
    ("super-alone", "bare-super", Typed, "super;"),
    ("call-field", "not-a-method", Untyped, "new Base(#).it();"),
    ("extra-argument", "wrong-arity", Untyped, "new Base(#).get(#);"),
    ("missing-argument", "wrong-arity", Untyped, "new Base();"),
    ("assign-string", "type-mismatch", Untyped, "int u = \"a\";"),
    ("wrong-argument", "type-mismatch", Untyped, "new Base(true);"),
    ("covariant-array", "type-mismatch", Untyped, "Fancy u[1]; Plain[] v = u;"),
    ("assign-without-cast", "not-a-subtype", Untyped, "Plain u = new Fancy(); Fancy v = u;"),
    ("narrow-result", "not-a-subtype", Untyped, "void -> Fancy u = new Plain().me;"),
    ("method-of-other-type", "incomparable-types", Untyped, "int -> int u = new Base(#).get;"),
    ("bad-cast", "failed-cast", Typed, "Plain u = new Plain(); (Fancy) u;"),
    ("missing-class", "unknown-class", Untyped, "new Missing();"),
    ("class-twice", "duplicate-class", Untyped, "class Main { int u; }"),
    ("local-method", "misplaced-method", Untyped, "void u() {}"),
    (TOP_LEVEL, TOP_LEVEL, Typed, "int u;\n"),
    ("return-in-thread", "stray-return", Untyped, "join spawn { return; };"),
    ("uncaught-exception", "uncaught-exception", Typed, "throw new Plain();"),
    ("print-boolean", "unprintable", Untyped, "print(# == #);"),
    ("read-past-end", "no-input", Typed, "while (true) { read(); }"),
    ("release-free-lock", "lock-not-held", Typed, "acquire #; release #; release #;"),
    ("uninitialised-variable", "uninitialised", Typed, "int u; u + #;"),
    ("uninitialised-element", "uninitialised", Typed, "int u[1]; u[0];"),
    ("lock-never-freed", "lock-busy", Typed, "acquire #; join spawn { acquire #; };"),
    ("join-no-thread", "never-ends", Typed, "join -1;"),
    ("rendezvous-alone", "no-partner", Typed, "spawn { rendezvous 1; }; rendezvous \"1\";"),
    ("empty-class", "empty-class", Quirk, "class Empty {}"),
    ("empty-for", "empty-for", Quirk, "for (int u = 0; u < 2; ++u) {}"),
    (
        "catch-other-type",
        "incomparable-types",
        Quirk,
        "try { try { throw #; } catch (string u) {} } catch (int u) {}",
    ),
    (
        "assign-to-super",
        "bare-super",
        Quirk,
        "class Heir extends Base { void Heir() { super.it = 1; } } new Heir();",
    ),
];

pub(super) fn all() -> Vec<Fault> {
    let fault = |&(name, reason, kind, _)| Fault {
        name,
        outcome: Outcome::Stuck,
        reason,
        well_typed: kind != Untyped,
    };
    FAULTS.iter().map(fault).collect()
}

impl Lowerer<'_> {
    pub(super) fn fault(&mut self, planted: &Planted) -> Option<()> {
        let &(name, _, kind, text) = FAULTS.iter().find(|(name, ..)| *name == planted.name)?;
        (kind != Quirk || self.quirks).then_some(())?;
        if name == TOP_LEVEL {
            self.trailer = text;
            return (!self.program.features().contains(Feature::Output)).then_some(());
        }
        let number =
            planted.number.map_or_else(|| code!(Atom, 1), |var| Code::name(self.names[var]));
        self.insert(text, &number);
        Some(())
    }
}
