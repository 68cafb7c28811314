//! Detours: ways to hand an integer back unchanged through Java that portable programs lack.

use super::Lowerer;
use crate::portable::{Expr, Style};

/// The text before the integer and after it, and the classes that this needs.
type Detour = (&'static str, &'static str, &'static str);

/// A detour through the method `static int of(int n)` of a class with these other members.
macro_rules! through {
    ($class:literal, $body:literal $(, members $members:literal)? $(, beside $others:literal)?) => {
        (
            concat!($class, ".of("),
            ")",
            concat!("class ", $class, " {", $($members,)? "static int of(int n) {", $body, "}}", $($others)?),
        )
    };
}

pub(super) const BOX: &str = "class Box { int it; Box self = this; Box(int n) { it = n; } \
    int get() { return it; } static Box of(int n) { return new Box(n); } }";

const DETOURS: &[Detour] = &[
    ("~(-1 ^ ", ")", ""),
    ("((1 + ", ") << 32) - 1", ""),
    ("2147483647 + 2147483647 + 2 + ", "", ""),
    ("-7 / 2 + -7 % 2 + 4 + ", "", ""),
    ("(-8 >> 1) + (-1 >>> 30) + (6 & 3 | 1) - 2 + ", "", ""),
    ("(int) (", " / 2.0 * 2)", ""),
    ("'a' + ", " - (char) 97.5", ""),
    ("new int[][] {{0}, {1, ", "}}[1][1]", ""),
    ("new Box(", ").get()", BOX),
    ("Box.of(", ").self.get()", BOX),
    ("Box.of(", ").get()", BOX),
    through!(
        "Narrow",
        "char c = 'a'; c += 1; c++; int i = 5; i *= 0.5; double d = i; \
        return (\"\" + c + i + d).equals(\"c22.0\") ? n : n + 1;"
    ),
    through!(
        "Interned",
        "String s = \"a\"; return s + \"b\" != \"ab\" && \"a\" + \"b\" == \"ab\" ? n : n + 1;"
    ),
    through!(
        "Lazy",
        "boolean b = false && ++n > 0; b = true || n-- > 0 || --n > 0; int k = n--; return k;"
    ),
    through!(
        "Store",
        "Object[] a = new String[1]; try { a[0] = a; n++; } catch (ArrayStoreException e) {} return n;"
    ),
    through!(
        "Grid",
        "int k = 2; int[][] g = new int[k][k + 1]; g[0][1] = n; g[1][1] += 1; return g[0][1];"
    ),
    through!(
        "Negative",
        "try { int[][] g = new int[-1][2]; n++; } catch (NegativeArraySizeException e) {} return n;"
    ),
    through!("Nothing", "Object o = n == n ? null : \"\"; return o instanceof String ? n + 1 : n;"),
    through!(
        "Index",
        "int[] a = null; try { return a[n++]; } catch (NullPointerException e) { return n - 1; }"
    ),
    through!("Void", "Void v = null; try { v.it = n; n++; } catch (NullPointerException e) {} return n;", members "int it;"),
    through!(
        "Miscast",
        "Object o = \"\"; try { o = (Miscast) o; n++; } catch (ClassCastException e) {} return n;"
    ),
    through!("Shown", "return (\"\" + new Shown()).equals(\"it\") ? n : n + 1;",
        members "public String toString() { return \"it\"; }"),
    through!(
        "Message",
        "try { throw new Exception(\"a\"); } catch (Exception e) { return e.getMessage() == \"a\" ? n : n + 1; }"
    ),
    through!("Early", "return n + new Late().seen;", members "int seen = peek(); int peek() { return 1; }",
        beside "class Late extends Early { int it = 1; int peek() { return it; } }"),
    through!("Top", "return new Bottom().add(n);", members "int add(int n) { return n - 1; }",
        beside "class Middle extends Top { int add(int n) { return super.add(n + 1); } } class Bottom extends Middle {}"),
    through!("Upper", "return new Lower().add(n);", members "int it = 1;",
        beside "class Lower extends Upper { int add(int n) { super.it += n; return super.it - 1; } }"),
    through!("Chain", "return new Chain(n).it;",
        members "int it; Chain() { it = 1; } Chain(int n) { this(); it += n - 1; } { it++; }"),
    through!("Reset", "return new Reset(n).it;",
        members "int it = 1; Reset(int n) { this(n + 1, -1); } Reset(int n, int k) { it = n + k; }"),
    through!("Order", "new Second(); return n + seen - 12;", members "static int seen;",
        beside "class First { static { Order.seen = 1; } } class Second extends First { static { Order.seen = Order.seen * 10 + 2; } }"),
    through!("Retry", "for (int k = 0; k < 2; k++) try { new Broken(); } catch (LinkageError e) { n--; } return n + 2;",
        beside "class Broken { static int zero, ratio = 1 / zero; }"),
    through!("Shared", "Heir.it = n; Heir.it += 1; Shared s = new Heir(); s.it--; s.set(it); return s.it;",
        members "static int it; void set(int n) { it = n; }", beside "class Heir extends Shared {}"),
    through!("Single", "one = new Single(); one.it = n; return one.it + one.zero();",
        members "static Single one; int it; int zero() { return 0; }"),
    through!("Skip", "for (int k = 0; k < 2; k++, n--) { k++; continue; } return n + 1;"),
    through!(
        "Outer",
        "out: for (int k = 0; k < 2; k++) { for (int j = 0; j < 1; j++) continue out; n++; } \
        done: { for (int k = 0; k < 1; k++) break done; n++; } return n;"
    ),
    through!(
        "Wide",
        "try { try { throw new IllegalStateException(); } catch (RuntimeException e) { return n; } } \
        catch (IllegalStateException e) { return n + 1; }"
    ),
    through!(
        "Sibling",
        "try { try { throw null; } catch (NullPointerException e) { throw new Error(); } \
        catch (Error e) { n++; } } catch (Error e) {} return n;"
    ),
    through!("Cleanup", "while (true) try { break; } finally { n++; } return n - 1;"),
    through!("Swallow", "try { throw new Error(); } finally { return n; }"),
];

/// These give the integer back on a JVM, but not by the source's rules.
const DEPARTURES: &[Detour] = &[
    through!("Absent", "Absent a = null; try { return n + a.zero; } catch (NullPointerException e) { return n + 1; }",
        members "static int zero;"),
    through!("Secret", "return n + new Open().ask();", members "private int it() { return 0; } int ask() { return it(); }",
        beside "class Open extends Secret { int it() { return 1; } }"),
    through!("Named", "Named Other = new Named(); return n + Other.it;", members "int it;",
        beside "class Other { static int it = 1; }"),
    through!(
        "Unseen",
        "try { int[][] g = new int[0][-1]; n++; } catch (NegativeArraySizeException e) {} return n;"
    ),
    through!("Rounded", "double d = 0.1; return d++ == 0.1 ? n : n + 1;"),
    through!("Flag", "Flag f = new Dial(); return f.on ? n + 1 : n;", members "boolean on;",
        beside "class Dial extends Flag { int on; }"),
    through!(
        "Bounds",
        "int[] a = {}; try { a[0] += n++; } catch (ArrayIndexOutOfBoundsException e) {} return n;"
    ),
];

impl Lowerer<'_> {
    pub(super) fn detour(&mut self, operand: &Expr, mut style: Style) -> Option<()> {
        let departs = style.rarely(6) && self.quirks;
        let table = if departs { DEPARTURES } else { DETOURS };
        let (before, after, helper) = table[style.take(table.len())];
        self.departs |= departs;
        self.needs(helper);
        self.prefixed(before, operand)?;
        self.put(after);
        Some(())
    }
}
