//! The configuration `S(k, φ, h)`: context, focus and heap.

mod answer;
mod heap;
mod sketch;
mod state;

use std::hash::{Hash, Hasher};

pub(super) use answer::{FIELDS_SHOWN, printed};
pub(super) use heap::{Address, Captured, Closure, Element, Heap, Object, Slot, Value};

use super::rules::Rule;
use super::syntax::{Binary, Call, Expr, If, Program, Unary, While};
use super::table::ClassTable;
use crate::contract::{Machine, Step, World};
use crate::text::{Span, Symbol};

#[derive(Clone, Copy, Hash)]
pub(super) enum Focus<'p> {
    /// `↘ e`
    Expr(&'p Expr),
    /// `↘ e; e; …`: the last two or more items of a sequence
    Seq(&'p [Expr]),
    /// `↘ [e…]`
    List(&'p [Expr]),
    /// `↗ v`
    Value(Value),
    /// `↗ [a…]`: this many addresses, which wait on top of the stack to become variables
    Addresses(usize),
}

impl<'p> Focus<'p> {
    /// What remains of a sequence.
    #[inline]
    pub(super) fn rest(items: &'p [Expr]) -> Self {
        if let [last] = items { Self::Expr(last) } else { Self::Seq(items) }
    }
}

/// A singular expression context: those of Fig. 73, then the base language's.
#[derive(Clone, Copy, Hash)]
pub(super) enum Frame<'p> {
    /// `deref □.f`, with the span of the hole
    DerefField(Symbol, Span),
    /// `deref □.m`, likewise
    DerefMethod(Symbol, Span),
    /// `methodCall a⃗`. Each kind of call keeps the caller's scope.
    MethodCall(Scope),
    /// `ctorCall (a :: a⃗)`, with its `a`
    CtorCall(Scope, Address),
    /// `functionCall a⃗`, with the function
    FunctionCall(Scope, Address),
    /// `call □(e…)`
    Callee(&'p Call),
    /// `call v □`, with the callee or the `new` that `v` came from
    Call(Value, &'p Expr),
    /// `□ :: e…`, with the expression in the hole first
    ListHead(&'p [Expr]),
    /// `a :: □`
    ListTail(Address),
    /// `load □`
    Load(Span),
    /// `⊖ □`
    Unary(&'p Unary),
    /// `□ ⊕ e`
    Left(&'p Binary),
    /// `v ⊕ □`
    Right(Value, &'p Binary),
    /// `if (□) e else e`
    If(&'p If),
    /// `while (□) e`, with the whole loop
    While(&'p While, &'p Expr),
    /// `□; e…`
    Seq(&'p [Expr]),
    /// `var x = □; e…`, with the local first
    Declare(&'p [Expr]),
    /// The scope of a local.
    Local,
}

/// The variables that a body sees, below its locals.
#[derive(Clone, Copy, Default, Hash)]
pub(super) struct Scope {
    /// Where its parameters start on the stack.
    pub(super) floor: u32,
    /// A function's other variables, which stay on the heap so that a call copies none.
    pub(super) captured: Captured,
}

#[derive(Clone)]
pub(crate) struct Zipper<'p> {
    pub(super) program: &'p Program,
    pub(super) table: &'p ClassTable,
    /// Innermost last.
    pub(super) context: Vec<Frame<'p>>,
    pub(super) focus: Focus<'p>,
    pub(super) heap: Heap<'p>,
    /// The addresses that the context's calls and locals hold, kept apart so that `xi` is found at
    /// once. `x0` is last.
    pub(super) stack: Vec<Address>,
    /// That of the innermost call.
    pub(super) scope: Scope,
}

impl<'p> Zipper<'p> {
    pub(super) fn load(program: &'p Program, table: &'p ClassTable) -> Self {
        let (context, stack) = (Vec::with_capacity(32), Vec::with_capacity(32));
        let (focus, heap) = (Focus::Expr(&program.body), Heap::default());
        Self { program, table, context, focus, heap, stack, scope: Scope::default() }
    }

    /// Ends a rule that leaves the context as it is.
    #[inline]
    pub(super) fn give(&mut self, value: Value, rule: Rule) -> Rule {
        self.focus = Focus::Value(value);
        rule
    }

    /// Ends a rule that pushes a frame.
    #[inline]
    pub(super) fn enter(&mut self, frame: Frame<'p>, focus: Focus<'p>, rule: Rule) -> Rule {
        self.context.push(frame);
        self.focus = focus;
        rule
    }

    /// Ends a rule that replaces the top frame.
    #[inline]
    pub(super) fn shift(&mut self, frame: Frame<'p>, focus: Focus<'p>, rule: Rule) -> Rule {
        if let Some(top) = self.context.last_mut() {
            *top = frame;
        }
        self.focus = focus;
        rule
    }

    /// Ends a rule that pops the top frame.
    #[inline]
    pub(super) fn pop(&mut self, focus: Focus<'p>, rule: Rule) -> Rule {
        self.context.pop();
        self.focus = focus;
        rule
    }

    /// Ends a rule that pops the top frame and has a result.
    #[inline]
    pub(super) fn leave(&mut self, value: Value, rule: Rule) -> Rule {
        self.pop(Focus::Value(value), rule)
    }

    /// Makes the top `count` addresses and `captured` all that a body can see. Gives the caller's scope.
    #[inline]
    pub(super) fn open_call(&mut self, count: usize, captured: Captured) -> Scope {
        let floor = (self.stack.len() - count) as u32;
        std::mem::replace(&mut self.scope, Scope { floor, captured })
    }

    /// Ends a rule that pops a call's frame.
    #[inline]
    pub(super) fn close_call(&mut self, caller: Scope, value: Value, rule: Rule) -> Rule {
        self.stack.truncate(self.scope.floor as usize);
        self.scope = caller;
        self.leave(value, rule)
    }
}

impl<'p> Machine for Zipper<'p> {
    type Rule = Rule;
    type State = state::State<'p>;

    #[inline]
    fn step(&mut self, world: &mut World) -> Step<Rule> {
        self.reduce(world)
    }

    fn state(&self, _: &World) -> Self::State {
        state::of(self)
    }

    fn sketch(&self) -> Vec<(&'static str, String)> {
        state::of(self).sketch()
    }

    fn footprint(&self) -> usize {
        let stacks = size_of_val(&self.context[..]) + size_of_val(&self.stack[..]);
        stacks + self.heap.bytes() + self.table.bytes()
    }

    fn fingerprint(&self, hasher: &mut impl Hasher) -> Option<()> {
        (&self.context, self.focus, &self.heap, &self.stack, self.scope).hash(hasher);
        Some(())
    }
}
