//! The configuration as traces publish it.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Closure, Scope, Zipper};
use crate::contract::{Entries, Location};
use crate::scala_core::syntax::{Expr, Kind, Local, Mutability, Operator, Prefix, Type};
use crate::text::Symbol;

/// A state `S(k, φ, h)` of the zipper machine.
#[derive(Serialize, JsonSchema)]
pub(crate) struct State<'p> {
    /// The frames of k, innermost first.
    pub(super) context: Vec<Frame<'p>>,
    pub(super) focus: Focus<'p>,
    pub(super) heap: Entries<Location, Element<'p>>,
}

/// A place on the heap, or a built-in object.
#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
pub(super) enum Address {
    Heap(Location),
    Int { int: i32 },
    Boolean { boolean: bool },
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Value {
    /// `unit`
    Unit,
    /// `ref a`
    Ref { address: Address },
    /// `ref a.f`
    Field { address: Address, name: Symbol },
    /// `ref a.m`
    Method { address: Address, name: Symbol },
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Focus<'p> {
    /// `↘ e`
    Expression { expression: Code<'p> },
    /// `↘ [e…]`
    Expressions { expressions: &'p [Expr] },
    /// `↗ v`
    Value { value: Value },
    /// `↗ [a…]`
    Addresses { addresses: Vec<Address> },
}

/// An expression. What remains of a sequence is a sequence, or its last item.
#[derive(Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Code<'p> {
    Seq {
        items: &'p [Expr],
    },
    #[serde(untagged)]
    Expr(&'p Expr),
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Frame<'p> {
    /// `deref □.f`
    DerefField { name: Symbol },
    /// `deref □.m`
    DerefMethod { name: Symbol },
    /// `methodCall a⃗`: the receiver, then the arguments
    MethodCall { addresses: Vec<Address> },
    /// `ctorCall a⃗`: the receiver, then the arguments
    CtorCall { addresses: Vec<Address> },
    /// `functionCall a⃗`: the arguments, and the function that holds the other variables
    FunctionCall { addresses: Vec<Address>, function: Address },
    /// `call □(e…)`
    Callee { arguments: &'p [Expr] },
    /// `call v □`
    Call { callee: Value },
    /// `□ :: e…`
    ParamsHead { rest: &'p [Expr] },
    /// `a :: □`
    ParamsTail { address: Address },
    /// `load □`
    Load,
    /// `⊖ □`
    Unary { operator: Prefix },
    /// `□ ⊕ e`
    BinaryLeft { operator: Operator, right: &'p Expr },
    /// `v ⊕ □`
    BinaryRight { operator: Operator, left: Value },
    /// `if (□) e else e`
    If { then: &'p Expr, otherwise: &'p Expr },
    /// `while (□) e`, which keeps its test for the next turn
    While { test: &'p Expr, body: &'p Expr },
    /// `□; e…`
    Seq { rest: &'p [Expr] },
    /// `var x = □; e…` or `val x = □; e…`
    Declare {
        mutability: Mutability,
        rest: &'p [Expr],
        #[serde(skip)]
        local: &'p Local,
    },
    /// The scope of a local: its cell, or the address that a `val` is bound to
    Local { address: Address },
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum Element<'p> {
    /// A mutable local. Null until it is set.
    Cell { content: Option<Address> },
    /// An object. A field is null (⊥) until it is set.
    Object { class: Symbol, fields: Entries<Symbol, Option<Stored>> },
    /// A function, and each variable that it uses, under the `xi` that it has around the literal.
    Function { parameters: Vec<&'p Type>, body: &'p Expr, captured: Entries<String, Address> },
}

#[derive(Serialize, JsonSchema)]
pub(super) struct Stored {
    pub(super) address: Address,
    pub(super) mutability: Mutability,
}

pub(super) fn of<'p>(machine: &Zipper<'p>) -> State<'p> {
    let mut stack = Stack { rest: &machine.stack, floor: machine.scope.floor };
    let focus = match machine.focus {
        super::Focus::Expr(expr) => Focus::Expression { expression: Code::Expr(expr) },
        super::Focus::Seq(items) => Focus::Expression { expression: Code::Seq { items } },
        super::Focus::List(expressions) => Focus::Expressions { expressions },
        super::Focus::Value(value) => Focus::Value { value: value.into() },
        super::Focus::Addresses(count) => Focus::Addresses { addresses: stack.take(count) },
    };
    let context = machine.context.iter().rev().filter_map(|&frame| stack.frame(frame)).collect();
    let elements = machine.heap.elements.iter().map(|&it| element(machine, it));
    State { context, focus, heap: (0..).map(Location).zip(elements).collect() }
}

/// Hands the machine's stack back to the frames that hold it, from the top down.
struct Stack<'m> {
    rest: &'m [super::Address],
    floor: u32,
}

impl Stack<'_> {
    fn take(&mut self, count: usize) -> Vec<Address> {
        let (rest, taken) = self.rest.split_at(self.rest.len().saturating_sub(count));
        self.rest = rest;
        taken.iter().rev().map(|&address| address.into()).collect()
    }

    fn take_call(&mut self, caller: Scope) -> Vec<Address> {
        let floor = std::mem::replace(&mut self.floor, caller.floor);
        self.take(self.rest.len().saturating_sub(floor as usize))
    }

    fn frame<'p>(&mut self, frame: super::Frame<'p>) -> Option<Frame<'p>> {
        use super::Frame as Held;
        Some(match frame {
            Held::DerefField(name, _) => Frame::DerefField { name },
            Held::DerefMethod(name, _) => Frame::DerefMethod { name },
            Held::MethodCall(caller) => Frame::MethodCall { addresses: self.take_call(caller) },
            Held::CtorCall(caller, _) => Frame::CtorCall { addresses: self.take_call(caller) },
            Held::FunctionCall(caller, function) => {
                Frame::FunctionCall { addresses: self.take_call(caller), function: function.into() }
            }
            Held::Callee(call) => Frame::Callee { arguments: &call.arguments },
            Held::Call(callee, _) => Frame::Call { callee: callee.into() },
            Held::ListHead(list) => Frame::ParamsHead { rest: &list[1..] },
            Held::ListTail(address) => Frame::ParamsTail { address: address.into() },
            Held::Load(_) => Frame::Load,
            Held::Unary(it) => Frame::Unary { operator: it.operator },
            Held::Left(it) => Frame::BinaryLeft { operator: it.operator, right: &it.right },
            Held::Right(left, it) => {
                Frame::BinaryRight { operator: it.operator, left: left.into() }
            }
            Held::If(it) => Frame::If { then: &it.then, otherwise: &it.otherwise },
            Held::While(it, _) => Frame::While { test: &it.test, body: &it.body },
            Held::Seq(rest) => Frame::Seq { rest },
            Held::Declare(items) => {
                let Kind::Local(local) = &items[0].kind else { return None };
                Frame::Declare { mutability: local.mutability, rest: &items[1..], local }
            }
            Held::Local => Frame::Local { address: self.take(1).pop()? },
        })
    }
}

fn element<'p>(machine: &Zipper<'p>, element: super::Element<'p>) -> Element<'p> {
    match element {
        super::Element::Cell(content) => Element::Cell { content: content.map(Address::from) },
        super::Element::Object(object) => {
            let stored =
                |(address, mutability)| Stored { address: Address::from(address), mutability };
            let fields = machine.fields(object).map(|(name, slot)| (name, slot.map(stored)));
            Element::Object { class: object.class.name(machine.program), fields: fields.collect() }
        }
        super::Element::Function(Closure { code, captured }) => {
            let names = code.captures.iter().map(|ident| format!("x{}", ident.index));
            let addresses = machine.heap.captured(captured);
            Element::Function {
                parameters: code.parameters.iter().map(|parameter| &parameter.ty).collect(),
                body: &code.body,
                captured: names
                    .zip(addresses)
                    .filter_map(|(name, &it)| Some((name, it?.into())))
                    .collect(),
            }
        }
    }
}

impl From<super::Address> for Address {
    fn from(address: super::Address) -> Self {
        match address {
            super::Address::Heap(location) => Self::Heap(location),
            super::Address::Int(int) => Self::Int { int },
            super::Address::Boolean(boolean) => Self::Boolean { boolean },
        }
    }
}

impl From<super::Value> for Value {
    fn from(value: super::Value) -> Self {
        match value {
            super::Value::Unit => Self::Unit,
            super::Value::Ref(address) => Self::Ref { address: address.into() },
            super::Value::Field(address, name) => Self::Field { address: address.into(), name },
            super::Value::Method(address, name) => Self::Method { address: address.into(), name },
        }
    }
}
