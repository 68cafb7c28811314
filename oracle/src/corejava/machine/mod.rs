//! The configuration ⟨H,V,e⟩: a heap, a stack of variables, and an expression.

pub(super) mod answer;
mod heap;
mod stack;
mod state;
mod subst;
mod term;

pub(super) use heap::{Heap, Object};
pub(super) use stack::{Binding, Stack};
pub(super) use term::{Focus, Frame};

use super::classes::ClassTable;
use super::rules::{RULES, Rule};
use super::syntax::{Expr, Program, Type, Value};
use crate::contract::world::Breadth;
use crate::contract::{Halt, Machine, Step, World};
use crate::text::Span;

/// The error rule that fires because a premise fails: where, and why.
#[derive(Clone)]
pub(super) struct Failure {
    rule: Rule,
    span: Span,
    message: String,
}

/// What a premise establishes, if it holds.
pub(super) type Premise<T> = Result<T, Box<Failure>>;

impl Rule {
    /// This error rule fires at `span`.
    #[cold]
    pub(super) fn at(self, span: Span, message: impl ToString) -> Box<Failure> {
        Box::new(Failure { rule: self, span, message: message.to_string() })
    }
}

#[derive(Clone)]
pub(crate) struct Configuration<'p> {
    pub(super) program: &'p Program,
    pub(super) table: &'p ClassTable,
    /// H
    pub(super) heap: Heap,
    /// V
    pub(super) stack: Stack<'p>,
    /// e is this, put inside the frames of `context`.
    pub(super) focus: Focus<'p>,
    /// Outermost first.
    pub(super) context: Vec<Frame<'p>>,
    /// What `getValList` gave last. Kept only to save an allocation.
    pub(super) values: Vec<Value>,
    failure: Option<Box<Failure>>,
}

impl<'p> Configuration<'p> {
    pub(super) fn load(program: &'p Program, table: &'p ClassTable) -> Self {
        Self {
            program,
            table,
            heap: Heap::default(),
            stack: Stack::new(program.slots()),
            focus: Focus::Program,
            context: Vec::with_capacity(64),
            values: Vec::new(),
            failure: None,
        }
    }

    /// `getType`, which the lecture leaves open for `null` and locations. An object has its class,
    /// and what refers to no object has the bottom type.
    #[inline]
    pub(super) fn type_of(&self, value: Value) -> Type {
        match value {
            Value::Int(_) => Type::Int,
            Value::Float(_) => Type::Float,
            Value::Bool(_) => Type::Bool,
            Value::Void => Type::Void,
            Value::Null => Type::Bottom,
            Value::Location(location) => {
                self.heap.object(location).map_or(Type::Bottom, |it| self.table.typ(it.class))
            }
        }
    }

    /// Ends a rule that leaves this in focus.
    #[inline]
    pub(super) fn leave(&mut self, focus: Focus<'p>, rule: Rule) -> Premise<Rule> {
        self.focus = focus;
        Ok(rule)
    }

    /// Ends a rule whose result is a value.
    #[inline]
    pub(super) fn give(&mut self, value: Value, rule: Rule) -> Premise<Rule> {
        self.leave(Focus::Value(value), rule)
    }

    /// Ends a rule whose result is an expression of the program.
    #[inline]
    pub(super) fn go_to(&mut self, expr: &'p Expr, rule: Rule) -> Premise<Rule> {
        self.leave(Focus::on(expr), rule)
    }

    /// The rule that fired: the one tried, or the error rule of its premise that failed.
    #[inline]
    pub(super) fn conclude(&mut self, tried: Premise<Rule>) -> Rule {
        tried.unwrap_or_else(|failure| {
            self.focus = Focus::Error;
            self.failure.insert(failure).rule
        })
    }

    /// The result of a final configuration.
    #[cold]
    fn unload(&self, world: &mut World) -> Halt {
        match (self.focus, self.failure.as_deref()) {
            (Focus::Value(value), _) => {
                world.uses(Rule::Stop);
                answer::of(self, value, world).map_or_else(|too_large| too_large, Halt::value)
            }
            (_, Some(Failure { rule, span, message })) => {
                Halt::error(RULES[*rule as usize].name, *span, message)
            }
            _ => unreachable!("only a value or an error is final"),
        }
    }
}

impl Machine for Configuration<'_> {
    type Rule = Rule;
    type State = state::State;

    #[inline]
    fn step(&mut self, world: &mut World) -> Step<Rule> {
        if world.breadth() == Breadth::Steps
            && let Some(step) = self.overlapping_rule(world)
        {
            return step;
        }
        match self.transition(world) {
            Some(tried) => Ok(self.conclude(tried)),
            None => Err(self.unload(world)),
        }
    }

    fn state(&self, _: &World) -> Self::State {
        state::of(self)
    }

    fn sketch(&self) -> Vec<(&'static str, String)> {
        state::of(self).sketch()
    }

    fn footprint(&self) -> usize {
        self.heap.bytes() + self.stack.bytes() + size_of_val(&self.context[..])
    }
}
