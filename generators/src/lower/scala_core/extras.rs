//! What portable programs cannot say: the faults, and detours through the language's own corners.
//!
//! Each is a template, in which `$` stands for an integer and `@` for an object.

use lockstep_oracle::Outcome;

use super::{Lowerer, emit, note};
use crate::lower::Fault;
use crate::portable::{Expr, Planted, Style};

/// Declarations that templates use. A program gets those that it mentions, directly or not.
const LIBRARY: &[(&str, &str)] = &[
    ("Box", "class Box { var it: Int; init(Int) { it := x1 } add(Int): Int { load x0.it + x1 } }"),
    ("Tin", "class Tin extends Box { init() { it := 0 } }"),
    ("Crate", "class Crate extends Box {}"),
    ("Link", "class Link { var to: Box }"),
    ("Top", "trait Top { val it: Int; get(): Int { load it } }"),
    ("Side", "trait Side extends Top {}"),
    ("Both", "class Both extends Any with Side { init(n: Int) { it := n } }"),
    ("Once", "class Once { val it: Int }"),
    ("Base", "class Base { val it: Int; init() { it := 0 } }"),
    ("Heir", "class Heir extends Base { init(n: Int) { it := n } }"),
    ("Plain", "class Plain { get(): Int { call own() } own(): Int { 0 } }"),
    (
        "Fancy",
        "class Fancy extends Plain { val it: Int; init(Int) { it := x1 } own(): Int { load it } }",
    ),
];

const DETOURS: &[&str] = &[
    "call new Box($).add(0)",
    "call (fun (t: Int): Int { t })($)",
    "{ var t = 0; val v = fun (Int) { t := x0 }; call v($); load t }",
    "{ var Int; x0 := $; load x0 }",
    "load (call new Box(0).init($)).it",
    "call new Both($).get()",
    "call new Fancy($).get()",
    "($ + if (new Any() == new Any()) 1 else 0)",
    "($ + -7 / 2 + 3)",
    "($ + if (0 < 1 || 1 / 0 == 0) 0 else 1)",
    "{ val t = new Link(); val v = new Box(0); t.to := v; v.it := $; load (load t.to).it }",
];

/// These go where the source surprises its readers.
const QUIRKY_DETOURS: &[&str] = &[
    "{ val t = new Once(); t.it := $; load t.it }",
    "load new Crate($).it",
    "load new Heir($).it",
    "($ + { val t: Box = new Tin(); load (call t.init(1)).it })",
];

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

    pub(super) fn detour(&mut self, operand: &Expr, mut style: Style) -> Option<()> {
        let quirky = if self.audience.quirks { QUIRKY_DETOURS } else { &[] };
        let template =
            DETOURS.iter().chain(quirky).nth(style.take(DETOURS.len() + quirky.len()))?;
        self.fill(template, |lowerer, _| lowerer.operand(operand))
    }

    fn fill(&mut self, template: &str, hole: impl Fn(&mut Self, char) -> Option<()>) -> Option<()> {
        self.declare_for(template);
        for character in template.chars() {
            match character {
                '$' | '@' => hole(self, character)?,
                _ => self.text.push(character),
            }
        }
        Some(())
    }

    /// A declaration mentions only itself and those before it in the library.
    fn declare_for(&mut self, text: &str) {
        for &(name, declaration) in LIBRARY.iter().take_while(|(_, it)| *it != text) {
            if text.contains(name) {
                self.declare_for(declaration);
                note(&mut self.library, declaration);
            }
        }
    }
}
