//! The base language's function values.

use crate::contract::{Machine, Step, World};
use crate::scala_core::machine::{Address, Element, Focus, Frame, Value, Zipper};
use crate::scala_core::rules::{Rule, Stuck};
use crate::scala_core::syntax::Function;
use crate::text::Span;

impl<'p> Zipper<'p> {
    /// function
    pub(super) fn function(&mut self, code: &'p Function, world: &World) -> Step<Rule> {
        let captured = self.captures(code);
        world.reserve(self.footprint() + size_of_val(&captured[..]))?;
        let address = self.heap.allocate_function(code, &captured);
        Ok(self.give(Value::Ref(address), Rule::Function))
    }

    /// An argument that was not passed is missed only when the body uses it.
    pub(in crate::scala_core) fn captures(&self, code: &Function) -> Vec<Option<Address>> {
        code.captures.iter().map(|ident| self.variable(ident)).collect()
    }

    /// function-call
    pub(super) fn function_call(&mut self, callee: Value, given: usize, span: Span) -> Step<Rule> {
        let found =
            if let Value::Ref(it) = callee { Some(it).zip(self.heap.get(it)) } else { None };
        let Some((function, Element::Function(closure))) = found else {
            return Err(self.mismatch(Stuck::NotAFunction, span, "`call`", "a function", callee));
        };
        let wanted = closure.code.parameters.len();
        if given != wanted {
            let message = format!("the function takes {wanted} argument(s), and gets {given}");
            return Err(Stuck::FunctionArity.at(span, message));
        }
        let frame = Frame::FunctionCall(self.open_call(given, closure.captured), function);
        Ok(self.shift(frame, Focus::Expr(&closure.code.body), Rule::FunctionCall))
    }
}
