//! The configuration: control, environment, store and kontinuation.

mod env;
mod kont;
mod objects;
mod state;

pub(super) use env::{Env, Naming};
pub(super) use kont::{Frame, Kont, Task};
pub(super) use objects::{Objects, Value};

use super::check::ClassTable;
use super::rules::{RULES, Rule};
use super::syntax::{Expr, Program, Var};
use crate::contract::{Halt, Location, Machine, Step, World};
use crate::text::Span;

#[derive(Clone, Copy)]
pub(super) enum Control<'p> {
    /// The source's †.
    Search,
    Expr(&'p Expr, Naming),
    Value(Value),
    Error,
}

#[derive(Clone)]
pub(crate) struct Cesk<'p> {
    pub(super) program: &'p Program,
    pub(super) table: &'p ClassTable,
    pub(super) control: Control<'p>,
    pub(super) env: Env,
    pub(super) store: Vec<Value>,
    pub(super) kont: Kont<'p>,
    /// The source's objects are mutable values. Here a value holds an index into this.
    pub(super) objects: Objects,
    /// Which rule made the control `Error`, where, and why.
    failure: Option<(Rule, Span, String)>,
}

impl<'p> Cesk<'p> {
    pub(super) fn load(program: &'p Program, table: &'p ClassTable) -> Self {
        let env = Env::new(program.variables.len());
        let mut kont = Kont::default();
        kont.push(Frame::body(&program.body, env.save()));
        let (control, store, objects) =
            (Control::Search, Vec::with_capacity(64), Objects::default());
        Self { program, table, control, env, store, kont, objects, failure: None }
    }

    /// `s[e[x]]`
    #[inline]
    pub(super) fn value(&self, var: &Var, naming: Naming) -> Value {
        self.store[self.env.location(var, naming).index()]
    }

    /// Puts the value in a location that is new to the store.
    #[inline]
    pub(super) fn allocate(&mut self, value: Value) -> Location {
        self.store.push(value);
        Location::new(self.store.len() - 1)
    }

    /// Ends a rule whose control becomes †.
    #[inline]
    pub(super) fn search(&mut self, rule: Rule) -> Rule {
        self.control = Control::Search;
        rule
    }

    /// Ends a rule whose control becomes an expression of the program.
    #[inline]
    pub(super) fn focus(&mut self, expr: &'p Expr, rule: Rule) -> Rule {
        self.control = Control::Expr(expr, Naming::Own);
        rule
    }

    /// Ends a rule whose control becomes a value.
    #[inline]
    pub(super) fn give(&mut self, value: Value, rule: Rule) -> Rule {
        self.control = Control::Value(value);
        rule
    }

    /// Ends an error rule.
    #[cold]
    pub(super) fn fail(&mut self, rule: Rule, span: Span, message: String) -> Rule {
        self.control = Control::Error;
        self.failure = Some((rule, span, message));
        rule
    }

    /// The answer of a final state.
    #[cold]
    pub(super) fn unload(&self) -> Halt {
        match (self.control, &self.failure) {
            (_, Some((rule, span, message))) => {
                Halt::error(RULES[*rule as usize].name, *span, message)
            }
            (Control::Value(Value::Number(number)), _) => Halt::value(state::number(number)),
            _ => Halt::value("object"),
        }
    }
}

impl<'p> Machine for Cesk<'p> {
    type Rule = Rule;
    type State = state::State<'p>;

    #[inline]
    fn step(&mut self, world: &mut World) -> Step<Rule> {
        self.transition(world)
    }

    fn state(&self, _: &World) -> Self::State {
        state::of(self)
    }

    fn sketch(&self) -> Vec<(&'static str, String)> {
        state::of(self).sketch()
    }

    fn footprint(&self) -> usize {
        size_of_val(&self.store[..]) + self.env.bytes() + self.kont.bytes() + self.objects.bytes()
    }
}
