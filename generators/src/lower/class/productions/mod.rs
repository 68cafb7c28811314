//! Small programs in the language itself, for all that portable programs cannot say.
//!
//! A theme decides which values and statements a production favours. The author then writes random
//! code a declaration or a statement at a time, and keeps each one that the model finds fit. Values
//! are folded into a sum as they are computed. The model shares nothing with the reference, and says
//! what the sum must be, so the production ends by asking whether it is.

mod code;
mod model;
mod syntax;

use crate::generate::Dice;
use crate::lower::text::{needed_by, put};
use crate::portable::{Name, Style};
use model::{Model, OBSERVABLE};
use syntax::{Block, Class, Expr, SUM, Stmt};

const CLASSES: &[&str] = &["Ka", "Kb", "Kc"];
const FIELDS: &[&str] = &["p", "f", "g", "q", "h"];
const METHODS: &[&str] = &["m", "f", "run"];

/// It holds a value on the way to the sum.
const SEEN: Name = Name::new("seen");

/// More would crowd out the portable code.
const MOST_IN_A_PROGRAM: u32 = 3;

/// The candidates that are tried for each declaration and statement.
const TRIES: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Number,
    Object,
}

fn field_kind(field: Name) -> Kind {
    if matches!(field.stem, "p" | "q") { Kind::Object } else { Kind::Number }
}

/// Percentages: of values that are objects, of literals that are not small integers, of statements
/// that are compound, and of productions that rescale a number or that compare two lists.
struct Theme {
    objects: usize,
    fractions: usize,
    blocks: usize,
    rescales: usize,
    chains: usize,
}

const THEMES: &[Theme] = {
    const NUMBERS: Theme = Theme { objects: 0, fractions: 90, blocks: 20, rescales: 0, chains: 0 };
    &[
        NUMBERS,
        Theme { rescales: 100, fractions: 50, blocks: 0, ..NUMBERS },
        Theme { fractions: 20, blocks: 70, ..NUMBERS },
        Theme { objects: 45, fractions: 25, blocks: 15, ..NUMBERS },
        Theme { objects: 35, fractions: 25, blocks: 55, ..NUMBERS },
        Theme { objects: 60, fractions: 40, blocks: 0, chains: 100, ..NUMBERS },
    ]
};

/// Each class that has a method of this name gives it these kinds.
struct Selector {
    name: Name,
    parameters: Vec<Kind>,
    result: Kind,
}

/// A block that sets a variable to 0.
pub(super) struct Production {
    pub(super) block: String,
    /// The classes that it needs.
    pub(super) classes: String,
}

struct Author<'a> {
    dice: Dice<'static>,
    theme: &'static Theme,
    /// The name and the fields of each class.
    shapes: &'a [(Name, Vec<Name>)],
    /// Those that may be called. A method calls only the ones before it, so calls end.
    selectors: &'a [Selector],
    scope: Vec<(Name, Kind)>,
    /// Whether the sum is in scope.
    observes: bool,
    /// The numbers that the variables hold.
    known: Vec<f64>,
}

impl Author<'_> {
    /// Adds to `main` the first candidate that the model accepts, if there is one.
    fn fit(
        &mut self,
        model: &mut Model,
        main: &mut Block,
        write: impl Fn(&mut Self) -> Option<Block>,
    ) {
        let outer = self.scope.len();
        for _ in 0..TRIES {
            if let Some(block) = write(self).filter(|it| model.accepts(it)) {
                main.defs.extend(block.defs);
                main.stmts.extend(block.stmts);
                self.known = self.scope.iter().filter_map(|it| model.number(it.0)).collect();
                return;
            }
            self.scope.truncate(outer);
        }
    }

    /// Some variables, some statements, and then what has become of each variable.
    fn main(&mut self, model: &mut Model) -> Block {
        let mut main = Block::default();
        let defs = |defs: Vec<(Name, Expr)>| Block { defs, stmts: Vec::new() };
        self.fit(model, &mut main, |_| {
            Some(defs([SUM, SEEN].map(|it| (it, Expr::Number(0.0))).into()))
        });
        for _ in 0..3 + self.dice.below(3) {
            self.fit(model, &mut main, |it| Some(defs(vec![it.def()?])));
        }
        if self.dice.percent(self.theme.chains) {
            self.fit(model, &mut main, Self::lists);
        }
        if self.dice.percent(self.theme.rescales) {
            self.fit(model, &mut main, |it| Some(vec![it.rescale()?].into()));
        }
        for _ in 0..1 + self.dice.below(3) {
            self.fit(model, &mut main, |it| Some(vec![it.stmt(2)?].into()));
        }
        if self.dice.percent(70) {
            self.fit(model, &mut main, |it| Some(code::observe(it.test()?).into()));
        }
        for (name, _) in self.visible() {
            let number = model.number(name);
            // A literal that nothing has changed says nothing.
            let is_literal =
                |it: &(Name, Expr)| matches!(it.1, Expr::Number(it) if Some(it) == number);
            if main.defs.iter().rfind(|it| it.0 == name).is_some_and(is_literal)
                && self.dice.percent(65)
            {
                continue;
            }
            self.fit(model, &mut main, |it| match number {
                Some(number) => Some(Self::observe_number(name, number).into()),
                None => it.observe_object(name).map(Block::from),
            });
        }
        main
    }

    /// Two lists of much the same objects, of any lengths, and whether they are equal.
    fn lists(&mut self) -> Option<Block> {
        let (object, heads) = (self.construct(0)?, ["u", "v"].map(Name::new));
        let mut stmts =
            heads.iter().map(|&it| self.chain(it, &object)).collect::<Option<Vec<_>>>()?;
        stmts.extend(code::observe(Expr::Equal(heads[0], heads[1])));
        self.scope.extend(heads.map(|it| (it, Kind::Object)));
        Some(Block { defs: heads.map(|it| (it, Expr::Number(0.0))).into(), stmts })
    }
}

/// Classes often have the fields of the one before, in the same order or another.
fn shapes(dice: &mut Dice, theme: &Theme, serial: u32) -> Vec<(Name, Vec<Name>)> {
    let mut fields = Vec::new();
    let count = if theme.objects > 0 { 1 + dice.below(CLASSES.len()) } else { 0 };
    let shape = |(at, &class): (usize, &&'static str)| {
        if at == 0 || dice.percent(30) {
            let skipped = usize::from(theme.chains == 0 && dice.percent(40));
            let count = dice.one_of(&[2, 2, 1, 3, 3, 4, 5, 0]).max(usize::from(theme.chains > 0));
            fields = FIELDS.iter().skip(skipped).take(count).map(|&it| Name::new(it)).collect();
        }
        if dice.percent(30) {
            fields.reverse();
        }
        (Name::new(class).numbered(serial), fields.clone())
    };
    CLASSES[..count].iter().enumerate().map(shape).collect()
}

fn selectors(dice: &mut Dice, theme: &Theme) -> Vec<Selector> {
    let count = dice.one_of(if theme.chains > 0 { &[0, 0, 0, 1] } else { &[1, 2, 2, 3] });
    let selector = |&name| {
        let count = dice.one_of(&[0, 1, 1, 2, 2, 3, 5]);
        let mut kind = || if dice.percent(25) { Kind::Object } else { Kind::Number };
        Selector {
            name: Name::new(name),
            result: kind(),
            parameters: (0..count).map(|_| kind()).collect(),
        }
    };
    METHODS[..count].iter().map(selector).collect()
}

/// The production that a style stands for, if any. It sets `result`. Each of a program's has a
/// `serial` of its own.
pub(super) fn produce(style: Style, result: Name, serial: u32) -> Option<Production> {
    (style != Style::default() && serial < MOST_IN_A_PROGRAM).then_some(())?;
    let mut dice = Dice::seeded(style.0.into());
    let theme = &THEMES[dice.below(THEMES.len())];
    let (shapes, selectors) = (shapes(&mut dice, theme, serial), selectors(&mut dice, theme));
    let (scope, known) = Default::default();
    let mut author =
        Author { dice, theme, shapes: &shapes, selectors: &[], scope, observes: false, known };
    let class = |(name, fields): &(Name, Vec<Name>)| {
        let methods = selectors.iter().enumerate().filter_map(|(at, selector)| {
            author.selectors = &selectors[..at];
            author.method(selector)
        });
        Class { name: *name, fields: fields.clone(), methods: methods.collect() }
    };
    let classes: Vec<Class> = shapes.iter().map(class).collect();
    (author.selectors, author.scope, author.observes) = (&selectors, Vec::new(), true);
    let mut model = Model::new(&classes);
    let mut main = author.main(&mut model);
    expect(&mut main, model.number(SUM)?, result)?;
    let mut block = String::new();
    put!(&mut block, main);
    let names: Vec<Name> = classes.iter().map(|it| it.name).collect();
    Some(Production {
        classes: needed_by(&block, &names, |at, text| put!(text, classes[at])),
        block,
    })
}

/// Compares the sum with what it must be. Halving is exact, and brings that within ±1000.
fn expect(main: &mut Block, sum: f64, result: Name) -> Option<()> {
    const FRACTION: f64 = 1.0 / 64.0;
    (sum == 0.0 || sum.abs() >= *OBSERVABLE.start()).then_some(())?;
    let (mut literal, mut stmts, by) = (sum, Vec::new(), Name::new("by"));
    while literal.abs() > 1000.0 {
        literal *= FRACTION;
        stmts.push(Stmt::Assign(SEEN, Expr::Divide(SEEN, by)));
    }
    if !stmts.is_empty() {
        main.defs.push((by, Expr::Number(FRACTION)));
    }
    main.stmts.push(Stmt::Assign(SEEN, Expr::Number(literal)));
    main.stmts.extend(stmts);
    main.stmts.push(Stmt::Assign(result, Expr::Equal(SUM, SEEN)));
    Some(())
}
