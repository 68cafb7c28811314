//! Rules 17 to 23 and 67 to 74, with the set `getConstructorClosure`.

use super::Fired;
use super::arguments::evaluated_arguments;
use crate::contract::World;
use crate::typol_java::code::{Invocation, Kind, Syntax};
use crate::typol_java::machine::{Owner, Purpose, Stage, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::table::{ClassId, MethodId};
use crate::typol_java::values::Value;

/// The rules for no arguments, for the first step, for later steps, and for evaluated arguments.
type Rules = [Rule; 4];

impl<'p> Thread<'p> {
    pub(super) fn new_object(
        &mut self,
        class: ClassId,
        invocation: &'p Invocation,
        world: &mut World,
    ) -> Fired {
        if self.task.stage == Stage::Written {
            self.initialised(class)?;
            let object = self.objects.instance(self.table(), class);
            self.values.push(Value::Ref(object));
            return Ok(self.turn(Stage::Call1, Rule::NewObjectCreation));
        }
        let rules = [
            Rule::ConstructorCallWithoutArgument,
            Rule::ConstructorCallWithArguments,
            Rule::ConstructorCallWithArgumentsArgumentsEvaluation,
            Rule::ConstructorCallWithEvaluatedArguments,
        ];
        self.constructor_call(class, invocation, rules, world)
    }

    pub(super) fn this_invocation(
        &mut self,
        class: ClassId,
        invocation: &'p Invocation,
        world: &mut World,
    ) -> Fired {
        let rules = [
            Rule::ThisWithoutArgument,
            Rule::ThisWithArgumentsFirstArgumentsEvaluation,
            Rule::ThisWithArgumentsArgumentsEvaluation,
            Rule::ThisWithArgumentsEvaluatedArguments,
        ];
        self.constructor_call(class, invocation, rules, world)
    }

    pub(super) fn super_invocation(
        &mut self,
        parent: ClassId,
        invocation: &'p Invocation,
        world: &mut World,
    ) -> Fired {
        let rules = [
            Rule::SuperWithoutArgument,
            Rule::SuperWithArgumentsFirstArgumentsEvaluation,
            Rule::SuperWithArgumentsArgumentsEvaluation,
            Rule::SuperWithArgumentsEvaluatedArguments,
        ];
        self.constructor_call(parent, invocation, rules, world)
    }

    /// The first operand is the object under construction.
    fn constructor_call(
        &mut self,
        class: ClassId,
        invocation: &'p Invocation,
        rules: Rules,
        world: &mut World,
    ) -> Fired {
        let [without_arguments, first_step, later_step, evaluated] = rules;
        if self.task.stage == Stage::Written {
            self.values.push(self.this());
        }
        let rule = match self.task.stage {
            Stage::Call2 if self.is_evaluated() => {
                evaluated_arguments(world);
                evaluated
            }
            Stage::Call2 => return Ok(self.next_argument(1, later_step, world)),
            _ if invocation.arguments.is_empty() => without_arguments,
            _ => {
                return Ok(self.first_argument(
                    &invocation.arguments,
                    Stage::Call2,
                    first_step,
                    world,
                ));
            }
        };
        let constructor = self.select(class, false, invocation)?;
        self.construct(constructor, rule, world)
    }

    /// `getConstructorClosure`
    pub(in crate::typol_java) fn construct(
        &mut self,
        constructor: MethodId,
        rule: Rule,
        world: &mut World,
    ) -> Fired {
        let &[Value::Ref(object), ref arguments @ ..] = self.operands() else {
            return Err(self.wrong_kind("a constructor needs an object"));
        };
        let Some(body) = &self.code.bodies[constructor.0 as usize] else {
            world.uses(Rule::ApiConstructor);
            if let &[message] = arguments {
                self.objects.cells_mut(object)[0] = message;
            }
            return Ok(self.give(Value::Ref(object), rule));
        };
        world.uses(Rule::DeclaredConstructor);
        world.uses(match body.node.operands[0].syntax {
            Syntax::Implicit => Rule::ImplicitInvocation,
            _ => Rule::ExplicitInvocation,
        });
        let variables = self.bind_parameters(constructor);
        match self.task.node.kind {
            Kind::NewObject(..) => self.give(Value::Ref(object), rule),
            _ => self.finish(rule),
        };
        self.enter(body, Owner::Object(object), Purpose::Effect, variables);
        Ok(rule)
    }
}
