//! A big-step evaluator of portable programs, which shares nothing with the five machines.
//!
//! It is also the judge of what the generator cannot promise by construction. A run that
//! overflows, races, goes on too long or lets an exception escape makes the program unfit.

mod expr;
mod operators;
mod stmt;

use crate::portable::{ClassId, Feature, Features, Field, Program, SelectorId, Start, Trap, VarId};

/// Expressions and loop turns that any program may take, and that each variable adds.
const FUEL: usize = 2_500;
const FUEL_PER_VARIABLE: usize = 100;
const DEEPEST_CALL: usize = 40;

/// What a run of the program must show.
#[derive(Clone, Debug)]
pub(crate) struct Answer {
    /// `None` if the run ends at the planted fault.
    pub(crate) checksum: Option<i32>,
    /// What its `Print` statements write, and a marker for each run of an aside.
    pub(crate) output: String,
}

/// Stands on both sides of an aside's bits in the output. No text of a program holds it.
const MARK: char = '\u{1}';

impl Answer {
    /// The answer in a language whose asides print these texts. One that is not listed is silent.
    pub(crate) fn with_asides(&self, asides: &[(u64, String)], once: bool) -> Self {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut printed = |bits| {
            let aside = asides.iter().find(|(own, _)| str::parse(bits) == Ok(*own));
            aside.filter(|_| seen.insert(bits) || !once).map_or("", |(_, text)| text)
        };
        let pieces = self.output.split(MARK).enumerate();
        let output = pieces.map(|(nth, piece)| if nth % 2 == 0 { piece } else { printed(piece) });
        Self { output: output.collect(), ..*self }
    }
}

/// The answer and the features that only a run shows, or `None` if the program is unfit.
pub(crate) fn evaluate(program: &Program) -> Option<(Answer, Features)> {
    let start = |field: &Field| match field.start {
        Start::Constant(value) => Value::Int(value),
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
        output: String::new(),
        shown: Features::empty(),
    };
    let checksum = match model.body(&program.main) {
        Ok(Value::Int(checksum)) => Some(checksum),
        Err(Abrupt::Fault) => None,
        _ => return None,
    };
    Some((Answer { checksum, output: model.output }, model.shown))
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Value {
    Int(i32),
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
    output: String,
    shown: Features,
}

fn unless(unfit: bool) -> Flow<()> {
    if unfit { Err(Abrupt::Unfit) } else { Ok(()) }
}

impl Model<'_> {
    fn burn(&mut self) -> Flow<()> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Abrupt::Unfit)?;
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
