//! Ways from an int back to itself, through what portable programs seldom or never say.

use super::Lowerer;
use crate::portable::{Name, Style};

/// Each is a [snippet](super::template) whose value is that of `$n`.
const DETOURS: &[&str] = &[
    "{$n}",
    // Assignments are void, and `_|_` is a type.
    "{(void $t) $t = $n = $n; $n}",
    "{(_|_ $t) {(Box $u) $u = $t; $n}}",
    // Division rounds toward zero.
    "($n + ((-7 / 2) + 3))",
    "{(bool $t) $t = ($n <= $n) || false; if $t then {$n} else {0}}",
    "{(bool $t) $t = !$t; $t && ($t || ($n = 0; true)); !$t && ($n = 0; true); $n}",
    "{(float $t) {(bool $u) $t = ($t +. 1.5) *. ($t -. 2.0); $u = $t >= -3.0; if $u then {$n} else {0}}}",
    // Floats divide by zero, and NaN equals nothing.
    "{(float $t) {(bool $u) $t = $t /. $t; $u = $t == $t; if $u then {0} else {$n}}}",
    // The method assigns to its parameter.
    "{(Box $t) $t = new Box($n); $t.add($n); $n}",
    // The variable's class is not the object's.
    "{(bool $u) {(Box $t) $t = new Crate($n, $u); $t = new Box($n); $t.it}}",
    "{(Object $t) {(Box $u) $t = new Box($n); $u = (Box) $t; $u.it}}",
    "{(bool $u) {(Box $t) $t = new Crate($n, $u); $u = $t instanceof Box; if $u then {$t.add($n)} else {0}}}",
    // An object three levels below its variable, which inherits an override.
    "{(bool $u) {(Crate $v) {(Box $t) $t = new Vault($n, $u, $v); $t.add($n)}}}",
];

/// The run checks the type of the last argument's value, where `check` goes by its declaration.
const ILL_TYPED: &str =
    "{(bool $u) {(Box $t) $t = new Crate($n, $u); $t = new Chest($n, $u, $t); $t.it}}";

/// Slide 63 does not check the right operand.
const QUIRK: &str = "(true && $n)";

impl Lowerer<'_> {
    pub(super) fn detour(&mut self, number: Name, mut style: Style) {
        let typed = DETOURS.get(style.take(DETOURS.len() + 1));
        let untyped = if self.audience.quirks && style.rarely(2) { QUIRK } else { ILL_TYPED };
        self.ill_typed |= typed.is_none();
        self.expand(typed.unwrap_or(&untyped), number);
    }
}
