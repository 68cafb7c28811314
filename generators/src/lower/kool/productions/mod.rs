//! Small programs in KOOL itself, for all that portable programs cannot say.
//!
//! A theme decides which types and statements a production favours. The author then writes random
//! well-typed code a statement at a time, and keeps each one that the model finds fit. The model
//! shares nothing with the reference, and says what the code prints.

mod classes;
mod exprs;
mod literals;
mod model;
mod stmts;
mod syntax;
mod threads;

use super::code::Code;
use crate::generate::Dice;
use crate::lower::text::put;
use crate::portable::{Name, Operator, Style};
use model::Model;
use syntax::{Block, Classes, Expr, Stmt, Ty};

/// Some are the names of fields and methods too.
const VARIABLES: &[&str] = &["x", "y", "z", "w", "f", "u", "m"];
const COUNTERS: &[&str] = &["i", "j", "k", "l"];

/// The candidates that are tried for each statement.
const TRIES: usize = 6;

/// The characters in a statement that is still easy to read.
const LONGEST: usize = 400;

#[derive(Clone, Copy)]
enum Kind {
    Int,
    Bool,
    Text,
    Object,
    Array,
    Function,
}

struct Theme {
    /// The fewest classes and the most.
    classes: (i32, i32),
    /// The kinds of type, each as often as it is to be drawn.
    kinds: &'static [Kind],
    /// The percentage of literals that are large or escaped.
    wide: usize,
    /// The percentages of statements that are compound, and that catch, throw or return.
    blocks: usize,
    jumps: usize,
}

const NUMBERS: Theme = Theme {
    classes: (0, 0),
    kinds: &[Kind::Int, Kind::Int, Kind::Bool],
    wide: 70,
    blocks: 5,
    jumps: 0,
};

const THEMES: &[Theme] = {
    use Kind::*;
    const PLAIN: Theme = Theme { wide: 6, blocks: 10, ..NUMBERS };
    &[
        NUMBERS,
        NUMBERS,
        // Strings
        Theme { kinds: &[Text, Text, Text, Bool], wide: 85, ..NUMBERS },
        // Scopes, loops and conditions
        Theme { kinds: &[Int, Int, Bool, Text], blocks: 55, ..PLAIN },
        // Arrays
        Theme { kinds: &[Array, Array, Array, Int, Int, Bool, Text], ..PLAIN },
        Theme { classes: (1, 2), kinds: &[Array, Array, Array, Int, Object, Function], ..PLAIN },
        // Hiding, overriding and current classes
        Theme { classes: (2, 3), kinds: &[Object, Object, Int, Bool], ..PLAIN },
        Theme { classes: (3, 6), kinds: &[Object, Object, Int, Int, Text], ..PLAIN },
        // Method values
        Theme { classes: (1, 3), kinds: &[Function, Function, Object, Object, Int], ..PLAIN },
        Theme { classes: (1, 2), kinds: &[Function, Function, Function, Array, Int], ..PLAIN },
        // Exceptions and returns
        Theme { classes: (2, 3), kinds: &[Object, Int], jumps: 45, ..PLAIN },
        Theme {
            classes: (0, 1),
            kinds: &[Int, Int, Text, Bool, Array],
            blocks: 30,
            jumps: 35,
            ..PLAIN
        },
        Theme {
            classes: (1, 4),
            kinds: &[Object, Object, Int, Function],
            blocks: 25,
            jumps: 35,
            ..PLAIN
        },
    ]
};

/// A closed statement, which does the same each time that it runs.
pub(super) struct Production {
    pub(super) statement: String,
    /// The declarations that it needs.
    pub(super) classes: String,
    /// Whole lines.
    pub(super) output: String,
}

/// Whether code may call `read()`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Input {
    Closed,
    /// The code runs once, and is the first to read.
    Unread,
}

/// Where the code that is being written stands.
#[derive(Clone)]
struct Here {
    /// The class of `this`, and the rank and result type of the method.
    class: Option<Name>,
    rank: usize,
    result: Option<Ty>,
    /// How many of the classes may be instantiated.
    makes: usize,
    /// Any handler that an exception meets must be of its type, or both must be classes.
    thrown: Ty,
    in_try: bool,
    /// How deep expressions go.
    depth: i32,
}

struct Author<'a> {
    dice: Dice<'static>,
    theme: &'static Theme,
    classes: &'a Classes,
    quirks: bool,
    input: Input,
    /// A name of the type `void` hides others, and is not to be used.
    scope: Vec<(Name, Ty)>,
    here: Here,
}

impl<'a> Author<'a> {
    fn new(dice: &mut Dice, theme: &'static Theme, classes: &'a Classes, quirks: bool) -> Self {
        let here = Here {
            class: None,
            rank: usize::MAX,
            result: None,
            makes: classes.0.len(),
            thrown: Ty::Int,
            in_try: false,
            depth: 1,
        };
        let dice = Dice::seeded(dice.bits());
        Self { dice, theme, classes, quirks, input: Input::Closed, scope: Vec::new(), here }
    }

    fn variable(&self, name: Name) -> Option<&Ty> {
        self.scope.iter().rfind(|it| it.0 == name).map(|it| &it.1)
    }

    /// The first candidate that the model accepts, or nothing.
    fn fit(&mut self, model: &mut Model, write: impl Fn(&mut Self) -> Option<Block>) -> Block {
        let mut is_fit = |block: &Block| text(block).len() <= LONGEST && model.accepts(block);
        let mut candidate = || self.tentatively(|it| write(it).filter(&mut is_fit));
        (0..TRIES).find_map(|_| candidate()).unwrap_or_default()
    }

    /// Some variables, some statements, and then what has become of each variable. Each of these
    /// eight parts has dice of its own, so that the others stay as they are when it is left out.
    fn main(&mut self, model: &mut Model, is_kept: impl Fn(usize) -> bool) -> Block {
        let variables = self.dice.below(2) + usize::from(!self.classes.0.is_empty());
        let statements = 1 + self.dice.below(5);
        let seeds: [u64; 8] = std::array::from_fn(|_| self.dice.bits());
        let mut block = Block::new();
        for part in (0..variables).chain(2..2 + statements).chain([7]).filter(|&it| is_kept(it)) {
            self.dice = Dice::seeded(seeds[part]);
            block.extend(match part {
                0 | 1 => self.fit(model, Self::declarations),
                7 => self.show_variables(model),
                _ => self.fit(model, |it| it.stmt(2 + i32::from(it.theme.jumps > 0))),
            });
        }
        block
    }

    fn show_variables(&mut self, model: &mut Model) -> Block {
        let mut block = Block::new();
        for name in VARIABLES.iter().map(|&it| Name::new(it)) {
            let Some(ty) = self.variable(name).cloned() else { continue };
            for _ in 0..if matches!(ty, Ty::Class(_)) { 2 } else { 1 } {
                block.extend(self.fit(model, |it| it.show(Expr::Name(name), &ty)));
            }
        }
        block
    }
}

/// The production that an aside's bits stand for: the high half is its seed, and a zero among the
/// low hexadecimal digits leaves a part out. Each of a program's has a `serial` of its own.
pub(super) fn produce(bits: u64, quirks: bool, serial: u32) -> Production {
    let mut dice = Dice::seeded(bits >> 32);
    if dice.percent(13) {
        return threads::relay(dice, quirks, serial);
    }
    let theme = &THEMES[dice.below(THEMES.len())];
    let count = dice.between(theme.classes.0, theme.classes.1) as usize;
    let mut classes = classes::hierarchy(&mut dice, count, serial);
    for at in 0..count {
        classes.0[at].members = Author::new(&mut dice, theme, &classes, quirks).members(at);
    }
    let thrown = Author::new(&mut dice, theme, &classes, quirks).ty();
    for at in 0..count {
        let mut author = Author::new(&mut dice, theme, &classes, quirks);
        author.here.thrown = thrown.clone();
        classes.0[at].body = author.class_body(at);
    }
    let mut author = Author::new(&mut dice, theme, &classes, quirks);
    (author.here.thrown, author.here.depth) = (thrown, 2);
    let mut model = Model::new(&classes, quirks);
    let mut block = author.main(&mut model, |part| (bits >> (4 * part)) & 0xf != 0);
    let mut output = model.finish();
    if !output.is_empty() {
        block.push(Stmt::Print(vec![Expr::Text("\n".into(), "\\n".into())]));
        output.push('\n');
    }
    let statement = if block.is_empty() { String::new() } else { text(&block) };
    Production { classes: classes.needed_by(&statement), statement, output }
}

fn text(block: &Block) -> String {
    let mut text = String::new();
    put!(&mut text, *block);
    text
}

/// The same integer, by way of a random sum that comes to 0 and changes no variable.
pub(super) fn detour(number: Code, style: Style, input: Input) -> Code {
    let classes = Classes::default();
    let mut author = Author::new(&mut Dice::seeded(style.0.into()), &NUMBERS, &classes, false);
    author.input = input;
    let zero = (0..TRIES).find_map(|_| {
        let expr = author.expr(&Ty::Int, 2)?;
        let value = Model::new(&classes, false).integer(&expr)?;
        Some(Expr::binary(Operator::Subtract, expr, Expr::Int(value)).code())
    });
    zero.map(|zero| Code::binary(Operator::Add, &number, &zero)).unwrap_or(number)
}
