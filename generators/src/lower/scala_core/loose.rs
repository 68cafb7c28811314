//! Webs of traits, in which one name is declared along several paths, and not always alike.

use crate::lower::loose::Loose;

#[rustfmt::skip]
pub(super) const WEBS: Loose = Loose {
    grammar: &[
        ("FIELD", &["", "", "var f: Int;", "var f: Int;", "var f: Int;", "val f: Int;", "val f: Int;", "var g: Int;", "%ODDFIELD"]),
        ("ODDFIELD", &["var f: Any;", "val g: Boolean; var f: Int;", "var f: Int; val f: Int;"]),
        ("METHOD", &["", "", "m(): Int { # }", "m(): Int { # }", "m(): Int { # }", "n(): Int { call m() }", "%ODDMETHOD"]),
        ("ODDMETHOD", &["m(): Any { true }", "m(k: Int): Int { # }", "init() { f := # }", "m(): Int { # } m(): Int { # }"]),
        ("BODY", &["{ %FIELD %METHOD }"]),
        ("FIRST", &["", "", "extends T"]),
        ("SECOND", &["", "extends T", "extends U", "extends T with U", "extends U with T"]),
        ("MIXINS", &["", "", "", "with T", "with U", "with V", "with T with U", "with U with V", "with V with T", "with V with U with T"]),
        ("PARENT", &["Any", "A", "B", "B", "E"]),
        ("OTHER", &["new A()", "new B()", "new D()", "new D()", "new E()"]),
        ("OBJECT", &["c", "c", "c", "%OTHER", "(if (true) c else %OTHER)", "(if (false) %OTHER else c)"]),
        ("USE", &["c.f := #;", "c.f := #;", "c.f := #; c.f := #;", "call %OBJECT.m();", ""]),
        ("RESULT", &["load c.f", "load %OBJECT.f", "call %OBJECT.m()", "call c.m()", "call c.n()", "c", "c.f := #"]),
    ],
    pinned: &[],
    pieces: &[
        ("T", "trait T %BODY"),
        ("U", "trait U %FIRST %BODY"),
        ("V", "trait V %SECOND %BODY"),
        ("A", "class A extends Any %MIXINS %BODY"),
        ("B", "class B extends A %MIXINS %BODY"),
        ("E", "class F extends B {} class G extends F %BODY class E extends G %MIXINS {}"),
        ("D", "class D extends %PARENT %MIXINS %BODY"),
        ("", "class C extends %PARENT %MIXINS %BODY"),
        ("", "val c = new C(); %USE %RESULT"),
    ],
};
