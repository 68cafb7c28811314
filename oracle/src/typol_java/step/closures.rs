//! Choosing, entering and leaving closures, and initialising classes and instances.

use std::mem::replace;

use super::{Diverted, Fired, Premise};
use crate::contract::Halt;
use crate::typol_java::code::{Body, Invocation, Lookup};
use crate::typol_java::machine::{Env, Owner, Purpose, Stage, Status, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::table::{ClassId, FieldId, MethodId, Type, api};
use crate::typol_java::values::{self, Value};

impl<'p> Thread<'p> {
    /// `getFieldDeclaration`, which is given the arguments' values and no static type.
    #[inline]
    pub(in crate::typol_java) fn select(
        &self,
        class: ClassId,
        statics_only: bool,
        invocation: &Invocation,
    ) -> Premise<MethodId> {
        let arguments = &self.values[self.values.len() - invocation.arguments.len()..];
        if let Some(last) = invocation.cache.get()
            && (last.class, last.statics_only) == (class, statics_only)
            && (last.kinds.is_none() || last.kinds == kinds(arguments))
        {
            return Ok(last.found);
        }
        self.search(class, statics_only, invocation, arguments)
    }

    /// Where the values leave the choice open, as `null` may, it is `javac`'s.
    fn search(
        &self,
        class: ClassId,
        statics_only: bool,
        invocation: &Invocation,
        arguments: &[Value],
    ) -> Premise<MethodId> {
        let table = self.table();
        let candidates =
            table.methods_named(class, table.method(invocation.declared).name).filter(|&id| {
                let method = table.method(id);
                method.parameters.len() == arguments.len()
                    && (method.modifiers.is_static() || !statics_only)
            });
        let nearest = candidates.clone().next();
        let nearest = nearest.ok_or_else(|| self.wrong_kind("the class has no such method"))?;
        let remember =
            |kinds, found| invocation.cache.set(Some(Lookup { class, statics_only, kinds, found }));
        if candidates
            .clone()
            .all(|id| table.method(id).parameters == table.method(nearest).parameters)
        {
            remember(None, nearest);
            return Ok(nearest);
        }
        let types = arguments.iter().map(|&value| self.type_of(value));
        let best = table.most_specific(candidates.filter(|&id| table.accepts(id, types.clone())));
        let found = best.unwrap_or_else(|| table.overrider(class, invocation.declared));
        if let kinds @ Some(_) = kinds(arguments) {
            remember(kinds, found);
        }
        Ok(found)
    }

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

    /// Or else the class's initialisers start, and the task is tried again after them.
    #[inline]
    pub(in crate::typol_java) fn initialised(&mut self, class: ClassId) -> Premise<()> {
        match self.classes[class.0 as usize] {
            Status::Usable => Ok(()),
            status => Err(Diverted::By(self.initialise(class, status))),
        }
    }

    #[cold]
    fn initialise(&mut self, class: ClassId, status: Status) -> Rule {
        let (Status::Unused, Some(body)) =
            (status, &self.code.class_initialisers[class.0 as usize])
        else {
            let message = format!("Could not initialize class {}", self.table().class(class).name);
            return self.throw_new(
                api::NO_CLASS_DEF,
                &message,
                Rule::ClassInitialisationFailedEarlier,
            );
        };
        self.classes[class.0 as usize] = Status::Usable;
        self.enter_without_arguments(body, Owner::Class(class), Purpose::Initialise(class));
        Rule::ClassInitialisation
    }

    pub(super) fn initialise_instance(&mut self, class: ClassId) -> Rule {
        self.pop();
        if let Some(body) = &self.code.instance_initialisers[class.0 as usize] {
            self.enter_without_arguments(body, self.env.owner, Purpose::Effect);
        }
        Rule::InstanceInitialisation
    }

    pub(super) fn initialise_field(&mut self, field: FieldId) -> Fired {
        let &[value] = self.operands() else {
            return Ok(self.descend(Rule::StatementOperandEvaluation));
        };
        let cell = self.cell_of(self.env.owner, field)?;
        *self.cell(cell) = value;
        Ok(self.finish(Rule::FieldInitialisation))
    }
}

/// The types of a few arguments in one word, unless one of them is an object.
fn kinds(arguments: &[Value]) -> Option<u64> {
    arguments.iter().try_fold(0u64, |word, value| {
        let kind = match value {
            Value::Null => 1,
            Value::Bool(_) => 2,
            Value::Int(_) => 3,
            Value::Char(_) => 4,
            Value::Double(_) => 5,
            Value::Str(_) => 6,
            Value::Ref(_) | Value::Empty | Value::Absent => return None,
        };
        Some(word.checked_mul(8)? + kind)
    })
}
