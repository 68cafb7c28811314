//! What portable programs cannot say: detours through the language's own corners.
//!
//! Each is a template, in which `$` stands for an integer and `@` for an object.

use super::{Lowerer, note};
use crate::portable::{Expr, Style};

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

impl Lowerer<'_> {
    pub(super) fn detour(&mut self, operand: &Expr, mut style: Style) -> Option<()> {
        let quirky = if self.audience.quirks { QUIRKY_DETOURS } else { &[] };
        let template =
            DETOURS.iter().chain(quirky).nth(style.take(DETOURS.len() + quirky.len()))?;
        self.fill(template, |lowerer, _| lowerer.operand(operand))
    }

    pub(super) fn fill(
        &mut self,
        template: &str,
        hole: impl Fn(&mut Self, char) -> Option<()>,
    ) -> Option<()> {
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
