//! The transition function. The task's kind picks a group of rules, and within a group the match
//! arms stand for the source's trying its rules in order.

mod api;
mod arguments;
mod arrays;
mod assignments;
mod calls;
mod casts;
mod closures;
mod constructors;
mod descriptions;
mod exceptions;
mod initialisation;
mod lookup;
mod operators;
mod statements;
mod stores;
mod variables;

use variables::Cell;

use super::code::{Kind, Syntax};
use super::machine::{Abrupt, Stage, Thread};
use super::rules::{Rule, Stuck};
use super::syntax::Increment::{Down, Up};
use super::values::Value;
use crate::contract::{Halt, Step, World};

/// Why a premise keeps the rule that asked from firing.
pub(super) enum Diverted {
    /// This rule has fired in its place, to throw or to run a closure first.
    By(Rule),
    Halted(Halt),
}

pub(super) type Premise<T> = Result<T, Diverted>;
pub(super) type Fired = Premise<Rule>;

impl Diverted {
    pub(super) fn into_step(self) -> Step<Rule> {
        match self {
            Self::By(rule) => Ok(rule),
            Self::Halted(halt) => Err(halt),
        }
    }
}

impl From<Halt> for Diverted {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

impl Thread<'_> {
    #[inline]
    pub(super) fn transition(&mut self, world: &mut World) -> Fired {
        if let Some(abrupt) = self.abrupt {
            return self.unwind(abrupt);
        }
        Ok(match &self.task.node.kind {
            Kind::Literal(Value::Null) => self.give(Value::Null, Rule::Reference),
            Kind::Literal(value) => self.give(*value, Rule::Literal),
            Kind::Held(_) => unreachable!("a held value is only ever an operand"),
            Kind::This => self.give(self.this(), Rule::This),
            Kind::Identifier(variable) => self.identifier(variable, world)?,
            Kind::Access(access) => self.access(access, world)?,
            Kind::ArrayAccess => self.array_access()?,
            Kind::NewObject(class, invocation) => self.new_object(*class, invocation, world)?,
            Kind::NewArray(r#type) => self.new_array(*r#type, world)?,
            Kind::NewInitialisedArray(array) => {
                self.rewrite(array, Rule::ConvertNewArrayArrayInitializer)
            }
            Kind::InitialisedArray(r#type) => self.initialised_array(*r#type, world),
            Kind::Prefix(Up, assign) => self.rewrite(assign, Rule::ConvertPrefixIncr),
            Kind::Prefix(Down, assign) => self.rewrite(assign, Rule::ConvertPrefixDecr),
            Kind::Postfix(Up, binary) => self.rewrite(binary, Rule::ConvertPostfixIncr),
            Kind::Postfix(Down, binary) => self.rewrite(binary, Rule::ConvertPostfixDecr),
            Kind::Assign(assign) => self.assignment(assign, world)?,
            Kind::Binary(op) => self.binary(*op, world)?,
            Kind::Concatenate(constant) => self.concatenation(*constant, world)?,
            Kind::Unary(op) => self.unary(*op)?,
            Kind::Conditional(branches) => self.conditional(branches)?,
            Kind::Convert(to) => self.conversion(*to)?,
            Kind::Cast(to) => self.cast(*to)?,
            Kind::Instanceof(of) => self.instanceof(*of),
            Kind::ThisInvocation(class, invocation) => {
                self.this_invocation(*class, invocation, world)?
            }
            Kind::SuperInvocation(class, invocation) => {
                self.super_invocation(*class, invocation, world)?
            }
            Kind::Call(call) => self.call(call, world)?,

            Kind::Start(main) => self.start(*main)?,
            Kind::Closure if self.is_evaluated() => self.leave_closure(None),
            Kind::Closure => self.next_statement(),
            Kind::Block(scope) => self.block(scope),
            Kind::Empty => self.finish(Rule::StatementEnd),
            Kind::If(branches) => self.branch(branches)?,
            Kind::Loop(round) => self.repeat(round)?,
            Kind::Break => self.jump(Abrupt::Break, Rule::Break),
            Kind::Continue => self.jump(Abrupt::Continue, Rule::Continue),
            Kind::Return => self.return_statement(),
            Kind::Throw => self.throw_statement()?,
            Kind::Try(statement) => self.try_statement(statement),
            Kind::InitialiseField(field) => self.initialise_field(*field)?,
            Kind::InitialiseInstance(class) => self.initialise_instance(*class),
            Kind::InitialiseSuperclass(class) => {
                self.initialised(*class)?;
                self.finish(Rule::StatementEnd)
            }
        })
    }

    /// Whether the task is still as the program has it. What rules build is converted already.
    #[inline]
    fn is_written(&self) -> bool {
        self.task.stage == Stage::Written && !matches!(self.task.node.syntax, Syntax::Implicit)
    }

    /// Only a look-up that ignores static types can bring this about.
    #[cold]
    pub(super) fn wrong_kind(&self, premise: &str) -> Diverted {
        let types =
            self.operands().iter().map(|&value| self.table().show(self.type_of(value)).to_string());
        let found = types.collect::<Vec<_>>().join("`, `");
        let message = match found.is_empty() {
            true => format!("no rule applies: {premise}"),
            false => format!("no rule applies to values of type `{found}`: {premise}"),
        };
        Stuck::WrongKind.at(self.task.node.span, message).into()
    }
}
