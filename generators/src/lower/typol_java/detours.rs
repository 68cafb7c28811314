//! Detours: ways to hand an integer back unchanged through Java that portable programs lack.
//!
//! A detour is a few statements that leave the variable `u` as it was. Each tests one thing, so
//! that a counterexample made from it is short.

use super::Lowerer;
use crate::lower::text::put;
use crate::portable::{Expr, ExprKind, Style};

/// A name for the method that holds the statements, the statements, and the classes they need.
pub(super) type Detour = (&'static str, &'static str, &'static str);

pub(super) const BOX: &str = "class Box { int it; Box self = this; Box(int n) { it = n; } \
    int get() { return it; } static Box of(int n) { return new Box(n); } }";
const CELL: &str = "class Cell { int it; static int all; void take(int n) {} }";

#[rustfmt::skip]
const DETOURS: &[Detour] = &[
    ("bits", "u = ~(-1 ^ u) + (-8 >> 1) + (-1 >>> 30) + (6 & 3 | 1) - 2;", ""),
    ("shift", "u += (1 << 32) - 1;", ""),
    ("wrap", "u += 2147483647 + 2147483647 + 2;", ""),
    ("truncate", "u += -7 / 2 + -7 % 2 + 4;", ""),
    ("halve", "u = (int) (u / 2.0 * 2) + 'a' - (char) 97.5;", ""),
    ("narrow", "char c = 'a'; c++; if (!(\"\" + c).equals(\"b\")) u++;", ""),
    ("widen", "double d = u; int k = 5; k *= 0.5; u = (int) (d + k * 2 - 4);", ""),
    ("intern", "String s = \"a\"; if (s + \"b\" == \"ab\" || \"a\" + \"b\" != \"ab\") u++;", ""),
    ("lazy", "if (false && ++u > 0 || true || ++u > 0) u = u--;", ""),
    ("nothing", "Object o = u == u ? null : \"\"; if (o instanceof String) u++;", ""),
    ("nest", "u = new int[][] {{0}, {1, u}}[1][1];", ""),
    ("grid", "int k = 2; int[][] g = new int[k][k]; g[0][1] = u; g[1][1] += 1; u = g[0][1];", ""),
    ("store", "Object[] g = new String[1]; try { g[0] = g; u++; } catch (ArrayStoreException e) {}", ""),
    ("negative", "try { u += new int[-1][2].length + 1; } catch (NegativeArraySizeException e) {}", ""),
    ("index", "int[] g = null; try { u = g[u++]; } catch (NullPointerException e) { u--; }", ""),
    ("lost", "Cell c = null; try { c.it = u; u++; } catch (NullPointerException e) {}", CELL),
    ("miscast", "Object o = \"\"; try { o = (Main) o; u++; } catch (ClassCastException e) {}", ""),
    ("fresh", "u = new Box(u).get();", BOX),
    ("chain", "u = Box.of(Box.of(u).get()).self.get();", BOX),
    ("show", "if (!(\"\" + new Shown()).equals(\"it\")) u++;",
        "class Shown { public String toString() { return \"it\"; } }"),
    ("message", "try { throw new Exception(\"a\"); } catch (Exception e) { if (e.getMessage() != \"a\") u++; }", ""),
    ("early", "u += new Late().seen;",
        "class Early { int seen = peek(); int peek() { return 1; } } \
         class Late extends Early { int it = 1; int peek() { return it; } }"),
    ("above", "u += new Bottom().ask();",
        "class Top { int k; int ask() { return 0; } } \
         class Middle extends Top { int ask() { return k++ > 0 ? 1 : super.ask(); } } \
         class Bottom extends Middle {}"),
    ("upper", "u = new Lower().add(u);",
        "class Upper { int it; } class Lower extends Upper { int add(int n) { return super.it += n; } }"),
    ("relay", "u = new Relay(u).it;",
        "class Relay { int it = 1; Relay() { this(0, -1); } Relay(int n) { this(); it += n; } \
         Relay(int n, int k) { it += k; } }"),
    ("order", "u += Second.it - 1;",
        "class Log { static int it; } class First { static { Log.it = 1; } } \
         class Second extends First { static int it = Log.it; }"),
    ("retry", "for (int k = 0; k < 2; k++) try { new Broken(); } catch (LinkageError e) { u--; } u += 2;",
        "class Broken { static int zero, ratio = 1 / zero; }"),
    ("share", "Heir.it = u; Heir.it += 1; Shared s = new Heir(); s.it--; s.keep(); u = s.it;",
        "class Shared { static int it; void keep() { it = it; } } class Heir extends Shared {}"),
    ("single", "u += Single.ask();",
        "class Single { static int[] one = {}; static int ask() { return one.length; } }"),
    ("skip", "for (int k = 0; k++ < 1; u--) continue; u++;", ""),
    ("wide", "try { throw new IllegalStateException(); } catch (RuntimeException e) {}", ""),
    ("sibling", "try { try { throw null; } catch (NullPointerException e) { throw new Error(); } \
        catch (Error e) { u++; } } catch (Error e) {}", ""),
    ("cleanup", "while (true) try { break; } finally { u++; } u--;", ""),
    ("swallow", "while (true) try { throw new Error(); } finally { break; }", ""),
];

/// These leave `u` as it was on a JVM, but not by the source's rules.
#[rustfmt::skip]
const DEPARTURES: &[Detour] = &[
    ("bounds", "int[] g = {}; try { g[0] += u++; } catch (ArrayIndexOutOfBoundsException e) {}", ""),
    ("nullStore", "Cell c = null; try { c.it = u++; } catch (NullPointerException e) { u--; }", CELL),
    ("nullCall", "Cell c = null; try { c.take(u++); } catch (NullPointerException e) { u--; }", CELL),
    ("nullStatic", "Cell c = null; u += c.all;", CELL),
    ("secret", "u += new Open().ask();",
        "class Secret { private int it() { return 0; } int ask() { return it(); } } \
         class Open extends Secret { int it() { return 1; } }"),
    ("obscure", "int[] Ruler = {}; u += Ruler.length;", "class Ruler { static int length = 1; }"),
    ("unseen", "try { u += new int[0][-1].length + 1; } catch (NegativeArraySizeException e) {}", ""),
    ("round", "double d = 0.1; if (d++ != 0.1) u++;", ""),
    ("confuse", "Flag g = new Dial(); if (g.on) u++;",
        "class Flag { boolean on; } class Dial extends Flag { int on; }"),
];

impl Lowerer<'_> {
    /// Programs have few detours, so each takes two ways, one after the other.
    fn ways(&mut self, mut style: Style) -> [&'static Detour; 2] {
        [(); 2].map(|()| {
            let departs = style.rarely(4) && self.quirks;
            let table = if departs { DEPARTURES } else { DETOURS };
            let way = &table[style.take(table.len())];
            self.departs |= departs;
            self.needs(way.2);
            way
        })
    }

    /// Calls methods of `Main` that hold the statements.
    pub(super) fn detour(&mut self, operand: &Expr, style: Style) -> Option<()> {
        for way in self.ways(style) {
            put!(&mut self.text, if self.class.is_some() { "Main." } else { "" }, way.0, "(");
            if !self.methods.contains(&way) {
                self.methods.push(way);
            }
        }
        self.around("", operand, "))")
    }

    /// Shrinking leaves a detour here, where its statements need no method.
    pub(super) fn print_checksum(&mut self, checksum: &Expr) -> Option<()> {
        let ExprKind::Detour(operand) = &checksum.kind else {
            return self.around("System.out.println(", checksum, ");");
        };
        self.around("int u=", operand, ";")?;
        for way in self.ways(checksum.style) {
            put!(&mut self.text, "{", way.1, "}");
        }
        self.put("System.out.println(u);");
        Some(())
    }

    pub(super) fn detour_methods(&self) -> String {
        let mut text = String::new();
        for &&(name, statements, _) in &self.methods {
            put!(&mut text, "static int ", name, "(int u){", statements, "return u;}");
        }
        text
    }
}
