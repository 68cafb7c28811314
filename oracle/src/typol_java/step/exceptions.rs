//! The supplied rules for throwing and catching, and for leaving statements abruptly.

use super::{Diverted, Fired};
use crate::contract::{Halt, Location};
use crate::text::Span;
use crate::typol_java::code::{Handler, Kind, Node, Try};
use crate::typol_java::machine::{Abrupt, Purpose, Stage, Thread};
use crate::typol_java::rules::Rule;
use crate::typol_java::table::{ClassId, Type, api};
use crate::typol_java::values::Value;

impl<'p> Thread<'p> {
    /// `createExceptionObject`
    #[cold]
    pub(in crate::typol_java) fn throw_new(
        &mut self,
        class: ClassId,
        message: &str,
        rule: Rule,
    ) -> Rule {
        let message = Value::Str(self.strings.create(message.encode_utf16()));
        let exception = self.objects.create(Type::of(class), [message]);
        self.abrupt = Some(Abrupt::Throw(exception, self.task.node.span));
        rule
    }

    /// The message is the source's.
    #[cold]
    pub(in crate::typol_java) fn null_pointer(&mut self, rule: Rule) -> Rule {
        self.throw_new(api::NULL_POINTER, "Use of a pointer with a null value.", rule)
    }

    pub(super) fn throw_statement(&mut self) -> Fired {
        Ok(match *self.operands() {
            [] => self.descend(Rule::StatementOperandEvaluation),
            [Value::Null] => self.null_pointer(Rule::ThrowNull),
            [Value::Ref(object)] if self.is_instance(object, api::THROWABLE) => {
                self.jump(Abrupt::Throw(object, self.task.node.span), Rule::Throw)
            }
            _ => return Err(self.wrong_kind("only an exception is thrown")),
        })
    }

    pub(in crate::typol_java) fn is_instance(&self, object: Location, of: ClassId) -> bool {
        self.table().is_subclass(self.objects.class_of(object), of)
    }

    pub(super) fn try_statement(&mut self, statement: &'p Try) -> Rule {
        match (self.task.stage, &statement.finally) {
            (Stage::Written, _) => {
                self.task.stage = Stage::Running;
                self.push(&statement.body);
                Rule::TryEntry
            }
            (Stage::Finally, _) => {
                self.abrupt = self.interrupted.pop().flatten();
                self.finish(Rule::FinallyResume)
            }
            (_, Some(finally)) => self.enter_finally(finally),
            (_, None) => self.finish(Rule::StatementEnd),
        }
    }

    fn enter_finally(&mut self, block: &'p Node) -> Rule {
        self.interrupted.push(self.abrupt.take());
        self.task.stage = Stage::Finally;
        self.push(block);
        Rule::FinallyEntry
    }

    /// The task either stops the jump or the exception, or is dropped.
    pub(super) fn unwind(&mut self, abrupt: Abrupt) -> Fired {
        Ok(match (&self.task.node.kind, abrupt) {
            (Kind::Closure, Abrupt::Return(result)) => {
                self.abrupt = None;
                self.leave_closure(result)
            }
            (Kind::Closure, Abrupt::Throw(exception, span)) => match self.drop_closure() {
                Purpose::Initialise(class) => self.fail_initialisation(class, exception, span),
                _ => Rule::Unwind,
            },
            (Kind::Block(_), _) => {
                self.close_scope();
                self.finish(Rule::Unwind)
            }
            (Kind::Loop(_), Abrupt::Break) => {
                self.abrupt = None;
                self.finish(Rule::JumpArrival)
            }
            (Kind::Loop(_), Abrupt::Continue) => {
                self.abrupt = None;
                Rule::JumpArrival
            }
            (Kind::Try(statement), _) => self.unwind_try(statement, abrupt),
            (Kind::Start(_), Abrupt::Throw(exception, span)) => match self.task.stage {
                Stage::Failed => return Err(self.uncaught(exception, span)),
                _ => self.turn(Stage::Failed, Rule::UncaughtException),
            },
            _ => self.finish(Rule::Unwind),
        })
    }

    fn unwind_try(&mut self, statement: &'p Try, abrupt: Abrupt) -> Rule {
        if let (Stage::Running, Abrupt::Throw(exception, _)) = (self.task.stage, abrupt)
            && let Some(handler) =
                statement.handlers.iter().find(|each| self.handles(each, exception))
        {
            return self.catch(handler, exception);
        }
        match (self.task.stage, &statement.finally) {
            (Stage::Finally, _) => {
                self.interrupted.pop();
                self.finish(Rule::Unwind)
            }
            (_, Some(finally)) => self.enter_finally(finally),
            (_, None) => self.finish(Rule::Unwind),
        }
    }

    pub(in crate::typol_java) fn handles(&self, handler: &Handler, exception: Location) -> bool {
        handler.classes.iter().any(|&class| self.is_instance(exception, class))
    }

    pub(in crate::typol_java) fn catch(
        &mut self,
        handler: &'p Handler,
        exception: Location,
    ) -> Rule {
        (self.abrupt, self.task.stage) = (None, Stage::Handling);
        self.push(&handler.block);
        if let Kind::Block(scope) = &handler.block.kind {
            self.open_scope(scope);
            *self.variable(scope.offset + 1) = Value::Ref(exception);
        }
        self.turn(Stage::Running, Rule::Catch)
    }

    #[cold]
    fn uncaught(&self, exception: Location, span: Span) -> Diverted {
        let class = self.table().class(self.objects.class_of(exception)).name;
        let message = match self.message(exception) {
            Value::Null => format!("nothing catches this {class}"),
            message => format!("nothing catches this {class}: {}", self.strings.show(message)),
        };
        Halt::error(class.as_str(), span, message).into()
    }
}
