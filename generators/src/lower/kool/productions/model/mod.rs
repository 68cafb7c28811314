//! What a production's code does, worked out in big steps. This file has the state and statements.
//!
//! Code is *unfit* if it would get stuck, run long, meet an unspecified point, depend on the order
//! of evaluation, or go into a quirk uninvited.

mod expr;

use std::rc::Rc;

use dashu_int::IBig;

use super::syntax::{Block, Classes, Declarator, Expr, Method, Signature, Stmt, Ty};
use crate::portable::{Name, Operator};

/// The expressions that one production may evaluate.
const FUEL: u32 = 700;

/// An index of the store. The input and the output count as locations when effects are compared.
type Location = usize;
const INPUT: Location = usize::MAX;
const OUTPUT: Location = usize::MAX - 1;

#[derive(Clone)]
enum Value {
    Int(IBig),
    Bool(bool),
    Text(String),
    Array { element: Rc<Ty>, first: Location, length: usize },
    Object(Reference),
    Method { signature: Rc<Signature>, method: Rc<Method>, object: usize },
    Nothing(Ty),
}

#[derive(Clone, Copy, PartialEq)]
struct Reference {
    object: usize,
    current: Name,
    /// The class of its top layer, which `super` lowers.
    top: Name,
}

#[derive(Clone)]
struct Instance {
    class: Name,
    /// The declaring class, the name and the location of each member.
    members: Vec<(Name, Name, Location)>,
}

#[derive(Clone, Default)]
struct Frame {
    env: Vec<(Name, Location)>,
    /// With a location that stands for it when effects are compared.
    this: Option<(Reference, Location)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Access {
    Read(Location),
    Write(Location),
}

enum Stop {
    Unfit,
    Throw(Value),
    Return(Option<Value>),
}

type Run<T> = Result<T, Stop>;

fn require(premise: bool) -> Run<()> {
    premise.then_some(()).ok_or(Stop::Unfit)
}

#[derive(Clone)]
pub(super) struct Model<'c> {
    classes: &'c Classes,
    quirks: bool,
    store: Vec<(Ty, Option<Value>)>,
    objects: Vec<Instance>,
    frame: Frame,
    accesses: Vec<Access>,
    called: Vec<Rc<Method>>,
    fuel: u32,
    depth: u32,
    words_read: usize,
    output: String,
}

impl Value {
    fn ty(&self) -> Ty {
        match self {
            Self::Int(_) => Ty::Int,
            Self::Bool(_) => Ty::Bool,
            Self::Text(_) => Ty::Text,
            Self::Array { element, .. } => Ty::Array(element.clone()),
            Self::Object(reference) => Ty::Class(reference.current),
            Self::Method { signature, .. } => Ty::Function(signature.clone()),
            Self::Nothing(ty) => ty.clone(),
        }
    }

    fn int(self) -> Run<IBig> {
        if let Self::Int(number) = self { Ok(number) } else { Err(Stop::Unfit) }
    }

    fn below(self, bound: usize) -> Run<usize> {
        usize::try_from(self.int()?).ok().filter(|&it| it < bound).ok_or(Stop::Unfit)
    }
}

impl<'c> Model<'c> {
    pub(super) fn new(classes: &'c Classes, quirks: bool) -> Self {
        Self {
            classes,
            quirks,
            store: Vec::new(),
            objects: Vec::new(),
            frame: Frame::default(),
            accesses: Vec::new(),
            called: Vec::new(),
            fuel: FUEL,
            depth: 0,
            words_read: 0,
            output: String::new(),
        }
    }

    /// Runs the statements if they are fit. Otherwise nothing changes.
    pub(super) fn accepts(&mut self, stmts: &[Stmt]) -> bool {
        let mut trial = self.clone();
        let is_fit = trial.stmts(stmts).is_ok();
        if is_fit {
            trial.accesses.clear();
            *self = trial;
        }
        is_fit
    }

    /// The value of a fit integer expression.
    pub(super) fn integer(mut self, expr: &Expr) -> Option<IBig> {
        self.value(expr).and_then(Value::int).ok()
    }

    /// Marks the methods that have run, and gives the output.
    pub(super) fn finish(self) -> String {
        self.called.iter().for_each(|method| method.runs.set(true));
        self.output
    }

    fn stmts(&mut self, stmts: &[Stmt]) -> Run<()> {
        stmts.iter().try_for_each(|stmt| self.stmt(stmt))
    }

    fn scoped(&mut self, inside: impl FnOnce(&mut Self) -> Run<()>) -> Run<()> {
        let outer = self.frame.env.len();
        let ended = inside(self);
        self.frame.env.truncate(outer);
        ended
    }

    fn block(&mut self, block: &Block) -> Run<()> {
        self.scoped(|model| model.stmts(block))
    }

    fn stmt(&mut self, stmt: &Stmt) -> Run<()> {
        match stmt {
            Stmt::Declare(ty, all) => all.iter().try_for_each(|it| self.declare(ty, it.0, &it.1)),
            Stmt::Method(_) => Err(Stop::Unfit),
            Stmt::Do(expr) => self.value(expr).map(drop),
            Stmt::Print(values) => {
                self.values(values)?.into_iter().try_for_each(|it| self.print(it))
            }
            Stmt::Block(block) => self.block(block),
            Stmt::If(test, then, otherwise) => {
                let branch = if self.truth(test)? { then } else { otherwise };
                self.block(branch)
            }
            Stmt::While(test, body) => {
                while self.truth(test)? {
                    self.block(body)?;
                }
                Ok(())
            }
            Stmt::For(counter, bound, body) => self.scoped(|it| it.count(*counter, bound, body)),
            Stmt::Try(body, ty, name, handler) => match self.block(body) {
                Err(Stop::Throw(value))
                    if self.classes.subtype(&value.ty(), ty).ok_or(Stop::Unfit)? =>
                {
                    self.scoped(|it| it.bind(*name, ty, value).and_then(|()| it.stmts(handler)))
                }
                ended => ended,
            },
            Stmt::Throw(value) => Err(Stop::Throw(self.value(value)?)),
            Stmt::Return(value) => {
                Err(Stop::Return(value.as_ref().map(|it| self.value(it)).transpose()?))
            }
            // The thread has its own `this`, and neither a caller nor a handler.
            Stmt::Thread(body) => {
                self.within(self.frame.clone(), |it| it.block(body)).or(Err(Stop::Unfit))
            }
        }
    }

    /// The step is inside the scope of the body's declarations.
    fn count(&mut self, counter: Name, bound: &Expr, body: &Block) -> Run<()> {
        self.bind(counter, &Ty::Int, Value::Int(IBig::ZERO))?;
        let test = Expr::binary(Operator::Less, Expr::Name(counter), bound.clone());
        let (step, own) = (Expr::Increment(Box::new(Expr::Name(counter))), self.local(counter));
        while self.truth(&test)? {
            self.scoped(|model| {
                model.stmts(body)?;
                require(model.quirks || model.local(counter) == own)?;
                model.value(&step).map(drop)
            })?;
        }
        Ok(())
    }

    fn declare(&mut self, ty: &Ty, name: Name, declarator: &Declarator) -> Run<()> {
        if let Declarator::Sizes(sizes) = declarator {
            let sizes = self.values(sizes)?.into_iter().map(|size| size.below(6));
            let array = self.array(ty, &sizes.collect::<Run<Vec<_>>>()?);
            return self.bind(name, &array.ty(), array);
        }
        let location = self.allocate(ty.clone(), None);
        self.frame.env.push((name, location));
        if let Declarator::Value(value) = declarator {
            let value = self.value(value)?;
            self.store[location].1 = Some(self.convert(value, ty)?);
        }
        Ok(())
    }

    fn array(&mut self, innermost: &Ty, sizes: &[usize]) -> Value {
        let (length, inner) = (sizes[0], &sizes[1..]);
        let element = inner.iter().fold(innermost.clone(), |ty, _| Ty::Array(Rc::new(ty)));
        // One location more keeps empty arrays apart.
        let first = self.store.len();
        self.store.resize(first + length + 1, (element.clone(), None));
        for row in (first..first + length).filter(|_| !inner.is_empty()) {
            self.store[row].1 = Some(self.array(innermost, inner));
        }
        Value::Array { element: Rc::new(element), first, length }
    }

    /// What is not ASCII would test the encoding of an interpreter's output, and not its rules.
    fn print(&mut self, value: Value) -> Run<()> {
        self.accesses.push(Access::Write(OUTPUT));
        match value {
            Value::Text(text) if text.is_ascii() => self.output.push_str(&text),
            value => self.output.push_str(&value.int()?.to_string()),
        }
        Ok(())
    }

    fn within<T>(&mut self, frame: Frame, inside: impl FnOnce(&mut Self) -> Run<T>) -> Run<T> {
        require(self.depth < 8)?;
        let outer = std::mem::replace(&mut self.frame, frame);
        self.depth += 1;
        let ended = inside(self);
        self.depth -= 1;
        self.frame = outer;
        ended
    }

    fn local(&self, name: Name) -> Option<Location> {
        self.frame.env.iter().rfind(|it| it.0 == name).map(|it| it.1)
    }

    fn allocate(&mut self, ty: Ty, value: Option<Value>) -> Location {
        self.store.push((ty, value));
        self.store.len() - 1
    }

    fn bind(&mut self, name: Name, ty: &Ty, value: Value) -> Run<()> {
        let location = self.allocate(ty.clone(), Some(self.convert(value, ty)?));
        self.frame.env.push((name, location));
        Ok(())
    }

    fn load(&mut self, location: Location) -> Run<Value> {
        self.accesses.push(Access::Read(location));
        self.store[location].1.clone().ok_or(Stop::Unfit)
    }

    fn assign(&mut self, location: Location, value: Value) -> Run<Value> {
        let value = self.convert(value, &self.store[location].0)?;
        self.accesses.push(Access::Write(location));
        Ok(self.store[location].1.insert(value).clone())
    }

    /// A value as it is once assigned, passed or returned at this type.
    fn convert(&self, value: Value, ty: &Ty) -> Run<Value> {
        require(self.classes.conforms(&value.ty(), ty))?;
        match (value, ty) {
            (Value::Object(it), &Ty::Class(current)) => {
                Ok(Value::Object(Reference { current, ..it }))
            }
            (Value::Method { method, object, .. }, Ty::Function(signature)) => {
                Ok(Value::Method { signature: signature.clone(), method, object })
            }
            (value, _) => require(value.ty() == *ty).map(|()| value),
        }
    }
}
