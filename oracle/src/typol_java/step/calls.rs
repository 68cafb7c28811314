//! Rules 75 to 92, with the set `addReturnVariableInLocalVariableList`.

use super::Fired;
use super::arguments::evaluated_arguments;
use crate::contract::World;
use crate::typol_java::code::{Call, Kind, Node, Receiver, Target};
use crate::typol_java::machine::{Owner, Purpose, Stage, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::table::{ClassId, MethodId};
use crate::typol_java::values::Value;

impl<'p> Thread<'p> {
    pub(super) fn call(&mut self, call: &'p Call, world: &mut World) -> Fired {
        let arguments = &call.invocation.arguments;
        Ok(match self.task.stage {
            Stage::Written => self.schedule(call, world)?,
            Stage::StoringReceiver => {
                let receiver = self.operands()[0];
                self.drop_operands();
                self.assign_local(self.scope().offset, true, receiver, world);
                self.turn(Stage::OnReturned, Rule::ComplexAssignValueToASimpleVariable)
            }
            Stage::OnReturned => {
                let receiver = *self.returned();
                self.schedule_on(receiver, Rule::MethodCallOnAnObject, world)
            }

            Stage::Call1 if self.operands() == [Value::Null] => {
                self.null_pointer(Rule::NonStaticMethodCalledOnANonCreatedObject)
            }
            Stage::Call1 if arguments.is_empty() => self.dispatch(call, world)?,
            Stage::Call1 => {
                let rule = Rule::NonStaticMethodCallWithArgumentsFirstArgumentEvaluation;
                self.first_argument(arguments, Stage::Call2, rule, world)
            }
            // The source asks whether the arguments step to themselves, which `1 + x` does, too.
            Stage::Call2 if self.is_evaluated() => self.dispatch(call, world)?,
            Stage::Call2 => self.next_argument(
                1,
                Rule::NonStaticMethodCallWithArgumentsArgumentsEvaluation,
                world,
            ),

            Stage::StaticCall1 if !arguments.is_empty() => {
                let rule = Rule::StaticMethodCallWithArgumentsFirstArgumentEvaluation;
                self.first_argument(arguments, Stage::StaticCall2, rule, world)
            }
            Stage::StaticCall2 if !self.is_evaluated() => {
                self.next_argument(0, Rule::StaticMethodCallWithArgumentsArgumentsEvaluation, world)
            }
            Stage::StaticCall1 | Stage::StaticCall2 => {
                let class = self.called_class(call);
                let method = self.select(class, true, &call.invocation)?;
                self.invoke(call, method, class, world)?
            }

            _ => self.read_result(),
        })
    }

    /// `7RETURN` is an identifier, so before the dot of `m().x` it is for rule 10 to read, not 11.
    fn read_result(&mut self) -> Rule {
        let result = *self.returned();
        match self.waiting.last().map(|outer| &outer.node.kind) {
            Some(Kind::Access(_)) => self.give(result, Rule::ComplexAccessIdentifierEvaluation),
            _ => self.give_variable(result),
        }
    }

    /// Rules 75 to 81.
    fn schedule(&mut self, call: &Call, world: &mut World) -> Fired {
        let (stage, rule) = match (&call.receiver, self.env.owner) {
            (Receiver::Implicit, Owner::Object(_)) => {
                let rule = Rule::MethodCallWithoutReferenceReferenceRetrieval;
                return Ok(self.schedule_on(self.this(), rule, world));
            }
            (Receiver::Implicit, Owner::Class(_)) => {
                (Stage::StaticCall1, Rule::MethodCallWithoutReferenceInAStaticMethod)
            }
            (Receiver::Written(Target::Class(_)), _) => {
                (Stage::StaticCall1, Rule::MethodCallWithAClassName)
            }
            (Receiver::Written(Target::Variable(variable)), _) => {
                let receiver = self.read(variable, world)?;
                return Ok(self.schedule_on(receiver, Rule::MethodCallOnAnObject, world));
            }
            (Receiver::Written(Target::Expression), _) => match self.task.pending {
                [Node { kind: Kind::Call(_), .. }] => {
                    (Stage::OnReturned, Rule::MethodCallTargetEvaluationWithAnotherMethodCall)
                }
                _ => {
                    (Stage::StoringReceiver, Rule::MethodCallTargetEvaluationWithNoOtherMethodCall)
                }
            },
            (Receiver::Super, _) => {
                return Ok(self.schedule_on(self.this(), Rule::SuperMethodCall, world));
            }
        };
        self.add_return_variable(world);
        self.task.stage = stage;
        Ok(self.descend(rule))
    }

    pub(in crate::typol_java) fn schedule_on(
        &mut self,
        receiver: Value,
        rule: Rule,
        world: &mut World,
    ) -> Rule {
        self.add_return_variable(world);
        self.values.push(receiver);
        self.turn(Stage::Call1, rule)
    }

    fn add_return_variable(&mut self, world: &mut World) {
        world.uses(Rule::ReturnInFirstList);
        if *self.returned() != Value::Absent {
            return world.uses(Rule::ReturnPresent);
        }
        let is_empty = self.scope().names.is_empty();
        world.uses(if is_empty { Rule::ReturnInEmptyList } else { Rule::ReturnAbsent });
        *self.returned() = Value::Empty;
    }

    /// The class of a `staticMethodCall`.
    pub(in crate::typol_java) fn called_class(&self, call: &Call) -> ClassId {
        match (&call.receiver, self.env.owner) {
            (Receiver::Written(Target::Class(name)), _) => name.class,
            (_, Owner::Class(mode)) => mode,
            (_, Owner::Object(object)) => self.objects.class_of(object),
        }
    }

    /// `getMethodClosure`, which goes by the object's class for private and static methods, too.
    fn dispatch(&mut self, call: &Call, world: &mut World) -> Fired {
        let declared = call.invocation.declared;
        if let Receiver::Super = call.receiver {
            return self.invoke(call, declared, self.table().method(declared).owner, world);
        }
        let class = self.type_of(self.operands()[0]).class();
        let class = class.ok_or_else(|| self.wrong_kind("a call needs a reference"))?;
        let method = self.select(class, false, &call.invocation)?;
        self.invoke(call, method, class, world)
    }

    /// Rules 83, 84, 86, 88, 89 and 92. If the method is static, `mode` becomes its mode.
    pub(in crate::typol_java) fn invoke(
        &mut self,
        call: &Call,
        id: MethodId,
        mode: ClassId,
        world: &mut World,
    ) -> Fired {
        let method = self.table().method(id);
        let rule = match (self.task.stage, method.native) {
            (Stage::Call1, Some(_)) => Rule::NonStaticMethodCallApiWithoutArgument,
            (Stage::Call1, None) => Rule::NonStaticMethodCallWithoutArgumentClosureAddition,
            (Stage::Call2, None) => Rule::NonStaticMethodCallWithEvaluatedArgumentsClosureAddition,
            (Stage::Call2, Some(_)) => Rule::NonStaticMethodCallApiWithEvaluatedArguments,
            (Stage::StaticCall1, _) => Rule::StaticMethodCallWithoutArgument,
            _ => Rule::StaticMethodCallWithEvaluatedArgumentsClosureAddition,
        };
        let has_receiver = self.operands().len() > method.parameters.len();
        match (method.native, &self.code.bodies[id.0 as usize], self.operands()) {
            (Some(native), ..) if has_receiver => {
                if let Some(result) = self.api_call(native, &method.parameters, world)? {
                    *self.returned() = result;
                }
                self.await_result(call);
            }
            (_, Some(body), _) if method.modifiers.is_static() => {
                self.initialised(method.owner)?;
                let variables = self.bind_parameters(id);
                self.await_result(call);
                self.enter(body, Owner::Class(mode), Purpose::Call, variables);
            }
            (_, Some(body), &[Value::Ref(object), ..]) if has_receiver => {
                let variables = self.bind_parameters(id);
                self.await_result(call);
                self.enter(body, Owner::Object(object), Purpose::Call, variables);
            }
            _ => return Err(self.wrong_kind("the method needs an object")),
        }
        if !method.parameters.is_empty() {
            evaluated_arguments(world);
        }
        Ok(rule)
    }

    /// What is left of a call is `7RETURN`, which rule 80 drops.
    fn await_result(&mut self, call: &Call) {
        if call.feeds_call {
            return self.pop();
        }
        self.drop_operands();
        self.task.stage = Stage::Returned;
    }
}
