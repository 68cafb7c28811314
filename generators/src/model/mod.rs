//! A big-step evaluator of portable programs, which shares nothing with the five machines.
//!
//! It is also the judge of what the generator cannot promise by construction. A run that
//! races, goes on too long or lets an exception escape makes the program unfit.

mod answer;
mod expr;
mod fault;
mod operators;
mod stmt;

pub(crate) use answer::{Answer, Shown};
pub(crate) use operators::exact;

use crate::portable::{ClassId, Feature, Features, Field, Program, SelectorId, Start, Trap, VarId};

/// Expressions and loop turns that any program may take, and that each variable adds.
const FUEL: usize = 4_000;
const FUEL_PER_VARIABLE: usize = 100;
/// What a detour or an aside costs, since its lowering writes much more than one expression.
const EXCURSION: usize = 20;
const DEEPEST_CALL: usize = 40;

/// The answer and the features that only a run shows, or `None` if the program is unfit.
pub(crate) fn evaluate(program: &Program) -> Option<(Answer, Features)> {
    let start = |field: &Field| match field.start {
        Start::Constant(value) => Value::Int(value.into()),
        _ => Value::Void,
    };
    let mut model = Model {
        program,
        locals: vec![Local { value: Value::Void, depth: 0 }; program.variables.len()],
        hidden: Vec::new(),
        statics: program.fields.iter().map(start).collect(),
        cells: Vec::new(),
        texts: Vec::new(),
        activation: None,
        calls: 0,
        handlers: 0,
        worker: None,
        fuel: FUEL + FUEL_PER_VARIABLE * program.variables.len(),
        objects: Vec::new(),
        trace: Vec::new(),
        shown: Features::empty(),
    };
    let result = match model.body(&program.main) {
        Ok(result) => Some(result),
        Err(Abrupt::Fault) => None,
        Err(_) => return None,
    };
    let shown = model.shown;
    Some((model.answer(result), shown))
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Value {
    Int(i128),
    Bool(bool),
    Real(f64),
    /// An index into `texts`.
    Text(usize),
    Void,
    Null,
    Object(Object),
    Array {
        first: u32,
        length: u32,
    },
    /// An object, the class from which to look the selector up, and the selector.
    Method(Object, ClassId, SelectorId),
}

/// Its fields are the cells from `first` on. One spare cell gives every object its own address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Object {
    class: ClassId,
    first: u32,
}

#[derive(Clone, Copy)]
struct Local {
    value: Value,
    /// The length of `hidden` when it was declared, which tells whose it is.
    depth: usize,
}

/// Why evaluation does not go on to the next thing.
enum Abrupt {
    Break,
    Continue,
    Return(Value),
    Throw(Object),
    Trap(Trap),
    Fault,
    Unfit,
}

type Flow<T = Value> = Result<T, Abrupt>;

/// What existed before the running worker started, and so is not its to write.
#[derive(Clone, Copy)]
struct Worker {
    locals: usize,
    cells: usize,
    total: VarId,
}

struct Model<'p> {
    program: &'p Program,
    /// The newest instance of each variable, and the older ones that recursion hides.
    locals: Vec<Local>,
    hidden: Vec<(VarId, Local)>,
    statics: Vec<Value>,
    cells: Vec<Value>,
    texts: Vec<String>,
    /// `this`, and the class that declares the running method.
    activation: Option<(Object, ClassId)>,
    calls: usize,
    handlers: usize,
    worker: Option<Worker>,
    fuel: usize,
    /// In the order in which they were made.
    objects: Vec<Object>,
    trace: Vec<Shown>,
    shown: Features,
}

fn unless(unfit: bool) -> Flow<()> {
    if unfit { Err(Abrupt::Unfit) } else { Ok(()) }
}

impl Model<'_> {
    fn burn(&mut self, fuel: usize) -> Flow<()> {
        self.fuel = self.fuel.checked_sub(fuel).ok_or(Abrupt::Unfit)?;
        Ok(())
    }

    fn trap(&mut self, trap: Trap) -> Abrupt {
        self.shown |= Feature::Traps;
        Abrupt::Trap(trap)
    }

    fn declare(&mut self, var: VarId, value: Value) {
        let local = Local { value, depth: self.hidden.len() };
        self.hidden.push((var, std::mem::replace(&mut self.locals[var.index()], local)));
    }

    /// Ends the variables that `inside` declares, however it ends.
    fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.hidden.len();
        let result = inside(self);
        for (var, local) in self.hidden.drain(outer..).rev() {
            self.locals[var.index()] = local;
        }
        result
    }
}
