//! Asides: small random programs in the CoreJava that portable programs seldom or never say.
//!
//! A production says what to declare and what to dwell on. The builder draws typed code of that
//! kind a statement at a time, and keeps each one that the model can answer.

mod build;
mod expr;
mod model;
mod tree;

use self::build::Builder;
use self::tree::{Type, Writer};
use super::Lowerer;
use crate::generate::Dice;

/// A kind of program. A count is the most that is drawn.
struct Production {
    /// The weights of operators, of blocks and assignments, of members, and of type tests.
    topics: [usize; 4],
    /// The types in play, besides the classes. One that is listed twice comes twice as often.
    types: &'static [Type],
    classes: usize,
    /// Of each class.
    fields: usize,
    /// Of the whole hierarchy.
    methods: usize,
    parameters: usize,
}

const PLAIN: Production = Production {
    topics: [12, 1, 0, 0],
    types: &[],
    classes: 0,
    fields: 0,
    methods: 0,
    parameters: 0,
};

const ANY: &[Type] =
    &[Type::Int, Type::Int, Type::Float, Type::Bool, Type::Void, Type::Bottom, Type::Object];

#[rustfmt::skip]
const PRODUCTIONS: &[Production] = &[
    // Trees of operators over boundary values.
    Production { types: &[Type::Int, Type::Bool], ..PLAIN },
    Production { types: &[Type::Float, Type::Bool], ..PLAIN },
    // Blocks that shadow, defaults, and assignments and loops inside operands.
    Production { topics: [3, 8, 0, 0], types: ANY, ..PLAIN },
    // Fields, parameters and results of every type.
    Production { topics: [1, 2, 8, 1], types: ANY, classes: 2, fields: 3, methods: 2, parameters: 5 },
    // Parameters that are assigned, tested and looped on.
    Production { topics: [1, 9, 9, 0], types: &[Type::Bool, Type::Bool, Type::Int], classes: 1, fields: 1, methods: 2, parameters: 3 },
    // Overrides, casts, type tests and joins in a deep hierarchy.
    Production { topics: [0, 2, 6, 4], types: &[Type::Int, Type::Object], classes: 7, fields: 1, methods: 2, parameters: 1 },
    Production { topics: [0, 3, 1, 8], types: &[Type::Bool, Type::Object], classes: 7, ..PLAIN },
];

impl Lowerer<'_> {
    /// The high half of the bits draws the program. A zero in the low half's `k`th nibble leaves
    /// out its `k`th statement, which is how an aside shrinks.
    pub(super) fn aside(&mut self, bits: u64) {
        let mut dice = Dice::seeded(bits >> 32);
        let production = &PRODUCTIONS[dice.below(PRODUCTIONS.len())];
        let serial = self.asides.len() as u32;
        let mut builder =
            Builder::new(dice, production, self.audience, serial, self.aside_variables);
        let (code, shown) = builder.program(|nth| bits >> (4 * (nth % 8)) & 0xf != 0);
        self.ill_typed |= builder.is_ill_typed;
        self.aside_variables = builder.variables;

        let (classes, is_graded) = (&builder.classes, self.audience.graded);
        Writer { classes, text: &mut self.text, is_graded }.braced(&code);
        let mut writer = Writer { classes, text: &mut self.aside_classes, is_graded };
        classes.0.iter().for_each(|class| writer.class(class));
        let mut lines = String::new();
        for value in shown {
            value.spell(&mut lines);
            lines.push('\n');
        }
        self.asides.push((bits, lines));
    }
}
