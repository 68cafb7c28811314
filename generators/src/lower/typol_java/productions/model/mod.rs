//! A big-step model of Java, which says what a production's statements print.
//!
//! It runs as a JVM does, and notices where the source's rules would give something else.

mod calls;
mod expr;

use rustc_hash::{FxHashMap, FxHashSet};

use super::library::{self, OBJECT};
use super::table::{ClassId, FieldId, LocalId, MethodId, Table, Type};
use super::tree::{Clause, Expr, Stmt};
use super::value::Value;
use crate::lower::Audience;

/// For each statement of the aside itself.
const FUEL: u32 = 1500;
const LONGEST_OUTPUT: usize = 700;

pub(super) enum Abrupt {
    Break,
    Continue,
    Return(Value),
    Throw(usize),
    /// The run is too long, or has no answer that every right interpreter gives.
    Unfit,
}

type Flow<T> = Result<T, Abrupt>;

#[derive(Clone, Default)]
pub(super) struct State {
    pub(super) heap: Vec<Object>,
    /// The static fields that have been given a value.
    pub(super) statics: FxHashMap<FieldId, Value>,
    /// For each class whose initialisation has begun, whether it has failed.
    failures: FxHashMap<ClassId, bool>,
    pub(super) frame: Frame,
    pub(super) output: String,
    pub(super) called: FxHashSet<MethodId>,
    /// Whether the run has met a quirk, after which the output may not be the source's.
    pub(super) departs: bool,
    pub(super) stores: u32,
}

#[derive(Clone)]
pub(super) struct Object {
    pub(super) ty: Type,
    /// An array's elements, or a cell for each field of the table.
    pub(super) cells: Vec<Value>,
    /// An exception's message, unless that depends on the JVM.
    message: Option<Value>,
}

#[derive(Clone, Default)]
pub(super) struct Frame {
    this: Option<usize>,
    /// The class from which the source seeks a name that stands alone.
    mode: Option<ClassId>,
    pub(super) locals: FxHashMap<LocalId, Value>,
}

struct Model<'r> {
    table: &'r Table,
    audience: Audience,
    state: &'r mut State,
    fuel: u32,
    depth: u32,
}

impl State {
    pub(super) fn run(&mut self, block: &[Stmt], table: &Table, audience: Audience) -> Flow<()> {
        Model { table, audience, state: self, fuel: FUEL, depth: 0 }.block(block)
    }

    pub(super) fn type_of(&self, value: &Value) -> Type {
        match value {
            Value::Int(_) => Type::INT,
            Value::Char(_) => Type::CHAR,
            Value::Double(_) => Type::DOUBLE,
            Value::Boolean(_) => Type::BOOLEAN,
            Value::Null => Type::NULL,
            Value::Text(_) => Type::STRING,
            Value::Object(object) => self.heap[*object].ty,
        }
    }
}

fn require(holds: bool) -> Flow<()> {
    if holds { Ok(()) } else { Err(Abrupt::Unfit) }
}

/// Statements.
impl Model<'_> {
    fn block(&mut self, block: &[Stmt]) -> Flow<()> {
        block.iter().try_for_each(|stmt| self.stmt(stmt))
    }

    fn stmt(&mut self, stmt: &Stmt) -> Flow<()> {
        self.burn()?;
        match stmt {
            Stmt::Print { value, ends_line } => {
                if let Some(value) = value {
                    self.print(value, *ends_line)?;
                }
                self.state.output.extend(ends_line.then_some('\n'));
            }
            Stmt::Do(expr) => drop(self.expr(expr)?),
            Stmt::Declare(local, Some(initial)) => {
                let value = self.expr(initial)?.to(self.table[*local].ty);
                self.state.frame.locals.insert(*local, value);
            }
            Stmt::Declare(_, None) => {}
            Stmt::Block(block) => self.block(block)?,
            Stmt::If(test, then, otherwise) => {
                let holds = self.expr(test)?.is_true();
                self.block(if holds { then } else { otherwise })?;
            }
            Stmt::Loop { start, test, updates, body } => {
                start.iter().try_for_each(|start| self.stmt(start))?;
                while test.as_ref().map_or(Ok(true), |it| self.expr(it).map(|it| it.is_true()))? {
                    match self.block(body) {
                        Err(Abrupt::Break) => break,
                        Ok(()) | Err(Abrupt::Continue) => self.exprs(updates)?,
                        Err(other) => return Err(other),
                    };
                }
            }
            Stmt::Try { body, clauses, finally } => {
                let result = match self.block(body) {
                    Err(Abrupt::Throw(exception)) => self.catch(exception, clauses),
                    other => other,
                };
                require(!matches!(result, Err(Abrupt::Unfit)))?;
                finally.iter().try_for_each(|finally| self.block(finally))?;
                result?;
            }
            Stmt::Break => return Err(Abrupt::Break),
            Stmt::Continue => return Err(Abrupt::Continue),
            Stmt::Return(None) => return Err(Abrupt::Return(Value::Null)),
            Stmt::Return(Some(result)) => return Err(Abrupt::Return(self.expr(result)?)),
            Stmt::Throw(exception) => {
                let exception = self.expr(exception)?;
                return Err(Abrupt::Throw(self.object(&exception)?));
            }
        }
        Ok(())
    }

    fn catch(&mut self, exception: usize, clauses: &[Clause]) -> Flow<()> {
        let class = self.state.heap[exception].ty.class();
        let fits =
            |clause: &&Clause| clause.classes.iter().any(|&it| self.table.derives(class, it));
        let clause = clauses.iter().find(fits).ok_or(Abrupt::Throw(exception))?;
        self.state.frame.locals.insert(clause.variable, Value::Object(exception));
        self.block(&clause.handler)
    }

    fn print(&mut self, expr: &Expr, ends_line: bool) -> Flow<()> {
        let value = self.expr(expr)?;
        if expr.ty == Type::CHAR.array() {
            let array = self.object(&value)?;
            let units = self.state.heap[array].cells.iter().map(|cell| cell.int() as u16);
            return self.write(&units.collect::<Vec<_>>());
        }
        let text = self.describe(value.clone())?;
        // `print`, unlike `println`, cannot take an object whose `toString` gives `null`.
        if text.is_null() && !value.is_null() && !ends_line {
            require(!self.audience.graded)?;
            return Err(self.null_pointer());
        }
        self.write_value(&text)
    }

    fn write_value(&mut self, value: &Value) -> Flow<()> {
        self.spellable(value)?;
        self.write(&value.units().ok_or(Abrupt::Unfit)?)
    }

    /// A submission is not asked for a double that only older JDKs spell as the oracle does.
    fn spellable(&self, value: &Value) -> Flow<()> {
        require(!self.audience.graded || value.is_spelled_alike())
    }

    /// A submission is not asked about encodings, and no report should hold control characters.
    fn write(&mut self, units: &[u16]) -> Flow<()> {
        for character in char::decode_utf16(units.iter().copied()) {
            let is_plain = matches!(character, Ok(' '..='~' | '\t' | '\n'));
            let is_letter = character.as_ref().map_or(true, |it| it.is_alphabetic());
            require(is_plain || is_letter && !self.audience.graded)?;
            // An encoder holds a high surrogate back for the next call.
            require(!matches!(units.last(), Some(0xd800..0xdc00)))?;
            self.state.output.push(character.unwrap_or('?'));
        }
        require(self.state.output.len() <= LONGEST_OUTPUT)
    }
}

/// What every rule needs.
impl Model<'_> {
    fn burn(&mut self) -> Flow<()> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Abrupt::Unfit)?;
        Ok(())
    }

    /// The source's rules part from Java here, if this holds.
    fn departs_if(&mut self, differs: bool) -> Flow<()> {
        self.state.departs |= differs;
        require(!differs || self.audience.quirks)
    }

    /// Runs what only one of Java and the source runs, which is a departure if anything shows it.
    fn disputed<T>(&mut self, run: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        let effects = |state: &State| (state.output.len(), state.stores, state.failures.len());
        let before = effects(self.state);
        let result = run(self);
        self.departs_if(result.is_err() || effects(self.state) != before)?;
        result
    }

    fn allocate(&mut self, ty: Type, cells: Vec<Value>) -> usize {
        self.state.heap.push(Object { ty, cells, message: Some(Value::Null) });
        self.state.heap.len() - 1
    }

    /// The manual promises submissions the classes of the JVM's exceptions, but not their messages.
    fn raise(&mut self, class: &str, message: Option<Value>) -> Abrupt {
        let exception = self.allocate(Type::of(library::named(class)), Vec::new());
        self.state.heap[exception].message = message.filter(|_| !self.audience.graded);
        Abrupt::Throw(exception)
    }

    fn null_pointer(&mut self) -> Abrupt {
        self.raise("NullPointerException", None)
    }

    fn object(&mut self, reference: &Value) -> Flow<usize> {
        match reference {
            Value::Object(object) => Ok(*object),
            _ => Err(self.null_pointer()),
        }
    }

    fn this(&self) -> Value {
        self.state.frame.this.map_or(Value::Null, Value::Object)
    }

    fn mode(&self) -> ClassId {
        self.state.frame.mode.unwrap_or(OBJECT)
    }
}
