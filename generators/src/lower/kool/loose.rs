//! Races: operands and threads that read and change one place, in an order that K leaves open.

use crate::lower::loose::Loose;

#[rustfmt::skip]
pub(super) const RACES: Loose = Loose {
    grammar: &[
        ("SUBJECT", &["x", "x", "f", "f", "this.f", "o.f", "super.f", "a[0]", "a[i]", "i"]),
        ("PLACE", &["@", "@", "@", "@", "x", "f", "a[++i]", "a[%ATOM]", "(o = p).f"]),
        ("ATOM", &["@", "@", "@", "1", "++(@)", "(@ = 0)", "x", "f", "read()", "sizeOf(a)"]),
        ("CALLEE", &["m", "m", "k", "this.m", "super.m", "o.m", "h", "hs[i]", "hs[++i]", "pick(%ATOM)"]),
        ("OPERAND", &[
            "%ATOM", "%ATOM", "%ATOM", "%PLACE", "++(%PLACE)", "(%PLACE = %OPERAND)",
            "(%ATOM %SIGN %OPERAND)", "(%OPERAND %SIGN %ATOM)", "(-(%ATOM))", "%CALLEE(%ATOM)",
            "%CALLEE(%OPERAND)", "(new Cell(%ATOM)).f", "%REBINDING",
        ]),
        // These change what a callee or a holder means.
        ("REBINDING", &["swap()", "(o = p).f", "(new Cell(1)).m(super.f)", "k(super.m(1))", "test(h = k)", "size(a = b)"]),
        // Each does one thing that another could tell.
        ("ACT", &[
            "@", "@", "++(@)", "(@ = #)", "read()", "(spawn {})", "m(1)", "o.m(1)", "super.m(1)", "super.f", "h(1)",
            "hs[i](1)", "%REBINDING",
        ]),
        ("SIGN", &["+", "-", "-", "*", "/"]),
        ("EFFECT", &["print(n);", "f = f * 2 + n;", "++f;", ""]),
        ("STATEMENT", &[
            // A third act may fall between the two of one operand.
            "print((~ - ~ * 10) * 100 - ~);", "print((~ - ~ * 10) * 100 - %ACT);",
            "print((~ - @ * 10) * 100 - ~);", "print((@ - %ACT * 10) * 100 - ++(@));",
            "print((%ACT - %ACT * 10) * 100 - %ACT);", "print(%CALLEE(%ACT) * 100 - %ACT);",
            "print(%ACT * 100 - %ACT);", "print(~ + 1, ~);",
            "print(%OPERAND %SIGN %OPERAND);", "print(%OPERAND %SIGN %OPERAND);",
            "print(%OPERAND, \" \", %OPERAND);", "%PLACE = %OPERAND;", "print(%CALLEE(%OPERAND));",
            "print(%CALLEE(%REBINDING));", "print(two(%OPERAND, %ATOM));", "print(o.m(%REBINDING) - %ATOM);",
            "if (%OPERAND < %OPERAND) { print(\"<\"); }", "int c[%ATOM, %ATOM]; print(sizeOf(c));",
        ]),
        ("BRIEF", &["@ = 1;", "print(@);", "++(@);", "@ = @ + 1;", "print(%ATOM - %ATOM);", "acquire 0; ++(@); release 0;", "%STATEMENT"]),
        ("JOIN", &["", "join t;", "join t; join t;"]),
        ("BODY", &[
            "%STATEMENT", "%STATEMENT", "%STATEMENT", "spawn { %BRIEF }; %STATEMENT",
            "int t = spawn { %BRIEF }; %BRIEF %JOIN", "spawn { %BRIEF }; spawn { %BRIEF };",
        ]),
    ],
    pinned: &[('~', "%ACT"), ('@', "%SUBJECT")],
    pieces: &[
        ("super", "class Base { int f = #; int m(int n) { %EFFECT return f; } }"),
        ("Cell", "class Cell { int f; void Cell(int n) { f = n; } int m(int n) { %EFFECT return f; } }"),
        ("", "class Main"),
        ("super", "extends Base"),
        ("", "{"),
        ("f", "int f = #;"),
        ("m", "int m(int n) { %EFFECT return f - n; }"),
        ("k", "int k(int n) { return n + #; }"),
        ("two", "int two(int n, int l) { return n * 1000 + l; }"),
        ("pick", "(int -> int) pick(int n) { %EFFECT return k; }"),
        ("swap", "int swap() { m = k; return 1; }"),
        ("test", "int test((int -> int) g) { return 1; }"),
        ("size", "int size(int[] g) { return 1; }"),
        ("", "void Main() {"),
        ("x", "int x = #;"),
        ("i", "int i = 0;"),
        ("a", "int a[2]; a[0] = 1; a[1] = #;"),
        ("b", "int b[2]; b[0] = #;"),
        ("o", "Cell o = new Cell(#);"),
        ("p", "Cell p = new Cell(#);"),
        ("h", "(int -> int) h = m;"),
        ("hs", "(int -> int) hs[2]; hs[0] = m; hs[1] = k;"),
        ("", "%BODY"),
        ("", "print(\" \", @); } }"),
    ],
};
