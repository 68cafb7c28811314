//! Ways round through the constructs that portable programs lack.
//!
//! In each text, `#` is an integer variable, which ends with the value that it started with. Each
//! is race-free and indifferent to the order of evaluation, prints nothing, and locks only what it
//! has made, so it can run on any thread.

use super::Lowerer;
use super::code::Code;
use super::library;
use crate::portable::Style;

const DETOURS: &[&str] = &[
    // Operators
    "# = ++# - 1;",
    "# = (# + 1) * 4294967296 * 4294967296 / 18446744073709551616 - 1;",
    "int u = -7; # = # + u / 2 - u % 2 + 2;",
    "string u = \"a\"; if (u + \"b\" != \"ab\" || !(u == \"\\x61\")) { ++#; }",
    "if (# < # && ++# > 0) {} if (# >= # || ++# <= 0) {}",
    // Variables and arrays
    "int u = #; { int u = # + 1; } # = u;",
    "int u[2, 3], v = 1; u[v, 2] = #; u[0][2] = 0; # = u[1, 2] + sizeOf(u[0]) - 3;",
    // Current classes
    "Base u = new Mid(#); # = u.it;",
    "Mid u = new Mid(#); # = ((Base) u).it;",
    "Base u = new Mid(0); u.it = #; # = ((Mid) u).old();",
    "# = (new Maker().plain(#)).it;",
    "Base u = new Mid(#); if (!(u instanceOf Mid && u instanceOf Base) || u instanceOf Main) { ++#; }",
    // `super`
    "# = new Top(#).old();",
    "# = new Top(#).under();",
    // Method values
    "Base u = new Mid(#); void -> int v = u.get; # = v() + u.get() - # - 1;",
    "Base u = new Base(0); u.get = new Base(#).get; # = u.get();",
    "(void -> int) u[1]; u[0] = new Base(#).get; # = u[0]();",
    "# = new Maker().getter(#)();",
    "Mid -> Base u = new Maker().copy; # = (u(new Mid(#))).it;",
    // Exceptions
    "try { throw # + 1; } catch (int u) { # = u - 1; }",
    "try { throw new Mid(#); } catch (Base u) { # = u.it; }",
    "Base u = new Mid(#); try { try { throw u; } catch (Mid v) { ++#; } } catch (Base v) {}",
    "# = new Risk(#).guard(new Risk(# + 1));",
    // Threads
    "join spawn { ++#; }; # = # - 1;",
    "int u; spawn { u = # + 1; }; # = u - 1;",
    "int u[0]; spawn { ++#; rendezvous u; }; rendezvous u; # = # - 1;",
    "int u[0]; acquire u; acquire u; release u; int v = spawn { acquire u; ++#; }; # = # - 1; \
     release u; join v; acquire u; release u;",
];

/// These give the integer back only because KOOL does not do what a reader would expect.
const QUIRKS: &[&str] = &[
    "Plain u = new Fancy(); if (u.me() == u) { ++#; }",
    "Fancy u = new Fancy(); Plain v = u; acquire u; join spawn { acquire v; }; release u;",
    "if (new Tip().whole()) { ++#; }",
    "int v = 0; for (int u = 0; u + v < 2; ++u) { ++v; int u = 0; } # = # + v - 2;",
];

impl Lowerer<'_> {
    pub(super) fn detour(&mut self, number: &Code, style: &mut Style) {
        let table = if self.quirks && style.rarely(4) { QUIRKS } else { DETOURS };
        let detour = table[style.take(table.len())];
        self.has_detours = true;
        self.spawns |= detour.contains("spawn");
        self.insert(detour, number);
    }

    /// Adds the statements as a block, with `number` for each `#`.
    pub(super) fn insert(&mut self, statements: &str, number: &Code) {
        self.helpers |= library::named_in(statements);
        self.text.extend(["{ ", &statements.replace('#', &number.text), " } "]);
    }
}
