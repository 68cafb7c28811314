//! A field that is hidden by one of another type. The source looks fields up in the run-time class,
//! so one well-typed expression meets operands of every kind.

use crate::lower::loose::Loose;

#[rustfmt::skip]
pub(super) const HIDING: Loose = Loose {
    grammar: &[
        ("SUBJECT", &["f", "this.f"]),
        ("FIELD", &[
            "int f = #;", "int f = #;", "boolean f = true;", "char f = 'c';", "double f = #.5;",
            "String f = \"s\";", "String f;", "A f = this;", "int[] f = { # };",
        ]),
        ("OTHER", &["@", "#", "\"s\"", "'c'", "0.5", "true", "null"]),
        ("SIGN", &["+", "+", "+", "-", "/", "<", "==", "!=", "&", "&&", "<<"]),
        ("VALUE", &[
            "@", "@ %SIGN %OTHER", "%OTHER %SIGN @", "@ %SIGN @", "-@", "!@", "@++", "@ += %OTHER", "(int) @",
            "@ ? 1 : 2", "@[0]", "@.length", "p(@)", "p(@)", "p(@)", "p(@)", "p(@, #)", "new D(@).n",
        ]),
        ("TYPE", &["int", "boolean", "char", "double", "String", "Object", "A", "int[]"]),
        ("REST", &["", "", "", ", int y"]),
        ("OVERLOAD", &["int p(%TYPE x%REST) { return #; }", "static int p(%TYPE x%REST) { return #; }"]),
        ("PARENT", &["A", "B"]),
        ("CLASS", &["A", "B", "C"]),
    ],
    pinned: &[('@', "%SUBJECT")],
    pieces: &[
        ("", "class Main { public static void main(String[] args) {"),
        ("", "A[] all = { new %CLASS(), new %CLASS(), new %CLASS() };"),
        ("", "for (int i = 0; i < all.length; i++) all[i].m(); } }"),
        ("", "class A { %FIELD void m() { System.out.println(%VALUE); }"),
        ("p", "%OVERLOAD %OVERLOAD %OVERLOAD"),
        ("", "} class B extends A { %FIELD"),
        ("p", "%OVERLOAD"),
        ("", "} class C extends %PARENT { %FIELD }"),
        ("D", "class D { int n; D(%TYPE x) { n = 1; } D(%TYPE x) { n = 2; } }"),
    ],
};
