//! The configuration: objects, class variables, environments, and the thread's instructions.
//!
//! The source steps a whole term and gives instructions to run before it. Here the term that steps
//! next is `task`, and the terms and instructions that wait for it are `waiting`.

mod objects;
mod sketch;
mod state;
mod tasks;

pub(super) use objects::Objects;
pub(super) use tasks::{Stage, Task};

use super::code::{Body, Code, Scope};
use super::rules::Rule;
use super::table::{ClassId, Table, Type, api};
use super::values::{Strings, Value};
use crate::contract::{Location, Machine, Step, World};
use crate::text::Span;

/// What a closure holds besides its instructions.
#[derive(Clone, Copy)]
pub(super) struct Env<'p> {
    /// `None` outside every closure.
    pub(super) body: Option<&'p Body>,
    pub(super) owner: Owner,
    pub(super) purpose: Purpose,
    /// Where its variables and its pair lists start.
    pub(super) variables: u32,
    pub(super) scopes: u32,
}

/// The source's current object and mode.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Object(Location),
    Class(ClassId),
}

/// What becomes of a closure's end.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    /// Its result goes to the caller's `7RETURN`.
    Call,
    Effect,
    Initialise(ClassId),
    /// Its result is part of the text that replaces the object at this place among the values.
    Describe(u32, TextPart),
}

#[derive(Clone, Copy)]
pub(super) enum TextPart {
    Whole,
    HashCode,
    Message,
}

/// Why statements are being left.
#[derive(Clone, Copy)]
pub(super) enum Abrupt {
    Break,
    Continue,
    Return(Option<Value>),
    Throw(Location, Span),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Unused,
    /// Initialised, or being initialised.
    Usable,
    Failed,
}

#[derive(Clone)]
pub(crate) struct Thread<'p> {
    pub(super) code: &'p Code,
    pub(super) objects: Objects,
    pub(super) strings: Strings,
    pub(super) class_variables: Vec<Value>,
    pub(super) classes: Vec<Status>,
    pub(super) task: Task<'p>,
    pub(super) waiting: Vec<Task<'p>>,
    /// The evaluated operands of every task.
    pub(super) values: Vec<Value>,
    pub(super) env: Env<'p>,
    pub(super) callers: Vec<Env<'p>>,
    /// The parameters and local variables of every closure, and the blocks that they belong to.
    pub(super) variables: Vec<Value>,
    pub(super) scopes: Vec<&'p Scope>,
    pub(super) abrupt: Option<Abrupt>,
    /// What each running `finally` block has interrupted.
    pub(super) interrupted: Vec<Option<Abrupt>>,
}

impl<'p> Thread<'p> {
    pub(super) fn load(code: &'p Code) -> Self {
        let mut objects = Objects::default();
        let mut class_variables = vec![Value::Null; code.table.class_variables as usize];
        for field in code.table.fields.iter().filter(|field| field.modifiers.is_static()) {
            class_variables[field.slot as usize] = field.first_value();
        }
        let out = objects.instance(&code.table, api::PRINT_STREAM);
        class_variables[code.table.field(api::OUT).slot as usize] = Value::Ref(out);
        let status =
            |body: &Option<Body>| if body.is_some() { Status::Unused } else { Status::Usable };
        let (owner, purpose) = (Owner::Class(api::OBJECT), Purpose::Effect);
        Self {
            code,
            objects,
            strings: code.strings.clone(),
            class_variables,
            classes: code.class_initialisers.iter().map(status).collect(),
            task: Task::new(&code.start, 0),
            waiting: Vec::with_capacity(32),
            values: Vec::with_capacity(32),
            env: Env { body: None, owner, purpose, variables: 0, scopes: 0 },
            callers: Vec::with_capacity(8),
            variables: Vec::with_capacity(64),
            scopes: Vec::with_capacity(16),
            abrupt: None,
            interrupted: Vec::new(),
        }
    }

    pub(super) fn table(&self) -> &'p Table {
        &self.code.table
    }

    /// A value's type at run time.
    #[inline]
    pub(super) fn type_of(&self, value: Value) -> Type {
        match value {
            Value::Empty | Value::Absent => Type::VOID,
            Value::Null => Type::NULL,
            Value::Bool(_) => Type::BOOLEAN,
            Value::Int(_) => Type::INT,
            Value::Char(_) => Type::CHAR,
            Value::Double(_) => Type::DOUBLE,
            Value::Str(_) => Type::STRING,
            Value::Ref(object) => self.objects.type_of(object),
        }
    }

    /// A parameter or a local variable of the current closure.
    #[inline]
    pub(super) fn variable(&mut self, slot: u32) -> &mut Value {
        &mut self.variables[(self.env.variables + slot) as usize]
    }

    /// The innermost block.
    #[inline]
    pub(super) fn scope(&self) -> &'p Scope {
        self.scopes.last().expect("every closure has a pair list")
    }

    /// The innermost block's `7RETURN`.
    #[inline]
    pub(super) fn returned(&mut self) -> &mut Value {
        self.variable(self.scope().offset)
    }

    #[inline]
    pub(super) fn open_scope(&mut self, scope: &'p Scope) {
        self.scopes.push(scope);
        self.variables.push(Value::Absent);
        self.variables.resize(self.variables.len() + scope.names.len(), Value::Empty);
    }

    #[inline]
    pub(super) fn close_scope(&mut self) {
        self.variables.truncate((self.env.variables + self.scope().offset) as usize);
        self.scopes.pop();
    }
}

impl<'p> Machine for Thread<'p> {
    type Rule = Rule;
    type State = state::State<'p>;

    #[inline]
    fn step(&mut self, world: &mut World) -> Step<Rule> {
        self.transition(world).or_else(super::step::Diverted::into_step)
    }

    fn state(&self, _: &World) -> Self::State {
        state::of(self)
    }

    fn sketch(&self) -> Vec<(&'static str, String)> {
        state::of(self).sketch()
    }

    fn footprint(&self) -> usize {
        let values = self.values.len() + self.variables.len() + self.interrupted.len() * 2;
        values * size_of::<Value>()
            + size_of_val(&self.waiting[..])
            + size_of_val(&self.callers[..])
            + size_of_val(&self.scopes[..])
            + self.objects.bytes()
            + self.strings.bytes()
    }
}
