//! The reduction relation. An expression in focus picks the rule; under a result, the top frame
//! does. Rules that only move the focus are here, and the others in the files beside this one.

mod functions;
mod objects;
mod operators;
mod variables;

use super::machine::{Address, Focus, Frame, Value, Zipper};
use super::rules::{Rule, Stuck};
use super::syntax::{Expr, INIT, Kind, Operator};
use crate::contract::{Halt, Step, World};
use crate::text::Span;

/// What a premise gives, or why the rule does not apply.
pub(super) type Premise<T> = Result<T, Halt>;

impl<'p> Zipper<'p> {
    #[inline]
    pub(super) fn reduce(&mut self, world: &mut World) -> Step<Rule> {
        match self.focus {
            Focus::Expr(expr) => self.evaluate(expr, world),
            Focus::Value(value) => self.resume(value, world),
            Focus::Seq(items) => Ok(self.sequence(items)),
            Focus::List([]) => {
                self.focus = Focus::Addresses(0);
                Ok(Rule::ParamsEmpty)
            }
            Focus::List(list @ [head, ..]) => {
                Ok(self.enter(Frame::ListHead(list), Focus::Expr(head), Rule::ParamsHead))
            }
            Focus::Addresses(count) => self.resume_list(count, world),
        }
    }

    /// `↘ e`
    #[inline(always)]
    fn evaluate(&mut self, expr: &'p Expr, world: &mut World) -> Step<Rule> {
        let (frame, part, rule) = match &expr.kind {
            Kind::Skip => return Ok(self.give(Value::Unit, Rule::Skip)),
            Kind::Int { value } => return Ok(self.give(Value::int(*value), Rule::Literal)),
            Kind::Boolean { value } => return Ok(self.give(Value::boolean(*value), Rule::Literal)),
            Kind::Ident(ident) => return self.ident(ident, expr.span),
            Kind::New(new) => return self.allocate(new, expr, world),
            Kind::Function(code) => return self.function(code, world),
            Kind::Seq { items } => return Ok(self.sequence(items)),
            Kind::Local(_) => unreachable!("a local is an item of a sequence, and never the last"),
            Kind::Field(it) => {
                (Frame::DerefField(it.name.symbol, it.object.span), &it.object, Rule::DerefField)
            }
            Kind::Method(it) => {
                (Frame::DerefMethod(it.name.symbol, it.object.span), &it.object, Rule::DerefMethod)
            }
            Kind::Call(it) => (Frame::Callee(it), &it.callee, Rule::CallEnter),
            Kind::Load { location } => (Frame::Load(expr.span), &**location, Rule::LoadEnter),
            Kind::Unary(it) => (Frame::Unary(it), &it.operand, Rule::UnaryEnter),
            Kind::Binary(it) => (Frame::Left(it), &it.left, Rule::BinLeft),
            Kind::If(it) => (Frame::If(it), &it.test, Rule::IfEnter),
            Kind::While(it) => (Frame::While(it, expr), &it.test, Rule::WhileEnter),
        };
        Ok(self.enter(frame, Focus::Expr(part), rule))
    }

    /// `↗ v`
    #[inline(always)]
    fn resume(&mut self, value: Value, world: &mut World) -> Step<Rule> {
        let Some(frame) = self.context.last() else { return Err(self.answer(value)) };
        Ok(match *frame {
            Frame::DerefField(field, span) => {
                let object = self.reference(value, span, "red_derefFieldUp")?;
                self.leave(Value::Field(object, field), Rule::DerefFieldUp)
            }
            Frame::DerefMethod(method, span) => {
                let object = self.reference(value, span, "red_derefMethodUp")?;
                self.leave(Value::Method(object, method), Rule::DerefMethodUp)
            }
            Frame::MethodCall(caller) => self.close_call(caller, value, Rule::MethodReturn),
            Frame::CtorCall(caller, object) => {
                self.close_call(caller, Value::Ref(object), Rule::CtorReturn)
            }
            Frame::FunctionCall(caller, _) => self.close_call(caller, value, Rule::Return),
            Frame::Callee(it) => {
                let frame = Frame::Call(value, &it.callee);
                self.shift(frame, Focus::List(&it.arguments), Rule::CallArguments)
            }
            Frame::ListHead(list) => {
                let argument = self.reference(value, list[0].span, "an argument")?;
                self.shift(Frame::ListTail(argument), Focus::List(&list[1..]), Rule::ParamsTail)
            }
            Frame::Load(span) => match value {
                Value::Field(object, field) => self.field_load(object, field, span)?,
                _ => self.cell_load(value, span)?,
            },
            Frame::Right(left, it) => match (it.operator, left) {
                (Operator::Store, Value::Field(object, field)) => {
                    self.field_store(object, field, value, it, world)?
                }
                (Operator::Store, _) => self.cell_store(left, value, it)?,
                _ => self.binary(left, value, it)?,
            },
            Frame::Left(it) => self.after_left(value, it),
            Frame::Unary(it) => self.unary(value, it)?,
            Frame::If(it) => match self.test(value, it.test.span)? {
                true => self.pop(Focus::Expr(&it.then), Rule::IfTrue),
                false => self.pop(Focus::Expr(&it.otherwise), Rule::IfFalse),
            },
            Frame::While(it, whole) => match self.test(value, it.test.span)? {
                true => {
                    let again = Frame::Seq(std::slice::from_ref(whole));
                    self.shift(again, Focus::Expr(&it.body), Rule::WhileTrue)
                }
                false => self.leave(Value::Unit, Rule::WhileFalse),
            },
            Frame::Seq(rest) => self.pop(Focus::rest(rest), Rule::SeqNext),
            Frame::Declare(items) => self.bind(items, value)?,
            Frame::Local => {
                self.stack.pop();
                self.leave(value, Rule::LocalExit)
            }
            Frame::Call(..) | Frame::ListTail(_) => unreachable!("these frames wait for a list"),
        })
    }

    /// `↗ [a…]`
    #[inline(always)]
    fn resume_list(&mut self, count: usize, world: &mut World) -> Step<Rule> {
        match self.context.last() {
            Some(&Frame::ListTail(address)) => {
                self.stack.push(address);
                Ok(self.pop(Focus::Addresses(count + 1), Rule::ParamsCons))
            }
            Some(&Frame::Call(Value::Method(receiver, name), site)) => {
                let body = self.mb_lookup(receiver, name, site.span, world)?;
                let body = self.table.code(self.program, body);
                Ok(match name {
                    INIT => self.ctor_call(receiver, count, body),
                    _ => self.method_call(receiver, count, body),
                })
            }
            Some(&Frame::Call(callee, site)) => self.function_call(callee, count, site.span),
            _ => unreachable!("only a call or a longer list waits for a list"),
        }
    }

    /// The value is `ref a`, as `user` needs.
    #[inline]
    pub(super) fn reference(&self, value: Value, span: Span, user: &str) -> Premise<Address> {
        match value {
            Value::Ref(address) => Ok(address),
            _ => Err(self.mismatch(Stuck::NotAReference, span, user, "a reference", value)),
        }
    }

    #[inline]
    fn test(&self, value: Value, span: Span) -> Premise<bool> {
        match value {
            Value::Ref(Address::Boolean(truth)) => Ok(truth),
            _ => Err(self.mismatch(Stuck::BadTest, span, "a test", "a boolean", value)),
        }
    }

    #[cold]
    fn mismatch(&self, stuck: Stuck, span: Span, user: &str, needs: &str, found: Value) -> Halt {
        stuck.at(span, format!("{user} needs {needs}, and gets {}", self.describe(found)))
    }
}
