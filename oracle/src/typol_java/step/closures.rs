//! Entering and leaving closures.

use std::mem::replace;

use super::Fired;
use crate::contract::Halt;
use crate::typol_java::code::Body;
use crate::typol_java::machine::{Env, Owner, Purpose, Stage, TextPart, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::table::{MethodId, Type};
use crate::typol_java::values::{self, Value};

impl<'p> Thread<'p> {
    /// `makeBindedParamList` on the latest values. Gives where the new variables start.
    #[inline]
    pub(super) fn bind_parameters(&mut self, method: MethodId) -> u32 {
        let (start, types) = (self.variables.len(), &self.table().method(method).parameters);
        let arguments = &self.values[self.values.len() - types.len()..];
        self.variables.extend(arguments.iter().zip(types.iter()).map(|pair| match pair {
            (&value @ Value::Char(_), &to) | (&value @ Value::Int(_), &to @ Type::DOUBLE) => {
                values::convert(value, to).unwrap_or(value)
            }
            (&value, _) => value,
        }));
        start as u32
    }

    /// `makeClosure`. The closure runs before the task goes on.
    #[inline]
    pub(super) fn enter(&mut self, body: &'p Body, owner: Owner, purpose: Purpose, variables: u32) {
        let env =
            Env { body: Some(body), owner, purpose, variables, scopes: self.scopes.len() as u32 };
        let caller = replace(&mut self.env, env);
        self.callers.push(caller);
        self.open_scope(&body.scope);
        self.push(&body.node);
    }

    pub(in crate::typol_java) fn enter_without_arguments(
        &mut self,
        body: &'p Body,
        owner: Owner,
        purpose: Purpose,
    ) {
        self.enter(body, owner, purpose, self.variables.len() as u32);
    }

    pub(super) fn leave_closure(&mut self, result: Option<Value>) -> Rule {
        match (self.drop_closure(), result) {
            (Purpose::Call, Some(result)) => *self.returned() = result,
            // The JDK's `print`, unlike its `println`, fails on a `toString()` that is null.
            (Purpose::Describe(_, TextPart::Whole), Some(Value::Null)) if self.is_print() => {
                return self.null_pointer(Rule::NonStaticMethodCallApiWithEvaluatedArguments);
            }
            (Purpose::Describe(at, part), _) => {
                self.finish_description(at as usize, part, result.unwrap_or(Value::Null))
            }
            _ => {}
        }
        Rule::ClosureExit
    }

    #[inline]
    pub(in crate::typol_java) fn drop_closure(&mut self) -> Purpose {
        let left = replace(&mut self.env, self.callers.pop().expect("every closure has a caller"));
        self.variables.truncate(left.variables as usize);
        self.scopes.truncate(left.scopes as usize);
        self.pop();
        left.purpose
    }

    pub(super) fn start(&mut self, main: MethodId) -> Fired {
        let (Stage::Written, Some(body)) = (self.task.stage, &self.code.bodies[main.0 as usize])
        else {
            return Err(Halt::value(serde_json::Value::Null).into());
        };
        self.initialised(self.code.main_class)?;
        let arguments = self.objects.create(Type::STRING.with_dimensions(1), []);
        self.variables.push(Value::Ref(arguments));
        self.task.stage = Stage::Running;
        self.enter(body, Owner::Class(self.table().method(main).owner), Purpose::Effect, 0);
        Ok(Rule::MainCall)
    }
}
