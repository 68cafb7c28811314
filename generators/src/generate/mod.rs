//! Writing a portable program, well typed by construction.
//!
//! A method calls only selectors older than its own, but for recursion on a counter, so programs
//! end. Each scope prints its variables before it closes, or adds them to an accumulator, so that
//! the answer depends on as much of the run as it can.

mod bodies;
mod boundaries;
mod calls;
mod control;
mod declarations;
mod dice;
mod expr;
mod literals;
mod objects;
mod observe;
mod places;
mod rings;
mod stmt;
mod stores;

pub(crate) use dice::Dice;

use crate::portable::{
    Block, ClassId, Expr, ExprKind, Feature, Features, FieldId, Name, Program, SelectorId, Stmt,
    StmtKind, Type, VarId,
};
use crate::recipe::Recipe;

/// Every array has at least this many elements, so that small indices are safe.
const SHORTEST_ARRAY: i32 = 2;

/// Only the innermost variables are chosen from, which keeps large programs linear to write.
const WINDOW: usize = 14;

pub(crate) fn program(dice: &mut Dice<'_>, recipe: Recipe, size: usize) -> Program {
    let features = recipe.features;
    let wraps = features.contains(Feature::Wrapping) && !features.contains(Feature::Wide);
    let mut builder = Builder {
        shape: Shape::draw(dice, size),
        dice,
        features,
        program: Program { wraps, ..Program::empty() },
        recent: 1,
        notes: Vec::new(),
        is_faulty: recipe.fault.is_some(),
        spent: 0,
        scope: Vec::with_capacity(16),
        here: Context::default(),
    };
    builder.declarations(size);
    builder.method_bodies(size);
    builder.main(size);
    builder.program
}

struct Builder<'d, 'b> {
    dice: &'d mut Dice<'b>,
    features: Features,
    shape: Shape,
    program: Program,
    /// The last integer literal, which others are often drawn near.
    recent: i64,
    /// One for each selector.
    notes: Vec<SelectorNote>,
    /// Whether a fault is to be planted in the program.
    is_faulty: bool,
    /// An estimate of the tokens written so far.
    spent: usize,
    scope: Vec<Local>,
    here: Context,
}

/// The one way, if any, in which a program's declarations are long.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Ordinary,
    Hierarchy,
    Traits,
    Fields,
    Parameters,
    Methods,
}

impl Shape {
    fn draw(dice: &mut Dice<'_>, size: usize) -> Self {
        use Shape::{Fields, Hierarchy, Methods, Parameters, Traits};
        match size >= 150 && dice.percent(45) {
            true => dice
                .one_of(&[Hierarchy, Hierarchy, Traits, Fields, Parameters, Parameters, Methods]),
            false => Self::Ordinary,
        }
    }
}

#[derive(Clone, Copy)]
struct SelectorNote {
    /// The class that introduces it. A selector that only names a function type has none.
    home: Option<ClassId>,
    /// Its first parameter counts down the depth.
    is_recursive: bool,
    is_called: bool,
}

#[derive(Clone, Copy)]
struct Local {
    var: VarId,
    ty: Type,
    is_writable: bool,
    /// By a later variable of the same name.
    hidden_by: Option<VarId>,
}

/// Where a scope leaves a trace of its variables.
#[derive(Clone, Copy, Default)]
enum Accumulator {
    #[default]
    None,
    Variable(VarId),
    /// A field of `this`.
    Field(FieldId),
}

/// What the code being written is inside of.
#[derive(Clone, Copy, Default)]
struct Context {
    this: Option<ClassId>,
    /// The method's selector and result.
    method: Option<(SelectorId, Type)>,
    /// Whether values are observed by printing them, and not through the accumulator.
    prints: bool,
    accumulator: Accumulator,
    /// In a constructor, where `this` is not whole yet.
    is_constructing: bool,
    /// Where [`Builder::spent`] is to stop.
    allowance: usize,
    nesting: u8,
    in_loop: bool,
    in_try: bool,
    /// In a worker: the variables in scope outside it, which it may only read.
    shared: Option<usize>,
}

/// One way to write a `T`: the feature that it needs, its weight, and its emitter, which gives
/// `None` where it does not apply.
type Production<A, T> = (Option<Feature>, u8, fn(&mut Builder<'_, '_>, A) -> Option<T>);

impl Builder<'_, '_> {
    fn has(&self, feature: Feature) -> bool {
        self.features.contains(feature)
    }

    /// Whether a feature is on, and comes up this time.
    fn sometimes(&mut self, feature: Feature, percent: usize) -> bool {
        self.has(feature) && self.dice.percent(percent)
    }

    /// Draws from the table by weight, a few times if need be.
    fn produce<A: Copy, T>(&mut self, table: &[Production<A, T>], argument: A) -> Option<T> {
        let features = self.features;
        let weight = |&(feature, weight, _): &Production<A, T>| {
            usize::from(weight)
                * usize::from(feature.is_none_or(|feature| features.contains(feature)))
        };
        let total = table.iter().map(weight).sum();
        (0..3).find_map(|_| {
            let mut left = self.dice.below(total);
            let (.., emit) = table
                .iter()
                .find(|row| left.checked_sub(weight(row)).map(|rest| left = rest).is_none())?;
            emit(self, argument)
        })
    }

    /// Runs `inside` in a changed context.
    fn within<T>(
        &mut self,
        change: impl FnOnce(&mut Context),
        inside: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.here;
        change(&mut self.here);
        let result = inside(self);
        self.here = outer;
        result
    }

    fn node(&mut self, kind: ExprKind, ty: Type) -> Expr {
        self.spent += 2;
        Expr { style: self.dice.style(), ..Expr::new(kind, ty) }
    }

    fn emit(&mut self, block: &mut Block, kind: StmtKind) {
        self.spent += 3;
        block.push(Stmt { style: self.dice.style(), ..Stmt::new(kind) });
    }

    /// Brings a new variable into scope. Its name comes from a small pool, so it may hide another.
    fn declare(&mut self, ty: Type, is_writable: bool) -> VarId {
        let name = Name::new(self.dice.one_of(Name::VARIABLES));
        self.declare_as(name, ty, is_writable)
    }

    fn declare_as(&mut self, name: Name, ty: Type, is_writable: bool) -> VarId {
        let var = self.program.add_variable(name, ty);
        for local in self.scope.iter_mut().rev().take(WINDOW) {
            if local.hidden_by.is_none() && self.program[local.var].name == name {
                local.hidden_by = Some(var);
            }
        }
        self.scope.push(Local { var, ty, is_writable, hidden_by: None });
        var
    }

    /// Like [`Self::declare`], with a name that hides nothing if one is free.
    fn declare_apart(&mut self, ty: Type, is_writable: bool) -> VarId {
        let taken = |stem: &str| {
            self.scope
                .iter()
                .rev()
                .take(WINDOW)
                .any(|local| self.program[local.var].name.stem == stem)
        };
        let free = Name::VARIABLES.iter().filter(|stem| !taken(stem));
        let name = Name::new(self.dice.pick(free).unwrap_or(&Name::VARIABLES[0]));
        self.declare_as(name, ty, is_writable)
    }

    /// Takes the variables from this position on out of scope.
    fn leave(&mut self, outer: usize) {
        let Some(first) = self.scope.get(outer).map(|local| local.var) else { return };
        self.scope.truncate(outer);
        for local in self.scope.iter_mut().rev().take(WINDOW) {
            local.hidden_by = local.hidden_by.filter(|&inner| inner < first);
        }
    }

    /// A visible variable that passes the test.
    fn local(&mut self, test: impl Fn(&Program, &Local) -> bool + Copy) -> Option<VarId> {
        let window = &self.scope[self.scope.len().saturating_sub(WINDOW)..];
        let fitting =
            window.iter().filter(|local| local.hidden_by.is_none() && test(&self.program, local));
        self.dice.pick(fitting).map(|local| local.var)
    }

    fn read(&mut self, var: VarId) -> Expr {
        let Expr { kind, ty, .. } = self.program.read(var);
        self.node(kind, ty)
    }
}
