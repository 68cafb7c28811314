//! Small programs in the language itself, for all that portable programs cannot say.
//!
//! A theme decides which types and constructs a production favours. The author then writes random
//! well-typed code an item at a time, and keeps each one that the model finds fit. Values are
//! folded into a sum as they are computed. The model shares nothing with the reference, and says
//! what the sum must be, so the production takes that away and is worth 0.

mod declarations;
mod exprs;
mod model;
mod syntax;

use crate::generate::Dice;
use crate::lower::text::put;
use crate::portable::{Name, Operator, Style};
use model::Model;
use syntax::{Expr, INIT, Mutability, Spelling, Table, Ty};

/// One is the name of a field too.
const VARIABLES: &[&str] = &["x", "y", "z", "u", "f"];
const THIS: Name = Name::new("this");

/// More would crowd out the portable code.
const MOST_IN_A_PROGRAM: u32 = 3;

/// It keeps each item, and each method, small.
const EFFORT: u32 = 24;

/// The candidates that are tried for each item.
const TRIES: usize = 6;

#[derive(Clone, Copy)]
enum Kind {
    Int,
    Bool,
    Any,
    Object,
    Function,
}

struct Theme {
    /// The fewest classes and traits, and the most.
    declarations: (i32, i32),
    /// The kinds of type, each as often as it is to be drawn.
    kinds: &'static [Kind],
    /// The percentage of literals that are large.
    wide: usize,
    /// The percentage of expressions that are blocks or conditionals.
    blocks: usize,
    /// The percentage of operands that leave a mark in the sum when they are evaluated.
    marks: usize,
}

const THEMES: &[Theme] = {
    use Kind::*;
    const NUMBERS: Theme =
        Theme { declarations: (0, 0), kinds: &[Int, Int, Bool], wide: 70, blocks: 0, marks: 0 };
    const PLAIN: Theme = Theme { wide: 8, blocks: 12, ..NUMBERS };
    &[
        NUMBERS,
        NUMBERS,
        // Scopes, cells and the order of effects
        Theme { blocks: 45, ..PLAIN },
        Theme { declarations: (1, 2), kinds: &[Object, Int, Int, Function], marks: 70, ..PLAIN },
        // Equality across kinds
        Theme { declarations: (0, 1), kinds: &[Any, Any, Bool, Bool, Object, Function], ..PLAIN },
        // Closures
        Theme { kinds: &[Function, Function, Int], blocks: 20, ..PLAIN },
        Theme { declarations: (1, 2), kinds: &[Function, Object, Int], ..PLAIN },
        // Hierarchies
        Theme { declarations: (2, 4), kinds: &[Object, Object, Int, Bool], ..PLAIN },
        Theme { declarations: (4, 7), kinds: &[Object, Object, Object, Int], blocks: 5, ..PLAIN },
    ]
};

/// A closed expression that is worth 0.
pub(super) struct Production {
    pub(super) zero: String,
    /// The classes and traits that it needs.
    pub(super) declarations: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Value,
    Cell,
    /// A cell that only its loop stores to.
    Counter,
    /// The cell that values are folded into. It is the first variable, outside methods.
    Sum,
}

struct Variable {
    name: Name,
    ty: Ty,
    role: Role,
}

struct Author<'t> {
    dice: Dice<'static>,
    theme: &'static Theme,
    table: &'t Table,
    /// The machine's stack, bottom first.
    scope: Vec<Variable>,
    /// How many of the methods may be called, and how many of the declarations instantiated.
    callable: usize,
    makes: usize,
    /// The fields that may be loaded.
    readable: Vec<Name>,
    /// The expressions still to be tried before all are as plain as can be.
    effort: u32,
}

impl<'t> Author<'t> {
    fn new(dice: &mut Dice, theme: &'static Theme, table: &'t Table) -> Self {
        Self {
            dice: Dice::seeded(dice.bits()),
            theme,
            table,
            scope: Vec::new(),
            callable: table.methods.len(),
            makes: table.declarations.len(),
            effort: EFFORT,
            readable: table.fields.iter().map(|it| it.0).collect(),
        }
    }

    fn bind(&mut self, name: Name, ty: Ty, role: Role) {
        self.scope.push(Variable { name, ty, role });
    }

    /// A variable by its name, or by its index, which reaches a hidden one too.
    fn variable(&mut self, at: usize) -> Expr {
        let (name, above) = (self.scope[at].name, &self.scope[at + 1..]);
        let is_named = above.iter().all(|it| it.name != name) && !self.dice.percent(8);
        Expr::Variable(above.len(), if is_named { Spelling::Name(name) } else { Spelling::Index })
    }

    fn content(&mut self, at: usize) -> Expr {
        let variable = self.variable(at);
        if self.scope[at].role == Role::Value { variable } else { variable.load() }
    }

    fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        let written = write(self);
        self.scope.truncate(outer);
        written
    }

    /// If nothing is written, nothing has been declared.
    fn tentatively<T>(&mut self, write: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let outer = self.scope.len();
        let written = write(self);
        if written.is_none() {
            self.scope.truncate(outer);
        }
        written
    }

    /// The first candidate that the model accepts, or nothing.
    fn fit(
        &mut self,
        model: &mut Model,
        write: impl Fn(&mut Self) -> Option<Vec<Expr>>,
    ) -> Vec<Expr> {
        let mut candidate = || {
            self.effort = EFFORT;
            self.tentatively(|it| write(it).filter(|it| model.accepts(it)))
        };
        (0..TRIES).find_map(|_| candidate()).unwrap_or_default()
    }

    /// Some locals, some items, and then what has become of each local.
    fn main(&mut self, model: &mut Model) -> Option<Expr> {
        let sum = Name::new("sum");
        self.bind(sum, Ty::Int, Role::Sum);
        let start = Expr::Local(Mutability::Var, sum, None, Some(Box::new(Expr::Int(0))));
        let mut items = self.fit(model, |_| Some(vec![start.clone()]));
        for _ in 0..1 + self.dice.below(2) {
            items.extend(self.fit(model, |it| it.local(1)));
        }
        for _ in 0..1 + self.dice.below(3) {
            items.extend(self.fit(model, |it| it.item(2)));
        }
        for at in 1..self.scope.len() {
            let ty = self.scope[at].ty.clone();
            for _ in 0..if matches!(ty, Ty::Declared(_) | Ty::Function(_)) { 2 } else { 1 } {
                items.extend(self.fit(model, |it| {
                    let value = it.content(at);
                    it.observe(value, &ty).map(|it| vec![it])
                }));
            }
        }
        let sum = self.content(0);
        let expected = Expr::Int(model.integer(&sum)?);
        items.push(Expr::binary(Operator::Subtract, sum, expected));
        Some(Expr::Block(items))
    }
}

/// The production that a style stands for, if any. Each of a program's has a `serial` of its own.
pub(super) fn produce(style: Style, quirks: bool, serial: u32) -> Option<Production> {
    (style != Style::default() && serial < MOST_IN_A_PROGRAM).then_some(())?;
    let mut dice = Dice::seeded(style.0.into());
    let theme = &THEMES[dice.below(THEMES.len())];
    let mut table = declarations::table(&mut dice, theme, quirks, serial);
    for at in 0..table.declarations.len() {
        let bodies = table.declarations[at].methods.iter().map(|(name, signature)| {
            let mut author = Author::new(&mut dice, theme, &table);
            author.readable.retain(|_| *name != INIT);
            author.method(at, *name, signature)
        });
        table.declarations[at].bodies = bodies.collect();
    }
    let main = Author::new(&mut dice, theme, &table).main(&mut Model::new(&table, quirks))?;
    let mut zero = String::new();
    put!(&mut zero, main);
    Some(Production { declarations: table.needed_by(&zero), zero })
}
