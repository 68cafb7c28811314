//! A chain of classes that declare one method again, with other parameters or another result.

use crate::lower::loose::Loose;

#[rustfmt::skip]
pub(super) const REDECLARATIONS: Loose = Loose {
    grammar: &[
        ("SUBJECT", &["int", "bool", "A", "B", "Object"]),
        ("TYPE", &["@", "@", "@", "@", "@", "@", "int", "float", "A", "C"]),
        ("PARAMETERS", &["", "%TYPE p#", "%TYPE p#", "@ p#", "@ p#, %TYPE q#", "@ p#, %TYPE q#", "@ p#, @ q#, %TYPE r#"]),
        ("METHOD", &["", "int m(%PARAMETERS) { # }", "int m(%PARAMETERS) { # }", "int m(%PARAMETERS) { # }", "A m(%PARAMETERS) { this }"]),
        ("ARGUMENT", &["x", "x", "x", "x", "x", "x", "o", "i"]),
        ("ARGUMENTS", &["", "%ARGUMENT", "x", "x", "x, %ARGUMENT", "x, x", "x, x, %ARGUMENT"]),
        ("CLASS", &["A", "B", "C"]),
        ("BELOW", &["B", "C", "C"]),
    ],
    pinned: &[('@', "%SUBJECT")],
    pieces: &[
        ("", "class A extends Object { ## int m(%PARAMETERS) { # } };"),
        ("", "class B extends A { ## %METHOD };"),
        ("", "class C extends B { ## %METHOD };"),
        ("", "class Main extends Object { ## void main() { (%CLASS o) { (@ x) { (int i)"),
        ("", "o = new %BELOW(); o.m(%ARGUMENTS) } } } }"),
    ],
};
