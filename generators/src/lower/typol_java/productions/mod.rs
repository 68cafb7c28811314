//! Asides: small random programs in the Java that portable programs lack.
//!
//! A production says what kinds of class to declare and what to do with them. The builder draws a
//! typed program of that kind a statement at a time, and keeps each one that the model can answer.

mod build;
mod decimal;
mod library;
mod model;
mod table;
#[cfg(test)]
mod tests;
mod tree;
mod value;
mod write;

use self::Topic::*;
use self::build::Builder;
use super::Lowerer;
use crate::generate::Dice;
use crate::lower::Audience;
use crate::portable::{Name, Stmt, StmtKind};

/// A group of the builder's expressions and statements.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Topic {
    Operators,
    /// One operator on every pair from two lists of values.
    Grids,
    /// Runs of doubles, for their text.
    Decimals,
    Strings,
    Stores,
    Fields,
    Arrays,
    Calls,
    Objects,
    /// Casts, `instanceof` and identity.
    Types,
    Library,
    /// Operands that show when they are evaluated.
    Order,
    Branches,
    Jumps,
    Exceptions,
}

/// A kind of program. A count is the most that is drawn, and a chance is in percent.
#[derive(Clone, Copy)]
struct Production {
    weight: usize,
    /// What it dwells on, and how much. Every other topic has a weight of 1.
    topics: &'static [(Topic, usize)],
    statements: usize,
    /// How deep expressions, and statements, nest.
    depth: i32,
    nesting: i32,
    /// The primitive types and `String` in play.
    value_types: usize,
    dimensions: usize,
    classes: usize,
    /// Of each class.
    fields: usize,
    constructors: usize,
    block_chance: usize,
    /// Of the whole hierarchy.
    method_names: usize,
    overloads: usize,
    parameters: usize,
    /// The statements of a body, besides the one that says that it runs.
    body: usize,
    static_chance: usize,
    throwable_chance: usize,
    /// The chance that a class overrides each of the library's methods.
    override_chance: usize,
}

const PLAIN: Production = Production {
    weight: 8,
    topics: &[],
    statements: 5,
    depth: 2,
    nesting: 1,
    value_types: 2,
    dimensions: 0,
    classes: 0,
    fields: 0,
    constructors: 0,
    block_chance: 0,
    method_names: 0,
    overloads: 1,
    parameters: 2,
    body: 0,
    static_chance: 25,
    throwable_chance: 0,
    override_chance: 0,
};

#[rustfmt::skip]
const PRODUCTIONS: &[Production] = &[
    // Trees of operators over boundary values.
    Production { topics: &[(Operators, 80), (Order, 6), (Stores, 6)], depth: 3, value_types: 3, ..PLAIN },
    Production { topics: &[(Grids, 200)], weight: 12, statements: 2, value_types: 3, ..PLAIN },
    Production { topics: &[(Decimals, 200)], statements: 2, ..PLAIN },
    // Concatenation, interning and the methods of strings.
    Production { topics: &[(Strings, 60), (Library, 20), (Types, 8), (Stores, 8)], weight: 6, ..PLAIN },
    // Every kind of store, on every kind of place.
    Production {
        topics: &[(Stores, 60), (Fields, 12), (Arrays, 8), (Calls, 10), (Order, 10), (Operators, 6)],
        weight: 10, dimensions: 1, classes: 2, fields: 3, method_names: 1, body: 2, static_chance: 40,
        ..PLAIN
    },
    // Arrays of values, and covariant ones of objects.
    Production {
        topics: &[(Arrays, 50), (Stores, 25), (Order, 14), (Types, 8)],
        dimensions: 3, value_types: 1, ..PLAIN
    },
    Production {
        topics: &[(Arrays, 30), (Stores, 30), (Types, 30), (Order, 6), (Objects, 4)],
        dimensions: 2, value_types: 1, classes: 3, ..PLAIN
    },
    // When classes are initialised, and what follows if that fails.
    Production {
        topics: &[(Fields, 30), (Stores, 20), (Calls, 14), (Objects, 12), (Order, 14), (Exceptions, 8)],
        depth: 1, value_types: 1, classes: 3, fields: 2, block_chance: 60, method_names: 1, body: 1,
        static_chance: 85, ..PLAIN
    },
    // The same, against the order of a `new`'s and a call's arguments.
    Production {
        topics: &[(Objects, 50), (Order, 50), (Calls, 20)],
        weight: 4, statements: 2, value_types: 1, classes: 2, constructors: 1, block_chance: 90,
        method_names: 1, static_chance: 95, ..PLAIN
    },
    // Chains of constructors and initialisers, with calls in them.
    Production {
        topics: &[(Objects, 40), (Fields, 14), (Calls, 14), (Stores, 10), (Order, 8)],
        statements: 3, depth: 1, classes: 3, fields: 2, constructors: 3, block_chance: 40,
        method_names: 1, body: 1, static_chance: 8, ..PLAIN
    },
    // Overloads that compete.
    Production {
        topics: &[(Calls, 120)],
        depth: 1, value_types: 4, dimensions: 1, classes: 3, method_names: 1, overloads: 5,
        parameters: 3, static_chance: 40, ..PLAIN
    },
    // Inherited, overridden, private and static members, down a deep hierarchy.
    Production {
        topics: &[(Calls, 60), (Fields, 20), (Types, 12), (Stores, 10)],
        depth: 1, value_types: 2, classes: 6, fields: 1, method_names: 3, parameters: 1, body: 1,
        ..PLAIN
    },
    // Long lists of arguments, and calls among them.
    Production {
        topics: &[(Calls, 60), (Order, 20), (Stores, 12), (Objects, 10)],
        weight: 4, statements: 3, value_types: 3, classes: 1, constructors: 1, method_names: 2,
        parameters: 6, body: 1, ..PLAIN
    },
    // Jumps and exceptions out of nested loops and handlers, with and without methods between.
    Production {
        topics: &[(Branches, 30), (Jumps, 50), (Exceptions, 50)],
        statements: 2, depth: 1, nesting: 3, value_types: 1, ..PLAIN
    },
    Production {
        topics: &[(Branches, 16), (Jumps, 40), (Exceptions, 50), (Calls, 30), (Stores, 10)],
        statements: 2, depth: 1, nesting: 2, value_types: 1, classes: 2, method_names: 2,
        parameters: 1, body: 2, static_chance: 70, throwable_chance: 50, ..PLAIN
    },
    // What the library makes of objects and exceptions, with their own methods or without.
    Production {
        topics: &[(Library, 50), (Strings, 20), (Types, 20), (Objects, 10), (Exceptions, 6)],
        weight: 10, depth: 1, value_types: 1, classes: 2, constructors: 1, parameters: 1,
        throwable_chance: 55, override_chance: 40, ..PLAIN
    },
];

struct Aside {
    statement: String,
    classes: String,
    output: String,
    departs: bool,
}

impl Aside {
    /// The high half of the bits draws the program. A zero in the low half's `k`th nibble leaves
    /// out its `k`th statement, which is how an aside shrinks.
    fn new(bits: u64, audience: Audience, serial: u32, may_recur: bool) -> Self {
        let mut dice = Dice::seeded(bits >> 32);
        let production = build::weighted(&mut dice, PRODUCTIONS, |production| production.weight);
        let builder = Builder::new(dice, *production, audience, serial);
        let (table, block, state) = builder.program(|nth| bits >> (4 * (nth % 8)) & 0xf != 0);
        let log = Name::new("Log").numbered(serial);
        let (statement, classes) = write::text(&table, &block, log, may_recur);
        Self { statement, classes, output: state.output, departs: state.departs }
    }
}

impl Lowerer<'_> {
    /// Classes are initialised only once, so an aside that may be reached again skips later runs.
    pub(super) fn aside(&mut self, bits: u64) {
        let is_this = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Aside(own) if own == bits);
        let mut copies = 0;
        self.program.each_stmt(&mut |stmt| copies += usize::from(is_this(stmt)));
        let may_recur = copies > 1 || !self.program.main.block.iter().any(is_this);
        let serial = self.asides.iter().take_while(|(own, _)| *own != bits).count();
        let aside = Aside::new(bits, self.audience, serial as u32, may_recur);
        self.put(&aside.statement);
        if serial == self.asides.len() {
            self.aside_classes.push_str(&aside.classes);
            self.asides.push((bits, aside.output));
            self.departs |= aside.departs;
        }
    }
}
